"""The rule and the alidade. Their arms lie on opposite sides, so that both reading edges run through the pivot."""

import numpy as np
import shapely
from shapely.affinity import rotate, translate

from plateplot.drafting.canvas import Canvas
from plateplot.drawing import CUT_LAYERS, Part
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import Region, grown, polygon, round_region
from plateplot.geometry.shapes import circle, rectangle
from plateplot.lettering.scales import finest_step, least_gap, ranked
from plateplot.plates.astrolabe.body import Body, Lettering
from plateplot.plates.astrolabe.numerals import signed
from plateplot.plates.astrolabe.sight import Sight

SIDES = (1, -1)
"""What the right arm is multiplied by, to give itself and the left."""

# In units.
ARM_REACH = 98.6
ARM_WIDTH = 8
SLOT_DISTANCE = 71
"""From the pivot. A sight overhangs the reading edge, and here it covers the months' names and no scale."""
SIGHT_DISTANCE = 40
"""From the pivot along the arm, to where a sight is cut from the stock beside it."""

# In widths of the arm.
OGEE_LENGTH = 2.2
OGEE_SLOPE = 0.4
OGEE_WAVE = 0.3
"""The ogee's straight slope and twice its wave add up to the whole width."""
WAIST_WIDTH = 0.45
WAIST_LENGTH = 1.7
"""The arm narrows toward the hub, from so far out."""
SCALE_START = 1.5
"""From the pivot, so that the scale is clear of the hub."""
PLAIN_TICK = 0.2
TICKS_BY_DEGREES: dict[float, float] = {5: 0.3, 10: 0.42}
NUMBER_OFFSET = 0.66
"""From the reading edge."""

# In mm.
LEAST_ARM_WIDTH = 7.0
FILLET = 1.2
RING_INSET = 1.0
"""Of the hub's ornament, from its edge."""
SIGHT_GAP = 6
"""Between the arm and the tenon of the sight that is cut beside it."""

CURVE_POINTS = 49
DECLINATION_STEPS = (1, 2, 5)
NUMBERED_DECLINATIONS = 10
NUMBER_LETTERING = Lettering(1.7)
NUMBER_GAP = 0.8
"""The least space between two numbers, in their heights."""


def _arm_width(body: Body) -> float:
    return max(ARM_WIDTH * body.unit, LEAST_ARM_WIDTH)


def _right_arm(body: Body) -> Region:
    """Its outline runs out along the reading edge on the x axis, and back by an ogee and a waist."""
    width = _arm_width(body)
    share = np.linspace(0, 1, CURVE_POINTS)
    wave = 1 - np.cos(np.pi * share)
    ogee = ARM_REACH * body.unit + width * (-OGEE_LENGTH * share + 1j * (OGEE_SLOPE * share + OGEE_WAVE * wave))
    waist = width * (WAIST_LENGTH * (1 - share) + 1j * (1 - (1 - WAIST_WIDTH) * wave / 2))
    return polygon(np.concatenate([[0], ogee, waist]))


def _draw_arms(canvas: Canvas, body: Body, right_arm: Region) -> None:
    """The outline of both arms and their hub, and a ring on the hub if the washer leaves it in view."""
    hub = body.hub_radius
    if hub - RING_INSET > body.fastening.washer_diameter / 2:
        canvas.draw("ornament", circle(hub - RING_INSET))
    whole = shapely.union_all([right_arm, rotate(right_arm, 180, origin=(0, 0)), round_region(hub)])
    canvas.cut("outline", grown(grown(whole, FILLET), -FILLET))


def _draw_declinations(canvas: Canvas, body: Body) -> None:
    chart = body.chart
    width = _arm_width(body)
    step = finest_step(DECLINATION_STEPS, np.radians(chart.central_scale), least_gap(body.sheet.line_width))
    polar_distances = np.arange(0, 90 + body.obliquity, step)
    radii = np.array([chart.radius_at(distance) for distance in polar_distances])
    clear_of_hub = radii > SCALE_START * width
    polar_distances = polar_distances[clear_of_hub]
    radii = radii[clear_of_hub]
    ticks = lines(radii, radii + 1j * width * ranked(polar_distances, TICKS_BY_DEGREES, PLAIN_TICK))
    for side in SIDES:
        canvas.draw("scale", ticks.moved(times=side), breaks=False)
        angle = 0 if side > 0 else 180
        for distance, radius in zip(polar_distances[::-1], radii[::-1]):
            if distance % NUMBERED_DECLINATIONS == 0:
                number = body.text(signed(body.pole * (90 - distance)), NUMBER_LETTERING)
                label = number.at(side * (radius + 1j * NUMBER_OFFSET * width), angle)
                if canvas.is_free(label.region(NUMBER_GAP * number.height - canvas.clearance)):
                    canvas.write("labels", label)


def rule(body: Body) -> Part:
    """The arms for the front, graduated in declination."""
    canvas = body.pierced_canvas()
    _draw_arms(canvas, body, _right_arm(body))
    _draw_declinations(canvas, body)
    return canvas.part("rule")


def alidade(body: Body) -> Part:
    """The arms for the back, with a slot in each, and beside them the two sights that push into the slots."""
    canvas = body.pierced_canvas()
    sight = Sight.of(body)
    distance = SLOT_DISTANCE * body.unit
    _draw_arms(canvas, body, _right_arm(body).union(sight.seat(distance)))
    for side in SIDES:
        canvas.draw("holes", rectangle(sight.slot(distance)).moved(times=side))
        place = complex(side * SIGHT_DISTANCE * body.unit, _arm_width(body) + sight.thickness + SIGHT_GAP)
        canvas.cut("outline", translate(sight.region, place.real, place.imag))
        canvas.draw("holes", sight.hole.moved(place))
        canvas.draw("ornament", sight.marks.moved(place))
    return canvas.part("alidade", joints=CUT_LAYERS)
