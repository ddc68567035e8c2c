"""Apparent places of the Sun, Moon, planets and navigational stars, from ephem."""

import math
from dataclasses import dataclass

import ephem
import ephem.stars

from plateplot.errors import unknown
from plateplot.geometry.arrays import Array
from plateplot.sphere.vectors import vector

EPHEM_DAY_OF_J2000 = 36525.0
KM_IN_AN_AU = ephem.meters_per_au / 1000
SECONDS_A_DAY = 86400.0
WANDERERS = ("Sun", "Moon", "Mercury", "Venus", "Mars", "Jupiter", "Saturn")
FAR_AWAY = 1e15


@dataclass(frozen=True, eq=False)
class Place:
    """From the Earth's centre, on the true equator and equinox of the date."""

    direction: Array
    km: float

    @property
    def position(self) -> Array:
        return self.direction * self.km


def body_named(name: str) -> str:
    known = {each.lower(): each for each in (*WANDERERS, *ephem.stars.stars)}
    if name.strip().lower() not in known:
        raise unknown("body", name, known.values())
    return known[name.strip().lower()]


def usual_delta_t(days: float) -> float:
    """Seconds by which ephem takes terrestrial time to lead universal time."""
    return float(ephem.delta_t(days + EPHEM_DAY_OF_J2000))


def place_of(name: str, days: float, delta_t: float | None = None) -> Place:
    """At a universal time. ephem adds its own ΔT, so another one is given to it as a shift of the date."""
    shift = 0.0 if delta_t is None else (delta_t - usual_delta_t(days)) / SECONDS_A_DAY
    body = getattr(ephem, name)() if name in WANDERERS else ephem.star(name)
    body.compute(days + shift + EPHEM_DAY_OF_J2000)
    km = body.earth_distance * KM_IN_AN_AU if name in WANDERERS else FAR_AWAY
    return Place(vector(math.degrees(body.g_dec), math.degrees(body.g_ra)), km)


def apparent_sidereal_angle(days: float) -> float:
    """At Greenwich."""
    observer = ephem.Observer()
    observer.date = days + EPHEM_DAY_OF_J2000
    return math.degrees(observer.sidereal_time())
