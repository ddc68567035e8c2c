"""Stars, figures, names, planets and the lines of the sky, on any chart.

A `scene` holds all that could be shown. `naming` places the names, and so settles which lesser figures, faint stars and
deep-sky objects have room. `inking` draws the result.
"""

from plateplot.drafting.starfield.dots import DotScale
from plateplot.drafting.starfield.inking import STARFIELD_LAYERS, draw_starfield
from plateplot.drafting.starfield.scene import Additions
from plateplot.drafting.starfield.sun_marks import SunMarks
from plateplot.drafting.starfield.view import View

__all__ = ["STARFIELD_LAYERS", "Additions", "DotScale", "SunMarks", "View", "draw_starfield"]
