"""Möllinger's three problems: a place and its image, the great circle through two, the triangle of three."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.centered import scope_of
from plateplot.drafting.scope.plane import beyond_its_area
from plateplot.drafting.scope.scope import EARTH_RADIUS_MM, Scope
from plateplot.errors import InputError
from plateplot.geometry.arrays import Vectors
from plateplot.geometry.regions import enclosed
from plateplot.lettering import notation
from plateplot.reckon.charts import sized_chart
from plateplot.reckon.result import Result, aligned, with_names
from plateplot.specs.choices import DistanceUnit
from plateplot.specs.earth import EARTH_RADIUS_KM, GEOGRAPHICAL_MILES_A_RADIAN, KILOMETRES
from plateplot.specs.names import names_in
from plateplot.specs.reckon import Measure
from plateplot.sphere import indicatrix
from plateplot.sphere.catalogue import greatest_extent
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.triangles import corners_from_sides, excess
from plateplot.sphere.vectors import latitude_longitude, local_axes, separation, vector

Values = dict[str, Any]

SIDES = {1: [], 2: [(0, 1)], 3: [(0, 1), (1, 2), (2, 0)]}
"""Between which places the great circles run, by the number of places."""
ROUND_TRIP = 1e-6
"""In sphere radii. A point that comes back further off from the sphere was not on the map."""
LEAST_REACH = 1e-9
"""In sphere radii."""
ENLARGED_REACH = 5000
"""In mm. A triangle is drawn this large for its area, so that its chords cost no digits that count."""
WIDEST_GAP = 0.05
"""In mm at that size. A wider gap in its sides is a seam, or the map's edge."""
BESIDE_A_POLE = 90 - 2e-6
"""A pole that is drawn as a line is measured at this latitude, on the meridian that was given."""
GRID_DECIMALS = 3
SCALE_DECIMALS = 7
LEAST_EXCESS = 1e-15
LEAST_VOLUME = 1e-18

_ANGLES: dict[str, Callable[[float], str]] = {
    "latitude": notation.latitude,
    "longitude": notation.longitude,
    **dict.fromkeys(("angle", "bearing", "final_bearing", "excess", "from_center"), notation.degrees),
}


def measure(spec: Measure) -> Result:
    remarks = Remarks()
    scope = scope_of(spec, remarks)
    chart = sized_chart(spec, scope)
    scope.plane.remark_on_datum(remarks, EARTH_RADIUS_MM / (chart.sphere_radius * scope.nominal))
    earth_radius = _earth_radius(spec.units)
    corners = corners_from_sides(*spec.sides) if spec.sides else _places(spec, chart)
    for place in spec.place:
        if problem := beyond_its_area(scope.plane, place, spec.prime_meridian):
            remarks.warn(problem)
    plate_unit = "sphere radii" if chart.sphere_radius == 1 else "mm"
    earth_unit = f"{spec.units} miles" if spec.units in ("nautical", "geographical") else spec.units
    values: Values = {"plate_unit": plate_unit, "earth_unit": spec.units} | scope.plane.facts
    sections = [f"Plate lengths are in {plate_unit}, from its centre; those on the Earth in {earth_unit}."]
    if scope.plane.definition:
        said = [f"the projection is {scope.plane.title}, {scope.plane.definition}", *remarks.warnings, *remarks.notes]
        sections.append("\n".join(f"{remark[0].upper()}{remark[1:]}." for remark in said))

    if not spec.sides:
        values["places"] = [_place(place, chart, scope) for place in corners]
        for number, found in enumerate(values["places"], 1):
            sections.append(_section(f"place {number}", found))
        values["great_circles"] = []
        for start, end in SIDES[len(corners)]:
            way = _great_circle(corners[start], corners[end], chart, earth_radius)
            values["great_circles"].append(way)
            sections.append(_section(f"great circle from {start + 1} to {end + 1}", way))
    if len(corners) == 3:
        values["triangle"] = _triangle(corners, chart, spec, earth_radius, scope.nominal)
        sections.append(_section("triangle", values["triangle"]))
    for place, figures in zip(spec.place, values.get("places", ())):
        for named in names_in(place):
            figures.update(named.as_json() | figures)
    return with_names(Result(values, "\n\n".join(sections)), spec, key="named_places")


def _earth_radius(unit: DistanceUnit) -> float:
    return GEOGRAPHICAL_MILES_A_RADIAN if unit == "geographical" else EARTH_RADIUS_KM / KILOMETRES[unit]


def _places(spec: Measure, chart: Chart) -> Vectors:
    places = [vector(*place) for place in spec.place]
    for x, y in spec.point:
        point = complex(x, y)
        place = chart.unproject(np.asarray(point))
        if not np.isfinite(place).all() or abs(chart.project(place) - point) > ROUND_TRIP * chart.sphere_radius:
            raise InputError(f"the point {x:g},{y:g} lies beyond the edge of the world on this plate")
        places.append(place)
    if len(places) not in SIDES:
        raise InputError("give one, two or three places, each as --place LAT,LON or --point X,Y; or give --sides")
    return np.array(places)


