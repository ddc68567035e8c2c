import zipfile
from pathlib import Path

import numpy as np
import pyproj
import pytest
import shapely
from pyogrio import raw

from plateplot import InputError
from plateplot.inputs.findings import Findings
from tests.earth.map_files import ZURICH, read, read_layers, saved

SWISS_GRID = "EPSG:2056"


def write_zurich_in_the_swiss_grid(name):
    to_grid = pyproj.Transformer.from_crs("EPSG:4326", SWISS_GRID, always_xy=True)
    point = shapely.Point(to_grid.transform(ZURICH.real, ZURICH.imag))
    names = np.array(["Zürich"], object)
    raw.write(name, np.array([point.wkb], object), [names], ["NAME"], geometry_type="Point", crs=SWISS_GRID)


def assert_is_zurich(places):
    assert places.points == pytest.approx([ZURICH], abs=1e-5)
    assert places.names == ["Zürich"]


@pytest.mark.parametrize("name", ["a.shp", "a.gpkg", "a.fgb"])
def test_a_declared_coordinate_system_is_used(name):
    write_zurich_in_the_swiss_grid(name)
    assert_is_zurich(read(name))


def test_a_zipped_shapefile_keeps_its_system_whatever_its_folder_and_case():
    write_zurich_in_the_swiss_grid("a.shp")
    with zipfile.ZipFile("all.zip", "w") as archive:
        for path in Path().glob("a.*"):
            archive.write(path, f"../folder/{path.name.upper()}")
    assert_is_zurich(read("all.zip"))


def test_projected_coordinates_without_a_system_are_refused():
    write_zurich_in_the_swiss_grid("a.shp")
    Path("a.prj").unlink()
    with pytest.raises(InputError, match="--crs"):
        read("a.shp")


def test_crs_applies_only_to_the_file_that_needs_it():
    write_zurich_in_the_swiss_grid("grid.shp")
    point = np.array([shapely.Point(ZURICH.real, ZURICH.imag).wkb], object)
    raw.write("degrees.shp", point, [], [], geometry_type="Point", crs="EPSG:4326")
    Path("grid.prj").unlink()
    Path("degrees.prj").unlink()
    findings = Findings()
    both = read_layers(["grid.shp", "degrees.shp"], findings, crs=SWISS_GRID)["data"]
    assert both.points == pytest.approx([ZURICH, ZURICH], abs=1e-5)
    assert "--crs applies only to grid.shp" in findings.notes


def test_the_report_says_which_table_used_crs():
    towns = saved("towns.csv", "name,lat,lon\nBern,46.948,7.447")
    camp = saved("camp.csv", "name,x,y\nCamp,390000,5190000")
    findings = Findings()
    read_layers([towns, camp], findings, crs="EPSG:32632")
    assert "--crs applies only to camp.csv" in findings.notes
    assert not findings.warnings


def test_a_crs_that_no_file_needs_is_warned_of():
    write_zurich_in_the_swiss_grid("a.gpkg")
    warnings = []
    assert_is_zurich(read("a.gpkg", warnings, crs="EPSG:32632"))
    assert "--crs was not used" in warnings[0]


def test_a_local_grid_may_have_numbers_as_small_as_degrees():
    raw.write("a.shp", np.array([shapely.Point(0, 0).wkb], object), [], [], geometry_type="Point", crs=SWISS_GRID)
    Path("a.prj").unlink()
    site = f"+proj=tmerc +lat_0={ZURICH.imag} +lon_0={ZURICH.real} +datum=WGS84"
    assert read("a.shp", crs=site).points == pytest.approx([ZURICH])


def test_a_system_whose_name_is_in_a_code_page():
    write_zurich_in_the_swiss_grid("a.shp")
    system = Path("a.prj")
    system.write_bytes(system.read_bytes().replace(b"CH1903+_LV95", "Réseau".encode("cp1252")))
    assert_is_zurich(read("a.shp"))
