"""Notes down what an interpreter finds as it goes through a file.

No fault may follow only from a statement that was skipped, be it refused or not understood. So whatever such a
statement may have set is unknown until the file sets it again. The interpreter goes on with its last value, which
serves for the figures, and names the facts on which each fault rests. A fault that rests on an unknown one is only a
suspicion: a warning that names the skipped line.
"""

from array import array
from collections.abc import Callable

import numpy as np

from plateplot.controllers.facts import Fact, Facts
from plateplot.controllers.program import KNOWN, Blindness, Moves, Program, Wait
from plateplot.errors import InputError

FARTHEST = 1e9
"""Numbers past this are damage, not coordinates."""
MOST_IMPLIED_MOVES = 1_000_000
"""Circles, cycles, dashes and fills may stand for so many moves, and one more for each character of the file."""

_COLUMNS = 10


class Refused(Exception):
    """The controller would not carry out this statement."""


class NotUnderstood(Exception):
    """The controller may know this statement, but we do not follow it."""

    def __init__(self, what: str, may_set: Facts = ()) -> None:
        super().__init__(what)
        self.may_set = may_set


class Reading:
    """Everything noted belongs to the statement at hand."""

    def __init__(self, statements: list[str], lines: list[int] | range, may_set: Callable[[str], Facts]) -> None:
        """`may_set` tells from the text of a refused statement what it was meant to set."""
        self.statements = statements
        self.at = 0
        """The statement at hand."""
        self.unknown: dict[Fact, int] = {}
        """Each with the statement that made it so."""
        self.trusted = -1
        """A statement of the profile's own, which is taken to leave the machine as the profile describes it."""
        self._may_set = may_set
        self._rows = array("d")
        self._gaps: list[int] = []
        self._implied_moves = 0.0
        self._most_implied_moves: int | None = None
        self._program = Program(statements, lines, self._moves())

    def carry_out(self, at: int, interpret: Callable[[str], None]) -> None:
        """Hands one statement to an interpreter, and notes a refusal instead of raising it."""
        self.at = at
        try:
            interpret(self.statements[at])
        except Refused as refusal:
            self.fault(str(refusal))
            self.forget(self._may_set(self.statements[at]))
        except NotUnderstood as skipped:
            self.leave_out(str(skipped), skipped.may_set)

    # Findings.

    def fault(self, message: str, resting_on: Facts = ()) -> None:
        cause = self.cause_of(resting_on)
        if cause is None:
            self._program.fault(self.at, message)
        else:
            self._program.suspect(self.at, message, cause)

    def warn(self, message: str) -> None:
        self._program.warn(self.at, message)

    def leave_out(self, what: str, may_set: Facts = ()) -> None:
        self.warn(f"not understood, and left out of this check: {what}")
        self._program.unchecked.add(self.at)
        self.forget(may_set)

    def strike(self, reason: str) -> None:
        """Takes the statement out of the program, so that it is neither sent nor written again."""
        self.warn(f"{reason}; `send` and `resume` leave it out")
        self.statements[self.at] = ""

    # What is known.

    @property
    def is_trusted(self) -> bool:
        return self.at == self.trusted

    def cause_of(self, facts: Facts) -> int | None:
        """The last statement that left one of these facts unknown, or None if all are known."""
        if not self.unknown:
            return None
        return max((self.unknown[fact] for fact in facts if fact in self.unknown), default=None)

    def knows(self, *facts: Fact) -> bool:
        return self.unknown.keys().isdisjoint(facts)

    def forget(self, facts: Facts) -> None:
        if facts and not self.is_trusted:
            self.unknown.update(dict.fromkeys(facts, self.at))
            self._note_place()

    def learn(self, fact: Fact, given: Facts = ()) -> None:
        """The fact has been set from these others, so it is as well known as they are."""
        if not self.unknown:
            return
        cause = self.cause_of(given)
        if cause == self.unknown.get(fact):
            return
        if cause is None:
            del self.unknown[fact]
        else:
            self.unknown[fact] = cause
        self._note_place()

    def _note_place(self) -> None:
        changes = self._program.blindness
        causes = (self.unknown.get(Fact.X, KNOWN), self.unknown.get(Fact.Y, KNOWN))
        if causes != (changes[-1].of_x, changes[-1].of_y):
            changes.append(Blindness(self._count, *causes))

    # Moves.

    @property
    def has_moved(self) -> bool:
        return bool(self._rows)

    @property
    def _count(self) -> int:
        return len(self._rows) // _COLUMNS

    def imply(self, count: float) -> None:
        """Comes before the making of moves that the file does not spell out, so that no small file costs much."""
        self._implied_moves += count
        if self._implied_moves <= MOST_IMPLIED_MOVES:
            return
        if self._most_implied_moves is None:
            self._most_implied_moves = MOST_IMPLIED_MOVES + sum(map(len, self.statements))
        if not self._implied_moves <= self._most_implied_moves:
            raise InputError(
                f"by line {self._program.line_of(self.at)}, the file's arcs, cycles, dashes and fills stand for more "
                f"than {self._most_implied_moves:,} moves: look there for a wrong count or step, or split the file"
            )

    def move(
        self, x: float, y: float, z: float, feed: float, down: bool, tool: int, center: complex = 0j, sweep: float = 0.0
    ) -> None:
        """As the fields of `Moves`. One that goes nowhere marks the moment when a tool rises or falls."""
        self._rows.fromlist([self.at, x, y, z, center.real, center.imag, sweep, feed, down, tool])

    def gap(self) -> None:
        """The next move leaves no mark, but does not end its stroke."""
        self._gaps.append(self._count)

    def halt(self) -> None:
        self._program.halts.append(self._count)

    def wait(self, seconds: float) -> None:
        self._program.waits.append(Wait(self._count, seconds))

    def pause(self, prompt: str) -> None:
        self._program.pauses[self.at] = prompt

    def finish(self) -> Program:
        self._program.moves = self._moves()
        return self._program

    def _moves(self) -> Moves:
        columns = np.array(self._rows).reshape(-1, _COLUMNS).T
        statement, x, y, z, center_x, center_y, sweep, feed, down, tool = columns
        in_stroke = down > 0
        in_stroke[self._gaps] = True
        return Moves(
            statement=statement.astype(int),
            end=x + 1j * y,
            z=z.copy(),
            center=center_x + 1j * center_y,
            sweep=sweep.copy(),
            feed=feed.copy(),
            down=down > 0,
            in_stroke=in_stroke,
            tool=tool.astype(int),
        )
