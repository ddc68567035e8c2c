from pathlib import Path

import numpy as np
import pytest
import vpype

from plateplot.inputs.svg import read
from tests.support.reading import apart, strokes_of

VARIED = """<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
 xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="8in" height="15cm" viewBox="-10 0 400 295.2756">
<defs><path id="tick" d="M0 0 L5 9"/></defs>
<g inkscape:label="shapes" transform="translate(20 10) rotate(8)">
 <rect x="10" y="10" width="50" height="30" rx="6"/><ellipse cx="120" cy="40" rx="30" ry="12"/>
 <polygon points="10,60 40,60 25,90"/><polygon points="50,60 80,60 65,90"/>
 <line x1="0" y1="100" x2="90" y2="110"/>
 <circle cx="200" cy="60" r="20" transform="scale(1 2)"/>
 <circle cx="-260" cy="60" r="15" transform="scale(-1 1)"/>
</g>
<g id="curves"><path d="M20 200 c20-40 40 40 60 0 s30 10 40 0 q10 30 30 0 a20 10 30 1 0 30 5 z
 m0 40 h50 A9 9 0 1 1 80 250"/>
 <use xlink:href="#tick" x="300" y="200"/><polyline points="1,1 99,99" style="display:none"/><text>Hi</text></g>
</svg>"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_agrees_with_vpype(encoding):
    Path("plain.svg").write_text(VARIED)
    lines, _, height = vpype.read_svg("plain.svg", 0.1, crop=False)
    # vpype's lines are in pixels, with y down.
    theirs = [(line.conjugate() + 1j * height) * 25.4 / 96 for line in lines]

    Path("in.svg").write_text(VARIED, encoding)
    artwork = read(Path("in.svg"))
    ours = [stroke for paths in artwork.layers.values() for stroke in strokes_of(paths)]
    assert apart(ours, theirs) < 0.01
    assert list(artwork.layers) == ["shapes", "curves"]
    assert "1 × text" in artwork.warnings[0]
    assert artwork.page.width == pytest.approx(203.2)
    assert artwork.page.height == pytest.approx(150)


def test_a_skewed_circle_is_its_true_ellipse():
    page = 'width="99mm" height="99mm" viewBox="0 0 99 99"'
    Path("in.svg").write_text(f'<svg {page}><circle cx="30" cy="30" r="20" transform="skewX(45)"/></svg>')
    strokes = strokes_of(read(Path("in.svg")).layers["drawing"])
    circle = 30 + 30j + 20 * np.exp(1j * np.linspace(0, 2 * np.pi, 999))
    skewed = circle + circle.imag
    upright = skewed.conjugate() + 99j
    assert apart(strokes, [upright]) < 0.002


@pytest.mark.parametrize(("right", "paper", "warned"), [(100, "100 x 100", False), (150, "420 x 297", True)])
def test_lines_off_the_page_are_kept_with_a_warning(cli, right, paper, warned):
    page = 'width="100mm" height="100mm" viewBox="0 0 100 100"'
    Path("in.svg").write_text(f'<svg {page}><path d="M10 10L{right} 50"/></svg>')
    outcome = cli("plot in.svg -m grbl-pen -o out.gcode")
    assert f"X{right}" in Path("out.gcode").read_text()
    assert f"paper {paper}" in outcome.out
    assert ("run off the drawing's page" in outcome.err) == warned
