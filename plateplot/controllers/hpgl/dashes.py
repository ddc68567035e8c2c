"""A plotter's line types. Their patterns are those of HP-GL/2; older plotters' differ a little."""

from collections.abc import Iterator
from itertools import accumulate

from plateplot.controllers.hpgl.coordinates import PERCENT
from plateplot.controllers.reading import Refused

DOTS_AT_THE_POINTS = 0
AS_BEFORE = 99
IN_MILLIMETRES = 1
USUAL_LENGTH = 4.0
"""Of a pattern, in percent of the diagonal from P1 to P2."""
SHORTEST_PATTERN = 1.0
"""In plotter units."""
_PATTERNS: dict[int, list[float]] = {
    1: [0, 100],
    2: [50, 50],
    3: [70, 30],
    4: [80, 10, 0, 10],
    5: [70, 10, 10, 10],
    6: [50, 10, 10, 10, 10, 10],
    7: [70, 10, 0, 10, 0, 10],
    8: [50, 10, 0, 10, 10, 10, 0, 10],
}
"""Dashes and gaps by turns."""


class Dashes:
    """As IN and DF leave them."""

    def __init__(self, unit: float) -> None:
        self._unit = unit
        self.line_type: int | None = None
        """None for a solid line. Under a negative one, each line gets a whole number of patterns."""
        self._former_type: int | None = None
        self._patterns = dict(_PATTERNS)
        self._length = USUAL_LENGTH
        self._is_in_millimetres = False
        self.phase = 0.0
        """The share of a pattern that the stroke has used."""

    def choose(self, numbers: list[float]) -> None:
        """LT."""
        self.phase = 0.0
        if not numbers:
            self._former_type = self._former_type if self.line_type is None else self.line_type
            self.line_type = None
            return
        line_type = int(numbers[0])
        if line_type == AS_BEFORE:
            self.line_type = self._former_type if self.line_type is None else self.line_type
            return
        if abs(line_type) > len(_PATTERNS) or min(numbers[1:2], default=1) < 0:
            raise Refused(f"LT takes a type from -{len(_PATTERNS)} to {len(_PATTERNS)}, and a length above 0")
        self.line_type = line_type
        if len(numbers) > 1 and numbers[1]:
            self._length = numbers[1]
            self._is_in_millimetres = numbers[2:3] == [IN_MILLIMETRES]

    def define(self, numbers: list[float]) -> None:
        """UL."""
        if not numbers:
            self._patterns = dict(_PATTERNS)
            return
        line_type = abs(int(numbers[0]))
        parts = numbers[1:]
        if line_type not in _PATTERNS or (parts and (min(parts) < 0 or not sum(parts))):
            raise Refused(f"UL takes a type from 1 to {len(_PATTERNS)}, and lengths that are not negative")
        self._patterns[line_type] = parts or _PATTERNS[line_type]

    def patterns_in(self, length: float, diagonal: float) -> float:
        pattern = self._length / self._unit if self._is_in_millimetres else self._length * diagonal / PERCENT
        count = length / max(pattern, SHORTEST_PATTERN)
        return max(round(count), 1) if self._adapts else count

    @property
    def pattern(self) -> list[float]:
        return self._patterns[abs(self.line_type or 1)]

    @property
    def _adapts(self) -> bool:
        return self.line_type is not None and self.line_type < 0

    def pieces(self, count: float) -> Iterator[tuple[float, bool]]:
        """For a line that is so many patterns long: the share of it at which each piece ends, and whether it marks."""
        ends = [end / sum(self.pattern) for end in accumulate(self.pattern)]
        start = ends[0] / 2 if self._adapts else self.phase
        self.phase = (start + count) % 1
        for repeat in range(int(start + count) + 1):
            for number, end in enumerate(ends):
                along = repeat + end - start
                if along >= count:
                    yield 1.0, number % 2 == 0
                    return
                if along > 0 or (along == 0 and not self.pattern[number]):
                    yield along / count, number % 2 == 0
        yield 1.0, False
