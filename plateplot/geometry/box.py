"""Upright rectangles, in mm, with y up."""

from dataclasses import dataclass

from plateplot.geometry.arrays import Points

ROUNDING = 1e-6
"""How far, in mm, one box may stick out of another and still count as held by it."""


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def about(cls, center: complex, width: float, height: float) -> "Box":
        return cls(-width / 2, -height / 2, width / 2, height / 2).moved(center)

    @classmethod
    def around(cls, points: Points) -> "Box":
        """The smallest that holds the points, of which there must be some."""
        x = points.real
        y = points.imag
        return cls(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def center(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        """The four corners, anticlockwise from the lower left."""
        return [
            complex(self.left, self.bottom),
            complex(self.right, self.bottom),
            complex(self.right, self.top),
            complex(self.left, self.top),
        ]

    def moved(self, by: complex) -> "Box":
        return Box(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def grown(self, by: float) -> "Box":
        """With a margin on every side. A negative margin shrinks it."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, other: "Box") -> bool:
        """Whether the other lies wholly within this one."""
        room = self.grown(ROUNDING)
        return (room | other) == room

    def __or__(self, other: "Box") -> "Box":
        """The smallest box that holds both."""
        return Box(
            left=min(self.left, other.left),
            bottom=min(self.bottom, other.bottom),
            right=max(self.right, other.right),
            top=max(self.top, other.top),
        )

    def __and__(self, other: "Box") -> "Box":
        """What the two share. If they do not meet, its width or its height is negative."""
        return Box(
            left=max(self.left, other.left),
            bottom=max(self.bottom, other.bottom),
            right=min(self.right, other.right),
            top=min(self.top, other.top),
        )

    def __str__(self) -> str:
        """Its size, for messages: 210 x 297 mm."""
        return f"{round(self.width, 1):g} x {round(self.height, 1):g} mm"

    def span(self) -> str:
        """Its place, for messages: X 0.0 to 210.0, Y 0.0 to 297.0."""
        return f"X {self.left:z.1f} to {self.right:z.1f}, Y {self.bottom:z.1f} to {self.top:z.1f}"
