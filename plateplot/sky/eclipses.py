"""Finding a solar eclipse, its path, and what a place sees of it."""

import math
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

import ephem
import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Array
from plateplot.sky import ellipsoid
from plateplot.sky.bodies import EPHEM_DAY_OF_J2000, usual_delta_t
from plateplot.sky.shadow import SPAN, Hours, Shadow, minimum, root
from plateplot.sky.time import iso
from plateplot.sphere.vectors import latitude_longitude, vector

YEARS = (1600, 2200)
LUNATION = 29.53


def _shadow_after(days: float, delta_t: float | None) -> Shadow:
    """Of the next new moon. Its epoch is a whole hour."""
    new_moon = round((ephem.next_new_moon(days + EPHEM_DAY_OF_J2000) - EPHEM_DAY_OF_J2000) * 24) / 24
    return Shadow(new_moon, usual_delta_t(new_moon) if delta_t is None else delta_t)


def eclipse_on(day: date, delta_t: float | None) -> Shadow:
    """The eclipse that is in progress at some time of a day of universal time."""
    if not YEARS[0] <= day.year <= YEARS[1]:
        raise InputError(f"eclipses are computed for {YEARS[0]} to {YEARS[1]}, not for {day.year}")
    day = day.date() if isinstance(day, datetime) else day
    noon, nearest = (day - date(2000, 1, 1)).days, []
    shadow = _shadow_after(noon - 1, delta_t)
    if shadow.touches_earth and day in (shadow.moment(hour).date() for hour in shadow.duration):
        return shadow
    for step in (-LUNATION, LUNATION):
        other = _shadow_after(shadow.epoch + step - 5, delta_t) if step < 0 else shadow
        while not other.touches_earth:
            other = _shadow_after(other.epoch + step - 5, delta_t)
        nearest.append(f"{other.moment(other.greatest):%Y-%m-%d} ({kind_of(other)})")
    raise InputError(f"there is no solar eclipse on {day} (universal time): the nearest are on {' and '.join(nearest)}")


def central_hours(shadow: Shadow, count: int = 1201) -> Array:
    """Hours at which the axis meets the Earth, crowded toward the ends, where the shadow races; none if it misses."""

    def off_earth(hour: float) -> float:
        return 0.5 - float(shadow.ground(shadow.center(hour), hour)[1])

    if off_earth(shadow.greatest) > 0:
        return np.zeros(0)
    first, last = root(off_earth, -SPAN, shadow.greatest) + 1e-9, root(off_earth, shadow.greatest, SPAN) - 1e-9
    return (first + last) / 2 - (last - first) / 2 * np.cos(np.linspace(0, np.pi, count))


def kind_of(shadow: Shadow) -> str:
    hours = central_hours(shadow, 41)
    hours = hours if len(hours) else np.array([shadow.greatest])
    point, height = shadow.seen(shadow.ground(shadow.center(hours), hours)[0], hours)
    umbra = shadow.radii(hours, height)[1]
    if (np.abs(point - shadow.center(hours)) > np.abs(umbra) + 1e-6).all():
        return "partial"
    return "total" if (umbra < 0).all() else "annular" if (umbra > 0).all() else "hybrid"


def limit_of_path(shadow: Shadow, side: int) -> Array:
    """Places that the umbra just grazes, to the north (1) or south (-1) of its way."""
    hours = np.arange(*shadow.duration, 1 / 3600)
    point = shadow.center(hours)
    for _ in range(30):
        places, hit = shadow.ground(point, hours)
        here, height = shadow.seen(places, hours)
        drift = shadow.center(hours + 1e-4) - shadow.center(hours) - (shadow.seen(places, hours + 1e-4)[0] - here)
        earlier, point = point, shadow.center(hours) + side * 1j * unit(drift) * np.abs(shadow.radii(hours, height)[1])
        if np.abs(point - earlier)[hit].max(initial=0) < 1e-9:
            break
    return places[hit & (np.abs(point - earlier) < 1e-6)]


