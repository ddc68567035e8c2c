"""Tables of places. A row has two coordinates, or else well-known text or a locator."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.earth import wkt
from plateplot.earth.features import require_few_enough
from plateplot.earth.records import Records
from plateplot.earth.row_systems import DEGREES, GRID_WORDS, RowSystems, System, grid_number, system_named
from plateplot.earth.systems import MOST_LONGITUDE, NEEDS_CRS, in_degrees, kept_straight
from plateplot.earth.wide_edges import with_wide_edges_settled
from plateplot.errors import InputError
from plateplot.geometry.arrays import Array, Floats, Shapes
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import NAME_WORDS, Table, open_table
from plateplot.inputs.tables.angles import Signed, signed_column, signed_degrees
from plateplot.inputs.tables.cells import Cell, Entry
from plateplot.inputs.tables.columns import LENGTH_UNITS, OF_AN_ANGLE, Column, Compass, Pair, Subject
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.languages import meaning_of_o
from plateplot.specs.choices import EastOrWest
from plateplot.specs.earth import PRIME_MERIDIANS
from plateplot.specs.locators import middle_of
from plateplot.specs.map import Map
from plateplot.specs.values import bounded

LEAST_PROJECTED = 1000.0
"""A greater number is taken for a projected coordinate, and not for a mistyped angle."""
FAR_FROM_ZERO = 10.0
"""In degrees. Where all other places are so far from 0,0, one that lies there has probably no position."""

_LATITUDE_WORDS = "latitude lat breite breitengrad geographischebreite geografischebreite geogrbreite latitud"
_LONGITUDE_WORDS = (
    "longitude lon long lng lange laenge langengrad laengengrad geographischelange "
    "geografischelange geogrlange longitud"
)
_EASTING_WORDS = "x easting eastings rechtswert ostwert east ost este xcoord xcoordinate coordx pointx utme utmx"
_MERIDIANS = {Mark.FERRO: PRIME_MERIDIANS["ferro"], Mark.PARIS: PRIME_MERIDIANS["paris"]}
_NAME_OF_AN_OLD_DATUM = re.compile(r"NAD.?27|\bED.?50|OSGB.?36|AGD.?(?:66|84)")
_OF_A_COORDINATE = OF_AN_ANGLE | LENGTH_UNITS

PLACES = Subject(
    columns=(
        Column(
            "latitude",
            f"{_LATITUDE_WORDS} {GRID_WORDS}",
            _OF_A_COORDINATE | {Mark.NORTH, Mark.SOUTH},
            Compass.NORTH_SOUTH,
            telling="latitude lat latitud northing",
        ),
        Column(
            "longitude",
            f"{_LONGITUDE_WORDS} {_EASTING_WORDS}",
            _OF_A_COORDINATE | {Mark.EAST, Mark.WEST, Mark.LETTER_O, *_MERIDIANS},
            Compass.EAST_WEST,
            telling="longitude lon long lng longitud easting",
        ),
        Column("wkt", "wkt wktgeom geometry geom thegeom geometrie geometria shape", is_text=True, telling="wkt"),
        Column("locator", "locator qthlocator maidenhead gridsquare grid", is_text=True),
        Column("zone", "utmzone zone zona huso fuseau", is_text=True),
        Column("system", "epsg srid crs srs epsgcode geodeticdatum horizontaldatum datum", is_text=True),
    ),
    enough=("latitude longitude", "wkt", "locator"),
    pairs=(
        Pair(
            "latitude",
            "longitude",
            "coordinates coordinate coords coord position location geolocation geopoint point gps "
            "koordinaten koordinate coordonnees coordenadas posicion ubicacion",
        ),
    ),
    name_words=f"{NAME_WORDS} call callsign rufzeichen indicatif indicativo",
)


class _Position(NamedTuple):
    x: Signed
    y: Signed
    system: System


class _Fields(Mapping[str, Array]):
    """Every headed column as text. One is made when it is asked for."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._places: dict[str, int] = {}
        for place, heading in enumerate(table.layout.headings):
            if heading:
                self._places.setdefault(heading, place)

    def __getitem__(self, heading: str) -> Array:
        return np.array(self._table.texts(self._places[heading]), object)

    def __contains__(self, heading: object) -> bool:
        return heading in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)


def _angle(cell: Cell, compass: Compass) -> Signed:
    angle = signed_degrees(cell, compass)
    if abs(angle.degrees) > LEAST_PROJECTED:
        raise InputError(f"{cell.text} is no angle; {NEEDS_CRS}")
    return angle


def _latitude(cell: Cell) -> Signed:
    angle = _angle(cell, Compass.NORTH_SOUTH)
    if abs(angle.degrees) > 90:
        raise InputError(
            f"{angle.degrees:g}° is beyond the pole; if it is the longitude, say which comes first with --columns"
        )
    return angle


def _longitude(cell: Cell) -> Signed:
    angle = _angle(cell, Compass.EAST_WEST)
    bounded(angle.degrees, -360, 360, "°")
    return angle


def _position(entry: Entry, system: System) -> _Position:
    if system.holds_angles:
        y = entry.value("latitude", _latitude)
        return _Position(entry.value("longitude", _longitude), y, system)
    y = Signed(entry.value("latitude", lambda cell: grid_number(cell, system)))
    x = Signed(entry.value("longitude", lambda cell: grid_number(cell, system)))
    return _Position(x, y, system)


