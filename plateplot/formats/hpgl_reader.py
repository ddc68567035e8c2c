"""Reads anyone's HPGL as the profile's plotter would."""

import cmath
import math
import re

from plateplot.formats.dialects import NotUnderstood, Refused
from plateplot.formats.program import FARTHEST, RAPID, Moves, Program, Row
from plateplot.specs.profile import Machine

LARGEST_NUMBER = 32767
_STATEMENT = re.compile(
    r"\x1b\.[^\s](?:[\d;]*:)?|\x1b%-?\d+[A-Z]|\x1bE|LB[^\x03]*\x03?|(?:DT|SM)[^;]?|CO\s*\"[^\"]*\"|PE[^;]*"
    r"|[A-Z]{2}[^A-Z;\x1b]*|[^\s;,\x00][^A-Z;\x1b]*",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)")
_WITHOUT_EFFECT = {"AP", "AS", "CO", "EC", "FS", "NR", "PG", "PS", "PT", "PW", "VA", "VN"}
_PLAIN = {"IN", "PU", "PD", "PA", "SP"}
DEFAULT_CHORD = 5.0


class Interpreter:
    """The plotter's state as it goes through a file. Positions are in plotter units."""

    def __init__(self, machine: Machine, program: Program) -> None:
        self.machine, self.program, self.rows = machine, program, list[Row]()
        self.position, self.lowered, self.relative = 0j, False, False
        self.pen = 1 if machine.hpgl.plain else 0
        self.feed = machine.motion.feed
        self.corners: tuple[complex, complex] | None = None
        self.origin, self.scale = 0j, 1 + 1j
        self.at = 0

    def run(self, until: int | None = None) -> None:
        for at, statement in enumerate(self.program.statements[:until]):
            self.at = at
            try:
                if not statement.startswith("\x1b"):
                    self._instruction(statement[:2].upper(), statement[2:])
            except Refused as refusal:
                self.program.fault(self.at, str(refusal))
            except NotUnderstood as what:
                self.program.warn(self.at, f"not understood, and left out of this check: {what}")

    def _instruction(self, name: str, rest: str) -> None:
        if not re.fullmatch("[A-Z]{2}", name):
            raise Refused(f"{(name + rest)[:12]!r} is no HPGL instruction")
        if name in _WITHOUT_EFFECT:
            return
        if self.machine.hpgl.plain and name not in _PLAIN:
            raise Refused(f"{self.machine.name} knows only PU, PD and PA, not {name}")
        if name not in {*_PLAIN, "DF", "PR", "VS", "AA", "AR", "CI", "EA", "ER", "IP", "SC"}:
            raise NotUnderstood(name)
        if _NUMBER.sub("", rest).strip(", \t\r\n\x00"):
            raise Refused(f"{name} has something other than numbers after it")
        numbers = [float(number) for number in _NUMBER.findall(rest)]
        if numbers and max(map(abs, numbers)) > (FARTHEST if self.machine.hpgl.plain else LARGEST_NUMBER):
            raise Refused(f"{name} has a number beyond ±{LARGEST_NUMBER}")
        if name in ("PU", "PD", "PA", "PR"):
            self._plot(name, numbers)
        elif name in ("AA", "AR", "CI", "EA", "ER"):
            self._figure(name, numbers)
        else:
            self._setting(name, numbers)

    def _setting(self, name: str, numbers: list[float]) -> None:
        if name in ("IN", "DF") or (name == "SC" and not numbers):
            self.origin, self.scale = 0j, 1 + 1j
            self.relative = self.relative and name == "SC"
            self._lower(self.lowered and name != "IN")
        elif name == "SP":
            pen = int(numbers[0]) if numbers else 0
            if not 0 <= pen <= self.machine.pen_count:
                raise Refused(f"{self.machine.name} has no pen {pen}")
            lowered = self.lowered
            self._lower(False)
            self.pen = pen or self.machine.hpgl.plain
            self._lower(lowered)
        elif name == "VS":
            self.feed = (
                min(numbers[0] * 600, self.machine.motion.rapid)
                if numbers and numbers[0] > 0
                else self.machine.motion.feed
            )
        elif name == "IP":
            self.corners = (complex(*numbers[:2]), complex(*numbers[2:])) if len(numbers) == 4 else None
        elif not self.corners or len(numbers) != 4 or numbers[0] == numbers[1] or numbers[2] == numbers[3]:
            raise NotUnderstood("SC without an IP that gives both corners")
        else:
            span = self.corners[1] - self.corners[0]
            self.scale = complex(span.real / (numbers[1] - numbers[0]), span.imag / (numbers[3] - numbers[2]))
            self.origin = self.corners[0] - self._step(numbers[0], numbers[2])

    def _step(self, x: float, y: float) -> complex:
        return complex(x * self.scale.real, y * self.scale.imag)

    def _point(self, x: float, y: float, relative: bool) -> complex:
        return (self.position if relative else self.origin) + self._step(x, y)

    def _lower(self, lowered: bool) -> None:
        if lowered != self.lowered:
            self.lowered = lowered
            self.program.halts.append(len(self.rows))
            self._go(self.position)

    def _go(self, to: complex) -> None:
        if self.lowered and not self.pen:
            self.program.warn(self.at, "the pen is lowered before SP has fetched one")
        self.position, place = to, to * self.machine.hpgl.unit
        feed = self.feed if self.lowered else RAPID
        self.rows.append((self.at, place.real, place.imag, 0, 0, 0, 0, feed, self.lowered, self.pen or 1))

    def _plot(self, name: str, numbers: list[float]) -> None:
        if name in ("PU", "PD"):
            self._lower(name == "PD")
        else:
            self.relative = name == "PR"
        for x, y in zip(numbers[::2], numbers[1::2]):
            self._go(self._point(x, y, self.relative))
        if len(numbers) % 2:
            raise Refused(f"{name} has an X without a Y")

    def _figure(self, name: str, numbers: list[float]) -> None:
        needed = {"AA": 3, "AR": 3, "CI": 1}.get(name, 2)
        if len(numbers) < needed:
            raise Refused(f"{name} needs {needed} numbers")
        chord = abs(numbers[needed]) if len(numbers) > needed else DEFAULT_CHORD
        if name in ("AA", "AR"):
            self._arc(self._point(numbers[0], numbers[1], name == "AR"), numbers[2], chord)
            return
        home, lowered = self.position, self.lowered
        if name == "CI":
            self._lower(False)
            self._go(home + self._step(numbers[0], 0))
            self._lower(True)
            self._arc(home, 360, chord)
            self._lower(False)
            self._go(home)
        else:
            far = self._point(numbers[0], numbers[1], name == "ER")
            self._lower(True)
            for corner in (complex(far.real, home.imag), far, complex(home.real, far.imag), home):
                self._go(corner)
        self._lower(lowered)

    def _arc(self, center: complex, sweep: float, chord: float) -> None:
        """A plotter draws equal chords."""
        if abs(self.scale.real) != abs(self.scale.imag):
            raise NotUnderstood("arcs under unequal scales")
        sweep = max(-360, min(sweep, 360)) * math.copysign(1, self.scale.real * self.scale.imag)
        spoke, count = self.position - center, math.ceil(abs(sweep) / min(max(chord, 0.36), 180))
        for step in range(1, count + 1):
            self._go(center + spoke * cmath.exp(1j * math.radians(sweep * step / count)))


def read(text: str, machine: Machine) -> Program:
    """The text is the file's bytes as Latin-1."""
    statements, lines, line, seen = [], [], 1, 0
    for found in _STATEMENT.finditer(text):
        line, seen = line + text.count("\n", seen, found.start()), found.start()
        statements.append(found[0].strip())
        lines.append(line)
    interpreter = Interpreter(machine, Program(statements, lines))
    interpreter.run()
    interpreter.program.moves = Moves.of(interpreter.rows)
    return interpreter.program
