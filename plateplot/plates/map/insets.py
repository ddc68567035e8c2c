"""Small maps of a country's outlying parts. Lengths are in units of the least lettering, and were chosen by eye."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plateplot.drafting.canvas import Canvas, depth_of
from plateplot.drafting.frames import RectangularFrame
from plateplot.earth.shapes import vectors_of
from plateplot.earth.territory import Outlier
from plateplot.geometry.box import Box
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import Region, box_region
from plateplot.geometry.shapes import rectangle
from plateplot.lettering import notation
from plateplot.lettering.text import Text
from plateplot.plates.map.scales import LARGEST_SCALE, round_scales_from
from plateplot.plates.map.style import Style
from plateplot.plates.map.subject import vertices_of
from plateplot.plates.map.view import View
from plateplot.specs.earth import EARTH_RADIUS_M
from plateplot.specs.map import Map
from plateplot.sphere.caps import enclosing_cap
from plateplot.sphere.catalogue import projection_named
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import latitude_longitude, local_axes

MARGIN = 3.2
TITLE = 1.25
TITLE_TRACKING = 0.15
UNDER_THE_TITLE = 0.5
BETWEEN_RULES = 0.5
SHORTEST_LAND = 9
"""Its longer side. Less is enlarged."""
LONGEST_SHARE = 0.32
LARGEST_SHARE = 0.055
"""Of the main map's width or height, and of its area."""
NEARLY_THE_SAME = 1.15
"""It is rather that much larger than at a scale of its own."""
EXTENT = 60
"""In degrees, which is more than any inset reaches."""


@dataclass(frozen=True, eq=False)
class Inset:
    outlier: Outlier
    style: Style
    main_frame: Box
    main_scale: float
    """The N of 1:N."""

    @cached_property
    def center(self) -> tuple[float, float]:
        """Where the middle of the box round its land lies, as latitude and longitude."""
        vectors = vectors_of(vertices_of(self.outlier.polygons))
        middle, _ = enclosing_cap(vectors[:: max(1, len(vectors) // 300)])
        chart = _chart_about(tuple(map(float, latitude_longitude(middle))), 1)
        latitude, longitude = latitude_longitude(chart.unproject(np.asarray(Box.around(chart.project(vectors)).center)))
        return float(latitude), float(longitude)

    @cached_property
    def _land_in_metres(self) -> Box:
        return Box.around(_chart_about(self.center, 1).project(vectors_of(vertices_of(self.outlier.polygons))))

    @cached_property
    def scale(self) -> float:
        """The main map's, unless the land would be too large or too small in it."""
        land = self._land_in_metres
        frame = self.main_frame
        across = land.width / frame.width
        up = land.height / frame.height
        to_fit = 1000 * max(across / LONGEST_SHARE, up / LONGEST_SHARE, (across * up / LARGEST_SHARE) ** 0.5)
        to_be_seen = 1000 * max(land.width, land.height) / (SHORTEST_LAND * self.style.unit)
        wished = max(min(self.main_scale, to_be_seen), to_fit, LARGEST_SCALE)
        is_near_enough = 1 <= wished / self.main_scale < NEARLY_THE_SAME
        return self.main_scale if is_near_enough else round_scales_from(wished)[0]

    @cached_property
    def _heading(self) -> list[Text]:
        name = self.outlier.names[self.style.language].upper()
        unit = self.style.unit
        return [Text(name, TITLE * unit, TITLE_TRACKING), Text(notation.scale(self.scale), unit)]

    @property
    def _heading_depth(self) -> float:
        return depth_of(self._heading) + UNDER_THE_TITLE * self.style.unit

    @property
    def size(self) -> complex:
        """Its width and height, in mm."""
        land = self._land_in_metres
        margins = 2 * MARGIN * self.style.unit
        width = max(1000 * land.width / self.scale + margins, max(row.width for row in self._heading) + margins / 2)
        return complex(width, 1000 * land.height / self.scale + margins + self._heading_depth)

    def view_in(self, box: Box, spec: Map) -> View:
        """Of the part of its box that lies below the heading."""
        inner = box.grown(-BETWEEN_RULES * self.style.unit)
        height = inner.height - self._heading_depth
        middle = complex(inner.center.real, inner.bottom + height / 2)
        frame = RectangularFrame(inner.width / 2, height / 2, self.style.line_width, middle)
        window = box_region(Box.about(0, inner.width, height))
        return View(spec, _chart_about(self.center, 1000 / self.scale, window), frame, is_whole=False)

    def draw_frame(self, canvas: Canvas, box: Box) -> None:
        inner = box.grown(-BETWEEN_RULES * self.style.unit)
        under_the_heading = inner.top - self._heading_depth
        rule = lines(complex(inner.left, under_the_heading), complex(inner.right, under_the_heading))
        canvas.draw("frame", rectangle(box) + rectangle(inner) + rule, breaks=False)
        top = complex(inner.center.real, inner.top - UNDER_THE_TITLE / 2 * self.style.unit)
        canvas.write_rows("title", self._heading, top)


def _chart_about(center: tuple[float, ...], mm_per_metre: float, window: Region | None = None) -> Chart:
    unit_chart = Chart(projection_named("equal-area"), local_axes(*center), 1.0, EXTENT, window=window)
    return replace(unit_chart, sphere_radius=EARTH_RADIUS_M * mm_per_metre / unit_chart.central_scale)
