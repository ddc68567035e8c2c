"""The sky over a place at a moment, or a field of stars by its centre.

Angles are in degrees. The sizes and proportions here were chosen by eye.
"""

import math
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from typing import NamedTuple

import numpy as np
from shapely.affinity import scale

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import CARTOUCHE_LAYERS, Cartouche, fitted_frame
from plateplot.drafting.frames import Frame, OutlineFrame
from plateplot.drafting.graduation import with_azimuths
from plateplot.drafting.grid import IN_THE_SKY, Grid, graduated_in_degrees
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.centered import in_the_middle, scope_of
from plateplot.drafting.scope.scope import Scope
from plateplot.drafting.sheet import Sheet
from plateplot.drafting.starfield import STARFIELD_LAYERS, DotScale, Starfield
from plateplot.drawing import FACT_DECIMALS, Drawing
from plateplot.errors import InputError
from plateplot.geometry.fills import dashed
from plateplot.geometry.paths import Paths
from plateplot.lettering import notation
from plateplot.lettering.text import Text
from plateplot.sky.clock import HOUR, Clock, clock_for, zone_name
from plateplot.sky.time import DEGREES_AN_HOUR, days_at, from_horizon, middle_of, sidereal_angle
from plateplot.sky.words import compass, months, translated
from plateplot.specs.choices import Language, SkyView
from plateplot.specs.net import ProjectionOptions
from plateplot.specs.projections import BOOK_PROJECTIONS, UTM, is_code
from plateplot.specs.sky import Sky
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.coordinate_system import system_for
from plateplot.sphere.graticule import usual_step
from plateplot.sphere.vectors import vector

LAYERS = ("horizon", *STARFIELD_LAYERS, "graticule", "frame", *CARTOUCHE_LAYERS)

NORTH_POLE = (90.0, 0.0)
MIDDLE_OF_THE_SKY = (0.0, 180.0)
"""Of a chart of the whole sky, which then runs from 0h to 24h."""
VIEWS: dict[SkyView, str] = {"below": "as seen from below", "globe": "as on a globe"}
RECTANGLE_ASPECT = 1.3
"""Its width over its height."""
FRAME_CLEARANCE = 1.0
"""In mm. Stars and names keep this far within the frame."""

# The azimuths round the frame.
NUMBERED_AZIMUTHS = range(0, 360, 10)
AZIMUTH_HEIGHT = 0.75
"""In heights of the frame's lettering."""
COMPASS_TRACKING = 0.12

# The grid has lines every two hours on a chart whose extent is wide, and every hour on a middling one.
WIDE_EXTENT = 50
MIDDLING_EXTENT = 15
GRID_DASH = 1.4
"""In mm, as is the gap."""
GRID_GAP = 2.4

# The key to the magnitudes. Lengths are in heights of its lettering.
MOST_KEY_DOTS = 7
WIDEST_KEY_PITCH = 3.5
KEY_DOTS_BELOW_TOP = 2.7
KEY_NUMBERS_ABOVE_DOTS = 1.5
KEY_HEADING_BELOW_DOTS = 1.6


@dataclass
class MagnitudeKey:
    """A row of dots with their magnitudes."""

    heading: str
    scale: DotScale | None = None
    """Set once the stars are chosen. That needs the frame, and the frame must first leave room for the key."""

    def draw(self, canvas: Canvas, top: complex, longest: float, height: float, align: float) -> None:
        if self.scale is None or not canvas.sheet.wants("scale"):
            return
        whole_magnitudes = np.arange(math.floor(self.scale.faintest) + 1.0)
        magnitudes = whole_magnitudes[-MOST_KEY_DOTS:]
        count = len(magnitudes)
        if count == 0:
            return
        pitch = min(longest / count, WIDEST_KEY_PITCH * height)
        across = pitch * (np.arange(count) - align * (count - 1))
        places = top - 1j * KEY_DOTS_BELOW_TOP * height + across
        canvas.draw("scale", self.scale.dots(places, magnitudes), breaks=False)
        for place, magnitude in zip(places, magnitudes):
            canvas.write("scale", Text(f"{magnitude:.0f}", height).at(place + 1j * KEY_NUMBERS_ABOVE_DOTS * height))
        canvas.write("scale", Text(self.heading, height).at(places.mean() - 1j * KEY_HEADING_BELOW_DOTS * height))


