"""A town while the file is being made, and a way to find its neighbours."""

import math
from dataclasses import dataclass, field
from functools import cached_property

from scipy.spatial import KDTree

from gazetteer.sources import Record
from plateplot.gazetteer.folding import folded
from plateplot.gazetteer.settlements import UNRANKED

EARTH_RADIUS_KM = 6371.0


@dataclass(eq=False)
class Town:
    name: str
    """As its source has it."""
    latitude: float
    longitude: float
    code: str
    """Of its country, in ISO 3166."""
    population: int
    zone: str = ""
    state: str = ""
    geonames_id: int = 0
    alternates: list[str] = field(default_factory=list)
    country: str = ""
    rank: int = UNRANKED
    is_capital: bool = False
    names: dict[str, str] = field(default_factory=dict)
    """By language, if our table has it."""
    short_names: list[str] = field(default_factory=list)
    """The other names in our table."""
    corrected_name: str = ""
    """What an atlas letters, where that cannot be told from `name` by rule."""
    is_vouched_for: bool = False
    """Whether our corrections say that it is a town in its own right, however small or near to a greater one."""

    @cached_property
    def key(self) -> str:
        return folded(self.name)

    @cached_property
    def alternate_keys(self) -> set[str]:
        return {folded(name) for name in self.alternates}

    @cached_property
    def position(self) -> tuple[float, float, float]:
        """In space, in kilometres."""
        latitude = math.radians(self.latitude)
        longitude = math.radians(self.longitude)
        from_axis = EARTH_RADIUS_KM * math.cos(latitude)
        return from_axis * math.cos(longitude), from_axis * math.sin(longitude), EARTH_RADIUS_KM * math.sin(latitude)

    def km_to(self, other: "Town") -> float:
        return math.dist(self.position, other.position)


def from_geonames(record: Record) -> Town:
    return Town(
        name=record["name"],
        latitude=record["latitude"],
        longitude=record["longitude"],
        code=record["countrycode"],
        population=record["population"],
        zone=record["timezone"],
        state=record["admin1code"] if record["countrycode"] == "US" else "",
        geonames_id=record["geonameid"],
        alternates=[name for name in record["alternatenames"] if name],
    )


class Neighbourhood:
    def __init__(self, towns: list[Town]) -> None:
        self._towns = list(towns)
        self._tree = KDTree([town.position for town in towns])

    def around(self, town: Town, km: float) -> list[Town]:
        """The nearest first."""
        near = [self._towns[index] for index in sorted(self._tree.query_ball_point(town.position, km))]
        return sorted(near, key=town.km_to)
