"""How another program takes over from an HPGL program: to go on from a stroke, or to trace its frame.

It works by a whitelist. An instruction either leaves no state, or is followed by the interpreter, or is a setting.
Settings are repeated in the file's order, since one can change what another means. Any other instruction is
`Unrestorable`, unless the profile's `start` lines have it.
"""

import re

from plateplot.controllers.gcode.words import fine_figure
from plateplot.controllers.hpgl.interpreter import Interpreter, name_of, numbers_of, split
from plateplot.controllers.program import Program
from plateplot.controllers.standing import NOT_UNDERSTOOD, PLACE_IS_LOST, Footing, Standing, Unrestorable
from plateplot.planner.operations import Begin, Operation, Rapid, Restore
from plateplot.specs.profile import Machine

_COORDINATES = {"IP", "IR", "RO", "SC", "IW"}
"""Each is read in the light of those before it, so none replaces another."""
_FOR_ONE_PEN = {"VS", "FS", "AS", "PW"}
"""Their second number names a pen."""
_RESET_BY_DF = {"IW", "SC", "LT", "PT", "FT", "TL", "SM", "CS", "CA", "SS", "SA", "SI", "SR", "SL", "DI", "DR"}
"""Plotters differ in what else DF resets, so it is repeated itself."""
_SETTINGS = {*_COORDINATES, *_FOR_ONE_PEN, *_RESET_BY_DF, "DF", "SP", "AP", "CT", "EC", "ES", "LO", "VA", "VN", "WU"}
_LEAVING_NO_STATE = {
    *("PU", "PD", "PA", "PR", "AA", "AR", "CI", "EA", "ER", "EW", "RA", "RR", "WG", "XT", "YT", "CO", "NR"),
    *("OA", "OC", "OE", "OF", "OH", "OI", "OO", "OP", "OS", "OW"),
}
"""None, that is, but the pen's place and the modes that the interpreter follows."""
_LOSING_THE_PLACE = {"LB", "CP", "PG", "RO"}
_FOR_THE_LINE = re.compile(r"\x1b(\.[(Y@HIMNP]|%|E)|BP", re.IGNORECASE)
"""Switches the plotter on, sets its handshake or its language, or opens a plot."""
_DEVICE_QUERY = re.compile(r"\x1b\.[ABEJKLO]")
"""Asks for a figure, or clears the buffer."""


class Takeover:
    """Serves once."""

    def __init__(self, machine: Machine, program: Program) -> None:
        self._machine = machine
        self._program = program
        self._own = split(";".join(machine.hpgl.start))[0]
        self._interpreter = Interpreter(machine, program.statements, program.lines)
        self._preamble: list[str] = []
        self._paper: tuple[str, ...] = ()
        self._settings: dict[object, str] = {}
        self._lost_by: int | None = None
        """The statement since which the pen's place is unknown."""

    def footing(self) -> Footing:
        """That of the first stroke. Bounds are in plotter units, unless only the plotter knows the scale."""
        moves = self._program.moves
        self._run_until(int(moves.statement[moves.landings[0]]))
        names = {"RO"} if self._interpreter.scale_is_known else _COORDINATES - {"IW"}
        offsets = tuple(setting for setting in self._settings.values() if name_of(setting) in names)
        return Footing(opening=Begin(paper=self._paper), preamble=tuple(self._preamble), offsets=offsets)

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
        if self._interpreter.lowered:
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
            return statement + 1
        return statement

    def _travel(self) -> Operation:
        if not self._interpreter.is_scaled:
            return Rapid(self._interpreter.position * self._machine.hpgl.unit)
        place = self._interpreter.in_user_units
        return Restore((f"PU{fine_figure(place.real)},{fine_figure(place.imag)}",))

    def _run_until(self, statement: int) -> None:
        interpreter = self._interpreter
        for at, text in enumerate(self._program.statements[:statement]):
            scale_was_known = interpreter.scale_is_known
            interpreter.carry_out(at)
            self._note(at, text)
            name = name_of(text)
            if name in ("IN", "DF", "IP", "IR", "SC") and not (scale_was_known and interpreter.scale_is_known):
                self._lost_by = at
            elif name in ("PU", "PD", "PA") and numbers_of(text) and not interpreter.relative:
                self._lost_by = None

    def _note(self, at: int, statement: str) -> None:
        name = name_of(statement)
        if name in _LEAVING_NO_STATE or _DEVICE_QUERY.match(statement):
            return
        if name in _LOSING_THE_PLACE:
            self._lost_by = at
        if name in _SETTINGS:
            self._set(at, statement)
        elif name == "IN":
            if any(name_of(setting) == "RO" for setting in self._settings.values()):
                self._lost_by = at
            self._settings.clear()
        elif name == "PS":
            self._paper = (statement,)
        elif _FOR_THE_LINE.match(statement):
            self._preamble.append(statement)
        elif name not in _LOSING_THE_PLACE and statement not in self._own:
            raise Unrestorable(self._program, at, NOT_UNDERSTOOD)

    def _set(self, at: int, statement: str) -> None:
        """A setting replaces an earlier one that gives as many numbers, for the same pen."""
        name = name_of(statement)
        numbers = numbers_of(statement)
        key: object = (name, len(numbers), *(numbers[1:] if name in _FOR_ONE_PEN else ()))
        if name in _COORDINATES:
            key = at
        elif name == "DF":
            self._settings = {key: kept for key, kept in self._settings.items() if name_of(kept) not in _RESET_BY_DF}
        self._settings.pop(key, None)
        self._settings[key] = statement
