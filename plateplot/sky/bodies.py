"""Apparent places of the Sun, Moon, planets and navigational stars, from ephem.

Times are universal, in days since J2000.
"""

import math
from dataclasses import dataclass

import ephem
import ephem.stars

from plateplot.errors import unknown
from plateplot.geometry.arrays import Vectors
from plateplot.sky.delta_t import usual_delta_t
from plateplot.sphere.vectors import vector

EPHEM_DAY_OF_J2000 = 36525.0
"""ephem counts days from noon on 31 December 1899."""
KM_IN_AN_AU = ephem.meters_per_au / 1000
SECONDS_A_DAY = 86400.0
WANDERERS = ("Sun", "Moon", "Mercury", "Venus", "Mars", "Jupiter", "Saturn")
STAR_KM = 1e15
"""The distance given to every star: so far that it has no parallax."""


@dataclass(frozen=True, eq=False)
class Place:
    """A body as seen from the Earth's centre, on the true equator and equinox of the date."""

    direction: Vectors
    km: float

    @property
    def position(self) -> Vectors:
        """In km."""
        return self.direction * self.km


def body_named(name: str) -> str:
    """ephem's own spelling of a body's name."""
    known = {spelling.lower(): spelling for spelling in (*WANDERERS, *ephem.stars.stars)}
    wanted = name.strip().lower()
    if wanted not in known:
        raise unknown("body", name, known.values())
    return known[wanted]


def place_of(name: str, days: float, delta_t: float | None = None) -> Place:
    """The apparent place of a body. `delta_t` is in seconds, and defaults to the observed or forecast one."""
    if delta_t is None:
        delta_t = usual_delta_t(days)
    ephem_date = days + EPHEM_DAY_OF_J2000
    # ephem always adds its own ΔT, which is a guess from 2018 on, so ours is given to it as a shift of the date.
    ephem_date += (delta_t - ephem.delta_t(ephem_date)) / SECONDS_A_DAY
    if name in WANDERERS:
        body = getattr(ephem, name)()
        body.compute(ephem_date)
        km = body.earth_distance * KM_IN_AN_AU
    else:
        body = ephem.star(name)
        body.compute(ephem_date)
        km = STAR_KM
    return Place(vector(math.degrees(body.g_dec), math.degrees(body.g_ra)), km)


def next_new_moon(days: float) -> float:
    return float(ephem.next_new_moon(days + EPHEM_DAY_OF_J2000) - EPHEM_DAY_OF_J2000)


def apparent_sidereal_angle(days: float) -> float:
    """The right ascension on the meridian of Greenwich, in degrees from the true equinox."""
    observer = ephem.Observer()
    observer.date = days + EPHEM_DAY_OF_J2000
    return math.degrees(observer.sidereal_time())
