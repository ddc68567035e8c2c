"""Greatest eclipse: the instant at which the shadow's axis passes nearest to the Earth's centre."""

import math
from datetime import timedelta
from typing import Any

from plateplot.sky import ellipsoid
from plateplot.sky.eclipses.local import Local
from plateplot.sky.eclipses.path import is_central, kind_of, path_width
from plateplot.sky.shadow import Shadow
from plateplot.sky.time import iso
from plateplot.sphere.vectors import latitude_longitude


def place_of_greatest(shadow: Shadow) -> Local:
    """The place under the axis at that instant, or else the point of the limb that the axis passes."""
    position = shadow.under_axis(shadow.greatest).positions
    latitude, longitude = latitude_longitude(ellipsoid.vertical_at(position))
    return Local(shadow, float(latitude), float(longitude))


def _gamma(shadow: Shadow) -> float:
    """The axis's least distance from the Earth's centre, in Earth radii; negative if it passes to the south."""
    center = complex(shadow.center(shadow.greatest))
    return math.copysign(abs(center), center.imag)


def greatest_eclipse(shadow: Shadow) -> dict[str, Any]:
    """The figures by which catalogues list an eclipse, under the keys of the JSON report."""
    local = place_of_greatest(shadow)
    circumstances = local.circumstances()
    universal = shadow.moment(shadow.greatest)
    terrestrial = universal + timedelta(seconds=shadow.delta_t)
    width = path_width(shadow, local.position) if is_central(shadow) else None
    # Catalogues give the ratio of the diameters as the magnitude of an eclipse that is total or annular.
    magnitude = circumstances["magnitude" if local.kind in ("none", "partial") else "diameter_ratio"]
    return {
        "tt": iso(terrestrial).removesuffix("Z"),
        "utc": iso(universal),
        "delta_t": round(shadow.delta_t, 1),
        "type": kind_of(shadow),
        "latitude": round(local.latitude, 4),
        "longitude": round(local.longitude, 4),
        "gamma": round(_gamma(shadow), 5),
        "magnitude": magnitude,
        "path_width_km": width,
        "central_duration_s": circumstances.get("central_duration_s"),
    }
