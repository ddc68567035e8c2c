"""What becomes a cut, as the laser's file has it. A wrong guess here costs a sheet."""

import pytest

import plateplot
from tests.support.plates import profile
from tests.support.reading import laser_strokes, length
from tests.support.svg import PAGE, layer, plotted_file, plotted_svg, svg_file

SQUARE = '<rect x="10" y="10" width="20" height="20"/>'
MARK = '<path d="M15 20h10"/>'
ENGRAVED = 80
CUT = 2 * 80.47
"""In two passes, round the corners at half the kerf."""


def burnt(body, **options):
    """The length, and the warnings as one text."""
    plate = plateplot.Plot(file=svg_file(body), effort="quick", **options)
    report = plateplot.make(plate, "out.gcode", profile("[cut]\npasses = 2", "grbl-laser"))
    return length(laser_strokes("out.gcode")), "\n".join(report.warnings)


def group(name, body, more=""):
    return f'<g id="{name}" {more}>{body}</g>'


@pytest.mark.parametrize(
    ("body", "drawn", "warning"),
    [
        (group("cut", SQUARE) + '<use href="#cut" x="40"/>', 2 * CUT, ""),
        (f'<defs>{group("part", group("cut", SQUARE))}</defs><use href="#part"/>', CUT, ""),
        (MARK + SQUARE.replace("<rect", '<rect id="cut"'), 10 + CUT, ""),
        (group("cut", SQUARE) + group("art", '<use href="#cut" x="40"/>'), CUT + ENGRAVED, "--operation cut=cut"),
        (group("flower", group("outline", SQUARE) + group("veins", MARK)), ENGRAVED + 10, "--operation outline=cut"),
        (layer("engrave", MARK + layer("outline", SQUARE)), ENGRAVED + 10, "--operation outline=cut"),
        (layer("cut", SQUARE + layer("engrave", MARK)), CUT + 2 * 10, "--operation engrave=engrave"),
        (group("cut", SQUARE, 'display="none"') + MARK, 10, "hidden, though it is a cut"),
        (group("cut", SQUARE, 'fill="white" stroke="none"') + MARK, CUT + 10, ""),
        (group("cut", SQUARE, 'stroke-width="0"') + MARK, CUT + 10, "width 0 are drawn"),
    ],
)
def test_a_cut_is_cut_or_is_warned_of(body, drawn, warning):
    burnt_length, warnings = burnt(body)
    assert burnt_length == pytest.approx(drawn, abs=0.5)
    assert warning in warnings if warning else not warnings


def test_the_cure_makes_a_copy_in_another_layer_a_cut():
    body = group("cut", SQUARE) + group("art", '<use href="#cut" x="40"/>')
    assert burnt(body, operation=["cut=cut"])[0] == pytest.approx(2 * CUT, abs=0.5)


def test_the_fill_of_a_part_hides_nothing_that_is_engraved_on_it():
    drawn, warnings = burnt(group("marks", MARK) + group("cut", SQUARE, 'fill="tan"'), hide_covered=True)
    assert drawn == pytest.approx(CUT + 10, abs=0.5)
    assert not warnings


def clip(body, size):
    square = f'<rect x="10" y="10" width="{size}" height="{size}"/>'
    return f'<clipPath id="c">{square}</clipPath><g clip-path="url(#c)">{body}</g>'


def test_a_stroke_along_the_outside_of_its_clip_is_kept():
    assert length(plotted_svg(clip(SQUARE, 19.9)).ink) == pytest.approx(80, abs=0.3)
    assert length(plotted_svg(clip(SQUARE, 19)).ink) == pytest.approx(38, abs=0.1)


def test_a_clip_that_takes_from_a_cut_is_warned_of():
    assert "a clip takes away" in burnt(group("cut", clip(SQUARE, 15)))[1]


def test_a_clipped_shape_with_no_paint_stated_is_outlined_as_it_is_seen():
    drawing = svg_file(clip('<path d="M0 0H90V90H0Z"/>', 20), root=PAGE)
    assert length(plotted_file(drawing).ink) == pytest.approx(80, abs=0.3)


def test_white_is_ink_on_a_dark_background():
    drawing = svg_file(
        SQUARE + '<circle cx="60" cy="60" r="1" fill="red"/>', root=f'{PAGE} fill="white" style="background:#000"'
    )
    assert length(plotted_file(drawing).ink) == pytest.approx(86.3, abs=0.2)


def test_a_refusal_says_that_lines_run_off_the_page():
    with pytest.raises(plateplot.InputError, match="--width or --fit") as refusal:
        plotted_svg(SQUARE + '<path d="M900 10h5"/>')
    assert "lines run off" in refusal.value.warnings[0]
