"""Choosing the main column of each value, where a table has several that are headed as it."""

from plateplot.errors import InputError
from plateplot.inputs.tables.binding.bindings import Binding, Bindings
from plateplot.inputs.tables.binding.signs import is_sign_of
from plateplot.inputs.tables.binding.survey import Surveyed
from plateplot.inputs.tables.columns import ANGLE_UNITS, Column, Subject
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.qualifiers import J2000, Qualifiers
from plateplot.inputs.tables.layout.grid import Layout

_HARMLESS = {Mark.SIGN, Mark.UNIT, Mark.MAGNETIC, Mark.RIGHT_HAND}
"""Over numbers, "N/S" says that they have signs, and "units" nothing. Magnetic bearings are warned of."""
_OF_SIXTIETHS = {Mark.MINUTES, Mark.SECONDS}
_MEANING_OF_LETTERS = {Mark.LETTER_M: Mark.METRES, Mark.LETTER_S: Mark.SOUTH}
"""Over a main column. Beside one they would be minutes and seconds."""


def _as_main(candidate: Surveyed) -> Qualifiers:
    marks = candidate.qualifiers.marks
    if marks & _OF_SIXTIETHS and candidate.has_signs_of_degrees:
        # The heading only shows how its cells end.
        marks -= _OF_SIXTIETHS
    return candidate.qualifiers.with_marks(_MEANING_OF_LETTERS.get(mark, mark) for mark in marks)


def _unheeded(candidate: Surveyed, column: Column) -> frozenset[Mark]:
    """What its heading says, and the column's reader would not heed."""
    return _as_main(candidate).marks - column.takes - _HARMLESS


def _could_be_main(candidate: Surveyed, column: Column) -> bool:
    if column.is_text:
        return not _unheeded(candidate, column)
    if is_sign_of(candidate, column) or candidate.is_of_units:
        return False
    if candidate.is_guess and not (candidate.has_numbers or candidate.is_given):
        return False
    return not _unheeded(candidate, column)


def _merit(candidate: Surveyed, column: Column) -> tuple[int, ...]:
    heading = candidate.heading
    assert heading is not None
    marks = candidate.qualifiers.marks
    is_of_a_pair = heading.half is not None
    return (
        candidate.is_given,
        not candidate.is_empty,
        not heading.is_loose,
        not is_of_a_pair,
        candidate.qualifiers.year in (None, J2000) and Mark.OF_DATE not in marks,
        not marks & _MEANING_OF_LETTERS.keys(),
        0 if is_of_a_pair else -column.stems.index(heading.stem),
        Mark.MAGNETIC not in marks,
        not candidate.qualifiers.system,
        column.needs_unit and bool(marks & (ANGLE_UNITS | {Mark.HOURS})),
        # VizieR begins the columns that it computes so.
        candidate.title.startswith("_"),
        candidate.qualifiers.year is None,
    )


def _main_of(column: Column, bindings: Bindings) -> Surveyed | None:
    """Of two that do equally well, the first is taken if they differ in form, as `Lat (DD)` and `Lat (DMS)` do."""
    layout = bindings.layout
    fit = [each for each in bindings.columns if each.key == column.key and _could_be_main(each, column)]
    if not fit:
        return None
    best, *others = sorted(fit, key=lambda candidate: _merit(candidate, column), reverse=True)
    for other in others:
        is_equal = _merit(other, column) == _merit(best, column)
        if is_equal and other.qualifiers.marks == best.qualifiers.marks and not (column.is_text or best.is_empty):
            raise InputError(
                f"both {layout.title_of(best.place)} and {layout.title_of(other.place)} could hold the {column.key}: "
                f"pick one with --columns, in order or as {column.key}=HEADING"
            )
    return best


def _refusal(unfit: Surveyed, column: Column, layout: Layout) -> InputError:
    holds = " and ".join(sorted(mark.value for mark in _unheeded(unfit, column))) or "no numbers"
    return InputError(
        f"{layout.title_of(unfit.place)} cannot be the {column.key}, since it holds {holds}: "
        f"convert it, or pick another column with --columns {column.key}=HEADING"
    )


def bind_mains(bindings: Bindings, subject: Subject) -> None:
    for column in subject.columns:
        main = _main_of(column, bindings)
        if main:
            bindings.by_key[column.key] = Binding(column, main, _as_main(main))

    is_met = subject.is_met_by(set(bindings.by_key))
    for each in bindings.columns:
        if each.key is None or each.key in bindings.by_key:
            continue
        column = subject.column(each.key)
        # Without it the table may still give a plate, but not the one that it holds.
        is_missed = column.is_angle and each.has_numbers and Mark.OTHER_QUANTITY not in each.qualifiers
        if not is_met or (is_missed and not each.is_guess):
            raise _refusal(each, column, bindings.layout)
