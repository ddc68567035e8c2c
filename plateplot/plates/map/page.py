"""Lays out a map by name: its projection, its scale, and the places of its cartouche and insets.

The figures were chosen by eye.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from plateplot.drafting.cartouche import SMALLEST_PLATE
from plateplot.drafting.frames import Frame, RectangularFrame
from plateplot.drafting.net.caption import is_cut_out
from plateplot.drafting.net.outline import BORDER
from plateplot.drafting.scope.bounded import in_rectangle, traced_scope
from plateplot.drafting.scope.plane import Plane, plane_for
from plateplot.drafting.scope.scope import EARTH_RADIUS_MM, Scope, require_plate_size
from plateplot.drafting.sheet import Sheet
from plateplot.earth import atlas
from plateplot.earth.shapes import points_of, vectors_of
from plateplot.earth.surroundings import span_of
from plateplot.geometry.affine import Affine
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Mask, Points, Shapes
from plateplot.geometry.box import Box
from plateplot.geometry.regions import covers, gathered
from plateplot.plates.map.insets import Inset
from plateplot.plates.map.room import Costs, Room, Wish
from plateplot.plates.map.scales import LARGEST_SCALE, round_scales_from
from plateplot.plates.map.style import Style
from plateplot.plates.map.subject import Subject, subject_named, vertices_of
from plateplot.specs.map import Map
from plateplot.specs.options import UsualWord
from plateplot.specs.theme import Theme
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
MARGIN = 3.0
"""From the subject to the frame, in units of lettering, as are the next two."""
SPACING = 1.6
CLEAR_OF_THE_SUBJECT = 2.0
MARGIN_OF_A_GIVEN_SCALE = 1.2
"""The frame over the subject, where the paper does not hold it."""
SCALES_TRIED = 7
UPPER_LEFT = complex(unit(np.asarray(-1 + 1j)))


class Page(NamedTuple):
    spec: Map
    """With its projection and scale."""
    scope: Scope
    frame: Frame
    panel_box: Box
    insets: list[tuple[Inset, Box]]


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
    if is_the_world(spec):
        is_whole = not (spec.extent or spec.through)
        projection = WORLD_PROJECTION if may_choose and is_whole else spec.projection
        return replace(spec, projection=projection)
    center, _ = cap_of(subject, spec.prime_meridian)
    spec = replace(spec, center=spec.center or center)
    if not (spec.extent or spec.through or spec.scale or spec.has_radials):
        reach = separation(vectors_of(subject.places - spec.prime_meridian), vector(*spec.center or center)).max()
        spec = replace(spec, extent=min(max(BEYOND_THE_SUBJECT * float(reach), LEAST_EXTENT), 90))
    if may_choose:
        spec = replace(spec, projection="equal-area")
    if isinstance(spec.frame, UsualWord) and not spec.has_radials:
        spec = replace(spec, frame="rectangular")
    return spec


@lru_cache(maxsize=8)
def cap_of(subject: Subject, prime_meridian: float) -> tuple[tuple[float, float], float]:
    """The middle of the subject, with its longitude from the prime meridian, and its radius in degrees."""
    middle, radius = enclosing_cap(vectors_of(_sample(subject.places)))
    latitude, longitude = map(float, latitude_longitude(middle))
    if abs(latitude) > ROUND_A_POLE:
        return (math.copysign(90, latitude), 0.0), radius + 90 - abs(latitude)
    if radius < WIDEST_FOR_A_CONE:
        longitude = sum(span_of(subject.places.real)) / 2
    decimals = 0 if radius > 3 else 2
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


def page_of(spec: Map, sheet: Sheet, theme: Theme, panel_size: Callable[[Style, str], complex], own: Points) -> Page:
    """`own` are places of the user's data, which the cartouche keeps off as it does the subject."""
    projected = Projected.of(spec)
    spec = projected.spec
    given_scale = spec.scale or (spec.sphere_radius and EARTH_RADIUS_MM / spec.sphere_radius)
    frame = _frame(projected, sheet, given_scale)
    style = Style.of(theme, spec.language, frame)
    limit = Box.about(0, 2 * frame.half_width, 2 * frame.half_height)
    margin = MARGIN * style.unit
    box = projected.box

    to_fit = projected.mm_per_metre(1) * max(
        box.width / (limit.width - 2 * margin), box.height / (limit.height - 2 * margin)
    )
    scales = [given_scale] if given_scale else round_scales_from(max(to_fit, LARGEST_SCALE))[:SCALES_TRIED]
    is_centred = projected.subject.place.kind == "town"
    scales = scales[:1] if is_centred else scales
    by_size = {projected.mm_per_metre(scale): scale for scale in scales}
    size = panel_size(style, projected.plane.title)

    def insets_at(mm_per_metre: float) -> list[Inset]:
        outliers = projected.subject.outliers if spec.insets else []
        shown = Box.about(box.center, limit.width / mm_per_metre, limit.height / mm_per_metre).grown(
            -margin / mm_per_metre
        )
        beyond = [each for each in outliers if not _holds(shown, projected.image(vertices_of(each.polygons)))]
        return [Inset(each, style, limit, by_size[mm_per_metre]) for each in beyond]

    def wishes_at(mm_per_metre: float) -> list[Wish]:
        wishes = [Wish(size, UPPER_LEFT)]
        for inset in insets_at(mm_per_metre):
            latitude, longitude = inset.center
            toward = projected.image(np.asarray(complex(longitude, latitude))) - box.center
            wishes.append(Wish(inset.size, complex(unit(np.nan_to_num(toward, posinf=0, neginf=0)))))
        return wishes

    smallest = min(by_size)
    reach = (
        Box.about(box.center, 2 * limit.width / smallest - box.width, 2 * limit.height / smallest - box.height) | box
    )
    detail = atlas.detail_for(math.radians(EARTH_RADIUS_MM / scales[0]) / 4)
    kept_clear = np.append(projected.outline, projected.image(own))
    costs = Costs.over(
        reach,
        lambda points: projected.kinds(points, detail),
        kept_clear[np.isfinite(kept_clear)],
        CLEAR_OF_THE_SUBJECT * style.unit / max(by_size),
    )
    fitting = Room(costs, box, limit, margin, SPACING * style.unit).best(list(by_size), wishes_at, not is_centred)

    scale = by_size[fitting.mm_per_metre]
    scope = projected.scope_about(fitting.middle)
    sphere_radius = EARTH_RADIUS_MM / scale / scope.nominal
    scope = in_rectangle(scope, Box.about(0, limit.width / sphere_radius, limit.height / sphere_radius))
    panel_box, *inset_boxes = fitting.boxes
    settled = replace(spec, scale=scale, diameter=None, sphere_radius=None)
    return Page(settled, scope, frame, panel_box, list(zip(insets_at(fitting.mm_per_metre), inset_boxes)))


