"""Finds the room on a map where its cartouche and insets hide least. Lengths are in mm.

A grid of cells is laid over the subject and well beyond it. Each cell has a cost for being hidden: little for open sea,
more for land, much for a coast, and very much for the subject itself. A table of running sums gives the cost of any
box in four lookups, so every place along the frame can be tried, for each of several scales and shifts of the map.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from plateplot.geometry.arcs import dot, unit
from plateplot.geometry.arrays import Floats, Indices, Mask, Points
from plateplot.geometry.box import Box

CELLS = 220
"""Along the grid's longer side."""
STEPS_ALONG_A_SIDE = 21
_ROUND_A_SQUARE = np.outer(1j ** np.arange(4), 1 + 1j * np.linspace(-1, 1, STEPS_ALONG_A_SIDE)[:-1]).ravel()
"""Points along the sides of the square from −1 − i to 1 + i."""
ALL_BUT_ROUNDING = 0.99
"""Of the spacing, so that a box which stands exactly that far from another does not count as too near."""
SHIFTS = (0, -0.5, 0.5, -1, 1)
"""As shares of the room that the subject leaves to either side."""

# These costs were chosen by eye. The first three are of a mm².
COST_OF_THE_SUBJECT = 1.0
COST_OF_A_COAST = 0.025
COST_OF_LAND = 0.002
COST_OF_NO_CORNER = 6.0
COST_OF_SHIFTING = 40.0
"""The subject by the whole of the frame's shorter side."""
COST_OF_SHRINKING = 200.0
"""For each factor of e in the scale."""
COST_OF_THE_WRONG_SIDE = 3.0
COST_OF_OVERLAPPING = 1e6


class Wish(NamedTuple):
    """A box that wants a place."""

    size: complex
    """Its width and height."""
    toward: complex
    """The unit direction, from the middle of the map, in which it had best lie."""


class Fitting(NamedTuple):
    cost: float
    mm_per_metre: float
    middle: complex
    """Of the frame, in metres on the projection's plane."""
    boxes: list[Box]
    """About the middle of the frame, in the order of the wishes."""


@dataclass(frozen=True, eq=False)
class Costs:
    """Of hiding each part of a box of the projection's plane, which is in metres."""

    box: Box
    cell: float
    sums: Floats
    """Of all the cells below and to the left of each corner."""

    @classmethod
    def over(cls, box: Box, kinds: Callable[[Points], tuple[Mask, Mask]], subject: Points, margin: float) -> "Costs":
        """`kinds` tells which points are land, and which are the subject's. Its outline has a margin, in metres."""
        cell = max(box.width, box.height) / CELLS
        middles = np.add.outer(np.arange(box.left, box.right, cell), 1j * np.arange(box.bottom, box.top, cell))
        middles += cell * (0.5 + 0.5j)
        is_land, is_subject = (each.reshape(middles.shape) for each in kinds(middles.ravel()))
        on_outline, _, _ = np.histogram2d(
            (subject.real - box.left) / cell,
            (subject.imag - box.bottom) / cell,
            middles.shape,
            [(0, n) for n in middles.shape],
        )
        is_subject = _spread(is_subject | (on_outline > 0), max(1, round(margin / cell)))
        is_coast = _spread(is_land, 1) & ~is_land
        costs = COST_OF_THE_SUBJECT * is_subject + COST_OF_A_COAST * is_coast + COST_OF_LAND * is_land
        return cls(box, cell, np.pad(costs.cumsum(axis=0).cumsum(axis=1), (1, 0)))

    def of(self, lower_lefts: Points, size: complex) -> Floats:
        """For boxes of one size. All is in metres, and the costs are of square metres."""
        corner = complex(self.box.left, self.box.bottom)
        columns, rows = self.sums.shape

        def indices(points: Points) -> tuple[Indices, Indices]:
            cells = np.round((points - corner) / self.cell)
            return np.clip(cells.real.astype(int), 0, columns - 1), np.clip(cells.imag.astype(int), 0, rows - 1)

        left, bottom = indices(lower_lefts)
        right, top = indices(lower_lefts + size)
        cells = self.sums[right, top] - self.sums[left, top] - self.sums[right, bottom] + self.sums[left, bottom]
        return np.asarray(cells * self.cell**2)


