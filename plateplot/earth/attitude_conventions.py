"""What a geologist's table leaves to be understood: which bearing is which, and which rows are lines.

`Azimuth` and `direction` mean different things to different people. Beside a plunge either is the trend. Beside a dip
it is the dip direction. But it is the strike in French and Spanish, under a rule of the right or left hand, and where
the dip has a side that lies across it.
"""

import math
import re
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from plateplot.earth.attitude_columns import DIP_OF_STRIKE_AS_DIRECTION, OF_PLANE_OR_LINE
from plateplot.errors import InputError
from plateplot.inputs.tables import Table
from plateplot.inputs.tables.angles import apart_from_letters
from plateplot.inputs.tables.bearings import Bearings
from plateplot.inputs.tables.cells import MISSING, Entry
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.letters import letters_of
from plateplot.inputs.tables.spelling import unaccented

SAMPLED_ROWS = 1000
LONGEST_TYPE = 100
"""In characters."""
WIDEST_QUARTER = 45.5
"""In degrees. A dip direction lies so near the point of the compass that is given as its side."""

Structure = Literal["plane", "line"]

_LOOSE_KEYS = ("azimuth", "direction")
_TREND_KEYS = ("trend", "declination", *_LOOSE_KEYS)
_BEARING_KEYS = (*_TREND_KEYS, "dipdirection", "strike")
_WORD_FOR_A_STRUCTURE = re.compile(
    r"(?P<line>^l\d?$|\blin(?:e|es|ea|ie|ien|ear|eare)\b|lineation|lineacion|ligne|axis|axes|\baxe\b|achse|\bstri(?:ae?|es?|ations?)\b"
    r"|slickenline|hinge)|^[ps]\d?$|plan[eo]?s?\b|planar|bedding|foliation|cleavage|joint|fault|vein|schistosit"
    r"|flache|schichtung|kluft|faille|falla"
)
_WHAT_IT_GOES_WITH = re.compile(r" (?:with|on|of|in|de|sur|avec|con|auf|mit) .*")
_RIGHT_HAND = re.compile(r"rhr|right")
_OTHER_CONVENTION = re.compile(r"lhr|left|dip.?dir|^dd|quadrant")
_HEADINGS_OF_EARTHQUAKES = {"mw", "mag", "magnitude", "m0", "moment", "strike2", "rake2"}
_ZERO = re.compile(r"[-+]?0*[.,]?0*°?")
_NEGATIVE = re.compile(r"[-−]\d")


def _has(entry: Entry, key: str) -> bool:
    try:
        return entry.cell(key) is not None
    except InputError:
        # It is refused when its value is asked for.
        return True


def _first_of(entry: Entry, keys: tuple[str, ...]) -> str | None:
    return next((key for key in keys if _has(entry, key)), None)


def structure_named(cell: str) -> Structure | None:
    """The last word counts, as in "cleavage lineation"; but not one after a preposition, as in "fault with striae"."""
    subject = _WHAT_IT_GOES_WITH.sub("", unaccented(cell[:LONGEST_TYPE]).lower())
    words = list(_WORD_FOR_A_STRUCTURE.finditer(subject))
    if not words:
        return None
    return "line" if words[-1]["line"] else "plane"


@dataclass(frozen=True)
class Conventions:
    strike_key: str | None
    """That of a loose heading which turns out to be the strike."""
    is_left_handed: bool
    rakes_upward: bool
    """Seismologists count the rake up from the strike, from −180° to 180°. Geologists count it down."""
    has_dips: bool
    has_plunges: bool

    def of_line(self, entry: Entry) -> str | None:
        """The key of the row's trend."""
        return _first_of(entry, _TREND_KEYS)

    def of_plane(self, entry: Entry, has_line: bool) -> tuple[str | None, str | None]:
        """The keys of the row's strike and its dip direction."""
        taken = self.of_line(entry) if has_line else None
        loose = [key for key in _LOOSE_KEYS if key != taken]
        as_strike = [key for key in loose if key == self.strike_key]
        as_dip_direction = [key for key in loose if key != self.strike_key]
        return _first_of(entry, ("strike", *as_strike)), _first_of(entry, ("dipdirection", *as_dip_direction))

    def has_half_a_plane(self, entry: Entry) -> bool:
        return any(self.of_plane(entry, has_line=True)) or _has(entry, "rake")

    def any_bearing(self, entry: Entry) -> str | None:
        return _first_of(entry, _BEARING_KEYS)

    def meanings(self) -> dict[str, str]:
        """By their keys, what the report calls the columns."""
        possible = {"dip direction": self.has_dips, "trend": self.has_plunges}
        loose = " or ".join(meaning for meaning, is_possible in possible.items() if is_possible)
        rake = "rake up from the strike, after Aki and Richards" if self.rakes_upward else "rake down from the strike"
        return {
            "dipdirection": "dip direction",
            "declination": "trend",
            "rake": rake,
            "type": "plane or line",
            **{key: "strike" if key == self.strike_key else loose for key in _LOOSE_KEYS},
        }


