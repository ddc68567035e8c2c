"""Proposes the names of countries and of natural features for one view. The figures were chosen by eye."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from plateplot import gazetteer
from plateplot.drafting.labels import lines as on_lines
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.areas import Area
from plateplot.drafting.labels.spots import Form, Mark, Name, Spots, Target
from plateplot.earth import atlas
from plateplot.earth.landmarks import Landmark, landmarks, river_name
from plateplot.earth.shapes import flat_polygons
from plateplot.earth.territory import true_areas
from plateplot.geometry.paths import polyline
from plateplot.geometry.regions import Region, as_lines, as_points, covers, gathered, polygon, polygons_of, thinned
from plateplot.lettering.text import Text
from plateplot.plates.map.ground import ROUGH_TOLERANCE, Ground
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.ranks import RANKS_FEWER_ABROAD
from plateplot.plates.map.style import Style, forms_of
from plateplot.specs.choices import NameKind

# The height of an area's name, in units, grows with this power of its side in units.
GROWTH = 0.5
COUNTRY_SIZE = 0.4
SEA_SIZE = 0.24
LAND_FEATURE_SIZE = 0.22
LARGEST_COUNTRY = 2.0
LARGEST_SEA = 2.1
LARGEST_LAND_FEATURE = 1.35
SIZE_IN_CAPITALS = 1.45
"""A sea whose name is larger is spelt in capitals."""

# Each try at an area's name: its height over the wished one, its tracking, and its cost.
SPACED = ((1, 0.75, 0.0), (0.9, 0.4, 0.7), (0.75, 0.2, 1.6), (0.0, 0.08, 2.8))
LIGHTLY_SPACED = ((1, 0.25, 0.0), (0.8, 0.1, 1.0), (0.0, 0.02, 2.0))
RANGE_TRACKINGS = (1.1, 0.55, 0.2)
RANGE_SIZE = 1.05
RIVER_TRACKING = 0.08

SHARE_IN_ITS_COUNTRY = 0.7
SHARE_IN_ITS_REGION = 0.85
LEAST_SWEEP_AT_SEA = 0.3
"""In radians."""
COST_OF_ANOTHERS_LAND = 6.0
MOST_SEAS_IN_AN_INSET = 2
LEADERS_TO_A_COUNTRY = 3
GREAT_COUNTRY = 3
"""Of Natural Earth's ranks. So great a one is named early, however small it is on the plate."""
LEAST_OF_A_REGION = 0.35
"""The share of it that must show."""
LARGEST_ISLAND = 200
"""In square degrees. Where the coarser coasts join an island to the mainland, it goes unnamed."""

# In square units.
LEAST_NEIGHBOUR = 25
"""Of a country of which only a part shows."""
LEAST_COUNTRY_ON_A_LEADER = 0.6
LEAST_SEA = 20
LEAST_MINOR_ISLAND = 6
LEAST_ISLET = 0.6
"""A smaller one is no obstacle to the shape of a sea. Its coast still keeps names off."""
LEAST_RIVER = 1.6
"""In widths of its name."""
OWN_LAKE = 14
"""In units. Where lakes are joined, the name of one keeps so near to its point."""


