"""Where the middle of a beam or cutter must go to leave a part at its drawn size."""

from collections.abc import Iterable

import shapely

from plateplot.errors import InputError
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, boundary, enclosed, grown, polygons_of


def _where(region: Region) -> str:
    point = region.representative_point()
    return f"X {point.x:.1f}, Y {point.y:.1f}"


def _require_room(openings: Iterable[Region], kerf: float) -> None:
    for opening in openings:
        if grown(opening, -kerf / 2).is_empty:
            across = 2 * shapely.maximum_inscribed_circle(opening, 0.002).length
            raise InputError(
                f"the hole at {_where(opening)} is {across:.2f} mm across and the cutter {kerf:g} mm: "
                "make the hole larger, or use a finer cutter and set `kerf` under [cut]"
            )


def compensated(loops: Paths, kerf: float, holes_only: bool, warnings: list[str]) -> Paths:
    """Outlines move out and holes move in by half the kerf. The part lies to the left of the tool's way."""
    material = enclosed(loops)
    if holes_only:
        _require_room(polygons_of(material), kerf)
        return boundary(shapely.orient_polygons(grown(material, -kerf / 2), exterior_cw=True))
    pieces = polygons_of(material)
    _require_room((shapely.Polygon(ring) for piece in pieces for ring in piece.interiors), kerf)
    swollen = grown(material, kerf / 2)
    if len(polygons_of(swollen)) < len(pieces):
        raise InputError(f"two parts lie closer than the {kerf:g} mm cutter, which cannot part them: move them apart")
    missed = polygons_of(grown(grown(swollen, -kerf / 2).difference(material), -kerf / 8))
    if len(missed):
        warnings.append(
            f"the {kerf:g} mm cutter cannot reach into {len(missed)} inner corners, "
            f"such as at {_where(missed[0])}: finish them with a file"
        )
    return boundary(shapely.orient_polygons(swollen))
