"""Fills, white paint, what covers what, and what is said of it."""

from pathlib import Path

import numpy as np
import pytest
import shapely

import plateplot
from plateplot import LayerSettings, Plot
from tests.support.reading import laser_strokes, length, pen_strokes, probes
from tests.support.svg import LINE, PAGE, plotted_file, plotted_svg, strokes_by_pen, svg_file

SQUARE = '<rect x="20" y="20" width="60" height="60" fill="black" stroke="none"/>'
NESTED = "M20 20h60v60h-60zM40 40h20v20h-20z"
"""Both squares run the same way round."""
HALF = '<clipPath id="c"><rect width="50" height="100"/></clipPath>'


@pytest.mark.parametrize(
    ("body", "area", "outline"),
    [
        (SQUARE, 3600, 240),
        (f'<path d="{NESTED}" fill="red"/>', 3600, 320),
        (f'<path d="{NESTED}" fill="red" fill-rule="evenodd"/>', 3200, 320),
        (f'{HALF}<g clip-path="url(#c)">{SQUARE}</g>', 1800, 180),
        (f'{SQUARE}<rect x="40" y="40" width="20" height="20" fill="white"/>', 3200, 320),
        (f'<rect width="100" height="100" fill="black" stroke="none"/>{SQUARE.replace("black", "white")}', 3600, 240),
    ],
)
def test_hatching_covers_what_is_seen_of_the_fill(body, area, outline):
    ink = plotted_svg(body, fill="hatch", fill_spacing=2).ink
    assert length(ink) == pytest.approx(outline + area / 2, rel=0.01)


@pytest.mark.parametrize(
    ("line", "hatches"),
    [("in.svg --fill", 1), ("--fill in.svg", 1), ("--fill cross-hatch in.svg", 2), ("in.svg --fill drawing=hatch", 1)],
)
def test_the_flag_may_stand_bare(cli, line, hatches):
    svg_file(SQUARE)
    cli(f"plot --fill-spacing 2 --fill-angle 0 -o out.gcode {line}")
    assert length(pen_strokes("out.gcode")) == pytest.approx(240 + hatches * 1800, rel=0.01)


def test_the_spacing_is_that_on_the_paper():
    ink, report = plotted_svg(SQUARE, fill=True, fill_spacing=5, fit=True, paper="a5")
    side = 60 * report.facts["scaled_by"]
    assert length(ink) == pytest.approx(4 * side + side**2 / 5, rel=0.01)


@pytest.mark.parametrize(("name", "settings"), [("cut", {}), ("part", {"part": LayerSettings(operation="cut")})])
def test_a_cut_is_never_hatched_or_hidden(name, settings):
    cover = '<rect x="70" y="40" width="20" height="20" fill="white" stroke="none"/>'
    plot = Plot(file=svg_file(f'<g id="{name}">{SQUARE}</g>{cover}'), fill="hatch", hide_covered=True, layers=name)
    report = plateplot.make(plot, "out.gcode", "grbl-laser", settings)
    assert length(laser_strokes("out.gcode")) == pytest.approx(3 * 240.5, abs=0.5)
    assert any("is a cut, so its fills are not hatched" in warning for warning in report.warnings)


def test_a_knife_gets_no_hatching():
    report = plateplot.make(Plot(file=svg_file(SQUARE), fill="hatch"), "out.gcode", "grbl-knife")
    assert report.as_json()["draw_mm"] < 260


def test_a_fill_goes_to_the_pen_of_its_own_colour(cli):
    svg_file('<circle cx="50" cy="50" r="20" fill="red"/>')
    cli("plot in.svg --by-color --fill --pen red=2 -o out.gcode")
    first, second = strokes_by_pen("out.gcode")
    hatches = probes(second)
    assert length(first) == pytest.approx(40 * np.pi, abs=0.1)
    assert shapely.MultiPoint(np.column_stack([hatches.real, hatches.imag])).convex_hull.area > 0.98 * 400 * np.pi


@pytest.mark.parametrize(
    ("body", "drawn", "warning"),
    [
        ('<rect x="30" y="5" width="40" height="10" fill="white"/>', 140, "about 14% of the lines lie hidden"),
        ('<path d="M10 20H50" stroke="white"/>', 80, "white like the page are drawn"),
        ('<circle cx="50" cy="50" r="9" stroke="none" fill="white"/>', 40, "fill of the page's own colour"),
        ('<path d="M10 20H50" stroke-width="0"/>', 40, "width 0"),
        ('<path d="M10 20H50V50" fill="black"/>', 110, "edges with no stroke"),
        ('<pattern id="p"/><rect x="9" y="30" width="5" height="5" stroke="none" fill="url(#p)"/>', 60, "patterns"),
        ('<filter id="f"/><path d="M10 20H50" filter="url(#f)"/>', 80, "filters are ignored"),
        ('<clipPath id="c"><text>A</text></clipPath><path d="M10 20H50" clip-path="url(#c)"/>', 80, "text or an image"),
        ('<path d="M10 20H50" style="clip-path: circle(5px)"/>', 80, "no <clipPath>"),
        ('<path d="M10 20H50" transform="rotate(1,2)"/>', 80, "transform is not understood"),
        ('<g id="g"><use href="#g"/></g>', 40, "<use> of what holds it"),
        ("<text>A</text>\n<text>B</text>", 40, "2 × text (turn it into paths); the first is <text> on line 1"),
        ('<set attributeName="x" to="5"/>', 40, "script or animation"),
    ],
)
def test_a_difference_from_the_picture_is_told(body, drawn, warning):
    ink, report = plotted_svg(LINE + body)
    assert length(ink) == pytest.approx(drawn, abs=0.4)
    assert len(report.warnings) == 1
    assert warning in report.warnings[0]


def test_neighbours_do_not_hide_their_border():
    body = '<g fill="pink"><rect x="10" y="10" width="30" height="30"/><rect x="40" y="10" width="30" height="30"/></g>'
    assert not plotted_svg(body).report.warnings
    assert length(plotted_svg(body, hide_covered=True).ink) == pytest.approx(210, abs=0.3)


@pytest.mark.parametrize("paint", ["", 'fill="none"', 'fill="none" stroke="white"'])
def test_a_drawing_with_nothing_else_to_show_is_drawn_as_lines(paint):
    ink, report = plotted_file(svg_file('<polyline points="10,10 50,10 50,40"/>', f"{PAGE} {paint}"))
    assert length(ink) == pytest.approx(70, abs=0.1)
    assert len(report.warnings + report.notes) == 1


def test_an_icon_is_closed_as_its_fill_is():
    ink = plotted_file(svg_file('<path d="M10 10h40v40H10zM20 20h10v10H20"/>', PAGE)).ink
    assert length(ink) == pytest.approx(200, abs=0.4)


def test_a_part_as_large_as_its_page_is_no_background():
    body = f'<g id="cut"><rect width="100" height="100" fill="grey" stroke="none"/></g>{LINE}'
    assert length(plotted_svg(body, at=(100, 100)).ink) == pytest.approx(440, abs=0.3)


@pytest.mark.parametrize(
    "effect", ['stroke-dasharray="9 4"', 'clip-path="url(#c)"', 'transform="rotate(7) scale(-1 1)"']
)
def test_arcs_stay_arcs(effect):
    center = -50 if "scale" in effect else 50
    plotted_svg(f'{HALF}<circle cx="{center}" cy="50" r="30" {effect}/>')
    moves = [line.split()[0] for line in Path("out.gcode").read_text().splitlines() if "X" in line and line[0] == "G"]
    assert set(moves) - {"G0"} in ({"G2"}, {"G3"}, {"G2", "G3"})
