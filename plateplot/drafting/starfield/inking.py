"""Draws a field of stars. The proportions were chosen by eye.

With one pen, what matters stands out by being left alone: every lesser line stops short of the stars, the figures and
the names.
"""

import numpy as np
import shapely

from plateplot.drafting.labels import writing
from plateplot.drafting.starfield.choice import Dots
from plateplot.drafting.starfield.figures import lines_of, short_of_the_dots, stars_of, widened
from plateplot.drafting.starfield.leaders import arrow
from plateplot.drafting.starfield.milky_way import milky_way_on
from plateplot.drafting.starfield.naming import Naming, naming_of
from plateplot.drafting.starfield.scene import Additions, Scene, scene_of
from plateplot.drafting.starfield.signs import Sign, discs_of, paths_of
from plateplot.drafting.starfield.thinning import dots_with_room
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Shapes
from plateplot.geometry.fills import dashed
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import as_lines, edge_lines
from plateplot.specs.sky import StarOptions

STARFIELD_LAYERS = (
    *("stars", "figures", "ecliptic", "equator", "galactic", "zodiac", "labels"),
    *("planets", "milky-way", "boundaries", "deep-sky"),
)
SETTLED_BY_THE_NAMES = ("stars", "figures", "labels", "deep-sky")

# In heights of the lettering.
BLANK_BESIDE_A_FIGURE = 0.24
BLANK_ROUND_A_MARK = 0.16
BLANK_IN_THE_STIPPLE = 0.5
"""Round a sign, or beside a broken line, which would be lost among its dots."""
CLEAR_OF_NUMBERS = 0.3
"""A number of the grid that stood closer to a dot would be taken for its name."""
BOUNDARY_DASH = 0.55
BOUNDARY_GAP = 0.5

# In mm.
BLANK_AT_A_CROSSING = 0.12
TOLERANCE = 0.05
"""Of the blanks."""


def draw_starfield(view: View, options: StarOptions, additions: Additions) -> Dots:
    """Returns the stars that it shows."""
    scene = scene_of(view, options, additions)
    naming = Naming(scene.figures, scene.deep_sky)
    if options.names and any(map(view.canvas.sheet.wants, SETTLED_BY_THE_NAMES)):
        naming = naming_of(scene)
    dots = dots_with_room(scene, naming)
    _draw_stars(view, dots)
    _draw_signs(view, "planets", scene.planets)
    _draw_signs(view, "deep-sky", naming.deep_sky)
    _draw_figures(scene, naming, dots)
    _draw_lines(scene)
    _draw_milky_way(scene, naming)
    _write_names(scene, naming, dots)
    _tell_what_is_left_out(scene, naming)
    return dots


def _draw_stars(view: View, dots: Dots) -> None:
    canvas = view.canvas
    if not canvas.sheet.wants("stars") or not len(dots):
        return
    canvas.draw("stars", dots.scale.dots(dots.points, dots.drawn_as), breaks=False)
    canvas.reserve(dots.discs(CLEAR_OF_NUMBERS * view.height))
    canvas.clear_of_lesser_lines(dots.discs(BLANK_ROUND_A_MARK * view.height + view.line_width / 2))


def _draw_signs(view: View, layer: str, signs: list[Sign]) -> None:
    canvas = view.canvas
    if not canvas.sheet.wants(layer) or not signs:
        return
    canvas.draw(layer, paths_of(signs), breaks=False)
    canvas.reserve(discs_of(signs))
    canvas.clear(discs_of(signs, BLANK_ROUND_A_MARK * view.height + view.line_width / 2))
    canvas.clear(discs_of(signs, BLANK_IN_THE_STIPPLE * view.height), ["milky-way"])


def _draw_figures(scene: Scene, naming: Naming, dots: Dots) -> None:
    """The lines of a small figure all run into their stars, since gaps would break it up."""
    view = scene.view
    canvas = view.canvas
    whole = lines_of(naming.figures)
    if not canvas.sheet.wants("figures") or not len(whole):
        return
    corners = dots if scene.options.catalogue else dots.where(dots.are_among(stars_of(naming.figures)))
    small = [figure for figure in naming.figures if figure.is_small(view.height)]
    large = [figure for figure in naming.figures if figure not in small]
    strokes = lines_of(small) + short_of_the_dots(lines_of(large), corners.points, corners.radii, view.line_width)
    canvas.draw("figures", widened(strokes, scene.figure_width, view.line_width), fine=True)
    canvas.spare("figures")
    between_the_strokes = (scene.figure_width + view.line_width) / 2 + BLANK_BESIDE_A_FIGURE * view.height
    canvas.clear_of_lesser_lines(_beside(whole, between_the_strokes))


def _beside(paths: Paths, distance: float) -> Shapes:
    return shapely.buffer(as_lines(paths, TOLERANCE), distance, quad_segs=1)


def _draw_lines(scene: Scene) -> None:
    view = scene.view
    canvas = view.canvas
    for circle in scene.circles:
        canvas.draw(circle.layer, circle.strokes, fine=True)
    canvas.draw("zodiac", scene.ticks, fine=True)
    canvas.spare("zodiac")
    dashes = dashed(scene.boundaries, BOUNDARY_DASH * view.height, BOUNDARY_GAP * view.height)
    canvas.draw("boundaries", dashes, fine=True)


def _draw_milky_way(scene: Scene, naming: Naming) -> None:
    view = scene.view
    canvas = view.canvas
    if not canvas.sheet.adds("milky-way", scene.options.shows_milky_way):
        return
    style = scene.options.milky_way_style or "stipple"
    canvas.draw("milky-way", milky_way_on(view, style), fine=True)
    broken_lines = Paths.joined([scene.boundaries, *(circle.course for circle in scene.circles)])
    if style == "stipple" and len(broken_lines):
        canvas.clear(_beside(broken_lines, BLANK_IN_THE_STIPPLE * view.height), ["milky-way"])
    canvas.clear(np.array([figure.clearing(view.height) for figure in naming.figures], object), ["milky-way"])


def _write_names(scene: Scene, naming: Naming, dots: Dots) -> None:
    """A leader passes under the figures, the stars and the ticks."""
    view = scene.view
    canvas = view.canvas
    if not canvas.sheet.wants("labels"):
        return
    blank = view.line_width + BLANK_AT_A_CROSSING
    lines = widened(lines_of(naming.figures), scene.figure_width, view.line_width) + scene.ticks
    ink = shapely.STRtree(np.append(edge_lines(lines), dots.discs(-view.line_width / 2)))
    for each in naming.lettered:
        if len(each.leader):
            near = ink.geometries[ink.query(each.zone, "dwithin", view.height)]
            each = each._replace(leader=arrow(view, each.leader, shapely.union_all(shapely.buffer(near, blank))))
        writing.write(canvas, each, view.locate)
        canvas.clear_of_lesser_lines(each.zone)
    canvas.remarks.add_dropped(naming.dropped)


def _tell_what_is_left_out(scene: Scene, naming: Naming) -> None:
    remarks = scene.view.canvas.remarks
    crowded_out = [each for each in scene.figures if each not in naming.figures and len(each.lines)]
    if count := scene.figures_left_out + len(crowded_out):
        remarks.note(f"lesser constellations left out at this size: {count}")
    if count := len(scene.deep_sky_left_out) + len(scene.deep_sky) - len(naming.deep_sky):
        remarks.note(f"Messier's objects left out at this size: {count}")
