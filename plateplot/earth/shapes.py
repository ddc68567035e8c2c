"""Lines and polygons in longitude and latitude, held as complex numbers: longitude + i·latitude."""

import numpy as np
import shapely
from shapely.affinity import translate

from plateplot.geometry.arrays import Array, spread
from plateplot.geometry.paths import Paths, polylines
from plateplot.geometry.regions import Region, polygon, polygons_of
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import along_great_circle, latitude_longitude, separation, vector, wrapped

SEAM = 1e-3
POLE = 89.99
WORLD = shapely.box(-180, -90, 180, 90)


def vectors_of(points: Array) -> Array:
    return vector(points.imag, points.real)


def points_of(vectors: Array) -> Array:
    latitude, longitude = latitude_longitude(vectors)
    return longitude + 1j * latitude


def _on_seam(lines: Paths) -> Array:
    return (np.abs(lines.start.real % 360 - 180) < SEAM) & (np.abs(lines.end.real % 360 - 180) < SEAM)


def steps(lines: Paths) -> Array:
    """Each edge's change of position. It takes the short way round, unless it is the side of a box round the world."""
    step = lines.end - lines.start
    whole_turn = np.abs(np.abs(step.real) - 360) < SEAM
    if whole_turn.any():
        owner, index = lines.owner, np.arange(len(lines))
        heads, tails = lines.heads[owner], lines.tails[owner]
        before, after = np.where(index == heads, tails, index - 1), np.where(index == tails, heads, index + 1)
        upright = (np.abs(step.real) < SEAM) & (step.imag != 0)
        whole_turn &= (upright[before] & upright[after]) | (heads == tails)
    return np.where(whole_turn | (np.abs(step.real) <= 180), step.real, wrapped(step.real)) + 1j * step.imag


def along_great_circles(lines: Paths) -> Paths:
    """With so many vertices added that the edges follow great circles, whichever way they are then joined."""
    start, end = vectors_of(lines.start), vectors_of(lines.end)
    counts = np.maximum(np.ceil(separation(start, end) / 0.05), 1).astype(int)
    edge, place = spread(counts)
    low, high = (points_of(along_great_circle(start[edge], end[edge], (place + n) / counts[edge])) for n in (0, 1))
    low, high = np.where(place == 0, lines.start[edge], low), np.where(place + 1 == counts[edge], lines.end[edge], high)
    return Paths(low, high, np.zeros(len(edge)), lines.first[edge] & (place == 0))


def without_false_edges(rings: Paths) -> Paths:
    """Without the edges that only close a polygon where a flat map ends: round a pole, and on both sides of 180°."""
    false = (np.abs(rings.start.imag) > POLE) & (np.abs(rings.end.imag) > POLE)
    seam = np.flatnonzero(_on_seam(rings) & (np.abs(steps(rings).real) < SEAM))
    south, north = (pick(rings.start.imag[seam], rings.end.imag[seam]) for pick in (np.minimum, np.maximum))
    eastern = rings.start.real[seam] > 0
    for side in (eastern, ~eastern):
        # Edges of the other side that begin below this one's top, less those that also end below its bottom.
        facing = np.searchsorted(np.sort(south[~side]), north[side]) - np.searchsorted(
            np.sort(north[~side]), south[side], "right"
        )
        false[seam[side]] |= (facing > 0) | (north[side] == south[side])
    return rings.where(~false)


def _valid(points: Array) -> Region:
    shape = polygon(points)
    return shape if shape.is_valid else shapely.make_valid(shape, method="structure", keep_collapsed=False)


def _inside(ring: Paths) -> Region:
    """What one ring encloses, whichever way it winds, cut at 180°. A ring round a pole takes the smaller side."""
    step = steps(ring)
    points = np.append(ring.start[0], ring.end)
    turns = np.round((ring.start[0].real + np.append(0, np.cumsum(step.real)) - points.real) / 360)
    points = points + 360 * turns
    if turns[-1]:
        mean_height = np.sum(np.sin(np.radians(ring.start.imag + step.imag / 2)) * step.real) / step.real.sum()
        pole = 90.0 if mean_height >= 0 else -90.0
        nearest = int(np.argmax(points.imag[:-1] * pole))  # From here the way to the pole crosses nothing.
        points = np.append(points[nearest:-1], points[: nearest + 1] + 360 * turns[-1])
        points = np.append(points, points[[-1, 0]].real + 1j * pole)
    shape = _valid(points)
    laps = range(int(np.floor((points.real.min() + 180) / 360)), int(np.ceil((points.real.max() + 180) / 360)))
    if laps == range(1):
        return shape
    pieces = [translate(shape, -360 * lap).intersection(WORLD) for lap in laps]
    return shapely.union_all(polygons_of(np.array(pieces, object)))


def flat_polygons(rings: Paths, is_hole: Array) -> Array:
    """Valid polygons on the flat map of longitude and latitude. Each hole follows the ring that it lies in."""
    shapes: list[Region] = []
    for ring, hole in zip(rings.each(), is_hole):
        inside = _inside(ring) if len(ring) >= 3 else shapely.Polygon()
        if hole and shapes:
            # A hole that holds its own shell says that the shell meant its other side.
            flipped = inside.area > shapes[-1].area > 0 and inside.covers(shapes[-1])
            shapes[-1] = inside.difference(shapes[-1]) if flipped else shapes[-1].difference(inside)
        else:
            shapes.append(inside)
    return polygons_of(np.array(shapes, object))


def rings_of(polygons: Array) -> tuple[Paths, Array]:
    """The rings of polygons, and which are holes."""
    rings, owner = shapely.get_rings(polygons, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    return polylines(points[:, 0] + 1j * points[:, 1], ring), np.append(False, owner[1:] == owner[:-1])[: len(rings)]


def drawn(lines: Paths, chart: Chart) -> Paths:
    """The lines on the plate. Between vertices they run evenly in longitude and latitude, as GeoJSON has it."""
    step = steps(lines)
    return chart.edges(lambda edge, at: vectors_of(lines.start[edge] + step[edge] * at), np.abs(step), lines.first)
