"""The features of one layer of a user's file, with their attributes."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from plateplot.geometry.arrays import Array, Shapes


@dataclass(frozen=True, eq=False)
class Records:
    title: str
    """What the file calls the layer."""
    geometries: Shapes
    """One for each feature, in longitude and latitude."""
    names: list[str]
    """One for each feature; empty where it has none."""
    fields: Mapping[str, Array] = field(default_factory=dict)
    """By its heading, each attribute's value in every feature. A table's values are text."""
