"""The stock that the cuts would leave standing, and where that differs from the drawing. Lengths are in mm."""

import numpy as np
import shapely

from plateplot.geometry.arrays import Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import as_lines, grown, inner_points, polygons_of
from plateplot.planner.layout import Layout
from plateplot.planner.network import SAME_LINE
from plateplot.planner.places import named

UNNOTICED = 0.05
"""Stock that is left no thicker than this in a corner gets no warning."""
WIDEST_STROKE = 1.0
"""A ring that is nowhere as wide is more likely the two sides of a line than a part."""
ROUGHNESS = 0.002
"""The tool's ways are simplified by so much before they are swept, and the tool is taken as wider by as much."""


def pieces_left(layout: Layout, ways: Paths, kerf: float) -> Shapes:
    """The polygons into which the stock falls when the tool goes right through it along the ways."""
    if not len(ways):
        return polygons_of(layout.stock)
    swept = grown(shapely.simplify(as_lines(ways), ROUGHNESS), kerf / 2 + ROUGHNESS)
    return polygons_of(layout.stock.difference(shapely.union_all(swept)))


def unreached(layout: Layout, pieces: Shapes, kerf: float, is_rotary: bool, has_dog_bones: bool) -> list[str]:
    """A warning of the drawn lines that the cut stays away from."""
    # A beam leaves a trace in every square corner, which is not worth a word.
    allowance = UNNOTICED if is_rotary else max(UNNOTICED, kerf / 2)
    uncut = shapely.multipolygons(polygons_of(grown(pieces, -allowance)))
    missed = shapely.line_merge(shapely.multilinestrings(as_lines(layout.network)).intersection(uncut))
    if missed.is_empty:
        return []
    middles = shapely.line_interpolate_point(shapely.get_parts(missed), 0.5, normalized=True)
    cure = "finish them with a file"
    if is_rotary and not has_dog_bones:
        cure += ", or name their layer with --dog-bones"
    return [
        f"the {kerf:g} mm {'cutter' if is_rotary else 'beam'} cannot reach into {len(middles)} inner corners or gaps, "
        f"at {named(inner_points(middles))}: {cure}"
    ]


def doubled_outlines(layout: Layout) -> list[str]:
    """A warning of the parts that are only a thin ring, as the two sides of a stroke make."""
    rings = layout.parts[shapely.get_num_interior_rings(layout.parts) == 1]
    mean_widths = 2 * shapely.area(rings) / shapely.length(rings)
    thin = rings[mean_widths < WIDEST_STROKE]
    thin = thin[shapely.is_empty(grown(thin, -WIDEST_STROKE / 2))]
    if not len(thin):
        return []
    return [
        f"the outlines at {named(inner_points(thin))} seem to be drawn twice, as by 'stroke to path'. The thin ring "
        "between is taken for the part, and all within it for waste, which comes out too small: keep only one line"
    ]


def spoilt_parts(layout: Layout, pieces: Shapes, kerf: float) -> list[str]:
    """Warnings of the parts that the cuts leave joined to another, and of those that they leave nothing of."""
    part, piece = shapely.STRtree(pieces).query(grown(layout.parts, -SAME_LINE), "intersects")
    warnings = []
    joined = np.unique(part[np.bincount(piece, minlength=1)[piece] > 1])
    if len(joined):
        warnings.append(
            f"the parts at {named(inner_points(layout.parts[joined]))} stay joined where they touch, "
            f"as the {kerf:g} mm cutter cannot get between them: part them by hand, or move them apart"
        )
    lost = np.setdiff1d(np.arange(len(layout.parts)), part)
    if len(lost):
        warnings.append(
            f"the {kerf:g} mm cutter leaves nothing of the thin pieces at {named(inner_points(layout.parts[lost]))}: "
            "see whether shapes overlap there by mistake"
        )
    return warnings
