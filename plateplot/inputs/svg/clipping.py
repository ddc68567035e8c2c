"""Applies clip paths, masks and viewports. Lengths are in mm."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely

from plateplot.geometry.arrays import Floats, Indices, Mask, Shapes, changes, ranges
from plateplot.geometry.regions import Region, as_lines, boundary, covers, cut_at_boundary, gathered
from plateplot.geometry.sampling import FINE
from plateplot.inputs.svg.areas import Areas
from plateplot.inputs.svg.colors import BLACK, Color, are_alike
from plateplot.inputs.svg.shapes import Clip, Shape
from plateplot.inputs.svg.tracing import Lines, traced

ON_THE_EDGE = 3 * FINE
"""A line so near to a region's boundary lies on it, for the chords of one circle differ by up to twice FINE."""
WIDEST_FRINGE = 0.5
"""A stroke that runs along outside its clip is seen within half its width of it. It is kept up to this distance."""
ALONG_IN_FRINGES = 6
"""It runs along the clip, and does not merely leave it, if it stays so many times that distance within it."""
TRIED_FRACTIONS = (0.2, 0.5, 0.7)
"""An edge that crosses no boundary may yet touch one, so it is tried in several places."""


def with_margin(region: Region | Shapes, margin: float | Floats) -> Region | Shapes:
    return shapely.buffer(region, margin, join_style="mitre")


def tries_in(lines: Lines, region: Region) -> Mask:
    """Whether each edge lies in the region at each of the TRIED_FRACTIONS, with a row for each fraction."""
    edges = np.arange(len(lines))
    return np.array([covers(region, lines.point_at(edges, np.full(len(lines), each))) for each in TRIED_FRACTIONS])


def common(first: Region, second: Region) -> Region:
    return gathered(shapely.intersection(first, second))


def outlines_of(regions: Shapes, numbers: Indices) -> Lines:
    """The boundary of each region, as the lines of the shape with its number."""
    boundaries = [boundary(region) for region in regions]
    return Lines.joined(Lines.of(paths, np.full(len(paths), number)) for paths, number in zip(boundaries, numbers))


class Clipper:
    def __init__(self, clips: Sequence[Clip], scale: float) -> None:
        """Each clip must come after all that it depends on. `scale` is the size of the page's pixel."""
        self._scale = scale
        self._regions: dict[Clip, Region] = {}
        shapes = [shape for clip in clips for shape in clip.shapes]
        rules = [
            each.style.fill_rule if clip.is_mask else each.style.clip_rule for clip in clips for each in clip.shapes
        ]
        insides = iter(Areas(traced(shapes, scale), np.array(rules, str) == "evenodd").regions())
        for clip in clips:
            own = [next(insides) for _ in clip.shapes]
            if clip.is_mask:
                region = self._painted(clip.shapes, own)
            else:
                seen = [self.within(inside, shape.clip) for shape, inside in zip(clip.shapes, own)]
                region = seen[0] if len(seen) == 1 else shapely.union_all(seen)
            self._regions[clip] = self.within(region, clip.outer)

    def within(self, region: Region, clip: Clip | None) -> Region:
        return common(region, self._regions[clip]) if clip else region

    def regions_for(self, shapes: Sequence[Shape]) -> Shapes:
        """That of each shape's clip, or None."""
        regions = np.full(len(shapes), None, object)
        if self._regions:
            regions[:] = [shape.clip and self._regions[shape.clip] for shape in shapes]
        return regions

    def _stroked(self, shape: Shape) -> Region:
        width = shape.stroke_width * self._scale
        lines = traced([shape], self._scale)
        return shapely.union_all(shapely.buffer(as_lines(lines), width / 2)) if len(lines) else shapely.Polygon()

    def _painted(self, shapes: list[Shape], insides: list[Region]) -> Region:
        """Where a mask is not black."""
        coats: list[tuple[Color, Region]] = []
        for shape, inside in zip(shapes, insides):
            fill, stroke = shape.look
            if fill:
                coats.append((fill, self.within(inside, shape.clip)))
            if stroke:
                coats.append((stroke, self.within(self._stroked(shape), shape.clip)))
        telling = [(color, area) for color, area in coats if color.alpha == 1 or not are_alike(color.rgb, BLACK)]
        region = shapely.Polygon()
        for is_black, run in groupby(telling, key=lambda coat: are_alike(coat[0].rgb, BLACK)):
            area = shapely.union_all([area for _, area in run])
            region = region.difference(area) if is_black else region.union(area)
        return gathered(region)


def _line_strings(lines: Lines) -> Shapes:
    """One for each shape that has edges."""
    _, rank = np.unique(lines.shape[lines.heads], return_inverse=True)
    return shapely.multilinestrings(as_lines(lines), indices=rank)


def _seen(cut: Lines, roomy: Region, with_fringe: Region, fringe: float) -> Mask:
    """For edges that end at the clip's boundary: those within it, and those that run along it within the fringe."""
    is_inside = np.logical_and.reduce(tries_in(cut, roomy))
    is_near = np.logical_and.reduce(tries_in(cut, with_fringe)) & ~is_inside
    run = np.cumsum(cut.first | changes(is_near))
    run_lengths = np.bincount(run, cut.lengths)
    return is_inside | (is_near & (run_lengths[run] > ALONG_IN_FRINGES * fringe))


def clipped(lines: Lines, regions: Shapes, outlined: Areas, half_widths: Floats) -> Lines:
    """Each shape's lines within its region, if it has one. `half_widths` are those of the shapes' strokes.

    A shape that is among the `outlined` is seen as an area. So where it is cut, its outline follows the cut.
    """
    has_clip = ~shapely.is_missing(regions)
    held = lines.of_shapes(has_clip)
    if not len(held):
        return lines
    numbers = held.shapes
    _, firsts, clip_of = np.unique([id(region) for region in regions[numbers]], return_index=True, return_inverse=True)
    clips = regions[numbers[firsts]]
    roomy = with_margin(clips, ON_THE_EDGE)
    shapely.prepare(roomy)
    strings = _line_strings(held)
    is_cut = np.zeros(len(regions), bool)
    is_cut[numbers] = ~shapely.covers(roomy[clip_of], strings)
    is_area = np.bincount(outlined.borders.shape, minlength=len(regions)) > 0

    pieces = [lines.of_shapes(~is_cut)]
    cut_areas = np.flatnonzero(is_cut & is_area)
    insides = outlined.only(is_cut).regions()[cut_areas]
    pieces.append(outlines_of(shapely.intersection(insides, regions[cut_areas]), cut_areas))

    offsets = lines.offsets(len(regions))
    fringes = np.full(len(clips), ON_THE_EDGE)
    np.maximum.at(fringes, clip_of, np.minimum(half_widths[numbers], WIDEST_FRINGE))
    with_fringes = with_margin(clips, fringes)
    shapely.prepare(with_fringes)
    crossing = np.flatnonzero((is_cut & ~is_area)[numbers] & shapely.intersects(with_fringes[clip_of], strings))
    for clip, places in groupby(sorted(crossing, key=clip_of.__getitem__), key=clip_of.__getitem__):
        members = numbers[list(places)]
        _, edges = ranges(offsets[members], offsets[members + 1])
        cut = cut_at_boundary(lines.take(edges, lines.first[edges]), clips[clip])
        pieces.append(cut.where(_seen(cut, roomy[clip], with_fringes[clip], fringes[clip])))
    return Lines.merged(pieces)
