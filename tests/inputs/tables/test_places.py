from pathlib import Path

import pyproj
import pytest

import plateplot
from plateplot import InputError, Map
from plateplot.earth.places import read_places
from plateplot.inputs.findings import Findings
from tests.support.tables import about, as_file, places

SANTIAGO = (-33.9, -70.6)
CAMP = (46.8544, 7.5570)
"""390000 east and 5190000 north in UTM's zone 32."""


@pytest.mark.parametrize(
    "table",
    [
        "Latitude (°S),Longitude (°W)\n33.9,70.6",
        "lat_S,lon_W\n33.9,70.6",
        "South latitude,West longitude\n33.9,70.6",
        "südl. Breite;westl. Länge\n33,9;70,6",
        "Latitude (deg) Longitude (deg W)\n-33.9 70.6",
        "lat,lon (positive west)\n-33.9,70.6",
        "lat,lon (W +ve)\n-33.9,70.6",
        "lat,lon\ndegrees_south,degrees_west\n33.9,70.6",
        "lat,NS,lon,EW\n33.9,S,70.6,W",
        ",South,West\nname,lat,lon\nA,33.9,70.6",
        "Breite (s. Br.);Länge (w. L.)\n33,9;70,6",
        "Lat (oS),Long (oW)\n33.9,70.6",
        "X (lat),Y (lon)\n-33.9,-70.6",
        "Breite,Länge (Ferro)\n-33.9,-52.93333",
        "Latitude,Column1,Longitude,Column2\n-33,54,-70,36",
        "lat,lon\n33°54'.0 S,\ufeff70°35'.99 W\u200e",
        "lat,dir,lon,dir\n33.9,S,70.6,W",
        "lat,,lon,\n33.9,S,70.6,W",
        "lat,lon,hemisphere\n33.9,70.6,SW",
        "GPSLatitude,GPSLongitude,GPSLatitudeRef,GPSLongitudeRef\n33 deg 54' 0\",70.6,South,West",
        "sign,lat,sign,lon\n-,33.9,-,70.6",
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n33,54,0,S,70,36,0,W",
        "Latitude,,,Longitude,,\ndeg,min,N/S,deg,min,E/W\n33,54,S,70,36,W",
        "lat,',\",lon,',\"\n-33,54,0,-70,36,0",
        "Breite Grad;Minuten;Länge Grad;Minuten\n-33;54;-70;36",
        "latitudeE7,longitudeE7\n-339000000,-706000000",
        "lat_rad,lon_rad\n-0.591667,-1.232202",
        "lat,lon,unit\n-0.591667,-1.232202,rad",
        "lat (ddmm.mm),ns,lon (dddmm.mm),ew\n3354.0,S,07036.0,W",
        "lat (dd.mmss),lon (dd.mmss)\n-33.5400,-70.36",
        "lat,lon\n33-54-00S,070-36-00W",
        "lat,lon\n33d54m00sS,70d36mW",
        "lat,lon\n33.9 South,70.6 West",
        "name lat lon\nLas Condes 33.9 S 70.6 W",
        'coordinates\n"-33.9, -70.6"',
        "name;Koordinaten\nA;33°54′S 70°36′W",
        "name,position\nA,W70 36 S33 54",
        "name,coords\nA,3354S 07036W",
        "name;GPS\nA;-33,9 -70,6",
        "name,lon/lat\nA,-70.6 -33.9",
        'name,"Coordinates (lon, lat)"\nA,"-70.6,-33.9"',
        "name,Location\nA,POINT (-70.6 -33.9)",
        "name,geometry\nA,POINT Z (-70.6 -33.9 520)",
    ],
)
def test_whatever_qualifies_a_coordinate_is_used(table):
    read = places(table)
    assert read.values == about(SANTIAGO)
    assert not read.findings.warnings


@pytest.mark.parametrize(
    "header",
    [
        "Latitude (degrees),Longitude (degrees)",
        "Latitudes,Longitudes",
        "lat (+N/-S),lon (+E/-W)",
        "lat (N/S),lon (E/W)",
        "lat (- for S),lon (-ve W)",
        "lat (S negative),lon (negative = west)",
        "lat (user's),lon (w.r.t. Greenwich)",
        "lat (e.g. 46.9),lon (U.S. style)",
        "decimalLatitude,decimalLongitude",
        "stop_lat,stop_lon",
        "s_lat,w_lon",
        "φ,λ",
        "Lat (o),Long (o)",
    ],
)
def test_a_heading_that_changes_nothing_changes_nothing(header):
    assert places(f"{header}\n-33.9,-70.6\n10,20\n").values == about(SANTIAGO, (10, 20))


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ("lat_min,lat_max,lon_min,lon_max", "3,4,5,6"),
        ("elevation", "12"),
        ("min,max", "12,25"),
        ("surveyed", "N"),
        ("wind dir", "SW"),
        ("datum", "12.3.2020"),
        ("unit", "m"),
        ("zone", "32"),
    ],
)
def test_other_columns_are_left_alone(columns, cells):
    assert places(f"lat,lon,{columns}\n33,70,{cells}\n").values == about((33, 70))


