"""The dots that stand for stars. The sizes were chosen by eye."""

from dataclasses import dataclass

import numpy as np

from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths
from plateplot.geometry.shapes import disc, stamped

MOST_MAGNITUDES = 6.5
"""A star that outshines the faintest by more than this is drawn no larger."""
SMALLEST_IN_LINES = 1.35

# A dot's diameter in mm at a growth of 1 is a quadratic in the magnitudes by which its star outshines the faintest.
SMALLEST = 0.3
PER_MAGNITUDE = 0.2
PER_SQUARE_MAGNITUDE = 0.022


@dataclass(frozen=True)
class DotScale:
    """A dot's diameter by half magnitudes."""

    faintest: float
    """The magnitude that gets the smallest dot."""
    line_width: float
    growth: float
    """A factor on all the diameters, for the size of the plate."""
    smallest_in_lines: float = SMALLEST_IN_LINES

    def diameters(self, magnitudes: Floats) -> Floats:
        """In mm, to the outside of the ink."""
        brighter = np.clip(np.round(2 * (self.faintest - magnitudes)) / 2, 0, MOST_MAGNITUDES)
        smallest = max(self.smallest_in_lines * self.line_width, SMALLEST * self.growth)
        return smallest + self.growth * (PER_MAGNITUDE * brighter + PER_SQUARE_MAGNITUDE * brighter**2)

    def dots(self, points: Points, magnitudes: Floats) -> Paths:
        """A filled dot at each point."""
        diameters = self.diameters(magnitudes)
        dots = []
        for diameter in np.unique(diameters):
            dots.append(stamped(disc(diameter, self.line_width), points[diameters == diameter]))
        return Paths.joined(dots)
