"""What the user has said of how an SVG is to be read."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Wishes:
    dpi: float | None = None
    width: float | None = None
    """Of the page, in mm."""
    by_color: bool = False
    with_fills: bool = False
    hide_covered: bool = False
    listed: tuple[tuple[str, ...], ...] = ()
    """The names of layers that the user has given: a list for each option."""
    only: tuple[str, ...] = ()
    """Of those, the list of --layers."""
    is_cut: Callable[[str], bool] = lambda layer: False
