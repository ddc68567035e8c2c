"""What stands at a point of the sky and is no star."""

from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import discs


class Sign(NamedTuple):
    name: str
    kind: str
    """As the report lists its name."""
    point: complex
    radius: float
    """In mm, to the outside of the ink."""
    paths: Paths
    """About the origin."""
    is_famous: bool = True
    """Whether it must be named, if need be with a leader."""


def discs_of(signs: list[Sign], margin: float = 0) -> Shapes:
    """Their regions, with a margin in mm."""
    points = np.array([sign.point for sign in signs], complex)
    return discs(points, np.array([sign.radius + margin for sign in signs]))


def paths_of(signs: list[Sign]) -> Paths:
    return Paths.joined(sign.paths.moved(sign.point) for sign in signs)