def _path_width(shadow: Shadow, middle: Array) -> float | None:
    """In km, across the path through a place on its central line."""
    limits = [limit_of_path(shadow, side) for side in (1, -1)]
    if min(map(len, limits)) < 2:
        return None
    width = 0.0
    for places in limits:
        along = np.diff(places, axis=0)
        share = np.clip(((middle - places[:-1]) * along).sum(axis=1) / (along**2).sum(axis=1), 0, 1)
        width += 2 * math.asin(np.linalg.norm(places[:-1] + share[:, None] * along - middle, axis=1).min() / 2)
    return round(width * ellipsoid.EQUATORIAL_KM, 1)


@dataclass(frozen=True, eq=False)
class Local:
    """One place in the shadow."""

    shadow: Shadow
    latitude: float
    longitude: float

    def seen(self, hours: Hours) -> tuple[Array, Array]:
        return self.shadow.seen(ellipsoid.position(self.latitude, self.longitude), hours)

    def distance(self, hours: Hours) -> Array:
        """From the shadow's axis."""
        return np.abs(self.seen(hours)[0] - self.shadow.center(hours))

    def radii(self, hour: float) -> tuple[Array, Array]:
        return self.shadow.radii(hour, self.seen(hour)[1])

    def sun_altitude(self, hours: Hours) -> Array:
        return np.degrees(np.arcsin(np.clip(self.shadow.axes(hours)[2] @ vector(self.latitude, self.longitude), -1, 1)))

    @property
    def deepest(self) -> float:
        return minimum(self.distance)

    def contacts(self, cone: int) -> list[float]:
        """With the penumbra (0) or the umbra (1); none if it passes by."""

        def outside(hour: float) -> float:
            return float(self.distance(hour) - abs(self.radii(hour)[cone]))

        deepest = self.deepest
        return [root(outside, -SPAN, deepest), root(outside, deepest, SPAN)] if outside(deepest) < 0 else []

    def circumstances(self) -> dict[str, Any]:
        partial, central, deepest = self.contacts(0), self.contacts(1), self.deepest
        facts: dict[str, Any] = {"latitude": self.latitude, "longitude": self.longitude, "type": "none", "magnitude": 0}
        if not partial or self.sun_altitude(np.linspace(partial[0], partial[1], 200)).max() < -0.83:
            return facts
        outer, inner = map(float, self.radii(deepest))
        # The share of the Sun's diameter that is covered; inside the umbra, the Moon's diameter over the Sun's.
        depth = (outer - (inner if central else float(self.distance(deepest)))) / (outer + inner)
        central = central if self.sun_altitude(deepest) > -0.83 else []
        facts |= {"type": ("total" if inner < 0 else "annular") if central else "partial", "magnitude": round(depth, 4)}
        events = dict(
            zip(("begins", "ends", "maximum", "central_begins", "central_ends"), (*partial, deepest, *central))
        )
        facts |= {name: iso(self.shadow.moment(hour)) for name, hour in events.items()}
        facts["sun_altitude"] = {name: round(float(self.sun_altitude(hour)), 1) for name, hour in events.items()}
        return facts | {"central_duration_s": round(3600 * (central[1] - central[0]), 1) if central else None}


def place_of_greatest(shadow: Shadow) -> Local:
    place = shadow.ground(shadow.center(shadow.greatest), shadow.greatest)[0]
    return Local(shadow, *map(float, latitude_longitude(ellipsoid.vertical_at(place))))


def greatest_eclipse(shadow: Shadow) -> dict[str, Any]:
    local, center, moment = (
        place_of_greatest(shadow),
        complex(shadow.center(shadow.greatest)),
        shadow.moment(shadow.greatest),
    )
    there = local.circumstances()
    width = (
        _path_width(shadow, ellipsoid.position(local.latitude, local.longitude))
        if len(central_hours(shadow, 3))
        else None
    )
    return {
        "tt": iso(moment + timedelta(seconds=shadow.delta_t)).removesuffix("Z"),
        "utc": iso(moment),
        "delta_t": round(shadow.delta_t, 1),
        "type": kind_of(shadow),
        "latitude": round(local.latitude, 4),
        "longitude": round(local.longitude, 4),
        "gamma": round(math.copysign(abs(center), center.imag), 5),
        "magnitude": there["magnitude"],
        "path_width_km": width,
        "central_duration_s": there.get("central_duration_s"),
    }
