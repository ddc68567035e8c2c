"""The screw, washers and nut that make the pivot. Lengths are in mm."""

import math
from typing import NamedTuple


class Fastening(NamedTuple):
    """The sizes that go with one thread."""

    diameter: float
    washer_diameter: float
    washer_thickness: float
    nut_height: float
    is_metric: bool = True

    @property
    def name(self) -> str:
        return f"M{self.diameter:g}" if self.is_metric else f"{self.diameter:g} mm"

    @property
    def head_height(self) -> float:
        return HEAD_IN_DIAMETERS * self.diameter

    def screw_length(self, grip: float) -> float:
        """The shortest stock length that passes through so much, both washers and the whole nut."""
        needed = grip + 2 * self.washer_thickness + self.nut_height + THREAD_BEYOND_NUT
        longer_still = LONG_SCREW_STEP * math.ceil(needed / LONG_SCREW_STEP)
        return next((length for length in SCREW_LENGTHS if length >= needed), longer_still)


METRIC = (
    Fastening(2, washer_diameter=5, washer_thickness=0.3, nut_height=3),
    Fastening(2.5, washer_diameter=6, washer_thickness=0.5, nut_height=3.5),
    Fastening(3, washer_diameter=7, washer_thickness=0.5, nut_height=4),
    Fastening(4, washer_diameter=9, washer_thickness=0.8, nut_height=5),
    Fastening(5, washer_diameter=10, washer_thickness=1, nut_height=5),
    Fastening(6, washer_diameter=12, washer_thickness=1.6, nut_height=6),
    Fastening(8, washer_diameter=16, washer_thickness=1.6, nut_height=8),
    Fastening(10, washer_diameter=20, washer_thickness=2, nut_height=10),
)
"""Plain washers and nylon lock nuts, in the usual sizes of the trade."""
SCREW_LENGTHS = (6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50)
LONG_SCREW_STEP = 10
THREAD_BEYOND_NUT = 0.5
"""So that the nylon grips."""
MOST_PLAY = 0.2
"""Between a metric screw and the hole. With more, the rete would wander by a quarter of a degree."""
ROUNDING = 1e-9

# In diameters of the thread.
HEAD_IN_DIAMETERS = 0.8
"""The height of a pan head."""
WASHER_IN_DIAMETERS = 2.3
WASHER_THICKNESS_IN_DIAMETERS = 0.2
NUT_IN_DIAMETERS = 1.3


def fastening_for(hole: float) -> Fastening:
    """A metric one if the hole suits it, and else one of the hole's own size and the same proportions."""
    for metric in METRIC:
        if 0 <= hole - metric.diameter <= MOST_PLAY + ROUNDING:
            return metric
    washer_thickness = WASHER_THICKNESS_IN_DIAMETERS * hole
    return Fastening(hole, WASHER_IN_DIAMETERS * hole, washer_thickness, NUT_IN_DIAMETERS * hole, is_metric=False)
