"""Units in a column of their own."""

from itertools import islice

from plateplot.inputs.tables.binding.bindings import Bindings
from plateplot.inputs.tables.binding.survey import SAMPLED_CELLS, Surveyed
from plateplot.inputs.tables.columns import ANGLE_UNITS
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.meaning import as_unit

_OF_ANGLES = ANGLE_UNITS | {Mark.HOURS, Mark.UNSETTLED_UNIT}
_ONLY_OF_ANGLES = {Mark.RADIANS, Mark.GON}


def _holds(source: Surveyed, units: frozenset[Mark] | set[Mark]) -> bool:
    """A geologist's `unit` is a body of rock, and that of a measured value is seldom an angle's."""
    cells = (cell for cell in islice(source.cells(), SAMPLED_CELLS) if len(cell) > 1 or cell in "°h")
    return any(unit.marks & units for unit in map(as_unit, cells) if unit)


def bind_units(bindings: Bindings) -> None:
    """A column headed only `unit` holds for every angle. Of several, each holds for the angle before it."""
    for binding in bindings:
        binding.unit = next((each for each in bindings.named_for(binding) if each.is_of_units), None)

    headed = [each for each in bindings.free() if each.is_bare and each.is_of_units]
    angles = [binding for binding in bindings if binding.column.is_angle and not binding.unit]
    for binding in angles:
        beside = [each for each in headed if each.place == binding.sources[-1].place + 1]
        fitting = [each for each in (beside if len(headed) > 1 else headed) if _holds(each, _OF_ANGLES)]
        binding.unit = fitting[0] if fitting else None

    for source in bindings.free():
        unsettled = [binding for binding in angles if not binding.unit]
        if (
            unsettled
            and not source.has_numbers
            and source.place - 1 in bindings.taken()
            and _holds(source, _ONLY_OF_ANGLES)
        ):
            raise bindings.doubt(source, unsettled[0], "unit")
