"""The plate for one latitude: its horizon, almucantars, azimuths and hours."""

import math
from dataclasses import dataclass
from itertools import chain

from plateplot.drafting.canvas import LEFT, RIGHT, Canvas
from plateplot.drafting.grid import along_parallel
from plateplot.drawing import CUT_LAYERS, Part
from plateplot.geometry.fills import flanks, styled
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import Region, inside, round_region
from plateplot.geometry.shapes import circle
from plateplot.geometry.steps import is_multiple, multiples
from plateplot.lettering.scales import finest_step, least_gap
from plateplot.plates.astrolabe.body import SMALL, Body, Lettering
from plateplot.plates.astrolabe.ring_names import in_one_size
from plateplot.plates.astrolabe.site import latitude_text
from plateplot.plates.astrolabe.unequal_hours import draw_unequal_hours
from plateplot.plates.astrolabe.words import CARDINAL_LETTERS, LATITUDE
from plateplot.sky.site import Site
from plateplot.sky.time import TWILIGHTS, from_horizon
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import meridian, parallel
from plateplot.sphere.vectors import NORTH

# Almucantars, the circles of equal altitude. Angles are in degrees.
ALTITUDE_STEPS = (1, 2, 3, 5, 10)
ALMUCANTAR_GAP = 1.5
"""The least space between them, as a multiple of that between ticks."""
TOP_ALTITUDE = 80
"""Numbers and most azimuths end here."""
MOST_ABOVE_TOP = 5
"""One more almucantar may lie so far above the top altitude."""
NUMBERED_STEPS = (10, 15, 6, 30)
"""Between numbered almucantars, best first."""
ALMUCANTARS_TO_A_NUMBER = 4
"""Where none of those steps fits."""
LEAST_STEP_ALL_NUMBERED = 10

# Azimuths.
FINE_AZIMUTH_STEP = 10
COARSE_AZIMUTH_STEP = 15
RADIUS_FOR_FINE_AZIMUTHS = 55
"""Of the chart, in mm."""
NUMBERED_AZIMUTHS = range(0, 360, 30)
CARDINAL_AZIMUTHS = (0, 90, 180, 270)
AZIMUTH_NUMBER_ALTITUDES = (-3, -4.5, -7.5, 4.5, 13.5, 22.5)
"""Best first."""

# In mm.
FIELD_INSET = 0.3
"""Numbers and the horizon's flanks keep this far within the outer tropic."""
ZENITH_RADIUS = 0.5
"""A line width is added."""

# The title.
TITLE_LETTERING = Lettering(2.6, tracking=0.04, face="roman")
TITLE_RADIUS = 0.86
"""In radii of the equator."""
TITLE_WITHIN_EQUATOR_UP_TO = 62
"""The highest latitude."""
TITLE_FROM_MERIDIAN = 25
TITLE_ANGLE = 30
"""The most that each half takes up of its circle, unless the tool cannot letter it so small."""


@dataclass(frozen=True, eq=False)
class LocalSky:
    """The sky of one latitude, and how finely it is ruled."""

    chart: Chart
    """Takes vector(altitude, -azimuth)."""
    field: Region
    """Where numbers may stand."""
    altitude_step: float
    azimuth_step: int

    @classmethod
    def of(cls, body: Body, latitude: float) -> "LocalSky":
        chart = body.chart
        gap = ALMUCANTAR_GAP * least_gap(body.sheet.line_width)
        return cls(
            chart.turned(from_horizon(latitude)),
            field=round_region(chart.radius - FIELD_INSET),
            altitude_step=body.spec.step or finest_step(ALTITUDE_STEPS, math.radians(chart.central_scale), gap),
            azimuth_step=FINE_AZIMUTH_STEP if chart.radius > RADIUS_FOR_FINE_AZIMUTHS else COARSE_AZIMUTH_STEP,
        )


def _title_radius(chart: Chart, latitude: float) -> float:
    """Just within the equator, or outside it where the horizon comes too near."""
    if abs(latitude) <= TITLE_WITHIN_EQUATOR_UP_TO:
        return TITLE_RADIUS * chart.sphere_radius
    return (chart.sphere_radius + chart.radius) / 2


def _draw_title(canvas: Canvas, body: Body, site: Site) -> None:
    """The place and its latitude, below the horizon to each side of the meridian. An upright rete is open there."""
    radius = _title_radius(body.chart, site.latitude)
    words = [(site.name(body.spec.language) or LATITUDE[body.language]).upper(), latitude_text(site)]
    room = math.radians(TITLE_ANGLE) * radius
    texts = [body.text(each, TITLE_LETTERING).within(room, body.sheet.smallest) for each in words]
    name, latitude = in_one_size(texts)
    canvas.write("title", name.around(radius, -90 - TITLE_FROM_MERIDIAN, inward=True, align=RIGHT))
    canvas.write("title", latitude.around(radius, -90 + TITLE_FROM_MERIDIAN, inward=True, align=LEFT))


