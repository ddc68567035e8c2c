"""The words of one line, sorted by their part in it."""

from typing import NamedTuple, Self

from plateplot.controllers.gcode.words import Word
from plateplot.controllers.reading import FARTHEST, Refused

UNKNOWN_VALUE = "values that only the machine or a skipped line has set"


class Block(NamedTuple):
    """It is shared by lines that read alike, so nothing in it is ever changed."""

    g: list[float]
    m: list[float]
    values: dict[str, float]
    """Of the other letters. One that only the machine knows is not a number."""

    @classmethod
    def of(cls, line: list[Word]) -> Self:
        """Refuses what no controller takes."""
        g = [word.number for word in line if word.letter == "G"]
        m = [word.number for word in line if word.letter == "M"]
        values = {word.letter: word.number for word in line if word.letter not in "GM"}
        if len(g) + len(m) + len(values) != len(line):
            raise Refused("a word stands twice on the line")
        if any(abs(word.number) > FARTHEST for word in line):
            raise Refused("a number is absurdly large")
        for letter in "FST":
            if values.get(letter, 0) < 0:
                raise Refused(f"{letter} cannot be negative")
        return cls(g, m, values)

    def among(self, letters: str) -> str:
        """Those of these letters that it has."""
        return "".join(filter(self.values.__contains__, letters))
