"""A plotter's polygon buffer, and the ways in which it is filled."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from plateplot.controllers.hpgl import shapes
from plateplot.controllers.hpgl.coordinates import PERCENT, Coordinates
from plateplot.controllers.hpgl.pen import Step
from plateplot.geometry.arrays import Points

PARALLEL = 3
"""A type of FT, as is the next. Any other is taken for solid."""
CROSSED = 4
USUAL_PEN_THICKNESS = 0.3
"""In mm."""
THINNEST_PEN = 0.1
RIGHT_ANGLE = 90
FINEST_SPACING = 1.0
"""In plotter units."""


class Polygon:
    """Rings of steps in plotter units. The first step of each is not drawn."""

    def __init__(self, *rings: list[Step]) -> None:
        self._rings = list(rings)
        self._ring_is_open = bool(rings)

    def add(self, point: complex, is_drawn: bool) -> None:
        if self._ring_is_open:
            self._rings[-1].append((point, is_drawn))
        else:
            self._rings.append([(point, False)])
            self._ring_is_open = True

    def close_ring(self, is_drawn: bool) -> None:
        if self._ring_is_open:
            first, _ = self._rings[-1][0]
            last, _ = self._rings[-1][-1]
            if first != last:
                self.add(first, is_drawn)
        self._ring_is_open = False

    def edges(self) -> list[Step]:
        return [step for ring in self._rings for step in ring]

    def outlines(self) -> list[Points]:
        """Moves with the pen up that open a ring only lead to it."""
        outlines = []
        for ring in self._rings:
            first_drawn = next((number for number, (_, is_drawn) in enumerate(ring) if is_drawn), 1)
            outlines.append(np.array([point for point, _ in ring[first_drawn - 1 :]]))
        return outlines


class Fill:
    """As IN and DF leave it."""

    def __init__(self, unit: float) -> None:
        self._unit = unit
        self._type = 1
        self._spacing = 0.0
        """In plotter units; 0 for a hundredth of the diagonal from P1 to P2."""
        self._angle = 0.0
        self._pen_thickness = USUAL_PEN_THICKNESS

    @property
    def is_solid(self) -> bool:
        return self._type not in (PARALLEL, CROSSED)

    def set_type(self, numbers: list[float], coordinates: Coordinates) -> None:
        """FT, whose spacing is in user units along X."""
        self._type = int(numbers[0]) if numbers else 1
        if len(numbers) > 1 and not self.is_solid:
            self._spacing = abs(numbers[1] * coordinates.scale.real)
        if len(numbers) > 2 and not self.is_solid:
            self._angle = numbers[2]

    def set_pen_thickness(self, numbers: list[float]) -> None:
        self._pen_thickness = max(numbers[0], THINNEST_PEN) if numbers else USUAL_PEN_THICKNESS

    def lines(
        self, polygon: Polygon, by_winding: bool, coordinates: Coordinates, imply: Callable[[float], None]
    ) -> Iterator[Step]:
        outlines = polygon.outlines()
        if not outlines:
            return
        hatching = partial(shapes.hatching, outlines, by_winding=by_winding, imply=imply)
        if self.is_solid:
            yield from hatching(self._pen_thickness / self._unit, angle=0, solid=True)
            return
        spacing = max(self._spacing or coordinates.diagonal / PERCENT, FINEST_SPACING)
        yield from hatching(spacing, self._angle, solid=False)
        if self._type == CROSSED:
            yield from hatching(spacing, self._angle + RIGHT_ANGLE, solid=False)
