"""Lunar sights as a perfect sextant would read them, made with Skyfield and its own ΔT. Angles are in degrees."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache

import numpy as np

from tests.support.ephemeris import seen_from, semi_diameter, timescale

BODIES = ("Sun", "Sun", "Venus", "Mars", "Jupiter", "Regulus", "Antares")
J2000 = datetime(2000, 1, 1, 12)
TRIES_FOR_EACH = 12


def refraction(apparent, celsius, hectopascals):
    """From the air's refractivity and the height of a uniform atmosphere, as a series in the tangent. Above 5° only."""
    kelvin = 273.15 + celsius
    refractivity = 2.926e-4 * hectopascals / 1013.25 * 273.15 / kelvin
    height = 0.001254 * kelvin / 273.15
    tangent = 1 / np.tan(np.radians(apparent))
    first = (1 - height) * tangent - (height - refractivity / 2) * tangent**3
    return np.degrees(refractivity * (first + 2.2 * height**2 * tangent**5))


def direction(altitude, azimuth):
    up = np.radians(altitude)
    around = np.radians(azimuth)
    return np.stack([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)], axis=-1)


def angle_between(one, other):
    return np.degrees(2 * np.arcsin(np.linalg.norm(one - other, axis=-1) / 2))


@dataclass
class Disc:
    """A body as it would be seen without air."""

    altitude: float
    azimuth: float
    radius: float

    def lifted(self, air, rim=None):
        """The apparent altitudes and directions of its centre, or of so many points of its rim."""
        points = direction(self.altitude, self.azimuth)[None]
        if rim and self.radius:
            around = np.linspace(0, 2 * np.pi, rim, endpoint=False)[:, None]
            upward = direction(self.altitude + 90, self.azimuth)
            sideways = direction(0, self.azimuth + 90)
            radius = np.radians(self.radius)
            points = np.cos(radius) * points + np.sin(radius) * (upward * np.cos(around) + sideways * np.sin(around))
        airless = np.degrees(np.arcsin(points[:, 2]))
        apparent = airless
        for _ in range(6):
            apparent = airless + refraction(apparent, *air)
        return apparent, direction(apparent, np.degrees(np.arctan2(points[:, 1], points[:, 0])))


@dataclass(eq=False)
class Sight:
    moment: datetime
    """UT1."""
    position: tuple
    body: str
    moon: Disc
    other: Disc
    air: tuple
    """Degrees Celsius and hectopascals."""

    @property
    def known(self):
        """What the navigator knows beside his readings."""
        return {"body": self.body, "temperature": self.air[0], "pressure": self.air[1], "near": self.moment.date()}

    @property
    def local_time(self):
        return (self.moment + timedelta(hours=self.position[1] / 15)).time()

    def centers(self):
        """The apparent distance and the two altitudes."""
        (moon_altitude,), moon = self.moon.lifted(self.air)
        (body_altitude,), other = self.other.lifted(self.air)
        return angle_between(moon, other).item(), moon_altitude, body_altitude

    def between_limbs(self, far=False):
        """Each point of each rim is refracted by itself."""
        _, moon = self.moon.lifted(self.air, rim=240)
        _, other = self.other.lifted(self.air, rim=240)
        gaps = angle_between(moon[:, None], other)
        return gaps.max() if far else gaps.min()

    def limbs_of(self, disc):
        """The altitudes of its lower and upper limb."""
        altitudes, _ = disc.lifted(self.air, rim=2)
        return altitudes.min(), altitudes.max()

    def _time(self, hours=0.0):
        return timescale().ut1_jd(2451545 + (self.moment - J2000) / timedelta(days=1) + np.asarray(hours) / 24)

    def body_parallax(self):
        return _parallax(seen_from(None, self.body, self._time()))

    def almanac(self, hours=0.0):
        """The distance from the Earth's centre, and the Moon's parallax and semi-diameter, so long after the sight."""
        time = self._time(hours)
        moon = seen_from(None, "Moon", time)
        distance = moon.separation_from(seen_from(None, self.body, time)).degrees
        return distance, _parallax(moon), semi_diameter("Moon", moon)


@cache
def sights(count, years=(2020, 2030), lowest=10, latitudes=(-60, 60)):
    """Seeded, with distances of 20° to 120°. Several times are tried at once, for speed."""
    random = np.random.default_rng(count)
    found = []
    for number in range(count):
        body = BODIES[number % len(BODIES)]
        air = random.uniform(-5, 30), random.uniform(990, 1030)
        while len(found) == number:
            position = random.uniform(*latitudes), random.uniform(-180, 180)
            days = 365.25 * (random.uniform(*years, TRIES_FOR_EACH) - 2000)
            time = timescale().ut1_jd(2451545 + days)
            moons, others = (_discs(position, name, time) for name in ("Moon", body))
            for day, moon, other in zip(days, moons, others):
                apart = angle_between(direction(moon.altitude, moon.azimuth), direction(other.altitude, other.azimuth))
                if lowest < min(moon.altitude, other.altitude) and 20 < apart < 120:
                    found.append(Sight(J2000 + timedelta(days=day), position, body, moon, other, air))
                    break
    return found


def _parallax(seen):
    return np.degrees(np.arcsin(6378.137 / seen.distance().km))


def _discs(position, name, time):
    seen = seen_from(position, name, time)
    altitudes, azimuths, _ = seen.altaz()
    return [Disc(*each) for each in zip(altitudes.degrees, azimuths.degrees, semi_diameter(name, seen))]
