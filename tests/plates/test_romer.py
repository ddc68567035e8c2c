"""The romer, measured in its G-code as a walker would use it."""

import re
from itertools import combinations
from unittest.mock import patch

import numpy as np
import pytest
import shapely
from hypothesis import example, given, reject
from hypothesis import strategies as st

import plateplot
from plateplot import InputError, Romer
from plateplot.drafting.canvas import Canvas
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.job.compose import composed
from tests.support.plates import written, written_by_layer
from tests.support.reading import apart, crossings, distances, fitted_circle, laser_strokes, polygon, strokes_of

ROOM = Box.about(0, 190, 270)
NEAR = 0.006
"""In mm: what the rounding of coordinates and a fine tolerance leave."""


def exactly(layers, **options):
    strokes, _ = written_by_layer(Romer, layers, tolerance=0.005, **options)
    return strokes


def drawn(line_width=0.3, **options):
    """The card's strokes by layer, and the text and the outermost points of each of its labels."""
    with patch.object(Canvas, "write", autospec=True, side_effect=Canvas.write) as write:
        drawing, _ = composed(Romer(**options), Sheet(ROOM, None, line_width), {})
    (card,) = drawing.parts
    labels = [call.args[-1] for call in write.call_args_list]
    lettering = [(label.text.text, [label.paths.extremes().points]) for label in labels if len(label.paths)]
    return {layer.name: strokes_of(layer.paths) for layer in card.layers}, lettering


def text_nearest(point, lettering):
    text, _ = min(lettering, key=lambda label: abs(middle(label[1]) - point))
    return text.replace("\N{NO-BREAK SPACE}", "")


def middle(strokes):
    left, bottom, right, top = ink(strokes).bounds
    return complex(left + right, bottom + top) / 2


def ink(strokes):
    return shapely.MultiLineString([np.column_stack([stroke.real, stroke.imag]) for stroke in strokes])


def zero_of(corner):
    """The top arm's first tick is the highest of all, and the right arm's reaches farthest to the right."""
    points = np.concatenate(corner)
    highest = points[points.imag > points.imag.max() - NEAR]
    rightmost = points[points.real > points.real.max() - NEAR]
    return complex(highest.real.max(), rightmost.imag.max())


def ticks_met(strokes, start, direction, side):
    """How far from the start the ticks are that a line just beside a straight scale crosses."""
    beside = start + 0.5 * side
    met = crossings(strokes, [np.array([beside - 0.3 * direction, beside + 400 * direction])])
    return np.unique(np.round(np.abs(met - beside), 3))


@pytest.mark.parametrize(
    ("options", "arm", "intervals"),
    [
        ({"scale": "1:25,000"}, 40, 20),
        ({"scale": "1:25,000", "line_width": 0.2}, 40, 50),
        ({"scale": 63360}, 15.783, 10),
        ({"scale": 250000}, 40, 20),
        ({"scale": 10000, "grid": "500m"}, 50, 50),
    ],
)
def test_a_corner_scale_is_one_square_each_way_and_evenly_divided(options, arm, intervals):
    corner, _ = written(Romer, "corners", tolerance=0.005, **options)
    zero = zero_of(corner)
    wanted = np.linspace(0, arm, intervals + 1)
    assert ticks_met(corner, zero, -1, 1j) == pytest.approx(wanted, abs=NEAR)
    assert ticks_met(corner, zero, -1j, 1) == pytest.approx(wanted, abs=NEAR)
    assert distances(np.concatenate([zero - wanted, zero - 1j * wanted]), corner).max() < NEAR


def test_the_figures_give_the_reference_of_the_point_under_the_corner():
    layers, lettering = drawn(scale=25000)
    zero = zero_of(layers["corners"])
    # The point is 700 m east and 200 m north of the grid lines, and 100 m is 4 mm.
    assert text_nearest(zero - 28 + 3j, lettering) == "7"
    assert text_nearest(zero - 8j + 3, lettering) == "2"
    assert text_nearest(zero - 10 - 2j, lettering) == "1:25000"


