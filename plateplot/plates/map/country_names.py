"""Proposes the names of countries for one view. The figures were chosen by eye."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from plateplot import gazetteer
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.areas import Area
from plateplot.drafting.labels.spots import Form, Name, Offer, Spots, Target
from plateplot.gazetteer import Country
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.regions import Region, as_points, covers, gathered
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.style import SPACED, Growth, Style

SIZE = Growth(factor=0.4, largest=2.0)
SIZE_AMONG_MANY = Growth(factor=0.42, largest=1.9)
SIZE_ABROAD_AMONG_MANY = Growth(factor=0.3, largest=1.35)
SHARE_ON_ITS_LAND = 0.7
COST_OF_ABBREVIATION = 8.0
COST_OF_CROWDING_THE_CAPITAL = 6.0
ROOM_OF_A_CAPITAL = 1.6
"""In units of lettering."""
LONGEST_LEADER = 3.8
"""In heights of the name."""
LEADERS = 3
"""The points of a country that one may end at."""
COST_OF_ANOTHERS_LAND = 6.0
ALONG_A_NAME = np.array([-1.2, -0.6, 0j, 0.6, 1.2])
"""In half widths."""
ALONG_A_LEADER = np.array([0.3, 0.45, 0.6])
"""Of the way to the name's middle."""
GREAT_RANK = 3
"""Of Natural Earth's ranks. So great a one is named early, however small it is on the plate."""

# In square units of lettering.
LEAST_NEIGHBOUR = 25
"""Of a country of which only a part shows."""
LEAST_ON_A_CONTINENT = 0.6
GREAT_AREA = 130


def country_claims(ground: Ground, style: Style, field: Region) -> Iterator[Claim]:
    """The subject is named by the title, and not again on the map."""
    subject = ground.subject.place if ground.subject else None
    titled = (subject.country or subject.names["en"]) if subject and subject.kind != "town" else None
    for key, whole in sorted(ground.countries.items(), key=_greatest_first):
        country = gazetteer.countries()[key]
        if not country.is_named or key == titled:
            continue
        region = gathered(shapely.make_valid(whole, method="structure").intersection(field))
        own_point, _ = ground.view.points(np.array([complex(country.place.longitude, country.place.latitude)]))
        shows_its_middle = bool(covers(field, own_point).any())
        area = region.area / style.unit**2
        is_seen = area > (LEAST_ON_A_CONTINENT if ground.ranks.is_continental else 0)
        if area > LEAST_NEIGHBOUR or (shows_its_middle and is_seen):
            may_have_leader = shows_its_middle and _is_worth_a_leader(country, ground)
            yield _claim(country, region, may_have_leader, ground, style)


def _is_worth_a_leader(country: Country, ground: Ground) -> bool:
    """Among many countries, the names of all the small ones would fill the seas."""
    if ground.ranks.is_of_the_world:
        return country.rank <= GREAT_RANK
    return ground.is_at_home(country.place.country) or not ground.is_of_many_countries


def _greatest_first(country: tuple[str, Region]) -> tuple[int, float]:
    key, region = country
    return gazetteer.countries()[key].rank > GREAT_RANK, -region.area


def _claim(country: Country, region: Region, may_have_leader: bool, ground: Ground, style: Style) -> Claim:
    words = country.place.names[style.language]
    area = Area(region, ground.view.eastward)
    is_at_home = ground.is_at_home(country.place.country)
    growth = SIZE if not ground.is_of_many_countries else SIZE_AMONG_MANY if is_at_home else SIZE_ABROAD_AMONG_MANY
    forms = style.forms("country", words, style.size_for(region, growth), SPACED)
    least = style.forms("country", words, 1, SPACED[-1:])
    short = [
        replace(form, cost=COST_OF_ABBREVIATION)
        for each in _abbreviations(country, words)
        for form in style.forms("country", each, 1, SPACED[-1:])
    ]
    offers = [area.within(_in_one_face(form, ground), SHARE_ON_ITS_LAND) for form in forms + short]
    capital = _capital_of(country, ground)
    offers = [offer.charging(partial(_cost_of_crowding, capital, ROOM_OF_A_CAPITAL * style.unit)) for offer in offers]
    if may_have_leader:
        for form in least + short:
            led = Offer(_in_one_face(form, ground), partial(_on_leaders, area), at_points.LEADER)
            offers.append(led.charging(partial(_cost_of_land, ground, region)))

    in_units = region.area / style.unit**2
    if in_units < LEAST_NEIGHBOUR and country.rank > GREAT_RANK:
        precedence = Precedence.SMALL_COUNTRY
    elif not is_at_home:
        precedence = Precedence.NEIGHBOUR
    else:
        precedence = Precedence.GREAT_COUNTRY if in_units > GREAT_AREA else Precedence.COUNTRY
    return Claim(precedence, Name(words, "country", offers), shape=region, aliases=tuple(country.place.names.values()))


def _capital_of(country: Country, ground: Ground) -> Points:
    """Its point, if it has one that is to be marked."""
    if country.capital is None or ground.ranks.is_of_the_world:
        return np.zeros(0, complex)
    table = gazetteer.towns()
    place = complex(table.longitude[country.capital], table.latitude[country.capital])
    points, _ = ground.view.points(np.array([place]))
    return points


def _cost_of_crowding(capital: Points, room: float, spots: Spots) -> Floats:
    """A great country is named before its capital, which would then have no room."""
    is_crowded = shapely.intersects(spots.zones(room, room)[:, None], as_points(capital)).any(axis=1)
    return np.asarray(COST_OF_CROWDING_THE_CAPITAL * is_crowded)


def _abbreviations(country: Country, words: str) -> list[str]:
    """The usual one, which is English, if the name in this language begins as it does."""
    short = country.abbreviation
    is_english = words == country.place.names["en"]
    return [short] if len(short) < len(words) - 1 and (is_english or words.startswith(short.rstrip("."))) else []


def _in_one_face(form: Form, ground: Ground) -> Form:
    """Among many countries most are too small for the roman face, and then none has it."""
    if not ground.is_of_many_countries or form.rows[0].face != "roman":
        return form
    return replace(form, rows=tuple(replace(row, face="plain") for row in form.rows))


def _on_leaders(area: Area, form: Form) -> list[Spots]:
    """Those to its heart cost least."""
    offers = [at_points.on_a_leader(form, Target(heart, 0), LONGEST_LEADER) for heart in area.hearts(LEADERS)]
    return [spots.dearer(cost) for cost, offer in enumerate(offers) for spots in offer.find(form)]


def _cost_of_land(ground: Ground, own: Region, spots: Spots) -> Floats:
    """A name on another's land would be taken for that land's, and so may stand only on a neighbour's among few."""
    assert spots.target
    under_the_name = spots.points_at(spots.form.box.right * ALONG_A_NAME)
    on_the_way = spots.target.point + np.outer(spots.middles - spots.target.point, ALONG_A_LEADER)
    probes = np.column_stack([under_the_name, on_the_way])
    is_on_anothers = (covers(ground.land, probes) & ~covers(own, probes)).any(axis=1)
    is_on_the_subjects = covers(ground.home, under_the_name).any(axis=1) & ground.has_neighbours
    is_forbidden = is_on_anothers & (is_on_the_subjects | ground.is_of_many_countries)
    return np.where(is_forbidden, np.inf, COST_OF_ANOTHERS_LAND * is_on_anothers)
