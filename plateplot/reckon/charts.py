"""The chart on which a table or a measure is reckoned."""

from dataclasses import replace

from plateplot.drafting.scope.scope import USUAL_ASPECT, Scope
from plateplot.specs.reckon import Measure, Table
from plateplot.sphere.chart import Chart


def sized_chart(spec: Table | Measure, scope: Scope) -> Chart:
    """In millimetres if the spec gives a size, else in sphere radii."""
    sphere_radius = scope.given_sphere_radius(spec, spec.diameter) or 1.0
    if spec.is_of_the_books:
        return replace(scope.chart, sphere_radius=sphere_radius, extent=scope.extent)
    frame = scope.frame_shape(0, USUAL_ASPECT).sized(sphere_radius * scope.chart.radius)
    chart, _ = scope.framed(frame)
    return chart