class Subject(NamedTuple):
    """What a chart shows."""

    center: tuple[float, float]
    """The declination and right ascension in its middle."""
    days: float
    """The date to which its stars are precessed, as `days_at` gives it."""
    words: str
    """For the caption."""


def _field_of_stars(spec: Sky, year: int) -> Subject:
    center = spec.center or (NORTH_POLE if spec.projection in BOOK_PROJECTIONS else MIDDLE_OF_THE_SKY)
    declination, right_ascension = center
    return Subject(center, middle_of(year), f"{notation.hours(right_ascension)}, {notation.declination(declination)}")


def _sky_at_sidereal_time(spec: Sky, latitude: float, year: int) -> Subject:
    sidereal = DEGREES_AN_HOUR * (spec.sidereal_time or 0)
    when = f"{translated('sidereal time', spec.language)} {notation.hours(sidereal)}"
    return Subject((latitude, sidereal), middle_of(year), f"{notation.latitude(latitude, 0)} · {when}")


def _place_and_moment(latitude: float, clock: Clock, moment: datetime, language: Language | None) -> str:
    if clock.local_mean:
        place = notation.latitude(latitude, 0)
        zone = translated(clock.name, language)
    else:
        place = notation.place(latitude, clock.longitude)
        offset = moment.utcoffset() or timedelta()
        zone = zone_name(offset / HOUR)
    month = months(language)[moment.month - 1]
    return f"{place} · {moment.day} {month} {moment.year}, {moment:%H:%M} {zone}"


def _sky_on_day(spec: Sky, latitude: float, day: date, remarks: Remarks) -> Subject:
    clock = clock_for(spec.longitude, spec.timezone, day.year, remarks.warnings)
    moment = clock.moment(day, spec.time)
    sidereal = float(sidereal_angle(days_at(moment), clock.longitude))
    days = middle_of(spec.year) if spec.year else days_at(moment)
    return Subject((latitude, sidereal), days, _place_and_moment(latitude, clock, moment, spec.language))


def _subject(spec: Sky, year: int, remarks: Remarks) -> Subject:
    if spec.latitude is None:
        return _field_of_stars(spec, year)
    if spec.date is None:
        return _sky_at_sidereal_time(spec, spec.latitude, year)
    return _sky_on_day(spec, spec.latitude, spec.date, remarks)


def _scope(spec: Sky, center: tuple[float, float], remarks: Remarks) -> Scope:
    declination, right_ascension = center
    area = system_for(spec.projection).area if is_code(spec.projection) else None
    if spec.projection == UTM or (area and not area.goes_round):
        raise InputError(f"{spec.projection} is meant for a part of the Earth: for the sky use one such as mollweide")
    view = ProjectionOptions(
        projection=spec.projection,
        parallels=spec.parallels,
        eye=spec.eye,
        extent=spec.extent,
        center=(declination, right_ascension % 360),
    )
    scope = scope_of(view, remarks, spec.frame)
    return in_the_middle(scope) if scope.outline and not spec.diameter else scope


def _framed(spec: Sky, scope: Scope, sheet: Sheet, cartouche: Cartouche) -> tuple[Chart, Frame]:
    shape = scope.frame_shape(sheet.line_width, RECTANGLE_ASPECT)
    if spec.diameter:
        frame = shape.sized(spec.diameter / scope.diameter * scope.chart.radius)
    else:
        frame = fitted_frame(shape, sheet, cartouche)
    chart, frame = scope.framed(frame)
    if spec.view == "globe":
        return chart, frame
    if isinstance(frame, OutlineFrame):
        frame = replace(frame, shape=frame.shape.mirrored())
    window = None if chart.window is None else scale(chart.window, xfact=-1, origin=(0, 0))
    return replace(chart, from_inside=True, window=window), frame


