"""One framed chart of the Earth, for geometry that counts its longitudes from Greenwich."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from plateplot.drafting.frames import Frame
from plateplot.earth.areas import region_on, shown_world
from plateplot.earth.images import images_on
from plateplot.earth.shapes import drawn, points_of, vectors_of
from plateplot.earth.surroundings import Surroundings
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Shapes
from plateplot.geometry.fills import hatch_spacing, shaded, water_lines
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, coordinates, inside, line_paths
from plateplot.geometry.rounding import rounded
from plateplot.specs.choices import FillPattern
from plateplot.specs.earth import EARTH_RADIUS_KM
from plateplot.specs.map import Map
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.vectors import about_pole

# The usual angles of hatching, in degrees: for land and the user's polygons, and for water.
SLANTED = 45
LEVEL = 0

# The usual spacing of a fill is so many mm and so many line widths together. These figures were chosen by eye.
WATER_LINE_SPACING_IN_MM = 0.2
WATER_LINE_SPACING_IN_LINES = 1.4
WATER_LINES = 4

LONGEST_CUT = 0.012
"""In degrees. It is about a third of the usual edge of the finest shipped lines."""
NOTICEABLE_CORNER = 0.45
LONGEST_CUT_ON_THE_PLATE = 5.4
"""Both are in mm. A longer cut would bring the corners at which the land was clipped into the frame."""
PARALLEL_STRETCH = 2.0
"""In mm on the equator. A parallel's direction is taken over so much to either side."""
PLACE_DECIMALS = 6
SCALE_OF_A_PLAN = 4.0
"""In mm for a km, which is 1:250,000."""


@dataclass(frozen=True, eq=False)
class View:
    """Its paths, points and regions are in their place on the plate."""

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

    @property
    def is_a_plan(self) -> bool:
        """Whether its scale is that of a town or a walk."""
        return self.mm_per_km >= SCALE_OF_A_PLAN

    @cached_property
    def world(self) -> Region:
        """The image of all that the chart shows."""
        return self._placed(shown_world(self.chart))

    @cached_property
    def surroundings(self) -> Surroundings:
        return Surroundings.of(self.chart, shown_world(self.chart))

    def _placed(self, shapes: Region | Shapes) -> Region:
        return shapely.transform(shapes, lambda pairs: pairs + coordinates(self.frame.center))

    def points(self, places: Points) -> tuple[Points, Indices]:
        """The images of those places that show, and which they are. Places are longitude + i·latitude."""
        vectors = vectors_of(places)
        shown = np.flatnonzero(self.chart.shows(vectors))
        return self.chart.project(vectors[shown]) + self.frame.center, shown

    def places(self, points: Points) -> Points:
        """The inverse of `points`."""
        return points_of(self.chart.unproject(points - self.frame.center))

    def locate(self, point: complex) -> dict[str, float]:
        """For the report."""
        place = complex(self.places(np.asarray(point)))
        return {"latitude": round(place.imag, PLACE_DECIMALS), "longitude": round(place.real, PLACE_DECIMALS)}

    def eastward(self, points: Points) -> tuple[Points, Floats]:
        """The unit heading of the parallel through each point, and its curvature. It is level at a seam."""
        places = self.places(points)
        step = PARALLEL_STRETCH / self.mm_per_degree
        with np.errstate(invalid="ignore"):
            before, after = (
                self.chart.project(vectors_of(places + side * step)) + self.frame.center for side in (-1, 1)
            )
            is_smooth = np.abs(before + after - 2 * points) < np.abs(after - before) / 2
        before = np.where(is_smooth, before, points - 1)
        after = np.where(is_smooth, after, points + 1)
        headings = unit(after - before)
        curvatures = 2 * np.angle((after - points) * (points - before).conjugate()) / np.abs(after - before)
        return headings, np.where(headings.real < 0, -curvatures, curvatures)

    def is_near(self, shapes: Shapes) -> Mask:
        """False only for those that cannot show."""
        return self.surroundings.meets(shapes)

    def images(self, shapes: Shapes, tolerance: float, smooth: bool = False) -> tuple[Shapes, Indices]:
        """Those of the shapes' single parts that may show, true to the tolerance in mm, and the shape that each is of.

        They may run on beyond the frame. Shipped ones may be made `smooth`, at a scale that shows their corners.
        """
        near = np.flatnonzero(self.is_near(shapes))
        parts, owner = self.surroundings.clipped(shapes[near], tolerance / self.mm_per_degree)
        if smooth and self.mm_per_degree * LONGEST_CUT > NOTICEABLE_CORNER:
            parts, of_part = shapely.get_parts(parts, return_index=True)
            parts = rounded(parts, min(LONGEST_CUT, LONGEST_CUT_ON_THE_PLATE / self.mm_per_degree))
            owner = owner[of_part]
        return self._placed(images_on(self.chart, parts)), near[owner]

    def lines_of(self, images: Shapes) -> Paths:
        """As much of the images of lines as shows."""
        return inside(line_paths(images), self.world)

    def lines(self, lines: Paths) -> Paths:
        """The images of lines that are given in longitude and latitude."""
        return drawn(lines, self.chart).moved(self.frame.center)

    def circles(self, circles: list[Circle]) -> Paths:
        return self.chart.circles(circles).moved(self.frame.center)

    def region(self, polygons: Shapes) -> Region:
        """The image of polygons that are given in longitude and latitude."""
        return self._placed(region_on(self.chart, polygons))

    def filled(self, region: Region, fill: FillPattern, usual_angle: float) -> Paths:
        """The lines that fill a region. The spec's spacing and angle go before the usual ones."""
        if fill == "none" or region.is_empty:
            return NOTHING
        if fill == "water-lines":
            return self._water_lines(region)
        return self._hatching(region, usual_angle, crossed=fill == "cross-hatch")

    def _water_lines(self, water: Region) -> Paths:
        usual_spacing = WATER_LINE_SPACING_IN_MM + WATER_LINE_SPACING_IN_LINES * self.frame.line_width
        shore = self.world.difference(water)
        return water_lines(shore, water, self.spec.fill_spacing or usual_spacing, WATER_LINES)

    def _hatching(self, region: Region, usual_angle: float, crossed: bool) -> Paths:
        line_width = self.frame.line_width
        angle = usual_angle if self.spec.fill_angle is None else self.spec.fill_angle
        spacing = self.spec.fill_spacing or hatch_spacing(line_width, crossed)
        return shaded(region, spacing, angle, crossed, line_width)
