"""The centre and sweep of a G2 or G3, as a controller finds them.

Points are complex numbers in the arc's own plane, in mm. `sense` is 1 for anticlockwise, as seen from the positive end
of the third axis.
"""

import cmath
import math
from typing import NamedTuple

from plateplot.controllers.gcode.rules import Error, Rules
from plateplot.controllers.reading import Refused

NO_LENGTH = 1e-9


class Plane(NamedTuple):
    axes: tuple[str, ...]
    """The two that span it, and then the one about which arcs turn."""
    offsets: tuple[str, ...]
    """The letters of a centre along the first two."""


PLANES: dict[float, Plane] = {
    17: Plane(("X", "Y", "Z"), ("I", "J")),
    18: Plane(("Z", "X", "Y"), ("K", "I")),
    19: Plane(("Y", "Z", "X"), ("J", "K")),
}


def center_from_radius(start: complex, end: complex, radius: float, sense: int, rules: Rules) -> complex:
    """A negative radius asks for the longer of the two arcs."""
    half_chord = (end - start) / 2
    reach = abs(half_chord)
    if reach < NO_LENGTH:
        raise Refused(rules.cite("no arc of radius R ends where it starts", Error.INVALID_TARGET))
    if abs(radius) < reach - rules.radius_shortfall:
        raise Refused(rules.cite("no arc of radius R joins these ends", Error.ARC_RADIUS))
    to_the_left = math.sqrt(max(radius**2 - reach**2, 0)) * sense * math.copysign(1, radius)
    return start + half_chord + 1j * half_chord / reach * to_the_left


def sweep_between(start: complex, end: complex, center: complex, sense: int) -> float:
    """In radians, from 0 to less than a full turn."""
    if abs(start - center) < NO_LENGTH:
        raise Refused("an arc has no radius")
    return sense * cmath.phase((end - center) / (start - center)) % math.tau


def chord_count(radius: float, sweep: float, sag: float) -> int:
    """A chord of angle θ on a radius r sags by at most rθ²/8."""
    return max(math.ceil(abs(sweep) * math.sqrt(radius / (8 * sag))), 1)
