"""What a program has set up by the time it comes to a stroke, so that another program can take over from it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from plateplot.controllers.program import Program
from plateplot.planner.operations import Begin, Operation, SpindleOn

LONGEST_QUOTE = 40
"""So many characters of a statement are shown in a message."""


class Unrestorable(Exception):
    """A statement has left a state that cannot be set again. The message names it and its line."""

    def __init__(self, program: Program, statement: int, reason: str) -> None:
        quote = program.statements[statement].strip()[:LONGEST_QUOTE]
        super().__init__(f"line {program.line_of(statement)}, {quote!r}, {reason}")


NOT_UNDERSTOOD = "is not understood, so what it has set cannot be restored"
PLACE_IS_LOST = "leaves the tool at a place that only the machine knows, and the file goes on from there"


def require_first_of_its_statement(program: Program, stroke: int, statement: int) -> None:
    """A program can be taken up only between statements, and from this one on it must make no earlier stroke."""
    moves = program.moves
    whole_before = int(np.searchsorted(moves.stroke_ends, moves.count_before(statement)))
    if whole_before < stroke:
        reason = f"is needed for this stroke and for stroke {whole_before + 1}, so resume from that"
        raise Unrestorable(program, statement, reason)


@dataclass(frozen=True, kw_only=True)
class Footing:
    """What another program needs in order to move in this one's coordinates, and clear of what this one clears."""

    opening: Begin
    preamble: tuple[str, ...] = ()
    """Statements that must come before all others."""
    offsets: tuple[str, ...] = ()
    """Statements that say what a coordinate means, which come before any move."""
    travel_height: float | None = None
    """The Z at which the program travels, unless the profile's own lift goes as high."""
    lifts_by_height: bool = False
    """Whether Z alone takes the tool off the work."""
    from_bed: Callable[[complex], complex] = complex
    """Gives a point of the bed in the coordinates that the offsets set up, in mm."""


@dataclass(frozen=True, kw_only=True)
class Standing:
    """The state of a machine just before a stroke of a program, with its tool still up."""

    footing: Footing
    rest: list[str]
    """The statements that are still to be carried out: one for each of the program's last."""
    tool: int | None = None
    """The pen or bit to change to in the profile's way."""
    own_change: tuple[str, ...] = ()
    """Or the statements that change to it in the program's way."""
    settings: tuple[str, ...] = ()
    """Statements to repeat once the tool is in, and before it travels."""
    spindle: SpindleOn | None = None
    approach: tuple[Operation, ...]
    """From the height of travel to where the tool stood."""
    modes: tuple[str, ...] = ()
    """Statements that set the feed, units and other modes that the rest counts on."""
