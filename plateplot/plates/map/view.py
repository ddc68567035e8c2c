"""One framed chart of the Earth, for geometry that counts its longitudes from Greenwich."""

import math
from dataclasses import dataclass
from functools import cached_property

from plateplot.drafting.frames import Frame
from plateplot.earth.areas import region_on, shown_world
from plateplot.earth.shapes import drawn
from plateplot.geometry.arrays import Shapes
from plateplot.geometry.fills import hatching, water_lines
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region
from plateplot.specs.choices import FillPattern
from plateplot.specs.earth import EARTH_RADIUS_KM
from plateplot.specs.net import Map
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.vectors import about_pole

# The usual angles of hatching, in degrees: for land and the user's polygons, and for water.
SLANTED = 45
LEVEL = 0

# The usual spacing of a fill is so many mm and so many line widths together. These figures were chosen by eye.
WATER_LINE_SPACING_IN_MM = 0.2
WATER_LINE_SPACING_IN_LINES = 1.4
HATCH_SPACING_IN_MM = 0.35
HATCH_SPACING_IN_LINES = 2.5
CROSS_HATCH_WIDENING = 1.5
WATER_LINES = 4


@dataclass(frozen=True, eq=False)
class View:
    """Its paths are in their place on the plate. Its regions are about the frame's centre."""

    spec: Map
    chart: Chart
    frame: Frame
    is_whole: bool
    """Whether it is of the whole world, in its outline."""

    @classmethod
    def of(cls, spec: Map, chart: Chart, frame: Frame, is_whole: bool) -> "View":
        """The view through a chart that counts its longitudes from the spec's prime meridian."""
        return cls(spec, chart.turned(about_pole(-spec.prime_meridian)), frame, is_whole)

    @property
    def mm_per_degree(self) -> float:
        """The scale at the centre."""
        return math.radians(self.chart.central_scale)

    @property
    def mm_per_km(self) -> float:
        """The scale at the centre."""
        return self.chart.central_scale / EARTH_RADIUS_KM

    @cached_property
    def world(self) -> Region:
        """The image of all that the chart shows."""
        return shown_world(self.chart)

    def lines(self, lines: Paths) -> Paths:
        """The images of lines that are given in longitude and latitude."""
        return drawn(lines, self.chart).moved(self.frame.center)

    def circles(self, circles: list[Circle]) -> Paths:
        return self.chart.circles(circles).moved(self.frame.center)

    def region(self, polygons: Shapes) -> Region:
        """The image of polygons that are given in longitude and latitude."""
        return region_on(self.chart, polygons)

    def filled(self, region: Region, fill: FillPattern, usual_angle: float) -> Paths:
        """The lines that fill a region. The spec's spacing and angle go before the usual ones."""
        if fill == "none" or region.is_empty:
            return NOTHING
        if fill == "water-lines":
            return self._water_lines(region).moved(self.frame.center)
        return self._hatching(region, usual_angle, crossed=fill == "cross-hatch").moved(self.frame.center)

    def _water_lines(self, water: Region) -> Paths:
        usual_spacing = WATER_LINE_SPACING_IN_MM + WATER_LINE_SPACING_IN_LINES * self.frame.line_width
        shore = self.world.difference(water)
        return water_lines(shore, water, self.spec.fill_spacing or usual_spacing, WATER_LINES)

    def _hatching(self, region: Region, usual_angle: float, crossed: bool) -> Paths:
        """Without the strokes that are shorter than the line is wide."""
        line_width = self.frame.line_width
        angle = usual_angle if self.spec.fill_angle is None else self.spec.fill_angle
        angles = [angle]
        usual_spacing = HATCH_SPACING_IN_MM + HATCH_SPACING_IN_LINES * line_width
        if crossed:
            angles.append(angle + 90)
            usual_spacing *= CROSS_HATCH_WIDENING
        spacing = self.spec.fill_spacing or usual_spacing
        strokes = Paths.joined(hatching(region, spacing, each) for each in angles)
        return strokes.where(strokes.lengths > line_width)
