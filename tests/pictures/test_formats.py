import re
import subprocess
from pathlib import Path

import ezdxf
import ezdxf.path
import numpy as np
import pytest
import vpype
from PIL import Image
from reportlab import rl_config

import plateplot
from tests.support.hook import HOOK, hook
from tests.support.outside import program
from tests.support.reading import apart, distances


def dark_points(path, page_height):
    image = Image.open(path)
    rows, columns = np.nonzero(np.asarray(image.convert("L")) < 128)
    pitch = 25.4 / image.info["dpi"][0]
    return (columns + 0.5) * pitch + 1j * (page_height - (rows + 0.5) * pitch), pitch


def test_svg_has_true_millimetres_and_real_arcs():
    hook("out.svg")
    lines, _, height = vpype.read_svg("out.svg", 0.1)
    assert apart([(line.conjugate() + 1j * height) * 25.4 / 96 for line in lines], HOOK) < 0.02
    assert re.search(r'width="150mm" height="100mm".* A15\.0', Path("out.svg").read_text(), re.DOTALL)


def test_dxf_is_in_millimetres_with_bulges():
    hook("out.dxf")
    document = ezdxf.readfile("out.dxf")
    (stroke,) = document.modelspace()
    assert document.units == 4
    assert stroke.has_arc
    assert not document.audit().has_errors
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


def test_lightburn_gets_a_colour_for_each_operation_with_the_outline_last():
    plateplot.make(plateplot.Net(diameter=80, outline=True), "a.svg", "lightburn")
    colors = list(dict.fromkeys(re.findall(r'stroke="(#\w+)"', Path("a.svg").read_text())))
    assert set(colors[:2]) == {"#000000", "#00E000"}
    assert colors[2:] == ["#0000FF", "#FF0000"]


def test_writing_a_pdf_leaves_reportlab_as_it_was():
    before = rl_config.useA85
    hook("out.pdf")
    assert rl_config.useA85 == before
    assert b"ASCII85" not in Path("out.pdf").read_bytes()


def test_writing_a_dxf_leaves_the_callers_ezdxf_as_it_was():
    plateplot.make(plateplot.Net(step=90, layers=["graticule"]), "a.dxf")
    assert not ezdxf.options.write_fixed_meta_data_for_testing
