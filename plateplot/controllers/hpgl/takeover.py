"""How another program takes over from an HPGL program: to go on from a stroke, or to trace its frame.

It works by a whitelist. An instruction either leaves no state, or is followed by the interpreter, or is a setting.
Settings are repeated in the file's order, since one can change what another means. Any other instruction is
`Unrestorable`, unless the profile's `start` lines have it.
"""

import re

from plateplot.controllers.gcode.words import fine_figure
from plateplot.controllers.hpgl import instructions
from plateplot.controllers.hpgl.coordinates import is_paper_code
from plateplot.controllers.hpgl.dashes import AS_BEFORE
from plateplot.controllers.hpgl.interpreter import OPEN_POLYGON, Interpreter
from plateplot.controllers.hpgl.syntax import Split, decoded, name_of, numbers_of, split
from plateplot.controllers.program import Program
from plateplot.controllers.standing import (
    NOT_UNDERSTOOD,
    PLACE_IS_LOST,
    Footing,
    Standing,
    Unrestorable,
    require_first_of_its_statement,
)
from plateplot.machine.bed import Bed
from plateplot.planner.operations import Begin, Operation, Rapid, Restore
from plateplot.specs.profile import Machine

_FOR_ONE_PEN = {"VS", "FS", "AS", "PW"}
"""Their second number names a pen."""
_RESET_BY_DF = {"IW", "SC", "LT", "PT", "FT", "TL", "SM", "CS", "CA", "SS", "SA", "SI", "SR", "SL", "DI", "DR"}
"""Plotters differ in what else DF resets, so it is repeated itself."""
_IN_PARTS = {*instructions.STYLES_IN_PARTS, "UL"}
_SETTINGS = {*instructions.COORDINATES, *instructions.TEXT_STYLES, *instructions.PEN_STYLES, *_IN_PARTS}
_SETTINGS |= {*_FOR_ONE_PEN, *_RESET_BY_DF, "DF", "SP", "CT"}
_LEAVING_NO_STATE = {*instructions.MOVING, *instructions.USING_THE_POLYGON, *instructions.PASSING, "PM", "XT", "YT", ""}
"""None, that is, but the pen's place, the polygon, and the modes that the interpreter follows."""
_LOSING_THE_PLACE = {*instructions.LETTERING, *instructions.FEEDING, "RO"}
"""Plotters differ in the way that RO turns."""
_RESCALING = {"IN", "BP", "DF", "IP", "IR", "SC", "PS"}
_FOR_THE_LINE = re.compile(r"\x1b(\.[(Y@HIMNP]|%|E)|BP", re.IGNORECASE)
"""Switches the plotter on, sets its handshake or its language, or opens a plot."""
_DEVICE_QUERY = re.compile(r"\x1b\.[ABEJKLO]")
"""Asks for a figure, or clears the buffer."""


