"""Where a file has moved its zero to, by G10, G52 and G92.

Only the machine knows where each coordinate system lies, so all are taken to start at the bed's zero. An origin that
is set from the tool's place can be followed from there. One that is given in machine coordinates cannot.
"""

from collections import defaultdict

from plateplot.controllers.facts import PLACE, ZERO, Fact
from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.position import AXES
from plateplot.controllers.reading import Reading

IN_MACHINE_COORDINATES = 2
"""The L word of a G10, as is the next. Other numbers write to the table of tools."""
FROM_HERE = 20
_SET_BY_G10 = "the zero that G10 L2 sets"

Lengths = dict[str, float]
"""In mm, by axis."""


class Origins:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.zero = _no_shift()
        """Where the coordinates in force count from."""
        self._system: float = words.FIRST_COORDINATE_SYSTEM
        self._of_system: dict[float, Lengths] = defaultdict(_no_shift)
        self._lost_axes: dict[float, str] = {}
        """For each system that was not in force when G10 L2 set its zero, the axes that it set."""
        self._shift = _no_shift()
        """That of G92 or G52, which holds in every system."""
        self._stored_shift: Lengths | None = None
        """What G92.3 would bring back; None for whatever an earlier program has left."""

    @property
    def systems_differ(self) -> bool:
        return bool(self._lost_axes) or any(
            length for offsets in self._of_system.values() for length in offsets.values()
        )

    def choose_system(self, code: float) -> None:
        """The tool stays where it is, which is nowhere that the new system has named."""
        reading = self._reading
        if reading.has_moved and (code != self._system or not reading.knows(Fact.SYSTEM)):
            reading.forget(PLACE.values())
        reading.learn(Fact.SYSTEM)
        self._system = code
        if code in self._lost_axes:
            self._lose(self._lost_axes[code], _SET_BY_G10)
        self._add_up()

    def switch_shift(self, code: float) -> None:
        if code != words.RESTORE_SHIFT:
            self._shift = _no_shift()
        elif self._stored_shift is not None:
            self._shift = dict(self._stored_shift)
        else:
            self._lose(AXES, "the shift that G92.3 brings back")
        if code == words.CLEAR_SHIFT:
            self._stored_shift = _no_shift()
        self._add_up()

    def set(self, code: float, block: Block, here: Lengths, unit: float) -> None:
        """Carries out a G10, G52 or G92."""
        given = {axis: block.values[axis] * unit for axis in block.among(AXES)}
        if code == words.GIVEN_SHIFT:
            self._shift |= given
        elif code == words.SHIFT_ORIGIN:
            self._shift |= self._making_here(given, here, besides=self._of_system[self._system])
        elif block.values.get("L") == FROM_HERE:
            system = self._system_of(block)
            for axis in given:
                self._reading.learn(ZERO[axis], given=(ZERO[axis], Fact.SYSTEM))
            self._of_system[system] |= self._making_here(given, here, besides=self._shift)
        elif block.values.get("L") == IN_MACHINE_COORDINATES:
            self._lose_system(self._system_of(block), "XYZ" if block.values.get("R") else "".join(given))
        if code != words.SET_OFFSETS:
            self._stored_shift = dict(self._shift)
        self._add_up()

    def _system_of(self, block: Block) -> float:
        """That which a G10 names."""
        number = int(block.values.get("P", 0))
        return words.COORDINATE_SYSTEMS[number - 1] if number else self._system

    def is_set_from_here(self, code: float, block: Block) -> bool:
        """Whether the block gives the tool's place new coordinates in the system that is in force."""
        is_of_a_system = code == words.SET_OFFSETS and block.values.get("L") == FROM_HERE
        return code == words.SHIFT_ORIGIN or (is_of_a_system and self._system_of(block) == self._system)

    def _lose_system(self, system: float, axes: str) -> None:
        self._lost_axes[system] = "".join({*self._lost_axes.get(system, ""), *axes})
        may_be_in_force = system == self._system or not self._reading.knows(Fact.SYSTEM)
        self._lose(axes if may_be_in_force else "", _SET_BY_G10)

    def _making_here(self, given: Lengths, here: Lengths, besides: Lengths) -> Lengths:
        """The offsets that give the tool's place these coordinates."""
        for axis in given:
            self._reading.learn(ZERO[axis], given=(PLACE[axis], ZERO[axis], Fact.UNIT))
        return {axis: here[axis] - besides[axis] - length for axis, length in given.items()}

    def _lose(self, axes: str, what: str) -> None:
        self._reading.leave_out(what, [fact for axis in axes for fact in (PLACE[axis], ZERO[axis])])

    def _add_up(self) -> None:
        of_system = self._of_system[self._system]
        self.zero = {axis: of_system[axis] + self._shift[axis] for axis in AXES}


def _no_shift() -> Lengths:
    return dict.fromkeys(AXES, 0.0)
