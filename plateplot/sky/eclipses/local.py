"""What one place sees of an eclipse: its local circumstances."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from plateplot.geometry.arrays import Floats, Vectors
from plateplot.sky import ellipsoid
from plateplot.sky.shadow import SPAN, Hours, Radii, Seen, Shadow, hour_of_least
from plateplot.sky.solving import root
from plateplot.sky.time import iso
from plateplot.sphere.vectors import vector

Cone = Literal["penumbra", "umbra"]
LocalKind = Literal["none", "partial", "annular", "total"]
Event = Literal["begins", "central_begins", "maximum", "central_ends", "ends", "sunrise", "sunset"]
AT_THE_HORIZON = ("sunrise", "sunset")

SUNSET_ALTITUDE = -0.83
"""In degrees, of the Sun's centre as its upper limb sets: 16′ of semi-diameter and 34′ of refraction."""
DAYLIGHT_SAMPLES = 200
"""Times between the contacts at which the Sun is looked for: about one a minute."""
MAGNITUDE_DECIMALS = 4


class Contacts(NamedTuple):
    """The hours at which a place enters and leaves a cone."""

    first: float
    last: float


@dataclass(frozen=True, eq=False)
class Local:
    """One place, at sea level, as the shadow passes."""

    shadow: Shadow
    latitude: float
    longitude: float

    @property
    def position(self) -> Vectors:
        return ellipsoid.position(self.latitude, self.longitude)

    def seen(self, hours: Hours) -> Seen:
        return self.shadow.plane(hours).seen(self.position)

    def distance(self, hours: Hours) -> Floats:
        """From the shadow's axis, in Earth radii."""
        return np.abs(self.seen(hours).point - self.shadow.center(hours))

    def radii(self, hour: float) -> Radii:
        """The radii of the cones at the place's own height above the fundamental plane."""
        return self.shadow.radii(hour, self.seen(hour).height)

    def sun_altitude(self, hours: Hours) -> Floats:
        """In degrees, without refraction. The shadow's axis stands for the direction of the Sun."""
        sunward = self.shadow.plane(hours).sunward
        sine = sunward @ vector(self.latitude, self.longitude)
        return np.degrees(np.arcsin(np.clip(sine, -1, 1)))

    @cached_property
    def deepest(self) -> float:
        """The hour of maximum eclipse, taken as that at which the axis passes nearest."""
        return hour_of_least(self.distance)

    def contacts(self, cone: Cone) -> Contacts | None:
        """None if the cone passes by. The Earth casts no shadow here, so a contact may fall in the night."""

        def outside(hour: float) -> float:
            radii = self.radii(hour)
            radius = radii.penumbra if cone == "penumbra" else radii.umbra
            return float(self.distance(hour) - abs(radius))

        if outside(self.deepest) >= 0:
            return None
        return Contacts(root(outside, -SPAN, self.deepest), root(outside, self.deepest, SPAN))

    def magnitude_at(self, hour: float) -> float:
        """The share of the Sun's diameter that is covered. In a total eclipse the Moon's overlap brings it above 1.

        Seen from the place, the penumbra's radius is to scale the sum of the Sun's radius and the Moon's, and the
        umbra's is their difference. So the two add up to the Sun's diameter, and differ by the Moon's.
        """
        penumbra, umbra = self.radii(hour)
        return float((penumbra - self.distance(hour)) / (penumbra + umbra))

    @property
    def diameter_ratio(self) -> float:
        """The Moon's apparent diameter over the Sun's, at maximum."""
        penumbra, umbra = self.radii(self.deepest)
        return float((penumbra - umbra) / (penumbra + umbra))

    def is_sunlit(self, hour: float) -> bool:
        return bool(self.sun_altitude(hour) > SUNSET_ALTITUDE)

    @cached_property
    def events(self) -> dict[Event, float]:
        """Their hours, in order of time; none if the place sees nothing of the eclipse.

        A sunrise or sunset is among them if it falls between the first contact and the last.
        """
        partial = self.contacts("penumbra")
        if partial is None:
            return {}
        events = self._horizon_crossings(partial)
        if not events and not self.is_sunlit(partial.first):
            return {}
        events |= {"begins": partial.first, "maximum": self.deepest, "ends": partial.last}
        central = self.contacts("umbra")
        if central is not None and any(map(self.is_sunlit, central)):
            events |= {"central_begins": central.first, "central_ends": central.last}
        return dict(sorted(events.items(), key=lambda event: event[1]))

    @property
    def kind(self) -> LocalKind:
        if not self.events:
            return "none"
        if "central_begins" not in self.events:
            return "partial"
        return "total" if self.radii(self.deepest).umbra < 0 else "annular"

    @property
    def best_seen(self) -> Event:
        """The maximum, or else the sunrise or sunset at which most of the Sun is covered. There must be events."""
        if self.kind != "partial" or self.is_sunlit(self.deepest):
            return "maximum"
        at_horizon = [event for event in self.events if event in AT_THE_HORIZON]
        return max(at_horizon, key=lambda event: self.magnitude_at(self.events[event]))

    @property
    def central_seconds(self) -> float | None:
        if "central_begins" not in self.events:
            return None
        return 3600 * (self.events["central_ends"] - self.events["central_begins"])

    def circumstances(self) -> dict[str, Any]:
        """The kind, magnitude, times and the Sun's altitudes, under the keys of the JSON report."""
        facts: dict[str, Any] = {"latitude": self.latitude, "longitude": self.longitude, "type": self.kind}
        if not self.events:
            return facts | {"magnitude": 0}
        facts["magnitude"] = rounded_magnitude(self.magnitude_at(self.deepest))
        facts["visible_magnitude"] = rounded_magnitude(self.magnitude_at(self.events[self.best_seen]))
        facts["diameter_ratio"] = round(self.diameter_ratio, MAGNITUDE_DECIMALS)
        for event, hour in self.events.items():
            facts[event] = iso(self.shadow.moment(hour))
        facts["sun_altitude"] = {event: round(float(self.sun_altitude(hour)), 1) for event, hour in self.events.items()}
        seconds = self.central_seconds
        facts["central_duration_s"] = None if seconds is None else round(seconds, 1)
        return facts

    def _horizon_crossings(self, contacts: Contacts) -> dict[Event, float]:
        def above_horizon(hour: float) -> float:
            return float(self.sun_altitude(hour)) - SUNSET_ALTITUDE

        hours = np.linspace(contacts.first, contacts.last, DAYLIGHT_SAMPLES)
        is_up = self.sun_altitude(hours) > SUNSET_ALTITUDE
        crossings: dict[Event, float] = {}
        for before in np.flatnonzero(is_up[:-1] != is_up[1:]):
            event: Event = "sunset" if is_up[before] else "sunrise"
            crossings[event] = root(above_horizon, float(hours[before]), float(hours[before + 1]))
        return crossings


def rounded_magnitude(magnitude: float) -> float:
    """Never exactly 0 or 1, since those part no eclipse from a partial one, and that from a total one."""
    rounded = round(magnitude, MAGNITUDE_DECIMALS)
    if rounded in (0, 1):
        return rounded + math.copysign(10**-MAGNITUDE_DECIMALS, magnitude - rounded)
    return rounded
