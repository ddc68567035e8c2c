"""Measures of an atlas page, taken from its written G-code."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import cKDTree

import plateplot
from plateplot.earth import atlas
from tests.support.plates import profile
from tests.support.reading import pen_strokes

PEN = 0.3
PITCH = 0.05


class Page(NamedTuple):
    strokes: dict
    """By layer, in machine coordinates."""
    facts: dict
    report: plateplot.Report

    def labels(self, kind=None):
        return [label for label in self.facts["labels"] if kind in (None, label["kind"])]

    def texts(self, kind=None):
        return [label["text"] for label in self.labels(kind)]


def page(name, layers="coast,labels", **options):
    """Only these layers, each with a pen and so a file of its own."""
    names = layers.split(",")
    pens = [(layer, number) for number, layer in enumerate(names, 1)]
    spec = plateplot.Map(name=name, layers=names, pen=pens, effort="quick", **options)
    for older in Path().glob("page*.gcode"):
        older.unlink()
    report = plateplot.make(spec, "page.gcode", profile('tool_change = "files"', name="pen.toml"))
    strokes = {layer: [] for layer in names}
    for file in report.files:
        pen = int(Path(file.path).stem.rpartition("pen")[2]) if len(report.files) > 1 else 1
        strokes[names[pen - 1]] = pen_strokes(file.path)
    return Page(strokes, report.facts, report)


def share_on_other_ink(strokes):
    """Of the strokes' length: how much lies within a pen's width of a stretch that is not just its own continuation."""
    points = []
    along = []
    owner = []
    round_trip = []
    for number, stroke in enumerate(strokes):
        travelled = np.append(0, np.cumsum(np.abs(np.diff(stroke))))
        steps = np.arange(PITCH / 2, travelled[-1], PITCH)
        points.append(np.interp(steps, travelled, stroke))
        along.append(steps)
        owner.append(np.full(len(steps), number))
        round_trip.append(travelled[-1] if abs(stroke[0] - stroke[-1]) < PEN else np.inf)
    points, along, owner = map(np.concatenate, (points, along, owner))
    one, other = cKDTree(np.column_stack([points.real, points.imag])).query_pairs(PEN, output_type="ndarray").T
    apart = np.abs(along[one] - along[other])
    apart = np.minimum(apart, np.array(round_trip)[owner[one]] - apart)
    is_other_ink = (owner[one] != owner[other]) | (apart > 3 * PEN)
    return len(np.unique([one[is_other_ink], other[is_other_ink]])) / len(points)


@cache
def true_land():
    land = shapely.multipolygons(atlas.shapes("10m", "land"))
    shapely.prepare(land)
    return land


def country_at(label):
    """The key of the country that a label's middle lies in, or all but lies in."""
    every = atlas.countries("10m")
    point = shapely.Point(label["longitude"], label["latitude"])
    return set(every.names[shapely.STRtree(every.shapes).query(point, "dwithin", 0.02)])