@dataclass(frozen=True, eq=False)
class AtlasNames:
    ground: Ground
    style: Style
    field: Region
    """Where names may stand."""

    def claims(self) -> Iterator[Claim]:
        if self.style.names("country"):
            yield from self._countries()
        claims = list(filter(None, map(self._landmark, self._landmarks())))
        seas = [claim for claim in claims if claim.name.kind == "sea"]
        left_out = [claim.name for claim in seas[MOST_SEAS_IN_AN_INSET:]] if self.ground.is_inset else []
        if not self.ground.ranks.is_of_the_world:
            left_out += _repeated([claim.name for claim in seas])
        yield from (claim for claim in claims if claim.name not in left_out)
        if self.style.names("river") and self.style.theme.rivers:
            yield from self._rivers()

    def _area(self, region: Region) -> Area:
        return Area(region, self.ground.view.eastward)

    def _in_units(self, region: Region) -> float:
        return float(region.area / self.style.unit**2)

    def _size(self, region: Region, factor: float, largest: float) -> float:
        return float(np.clip(factor * math.sqrt(self._in_units(region)) ** GROWTH, 1, largest))

    def _forms(
        self,
        kind: NameKind,
        words: str,
        size: float,
        tries: tuple[tuple[float, float, float], ...],
        capitals: bool = False,
    ) -> list[Form]:
        """From the wished one down to the least."""
        costs: dict[Text, float] = {}
        for share, tracking, cost in tries:
            costs.setdefault(self.style.text(kind, words, max(share * size, 1), tracking, capitals), cost)
        return [form for text, cost in costs.items() for form in forms_of(text, cost)]

    def _countries(self) -> Iterator[Claim]:
        ground = self.ground
        subject = ground.subject
        for key, whole in sorted(ground.countries.items(), key=_greatest_first):
            country = gazetteer.countries()[key]
            is_the_subject = subject is not None and subject.place.country == key and subject.place.kind != "town"
            region = gathered(shapely.make_valid(whole, method="structure").intersection(self.field))
            if not country.is_named or is_the_subject or region.is_empty:
                continue
            own_point, _ = ground.view.points(np.array([complex(country.place.longitude, country.place.latitude)]))
            shows_its_middle = bool(covers(self.field, own_point).any())
            is_large = self._in_units(region) > LEAST_NEIGHBOUR
            is_seen = self._in_units(region) > LEAST_COUNTRY_ON_A_LEADER or not ground.ranks.is_continental
            if is_large or (shows_its_middle and is_seen):
                yield self._country(country, region, is_large, may_have_leader=shows_its_middle)

    def _country(self, country: gazetteer.Country, region: Region, is_large: bool, may_have_leader: bool) -> Claim:
        words = country.place.names[self.style.language]
        area = self._area(region)
        forms = self._forms("country", words, self._size(region, COUNTRY_SIZE, LARGEST_COUNTRY), SPACED)
        spots = [area.within(form, SHARE_IN_ITS_COUNTRY) for form in forms]
        if may_have_leader:
            least = self._forms("country", words, 1, SPACED[-1:])
            for number, heart in enumerate(area.hearts(LEADERS_TO_A_COUNTRY)):
                for form in least:
                    spots.append(self._shunning_land(at_points.on_a_leader(form, Target(heart, 0))).dearer(number))
        precedence = Precedence.COUNTRY if self.ground.is_at_home(country.place.country) else Precedence.NEIGHBOUR
        return Claim(
            precedence if is_large or country.rank <= GREAT_COUNTRY else Precedence.SMALL_COUNTRY,
            Name(words, "country", spots),
        )

    def _shunning_land(self, spots: Spots) -> Spots:
        """On a map of the world a name on another's land would be taken for that land's, leader or not."""
        is_on_land = covers(self.ground.land, spots.points_at(spots.form.box.right * np.array([-0.7, 0j, 0.7]))).any(
            axis=1
        )
        if self.ground.ranks.is_of_the_world:
            return spots.take(~is_on_land)
        return spots.dearer(COST_OF_ANOTHERS_LAND * is_on_land)

    def _landmarks(self) -> list[Landmark]:
        """Those that suit the scale and may show, the greatest first. Those that are set apart have a rank more."""
        least_rank = self.ground.least_landmark
        roomy_kinds = () if self.ground.ranks.is_of_the_world else ("sea", "lake", "island")
        suited = [
            each
            for each in landmarks()
            if self.style.names(_kind_of(each)) and each.rank <= least_rank + (each.kind in roomy_kinds)
        ]
        boxes = np.array([_box_round(each) for each in suited], object)
        is_near = self.ground.view.is_near(boxes) if suited else []
        return sorted((each for each, near in zip(suited, is_near) if near), key=lambda each: each.rank)

    def _landmark(self, landmark: Landmark) -> Claim | None:
        words = landmark.names[self.style.language]
        if landmark.kind == "peak":
            return self._peak(landmark, words)
        proposers = {
            "sea": self._sea,
            "lake": self._lake,
            "island": self._island,
            "islands": self._islands,
            "range": self._range,
            "region": self._region,
        }
        spots = proposers[landmark.kind](landmark, words)
        if not spots:
            return None
        spare_ranks = self.ground.least_landmark - landmark.rank
        precedence = (Precedence.SMALL_FEATURE, Precedence.FEATURE, Precedence.GREAT_FEATURE)[
            np.clip(spare_ranks + 1, 0, 2)
        ]
        if landmark.kind == "sea" and (spare_ranks > 0 or landmark.rank == 1):
            precedence = Precedence.GREAT_SEA
        if landmark.kind == "island" and spare_ranks > 0 and not self.ground.is_of_many_countries:
            precedence = Precedence.GREAT_ISLAND
        if landmark.kind == "region":
            precedence = max(precedence, Precedence.FEATURE)
        return Claim(precedence, Name(words, _kind_of(landmark), spots))

    def _image(self, landmark: Landmark) -> Region:
        """Of its rough polygon, within the field."""
        ring = polyline(np.append(landmark.points, landmark.points[0]))
        images, _ = self.ground.view.images(flat_polygons(ring, np.array([False])), ROUGH_TOLERANCE)
        return gathered(shapely.union_all(images).intersection(self.field))

    @cached_property
    def _bodies(self) -> shapely.STRtree:
        """The land's polygons."""
        return shapely.STRtree(polygons_of(self.ground.land))

    @cached_property
    def _rough_land(self) -> Region:
        bodies = polygons_of(self.ground.land)
        large = bodies[shapely.area(bodies) > LEAST_ISLET * self.style.unit**2]
        return shapely.union_all(thinned(large, ROUGH_TOLERANCE))

    def _is_abroad(self, region: Region) -> bool:
        return self.ground.has_neighbours and not shapely.dwithin(self.ground.home, region, ROUGH_TOLERANCE)

    def _is_minor_abroad(self, landmark: Landmark, region: Region) -> bool:
        return landmark.rank > self.ground.least_landmark - RANKS_FEWER_ABROAD and self._is_abroad(region)

    def _sea(self, landmark: Landmark, words: str) -> list[Spots]:
        image = self._image(landmark)
        if self._in_units(image) < LEAST_SEA:
            return []
        water = gathered(image.difference(self._rough_land))
        if self._in_units(water) < LEAST_SEA:
            return []
        size = self._size(water, SEA_SIZE, LARGEST_SEA)
        is_great = size > SIZE_IN_CAPITALS and landmark.rank <= max(self.ground.least_landmark - 1, 1)
        forms = self._forms("sea", words, size, SPACED if is_great else LIGHTLY_SPACED, capitals=is_great)
        if is_great:
            forms += [replace(form, cost=form.cost + 3) for form in self._forms("sea", words, 1.2, LIGHTLY_SPACED)]
        area = self._area(water)
        return [area.within(form, least_sweep=LEAST_SWEEP_AT_SEA) for form in forms]

    def _holder(self, bodies: shapely.STRtree, landmark: Landmark) -> tuple[Region, complex] | None:
        """The polygon that holds a landmark's point, or all but holds it, and that point."""
        points, _ = self.ground.view.points(landmark.points)
        if not len(points) or not covers(self.field, points)[0]:
            return None
        found = bodies.query_nearest(as_points(points), max_distance=self.style.line_width)[1]
        return (bodies.geometries[found[0]], complex(points[0])) if len(found) else None

    def _in_or_around(self, kind: NameKind, words: str, region: Region, capitals: bool = False) -> list[Spots]:
        size = self._size(region, LAND_FEATURE_SIZE * 1.3, LARGEST_LAND_FEATURE)
        forms = self._forms(kind, words, size, LIGHTLY_SPACED, capitals)
        area = self._area(region)
        outside = [spots for form in forms[:2] + forms[-1:] for spots in area.around(form, 2 * self.style.line_width)]
        return [area.within(form) for form in forms] + outside

    def _lake(self, landmark: Landmark, words: str) -> list[Spots]:
        held = (
            self._holder(shapely.STRtree(polygons_of(self.ground.lakes)), landmark) if self.style.theme.lakes else None
        )
        if held is None:
            return []
        lake, point = held
        if landmark.rank >= self.ground.least_landmark and self._is_abroad(lake):
            return []
        others = [each for each in landmarks() if each.kind == "lake" and each is not landmark]
        other_points, _ = self.ground.view.points(np.concatenate([each.points for each in others]))
        for other in other_points[covers(lake, other_points)]:
            lake = lake.intersection(_nearer_to(point, other))
        lake = max(polygons_of(lake), key=shapely.area)
        return self._in_or_around("lake", words, lake)

    @cached_property
    def _true_land(self) -> shapely.STRtree:
        """In longitude and latitude. On the plate an island may have grown on to its neighbour."""
        return shapely.STRtree(atlas.shapes(self.ground.detail or "50m", "land"))

    def _island(self, landmark: Landmark, words: str) -> list[Spots]:
        _, found = self._true_land.query(as_points(landmark.points), predicate="intersects")
        shapes = self._true_land.geometries[found]
        if not len(shapes) or shapes[0].area > LARGEST_ISLAND or self._holder(self._bodies, landmark) is None:
            return []
        images, _ = self.ground.view.images(shapes, ROUGH_TOLERANCE)
        island = gathered(shapely.union_all(images).intersection(self.field))
        is_minor = landmark.rank > self.ground.least_landmark - self._is_abroad(island)
        if island.is_empty or (is_minor and self._in_units(island) < LEAST_MINOR_ISLAND):
            return []
        return [self._shunning_others(each, island) for each in self._in_or_around("island", words, island)]

    def _shunning_others(self, spots: Spots, own: Region) -> Spots:
        """Without those that stand on other land."""
        return spots.take(covers(own, spots.middles) | ~covers(self.ground.land, spots.middles))

    def _islands(self, landmark: Landmark, words: str) -> list[Spots]:
        image = self._image(landmark)
        members = self._bodies.geometries[self._bodies.query(image, predicate="contains")]
        if not len(members):
            return []
        hull = shapely.convex_hull(gathered(members))
        area = self._area(hull)
        forms = self._forms("island", words, 1.05, LIGHTLY_SPACED[:1] + LIGHTLY_SPACED[-1:])
        spots = [
            each for form in forms for each in (area.within(form, 0.5), *area.around(form, 2 * self.style.line_width))
        ]
        return [self._shunning_others(each, shapely.Polygon()) for each in spots]

    def _range(self, landmark: Landmark, words: str) -> list[Spots]:
        images, _ = self.ground.view.images(as_lines(polyline(landmark.points)), ROUGH_TOLERANCE)
        crest = self.ground.view.lines_of(images)
        if not len(crest) or self._is_minor_abroad(landmark, shapely.union_all(images)):
            return []
        spots = []
        for cost, tracking in enumerate(RANGE_TRACKINGS):
            form = Form((self.style.text("range", words, RANGE_SIZE, tracking),), cost)
            for on_crest in on_lines.along(form, crest, "on"):
                spots += [_beside_too(on_crest)]
        return [each.take(covers(self.ground.land, each.middles)) for each in spots]

    def _region(self, landmark: Landmark, words: str) -> list[Spots]:
        image = self._image(landmark)
        whole_area = true_areas(np.array([polygon(landmark.points)]))[0] * self.ground.view.mm_per_degree**2
        if image.area < LEAST_OF_A_REGION * min(whole_area, self.field.area):
            return []
        land = gathered(image.intersection(self._rough_land))
        if self._in_units(land) < LEAST_SEA or self._is_minor_abroad(landmark, land):
            return []
        forms = self._forms("region", words, self._size(land, LAND_FEATURE_SIZE, LARGEST_LAND_FEATURE), SPACED[:3])
        area = self._area(land)
        return [area.within(form, SHARE_IN_ITS_REGION) for form in forms]

    def _peak(self, landmark: Landmark, words: str) -> Claim | None:
        points, _ = self.ground.view.points(landmark.points)
        if not len(points):
            return None
        (point,) = points
        if self._is_minor_abroad(landmark, as_points(points)[0]):
            return None
        sign = self.style.triangle
        name = self.style.text("peak", words, 1)
        height = replace(name, text=str(landmark.height))
        forms = [Form((name, height)), Form((replace(name, text=f"{name.text} {height.text}"),), 0.5)]
        spots = [at_points.beside(form, point, sign.radius + 2 * self.style.line_width) for form in forms]
        mark = Mark("peaks", sign.paths, point, sign.radius)
        is_great = landmark.rank < self.ground.least_landmark
        return Claim(
            Precedence.GREAT_FEATURE if is_great else Precedence.FEATURE, Name(words, "peak", spots, mark), "peak"
        )

    def _rivers(self) -> Iterator[Claim]:
        rivers = self.ground.ranked_rivers
        names = np.array([river_name(str(source), self.style.language) for source in rivers.names], str)
        for words in dict.fromkeys(names[np.argsort(rivers.ranks, kind="stable")].tolist()):
            if not words:
                continue
            reaches = shapely.line_merge(shapely.multilinestrings(shapely.get_parts(rivers.shapes[names == words])))
            form = Form((self.style.text("river", words, 1, RIVER_TRACKING),))
            course = self.ground.view.lines_of(reaches)
            if course.lengths.sum() < LEAST_RIVER * form.box.width:
                continue
            spots = on_lines.along(form, course, "beside", 2 * self.style.line_width)
            on_land = [
                each.take(covers(self.ground.land, each.middles) & ~covers(self.ground.lakes, each.middles))
                for each in spots
            ]
            is_great = rivers.ranks[names == words].min() <= self.ground.ranks.neighbours_rivers(
                self.style.theme.rivers
            )
            yield Claim(Precedence.FEATURE if is_great else Precedence.SMALL_FEATURE, Name(words, "river", on_land))


