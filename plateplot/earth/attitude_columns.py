"""The headings of geologists' tables, and the conventions that they imply.

`Azimuth` and `direction` mean different things to different people. Beside a plunge either is the trend. Beside a dip
it is the dip direction, except that the French `direction` and the Spanish `dirección` are the strike.
"""

import re
from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.inputs.tables import NAME_WORDS, Table
from plateplot.inputs.tables.cells import MISSING, Entry
from plateplot.inputs.tables.columns import OF_A_BEARING, OF_AN_ANGLE, Column, Compass, Pair, Subject
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.spelling import unaccented

_OF_A_SLOPE = OF_AN_ANGLE | {Mark.PERCENT}
_OF_PLANE_OR_LINE = "striketrend trendstrike"
_DIP_OF_STRIKE_AS_DIRECTION = "pendage buzamiento manteo"

ATTITUDES = Subject(
    columns=(
        Column(
            "strike",
            f"strike streichen streichrichtung rumbo stk str {_OF_PLANE_OR_LINE}",
            OF_A_BEARING | {Mark.LEFT_HAND},
            Compass.QUARTER,
            telling="strike",
        ),
        Column(
            "dip",
            f"dip fallen fallwinkel einfallen {_DIP_OF_STRIKE_AS_DIRECTION} dipplunge plungedip",
            _OF_A_SLOPE,
            Compass.QUARTER,
        ),
        Column(
            "dipdirection",
            "dipdirection dipdir dipazimuth dipazi dipaz ddir dd directionofdip azimuthofdip fallrichtung "
            "einfallrichtung fallazimut directiondependage directiondupendage sensdependage direcciondebuzamiento "
            "sentidodebuzamiento",
            OF_A_BEARING,
            takes_points=True,
        ),
        Column(
            "trend",
            "trend plungeazimuth plungedirection plungedir abtauchrichtung",
            OF_A_BEARING,
            takes_points=True,
            telling="trend",
        ),
        Column(
            "plunge",
            "plunge abtauchen abtauchwinkel plongement inmersion inclination inc",
            _OF_A_SLOPE,
            Compass.QUARTER,
            telling="plunge",
        ),
        Column("rake", "rake pitch cabeceo", OF_AN_ANGLE | {Mark.AKI_RICHARDS}, Compass.QUARTER, telling="rake"),
        Column("azimuth", "azimuth azimut acimut azi az bearing richtung", OF_A_BEARING, takes_points=True),
        Column("direction", "direction direccion dir", OF_A_BEARING, takes_points=True),
        Column("declination", "declination decl dec magneticdeclination magdec deklination", OF_AN_ANGLE),
        Column("correction", "correction", OF_AN_ANGLE),
        Column("type", "type kind structure structuretype datatype feature typ tipo", is_text=True),
        Column("convention", "convention rule format", is_text=True),
    ),
    enough=(
        "strike dip",
        "dipdirection dip",
        "azimuth dip",
        "direction dip",
        "trend plunge",
        "azimuth plunge",
        "direction plunge",
        "declination plunge",
    ),
    pairs=(
        Pair("strike", "dip"),
        Pair("dipdirection", "dip"),
        Pair("azimuth", "dip"),
        Pair("direction", "dip"),
        Pair("trend", "plunge"),
        Pair("azimuth", "plunge"),
    ),
    name_words=f"{NAME_WORDS} sample station",
)

_LOOSE_KEYS = ("azimuth", "direction", "declination")
_BEARING_KEYS = ("trend", *_LOOSE_KEYS, "dipdirection", "strike")
_TYPE_OF_A_LINE = re.compile(
    r"^l\d?$|\blin(?:e|es|ea|ie|ien|ear|eare)\b|lineation|lineacion|ligne|axis|axes|\baxe\b|achse|stria|strie|slickenline|hinge"
)
_RIGHT_HAND = re.compile(r"rhr|right")
_OTHER_CONVENTION = re.compile(r"lhr|left|dip.?dir|^dd|quadrant")
_HEADINGS_OF_EARTHQUAKES = {"mw", "mag", "magnitude", "m0", "moment", "strike2", "rake2"}
_ZERO = re.compile(r"[-+]?0*[.,]?0*°?")


def _has(entry: Entry, key: str) -> bool:
    try:
        return entry.cell(key) is not None
    except InputError:
        # It is refused when its value is asked for.
        return True


def _first_of(entry: Entry, keys: tuple[str, ...]) -> str | None:
    return next((key for key in keys if _has(entry, key)), None)


def _is_type_of_a_line(cell: str) -> bool:
    return bool(_TYPE_OF_A_LINE.search(unaccented(cell).lower()))


