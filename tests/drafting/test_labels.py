"""The choice of places for names."""

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from plateplot.drafting.labels import lines as on_lines
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.areas import Area
from plateplot.drafting.labels.choosing import lettered
from plateplot.drafting.labels.ink import SPARED, Ink, Weighed
from plateplot.drafting.labels.options import Surface
from plateplot.drafting.labels.spots import Form, Mark, Name, Offer, Spots, Target
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.regions import as_lines
from plateplot.geometry.shapes import arc, circle
from plateplot.lettering.text import Text

PEN = 0.3
CLEARANCE = 0.42
FIELD = shapely.box(-20, -15, 20, 15)
WORDS = ["Ely", "Ångström", "Saint Petersburg", "Ouagadougou", "Łódź"]


def surface(*weighed, field=FIELD):
    return Surface(Ink(list(weighed), np.zeros(0, object)), field, CLEARANCE)


def form(words, height=1.8, tracking=0.0):
    return Form((Text(words, height, tracking),))


def town(words, point, **more):
    offers = [at_points.beside(form(words), point, 1.2), at_points.on_a_leader(form(words), Target(point, 1.2))]
    return Name(words, "town", offers, Mark("towns", circle(0.6), point, 0.6), **more)


def ink_of(each):
    return shapely.multilinestrings(as_lines(Paths.joined(label.paths for label in each.labels), 0.01))


def random_scene(seed):
    random = np.random.default_rng(seed)
    points = random.uniform(-18, 18, 25) + 1j * random.uniform(-13, 13, 25)
    coast = polyline(np.linspace(-20, 20, 9) + 1j * random.uniform(-8, 8, 9))
    return [town(str(random.choice(WORDS)), point) for point in points], coast


@given(st.integers(0, 10**6))
def test_no_name_touches_another_or_a_mark_or_the_coast_or_the_frame(seed):
    names, coast = random_scene(seed)
    found, dropped = lettered(names, surface(Weighed(coast, SPARED)))
    assert len(found) + len(dropped) == len(names)
    assert found
    inks = np.array([ink_of(each) for each in found])
    marks = np.array(
        [shapely.Point(each.name.mark.point.real, each.name.mark.point.imag).buffer(0.6) for each in found]
    )
    others = ~np.eye(len(found), dtype=bool)
    assert (shapely.distance(inks[:, None], inks)[others] > 2 * PEN).all()
    assert (shapely.distance(inks[:, None], marks) > PEN).all()
    assert (shapely.distance(marks[:, None], marks)[others] > PEN).all()
    assert (shapely.distance(inks, as_lines(coast)[0]) > PEN).all()
    assert shapely.contains(FIELD, inks).all()


@given(st.integers(0, 10**6), st.integers(1, 24))
def test_lesser_names_never_displace_a_greater_or_put_it_on_a_leader(seed, count):
    names, coast = random_scene(seed)
    alone, _ = lettered(names[:count], surface(Weighed(coast, SPARED)))
    among_all, _ = lettered(names, surface(Weighed(coast, SPARED)))
    assert [each.name for each in alone] == [each.name for each in among_all if each.name in names[:count]]


def test_the_same_names_get_the_same_places():
    runs = [lettered(random_scene(1)[0], surface())[0] for _ in range(2)]
    assert [each.middle for each in runs[0]] == [each.middle for each in runs[1]]


def offer_at(words, *middles_and_costs):
    middles, costs = zip(*middles_and_costs)
    return Offer(form(words), lambda form: [Spots.straight(form, np.array(middles, complex), np.array(costs, float))])


@pytest.mark.parametrize(("cost_of_moving", "middles"), [(1, [10j, 0]), (5, [0])])
def test_a_greater_name_makes_room_only_if_it_loses_little(cost_of_moving, middles):
    greater = Name("Greater", "town", [offer_at("Greater", (0, 0), (10j, cost_of_moving))])
    lesser = Name("Lesser", "town", [offer_at("Lesser", (0, 0))])
    found, _ = lettered([greater, lesser], surface())
    assert [each.middle for each in found] == middles


