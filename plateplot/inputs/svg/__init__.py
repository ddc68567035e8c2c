"""Reads what a browser shows of an SVG as lines, layer by layer. Circular arcs stay exact.

`source` and `document` give the tree, and `cascade` each element's style. `walker` goes through it by the rendering
model of SVG 2 and lists the painted shapes. `picture` decides which lines stand for them, and has them all traced,
dashed and clipped at once in arrays.
"""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import shapely

from plateplot.errors import InputError, explained_by
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region
from plateplot.inputs.findings import Findings
from plateplot.inputs.svg.cascade import INITIAL, Cascade
from plateplot.inputs.svg.colors import BLACK, Rgb
from plateplot.inputs.svg.document import Document
from plateplot.inputs.svg.figures import Figure
from plateplot.inputs.svg.layers import Layers, by_color
from plateplot.inputs.svg.lengths import MM_PER_PIXEL
from plateplot.inputs.svg.page import page_of
from plateplot.inputs.svg.picture import Picture
from plateplot.inputs.svg.shapes import Shape
from plateplot.inputs.svg.source import Unplottable
from plateplot.inputs.svg.tracing import Lines, TooFar, box_of
from plateplot.inputs.svg.walker import Walker
from plateplot.inputs.svg.wishes import Wishes

__all__ = ["MM_PER_PIXEL", "Artwork", "Wishes", "read"]

FARTHEST_MM = 1e6
_ACTIVE = ("script", "animate", "animateTransform", "animateMotion", "set")


@dataclass(frozen=True)
class Artwork:
    """A drawing in millimetres, with y up."""

    page: Box
    layers: dict[str, Paths]
    """Those that have lines or fills."""
    fills: dict[str, Region]
    """What is seen of each layer's fills, if they were wished."""
    names: list[str]
    """Of every layer that the user may name."""
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class _NoLines(Exception):
    pass


def _line_color(shape: Shape) -> Rgb:
    color = shape.look.stroke or shape.look.fill
    return color.rgb if color else BLACK


def _by_layer(lines: Lines, layers: list[str]) -> dict[str, Paths]:
    """`layers` has that of each shape. They come in the order of their first lines."""
    names = dict.fromkeys(layers[shape] for shape in lines.shapes.tolist())
    numbers = {name: number for number, name in enumerate(names)}
    layer = np.array([numbers.get(name, 0) for name in layers])[lines.shape]
    order = np.argsort(layer, kind="stable")
    plain = Paths(lines.start, lines.end, lines.bulge, lines.first)
    runs = np.split(order, np.searchsorted(layer[order], np.arange(1, len(numbers))))
    return {name: plain.take(edges, plain.first[edges]) for name, edges in zip(numbers, runs)}


def _layers_of_shapes(
    picture: Picture, lines: Lines, layers: Layers, wishes: Wishes, findings: Findings
) -> tuple[list[str], list[str | None], list[str]]:
    """The layer of each shape's lines, that of each one's fill, and the names that the user may give."""
    shapes = picture.shapes
    fills = picture.inked_fills() if wishes.with_fills else [None] * len(shapes)
    drawn = [shapes[number] for number in lines.shapes.tolist()]
    groups = list(dict.fromkeys(shape.layer for shape in drawn))
    colors = None
    if wishes.by_color or layers.named:
        found = [*map(_line_color, drawn), *(fill.rgb for fill in fills if fill)]
        colors = by_color(layers, groups, found, wishes, findings)
    if colors is None:
        of_fills = [shape.layer if fill else None for shape, fill in zip(shapes, fills)]
        of_lines = [shape.layer for shape in shapes]
        return of_lines, of_fills, list(dict.fromkeys([*groups, *of_lines, *layers.names]))
    of_lines = [colors.get(_line_color(shape), "") for shape in shapes]
    return of_lines, [colors[fill.rgb] if fill else None for fill in fills], list(colors.values())


