"""The lines that each tool follows, in order. Pictures show them; `sequence` turns them into operations."""

from dataclasses import dataclass
from typing import NamedTuple

from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.machine.bed import Bed
from plateplot.specs.profile import Machine


class Tab(NamedTuple):
    """The middle line of a holding tab, across the cut from one piece of stock to another."""

    start: complex
    end: complex


@dataclass(frozen=True)
class Settings:
    """How strokes are made. Layers with equal settings are planned as one."""

    tool: int
    """The number of the pen or bit."""
    cuts: bool
    feed: float
    color: str
    width: float
    power: float = 0.0
    """A laser's, in percent."""
    passes: int = 1
    depth: float = 0.0
    """An engraver's, in mm below the top of the stock."""
    plunge_feed: float = 0.0
    tabs: tuple[Tab, ...] = ()
    """Those of the whole part. A rotary cutter rises over any that it meets."""


@dataclass(frozen=True)
class Batch:
    """Strokes that are made in one way, in the order and direction in which the tool takes them."""

    name: str
    """The names of their layers."""
    settings: Settings
    paths: Paths


@dataclass(frozen=True)
class Toolpath:
    title: str
    machine: Machine
    bed: Bed
    batches: tuple[Batch, ...]

    @property
    def paths(self) -> Paths:
        return Paths.joined(batch.paths for batch in self.batches)

    @property
    def page(self) -> Box:
        return self.bed.paper
