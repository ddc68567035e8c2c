"""What to lay on a machine, where its zero is, and what to run in which order."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any

from plateplot.geometry.box import Box
from plateplot.job.machines import has_controller
from plateplot.job.placing import Placed
from plateplot.job.steps import Step, in_words, steps_of, uses_of
from plateplot.machine.stock import Stock
from plateplot.planner.toolpath import Toolpath
from plateplot.specs.paper import UPRIGHT
from plateplot.specs.profile import Machine

# Stock beyond the outer wall of the widest cut or line, in mm. These are rules of thumb, and leave no room for clamps.
SPARE = 2.0
SPARE_FOR_TABS = 5.0
"""The rim from which tabs hold a part under a cutter."""
ROUNDING = 1e-3
"""In mm."""
LABEL_WIDTH = 7
LONGEST_ROW = 90
"""In characters, of a list of files."""


@dataclass(frozen=True)
class Piece:
    """The paper or stock for one part, or for each of its tiles."""

    part: str
    box: Box
    """In machine coordinates."""
    clear: bool

    @property
    def size(self) -> str:
        sides = sorted((round(self.box.width, 1), round(self.box.height, 1)))
        names = [name.capitalize() for name, size in UPRIGHT.items() if list(size) == sides]
        return ", ".join([*names, str(self.box)])


@dataclass(frozen=True)
class Run:
    """One file to run."""

    path: Path
    tile: str
    """Empty if it is none."""
    steps: tuple[Step, ...]

    @property
    def name_of_any_tile(self) -> str:
        """Its path, with TILE in place of a tile's name."""
        if not self.tile:
            return str(self.path)
        before, _, after = self.path.stem.rpartition(self.tile)
        return str(self.path.with_stem(f"{before}TILE{after}"))


