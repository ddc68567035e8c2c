"""All the figures printed in the books, against their exact values."""

import math
import re

import pyproj
import pytest
import shapely

import plateplot
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.plates.planisphere.side import sides_of
from plateplot.specs.values import to_angle
from tests.support.outside import ROOT, book_rows


def circle(name, center, extent=90, **options):
    table = plateplot.table(plateplot.Table(center=center, extent=extent, step=90, **options)).values
    return next(row for row in table["circles"] if row["name"] == name)


def parallel(latitude, center, **options):
    return circle("circle 1", center, circle=[(90, 0, 90 - latitude)], **options)


def meridian(longitude, center, **options):
    return circle("circle 1", center, great_circle=[(0, longitude, 45, longitude)], **options)


def ecliptic(center, gamma, **options):
    """Gamma is the right ascension of the ecliptic's pole, from the central meridian."""
    return circle("ecliptic", center, obliquity="23:27:20", sidereal_time=(270 - gamma) / 15, **options)


def place(latitude, longitude, center, **options):
    measured = plateplot.measure(plateplot.Measure(center=center, place=[(latitude, longitude)], **options))
    return measured.values["places"][0]


def transparent_chart(given, text):
    spec = plateplot.Planisphere(latitude=48)
    (side,) = sides_of(spec, Sheet(Box.about(0, 200, 200), None, 0.2), Remarks())
    eye = side.chart.projection.eye
    net = {"projection": "perspective", "eye": eye, "extent": 132}
    if "polar_distance" in given:
        return parallel(90 - given["polar_distance"], (90, 0), **net)
    if "ecliptic" in text:
        row = ecliptic((90, 0), 0, **net)
    else:
        row = circle("circle 1", (90, 0), circle=[(48, 0, 90)], **net)
    return row | {"centre_offset": row["d"], "D": eye}


def horizon_48(table, given):
    net = {"center": (48, 0), "sphere_radius": 0.5}
    if table == "parallels":
        return parallel(90 - given["rho"], **net)
    if table == "ecliptic":
        row = ecliptic(gamma=given["gamma"], **net)
        return row | {"e": abs(row["e"]), "epsilon": (180 - row["direction"]) % 360}
    if table == "south-parallels":
        row = parallel(given["phi"], **net)
        return row | {"alpha": 180 - row["crossings"][0]["alpha"], "x": -row["crossings"][0]["y1"]}
    row = meridian(given.get("lambda", 45), **net)
    crossing = row["crossings"][0]
    return {
        "alpha": crossing["alpha"],
        "x": abs(crossing["y1"]),
        "y": abs(row["x"]),
        "r": row["r"],
        "line_of_centres": -row["y"],
    }


def country(table, given, text):
    center, extent = ((52, 40), 28) if table.startswith("europe") else ((50, 30), 8)
    net = {"center": (center[0], 0), "extent": extent}
    if table.endswith("parallels"):
        row = parallel(90 - given["rho"], **net)
        return row | row["crossings"][0]
    if table.endswith("meridians"):
        return meridian(given["lambda"], inner=given["beta"], **net)["crossings"][1]
    if point := re.search(r"point=(\d+)E,(\d+)N", text):
        return {"beta": plateplot.table(plateplot.Table(center=center, through=(point[2], point[1]))).values["extent"]}
    if "mile=" in text:  # His Earth has 15 miles of 7407.407 m to a degree, and ours a radius of 6371.0088 km.
        size = plateplot.table(plateplot.Table(scale="1:3000000", true_at="radius", **net)).values["limiting_radius"]
        return {"edge_radius_m": size / 1000 * math.degrees(15 * 7.407407) / 6371.0088}
    return plateplot.table(plateplot.Table(true_at=given.get("beta", 0), **net)).values


