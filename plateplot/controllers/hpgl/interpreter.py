"""Reads anyone's HPGL as the profile's plotter would."""

import cmath
import math
import re
from collections.abc import Callable
from functools import partial

from plateplot.controllers.hpgl.units import FEED_PER_VELOCITY, FINEST_CHORD
from plateplot.controllers.program import RAPID, Program
from plateplot.controllers.reading import FARTHEST, NotUnderstood, Reading, Refused
from plateplot.specs.profile import Machine

ESCAPE = "\x1b"
LARGEST_NUMBER = 32767
DEFAULT_CHORD = 5.0
"""In degrees, as is the next."""
COARSEST_CHORD = 180.0
FULL_TURN = 360.0
UNSCALED = 1 + 1j

_STATEMENT = re.compile(
    r"""
    \x1b\.[^\s](?:[\d;]*:)?       # device control, with its parameters
    | \x1b%-?\d+[A-Z] | \x1bE     # a printer's switch of language, and its reset
    | LB[^\x03]*\x03?             # a label, up to its terminator
    | (?:DT|SM)[^;]?              # instructions that take one character
    | CO\s*"[^"]*"                # a comment
    | PE[^;]*                     # an encoded polyline
    | [A-Z]{2}[^A-Z;\x1b]*        # any other instruction
    | [^\s;,\x00][^A-Z;\x1b]*     # and what is none
    """,
    re.IGNORECASE | re.VERBOSE,
)
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)")
_WITHOUT_EFFECT = {"AP", "AS", "CO", "EC", "FS", "NR", "PG", "PS", "PT", "PW", "VA", "VN"}
"""They leave the pen's path as it is."""
_PLAIN = {"IN", "PU", "PD", "PA", "SP"}
_NUMBERS_NEEDED = {"AA": 3, "AR": 3, "CI": 1, "EA": 2, "ER": 2}


def split(text: str) -> tuple[list[str], list[int]]:
    """The statements of a file, and the line on which each begins."""
    statements = []
    lines = []
    line = 1
    counted_to = 0
    for found in _STATEMENT.finditer(text):
        line += text.count("\n", counted_to, found.start())
        counted_to = found.start()
        statements.append(found[0].strip())
        lines.append(line)
    return statements, lines


def name_of(statement: str) -> str:
    return statement[:2].upper()


def numbers_of(statement: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(statement)]


