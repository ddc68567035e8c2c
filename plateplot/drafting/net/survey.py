"""A projection's own square grid, as on a survey's sheets."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.graduation import Division, graduated
from plateplot.drafting.scope.scope import Scope
from plateplot.drafting.sides import Side, survey_sides
from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.geometry.box import Box
from plateplot.geometry.fills import flanks
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import covers, enclosed, grown, inside
from plateplot.geometry.steps import multiples
from plateplot.lettering import notation
from plateplot.lettering.scales import least_gap
from plateplot.specs.earth import FOOT
from plateplot.sphere.chart import Chart
from plateplot.sphere.graticule import MOST_LINES

HEAVY_EVERY = 10
ON_THE_LIMIT = 1e-3
"""In mm. A line so near the limit is the sheet's own border."""


@dataclass(frozen=True)
class SurveyGrid:
    """Its figures are in metres, or in feet where the system is."""

    step: float
    symbol: str
    to_plate: Affine
    """From its figures to mm about the frame's centre."""

    @classmethod
    def of(cls, kilometres: float, scope: Scope, chart: Chart) -> Self:
        metres = 1000 * kilometres
        unit = scope.plane.grid_unit(metres)
        counting = scope.plane.counting
        east, north = scope.from_metres(unit * counting(np.array([1, 1j]))) - scope.from_metres.shift
        to_plate = Affine.with_axes(east, north).moved(scope.from_metres.shift).moved(times=chart.sphere_radius)
        if unit == 1:
            return cls(metres, "m", to_plate)
        return cls(round(metres / FOOT), "ft", to_plate)

    def draw(self, canvas: Canvas, chart: Chart, frame: Frame) -> None:
        """Draws the lines, of which every tenth is heavy."""
        box = Box.around(self.to_plate.inverse(np.array(Box(*frame.region(ON_THE_LIMIT).bounds).corners)))
        self._require_room(box, frame)
        world = frame.region(ON_THE_LIMIT)
        if chart.window is not None and not chart.fills_window:
            world &= grown(enclosed(chart.whole_edge()), ON_THE_LIMIT)
        every_line = inside(self._lines(box, self.step), world)
        if not len(every_line):
            raise InputError(f"no line of a grid of {self._spelt_step} crosses this plate: give a finer --grid")
        tenths = inside(self._lines(box, HEAVY_EVERY * self.step), world)
        off_the_border = tenths.where(covers(frame.region(-frame.line_width), tenths.midpoints()))
        canvas.draw("grid", every_line + flanks(off_the_border, frame.line_width), fine=True)

    def graduated(self, frame: Frame) -> Paths:
        """The frame, with a chequer for each square and ticks for its tenths."""
        division = Division(self.step, (self.step / 10, self.step / 5, self.step / 2), usual_chequer=self.step)
        return graduated(frame, self.sides(frame), {"meridians": division, "parallels": division})

    @property
    def _spelt_step(self) -> str:
        return notation.distance(self.step) if self.symbol == "m" else f"{self.step:g} ft"

    def sides(self, frame: Frame) -> list[Side]:
        return survey_sides(self.to_plate.inverse, frame)

    def _require_room(self, box: Box, frame: Frame) -> None:
        apart = self.step * math.sqrt(abs(self.to_plate.area))
        count = (box.width + box.height) / self.step
        if apart < least_gap(frame.line_width) or count > MOST_LINES:
            raise InputError(
                f"a grid of {self._spelt_step} has {count:,.0f} lines here, {apart:.2g} mm apart: "
                "give a coarser --grid, or show less with --scale or --bounds"
            )

    def _lines(self, box: Box, step: float) -> Paths:
        eastings = multiples(step, box.left, box.right)
        northings = 1j * multiples(step, box.bottom, box.top)
        starts = np.concatenate([eastings + 1j * box.bottom, northings + box.left])
        ends = np.concatenate([eastings + 1j * box.top, northings + box.right])
        return lines(self.to_plate(starts), self.to_plate(ends))
