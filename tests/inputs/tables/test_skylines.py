from pathlib import Path

import numpy as np
import pytest

from plateplot import InputError, Planisphere
from tests.support.plates import written
from tests.support.reading import distances
from tests.support.tables import skyline

GARDEN = [(0, 2), (90, 12), (180, 4), (270, 6)]


def passes_through(read, rows):
    azimuths, altitudes = read.values.T
    misses = [
        np.hypot((azimuths - azimuth + 180) % 360 - 180, altitudes - altitude).min() for azimuth, altitude in rows
    ]
    return max(misses) < 0.01


@pytest.mark.parametrize(
    "table",
    [
        "0 2\n90 12\n180 4\n270 6\n",
        "; mine\n0\t2\n  90   12 church\n180 4\n270 6\n",
        "# Az Alt\n0 2\n90 12\n180 4\n270 6\n",
        "# Alt Az\n2 0\n12 90\n4 180\n6 270\n",
        "# Horizon, my garden\n# Azimuth(integer) Altitude\n#\n0 2\n# the church\n90 12\n180 4\n270 6\n",
        "# one azimuth and altitude a line\n0,2\n90,12\n180,4\n270,6\n",
        "horizon_azimuth,horizon_elevation\n0,2\n90,12\n180,4\n270,6\n",
        "az,zd\n0,88\n90,78\n180,86\n270,84\n",
        "Direction,Elevation\nN,2\nE,12\nS,4\nW,6\n",
        '"Azimuth (0=N, 90=E, 180=S)",Altitude\n0,2\n90,12\n180,4\n270,6\n',
        '"Azimuth (0=S, 90=W)",Altitude\n180,2\n-90,12\n0,4\n90,6\n',
        '"Azimuth (0=S, 90=E)",Altitude\n180,2\n90,12\n0,4\n270,6\n',
        "azimuth (from south),elevation (m),altitude (degrees)\n180,500,2\n270,900,12\n0,600,4\n90,700,6\n",
    ],
)
def test_a_skyline_as_programs_save_it(table):
    assert passes_through(skyline(table), GARDEN)


def test_a_stellarium_landscape_gives_its_list_a_mode_and_a_turn():
    Path("landscape.ini").write_text(
        "[landscape]\npolygonal_horizon_list = hills.txt\npolygonal_horizon_list_mode = azGrad_zdGrad\n"
        "polygonal_angle_rotatez=10 ; degrees\n"
    )
    for name in ("hills.txt", "other.txt"):
        Path(name).write_text("# hills\n0 90\n100 80\n300 70\n")
    assert passes_through(skyline(Path("hills.txt")), [(10, 9), (100, 18), (280, 27)])
    assert passes_through(skyline(Path("other.txt")), [(100, 80), (300, 70)])


def test_a_bough_may_overhang():
    rows = [(azimuth, 5) for azimuth in range(0, 360, 30)]
    rows[4:4] = [(110, 5), (110, 20), (95, 30), (115, 40)]
    read = skyline("".join(f"{azimuth} {altitude}\n" for azimuth, altitude in rows))
    assert passes_through(read, [*rows, (100, 5)])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("0 0.1\n3.14 0.2\n", "radians"),
        ("azimuth,elevation (m)\n0,20\n90,30\n", "metres"),
        ("1 0 2\n2 90 3\n", "--columns"),
    ],
)
def test_what_is_in_doubt_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        skyline(table)


def test_a_wall_reaches_the_zenith():
    Path("wall.csv").write_text("azimuth,altitude\n0,20\n90,90\n180,90\n270,10\n")
    options = {"part": "horizon", "latitude": 50}
    line, report = written(Planisphere, "skyline", skyline="wall.csv", **options)
    Path("wall.csv").write_text("azimuth,altitude\n0,89.9\n180,89.9\n")
    (about_zenith,), _ = written(Planisphere, "skyline", skyline="wall.csv", **options)
    assert distances(about_zenith[:1], line) < 0.2
    assert not report.warnings
