"""The universal plate: the sky seen from the equinox, with the equator's net and over it the ecliptic's.

The ecliptic's net is drawn as the equator's is, and then turned by the obliquity.
"""

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.grid import meridian_gap
from plateplot.drafting.rings import ring_numbers
from plateplot.drawing import CUT_LAYERS, Part
from plateplot.geometry.fills import flanks, styled
from plateplot.geometry.regions import inside, round_region
from plateplot.geometry.shapes import circle, polar
from plateplot.plates.astrolabe.body import Body, Lettering
from plateplot.plates.astrolabe.numerals import from_the_level
from plateplot.plates.astrolabe.zodiac import middle_of_sign
from plateplot.sky.words import SYMBOLS
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import meridian, parallel
from plateplot.sphere.graticule import graticule
from plateplot.sphere.vectors import local_axes, vector

# In degrees.
FINE_STEP = 5
COARSE_STEP = 10
MERIDIAN_STOPS = 10
"""Meridians end on a parallel that is a multiple of this."""
ECLIPTIC_STEP = 15
NUMBERED_STEP = 10

# In mm.
RADIUS_FOR_FINE_STEP = 50
FLANKS_INSET = 0.2
"""The ecliptic's flanks end this far within the frame."""

# In units.
SYMBOL_OFFSET = 3.2
"""From the ecliptic."""
NUMBER_HEIGHT = 1.7

NUMBER_BAND = 2.1
"""Its width, in heights of the numbers."""
SYMBOL_LETTERING = Lettering(3.0)


def _draw_equators_net(canvas: Canvas, chart: Chart, radius: float) -> None:
    step = FINE_STEP if radius > RADIUS_FOR_FINE_STEP else COARSE_STEP
    net = graticule(chart, step, meridian_gap(canvas.sheet.line_width), stops=MERIDIAN_STOPS)
    canvas.draw("graticule", chart.circles(net.circles()), fine=True)
    canvas.draw("frame", circle(radius), breaks=False)


def _draw_ecliptics_net(canvas: Canvas, chart: Chart, radius: float, tilt: complex) -> None:
    """Dashed, but for the ecliptic itself, which is heavy."""
    line_width = canvas.sheet.line_width
    net = graticule(chart, ECLIPTIC_STEP, meridian_gap(line_width))
    # The lines at 0° are the two diameters, and the meridians at 90° lie on the frame.
    curves = [line for value, line in (*net.parallels.items(), *net.meridians.items()) if abs(value) not in (0, 90)]
    net_and_axis = chart.circles(curves) + chart.circles([meridian(0)])
    canvas.draw("zodiac", styled(net_and_axis, "dashed", line_width).moved(times=tilt))
    ecliptic = chart.circles([parallel(0)]).moved(times=tilt)
    canvas.draw("ecliptic", ecliptic)
    canvas.draw("rim", inside(flanks(ecliptic, line_width), round_region(radius - FLANKS_INSET)))


def _letter_signs(canvas: Canvas, body: Body, chart: Chart, tilt: complex) -> None:
    """The near half of the zodiac is lettered above the ecliptic. The far half falls on it, and is lettered below."""
    offset = 1j * SYMBOL_OFFSET * body.unit
    for sign, symbol in enumerate(SYMBOLS):
        longitude = middle_of_sign(sign)
        if 90 < longitude < 270:
            place = complex(chart.project(vector(0, 180 - longitude))) - offset
        else:
            place = complex(chart.project(vector(0, longitude))) + offset
        canvas.write("labels", body.text(symbol, SYMBOL_LETTERING).at(place * tilt, body.obliquity))


def _number_rim(canvas: Canvas, body: Body, radius: float) -> None:
    """Between the net, of that radius, and the circle from which the rete's outer ring covers the plate."""
    numbers = [(from_the_level(angle), angle) for angle in range(0, 360, NUMBERED_STEP)]
    ring_numbers(canvas, numbers, (radius + body.chart.radius) / 2, body.text_height(NUMBER_HEIGHT))
    canvas.draw("frame", circle(body.chart.radius), breaks=False)


def universal_plate(body: Body) -> Part:
    canvas = body.pierced_canvas()
    radius = body.chart.radius - NUMBER_BAND * body.text_height(NUMBER_HEIGHT)
    chart = Chart.sized(body.chart.projection, local_axes(0, 0), radius, 90)
    tilt = polar(1, body.obliquity)
    _draw_equators_net(canvas, chart, radius)
    _draw_ecliptics_net(canvas, chart, radius, tilt)
    _letter_signs(canvas, body, chart, tilt)
    _number_rim(canvas, body, radius)
    canvas.cut("outline", body.plate_shape())
    return canvas.part("universal", joints=CUT_LAYERS)
