from dataclasses import dataclass
from typing import get_args

import numpy as np
import pytest

from plateplot import Map
from plateplot.geometry.box import Box
from plateplot.geometry.shapes import rectangle
from plateplot.specs.choices import ProjectionName
from plateplot.sphere.catalogue import PROJECTIONS
from plateplot.sphere.projection import Projection
from plateplot.sphere.seams import OppositeMeridian
from plateplot.sphere.vectors import vector
from tests.support.plates import written
from tests.support.reading import distances


def test_every_name_has_its_projection():
    assert {*PROJECTIONS, "perspective"} == set(get_args(ProjectionName))


@dataclass(frozen=True)
class PlateCarree(Projection):
    """For a centre on the equator. Nothing in the product knows of it."""

    seam = OppositeMeridian()

    def forward(self, local):
        east, north, up = np.moveaxis(local, -1, 0)
        return np.arctan2(east, up) + 1j * np.arctan2(north, np.hypot(east, up))

    def inverse(self, points):
        beyond = (np.abs(points.real) > np.pi) | (np.abs(points.imag) > np.pi / 2)
        local = np.roll(vector(np.degrees(points.imag), np.degrees(points.real)), -1, axis=-1)
        return np.where(beyond[..., None], np.nan, local)

    def radius_at(self, rho):
        return rho

    def angle_at(self, radius):
        return radius

    def edge(self, sphere_radius, extent):
        return rectangle(Box.about(0, 2 * np.pi * sphere_radius, np.pi * sphere_radius))

    def extent_to_cover(self, half_width, half_height):
        return np.degrees(np.hypot(half_width, half_height))


def test_a_new_projection_needs_only_to_say_where_its_edge_and_seam_are(monkeypatch):
    monkeypatch.setitem(PROJECTIONS, "bonne", lambda _: PlateCarree())
    world = {"projection": "bonne", "extent": 180, "diameter": 180, "detail": "110m", "effort": "quick"}
    ink, _ = written(Map, "coast,land", center=(0, 100), fill=["land=hatch"], fill_angle=90, fill_spacing=2, **world)

    def on_plate(latitude, longitude):
        return complex((longitude - 100 + 180) % 360 - 180, latitude) / 2

    assert np.abs(np.concatenate(ink).imag).max() == pytest.approx(45, abs=0.1)
    assert max(np.abs(np.diff(stroke.real)).max() for stroke in ink) < 20, "a streak"
    on_both_sides_of_the_seam = [on_plate(40, -84), on_plate(-5, -74)]
    assert distances(on_both_sides_of_the_seam, ink).max() < 1.1
    open_sea = [on_plate(0, -140), on_plate(-30, -20), on_plate(-30, 80)]
    assert distances(open_sea, ink).min() > 5
