"""Reads written files with none of the product's code, and measures what they hold.

A point is x + iy in mm, and a stroke is an array of points.
"""

import cmath
import math
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

ARC_SAG = 0.0002
"""In mm: the most by which the chords that stand for an arc leave it."""
FLATTEST_BULGE = 1e-7
"""An edge with less bulge is read as a line."""

# What GRBL accepts, of the words that the product writes.
LONGEST_LINE = 79
G_CODES = {0, 1, 2, 3, 4, 17, 21, 90, 94}
M_CODES = {0, 2, 3, 4, 5}
RADIUS_MISMATCH = 0.005
"""In mm: how much the distances from an arc's centre to its two ends may differ."""
GRBL_SAG = 0.002
"""In mm: $12, as GRBL is shipped."""
LEAST_SWEEP = 5e-7
"""In radians. GRBL takes an arc of less for a whole circle."""
FORBIDDEN = re.compile(r"[!?~%\r]|\(.*\(")
"""Characters that act at once, wherever they stand, and a second comment."""
COMMENT = re.compile(r"\(.*?\)")
BLOCK = re.compile(r"(?:[GMXYZIJFSP]-?\d+(?:\.\d{1,3})?)*")
WORD = re.compile(r"([A-Z])([-\d.]+)")

RAPID, LINE, CLOCKWISE, ANTICLOCKWISE = range(4)

FEW_POINTS = 8
"""So many points are measured against every edge, which is quicker than building a tree."""
SAMPLES_TRIED = 6


class Move(NamedTuple):
    code: int | None
    """The number of the G word, or None for a line that moves nothing."""
    points: np.ndarray
    z_before: float
    z_after: float
    words: dict[str, float]
    """The line's words by letter, and "radius" for an arc."""


def arc_points(start, end, center, anticlockwise):
    """A list of points along an arc, without its start. Ends that coincide make a whole circle."""
    sense = 1 if anticlockwise else -1
    angle = sense * cmath.phase((end - center) / (start - center)) % math.tau
    sweep = sense * (angle or math.tau)
    count = math.ceil(abs(sweep) * math.sqrt(abs(start - center) / (8 * ARC_SAG))) + 1
    step = 1j * sweep / count
    spoke = start - center
    points = [center + spoke * cmath.exp(step * number) for number in range(1, count)]
    return [*points, end]


def grbl_chords(start, end, center, anticlockwise, sag=GRBL_SAG):
    """The ends of the chords that GRBL makes of an arc. It rounds their count down (mc_arc in motion_control.c)."""
    sense = 1 if anticlockwise else -1
    angle = sense * cmath.phase((end - center) / (start - center)) % math.tau
    radius = abs(start - center)
    count = math.floor(angle * radius / 2 / math.sqrt(sag * (2 * radius - sag)))
    return [*(center + (start - center) * cmath.exp(1j * sense * angle * n / count) for n in range(1, count)), end]


def _checked_words(line):
    assert not FORBIDDEN.search(line), line
    block = COMMENT.sub("", line).replace(" ", "")
    assert len(block) <= LONGEST_LINE, line
    assert BLOCK.fullmatch(block), line
    words = {letter: float(number) for letter, number in WORD.findall(block)}
    assert words.get("G", 0) in G_CODES, line
    assert words.get("M", 0) in M_CODES, line
    return words


def grbl_moves(path, sag=GRBL_SAG):
    """A Move for each line, asserting GRBL's rules on every one. Arcs are the chords that it makes with this $12."""
    at = 0j
    z = 0.0
    has_feed = False
    for line in Path(path).read_bytes().decode("ascii").split("\n"):
        words = _checked_words(line)
        if "F" in words:
            has_feed = True
        code = words.get("G")
        if code not in (RAPID, LINE, CLOCKWISE, ANTICLOCKWISE):
            yield Move(None, np.array([at]), z, z, words)
            continue
        assert has_feed or code == RAPID, line
        to = complex(words.get("X", at.real), words.get("Y", at.imag))
        to_z = words.get("Z", z)
        points = [to]
        if code in (CLOCKWISE, ANTICLOCKWISE):
            center = at + complex(words["I"], words["J"])
            words["radius"] = abs(at - center)
            assert "X" in words, line
            assert abs(abs(to - center) - words["radius"]) <= RADIUS_MISMATCH, line
            assert abs(cmath.phase((to - center) / (at - center))) > LEAST_SWEEP, line
            points = grbl_chords(at, to, center, code == ANTICLOCKWISE, sag)
        yield Move(int(code), np.array([at, *points]), z, to_z, words)
        at = to
        z = to_z


def _gathered(moves):
    """Strokes from pairs of whether the tool marks, and the points through which it moves."""
    strokes = []
    was_marking = False
    for marking, points in moves:
        if marking and was_marking:
            strokes[-1].append(points[1:])
        elif marking:
            strokes.append([points])
        was_marking = marking
    return [np.concatenate(stroke) for stroke in strokes]


def pen_strokes(path, sag=GRBL_SAG):
    return _gathered((move.z_after < 0, move.points) for move in grbl_moves(path, sag) if move.code is not None)


def laser_strokes(path):
    return _gathered((move.code != RAPID, move.points) for move in grbl_moves(path) if move.code is not None)


def _pairs(points):
    return np.column_stack([np.real(points), np.imag(points)])


