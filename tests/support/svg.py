"""Small SVGs on a page of 100 mm, and what the written file makes of them."""

from pathlib import Path

import numpy as np

import plateplot
from tests.support.drawings import Plotted
from tests.support.reading import pen_strokes

NAMESPACES = (
    'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
    'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'
)
PAGE = 'width="100mm" height="100mm" viewBox="0 0 100 100"'
THIN = 'fill="none" stroke="black" stroke-width="0.3"'
LINE = '<path d="M10 10H50"/>'


def svg_file(body, root=f"{PAGE} {THIN}", prolog=""):
    path = Path("in.svg")
    path.write_text(f"{prolog}<svg {NAMESPACES} {root}>{body}</svg>", "utf-8")
    return path


def plotted_file(path, **options):
    report = plateplot.make(plateplot.Plot(file=path, effort="quick", **options), "out.gcode", "grbl-pen")
    return Plotted(pen_strokes("out.gcode"), report)


def plotted_svg(body, **options):
    return plotted_file(svg_file(body), **options)


def layer(name, body):
    return f'<g inkscape:groupmode="layer" inkscape:label="{name}">{body}</g>'


def bounds(strokes):
    """Left, bottom, right and top."""
    points = np.concatenate(strokes)
    return [points.real.min(), points.imag.min(), points.real.max(), points.imag.max()]


def strokes_by_pen(path):
    """For a file that pauses once, to change its pen."""
    before, _ = Path(path).read_text().split("\nM0")
    Path("before.gcode").write_text(before + "\n")
    first = pen_strokes("before.gcode")
    return first, pen_strokes(path)[len(first) :]
