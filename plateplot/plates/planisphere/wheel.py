"""The star wheel: the stars, then a date ring."""

from datetime import datetime, time

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.grid import Grid
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.rings import date_ring, days_of
from plateplot.drafting.sheet import Sheet
from plateplot.drafting.starfield import STARFIELD_LAYERS, Additions, SunMarks, View, draw_starfield, grids
from plateplot.drawing import Part
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import NOTHING
from plateplot.geometry.regions import round_region
from plateplot.geometry.shapes import circle
from plateplot.lettering.text import Text
from plateplot.plates.planisphere.grid_numbers import number_grid
from plateplot.plates.planisphere.overlay import SPOKE_WIDTH
from plateplot.plates.planisphere.side import Side
from plateplot.sky.sun import longitude_of_sun
from plateplot.sky.time import DEGREES_AN_HOUR, days_at, middle_of
from plateplot.sky.wanderers import Wanderer, wanderers
from plateplot.sky.words import day_in_words, short_months, translated

WHEEL_LAYERS = (*STARFIELD_LAYERS, "graticule", "frame", "dates", "holes", "outline")

# How far lettering and lines keep from other things.
EDGE_CLEARANCE = 0.3
PIVOT_CLEARANCE = 0.45
FRAME_CLEARANCE = 0.2

MARKED_DAYS = (1, 5, 10, 15, 20, 25)
FEWER_MARKED_DAYS = (1, 10, 20)
"""Of each month, on the ecliptic."""
LEAST_DAY = 0.42
"""In heights of the lettering. Where the Sun moves less in a day, it has the fewer marks."""
NOON = time(12)
USUAL_STEP = DEGREES_AN_HOUR
"""Of a grid that is asked for only by its layer."""
NEAREST_TO_THE_POLE = 1e-9


def _along_the_parallels(points: Points) -> tuple[Points, Floats]:
    """Lettering is upright when its point stands on the meridian, with the pole above it."""
    return 1j * unit(points), 1 / np.maximum(np.abs(points), NEAREST_TO_THE_POLE)


def _sun_by_date(side: Side, view: View) -> SunMarks:
    """Its place at noon by the place's clock. The first of each month is named."""
    mm_a_day = np.radians(side.chart.central_scale)
    marked = MARKED_DAYS if mm_a_day >= LEAST_DAY * view.height else FEWER_MARKED_DAYS
    days = [day for day in days_of(side.year) if day.day in marked]
    longitudes = [longitude_of_sun(days_at(datetime.combine(day, NOON, side.clock.zone))) for day in days]
    months = short_months(side.spec.language)
    firsts = {number: f"1 {months[day.month - 1]}" for number, day in enumerate(days) if day.day == 1}
    return SunMarks(np.array(longitudes), firsts)


def _planets(side: Side, sheet: Sheet) -> dict[str, Wanderer]:
    """A wheel serves for years, so it has them only if they are asked for."""
    spec = side.spec
    if spec.date is None or not sheet.includes("planets", chosen=bool(spec.planets)):
        return {}
    return wanderers(days_at(side.moment), middle_of(side.year), zenith=(side.site.latitude, side.sidereal))


def _say_when(canvas: Canvas, side: Side) -> None:
    """Of the planets, in the band round the chart."""
    language = side.spec.language
    words = translated("planets of {}", language).format(f"{day_in_words(side.moment, language)}, {side.moment:%H:%M}")
    text = Text(words, canvas.sheet.height(side.band_width / 2), face="italic")
    on_the_meridian = float(side.angle(side.sidereal))
    canvas.write("planets", text.around(side.chart.radius + side.band_width / 2, on_the_meridian + 90, inward=True))


def _draw_sky(canvas: Canvas, side: Side) -> None:
    spec = side.spec
    hub = round_region(spec.pivot / 2 + PIVOT_CLEARANCE)
    canvas.clear(hub)
    hidden = spec.pivot / 2 + (SPOKE_WIDTH if spec.window else PIVOT_CLEARANCE)
    canvas.reserve(round_region(hidden))
    field = round_region(side.chart.radius - FRAME_CLEARANCE).difference(hub)
    view = View(canvas, side.chart, field, middle_of(side.year), spec.language, _along_the_parallels)
    has_grid = canvas.sheet.includes("graticule", chosen=spec.step is not None)
    grid = Grid.on(canvas, side.chart, spec.step or USUAL_STEP) if has_grid else None
    lines = grids.ruled(view, grid) if grid else NOTHING
    planets = _planets(side, canvas.sheet)
    draw_starfield(view, spec, Additions(planets, _sun_by_date(side, view), grid=lines, hub=hidden))
    if grid:
        canvas.draw("graticule", lines, fine=True)
        number_grid(view, grid)
    if planets:
        _say_when(canvas, side)
    canvas.draw("frame", circle(side.chart.radius), breaks=False)


def _draw_dates(canvas: Canvas, side: Side) -> None:
    outer_radius = side.radii.wheel - EDGE_CLEARANCE
    date_ring(canvas, side.year, side.date_angles(), side.radii.overlay, outer_radius, side.spec.language, inward=True)


def star_wheel(side: Side, sheet: Sheet, remarks: Remarks) -> Part:
    canvas = Canvas(sheet, remarks)
    _draw_sky(canvas, side)
    _draw_dates(canvas, side)
    canvas.draw("holes", circle(side.spec.pivot / 2))
    canvas.draw("outline", circle(side.radii.wheel))
    return canvas.part(side.part_names.wheel)