def test_each_nested_scale_has_its_own_length_and_name():
    corners, report = written(Romer, "corners", tolerance=0.005, scale="50000,250000,40000")
    _, lettering = drawn(scale="50000,250000,40000")
    names = ["1:250000 · 10 km", "1:40000", "1:50000"]
    for facts, arm, name in zip(report.facts["corner_scales"], [40, 25, 20], names, strict=True):
        zero = complex(facts["x"], facts["y"])
        assert ticks_met(corners, zero, -1, 1j)[-1] == pytest.approx(arm, abs=NEAR)
        assert text_nearest(zero - 12 - 2j, lettering) == name


@pytest.mark.parametrize(("options", "ticks", "east"), [({}, 360, "90"), ({"mils": True}, 320, "16")])
def test_the_protractor_runs_clockwise_from_north(options, ticks, east):
    strokes = exactly("protractor,north", **options)
    center = middle(strokes["protractor"])
    radius = np.abs(np.concatenate(strokes["protractor"]) - center).max()
    under_the_rim = center + (radius - 0.5) * np.exp(1j * np.linspace(0.001, 0.001 + 2 * np.pi, 2000))
    turns = np.angle((crossings(strokes["protractor"], [under_the_rim]) - center) / 1j) / (2 * np.pi) * ticks
    assert turns == pytest.approx(np.round(turns), abs=0.02)
    assert len(set(np.round(turns) % ticks)) == ticks
    assert distances(center + np.array([0, 1, -1, 1j, -1j]), strokes["protractor"]).max() < 0.02
    assert max(np.ptp(stroke.real) for stroke in strokes["north"]) < NEAR
    _, lettering = drawn(**options)
    assert text_nearest(center + 1j * (radius - 4), lettering) == "0"
    assert text_nearest(center + (radius - 4), lettering) == east


@pytest.mark.parametrize(("options", "unit"), [({"scale": 50000}, 20), ({"scale": 63360, "units": "miles"}, 25.4)])
def test_a_rule_is_true_to_its_scale(options, unit):
    rule, _ = written(Romer, "rules", tolerance=0.005, **options)
    left, bottom, _, _ = ink(rule).bounds
    zero = complex(left, bottom)
    ticks = ticks_met(rule, zero, 1, 1j)
    assert ticks == pytest.approx(np.arange(len(ticks)) * unit / 20, abs=NEAR)
    _, lettering = drawn(**options)
    assert text_nearest(zero + 3 * unit + 4j, lettering) == "3"


@pytest.mark.parametrize("machine", ["grbl-pen", "grbl-co2", "grbl-drag", "grbl-engraver"])
def test_the_usual_card_lies_within_a5_and_passes_the_check(machine, cli):
    report = plateplot.make(Romer(paper="a5", effort="quick"), "card.gcode", machine)
    assert not report.warnings
    assert cli(f"check card.gcode -m {machine}").status == 0


def test_a_laser_leaves_the_card_and_its_holes_at_their_sizes():
    spec = Romer(size="120x100", hole=6, pencil_holes=1.5, scale=25000, layers="holes,outline")
    plateplot.make(spec, "card.gcode", "grbl-co2")
    *pencil_holes, hole, outline = sorted(laser_strokes("card.gcode"), key=lambda loop: polygon(loop).area)
    kerf = 0.2
    card = polygon(outline).buffer(-kerf / 2)
    center, radius = fitted_circle(hole)
    assert card.area == pytest.approx(120 * 100 - (4 - np.pi) * 5**2, abs=2)
    assert 2 * radius + kerf == pytest.approx(6, abs=0.01)
    assert card.exterior.distance(shapely.Point(center.real, center.imag)) == pytest.approx(3 + 5, abs=0.02)
    assert [2 * fitted_circle(loop)[1] + kerf for loop in pencil_holes] == pytest.approx([1.5, 1.5], abs=0.01)