class Interpreter:
    """The plotter's state as it goes through a file. Positions are in plotter units."""

    def __init__(self, machine: Machine, statements: list[str], lines: list[int] | range) -> None:
        self._machine = machine
        self._reading = Reading(statements, lines, lambda _: ())
        self.position = 0j
        self.lowered = False
        self.relative = False
        self._resting_pen = 1 if machine.hpgl.plain else 0
        """What it holds before any SP and after SP0: a cutter's knife is always there."""
        self._pen = self._resting_pen
        self._feed = machine.motion.feed
        self._corners: list[float] = []
        self._user_range: list[float] = []
        """The numbers of the last IP, and of the last SC."""
        self._origin = 0j
        self._scale = UNSCALED
        """Plotter units to a user unit: along X as the real part, along Y as the imaginary."""
        self._instructions: dict[str, Callable[[list[float]], None]] = {
            "IN": self._initialize,
            "DF": self._set_defaults,
            "SP": self._select_pen,
            "VS": self._set_velocity,
            "IP": self._set_corners,
            "IR": self._set_relative_corners,
            "SC": self._set_scale,
            "PU": partial(self._plot_with_pen, "PU", lowered=False),
            "PD": partial(self._plot_with_pen, "PD", lowered=True),
            "PA": partial(self._plot_in_mode, "PA", relative=False),
            "PR": partial(self._plot_in_mode, "PR", relative=True),
            "AA": partial(self._arc, relative=False),
            "AR": partial(self._arc, relative=True),
            "EA": partial(self._rectangle, relative=False),
            "ER": partial(self._rectangle, relative=True),
            "CI": self._circle,
        }

    @property
    def is_scaled(self) -> bool:
        return bool(self._user_range)

    @property
    def scale_is_known(self) -> bool:
        """Where it is not, user units are taken for plotter units."""
        return not self.is_scaled or self._scaling() is not None

    @property
    def in_user_units(self) -> complex:
        """The pen's position."""
        from_origin = self.position - self._origin
        return complex(from_origin.real / self._scale.real, from_origin.imag / self._scale.imag)

    def carry_out(self, statement: int) -> None:
        self._reading.carry_out(statement, self._statement)

    def read(self) -> Program:
        for statement in range(len(self._reading.statements)):
            self.carry_out(statement)
        return self._reading.finish()

    def _statement(self, statement: str) -> None:
        name = name_of(statement)
        if statement.startswith(ESCAPE) or name in _WITHOUT_EFFECT:
            return
        parameters = statement[2:]
        if not re.fullmatch("[A-Z]{2}", name):
            raise Refused(f"{(name + parameters)[:12]!r} is no HPGL instruction")
        if self._machine.hpgl.plain and name not in _PLAIN:
            raise Refused(f"{self._machine.name} knows only PU, PD and PA, not {name}")
        if name not in self._instructions:
            raise NotUnderstood(name)
        self._instructions[name](self._numbers(name, parameters))

    def _numbers(self, name: str, parameters: str) -> list[float]:
        if _NUMBER.sub("", parameters).strip(", \t\r\n\x00"):
            raise Refused(f"{name} has something other than numbers after it")
        numbers = numbers_of(parameters)
        largest = FARTHEST if self._machine.hpgl.plain else LARGEST_NUMBER
        if max(map(abs, numbers), default=0) > largest:
            raise Refused(f"{name} has a number beyond ±{LARGEST_NUMBER}")
        if len(numbers) < _NUMBERS_NEEDED.get(name, 0):
            raise Refused(f"{name} needs {_NUMBERS_NEEDED[name]} numbers")
        return numbers

    # Settings.

    def _initialize(self, numbers: list[float]) -> None:
        self._corners = []
        self._set_defaults(numbers)
        self._set_lowered(False)

    def _set_defaults(self, _: list[float]) -> None:
        self._set_scale([])
        self.relative = False

    def _select_pen(self, numbers: list[float]) -> None:
        pen = int(numbers[0]) if numbers else 0
        if not 0 <= pen <= self._machine.pen_count:
            raise Refused(f"{self._machine.name} has no pen {pen}")
        was_lowered = self.lowered
        self._set_lowered(False)
        self._pen = pen or self._resting_pen
        self._set_lowered(was_lowered)

    def _set_velocity(self, numbers: list[float]) -> None:
        motion = self._machine.motion
        if numbers and numbers[0] > 0:
            self._feed = min(numbers[0] * FEED_PER_VELOCITY, motion.rapid)
        else:
            self._feed = motion.feed

    def _set_corners(self, numbers: list[float]) -> None:
        self._corners = numbers
        self._set_scale(self._user_range)

    def _set_relative_corners(self, _: list[float]) -> None:
        """They are shares of a paper that only the plotter knows."""
        self._set_corners([])

    def _set_scale(self, numbers: list[float]) -> None:
        self._user_range = numbers
        self._origin, self._scale = self._scaling() or (0j, UNSCALED)
        if not self.scale_is_known:
            raise NotUnderstood("SC without an IP that gives both corners")

    def _scaling(self) -> tuple[complex, complex] | None:
        """The origin and the scale, if IP and SC give them."""
        match self._corners, self._user_range:
            case [x1, y1, x2, y2], [left, right, bottom, top] if left != right and bottom != top:
                scale = complex((x2 - x1) / (right - left), (y2 - y1) / (top - bottom))
                if scale.real and scale.imag:
                    return complex(x1 - left * scale.real, y1 - bottom * scale.imag), scale
        return None

    # Moves.

    def _scaled(self, x: float, y: float) -> complex:
        return complex(x * self._scale.real, y * self._scale.imag)

    def _point(self, x: float, y: float, relative: bool) -> complex:
        base = self.position if relative else self._origin
        return base + self._scaled(x, y)

    def _set_lowered(self, lowered: bool) -> None:
        if lowered != self.lowered:
            self.lowered = lowered
            self._reading.halt()
            self._go(self.position)

    def _go(self, to: complex) -> None:
        if self.lowered and not self._pen:
            self._reading.warn("the pen is lowered before SP has fetched one")
        self.position = to
        place = to * self._machine.hpgl.unit
        feed = self._feed if self.lowered else RAPID
        self._reading.move(place.real, place.imag, 0, feed, self.lowered, self._pen or 1)

    def _plot_with_pen(self, name: str, numbers: list[float], lowered: bool) -> None:
        self._set_lowered(lowered)
        self._plot(name, numbers)

    def _plot_in_mode(self, name: str, numbers: list[float], relative: bool) -> None:
        self.relative = relative
        self._plot(name, numbers)

    def _plot(self, name: str, numbers: list[float]) -> None:
        for x, y in zip(numbers[::2], numbers[1::2]):
            self._go(self._point(x, y, self.relative))
        if len(numbers) % 2:
            raise Refused(f"{name} has an X without a Y")

    def _arc(self, numbers: list[float], relative: bool) -> None:
        x, y, sweep, chord, *_ = (*numbers, DEFAULT_CHORD)
        self._swing(self._point(x, y, relative), sweep, chord)

    def _circle(self, numbers: list[float]) -> None:
        """It lowers the pen itself, and leaves it at the centre as it was."""
        radius, chord, *_ = (*numbers, DEFAULT_CHORD)
        center = self.position
        was_lowered = self.lowered
        self._set_lowered(False)
        self._go(center + self._scaled(radius, 0))
        self._set_lowered(True)
        self._swing(center, FULL_TURN, chord)
        self._set_lowered(False)
        self._go(center)
        self._set_lowered(was_lowered)

    def _rectangle(self, numbers: list[float], relative: bool) -> None:
        x, y, *_ = numbers
        near = self.position
        far = self._point(x, y, relative)
        was_lowered = self.lowered
        self._set_lowered(True)
        for corner in (complex(far.real, near.imag), far, complex(near.real, far.imag), near):
            self._go(corner)
        self._set_lowered(was_lowered)

    def _swing(self, center: complex, sweep: float, chord: float) -> None:
        """A plotter draws an arc as equal chords. Both angles are in degrees."""
        if abs(self._scale.real) != abs(self._scale.imag):
            raise NotUnderstood("arcs under unequal scales")
        handedness = math.copysign(1, self._scale.real * self._scale.imag)
        sweep = max(-FULL_TURN, min(sweep, FULL_TURN)) * handedness
        chord = min(max(abs(chord), FINEST_CHORD), COARSEST_CHORD)
        count = math.ceil(abs(sweep) / chord)
        spoke = self.position - center
        for step in range(1, count + 1):
            self._go(center + spoke * cmath.exp(1j * math.radians(sweep * step / count)))
