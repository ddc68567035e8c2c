"""The options that every plate has."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar, Literal, Self

from plateplot.errors import InputError
from plateplot.specs.choices import ArcPolicy, EffortName, FaceName, Hatching, LayerOperation, LineStyle, Rotation
from plateplot.specs.earth import DataFile
from plateplot.specs.inscriptions import INSCRIPTION, Inscription
from plateplot.specs.options import REQUIRED, Spec, option
from plateplot.specs.paper import PAPER, Paper
from plateplot.specs.values import (
    COLOR,
    FILE,
    FLAG,
    LINES,
    NAMES,
    POINT,
    TEXT,
    Parser,
    angle,
    choice,
    length,
    number,
    per_layer,
    whole,
)

PEN = whole(1, 99)
STYLE = choice(LineStyle)
OPERATION = choice(LayerOperation)
TOLERANCE = length(0.005, 2)
LINE_WIDTH = length(0.02, 5)
FEED = number(1, 100_000, "MM/MIN")
POWER = number(0.1, 100, "PERCENT")
MOST_PASSES = 100
PASSES = whole(1, MOST_PASSES)
DEPTH = length(0.005, 50)
THICKNESS = length(0.05, 40)
PIVOT = length(0.5, 20)


_CLOCKWISE = {"-90": "270", "-180": "180", "-270": "90"}


def _rotation(value: Any) -> int | str:
    word = choice(Rotation)(_CLOCKWISE.get(str(value), value))
    return int(word) if word.isdigit() else word


ROTATION = Parser(choice(Rotation).name, _rotation)

_HATCHING = choice(Hatching, synonyms={"true": "hatch", "false": "none"})


def _hatching(value: Any) -> tuple[str, Hatching]:
    """The layer is "" where all are meant."""
    names_a_layer = isinstance(value, list | tuple) or "=" in str(value)
    return per_layer(_HATCHING)(value) if names_a_layer else ("", _HATCHING(value))


HATCHING = Parser(f"[LAYER=]{_HATCHING.name}", _hatching, if_bare="hatch")


def _paths_in(value: Any) -> Iterator[Path]:
    """The files that an option's value names."""
    if isinstance(value, tuple):
        for item in value:
            yield from _paths_in(item)
    elif isinstance(value, DataFile):
        yield value.path
    elif isinstance(value, Path):
        yield value


def _seen_from(folder: Path, value: Any) -> Any:
    """An option's value, with the folder before every file that it names."""
    if isinstance(value, tuple):
        return tuple(_seen_from(folder, item) for item in value)
    if isinstance(value, DataFile):
        return replace(value, path=folder / value.path)
    if isinstance(value, Path):
        return folder / value
    return value


@dataclass(frozen=True, kw_only=True)
class LayerSettings(Spec):
    """How one layer is made."""

    pen: int | None = option(None, PEN, "The pen that draws it.")
    operation: LayerOperation | None = option(None, OPERATION, "What a laser or engraver does with it.")
    style: LineStyle | None = option(None, STYLE, "Its kind of line.")
    color: str | None = option(None, COLOR, "Its colour in SVG, PDF and PNG.")
    width: float | None = option(None, LINE_WIDTH, "Its line width in pictures; a V-bit goes as deep as this needs.")
    feed: float | None = option(None, FEED, "Its speed, in place of the profile's.")
    power: float | None = option(None, POWER, "Its laser power, in place of the profile's.")
    passes: int | None = option(None, PASSES, "Its number of laser passes, in place of the profile's.")
    depth: float | None = option(None, DEPTH, "Its depth on an engraver, in place of the profile's.")
    dog_bones: bool | None = option(None, FLAG, "Whether a rotary cutter relieves the inner corners of its cuts.")


