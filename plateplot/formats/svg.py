"""Writes SVG in true millimetres, with Inkscape layers and real arcs."""

import re
from itertools import groupby
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.planner.toolpath import Toolpath


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _path_data(paths: Paths, page: Box) -> list[str]:
    # SVG finds an arc's centre from its radius, which is ill-conditioned near a half circle.
    paths = paths.divided(np.where(np.abs(paths.bulge) > 0.42, 2, 1))
    start, end = (
        np.round((side - complex(page.left, page.top)).conjugate(), 3) + 0.0 for side in (paths.start, paths.end)
    )
    curved = arcs.sag(start, end, paths.bulge) >= 2e-4
    radius = curved / np.maximum(np.abs(arcs.curvature(start, end, paths.bulge)), arcs.TINY)
    moves = [
        f"A{r:.4f} {r:.4f} 0 0 {int(bulge < 0)} {to.real:.3f} {to.imag:.3f}" if r else f"L{to.real:.3f} {to.imag:.3f}"
        for to, r, bulge in zip(end.tolist(), radius.tolist(), paths.bulge.tolist())
    ]
    return [
        f"M{start[low].real:.3f} {start[low].imag:.3f} {' '.join(moves[low : high + 1])}{' Z' * closed}"
        for low, high, closed in zip(paths.heads.tolist(), paths.tails.tolist(), paths.closed.tolist())
    ]


def write(toolpath: Toolpath) -> bytes:
    page = toolpath.page
    width, height = f"{round(page.width, 4):.10g}", f"{round(page.height, 4):.10g}"
    rows = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'
        f' width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">',
        f"<title>{escape(_printable(toolpath.title))}</title>",
    ]
    numbered = toolpath.machine.language == "svg" and toolpath.machine.tool_change == "select"
    layers = groupby(toolpath.batches, key=lambda batch: (batch.name, batch.settings))
    for number, ((name, settings), batches) in enumerate(layers, 1):
        # AxiDraw takes a leading number for the pen, % for skip and ! for pause.
        label = f"{settings.tool} " * numbered + re.sub(r"^[\s%!+]+", "", _printable(name))
        rows.append(
            f'<g id="layer{number}" inkscape:groupmode="layer" inkscape:label={quoteattr(label)} fill="none"'
            f' stroke="{settings.color}" stroke-width="{settings.width:g}" stroke-linecap="round"'
            ' stroke-linejoin="round">'
        )
        rows += [f'<path d="{data}"/>' for batch in batches for data in _path_data(batch.paths, page)]
        rows.append("</g>")
    return "\n".join([*rows, "</svg>", ""]).encode()
