"""The rings of `net --construction`, as the written file has them, against `table`."""

import numpy as np
import pytest

import plateplot
from plateplot import Net, Table
from tests.support.plates import star_dots, written, written_by_layer
from tests.support.reading import distances, fitted_circle

RING = 1.2
"""The diameter, in mm."""
NEAR = 0.06
EUROPE = {"center": (52, 0), "extent": 28}


def rings_in(strokes):
    """Their middles. A ring may be drawn in one stroke with another that it touches, so each is found by its shape."""
    middles, widths = star_dots(strokes)
    is_closed = np.array([abs(stroke[0] - stroke[-1]) < NEAR for stroke in strokes])
    return middles[is_closed & (np.abs(widths - RING) < 0.1)]


def is_ringed(point, strokes):
    around = point + RING / 2 * np.exp(1j * np.linspace(0, 2 * np.pi, 12))
    return distances(around, strokes).max() < NEAR


def table_and_marks(**net):
    rows = plateplot.table(Table(diameter=180, reach=1, **net)).values["circles"]
    marks, _ = written(Net, "construction", diameter=180, **net)
    return rows, marks


def crossing_points(row):
    return [complex(each[f"x{n}"], each[f"y{n}"]) for each in row["crossings"] for n in (1, 2)]


def points_of(row):
    """Every point of the curve that its row gives."""
    toward = np.exp(1j * np.radians(90 - row["direction"]))
    points = [*crossing_points(row), row["e"] * toward]
    if row["shape"] in ("circle", "ellipse"):
        along = row.get("r") or row["a"]
        across = row.get("r") or row["b"]
        points += [complex(row["x"], row["y"]) + end * toward for end in (along, 1j * across, -1j * across)]
    return points


def test_the_rings_of_europe_are_the_tables_points_and_give_its_circles():
    rows, marks = table_and_marks(**EUROPE)
    for row in rows:
        points = crossing_points(row)
        assert len(points) == 4
        assert all(is_ringed(point, marks) for point in points), row["name"]
        if row["shape"] == "circle":
            _, radius = fitted_circle(np.array(points))
            assert radius == pytest.approx(row["r"])
    listed = np.concatenate([crossing_points(row) for row in rows])
    assert np.abs(rings_in(marks)[:, None] - listed).min(axis=1).max() < NEAR


@pytest.mark.parametrize(
    "net",
    [
        {"center": (48, 0), "step": 30, "tropics": True, "ecliptic": True},
        {"center": (-90, 0), "step": 30, "circle": [(-40, 20, 15)]},
        {"center": (-33, 151), "extent": 4},
        {"center": (60, 0), "step": 30, "projection": "orthographic"},
        {"center": (40, 0), "step": 20, "extent": 55, "projection": "gnomonic"},
    ],
)
def test_every_curve_of_the_table_has_three_of_its_points_ringed(net):
    rows, marks = table_and_marks(**net)
    for row in rows:
        is_the_limit = abs(abs(row["e"]) - 90) < 1e-6
        ringed = {np.round(point, 2) for point in points_of(row) if is_ringed(point, marks)}
        assert is_the_limit or len(ringed) >= 3, row["name"]


def test_a_curve_in_the_corner_of_a_rectangle_has_three_too():
    options = {"frame": "rectangular", "diameter": 150, "circle": [(30, 60, 18)], "step": 45}
    ink, _ = written_by_layer(Net, "construction,circles", **EUROPE, **options)
    assert np.abs(np.concatenate(ink["circles"])).min() > 75
    assert np.count_nonzero(distances(rings_in(ink["construction"]), ink["circles"]) < NEAR) == 3