@dataclass(frozen=True)
class Conventions:
    is_left_handed: bool
    direction_is_strike: bool
    rakes_upward: bool
    """Seismologists count the rake up from the strike, from −180° to 180°. Geologists count it down."""
    has_dips: bool
    has_plunges: bool

    def of_line(self, entry: Entry) -> str | None:
        """The key of the row's trend."""
        return _first_of(entry, ("trend", *_LOOSE_KEYS))

    def of_plane(self, entry: Entry, has_line: bool) -> tuple[str | None, str | None]:
        """The keys of the row's strike and its dip direction."""
        taken = self.of_line(entry) if has_line else None
        loose = [key for key in ("azimuth", "direction") if key != taken]
        as_strike = [key for key in loose if key == "direction" and self.direction_is_strike]
        as_dip_direction = [key for key in loose if key not in as_strike]
        return _first_of(entry, ("strike", *as_strike)), _first_of(entry, ("dipdirection", *as_dip_direction))

    def has_half_a_plane(self, entry: Entry) -> bool:
        return any(self.of_plane(entry, has_line=True)) or _has(entry, "rake")

    def is_line(self, entry: Entry) -> bool:
        """Whether the row's type says that its two angles are a trend and a plunge, whatever they are headed."""
        return _is_type_of_a_line(entry.text("type"))

    def any_bearing(self, entry: Entry) -> str | None:
        return _first_of(entry, _BEARING_KEYS)

    def meanings(self) -> dict[str, str]:
        """By their keys, what the report calls the columns."""
        possible = {"dip direction": self.has_dips, "trend": self.has_plunges}
        loose = " or ".join(meaning for meaning, is_possible in possible.items() if is_possible)
        return {
            "dipdirection": "dip direction",
            "azimuth": loose,
            "direction": "strike" if self.direction_is_strike else loose,
            "declination": "trend",
            "rake": "rake up from the strike, after Aki and Richards"
            if self.rakes_upward
            else "rake down from the strike",
            "type": "plane or line",
        }


def _cells(table: Table, key: str) -> list[str]:
    return list(table.bindings[key].main.cells()) if key in table else []


def _is_declination_the_trend(table: Table) -> bool:
    """It is in palaeomagnetism. Beside other bearings it is the compass's, which may or may not be in them already."""
    if "declination" not in table:
        return False
    if not any(key in table for key in _BEARING_KEYS if key != "declination"):
        return True
    if not all(_ZERO.fullmatch(cell) or cell.lower() in MISSING for cell in _cells(table, "declination")):
        heading = table.layout.headings[table.bindings["declination"].main.place]
        raise table.refusal(
            f'{heading!r} may be in its bearings already: if so, give --ignore-columns "{heading}", '
            f'and to add it to them give --columns "correction={heading}"'
        )
    return False


def _require_no_doubt(table: Table) -> None:
    for cell in _cells(table, "convention"):
        if _OTHER_CONVENTION.search(cell.lower()) and not _RIGHT_HAND.search(cell.lower()):
            raise table.refusal(
                f"{table.title_of('convention')} says {cell[:20]!r}, and a convention is not read row by row: "
                'say it in a heading, as "strike (LHR)" or "dip direction", and leave this column out'
            )
    if "strike" in table and table.bindings["strike"].stem in _OF_PLANE_OR_LINE.split() and "type" not in table:
        raise table.refusal(
            f"{table.title_of('strike')} does not say which rows are lines: add a column `type`, or give --columns"
        )


def _require_clear_quarters(table: Table) -> None:
    """A column headed only `quadrant` is most often the dip's, even where it stands after another angle."""
    if "dip" not in table or table.bindings["dip"].sign:
        return
    for key, binding in table.bindings.items():
        if binding.sign and binding.sign.is_bare and not binding.sign.is_given:
            raise table.refusal(
                f"{table.layout.title_of(binding.sign.place)} may go with the {key} or with the dip: "
                f'head it "{key} quadrant" or "dip quadrant", or say so with --columns'
            )


def _rakes_upward(table: Table) -> bool:
    if table.says("rake", Mark.AKI_RICHARDS):
        return True
    has_negatives = any(cell.startswith(("-", "−")) and len(cell.strip("-−")) for cell in _cells(table, "rake"))
    return "rake" in table and (has_negatives or bool(table.simplified_headings() & _HEADINGS_OF_EARTHQUAKES))


def conventions_of(table: Table) -> Conventions:
    """It also stops the table from reading the columns that turn out to mean nothing here."""
    _require_no_doubt(table)
    _require_clear_quarters(table)
    unused = {"convention"}
    if not _is_declination_the_trend(table):
        unused.add("declination")
    if not any(map(_is_type_of_a_line, _cells(table, "type"))):
        unused.add("type")
    table.keep_only(*table.bindings.keys() - unused)

    dip_stem = table.bindings["dip"].stem if "dip" in table else ""
    return Conventions(
        is_left_handed=table.says("strike", Mark.LEFT_HAND),
        direction_is_strike=dip_stem in _DIP_OF_STRIKE_AS_DIRECTION.split() and "strike" not in table,
        rakes_upward=_rakes_upward(table),
        has_dips="dip" in table,
        has_plunges="plunge" in table,
    )
