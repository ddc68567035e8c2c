"""Shared edges, crossings, slits, repeats and layers of holes, as the written file has them."""

import numpy as np
import pytest
import shapely

import plateplot
from tests.support.drawings import cut_drawing
from tests.support.plates import profile
from tests.support.reading import laser_strokes, length, pen_strokes, polygon
from tests.support.stock import Stock, line

KERF = 0.15
LEFT = '<rect x="10" y="10" width="30" height="30"/>'
RIGHT = '<rect x="40" y="10" width="30" height="30"/>'
PLATE = '<rect x="20" y="20" width="80" height="40"/>'
ROUND_THE_CORNERS = np.pi * KERF


def burnt(**layers):
    """The strokes of one pass, and the warnings."""
    report = plateplot.make(cut_drawing(**layers), "out.gcode", profile("[cut]\npasses = 1", "grbl-laser"))
    return laser_strokes("out.gcode"), report.warnings


def sizes_of_pieces():
    """The width and height of each piece that the laser frees, the smallest first."""
    *pieces, _ = sorted(Stock("out.gcode", "own.toml").without_tabs(), key=lambda piece: piece.envelope.area)
    bounds = shapely.bounds(pieces)
    return bounds[:, 2:] - bounds[:, :2]


@pytest.mark.parametrize("off_by", [0, 0.004, -0.004])
def test_a_shared_edge_is_cut_once_and_before_the_outline(off_by):
    (shared, outline), (warning,) = burnt(cut=LEFT + RIGHT.replace("40", str(40 + off_by)))
    assert length([shared]) == pytest.approx(30, abs=0.01)
    assert length([outline]) == pytest.approx(180 + ROUND_THE_CORNERS, abs=0.02)
    assert sizes_of_pieces() == pytest.approx(np.array([[30 - KERF / 2, 30]] * 2), abs=0.02)
    assert "no kerf offset" in warning


def test_shapes_that_overlap_follow_the_same_rule():
    (*shared, _), (warning,) = burnt(cut=LEFT + '<rect x="25" y="25" width="30" height="30"/>')
    assert length(shared) == pytest.approx(60, abs=0.01)
    assert sizes_of_pieces() == pytest.approx(np.array([[15 - KERF] * 2, [30, 30], [30, 30]]), abs=0.02)
    assert "no kerf offset" in warning


def test_a_line_across_a_ring_is_cut_before_the_ring_falls_out():
    strokes, _ = burnt(cut=PLATE + '<circle cx="60" cy="40" r="5"/><path d="M60 20V60"/>')
    assert length(strokes[:1]) == pytest.approx(10, abs=0.01)


@pytest.mark.parametrize(("machine", "passes"), [("grbl-pen", 1), ("grbl-drag", 1), ("grbl-laser", 3)])
def test_both_diagonals_of_a_cross_are_cut(machine, passes):
    plateplot.make(cut_drawing(cut='<path d="M50 50L70 70"/><path d="M50 70L70 50"/>'), "out.gcode", machine)
    strokes = laser_strokes("out.gcode") if machine == "grbl-laser" else pen_strokes("out.gcode")
    assert length(strokes) == pytest.approx(passes * 56.57, abs=0.03)


@pytest.mark.parametrize("round_it", ["", PLATE])
def test_a_closed_path_that_encloses_nothing_is_a_slit(round_it):
    (slit, *_), (warning,) = burnt(cut=round_it + '<path d="M40 40L70 40Z"/>')
    assert length([slit]) == pytest.approx(30, abs=0.01)
    assert "on the line" in warning


def test_a_dot_is_cut():
    (dot, _), _ = burnt(cut=PLATE + '<path d="M40 40L40.002 40"/>')
    assert dot == pytest.approx(40 + 110j, abs=0.03)


def test_a_slit_from_a_hole_to_the_edge_leaves_it_a_hole():
    strokes, _ = burnt(cut=PLATE + '<circle cx="60" cy="40" r="5"/><path d="M60 20V35"/>')
    assert 2 * np.abs(strokes[0] - (60 + 110j)) + KERF == pytest.approx(10, abs=0.02)


def test_lines_that_cross_make_an_outline_and_their_ends_keep_off_it():
    burnt(cut='<path d="M10 20H50M10 40H50M20 10V50M40 10V50"/>')
    assert sizes_of_pieces() == pytest.approx(np.array([[20, 20]]), abs=0.02)


def test_a_circle_that_is_repeated_as_a_polygon_is_cut_once():
    corners = 100 + 75j + 20 * np.exp(1j * np.linspace(1, 1 + 2 * np.pi, 200))
    points = " ".join(f"{corner.real},{corner.imag}" for corner in corners)
    (outline,), warnings = burnt(cut=f'<circle cx="100" cy="75" r="20"/><polygon points="{points}"/>')
    assert 2 * np.abs(outline - (100 + 75j)) - KERF == pytest.approx(40, abs=0.02)
    assert not warnings


@pytest.mark.parametrize("name", ["holes", "Holes", "HOLES"])
@pytest.mark.parametrize("beside_it", ["", LEFT])
def test_a_layer_of_holes_means_holes_in_any_case_and_anywhere(name, beside_it):
    (hole, *_), _ = burnt(**{name: '<circle cx="100" cy="75" r="5"/>', "CUT": beside_it})
    assert 2 * np.abs(hole - (100 + 75j)) + KERF == pytest.approx(10, abs=0.02)


def test_a_hole_across_an_outline_is_a_notch_of_its_size():
    strokes, _ = burnt(outline=PLATE, holes='<circle cx="60" cy="20" r="5"/>')
    outline = max(strokes, key=lambda stroke: length([stroke]))
    assert line(outline).distance(shapely.Point(60, 130)) == pytest.approx(5 - KERF / 2, abs=0.01)
    assert not polygon(outline).contains(shapely.Point(60, 128))


def test_a_part_in_a_hole_is_cut_first_and_to_size():
    rings = [f'<circle cx="100" cy="75" r="{radius}"/>' for radius in (5, 10, 15, 20)]
    strokes, _ = burnt(holes=rings[0] + rings[2], outline=rings[1] + rings[3])
    radii = [np.abs(stroke - (100 + 75j)).mean() for stroke in strokes]
    assert radii == pytest.approx([4.925, 10.075, 14.925, 20.075], abs=0.01)


def test_parts_that_touch_at_a_corner_are_said_to_stay_joined():
    _, warnings = burnt(cut=LEFT + '<rect x="40" y="40" width="30" height="30"/>')
    assert any("stay joined" in warning for warning in warnings)


def test_parts_closer_than_the_kerf_are_refused():
    with pytest.raises(plateplot.InputError, match=r"closer than the 0\.15 mm cutter at X 40\.\d"):
        burnt(cut=LEFT + RIGHT.replace("40", "40.1"))


def test_the_curls_of_a_box_generator_are_no_holes():
    slot = '<path d="M47 48H44.2C44.1 48 44.2 48.1 44.2 48V45.2C44.2 45.1 44.1 45.2 44.2 45.2H50V48Z"/>'
    strokes, warnings = burnt(cut=PLATE + slot)
    assert sorted(polygon(stroke).area for stroke in strokes) == pytest.approx([5.65 * 2.65, 80.15 * 40.15], abs=0.1)
    assert "tiny loops" in warnings[0]
