"""Chooses the names of a chart, and with them its lesser figures. The costs were chosen by eye.

The first round places what a reader finds the way by: the planets, the stars of the first magnitude, and the best-known
constellations. These may stand on a minor figure, which is then left out altogether. The second places the other
names, and spares every figure that is left; a lesser figure that gets no name is left out too. Bayer's letters come
last, for the stars that are still unnamed.

The result does not depend on which layers are wanted, so a plate can be made a few layers at a time.
"""

import math
from dataclasses import dataclass, field

import numpy as np
import shapely

from plateplot.drafting.labels import choosing
from plateplot.drafting.labels.choosing import Lettered
from plateplot.drafting.labels.ink import SPARED, Ink, Weighed
from plateplot.drafting.labels.options import Surface
from plateplot.drafting.labels.spots import Name
from plateplot.drafting.starfield.circles import name_of
from plateplot.drafting.starfield.constellation_names import grounds_of
from plateplot.drafting.starfield.figures import Figure, lines_of, widened
from plateplot.drafting.starfield.lattice import Lattice
from plateplot.drafting.starfield.leaders import Leaders
from plateplot.drafting.starfield.point_names import PointNamer
from plateplot.drafting.starfield.scene import Scene
from plateplot.drafting.starfield.signs import Sign, discs_of
from plateplot.drafting.starfield.star_names import FIRST_MAGNITUDE, StarNames
from plateplot.geometry.arrays import Mask
from plateplot.geometry.paths import NOTHING, Paths, lines
from plateplot.geometry.regions import covers, edge_lines
from plateplot.sky.constellations import Renown

BRIGHT = 1.7
"""Stars to this magnitude are named before the minor constellations."""
CLEAR_OF_A_LEADER = 0.9
"""In heights. A later name that stood closer would seem to own it."""
ROOM_FOR_A_NAME = 25
"""In square heights. Of the user's own stars, no more names are tried than the field would hold so."""

# For each mm of a line that a name covers.
COST_OF_A_FIGURE = 5 * SPARED
"""Far more than that of any leader."""
COST_OF_A_LESSER_FIGURE = 1.6
COST_OF_A_GREAT_CIRCLE = 0.15
COST_OF_A_TICK = 1.0
COST_OF_A_FAINT_STAR = 0.6
"""Each counts as a line of 1 mm."""
COST_OF_A_GUIDE = 0.04


@dataclass
class Naming:
    """What the names have settled."""

    figures: list[Figure]
    deep_sky: list[Sign]
    lettered: list[Lettered] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    """The texts that found no room, and would be missed."""


def _is_spared(figure: Figure) -> bool:
    """In the first round."""
    return figure.renown < Renown.MINOR


