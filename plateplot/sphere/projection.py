"""What every projection offers. It works in local axes (east, north, up at the map's centre) on the unit sphere.

A projection is its formula, and its word on where the world ends and where it is cut open. `Chart` does the clipping.
"""

from abc import ABC, abstractmethod
from typing import ClassVar

from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.geometry.conic import Conic
from plateplot.geometry.paths import Paths
from plateplot.sphere.circle import Circle
from plateplot.sphere.seams import Seam


class Projection(ABC):
    # The formula.

    @abstractmethod
    def forward(self, local: Vectors) -> Points:
        """It may be not a number for a place that does not show."""

    @abstractmethod
    def inverse(self, points: Points) -> Vectors:
        """Not a number beyond the edge, unless that is round."""

    @abstractmethod
    def radius_at(self, rho: Floats) -> Floats:
        """The distance on the map of a point `rho` radians from the centre along the central meridian."""

    @abstractmethod
    def angle_at(self, radius: Floats) -> Floats:
        """The inverse of `radius_at`."""

    # The edge and the seam.

    has_round_edge: ClassVar[bool] = False
    """Whether whatever lies within some distance of the centre is shown as just a disc."""
    spreads_antipode: ClassVar[bool] = False
    """Whether the point opposite the centre has no one image, but becomes the whole rim."""

    @property
    def seam(self) -> Seam | None:
        """Where the sphere is cut open, so that a line which crosses there leaps across the map."""
        return None

    @abstractmethod
    def edge(self, sphere_radius: float, extent: float) -> Paths:
        """The closed line, in mm, beyond which a map of this extent in degrees shows nothing."""

    @abstractmethod
    def extent_to_cover(self, half_width: float, half_height: float) -> float:
        """Degrees from the centre that hold every place whose image lies within such a box. It may say more."""

    @property
    def limit(self) -> float:
        """The greatest extent, in degrees."""
        return 180.0

    @property
    def reaches_limit(self) -> bool:
        """Whether the limit itself can be drawn."""
        return True

    # Exact images of circles, which are given in local axes.

    def keeps_round(self, circle: Circle) -> bool:
        """Whether the image is known to be a circle or a straight line. Any other is tried, or sampled."""
        return False

    def conic(self, circle: Circle) -> Conic | None:
        """The image of the whole circle, in a projection that makes a conic of every one."""
        return None
