"""What a plotter makes of a pair of numbers, by its rotation, scaling points, scale and window.

There are three kinds of coordinates. User units are those of the file. SC maps them on plotter units, by the scaling
points P1 and P2. RO turns plotter units on the bed, about its middle, so that they still count from a corner. The
rules are those of HP-GL/2: P1, P2 and the window keep their numbers through a rotation, and so turn with it.
"""

from typing import NamedTuple

import numpy as np

from plateplot.controllers.reading import Refused
from plateplot.geometry.box import Box
from plateplot.machine.bed import Bed

UNSCALED = 1 + 1j
PERCENT = 100
HIGHEST_PAPER_CODE = 127
FINEST_SCALE = 1e-9
_TURNS = {0: 1 + 0j, 90: 1j, 180: -1 + 0j, 270: -1j}

ISOTROPIC = 1
"""A type of SC, as is the next. In the usual one, 0, X and Y each fill the span from P1 to P2."""
BY_FACTORS = 2


def is_paper_code(numbers: list[float]) -> bool:
    """Whether a PS with these numbers chooses a paper, and gives no size."""
    return not numbers or (len(numbers) == 1 and numbers[0] <= HIGHEST_PAPER_CODE)


class Turn(NamedTuple):
    """Takes plotter units to the bed."""

    times: complex = 1 + 0j
    by: complex = 0j

    def to_bed(self, point: complex) -> complex:
        return point * self.times + self.by

    def from_bed(self, point: complex) -> complex:
        return (point - self.by) / self.times


class Coordinates:
    """As IN leaves them. Lengths are plotter units."""

    def __init__(self, bed: Bed, unit: float) -> None:
        area = bed.reach or bed.paper
        self._limits = Box(area.left / unit, area.bottom / unit, area.right / unit, area.top / unit)
        """Of the pen's reach, before any rotation."""
        self._usual_points = Box(*bed.scaling_points) if bed.scaling_points else None
        self.turn = Turn()
        self.window: Box | None = None
        self._user_range: list[float] = []
        """The numbers of the last SC."""
        self.origin = 0j
        self.scale = UNSCALED
        """Plotter units to a user unit: along X as the real part, along Y as the imaginary."""
        self.set_points([])

    @property
    def is_scaled(self) -> bool:
        return bool(self._user_range)

    @property
    def is_the_files_own(self) -> bool:
        """Whether a user unit is the same on any plotter and any paper."""
        return self._points_are_given or not self.is_scaled

    @property
    def is_guessed(self) -> bool:
        """Whether it scales by points that neither the file nor the profile gives."""
        return self._points_are_guessed and self.is_scaled

    @property
    def diagonal(self) -> float:
        return abs(self.p2 - self.p1)

    def scaled(self, step: complex) -> complex:
        return complex(step.real * self.scale.real, step.imag * self.scale.imag)

    def unscaled(self, step: complex) -> complex:
        return complex(step.real / self.scale.real, step.imag / self.scale.imag)

    def in_user_units(self, point: complex) -> complex:
        return self.unscaled(point - self.origin)

    # The instructions.

    def set_paper(self, numbers: list[float]) -> None:
        """PS. The bed has been chosen by its paper already; a plot's size puts X along its longer side."""
        if is_paper_code(numbers):
            return
        shorter, longer = sorted([*numbers, self._limits.height][:2])
        if shorter <= 0:
            raise Refused("PS needs a length and a width above 0")
        self._limits = Box(0, 0, longer, shorter)
        self._usual_points = self._limits
        self._turn_by(self.turn.times)
        self.window = None
        self.set_points([])

    def rotate(self, numbers: list[float]) -> None:
        angle = numbers[0] if numbers else 0
        if angle not in _TURNS:
            raise Refused("RO takes 0, 90, 180 or 270")
        self._turn_by(_TURNS[int(angle)])

    def _turn_by(self, times: complex) -> None:
        middle = self._limits.center
        turned_middle = complex(middle.imag, middle.real) if times.imag else middle
        self.turn = Turn(times, middle - turned_middle * times)

    def _turned(self, box: Box) -> Box:
        return Box.around(np.array([self.turn.from_bed(corner) for corner in box.corners]))

    def set_points(self, numbers: list[float]) -> None:
        """IP. With only P1 given, P2 follows it."""
        match numbers:
            case []:
                usual = self._turned(self._usual_points or self._limits)
                self.p1, _, self.p2, _ = usual.corners
                self._points_are_given = False
                self._points_are_guessed = self._usual_points is None
            case [x1, y1]:
                self.p2 += complex(x1, y1) - self.p1
                self.p1 = complex(x1, y1)
            case [x1, y1, x2, y2, *_]:
                self.p1 = complex(x1, y1)
                self.p2 = complex(x2 if x2 != x1 else x1 + 1, y2 if y2 != y1 else y1 + 1)
                self._points_are_given = True
                self._points_are_guessed = False
            case _:
                raise Refused("IP and IR take 0, 2 or 4 numbers")
        self.set_scale(self._user_range)

    def set_relative_points(self, numbers: list[float]) -> None:
        """IR, in percent of the pen's reach."""
        reach = self._turned(self._limits)
        sides = [(reach.left, reach.width), (reach.bottom, reach.height)] * 2
        self.set_points([low + size * share / PERCENT for (low, size), share in zip(sides, numbers)])
        self._points_are_given = False

    def set_scale(self, numbers: list[float]) -> None:
        origin, scale = self._scaling(numbers) if numbers else (0j, UNSCALED)
        self.origin = origin
        self.scale = scale
        self._user_range = numbers

    def _scaling(self, numbers: list[float]) -> tuple[complex, complex]:
        if len(numbers) not in (4, 5, 7) or numbers[4:5] not in ([], [0], [ISOTROPIC], [BY_FACTORS]):
            raise Refused("SC takes 4 numbers, and then a type of 0, 1 or 2, and then 2 more")
        left, right, bottom, top, kind, *_ = (*numbers, 0)
        span = self.p2 - self.p1
        corner = self.p1
        if kind == BY_FACTORS:
            scale = complex(right, top)
        elif min(abs(right - left), abs(top - bottom)) < FINEST_SCALE:
            raise Refused("SC gives an axis no length")
        else:
            scale = complex(span.real / (right - left), span.imag / (top - bottom))
        least = min(abs(scale.real), abs(scale.imag))
        if least < FINEST_SCALE:
            raise Refused("SC gives an axis no length")
        if kind == ISOTROPIC:
            share_left, share_below = numbers[5:] or (PERCENT / 2, PERCENT / 2)
            used = complex(least / abs(scale.real), least / abs(scale.imag))
            corner += complex(
                span.real * (1 - used.real) * share_left / PERCENT, span.imag * (1 - used.imag) * share_below / PERCENT
            )
            scale = complex(scale.real * used.real, scale.imag * used.imag)
        return corner - complex(left * scale.real, bottom * scale.imag), scale

    def set_window(self, numbers: list[float]) -> None:
        if not numbers:
            self.window = None
            return
        if len(numbers) < 4:
            raise Refused("IW takes 0 or 4 numbers")
        corners = [complex(*numbers[:2]), complex(*numbers[2:4])]
        self.window = Box.around(np.array([self.origin + self.scaled(corner) for corner in corners]))