@dataclass(frozen=True, kw_only=True)
class PlateSpec(Spec):
    """Where a plate goes and how it is planned."""

    arguments: ClassVar[tuple[str, ...]] = ()
    """Options that the command line takes by position."""
    words: ClassVar[str | None] = None
    """An option that the command line takes as all its loose words together, and that may be left out."""

    paper: Paper | None = option(
        None, PAPER, "a4, a3-landscape, letter, 300x200mm and so on. Default: the machine's, or A4 for pictures."
    )
    margin: float = option(10.0, length(), "Left free at the paper's edge when the plate fills it.")
    at: tuple[float, float] | None = option(
        None, POINT, "The plate's centre in machine coordinates. Default: the middle of the paper, or where it fits."
    )
    rotate: int | Literal["auto"] = option(
        "auto", ROTATION, "Turns the plate anticlockwise; auto gives it a quarter turn only if it would not fit."
    )
    layers: tuple[str, ...] | None = option(None, NAMES, "Build the plate from only these layers.")
    text: tuple[Inscription, ...] = option(
        (), INSCRIPTION, "Your own words, at a place on a map or at X,Y in machine coordinates, such as 120mm,40mm."
    )
    text_height: float | None = option(None, length(0.5, 200), "Of the capitals of --text. Default: to suit the plate.")
    text_face: FaceName = option("plain", choice(FaceName), "Of --text.")
    part: str | None = option(None, TEXT, "Only this part of an instrument.")
    together: bool = option(False, FLAG, "Lay all parts out on one sheet instead of a file each.")
    mirror: bool = option(False, FLAG, "For engraving on the back: mirrors the clear parts, or all if none is clear.")
    tiles: bool = option(False, FLAG, "Split the plate into sheets of the paper's size, with an index picture.")
    overlap: float = option(10.0, length(6, 100), "How far neighbouring tiles overlap.")
    pen: tuple[tuple[str, int], ...] = option((), per_layer(PEN), "The pen for a layer. Default: pen 1.")
    style: tuple[tuple[str, LineStyle], ...] = option((), per_layer(STYLE), "A layer's kind of line.")
    operation: tuple[tuple[str, LayerOperation], ...] = option((), per_layer(OPERATION), "What is done with a layer.")
    dog_bones: tuple[str, ...] | None = option(
        None, NAMES, "In these layers a rotary cutter goes on into inner corners, so that a square mate fits."
    )
    thickness: float | None = option(
        None, THICKNESS, "Of the stock: cuts go through it, and tabs stand on its bottom. Default: the material's."
    )
    material: str | None = option(None, TEXT, "Takes feeds, powers and passes from the profile's [materials.NAME].")
    line_width: float | None = option(None, LINE_WIDTH, "The width of the tool's line. Default: the profile's.")
    tolerance: float | None = option(
        None, TOLERANCE, "The most that the tool may stray from the true curve. Default: the profile's."
    )
    arcs: ArcPolicy = option(
        "native",
        choice(ArcPolicy),
        "True arcs up to the machine's largest radius, only where the centre is on the sheet, or never.",
    )
    effort: EffortName = option("normal", choice(EffortName), "How hard to search for the quickest order.")
    retrace: float = option(0.0, length(0, 20), "To save a lift, the tool may go this far along a line already drawn.")
    travel: bool = option(False, FLAG, "Show pen-up travel in a PNG.")

    @property
    def wide(self) -> bool:
        """Whether the plate wants its paper in landscape."""
        return False

    @property
    def sized(self) -> bool:
        """Whether the plate's size is given, rather than taken from the paper."""
        return True

    def files(self) -> list[Path]:
        """The files that the plate reads."""
        return [path for value in vars(self).values() for path in _paths_in(value)]

    def relative_to(self, folder: Path, but: Collection[str] = ()) -> Self:
        """The spec with its files looked for from this folder, but for those of the named options."""
        changes = {name: _seen_from(folder, value) for name, value in vars(self).items() if name not in but}
        return replace(self, **changes)


@dataclass(frozen=True, kw_only=True)
class RoundSpec(PlateSpec):
    """The size and title of a round plate."""

    diameter: float | None = option(
        None, length(20), "The limiting circle, or an instrument's outer edge. Default: fill the paper."
    )
    title: str | None = option(None, LINES, "In place of the usual title; '' for none. \\n begins a new line.")

    @property
    def sized(self) -> bool:
        return self.diameter is not None


@dataclass(frozen=True, kw_only=True)
class Plot(PlateSpec):
    """Send any SVG drawing through the planner.

    The page's lower left corner goes on the machine's origin, unless --at, --paper or --fit says otherwise.
    It draws what a browser shows. Inkscape layers and top-level groups become layers.
    """

    arguments = ("file",)

    file: Path = option(REQUIRED, FILE, "The SVG file.")
    fit: bool = option(False, FLAG, "Scale the drawing to fill the paper.")
    dpi: float | None = option(
        None, number(1, 100_000, "N"), "How many of its pixels make an inch. Default: its program's, or else 96."
    )
    width: float | None = option(None, length(1), "Scale the drawing so that its page is this wide.")
    by_color: bool = option(False, FLAG, "Make a layer of each stroke colour, such as red or #1f4e9c.")
    fill: tuple[tuple[str, Hatching], ...] = option(
        (), HATCHING, "Hatch the filled shapes of one layer, or of all that are no cuts. By itself it means hatch."
    )
    fill_spacing: float | None = option(None, length(0.05, 50), "Between the lines of a fill. Default: by the pen.")
    fill_angle: float = option(45.0, angle(-180, 180), "Of hatching.")
    hide_covered: bool = option(False, FLAG, "Leave out the lines that later opaque fills hide. Cuts stay whole.")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.at_most_one("dpi", "width")
        if self.fit and self.width:
            raise InputError("--fit and --width settle the same thing: give only one")

    @property
    def sized(self) -> bool:
        return not self.fit