class _Namer:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._view = scene.view
        view = scene.view
        self._lattice = Lattice(view)
        self._figures = list(scene.figures)
        self._lettered: list[Lettered] = []
        self._signs = [*scene.planets, *scene.deep_sky]
        firm = scene.dots.where(~scene.may_give_way(self._figures))
        self._leaders = Leaders(view, self._figures, np.append(firm.discs(), discs_of(self._signs)))
        self._points = PointNamer.among(view, self._lattice, self._leaders, firm, self._signs)
        self._stars = StarNames(scene, self._points)

        grounds = [] if scene.options.catalogue else grounds_of(view, self._lattice, self._figures)
        self._grounds = [ground for ground in grounds if ground.is_shown]
        self._constellations = {ground.figure: ground.name(self._leaders) for ground in self._grounds}
        self._objects = [self._points.of_deep_sky(sign) for sign in scene.deep_sky]
        self._tried: list[Name] = []

    def settled(self) -> Naming:
        self._place(self._first_names(), spared=[each for each in self._figures if _is_spared(each)])
        self._figures = [each for each in self._figures if not self._gives_way(each)]
        self._place(self._other_names(), spared=self._figures)
        if self._scene.options.bayer:
            self._place(self._stars.letters({each.name.text for each in self._lettered}), spared=self._figures)

        named = {each.name for each in self._lettered}
        figures = [each for each in self._figures if not each.is_lesser or self._constellations.get(each) in named]
        deep_sky = [sign for sign, name in zip(self._scene.deep_sky, self._objects) if name in named]
        barely_shown = {self._constellations[ground.figure] for ground in self._grounds if not ground.is_well_shown}
        missed = [name for name in self._tried if name not in named and name not in barely_shown]
        return Naming(figures, deep_sky, self._lettered, [name.text for name in missed])

    def _first_names(self) -> list[Name]:
        scene = self._scene
        stars = self._stars.between(-math.inf, FIRST_MAGNITUDE)
        famous = self._constellations_of(Renown.FAMOUS)
        # A star's name has the fewer places to choose from, and so goes first, unless there is not room for both.
        guides = famous + stars if self._view.is_cramped else stars + famous
        dates = scene.sun_marks.names(self._view, self._leaders) if scene.sun_marks else []
        return [
            *map(self._points.of_planet, scene.planets),
            *guides,
            *(name for name in self._objects if name.is_essential),
            *dates,
            *self._constellations_of(Renown.CHIEF),
        ]

    def _other_names(self) -> list[Name]:
        return [
            *self._stars.under_the_pivot(),
            *self._stars.pleiades(),
            *self._constellations_of(Renown.FAMILIAR),
            *(name for name in self._objects if not name.is_essential),
            *self._stars.between(FIRST_MAGNITUDE, BRIGHT),
            *(name_of(self._view, circle) for circle in self._scene.circles),
            *self._constellations_of(Renown.MINOR),
            *self._stars.between(BRIGHT, math.inf),
            *self._constellations_of(Renown.OBSCURE),
        ]

    def _constellations_of(self, renown: Renown) -> list[Name]:
        figures = [each for each in self._figures if each.renown == renown and each in self._constellations]
        return [self._constellations[figure] for figure in figures]

    def _place(self, ranked: list[Name], spared: list[Figure]) -> None:
        view = self._view
        scene = self._scene
        self._tried += ranked
        self._lattice.take(lines_of(spared))
        gives_way = scene.may_give_way(spared)
        taken = [scene.dots.where(~gives_way).discs(), discs_of(self._signs), [each.zone for each in self._lettered]]
        leaders = edge_lines(Paths.joined(each.leader for each in self._lettered))
        taken.append(shapely.buffer(leaders, CLEAR_OF_A_LEADER * view.height))
        ink = Ink([*self._weighed(spared), self._faint_stars(gives_way)], np.concatenate([*taken, scene.reserved]))
        most = int(view.field.area / (ROOM_FOR_A_NAME * view.height**2))
        shapely.prepare(view.field)
        lettered, _ = choosing.lettered(ranked[:most], Surface(ink, view.field, view.canvas.least_clearance))
        self._lettered += lettered

    def _weighed(self, spared: list[Figure]) -> list[Weighed]:
        scene = self._scene
        return [
            Weighed(widened(lines_of(spared), scene.figure_width, self._view.line_width), COST_OF_A_FIGURE),
            Weighed(lines_of([each for each in self._figures if each not in spared]), COST_OF_A_LESSER_FIGURE),
            Weighed(Paths.joined(circle.course for circle in scene.circles), COST_OF_A_GREAT_CIRCLE),
            Weighed(scene.ticks, COST_OF_A_TICK),
            Weighed(scene.sun_marks.ticks(self._view, only_named=True) if scene.sun_marks else NOTHING, SPARED),
            Weighed(scene.guides, COST_OF_A_GUIDE),
        ]

    def _faint_stars(self, gives_way: Mask) -> Weighed:
        points = self._scene.dots.points[gives_way]
        return Weighed(lines(points - 0.5, points + 0.5), COST_OF_A_FAINT_STAR)

    def _gives_way(self, figure: Figure) -> bool:
        """A lesser figure does, if a name lies on it, or if one that has a leader would seem to be its own."""
        if not figure.is_lesser:
            return False
        led = np.array([each.middle for each in self._lettered if len(each.leader)], complex)
        if covers(figure.inside(self._view.height), led).any():
            return True
        zones = np.array([each.zone for each in self._lettered], object)
        return not _is_spared(figure) and bool(shapely.intersects(edge_lines(figure.lines)[:, None], zones).any())


def naming_of(scene: Scene) -> Naming:
    return _Namer(scene).settled()