def _greatest_first(country: tuple[str, Region]) -> tuple[int, float]:
    key, region = country
    return max(gazetteer.countries()[key].rank, GREAT_COUNTRY - 1), -region.area


def _repeated(seas: list[Name]) -> list[Name]:
    """Of the halves of an ocean, all but that which has the largest name."""
    largest_first = sorted(seas, key=lambda name: -name.spots[0].form.height)
    kept = {name.text: name for name in reversed(largest_first)}
    return [name for name in seas if kept[name.text] is not name]


def _kind_of(landmark: Landmark) -> NameKind:
    return "island" if landmark.kind == "islands" else landmark.kind


def _box_round(landmark: Landmark) -> Region:
    """In longitude and latitude. One that crosses 180° goes right round."""
    points = landmark.points
    west, east = (-180, 180) if np.abs(points.real).max() > 180 else (points.real.min(), points.real.max())
    return shapely.box(west, points.imag.min(), east, points.imag.max())


def _nearer_to(point: complex, other: complex) -> Region:
    """As much of the half plane as any lake needs."""
    away = 20 * (point - other)
    return polygon((point + other) / 2 + away * np.array([-1j, 1 - 1j, 1 + 1j, 1j]))


def _beside_too(spots: Spots) -> Spots:
    """With dearer copies of them to either side."""
    lifts = np.repeat([0, 1, -1, 2, -2], len(spots))
    copies = spots.take(np.tile(np.arange(len(spots)), 5))
    moved = copies.middles + 1j * copies.headings * lifts * spots.form.height
    return replace(copies, middles=moved).dearer(0.7 * np.abs(lifts))
