"""Tells from a profile when its tool is on the work: by height, or by the pen's own `up` and `down` lines."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, Self

from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.words import without_comments
from plateplot.specs.profile import Machine

JUST_BELOW_ZERO = -1e-9
"""A bit at Z0 touches the stock and does not yet cut it."""
PAPER_SHARE = 10
"""Where Z0 is not between `up` and `down`, the paper is taken to lie a tenth of the way up."""
_G_OF_A_MOVE_TO_A_HEIGHT = {
    words.RAPID_MOVE,
    words.FEED_MOVE,
    words.XY_PLANE,
    words.MILLIMETRES,
    words.FIRST_COORDINATE_SYSTEM,
    words.ABSOLUTE,
    *words.FEED_MODES,
}
"""With any other G word on its line, Z is a distance, an offset, or a height from another zero."""


class _Command(NamedTuple):
    code: str
    """A line in capitals, without comments, spaces, leading zeros and its S word."""
    strength: float | None
    """That S word."""

    @classmethod
    @lru_cache
    def of(cls, line: str) -> Self:
        code = re.sub(r"\s|^N\d+", "", without_comments(line.upper()))
        code = re.sub(r"(?<=[GM])0+(?=\d)", "", code)
        strength = re.search(r"(?<![A-Z])S(\d+\.?\d*)", code)
        if not strength:
            return cls(code, None)
        return cls(code.replace(strength[0], ""), float(strength[1]))

    @property
    def is_dwell(self) -> bool:
        return bool(re.match(r"G4(?!\d)", self.code))

    def is_like(self, known: "_Command") -> bool:
        """An S word alone on its line moves whatever an S word moved before."""
        only_strength = not self.code and self.strength is not None
        return self.code == known.code or (only_strength and bool(known.strength))


@dataclass(frozen=True)
class Contact:
    """A laser has neither surface nor switches."""

    surface: float | None = None
    """The height at which a tool that is moved by Z meets the work."""
    upward: float = 1
    """-1 on a machine whose Z grows toward the paper."""
    switches: dict[_Command, bool] = field(default_factory=dict)
    """For a pen moved otherwise: whether each command lowers it."""

    @classmethod
    def of(cls, machine: Machine) -> Self:
        if machine.has_depth:
            return cls(surface=JUST_BELOW_ZERO)
        if machine.tool == "laser":
            return cls()
        up = _last_height(machine.gcode.up)
        down = _last_height(machine.gcode.down)
        if up is not None and down is not None and up != down:
            surface = 0 if down < 0 < up else down + (up - down) / PAPER_SHARE
            return cls(surface, upward=1 if up > down else -1)
        raising = {_Command.of(line) for line in machine.gcode.up}
        lowering = {_Command.of(line) for line in machine.gcode.down}
        telling = (command for command in raising ^ lowering if not command.is_dwell)
        return cls(switches={command: command in lowering for command in telling})

    def lowers(self, line: str) -> bool | None:
        """None for a line that leaves the pen alone. A servo goes to whichever position its S word is nearer."""
        if not self.switches:
            return None
        command = _Command.of(line)
        alike = [known for known in self.switches if command.is_like(known)]
        if not alike:
            return None

        def nearest_then_weakest(known: _Command) -> tuple[float, float]:
            strength = known.strength or 0
            return abs(strength - (command.strength or 0)), strength

        return self.switches[min(alike, key=nearest_then_weakest)]


def _last_height(lines: tuple[str, ...]) -> float | None:
    """The Z at which these lines leave the tool, if they move it so."""
    for line in reversed(lines):
        code = _Command.of(line).code
        height = re.search(r"Z([-+]?\d*\.?\d+)", code)
        g_words = {float(number) for number in re.findall(r"G(\d+\.?\d*)", code)}
        is_macro = re.match(r"[A-Z]{2}|M", code) and not g_words
        if height and not is_macro and g_words <= _G_OF_A_MOVE_TO_A_HEIGHT:
            return float(height[1])
    return None
