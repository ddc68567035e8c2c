import math
from pathlib import Path

import ephem
import numpy as np
import pytest

from plateplot import InputError, Sky
from tests.support.plates import star_dots, written
from tests.support.tables import about, stars

SIRIUS = (101.287, -16.716, -1.46)

VIZIER = """#
#   VizieR
#Column\t_RAJ2000\t(F8.4)\tRight ascension

_RAJ2000\t_DEJ2000\tName\tRAJ2000\tDEJ2000\tVmag
deg\tdeg\t \t"h:m:s"\t"d:m:s"\tmag
--------\t--------\t----------\t----------\t---------\t-----
101.2871\t-16.7161\t9Alp CMa\t06 45 08.9\t-16 42 58\t-1.46
"""
DESCRIBED = """Title: One star
Byte-by-byte Description of file: table1.txt
--------------------------------------------
   Bytes Format Units  Label  Explanations
--------------------------------------------
   1-  2 I2     h      RAh    Hour (J2000)
   3-  7 F5.2   min    RAm    Minute (J2000)
       8 A1     ---    DE-    Sign (J2000)
   9- 10 I2     deg    DEd    Degree (J2000)
  11- 12 I2     arcmin DEm    Minute (J2000)
  13- 17 F5.2   mag    Vmag   Magnitude
--------------------------------------------
0645.15-1643-1.46
"""
BARRED = """\\catalog = one
|       ra |      dec |  vmag |
|   double |   double |  real |
|      rad |      rad |   mag |
   1.767793  -0.291751   -1.46
"""
YALE = "2491  9Alp CMa".ljust(60) + "064044.6-163444064508.9-164258227.22 -8.88-1.46\n"


@pytest.mark.parametrize(
    "table",
    [
        VIZIER,
        DESCRIBED,
        BARRED,
        YALE,
        "# ra dec mag\n101.287 -16.716 -1.46",
        "name ra dec mag\nHR 2491 06 45 08.9 -16 42 58 -1.46",
        "HR,RAh,RAm,RAs,DE-,DEd,DEm,DEs,Vmag,ADS\n2491,06,45,08.9,-,16,42,58,-1.46,54",
        "RAh1900,RAm1900,DEd1900,DEm1900,RAh,RAm,DEd,DEm,Vmag\n6,40.7,-16,34,6,45.15,-16,43,-1.46",
        "RA h,RA m,Dec deg,Dec min,NS,mag\n6,45.15,16,43,S,-1.46",
        "ra,m,s,sign,dec,m,s,V\n6,45,8.9,-1,16,42,58,-1.46",
        "ra,dec,mag\nh,deg,mag\n6.75248,-16.716,-1.46",
        "ra,ra unit,dec,mag\n6.75248,hours,-16.716,-1.46",
        "ra,dec,mag,rarad\n6.75248,-16.716,-1.46,1.767793",
        "RA (hhmmss),Dec (ddmmss),mag\n064508.9,-164258,-1.46",
        "RAJ2000,DEJ2000,Epoch,mag\n101.287,-16.716,1950,-1.46",
        "ra,dec,RAJ2000,DEJ2000,mag\n101.287,-16.716,1,2,-1.46",
        "RA (E2000),Dec (d.m),mag\n6 45.15,-16 43,-1.46",
        "RA,+Declination′,mag\n6h 45.15m,-16° 43′,-1.46",
        "RA (deg),Dec,mag\n101 17 14,-16 42 58,-1.46",
        "α,δ,V\n6ʰ45ᵐ08.9ˢ,−16°42′58″,-1.46v",
        "ra,dec,mag\n06h45m08.9s,-16d42m58s,-1.46",
        "RA_ICRS,e_RA_ICRS,DE_ICRS,pmRA,Gmag\ndeg,mas,deg,mas/yr,mag\n101.287,1,-16.716,2,-1.46",
        "source_id,ra,dec,ref_epoch,phot_g_mean_mag\n1,101.287,-16.716,2016.0,-1.46",
        "ra,dec,Magnitude (absolute),app mag\n101.287,-16.716,1.4,-1.46",
        "# | identifier | coord1 (ICRS,J2000/2000) |Mag B |Mag V\n1|Sirius|06 45 08.9 -16 42 58|~|-1.46",
        "# - {name: ra, unit: hourangle, datatype: float64}\nra dec mag\n6.75248 -16.716 -1.46",
    ],
)
def test_a_star_in_the_layouts_of_catalogues(table):
    read = stars(table)
    assert read.values == about(SIRIUS)
    assert not read.findings.warnings


