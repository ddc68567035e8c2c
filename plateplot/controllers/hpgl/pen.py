"""Where a plotter's pen goes and where it marks, given its line type and the window."""

from collections.abc import Iterable

from plateplot.controllers.hpgl.coordinates import Coordinates
from plateplot.controllers.hpgl.dashes import DOTS_AT_THE_POINTS, Dashes
from plateplot.controllers.program import RAPID
from plateplot.controllers.reading import Reading, Refused
from plateplot.geometry.box import Box
from plateplot.specs.profile import Machine

Step = tuple[complex, bool]
"""A point, and whether the way to it is drawn."""


class Pen:
    """Points are in plotter units. A stroke lasts from PD to PU, whatever its dashes and the window leave of it."""

    def __init__(self, machine: Machine, reading: Reading, coordinates: Coordinates) -> None:
        self._machine = machine
        self._reading = reading
        self._unit = machine.hpgl.unit
        self.coordinates = coordinates
        self.dashes = Dashes(self._unit)
        self.position = 0j
        """Where the file has sent it. The pen itself stays within the window."""
        self.lowered = False
        self.feed = machine.motion.feed
        self._resting_number = 1 if machine.hpgl.plain else 0
        """What it holds before any SP and after SP0: a cutter's knife is always there."""
        self._number = self._resting_number
        self._is_in_stroke = False
        self._place = 0j
        """Where it truly is, on the bed and in mm."""

    def select(self, number: int) -> None:
        """The new pen comes down where the old one was lifted, unless there is no new one."""
        if not 0 <= number <= self._machine.pen_count:
            raise Refused(f"{self._machine.name} has no pen {number}")
        was_lowered = self.lowered
        self.set_lowered(False)
        self._number = number or self._resting_number
        if number:
            self.set_lowered(was_lowered)
        self.lowered = was_lowered

    def set_lowered(self, lowered: bool) -> None:
        self.lowered = lowered
        if lowered == self._is_in_stroke:
            return
        self._is_in_stroke = lowered
        self.dashes.phase = 0.0
        self._reading.halt()
        if lowered and not self._number:
            self._reading.warn("the pen is lowered before SP has fetched one")
        window = self.coordinates.window
        self._note(lowered and (window is None or _holds(window, self.position)))

    def go(self, to: complex) -> None:
        if self.lowered != self._is_in_stroke:
            self.set_lowered(self.lowered)
        if not self.lowered or self.dashes.line_type is None:
            self._go_straight(to, self.lowered)
        elif self.dashes.line_type == DOTS_AT_THE_POINTS:
            self._go_straight(to, False)
            self._go_straight(to, True)
        elif to != self.position:
            self._go_dashed(to)

    def go_through(self, points: Iterable[complex]) -> None:
        """As `go` to each in turn, but quicker for solid lines with no window."""
        lowered = self.lowered
        if self.coordinates.window or self.dashes.line_type is not None or lowered != self._is_in_stroke:
            for point in points:
                self.go(point)
            return
        times, by = self.coordinates.turn
        feed = self.feed if lowered else RAPID
        move = self._reading.move
        for point in points:
            place = (point * times + by) * self._unit
            move(place.real, place.imag, 0, feed, lowered, self._number or 1)
            self.position = point
            self._place = place

    def trace(self, steps: Iterable[Step], solid: bool = False) -> None:
        """Draws a figure as one stroke, and leaves the pen where and as it was."""
        was_lowered = self.lowered
        home = self.position
        for point, is_drawn in steps:
            if not is_drawn:
                self._hop(point)
                continue
            self.set_lowered(True)
            if solid:
                self._go_straight(point, True)
            else:
                self.go(point)
        self.set_lowered(was_lowered and self._is_in_stroke)
        self._hop(home)
        self.lowered = was_lowered

    def _hop(self, to: complex) -> None:
        if to != self.position:
            self._reading.halt()
            self._go_straight(to, False)
            self._reading.halt()

    def _go_dashed(self, to: complex) -> None:
        start = self.position
        count = self.dashes.patterns_in(abs(to - start), self.coordinates.diagonal)
        self._reading.imply((count + 1) * len(self.dashes.pattern))
        for share, marks in self.dashes.pieces(count):
            self._go_straight(to if share == 1 else start + (to - start) * share, marks)

    def _go_straight(self, to: complex, marks: bool) -> None:
        window = self.coordinates.window
        start = self.position
        self.position = to
        if window is None:
            self._arrive(to, marks)
            return
        inside = _part_within(window, start, to) if marks else None
        if inside is None:
            self._arrive(_nearest_in(window, to), False)
            return
        entry, exit = inside
        if self._on_bed(entry) != self._place:
            self._arrive(entry, False)
        self._arrive(exit, True)
        if exit != to:
            self._note(False)

    def _on_bed(self, point: complex) -> complex:
        return self.coordinates.turn.to_bed(point) * self._unit

    def _arrive(self, point: complex, marks: bool) -> None:
        self._place = self._on_bed(point)
        self._note(marks)

    def _note(self, marks: bool) -> None:
        if self._is_in_stroke and not marks:
            self._reading.gap()
        place = self._place
        self._reading.move(place.real, place.imag, 0, self.feed if marks else RAPID, marks, self._number or 1)


def _holds(window: Box, point: complex) -> bool:
    return window.left <= point.real <= window.right and window.bottom <= point.imag <= window.top


def _lie_beyond(window: Box, start: complex, end: complex) -> bool:
    """Whether both lie beyond the same side."""
    if max(start.real, end.real) < window.left or min(start.real, end.real) > window.right:
        return True
    return max(start.imag, end.imag) < window.bottom or min(start.imag, end.imag) > window.top


def _nearest_in(window: Box, point: complex) -> complex:
    return complex(min(max(point.real, window.left), window.right), min(max(point.imag, window.bottom), window.top))


def _part_within(window: Box, start: complex, end: complex) -> tuple[complex, complex] | None:
    """Each pair of sides narrows the share of the line that is left, as Liang and Barsky do it."""
    if _holds(window, start) and _holds(window, end):
        return start, end
    if _lie_beyond(window, start, end):
        return None
    step = end - start
    first = 0.0
    last = 1.0
    for origin, pace, low, high in (
        (start.real, step.real, window.left, window.right),
        (start.imag, step.imag, window.bottom, window.top),
    ):
        if pace:
            entering, leaving = sorted(((low - origin) / pace, (high - origin) / pace))
            first = max(first, entering)
            last = min(last, leaving)
    if first > last:
        return None
    return start + step * first, end if last == 1 else start + step * last