def _draw_compass(canvas: Canvas, chart: Chart, frame: Frame, language: Language | None) -> None:
    """The named points first, and then the azimuths that find room. The chart takes vector(altitude, -azimuth)."""
    names = compass(language)
    azimuths = {*NUMBERED_AZIMUTHS, *names}
    for azimuth in sorted(azimuths, key=lambda azimuth: azimuth not in names):
        if azimuth in names:
            text = Text(names[azimuth], frame.text_height, COMPASS_TRACKING, face="roman")
        else:
            text = Text(f"{azimuth}°", canvas.sheet.height(AZIMUTH_HEIGHT * frame.text_height))
        on_rim = complex(chart.project(vector(90 - chart.extent, -azimuth)))
        label = frame.label(text, on_rim)
        if canvas.is_free(label.region(frame.text_height / 2)):
            canvas.write("labels", label)


def _usual_grid_step(extent: float) -> float:
    if extent > WIDE_EXTENT:
        return 2 * DEGREES_AN_HOUR
    if extent > MIDDLING_EXTENT:
        return DEGREES_AN_HOUR
    return usual_step(extent)


def _faint_lines(grid: Grid) -> Paths:
    """The grid in dashes, to stand back behind the figures, and without the equator, which is drawn with the stars."""
    parallels = {declination: paths for declination, paths in grid.parallels.items() if declination != 0}
    return dashed(replace(grid, parallels=parallels).paths(), GRID_DASH, GRID_GAP)


def _draw_grid(canvas: Canvas, spec: Sky, chart: Chart, frame: Frame, step: float, rim_is_free: bool) -> None:
    """The grid is solid only if its step was asked for."""
    grid = Grid.on(canvas, chart, step)
    lines = grid.paths() if spec.step else _faint_lines(grid)
    canvas.draw("graticule", lines, fine=True)
    grid.number(canvas, frame, IN_THE_SKY, on_rim=rim_is_free)


def build(spec: Sky, sheet: Sheet, remarks: Remarks) -> Drawing:
    language = spec.language
    year = spec.year or (spec.date or date.today()).year
    subject = _subject(spec, year, remarks)

    title = translated("THE STARS", language) if spec.title is None else spec.title
    view = translated(VIEWS[spec.view], language)
    scope = _scope(spec, subject.center, remarks)
    projection = translated(spec.projection, language) if spec.projection in BOOK_PROJECTIONS else scope.plane.title
    drawn_as = f"{projection}, {translated('equinox', language)} {year}"
    key = MagnitudeKey(translated("Magnitudes", language))
    cartouche = Cartouche(title, f"{subject.words} · {view} · {drawn_as}", key)

    chart, frame = _framed(spec, scope, sheet, cartouche)
    step = spec.step or _usual_grid_step(scope.extent)

    canvas = Canvas(sheet, remarks)
    has_place = spec.latitude is not None
    has_compass = has_place and frame.is_round and chart.window is None
    if has_compass:
        _draw_compass(canvas, chart.turned(from_horizon(*subject.center)), frame, language)
    if has_place and sheet.wants("horizon"):
        canvas.draw("horizon", chart.circles([Circle.about(vector(*subject.center))]))
    stars = Starfield(canvas, chart, frame.region(-FRAME_CLEARANCE), spec, subject.days)
    stars.draw()
    if sheet.wants("graticule") or sheet.wants("labels"):
        _draw_grid(canvas, spec, chart, frame, step, rim_is_free=not has_compass)
    graduated = with_azimuths(frame) if has_compass else graduated_in_degrees(chart, frame, step, IN_THE_SKY)
    canvas.draw("frame", graduated, breaks=False)
    if chart.window is not None:
        canvas.draw("frame", chart.edge_in_window())
    key.scale = stars.scale
    cartouche.draw(canvas, [frame])

    remarks.note(f"{len(stars.shown):,} stars to magnitude {stars.scale.faintest:g}, {view}")
    facts = {
        "center": list(subject.center),
        "view": spec.view,
        "diameter_mm": round(chart.sphere_radius * scope.diameter, FACT_DECIMALS),
        "sphere_radius_mm": round(chart.sphere_radius, FACT_DECIMALS),
        "stars": len(stars.shown),
        "magnitude": stars.scale.faintest,
    } | scope.plane.facts
    return Drawing(title, [canvas.part("sky")], facts, layer_names=LAYERS, part_names=("sky",))
