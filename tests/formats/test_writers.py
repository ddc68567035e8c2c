import re
import subprocess
import sys
from pathlib import Path

import ezdxf
import ezdxf.path
import numpy as np
import pytest
import vpype
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import plateplot
from tests.support.outside import hp2xx, linuxcnc_ink, program
from tests.support.plates import profile
from tests.support.reading import apart, arc_points, distances, grbl_moves, pen_strokes

HOOK = [np.array([30 + 20j, 30 + 90j, 60 + 90j, *arc_points(60 + 90j, 75 + 75j, 60 + 75j, False)])]


def hook(output, machine=(), **options):
    """A figure that no mirror or turn maps onto itself."""
    Path("hook.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="150mm" height="100mm" viewBox="0 0 300 200">'
        '<path d="M60 160 V20 h60 a30 30 0 0 1 30 30"/></svg>'
    )
    return plateplot.make(plateplot.Plot(file="hook.svg", **options), output, machine)


def dark_points(path, page_height):
    image = Image.open(path)
    rows, columns = np.nonzero(np.asarray(image.convert("L")) < 128)
    pitch = 25.4 / image.info["dpi"][0]
    return (columns + 0.5) * pitch + 1j * (page_height - (rows + 0.5) * pitch), pitch


def test_gcode_is_the_right_way_round():
    hook("out.gcode")
    hook("out.ngc", "linuxcnc")
    assert apart(pen_strokes("out.gcode"), HOOK) < 0.05 and apart(linuxcnc_ink("out.ngc"), HOOK) < 0.05


@pytest.mark.parametrize(
    ("machine", "unit"), [("hp7475a", 0.02488), ("hp7550", 0.02488), ("roland-dxy", 0.025), ("hpgl-cutter", 0.025)]
)
def test_hpgl_is_the_right_way_round_and_size(machine, unit):
    hook("out.hpgl", machine)
    assert apart(hp2xx("out.hpgl", unit), HOOK) < 0.05
    used = set(re.findall("[A-Z]{2}", Path("out.hpgl").read_text()))
    assert "AA" not in used and (machine != "hpgl-cutter" or used == {"IN", "PU", "PD", "PA"})


def test_svg_has_true_millimetres_and_real_arcs():
    hook("out.svg")
    lines, _, height = vpype.read_svg("out.svg", 0.1)
    assert apart([(line.conjugate() + 1j * height) * 25.4 / 96 for line in lines], HOOK) < 0.02
    assert re.search(r'width="150mm" height="100mm".* A15\.0', Path("out.svg").read_text(), re.DOTALL)


def test_dxf_is_in_millimetres_with_bulges():
    hook("out.dxf")
    document = ezdxf.readfile("out.dxf")
    (stroke,) = document.modelspace()
    assert document.units == 4 and stroke.has_arc and not document.audit().has_errors
    assert apart([np.array([complex(p.x, p.y) for p in ezdxf.path.make_path(stroke).flattening(0.002)])], HOOK) < 0.02


def test_png_is_at_true_pen_width():
    hook("out.png", line_width=0.7)
    points, pitch = dark_points("out.png", 100)
    assert distances(points, HOOK).max() < 0.35 + pitch
    assert len(points) * pitch**2 == pytest.approx(0.7 * (100 + 7.5 * np.pi), rel=0.08)


def test_pdf_is_at_true_size_with_a_check_bar():
    hook("out.pdf")
    subprocess.run([program("pdftoppm"), "-r", "254", "-png", "-singlefile", "out.pdf", "page"], check=True)
    points, _ = dark_points("page.png", 100)
    assert distances(points[points.imag > 12], HOOK).max() < 0.3
    bar = points[np.abs(points.imag - 6) < 0.1].real
    assert np.ptp(bar[bar < 62]) == pytest.approx(50, abs=0.4)


def test_every_format_gives_the_same_bytes_in_another_process():
    outputs = [f"a.{suffix}" for suffix in ("gcode", "hpgl", "svg", "dxf", "pdf", "png")]
    runs = []
    for seed in "12":
        command = [
            sys.executable,
            "-m",
            "plateplot",
            "net",
            "--diameter",
            "60",
            "--outline",
            "--construction",
            *(f"-o{name}" for name in outputs),
        ]
        subprocess.run(command, check=True, capture_output=True, env={"PYTHONHASHSEED": seed})
        runs.append([Path(name).read_bytes() for name in outputs])
    assert runs[0] == runs[1]


