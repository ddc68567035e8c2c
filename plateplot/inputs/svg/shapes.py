"""What is found by walking the tree: each shape where it is drawn, and what clips it."""

from dataclasses import dataclass
from typing import NamedTuple

from plateplot.geometry.affine import Affine
from plateplot.inputs.svg.document import Element
from plateplot.inputs.svg.lengths import Axis, Length, Viewport
from plateplot.inputs.svg.looks import Look
from plateplot.inputs.svg.outline import Outline
from plateplot.inputs.svg.style import Style


class Shape(NamedTuple):
    element: Element
    outline: Outline
    transform: Affine
    """From its own coordinates to the page's pixels."""
    style: Style
    look: Look
    viewport: Viewport
    layer: str = ""
    clip: "Clip | None" = None
    is_marker: bool = False
    """Whether it is part of one."""
    hides_from: int = 0
    """The number of the first shape that it can hide. In a group that is seen through, that is the group's first."""

    def measured(self, length: Length, axis: Axis = "diagonal") -> float:
        return self.viewport.measured(length, axis, self.style.font_size)

    @property
    def _stroke_scale(self) -> float:
        """About how many of the page's pixels there are to a unit of its stroke's width."""
        if self.style.vector_effect == "non-scaling-stroke":
            return 1.0
        return abs(self.transform.area) ** 0.5

    @property
    def stroke_width(self) -> float:
        """In the page's pixels."""
        return self.measured(self.style.stroke_width) * self._stroke_scale


@dataclass(frozen=True, eq=False)
class Clip:
    """What a clip path, a mask or a viewport lets be seen: the inside of its shapes, within the clip outside it."""

    shapes: list[Shape]
    outer: "Clip | None"
    is_mask: bool = False
    """Then the strokes of its shapes count too, and they are painted in order: the black ones hide."""
