"""The spots at which one name could stand if it were the only one. Lengths are in mm, and were chosen by eye."""

from dataclasses import dataclass

import numpy as np
import shapely

from plateplot.drafting.labels.ink import Ink
from plateplot.drafting.labels.spots import Name, Spots
from plateplot.geometry.arrays import Floats, Mask, Shapes
from plateplot.geometry.regions import Region, discs, edge_lines

WORD_SPACE = 0.35
ROW_SPACE = 0.1
"""In heights of a name: what it keeps free at its ends, and above and below, beside the clearance from lines."""
MARK_SPACE = 1.8
"""In clearances. Another's name keeps so much further from a mark, that it may not be taken for the mark's own."""
USUAL_HEIGHT = 1.7
"""Ink is priced for a name of this height. A larger one pays no more for crossing the same line."""
MOST_OPTIONS = 24
"""Of each set of spots."""


@dataclass(frozen=True)
class Surface:
    """What names are set on."""

    ink: Ink
    field: Region
    """They keep within it."""
    clearance: float
    """From their strokes to any line that they do not break."""

    def zone_of_mark(self, name: Name) -> Region | None:
        """What its mark keeps free; None if it has none."""
        if name.mark is None:
            return None
        return discs(np.array([name.mark.point]), name.mark.radius + MARK_SPACE * self.clearance)[0]

    def bears(self, zone: Region) -> bool:
        return bool(self.field.contains(zone)) and not self.ink.is_reserved(np.array([zone]))[0]

    def affordable(self, spots: Spots, is_essential: bool) -> Spots:
        """The best of them, with the cost of the ink under them added."""
        spots = spots.take(np.isfinite(spots.costs))
        zones = spots.zones(self.clearance, self.clearance)
        is_inside = shapely.contains(self.field, zones)
        of_the_ink = self.ink.cost_of(zones[is_inside], is_essential) * USUAL_HEIGHT / spots.form.height
        spots = spots.take(is_inside).dearer(of_the_ink)
        return spots.take(np.isfinite(spots.costs)).cheapest(MOST_OPTIONS)

    def zones_of(self, spots: Spots) -> Shapes:
        """What each keeps free of other names, with its leader."""
        space = spots.form.spacing * spots.form.height
        zones = spots.zones(self.clearance + WORD_SPACE * space, self.clearance + ROW_SPACE * space)
        if spots.target is None:
            return zones
        leaders = edge_lines(spots.leaders(self.clearance))
        return shapely.union(zones, shapely.buffer(leaders, self.clearance, quad_segs=1, cap_style="flat"))


class Options:
    """They are numbered as they are found, so a number stays good when more are."""

    def __init__(self, name: Name, surface: Surface) -> None:
        self.name = name
        self._surface = surface
        self._offers = sorted(name.offers, key=lambda offer: offer.least_cost)
        """Those that are yet to be taken up."""
        self._spots: list[tuple[Spots, int]] = []
        self.costs: Floats = np.zeros(0)
        self.zones: Shapes = np.zeros(0, object)
        self.heights: Floats = np.zeros(0)
        self.has_leader: Mask = np.zeros(0, bool)

    def widen(self, below: float) -> bool:
        """Takes up the next offer if it could give a spot that costs less than this. Returns whether it did."""
        if not self._offers or self._offers[0].least_cost >= below:
            return False
        for proposed in self._offers.pop(0).spots():
            spots = self._surface.affordable(proposed, self.name.is_essential)
            if len(spots):
                self._add(spots)
        return True

    def _add(self, spots: Spots) -> None:
        self._spots += [(spots, number) for number in range(len(spots))]
        self.costs = np.append(self.costs, spots.costs)
        self.zones = np.append(self.zones, self._surface.zones_of(spots))
        self.heights = np.append(self.heights, np.full(len(spots), spots.form.height))
        self.has_leader = np.append(self.has_leader, np.full(len(spots), spots.target is not None))

    def spot(self, option: int) -> Spots:
        """That one alone."""
        spots, number = self._spots[option]
        return spots.take(np.array([number]))