def _cells(table: Table, key: str) -> list[str]:
    return list(table.bindings[key].main.cells()) if key in table else []


def _is_declination_the_trend(table: Table) -> bool:
    """It is in palaeomagnetism. Beside other bearings it is the compass's, which may or may not be in them already."""
    if "declination" not in table:
        return False
    others = _TREND_KEYS if "plunge" in table else _BEARING_KEYS
    if not any(key in table for key in others if key != "declination"):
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
    if "strike" in table and table.bindings["strike"].stem in OF_PLANE_OR_LINE.split() and "type" not in table:
        raise table.refusal(
            f"{table.title_of('strike')} does not say which rows are lines: add a column `type`, or give --columns"
        )


def _give_quarter_to_rake(table: Table) -> None:
    """Letters just after the rake name its end of the strike, also under `direction` or `strike direction`."""
    rake = table.bindings.get("rake")
    if not rake or rake.sign:
        return
    for key, binding in list(table.bindings.items()):
        source = binding.sign if key == "strike" else binding.main
        is_candidate = key in ("strike", *_LOOSE_KEYS) and source and source.has_points
        if not source or not is_candidate or source.place != rake.main.place + 1:
            continue
        rake.sign = source
        if key == "strike":
            binding.sign = None
        else:
            del table.bindings[key]


def _has_sides(table: Table) -> bool:
    dip = table.bindings["dip"]
    has_letters = any(letters_of(cell[-1]) for cell in islice(dip.main.cells(), SAMPLED_ROWS))
    return bool(dip.sign) or has_letters or "dipdirection" in table


def _require_clear_quarters(table: Table) -> None:
    """A column headed only `quadrant` is most often the dip's, even where it stands after another angle."""
    if "dip" not in table or _has_sides(table):
        return
    for key, binding in table.bindings.items():
        sign = binding.sign
        if sign and sign.key != key and not sign.is_given:
            raise table.refusal(
                f"{table.layout.title_of(sign.place)} may go with the {key} or with the dip: "
                f'give --columns "dip quadrant={sign.title}" or "{key} quadrant={sign.title}"'
            )


def _side_of(entry: Entry) -> str:
    """The letters that the row gives for the side of its dip, or nothing."""
    dip = entry.cell("dip")
    in_own_cell = apart_from_letters(dip.text)[0] or dip.letters if dip else ""
    in_others = [letters_of(entry.text(key)) for key in ("dipdirection", *_LOOSE_KEYS)]
    return in_own_cell or next(filter(None, in_others), "")


def _lies_across_sides(table: Table, key: str) -> bool:
    bearings = Bearings(table)
    for entry in islice(table.glance(), SAMPLED_ROWS):
        try:
            side = _side_of(entry)
            azimuth = entry.optional(key, bearings.azimuth)
            is_of_plane = side and not _has(entry, "plunge")
            if is_of_plane and azimuth is not None and is_off_its_side(azimuth, bearings.of_point(side)):
                return True
        except InputError:
            # It is refused when it is read.
            continue
    return False


def is_off_its_side(dip_direction: float, quarter: float) -> bool:
    return math.cos(math.radians(dip_direction - quarter)) < math.cos(math.radians(WIDEST_QUARTER))


def _loose_strike(table: Table) -> str | None:
    if "strike" in table or "dip" not in table:
        return None
    numbers = [key for key in _LOOSE_KEYS if key in table and not table.bindings[key].main.has_points]
    if "direction" in numbers and table.bindings["dip"].stem in DIP_OF_STRIKE_AS_DIRECTION.split():
        return "direction"
    for key in numbers:
        if table.says(key, Mark.RIGHT_HAND) or table.says(key, Mark.LEFT_HAND) or _lies_across_sides(table, key):
            return key
    return None


def _rakes_upward(table: Table) -> bool:
    if table.says("rake", Mark.AKI_RICHARDS):
        return True
    has_negatives = any(map(_NEGATIVE.match, _cells(table, "rake")))
    return "rake" in table and (has_negatives or bool(table.simplified_headings() & _HEADINGS_OF_EARTHQUAKES))


def conventions_of(table: Table) -> Conventions:
    """It also stops the table from reading the columns that turn out to mean nothing here."""
    _require_no_doubt(table)
    _give_quarter_to_rake(table)
    _require_clear_quarters(table)
    unused = {"convention"}
    if not _is_declination_the_trend(table):
        unused.add("declination")
    structures = set(map(structure_named, set(_cells(table, "type"))))
    if ("line" if "dip" in table else "plane") not in structures:
        unused.add("type")
    table.keep_only(*table.bindings.keys() - unused)

    strike_key = _loose_strike(table)
    return Conventions(
        strike_key=strike_key,
        is_left_handed=table.says(strike_key or "strike", Mark.LEFT_HAND),
        rakes_upward=_rakes_upward(table),
        has_dips="dip" in table or "type" in table,
        has_plunges="plunge" in table or "type" in table,
    )
