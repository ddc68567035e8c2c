"""The rule and the alidade. Their arms lie on opposite sides, so that both reading edges run through the pivot."""

import numpy as np
import shapely
from shapely.affinity import translate

from plateplot.drafting.canvas import Canvas
from plateplot.drawing import CUT_LAYERS, Part
from plateplot.geometry.arrays import Points
from plateplot.geometry.box import Box
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import Region, box_region, grown, polygon, round_region
from plateplot.geometry.shapes import circle, rectangle
from plateplot.lettering.scales import finest_step, least_gap, ranked
from plateplot.plates.astrolabe.body import Body, Lettering
from plateplot.plates.astrolabe.numerals import signed

SIDES = (1, -1)
"""What the right arm is multiplied by, to give itself and the left."""

# In units.
ARM_REACH = 98
ARM_WIDTH = 8
SLOT_DISTANCE = 62
"""From the pivot."""
SIGHT_DISTANCE = 45
"""From the pivot along the arm, to where a sight is cut from the stock beside it."""

# In widths of the arm.
OGEE_LENGTH = 2.2
OGEE_SLOPE = 0.4
OGEE_WAVE = 0.3
"""The ogee's straight slope and twice its wave add up to the whole width."""
HUB_RADIUS = 1.15
SCALE_START = 1.5
"""From the pivot, so that the scale is clear of the hub."""
PLAIN_TICK = 0.2
TICKS_BY_DEGREES: dict[float, float] = {5: 0.3, 10: 0.42}
NUMBER_OFFSET = 0.66
"""From the reading edge."""
SIGHT_HEIGHT = 1.5

# In mm.
LEAST_ARM_WIDTH = 7.0
LEAST_HUB_WALL = 3
"""Round the pivot hole."""
HUB_FILLET = 0.8
OUTER_RING_INSET = 1.2
"""Of the hub's ornament, from its edge."""
INNER_RING_INSET = 0.4
"""Of the hub's ornament, from halfway between its edge and the pivot hole."""
SIGHT_HOLE_DIAMETER = 1.6
SIGHT_CORNER = 1
"""The radius of a sight's upper corners."""
SIGHT_GAP = 6
"""Between the arm and the tenon of the sight that is cut beside it."""

OGEE_POINTS = 25
DECLINATION_STEPS = (1, 2, 5)
NUMBERED_DECLINATIONS = 10
NUMBER_LETTERING = Lettering(1.7)


def _arm_width(body: Body) -> float:
    return max(ARM_WIDTH * body.unit, LEAST_ARM_WIDTH)


def _right_arm(reach: float, width: float) -> Points:
    """Its corners: out along the reading edge on the x axis, and back from the tip by an ogee."""
    share = np.linspace(0, 1, OGEE_POINTS)
    along = reach - OGEE_LENGTH * width * share
    across = width * (OGEE_SLOPE * share + OGEE_WAVE * (1 - np.cos(np.pi * share)))
    return np.concatenate([[0], along + 1j * across, [1j * width]])


def _draw_arms(canvas: Canvas, body: Body) -> None:
    """The outline of both arms and their hub, and two rings on the hub."""
    width = _arm_width(body)
    hub = max(HUB_RADIUS * width, body.pivot_radius + LEAST_HUB_WALL)
    outer_ring = circle(hub - OUTER_RING_INSET)
    inner_ring = circle((hub + body.pivot_radius) / 2 - INNER_RING_INSET)
    canvas.draw("ornament", outer_ring + inner_ring)
    arm = _right_arm(ARM_REACH * body.unit, width)
    whole = shapely.union_all([polygon(arm), polygon(-arm), round_region(hub)])
    canvas.cut("outline", grown(grown(whole, HUB_FILLET), -HUB_FILLET))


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
        for distance, radius in zip(polar_distances, radii):
            if distance % NUMBERED_DECLINATIONS == 0:
                number = body.text(signed(body.pole * (90 - distance)), NUMBER_LETTERING)
                place = side * (radius + 1j * NUMBER_OFFSET * width)
                canvas.place("labels", [number.at(place, angle)], counted=False)


def rule(body: Body) -> Part:
    """The arms for the front, graduated in declination."""
    canvas = body.pierced_canvas()
    _draw_arms(canvas, body)
    _draw_declinations(canvas, body)
    return canvas.part("rule")


def _sight(arm_width: float, tenon_width: float, thickness: float) -> Region:
    """A vane that stands on the x axis, with its tenon below. When fitted, its y axis is over the reading edge."""
    vane = Box(-arm_width / 2, 0, arm_width, SIGHT_HEIGHT * arm_width)
    rounded = box_region(vane).buffer(-SIGHT_CORNER).buffer(SIGHT_CORNER)
    square_foot = Box(vane.left, 0, vane.right, 2 * SIGHT_CORNER)
    # The tenon is under the middle of the arm, and reaches up into the foot so that they are one piece.
    tenon = Box(tenon_width / 2, -thickness, 3 * tenon_width / 2, SIGHT_CORNER)
    return rounded.union(box_region(square_foot)).union(box_region(tenon))


def alidade(body: Body) -> Part:
    """The arms for the back, with a slot in each, and beside them the two sights that push into the slots."""
    canvas = body.pierced_canvas()
    _draw_arms(canvas, body)
    width = _arm_width(body)
    thickness = body.spec.thickness
    tenon_width = width / 2
    sight = _sight(width, tenon_width, thickness)
    for side in SIDES:
        slot_center = side * (SLOT_DISTANCE * body.unit + 1j * width / 2)
        canvas.draw("holes", rectangle(Box.about(slot_center, thickness, tenon_width)))
        sight_foot = complex(side * SIGHT_DISTANCE * body.unit, width + thickness + SIGHT_GAP)
        canvas.cut("outline", translate(sight, sight_foot.real, sight_foot.imag))
        canvas.draw("holes", circle(SIGHT_HOLE_DIAMETER / 2, sight_foot + 1j * width))
    return canvas.part("alidade", joints=CUT_LAYERS)
