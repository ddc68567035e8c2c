"""Whether a chart or a wheel can be read. Places are worked out here, and boundaries are ephem's."""

import math
from datetime import date
from typing import NamedTuple

import ephem
import numpy as np
import pytest

from plateplot import Planisphere, Sky
from plateplot.drafting.canvas import Canvas
from plateplot.sky.constellations import constellations
from plateplot.sky.stars import shipped_stars
from plateplot.sky.time import middle_of
from tests.support.plates import CENTER, star_dots, written, written_by_layer
from tests.support.reading import distances, probes
from tests.support.sky import constellation_at, same_constellation

YEAR = 2027
PEN = 0.3
FIRST_MAGNITUDE = (
    *("Sirius", "Canopus", "Rigil Kentaurus", "Arcturus", "Vega", "Capella", "Rigel", "Procyon", "Achernar"),
    *("Betelgeuse", "Hadar", "Altair", "Acrux", "Aldebaran", "Antares", "Spica", "Pollux", "Fomalhaut", "Deneb"),
    *("Mimosa", "Regulus", "Adhara"),
)
FAMOUS = (
    *("Orion", "Ursa Major", "Cassiopeia", "Cygnus", "Leo", "Taurus", "Gemini", "Scorpius", "Sagittarius", "Crux"),
    "Centaurus",
)
DIAMETERS = {"a4": 190, "a3": 277}


class Plate(NamedTuple):
    ink: dict
    labels: list
    strokes_of: dict
    """The points of each label's strokes, by its text."""
    project: object
    """From unit vectors of the date to points; those beyond the rim are not numbers."""


def within(points, radius):
    return np.where(np.abs(points) < radius, points, np.nan)


def on_wheel(facts, pole):
    def project(vectors):
        rho = np.arccos(pole * vectors[..., 2])
        eye = facts["eye"]
        radius = facts["sphere_radius_mm"] * (eye * np.sin(rho) / (eye + np.cos(rho)) if eye else rho)
        points = -1j * radius * np.exp(-1j * pole * np.arctan2(vectors[..., 1], vectors[..., 0]))
        is_folded = eye * np.cos(rho) + 1 < 0 if eye else False
        return within(np.where(is_folded, np.nan, points), facts["chart_radius_mm"] - PEN)

    return project


def on_chart(facts):
    latitude, sidereal = np.radians(facts["center"])
    up = np.array([np.cos(latitude) * np.cos(sidereal), np.cos(latitude) * np.sin(sidereal), np.sin(latitude)])
    east = np.array([-np.sin(sidereal), np.cos(sidereal), 0])
    radius = facts["diameter_mm"] / 2

    def project(vectors):
        return within(radius * (vectors @ (1j * np.cross(up, east) - east)) / (1 + vectors @ up), radius - PEN)

    return project


def plate_of(kind, monkeypatch, pole=None, **options):
    strokes_of = {}
    write = Canvas.write

    def noting(canvas, layer, label):
        strokes_of[label.text.text] = label.paths.flattened(0.05).start
        write(canvas, layer, label)

    monkeypatch.setattr(Canvas, "write", noting)
    ink, report = written_by_layer(kind, "stars,figures,labels", year=YEAR, line_width=PEN, **options)
    project = on_wheel(report.facts, pole) if pole else on_chart(report.facts)
    return Plate(ink, report.facts["labels"], strokes_of, project)


def place_of(name):
    star = ephem.star(name)
    star.compute(f"{YEAR}/7/2", epoch=f"{YEAR}/7/2")
    across = math.cos(star.a_dec)
    return np.array([across * math.cos(star.a_ra), across * math.sin(star.a_ra), math.sin(star.a_dec)])


def along_figure(plate, name):
    """A row of points for each of its lines."""
    (figure,) = (each for each in constellations(None) if each.name.upper() == name.upper())
    start, end = shipped_stars(middle_of(YEAR)).vectors[figure.edges.T]
    fractions = np.linspace(0, 1, 21)[:, None]
    chords = start[:, None] * (1 - fractions) + end[:, None] * fractions
    return plate.project(chords / np.linalg.norm(chords, axis=-1, keepdims=True))


def check_that_it_can_be_read(plate):
    named = {label["text"]: label for label in plate.labels}
    bright = {name: plate.project(place_of(name)) for name in FIRST_MAGNITUDE}
    bright = {name: point for name, point in bright.items() if np.isfinite(point)}
    assert bright.keys() <= named.keys()
    for name in FAMOUS:
        assert name.upper() in named or not np.isfinite(along_figure(plate, name)).any(), name

    for label in plate.labels:
        if label["kind"] == "constellation" and not label["leader"]:
            owner = constellation_at(label["ra"], label["dec"])
            assert same_constellation(label["text"], owner), label["text"]

    for name in bright:
        if not named[name]["leader"]:
            strokes = np.concatenate([plate.strokes_of.get(row, []) for row in {name, *name.split()}])
            assert min(bright, key=lambda other: np.abs(strokes - bright[other]).min()) == name

    # A figure's line may stop short of its stars, and nowhere else.
    middles, widths = star_dots(plate.ink["stars"])
    figures = [label["text"] for label in plate.labels if label["kind"] == "constellation"]
    points = np.concatenate([along_figure(plate, name).ravel() for name in figures])
    points = points[np.isfinite(points)]
    is_free = (np.abs(points[:, None] - middles) > widths / 2 + PEN + 0.25).all(axis=1)
    assert np.mean(distances(points[is_free], plate.ink["figures"]) < 0.06) > 0.995
    assert distances(probes(plate.ink["labels"], 0.5), plate.ink["figures"]).min() > PEN

    for line in along_figure(plate, "Crux"):
        assert not np.isfinite(line).all() or distances(line[8:13], plate.ink["figures"]).max() < 0.06