def test_pencil_holes_are_at_the_zero_and_the_centre():
    strokes = exactly("corners,protractor,holes", scale=25000, hole=0, pencil_holes=1)
    centers = sorted((fitted_circle(loop)[0] for loop in strokes["holes"]), key=np.real)
    assert centers == pytest.approx([middle(strokes["protractor"]), zero_of(strokes["corners"])], abs=0.02)


def test_mirror_turns_the_card_over():
    front, _ = written(Romer, "corners,holes")
    back, _ = written(Romer, "corners,holes", mirror=True)
    assert apart([-stroke.conjugate() for stroke in front], back) < 0.05


CARDS = st.fixed_dictionaries(
    {
        "scale": st.lists(st.sampled_from([25_000, 50_000]) | st.integers(100, 10**7), min_size=1, max_size=6),
        "line_width": st.floats(0.05, 0.7),
        "angles": st.sampled_from(["degrees", "mils"]),
        "units": st.sampled_from(["km", "miles", "nautical", "geographical"]),
        "hole": st.sampled_from([0, 2, 5, 12]),
        "title": st.none() | st.text("Wiy Å", max_size=80),
        "size": st.none() | st.tuples(st.integers(50, 250), st.integers(50, 250)),
    }
)


def drawn_on_a_size_that_will_do(options):
    try:
        return drawn(**options)
    except InputError as error:
        if "too small to divide" in str(error):
            reject()
        cure = re.search(r"give --size (\S+)", str(error))
        return drawn(**options | {"size": cure[1]})


@given(CARDS)
@example({"line_width": 0.2, "hole": 12})
def test_nothing_collides_and_a_refusal_names_a_size_that_will_do(options):
    layers, lettering = drawn_on_a_size_that_will_do(options)
    line_width = options["line_width"]
    card = polygon(*layers["outline"])
    layers["protractor"] += layers.pop("north")
    things = {name: ink(strokes) for name, strokes in layers.items() if name not in ("labels", "outline")}
    labels = np.array([ink(strokes).convex_hull for _, strokes in lettering])

    assert card.buffer(-3.5).contains(shapely.GeometryCollection([*things.values(), *labels]))
    for one, other in combinations(things.values(), 2):
        assert not shapely.dwithin(one.convex_hull, other.convex_hull, 2)
    one, other = shapely.STRtree(labels).query(labels, "dwithin", 1.5 * line_width)
    assert np.array_equal(one, other)
    things.pop("title", None)
    for lines in things.values():
        shapely.prepare(lines)
        assert not shapely.dwithin(lines, labels, line_width).any()


@pytest.mark.parametrize(
    "scale",
    ["1:25,000,1:100,000", "25000,100000", "1:100 000, 1:25 000", ["1:25,000", "100000,25000"], [100000, 25000]],
)
def test_scales_are_listed_in_many_ways(scale):
    assert Romer(scale=scale).scale == (25_000, 100_000)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--scale 25000,", "is not a scale"),
        ("--scale 1:25,000,100", "give several scales like"),
        ("--scale 1000,2000,3000,4000 --scale 5000,6000,7000", "at most 6"),
        ("--grid 1000", "give a smaller --grid, with its unit"),
        ("--grid 10m", "give a larger --grid"),
        ("--grid 1mi", "not a round side"),
        ("--mils --angles degrees", "give only one"),
        ("--hole 1", "give 2 mm to 12 mm"),
        ("--size 60x40", "give --size"),
        ("--size 600x400", "at most 500 mm"),
        ("--title " + "x" * 81, "at most 80"),
    ],
)
def test_what_cannot_be_made_is_refused_with_its_cure(options, message, cli):
    outcome = cli(f"romer -o card.gcode {options}")
    assert outcome.status == 2
    assert message in outcome.err


def test_coarse_ticks_are_reported():
    _, report = written(Romer, "corners", scale=100000, line_width=0.4)
    assert any("a tick only every 200 m" in warning for warning in report.warnings)
    assert any("a tick every 2 degrees" in note for note in report.notes)
