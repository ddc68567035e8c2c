"""The Earth on the plate: its limb, axis, graticule and coasts, and the ecliptic. Sizes were chosen by eye."""

import math

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.grid import Grid, graduated_in_degrees
from plateplot.earth import atlas
from plateplot.earth.areas import region_on
from plateplot.geometry.arrays import Points, Shapes
from plateplot.geometry.fills import dashed
from plateplot.geometry.generalising import generalised
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import boundary, discs, inside, polygons_of, round_region
from plateplot.geometry.shapes import circles, polar
from plateplot.geometry.steps import multiples
from plateplot.lettering.text import Text
from plateplot.plates.eclipse.disc import Disc
from plateplot.sphere.vectors import separation, vector

EARTH_LAYERS = ("frame", "ecliptic", "axis", "graticule", "labels", "coast")
COAST_COARSENESS = 4
"""The coasts are those of a map so many times smaller, as they are only a background."""

# In line widths.
NARROWEST_BAY = 2
ARM_OF_A_CROSS = 3.5

# In degrees: of latitude, and from the disc's centre.
HIGHEST_CROSS = 70
FARTHEST_FLAT_CROSS = 68

# In mm.
LIMB_WIDTH = 1.2
ECLIPTIC_DASH = 4
ECLIPTIC_GAP = 1.5
LEAST_MESH = 6
"""A finer graticule leaves no crosses ashore."""

AXIS_END = 1.05
"""In radii of the Earth."""
SMALL_TEXT = 0.8
"""As a share of the frame's lettering."""
ECLIPTIC_TRACKING = 0.2
ECLIPTIC_NAME_PLACES = (-0.8, 0.8, -0.6, 0.6, -0.4, 0.4, -0.2, 0.2, 0)
"""On a stereographic disc, in its radii."""

# Places to try, in heights of the small text.
POLE_LETTER_GAPS = (1.2, 3)
ECLIPTIC_NAME_RISES = (0, -1.2, 1.2, -3, 3)


def draw_earth(canvas: Canvas, disc: Disc, frame: Frame, step: float) -> None:
    chart = disc.chart
    if disc.is_flat:
        _draw_surroundings(canvas, disc, frame)
    else:
        canvas.draw("frame", graduated_in_degrees(chart, frame, step), breaks=False)
        _draw_ecliptic(canvas, disc.radius)
        name = _name_of_the_ecliptic(canvas, frame)
        canvas.place("labels", (name.at(share * disc.radius) for share in ECLIPTIC_NAME_PLACES), counted=False)
    grid = Grid.on(canvas, chart, step)
    canvas.draw("graticule", grid.paths(), fine=True)
    limb = Frame(disc.radius, disc.radius, canvas.sheet.line_width)
    grid.number(canvas, limb, on_rim=not disc.is_flat)


def draw_land(canvas: Canvas, disc: Disc, step: float) -> Shapes:
    """Draws the coasts as the pen can show them, and returns the land's polygons.

    So that one pen tells land from sea, the graticule keeps to the sea and leaves only its crossings ashore.
    """
    if not canvas.sheet.wants("coast"):
        return np.array([], object)
    mm_per_degree = math.radians(disc.chart.central_scale)
    detail = atlas.detail_for(mm_per_degree / COAST_COARSENESS)
    gap = NARROWEST_BAY * canvas.sheet.line_width
    land = generalised(region_on(disc.chart, atlas.shapes(detail, "land")), gap)
    canvas.draw("coast", inside(boundary(land), round_region(disc.radius - gap)))
    canvas.spare("coast")
    crosses = discs(_crossings(disc, step), ARM_OF_A_CROSS * canvas.sheet.line_width)
    inland = crosses[shapely.contains(land.buffer(-gap), crosses)]
    canvas.clear(land.difference(shapely.union_all(inland)), ["graticule"])
    return polygons_of(land)


def _crossings(disc: Disc, step: float) -> Points:
    """Those of the graticule that are neither crowded at a pole nor foreshortened at the limb."""
    latitudes = multiples(step, -HIGHEST_CROSS, HIGHEST_CROSS)
    places = vector(*np.meshgrid(latitudes, multiples(step, -180, 180))).reshape(-1, 3)
    if math.radians(step) * disc.chart.central_scale < LEAST_MESH:
        return np.zeros(0, complex)
    farthest = FARTHEST_FLAT_CROSS if disc.is_flat else 90
    return disc.chart.project(places[separation(places, disc.chart.center) < farthest])


def _draw_ecliptic(canvas: Canvas, reach: float) -> None:
    canvas.draw("ecliptic", dashed(lines([-reach], [reach]), ECLIPTIC_DASH, ECLIPTIC_GAP), fine=True)


def _name_of_the_ecliptic(canvas: Canvas, frame: Frame) -> Text:
    return Text("ECLIPTIC", canvas.sheet.height(SMALL_TEXT * frame.text_height), ECLIPTIC_TRACKING)


def _draw_surroundings(canvas: Canvas, disc: Disc, frame: Frame) -> None:
    """Outside a flat disc: the frame without its graduation, the ecliptic, and the Earth's axis."""
    limb = disc.radius + LIMB_WIDTH
    height = canvas.sheet.height(SMALL_TEXT * frame.text_height)
    canvas.draw("frame", circles(disc.radius, limb))
    _, _, *outer_rules = frame.rules
    canvas.draw("frame", Paths.joined(map(frame.edge, outer_rules)), breaks=False)
    _draw_ecliptic(canvas, frame.half_width)

    north = polar(1, 90 - disc.tilt)
    end = AXIS_END * disc.radius
    canvas.draw("axis", lines([limb * north, -limb * north], [end * north, -end * north]))
    for letter, outward in (("N", north), ("S", -north)):
        text = Text(letter, frame.text_height, face="roman")
        canvas.place("labels", (text.at(outward * (end + gap * height), -disc.tilt) for gap in POLE_LETTER_GAPS))

    name = _name_of_the_ecliptic(canvas, frame)
    for side in (1, -1):
        middle = side * (frame.half_width + limb) / 2
        choices = (name.at(middle + 1j * rise * height) for rise in ECLIPTIC_NAME_RISES)
        canvas.place("labels", choices, counted=False)
