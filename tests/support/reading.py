"""Reads written files with none of the product's code, and measures what they hold. A stroke is an array of points."""

import cmath
import math
import re
from pathlib import Path

import numpy as np
import shapely


def arc_points(start, end, center, anticlockwise):
    sense = 1 if anticlockwise else -1
    sweep = sense * (sense * cmath.phase((end - center) / (start - center)) % math.tau or math.tau)
    count = math.ceil(abs(sweep) * math.sqrt(abs(start - center) / 0.0016)) + 1
    return [*(center + (start - center) * np.exp(1j * sweep * np.arange(1, count) / count)), end]


def grbl_moves(path):
    """Each move as (code, points, z before, z after, words), asserting GRBL's rules on every line."""
    at, z, fed = 0j, 0.0, False
    for line in Path(path).read_bytes().decode("ascii").split("\n"):
        assert not re.search(r"[!?~%\r]|\(.*\(", line), line
        code = re.sub(r"\(.*?\)| ", "", line)
        assert len(code) <= 79 and re.fullmatch(r"([GMXYZIJFSP]-?\d+(\.\d{1,3})?)*", code), line
        words = {letter: float(number) for letter, number in re.findall(r"([A-Z])([-\d.]+)", code)}
        assert words.get("G", 0) in (0, 1, 2, 3, 4, 17, 21, 90, 94) and words.get("M", 0) in (0, 2, 3, 4, 5), line
        fed |= "F" in words
        if words.get("G") not in (0, 1, 2, 3):
            yield None, np.array([at]), z, z, words
            continue
        assert fed or words["G"] == 0, line
        to, to_z = complex(words.get("X", at.real), words.get("Y", at.imag)), words.get("Z", z)
        points = [to]
        if words["G"] > 1:
            center = at + complex(words["I"], words["J"])
            assert "X" in words and abs(abs(to - center) - abs(at - center)) <= 0.005, line
            assert abs(cmath.phase((to - center) / (at - center))) > 5e-7, line
            points = arc_points(at, to, center, words["G"] == 3)
        yield (
            int(words["G"]),
            np.array([at, *points]),
            z,
            to_z,
            words | {"radius": abs(at - center)} if words["G"] > 1 else words,
        )
        at, z = to, to_z


def _gathered(moves):
    strokes, open_stroke = [], False
    for down, points in moves:
        if down:
            strokes += [] if open_stroke else [[points[:1]]]
            strokes[-1].append(points[1:])
        open_stroke = down
    return [np.concatenate(stroke) for stroke in strokes]


def pen_strokes(path):
    return _gathered((z < 0, points) for code, points, _, z, _ in grbl_moves(path) if code is not None)


def laser_strokes(path):
    return _gathered((code > 0, points) for code, points, *_ in grbl_moves(path) if code is not None)


def _pairs(points):
    return np.column_stack([np.real(points), np.imag(points)])


def distances(points, strokes):
    edges = np.concatenate([np.stack([_pairs(s[:-1]), _pairs(s[1:] + 1e-9)], axis=1) for s in strokes])
    tree = shapely.STRtree(shapely.linestrings(edges))
    return tree.query_nearest(shapely.points(_pairs(np.atleast_1d(points))), return_distance=True, all_matches=False)[1]


def probes(strokes, spacing=0.1):
    found = []
    for stroke in strokes:
        along = np.append(0, np.cumsum(np.abs(np.diff(stroke))))
        found += [stroke, np.interp(np.arange(0, along[-1], spacing), along, stroke)]
    return np.concatenate(found)


def farthest(these, those, spacing=0.1):
    return distances(probes(these, spacing), those).max()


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
    x, y, c = np.linalg.lstsq(np.column_stack([2 * _pairs(points), np.ones(len(points))]), np.abs(points) ** 2)[0]
    return complex(x, y), math.sqrt(c + x**2 + y**2)


def crossings(these, those):
    lines = [shapely.MultiLineString([_pairs(stroke) for stroke in strokes]) for strokes in (these, those)]
    return shapely.get_coordinates(lines[0].intersection(lines[1])) @ np.array([1, 1j])


def write_svg(path, strokes, width=200, height=150):
    """Strokes with y up, on a page in millimetres."""
    rows = (" ".join(f"{point.real!r},{height - point.imag!r}" for point in map(complex, stroke)) for stroke in strokes)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">'
    )
    Path(path).write_text(head + "".join(f'<polyline points="{row}"/>' for row in rows) + "</svg>")
    return path


def strokes_of(paths):
    """The product's own paths, by their ends and bulges."""
    strokes = []
    for start, end, bulge, first in zip(paths.start, paths.end, paths.bulge, paths.first):
        strokes += [[start]] * bool(first)
        center = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge) if abs(bulge) > 1e-7 else None
        strokes[-1] += [end] if center is None else arc_points(start, end, center, bulge > 0)
    return [np.array(stroke) for stroke in strokes]
