"""Reads the sources into lists of plain records."""

import csv
import json
from pathlib import Path
from typing import Any

import numpy as np
import pyogrio.raw
import shapely

Record = dict[str, Any]

FEWEST_VERTICES = 4
"""Of a closed ring that has an area. The grid of world-atlas leaves the Vatican fewer."""


def table(name: str) -> list[dict[str, str]]:
    """One of our own, from this folder."""
    lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
    rows = [line for line in lines if not line.startswith("#")]
    return list(csv.DictReader(rows, delimiter="\t", restval="", quoting=csv.QUOTE_NONE))


def other_names(row: dict[str, str]) -> list[str]:
    return [name for name in row["others"].split(";") if name]


def geonames(path: Path) -> list[Record]:
    return list(json.loads(path.read_text(encoding="utf-8")).values())


def natural_earth(path: Path, encoding: str) -> list[Record]:
    """Each record has its shape as `geometry`."""
    about, _, geometries, columns = pyogrio.raw.read(path, encoding=encoding)
    fields = [*about["fields"], "geometry"]
    values = [column.tolist() for column in (*columns, shapely.from_wkb(geometries))]
    return [dict(zip(fields, row)) for row in zip(*values)]


def mended(text: str | None) -> str:
    """A text that was read as Latin-1 from a table that mixes UTF-8 with Windows-1252."""
    raw = (text or "").encode("latin-1")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def outlines(path: Path) -> dict[str, shapely.MultiPolygon]:
    """The shells of world-atlas's countries, by their keys. Those that cross 180° are not mended."""
    topology = json.loads(path.read_text(encoding="utf-8"))
    grid = topology["transform"]
    arcs = [np.cumsum(steps, axis=0) * grid["scale"] + grid["translate"] for steps in topology["arcs"]]
    shapes = {}
    for geometry in topology["objects"]["countries"]["geometries"]:
        polygons = geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]
        shells = [np.vstack([arcs[n] if n >= 0 else arcs[~n][::-1] for n in shell]) for shell, *_ in polygons]
        solid = [shapely.Polygon(shell) for shell in shells if len(shell) >= FEWEST_VERTICES]
        shapes[geometry["properties"]["name"]] = shapely.MultiPolygon(solid)
    return shapes
