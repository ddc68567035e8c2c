"""What each element hands on to those that are drawn within it."""

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from plateplot.geometry.affine import Affine
from plateplot.inputs.svg.document import Element
from plateplot.inputs.svg.lengths import Viewport
from plateplot.inputs.svg.shapes import Clip
from plateplot.inputs.svg.style import Style


class Purpose(Enum):
    PICTURE = auto()
    CLIP = auto()
    MASK = auto()
    BOX = auto()
    """Only the geometry counts: no paint, markers or clips."""


class Place(NamedTuple):
    """Most of its fields become those of a `Shape`."""

    transform: Affine
    style: Style
    """The parent's."""
    viewport: Viewport
    layer: str = ""
    clip: Clip | None = None
    opacity: float = 1.0
    """Of all its groups together."""
    hides_from: int = 0
    purpose: Purpose = Purpose.PICTURE
    is_copy: bool = False
    is_marker: bool = False

    def within(self, transform: Affine) -> "Place":
        """With a further transform, which acts first."""
        return self._replace(transform=self.transform.after(transform))


class Contents(NamedTuple):
    """The children of one element, and where they go."""

    holder: Element
    children: Iterable[Element]
    place: Place
