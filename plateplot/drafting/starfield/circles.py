"""The ecliptic, the equator and the galactic equator. Lengths are in mm, and were chosen by eye.

None is a plain line, which is kept for the figures.
"""

from functools import partial
from typing import NamedTuple

from plateplot.drafting.labels import lines as on_lines
from plateplot.drafting.labels.spots import Form, Name, Offer, Spots
from plateplot.drafting.starfield.view import View
from plateplot.geometry.fills import dash_dotted, dashed, styled
from plateplot.geometry.paths import Paths
from plateplot.lettering.text import Text
from plateplot.sky.milky_way import GALACTIC_POLE
from plateplot.sky.time import obliquity, precession
from plateplot.sky.words import translated
from plateplot.sphere.circle import Circle, ecliptic, parallel

EQUATOR_DASH = 1.7
EQUATOR_GAP = 0.55
"""On either side of each dot. The line's width is added."""
GALACTIC_DASH = 0.7
GALACTIC_GAP = 2.0
TRACKING = 0.08


class GreatCircle(NamedTuple):
    name: str
    """In English."""
    layer: str
    course: Paths
    """Unbroken."""
    strokes: Paths


def great_circles(view: View) -> list[GreatCircle]:
    """Those that show."""
    chart = view.chart
    sun_path = chart.circles([ecliptic(obliquity(view.days))])
    equator = chart.circles([parallel(0)])
    galactic = chart.circles([Circle.about(precession(view.days) @ GALACTIC_POLE)])
    every = [
        GreatCircle("Ecliptic", "ecliptic", sun_path, styled(sun_path, "dashed", view.line_width)),
        GreatCircle("Equator", "equator", equator, dash_dotted(equator, EQUATOR_DASH, EQUATOR_GAP + view.line_width)),
        GreatCircle("Galactic equator", "galactic", galactic, dashed(galactic, GALACTIC_DASH, GALACTIC_GAP)),
    ]
    return [each for each in every if len(each.course)]


def _into_the_line(view: View, course: Paths, form: Form) -> list[Spots]:
    """Turned about where they would stand on their heads."""
    spots = on_lines.along(form, course)
    level, _ = view.lie(spots.middles)
    return [spots.turned_about((spots.headings * level.conjugate()).real < 0)]


def name_of(view: View, circle: GreatCircle) -> Name:
    text = translated(circle.name, view.language)
    form = Form((Text(text, view.height, TRACKING, "italic"),))
    return Name(text, "circle", [Offer(form, partial(_into_the_line, view, circle.course))])
