"""The written G-code against rsvg-convert's picture of the SVG: each edge has a line, and each line an edge."""

import io
import subprocess

import numpy as np
import pytest
from PIL import Image
from scipy.spatial import KDTree

from tests.support.outside import program
from tests.support.reading import probes
from tests.support.svg import LINE, layer, plotted_file, svg_file

PIXELS_PER_MM = 5
NEAR_MM = 0.7
"""Half a stroke's width, the tip of its mitre, and a pixel's diagonal."""
VISIBLE_STEP = 40

BOX = '<rect x="1" y="1" width="18" height="8"/><circle cx="10" cy="5" r="7"/>'
FILLED = 'fill="black" stroke="none"'
ZIGZAG = "M20 20L50 30L40 60C20 60 20 90 50 85A15 10 20 0 0 80 60"
STAR = "M50 10L74 84L11 38H89L26 84z"
GRID = "".join(f'<path d="M5 {y}H95"/>' for y in range(8, 95, 6))


def marked(attributes, on_path=""):
    arrow = '<path d="M1 1L9 4L1 7z" stroke-width="0.3"/>'
    links = 'marker-start="url(#m)" marker-mid="url(#m)" marker-end="url(#m)"'
    marker = f'<marker id="m" markerWidth="10" markerHeight="8" {attributes}>{arrow}</marker>'
    return f'{marker}<path d="{ZIGZAG}" {links} {on_path}/>'


def clipped(clip, attributes="", body=GRID):
    return f'<clipPath id="c" {attributes}>{clip}</clipPath><g clip-path="url(#c)">{body}</g>'


def fitted(aspect_ratio):
    view = f'viewBox="0 0 20 10" preserveAspectRatio="{aspect_ratio}"'
    return f'<svg x="20" y="10" width="30" height="50" {view} stroke-width="0.06">{BOX}</svg>'


