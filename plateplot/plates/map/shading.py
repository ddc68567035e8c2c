"""The lines that tell land from water, and the subject from its neighbours. Lengths are in mm, and chosen by eye."""

import numpy as np
import shapely

from plateplot.geometry.fills import SHORTEST_WATER_LINE, hatching, ripples, without_crumbs
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, boundary, inside, outside, polygons_of, thinned
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.view import LEVEL, SLANTED

# Each spacing is so many mm and so many line widths together.
WATER_LINES = (0.2, 1.4)
LAKE_RULING = (0.15, 1.8)
RIBBON_HATCHING = (0.3, 2.2)
NEIGHBOURS_HATCHING = (0.8, 4)

OWN_COAST = 0.6
"""The coast is the subject's so far from its rough outline."""
LEAST_RIPPLED_ISLAND = 1.5
"""In mm². A smaller one has a single water line, since more would make a target of it."""
RULED_SHORE = 3.0
"""A lake is ruled so far out, and is open beyond."""
RIBBON = 1.25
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
    spacing = ground.view.spec.fill_spacing or _spacing(ground, WATER_LINES)
    shared = min(theme.neighbours_water_lines, theme.water_lines) if ground.has_neighbours else theme.water_lines
    rings = []
    filled = ground.land
    for reached in _ripples_round(ground.land, spacing, shared, ground):
        rings.append(boundary(reached))
        filled = reached
    if theme.water_lines > shared:
        own_land = ground.land.intersection(_grown(ground.home, OWN_COAST))
        further = _ripples_round(own_land, spacing, theme.water_lines, ground)[shared:]
        rings += [outside(boundary(reached), filled) for reached in further]
        filled = filled.union(further[-1])
    in_view = inside(Paths.joined(rings), ground.view.world)
    return without_crumbs(in_view, SHORTEST_WATER_LINE * spacing), filled


def _ripples_round(land: Region, spacing: float, count: int, ground: Ground) -> list[Region]:
    """Where all the land is small islands, they all have every line."""
    bodies = polygons_of(land)
    is_small = shapely.area(bodies) < min(LEAST_RIPPLED_ISLAND, shapely.area(bodies).max(initial=0) / 10)
    if count < 2 or not is_small.any():
        return [shapely.union_all(reached) for reached in ripples(bodies, spacing, count)]
    (round_islets,) = ripples(bodies[is_small], spacing, 1)
    round_the_rest = ripples(bodies[~is_small], spacing, count)
    return [shapely.union_all(np.append(reached, round_islets)) for reached in round_the_rest]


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
    shaded = abroad.difference(_grown(ground.home, OFF_THE_BORDER + line_width / 2))
    strokes = outside(inside(hatching(shaded, spacing, SLANTED), ground.land), ground.lakes)
    return without_crumbs(strokes, 2 * line_width)
