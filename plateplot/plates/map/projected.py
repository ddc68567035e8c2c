"""The view that a map's name stands for: its projection, its centre and its shape. The figures were chosen by eye."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from plateplot.drafting.scope.bounded import traced_scope
from plateplot.drafting.scope.plane import Plane, plane_for
from plateplot.drafting.scope.scope import EARTH_RADIUS_MM, Scope
from plateplot.earth import atlas
from plateplot.earth.shapes import points_of, vectors_of
from plateplot.earth.surroundings import span_of
from plateplot.geometry.affine import Affine
from plateplot.geometry.arrays import Mask, Points, Shapes
from plateplot.geometry.box import Box
from plateplot.geometry.regions import covers, gathered
from plateplot.plates.map.subject import Subject, subject_named
from plateplot.specs.map import Map
from plateplot.specs.options import UsualWord
from plateplot.sphere.caps import enclosing_cap
from plateplot.sphere.vectors import about_pole, latitude_longitude, separation, vector, wrapped

# The choice of projection, in degrees.
WIDEST_FOR_A_CONE = 24
"""The subject's radius."""
HIGHEST_FOR_A_CONE = 78
TROPICAL = 15
ROUND_A_POLE = 80
LONG_AND_NARROW = 2.2
"""Its length from north to south, over its width."""
WIDE_ENOUGH_FOR_WHOLE_DEGREES = 3
"""The middle of a subject with a greater radius is rounded to them."""

WORLD_PROJECTION = "robinson"
UPRIGHT_CONTINENT = 1.05
"""One that is no wider than this over its height stands upright, and so shows less of the others."""
WORLD_ASPECT = 2.0
BEYOND_THE_SUBJECT = 1.08
LEAST_EXTENT = 0.75
"""In degrees."""

ROUND_A_TOWN = 85_000
"""In metres: what its map shows to every side at least."""
MOST_PLACES = 1000


def is_laid_out_by_name(spec: Map) -> bool:
    """Whether the spec leaves its view to its name. Otherwise the name only fills in what the spec leaves open."""
    has_view = spec.center or spec.extent or spec.through or spec.bounds or spec.match or spec.hemispheres
    has_other_frame = spec.frame != "rectangular" and not isinstance(spec.frame, UsualWord)
    if not spec.name or has_view or has_other_frame or spec.has_radials:
        return False
    return not is_the_world(spec)


def is_the_world(spec: Map) -> bool:
    return spec.name is not None and subject_named(spec.name).place.kind == "world"


def with_view_by_name(spec: Map, subject: Subject) -> Map:
    """For a map that is not laid out by its name: the spec with what it leaves open taken from the subject."""
    may_choose = isinstance(spec.projection, UsualWord) and not (spec.grid or spec.has_radials or spec.hemispheres)
    if spec.bounds or spec.match or spec.hemispheres:
        return replace(spec, projection=projection_for(subject)) if may_choose and spec.bounds else spec
    has_extent = spec.extent or spec.through
    if is_the_world(spec):
        return replace(spec, projection=WORLD_PROJECTION) if may_choose and not has_extent else spec

    center = spec.center or _center_of_a_view(subject, spec)
    spec = replace(spec, center=center)
    if not (has_extent or spec.scale or spec.has_radials):
        reach = separation(vectors_of(subject.places - spec.prime_meridian), vector(*center)).max()
        spec = replace(spec, extent=min(max(BEYOND_THE_SUBJECT * float(reach), LEAST_EXTENT), 90))
    if may_choose:
        spec = replace(spec, projection="equal-area")
    if isinstance(spec.frame, UsualWord) and not spec.has_radials:
        spec = replace(spec, frame="rectangular")
    return spec


def _center_of_a_view(subject: Subject, spec: Map) -> tuple[float, float]:
    """The middle of a crooked country may lie abroad, so a view of a part is about the place's own point."""
    middle, radius = cap_of(subject, spec.prime_meridian)
    shows_it_all = not (spec.through or spec.scale or spec.has_radials) and (spec.extent or 180) >= radius
    if shows_it_all:
        return middle
    return subject.place.latitude, float(wrapped(subject.place.longitude - spec.prime_meridian))


