"""The stock that a written program leaves, found by sweeping the tool along it, with none of the product's code."""

import re
from itertools import groupby
from pathlib import Path

import numpy as np
import shapely

import plateplot
from tests.support.running import run

CHIP = 0.25
"""In mm. What is nowhere thicker than this is swarf."""
NECK = 0.1
"""In mm. A thinner neck holds nothing."""


def line(points):
    return shapely.LineString(np.column_stack([np.real(points), np.imag(points)]))


def pieces_of(region):
    return [piece for piece in shapely.get_parts(region) if piece.area]


def places_in(warnings, words):
    """The points that are named by the warnings that hold these words."""
    text = " ".join(warning for warning in warnings if words in warning)
    return [shapely.Point(float(x), float(y)) for x, y in re.findall(r"X (-?\d+\.\d), Y (-?\d+\.\d)", text)]


class Stock:
    """For a file that holds nothing but cuts."""

    def __init__(self, path, profile):
        machine = plateplot.load_machine(profile)
        self.kerf = machine.cut.kerf
        steps = run(Path(path).read_text(), machine)
        self.bottom = min(step.z for step in steps if step.marks) if machine.has_depth else None
        self.strokes = [list(stroke) for in_stock, stroke in groupby(steps, self._is_in_stock) if in_stock]
        self.grooves = self._swept([step for stroke in self.strokes for step in stroke])
        """All that is cut to any depth."""
        self.through = [self._swept([step for step in stroke if step.z == self.bottom]) for stroke in self.strokes]
        """What each stroke cuts right through."""
        self.sheet = self.grooves.buffer(10).envelope

    @staticmethod
    def _is_in_stock(step):
        return step.marks and not step.rapid

    def _swept(self, steps):
        moves = {tuple(step.points) for step in steps}
        ways = shapely.simplify([line(move) for move in moves], 0.001)
        return shapely.union_all(shapely.buffer(ways, self.kerf / 2, quad_segs=16))

    def tabs(self):
        """The stock that is left in the grooves."""
        return pieces_of(self.grooves.difference(shapely.union_all(self.through)).buffer(-0.02))

    def without_tabs(self):
        return pieces_of(self.sheet.difference(self.grooves))

    def loose_after_each_stroke(self, neck=NECK):
        """Lists of the pieces that are no longer joined to the stock outside. Each lacks half a neck all round."""
        left = self.sheet.buffer(-neck / 2)
        for cut in self.through:
            left = left.difference(cut.buffer(neck / 2, quad_segs=4))
            inner = [piece for piece in pieces_of(left) if piece.distance(self.sheet.exterior) > neck]
            yield [piece for piece in inner if not piece.buffer((neck - CHIP) / 2).is_empty]

    def ever_loose(self):
        return [piece for pieces in self.loose_after_each_stroke() for piece in pieces]
