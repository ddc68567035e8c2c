"""What Debian 12's rsvg-convert does not render, against the same lines written plainly."""

import pytest

from tests.support.reading import apart
from tests.support.svg import LINE, plotted_svg

TICK = '<marker id="m" orient="auto-start-reverse" markerUnits="userSpaceOnUse" overflow="visible">{}</marker>'

CASES = {
    "variables": (
        '<style>:root {--ink: black; --off: none}</style><g stroke="none">'
        '<path d="M10 10H50" style="stroke: var(--ink)"/>'
        '<path d="M10 20H50" stroke="var(--no, var(--ink))"/></g><path d="M10 30H50" stroke="var(--off, red)"/>',
        "M10 10H50M10 20H50",
    ),
    "media": (
        "<style>@media print {#a {display: none}} @media screen {#b {display: none}}"
        "@media (prefers-color-scheme: dark) {path {stroke: none}}</style>"
        '<path id="a" d="M10 10H50"/><path id="b" d="M10 20H50"/>',
        "M10 10H50",
    ),
    "a transform in CSS": (
        '<path d="M10 10H50" transform="scale(2)" style="transform: translate(10px, 20%) rotate(.25turn)"/>'
        '<path d="M50 50H80" transform="rotate(90)" transform-origin="center"/>',
        "M0 30V70M50 50V80",
    ),
    "about its own box": (
        '<g style="transform: scale(2); transform-box: fill-box; transform-origin: right bottom">'
        '<rect x="40" y="40" width="20" height="10"/></g>',
        "M20 30H60V50H20z",
    ),
    "geometry in CSS": ('<style>rect {width: 30px; x: 5px}</style><rect y="5" width="9" height="9"/>', "M5 5h30v9H5z"),
    "the context's stroke": (
        TICK.format('<path d="M0 0l5 5" stroke="context-stroke"/><path d="M0 0v-9" stroke="context-fill"/>')
        + '<path d="M20 50H60" style="marker: url(#m)"/>',
        "M15 45L20 50H60l5 5",
    ),
    "markers where a path closes": (
        TICK.format('<path d="M0 0h7.071"/>') + '<path d="M20 20H60V60H20z" marker-end="url(#m)"/>',
        "M25 15L20 20H60V60H20V20",
    ),
    "a symbol clips": (
        '<symbol id="s" viewBox="0 0 20 10"><path d="M-5 5H25M9-9V19"/></symbol>'
        '<use href="#s" x="10" y="20" width="60" height="30"/>',
        "M10 35H70M37 20V50",
    ),
    "a clip path is clipped": (
        '<clipPath id="d"><rect width="30" height="99"/></clipPath>'
        '<clipPath id="c" clip-path="url(#d)"><rect x="20" width="70" height="99"/></clipPath>'
        f'<g clip-path="url(#c)">{LINE}</g>',
        "M20 10H30",
    ),
    "a stated length": ('<path d="M10 10H90" pathLength="4" stroke-dasharray="1"/>', "M10 10h20m20 0h20"),
    "dashes that do not scale": (
        '<path d="M1 1H9" transform="scale(10)" vector-effect="non-scaling-stroke" stroke-dasharray="20mm"/>',
        "M10 10h20m20 0h20",
    ),
    "a language": (
        f'<switch><path systemLanguage="fr" d="M9 50H90"/><g systemLanguage="de, en-GB">{LINE}</g></switch>',
        "M10 10H50",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_it_is_the_same_as_written_plainly(name):
    body, plain = CASES[name]
    assert apart(plotted_svg(body).ink, plotted_svg(f'<path d="{plain}"/>').ink) < 0.06
