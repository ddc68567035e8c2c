"""Renders a toolpath at the true width of its lines."""

import io
import math
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw

from plateplot.geometry import arcs
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines
from plateplot.planner.toolpath import Toolpath

SAMPLES = 3
PIXELS_PER_MM = 8
LONGEST_SIDE = (1800, 4500)
TRAVEL_COLOR = "#f0a060"


@dataclass(frozen=True)
class _Raster:
    page: Box
    scale: float
    """Samples to a millimetre."""

    @property
    def size(self) -> tuple[int, int]:
        return math.ceil(self.page.width * self.scale / SAMPLES), math.ceil(self.page.height * self.scale / SAMPLES)

    def mask(self, paths: Paths, width: float) -> Image.Image:
        image = Image.new("L", (self.size[0] * SAMPLES, self.size[1] * SAMPLES))
        pen, samples = ImageDraw.Draw(image), max(1, round(width * self.scale))
        shade = min(255, round(255 * width * self.scale / samples))
        flat = paths.flattened(0.3 / self.scale).moved(-complex(self.page.left, self.page.top)).moved(times=self.scale)
        points, owner = flat.vertices()
        pixels = np.column_stack([points.real, -points.imag]).astype(int)
        for stroke in np.split(pixels, np.flatnonzero(np.diff(owner)) + 1):
            pen.line(stroke.ravel().tolist(), shade, samples)
        # Round the ends, and those corners where square joints would gape.
        heading = arcs.unit(flat.end - flat.start)
        sharp = flat.first | (np.abs(heading - np.roll(heading, 1)) * samples > 0.7)
        tips, reach = np.append(flat.start[sharp], flat.end[flat.tails]), (samples - 1) / 2
        for x, y in zip(tips.real.astype(int).tolist(), (-tips.imag).astype(int).tolist()) if samples > 2 else ():
            pen.ellipse((x - reach, y - reach, x + reach, y + reach), shade)
        return image.reduce(SAMPLES)


def write(toolpath: Toolpath, travel: bool = False) -> bytes:
    page, every = toolpath.page, toolpath.paths
    longest = max(page.width, page.height)
    scale = SAMPLES * float(np.clip(PIXELS_PER_MM * longest, *LONGEST_SIDE)) / longest
    # Pillow's lines are a whole number of samples wide, and even only if that number is odd.
    main = max(toolpath.batches, key=lambda batch: len(batch.paths)).settings.width if toolpath.batches else 1
    raster = _Raster(page, (round((main * scale - 1) / 2) * 2 + 1) / main if main * scale > 2.5 else scale)
    looks: dict[tuple[str, float], list[Paths]] = {}
    if travel and len(every.heads) > 1:
        looks[TRAVEL_COLOR, 0.12] = [lines(every.end[every.tails[:-1]], every.start[every.heads[1:]])]
    for batch in toolpath.batches:
        looks.setdefault((batch.settings.color, batch.settings.width), []).append(batch.paths)
    image = Image.new("RGB", raster.size, "white")
    for (color, width), paths in looks.items():
        image.paste(color, mask=raster.mask(Paths.joined(paths), width))
    file, dpi = io.BytesIO(), 25.4 * raster.scale / SAMPLES
    image.save(file, "PNG", dpi=(dpi, dpi), compress_level=3)
    return file.getvalue()
