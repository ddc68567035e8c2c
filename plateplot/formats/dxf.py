"""Writes DXF in millimetres: a polyline for each stroke, with true arcs as bulges."""

import io
import re

import ezdxf
import numpy as np
from ezdxf.filemanagement import new
from PIL.ImageColor import getrgb

from plateplot.planner.toolpath import Toolpath

MILLIMETRES = 4
RED, BLUE, BLACK = 1, 5, 7


def write(toolpath: Toolpath) -> bytes:
    ezdxf.options.write_fixed_meta_data_for_testing = True  # No dates or random ids: the same input, the same bytes.
    document = new("R2010", units=MILLIMETRES)
    space = document.modelspace()
    for batch in toolpath.batches:
        name = re.sub(r"[^\w -]", "_", batch.name)[:100].strip() or "0"
        if name not in document.layers:
            color = {"#FF0000": RED, "#0000FF": BLUE}.get(batch.settings.color.upper(), BLACK)
            layer = document.layers.add(name, color=color)
            if color == BLACK and batch.settings.color != "#000000":
                layer.rgb = getrgb(batch.settings.color)[:3]
        for path, closed in zip(batch.paths.each(), batch.paths.closed & (batch.paths.tails > batch.paths.heads)):
            points = np.round(path.vertices()[0], 5)
            rows = np.column_stack([points.real, points.imag, np.append(path.bulge, 0)])
            space.add_lwpolyline(rows[:-1] if closed else rows, "xyb", close=bool(closed), dxfattribs={"layer": name})
    for kind in sorted(document.entitydb.dxf_types_in_use()):  # Else they are listed in the order of a set.
        document.classes.add_class(kind)
    file = io.StringIO()
    document.write(file)
    return file.getvalue().encode()
