"""Writes DXF in millimetres: a polyline for each stroke, with true arcs as bulges."""

import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count

import ezdxf
import numpy as np
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from PIL.ImageColor import getrgb

from plateplot.geometry.paths import Paths
from plateplot.pictures.format import PictureFormat
from plateplot.planner.toolpath import Toolpath

MILLIMETRES = 4
"""As $INSUNITS has them."""
INDEXED_COLORS = {"#FF0000": 1, "#0000FF": 5, "#000000": 7}
"""Any other colour is black by its index, with its true colour beside that."""
LONGEST_LAYER_NAME = 100
DECIMALS = 5


class Dxf(PictureFormat):
    def write(self, toolpath: Toolpath, show_travel: bool) -> bytes:
        file = io.StringIO()
        with _fixed_metadata():
            _document(toolpath).write(file)
        return file.getvalue().encode()


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """Otherwise ezdxf writes dates and random ids. The setting is the whole process's, so it is put back."""
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _allowed(name: str) -> str:
    return re.sub(r"[^\w -]", "_", name)[:LONGEST_LAYER_NAME].strip() or "0"


def _layer_names(names: Iterable[str]) -> dict[str, str]:
    """DXF forbids most punctuation and ignores letter case, so names that would become one are numbered: a_b, a_b-2.

    Those that need no change are served first.
    """
    layers = {}
    taken = set()
    numbers: defaultdict[str, Iterator[int]] = defaultdict(lambda: count(2))
    for name in sorted(dict.fromkeys(names), key=lambda name: name != _allowed(name)):
        layer = stem = _allowed(name)
        while layer.casefold() in taken:
            layer = f"{stem}-{next(numbers[stem.casefold()])}"
        taken.add(layer.casefold())
        layers[name] = layer
    return layers


def _document(toolpath: Toolpath) -> Drawing:
    document = new("R2010", units=MILLIMETRES)
    layers = _layer_names(batch.name for batch in toolpath.batches)
    for batch in toolpath.batches:
        layer = layers[batch.name]
        if layer not in document.layers:
            _add_layer(document, layer, batch.settings.color)
        for path in batch.paths.each():
            _add_polyline(document, layer, path)
    for kind in sorted(document.entitydb.dxf_types_in_use()):  # Else they are listed in the order of a set.
        document.classes.add_class(kind)
    return document


def _add_layer(document: Drawing, name: str, color: str) -> None:
    index = INDEXED_COLORS.get(color.upper())
    layer = document.layers.add(name, color=index or INDEXED_COLORS["#000000"])
    if index is None:
        layer.rgb = getrgb(color)[:3]


def _add_polyline(document: Drawing, layer: str, path: Paths) -> None:
    """A dot stays open, since closing it would leave one vertex."""
    vertices, _ = path.vertices()
    points = np.round(vertices, DECIMALS)
    rows = np.column_stack([points.real, points.imag, np.append(path.bulge, 0)])
    closed = len(path) > 1 and bool(path.closed[0])
    if closed:
        rows = rows[:-1]
    document.modelspace().add_lwpolyline(rows, "xyb", close=closed, dxfattribs={"layer": layer})