def test_negative_numbers_under_west_are_west_unless_others_are_positive():
    read = places("lat,Longitude (°W)\n1,-71\n2,-105\n")
    assert read.values == about((1, -71), (2, -105))
    assert "are negative" in read.findings.warnings[0]
    assert places("lat,Longitude (°W)\n1,71\n2,-2\n").values == about((1, -71), (2, 2))


@pytest.mark.parametrize(
    ("table", "message", "cure"),
    [
        ("lat,lon,foo\n-33.9,70.6,W", '--columns "longitude sign=foo"', {"columns": "longitude sign=foo"}),
        ("lat,lon,m\n-33,-70,12", '--ignore-columns "m"', {"ignore_columns": "m"}),
        ('name,coords\nA,"[-70.6, -33.9]"', "lon/lat=coords", {"columns": "lon/lat=coords"}),
        ("start_lat,start_lon,end_lat,end_lon\n1,2,-33.9,-70.6", "=HEADING", {"columns": "lat=end_lat,lon=end_lon"}),
        ("lat (DMS),lon (DMS)\n-33.54,-70.36", "dd.mmss", {"columns": "lat dd.mmss,lon dd.mmss"}),
        ("a,b,c,d\n-33,54,-70,36", "--columns", {"columns": "lat,min,lon,min"}),
        ("Ort,Pos1,Pos2 (°W)\nA,-33.9,70.6", "--columns", {"columns": "name,lat,lon"}),
    ],
)
def test_what_is_in_doubt_is_refused_and_its_cure_works(table, message, cure):
    with pytest.raises(InputError, match=message):
        places(table)
    assert places(table, **cure).values == about(SANTIAGO, within=0.95)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("lat,NS,lon,EW\n-33.9,N,70.6,W", "negative, and yet"),
        ("lat,lon\n70.6 W,33.9 S", "swapped"),
        ("lat deg,lat min,lon deg,lon min\n33,54,70,36\n33,64,70,36", "too many minutes"),
        ("lat deg,lat min,lon deg,lon min\n33,54,70,36\n1,2,3,4\n33.5,4,70,36", "has a fraction"),
        ("lat deg,lat min,lon deg,lon min\n33,54,70,36\n33,NaN,70,36", "minutes are missing"),
        ("lat,NS,lon,EW\n33,N,70,W\n34,N,71,", "hemisphere is missing"),
        ("lat,lon,Quadrant\n52.51,13.41,SW", "may hold the sign"),
        ("lat,lon\n465653,72651", "ddmmss"),
        ("lats,lons\n1,2", "cannot be the latitude"),
        ("name lat lon\nBoston 42.36 -71.06 12", "no likely name"),
        ("name lat lon height\nBern 46.9 7.4 540\n46.7 7.6 56", "write - for one"),
        ('name,lat,lon,note\nA,1,2,"open\nB,3,4,x\nC,5,6,y', "left open"),
        ("wkt\nLINESTRING (1 2", "not well-known text"),
        ("wkt\n" + "GEOMETRYCOLLECTION (" * 50_000, "collections"),
    ],
    ids=lambda value: value[:30],
)
def test_what_contradicts_itself_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        places(table)


@pytest.mark.parametrize("crs", [None, "EPSG:4312", "EPSG:4805"])
def test_longitudes_from_ferro_are_shifted_once_in_any_system(crs):
    """Both are Austria's old datum, which is within 300 m of today's. Only the second counts from Ferro itself."""
    (vienna,) = places("lat,lon (Ferro)\n48.2,34.04", crs=crs).values
    assert vienna == pytest.approx((48.2, 16.3733), abs=0.005)