def _draw_common_lines(canvas: Canvas, body: Body) -> None:
    """Those that are the same at every latitude: the tropics, the equator and two diameters."""
    chart = body.chart
    canvas.draw("tropics", chart.circles([parallel(-body.obliquity), parallel(body.obliquity)]))
    canvas.draw("equator", chart.circles([parallel(0)]))
    canvas.draw("meridian", lines([-chart.radius, -1j * chart.radius], [chart.radius, 1j * chart.radius]))


def _draw_horizon(canvas: Canvas, sky: LocalSky) -> None:
    horizon = sky.chart.circles([parallel(0)])
    canvas.draw("horizon", horizon)
    canvas.draw("rim", inside(flanks(horizon, canvas.sheet.line_width), sky.field))


def _draw_almucantars(canvas: Canvas, sky: LocalSky) -> None:
    step = sky.altitude_step
    altitudes = multiples(step, step, TOP_ALTITUDE + min(step, MOST_ABOVE_TOP))
    canvas.draw("almucantars", sky.chart.circles(map(parallel, altitudes)), fine=True)


def _draw_azimuths(canvas: Canvas, sky: LocalSky) -> None:
    """Each ends on an almucantar, but for east and west, which meet in the zenith."""
    top_almucantar = sky.altitude_step * (TOP_ALTITUDE // sky.altitude_step)
    arcs = []
    for azimuth in range(0, 360, sky.azimuth_step):
        if azimuth in (90, 270):
            arcs.append(meridian(-azimuth, 0, 90))
        elif azimuth not in (0, 180):  # North and south lie on the meridian.
            arcs.append(meridian(-azimuth, 0, top_almucantar))
    canvas.draw("azimuths", sky.chart.circles(arcs), fine=True)


def _draw_twilights(canvas: Canvas, sky: LocalSky) -> None:
    twilights = sky.chart.circles(map(parallel, TWILIGHTS))
    canvas.draw("twilight", styled(twilights, "dotted", canvas.sheet.line_width), fine=True)


def _numbered_step(step: float) -> float:
    """The degrees between numbered almucantars, where all of them lie `step` apart."""
    for numbered in NUMBERED_STEPS:
        is_crowded = numbered <= step < LEAST_STEP_ALL_NUMBERED
        if is_multiple(numbered, step) and not is_crowded:
            return numbered
    return ALMUCANTARS_TO_A_NUMBER * step


def _number_almucantars(canvas: Canvas, body: Body, sky: LocalSky) -> None:
    """Halfway between two azimuths: beside the noon meridian, or else a quarter turn on."""
    noon = 180 if body.pole > 0 else 0
    half_step = sky.azimuth_step / 2
    bearings = (noon + half_step, noon + 90 + half_step)
    numbered = _numbered_step(sky.altitude_step)
    for altitude in multiples(numbered, numbered, TOP_ALTITUDE):
        number = body.text(f"{altitude:g}", SMALL)
        choices = (along_parallel(sky.chart, number, altitude, bearing) for bearing in bearings)
        canvas.place("labels", chain.from_iterable(choices), sky.field, counted=False)


def _number_azimuths(canvas: Canvas, body: Body, sky: LocalSky) -> None:
    """They keep off the horizon, which must not break for them."""
    horizon = canvas.lines_of("horizon")
    letters = dict(zip(CARDINAL_AZIMUTHS, CARDINAL_LETTERS[body.language]))
    for azimuth in NUMBERED_AZIMUTHS:
        number = body.text(letters.get(azimuth, str(azimuth)), SMALL)
        choices = (along_parallel(sky.chart, number, altitude, -azimuth) for altitude in AZIMUTH_NUMBER_ALTITUDES)
        off_horizon = (label for label in chain(*choices) if not horizon.intersects(label.region(canvas.clearance)))
        canvas.place("labels", off_horizon, sky.field, counted=False)


def _draw_zenith(canvas: Canvas, sky: LocalSky) -> None:
    if sky.chart.shows(NORTH):
        zenith = complex(sky.chart.project(NORTH))
        canvas.draw("azimuths", circle(ZENITH_RADIUS + canvas.sheet.line_width, zenith), fine=True)


def plate(body: Body, site: Site) -> Part:
    latitude = site.latitude
    canvas = body.pierced_canvas()
    sky = LocalSky.of(body, latitude)
    _draw_title(canvas, body, site)
    _draw_common_lines(canvas, body)
    _draw_horizon(canvas, sky)
    _draw_almucantars(canvas, sky)
    _draw_azimuths(canvas, sky)
    _draw_twilights(canvas, sky)
    draw_unequal_hours(canvas, body, latitude)
    _number_almucantars(canvas, body, sky)
    _number_azimuths(canvas, body, sky)
    _draw_zenith(canvas, sky)
    canvas.cut("outline", body.plate_shape())
    return canvas.part("plate", joints=CUT_LAYERS)
