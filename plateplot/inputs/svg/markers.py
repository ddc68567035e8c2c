"""Where the markers of an outline stand, and which way it runs there."""

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from plateplot.inputs.svg.document import Element
from plateplot.inputs.svg.lengths import radians_of
from plateplot.inputs.svg.outline import Curve, Outline


class Site(NamedTuple):
    role: Literal["start", "mid", "end"]
    point: complex
    heading: float
    """In radians. At a corner it is half way between those of the two edges."""


def _directions(chord: complex, curve: Curve | None) -> tuple[complex, complex]:
    """Those in which an edge leaves and arrives. A control point that lies on its end gives none."""
    if curve is None:
        return chord, chord
    if curve.sweep:
        return curve.v, curve.v * math.cos(curve.sweep) - curve.u * math.sin(curve.sweep)
    return curve.u or curve.v or chord, chord - curve.v or chord - curve.u or chord


def _heading(arriving: complex, leaving: complex) -> float:
    if not arriving or not leaving:
        return cmath.phase(arriving or leaving)
    turn = cmath.phase(leaving / arriving)
    # Where a path turns right back either side would do, and browsers take this one.
    return cmath.phase(arriving) + (-math.pi if turn == math.pi else turn) / 2


def _headings(outline: Outline, vertices: range, curves: dict[int, Curve], is_closed: bool) -> list[float]:
    """At each vertex of one subpath. An edge of no length runs as the one before it, or else as the one after."""
    edges = [_directions(outline.vertex(end) - outline.vertex(end - 1), curves.get(end)) for end in vertices[1:]]
    last = next((leaving for leaving, _ in edges if leaving), 0j)
    leavings = []
    arrivings = []
    for leaving, arriving in edges:
        leavings.append(leaving or last)
        last = arriving or last
        arrivings.append(last)
    before = arrivings[-1] if is_closed else 0j
    after = leavings[0] if is_closed else 0j
    return list(map(_heading, [before, *arrivings], [*leavings, after]))


def sites_of(outline: Outline) -> Iterator[Site]:
    """The start is the first vertex of the whole outline, and the end its last."""
    count = len(outline.coordinates) // 2
    curves = {curve.end: curve for curve in outline.curves}
    closed = set(outline.closed)
    for first, beyond in zip(outline.starts, [*outline.starts[1:], count]):
        vertices = range(first, beyond)
        for number, heading in zip(vertices, _headings(outline, vertices, curves, first in closed)):
            if number == 0:
                yield Site("start", outline.vertex(number), heading)
            if number == count - 1:
                yield Site("end", outline.vertex(number), heading)
            elif number:
                yield Site("mid", outline.vertex(number), heading)


def orientation(marker: Element, site: Site) -> float:
    """In radians."""
    orient = marker.get("orient", "").strip()
    if orient == "auto-start-reverse" and site.role == "start":
        return site.heading + math.pi
    if orient in ("auto", "auto-start-reverse"):
        return site.heading
    with suppress(ValueError):
        return radians_of(orient)
    return 0.0