@dataclass
class JobSheet:
    """For one machine."""

    machine: Machine
    stock: Stock
    pieces: dict[Piece, int] = field(default_factory=dict)
    """With how many of each are needed."""
    runs: list[Run] = field(default_factory=list)

    def add_piece(self, placing: Placed, toolpath: Toolpath) -> None:
        """A pen or a tile gets its paper. Anything else needs only as much as lies under the tool."""
        takes_paper = self.machine.tool == "pen" or placing.tile
        box = placing.paper if takes_paper and placing.paper else _stock_under(toolpath)
        piece = Piece(placing.part.name, box, placing.part.transparent)
        self.pieces[piece] = self.pieces.get(piece, 0) + 1

    def add_run(self, path: Path, tile: str, toolpath: Toolpath) -> None:
        self.runs.append(Run(path, tile, steps_of(toolpath)))

    def as_json(self) -> dict[str, Any]:
        return {
            "machine": self.machine.name,
            "material": self.stock.material,
            "thickness_mm": self.stock.thickness,
            "stock": [self._piece_as_json(piece, count) for piece, count in self.pieces.items()],
            "zero": self._zero(),
            "files": [{"path": str(run.path), "steps": [step.as_json() for step in run.steps]} for run in self.runs],
        }

    def __str__(self) -> str:
        sections = {
            "paper" if self.machine.tool == "pen" else "stock": self._stock_rows(),
            "zero": [self._zero()],
            "run": list(self._run_rows()),
        }
        lines = []
        for label, (first, *others) in sections.items():
            lines.append(label.ljust(LABEL_WIDTH) + first)
            lines += [" " * LABEL_WIDTH + row for row in others]
        return "\n".join(lines)

    def _piece_as_json(self, piece: Piece, count: int) -> dict[str, Any]:
        box = piece.box
        return {
            "part": piece.part,
            "count": count,
            "size_mm": [round(box.width, 3), round(box.height, 3)],
            "corner_mm": [round(box.left, 3) + 0, round(box.bottom, 3) + 0] if has_controller(self.machine) else None,
            "clear": piece.clear,
        }

    @property
    def _common_box(self) -> Box | None:
        """That of every piece, if they are all alike."""
        boxes = {piece.box for piece in self.pieces}
        return boxes.pop() if len(boxes) == 1 else None

    @property
    def _made_of(self) -> str:
        """Empty if nothing is known."""
        only_thickness = self.stock.thickness and not self.stock.material
        return f"{self.stock} thick" if only_thickness else str(self.stock)

    def _stock_rows(self) -> list[str]:
        """One if all pieces are alike, and else one for each."""
        if self._common_box:
            return [self._one_stock_row()]
        rows = [self._made_of] if self._made_of else []
        name_width = max(len(piece.part) for piece in self.pieces)
        size_width = max(len(str(piece.box)) for piece in self.pieces)
        for piece in self.pieces:
            row = f"{piece.part:<{name_width}}  {piece.box!s:>{size_width}}"
            if has_controller(self.machine):
                row += f" at X{piece.box.left:zg} Y{piece.box.bottom:zg}"
            rows.append(f"{row}, clear sheet" if piece.clear else row)
        return rows

    def _one_stock_row(self) -> str:
        first, *_ = self.pieces
        count = sum(self.pieces.values())
        words = [self._made_of, first.size, f"{count} sheets" if count > 1 else ""]
        clear = [piece.part for piece in self.pieces if piece.clear]
        if clear:
            words.append("clear sheet" if len(clear) == len(self.pieces) else f"clear for {' and '.join(clear)}")
        return ", ".join(filter(None, words))

    def _zero(self) -> str:
        machine = self.machine
        if not has_controller(machine):
            return "as the machine's own software sets it; keep the file's size and page"
        noun = "paper" if machine.tool == "pen" else "stock"
        box = self._common_box
        if box:
            zero = f"X0 Y0 {_from_corner(-complex(box.left, box.bottom))} the {noun}'s lower left corner"
        else:
            zero = "each piece has its lower left corner at the X and Y above"
        if machine.papers:
            zero += ", as the plotter sets it"
        if machine.gcode.home:
            zero += ", as homing sets it"
        if machine.has_depth:
            zero += "; Z0 on top of the stock"
        return zero

    def _run_rows(self) -> Iterator[str]:
        """Files that follow each other with the same tools share their rows, and so do all tiles."""
        tiles = list(dict.fromkeys(run.tile for run in self.runs if run.tile))
        if tiles:
            yield f"each tile in turn, {tiles[0]} to {tiles[-1]}:"
        steps: dict[str, list[Step]] = {}
        for run in self.runs:
            steps.setdefault(run.name_of_any_tile, []).extend(run.steps)
        if tiles:  # Not every tile has every pen, but each takes its own by their numbers.
            steps = {name: sorted(own, key=lambda step: step.settings.tool) for name, own in steps.items()}
        for _, alike in groupby(steps, lambda name: uses_of(steps[name])):
            names = list(alike)
            yield from _with_names(names, in_words([steps[name] for name in names]))


def _with_names(files: Sequence[str], rows: Sequence[str]) -> Iterator[str]:
    *lines, last = textwrap.wrap(", ".join(files), LONGEST_ROW, break_long_words=False, break_on_hyphens=False)
    yield from lines
    if len(rows) == 1:
        yield f"{last}: {rows[0]}"
        return
    yield last
    yield from (f"  {row}" for row in rows)


def _from_corner(offset: complex) -> str:
    """Such as "10 mm right of and 4 mm above"."""
    ways = []
    if abs(offset.real) > ROUNDING:
        ways.append(f"{round(abs(offset.real), 2):g} mm {'right' if offset.real > 0 else 'left'} of")
    if abs(offset.imag) > ROUNDING:
        ways.append(f"{round(abs(offset.imag), 2):g} mm {'above' if offset.imag > 0 else 'below'}")
    return " and ".join(ways) or "at"


def _stock_under(toolpath: Toolpath) -> Box:
    """Out to whole millimetres."""
    machine = toolpath.machine
    box = toolpath.paths.bounds().grown(SPARE)
    for batch in toolpath.batches:
        if batch.settings.cuts and machine.tool in ("laser", "rotary"):
            spare = SPARE_FOR_TABS if machine.tool == "rotary" else SPARE
            box |= batch.paths.bounds().grown(machine.cut.kerf / 2 + spare)
    box = box.grown(-ROUNDING)
    return Box(math.floor(box.left), math.floor(box.bottom), math.ceil(box.right), math.ceil(box.top))
