"""The hatching that tells lakes from land, and the subject from its neighbours. It was chosen by eye."""

import numpy as np
import shapely

from plateplot.geometry.fills import hatching, without_crumbs
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import (
    Region,
    as_lines,
    as_points,
    gathered,
    inside,
    outside,
    polygons_of,
    roughly_grown,
)
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.view import LEVEL, SLANTED

# Each spacing is so many mm and so many line widths together.
LAKE_RULING = (0.3, 2.0)
RIBBON_HATCHING = (0.4, 2.2)
NEIGHBOURS_HATCHING = (0.8, 4.0)

# In mm.
RULED_SHORE = 2.2
OFF_THE_BORDER = 0.3
SAME_BORDER = 0.35
"""The rough outlines of two neighbours lie within this of each other."""

GREAT_LAKE = 400
"""In mm²."""
ONE_ACROSS_IN = 2
RIBBON = 1.35
"""Its width, in units of lettering."""
SHORTEST_STROKE = 2
"""In line widths."""
QUARTER_CHORDS = 3


def spacing_of(mm_and_lines: tuple[float, float], line_width: float) -> float:
    mm, lines = mm_and_lines
    return mm + lines * line_width


def lake_ruling(ground: Ground) -> Paths:
    """Away from its shore a great lake has only some of the lines."""
    line_width = ground.view.frame.line_width
    spacing = spacing_of(LAKE_RULING, line_width)
    strokes = hatching(ground.lakes, spacing, LEVEL)
    lakes = polygons_of(ground.lakes)
    great = gathered(lakes[shapely.area(lakes) > GREAT_LAKE])
    if not great.is_empty:
        by_the_shore = roughly_grown(ground.view.world.difference(great), RULED_SHORE)
        runs_across = np.floor(strokes.start.imag / spacing) % ONE_ACROSS_IN == 0
        strokes = strokes.where(runs_across) + outside(strokes.where(~runs_across), great.difference(by_the_shore))
    return without_crumbs(strokes, line_width)


def neighbours_shading(ground: Ground, unit: float) -> Paths:
    """Hatching on the neighbours' land: in a band along the subject's borders, or all over. A continent has no band."""
    style = ground.theme.neighbours
    if style == "plain" or not ground.has_neighbours or ground.subject is None:
        return NOTHING
    if style == "ribbon" and ground.subject.place.kind == "continent":
        return NOTHING
    line_width = ground.view.frame.line_width
    shapely.prepare(ground.home)
    abroad = polygons_of([region for key, region in ground.countries.items() if not ground.is_at_home(key)])
    # Only land that touches the subject has a band, so that none falls across a strait.
    touching = abroad[shapely.dwithin(ground.home, abroad, SAME_BORDER)]
    border = _border_of(ground)
    if style == "ribbon":
        shaded = shapely.union_all(touching).intersection(border.buffer(RIBBON * unit + OFF_THE_BORDER, QUARTER_CHORDS))
    else:
        shaded = shapely.union_all(abroad)
    shaded = shaded.difference(border.buffer(OFF_THE_BORDER + line_width, QUARTER_CHORDS))
    spacing = spacing_of(RIBBON_HATCHING if style == "ribbon" else NEIGHBOURS_HATCHING, line_width)
    strokes = outside(inside(hatching(shaded, spacing, SLANTED), ground.land), ground.lakes)
    return without_crumbs(strokes, SHORTEST_STROKE * line_width)


def _border_of(ground: Ground) -> Region:
    """Those stretches of the borders that are the subject's."""
    borders = ground.borders
    is_own = shapely.dwithin(ground.home, as_points(borders.midpoints()), SAME_BORDER)
    own = borders.where(is_own)
    return shapely.multilinestrings(as_lines(own)) if len(own) else shapely.LineString()
