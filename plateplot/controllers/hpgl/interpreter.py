"""Reads anyone's HPGL as the profile's plotter would."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from plateplot.controllers.facts import Fact, Facts
from plateplot.controllers.hpgl import instructions, shapes, syntax
from plateplot.controllers.hpgl.coordinates import UNSCALED, Coordinates
from plateplot.controllers.hpgl.dashes import Dashes
from plateplot.controllers.hpgl.pen import Pen, Step
from plateplot.controllers.hpgl.polygon import Fill, Polygon
from plateplot.controllers.hpgl.shapes import FULL_TURN
from plateplot.controllers.hpgl.syntax import ESCAPE, Split, name_of
from plateplot.controllers.hpgl.units import FEED_PER_VELOCITY
from plateplot.controllers.program import Program
from plateplot.controllers.reading import FARTHEST, NotUnderstood, Reading, Refused
from plateplot.machine.bed import Bed
from plateplot.specs.profile import Machine

DEFAULT_CHORD = 5.0
"""In degrees."""
OPEN_POLYGON = 0
"""The number of a PM, as is the next. With 1, it closes one ring and opens another."""
CLOSE_POLYGON = 2
NUMBERS_TO_A_CURVE = 6
SLOWEST_VELOCITY = 0.01
"""In cm a second, so that every move takes a time that can be counted."""

_NUMBERS_NEEDED = {"AA": 3, "AR": 3, "AT": 4, "RT": 4, "CI": 1, "EA": 2, "ER": 2, "RA": 2, "RR": 2, "EW": 3, "WG": 3}
_PLACE = (Fact.X, Fact.Y)
_MEANING = (Fact.X_ZERO, Fact.DISTANCE)
"""HPGL sets both axes at once, so what is said of the zero of X stands for Y too."""
_GUESSED_SCALE = "the scale of SC, as neither IP nor the profile gives P1 and P2; they are taken for the bed's corners"

Numbers = list[float]


class Interpreter:
    """The plotter's state as it goes through a file. Positions are in plotter units."""

    def __init__(self, machine: Machine, bed: Bed, file: Split) -> None:
        self._machine = machine
        self._bed = bed
        self._unit = machine.hpgl.unit
        self._foreign = file.foreign
        self._own = syntax.split(";".join(machine.hpgl.start)).statements
        self._reading = Reading(file.statements, file.lines, _meant_to_set)
        self.pen = Pen(machine, self._reading, Coordinates(bed, self._unit))
        self.relative = False
        self.placed_by: int | None = None
        """The last statement that sent the pen to an absolute point."""
        self._chords_are_sags = False
        self._fill = Fill(self._unit)
        self._polygon = Polygon()
        self._polygon_is_open = False
        self._drawing_position = 0j
        """Where the file has got to in an open polygon, while the pen waits."""
        self._drawing_lowered = False
        self._instructions: dict[str, Callable[[Numbers], None]] = {
            "IN": self._initialize,
            "DF": self._set_defaults,
            "SP": lambda numbers: self.pen.select(int(numbers[0]) if numbers else 0),
            "VS": self._set_velocity,
            "CT": self._set_chord_mode,
            "LT": lambda numbers: self.pen.dashes.choose(numbers),
            "UL": lambda numbers: self.pen.dashes.define(numbers),
            "FT": lambda numbers: self._fill.set_type(numbers, self.coordinates),
            "PT": lambda numbers: self._fill.set_pen_thickness(numbers),
            "PS": partial(self._reframe, Coordinates.set_paper),
            "RO": partial(self._reframe, Coordinates.rotate),
            "IP": partial(self._reframe, Coordinates.set_points),
            "IR": partial(self._reframe, Coordinates.set_relative_points),
            "SC": partial(self._reframe, Coordinates.set_scale),
            "IW": self._set_window,
            "PU": partial(self._plot_with_pen, "PU", False),
            "PD": partial(self._plot_with_pen, "PD", True),
            "PA": partial(self._plot_in_mode, "PA", False),
            "PR": partial(self._plot_in_mode, "PR", True),
            "AA": partial(self._arc, relative=False),
            "AR": partial(self._arc, relative=True),
            "AT": partial(self._arc_through, relative=False),
            "RT": partial(self._arc_through, relative=True),
            "BZ": partial(self._curves, relative=False),
            "BR": partial(self._curves, relative=True),
            "CI": self._circle,
            "EA": partial(self._rectangle, relative=False, draw=self._edge),
            "ER": partial(self._rectangle, relative=True, draw=self._edge),
            "RA": partial(self._rectangle, relative=False, draw=self._fill_in),
            "RR": partial(self._rectangle, relative=True, draw=self._fill_in),
            "EW": partial(self._wedge, draw=self._edge),
            "WG": partial(self._wedge, draw=self._fill_in),
            "PM": self._set_polygon_mode,
            "EP": lambda _: self._edge(),
            "FP": lambda numbers: self._fill_in(by_winding=numbers[:1] == [1]),
        }

    @property
    def coordinates(self) -> Coordinates:
        return self.pen.coordinates

    def carry_out(self, statement: int) -> None:
        self._reading.carry_out(statement, self._statement)

    def read(self) -> Program:
        for statement in range(len(self._reading.statements)):
            self._reading.carry_out(statement, self._statement)
        return self._reading.finish()

    def _statement(self, statement: str) -> None:
        name = name_of(statement)
        if self._reading.at in self._foreign:
            self._strike_foreign(statement)
        elif not statement or statement.startswith(ESCAPE):
            return
        elif self._machine.hpgl.plain and name not in instructions.OF_CUTTERS:
            if name not in instructions.IGNORED_BY_CUTTERS:
                _require_name(statement)
                raise Refused(f"{self._machine.name} knows only PU, PD and PA, not {name}")
        elif name == "RO" and statement in self._own:  # The profile gives its bed as it lies after its own start.
            return
        elif name in self._instructions:
            self._follow(name, self._numbers(name, statement[2:]))
        elif name == "PE":
            self._heed_move(name)
            self._polyline(statement[2:])
        elif name == "BP":
            self._initialize([])
        elif name not in instructions.WITHOUT_EFFECT and statement.upper() != "SM":
            _require_name(statement)
            if name == "LB" and ";" in statement and self._reading.at == len(self._reading.statements) - 1:
                self._reading.warn("a label runs to the end of the file: if it lacks its terminator, all that is text")
            raise NotUnderstood(name, () if name in instructions.MARKING else _PLACE)

    def _strike_foreign(self, statement: str) -> None:
        if not syntax.prints_nothing(statement):
            self._reading.leave_out("a printer's text or picture")
        self._reading.strike("a plotter would take a printer's PCL or PJL for instructions")

    def _follow(self, name: str, numbers: Numbers) -> None:
        if numbers and name in instructions.MOVING:
            self._heed_move(name)
        self._instructions[name](numbers)

    def _heed_move(self, name: str) -> None:
        if name in instructions.ONLY_IN_HPGL_2:
            self._reading.warn(f"{name} is HP-GL/2, and an older plotter, such as the HP 7475A, does not draw it")
        if self.pen.coordinates.is_guessed:
            self._reading.leave_out(_GUESSED_SCALE, _PLACE)

    def _numbers(self, name: str, parameters: str) -> Numbers:
        if not parameters and name not in _NUMBERS_NEEDED:
            return []
        numbers = syntax.only_numbers(parameters)
        if numbers is None:
            raise Refused(f"{name} has something other than numbers after it")
        hpgl = self._machine.hpgl
        largest = FARTHEST if hpgl.plain or name == "PS" else hpgl.largest_number
        if numbers and (max(numbers) > largest or min(numbers) < -largest - 1):
            raise Refused(f"{name} has a number beyond ±{largest:.0f}")
        if len(numbers) < _NUMBERS_NEEDED.get(name, 0):
            raise Refused(f"{name} has too few numbers: it needs {_NUMBERS_NEEDED[name]}")
        return numbers

    # Settings.

    def _initialize(self, numbers: Numbers) -> None:
        self._set_defaults(numbers)
        self.pen.set_lowered(False)
        place = self.coordinates.turn.to_bed(self.pen.position)
        self.pen.coordinates = Coordinates(self._bed, self._unit)
        self.pen.position = place
        self._reading.learn(Fact.X_ZERO)

    def _set_defaults(self, _: Numbers) -> None:
        self.coordinates.set_scale([])
        self.coordinates.set_window([])
        self.pen.dashes = Dashes(self._unit)
        self.relative = False
        self._reading.learn(Fact.DISTANCE)
        self._chords_are_sags = False
        self._fill = Fill(self._unit)
        self._polygon = Polygon()
        self._polygon_is_open = False
        self._reading.learn(Fact.POLYGON)

    def _set_velocity(self, numbers: Numbers) -> None:
        motion = self._machine.motion
        if numbers and numbers[0] > 0:
            self.pen.feed = min(max(numbers[0], SLOWEST_VELOCITY) * FEED_PER_VELOCITY, motion.rapid)
        else:
            self.pen.feed = motion.feed

    def _set_chord_mode(self, numbers: Numbers) -> None:
        self._chords_are_sags = numbers[:1] == [1]

    def _reframe(self, change: Callable[[Coordinates, Numbers], None], numbers: Numbers) -> None:
        """The pen stays where it is on the bed."""
        before = self.coordinates.turn
        change(self.coordinates, numbers)
        if self.coordinates.turn != before:
            self.pen.position = self.coordinates.turn.from_bed(before.to_bed(self.pen.position))

    def _set_window(self, numbers: Numbers) -> None:
        self.coordinates.set_window(numbers)
        if numbers and self.coordinates.scale != UNSCALED:
            self._reading.warn("IW is taken in user units, as in HP-GL/2; an older plotter takes it in plotter units")

    # Lines and curves, which go to the pen or into an open polygon.

    @property
    def _position(self) -> complex:
        return self._drawing_position if self._polygon_is_open else self.pen.position

    def _set_lowered(self, lowered: bool) -> None:
        if self._polygon_is_open:
            self._drawing_lowered = lowered
        else:
            self.pen.set_lowered(lowered)

    def _go(self, to: complex) -> None:
        _require_near([to])
        if self._polygon_is_open:
            self._reading.learn(Fact.POLYGON, given=(Fact.POLYGON, *_PLACE))
            self._drawing_position = to
            self._polygon.add(to, self._drawing_lowered)
        else:
            self.pen.go(to)

    def _point(self, pair: complex, relative: bool) -> complex:
        coordinates = self.coordinates
        return (self._position if relative else coordinates.origin) + coordinates.scaled(pair)

    def _go_to_pair(self, pair: complex, relative: bool) -> None:
        is_placed = not relative and not self._polygon_is_open
        if is_placed:
            self.placed_by = self._reading.at
        if self._reading.unknown:
            self._learn_place(rests_on_the_last=not is_placed or self.coordinates.is_guessed)
        self._go(self._point(pair, relative))

    def _learn_place(self, rests_on_the_last: bool) -> None:
        for axis in _PLACE:
            self._reading.learn(axis, given=(*_MEANING, axis) if rests_on_the_last else _MEANING)

    def _plot_with_pen(self, name: str, lowered: bool, numbers: Numbers) -> None:
        self._set_lowered(lowered)
        self._plot(name, numbers)

    def _plot_in_mode(self, name: str, relative: bool, numbers: Numbers) -> None:
        self.relative = relative
        self._reading.learn(Fact.DISTANCE)
        self._plot(name, numbers)

    def _plot(self, name: str, numbers: Numbers) -> None:
        if self.relative or self._polygon_is_open or self._reading.unknown or self.pen.coordinates.is_scaled:
            for pair in _pairs(numbers):
                self._go_to_pair(pair, self.relative)
        elif len(numbers) > 1:  # As in most files, the numbers are the points.
            self.placed_by = self._reading.at
            self.pen.go_through(_pairs(numbers))
        if len(numbers) % 2:
            raise Refused(f"{name} has an X without a Y")

    def _polyline(self, parameters: str) -> None:
        for item in syntax.decoded(parameters):
            if isinstance(item, int):
                self.pen.select(item)
            else:
                self._set_lowered(item.is_drawn)
                self._go_to_pair(item.point, relative=not item.is_absolute)

    def _arc(self, numbers: Numbers, relative: bool) -> None:
        x, y, sweep, *chord = numbers
        self._swing(self._point(complex(x, y), relative), sweep, chord)

    def _arc_through(self, numbers: Numbers, relative: bool) -> None:
        start = self._position
        by, end = (self._point(pair, relative) for pair in _pairs(numbers[:4]))
        unscaled = self.coordinates.unscaled
        if arc := shapes.arc_through(unscaled(by - start), unscaled(end - start)):
            center, sweep = arc
            self._swing(start + self.coordinates.scaled(center), sweep, numbers[4:])
        else:
            self._go(end)

    def _curves(self, numbers: Numbers, relative: bool) -> None:
        if len(numbers) % NUMBERS_TO_A_CURVE:
            raise Refused(f"BZ and BR need {NUMBERS_TO_A_CURVE} numbers for each curve")
        for first in range(0, len(numbers), NUMBERS_TO_A_CURVE):
            controls = [self._point(pair, relative) for pair in _pairs(numbers[first : first + NUMBERS_TO_A_CURVE])]
            self._reading.imply(shapes.CHORDS_TO_A_CURVE)
            for point in shapes.bezier(self._position, *controls):
                self._go(point)

    def _circle(self, numbers: Numbers) -> None:
        """It lowers the pen itself, and leaves it at the centre as it was. In a polygon it is a ring of its own."""
        radius, *chord = numbers
        center = self._position
        start = center + self.coordinates.scaled(radius)
        if self._polygon_is_open:
            self._polygon.close_ring(self._drawing_lowered)
            for point in (start, *self._chords(center, start, FULL_TURN, chord)):
                self._polygon.add(point, is_drawn=True)
            self._polygon.close_ring(is_drawn=False)
            return
        was_lowered = self.pen.lowered
        self.pen.set_lowered(False)
        self._go(start)
        self.pen.set_lowered(True)
        self._swing(center, FULL_TURN, chord)
        self.pen.set_lowered(False)
        self._go(center)
        self.pen.set_lowered(was_lowered)

    def _swing(self, center: complex, sweep: float, chord: Numbers) -> None:
        points = self._chords(center, self._position, sweep, chord)
        if self._polygon_is_open:
            for point in points:
                self._go(point)
        else:
            self.pen.go_through(points)

    def _chords(self, center: complex, start: complex, sweep: float, chord: Numbers) -> list[complex]:
        """The ends of an arc's chords. It is round in user units, so unequal scales make an ellipse of it."""
        coordinates = self.coordinates
        spoke = coordinates.unscaled(start - center)
        _require_near([center, center + coordinates.scaled(abs(spoke) * UNSCALED)])
        angle = DEFAULT_CHORD
        if chord:
            angle = shapes.chord_angle(abs(spoke), chord[0]) if self._chords_are_sags else chord[0]
        spokes = shapes.spokes(spoke, sweep, angle)
        self._reading.imply(len(spokes))
        return [center + coordinates.scaled(spoke) for spoke in spokes]

    # Polygons.

    def _set_polygon_mode(self, numbers: Numbers) -> None:
        mode = numbers[0] if numbers else OPEN_POLYGON
        if mode == OPEN_POLYGON:
            self._drawing_position = self._position
            self._drawing_lowered = self.pen.lowered
            self._polygon = Polygon([(self._position, False)])
            self._polygon_is_open = True
            self._reading.learn(Fact.POLYGON, given=_PLACE)
        elif self._polygon_is_open:
            self._polygon.close_ring(self._drawing_lowered)
            self._polygon_is_open = mode != CLOSE_POLYGON

    def _rectangle(self, numbers: Numbers, relative: bool, draw: Callable[[], None]) -> None:
        near = self._position
        far = self._point(complex(*numbers[:2]), relative)
        self._draw_figure([complex(far.real, near.imag), far, complex(near.real, far.imag)], draw)

    def _wedge(self, numbers: Numbers, draw: Callable[[], None]) -> None:
        radius, start_angle, sweep, *chord = numbers
        center = self._position
        start = center + self.coordinates.scaled(cmath.rect(radius, math.radians(start_angle)))
        self._draw_figure([start, *self._chords(center, start, sweep, chord)], draw)

    def _draw_figure(self, corners: list[complex], draw: Callable[[], None]) -> None:
        """It starts and ends at the pen."""
        if self._polygon_is_open:
            self._reading.fault("a rectangle or a wedge cannot be part of a polygon", resting_on=[Fact.POLYGON])
            self._polygon_is_open = False
        _require_near(corners)
        self._reading.learn(Fact.POLYGON, given=_PLACE)
        here = self.pen.position
        self._polygon = Polygon([(here, False), *((corner, True) for corner in (*corners, here))])
        draw()

    def _edge(self) -> None:
        edges = self._polygon.edges()
        self._reading.imply(len(edges))
        self._trace(edges)

    def _fill_in(self, by_winding: bool = False) -> None:
        lines = self._fill.lines(self._polygon, by_winding, self.coordinates, self._reading.imply)
        self._trace(lines, self._fill.is_solid)

    def _trace(self, steps: Iterable[Step], solid: bool = False) -> None:
        for axis in _PLACE:
            self._reading.learn(axis, given=(axis, Fact.POLYGON))
        self.pen.trace(steps, solid)


def _pairs(numbers: Numbers) -> Iterator[complex]:
    return map(complex, numbers[::2], numbers[1::2])


def _require_near(points: list[complex]) -> None:
    if not max(map(abs, points)) < FARTHEST:
        raise Refused("a point lies absurdly far away")


def _require_name(statement: str) -> None:
    name = statement[:2]
    if not (len(name) == 2 and name.isascii() and name.isalpha()):
        raise Refused(f"{statement[:12]!r} is no HPGL instruction")


def _meant_to_set(statement: str) -> Facts:
    name = name_of(statement)
    if name in ("IN", "DF"):
        return (*_PLACE, *_MEANING, Fact.POLYGON)
    if name in instructions.COORDINATES:
        return (*_PLACE, Fact.X_ZERO)
    if name in ("PA", "PR"):
        return (*_PLACE, Fact.DISTANCE, Fact.POLYGON)
    return (*_PLACE, Fact.POLYGON)
