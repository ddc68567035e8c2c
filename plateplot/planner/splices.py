"""Draws each closed trail on the way along a trail that it touches, as the last step of `trails`.

Idea. Both trails are cut where they touch, and the two pieces that arrive there exchange the pieces that follow them.
The pen then turns off into the loop, goes once round it, and carries on where it left off.

Invariant. Such an exchange makes one trail of two, provided that they are different trails and one of them is closed.
Within one trail it would split a loop off again. So the trails are kept in groups, and a contact is used only if it
unites two groups. All open trails are one group from the start, since two of them gain nothing by meeting.
"""

from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Floats, Indices, Mask, changes, ranges
from plateplot.geometry.proximity import closest_approach, meeting, neighbours
from plateplot.planner.groups import Groups
from plateplot.planner.ink import Ink

CROSSING = 1e-9
"""In mm. Chords that come nearer than this cross each other."""
NEWTON_STEPS = 3
"""From where two chords cross to where their arcs do. The arcs are nearly straight, so few are needed."""

# These are fractions of an edge.
LONGEST_STEP = 0.1
"""A longer step means that the edges are nearly parallel, and it is not taken. A rule of thumb."""
CONTACT_DECIMALS = 7
"""Contacts that differ only by rounding errors are made equal, and then set apart by NUDGE."""
NUDGE = 2e-9
CLEAR_OF_VERTEX = 1e-5
"""A contact keeps inside its edge, so that its position names that edge and a piece lies on either side of it."""
MOST_CLEARANCE = 0.005
"""In mm. On an edge of some metres, that fraction would open a wider gap than a bridge may span."""

NO_PIECE = -1
"""Follows the last piece of an open trail."""


class _Contacts(NamedTuple):
    """Places where two edges come close: the edges, the fraction of each, and the gap between their chords in mm."""

    edge: Indices
    other_edge: Indices
    here: Floats
    there: Floats
    gap: Floats

    def only(self, some: Mask | Indices) -> "_Contacts":
        return _Contacts(self.edge[some], self.other_edge[some], self.here[some], self.there[some], self.gap[some])


def spliced(ink: Ink, slack: float, reach: float) -> Ink:
    """The ink with each closed trail made part of another trail, if there is one within `reach` mm."""
    closed = ink.closed
    trail_count = len(closed)
    if trail_count < 2 or not closed.any():
        return ink
    group_of_open_trails = trail_count
    group = np.where(closed, np.arange(trail_count), group_of_open_trails)[ink.owner]

    contacts = _nearest_for_each_pair(_contacts_of_chords(ink, group, reach), group)
    contacts = _moved_onto_arcs(ink, contacts)
    gap = np.abs(ink.point_at(contacts.edge, contacts.here) - ink.point_at(contacts.other_edge, contacts.there))
    contacts = _uniting(contacts.only(gap <= reach), group, group_count=trail_count + 1)
    if not len(contacts.edge):
        return ink
    here, there = _positions(contacts, ink)
    return _rerouted(ink, closed, here, there).bridged(slack)


def _contacts_of_chords(ink: Ink, group: Indices, reach: float) -> _Contacts:
    """Wherever the chords of edges in different groups come within reach. `group` is that of each edge."""
    chord = ink.end - ink.start
    batches = []
    for earlier, later in neighbours(ink.start, ink.end, reach):
        two_groups = group[earlier] != group[later]
        edge = earlier[two_groups]
        other = later[two_groups]
        here, there = closest_approach(ink.start[edge], ink.end[edge], ink.start[other], ink.end[other])
        gap = np.abs(ink.start[edge] + here * chord[edge] - ink.start[other] - there * chord[other])
        batches.append(_Contacts(edge, other, here, there, gap).only(gap <= reach))
    columns = [np.concatenate(column) for column in zip(*batches)]
    return _Contacts(*columns)


def _nearest_for_each_pair(contacts: _Contacts, group: Indices) -> _Contacts:
    """One contact for each two groups that touch, with the smallest gaps first."""
    one = group[contacts.edge]
    other = group[contacts.other_edge]
    pair_number = np.minimum(one, other) * (group.max() + 1) + np.maximum(one, other)
    by_pair = np.lexsort((contacts.gap, pair_number))
    nearest = by_pair[changes(pair_number[by_pair])]
    return contacts.only(nearest[np.argsort(contacts.gap[nearest], kind="stable")])


