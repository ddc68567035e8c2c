"""Nodes, ways and relations, as a file has them."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from plateplot.earth.features import require_few_enough
from plateplot.errors import InputError
from plateplot.geometry.box import Box

MOST_NODES = 3_000_000
"""About those of a city of a million people."""
FIRST_OWN_ID = -(2**62)
"""Of the nodes that we number ourselves. An editor's new ones count down from −1."""
LARGEST_ID = 2**61
NO_NODE = -(2**63)

OsmTags = dict[str, str]
Place = tuple[float, float]
"""Longitude and latitude."""


class Marked(NamedTuple):
    """A node with tags, or the centre that Overpass gives in place of a way or relation."""

    id: str
    """Such as node/17."""
    tags: OsmTags
    place: Place


class Way(NamedTuple):
    id: int
    tags: OsmTags
    nodes: slice
    """Of `Elements.way_nodes`."""


class Member(NamedTuple):
    """A way of a relation."""

    id: int
    nodes: slice | None = None
    """If the relation gives them itself."""


class Relation(NamedTuple):
    id: int
    tags: OsmTags
    members: list[Member]


def require_few_nodes(count: int) -> None:
    if count > MOST_NODES:
        raise InputError(
            f"it has more than {MOST_NODES:,} nodes, which is the limit: cut out the town with `osmium extract`"
        )


@dataclass
class Elements:
    node_ids: array = field(default_factory=lambda: array("q"))
    node_places: array = field(default_factory=lambda: array("d"))
    """Longitude and latitude by turns."""
    way_nodes: array = field(default_factory=lambda: array("q"))
    """The ids of the nodes of all ways, one way after another."""
    marked: list[Marked] = field(default_factory=list)
    ways: list[Way] = field(default_factory=list)
    relations: list[Relation] = field(default_factory=list)
    bounds: Box | None = None

    def add_node(self, id: int, place: Place, tags: OsmTags) -> None:
        self.node_ids.append(id)
        self.node_places.extend(place)
        if tags:
            self.marked.append(Marked(f"node/{id}", tags, place))

    def own_node(self, place: Place) -> int:
        """Returns the id of a new node, for a vertex that a way gives by its place."""
        id = FIRST_OWN_ID + len(self.node_ids)
        self.add_node(id, place, {})
        return id

    def add_way_nodes(self, ids: Iterable[int]) -> slice:
        start = len(self.way_nodes)
        self.way_nodes.extend(ids)
        require_few_enough(len(self.way_nodes))
        return slice(start, len(self.way_nodes))

    def add_bounds(self, sides: Sequence[float]) -> None:
        """West, south, east and north. An editor's file has a box for each download."""
        west, south, east, north = sides
        if not (-180 <= west < east <= 180 and -90 <= south < north <= 90):
            return
        before = self.bounds or Box(west, south, east, north)
        self.bounds = Box(
            min(west, before.left), min(south, before.bottom), max(east, before.right), max(north, before.top)
        )
