from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plateplot import Eclipse, InputError, Map, Measure, Net, Sky
from plateplot.specs.values import PLACE
from tests.support.plates import written
from tests.support.reading import apart

SQUARE_HEIGHTS = {4: 1, 6: 2.5 / 60, 8: 15 / 3600, 10: 0.625 / 3600}
"""Degrees, by the number of characters. A square is twice as wide."""
FERRO = -(17 + 40 / 60)


def assert_in_square(latitude, longitude, locator):
    middle_latitude, middle_longitude = PLACE(locator)
    height = SQUARE_HEIGHTS[len(locator)]
    assert abs(latitude - middle_latitude) <= height / 2 + 1e-9
    assert abs(longitude - middle_longitude) <= height + 1e-9


def locator_of(latitude, longitude):
    """Ten characters, by long division of the two angles."""
    east = (longitude + 180) / 2
    north = latitude + 90
    text = ""
    for first, height in zip("A0a0a", [10, *SQUARE_HEIGHTS.values()]):
        column, east = divmod(east, height)
        row, north = divmod(north, height)
        text += chr(ord(first) + int(column)) + chr(ord(first) + int(row))
    return text


@pytest.mark.parametrize(
    ("locator", "latitude", "longitude"),
    [
        pytest.param("JN58td", 48.14666, 11.60833, id="Munich"),
        pytest.param("GF15vc", -34.91, -56.21166, id="Montevideo"),
        pytest.param("FM18lw", 38.92, -77.065, id="Washington"),
        pytest.param("RE78ir", -41.28333, 174.745, id="Wellington"),
        pytest.param("FN31pr21", 41.714775, -72.72726, id="W1AW"),
    ],
)
def test_published_places_lie_in_their_squares(locator, latitude, longitude):
    assert_in_square(latitude, longitude, locator)


@pytest.mark.parametrize(
    ("locator", "middle"),
    [("JO62", (52.5, 13)), (" jo62 ", (52.5, 13)), ("AA00", (-89.5, -179)), ("rR99", (89.5, 179))],
)
def test_a_locator_means_the_middle_of_its_square(locator, middle):
    assert PLACE(locator) == pytest.approx(middle)


@given(st.floats(-89.999, 89.999), st.floats(-179.999, 179.999), st.sampled_from([4, 6, 8, 10]))
def test_a_place_is_found_again_from_its_locator(latitude, longitude, characters):
    assert_in_square(latitude, longitude, locator_of(latitude, longitude)[:characters])


@pytest.mark.parametrize(
    "text", ["ZZ99", "JS62", "JO6", "JO62zz", "JO62q", "JO6255", "JO62qm1", "JO62qm15aa00", "JO6٢"]
)
def test_a_false_locator_is_told_what_a_true_one_looks_like(text):
    with pytest.raises(InputError, match="is not a locator: write it like JO62 or JO62qm"):
        PLACE(text)


@pytest.mark.parametrize(
    ("option", "text"), [("center", "J062"), ("center", "JO62,5"), ("circle", "JO62"), ("great_circle", "1,JO62,2")]
)
def test_a_locator_stands_for_a_whole_place_and_no_more(option, text):
    with pytest.raises(InputError, match="may stand for LAT,LON"):
        Net(**{option: text})


def test_options_take_locators_alone_or_mixed_with_angles():
    net = Net(through="JO62", circle="JO62,5", great_circle=["JO62,AA00", "JO62,1,2", "1,2,JO62"])
    assert net.through == (52.5, 13)
    assert net.circle == ((52.5, 13, 5),)
    assert net.great_circle == ((52.5, 13, -89.5, -179), (52.5, 13, 1, 2), (1, 2, 52.5, 13))
    assert Measure(place=["JO62", "1,2"]).place == ((52.5, 13), (1, 2))
    assert Eclipse(date="2027-08-02", place="JO62").place == (52.5, 13)


def test_a_field_of_stars_has_no_locator():
    with pytest.raises(InputError, match="is not DEC,RA"):
        Sky(center="JO62")


def test_a_locator_stays_where_it_is_under_another_prime_meridian():
    net = Net(prime_meridian="ferro", center="JO62", great_circle="1,2,RR99")
    assert net.center == pytest.approx((52.5, 13 - FERRO))
    assert net.great_circle[0] == pytest.approx((1, 2, 89.5, 179 - FERRO - 360))


def routes(**options):
    strokes, _ = written(Map, "routes", extent=30, diameter=150, detail="none", **options)
    return strokes


def test_routes_and_rings_go_by_locators_under_any_prime_meridian():
    by_angles = routes(center="52.5,13", route="52.5,13>41.5,-3", ring="41.5,-3@500km")
    by_locators = routes(prime_meridian="ferro", center="JO62", route="JO62>in81", ring="IN81@500km")
    assert apart(by_angles, by_locators) < 0.05


def test_a_name_in_the_data_wins_over_a_locator():
    Path("huts.csv").write_text("name,lat,lon\nJO62,45,20\n")
    options = {"center": "50,10", "data": "huts.csv"}
    assert apart(routes(route="JO62>IN81", **options), routes(route="45,20>41.5,-3", **options)) < 0.05