@pytest.mark.parametrize("cells", ["-0,23", "-00,23", "0,-23"])
def test_the_sign_of_a_declination_below_one_degree_is_kept(cells):
    assert stars(f"ra,dec_d,dec_m\n83,{cells}\n").values[:, 1] == pytest.approx([-23 / 60])


@pytest.mark.parametrize(
    ("header", "more", "equinox"),
    [("RA1950,DE1950", "", "1950"), ("ra,dec,equinox", ",B1900", "1900"), ("RA (2025.5),Dec (2025.5)", "", "2025.5")],
)
def test_another_equinox_is_precessed(header, more, equinox):
    old = ephem.Equatorial("5:32:49", "-5:25:16", epoch=equinox)
    new = ephem.Equatorial(old, epoch=ephem.J2000)
    read = stars(f"{header}\n05 32 49,-05 25 16{more}\n")
    assert read.values[:, :2] == about((math.degrees(new.ra), math.degrees(new.dec)))
    assert "precessed to J2000" in read.findings.notes[0]


def test_names_come_from_the_likeliest_column_or_the_chosen_one():
    table = "Messier,Mag,Right Ascension,Declination,Common Name\nM42,4.0,5h 35.4m,-5° 27′,Orion Nebula\n"
    assert stars(table).names == ["M42"]
    assert stars(table, name_field="common name").names == ["Orion Nebula"]
    with pytest.raises(InputError, match="unknown column 'Proper'"):
        stars(table, name_field="Proper")


def test_the_sun_and_rows_without_a_position_are_left_out_with_a_word():
    read = stars("proper,ra,dec,mag\nSol,0,0,-26.7\nNova,,,\nSirius,6.75248,-16.716,-1.46\n", ra_unit="hours")
    assert read.values == about(SIRIUS)
    assert read.findings.warnings == [
        "table.csv: rows left out for want of a position: 1",
        "table.csv: the Sun's row is left out",
    ]


@pytest.mark.parametrize("lacking", ["", "99.9", "NaN", "--"])
def test_an_unmeasured_star_is_the_faintest(lacking):
    read = stars(f"name,ra,dec,mag\nUnmeasured,83.05,0,{lacking}\nBright,83,0,5\nFaint,85,2,13\n")
    assert read.names == ["Bright", "Faint", "Unmeasured"]
    assert list(read.values[:, 2]) == [5, 13, 13]


def test_an_unmeasured_star_does_not_hide_a_bright_one():
    Path("stars.csv").write_text("ra,dec,mag\n83.05,0,\n83,0,5\n85,2,13\n")
    ink, _ = written(Sky, "stars", center="0,83", extent=10, diameter=200, year=2000, catalogue="stars.csv")
    dots, sizes = star_dots(ink)
    assert abs(dots[np.argmax(sizes)]) < 0.1


def test_hours_under_a_heading_of_degrees_are_asked_about():
    with pytest.raises(InputError, match="--ra-unit"):
        stars("RA (deg),Dec\n05:34:31,22\n")


@pytest.mark.parametrize("head", ["Positions for equinox 1950.0\nra,dec,mag", "RA (JNow),Dec,mag"])
def test_an_equinox_that_is_not_heeded_is_warned_of(head):
    assert len(stars(f"{head}\n83,22,1\n").findings.warnings) == 1


def test_of_several_tables_in_a_file_the_first_is_read():
    read = stars(VIZIER + "\n#Table 2\nSep\tPA\n \tdeg\n---\t---\n3.1\t12\n4.2\t13\n")
    assert read.values == about(SIRIUS)
    assert "another table begins at row 11" in read.findings.warnings[0]
