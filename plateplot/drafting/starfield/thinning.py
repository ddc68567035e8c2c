"""The faint stars that give way, once the names and figures are settled. The distances were chosen by eye."""

import numpy as np
import shapely

from plateplot.drafting.starfield.choice import Dots
from plateplot.drafting.starfield.figures import lines_of, stars_of
from plateplot.drafting.starfield.naming import Naming
from plateplot.drafting.starfield.scene import BRIGHT_BESIDE_A_PLANET, Scene
from plateplot.drafting.starfield.signs import discs_of
from plateplot.drafting.starfield.star_names import FIRST_MAGNITUDE
from plateplot.geometry.arrays import Mask, Shapes
from plateplot.geometry.regions import edge_lines
from plateplot.sky.constellations import Renown

CLEAR_OF_A_FIGURE = 0.1
"""In mm. A faint star that touched a figure's line would seem one of its corners."""
CLEAR_OF_A_BRIGHT_STAR = 0.3
"""In heights of the lettering. Closer still, it would blur the bright one's dot."""


def dots_with_room(scene: Scene, naming: Naming) -> Dots:
    """Without those that crowd a name, a figure or a planet, and those that only served a figure that is left out."""
    view = scene.view
    dots = scene.dots
    tree = shapely.STRtree(dots.discs())

    def lie_by(shapes: Shapes, distance: float = 0) -> Mask:
        _, met = tree.query(shapes, "dwithin", distance)
        return np.isin(np.arange(len(dots)), met)

    is_crowding = lie_by(np.array([each.zone for each in naming.lettered], object))
    is_crowding |= lie_by(edge_lines(lines_of(naming.figures)), scene.figure_width / 2 + CLEAR_OF_A_FIGURE)
    is_crowding |= lie_by(dots.where(dots.magnitudes <= FIRST_MAGNITUDE).discs(), CLEAR_OF_A_BRIGHT_STAR * view.height)
    famous = [figure for figure in naming.figures if figure.renown == Renown.FAMOUS]
    is_crowding |= lie_by(np.array([figure.clearing(view.height) for figure in famous], object))
    is_wanted = (dots.magnitudes <= dots.scale.faintest) | dots.are_among(stars_of(naming.figures))
    gives_way = is_wanted & is_crowding & scene.may_give_way(naming.figures)
    if gives_way.any():
        view.canvas.remarks.note(f"faint stars that gave way to names and figures: {np.count_nonzero(gives_way)}")
    is_hidden = (dots.magnitudes > BRIGHT_BESIDE_A_PLANET) & lie_by(discs_of(scene.planets))
    return dots.where(is_wanted & ~gives_way & ~is_hidden)
