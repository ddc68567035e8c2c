"""Tables written as text, and read back as plain degrees."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
import shapely

from plateplot import Map, Planisphere, Sky, Stereonet
from plateplot.earth.attitudes import Attitudes, read_attitudes
from plateplot.earth.places import read_places
from plateplot.inputs.findings import Findings
from plateplot.sky.catalogue import read_catalogue
from plateplot.sky.skyline import read_skyline


class Read(NamedTuple):
    values: np.ndarray
    """A row for each place, star, plane or vertex."""
    names: list[str]
    findings: Findings
    lines: np.ndarray | None = None


def as_file(table):
    """A path stays as it is."""
    if isinstance(table, Path):
        return table
    path = Path("table.csv")
    path.write_bytes(table if isinstance(table, bytes) else table.encode())
    return path


def round_and_up(vectors):
    """Degrees from x toward y, and toward z."""
    x, y, z = np.reshape(vectors, (-1, 3)).T
    return np.degrees(np.arctan2(y, x)) % 360, np.degrees(np.arctan2(z, np.hypot(x, y)))


def places(table, **options):
    """Latitude and longitude."""
    findings = Findings()
    records = read_places(as_file(table), Map(**options), findings)
    return Read(shapely.get_coordinates(records.geometries)[:, ::-1], records.names, findings)


def stars(table, **options):
    """Right ascension, declination and magnitude."""
    findings = Findings()
    catalogue = read_catalogue(as_file(table), Sky(**options), findings)
    return Read(np.column_stack([*round_and_up(catalogue.vectors), catalogue.magnitudes]), catalogue.names, findings)


def attitudes(table, **options):
    """Dip direction and dip; and in `lines`, trend and plunge."""
    findings = Findings()
    read = Attitudes()
    read_attitudes(as_file(table), Stereonet(**options), read, findings)
    from_east, down = round_and_up([pole.direction for pole in read.poles])
    planes = np.column_stack([(270 - from_east) % 360, 90 - down])
    from_east, down = round_and_up([line.direction for line in read.lines])
    lines = np.column_stack([(90 - from_east) % 360, down])
    return Read(planes, [pole.name for pole in read.poles], findings, lines)


def skyline(table, **options):
    """Azimuth and altitude."""
    findings = Findings()
    westward, up = round_and_up(read_skyline(as_file(table), Planisphere(latitude=50, **options), findings))
    return Read(np.column_stack([-westward % 360, up]), [], findings)


def about(*rows, within=1e-3):
    return pytest.approx(np.array(rows, float), abs=within)