# At the equator the two sides are those of latitude 20.
@pytest.mark.parametrize("paper", DIAMETERS)
@pytest.mark.parametrize(
    ("latitude", "part"),
    [(65, "stars"), (48, "stars"), (20, "stars"), (0, "stars-back"), (-27, "stars"), (-45, "stars")],
)
def test_a_wheel_can_be_read(latitude, part, paper, monkeypatch):
    pole = -1 if latitude < 0 or part == "stars-back" else 1
    plate = plate_of(Planisphere, monkeypatch, pole, latitude=latitude, part=part, diameter=DIAMETERS[paper])
    check_that_it_can_be_read(plate)
    texts = {label["text"] for label in plate.labels}
    assert not texts & {"MENSA", "NORMA", "ANTLIA"}


@pytest.mark.parametrize(
    ("latitude", "hour", "diameter"),
    [(65, 20, 170), (48, 6, 170), (20, 5, 250), (0, 13, 170), (-27, 9, 170), (-45, 16, 250)],
)
def test_a_chart_can_be_read(latitude, hour, diameter, monkeypatch):
    check_that_it_can_be_read(plate_of(Sky, monkeypatch, latitude=latitude, sidereal_time=hour, diameter=diameter))


def test_a_large_plate_has_the_obscure_constellations_and_a_small_one_says_that_it_has_not():
    _, large = written(Sky, "labels", center="-90,0", extent=45, diameter=250)
    assert {"MENSA", "NORMA", "OCTANS"} <= {label["text"] for label in large.facts["labels"]}
    _, small = written(Sky, "labels", center="-90,0", diameter=100)
    assert "CRUX" in {label["text"] for label in small.facts["labels"]}
    assert any(note.startswith("lesser constellations left out") for note in small.notes)


def test_the_figures_and_stars_are_the_same_whichever_layers_are_made():
    chart = {"latitude": -34, "sidereal_time": 12, "diameter": 150}
    together, _ = written_by_layer(Sky, "figures,stars,labels", **chart)
    for layer in ("figures", "stars"):
        alone, _ = written(Sky, layer, **chart)
        assert distances(probes(alone, 1), together[layer]).max() < 0.1
        assert distances(probes(together[layer], 1), alone).max() < 0.1


def test_bayers_letters_stand_by_their_stars():
    _, report = written(Sky, "labels", center="-60,12h30m", extent=6, diameter=150, bayer=True)
    letters = {label["text"]: label for label in report.facts["labels"] if label["kind"] == "bayer"}
    assert (letters["ζ"]["ra"], letters["ζ"]["dec"]) == pytest.approx((184.61, -64.00), abs=0.5)
    assert "α" not in letters  # Acrux has its name.


def test_a_letter_never_takes_the_place_of_its_star():
    ink, report = written_by_layer(Sky, "stars,labels", latitude=48, sidereal_time=5, diameter=170, bayer=True)
    dots, widths = star_dots(ink["stars"])
    letters = [complex(label["x"], label["y"]) - CENTER for label in report.facts["labels"] if label["kind"] == "bayer"]
    assert len(letters) > 50
    stars = shipped_stars(middle_of(date.today().year))
    lettered = on_chart(report.facts)(
        stars.vectors[[number for number in stars.letters if stars.magnitudes[number] < 3.6]]
    )
    lettered = lettered[np.isfinite(lettered)]
    assert (np.abs(lettered[:, None] - dots) < widths / 2 + PEN).any(axis=1).all()


def test_the_stars_of_the_belt_stay_apart_and_the_pivot_has_the_pole_stars_name():
    ink, report = written_by_layer(Sky, "stars,labels", center="-1.2,5h36m", extent=90, diameter=190, year=2000)
    dots, widths = star_dots(ink["stars"])
    belt = np.argsort(np.abs(dots) + 10 * (widths < 0.3))[:3]
    gaps = np.abs(dots[belt[1:]] - dots[belt[0]]) - (widths[belt[1:]] + widths[belt[0]]) / 2 - PEN
    assert gaps.min() > 0
    _, report = written(Planisphere, "labels", part="stars", diameter=190)
    (polaris,) = (label for label in report.facts["labels"] if label["text"] == "Polaris")
    assert polaris["dec"] > 78


def test_the_hours_of_a_fine_grid_stand_apart_and_every_fifth_line_is_heavy(monkeypatch):
    boxes = []
    write = Canvas.write

    def noting(canvas, layer, label):
        if label.text.text.endswith(("h", "m")) and label.text.text[0].isdigit():
            boxes.append((label.region(0), label.text.height))
        write(canvas, layer, label)

    monkeypatch.setattr(Canvas, "write", noting)
    field = {"latitude": 48, "sidereal_time": 12, "extent": 20, "diameter": 175, "step": 1, "names": False}
    written(Sky, "labels", **field)
    assert len(boxes) > 3
    assert all(one.distance(other) > height for one, height in boxes for other, _ in boxes if other is not one)

    grid, report = written(Sky, "graticule", center="90,0", extent=12, diameter=200, step=1)
    radii = np.abs(probes(grid, 1))
    for distance in range(3, 12):
        radius = report.facts["sphere_radius_mm"] * math.tan(math.radians(distance) / 2)
        has_flank = np.count_nonzero(np.abs(radii - radius - 0.4 * PEN) < 0.02) > radius * math.pi
        assert has_flank == (distance % 5 == 0)