class _Edges:
    """The straight edges of some strokes, to measure distances from."""

    def __init__(self, strokes):
        self.start = np.concatenate([stroke[:-1] for stroke in strokes]).astype(complex)
        # The nudge gives even a dot a length and a direction.
        self.end = np.concatenate([stroke[1:] for stroke in strokes]).astype(complex) + 1e-9
        self.length = np.abs(self.end - self.start)
        self.turn_to_x_axis = np.exp(-1j * np.angle(self.end - self.start))

    def distance(self, point, edge):
        local = (point - self.start[edge]) * self.turn_to_x_axis[edge]
        return np.abs(local - np.clip(local.real, 0, self.length[edge]))

    def exact_distances(self, points):
        if len(points) <= FEW_POINTS:
            return self.distance(points[:, None], slice(None)).min(axis=1)
        lines = shapely.linestrings(np.stack([_pairs(self.start), _pairs(self.end)], axis=1))
        tree = shapely.STRtree(lines)
        _, found = tree.query_nearest(shapely.points(_pairs(points)), return_distance=True, all_matches=False)
        return found

    def upper_bounds(self, points):
        """A bound on each point's distance from the edges, and whether the bound is proved to be the distance.

        Each edge is sampled at both ends and at most `spacing` apart, and a point is measured against the edges of
        its nearest samples. By Pythagoras an edge at the distance d has a sample within hypot(d, spacing / 2). So if
        the last sample tried is farther off than that, no nearer edge can have been missed.
        """
        spacing = max(self.length.sum() / (len(points) + len(self.length)), 1e-6)
        counts = np.ceil(self.length / spacing).astype(int) + 1
        edge = np.repeat(np.arange(len(counts)), counts)
        step = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
        samples = self.start[edge] + (self.end - self.start)[edge] * step / np.maximum(counts - 1, 1)[edge]
        tree = KDTree(_pairs(samples), balanced_tree=False)
        to_sample, sample = tree.query(_pairs(points), range(1, min(SAMPLES_TRIED, len(samples)) + 1))
        bound = self.distance(points[:, None], edge[sample]).min(axis=1)
        return bound, to_sample[:, -1] > np.hypot(bound, spacing / 2)


def distances(points, strokes):
    """The distance of each point from the nearest stroke."""
    points = np.atleast_1d(points)
    edges = _Edges(strokes)
    if len(points) <= FEW_POINTS:
        return edges.exact_distances(points)
    found, proved = edges.upper_bounds(points)
    found[~proved] = edges.exact_distances(points[~proved])
    return found


def probes(strokes, spacing=0.1):
    """The vertices of the strokes, and points along them this far apart."""
    found = []
    for stroke in strokes:
        along = np.zeros(len(stroke))
        np.cumsum(np.abs(np.diff(stroke)), out=along[1:])
        found.append(stroke)
        found.append(np.interp(np.arange(0, along[-1], spacing), along, stroke))
    return np.concatenate(found)


def farthest(these, those, spacing=0.1):
    """How far these strokes get from those."""
    points = probes(these, spacing)
    edges = _Edges(those)
    bound, proved = edges.upper_bounds(points)
    greatest = bound[proved].max(initial=0)
    may_be_farther = bound > greatest
    return edges.exact_distances(points[may_be_farther]).max(initial=greatest)


def apart(these, those, spacing=0.1):
    """Hausdorff's distance."""
    return max(farthest(these, those, spacing), farthest(those, these, spacing))


def length(strokes):
    return sum(np.abs(np.diff(stroke)).sum() for stroke in strokes)


def polygon(stroke):
    return shapely.Polygon(_pairs(stroke))


def material(loops):
    """The largest loop less all the others."""
    largest, *others = sorted(map(polygon, loops), key=lambda each: -each.area)
    return largest.difference(shapely.union_all(others))


def fitted_circle(points):
    """The centre and radius, by least squares on |p|² = 2 p·centre + radius² - |centre|²."""
    terms = np.column_stack([2 * _pairs(points), np.ones(len(points))])
    (x, y, constant), *_ = np.linalg.lstsq(terms, np.abs(points) ** 2)
    return complex(x, y), math.sqrt(constant + x**2 + y**2)


def _lines(strokes):
    return shapely.MultiLineString([_pairs(stroke) for stroke in strokes])


def crossings(these, those):
    """The points at which these strokes meet those."""
    return shapely.get_coordinates(_lines(these).intersection(_lines(those))) @ np.array([1, 1j])


def write_svg(path, strokes, width=200, height=150):
    """Strokes with y up, on a page in millimetres."""
    page = f'width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}"'
    text = f'<svg xmlns="http://www.w3.org/2000/svg" {page}>'
    for stroke in strokes:
        points = " ".join(f"{point.real!r},{height - point.imag!r}" for point in map(complex, stroke))
        text += f'<polyline points="{points}"/>'
    Path(path).write_text(text + "</svg>")
    return path


def strokes_of(paths):
    """The product's own paths, by their ends and bulges."""
    strokes = []
    edges = zip(paths.start.tolist(), paths.end.tolist(), paths.bulge.tolist(), paths.first.tolist())
    for start, end, bulge, first in edges:
        if first:
            strokes.append([start])
        if abs(bulge) > FLATTEST_BULGE:
            center = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
            strokes[-1] += arc_points(start, end, center, bulge > 0)
        else:
            strokes[-1].append(end)
    return [np.array(stroke) for stroke in strokes]