def _holds(box: Box, points: Points) -> bool:
    return bool(np.isfinite(points).all()) and box.holds(Box.around(points))


def _frame(projected: Projected, sheet: Sheet, scale: float | None) -> Frame:
    """It fills the room, unless the spec gives its size, or a scale at which the subject needs more."""
    spec = projected.spec
    border = BORDER if is_cut_out(spec) else 0
    half_width = sheet.room.width / 2 - border
    half_height = sheet.room.height / 2 - border
    if spec.diameter:
        aspect = spec.aspect or float(np.clip(projected.aspect, 1 / math.sqrt(2), math.sqrt(2)))
        return RectangularFrame(aspect, 1, sheet.line_width).sized(spec.diameter / 2)

    frame = RectangularFrame(spec.aspect or half_width / half_height, 1, sheet.line_width).filling(
        half_width, half_height
    )
    if not spec.aspect:
        spare = half_width - frame.outer.width / 2 + 1j * (half_height - frame.outer.height / 2)
        frame = replace(
            frame, half_width=frame.half_width + 0.98 * spare.real, half_height=frame.half_height + 0.98 * spare.imag
        )
        frame = frame.filling(half_width, half_height)
    if scale and projected.subject.place.kind != "town":
        needed = complex(projected.box.width, projected.box.height) * projected.mm_per_metre(scale) / 2
        if needed.real > frame.half_width or needed.imag > frame.half_height:
            wished = needed * MARGIN_OF_A_GIVEN_SCALE
            require_plate_size(2 * max(wished.real, wished.imag))
            return RectangularFrame(
                max(wished.real, wished.imag / 2), max(wished.imag, wished.real / 2), sheet.line_width
            )
    sheet.require_size("a map by name", 2 * frame.inradius, SMALLEST_PLATE)
    return frame