def test_crs_applies_only_to_the_file_that_needs_it():
    Path("towns.csv").write_text("name,lat,lon\nBern,46.948,7.447\n")
    Path("camp.csv").write_text("name,x,y\nCamp,390000,5190000\n")
    report = plateplot.make(Map(data=["towns.csv", "camp.csv"], crs="EPSG:32632"), "map.svg")
    labels = {label["text"]: label for label in report.facts["labels"]}
    assert (labels["Bern"]["latitude"], labels["Bern"]["longitude"]) == pytest.approx((46.948, 7.447), abs=0.02)
    assert (labels["Camp"]["latitude"], labels["Camp"]["longitude"]) == pytest.approx(CAMP, abs=0.02)
    assert "towns.csv: read 'lat' as latitude, 'lon' as longitude in degrees, which need no --crs, 'name' as name" in (
        report.notes
    )


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ("lat,lon\n5190000,390000", {"crs": "EPSG:32632"}),
        ("x (km),y (km)\n390,5190", {"crs": "EPSG:32632"}),
        ("x,y\n390'000 mE,5'190'000 mN", {"crs": "EPSG:32632"}),
        ('x,y\n"390,000","5,190,000"', {"crs": "EPSG:32632", "decimal": "point"}),
        ("x,y\n7.557,46.8544", {"crs": "EPSG:32632"}),
        ("x,y,epsg\n390000,5190000,32632", {}),
        ("X (EPSG:32632),Y\n390000,5190000", {"crs": "EPSG:27700"}),
        ("zone,easting,northing\n32T,390000,5190000", {}),
        ("zone,easting,northing\n32,390000,5190000", {"crs": "EPSG:32633"}),
        ("geom\nSRID=32632;POINT(390000 5190000)", {}),
        ("WKT\nPOINT(390000 5190000)", {"crs": "EPSG:32632"}),
        ("WKT\nPOINT(7.557 46.8544)", {"crs": "EPSG:32632"}),
    ],
)
def test_a_grid_is_taken_from_the_table_or_the_option(table, options):
    assert places(table, **options).values == about(CAMP)


@pytest.mark.parametrize(("zone", "code"), [("19H", 32719), ("56S", 32756), ("32N", 32632), ("19 south", 32719)])
def test_each_row_has_its_own_zone(zone, code):
    longitude, latitude = pyproj.Transformer.from_crs(code, 4326, always_xy=True).transform(352000, 6248000)
    table = f"zone,x,y\n32T,390000,5190000\n{zone},352000,6248000\n"
    assert places(table).values == about(CAMP, (latitude, longitude))


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("zone,x,y\n19S,352000,4000000", {}, "does not tell the hemisphere"),
        ('x,y\n"530,000","180,000"', {"crs": "EPSG:27700"}, "--decimal"),
        ("x,y\n600000E,200000N", {}, "--crs"),
        ("x (m),y (m)\n10,20", {}, "--crs"),
    ],
)
def test_a_grid_in_doubt_is_refused(table, options, message):
    with pytest.raises(InputError, match=message):
        places(table, **options)


def test_an_old_datum_is_shifted():
    shifted = pyproj.Transformer.from_crs("EPSG:4230", 4326).transform(40, -4)
    assert places("lat,lon,datum\n40,-4,ED50\n40,-4,WGS 84\n").values == about(shifted, (40, -4), within=1e-6)
    assert shifted != pytest.approx((40, -4), abs=1e-4)


def test_well_known_text_gives_lines_and_every_column_is_a_field():
    table = 'WKT,name,kind\n"POINT (7.447 46.948)",Bern,town\n"LINESTRING (7.4 46.9, 7.6 46.7)",Road,way\n'
    records = read_places(as_file(table), Map(), Findings())
    assert [each.wkt for each in records.geometries] == ["POINT (7.447 46.948)", "LINESTRING (7.4 46.9, 7.6 46.7)"]
    assert records.names == ["Bern", "Road"]
    assert list(records.fields["kind"]) == ["town", "way"]


@pytest.mark.parametrize(
    "heading", ["Site Name", "Station", "Place name", "City Name", "Location", "Site", "stop_name"]
)
def test_names_are_found_under_their_usual_headings(heading):
    assert places(f"File name,{heading},Latitude,Longitude\na.jpg,Bern,46.9,7.4\n").names == ["Bern"]


def test_the_report_says_in_one_line_what_was_read():
    read = places("Hut,Latitude (°N),Longitude (°W),beds\nLakes,44.26,71.32,90\n")
    assert read.findings.notes == [
        "table.csv: read 'Latitude (°N)' as latitude, 'Longitude (°W)' as longitude (west); "
        "other columns: 'Hut', 'beds'; --name-field picks one for names"
    ]


def test_named_columns_that_overrule_a_header_are_warned_of():
    read = places("lon,lat\n1,2\n", columns="lat,lon")
    assert read.values == about((1, 2))
    assert "'lon' is read as the latitude" in read.findings.warnings[0]


def test_a_stray_place_at_zero_is_warned_of():
    assert "0,0" in places("lat,lon\n46,7\n47,8\n0,0\n").findings.warnings[0]
    assert not places("lat,lon\n6,7\n4,8\n0,0\n").findings.warnings


def test_a_zone_overrules_a_national_grid_of_another_zone():
    longitude, latitude = pyproj.Transformer.from_crs(28355, 4326, always_xy=True).transform(352000, 6248000)
    assert places("zone,x,y\n55,352000,6248000\n", crs="EPSG:28356").values == about((latitude, longitude))


def test_a_dash_is_no_name():
    assert places("name,lat,lon\n–,1,2\nNan,18.8,100.8\n").names == ["", "Nan"]
