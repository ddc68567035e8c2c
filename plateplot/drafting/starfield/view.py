"""A chart of the sky as all its parts see it. The proportions were chosen by eye."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.labels.spots import Lie, level
from plateplot.geometry.arrays import Mask, Points, Vectors
from plateplot.geometry.regions import Region, covers
from plateplot.sky.time import precession
from plateplot.specs.choices import Language
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import latitude_longitude

# The lettering grows more slowly than the field: its height is HEIGHT_FACTOR * radius ** HEIGHT_GROWTH, in mm.
HEIGHT_FACTOR = 0.125
HEIGHT_GROWTH = 0.56
CRAMPED_DEGREES_A_HEIGHT = 2.8


@dataclass(frozen=True, eq=False)
class View:
    canvas: Canvas
    chart: Chart
    """It takes directions on the equator and equinox of the date."""
    field: Region
    """Stars and names stand only here."""
    days: float
    """The date, in days since J2000."""
    language: Language | None
    lie: Lie = level
    """Of the lettering. On a plate that turns it follows the parallels."""

    @property
    def line_width(self) -> float:
        return self.canvas.sheet.line_width

    @cached_property
    def radius(self) -> float:
        """Of a circle as large as the field, in mm."""
        return math.sqrt(self.field.area / math.pi)

    @cached_property
    def height(self) -> float:
        """Of the name of a star, in mm. All other lettering and the signs are measured by it."""
        return self.canvas.sheet.height(HEIGHT_FACTOR * self.radius**HEIGHT_GROWTH)

    @cached_property
    def degrees_a_height(self) -> float:
        """How much of the sky that lettering covers, on the mean. It tells how much the chart can hold."""
        radius_of_equal_area = math.degrees(2 * math.sin(math.radians(self.chart.extent) / 2))
        return self.height * radius_of_equal_area / self.radius

    @property
    def is_cramped(self) -> bool:
        """Whether the lettering is so large for the sky that naming every bright star would bury it in leaders."""
        return self.degrees_a_height > CRAMPED_DEGREES_A_HEIGHT

    @cached_property
    def chart_of_j2000(self) -> Chart:
        """The same chart, for directions on the equator and equinox of J2000."""
        return self.chart.turned(precession(self.days))

    def shows(self, directions: Vectors) -> Mask:
        return self.chart.shows(directions) & covers(self.field, self.chart.project(directions))

    def sky_at(self, points: Points) -> tuple[Mask, Vectors]:
        """Which points lie in the field and on the map, which may not fill it; and their directions of J2000."""
        is_sky = covers(self.field, points)
        directions = self.chart_of_j2000.unproject(points[is_sky])
        is_known = np.isfinite(directions).all(axis=1)
        is_sky[is_sky] = is_known
        return is_sky, directions[is_known]

    def locate(self, point: complex) -> dict[str, float]:
        """Its place at J2000, as the report lists it."""
        dec, ra = map(float, latitude_longitude(self.chart_of_j2000.unproject(np.asarray(point))))
        return {"ra": ra % 360, "dec": dec}
