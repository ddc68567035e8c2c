"""The construction table as text for a person."""

from typing import Any

from plateplot.drafting.scope.centered import USUAL_CENTER
from plateplot.lettering import notation
from plateplot.reckon.result import aligned
from plateplot.reckon.table.rows import Row, row_for_each_crossing
from plateplot.specs.reckon import Table
from plateplot.sphere.chart import Chart

CIRCLE_COLUMNS = ("name", "shape", "direction", "e", "d", "r", "a", "b", "x", "y")
CROSSING_COLUMNS = (
    *("name", "beta", "circle_radius"),
    *("alpha", "alpha_chord", "epsilon", "epsilon_chord"),
    *("x1", "y1", "x2", "y2"),
)
ANGLES = ("direction", "beta", "alpha", "epsilon")
DECIMALS_OF_MM = 3
DECIMALS_OF_RADII = 6
TINY_RADIUS = 5
"""A net no larger, in mm, gets as many decimals as one in sphere radii."""

SYMBOLS = (
    "From the map's centre, along the direction (clockwise from north): e to the curve, d to its centre.\n"
    "r is a circle's radius; a and b are the semi-axes along and across the direction."
)
OFF_THE_SHEET = (
    "Centres off the sheet: draw through the points where each curve crosses circles about the map's centre.\n"
    "Lay off alpha from the central meridian, and epsilon from there; their chords are those of the limiting circle."
)


def as_text(rows: list[Row], spec: Table, chart: Chart, unit: str) -> str:
    decimals = DECIMALS_OF_MM if unit == "mm" and chart.radius > TINY_RADIUS else DECIMALS_OF_RADII
    center = notation.place(*(spec.center or USUAL_CENTER), False)
    heading = (
        f"{spec.projection.capitalize()} net about {center}. Lengths in {unit}; the limiting circle, "
        f"{notation.degrees(chart.extent)} from the centre, has the radius {chart.radius:.{decimals}f}."
    )
    sections = [f"{heading}\n{SYMBOLS}", _columns(rows, CIRCLE_COLUMNS, decimals)]
    off_sheet = [row for row in rows if row["off_sheet"] and row["crossings"]]
    if off_sheet:
        sections += [OFF_THE_SHEET, _columns(row_for_each_crossing(off_sheet), CROSSING_COLUMNS, decimals)]
    return "\n\n".join(sections)


def _columns(rows: list[Row], columns: tuple[str, ...], decimals: int) -> str:
    """Those that some row fills."""
    filled = [key for key in columns if any(key in row for row in rows)]
    lines = [filled]
    for row in rows:
        lines.append([_cell(key, row.get(key), decimals) for key in filled])
    return aligned(lines)


def _cell(key: str, value: Any, decimals: int) -> str:
    if not isinstance(value, float):
        return str(value or "")
    if key in ANGLES:
        return notation.degrees(value, 0)
    return f"{round(value, decimals):z.{decimals}f}"
