"""Our layers to vpype's documents, and back.

vpype measures in pixels from the page's upper left corner, with y downward. We measure in millimetres with y upward.
"""

from dataclasses import replace

import numpy as np
import vpype

from plateplot.drawing import Drawing, Layer, Part, operation_by_name
from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.geometry.paths import polylines
from plateplot.geometry.sampling import FINE
from plateplot.inputs.svg import MM_PER_PIXEL
from plateplot.machine.profiles import PAGE
from plateplot.planner.settings import settings_for
from plateplot.specs.paper import Paper

# The properties by which a layer of vpype's keeps what only plateplot knows of it.
PEN_PROPERTY = "plateplot_pen"
OPERATION_PROPERTY = "plateplot_operation"
DOG_BONES_PROPERTY = "plateplot_dog_bones"
PAPER_PROPERTY = "plateplot_paper"
"""Of the document: the paper that a generator was given, as it lies."""
THICKNESS_PROPERTY = "plateplot_thickness"
"""Of the document: that of the stock which its parts were drawn for."""


def add_part(document: vpype.Document, part: Part, page: Box, line_width: float) -> None:
    """Adds each of the part's layers as a new one, and grows the document's page to hold this one."""
    document.extend_page_size((page.width / MM_PER_PIXEL, page.height / MM_PER_PIXEL))
    for layer in part.layers:
        document.add(_line_collection(layer, page, line_width), document.free_id(), with_metadata=True)


def _line_collection(layer: Layer, page: Box, line_width: float) -> vpype.LineCollection:
    upper_left = complex(page.left, page.top)
    points, owner = layer.paths.flattened(FINE).moved(-upper_left).vertices()
    pixels = points.conjugate() / MM_PER_PIXEL
    lines = np.split(pixels, np.flatnonzero(np.diff(owner)) + 1)
    settings = settings_for(layer, replace(PAGE, line_width=line_width))
    properties = {
        vpype.METADATA_FIELD_NAME: layer.name,
        vpype.METADATA_FIELD_COLOR: vpype.Color(settings.color),
        vpype.METADATA_FIELD_PEN_WIDTH: settings.width / MM_PER_PIXEL,
        PEN_PROPERTY: layer.pen,
        OPERATION_PROPERTY: layer.operation,
        DOG_BONES_PROPERTY: layer.dog_bones,
    }
    return vpype.LineCollection(lines, properties)


def paper_of(document: vpype.Document) -> Paper | None:
    """That which a generator was given, unless another command has since changed the page."""
    paper: Paper | None = document.property(PAPER_PROPERTY)
    if not paper or not document.page_size:
        return None
    is_the_page = np.allclose(np.multiply(document.page_size, MM_PER_PIXEL), (paper.width, paper.height))
    return paper if is_the_page else None


def drawing_of(document: vpype.Document) -> Drawing:
    """The document about the centre of its page. One with no page gets a page that ends where its lines do."""
    bounds = document.bounds()
    if not bounds:
        raise InputError("the document holds no lines")
    _, _, right, bottom = bounds
    width, height = document.page_size or (right, bottom)
    page = Box.about(0, width * MM_PER_PIXEL, height * MM_PER_PIXEL)
    layers = [_layer(number, lines, page) for number, lines in sorted(document.layers.items()) if len(lines)]
    return Drawing("vpype", [Part("drawing", tuple(layers))], page=page)


def _layer(number: int, lines: vpype.LineCollection, page: Box) -> Layer:
    upper_left = complex(page.left, page.top)
    points = np.concatenate(lines.lines).conjugate() * MM_PER_PIXEL + upper_left
    owner = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    name = lines.property(vpype.METADATA_FIELD_NAME) or f"layer{number}"
    operation = lines.property(OPERATION_PROPERTY) or operation_by_name(name)
    pen = lines.property(PEN_PROPERTY) or number
    return Layer(name, polylines(points, owner), operation, pen, dog_bones=bool(lines.property(DOG_BONES_PROPERTY)))
