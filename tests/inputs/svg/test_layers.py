from pathlib import Path

import ezdxf
import pytest
import vpype_cli

from plateplot import InputError
from plateplot.inputs.svg import Wishes, read
from tests.support.reading import length, pen_strokes
from tests.support.svg import LINE, layer, plotted_svg, strokes_by_pen, svg_file

AWKWARD = ["a=b", "a,b", "a/b", "a_b", "Ink", "ink"]


def group(name, body=LINE):
    return f'<g id="{name}">{body}</g>'


def awkward_layers():
    """Each has one line, 10 mm longer than the last one's."""
    return "".join(layer(name, f'<path d="M9 {size}h{size}"/>') for name, size in zip(AWKWARD, range(10, 70, 10)))


@pytest.mark.parametrize(
    ("body", "names"),
    [
        (f"{LINE}<g>{LINE}</g>{group('b')}", ["drawing", "layer1", "b"]),
        (f"<g><g>{group('a')}{group('b')}{LINE}</g></g>", ["a", "b", "layer1"]),
        (f"<g><g>{LINE}</g><g>{LINE}</g></g>", ["layer1"]),
        (group("figure_1", group("patch_1") + group("axes_1")), ["figure_1"]),
        (group("a") + f"<g>{group('cut')}{group('b')}</g>", ["a", "cut", "layer2"]),
        (group("Artboard1", group("marks") + group("cut")), ["marks", "cut"]),
        (f'<switch><foreignObject requiredExtensions="x"/><g>{group("a")}{group("b")}</g></switch>', ["a", "b"]),
        (group("one", layer("a", LINE)) + group("two", layer("b", LINE)), ["a", "b"]),
        (layer("a", group("g12") + layer("sub", LINE)), ["a"]),
        (layer("a", LINE + layer("Cut", LINE)), ["a", "Cut"]),
        (layer("cut", LINE + layer("holes", LINE)), ["cut"]),
        (layer("a", LINE) + layer("b", layer("%guide", LINE)), ["a"]),
        (f"<defs>{group('cut')}</defs>" + group("a", '<use href="#cut"/>'), ["a"]),
    ],
)
def test_which_groups_are_layers(body, names):
    wishes = Wishes(is_cut=lambda name: name.lower() in ("cut", "holes"))
    assert list(read(svg_file(body), wishes).layers) == names


def test_a_wrapper_that_is_named_stays_a_layer():
    body = "<g>" + group("a") + group("b", '<path d="M10 20H50"/>') + "</g>"
    assert length(plotted_svg(body, layers="layer1").ink) == 80


def test_any_group_that_is_named_becomes_a_layer():
    body = layer("all", LINE + group("inner", '<path d="M10 20H20"/>'))
    assert length(plotted_svg(body, layers="inner").ink) == 10


def test_a_group_that_looks_like_a_cut_and_is_none_is_named():
    (warning,) = plotted_svg(layer("all", group("cut"))).report.warnings
    assert "--operation cut=cut" in warning


def test_a_skipped_layer_is_drawn_on_request():
    assert length(plotted_svg(layer("% notes", LINE), layers="% notes").ink) == 40


def test_colours_do_not_take_layers_apart_unasked():
    with pytest.raises(InputError, match="give --by-color"):
        plotted_svg(group("a") + group("b", '<path d="M10 20H50" stroke="red"/>'), pen="red=2")


def test_colours_are_named_and_a_lost_cut_is_told():
    body = group(
        "cut", '<path d="M10 20H50" stroke="#0ff"/><circle cx="9" cy="9" r="5" stroke="none" fill="rgb(1,2,3)"/>'
    )
    report = plotted_svg(body, by_color=True).report
    assert "the layers are the colours: 'cyan', '#010203'" in report.notes
    assert "nothing is cut" in report.warnings[0]


@pytest.mark.parametrize("name", AWKWARD)
def test_any_name_can_be_given(cli, name):
    size = 10 * (AWKWARD.index(name) + 1)
    cli("plot -o out.gcode", svg_file(awkward_layers()), "--pen", f"{name}=2", "--operation", f"{name}=draw")
    assert length(strokes_by_pen("out.gcode")[1]) == size
    cli("plot in.svg -o only.gcode --layers", name, "--dog-bones", name)
    assert length(pen_strokes("only.gcode")) == size


@pytest.mark.parametrize(("layers", "drawn"), [("a,b", 30), ("a\\,b", 40), (["a,b", "a"], 50)])
def test_a_comma_that_could_part_two_layers_does(layers, drawn):
    body = layer("a", '<path d="M9 20h10"/>') + layer("b", '<path d="M9 30h20"/>') + layer("a,b", LINE)
    assert length(plotted_svg(body, layers=layers).ink) == drawn


@pytest.mark.parametrize("through_vpype", [False, True])
def test_dxf_keeps_them_apart(cli, through_vpype):
    if through_vpype:
        vpype_cli.execute(f"read {svg_file(awkward_layers())} plate-write out.dxf")
    else:
        cli("plot -o out.dxf", svg_file(awkward_layers()))
    layers = [entity.dxf.layer for entity in ezdxf.readfile("out.dxf").modelspace()]
    assert layers == ["a_b-2", "a_b-3", "a_b-4", "a_b", "Ink", "ink-2"]


def test_our_own_svg_comes_back_the_same(cli):
    body = awkward_layers() + layer("cut", '<circle cx="80" cy="20" r="9"/>') + layer("dot", '<path d="M90 90z"/>')
    cli("plot -o once.svg", svg_file(body))
    outcome = cli("plot once.svg -o twice.svg")
    once, twice = read(Path("once.svg")), read(Path("twice.svg"))
    assert not outcome.err
    assert set(twice.layers) == {*AWKWARD, "cut", "dot"}
    for name, paths in once.layers.items():
        assert twice.layers[name].lengths.sum() == pytest.approx(paths.lengths.sum(), abs=0.01)
        assert twice.layers[name].bounds().corners == pytest.approx(paths.bounds().corners, abs=0.01)
