"""The picture of how the parts go together: drawn apart along the pivot, with their list and a section beside them.

It is the same size for every instrument. Lengths are in mm of the picture, unless they are a part's own.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from plateplot.drawing import Layer, Part
from plateplot.geometry.affine import Affine
from plateplot.geometry.fills import dash_dotted
from plateplot.geometry.paths import NOTHING, Paths, lines
from plateplot.geometry.regions import Region, outside, polygon, polygons_of, round_region
from plateplot.geometry.shapes import circle, polar, toward
from plateplot.lettering.text import Text
from plateplot.plates.astrolabe import stack
from plateplot.plates.astrolabe.arms import SIDES, SLOT_DISTANCE
from plateplot.plates.astrolabe.assembled import MATER_COLOR, PLATE_COLOR, RETE_COLOR
from plateplot.plates.astrolabe.body import Body
from plateplot.plates.astrolabe.legend import legend
from plateplot.plates.astrolabe.sight import Sight
from plateplot.plates.astrolabe.solids import TOLERANCE, Solid
from plateplot.plates.astrolabe.throne import pin_diameter, pin_places

RADIUS = 90
"""Of the limb."""

# In degrees.
ELEVATION = 29
"""Of the eye above the instrument's face."""
THRONE_TURN = 62
"""To the left, so that the throne and its pins stand clear of the plates."""
ARM_TURN = 24

# The spaces above each kind of part.
ABOVE_WASHER = 11
ABOVE_RULE = 18
ABOVE_RETE = 50
ABOVE_FACE = 68
"""Enough to show nearly all of a plate."""
ABOVE_SPARE_PLATE = 24
ABOVE_UNIVERSAL = 44
ABOVE_SPACER = 13
ABOVE_BACK = 24
ABOVE_ALIDADE = 64
ABOVE_SIGHT = 12
BELOW_ALIDADE = 20
PIN_LIFT = 12

BALLOON_RADIUS = 3.8
BALLOON_COLUMN = RADIUS + 16
"""The balloons stand so far to each side of the pivot."""
BALLOON_NUMBER_HEIGHT = 3.2
LEADER_GAP = 0.8
LEGEND_LEFT = BALLOON_COLUMN + 20
DASH = 4.0
DASH_GAP = 1.0
AXIS_OVERSHOOT = 9

EDGE_WIDTH = 0.34
MARK_WIDTH = 0.16
LEGEND_WIDTH = 0.38
HEXAGON = toward(np.arange(0, 360, 60))
HEAD_RADIUS_IN_DIAMETERS = 0.95
"""Of the screw's head, and to the corners of the nut."""


@dataclass
class _Pile:
    """The solids from the top down, which is from the nearest to the furthest."""

    body: Body
    made: Callable[[str], Part]
    solids: list[Solid] = field(default_factory=list)
    guides: Paths = NOTHING
    """The ways by which the small parts go in."""
    level: float = 0.0
    """The picture's y of the pivot, on the face of the part that comes next."""

    @property
    def _scale(self) -> float:
        return RADIUS / self.body.radius

    def _rise(self, height: float) -> complex:
        """In the picture, for so many mm along the pivot."""
        return 1j * height * self._scale * math.cos(math.radians(ELEVATION))

    def _view(self, turn: float, mirrored: bool = False) -> Affine:
        """Of a part that lies at the present level, turned by so many degrees."""
        squash = math.sin(math.radians(ELEVATION))
        x_step, y_step = (polar(self._scale, turn + angle) for angle in (180 if mirrored else 0, 90))
        flat = [complex(step.real, squash * step.imag) for step in (x_step, y_step)]
        return Affine.with_axes(*flat).moved(1j * self.level)

    def add_hardware(self, name: str, shape: Region, height: float, space: float) -> None:
        self.level -= space
        self.solids.append(Solid(name, shape, self._view(0), -self._rise(height)))
        self.level -= self._rise(height).imag

    def add_part(self, name: str, space: float, turn: float = THRONE_TURN, face_down: bool = False) -> None:
        self.level -= space
        part = self.made(name)
        shape = max(polygons_of(part.material()), key=lambda piece: piece.area)
        marks = Paths.joined(layer.paths for layer in part.layers if layer.operation != "cut" and not face_down)
        depth = -self._rise(self.body.spec.thickness)
        self.solids.append(Solid(name, shape, self._view(turn, face_down), depth, marks))

    def add_pins(self, length: float, space: float) -> None:
        """Over the throne of a mater that is to come so far below the present level."""
        view = self._view(THRONE_TURN).moved(-1j * space)
        for place in reversed(pin_places(self.body)):  # The last gets the balloon, and must be the further.
            lifted = view.moved(1j * PIN_LIFT + self._rise(length))
            shape = round_region(pin_diameter(self.body) / 2, place)
            self.solids.append(Solid("pin", shape, lifted, -self._rise(length)))
            hole = view(np.array([place]))
            self.guides += lines(hole, hole + 1j * PIN_LIFT)

    def add_sights(self) -> None:
        """They hang under the alidade, which was added last."""
        sight = Sight.of(self.body)
        view = self._view(ARM_TURN, mirrored=True)
        shape = sight.region.difference(polygon(sight.hole.flattened(TOLERANCE).start))
        distance = SLOT_DISTANCE * self.body.unit
        for side in SIDES:
            slot = sight.slot(distance).center
            origin, along, across, in_slot = view(side * np.array([distance, distance + 1, distance + 1j, slot]))
            away = (along - origin) * np.sign((along - origin).imag) * sight.thickness
            place = origin - 1j * ABOVE_SIGHT - away / 2
            upside_down = Affine.with_axes(across - origin, -self._rise(1)).moved(place)
            self.solids.append(Solid("sight", shape, upside_down, away, sight.marks))
            self.guides += lines([in_slot], [in_slot - 1j * ABOVE_SIGHT])


