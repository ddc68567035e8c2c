"""Proposes the names of countries for one view. The figures were chosen by eye."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from plateplot import gazetteer
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.areas import Area
from plateplot.drafting.labels.spots import Form, Name, Offer, Spots, Target
from plateplot.gazetteer import Country
from plateplot.geometry.arrays import Floats
from plateplot.geometry.regions import Region, covers, gathered
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.style import SPACED, Growth, Style

SIZE = Growth(factor=0.4, largest=2.0)
SHARE_ON_ITS_LAND = 0.7
LEADERS = 3
"""The points of a country that one may end at."""
COST_OF_ANOTHERS_LAND = 6.0
ALONG_A_NAME = np.array([-0.7, 0j, 0.7])
"""In half widths."""
GREAT_COUNTRY = 3
"""Of Natural Earth's ranks. So great a one is named early, however small it is on the plate."""

# In square units of lettering.
LEAST_NEIGHBOUR = 25
"""Of a country of which only a part shows."""
LEAST_ON_A_CONTINENT = 0.6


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
            yield _claim(country, region, shows_its_middle, ground, style)


def _greatest_first(country: tuple[str, Region]) -> tuple[int, float]:
    key, region = country
    return gazetteer.countries()[key].rank > GREAT_COUNTRY, -region.area


def _claim(country: Country, region: Region, may_have_leader: bool, ground: Ground, style: Style) -> Claim:
    words = country.place.names[style.language]
    area = Area(region, ground.view.eastward)
    forms = style.forms("country", words, style.size_for(region, SIZE), SPACED)
    offers = [area.within(form, SHARE_ON_ITS_LAND) for form in forms]
    if may_have_leader:
        for form in style.forms("country", words, 1, SPACED[-1:]):
            led = Offer(form, partial(_on_leaders, area), at_points.LEADER)
            offers.append(led.charging(partial(_cost_of_land, ground)))

    if region.area < LEAST_NEIGHBOUR * style.unit**2 and country.rank > GREAT_COUNTRY:
        precedence = Precedence.SMALL_COUNTRY
    else:
        precedence = Precedence.COUNTRY if ground.is_at_home(country.place.country) else Precedence.NEIGHBOUR
    return Claim(precedence, Name(words, "country", offers))


def _on_leaders(area: Area, form: Form) -> list[Spots]:
    """Those to its heart cost least."""
    offers = [at_points.on_a_leader(form, Target(heart, 0)) for heart in area.hearts(LEADERS)]
    return [spots.dearer(cost) for cost, offer in enumerate(offers) for spots in offer.find(form)]


def _cost_of_land(ground: Ground, spots: Spots) -> Floats:
    """On a map of the world a name on another's land would be taken for that land's, leader or not."""
    is_on_land = covers(ground.land, spots.points_at(spots.form.box.right * ALONG_A_NAME)).any(axis=1)
    return np.where(is_on_land, np.inf if ground.ranks.is_of_the_world else COST_OF_ANOTHERS_LAND, 0)