@given(
    st.text(max_size=30)
    | st.sampled_from(["hi! (Ägypten) ~?", "x)\nM3 S1000\n(", "MSG,a", "</title><script>", "a;PD0,0;\x03"])
)
def test_a_title_stays_text(title):
    net = {"diameter": 40, "step": 45, "layers": ["graticule"]}
    plateplot.make(plateplot.Net(title="", **net), ["plain.gcode", "plain.hpgl"])
    plateplot.make(plateplot.Net(title=title, **net), ["out.gcode", "out.hpgl", "out.svg"])
    assert [words for *_, words in grbl_moves("out.gcode")] == [words for *_, words in grbl_moves("plain.gcode")]
    assert Path("out.hpgl").read_bytes() == Path("plain.hpgl").read_bytes()
    assert len(vpype.read_multilayer_svg("out.svg", 5).layers) == 1 and "<script" not in Path("out.svg").read_text()


@given(st.floats(0.003, 3), st.floats(0, 6.3), st.floats(0.001, 6.28))
def test_small_arcs_and_full_circles_pass_grbls_rules(radius, begin, sweep):
    ends = 20.0004 + 20.0006j + radius * np.exp(1j * np.array([begin, begin + sweep]))
    arc = f"M{ends[0].real} {ends[0].imag} A{radius} {radius} 0 {int(sweep > np.pi)} 1 {ends[1].real} {ends[1].imag}"
    Path("in.svg").write_text(
        f'<svg width="40mm" height="40mm" viewBox="0 0 40 40"><path d="{arc}"/>'
        f'<circle cx="9" cy="9" r="{radius}"/></svg>'
    )
    plateplot.make(plateplot.Plot(file="in.svg"), "out.gcode")
    true = [
        20.0004 + 19.9994j + radius * np.exp(-1j * np.linspace(begin, begin + sweep, 200)),
        9 + 31j + radius * np.exp(1j * np.linspace(0, 6.3, 200)),
    ]
    assert apart(pen_strokes("out.gcode"), true) < 0.05


@pytest.mark.parametrize("machine", ["grbl-pen", "grbl-servo", "marlin-pen", "marlin-servo", "klipper-pen", "linuxcnc"])
def test_the_pen_lifts_before_it_moves_and_dwells_only_when_it_changes(machine):
    report = plateplot.make(plateplot.Net(diameter=100, layers=["graticule"]), "out.gcode", machine)
    lines, gcode = Path("out.gcode").read_text().splitlines(), plateplot.load_machine(machine).gcode
    first_move = next(number for number, line in enumerate(lines) if " X" in line and line.startswith("G"))
    assert set(gcode.up) | {"G21", "G90"} <= set(lines[:first_move])
    assert sum(line.startswith("G4 ") for line in lines) in (0, 2 * report.lifts + 1)


def test_several_pens_by_pause_select_and_file():
    net = plateplot.Net(diameter=80, pen=["frame=2", "labels=3"])
    plateplot.make(net, ["a.gcode", "a.hpgl"])
    assert re.findall(r"pen (\d)\)\n(M0)?", Path("a.gcode").read_text()) == [("1", ""), ("2", "M0"), ("3", "M0")]
    assert re.findall(r"SP(\d)", Path("a.hpgl").read_text()) == ["1", "2", "3", "0"]
    files = plateplot.make(net, "b.gcode", profile('tool_change = "files"')).files
    assert [file.path.name for file in files] == ["b-pen1.gcode", "b-pen2.gcode", "b-pen3.gcode"]
    plateplot.make(net, "c.svg", "axidraw")
    assert re.findall(r'label="(\d) ', Path("c.svg").read_text()) == ["1", "2", "3"]


def test_lightburn_gets_a_colour_for_each_operation_with_the_outline_last():
    plateplot.make(plateplot.Net(diameter=80, outline=True), "a.svg", "lightburn")
    colors = list(dict.fromkeys(re.findall(r'stroke="(#\w+)"', Path("a.svg").read_text())))
    assert set(colors[:2]) == {"#000000", "#00E000"} and colors[2:] == ["#0000FF", "#FF0000"]
