"""Reads the lines of one file into blocks."""

from functools import lru_cache
from typing import TYPE_CHECKING

from plateplot.controllers.gcode.block import Block
from plateplot.controllers.reading import Reading

if TYPE_CHECKING:
    from plateplot.controllers.gcode.rules import Rules

LINES_REMEMBERED = 256
"""A job repeats the few lines that lift, lower and switch its tool."""


class Parser:
    """For a controller to which a line means the same wherever it stands."""

    is_skipping = False
    """Whether the next line lies within a part of the program that is not followed."""

    def __init__(self, rules: "Rules", reading: Reading) -> None:
        self._reading = reading
        self._remembered = lru_cache(LINES_REMEMBERED)(lambda line: Block.of(rules.words(line)))

    def block(self, line: str) -> Block:
        """Raises `Refused` or `NotUnderstood`."""
        return self._remembered(line)

    def memory(self) -> list[str]:
        """The statements that would give it again what it has kept of the lines so far."""
        return []