def _piled(body: Body, made: Callable[[str], Part], items: dict[str, stack.Item]) -> _Pile:
    fastening = body.fastening
    thread = round_region(fastening.diameter / 2)
    washer = round_region(fastening.washer_diameter / 2).difference(thread)
    head_radius = HEAD_RADIUS_IN_DIAMETERS * fastening.diameter
    first_plate, *spare_plates = body.sites

    pile = _Pile(body, made)
    pile.add_hardware("lock nut", polygon(head_radius * HEXAGON).difference(thread), fastening.nut_height, 0)
    pile.add_hardware("washer", washer, fastening.washer_thickness, ABOVE_WASHER)
    pile.add_part("rule", ABOVE_RULE, turn=-ARM_TURN / 2)
    pile.add_part("rete", ABOVE_RETE, turn=0)
    pile.add_part(first_plate, ABOVE_FACE)
    for name in spare_plates:
        pile.add_part(name, ABOVE_SPARE_PLATE)
    pile.add_part("universal", ABOVE_UNIVERSAL)
    pile.add_pins(items["pin"].length, ABOVE_FACE)
    pile.add_part("mater", ABOVE_FACE)
    for name in reversed(stack.spacer_names(body)):
        pile.add_part(name, ABOVE_SPACER)
    pile.add_part("back", ABOVE_BACK, face_down=True)
    pile.add_part("alidade", ABOVE_ALIDADE, turn=ARM_TURN, face_down=True)
    pile.add_sights()
    pile.add_hardware("washer", washer, fastening.washer_thickness, BELOW_ALIDADE)
    pile.add_hardware("screw", thread, items["screw"].length, ABOVE_WASHER)
    pile.add_hardware("screw", round_region(head_radius), fastening.head_height, 0)
    return pile


def _balloon(solid: Solid, number: int) -> Paths:
    """Its number in a ring, with a level leader. Those of the pins stand on the left, and all others on the right."""
    side = -1 if solid.name == "pin" else 1
    corners = shapely.get_coordinates(solid.silhouette) @ np.array([1, 1j])
    outermost = corners[np.argmax(side * corners.real)]
    middle = side * max(BALLOON_COLUMN, side * outermost.real + 3 * BALLOON_RADIUS) + 1j * outermost.imag
    leader = lines([outermost + side * LEADER_GAP], [middle - side * BALLOON_RADIUS])
    return leader + circle(BALLOON_RADIUS, middle) + Text(str(number), BALLOON_NUMBER_HEIGHT).at(middle).paths


def _balloons(solids: list[Solid], item_names: list[str]) -> Paths:
    """One for each solid, but one between the two pins, the two sights, and the screw's head and thread."""
    names = [solid.name for solid in solids]
    balloons = []
    for solid, following in zip(solids, [*names[1:], None]):
        if solid.name != following:
            item = "spacer" if solid.name.startswith("spacer") else solid.name
            balloons.append(_balloon(solid, item_names.index(item) + 1))
    return Paths.joined(balloons)


def _color_of(name: str, body: Body) -> str:
    if name == "rete":
        return RETE_COLOR
    return PLATE_COLOR if name in (*body.sites, "universal") else MATER_COLOR


def _drawn(pile: _Pile) -> list[Layer]:
    """Each solid hides those that come after it. The axis shows where it runs in front of them."""
    layers = []
    cover = shapely.Polygon()
    axis = []
    above = 1j * AXIS_OVERSHOOT
    for solid in pile.solids:
        color = _color_of(solid.name, pile.body)
        layers.append(Layer(f"{solid.name} edges", solid.edges(cover), "draw", color=color, width=EDGE_WIDTH))
        layers.append(Layer(f"{solid.name} marks", solid.visible_marks(cover), "draw", color=color, width=MARK_WIDTH))
        if solid.name not in ("pin", "sight"):
            axis.append(outside(lines([above], [solid.view.shift]), cover))
            above = solid.view.shift
        cover = cover.union(solid.silhouette)
    guides = dash_dotted(Paths.joined(axis) + pile.guides, DASH, DASH_GAP)
    return [*layers, Layer("guides", guides, "draw", color=MATER_COLOR, width=MARK_WIDTH)]


def _merged(layers: list[Layer]) -> tuple[Layer, ...]:
    """Those of one name become one, and the empty ones go."""
    by_name: dict[str, Layer] = {}
    for layer in layers:
        earlier = by_name.get(layer.name)
        by_name[layer.name] = replace(layer, paths=earlier.paths + layer.paths) if earlier else layer
    return tuple(layer for layer in by_name.values() if len(layer.paths))


def exploded(body: Body, made: Callable[[str], Part]) -> Part:
    """`made` gives each part by its name."""
    items = {item.name: item for item in stack.parts_list(body)}
    pile = _piled(body, made, items)
    lettering = _balloons(pile.solids, list(items)) + legend(body).moved(LEGEND_LEFT)
    layers = [*_drawn(pile), Layer("legend", lettering, "draw", color=MATER_COLOR, width=LEGEND_WIDTH)]
    picture = Part("exploded", _merged(layers), picture=True)
    return picture.moved(-picture.bounds.center)
