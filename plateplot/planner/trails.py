"""Covers the strokes with as few trails as drawing each piece once allows.

Strokes that end at one place are joined in pairs, and every closed trail is spliced into one that it touches. What
remains is one trail for each two points where an odd number of lines meet, which is the least there can be.
"""

from dataclasses import replace

import numpy as np

from plateplot.geometry.arrays import Array, changes, ranges
from plateplot.geometry.proximity import closest_approach, meeting, neighbours
from plateplot.planner.groups import Groups
from plateplot.planner.hops import hops
from plateplot.planner.ink import Ink

WIDEST_GAP = 1.8
"""In slacks. The middle of a bridge lies half its length from the drawing."""


def joined(ink: Ink, slack: float, reach: float) -> Ink:
    """Open strokes whose ends are within reach become one; where several meet, the straightest way on is taken."""
    strokes = np.flatnonzero(~ink.closed)
    if not len(strokes):
        return ink
    heads, tails = ink.heads[strokes], ink.tails[strokes]
    points = np.column_stack([ink.start[heads], ink.end[tails]]).ravel()
    outward = np.column_stack([ink.start[heads] - ink.end[heads], ink.end[tails] - ink.start[tails]]).ravel()
    one, other = (np.concatenate(side) for side in zip(*neighbours(points, points, reach)))
    gap = np.abs(points[one] - points[other])
    near = (gap <= reach) & ((one // 2 != other // 2) | (ink.path_lengths[strokes[one // 2]] > 4 * reach))
    one, other = one[near], other[near]
    order = np.lexsort((np.abs(np.angle(-outward[one] * outward[other].conjugate())), np.round(gap[near] / reach * 8)))
    partner = [-1] * len(points)
    for a, b in zip(one[order].tolist(), other[order].tolist()):
        if partner[a] < 0 and partner[b] < 0:
            partner[a], partner[b] = b, a

    entries, opens, loops, seen = list[int](), [], [], [False] * len(strokes)
    free_ends = [end for end, mate in enumerate(partner) if mate < 0]
    for end in (*free_ends, *range(0, len(points), 2)):
        if seen[end // 2]:
            continue
        opens.append(len(entries))
        loops.append(partner[end] >= 0)
        while end >= 0 and not seen[end // 2]:
            seen[end // 2] = True
            entries.append(end)
            end = partner[end ^ 1]
    entry = np.array(entries)
    chains = ink.arranged(strokes[entry // 2], entry % 2 == 1)
    first = np.zeros(len(chains), bool)
    first[chains.heads[opens]] = True
    chains = _closed_up(replace(chains, first=first), np.array(loops)).bridged(slack)
    return ink.arranged(np.flatnonzero(ink.closed)) + chains


def _closed_up(ink: Ink, loops: Array) -> Ink:
    """Marked paths get a last edge of no length at their start, so that bridging closes them."""
    gaping = loops & ~ink.closed
    edges = np.insert(np.arange(len(ink)), ink.tails[gaping] + 1, ink.heads[gaping])
    added = np.insert(np.zeros(len(ink), bool), ink.tails[gaping] + 1, True)
    longer = ink.take(edges, ink.first[edges] & ~added)
    return replace(longer, end=np.where(added, longer.start, longer.end), bulge=np.where(added, 0, longer.bulge))


def _contacts(ink: Ink, group: Array, reach: float) -> tuple[Array, Array]:
    """Positions where different groups of trails touch: the nearest for each pair, and nearest first."""
    found = []
    for one, other in neighbours(ink.start, ink.end, reach):
        apart = group[one] != group[other]
        one, other = one[apart], other[apart]
        here, there = closest_approach(ink.start[one], ink.end[one], ink.start[other], ink.end[other])
        chords = ink.end - ink.start
        gap = np.abs(ink.start[one] + here * chords[one] - ink.start[other] - there * chords[other])
        found.append([column[gap <= reach] for column in (one, other, here, there, gap)])
    one, other, here, there, gap = (np.concatenate(column) for column in zip(*found))
    pair = np.minimum(group[one], group[other]) * (group.max() + 1) + np.maximum(group[one], group[other])
    best = np.lexsort((gap, pair))
    best = best[changes(pair[best])]
    best = best[np.argsort(gap[best], kind="stable")]
    one, other, here, there, crossed = one[best], other[best], here[best], there[best], gap[best] < 1e-9
    for _ in range(3):  # From where the chords cross to where the arcs do.
        a, b = ink.point_at(one, here), ink.point_at(other, there)
        steps = meeting(a, a + ink.end[one] - ink.start[one], b, b + ink.end[other] - ink.start[other])
        sound = crossed & (np.abs(steps[0]) < 0.1) & (np.abs(steps[1]) < 0.1)
        here, there = (np.clip(at + np.where(sound, step, 0), 0, 1) for at, step in zip((here, there), steps))
    within = np.abs(ink.point_at(one, here) - ink.point_at(other, there)) <= reach
    here, there = (np.clip(np.round(at, 7), 1e-5, 1 - 1e-5) for at in (here, there))
    return (one + here)[within], (other + there)[within]


def _made_distinct(positions: Array) -> Array:
    """Loops that touch a trail at one spot get a spot each, or the pen would cut across from one to the next."""
    order, index = np.argsort(positions, kind="stable"), np.arange(len(positions))
    nudged = positions.copy()
    nudged[order] += 2e-9 * (index - np.maximum.accumulate(index * changes(positions[order])))
    return nudged


def spliced(ink: Ink, slack: float, reach: float) -> Ink:
    """Each closed trail within reach of another trail is drawn on the way, with no lift."""
    closed = ink.closed
    if len(closed) < 2 or not closed.any():
        return ink
    # Two open trails gain nothing by meeting, so they count as one group from the start.
    group = np.where(closed, np.arange(len(closed)), len(closed))[ink.owner]
    here, there = _contacts(ink, group, reach)
    groups = Groups(len(closed) + 1)
    used = [groups.unite(a, b) for a, b in zip(group[here.astype(int)].tolist(), group[there.astype(int)].tolist())]
    if not any(used):
        return ink
    here, there = np.split(_made_distinct(np.append(here[used], there[used])), 2)
    cut, position = ink.split(np.append(here, there))
    here, there = np.searchsorted(position, here), np.searchsorted(position, there)
    low = np.union1d(cut.heads, np.append(here, there))
    high = np.append(low[1:], len(cut))
    first_piece, last_piece = np.searchsorted(low, cut.heads), np.searchsorted(high, cut.tails + 1)
    following = np.arange(1, len(low) + 1)
    following[last_piece] = np.where(closed, first_piece, -1)
    onward = following.tolist()
    for a, b in zip(np.searchsorted(high, here).tolist(), np.searchsorted(high, there).tolist()):
        onward[a], onward[b] = onward[b], onward[a]

    pieces, opens, seen = list[int](), [], [False] * len(low)
    for piece in np.append(first_piece[~closed], first_piece[closed]).tolist():
        if not seen[piece]:
            opens.append(len(pieces))
        while piece >= 0 and not seen[piece]:
            seen[piece] = True
            pieces.append(piece)
            piece = onward[piece]
    run, edges = ranges(low[pieces], high[pieces])
    trails = cut.take(edges, changes(run) & np.isin(run, opens))
    return trails.bridged(slack)


def trails(ink: Ink, slack: float, retrace: float = 0.0) -> Ink:
    reach = WIDEST_GAP * slack
    ink = joined(ink, slack, reach)
    if retrace:
        ink = joined(ink + hops(ink, slack, retrace), slack, reach)
    ink = spliced(ink, slack, reach)
    needed = (ink.start != ink.end) | ink.first
    return ink.take(np.flatnonzero(needed), ink.first[needed])
