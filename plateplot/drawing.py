"""What a plate hands to the planner: parts, made of layers, in millimetres about each part's centre."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from plateplot.geometry.box import Box
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, enclosed
from plateplot.specs.choices import LayerOperation
from plateplot.specs.plate import LayerSettings

FACT_DECIMALS = 6
"""Of the lengths in mm that a kind adds to the report."""
CUT_LAYERS = ("holes", "outline")
"""The layers that go right through the stock."""


def operation_by_name(layer: str) -> LayerOperation:
    """The operation for a layer of a drawing from elsewhere, of which only the name is known."""
    if layer.lower() in (*CUT_LAYERS, "cut"):
        return "cut"
    return "engrave"


@dataclass(frozen=True)
class Layer:
    """Paths that are made in one way. Settings left at None come from the machine."""

    name: str
    paths: Paths
    operation: LayerOperation = "engrave"
    pen: int = 1
    color: str | None = None
    width: float | None = None
    feed: float | None = None
    power: float | None = None
    passes: int | None = None
    depth: float | None = None
    dog_bones: bool = False
    """Whether a rotary cutter goes on into the inner corners of these cuts, so that a square mate fits."""

    @property
    def is_holes(self) -> bool:
        """Whether what its cuts enclose is waste, even where no outline lies round it."""
        return self.name.lower() == "holes"


class Listed(NamedTuple):
    """A name on the plate, as the report lists it."""

    text: str
    kind: str
    has_leader: bool
    middle: complex
    on_sphere: dict[str, float]
    """The coordinates of its middle in degrees, under their keys."""
    lettering: str = ""
    """As it stands on the plate, if that may differ from its text."""


@dataclass(frozen=True)
class Part:
    """One piece of paper or stock."""

    name: str
    layers: tuple[Layer, ...]
    transparent: bool = False
    """Meant for transparent sheet, and so the one that `--mirror` turns over."""
    picture: bool = False
    """A view of the finished instrument, not for a machine."""
    listed: tuple[Listed, ...] = ()

    @cached_property
    def bounds(self) -> Box:
        return Paths.joined(layer.paths for layer in self.layers).bounds()

    def material(self) -> Region:
        """What is left of the stock when the part is cut out."""
        return enclosed(Paths.joined(layer.paths for layer in self.layers if layer.operation == "cut"))

    def changed(self, change: Callable[[Paths], Paths]) -> "Part":
        """The part with the change made to each layer's paths, and without the layers that this leaves empty."""
        layers = [replace(layer, paths=change(layer.paths)) for layer in self.layers]
        return replace(self, layers=tuple(layer for layer in layers if len(layer.paths)))

    def moved(self, by: complex = 0, times: complex = 1) -> "Part":
        """The part with each point z carried to z · times + by."""
        listed = tuple(each._replace(middle=each.middle * times + by) for each in self.listed)
        return replace(self.changed(lambda paths: paths.moved(by, times)), listed=listed)

    def mirrored(self) -> "Part":
        listed = tuple(each._replace(middle=-each.middle.conjugate()) for each in self.listed)
        return replace(self.changed(Paths.mirrored), listed=listed)


@dataclass
class Drawing:
    """All the parts of a plate, and what is known about them."""

    title: str
    parts: list[Part]
    facts: dict[str, Any] = field(default_factory=dict)
    """What the kind adds to the report."""
    tile_marks: Layer = field(default_factory=lambda: Layer("registration", NOTHING, "draw"))
    """How the marks and names of tiles are to be made."""
    page: Box | None = None
    """The page of a drawing that brings its own, and so lies where it is unless told otherwise."""
    anchor: complex | None = None
    """Where its centre belongs, from the paper's lower left corner, if it is made to fit a map that lies there."""
    pen_leaders: dict[str, str] = field(default_factory=dict)
    """For a layer that has no pen of its own, the layer whose pen it takes."""
    layer_parents: dict[str, str] = field(default_factory=dict)
    """For a layer that was split off from another, that one. It has all its settings but those given for itself."""
    dashed_beside: dict[str, str] = field(default_factory=dict)
    """For a layer that has no style of its own, the layer from which dashes must tell it if they share a pen."""
    has_its_text: bool = False
    """Whether the kind has set the user's --text itself. Otherwise that is added to its first part."""
    usual_settings: dict[str, LayerSettings] = field(default_factory=dict)
    """The kind's own styles and pens for its layers. Each that the user sets goes before them."""
    layer_names: tuple[str, ...] = ()
    """The layers that the user may name, drawn or not. One that several parts have may come more than once."""
    part_names: tuple[str, ...] = ()
    """The parts that the user may name, drawn or not."""