def _with_o_settled(longitudes: list[Signed], table: Table, given: EastOrWest | None) -> list[Signed]:
    letters = {longitude.letter for longitude in longitudes}
    if "O" not in letters:
        return longitudes
    meaning = given or meaning_of_o(letters, table.layout.headings)
    if not meaning:
        raise table.refusal("the O in its longitudes may be Ost or Ouest; give --letter-o east or --letter-o west")
    if meaning == "east":
        return longitudes
    return [longitude.as_west() if longitude.letter == "O" else longitude for longitude in longitudes]


def _in_degrees(coordinates: Floats, system: str | None, table: Table) -> Floats:
    try:
        return in_degrees(coordinates, None, system)
    except InputError as error:
        raise table.refusal(error) from None


def _manner(systems: set[str], spec: Map) -> str:
    """What the report adds to the coordinates."""
    if len(systems) > 1:
        return f" in {len(systems)} systems"
    (system,) = systems
    if system != DEGREES.name:
        return f" in {system}"
    return " in degrees, which need no --crs" if spec.crs and spec.crs.upper() != system else ""


def _warn_of_zeros(places: Floats, table: Table) -> None:
    from_zero = np.abs(places).max(axis=1)
    zeros = np.count_nonzero(from_zero == 0)
    if zeros and len(places) > 2 * zeros and from_zero[from_zero > 0].min() > FAR_FROM_ZERO:
        table.warn(f"places at 0,0, far from the others: {zeros:,}; if they have no position, delete their rows")


def _chief_system(systems: Array, spec: Map) -> str:
    """The user's, if any row is in it, and otherwise the first row's."""
    return spec.crs if spec.crs and spec.crs in set(systems) else str(systems[0])


def _by_coordinates(table: Table, spec: Map) -> tuple[Shapes, str]:
    systems = RowSystems(table, spec.crs)
    positions = table.read(lambda entry: _position(entry, systems.of(entry)))
    longitudes = _with_o_settled([position.x for position in positions], table, spec.letter_o)
    xs = signed_column(longitudes, "longitude", table)
    ys = signed_column([position.y for position in positions], "latitude", table)
    places = np.column_stack([xs, ys])
    for mark, meridian in _MERIDIANS.items():
        if table.says("longitude", mark) and positions[0].system.holds_angles:
            places[:, 0] += [meridian - position.system.prime_meridian for position in positions]

    system_names = np.array([position.system.name for position in positions], object)
    for name in set(system_names):
        chosen = system_names == name
        places[chosen] = _in_degrees(places[chosen], name, table)
    _warn_of_zeros(places, table)
    if set(system_names) == {DEGREES.name}:
        table.warn_of_preamble(_NAME_OF_AN_OLD_DATUM)
    x, y = ("longitude", "latitude") if positions[0].system.holds_angles else ("easting", "northing")
    table.report(longitude=x + _manner(set(system_names), spec), latitude=y)
    return shapely.points(places), _chief_system(system_names, spec)


def _system_of_text(geometries: Shapes, crs: str | None) -> str:
    """That of well-known text which names none."""
    could_be_degrees = (np.abs(shapely.get_coordinates(geometries)) <= MOST_LONGITUDE).all()
    given = system_named(crs) if crs else DEGREES
    return DEGREES.name if could_be_degrees and given.is_registered and not given.holds_angles else given.name


def _by_text(table: Table, spec: Map, findings: Findings) -> tuple[Shapes, str]:
    table.keep_only("wkt")
    require_few_enough(sum(cell.count(",") for cell in table.bindings["wkt"].main.cells()))
    written = table.read(lambda entry: entry.value("wkt", lambda cell: wkt.from_text(cell.text)))
    geometries = shapely.force_2d(np.array([each.geometry for each in written], object))
    unnamed = table.bindings["wkt"].qualifiers.system or _system_of_text(geometries, spec.crs)

    system_names = np.array([each.system or unnamed for each in written], object)
    for name in set(system_names):
        chosen = system_names == name
        own = kept_straight(geometries[chosen])
        if name == DEGREES.name and not spec.geodesic:
            own = with_wide_edges_settled(own, spec.antimeridian, True, findings)
        geometries[chosen] = shapely.set_coordinates(own, _in_degrees(shapely.get_coordinates(own), name, table))
    table.report(wkt="geometry" + _manner(set(system_names), spec))
    return geometries, _chief_system(system_names, spec)


def _by_locators(table: Table) -> Shapes:
    table.keep_only("locator")
    middles = table.read(lambda entry: entry.value("locator", lambda cell: middle_of(cell.text)))
    table.report()
    return shapely.points([(longitude, latitude) for latitude, longitude in middles])


def read_places(path: Path, spec: Map, findings: Findings) -> Records:
    table = open_table(path, PLACES, spec, findings)
    chosen = [key for key, binding in table.bindings.items() if binding.main.is_given]
    has_coordinates = "latitude" in table and "longitude" in table
    if has_coordinates and not {"wkt", "locator"}.intersection(chosen):
        geometries, system = _by_coordinates(table, spec)
    elif "wkt" in table and "locator" not in chosen:
        geometries, system = _by_text(table, spec, findings)
    else:
        geometries = _by_locators(table)
        system = DEGREES.name
    return Records(path.stem, geometries, table.names(), _Fields(table), system)
