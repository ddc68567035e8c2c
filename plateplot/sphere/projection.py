"""What every projection offers. It works in local axes (east, north, up at the map's centre) on the unit sphere."""

from abc import ABC, abstractmethod

from plateplot.geometry.arrays import Array
from plateplot.sphere.circle import Circle


class Projection(ABC):
    has_seam = False
    """Whether the map is cut open along the meridian opposite its centre."""

    @property
    def limit(self) -> float:
        """The greatest extent, in degrees."""
        return 180.0

    @property
    def reaches_limit(self) -> bool:
        """Whether the limit itself can be drawn."""
        return True

    @abstractmethod
    def forward(self, local: Array) -> Array: ...

    @abstractmethod
    def inverse(self, points: Array) -> Array: ...

    @abstractmethod
    def radius_at(self, rho: Array) -> Array:
        """The distance on the map of a point `rho` radians from the centre along the central meridian."""

    @abstractmethod
    def angle_at(self, radius: Array) -> Array:
        """The inverse of `radius_at`."""

    @abstractmethod
    def keeps_round(self, circle: Circle) -> bool:
        """Whether the circle's image is a circle or a straight line."""
