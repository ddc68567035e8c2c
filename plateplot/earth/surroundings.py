"""The part of the flat map of longitude and latitude that a chart shows, so that only shapes near it are projected."""

from dataclasses import dataclass

import numpy as np
import shapely

from plateplot.earth.shapes import points_of
from plateplot.geometry.arrays import Floats, Indices, Mask, Shapes
from plateplot.geometry.box import Box
from plateplot.geometry.regions import Region, boundary
from plateplot.sphere.chart import Chart
from plateplot.sphere.distortion import BESIDE_THE_POLES

WHOLE_MAP = Box(-180, -90, 180, 90)
WIDEST_EXTENT = 85
"""In degrees. A wider chart may show anything."""
PROBES = 400
MARGIN = 0.03
"""As a share of the span. It takes in what lies between the probes."""
LONGEST_EDGE = 90
"""In degrees. One of over 180° would be drawn the short way round."""
LEAST_GAP = 60
"""In degrees of longitude. A chart that leaves out no more is taken to go right round."""


@dataclass(frozen=True)
class Surroundings:
    boxes: tuple[Box, ...]
    """In degrees: one, or one on either side of 180°."""

    @classmethod
    def of(cls, chart: Chart, world: Region) -> "Surroundings":
        """`world` is the image of all that the chart shows. Only at a pole can its rim fail to bound its latitudes."""
        rim = boundary(world.segmentize(world.length / PROBES)).start
        places = points_of(chart.unproject(rim))
        if chart.extent > WIDEST_EXTENT or not np.isfinite(places).all():
            return cls((WHOLE_MAP,))
        shows_south, shows_north = map(np.any, np.split(chart.shows(BESIDE_THE_POLES), 2))
        south = -90 if shows_south else places.imag.min()
        north = 90 if shows_north else places.imag.max()
        west, east = span_of(places.real)
        margin = MARGIN * max(north - south, east - west)
        box = Box(west, south, east, north).grown(margin)
        if shows_north or shows_south or box.width > 360 - LEAST_GAP:
            return cls((Box(-180, box.bottom, 180, box.top),))
        laps = [box.moved(360 * lap) for lap in (-1, 0, 1)]
        return cls(tuple(lap for lap in laps if lap.right > -180 and lap.left < 180))

    def meets(self, shapes: Shapes) -> Mask:
        """True for each shape whose bounds reach in here."""
        west, south, east, north = shapely.bounds(shapes).T
        meeting = [
            (west < box.right) & (east > box.left) & (south < box.top) & (north > box.bottom) for box in self.boxes
        ]
        return np.asarray(np.any(meeting, axis=0))

    def clipped(self, shapes: Shapes, tolerance: float) -> tuple[Shapes, Indices]:
        """Their single parts that lie here, simplified by so many degrees, and the shape that each is of."""
        pieces = []
        owners = []
        for box in self.boxes:
            cut = shapes if box == WHOLE_MAP else shapely.clip_by_rect(shapes, box.left, box.bottom, box.right, box.top)
            parts, owner = shapely.get_parts(cut, return_index=True)
            has_length = shapely.length(parts) > 0
            pieces.append(parts[has_length])
            owners.append(owner[has_length])
        parts = np.concatenate(pieces)
        simple = shapely.simplify(parts, tolerance, preserve_topology=False)
        is_intact = shapely.get_type_id(simple) == shapely.get_type_id(parts)
        # A shape that the tolerance would wipe out or take apart stays as it is.
        simple = np.where(is_intact & (shapely.length(simple) > 0), simple, parts)
        return shapely.segmentize(simple, LONGEST_EDGE), np.concatenate(owners)


def span_of(longitudes: Floats) -> tuple[float, float]:
    """The west and east of the least span that holds them all. The east may lie beyond 180°."""
    ascending = np.sort(longitudes)
    gaps = np.diff(ascending, append=ascending[0] + 360)
    widest = int(np.argmax(gaps))
    west = float(ascending[(widest + 1) % len(ascending)])
    return west, west + 360 - float(gaps[widest])
