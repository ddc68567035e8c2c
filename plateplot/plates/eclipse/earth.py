"""The Earth on the plate: its limb, axis, graticule and coasts, and the ecliptic. Sizes were chosen by eye."""

import math

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.grid import Grid, graduated_in_degrees
from plateplot.earth import atlas
from plateplot.earth.shapes import drawn
from plateplot.geometry.fills import dashed
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.shapes import circles, polar
from plateplot.lettering.text import Text
from plateplot.plates.eclipse.disc import Disc

EARTH_LAYERS = ("frame", "ecliptic", "axis", "graticule", "labels", "coast")
COAST_COARSENESS = 4
"""The coasts are those of a map so many times smaller, as they are only a background."""

# In mm.
LIMB_WIDTH = 1.2
ECLIPTIC_DASH = 4
ECLIPTIC_GAP = 1.5

AXIS_END = 1.05
"""In radii of the Earth."""
SMALL_TEXT = 0.8
"""As a share of the frame's lettering."""
ECLIPTIC_TRACKING = 0.2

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
    grid = Grid.on(canvas, chart, step)
    canvas.draw("graticule", grid.paths(), fine=True)
    limb = Frame(disc.radius, disc.radius, canvas.sheet.line_width)
    grid.number(canvas, limb, on_rim=not disc.is_flat)
    if canvas.sheet.wants("coast"):
        mm_per_degree = math.radians(chart.central_scale)
        detail = atlas.detail_for(mm_per_degree / COAST_COARSENESS)
        canvas.draw("coast", drawn(atlas.lines(detail, "land"), chart))


def _draw_ecliptic(canvas: Canvas, reach: float) -> None:
    canvas.draw("ecliptic", dashed(lines([-reach], [reach]), ECLIPTIC_DASH, ECLIPTIC_GAP), fine=True)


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

    name = Text("ECLIPTIC", height, ECLIPTIC_TRACKING)
    for side in (1, -1):
        middle = side * (frame.half_width + limb) / 2
        choices = (name.at(middle + 1j * rise * height) for rise in ECLIPTIC_NAME_RISES)
        canvas.place("labels", choices, counted=False)
