"""Proposes the signs and names of the towns of one view. The figures were chosen by eye."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import get_args

import numpy as np
import shapely

from plateplot import gazetteer
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.spots import Mark, Name, Spots, Target
from plateplot.geometry.arrays import Floats
from plateplot.geometry.regions import Region, as_points, covers, thinned
from plateplot.lettering.text import Text
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.style import Sign, Style, forms_of
from plateplot.plates.map.town_choice import Town, is_a_state
from plateplot.specs.choices import Language

# The heights of names, in units.
SIZES = (1.0, 1.12, 1.28)
"""By grade."""
CHIEF_SIZE = 1.5
CAPITAL_SIZE = 1.15

CHIEF_TRACKING = 0.06
STAR_OF_ANOTHER_CAPITAL = 0.85
COST_OF_LEAST_SIZE = 2.4
COST_OF_ANOTHERS_LAND = 2.5
CLEARANCE = 2
"""In line widths."""

GREAT_STANDING = 0.25
MIDDLING_STANDING = 0.9
WORLD_CITY_STANDING = 0.12
WELL_KNOWN_RANK = 4
"""Of Natural Earth's ranks. Such a town is essential on its country's page, however small it is."""
LONG_LEADER = 5.5
SHORT_LEADER = 2.5
"""In heights of the name: for the chief town and the great ones of a country, and for others that may have one."""

NUDGES = np.outer([0.45, 0.8, 1.2, 1.5], np.exp(2j * np.pi * np.arange(12) / 12)).ravel()
"""In radii of its sign, the least first: how a town may move, so that the coast does not strike it through."""


@dataclass(frozen=True, eq=False)
class TownNames:
    ground: Ground
    style: Style
    thresholds: tuple[float, float]
    """The populations above which a town is of grade 1, and of grade 2."""
    are_provinces_named: bool
    """Then the capital is not spelt in capitals, in which it would be taken for one of them."""
    are_graded: bool
    """Whether signs tell of population. Beside the user's sized marks, that would be a second scale."""

    def claim(self, town: Town) -> Claim:
        table = gazetteer.towns()
        words = table.name(town.row, self.style.language)
        country = str(table.country[town.row])
        grade = int(np.searchsorted(self.thresholds, table.population[town.row]))
        is_capital = bool(table.is_capital[town.row]) and (town.is_chief or is_a_state(country))
        is_capital = is_capital and self.style.names("capital")
        grade_of_sign = grade if self.are_graded else 0
        sign = self._sign(town, grade_of_sign, is_capital)
        point = self._nudged(town.point, sign.radius)
        distance = sign.radius + CLEARANCE * self.style.line_width

        wished, *smaller = self._texts(town, words, grade, is_capital)
        forms = forms_of(wished) + [form for text in smaller for form in forms_of(text, COST_OF_LEAST_SIZE)]
        offers = [at_points.beside(form, point, distance) for form in forms]
        precedence = self._precedence(town, is_capital)
        if precedence <= Precedence.MIDDLING_TOWN:
            is_great = precedence <= Precedence.KNOWN_TOWN and not self.ground.ranks.is_of_the_world
            longest = LONG_LEADER if is_great else SHORT_LEADER
            led = dict.fromkeys((forms[0], forms[-1])) if is_great else forms[:1]
            offers += [at_points.on_a_leader(form, Target(point, distance), longest) for form in led]
        may_stray = precedence == Precedence.CHIEF_TOWN or self._is_well_known(town)
        is_essential = may_stray or (precedence == Precedence.CAPITAL and not self.ground.ranks.is_of_the_world)
        if len(self.ground.countries) > 1 and country in self.ground.countries:
            offers = [offer.charging(partial(self._cost_of_straying, country, may_stray)) for offer in offers]
        name = Name(words, "town", offers, Mark("towns", sign.paths, point, sign.radius), is_essential)
        legend = "capital" if is_capital else f"town {grade_of_sign}"
        aliases = tuple(table.name(town.row, language) for language in get_args(Language))
        return Claim(precedence, name, legend, shapely.Point(point.real, point.imag), aliases)

    def _sign(self, town: Town, grade: int, is_capital: bool) -> Sign:
        if is_capital:
            return self.style.star(1 if town.is_chief else STAR_OF_ANOTHER_CAPITAL)
        return (self.style.dot, self.style.ring, self.style.dotted_ring)[grade]

    def _texts(self, town: Town, words: str, grade: int, is_capital: bool) -> list[Text]:
        """The wished one, and the least if that is another."""
        if town.is_chief and self.style.names("capital"):
            texts = [self.style.text("capital", words, size, CHIEF_TRACKING) for size in (CHIEF_SIZE, 1)]
            return [replace(text, text=words) for text in texts] if self.are_provinces_named else texts
        size = CAPITAL_SIZE if is_capital else SIZES[grade if town.is_at_home else min(grade, 1)]
        if self.ground.is_of_many_countries:
            size = 1
        return [self.style.text("town", words, each) for each in dict.fromkeys((size, 1))]

    def _precedence(self, town: Town, is_capital: bool) -> Precedence:
        if town.is_chief or town.is_stop:
            return Precedence.CHIEF_TOWN
        if self.ground.ranks.is_of_the_world:
            return Precedence.CAPITAL if town.standing <= WORLD_CITY_STANDING else Precedence.CITY
        if is_capital:
            return Precedence.CAPITAL if town.is_at_home else Precedence.CAPITAL_ABROAD
        if town.standing <= GREAT_STANDING:
            return Precedence.GREAT_TOWN if self._is_the_subjects(town) else Precedence.CITY
        if self._is_well_known(town):
            return Precedence.KNOWN_TOWN
        if town.standing <= MIDDLING_STANDING:
            return Precedence.MIDDLING_TOWN
        return Precedence.SMALL_TOWN if town.is_at_home else Precedence.TOWN_ABROAD

    def _is_the_subjects(self, town: Town) -> bool:
        """On the page of one country."""
        return town.is_at_home and not self.ground.is_of_many_countries

    def _is_well_known(self, town: Town) -> bool:
        return self._is_the_subjects(town) and bool(gazetteer.towns().rank[town.row] <= WELL_KNOWN_RANK)

    def _cost_of_straying(self, country: str, may_stray: bool, spots: Spots) -> Floats:
        """For standing on another country's land. No leader goes there unless the name may stray."""
        is_astray = covers(self.ground.land, spots.middles) & ~covers(self.ground.countries[country], spots.middles)
        is_forbidden = spots.target is not None and not may_stray
        return np.where(is_astray, np.inf if is_forbidden else COST_OF_ANOTHERS_LAND, 0)

    @cached_property
    def _shore(self) -> Region:
        rings = shapely.get_rings(thinned(self.ground.land, self.style.line_width / 4))
        shore = shapely.multilinestrings(rings) if len(rings) else shapely.LineString()
        shapely.prepare(shore)
        return shore

    def _nudged(self, point: complex, radius: float) -> complex:
        """The nearest point at which the sign lies on land and just touches the coast, if one is near enough."""
        if not shapely.dwithin(self._shore, as_points(np.asarray(point)), radius):
            return point
        tried = point + radius * NUDGES
        tried = tried[covers(self.ground.land, tried)]
        clear = tried[~shapely.dwithin(self._shore, as_points(tried), radius)]
        return complex(clear[0]) if len(clear) else point
