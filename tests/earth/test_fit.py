import gzip

import fitdecode
import pytest

from plateplot import InputError
from plateplot.earth.formats import fit as reader
from tests.earth.fit_files import course_point, fit, records
from tests.earth.map_files import read, saved, vertices

RIDE = [-70.65 - 33.45j, -70.66 - 33.46j, -70.68 - 33.465j, -70.7 - 33.47j]
WITH_A_SHORT_TIME = 0b1010_0101


def by_fitdecode(name):
    frames = fitdecode.FitReader(name, error_handling=fitdecode.ErrorHandling.IGNORE, check_crc=True)
    pairs = [
        (frame.get_value("position_long"), frame.get_value("position_lat"))
        for frame in frames
        if frame.frame_type == fitdecode.FIT_FRAME_DATA and frame.name == "record"
    ]
    return [complex(*pair) * 180 / 2**31 for pair in pairs if None not in pair]


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(fit(records(RIDE)), id="plain"),
        pytest.param(fit(records(RIDE, order=">")), id="big-endian"),
        pytest.param(fit(records(RIDE, opening=WITH_A_SHORT_TIME)), id="compressed timestamps"),
        pytest.param(fit(records(RIDE, developer_bytes=3)), id="developer's fields"),
        pytest.param(fit(records([None, *RIDE[:2], None, *RIDE[2:]])), id="moments without a fix"),
        pytest.param(fit(records(RIDE[:2])) + fit(records(RIDE[2:], order=">")), id="chained"),
    ],
)
def test_a_ride_is_what_fitdecode_reads(data):
    warnings = []
    (line,) = vertices(read(saved("a.fit", data), warnings).lines)
    assert line == pytest.approx(by_fitdecode("a.fit"), abs=1e-12)
    assert line == pytest.approx(RIDE, abs=1e-7)
    assert not warnings


def test_a_course_has_its_named_points():
    features = read(saved("a.fit.gz", gzip.compress(fit(records(RIDE) + course_point("Peñalolén", RIDE[1])))))
    assert features.names == ["Peñalolén"]
    assert features.points == pytest.approx([RIDE[1]], abs=1e-7)


@pytest.mark.parametrize("size", [None, bytes(4)], ids=["its size written", "its size still zero"])
def test_a_dead_battery_leaves_what_was_written(size):
    data = fit(records(RIDE))[:-7]
    warnings = []
    (line,) = vertices(read(saved("a.fit", data[:4] + (size or data[4:8]) + data[8:]), warnings).lines)
    assert line == pytest.approx(RIDE[:3], abs=1e-7)
    assert "breaks off" in warnings[0]


def test_a_changed_byte_is_noticed():
    data = bytearray(fit(records(RIDE)))
    data[-4] ^= 1
    warnings = []
    read(saved("a.fit", data), warnings)
    assert "checksum" in warnings[0]


def test_a_ride_indoors_is_refused():
    with pytest.raises(InputError, match="holds no points"):
        read(saved("a.fit", fit(records([None, None]))))


def test_too_large_a_file_is_refused(monkeypatch):
    monkeypatch.setattr(reader, "MOST_MEGABYTES", 0)
    with pytest.raises(InputError, match="limit for a FIT file"):
        read(saved("a.fit", fit(records(RIDE))))
