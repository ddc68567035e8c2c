"""What a net or map says of itself: its title, its projection, centre and scale, and a scale bar."""

from plateplot.drafting.cartouche import Cartouche
from plateplot.drafting.projected import EARTH_RADIUS_MM
from plateplot.drafting.scale_bar import ScaleBar
from plateplot.lettering import notation
from plateplot.specs.choices import DistanceUnit
from plateplot.specs.earth import EARTH_RADIUS_KM, KILOMETRES, PRIME_MERIDIANS
from plateplot.specs.net import Net

UNIT_NAMES: dict[DistanceUnit, str] = {
    "km": "kilometres",
    "miles": "miles",
    "nautical": "nautical miles",
    "geographical": "geographical miles",
}
EXTENT_THAT_NEEDS_SECONDS = 1
"""In degrees. The centre of a wider map is given to the minute."""


def scale_denominator(mm_per_radian: float) -> float:
    """The N of the scale 1:N."""
    return EARTH_RADIUS_MM / mm_per_radian


def is_cut_out(spec: Net) -> bool:
    """Whether the plate has a cut outline, in whose border the lettering then stands."""
    # A pointer has an outline of its own, and naming that must not resize the map which it fits.
    by_layer = "outline" in (spec.layers or ()) and not spec.pointer
    return spec.outline or spec.overlay or by_layer


def cartouche_of(
    spec: Net, usual_title: str, center: tuple[float, float], extent: float, mm_per_radian: float
) -> Cartouche:
    """The user's title and caption, or else the usual ones, for a map at this nominal scale."""
    title = usual_title if spec.title is None else spec.title
    caption = spec.caption
    if caption is None:
        caption = f"{_projection(spec)} · centre {_center(spec, center, extent)} · scale {_scale(spec, mm_per_radian)}"
    return Cartouche(title, caption, _scale_bar(spec, mm_per_radian))


def _projection(spec: Net) -> str:
    name = f"{spec.projection.capitalize()} projection"
    if spec.eye is None:
        return name
    return f"{name}, eye at {spec.eye:g} radii"


def _center(spec: Net, center: tuple[float, float], extent: float) -> str:
    place = notation.place(*center, to_minutes=extent > EXTENT_THAT_NEEDS_SECONDS)
    if not spec.prime_meridian:
        return place
    for name, longitude in PRIME_MERIDIANS.items():
        if longitude == spec.prime_meridian:
            return f"{place} from {name.title()}"
    return f"{place} from {notation.longitude(spec.prime_meridian)}"


def _scale(spec: Net, mm_per_radian: float) -> str:
    """The scale as the user gave it, or else to three figures, and where it is true."""
    scale = notation.scale(spec.scale or float(f"{scale_denominator(mm_per_radian):.3g}"))
    if spec.true_at == "radius":
        return f"{scale} along the radius"
    if spec.true_at:
        return f"{scale} out to {notation.degrees(spec.true_at)}"
    return f"{scale} at the centre"


def _scale_bar(spec: Net, mm_per_radian: float) -> ScaleBar | None:
    """The bar that was asked for. A map at a given scale has one in kilometres unasked, if there is room."""
    unit = spec.scale_bar
    if unit is None and spec.scale and not is_cut_out(spec):
        unit = "km"
    if unit is None:
        return None
    return ScaleBar(mm_per_radian / EARTH_RADIUS_KM * KILOMETRES[unit], UNIT_NAMES[unit])
