"""Turns the numbers of a G0, G1, G2 or G3 into moves of the carriage."""

import cmath
import math

from plateplot.controllers.facts import PLACE, Fact
from plateplot.controllers.gcode import arcs, words
from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.modes import Modes
from plateplot.controllers.gcode.origins import Lengths, Origins
from plateplot.controllers.gcode.rules import Error, Rules
from plateplot.controllers.position import AXES
from plateplot.controllers.program import KNOWN, RAPID
from plateplot.controllers.reading import NotUnderstood, Reading, Refused
from plateplot.specs.profile import Machine

_MEANING = {
    "X": (Fact.UNIT, Fact.DISTANCE, Fact.X_ZERO, Fact.COMPENSATION, Fact.DIAMETER),
    "Y": (Fact.UNIT, Fact.DISTANCE, Fact.Y_ZERO, Fact.COMPENSATION),
    "Z": (Fact.UNIT, Fact.DISTANCE, Fact.Z_ZERO),
}
"""What must be known to tell where a coordinate takes the tool."""
_OF_A_FEED = (Fact.FEED, Fact.FEED_MODE, Fact.MOTION)
SLOWEST_FEED = 1e-6
"""In mm a minute, so that every move takes a time that can be counted."""
GUESSED_MISMATCH = 0.01
"""An arc from a guessed start is believed if its radii differ by no more than this share."""


