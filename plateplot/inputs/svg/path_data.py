"""The `d` of a path. As in a browser, it is drawn up to its first fault."""

import re

from plateplot.inputs.svg.lengths import NUMBER, SEPARATOR, leading_numbers
from plateplot.inputs.svg.outline import Outline, Pen, through

_ARGUMENT_COUNTS = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7}
_LETTERS = "MmLlHhVvCcSsQqTtAaZz"
_COMMAND = re.compile(rf"([{_LETTERS}])([^{_LETTERS}]*+)")
_FIGURE = rf"({NUMBER}){SEPARATOR}"
_FLAG = rf"([01]){SEPARATOR}"
_ARC = re.compile(rf"\s*+{_FIGURE * 3}{_FLAG * 2}{_FIGURE * 2}")
"""An arc's two flags need no separator after them."""
_PAIR = rf"\s*+{NUMBER}[\s,]++{NUMBER}\s*+"
_PLAIN = re.compile(rf"\s*+M(?P<points>{_PAIR}(?:L?+{_PAIR})*+)(?P<close>[Zz]?+)\s*+")
"""One subpath of straight lines in absolute coordinates, which is what most programs for plotters write."""


def _arc_numbers(text: str) -> tuple[list[float], bool]:
    numbers: list[float] = []
    position = 0
    while arc := _ARC.match(text, position):
        numbers += map(float, arc.groups())
        position = arc.end()
    return numbers, position == len(text)


class _Interpreter:
    def __init__(self) -> None:
        self.pen = Pen()
        self._previous = ""
        self._control = 0j
        """The last control point of the previous command, if that was a curve."""

    def run(self, letter: str, text: str) -> bool:
        """Follows one letter's commands as far as they are sound, and says whether all were."""
        command = letter.upper()
        if command == "Z":
            self.pen.close()
            self._previous = command
            return not text.strip()
        numbers, is_sound = _arc_numbers(text) if command == "A" else leading_numbers(text)
        count = _ARGUMENT_COUNTS[command]
        for first in range(0, len(numbers) - count + 1, count):
            origin = self.pen.position if letter.islower() else 0j
            self._step(command, numbers[first : first + count], origin)
            self._previous = command
            if command == "M":
                command = "L"
        return is_sound and bool(numbers) and len(numbers) % count == 0

    def _mirrored_control(self, after: tuple[str, str]) -> complex:
        position = self.pen.position
        return 2 * position - self._control if self._previous in after else position

    def _step(self, command: str, numbers: list[float], origin: complex) -> None:
        pen = self.pen
        if command == "H":
            pen.line_to(complex(origin.real + numbers[0], pen.position.imag))
            return
        if command == "V":
            pen.line_to(complex(pen.position.real, origin.imag + numbers[0]))
            return
        end = origin + complex(numbers[-2], numbers[-1])
        if command == "L":
            pen.line_to(end)
        elif command == "M":
            pen.move_to(end)
        elif command == "A":
            rx, ry, tilt, large, clockwise, _, _ = numbers
            pen.arc_to(end, rx, ry, tilt, bool(large), bool(clockwise))
        elif command in "CS":
            first = origin + complex(*numbers[:2]) if command == "C" else self._mirrored_control(("C", "S"))
            self._control = origin + complex(*numbers[-4:-2])
            pen.cubic_to(first, self._control, end)
        else:
            self._control = origin + complex(*numbers[:2]) if command == "Q" else self._mirrored_control(("Q", "T"))
            pen.quadratic_to(self._control, end)


def path_outline(data: str) -> tuple[Outline, bool]:
    """The outline, and whether the data had no fault."""
    if plain := _PLAIN.fullmatch(data):
        coordinates, _ = leading_numbers(plain["points"].replace("L", " "))
        return through(coordinates, is_closed=bool(plain["close"])), True
    interpreter = _Interpreter()
    data = data.strip()
    if not data.startswith(("M", "m")):
        return interpreter.pen.outline, data in ("", "none")
    is_sound = all(interpreter.run(*command.groups()) for command in _COMMAND.finditer(data))
    return interpreter.pen.outline, is_sound
