"""A small job that asks everything of a machine: two pens, a dot, several passes, and cuts of every kind."""

from pathlib import Path

import numpy as np

import plateplot
from plateplot import LayerSettings

HEIGHT = 90
HOLE_CENTER = 90 + 60j
HOLE_RADIUS = 1.5
"""One round of the cutter leaves no slug to mill away, so every cut keeps to the drawn lines."""
ZIGZAG = np.array([20 + 60j, 40 + 65j, 30 + 50j])
DOT = np.array([25 + 30j, 25 + 30j])
RING = 55 + 60j + 8 * np.exp(1j * np.linspace(0, 2 * np.pi, 400))
DASH = np.array([20 + 40j, 35 + 40j])
SLIT = np.array([60 + 20j, 70 + 25j, 80 + 20j])
HOLE = HOLE_CENTER + HOLE_RADIUS * np.exp(1j * np.linspace(0, 2 * np.pi, 200))
OUTLINE = np.array([10 + 10j, 110 + 10j, 110 + 80j, 10 + 80j, 10 + 10j])
LAYERS = {"marks": [ZIGZAG, DOT, RING], "second": [DASH], "cut": [SLIT], "holes": [HOLE], "outline": [OUTLINE]}
LINES = [line for lines in LAYERS.values() for line in lines]
SETTINGS = {"marks": LayerSettings(passes=2, depth=0.3), "second": LayerSettings(pen=2, operation="draw")}
SUFFIXES = {"gcode": ".gcode", "hpgl": ".hpgl", "svg": ".svg"}


def _polyline(line):
    points = " ".join(f"{point.real:.5f},{HEIGHT - point.imag:.5f}" for point in line)
    return f'<polyline points="{points}"/>'


def workpiece(machine, layers=None):
    """Writes the job for a machine, and gives the paths of its files."""
    groups = [f'<g id="{name}">{"".join(map(_polyline, lines))}</g>' for name, lines in LAYERS.items()]
    page = f'width="120mm" height="{HEIGHT}mm" viewBox="0 0 120 {HEIGHT}"'
    Path("workpiece.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{"".join(groups)}</svg>')
    output = "job" + SUFFIXES[plateplot.load_machine(machine).language]
    report = plateplot.make(plateplot.Plot(file="workpiece.svg", layers=layers), output, machine, SETTINGS)
    return [file.path for file in report.files]
