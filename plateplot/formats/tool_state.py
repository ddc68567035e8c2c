"""Tells from a profile's own `up` and `down` lines when a pen is on the paper."""

import re
from dataclasses import dataclass
from typing import Self

from plateplot.specs.profile import Machine

Command = tuple[str, float | None]
"""A line without its S word, and that word."""


def command_of(line: str) -> Command:
    code = re.sub(r"\(.*?\)|;.*|\s|^N\d+", "", line.upper())
    code = re.sub(r"(?<=[GM])0+(?=\d)", "", code)
    strength = re.search(r"(?<![A-Z])S(\d+\.?\d*)", code)
    return (code.replace(strength[0], ""), float(strength[1])) if strength else (code, None)


def _height(lines: tuple[str, ...]) -> float | None:
    heights = [
        found[1] for line in lines if (found := re.match(r"G[01](?!\d).*Z([-+]?\d*\.?\d+)", command_of(line)[0]))
    ]
    return float(heights[-1]) if heights else None


@dataclass(frozen=True)
class ToolState:
    surface: float | None
    """The height at which a tool moved by Z meets the work."""
    upward: float
    switches: dict[Command, bool]
    """For a pen moved otherwise: whether each command lowers it."""

    @classmethod
    def of(cls, machine: Machine) -> Self:
        if machine.tool != "pen":
            return cls(-1e-9 if machine.has_depth else None, 1, {})
        up, down = _height(machine.gcode.up), _height(machine.gcode.down)
        if up is not None and down is not None and up != down:
            return cls(0 if down < 0 < up else down + (up - down) / 10, 1 if up > down else -1, {})
        raising, lowering = ({command_of(line) for line in lines} for lines in (machine.gcode.up, machine.gcode.down))
        return cls(
            None, 1, {each: each in lowering for each in raising ^ lowering if not re.match(r"G4(?!\d)", each[0])}
        )

    def lowers(self, line: str) -> bool | None:
        """None for a line that leaves the pen alone. A servo goes to whichever position its S word is nearer."""
        code, strength = command_of(line)
        alike = [each for each in self.switches if each[0] == code or (strength is not None and each[1] and not code)]
        if not alike:
            return None
        return self.switches[min(alike, key=lambda each: (abs((each[1] or 0) - (strength or 0)), each[1] or 0))]