@lru_cache(maxsize=8)
def cap_of(subject: Subject, prime_meridian: float) -> tuple[tuple[float, float], float]:
    """The middle of the subject, with its longitude from the prime meridian, and its radius in degrees."""
    middle, radius = enclosing_cap(vectors_of(_sample(subject.places)))
    latitude, longitude = map(float, latitude_longitude(middle))
    if abs(latitude) > ROUND_A_POLE:
        return (math.copysign(90, latitude), 0.0), radius + 90 - abs(latitude)
    if radius < WIDEST_FOR_A_CONE:
        longitude = sum(span_of(subject.places.real)) / 2
    decimals = 0 if radius > WIDE_ENOUGH_FOR_WHOLE_DEGREES else 2
    return (round(latitude, decimals), round(float(wrapped(longitude - prime_meridian)), decimals)), radius


def _sample(places: Points) -> Points:
    return places[:: max(1, len(places) // MOST_PLACES)]


def projection_for(subject: Subject) -> str:
    """The one that an atlas would use."""
    (latitude, _), radius = cap_of(subject, 0)
    places = subject.places
    west, east = span_of(places.real)
    width = (east - west) * math.cos(math.radians(latitude))
    if abs(latitude) == 90:
        return "equal-area"
    if np.ptp(places.imag) > LONG_AND_NARROW * width:
        return "transverse-mercator"
    if radius > WIDEST_FOR_A_CONE or np.abs(places.imag).max() > HIGHEST_FOR_A_CONE:
        return "equal-area"
    if abs(latitude) < TROPICAL:
        return "mercator"
    return "lambert-conic" if radius else "transverse-mercator"


@dataclass(frozen=True, eq=False)
class Projected:
    """The subject on the plane of its projection, in metres."""

    spec: Map
    subject: Subject
    center: tuple[float, float]
    plane: Plane

    @classmethod
    def of(cls, spec: Map) -> "Projected":
        assert spec.name
        subject = subject_named(spec.name)
        if isinstance(spec.projection, UsualWord) and not spec.grid:
            spec = replace(spec, projection=projection_for(subject))
        center, _ = cap_of(subject, spec.prime_meridian)
        latitudes = subject.places.imag
        plane = plane_for(spec, center, (latitudes.min() - 0.5, latitudes.max() + 0.5))
        return cls(spec, subject, center, plane)

    def image(self, places: Points) -> Points:
        return self.plane.formula.forward(vectors_of(places - self.spec.prime_meridian))

    @cached_property
    def outline(self) -> Points:
        points = self.image(self.subject.places)
        if not np.isfinite(points).all():
            raise self.plane.outside(f"a part of {self.subject.place.names['en']}")
        return points

    @cached_property
    def box(self) -> Box:
        box = Box.around(self.outline)
        return box.grown(ROUND_A_TOWN / self.shrinking) if self.subject.place.kind == "town" else box

    @property
    def aspect(self) -> float:
        return self.box.width / self.box.height if self.box.height else 1.0

    def scope_about(self, middle: complex) -> Scope:
        from_metres = Affine().moved(-middle).moved(times=self.plane.radii_per_metre)
        return traced_scope(self.spec, self.plane, self.plane.place_at(middle) or self.center, from_metres)

    @cached_property
    def shrinking(self) -> float:
        """Metres on the ground for a metre of the plane, at the scale that is stated."""
        scope = self.scope_about(Box.around(self.outline).center)
        return self.plane.radii_per_metre * EARTH_RADIUS_MM / 1000 / scope.nominal

    def mm_per_metre(self, scale: float) -> float:
        """Of the plane, at the scale 1:N."""
        return 1000 * self.shrinking / scale

    def kinds(self, points: Points, detail: atlas.Detail) -> tuple[Mask, Mask]:
        """Which points of the plane are land, and which are the subject's."""
        with np.errstate(invalid="ignore"):
            places = points_of(self.plane.formula.inverse(points) @ about_pole(self.spec.prime_meridian).T)
        return _are_within(atlas.shapes(detail, "land"), places), _are_within(self.subject.polygons, places)


def _are_within(polygons: Shapes, places: Points) -> Mask:
    return covers(gathered(polygons), places)


def aspect_of(spec: Map) -> float | None:
    """The width over the height of what a map by name shows; None if it is not its name that shapes it."""
    if not is_laid_out_by_name(spec):
        return WORLD_ASPECT if is_the_world(spec) and isinstance(spec.projection, UsualWord) else None
    projected = Projected.of(spec)
    is_continent = projected.subject.place.kind == "continent"
    return spec.aspect or projected.aspect / (UPRIGHT_CONTINENT if is_continent else 1)
