"""The shipped stars, boundaries and Milky Way, against ephem's own tables and what every atlas shows."""

import math

import ephem
import ephem.stars
import numpy as np
import pytest

from plateplot.sky import milky_way
from plateplot.sky.boundaries import owners_of
from plateplot.sky.constellations import constellations
from plateplot.sky.stars import shipped_stars
from plateplot.sphere.vectors import latitude_longitude, normalized, separation, vector
from tests.support.sky import constellation_at, same_constellation

YEAR_2200 = 200 * 365.25


def test_the_bright_stars_are_where_ephem_has_them_after_two_centuries():
    stars = shipped_stars(YEAR_2200)
    for name in ephem.stars.stars:
        star = ephem.star(name)
        star.compute("2200/1/1", epoch="2200/1/1")
        apart = separation(stars.vectors, vector(math.degrees(star.a_dec), math.degrees(star.a_ra)))
        assert apart.min() * 60 < 1, name


def test_a_close_pair_is_one_star_and_the_nova_is_left_out():
    stars = shipped_stars(0)
    assert stars.magnitudes[stars.named("Rigil Kentaurus")] == pytest.approx(-0.27, abs=0.05)
    assert stars.magnitudes[stars.named("Acrux")] == pytest.approx(0.76, abs=0.05)
    assert separation(stars.vectors, vector(25.920, 239.876)).min() > 0.1
    assert len(set(stars.names.values())) == len(stars.names)


@pytest.mark.parametrize(("name", "letter"), [("Betelgeuse", "α"), ("Rigel", "β"), ("Mizar", "ζ"), ("Shaula", "λ")])
def test_bayers_letters(name, letter):
    stars = shipped_stars(0)
    assert stars.letters[stars.named(name)] == letter


def test_every_place_lies_in_ephems_constellation():
    places = normalized(np.random.default_rng(1).normal(size=(20_000, 3)))
    names = [each.name for each in constellations(None)]
    differing = [
        (dec, ra)
        for owner, dec, ra in zip(owners_of(places), *latitude_longitude(places))
        if not same_constellation(names[owner], constellation_at(ra, dec))
    ]
    assert len(differing) <= 2  # Those within a second of arc of a boundary.


def test_each_figure_lies_mostly_within_its_own_boundary():
    stars = shipped_stars(0)
    for each in constellations(None):
        assert np.mean(owners_of(stars.vectors[np.unique(each.edges)]) == each.number) >= 0.5, each.name


def test_the_milky_way_holds_the_galactic_equator_and_neither_pole():
    def place(longitude, latitude):
        ra, dec = ephem.Equatorial(ephem.Galactic(math.radians(longitude), math.radians(latitude))).get()
        return vector(math.degrees(dec), math.degrees(ra))

    def depths(latitude):
        return milky_way.depths_of(np.array([place(longitude, latitude) for longitude in range(0, 360, 5)]))

    assert np.mean(depths(0) > 0) > 0.85
    assert not depths(30).any()
    assert not depths(-30).any()
    assert separation(place(0, 0), milky_way.GALACTIC_CENTER) < 0.01