class Takeover:
    """Serves once."""

    def __init__(self, machine: Machine, bed: Bed, program: Program) -> None:
        self._machine = machine
        self._program = program
        self._own = split(";".join(machine.hpgl.start)).statements
        self._interpreter = Interpreter(machine, bed, Split(program.statements, list(program.lines), set()))
        self._preamble: list[str] = []
        self._paper: tuple[str, ...] = ()
        self._settings: dict[object, str] = {}
        self._lost_by: int | None = None
        """The statement since which the pen's place is unknown."""

    def footing(self) -> Footing:
        """That of the first stroke. The frame is turned and scaled by the plotter, as the job will be.

        Where the file leaves P1 and P2 to the plotter, an SC makes a user unit of what we took for a plotter unit.
        """
        moves = self._program.moves
        self._run_until(int(moves.statement[moves.landings[0]]))
        coordinates = self._interpreter.coordinates
        names = {"RO", "PS"} if coordinates.is_the_files_own else {"RO", "PS", "IP", "IR"}
        offsets = [setting for setting in self._settings.values() if name_of(setting) in names]
        if not coordinates.is_the_files_own:
            p1 = coordinates.p1
            p2 = coordinates.p2
            offsets.append(f"SC{p1.real:.0f},{p2.real:.0f},{p1.imag:.0f},{p2.imag:.0f}")
        unit = self._machine.hpgl.unit
        return Footing(
            opening=Begin(paper=self._paper),
            preamble=tuple(self._preamble),
            offsets=tuple(offsets),
            from_bed=lambda point: coordinates.turn.from_bed(point / unit) * unit,
        )

    def standing_before(self, stroke: int) -> Standing:
        statement = self._first_statement(stroke)
        self._run_until(statement)
        if self._lost_by is not None:
            raise Unrestorable(self._program, self._lost_by, PLACE_IS_LOST)
        # In symbol mode every move draws, our own too.
        settings = [setting for setting in self._settings.values() if name_of(setting) != "SM"]
        modes = [setting for setting in self._settings.values() if name_of(setting) == "SM"]
        if self._interpreter.relative:
            modes.append("PR")
        if self._interpreter.pen.lowered:
            modes.append("PD")
        return Standing(
            footing=Footing(opening=Begin(paper=self._paper), preamble=tuple(self._preamble)),
            rest=self._program.statements[statement:],
            settings=tuple(settings),
            approach=(self._travel(),),
            modes=tuple(modes),
        )

    def _first_statement(self, stroke: int) -> int:
        """SP and CI end by putting a lowered pen down again. A stroke that opens so comes after them."""
        moves = self._program.moves
        landing = moves.landings[stroke]
        statement = int(moves.statement[landing])
        ends_its_statement = moves.count_before(statement + 1) == landing + 1
        if ends_its_statement and name_of(self._program.statements[statement]) in ("SP", "CI"):
            statement += 1
        statement = self._back_to_polygon(statement)
        require_first_of_its_statement(self._program, stroke, statement)
        return statement

    def _back_to_polygon(self, statement: int) -> int:
        """The statement that began a polygon, if this one or a later one goes on with it; or else this one."""
        statements = self._program.statements
        later = next(filter(_concerns_the_polygon, statements[statement:]), None)
        if later is None or _begins_a_polygon(later):
            return statement
        return next((at for at in reversed(range(statement)) if _begins_a_polygon(statements[at])), statement)

    def _travel(self) -> Operation:
        coordinates = self._interpreter.coordinates
        position = self._interpreter.pen.position
        if not coordinates.is_scaled:
            return Rapid(position * self._machine.hpgl.unit)
        place = coordinates.in_user_units(position)
        return Restore((f"PU{fine_figure(place.real)},{fine_figure(place.imag)}",))

    def _run_until(self, statement: int) -> None:
        interpreter = self._interpreter
        for at, text in enumerate(self._program.statements[:statement]):
            scale_was_own = interpreter.coordinates.is_the_files_own
            interpreter.carry_out(at)
            self._note(at, text)
            if name_of(text) in _RESCALING and not (scale_was_own and interpreter.coordinates.is_the_files_own):
                self._lost_by = at
            elif interpreter.placed_by == at:
                self._lost_by = None

    def _note(self, at: int, statement: str) -> None:
        name = name_of(statement)
        if name == "PE" and (pens := [item for item in decoded(statement[2:]) if isinstance(item, int)]):
            self._set(at, f"SP{pens[-1]}")
        if name in _LEAVING_NO_STATE or _DEVICE_QUERY.match(statement):
            return
        if name in _LOSING_THE_PLACE:
            self._lost_by = at
        if name in ("IN", "BP"):
            if any(name_of(setting) == "RO" for setting in self._settings.values()):
                self._lost_by = at
            self._settings.clear()
        if name == "PS" and is_paper_code(numbers_of(statement)):
            self._paper = (statement,)
        elif name in _SETTINGS:
            self._set(at, statement)
        elif _FOR_THE_LINE.match(statement):
            self._preamble.append(statement)
        elif name not in (*_LOSING_THE_PLACE, "IN") and statement not in self._own:
            raise Unrestorable(self._program, at, NOT_UNDERSTOOD)

    def _set(self, at: int, statement: str) -> None:
        """A setting replaces an earlier one that gives as many numbers, for the same pen.

        Coordinates are each read in the light of those before, and so is a return to the last line type.
        """
        name = name_of(statement)
        numbers = numbers_of(statement)
        key: object = (name, len(numbers), *(numbers[1:] if name in _FOR_ONE_PEN else ()))
        if name in instructions.COORDINATES or (name == "LT" and numbers[:1] == [AS_BEFORE]):
            key = at
        elif name in _IN_PARTS:
            key = statement
        elif name == "DF":
            self._settings = {key: kept for key, kept in self._settings.items() if name_of(kept) not in _RESET_BY_DF}
        self._settings.pop(key, None)
        self._settings[key] = statement


def _begins_a_polygon(statement: str) -> bool:
    name = name_of(statement)
    return name in instructions.FIGURES or (name == "PM" and numbers_of(statement) in ([], [OPEN_POLYGON]))


def _concerns_the_polygon(statement: str) -> bool:
    name = name_of(statement)
    return name == "PM" or name in instructions.FIGURES or name in instructions.USING_THE_POLYGON
