"""A sight of the alidade, and the seat that takes it only one way round.

A sight stands across its arm with its hole over the reading edge. Under it are a tenon, which goes into a slot, and a
heel, which goes down beside the arm's other edge. The slot is nearer to that edge than to the reading edge, so the heel
of a reversed sight lands on the arm and holds the tenon out; and the heel is too wide for the slot.

Lengths are in mm, and distances across the arm are from the reading edge.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import Region, box_region, grown, polygon, round_region
from plateplot.geometry.shapes import circle, polar
from plateplot.plates.astrolabe.body import Body
from plateplot.plates.astrolabe.strap import Knot, curve_through

# These are the least sizes, and grow with an instrument whose unit is more than this.
GROWS_FROM_UNIT = 0.9
SLOT_BEGINS = 3.6
SLOT_ENDS = 7.1
SEAT_ENDS = 9.1
HEEL_ENDS = 13.4
SEAT_WALL = 3.2
"""Along the arm, to each side of the slot."""
SEAT_CORNER = 2.4
HEAD_RADIUS = 3.6
"""Of the sight's top, about its hole."""
HEEL_HEIGHT = 2.6
"""Above the arm."""
HOLE_HEIGHT = 7.2
RING_RADIUS = 2.1

HOLE_RADIUS = 0.8
HEEL_PLAY = 0.1
TENON_SHORTFALL = 0.1
"""So that neither the tenon nor the heel scratches the back."""
OVER_THE_SCREW = 2.0
"""The least height of the line of sight above the screw's head."""
SWEEP_LEAVES_HEAD = 25
"""The direction from the hole, in degrees, at which the outline turns from the round top toward the heel."""


@dataclass(frozen=True)
class Sight:
    """Drawn upright, with the arm's face on the x axis and the reading edge at the origin."""

    growth: float
    thickness: float
    hole_height: float

    @classmethod
    def of(cls, body: Body) -> "Sight":
        growth = max(1, body.unit / GROWS_FROM_UNIT)
        screw = body.fastening.washer_thickness + body.fastening.head_height
        return cls(growth, body.spec.thickness, max(growth * HOLE_HEIGHT, screw + OVER_THE_SCREW))

    @property
    def region(self) -> Region:
        head = self.growth * HEAD_RADIUS
        end = self.growth * HEEL_ENDS
        depth = self.thickness - TENON_SHORTFALL
        hole = 1j * self.hole_height
        shoulder = Knot(end + 1j * self.growth * HEEL_HEIGHT, 0)
        sweep = curve_through([Knot(hole + polar(head, SWEEP_LEAVES_HEAD), SWEEP_LEAVES_HEAD - 90), shoulder])
        vane = polygon(np.concatenate([[end, -head, hole - head], sweep]))
        tenon = Box(self.growth * SLOT_BEGINS, -depth, self.growth * SLOT_ENDS, 0)
        heel = Box(self.growth * SEAT_ENDS + HEEL_PLAY, -depth, end, 0)
        return shapely.union_all([vane, round_region(head, hole), box_region(tenon), box_region(heel)])

    @property
    def hole(self) -> Paths:
        return circle(HOLE_RADIUS, 1j * self.hole_height)

    @property
    def marks(self) -> Paths:
        """A ring round the hole, and a plumb line from it that meets the reading edge when the sight is right."""
        radius = self.growth * RING_RADIUS
        return circle(radius, 1j * self.hole_height) + lines([1j * (self.hole_height - radius)], [0])

    def slot(self, distance: float) -> Box:
        """In the right arm, so far from the pivot."""
        half = self.thickness / 2
        return Box(distance - half, self.growth * SLOT_BEGINS, distance + half, self.growth * SLOT_ENDS)

    def seat(self, distance: float) -> Region:
        """The swelling of the right arm round that slot."""
        half = self.thickness / 2 + self.growth * SEAT_WALL
        corner = self.growth * SEAT_CORNER
        block = box_region(Box(distance - half, 0, distance + half, self.growth * SEAT_ENDS))
        return grown(grown(block, -corner), corner)
