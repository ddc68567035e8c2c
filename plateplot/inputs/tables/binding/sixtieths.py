"""Minutes and seconds in columns of their own. They are looked for only where the degrees are whole numbers."""

from plateplot.inputs.tables.binding.bindings import Binding, Bindings
from plateplot.inputs.tables.binding.survey import Surveyed
from plateplot.inputs.tables.headings.marks import Mark

_OF_MINUTES = {Mark.MINUTES, Mark.LETTER_M}
_OF_SECONDS = {Mark.SECONDS, Mark.LETTER_S}


def _has_extremes(bindings: Bindings, binding: Binding) -> bool:
    """Beside `lat_max`, `lat_min` is a least value."""
    bare = [each for each in bindings.free() if each.is_bare]
    return any(Mark.GREATEST in each.qualifiers for each in bindings.named_for(binding) + bare)


def _next_part(bindings: Bindings, binding: Binding, before: Surveyed, marks: set[Mark]) -> Surveyed | None:
    for each in bindings.named_for(binding):
        # Beside `altitude`, `elevation (m)` is no column of minutes.
        is_alike = binding.stem.startswith(each.stem) or each.stem.startswith(binding.stem)
        is_headed_so = each.qualifiers.marks & (marks if is_alike else marks - {Mark.LETTER_M})
        if is_headed_so and not each.letters and Mark.OTHER_QUANTITY not in each.qualifiers:
            return each
    beside = next((each for each in bindings.free() if each.place == before.place + 1), None)
    if not beside or not beside.is_bare or beside.letters:
        return None
    if beside.qualifiers.marks & (marks - {Mark.LETTER_M}):
        return beside
    # An m may be metres, and a column without a heading anything.
    is_unheaded = not beside.qualifiers.marks and not bindings.layout.is_given_in_order
    could_be_meant = is_unheaded or beside.qualifiers.marks & marks
    return beside if could_be_meant and beside.could_be_sixtieths else None


def _require_none_left(bindings: Bindings, binding: Binding) -> None:
    lacking = "seconds" if binding.minutes else "minutes"
    for each in bindings.free():
        if not each.could_be_sixtieths or Mark.OTHER_QUANTITY in each.qualifiers:
            continue
        is_beside = each.place == (binding.minutes or binding.main).place + 1
        is_headed_so = each.qualifiers.marks & {Mark.MINUTES, Mark.SECONDS}
        is_own = each.key == binding.key and (is_headed_so or is_beside or Mark.LETTER_S in each.qualifiers)
        is_stray = each.is_bare and is_headed_so and each.place > binding.main.place
        is_loosely_headed = is_beside and each.hints_at_sixtieths
        if is_own or is_stray or is_loosely_headed:
            raise bindings.doubt(each, binding, lacking)


def _require_like_notations(bindings: Bindings, whole: list[Binding]) -> None:
    """A column headed `m`, or not at all, after only one of two whole angles is as likely a height as minutes."""
    if all(binding.minutes for binding in whole):
        return
    for binding in whole:
        minutes = binding.minutes
        if minutes and minutes.is_bare and not minutes.is_given and Mark.MINUTES not in minutes.qualifiers:
            raise bindings.doubt(minutes, binding, "minutes")


def bind_sixtieths(bindings: Bindings) -> None:
    """Refuses the table for a column that is left over, and may hold some too."""
    whole = [binding for binding in bindings if binding.may_have_minutes and not _has_extremes(bindings, binding)]
    for binding in whole:
        binding.minutes = _next_part(bindings, binding, binding.main, _OF_MINUTES)
        if binding.minutes:
            binding.seconds = _next_part(bindings, binding, binding.minutes, _OF_SECONDS)
    for binding in whole:
        if not binding.seconds:
            _require_none_left(bindings, binding)
    _require_like_notations(bindings, whole)