def test_a_name_goes_where_there_is_no_ink():
    on_the_right = lines(np.arange(1.0, 19) - 14j, np.arange(1.0, 19) + 14j)
    ((found,), _) = lettered([town("Ouagadougou", 0j)], surface(Weighed(on_the_right, 0.5)))
    assert found.middle.real < -5
    assert not len(found.leader)


def test_a_leader_is_the_last_resort_and_reaches_its_mark():
    ((found,), _) = lettered([town("Ouagadougou", 0j)], surface(Weighed(circle(3.5), SPARED)))
    assert abs(found.leader.start[0]) == pytest.approx(1.2)
    assert ink_of(found).distance(shapely.Point(found.leader.end[0].real, found.leader.end[0].imag)) < 1.5


def test_only_an_essential_name_breaks_the_coast():
    everywhere = Weighed(lines(np.arange(-19.0, 20) - 14j, np.arange(-19.0, 20) + 14j), SPARED)
    assert not lettered([town("Ely", 0j)], surface(everywhere))[0]
    assert lettered([town("Ely", 0j, is_essential=True)], surface(everywhere))[0]


@given(st.floats(0, 360), st.floats(25, 200))
def test_a_name_follows_its_line_upright_and_just_clear_of_it(angle, radius):
    sweep = np.degrees(15 / radius)
    river = arc(radius, angle - sweep, angle + sweep, center=-radius * np.exp(1j * np.radians(angle)))
    name = Name("Tennessee", "river", [on_lines.beside(form("Tennessee"), river, 0.6)])
    ((found,), _) = lettered([name], surface(field=FIELD.buffer(10)))
    (label,) = found.labels
    gaps = shapely.distance(as_lines(label.paths, 0.01), as_lines(river)[0])
    _, (heading,) = label.bend(np.zeros(1))
    assert gaps.min() > 0.4
    assert gaps.max() < 0.6 + 1.2 * 1.8
    assert heading.real >= 0


@given(st.floats(0, 180))
def test_a_name_lies_along_a_narrow_area_and_within_it(angle):
    spine = 25 * np.exp(1j * np.radians(angle)) * np.array([-1, 1])
    land = shapely.LineString(np.column_stack([spine.real, spine.imag])).buffer(2.5)
    name = Name("CHILE", "country", [Area(land).within(form("CHILE", 2.5, 0.8))])
    ((found,), _) = lettered([name], surface(field=FIELD.buffer(20)))
    assert land.contains(ink_of(found))
    assert abs(found.middle) < 5


def test_a_name_stays_level_in_a_round_area_and_goes_outside_a_small_one():
    large = Area(shapely.Point(0, 0).buffer(12))
    ((found,), _) = lettered([Name("Mali", "country", [large.within(form("Mali"))])], surface())
    assert found.labels[0].bend(np.zeros(1))[1] == pytest.approx(1)

    islet = Area(shapely.Point(0, 0).buffer(2))
    offers = [islet.within(form("Stromboli")), islet.around(form("Stromboli"), 0.6)]
    ((found,), _) = lettered([Name("Stromboli", "island", offers)], surface())
    assert 0.5 < islet.region.distance(ink_of(found)) < 2


@pytest.mark.parametrize(("is_essential", "middles"), [(True, [10j, 0]), (False, [0])])
def test_an_essential_name_gives_up_its_spot_rather_than_leave_another_without(is_essential, middles):
    def name(words, costs_by_middle):
        spots = Spots.straight(
            form(words), np.array(list(costs_by_middle), complex), np.array([*costs_by_middle.values()])
        )
        return Name(words, "star", [Offer(form(words), lambda _: [spots])], is_essential=is_essential)

    found, _ = lettered([name("Hadar", {0: 0.0, 10j: 9.0}), name("Crux", {0: 0.0})], surface())
    assert [each.middle for each in found] == middles
