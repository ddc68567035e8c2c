"""The figures of each circle of a net. Roman numerals are those of Möllinger's formulas."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from plateplot.drafting.net.circles import named_circles, tropics
from plateplot.drafting.scope.centered import USUAL_CENTER
from plateplot.lettering import notation
from plateplot.specs.reckon import Table
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.construction import Construction, Crossing
from plateplot.sphere.graticule import graticule, usual_step

Row = dict[str, Any]

ON_THE_MERIDIAN = 1e-9
"""As the sine of the angle from it."""


def circle_rows(spec: Table, chart: Chart) -> list[Row]:
    """One for each circle that shows."""
    rows = []
    for heading, circle in _circles(spec, chart):
        if circle.within(chart.center, chart.extent):
            rows.append(heading | _figures(circle, spec, chart))
    return rows


def row_for_each_crossing(rows: list[Row]) -> list[Row]:
    """Flat rows. A circle that crosses nothing still has one."""
    flat = []
    for row in rows:
        of_the_circle = {key: value for key, value in row.items() if key != "crossings"}
        flat += [of_the_circle | crossing for crossing in row["crossings"]] or [of_the_circle]
    return flat


def _circles(spec: Table, chart: Chart) -> Iterator[tuple[Row, Circle]]:
    """Each with the cells that name it."""
    lines = graticule(chart, spec.step or usual_step(chart.extent), gap=0)
    for latitude, circle in lines.parallels.items():
        yield {"name": f"parallel {notation.latitude(latitude)}", "latitude": latitude}, circle
    for longitude, circle in lines.meridians.items():
        yield {"name": f"meridian {notation.longitude(longitude)}", "longitude": longitude}, circle
    _, central_meridian = spec.center or USUAL_CENTER
    for name, circle in named_circles(spec, central_meridian).items():
        heading: Row = {"name": name}
        if name in tropics(spec):
            heading["latitude"] = 90 - circle.radius
        yield heading, circle


def _figures(circle: Circle, spec: Table, chart: Chart) -> Row:
    construction = Construction.of(circle, chart)
    conic = construction.conic
    size = chart.sphere_radius
    row: Row = {"shape": conic.kind, "direction": construction.direction, "e": size * construction.e}
    if conic.has_center:
        center = size * conic.center
        along, across = conic.semi_axes
        row |= {"d": abs(center), "x": center.real, "y": center.imag}
        if conic.kind == "circle":
            row["r"] = size * along
        else:
            row |= {"a": size * along, "b": size * across}
    row["off_sheet"] = row.get("d", math.inf) > spec.reach * chart.radius
    crossings = construction.crossings(chart.extent, spec.inner)
    is_great = circle.radius == 90
    row["crossings"] = [_crossing_figures(construction, crossing, is_great, chart) for crossing in crossings]
    return row


def _crossing_figures(construction: Construction, crossing: Crossing, is_great: bool, chart: Chart) -> Row:
    """The angles are laid off as chords of the limiting circle, whichever circle is crossed."""

    def with_chord(name: str, angle: float) -> Row:
        return {name: angle, f"{name}_chord": 2 * chart.radius * math.sin(math.radians(angle) / 2)}

    radius = chart.sphere_radius * crossing.circle_radius
    bearings = construction.bearings(crossing)
    row: Row = {"beta": crossing.beta, "circle_radius": radius}
    if is_great:
        # The diameter parallel to its chord leans α from the central meridian (XXX); the points lie ε off it (XXXIV).
        row |= with_chord("alpha", abs(construction.direction % 180 - 90))
        row |= with_chord("epsilon", abs(crossing.half_angle - 90))
    elif abs(math.sin(math.radians(construction.direction))) < ON_THE_MERIDIAN:
        # The points lie α from the north, to either side (XXXIX).
        row |= with_chord("alpha", bearings[0])
    for number, bearing in enumerate(np.radians(bearings), 1):  # XLI
        row[f"x{number}"] = radius * math.sin(bearing)
        row[f"y{number}"] = radius * math.cos(bearing)
    return row
