"""Reads anyone's G-code as the profile's controller would."""

import cmath
import math
import re

from plateplot.formats.dialects import DIALECTS, MODAL_GROUPS, MOTIONS, NotUnderstood, Refused, Words
from plateplot.formats.program import FARTHEST, RAPID, Moves, Program, Row
from plateplot.formats.tool_state import ToolState
from plateplot.specs.profile import Machine

_N = r"(-?\d{1,6}(?:\.\d{1,6})?)"
_PLAIN_MOVE = re.compile(rf"G([0-3])(?: X{_N} Y{_N}(?: I{_N} J{_N})?| Z{_N})(?: S(\d{{1,6}}))?(?: F([1-9]\d{{0,5}}))?")
"""Most lines look so, and need no closer look at their words."""
_WITHOUT_EFFECT = {40, 43, 43.1, 49, 54, 61, 61.1, 64, 80, 94, 97, 98, 99}
_UNTRACKED_AXES = {10, 28, 28.1, 30, 30.1, 38.2, 38.3, 38.4, 38.5, 53, *range(73, 80), *range(81, 90)}
GRBL_NO_SWEEP = 5e-7


class Interpreter:
    """The controller's state, in millimetres, as it goes through a file."""

    def __init__(self, machine: Machine, statements: list[str]) -> None:
        self.machine, self.dialect, self.state = machine, DIALECTS[machine.gcode.dialect], ToolState.of(machine)
        self.program, self.rows = Program(statements, range(1, len(statements) + 1)), list[Row]()
        self.x = self.y = self.z = 0.0
        self.offset = [0.0, 0.0, 0.0]
        self.unit, self.relative, self.absolute_centers, self.plane = 1.0, False, False, 17.0
        self.motion: int | None = 0 if self.dialect.name == "GRBL" else None
        self.feed = machine.motion.feed if self.dialect.printer else 0.0
        self.spindle, self.strength, self.tool = 5, 0.0, 1
        self.lowered = False
        self.tool_known = machine.tool == "laser"
        self.ended = False
        self.at, self.prompt = 0, ""

    def run(self, until: int | None = None) -> None:
        plain_move = _PLAIN_MOVE.fullmatch
        for at, line in enumerate(self.program.statements[:until]):
            self.at = at
            try:
                if plain := plain_move(line):
                    code, x, y, i, j, z, strength, feed = plain.groups()
                    if feed:
                        self.feed = float(feed) * self.unit
                    if strength:
                        self.strength = float(strength)
                    self.motion = int(code)
                    if z:
                        self._move(None, None, float(z))
                    else:
                        self._move(float(x), float(y), None, complex(float(i), float(j)) if i else None)
                elif line:
                    self._line(line)
            except Refused as refusal:
                self.program.fault(self.at, str(refusal))
            except NotUnderstood as what:
                self.program.warn(self.at, f"not understood, and left out of this check: {what}")
            if self.ended and self.dialect.name == "LinuxCNC":
                break

    def _line(self, line: str) -> None:
        if live := self.dialect.live_character(line):
            self.program.fault(self.at, live)
        if remark := re.search(r"[(;]\s*(?:plateplot: |MSG,)?([^)]*)", line):
            self.prompt = remark[1].strip()
            if loaded := re.match(r"load (?:pen|tool) (\d{1,3})", self.prompt):
                self.tool = int(loaded[1])
        if line.strip() == "%" and self.dialect.name == "LinuxCNC":
            self.ended = any(before.strip() for before in self.program.statements[: self.at])
            return
        if self.state.switches and (lowers := self.state.lowers(line)) is not None:
            self._halt()
            self.lowered, self.tool_known = lowers, True
            self.rows.append((self.at, self.x, self.y, self.z, 0, 0, 0, self.machine.motion.feed, lowers, self.tool))
            try:
                self._block(self.dialect.words(line))
            except NotUnderstood:
                return  # The profile itself names this command.
        else:
            self._block(self.dialect.words(line))

    def _block(self, words: Words) -> None:
        codes = [number for letter, number in words if letter == "G"]
        values = {letter: number for letter, number in words if letter not in "GM"}
        if len(values) != sum(letter not in "GM" for letter, _ in words):
            raise Refused("a word stands twice on the line")
        if any(sum(code in group for code in codes) > 1 for group in MODAL_GROUPS):
            raise Refused("two G words of one modal group stand on the line")
        if any(abs(number) > FARTHEST for _, number in words):
            raise Refused("a number is absurdly large")
        if any(values.get(letter, 0) < 0 for letter in "FSPT"):
            raise Refused("F, S, P and T cannot be negative")
        for code in codes:
            self._set_mode(code)
        self.feed = values["F"] * self.unit if "F" in values else self.feed
        self.tool = int(values.get("T", self.tool))
        if "S" in values and 4 not in codes:
            self.strength = values["S"]
        switches = [number for letter, number in words if letter == "M"]
        for code in switches:
            self._switch(code)
        if 4 in codes:
            self._dwell(values)
        axes = [values.get(letter) for letter in "XYZ"]
        if untracked := _UNTRACKED_AXES.intersection(codes):
            raise NotUnderstood(f"where G{min(untracked):g} goes")
        if 92 in codes:
            here = self.x, self.y, self.z
            self.offset = [
                old if new is None else at - new * self.unit for old, new, at in zip(self.offset, axes, here)
            ]
        elif axes != [None] * 3 or (self.motion in (2, 3) and ({2, 3} & {*codes} or {"I", "J"} & values.keys())):
            center = complex(values.get("I", 0), values.get("J", 0)) if {"I", "J"} & values.keys() else None
            self._move(axes[0], axes[1], axes[2], center, values.get("R"), values.get("P", 1))
        if {0, 1, 6} & {*switches}:
            self._rest("a pause")
            self.program.pauses[self.at] = self.prompt

    def _set_mode(self, code: float) -> None:
        if code in MOTIONS:
            self.motion = int(code)
        elif code in (20, 21):
            self.unit = 25.4 if code == 20 else 1.0
        elif code in (90, 91):
            self.relative = code == 91
        elif code in (90.1, 91.1):
            self.absolute_centers = code == 90.1
        elif code in (17, 18, 19):
            self.plane = code
        elif code == 92.1:
            self.offset = [0.0, 0.0, 0.0]
        elif code == 80:
            self.motion = None
        elif code not in _WITHOUT_EFFECT | _UNTRACKED_AXES | {4, 92}:
            self.program.warn(self.at, f"not understood, and left out of this check: G{code:g}")

    def _switch(self, code: float) -> None:
        self._halt()
        if code in (2, 3, 4, 5, 30):
            self.spindle, self.ended = (5, True) if code in (2, 30) else (int(code), self.ended)
            if self.machine.tool == "laser":
                self.rows.append((self.at, self.x, self.y, self.z, 0, 0, 0, RAPID, False, self.tool))
        elif code not in (0, 1, 6, 7, 8, 9, 280, 400):
            self.program.warn(self.at, f"not understood, and left out of this check: M{code:g}")

    def _halt(self) -> None:
        self.program.halts.append(len(self.rows))

    def _rest(self, what: str) -> None:
        self._halt()
        if self.machine.tool == "laser" and self.spindle == 3 and self.strength and self.motion:
            self.program.fault(self.at, f"the beam stays on during {what}: use M4, or M5 first")

    def _dwell(self, values: dict[str, float]) -> None:
        if "P" not in values and not self.dialect.printer:
            raise Refused("G4 needs P, its seconds")
        seconds = values.get("P", 0) / 1000 + values.get("S", 0) if self.dialect.printer else values["P"]
        if seconds >= 50 and not self.dialect.printer:
            self.program.warn(self.at, f"{self.dialect.name} takes G4 P{seconds:g} for seconds, not milliseconds")
        if self.dialect.printer and 0 < values.get("P", 0) < 5:
            self.program.warn(self.at, f"{self.dialect.name} takes G4 P{values['P']:g} for milliseconds, not seconds")
        self._rest("a dwell")
        self.program.waits.append((len(self.rows), seconds))

    def _move(
        self,
        x: float | None,
        y: float | None,
        z: float | None,
        center: complex | None = None,
        radius: float | None = None,
        turns: float = 1,
    ) -> None:
        motion, unit = self.motion, self.unit
        if motion is None:
            raise Refused("a move with no G0, G1, G2 or G3 before it")
        base = (self.x, self.y, self.z) if self.relative else self.offset
        to_x = self.x if x is None else base[0] + x * unit
        to_y = self.y if y is None else base[1] + y * unit
        to_z = self.z if z is None else base[2] + z * unit
        middle, sweep, feed = 0j, 0.0, self.feed
        if motion > 1:
            if x is None and y is None and self.dialect.name == "GRBL" and self.plane == 17:
                raise Refused("GRBL needs X or Y in an arc (error:26 or 32)")
            middle, sweep = self._arc(complex(to_x, to_y), center, radius, turns)
        elif center is not None and not self.dialect.printer:
            raise Refused("I and J belong to arcs (error:36)")
        if not motion and not self.dialect.printer:
            feed = RAPID
        elif not feed:
            self.program.fault(self.at, "a feed move before any F (error:22)")
            feed = self.feed = self.machine.motion.feed

        sideways = to_x != self.x or to_y != self.y or bool(sweep)
        if sideways and not self.tool_known:
            self.tool_known = True
            self.program.warn(self.at, "the tool moves sideways before it has been lifted, and may drag")
        down = self.lowered
        if (surface := self.state.surface) is not None:
            if z is not None:
                self.lowered, self.tool_known = (to_z - surface) * self.state.upward <= 0, True
            down = self.lowered or (down and sideways)
        elif self.machine.tool == "laser":
            down = bool(motion and self.spindle != 5 and self.strength)
        if not motion and (down or self.machine.has_depth):
            self._judge_rapid(down, sideways, to_z)
        elif down and self.machine.tool == "rotary" and (self.spindle == 5 or not self.strength):
            self.program.fault(self.at, "the tool is in the stock with the spindle stopped")
            self.spindle, self.strength = 3, self.machine.engraver.spindle_speed
        self.rows.append((self.at, to_x, to_y, to_z, middle.real, middle.imag, sweep, feed, down, self.tool))
        self.x, self.y, self.z = to_x, to_y, to_z

    def _judge_rapid(self, down: bool, sideways: bool, to_z: float) -> None:
        if down and sideways:
            self.program.fault(self.at, "a rapid with the tool down")
        elif down and self.machine.has_depth and to_z < self.z:
            self.program.fault(self.at, "a rapid down into the stock")
        elif sideways and self.rows and min(self.z, to_z) < self.machine.engraver.safe_height - 1e-6:
            self.program.warn(
                self.at, f"a sideways rapid below the safe height of {self.machine.engraver.safe_height:g} mm"
            )

    def _arc(self, end: complex, offset: complex | None, radius: float | None, turns: float) -> tuple[complex, float]:
        start, sense, name = complex(self.x, self.y), 1 if self.motion == 3 else -1, self.dialect.name
        if self.plane != 17:
            self.program.warn(self.at, "not understood, and taken for straight: arcs outside the XY plane")
            return 0j, 0.0
        if self.dialect.printer and not self.machine.largest_radius:
            self.program.warn(self.at, f"arcs are an option in {name}, and the profile does not say that it is on")
        if radius is not None and name != "Klipper":
            half, size = (end - start) / 2, abs(radius * self.unit)
            if abs(half) < 1e-9 or size < abs(half) - (1e-6 if name == "GRBL" else 0.0013):
                raise Refused("no arc of radius R joins these ends (error:33 or 34)")
            rise = math.sqrt(max(size**2 - abs(half) ** 2, 0)) * sense * math.copysign(1, radius)
            center = start + half + 1j * half / abs(half) * rise
        elif offset is None:
            raise Refused("an arc needs I and J" + ", or R" * (name != "Klipper"))
        else:
            center = (complex(*self.offset[:2]) if self.absolute_centers else start) + offset * self.unit
        size, mismatch = abs(start - center), abs(abs(end - center) - abs(start - center))
        if size < 1e-9:
            raise Refused("an arc has no radius")
        if mismatch > (0.005 if name == "GRBL" else 0.028) and (mismatch > 0.5 or mismatch > 0.001 * size):
            self.program.fault(
                self.at, f"the arc's radii differ by {mismatch:.3f} mm" + " (error:33)" * (name == "GRBL")
            )
        if name == "GRBL" and size > 20_000:
            say = self.program.fault if size > 200_000 else self.program.warn
            say(self.at, "GRBL's single precision cannot hold an arc of so large a radius")
        sweep = sense * cmath.phase((end - center) / (start - center)) % math.tau
        if sweep <= (GRBL_NO_SWEEP if name == "GRBL" else 1e-12):
            sweep = math.tau
            if end != start:
                self.program.fault(self.at, f"the arc's ends all but meet, so {name} draws a full circle")
            elif name == "GRBL":
                self.program.warn(self.at, "the arc's ends are one point, so GRBL draws a full circle")
        return center, sense * (sweep + math.tau * (min(max(turns, 1), 100) - 1))


def statements_of(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n").split("\n")


def read(text: str, machine: Machine) -> Program:
    """The text is the file's bytes as Latin-1."""
    interpreter = Interpreter(machine, statements_of(text))
    interpreter.run()
    program = interpreter.program
    if interpreter.dialect.name == "LinuxCNC" and not interpreter.ended:
        program.fault(interpreter.at, "LinuxCNC needs M2, M30 or a closing % at the end")
    if machine.tool in ("laser", "rotary") and interpreter.spindle != 5 and interpreter.strength:
        program.warn(interpreter.at, "the file ends with the laser or spindle still on")
    program.moves = Moves.of(interpreter.rows)
    return program