class Mover:
    def __init__(
        self, machine: Machine, rules: Rules, reading: Reading, modes: Modes, origins: Origins, carriage: Carriage
    ) -> None:
        self._machine = machine
        self._rules = rules
        self._reading = reading
        self._modes = modes
        self._origins = origins
        self._carriage = carriage
        self.lifted_by: int | None = None
        """The last statement that took Z to the machine's own top."""
        self.height_left_by: int | None = None
        """The last that did so, or that probed along Z."""

    def target(self, axis: str, word: float, here: float) -> float:
        modes = self._modes
        base = here if modes.relative else self._origins.zero[axis]
        return base + word * modes.unit

    def end_of(self, values: dict[str, float]) -> Lengths:
        end = self._carriage.place
        for axis in AXES:
            if axis in values:
                end[axis] = self.target(axis, values[axis], end[axis])
        return end

    def learn(self, axes: str) -> None:
        """These axes go to where a line says."""
        for axis in axes:
            start = (PLACE[axis],) if self._modes.relative else ()
            self._reading.learn(PLACE[axis], given=(*_MEANING[axis], *start))

    def doubt(self, axes: str) -> None:
        """These axes leave from where they are for where a line says. The way is as well known as both."""
        for axis in axes:
            self._reading.learn(PLACE[axis], given=(*_MEANING[axis], PLACE[axis]))

    def feed(self, motion: float, length: float) -> float:
        """In mm a minute, for a move of this length."""
        modes = self._modes
        if motion == words.RAPID_MOVE and not self._rules.always_has_feed:
            return RAPID
        if modes.feed_mode == words.INVERSE_TIME:
            feed = modes.feed / modes.unit * length
        elif modes.feed_mode == words.FEED_BY_THE_TURN:
            feed = modes.feed * self._carriage.strength
        else:
            feed = modes.feed
        return max(feed, SLOWEST_FEED) if feed else self._machine.motion.feed

    def require_feed(self) -> None:
        modes = self._modes
        if modes.feed:
            return
        if modes.feed_mode == words.INVERSE_TIME:
            self._reading.fault(self._rules.cite("under G93 every feed move needs F", Error.NO_FEED), _OF_A_FEED)
            return
        self._reading.fault(self._rules.cite("a feed move before any F", Error.NO_FEED), _OF_A_FEED)
        if self._reading.knows(*_OF_A_FEED):
            modes.feed = self._machine.motion.feed  # So that the fault is named once.

    # Lines.

    def line(self, motion: float, values: dict[str, float]) -> None:
        """Whether the tool is on the work depends on both ends, but whether it is on the bed only on the last."""
        axes = "".join(axis for axis in AXES if axis in values)
        end = self.end_of(values)
        feed = self.feed(motion, math.dist(self._carriage.place.values(), end.values()))
        self.learn(axes.replace("Z", ""))
        comes_from_the_top = self._reading.unknown.get(Fact.Z, KNOWN) == self.lifted_by
        if axes == "Z" and comes_from_the_top:
            self.learn("Z")
        elif "Z" in axes:
            self.doubt("Z")
        self._carriage.go(motion, end["X"], end["Y"], end["Z"] if "Z" in axes else None, feed)
        self.learn(axes)

    # Arcs.

    def arc(self, motion: float, values: dict[str, float]) -> None:
        """One whose start or modes are not known may be quite in order, and is drawn straight if it seems not to be."""
        axes = "".join(axis for axis in AXES if axis in values)
        plane = arcs.PLANES.get(self._modes.plane)
        if plane is None:
            raise NotUnderstood("arcs in the planes of U, V and W", PLACE.values())
        if self._reading.knows(Fact.PLANE, Fact.MOTION):
            self._require_center(plane, values)
        else:
            self._reading.learn(Fact.Z, given=(Fact.PLANE, Fact.Z))
        self.doubt(axes)
        if self._reading.unknown:
            of_the_ends = [fact for axis in plane.axes[:2] for fact in (PLACE[axis], *_MEANING[axis])]
            for axis in plane.axes[:2]:
                self._reading.learn(PLACE[axis], given=(Fact.MOTION, Fact.PLANE, Fact.CENTERS, *of_the_ends))
        self._arc_in(plane, motion, values)
        self.learn(axes)

    def _require_center(self, plane: arcs.Plane, values: dict[str, float]) -> None:
        rules = self._rules
        if values.keys().isdisjoint(plane.offsets) and not ("R" in values and rules.arc_takes_radius):
            offsets = " and ".join(sorted(plane.offsets))
            ways = f"{offsets}, or R" if rules.arc_takes_radius else offsets
            raise Refused(rules.cite(f"an arc needs {ways}", Error.NO_OFFSETS_IN_PLANE))

    def _arc_in(self, plane: arcs.Plane, motion: float, values: dict[str, float]) -> None:
        first, second, _ = plane.axes
        here = self._carriage.place
        there = self.end_of(values)
        start = complex(here[first], here[second])
        end = complex(there[first], there[second])
        height = there["Z"] if "Z" in values else None
        sense = _sense_of(motion)
        is_sure = self._reading.knows(PLACE[first], PLACE[second])
        try:
            center = self._center(plane, start, end, sense, values)
            sweep = self.sweep(start, end, center, motion) if is_sure else _guessed_sweep(start, end, center, sense)
        except Refused:
            if is_sure:
                raise
            self._carriage.go(motion, there["X"], there["Y"], height, self.feed(motion, abs(end - start)))
            return

        radius = abs(start - center)
        turns = round(values.get("P", 1))
        if turns > 1:
            sweep += sense * math.tau * (turns - 1)
        feed = self.feed(motion, math.hypot(radius * sweep, there[plane.axes[2]] - here[plane.axes[2]]))
        count = arcs.chord_count(radius, sweep, self._machine.motion.arc_tolerance)
        if self._modes.plane != words.XY_PLANE:
            self._go_by_chords(plane, motion, there, center, sweep, count, feed)
            return
        if turns > 1:
            self._reading.imply(max(count, 2 * turns))
        self._carriage.go(motion, end.real, end.imag, height, feed, center, sweep)

    def _center(self, plane: arcs.Plane, start: complex, end: complex, sense: int, values: dict[str, float]) -> complex:
        modes = self._modes
        rules = self._rules
        if "R" in values and rules.arc_takes_radius:
            return arcs.center_from_radius(start, end, values["R"] * modes.unit, sense, rules)
        along, across = plane.offsets
        zero = self._origins.zero
        base = complex(zero[plane.axes[0]], zero[plane.axes[1]]) if modes.absolute_centers else start
        return base + complex(values.get(along, 0), values.get(across, 0)) * modes.unit

    def sweep(self, start: complex, end: complex, center: complex, motion: float) -> float:
        """In radians anticlockwise. Notes whatever the controller would make of the arc that was not meant."""
        rules = self._rules
        reading = self._reading
        if rules.arcs_are_optional and not self._machine.largest_radius:
            reading.warn(f"arcs are an option in {rules.name}, and the profile does not say that it is on")
        sense = _sense_of(motion)
        sweep = arcs.sweep_between(start, end, center, sense)
        radius = abs(start - center)
        mismatch = abs(abs(end - center) - radius)
        if mismatch > rules.radius_mismatch and rules.refuses_mismatch(mismatch, radius, self._modes):
            reading.fault(rules.cite(f"the arc's radii differ by {mismatch:.3f} mm", Error.INVALID_TARGET))
        rules.judge_radius(radius, reading)
        if sweep > rules.no_sweep:
            return sense * sweep
        if abs(end - start) < arcs.NO_LENGTH:
            rules.judge_full_circle(reading)
        else:
            reading.fault(f"the arc's ends all but meet, so {rules.name} draws a full circle")
        return sense * math.tau

    def _go_by_chords(
        self, plane: arcs.Plane, motion: float, end: Lengths, center: complex, sweep: float, count: int, feed: float
    ) -> None:
        """An upright arc is no arc from above, and may mark along only a part of its way."""
        self._reading.imply(count)
        first, second, third = plane.axes
        at = self._carriage.place
        spoke = complex(at[first], at[second]) - center
        level = at[third]
        go = self._carriage.go
        for step in range(1, count):
            share = step / count
            point = center + spoke * cmath.exp(1j * sweep * share)
            at[first] = point.real
            at[second] = point.imag
            at[third] = level + (end[third] - level) * share
            go(motion, at["X"], at["Y"], at["Z"], feed)
        go(motion, end["X"], end["Y"], end["Z"], feed)


def _sense_of(motion: float) -> int:
    return 1 if motion == words.ANTICLOCKWISE_ARC else -1


def _guessed_sweep(start: complex, end: complex, center: complex, sense: int) -> float:
    radius = abs(start - center)
    if abs(abs(end - center) - radius) > GUESSED_MISMATCH * radius:
        raise Refused("the arc does not start at the guessed place")
    return sense * (arcs.sweep_between(start, end, center, sense) or math.tau)
