"""Maps of the plane that keep lines straight."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from plateplot.geometry.arrays import Points


@dataclass(frozen=True)
class Affine:
    """Carries z to turn · z + reflection · z̄ + shift.

    Without the reflection it only turns and scales. With it, a circle becomes an ellipse whose semi-axes are the sum
    and the difference of the two sizes; and where the reflection is the greater, the plane is mirrored.
    """

    turn: complex = 1
    reflection: complex = 0
    shift: complex = 0

    @classmethod
    def with_axes(cls, first: complex, second: complex) -> Self:
        """The map that carries a step along x to `first`, and a step along y to `second`."""
        return cls((first - 1j * second) / 2, (first + 1j * second) / 2)

    @classmethod
    def fitted(cls, sources: Points, targets: Points, stretching: bool) -> Self:
        """The map that carries the sources nearest to their targets, by least squares."""
        about_middle = sources - sources.mean()
        columns = [about_middle, about_middle.conjugate()] if stretching else [about_middle]
        factors, *_ = np.linalg.lstsq(np.column_stack(columns), targets - targets.mean())
        linear = cls(*map(complex, factors))
        return linear.moved(complex(targets.mean() - linear(sources).mean()))

    def __call__(self, points: Points) -> Points:
        return self.turn * points + self.reflection * np.conjugate(points) + self.shift

    def moved(self, by: complex = 0, times: complex = 1) -> Self:
        """This map, and after it z · times + by."""
        return type(self)(self.turn * times, self.reflection * times, self.shift * times + by)

    def after(self, first: "Affine") -> Self:
        """The other map, and after it this one."""
        return type(self)(
            self.turn * first.turn + self.reflection * first.reflection.conjugate(),
            self.turn * first.reflection + self.reflection * first.turn.conjugate(),
            self.turn * first.shift + self.reflection * first.shift.conjugate() + self.shift,
        )

    @property
    def area(self) -> float:
        """The factor by which it changes areas; negative if it mirrors."""
        return abs(self.turn) ** 2 - abs(self.reflection) ** 2

    @property
    def inverse(self) -> Self:
        linear = type(self)(self.turn.conjugate() / self.area, -self.reflection / self.area)
        return linear.moved(-complex(linear(np.asarray(self.shift))))
