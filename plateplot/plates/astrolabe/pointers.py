"""Finds for each star a flame from one of the straps, and room for its name at the flame's foot.

Every strap offers feet at short steps, the most graceful first: the flame that is nearest to a good length, and slants
least. An offer must keep a gap from all that is solid but its own strap. Two pointers clash if their flames are nearer
than that gap, or if their names would run together.

The best-known stars are placed first, each at its first offer that clashes with nothing. One that has no such offer
turns out the fewest others, which then queue again. A star weighs more each time that it is turned out, and an offer
each time that it is tried, so the search does not go round in circles. It ends after so many moves, and the fullest
rete that it met is kept. Lesser stars then take what room is left.

The solid stays one piece, since each flame is rooted in a strap. A flame touches nothing else, so it leaves the cutter
a way round it. Two stars that are too near for that share one flame with two tips.
"""

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import permutations, product
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry.regions import Region, as_points, coordinates
from plateplot.lettering.text import SEPARATOR, Label, Text
from plateplot.plates.astrolabe.body import STAR_NAME, Body
from plateplot.plates.astrolabe.flame import BROAD_DAGGER, DAGGER, WAVY, Flame, Style
from plateplot.plates.astrolabe.stars import Star
from plateplot.plates.astrolabe.strap import Strap
from plateplot.plates.astrolabe.tracery import Tracery

# In mm.
INNER_CORNER = 0.8
"""The radius of every inner corner, which a 1.5 mm cutter can follow."""
GAP = 2.1 * INNER_CORNER
"""The least space beside a pointer: a little more than two corners, so that rounding them does not close it."""
ROOT_REACH = 1.6 * GAP
"""So near to its own strap, a flame need not keep the gap from it."""
TWINS_WITHIN = 1.17 * GAP
"""Two flames cannot close in on stars that are nearer to each other than this, and still keep the gap."""


class Limits(NamedTuple):
    """What a star's pointer may be like."""

    shortest: float
    longest: float
    """Both are in units."""
    steepest: float
    """In degrees, between the square to the strap and the line from the root to the star."""
    styles: tuple[Style, ...]


FOR_BEST_KNOWN = Limits(shortest=0.2, longest=26, steepest=55, styles=(WAVY, DAGGER))
FOR_TWINS = FOR_BEST_KNOWN._replace(styles=(BROAD_DAGGER,))
FOR_OTHERS = Limits(shortest=3.6, longest=20, steepest=36, styles=(WAVY,))

# In units.
FOOT_STEP = 1.25
GOOD_LENGTH = 9
COST_OF_SLANT = 0.2
"""Of one degree."""
COST_OF_STYLE = {WAVY: 0, DAGGER: 4, BROAD_DAGGER: 0}

NAME_SHIFTS = (0, 0.25, -0.25, 0.45, -0.45)
"""From the foot to the middle of the name, in lengths of the name, best first."""
GOOD_NAME_GAP = 2.6
LEAST_NAME_GAP = 1.5
"""Between two names on a strap, in heights of their letters. Even the least is over twice the space between words."""
TWIN_CLEARANCE = 0.7
"""Of a tip from the flame that it shares a root with, in distances between the two tips."""
MOVES_BY_NAME_GAP = {GOOD_NAME_GAP: 30, LEAST_NAME_GAP: 300}
"""How long the search goes on with each."""

Group = tuple[Star, ...]
"""The stars of one pointer."""


class Foot(NamedTuple):
    """A place from which a pointer might grow."""

    cost: float
    strap: Strap
    distance: float
    """Along the strap."""
    root: complex
    rising: complex


@dataclass(frozen=True, eq=False)
class Pointer:
    stars: Group
    flames: list[Flame]
    """There are none for a star that lies on the strap itself."""
    label: Label
    strap: Strap
    span: tuple[float, float]
    """The distances along the strap that its name takes up."""

    @cached_property
    def name_region(self) -> Region:
        return self.label.region(0)

    def clashes(self, other: "Pointer", name_gap: float) -> bool:
        begin, finish = self.span
        other_begin, other_finish = other.span
        between_names = max(begin - other_finish, other_begin - finish)
        if self.strap is other.strap and between_names < name_gap * self.label.text.height:
            return True
        if shapely.dwithin(self.name_region, other.name_region, self.label.text.height):
            return True
        return any(shapely.dwithin(own.blade, its.blade, GAP) for own, its in product(self.flames, other.flames))


