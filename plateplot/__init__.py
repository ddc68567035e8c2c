"""Toolpaths for maps, star charts and instruments.

>>> import plateplot
>>> report = plateplot.make(plateplot.Net(center=(48, 0), diameter=180), "net.gcode")  # doctest: +SKIP
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from plateplot.api import *  # noqa: F403

__all__ = []


def __getattr__(name: str) -> Any:
    """On first use, since vpype imports this package at every start."""
    if name not in __all__:
        raise AttributeError(f"module 'plateplot' has no attribute {name!r}")
    return getattr(import_module("plateplot.public"), name)