CASES = {
    "shapes": '<rect x="5" y="5" width="40" height="20" rx="30" ry="4"/><ellipse cx="70" cy="20" rx="20" ry="9"/>'
    '<polygon points="5,40 30,40 20,60"/><polyline points="40 40 60 60 80 40"/><line x2="90" y1="70" y2="90" x1="5"/>',
    "path commands": '<path d="m10 20h20v20l-10 5zm30 0c0 20 20 20 20 0s20-9 25 9M10 60q10-20 20 0t20 0 20 0"/>',
    "terse arcs": '<path d="M20 50a10 10 0 1120.5.5A1 2 30 0 0 70 60a0 5 0 0 1 9 9a9 9 0 0 0 0 0"/>',
    "a fault in a path": '<path d="M10 10L50 20 60 50 70L90 90"/><path d="M10 60H40V90X20"/>',
    "units": '<rect x="10%" y="0.1in" width="1cm" height="30pt"/><circle cx="60" cy="60" r="2em" font-size="9"/>',
    "transforms": '<g transform="translate(50,20)rotate(30 5 5) skewX(20)"><rect width="30" height="20" rx="6"'
    ' transform="matrix(-1 .2 0 1.1 9 20)"/></g>',
    **{f"viewport {rule}": fitted(rule) for rule in ("xMidYMid", "xMaxYMax meet", "xMaxYMin slice", "none")},
    "overflow": f'<svg x="30" y="30" width="12" height="12" overflow="visible">{BOX}</svg>',
    "symbol": f'<symbol id="s" viewBox="0 -5 20 20" stroke-width="0.1">{BOX}</symbol>'
    '<use href="#s" x="10" y="20" width="60" height="70" transform="rotate(9)"/>',
    "use inherits": '<defs stroke="none"><path id="p" d="M0 0H30"/><g id="g"><use href="#p" y="9"/></g></defs>'
    '<use xlink:href="#g" x="10" y="10"/><use href="#g" x="50" y="50" stroke="none"/>',
    "markers": marked('markerUnits="userSpaceOnUse" orient="auto" refX="5" refY="4"'),
    "markers at an angle": marked('markerUnits="userSpaceOnUse" orient="120"'),
    "markers by the stroke": marked('orient="auto" viewBox="0 0 20 9" refX="2"', on_path='stroke-width="0.7"'),
    "switch": f'<switch><path d="M9 90H90" requiredExtensions="x"/>{LINE}<path d="M9 50H90"/></switch>',
    "selectors": "<style>g > .a, #b {stroke: none} path + rect[x] {display: none} g path.a.c {stroke: black}</style>"
    '<g><path class="a" d="M9 20H90"/><path class="a c" d="M9 30H90"/><rect x="9" y="40" width="9" height="9"/></g>'
    '<path id="b" stroke="black" d="M9 60H90"/><path class="a" d="M9 70H90"/>',
    "importance": "<style>.a {stroke: none !important} .b {stroke: none}</style>"
    '<path class="a" style="stroke: black" d="M9 20H90"/><path class="b" style="stroke:/**/black" d="M9 30H90"/>',
    "current colour": f'{LINE}<g color="transparent"><path stroke="currentColor" d="M9 50H90"/></g>',
    "visibility": f'<g visibility="hidden">{LINE}<path visibility="visible" d="M9 50H90"/></g>'
    + layer("off", '<g style="display:none"><path display="inline" d="M9 70H90"/></g>'),
    "no paint": f'{LINE}<path d="M9 20H90" stroke-opacity="0"/><path d="M9 30H90" stroke="rgba(0,0,0,0)"/>'
    f'<path d="M9 40H90" stroke-width="0"/><path d="M9 50H90" {FILLED}/><path d="M9 60H90" stroke="url(#no)"/>',
    "other namespaces": f'{LINE}<x:path xmlns:x="urn:x" d="M9 50H90"/><metadata><path d="M9 70H90"/></metadata>',
    "an open fill": f'<path d="M20 20H80L50 70" {FILLED}/>',
    "white fills": f'<rect width="100" height="100" fill="white" stroke="none"/>'
    f'<circle cx="30" cy="30" r="20" {FILLED}/><g fill="#fff" stroke="none">'
    '<circle cx="30" cy="30" r="9"/><circle cx="70" cy="70" r="9"/></g>',
    "dashes": f'<path d="{ZIGZAG}" stroke-dasharray="9 3 2" stroke-dashoffset="-5"/>',
    "dashes round shapes": '<g stroke-dasharray="8,5"><circle cx="30" cy="30" r="20"/>'
    '<rect x="55" y="55" width="40" height="30" rx="9"/><path d="M5 70h30M5 80h30"/></g>',
    "stretched dashes": '<circle cx="25" cy="50" r="20" stroke-dasharray="7 5" transform="scale(2 1)"/>',
    "dots": '<path d="M10 50H88" stroke-dasharray="0 5" stroke-linecap="round" stroke-width="0.6"/>'
    '<path d="M10 70H88" stroke-dasharray="0 5"/>',
    "clip": clipped(
        '<circle cx="40" cy="50" r="25"/><rect x="60" y="30" width="30" height="10"/>', 'transform="rotate(5)"'
    ),
    "clip nonzero": clipped(f'<path d="{STAR}"/>'),
    "clip evenodd": clipped(f'<path d="{STAR}" clip-rule="evenodd"/>'),
    "clip by the box": clipped('<circle cx=".5" cy=".5" r=".4"/>', 'clipPathUnits="objectBoundingBox"'),
    "a clip within a clip": '<clipPath id="d"><rect width="55" height="70"/></clipPath>'
    + clipped('<circle cx="50" cy="50" r="35"/>', body=f'<g clip-path="url(#d)">{GRID}</g>'),
    "a clipped fill": clipped('<circle cx="50" cy="50" r="30"/>', body=f'<rect width="60" height="99" {FILLED}/>'),
    "mask": '<mask id="k" stroke="none"><circle cx="50" cy="50" r="35" fill="white"/>'
    f'<rect x="40" y="30" width="20" height="40" fill="black"/></mask><g mask="url(#k)">{GRID}</g>',
    "covered lines": f'{GRID}<g fill="white"><circle cx="40" cy="40" r="25"/><circle cx="60" cy="60" r="25"/></g>',
    "a fill through itself": f'<path d="{STAR}" {FILLED}/>',
    "covered in a clear group": f'{LINE}<g opacity="0.5" fill="white"><circle cx="30" cy="30" r="25"/>'
    '<circle cx="55" cy="50" r="25"/></g>',
}


def edges_of(path):
    """The points, in mm with y up, at which the picture's tone changes."""
    side = str(100 * PIXELS_PER_MM)
    command = [program("rsvg-convert"), "-w", side, "-h", side, "-b", "white", str(path)]
    picture = Image.open(io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout))
    tone = np.asarray(picture.convert("L"), int)[::-1]
    steps = np.maximum(np.abs(np.diff(tone, axis=0))[:, 1:], np.abs(np.diff(tone, axis=1))[1:])
    y, x = np.nonzero(steps > VISIBLE_STEP)
    return (np.column_stack([x, y]) + 1) / PIXELS_PER_MM


@pytest.mark.parametrize("name", CASES)
def test_the_lines_are_those_of_the_picture(name):
    path = svg_file(CASES[name])
    edges = edges_of(path)
    points = probes(plotted_file(path, hide_covered=True).ink)
    ink = np.column_stack([points.real, points.imag])
    to_an_edge, _ = KDTree(edges).query(ink)
    to_the_ink, _ = KDTree(ink).query(edges)
    assert to_an_edge.max() < NEAR_MM
    assert to_the_ink.max() < NEAR_MM