def _limits_of(group: Group) -> Limits:
    if len(group) > 1:
        return FOR_TWINS
    return FOR_BEST_KNOWN if group[0].is_best_known else FOR_OTHERS


class _Offers:
    """The pointers that the bare tracery allows for a group, best first. They are worked out only as far as needed."""

    def __init__(self, group: Group, body: Body, tracery: Tracery, ring: Region) -> None:
        self._group = group
        self._body = body
        self._tracery = tracery
        self._ring = ring
        self._limits = _limits_of(group)
        self._found: list[Pointer] = []
        self._to_find = self._all()

    def __iter__(self) -> Iterator[Pointer]:
        yield from self._found
        for pointer in self._to_find:
            self._found.append(pointer)
            yield pointer

    def _all(self) -> Iterator[Pointer]:
        if self._group[0].is_best_known:
            yield from self._beside_a_dot()
        tips = shapely.multipoints(coordinates([star.point for star in self._group]))
        straps = [strap for strap in self._tracery.straps if not self._is_crowded(tips, strap)]
        feet = [foot for strap in straps for foot in self._feet(strap)]
        choices = product(feet, self._limits.styles)
        for foot, style in sorted(choices, key=lambda choice: choice[0].cost + COST_OF_STYLE[choice[1]]):
            width = float(foot.strap.width)
            flames = [Flame(foot.root, foot.rising, star.point, width, style) for star in self._group]
            if self._has_room(flames, foot.strap):
                yield from self._named(flames, foot.strap, foot.distance, NAME_SHIFTS)

    def _beside_a_dot(self) -> Iterator[Pointer]:
        """In a distant year a star may lie under a strap. It is then a dot on that, with its name to one side."""
        star, *twins = self._group
        text = self._body.text(star.lettering, STAR_NAME)
        aside = 1 / 2 + text.height / text.width
        for strap in self._tracery.straps:
            if not twins and strap.region.contains(as_points(np.asarray(star.point))):
                yield from self._named([], strap, strap.nearest(star.point), (aside, -aside))

    def _feet(self, strap: Strap) -> Iterator[Foot]:
        unit = self._body.unit
        star = self._group[0].point
        distances = np.append(np.arange(0, strap.length, FOOT_STEP * unit), strap.nearest(star))
        middles, headings = strap.at(distances)
        risings = 1j * headings * np.sign(((star - middles) / headings).imag)
        roots = middles + risings * strap.width / 2
        lengths = np.abs(star - roots) / unit
        slants = np.abs(np.degrees(np.angle((star - roots) * risings.conjugate())))
        costs = GOOD_LENGTH * np.abs(np.log(lengths / GOOD_LENGTH)) + COST_OF_SLANT * slants
        limits = self._limits
        allowed = (lengths >= limits.shortest) & (lengths <= limits.longest) & (slants <= limits.steepest)
        for each in np.flatnonzero(allowed):
            yield Foot(costs[each], strap, distances[each], roots[each], risings[each])

    def _is_crowded(self, region: Region, own: Strap) -> bool:
        straps = [strap.region for strap in self._tracery.straps if strap is not own]
        return bool(
            shapely.dwithin([self._ring, self._tracery.hub, *self._tracery.slender, *straps], region, GAP).any()
        )

    def _has_room(self, flames: list[Flame], strap: Strap) -> bool:
        for flame in flames:
            if self._is_crowded(flame.blade, strap) or not flame.region.is_valid:
                return False
            if shapely.dwithin(strap.region, as_points(flame.edges_beyond(ROOT_REACH)), GAP).any():
                return False
        return all(_stands_out(one.tip, other) for one, other in permutations(flames, 2))

    def _name(self, strap: Strap, middle: float) -> Text:
        """Twins are named in the order in which they stand along the lettering."""
        sense = strap.reading_sense(middle) if len(self._group) > 1 else 1
        in_order = sorted(self._group, key=lambda star: sense * strap.nearest(star.point))
        return self._body.text(SEPARATOR.join(star.lettering for star in in_order), STAR_NAME)

    def _named(self, flames: list[Flame], strap: Strap, distance: float, shifts: Iterable[float]) -> Iterator[Pointer]:
        """A pointer for each shift at which the name lies on the strap, and off the ecliptic's ring and the hub."""
        width = self._name(strap, distance).width
        for shift in shifts:
            middle = distance + shift * width
            begin = min(middle - width / 2, distance)
            finish = max(middle + width / 2, distance)
            if begin < 0 or finish > strap.length:
                continue
            label = strap.label(self._name(strap, middle), middle)
            pointer = Pointer(self._group, flames, label, strap, (begin, finish))
            keep_off = [self._ring, self._tracery.hub]
            if not shapely.dwithin(keep_off, pointer.name_region, self._body.sheet.line_width).any():
                yield pointer


