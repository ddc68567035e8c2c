"""The graph of the equation of time, on the upper half of the back."""

from dataclasses import dataclass

import numpy as np

from plateplot.drafting.canvas import Canvas, depth_of
from plateplot.drafting.rings import days_of
from plateplot.geometry.arrays import Floats
from plateplot.geometry.box import Box
from plateplot.geometry.fills import flanks, styled
from plateplot.geometry.paths import lines, polyline
from plateplot.geometry.shapes import rectangle
from plateplot.lettering.notation import MINUS, MINUTES_OF_TIME_PER_DEGREE
from plateplot.plates.astrolabe.body import SMALL, Body, Lettering
from plateplot.plates.astrolabe.numerals import signed
from plateplot.plates.astrolabe.words import EQUATION_MEANING, MEAN_TIME
from plateplot.sky.clock import clock_for
from plateplot.sky.site import Site
from plateplot.sky.sun import equation_of_time
from plateplot.sky.words import months

# In units. A minute of time is one unit high.
HALF_WIDTH = 42
BOTTOM = 10
TOP = 46

# In heights of the lettering.
INITIALS_BELOW = 1.4

MARKED_MINUTES = np.arange(-15.0, 16, 5)
HEADING_LETTERING = Lettering(2.8, tracking=0.14, face="roman")


@dataclass(frozen=True, eq=False)
class Graph:
    """Where days and minutes lie, in mm."""

    box: Box
    minute: float
    """The height of one."""
    day_edges: Floats
    """The x at which each day begins, and last that at which the year ends."""
    month_edges: Floats

    @classmethod
    def of(cls, body: Body) -> "Graph":
        unit = body.unit
        box = Box(-HALF_WIDTH * unit, BOTTOM * unit, HALF_WIDTH * unit, TOP * unit)
        days = days_of(body.year)
        day_edges = np.linspace(box.left, box.right, len(days) + 1)
        firsts = [number for number, day in enumerate(days) if day.day == 1]
        return cls(box, minute=unit, day_edges=day_edges, month_edges=day_edges[[*firsts, len(days)]])

    @property
    def zero(self) -> float:
        """The y of no difference. The curve runs from about −14 to +16 minutes, so it is a minute below the middle."""
        return self.box.center.imag - self.minute

    def levels(self, minutes: Floats) -> Floats:
        """The y of so many minutes."""
        return self.zero + self.minute * minutes


def _middles(edges: Floats) -> Floats:
    return (edges[:-1] + edges[1:]) / 2


def _draw_grid(canvas: Canvas, graph: Graph) -> None:
    box = graph.box
    zero_line = lines([box.left + 1j * graph.zero], [box.right + 1j * graph.zero])
    canvas.draw("equation", rectangle(box) + zero_line)
    between_months = graph.month_edges[1:-1]
    upright = lines(between_months + 1j * box.bottom, between_months + 1j * box.top)
    levels = graph.levels(MARKED_MINUTES[MARKED_MINUTES != 0])
    level = lines(box.left + 1j * levels, box.right + 1j * levels)
    canvas.draw("grid", styled(upright + level, "dotted", canvas.sheet.line_width), fine=True)


def _letter_axes(canvas: Canvas, body: Body, graph: Graph) -> None:
    box = graph.box
    for minutes, level in zip(MARKED_MINUTES, graph.levels(MARKED_MINUTES)):
        number = body.text(signed(minutes), SMALL)
        canvas.write("labels", number.at(complex(box.left - body.unit, level), align=1))
        canvas.write("labels", number.at(complex(box.right + body.unit, level), align=0))
    for name, middle in zip(months(body.language), _middles(graph.month_edges)):
        initial = body.text(name[0], SMALL)
        canvas.write("labels", initial.at(complex(middle, box.bottom - INITIALS_BELOW * initial.height)))


def _clock_rule(body: Body, home: Site) -> str:
    """What turns the mean time of the place into that of its zone, such as "UTC+1 = mean time + 6 min"."""
    clock = clock_for(home.longitude, home.zone, body.year, body.remarks.warnings)
    lead = round(clock.fast * MINUTES_OF_TIME_PER_DEGREE)
    sign = MINUS if lead < 0 else "+"
    return f"{clock.name} = {MEAN_TIME[body.language]} {sign} {abs(lead)} min"


def _letter_heading(canvas: Canvas, body: Body, graph: Graph) -> None:
    rows = [body.text("AEQUATIO TEMPORIS", HEADING_LETTERING), body.text(EQUATION_MEANING[body.language], SMALL)]
    if body.home:
        rows.append(body.text(_clock_rule(body, body.home), SMALL))
    canvas.write_rows("labels", rows, 1j * (graph.box.top + depth_of(rows) + body.unit))


def draw_equation_of_time(canvas: Canvas, body: Body, noons: list[float]) -> None:
    """`noons` holds the noon of each day of the year, as `days_at` gives it."""
    graph = Graph.of(body)
    _draw_grid(canvas, graph)
    minutes = np.array([equation_of_time(noon) for noon in noons])
    curve = polyline(_middles(graph.day_edges) + 1j * graph.levels(minutes))
    canvas.draw("equation", curve + flanks(curve, body.sheet.line_width))
    _letter_axes(canvas, body, graph)
    _letter_heading(canvas, body, graph)
