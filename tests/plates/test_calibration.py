import numpy as np
import pytest

import plateplot
from tests.support.plates import written
from tests.support.reading import distances, grbl_moves


def test_the_square_is_true():
    ink, report = written(plateplot.Calibration, size=200)
    assert distances(100 * np.array([1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j, 1, 1j, -1, -1j]), ink).max() < 0.05
    assert report.facts["diagonal_mm"] == pytest.approx(282.843)


def test_every_cell_of_the_grid_has_its_own_speed_and_power_or_depth():
    grid = {"layers": ["grid"], "feeds": (200, 400), "powers": (10, 55), "depths": (0.05, 0.1)}
    for machine, word, values in (("grbl-laser", "S", (100, 550)), ("grbl-engraver", "Z", (-0.05, -0.1))):
        plateplot.make(plateplot.Calibration(**grid), "c.gcode", machine)
        state = {}
        used = set()
        for code, *_, words in grbl_moves("c.gcode"):
            state |= words
            if code and "X" in words:
                used.add((state["F"], state[word]))
        assert used == {(feed, value) for feed in (200, 400) for value in values}


def test_a_cutter_reaches_the_corners_of_the_kerf_gauge():
    report = plateplot.make(plateplot.Calibration(layers=["holes"]), "gauge.gcode", "grbl-engraver")
    assert report.draw_mm > 0
    assert report.warnings == ()


def test_the_plate_is_turned_only_when_asked_and_then_with_a_warning():
    """Turned, it would give the scale of X for that of Y."""
    options = {"paper": "a3-portrait", "layers": ["tests"], "effort": "quick"}
    with pytest.raises(plateplot.InputError, match="--rotate 90"):
        plateplot.make(plateplot.Calibration(**options), "plate.gcode")
    assert "not the machine's" in plateplot.make(plateplot.Calibration(rotate=90, **options), "plate.gcode").warnings[0]
