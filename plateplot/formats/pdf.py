"""Writes PDF at true size, with a bar by which to check the printer."""

import io

import numpy as np
from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from plateplot.geometry import arcs
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines
from plateplot.lettering.text import Text
from plateplot.planner.toolpath import Toolpath

BAR_STRIP = 9.0
"""The height of the page's foot that the check bar needs."""


def _operators(paths: Paths) -> str:
    """Arcs go as Bézier curves of 15° at most, which leave a circle by a hundred-millionth of its radius."""
    paths = paths.divided(np.maximum(np.ceil(np.abs(arcs.sweep(paths.bulge)) / np.radians(15)), 1).astype(int))
    leaving, arriving = arcs.tangents(paths.start, paths.end, paths.bulge)
    handle = np.abs(paths.end - paths.start) * (1 + paths.bulge**2) / 3
    columns = (
        paths.first,
        paths.bulge,
        paths.start,
        paths.start + handle * leaving,
        paths.end - handle * arriving,
        paths.end,
    )
    rows = []
    for first, bulge, *points in zip(*(column.tolist() for column in columns)):
        start, one, other, end = (f"{point.real:.3f} {point.imag:.3f}" for point in points)
        rows.append(f"{start} m " * first + (f"{one} {other} {end} c" if bulge else f"{end} l"))
    return "\n".join([*rows, "S"])


def _check_bar(page: Box) -> Paths:
    length = 100 if page.width > 160 else 10 * max(1, int(page.width / 30))
    left = complex(page.left + 10, page.bottom + 6)
    marks = left + np.arange(0, length + 1, 10)
    note = Text(f"{length} mm when printed at 100%", 1.8).at(left + length + 3 + 1j, align=0)
    return (
        lines([left], [left + length]) + lines(marks, marks + np.where((marks - left).real % 50, 1.2j, 2j)) + note.paths
    )


def write(toolpath: Toolpath) -> bytes:
    page, file = toolpath.page, io.BytesIO()
    if toolpath.batches and toolpath.paths.bounds().bottom < page.bottom + BAR_STRIP:
        page = page | page.moved(-1j * BAR_STRIP)
    canvas = Canvas(file, pagesize=(page.width * mm, page.height * mm), invariant=1, pageCompression=1)
    canvas.setTitle(toolpath.title)
    canvas.setCreator("plateplot")
    canvas.setAuthor("")
    canvas.setViewerPreference("PrintScaling", "None")
    canvas.scale(mm, mm)
    canvas.translate(-page.left, -page.bottom)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    strokes = [(batch.paths, batch.settings.color, batch.settings.width) for batch in toolpath.batches]
    for paths, color, width in [*strokes, (_check_bar(page), "#000000", 0.15)]:
        canvas.setStrokeColor(HexColor(color))
        canvas.setLineWidth(width)
        canvas.addLiteral(_operators(paths))
    canvas.save()
    return file.getvalue()
