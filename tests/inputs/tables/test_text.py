import codecs

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from plateplot import InputError
from tests.earth.map_files import SAO_PAULO, TWO_TOWNS, ZURICH, read, saved
from tests.support.damage import damaged


@pytest.mark.parametrize(
    "table",
    [
        TWO_TOWNS,
        codecs.BOM_UTF8 + TWO_TOWNS.encode(),
        TWO_TOWNS.replace("\n", "\r\n").encode("utf-16"),
        TWO_TOWNS.replace(",", "\t").encode("utf-16-le"),
        TWO_TOWNS.encode("cp1252"),
        "Meine Orte\n\nLänge;Ort;Breite\n8,5;Zürich;47,375\n;;\n-46,625;São Paulo;-23,55\n",
        'sep=,\nNOM,"Latitude (°)",LONGITUDE\nZürich,"47,375",8°30′ E\nSão Paulo,23°33\'S,46°37\'30" O\n',
        "Nombre;Latitud;Longitud\nZürich;N 47 22 30;8.5\nSão Paulo;−23.55;313.375\n",
        "Ort;Breite;Länge\nZürich;47:22:30 N;8:30 O\nSão Paulo;23.55 S;46.625 W\n",
        "lat  lon  name\n47.375  8.5  Zürich\n-23.55 -46.625  São Paulo\n",
    ],
)
def test_a_table_as_people_save_it(table):
    places = read(saved("places.csv", table))
    assert places.points == pytest.approx([ZURICH, SAO_PAULO])
    assert places.names == ["Zürich", "São Paulo"]


@pytest.mark.parametrize(
    ("table", "message", "cure", "first_place"),
    [
        ("47.375,8.5\n1,2\n", "--columns", {"columns": "lat,lon"}, ZURICH),
        ("lat,lon\n47.375,8.5 O\n", "--letter-o", {"letter_o": "east"}, ZURICH),
        ("name,lat,lon\nМосква,47.375,8.5\n".encode("cp1251"), "--encoding", {"encoding": "cp1251"}, ZURICH),
        ("x,y\n500000,5247000\n", "--crs", {"crs": "EPSG:32632"}, 9 + 47.3763j),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cure(table, message, cure, first_place):
    name = saved("places.csv", table)
    with pytest.raises(InputError, match=message):
        read(name)
    warnings = []
    places = read(name, warnings, **cure)
    assert places.points[0] == pytest.approx(first_place, abs=1e-3)
    assert not warnings


def test_a_bad_row_is_refused_or_skipped_with_a_warning():
    name = saved("places.csv", "lat,lon\n47.375,8.5\n\n95,3\n")
    with pytest.raises(InputError, match=r"row 4: latitude.*--skip-bad-rows"):
        read(name)
    warnings = []
    places = read(name, warnings, skip_bad_rows=True)
    assert places.points == pytest.approx([ZURICH])
    assert "skipped row 4" in warnings[0]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("lat;lon\n47.375;8,5\n", "--decimal"),
        ("name,lat,lon\nA,1,2\nTotal,1,2\n", "row 3: .*total"),
        ("name,lat,lon\nA,47,375,8,5\n", "row 2: it has 5 cells"),
    ],
)
def test_what_is_bad_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        read(saved("places.csv", table))


@given(st.integers(0, 2**32))
def test_a_damaged_table_gives_a_message_or_places(seed):
    name = saved("places.csv", damaged(TWO_TOWNS.encode(), seed))
    try:
        places = read(name)
    except InputError as error:
        assert name in str(error)
    else:
        assert (np.abs(places.points.imag) <= 90).all()


def test_named_columns_of_a_table_without_data_are_refused():
    with pytest.raises(InputError, match="no rows of data"):
        read(saved("places.csv", "lat,lon\n"), columns=["lat", "lon"])
