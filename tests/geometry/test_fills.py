import numpy as np
import pytest
import shapely

from plateplot import InputError
from plateplot.geometry import fills
from plateplot.geometry.fills import dashed, hatching, water_lines
from plateplot.geometry.paths import lines, polyline
from plateplot.geometry.shapes import circle
from tests.support.reading import probes, strokes_of


def round_area(radius):
    return shapely.Point(0, 0).buffer(radius, 64)


def test_dashes_begin_and_end_a_line():
    line = dashed(polyline([0, 10]), dash=2, gap=1)
    assert line.start[0] == pytest.approx(0, abs=1e-5)
    assert line.end[-1] == pytest.approx(10, abs=1e-5)


def test_dashes_stay_on_a_circle():
    ring = dashed(circle(10), dash=2, gap=1)
    assert len(ring.heads) == 21
    assert np.abs(np.concatenate(strokes_of(ring))) == pytest.approx(10)


def test_hatching_covers_the_area_and_spares_the_hole():
    lines = hatching(round_area(30).difference(round_area(10)), spacing=0.5, angle=30)
    assert lines.lengths.sum() * 0.5 == pytest.approx(np.pi * (30**2 - 10**2), rel=0.005)
    assert np.abs(probes(strokes_of(lines))).min() > 9.99


def test_water_lines_ring_an_island_ever_wider():
    island = round_area(10)
    sea = shapely.box(-50, -50, 50, 50).difference(island)
    rings = strokes_of(water_lines(island, sea, spacing=1, count=4))
    radii = [np.abs(ring).mean() for ring in rings]
    gaps = np.diff([10, *radii])
    assert len(gaps) == 4
    assert gaps[0] == pytest.approx(1, abs=0.1)
    assert (np.diff(gaps) > 0).all()


@pytest.mark.parametrize("style", ["dashed", "dotted", "dash-dot"])
def test_the_dashes_are_counted_before_they_are_made(style):
    line = lines([0], [1000])
    assert fills.dash_count(line, style, 0.3) == pytest.approx(len(fills.styled(line, style, 0.3).heads), rel=0.01)


def test_too_many_dashes_are_refused(cli):
    outcome = cli("net --diameter 5m --step 1 --style graticule=dotted -o a.svg")
    assert outcome.status == 2
    assert "dashes and dots, and the limit is 1,000,000" in outcome.err
    with pytest.raises(InputError, match="limit is 1,000,000"):
        fills.dashed(lines([0], [1e9]), 1, 1)
