"""Plates as their written G-code has them, about their own centre."""

import math
from pathlib import Path

import ephem
import numpy as np

import plateplot
from plateplot.drafting.canvas import Canvas
from tests.support.reading import pen_strokes

CENTER = 210 + 148j


def written(kind, layers=None, **options):
    layers = layers.split(",") if layers else None
    options.setdefault("effort", "quick")  # These tests read where the ink lies, not its order.
    report = plateplot.make(kind(at=(210, 148), layers=layers, **options), "plate.gcode", "grbl-pen")
    (file,) = report.files
    return [stroke - CENTER for stroke in pen_strokes(file.path)], report


def written_by_layer(kind, layers, **options):
    """The strokes of each of several layers, from one build: each has its own pen, and so its own file."""
    names = layers.split(",")
    pens = [(name, number) for number, name in enumerate(names, 1)]
    spec = kind(at=(210, 148), layers=names, pen=pens, effort="quick", **options)
    report = plateplot.make(spec, "plate.gcode", profile('tool_change = "files"'))
    assert len(report.files) == len(names), "a layer is empty"
    strokes = [[stroke - CENTER for stroke in pen_strokes(file.path)] for file in report.files]
    return dict(zip(names, strokes)), report


def star_dots(strokes):
    """The middle and the width of each."""
    points = np.concatenate(strokes)
    firsts = np.cumsum([0, *map(len, strokes[:-1])])
    left = np.minimum.reduceat(points.real, firsts)
    right = np.maximum.reduceat(points.real, firsts)
    bottom = np.minimum.reduceat(points.imag, firsts)
    top = np.maximum.reduceat(points.imag, firsts)
    return (left + right) / 2 + 1j * (bottom + top) / 2, right - left


def profile(text, extends="grbl-pen", name="own.toml"):
    Path(name).write_text(f'format = 1\nextends = "{extends}"\n{text}')
    return name


def observer(latitude, longitude, moment, pressure=0):
    place = ephem.Observer()
    place.lat = math.radians(latitude)
    place.lon = math.radians(longitude)
    place.date = moment
    place.pressure = pressure
    return place


def turn_between(one, other):
    """In degrees, from -180 to 180."""
    return np.degrees(np.angle(other / one))


def lettered(monkeypatch, layers=("labels",)):
    """A list that gains the text and the middle of each label that is written."""
    labels = []
    write = Canvas.write

    def noting(canvas, layer, label):
        if (layers is None or layer in layers) and canvas.sheet.wants(layer):
            labels.append((label.text.text, label.paths.bounds().center))
        write(canvas, layer, label)

    monkeypatch.setattr(Canvas, "write", noting)
    return labels