def _upright(paths: dict[str, Paths], fills: dict[str, Region], page: Box, names: list[str]) -> Artwork:
    """SVG's y runs down, so the drawing is flipped about the middle of its page."""
    layers = {name: each.mirrored().moved(1j * page.top, -1) for name, each in paths.items()}
    regions = {name: shapely.transform(each, lambda xy: xy * (1, -1) + (0, page.top)) for name, each in fills.items()}
    layers |= {name: Paths.empty() for name in regions if name not in layers}
    return Artwork(page, layers, regions, list(dict.fromkeys([*names, *layers])))


def _artwork(document: Document, wishes: Wishes, findings: Findings) -> Artwork:
    cascade = Cascade(document)
    style = cascade.style_of(document.root, INITIAL)
    page = page_of(document, style, wishes, findings)
    layers = Layers(document, wishes)
    layers.report(findings)
    for element in (element for name in _ACTIVE for element in document.all(name)):
        document.warn("ignored: {} script or animation", element)
    walker = Walker(document, cascade, layers)
    shapes = walker.shapes(Figure(document, document.root, style, page.viewport), page.to_pixels, page.viewport)

    scale = page.mm_per_pixel
    if wishes.width and not page.size:
        width = box_of([shape for shape in shapes if any(shape.look)]).size.real
        scale = wishes.width / width if width else scale
    size = page.size * scale if page.size else None
    picture = Picture(document, shapes, walker.clips.all, scale, wishes, findings)
    lines = picture.lines(size)
    if not len(lines):
        raise _NoLines
    too_far = lines.shape[np.maximum(np.abs(lines.start), np.abs(lines.end)) > FARTHEST_MM]
    if len(too_far) or not abs(size or 0) < FARTHEST_MM:
        raise TooFar(picture.shapes[too_far[0]].element if len(too_far) else document.root)

    of_lines, of_fills, names = _layers_of_shapes(picture, lines, layers, wishes, findings)
    cuts = set(filter(wishes.is_cut, set(of_lines)))
    # By now the layers may be colours.
    picture.is_cut = np.array([layer in cuts for layer in of_lines])
    if not wishes.with_fills:
        picture.warn_of_bare_edges(lines)
    if wishes.hide_covered:
        lines = picture.without_hidden(lines)
    else:
        picture.warn_of_hidden(lines.of_shapes(~picture.is_cut))
    box = Box(0, 0, size.real, size.imag) if size else Box(0, 0, 0, 0) | lines.bounds()
    fills = picture.seen_fills(of_fills) if wishes.with_fills else {}
    return _upright(_by_layer(lines, of_lines), fills, box, names)


def _reported(document: Document, wishes: Wishes, findings: Findings) -> Artwork:
    try:
        return _artwork(document, wishes, findings)
    except TooFar as error:
        place = document.places_of([error.element])[error.element]
        raise Unplottable(
            f"{place} is not finite, or reaches more than a kilometre away: correct or remove it"
        ) from None
    finally:
        document.report(findings)


def read(path: Path, wishes: Wishes | None = None) -> Artwork:
    findings = Findings()
    # What overflows is refused as not finite.
    with explained_by(lambda: findings.warnings), np.errstate(all="ignore"):
        try:
            artwork = _reported(Document(path), wishes or Wishes(), findings)
        except _NoLines:
            left_out = [each for each in findings.warnings + findings.notes if each.startswith("left out")]
            raise InputError("; ".join([f"cannot plot {path}: it holds no lines", *left_out])) from None
        except Unplottable as error:
            raise InputError(f"cannot plot {path}: {error}") from None
        except RecursionError:
            raise InputError(f"cannot plot {path}: its CSS or its entities are nested too deeply") from None
        except (OverflowError, ZeroDivisionError, shapely.errors.GEOSException):
            raise InputError(f"cannot plot {path}: its numbers are too large or too small to work with") from None
    artwork.warnings.extend(findings.warnings)
    artwork.notes.extend(findings.notes)
    return artwork
