"""Limits, damage, and what a file may not make us do."""

import gzip
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from plateplot import InputError
from plateplot.inputs.svg import Wishes, read, sheets, source, walker
from tests.inputs.svg.test_as_rendered import CASES
from tests.inputs.svg.test_newer_features import CASES as NEWER_CASES
from tests.support.damage import damaged
from tests.support.reading import length
from tests.support.svg import LINE, plotted_file, plotted_svg, svg_file

BODIES = [*CASES.values(), *(body for body, _ in NEWER_CASES.values())]


def multiplied(first, next_of, levels):
    return first + "".join(next_of(level) for level in range(levels))


@pytest.fixture
def low_limits(monkeypatch):
    """So that a test need not do all the work that a limit allows."""
    monkeypatch.setattr(walker, "MOST_COPIES", 1000)
    monkeypatch.setattr(sheets, "MOST_STEPS", 10_000)
    monkeypatch.setattr(source, "MOST_MEGABYTES", 1)
    monkeypatch.setattr(source, "MOST_NUMBERS", 10_000)
    monkeypatch.setattr(source, "MOST_ELEMENTS", 10_000)


TOO_MUCH = {
    "copies": multiplied(
        '<path id="g0" d="M0 0L1 1"/>', lambda n: f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>", 9
    ),
    "markers and clips make": f'<marker id="m"/><polyline marker-mid="url(#m)" points="{"1,2 " * 2000}"/>',
    "5,000 deep": "<g>" * 5001 + LINE + "</g>" * 5001,
    "50 deep": multiplied(
        '<path d="M0 0H9" clip-path="url(#c0)"/>',
        lambda n: f'<clipPath id="c{n}"><rect width="9" height="9" clip-path="url(#c{n + 1})"/></clipPath>',
        60,
    ),
    "elements": "<g/>" * 10_001,
    "numbers": f'<polyline points="{"1,2 " * 6000}"/>',
    "dashes": '<path d="M0 0H90" stroke-dasharray="1e-9"/>',
    "chords": f'<path d="M0 0{"c9e5 0 0 9e5 0 1" * 500}"/>',
    "selectors": "<style>a g g g g g path {fill: red}</style>" + "<g>" * 99 + LINE + "</g>" * 99,
    "nested too deeply": f"<style>a {{fill: {'(' * 5000}}}</style>",
    "<path id='far'> on line 1 is not finite": '<path id="far" d="M0 0H1e999"/>',
    "kilometre": '<path d="M0 0H2e6"/>',
}


@pytest.mark.parametrize("cause", TOO_MUCH)
def test_too_much_is_refused(low_limits, cause):
    with pytest.raises(InputError, match=cause):
        read(svg_file(TOO_MUCH[cause]))


def test_the_deepest_nesting_is_drawn():
    depth = walker.MOST_DEPTH
    body = '<g transform="translate(0.001)">' * depth + LINE + "</g>" * depth
    (stroke,) = plotted_svg(body).ink
    assert stroke.real.min() == pytest.approx(15)


def test_illustrators_entities_are_read():
    prolog = '<!DOCTYPE svg [<!ENTITY ns_ai "urn:ai"><!ENTITY st0 "stroke:none;">]>'
    path = svg_file(f'{LINE}<path xmlns:i="&ns_ai;" style="&st0;" d="M10 20H50"/>', prolog=prolog)
    assert length(plotted_file(path).ink) == 40


def test_entities_that_multiply_are_refused():
    entities = multiplied('<!ENTITY e0 "ha">', lambda n: f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">', 9)
    with pytest.raises(InputError, match="entities add more than"):
        read(svg_file("<desc>&e9;</desc>", prolog=f"<!DOCTYPE svg [{entities}]>"))


def test_a_compressed_file_is_held_to_the_limit_and_to_being_whole(low_limits):
    Path("large.svgz").write_bytes(gzip.compress(svg_file(" " * 2_000_000).read_bytes()))
    with pytest.raises(InputError, match="unzipped"):
        read(Path("large.svgz"))
    Path("short.svgz").write_bytes(gzip.compress(svg_file(LINE).read_bytes())[:-20])
    with pytest.raises(InputError, match="compressed, and damaged"):
        read(Path("short.svgz"))


def test_nothing_that_the_file_names_is_opened():
    Path("named.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><path id="p" d="M0 0H9"/></svg>')
    Path("named.css").write_text("path {display: none}")
    Path("named.dtd").write_text('<!ATTLIST path display CDATA "none">')
    prolog = '<?xml-stylesheet href="named.css"?><!DOCTYPE svg SYSTEM "named.dtd" [<!ENTITY e SYSTEM "named.svg">]>'
    body = (
        '<style>@import "named.css";</style><use href="named.svg#p"/><image href="named.svg"/>'
        '<path d="M10 10H50" clip-path="url(named.svg#p)" fill="url(http://127.0.0.1:9/named.svg#p)"/>'
    )
    path = svg_file(body, prolog=prolog)
    touched = []
    watching = [True]

    def watch(event, arguments):
        if watching and (event.startswith("socket.") or (event == "open" and Path(str(arguments[0])).stem == "named")):
            touched.append((event, arguments))

    sys.addaudithook(watch)  # It cannot be taken away, only silenced.
    try:
        artwork = read(path)
    finally:
        watching.clear()
    assert not touched
    assert artwork.layers["drawing"].lengths.sum() == pytest.approx(40)
    assert any("another file is not read" in warning for warning in artwork.warnings)
    with pytest.raises(InputError, match="undefined entity"):
        read(svg_file(f"{LINE}&e;", prolog=prolog))


@given(st.integers(0, 2**32))
def test_damage_gives_a_message_or_a_drawing(seed):
    body = BODIES[seed % len(BODIES)] + BODIES[seed // 100 % len(BODIES)]
    path = svg_file(body)
    for attempt in range(4):
        path.write_bytes(damaged(svg_file(body).read_bytes(), seed + attempt, 2, b"0123456789.-e ,%(){};:#MLAz"))
        try:
            artwork = read(path, Wishes(with_fills=attempt == 1, hide_covered=attempt == 2, by_color=attempt == 3))
        except InputError as error:
            assert "in.svg" in str(error)
        else:
            for paths in artwork.layers.values():
                assert np.isfinite([paths.start, paths.end, paths.bulge]).all()