def figures(table, text):
    given = {
        key: to_angle(value)
        for key, value in re.findall(r"(\w+)=(-?[\d.:]+)(?![\d.:]*[E,]\d)", text.replace(", ", " "))
    }
    match table.split("-", 1):
        case ["equatorial", "parallels"]:
            return parallel(given["phi"], (0, 0))
        case ["equatorial", "meridians"]:
            row = meridian(90 - given["lambda"], (0, 0))
            return row | {"e": abs(row["e"])}
        case ["equatorial", "ecliptic"]:
            return ecliptic((0, 0), 0)
        case ["polar", "south"]:
            return parallel(given["declination"], (90, 0), extent=135)
        case ["polar", "ecliptic"]:
            return ecliptic((90, 0), 0)
        case ["transparent", _]:
            return transparent_chart(given, text)
        case ["horizon48", name]:
            return horizon_48(name, given)
        case ["triangle"]:
            triangle = plateplot.measure(
                plateplot.Measure(sides="29:07:33,32:32:08,18:57:18", units="geographical")
            ).values["triangle"]
            return triangle | {"area": triangle["area"] * (859.437 / math.degrees(15)) ** 2}
        case ["treatise", _]:
            point = place(
                given["latitude"], given["hour_angle"], (given["centre_latitude"], 0), sphere_radius=given["r"]
            )
            return {"t": point["x"], "u": point["y"]}
    return country(table, given, text)


def test_every_row():
    rows = book_rows()
    wrong = []
    for row in rows:
        ours = figures(row["table"], row["given"])[row["quantity"]]
        if ours != pytest.approx(float(row["exact"]), rel=1e-8, abs=1e-8):
            wrong.append((*row.values(), ours))
    assert len(rows) == 430
    assert not wrong


def test_the_errata_page_lists_every_erratum():
    page = (ROOT / "docs" / "books.md").read_text()
    errata = [row for row in book_rows() if row["status"] == "erratum"]
    assert len(errata) == 19
    for row in errata:
        assert f"| {row['given']} | {row['quantity']} | {row['printed']} | {row['exact']}" in page


EUROPE = {"center": (52, "22:20"), "extent": 28, "true_at": "radius", "units": "geographical"}
"""Its centre is 40° east of Ferro."""
CORNERS = ["38:42:16N,9:08:33W", "41:00:19N,28:59E", "59:56:34N,30:18:08E"]
"""Lisbon, Constantinople and St Petersburg."""


def test_the_image_of_moellingers_triangle_is_smaller_and_not_larger():
    measured = plateplot.measure(plateplot.Measure(place=CORNERS, **EUROPE)).values
    sides = measured["great_circles"]
    printed_sides = [to_angle(side) for side in ("29:07:33", "18:57:18", "32:32:08")]
    assert [side["angle"] for side in sides] == pytest.approx(printed_sides, abs=1 / 3600)
    assert [side["radius"] for side in sides] == pytest.approx([5.514, 12.80, 11.16], rel=5e-4)
    assert measured["triangle"]["area"] == pytest.approx(63_369, abs=1)
    assert measured["triangle"]["image_area"] == pytest.approx(61_842, abs=1)
    assert measured["triangle"]["image_over_true"] == pytest.approx(1 - 0.0241, abs=5e-5)
    assert "**2.41% smaller**" in (ROOT / "docs" / "books.md").read_text()


def test_proj_agrees_on_that_image_and_with_his_triangle_of_chords():
    """He gives 3.157167 sphere radii as 5318.33 miles. That his chords agree shows that the map is his."""
    project = pyproj.Proj(f"+proj=stere +lat_0=52 +lon_0={22 + 1 / 3} +R={5318.33 / 3.157167 / 2}")
    corners = [(east, north) for north, east in plateplot.Measure(place=CORNERS).place]
    outline = []
    for start, end in zip(corners, [*corners[1:], corners[0]]):
        outline += [start, *pyproj.Geod(a=1, f=0).npts(*start, *end, 200)]
    assert shapely.Polygon([project(*each) for each in corners]).area == pytest.approx(60_485.88, rel=5e-4)
    assert shapely.Polygon([project(*each) for each in outline]).area == pytest.approx(61_842, abs=1)