def _stands_out(tip: complex, twin: Flame) -> bool:
    return bool(twin.blade.distance(as_points(np.asarray(tip))) > TWIN_CLEARANCE * abs(tip - twin.tip))


def _grouped(stars: Iterable[Star]) -> list[Group]:
    groups: list[Group] = []
    for star in stars:
        near = [group for group in groups if abs(group[0].point - star.point) < TWINS_WITHIN]
        if near:
            groups[groups.index(near[0])] += (star,)
        else:
            groups.append((star,))
    return groups


def _first_free(offers: _Offers, placed: Sequence[Pointer], name_gap: float) -> Pointer | None:
    return next((offer for offer in offers if not any(offer.clashes(other, name_gap) for other in placed)), None)


def _fullest(offers: dict[Group, _Offers], name_gap: float) -> list[Pointer]:
    queue = deque(offers)
    turned_out: Counter[Group] = Counter()
    tried: Counter[Pointer] = Counter()
    placed: list[Pointer] = []
    fullest: list[Pointer] = []
    clashes = cache(partial(Pointer.clashes, name_gap=name_gap))

    def harm(offer: Pointer) -> int:
        return sum(1 + turned_out[other.stars] for other in placed if clashes(offer, other))

    for _ in range(MOVES_BY_NAME_GAP[name_gap]):
        if not queue:
            break
        own = offers[queue.popleft()]
        pointer = next((offer for offer in own if not harm(offer)), None)
        pointer = pointer or min(own, key=lambda offer: harm(offer) + tried[offer], default=None)
        if pointer is None:
            continue
        tried[pointer] += 1
        losers = [other.stars for other in placed if clashes(pointer, other)]
        turned_out.update(losers)
        queue.extend(losers)
        placed = [*(other for other in placed if other.stars not in losers), pointer]
        fullest = max(fullest, placed, key=len)
    return fullest


def _best_known_pointers(offers: dict[Group, _Offers]) -> list[Pointer]:
    """Their names close up only if there is no other way to have them all."""
    name_gap = GOOD_NAME_GAP
    placed = _fullest(offers, name_gap)
    if len(placed) < len(offers):
        name_gap = LEAST_NAME_GAP
        placed = _fullest(offers, name_gap)
    for number, pointer in enumerate(placed):  # One that gave way may find that a better place is free again.
        others = [other for other in placed if other is not pointer]
        placed[number] = _first_free(offers[pointer.stars], others, name_gap) or pointer
    return placed


def pointers_to(stars: Sequence[Star], body: Body, tracery: Tracery, ring: Region) -> list[Pointer]:
    """For those of the well-known stars that have room. `ring` is the ecliptic's."""
    shapely.prepare([ring, tracery.hub, *tracery.slender, *(strap.region for strap in tracery.straps)])
    groups = _grouped(star for star in stars if star.is_best_known)
    placed = _best_known_pointers({group: _Offers(group, body, tracery, ring) for group in groups})
    for star in stars:
        if star.is_well_known and not star.is_best_known:
            pointer = _first_free(_Offers((star,), body, tracery, ring), placed, GOOD_NAME_GAP)
            if pointer:
                placed.append(pointer)
    return placed