def _moved_onto_arcs(ink: Ink, contacts: _Contacts) -> _Contacts:
    """Contacts where chords cross are moved to where the arcs do, by Newton's method with the chords for tangents."""
    edge, other, here, there, gap = contacts
    crossing = gap < CROSSING
    for _ in range(NEWTON_STEPS):
        point = ink.point_at(edge, here)
        other_point = ink.point_at(other, there)
        ahead = point + ink.end[edge] - ink.start[edge]
        other_ahead = other_point + ink.end[other] - ink.start[other]
        step = meeting(point, ahead, other_point, other_ahead)
        sound = crossing & (np.abs(step.here) < LONGEST_STEP) & (np.abs(step.there) < LONGEST_STEP)
        here = np.clip(here + np.where(sound, step.here, 0), 0, 1)
        there = np.clip(there + np.where(sound, step.there, 0), 0, 1)
    return contacts._replace(here=here, there=there)


def _uniting(contacts: _Contacts, group: Indices, group_count: int) -> _Contacts:
    """Those contacts that, taken in order, unite two groups which were still apart."""
    groups = Groups(group_count)
    pairs = zip(group[contacts.edge].tolist(), group[contacts.other_edge].tolist())
    united = [groups.unite(one, other) for one, other in pairs]
    return contacts.only(np.array(united, bool))


def _positions(contacts: _Contacts, ink: Ink) -> tuple[Floats, Floats]:
    """The two positions on the ink of each contact.

    Loops that touch a trail at one spot get a position each, or the pen would cut across from one loop to the next.
    """
    fractions = np.round(np.append(contacts.here, contacts.there), CONTACT_DECIMALS)
    edges = np.append(contacts.edge, contacts.other_edge)
    clear = MOST_CLEARANCE / np.maximum(np.abs(ink.end - ink.start)[edges], MOST_CLEARANCE / CLEAR_OF_VERTEX)
    positions = edges + np.clip(fractions, clear, 1 - clear)
    order = np.argsort(positions, kind="stable")
    index = np.arange(len(positions))
    first_on_spot = np.maximum.accumulate(index * changes(positions[order]))
    positions[order] += NUDGE * (index - first_on_spot)
    here, there = np.split(positions, 2)
    return here, there


def _rerouted(ink: Ink, closed: Mask, here: Floats, there: Floats) -> Ink:
    """The trails with their ways on exchanged at each pair of positions. Gaps are left open."""
    cut, edge_positions = ink.split(np.append(here, there))
    edge_after_here = np.searchsorted(edge_positions, here)
    edge_after_there = np.searchsorted(edge_positions, there)

    # A piece runs from one cut to the next, over the edges from `low` to `high - 1`.
    low = np.union1d(cut.heads, np.append(edge_after_here, edge_after_there))
    high = np.append(low[1:], len(cut))
    first_piece = np.searchsorted(low, cut.heads)
    last_piece = np.searchsorted(high, cut.tails + 1)
    following = np.arange(1, len(low) + 1)
    following[last_piece] = np.where(closed, first_piece, NO_PIECE)

    onward = following.tolist()
    arriving_here = np.searchsorted(high, edge_after_here).tolist()
    arriving_there = np.searchsorted(high, edge_after_there).tolist()
    for one, other in zip(arriving_here, arriving_there):
        onward[one], onward[other] = onward[other], onward[one]

    # Open trails go first, since they can only be begun at their starts.
    pieces, heads = _followed(onward, starts=np.append(first_piece[~closed], first_piece[closed]))
    turn, edges = ranges(low[pieces], high[pieces])
    return cut.take(edges, changes(turn) & np.isin(turn, heads))


def _followed(onward: list[int], starts: Indices) -> tuple[list[int], list[int]]:
    """The pieces in the order of drawing, and the indices in that list at which trails begin."""
    pieces: list[int] = []
    heads = []
    seen = [False] * len(onward)
    for piece in starts.tolist():
        if seen[piece]:
            continue
        heads.append(len(pieces))
        while piece != NO_PIECE and not seen[piece]:
            seen[piece] = True
            pieces.append(piece)
            piece = onward[piece]
    return pieces, heads