def _spread(mask: Mask, cells: int) -> Mask:
    for _ in range(cells):
        padded = np.pad(mask, 1)
        mask = mask | padded[2:, 1:-1] | padded[:-2, 1:-1] | padded[1:-1, 2:] | padded[1:-1, :-2]
    return mask


@dataclass(frozen=True)
class Room:
    """A frame of one size, to be laid over a subject."""

    costs: Costs
    subject: Box
    """In metres."""
    frame: Box
    """About the origin."""
    margin: float
    """From the subject to the frame."""
    spacing: float
    """From a box to the frame, and to another box."""

    def best(self, scales: list[float], wishes_at: Callable[[float], list[Wish]], may_shift: bool) -> Fitting:
        """The scales are in mm for a metre, the largest first."""
        best = None
        for scale in scales:
            shrinking = COST_OF_SHRINKING * np.log(scales[0] / scale)
            if best and shrinking > best.cost:
                break
            wishes = wishes_at(scale)
            for shift in self._shifts(scale) if may_shift else [0j]:
                middle = self.subject.center - shift / scale
                hiding, boxes = self._placed(wishes, scale, middle)
                cost = shrinking + hiding + COST_OF_SHIFTING * abs(shift) / min(self.frame.width, self.frame.height)
                if best is None or cost < best.cost:
                    best = Fitting(cost, scale, middle, boxes)
        assert best
        return best

    def _shifts(self, scale: float) -> Iterator[complex]:
        across = max((self.frame.width - scale * self.subject.width) / 2 - self.margin, 0)
        up = max((self.frame.height - scale * self.subject.height) / 2 - self.margin, 0)
        return (complex(right * across, above * up) for right, above in product(SHIFTS, SHIFTS))

    def _placed(self, wishes: list[Wish], scale: float, middle: complex) -> tuple[float, list[Box]]:
        """Each in turn takes the cheapest place along the frame that the others have left."""
        total = 0.0
        boxes: list[Box] = []
        for size, toward in wishes:
            reach = complex(self.frame.width, self.frame.height) / 2 - size / 2 - self.spacing * (1 + 1j)
            centers = reach.real * _ROUND_A_SQUARE.real + 1j * reach.imag * _ROUND_A_SQUARE.imag
            centers = np.append(centers, self._next_to(boxes, size, reach))
            costs = self.costs.of(middle + (centers - size / 2) / scale, size / scale) * scale**2
            is_corner = np.isclose(np.abs(centers.real), reach.real) & np.isclose(np.abs(centers.imag), reach.imag)
            costs += COST_OF_NO_CORNER * ~is_corner
            costs += COST_OF_THE_WRONG_SIDE * (1 - dot(unit(centers), np.asarray(toward))) / 2
            for box in boxes:
                apart = centers - box.center
                least = (size + complex(box.width, box.height)) / 2 + ALL_BUT_ROUNDING * self.spacing * (1 + 1j)
                costs += COST_OF_OVERLAPPING * ((np.abs(apart.real) < least.real) & (np.abs(apart.imag) < least.imag))
            total += float(costs.min())
            boxes.append(Box.about(complex(centers[np.argmin(costs)]), size.real, size.imag))
        return total, boxes

    def _next_to(self, boxes: list[Box], size: complex, reach: complex) -> Points:
        """The centres along the frame at which a box would stand right beside one of the others."""
        centers = []
        for box, side in product(boxes, (-1, 1)):
            x = box.center.real + side * ((box.width + size.real) / 2 + self.spacing)
            y = box.center.imag + side * ((box.height + size.imag) / 2 + self.spacing)
            if abs(x) <= reach.real:
                centers += [complex(x, reach.imag), complex(x, -reach.imag)]
            if abs(y) <= reach.imag:
                centers += [complex(reach.real, y), complex(-reach.real, y)]
        return np.array(centers, complex)
