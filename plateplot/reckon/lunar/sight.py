"""What the navigator knows of one sight. Angles are in degrees, and times in days since J2000."""

from dataclasses import dataclass
from datetime import time

from plateplot.specs.moon import Lunar
from plateplot.sphere.vectors import wrapped

SECONDS_A_DEGREE = 240
"""Of time, as the Earth turns."""


@dataclass(frozen=True)
class Sight:
    spec: Lunar
    body: str
    distance: float
    """As read."""
    latitude: float
    assumed_longitude: float
    displaced: float = 0.0
    """Added to the longitude, to find what an error in it would cost."""

    def longitude_at(self, days: float) -> float:
        """If the sight was taken then. A known local time leads that of Greenwich by the longitude."""
        if self.spec.local_time is None:
            return self.assumed_longitude + self.displaced
        since_midnight_at_greenwich = 360 * (days + 0.5)
        return float(wrapped(_since_midnight(self.spec.local_time) - since_midnight_at_greenwich + self.displaced))


def _since_midnight(clock: time) -> float:
    seconds = 3600 * clock.hour + 60 * clock.minute + clock.second + clock.microsecond / 1e6
    return seconds / SECONDS_A_DEGREE
