"""Random drawings are cut, and the stock that is left is held against the drawing."""

from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from hypothesis import event, given
from hypothesis import strategies as st
from shapely import affinity

import plateplot
from tests.support.plates import profile
from tests.support.reading import pen_strokes
from tests.support.stock import Stock, line, pieces_of, places_in

SIZE = 0.02
"""In mm: how near to its drawn place an edge must come out."""
PAGE = 400
"""In mm: the side of the page and of the bed. Every drawing fits where it lies, so none is moved."""


class Sketch(NamedTuple):
    lines: list
    """In the layer `cut`."""
    holes: tuple = ()
    """Loops in the layer `Holes`. They lie beside all else."""


def box(left, bottom, width, height):
    return shapely.box(left, bottom, left + width, bottom + height).exterior


def disc(x, y, diameter):
    return shapely.Point(x, y).buffer(diameter / 2, quad_segs=24).exterior


def sides_of(ring):
    corners = list(ring.coords)
    return [shapely.LineString(pair) for pair in pairwise(corners)]


lengths = st.integers(4, 30)
places = st.integers(0, 24)
gaps = st.sampled_from([0.1, 0.6, 1, 1.5, 2, 2.9, 3.4, 4.5, 7])
# A disc never quite touches a line of the grid, where it might as well be a hole as a part.
diameters = st.sampled_from([0.7, 1.5, 1.7, 3.1, 3.7, 5.3, 8.3, 12.7, 21.1])
shapes = st.builds(box, places, places, lengths, lengths) | st.builds(disc, places, places, diameters)
slits = st.lists(st.tuples(places, places), min_size=2, max_size=3, unique=True).map(shapely.LineString)


@st.composite
def neighbours(draw):
    """Rows of boxes that share whole edges or parts of them, or that lie a little apart."""
    gap = draw(st.just(0) | gaps)
    height = draw(lengths)
    lines = []
    for row in range(draw(st.integers(1, 3))):
        left = draw(st.integers(0, 3))
        for width in draw(st.lists(st.integers(4, 16), min_size=2, max_size=3)):
            lines.append(box(left, row * (height + gap), width, height))
            left += width + gap
    return Sketch(lines)


@st.composite
def nests(draw):
    """A part with a hole, in which lies a part with a hole, and so on."""
    size = draw(diameters)
    lines = []
    for wall in draw(st.lists(gaps, min_size=2, max_size=5)):
        lines.append(box(-size / 2, -size / 2, size, size) if lines or draw(st.booleans()) else disc(0, 0, size))
        size += 2 * wall + draw(st.sampled_from([0, 4, 4, 8]))
    return Sketch(lines)


@st.composite
def plates(draw):
    """A plate with holes, slits and lines across it."""
    across = st.builds(lambda x: shapely.LineString([(x, -6), (x, 36)]), places)
    return Sketch([box(-6, -6, 42, 42), *draw(st.lists(shapes | slits | across, min_size=1, max_size=4))])


heaps = st.lists(shapes | slits, min_size=1, max_size=5).map(Sketch)
lone_holes = st.builds(lambda part, size: Sketch([part], (disc(-26, 10, size),)), shapes, diameters)


@st.composite
def drawings(draw):
    """A sketch at some angle, and its SVG. That has repeats, shapes in several paths, and rounded numbers."""
    sketch = draw(st.one_of(neighbours(), nests(), plates(), heaps, lone_holes))
    angle = draw(st.sampled_from([0, 0, 30, 77]))
    decimals = draw(st.sampled_from([3, 6]))
    paths = []
    for shape in sketch.lines:
        paths += draw(st.sampled_from([[shape], [shape, shape.reverse()], sides_of(shape)]))

    def placed(shape):
        return affinity.translate(affinity.rotate(shape, angle, origin=(0, 0)), PAGE / 2, PAGE / 2)

    def polyline(shape):
        points = " ".join(f"{x:.{decimals}f},{PAGE - y:.{decimals}f}" for x, y in placed(shape).coords)
        return f'<polyline points="{points}"/>'

    layers = {"CUT": paths, "Holes": sketch.holes}
    groups = "".join(f'<g id="{name}">{"".join(map(polyline, lines))}</g>' for name, lines in layers.items())
    page = f'width="{PAGE}mm" height="{PAGE}mm" viewBox="0 0 {PAGE} {PAGE}" fill="none" stroke="black"'
    return Meant.of(sketch, placed), f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{groups}</svg>'


class Meant(NamedTuple):
    """What the drawing asks for."""

    lines: shapely.Geometry
    parts: list
    lone_holes: list

    @classmethod
    def of(cls, sketch, placed):
        """A face is a part if an even number of others lie round it."""
        lines = shapely.union_all([shapely.LineString(each) for each in sketch.lines], grid_size=1e-6)
        faces = pieces_of(shapely.polygonize(shapely.get_parts(lines)))
        filled = [shapely.Polygon(face.exterior) for face in faces]
        parts = [face for face in faces if shapely.contains(filled, face.representative_point()).sum() % 2]
        holes = [placed(shapely.Polygon(hole)) for hole in sketch.holes]
        return cls(placed(shapely.union_all([lines, *sketch.holes])), list(map(placed, parts)), holes)

    @property
    def material(self):
        return shapely.union_all(shapely.buffer(self.parts, 1e-5, join_style="mitre"))

    def voids(self):
        return [*pieces_of(shapely.box(0, 0, PAGE, PAGE).difference(self.material)), *self.lone_holes]

    def on_the_line(self):
        """The lines that have a part on both sides."""
        return self.lines.intersection(self.material.buffer(-1e-3))