def _place(place: Vectors, chart: Chart, scope: Scope) -> Values:
    latitude, longitude = map(float, latitude_longitude(place))
    values: Values = {"latitude": latitude, "longitude": longitude, "x": None, "y": None}
    from_center = float(separation(place, chart.center))
    if latitude in scope.plane.formula.spread_poles:
        place = vector(math.copysign(BESIDE_A_POLE, latitude), longitude)
    point = complex(chart.project(place))
    if from_center <= greatest_extent(chart.projection) and np.isfinite(point):
        values |= {"x": point.real, "y": point.imag}
        if system := scope.plane.system:
            on_grid = complex(system.to_metres.inverse(scope.plane.formula.forward(place)))
            values |= {"grid_x": round(on_grid.real, GRID_DECIMALS), "grid_y": round(on_grid.imag, GRID_DECIMALS)}
        values |= _scales(place, chart, scope)
    return values | {"from_center": from_center, "on_plate": bool(chart.shows(place))}


def _scales(place: Vectors, chart: Chart, scope: Scope) -> Values:
    """The scale there along the parallel and the meridian, against the ellipsoid, as shares of the nominal one."""
    east, north = indicatrix.on_ellipsoid(chart.project, place)
    nominal = chart.sphere_radius * scope.nominal
    return {
        "scale_east": round(float(np.abs(east)) / nominal, SCALE_DECIMALS),
        "scale_north": round(float(np.abs(north)) / nominal, SCALE_DECIMALS),
    }


def _bearing(start: Vectors, end: Vectors) -> float:
    latitude, longitude = map(float, latitude_longitude(start))
    east, north, _ = local_axes(latitude, longitude) @ end
    return math.degrees(math.atan2(east, north)) % 360


def _great_circle(start: Vectors, end: Vectors, chart: Chart, earth_radius: float) -> Values:
    angle = float(separation(start, end))
    values = {
        "angle": angle,
        "distance": math.radians(angle) * earth_radius,
        "bearing": _bearing(start, end),
        "final_bearing": (_bearing(end, start) + 180) % 360,
    }
    return values | _image_of(Circle.through(start, end), chart)


def _image_of(circle: Circle, chart: Chart) -> Values:
    """Nothing, unless it is a conic."""
    conic = chart.projection.conic(circle.rotated(chart.axes))
    if conic is None:
        return {}
    if not conic.has_center:
        return {"shape": conic.kind}
    size = chart.sphere_radius
    along, across = conic.semi_axes
    values = {"shape": conic.kind, "center_x": size * conic.center.real, "center_y": size * conic.center.imag}
    if conic.kind == "circle":
        return values | {"radius": size * along}
    return values | {"a": size * along, "b": size * across}


def _triangle(corners: Vectors, chart: Chart, spec: Measure, earth_radius: float, nominal: float) -> Values:
    angle = excess(corners)
    if angle < LEAST_EXCESS or abs(np.linalg.det(corners)) < LEAST_VOLUME:
        raise InputError("the three places lie on one great circle, and make no triangle")
    area = math.radians(angle) * earth_radius**2
    values: Values = {"excess": angle, "area": area}
    if not spec.sides:
        image_area = _image_area(corners, chart, earth_radius, nominal)
        values["image_area"] = image_area
        values["image_over_true"] = None if image_area is None else image_area / area
    return values


def _image_area(corners: Vectors, chart: Chart, earth_radius: float, nominal: float) -> float | None:
    """As the nominal scale would have it on the Earth; None if the triangle is not all on the map."""
    points = chart.project(corners)
    if not np.isfinite(points).all():
        return None
    reach = max(float(np.abs(points).max()), LEAST_REACH * chart.sphere_radius)
    enlarged = replace(chart, sphere_radius=chart.sphere_radius * ENLARGED_REACH / reach)
    unclipped = replace(enlarged, extent=greatest_extent(chart.projection), window=None)
    sides = unclipped.great_circle_edges(corners, np.roll(corners, -1, 0), np.ones(3, bool))
    holds_antipode = (np.linalg.solve(corners.T, -chart.center) >= 0).all()
    if holds_antipode or not len(sides):
        return None
    if np.abs(sides.start - np.roll(sides.end, 1)).max() > WIDEST_GAP:
        return None
    outline = replace(sides, first=np.arange(len(sides)) == 0)
    return float(enclosed(outline).area * (earth_radius / (enlarged.sphere_radius * nominal)) ** 2)


def _section(heading: str, values: Values) -> str:
    rows = [[f"  {key.replace('_', ' ')}", _spelt(key, value)] for key, value in values.items()]
    return f"{heading}\n{aligned(rows, left=2)}"


def _spelt(key: str, value: Any) -> str:
    if key in _ANGLES:
        return _ANGLES[key](value)
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{round(value, 9):z.9g}"
    return str(value)
