"""The places that an astrolabe is made for."""

from plateplot.lettering import notation
from plateplot.sky.site import Site
from plateplot.specs.instruments import Astrolabe

MINUTES_A_DEGREE = 60
PART_NAME_DECIMALS = 2


def latitude_text(site: Site) -> str:
    """A given latitude is lettered in full, and that of a place to the minute."""
    if site.longitude is None:
        return notation.latitude(site.latitude, 0)
    return notation.latitude(round(site.latitude * MINUTES_A_DEGREE) / MINUTES_A_DEGREE, 0)


def sites_by_part_name(spec: Astrolabe, home: Site | None) -> dict[str, Site]:
    """A single plate is called "plate", and one of several "plate-52n" or the like. The home's comes first."""
    named = {}
    if home:
        named[_part_name(round(home.latitude, PART_NAME_DECIMALS))] = home
    for latitude in spec.latitudes_beside_place:
        named.setdefault(_part_name(latitude), Site(latitude))
    if len(named) == 1:
        (only,) = named.values()
        return {"plate": only}
    return named


def _part_name(latitude: float) -> str:
    hemisphere = "s" if latitude < 0 else "n"
    return f"plate-{abs(latitude):g}{hemisphere}"
