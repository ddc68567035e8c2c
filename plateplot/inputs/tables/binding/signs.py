"""Signs, hemispheres and quarters of the compass in columns of their own.

Letters alone do not show what a column is: S may be a size, N may be "no", and SW the wind. So one is used where its
heading says so, or where it has none and stands beside the value. Any other that could change a value is asked about.
"""

import re

from plateplot.errors import InputError
from plateplot.inputs.tables.binding.bindings import Binding, Bindings
from plateplot.inputs.tables.binding.survey import Surveyed
from plateplot.inputs.tables.columns import Column, Compass
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.letters import SIGNS
from plateplot.inputs.tables.spelling import words_of

_OF_A_HEMISPHERE = {Mark.SIGN, Mark.NORTH, Mark.SOUTH, Mark.EAST, Mark.WEST, Mark.LETTER_S}
_NEGATIVE = set("SWO-")
_NO_OR_NORMAL = re.compile(r"overturn|invert|revers|y/n|\?|sense|movement|slip", re.IGNORECASE)
"""Under such a heading N is not north."""
_OWN_SIGNS = set("-−–NSEW")


def is_sign_of(source: Surveyed, column: Column) -> bool:
    """Whether a column that is headed as this value holds only its sign."""
    if column.takes_points:
        return False
    return source.has_points or (source.is_of_signs and Mark.SIGN in source.qualifiers) or "+" in source.letters


def _letters(source: Surveyed) -> set[str]:
    return set("".join(source.letters))


def _follows_a_value(source: Surveyed, bindings: Bindings) -> bool:
    return source.place - 1 in bindings.taken()


def _is_beside_a_value(source: Surveyed, bindings: Bindings) -> bool:
    return _follows_a_value(source, bindings) or source.place + 1 in bindings.taken()


def _has_own_signs(binding: Binding) -> bool:
    return any(_OWN_SIGNS.intersection(cell) for cell in binding.main.cells())


def _without_sign(bindings: Bindings) -> list[Binding]:
    """From left to right."""
    unsigned = [binding for binding in bindings if binding.is_signed and not binding.sign]
    return sorted(unsigned, key=lambda binding: binding.main.place)


def _could_be_hemispheres(source: Surveyed, binding: Binding) -> bool:
    """NW serves a latitude and a longitude at once."""
    points = source.letters - set(SIGNS)
    are_corners = all(len(point) == 2 for point in points)
    return bool(points) and (points <= binding.hemispheres or (are_corners and source.is_bare))


def _bind_named(bindings: Bindings) -> None:
    for binding in bindings:
        signs = [each for each in bindings.named_for(binding) if is_sign_of(each, binding.column)]
        if not signs:
            continue
        if binding.column.compass:
            binding.sign = signs[0]
        elif binding.column.is_angle and signs[0].letters:
            raise InputError(
                f"the letters in {bindings.layout.title_of(signs[0].place)} cannot be joined to the {binding.key}: "
                "write both in one cell, or give --ignore-columns"
            )


def _bind_hemispheres(bindings: Bindings) -> None:
    """Under a vague heading, such as `dir`, they count only if each coordinate has a column of its own."""
    vague = {}
    bare = [each for each in bindings.free() if each.is_bare]
    for binding in _without_sign(bindings):
        fitting = [each for each in bare if _could_be_hemispheres(each, binding)]
        plain = [each for each in fitting if each.qualifiers.marks & _OF_A_HEMISPHERE or each.is_given]
        beside = [each for each in fitting if _is_beside_a_value(each, bindings) or each.qualifiers.marks]
        if plain:
            binding.sign = plain[0]
        elif beside and beside[0].letters <= binding.hemispheres:
            vague[binding.key] = beside[0]
    if len(vague) == len(_without_sign(bindings)):
        for key, source in vague.items():
            bindings.by_key[key].sign = source


def _bind_plus_and_minus(bindings: Bindings) -> None:
    """They do not show whose they are, so there must be a column for each coordinate."""
    bare = [each for each in bindings.free() if each.is_bare and each.is_of_signs]
    sources = [each for each in bare if Mark.SIGN in each.qualifiers or _is_beside_a_value(each, bindings)]
    unsigned = _without_sign(bindings)
    if 0 < len(sources) < len(unsigned):
        unsigned = [binding for binding in unsigned if not _has_own_signs(binding)]
    if len(sources) == len(unsigned):
        for binding, source in zip(unsigned, sources):
            binding.sign = source


def _is_slope(binding: Binding) -> bool:
    """Such as a dip. A bearing takes a quarter too, but seldom has one."""
    return binding.column.compass is Compass.QUARTER and Mark.NORTH not in binding.column.takes


def _owner_of_quarter(source: Surveyed, bindings: Bindings) -> Binding | None:
    """The value just before it, or else the first slope."""
    takers = [binding for binding in bindings if binding.column.compass is Compass.QUARTER and not binding.sign]
    just_before = [binding for binding in takers if binding.sources[-1].place == source.place - 1]
    slopes = [binding for binding in takers if _is_slope(binding)]
    return next(iter(just_before + slopes), None)


def _bind_quarters(bindings: Bindings) -> None:
    for source in bindings.free():
        if not (source.is_bare and source.has_points):
            continue
        owner = _owner_of_quarter(source, bindings)
        if owner and (Mark.QUADRANT in source.qualifiers or _follows_a_value(source, bindings)):
            owner.sign = source


def _could_turn(source: Surveyed, binding: Binding, bindings: Bindings) -> bool:
    """Whether it says south, west or minus, and the values have no signs or letters of their own."""
    if source.is_of_signs:
        is_likely = source.is_bare or ("+" in source.letters and _is_beside_a_value(source, bindings))
        says_negative = is_likely and any(cell.startswith(("-", "−")) for cell in source.cells())
    else:
        says_negative = _could_be_hemispheres(source, binding) and bool(
            _letters(source) & binding.hemispheres & _NEGATIVE
        )
    # NW would hold for both coordinates, so a sign on either shows that it is something else, as a town's quarter.
    concerned = [binding] if source.letters <= binding.hemispheres | set(SIGNS) else _without_sign(bindings)
    return says_negative and not any(map(_has_own_signs, concerned))


def _require_none_left(bindings: Bindings) -> None:
    for source in bindings.free():
        says_no = source.letters == {"N"} and _NO_OR_NORMAL.search(source.title)
        if source.key in bindings.by_key or says_no or not (source.letters or source.is_of_signs):
            continue
        for binding in _without_sign(bindings):
            if _could_turn(source, binding, bindings):
                raise bindings.doubt(source, binding, "sign")
        owner = _owner_of_quarter(source, bindings)
        if not owner or not source.has_points or _has_own_direction(bindings):
            continue
        is_headed_so = Mark.DIRECTION in source.qualifiers or owner.stem in words_of(source.title)
        if is_headed_so or _follows_a_value(source, bindings):
            raise bindings.doubt(source, owner, "quarter")


def _has_own_direction(bindings: Bindings) -> bool:
    """A dip direction, a trend or a letter after each dip leaves no doubt about the side."""
    slopes = [binding for binding in bindings if _is_slope(binding)]
    has_letters = any(binding.sign or all(cell[-1] in "NSEW" for cell in binding.main.cells()) for binding in slopes)
    return has_letters or any(binding.column.takes_points for binding in bindings)


def bind_signs(bindings: Bindings) -> None:
    """Refuses the table for a column that is left over, and may hold some too."""
    _bind_named(bindings)
    _bind_hemispheres(bindings)
    _bind_plus_and_minus(bindings)
    _bind_quarters(bindings)
    _require_none_left(bindings)
