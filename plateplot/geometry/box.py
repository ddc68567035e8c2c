"""Upright rectangles."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def about(cls, center: complex, width: float, height: float) -> "Box":
        return cls(-width / 2, -height / 2, width / 2, height / 2).moved(center)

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
        """Anticlockwise from the lower left."""
        return [
            complex(self.left, self.bottom),
            complex(self.right, self.bottom),
            complex(self.right, self.top),
            complex(self.left, self.top),
        ]

    def moved(self, by: complex) -> "Box":
        return Box(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, other: "Box") -> bool:
        return (self.grown(1e-6) | other) == self.grown(1e-6)

    def __or__(self, other: "Box") -> "Box":
        low = min(self.left, other.left), min(self.bottom, other.bottom)
        return Box(*low, max(self.right, other.right), max(self.top, other.top))

    def __and__(self, other: "Box") -> "Box":
        low = max(self.left, other.left), max(self.bottom, other.bottom)
        return Box(*low, min(self.right, other.right), min(self.top, other.top))

    def __str__(self) -> str:
        return f"{round(self.width, 1):g} x {round(self.height, 1):g} mm"

    def span(self) -> str:
        return f"X {self.left:z.1f} to {self.right:z.1f}, Y {self.bottom:z.1f} to {self.top:z.1f}"
