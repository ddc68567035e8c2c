"""A second projection over a net, about the same centre and at the same nominal scale."""

from dataclasses import replace

import numpy as np

from plateplot.drafting.frames import Frame
from plateplot.drafting.scope.bounded import traced_scope
from plateplot.drafting.scope.centered import mm_per_radian
from plateplot.drafting.scope.plane import SHORT_OF_THE_ANTIPODE, plane_for
from plateplot.drafting.scope.scope import Scope
from plateplot.geometry.affine import Affine
from plateplot.specs.net import Net, ProjectionOptions
from plateplot.specs.projections import CONICS
from plateplot.sphere.catalogue import greatest_extent, projection_named
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import latitude_longitude

COMPARED_REACH = 2.5
"""In extents of the net. A second projection may bring places into the frame that lie further off than its own."""


def compared_chart(spec: Net, name: str, scope: Scope, chart: Chart, frame: Frame) -> Chart:
    latitude, longitude = map(float, latitude_longitude(chart.center))
    nominal = chart.sphere_radius * scope.nominal
    window = replace(frame, center=0).region()
    reach = min(COMPARED_REACH * chart.extent, 180)
    other = ProjectionOptions(
        projection=name, prime_meridian=spec.prime_meridian, parallels=spec.parallels if name in CONICS else None
    )
    if other.is_of_the_books and not scope.plane.definition and scope.from_metres.shift == 0:
        projection = projection_named(name, None, latitude)
        unit = Chart(projection, chart.axes, 1.0, min(scope.extent, greatest_extent(projection)))
        furthest = SHORT_OF_THE_ANTIPODE if projection.spreads_antipode else 180
        reach = min(reach, greatest_extent(projection), furthest)
        return Chart(projection, chart.axes, nominal / mm_per_radian(unit, spec.true_at), reach, window=window)

    # The two meet at the centre, wherever that lies on the plate, and are turned alike.
    center = (latitude, longitude)
    plane = plane_for(other, center, (latitude - scope.extent, latitude + scope.extent))
    turn = np.exp(1j * np.angle(scope.from_metres.turn))
    from_metres = Affine().moved(-plane.point_of(center)).moved(times=plane.radii_per_metre * turn)
    sphere_radius = nominal / traced_scope(other, plane, center, from_metres).nominal
    from_metres = from_metres.moved(complex(chart.project(chart.center)) / sphere_radius)
    compared = traced_scope(other, plane, center, from_metres).chart
    return replace(compared, sphere_radius=sphere_radius, extent=reach, window=window)
