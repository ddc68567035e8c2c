"""The Sun, the Moon and the five bright planets, as they are seen at a moment. Times are in days since J2000."""

from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Vectors
from plateplot.sky import ellipsoid
from plateplot.sky.bodies import WANDERERS, place_of
from plateplot.sky.time import precession
from plateplot.specs.earth import EQUATORIAL_KM
from plateplot.sphere.vectors import normalized


class Wanderer(NamedTuple):
    name: str
    """In English."""
    direction: Vectors
    """Apparent, but without refraction."""
    lit: float
    """The share of its disc."""


def wanderers(moment: float, equinox: float, zenith: tuple[float, float] | None = None) -> dict[str, Wanderer]:
    """By name, on the equator and equinox of the second date.

    They are seen from the place whose zenith has that declination and right ascension, or else from the Earth's centre.
    That moves the Moon by up to a degree. Nutation is left in, and is less than 20″.
    """
    eye = np.zeros(3) if zenith is None else ellipsoid.position(*zenith) * EQUATORIAL_KM
    to_equinox = precession(equinox) @ precession(moment).T
    positions = {name: place_of(name, moment).position for name in WANDERERS}
    found = {}
    for name, position in positions.items():
        direction = normalized(position - eye)
        cosine_of_phase = normalized(position - positions["Sun"]) @ direction
        lit = 1.0 if name == "Sun" else float(1 + cosine_of_phase) / 2
        found[name] = Wanderer(name, to_equinox @ direction, lit)
    return found
