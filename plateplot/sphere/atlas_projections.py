"""The PROJ strings of the projections that have names here, and UTM's zones. Angles are in degrees."""

import math
from typing import NamedTuple

from plateplot.errors import InputError
from plateplot.specs.earth import EARTH_RADIUS_M
from plateplot.sphere.domains import DEGREES_A_ZONE
from plateplot.sphere.vectors import wrapped

WINKELS_PARALLEL = math.degrees(math.acos(2 / math.pi))
"""It must be stated. PROJ's formula has it as its default, but in a coordinate system the default is the equator."""


class AtlasEntry(NamedTuple):
    title: str
    method: str
    """PROJ's name for it, and any parameter that never changes."""
    is_for_the_world: bool = True
    """Whether it is laid out about the equator, so that only the centre's longitude matters."""


ATLAS: dict[str, AtlasEntry] = {
    "robinson": AtlasEntry("Robinson projection", "robin"),
    "equal-earth": AtlasEntry("Equal Earth projection", "eqearth"),
    "winkel-tripel": AtlasEntry("Winkel tripel projection", f"wintri +lat_1={WINKELS_PARALLEL:.9f}"),
    "mollweide": AtlasEntry("Mollweide projection", "moll"),
    "mercator": AtlasEntry("Mercator projection", "merc"),
    "transverse-mercator": AtlasEntry("Transverse Mercator projection", "tmerc", is_for_the_world=False),
    "lambert-conic": AtlasEntry("Lambert conformal conic projection", "lcc", is_for_the_world=False),
    "albers": AtlasEntry("Albers equal-area conic projection", "aea", is_for_the_world=False),
}

WORLD_PARALLELS = (20.0, 50.0)
"""For a cone that shows the world."""
WIDEST_SPAN = 100
"""Of the latitudes for which parallels are chosen. A wider view counts as the world."""
FLATTEST_CONE = 1.0
"""The least latitude that its parallels may average. Between opposite ones it would be a cylinder."""
NEAREST_THE_POLE = 89
STEPS_IN_THE_SPAN = 10
"""Parallels are rounded to the coarsest decimal place that goes so many times into the span of latitude."""

# UTM. The zones of Norway and Svalbard are wider: south, north, west, east, and the zone's number.
WIDER_ZONES = ((56, 64, 3, 12, 32), (72, 84, 0, 9, 31), (72, 84, 9, 21, 33), (72, 84, 21, 33, 35), (72, 84, 33, 42, 37))
NORTHERN_ZONES = 32600
SOUTHERN_ZONES = 32700
POLAR_ZONE = 61
"""EPSG's code is one of the first two and the zone. Beyond the next latitudes, the polar stereographic grid serves."""
NORTHERN_END = 84
SOUTHERN_END = -80


def proj_string(name: str, center: tuple[float, float], parallels: tuple[float, ...] | None) -> str:
    """On a sphere of the Earth's mean radius, about the centre's meridian."""
    entry = ATLAS[name]
    latitude, longitude = center
    words = [f"+proj={entry.method}", f"+R={EARTH_RADIUS_M:.1f}", f"+lon_0={_spelt(float(wrapped(longitude)))}"]
    if not entry.is_for_the_world:
        words.append(f"+lat_0={_spelt(latitude)}")
    if parallels:
        first = parallels[0]
        second = parallels[-1]
        if abs(first + second) / 2 < FLATTEST_CONE or max(abs(first), abs(second)) > NEAREST_THE_POLE:
            raise InputError(
                f"a cone needs parallels that average {FLATTEST_CONE:g}° or more from the equator, and lie within "
                f"{NEAREST_THE_POLE}° of it: give other --parallels, or use mercator or stereographic"
            )
        words += [f"+lat_1={_spelt(first)}", f"+lat_2={_spelt(second)}"]
    return " ".join(words)


def _spelt(degrees: float) -> str:
    return f"{degrees:z.12g}"


def parallels_for(south: float, north: float) -> tuple[float, ...]:
    """A sixth of the span in from each end, by the usual rule, and rounded."""
    side = -1 if south + north < 0 else 1
    if north - south > WIDEST_SPAN:
        return tuple(sorted(side * parallel for parallel in WORLD_PARALLELS))
    near, far = sorted((side * south, side * north))
    far = min(far, 90)
    span = north - south
    decimals = max(0, math.ceil(math.log10(STEPS_IN_THE_SPAN / span)))
    inset = (far - near) / 6
    first = min(round(near + inset, decimals), NEAREST_THE_POLE)
    second = min(max(round(far - inset, decimals), 2 * FLATTEST_CONE + 1 - first), NEAREST_THE_POLE)
    return tuple(sorted({side * first, side * second}))


def utm_code(latitude: float, longitude: float) -> str:
    """EPSG's code for the zone of a place, whose longitude counts from Greenwich."""
    longitude = float(wrapped(longitude))
    zone = int((longitude + 180) // DEGREES_A_ZONE) + 1
    for south, north, west, east, wider_zone in WIDER_ZONES:
        if south <= latitude < north and west <= longitude < east:
            zone = wider_zone
    if not SOUTHERN_END <= latitude <= NORTHERN_END:
        zone = POLAR_ZONE
    return f"EPSG:{(NORTHERN_ZONES if latitude >= 0 else SOUTHERN_ZONES) + zone}"
