"""The construction table of a net, in Möllinger's symbols."""

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.centered import mm_per_radian, scope_of
from plateplot.reckon.charts import sized_chart
from plateplot.reckon.result import Result, as_csv, with_names
from plateplot.reckon.table.rows import circle_rows, row_for_each_crossing
from plateplot.reckon.table.text import as_text
from plateplot.specs.earth import GEOGRAPHICAL_MILES_A_RADIAN
from plateplot.specs.reckon import Table
from plateplot.sphere.chart import Chart
from plateplot.sphere.construction import not_constructible
from plateplot.sphere.vectors import NORTH


def table(spec: Table) -> Result:
    if not spec.is_of_the_books:
        raise not_constructible()
    chart = sized_chart(spec, scope_of(spec, Remarks()))
    rows = circle_rows(spec, chart)
    in_mm = bool(spec.diameter or spec.scale or spec.sphere_radius)
    unit = "mm" if in_mm else "sphere radii"
    values = {
        "unit": unit,
        "sphere_radius": chart.sphere_radius,
        "extent": chart.extent,
        "limiting_radius": chart.radius,
        "pole_distance": _pole_distance(chart),
        "miles_per_unit": GEOGRAPHICAL_MILES_A_RADIAN / mm_per_radian(chart, spec.true_at),
        "circles": rows,
    }
    if spec.format == "csv":
        return with_names(Result(values, as_csv(row_for_each_crossing(rows))), spec, headed=False)
    return with_names(Result(values, as_text(rows, spec, chart, unit)), spec)


def _pole_distance(chart: Chart) -> float | None:
    """On the map, from its centre to the nearer pole; None if both lie at the projection's limit or beyond."""
    northward = chart.center @ NORTH
    if northward == 0 and chart.projection.limit <= 90:
        return None
    pole = NORTH if northward >= 0 else -NORTH
    return abs(complex(chart.project(pole)))
