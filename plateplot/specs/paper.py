"""Paper sizes."""

from dataclasses import dataclass
from typing import Any

from plateplot.errors import unknown
from plateplot.specs.values import SIZE, Parser

UPRIGHT = {
    "a6": (105.0, 148.0),
    "a5": (148.0, 210.0),
    "a4": (210.0, 297.0),
    "a3": (297.0, 420.0),
    "a2": (420.0, 594.0),
    "a1": (594.0, 841.0),
    "a0": (841.0, 1189.0),
    "letter": (215.9, 279.4),
    "legal": (215.9, 355.6),
    "tabloid": (279.4, 431.8),
}


@dataclass(frozen=True)
class Paper:
    width: float
    height: float
    name: str = ""
    turnable: bool = False
    """Named without an orientation, so it lies as the plate and the machine need."""

    def turned(self) -> "Paper":
        return Paper(self.height, self.width, self.name)


def _paper(value: Any) -> Paper:
    if isinstance(value, Paper):
        return value
    if not isinstance(value, str) or value.strip()[:1].isdigit():
        return Paper(*SIZE(value))
    name, _, lie = value.strip().lower().replace(" ", "-").partition("-")
    if name not in UPRIGHT or lie not in ("", "portrait", "landscape"):
        raise unknown("size", value, [*UPRIGHT, "a4-landscape", "300x200mm"])
    paper = Paper(*UPRIGHT[name], name, turnable=not lie)
    return paper.turned() if lie == "landscape" else paper


PAPER = Parser("SIZE", _paper)