def check_refusal(message, meant, kerf):
    if "closer than" in message:
        solids = pieces_of(meant.material)
        assert any(0 < one.distance(other) < kerf for one in solids for other in solids)
    else:
        assert "mm across and the cutter" in message
        assert any(void.buffer(-kerf / 2).is_empty for void in meant.voids())
    assert not Path("out.gcode").exists()


def check_sizes(stock, meant, warnings):
    """No cut goes into a part, but for those on the line. Every edge is cut to size, wherever the tool has room."""
    radius = stock.kerf / 2
    on_the_line = meant.on_the_line()
    must_stay = meant.material.difference(on_the_line.buffer(radius + SIZE)).buffer(-SIZE)
    assert not must_stay.intersects(stock.grooves)
    if on_the_line.length > 0.1:
        assert any("on the line" in warning for warning in warnings)
    for hole in meant.lone_holes:
        assert not hole.buffer(SIZE).exterior.intersects(stock.grooves)
    in_reach = [void.buffer(-radius - 0.005).buffer(radius + 0.006) for void in meant.voids()]
    must_be_cut = meant.lines.intersection(shapely.union_all(in_reach)).union(on_the_line)
    assert must_be_cut.difference(stock.grooves.buffer(SIZE)).length == 0


def check_every_line_is_cut_or_reported(stock, meant, warnings, allowance):
    if not meant.lines.difference(stock.grooves.buffer(allowance + SIZE)).is_empty:
        assert places_in(warnings, "cannot reach")
    if places_in(warnings, "cannot reach"):
        assert not meant.lines.difference(stock.grooves.buffer(allowance - SIZE)).is_empty


def check_parts_come_out(stock, meant, warnings):
    pieces = np.array(stock.without_tabs())
    met = [shapely.intersects(pieces, part.buffer(-SIZE)) for part in meant.parts]
    parts_in_piece = np.sum(met, axis=0)
    for part, its_pieces in zip(meant.parts, met):
        assert not shapely.intersects(pieces[its_pieces], stock.sheet.exterior).any()
        if not its_pieces.any() and not part.buffer(-SIZE).is_empty:
            assert places_in(warnings, "leaves nothing")
        if (parts_in_piece[its_pieces] > 1).any():
            assert places_in(warnings, "stay joined")


def roomy(machine, cut_settings=""):
    return profile(f'bed = "{PAGE}x{PAGE}mm"\n[cut]\n{cut_settings}', machine)


def cut(drawing, machine, kerf):
    """The stock and the warnings, or None if the drawing is rightly refused."""
    meant, svg = drawing
    Path("in.svg").write_text(svg)
    Path("out.gcode").unlink(missing_ok=True)
    try:
        report = plateplot.make(plateplot.Plot(file="in.svg", effort="quick"), "out.gcode", machine)
    except plateplot.InputError as error:
        event("refused")
        check_refusal(str(error), meant, kerf)
        return None
    return Stock("out.gcode", machine), report.warnings


@given(drawings(), st.sampled_from([0.15, 0.4]))
def test_a_laser_frees_each_part_at_its_size_and_cuts_nothing_that_is_loose(drawing, kerf):
    outcome = cut(drawing, roomy("grbl-laser", f"kerf = {kerf}\npasses = 1"), kerf)
    if not outcome:
        return
    meant, _ = drawing
    stock, warnings = outcome
    check_sizes(stock, meant, warnings)
    check_every_line_is_cut_or_reported(stock, meant, warnings, allowance=kerf / 2)
    check_parts_come_out(stock, meant, warnings)
    ways = [line(np.concatenate([step.points for step in stroke])) for stroke in stock.strokes]
    for loose, next_way in zip(stock.loose_after_each_stroke(neck=0), ways[1:]):
        assert next_way.intersection(shapely.union_all(loose).buffer(-kerf)).length < 0.1


@given(drawings(), st.sampled_from([1, 1.5, 1.5, 3.175]))
def test_a_cutter_leaves_each_part_at_its_size_and_nothing_loose(drawing, kerf):
    outcome = cut(drawing, roomy("grbl-engraver", f"kerf = {kerf}\npass_depth = 1.05"), kerf)
    if not outcome:
        return
    meant, _ = drawing
    stock, warnings = outcome
    check_sizes(stock, meant, warnings)
    check_every_line_is_cut_or_reported(stock, meant, warnings, allowance=0.05)
    check_parts_come_out(stock, meant, warnings)
    named = places_in(warnings, "come loose")
    event(f"named as loose: {bool(named)}")
    is_list_cut_short = any("more come loose" in warning for warning in warnings)
    outside = max(stock.without_tabs(), key=lambda piece: piece.envelope.area)
    removed = shapely.union_all(stock.through)
    for piece in stock.ever_loose():
        is_crumb = piece.buffer(-kerf / 2).is_empty
        if is_crumb and removed.contains(piece):
            continue
        assert is_list_cut_short or any(piece.distance(place) < 0.2 for place in named)
        could_be_held = piece.buffer(-1).distance(outside) < kerf + 1.2
        assert not could_be_held


@given(drawings())
def test_a_pen_draws_every_cut_once(drawing):
    meant, svg = drawing
    Path("in.svg").write_text(svg)
    plateplot.make(plateplot.Plot(file="in.svg", effort="quick", tolerance=0.01), "out.gcode", roomy("grbl-pen"))
    drawn = shapely.multilinestrings(list(map(line, pen_strokes("out.gcode"))))
    assert meant.lines.difference(drawn.buffer(SIZE)).is_empty
    assert drawn.difference(meant.lines.buffer(SIZE)).is_empty
    assert drawn.length < 1.002 * meant.lines.length + 0.1
