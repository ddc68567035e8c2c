"""The benchmark's drawings, as SVG of plain polylines, 270 mm across."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from plateplot.drafting.sheet import Sheet
from plateplot.geometry.arrays import Points
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines
from plateplot.job.compose import composed
from plateplot.specs.map import Map
from plateplot.specs.net import Net
from plateplot.specs.plate import PlateSpec
from plateplot.specs.sky import Planisphere

# All lengths are in millimetres.
ACROSS = 270.0
PAGE = Box(0, 0, 420, 297)
"""The bed of the benchmark's machine."""
LINE_WIDTH = 0.3
"""Of that machine's pen."""
SHORTEST_STROKE = 1
LONGEST_STROKE = 3
FLATNESS = 0.005
"""The polylines keep this close to the true curves."""
DECIMALS = 4


def _plate(spec: PlateSpec) -> Paths:
    room = Box.about(0, ACROSS, ACROSS)
    sheet = Sheet(room, limit=None, line_width=LINE_WIDTH, layers=spec.layers, part=spec.part)
    drawing, _ = composed(spec, sheet, {})
    return Paths.joined(layer.paths for layer in drawing.parts[0].layers)


def _coasts(center: tuple[float, float], extent: float) -> Paths:
    return _plate(
        Map(center=center, extent=extent, diameter=ACROSS, detail="10m", generalise=0, layers=("coast", "borders"))
    )


def _strokes(count: int) -> Paths:
    """Short straight strokes, scattered evenly and pointing any way."""
    random = np.random.default_rng(count)
    reach = ACROSS / 2 - LONGEST_STROKE
    starts = random.uniform(-reach, reach, (count, 2)) @ np.array([1, 1j])
    lengths = random.uniform(SHORTEST_STROKE, LONGEST_STROKE, count)
    directions = np.exp(2j * np.pi * random.random(count))
    return lines(starts, starts + lengths * directions)


NET = Net(center=(48, 0), step=2, diameter=ACROSS, layers=("graticule",))
DRAWINGS: dict[str, Callable[[], Paths]] = {
    "net": lambda: _plate(NET),
    "europe": lambda: _coasts((52, 22.33), 28),
    "world": lambda: _coasts((30, 10), 110),
    "indonesia": lambda: _coasts((-2, 120), 25),
    "arctic": lambda: _coasts((72, -95), 20),
    "africa": lambda: _coasts((2, 20), 40),
    "strokes-5000": lambda: _strokes(5000),
    "strokes-50000": lambda: _strokes(50_000),
    "star-wheel": lambda: _plate(Planisphere(latitude=48, year=2027, diameter=ACROSS, part="stars")),
    "hatched": lambda: _plate(Map(center=(52, 22.33), extent=28, diameter=ACROSS, layers=("coast", "land"))),
}


def _polyline_element(points: Points) -> str:
    pairs = [f"{point.real:.{DECIMALS}f},{PAGE.top - point.imag:.{DECIMALS}f}" for point in points.tolist()]
    return f'<polyline points="{" ".join(pairs)}"/>'


def write_svg(name: str, path: Path) -> Paths:
    """Returns the very polylines that the file holds, in machine coordinates."""
    flat = DRAWINGS[name]().flattened(FLATNESS).moved(PAGE.center)
    rounded = Paths(np.round(flat.start, DECIMALS), np.round(flat.end, DECIMALS), flat.bulge, flat.first)
    points, owner = rounded.vertices()
    elements = [_polyline_element(line) for line in np.split(points, np.flatnonzero(np.diff(owner)) + 1)]
    size = f'width="{PAGE.width}mm" height="{PAGE.height}mm" viewBox="0 0 {PAGE.width} {PAGE.height}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size}>'
    path.write_text("\n".join([head, '<g fill="none" stroke="black">', *elements, "</g></svg>"]))
    return rounded
