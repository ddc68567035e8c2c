"""A G-code or HPGL file on disk, with the machine that is to run it."""

import codecs
import os
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from plateplot.controllers import controller_for
from plateplot.controllers.controller import Controller
from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.inputs.text import marked_encoding, read_bytes
from plateplot.job.formats import PROGRAMS, USUAL_MACHINES, format_of, is_program
from plateplot.job.machines import has_controller, load_machine
from plateplot.job.rendering import as_picture
from plateplot.job.saving import place_of
from plateplot.machine.bed import Bed, bed_for, lies_better_turned
from plateplot.machine.profiles import PAGE
from plateplot.pictures import PICTURES
from plateplot.planner.settings import usual_color
from plateplot.planner.toolpath import Batch, Settings, Toolpath
from plateplot.specs.paper import PAPER, Paper
from plateplot.specs.profile import Machine
from plateplot.workshop.check import Check, checked

MOST_MEGABYTES = 200
OPENING_BYTES = 400
"""A file has chosen its paper within so many."""
PICTURE_MARGIN = 5
"""In mm, round ink that runs off the paper."""
LARGEST_PICTURE = 50_000
"""In mm."""


@dataclass(frozen=True, eq=False)
class MachineFile:
    path: Path
    data: bytes
    machine: Machine
    bed: Bed

    @cached_property
    def controller(self) -> Controller:
        return controller_for(self.machine, self.bed)

    @cached_property
    def check(self) -> Check:
        check = checked(self.data.removeprefix(codecs.BOM_UTF8), self.controller, self.bed.reach)
        program = check.program
        if self.data.startswith(codecs.BOM_UTF8):
            program.fault(0, "the controller would take the byte-order mark for a command: save it as plain ASCII")
        if not program.moves.down.any():
            where = " in the part that was checked" if program.unchecked else ""
            program.warn(0, f"nothing is drawn: the tool of {self.machine.name} never goes down{where}")
        return check

    def picture(self, path: Path, travel: bool = False) -> bytes:
        """What the machine would draw."""
        if is_program(path):
            raise InputError(f"{path} is no picture: end its name in {', '.join(PICTURES)}")
        toolpath = Toolpath(self.path.stem, PAGE, Bed(self._page(), None), self._ink_by_tool())
        return as_picture(toolpath, path, travel)

    def require_fit_name(self, output: Path) -> None:
        """Refuses a name for the rest of this job whose suffix says that the file is something else.

        A suffix that we do not know may be that of the user's sender, so it will do for a file that is new.
        """
        for path in (output, place_of(output)):
            named = format_of(path)
            if named in ("", self.machine.language, format_of(self.path)):
                continue
            if named in (*USUAL_MACHINES, *PICTURES, ".toml") or os.path.isfile(path):
                raise InputError(
                    f"the suffix of {path} says that it is no program for {self.machine.name}: "
                    f"end the output's name in {self.controller.suffix}"
                )

    def _page(self) -> Box:
        ink = self.check.figures.bounds or Box(0, 0, 0, 0)
        page = self.bed.paper
        if not page.holds(ink):
            page |= ink.grown(PICTURE_MARGIN)
        if max(page.width, page.height) > LARGEST_PICTURE:
            raise InputError(f"the drawing is {ink}, too large to picture")
        return page

    def _ink_by_tool(self) -> tuple[Batch, ...]:
        moves = self.check.program.moves
        batches = []
        for tool in np.unique(moves.tool[moves.down]).tolist():
            settings = Settings(tool, cuts=False, feed=0, color=usual_color(tool), width=self.machine.line_width)
            batches.append(Batch(f"pen {tool}", settings, moves.ink(moves.tool == tool)))
        return tuple(batches)


def opened(path: Path, machine: str | Path | Machine | None = None, paper: str | None = None) -> MachineFile:
    data = read_bytes(path, MOST_MEGABYTES)
    if marked_encoding(data) not in (None, "utf-8-sig"):
        raise InputError(f"{path} is UTF-16 or binary, which no controller reads: save it as plain ASCII")
    profile = _machine_for(path, machine)
    return MachineFile(path, data, profile, _bed_for_file(data, profile, PAPER(paper) if paper else None))


def _bed_for_file(data: bytes, machine: Machine, named: Paper | None) -> Bed:
    """A named paper that the machine takes better across is taken to lie so, as it does when a job is made for it."""
    if not named:
        return bed_for(machine, _paper_selected(data, machine))
    return bed_for(machine, named.turned() if lies_better_turned(machine, named) else named)


def _machine_for(path: Path, named: str | Path | Machine | None) -> Machine:
    """A file may have any suffix but a picture's, if its machine is named."""
    suffix = path.suffix.lower()
    if suffix in PICTURES:
        raise InputError(f"{path} is neither G-code nor HPGL: turn a drawing into either with `plateplot plot`")
    language = PROGRAMS.get(suffix)
    if not named:
        if language is None:
            raise InputError(
                f"the suffix of {path} does not say whether it is G-code or HPGL: name its machine with -m"
            )
        named = USUAL_MACHINES[language]
    machine = load_machine(named)
    if not has_controller(machine) or language not in (None, machine.language):
        raise InputError(f"{machine.name} does not read {path.name}: choose another machine with -m")
    return machine


def _paper_selected(data: bytes, machine: Machine) -> Paper | None:
    """The paper that the file's first instructions choose, where that tells the plotter's papers apart."""
    instructions = re.split(r"[;\s]+", data[:OPENING_BYTES].decode("latin-1").upper())
    for name, paper in (machine.papers or {}).items():
        if paper.select and paper.select[0] in instructions:
            return PAPER(name)
    return None
