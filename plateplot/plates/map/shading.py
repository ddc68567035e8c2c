"""The lines that tell land from water, and the subject from its neighbours. Lengths are in mm, and chosen by eye."""

import numpy as np
import shapely

from plateplot.geometry.arrays import Shapes
from plateplot.geometry.fills import dashed, hatching, ripples, without_crumbs
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, boundary, gathered, inside, outside, polygons_of, thinned
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.view import LEVEL, SLANTED

# Each spacing is so many mm and so many line widths together.
WATER_LINES = (0.24, 1.4)
LAKE_RULING = (0.3, 2.0)
RIBBON_HATCHING = (0.4, 2.2)
NEIGHBOURS_HATCHING = (0.8, 4)

OWN_COAST = 0.6
"""The coast is the subject's so far from its rough outline."""
LEAST_RIPPLED_ISLAND = 0.7
LEAST_FULLY_RIPPLED_ISLAND = 12
"""In mm². A smaller one has only as many lines as a neighbour, since more would make a target of it."""
MANY_ISLANDS = 100
"""An island with a greater share of the subject than one in so many is never counted small."""
WIDENING = 1.7
"""The last gap between water lines over the first."""
SHORTEST_WATER_LINE = 8
FADING_FROM = 0.4
DASHES = (11, 4)
GAPS = (1.2, 2.4)
"""In spacings, of the first broken line and of the last."""
RULED_SHORE = 3.0
"""A lake is ruled so far out, and is open beyond."""
RIBBON = 1.05
"""Its width, in heights of the least lettering."""
OFF_THE_BORDER = 0.3
QUARTER_CHORDS = 4


def _spacing(ground: Ground, mm_and_lines: tuple[float, float]) -> float:
    mm, lines = mm_and_lines
    return mm + lines * ground.view.frame.line_width


def _grown(region: Region, by: float) -> Region:
    return shapely.union_all(shapely.buffer(polygons_of(region), by, quad_segs=QUARTER_CHORDS))


def water_lines(ground: Ground) -> tuple[Paths, Region]:
    """The lines, and the land together with the water that they fill.

    The first few follow every coast. The others follow only the subject's, and end where they meet those.
    """
    theme = ground.theme
    count = min(theme.water_lines, ground.ranks.most_water_lines)
    shared = min(theme.neighbours_water_lines, count) if ground.has_neighbours else count
    spacing = ground.view.spec.fill_spacing or _spacing(ground, WATER_LINES)
    growth = WIDENING ** (1 / max(count - 1, 1))

    def finished(ring: Paths, number: int, of: int) -> Paths:
        in_view = without_crumbs(inside(ring, ground.view.world), SHORTEST_WATER_LINE * spacing)
        return _faded(in_view, number / max(of - 1, 1), spacing) if theme.fading_water_lines else in_view

    bodies = _rippled(polygons_of(ground.land))
    round_all = ripples(bodies, spacing, shared, growth)
    filled = gathered(round_all[-1]) if round_all else ground.land
    if count == shared:
        return Paths.joined(finished(boundary(each), number, count) for number, each in enumerate(round_all)), filled

    own_land = _rippled(polygons_of(gathered(bodies).intersection(_grown(ground.home, OWN_COAST))))
    is_large = shapely.area(own_land) > min(LEAST_FULLY_RIPPLED_ISLAND, shapely.area(own_land).sum() / MANY_ISLANDS)
    round_own = ripples(own_land[is_large], spacing, count, growth)
    own_waters = gathered(round_own[-1])
    lines = []
    for number, reached in enumerate(round_all):
        lines.append(finished(inside(boundary(reached), own_waters), number, count))
        lines.append(finished(outside(boundary(reached), own_waters), number, shared))
    for number in range(shared, count):
        lines.append(finished(outside(boundary(round_own[number]), filled), number, count))
    return Paths.joined(lines), shapely.union_all([*polygons_of(filled), *round_own[-1]])


def _faded(line: Paths, outwardness: float, spacing: float) -> Paths:
    """Broken the more, the further out it lies, from 0 for the first line to 1 for the last."""
    if outwardness < FADING_FROM:
        return line
    dash = np.interp(outwardness, (FADING_FROM, 1), DASHES)
    return dashed(line, spacing * float(dash), spacing * float(np.interp(outwardness, (FADING_FROM, 1), GAPS)))


def _rippled(bodies: Shapes) -> Shapes:
    """Without the specks, which a ring would turn into the sign of a town."""
    return bodies[shapely.area(bodies) > LEAST_RIPPLED_ISLAND]


def _hatched(region: Region, spacing: float, angle: float, line_width: float) -> Paths:
    strokes = hatching(region, spacing, angle)
    return strokes.where(strokes.lengths > line_width)


def lake_ruling(ground: Ground) -> Paths:
    open_water = shapely.buffer(thinned(ground.lakes, OFF_THE_BORDER), -2 * RULED_SHORE, quad_segs=QUARTER_CHORDS)
    ruled = ground.lakes.difference(_grown(open_water, RULED_SHORE))
    return _hatched(ruled, _spacing(ground, LAKE_RULING), LEVEL, ground.view.frame.line_width)


def neighbours_shading(ground: Ground, text_height: float) -> Paths:
    """Hatching on the neighbours' land: in a band along the subject's borders, or all over."""
    style = ground.theme.neighbours
    if style == "plain" or not ground.has_neighbours:
        return NOTHING
    line_width = ground.view.frame.line_width
    abroad = shapely.union_all([region for key, region in ground.countries.items() if not ground.is_at_home(key)])
    spacing = _spacing(ground, NEIGHBOURS_HATCHING)
    if style == "ribbon":
        if not ground.subject or ground.subject.place.kind == "continent":
            return NOTHING
        # Only land that touches a neighbour has a band, so that none falls across a strait.
        bodies = polygons_of(abroad)
        shapely.prepare(ground.home)
        bodies = shapely.union_all(bodies[shapely.dwithin(ground.home, bodies, OFF_THE_BORDER)])
        border = shapely.intersection(ground.home.boundary, _grown(bodies, OFF_THE_BORDER))
        abroad = bodies.intersection(
            shapely.line_merge(border).buffer(RIBBON * text_height + OFF_THE_BORDER, QUARTER_CHORDS)
        )
        spacing = _spacing(ground, RIBBON_HATCHING)
    shaded = abroad.difference(_grown(ground.home, OFF_THE_BORDER + line_width))
    strokes = outside(inside(hatching(shaded, spacing, SLANTED), ground.land), ground.lakes)
    return without_crumbs(strokes, 2 * line_width)
