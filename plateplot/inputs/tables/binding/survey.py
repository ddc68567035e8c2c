"""What each column of a table is headed as, and what its cells look like."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from plateplot.inputs.tables.columns import ANGLE_UNITS, LENGTH_UNITS, NAME, NOTATIONS, Subject
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.meaning import Heading, qualifiers_in, understood
from plateplot.inputs.tables.headings.qualifiers import Qualifiers
from plateplot.inputs.tables.layout.given_columns import SKIPPED
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.letters import SIGNS, letters_of
from plateplot.inputs.tables.rows import SPACES, Row, is_like_number

SAMPLED_CELLS = 100

_WHOLE = re.compile(r"['=]?\"?[NSEWO]?\s*[-+−–]?\s*\d{1,3}(?:[.,]0*)?\s*[°º˚hd]?\s*[NSEWO]?\"?", re.IGNORECASE)
_SIXTIETHS = re.compile(r"'?[-−–]?(?:[0-5]?\d(?:[.,]\d*)?|[.,]\d+|60(?:[.,]0*)?)\s*[^\d\s]{0,2}\s*[NSEWO]?")
_HINT_AT_SIXTIETHS = re.compile(r"minut|second|sekund|segund|arcmin|arcsec|[′″]", re.IGNORECASE)
_UNITS = ANGLE_UNITS | LENGTH_UNITS | {Mark.HOURS, Mark.PERCENT}
_DIRECTIONS = {Mark.NORTH, Mark.SOUTH, Mark.EAST, Mark.WEST, Mark.LETTER_S, Mark.LETTER_O}
_KINDS_OF_MARKS = (
    _UNITS | NOTATIONS,
    _DIRECTIONS,
    {Mark.LEFT_HAND, Mark.RIGHT_HAND},
    {Mark.FERRO, Mark.PARIS},
    {Mark.AKI_RICHARDS},
)
"""What a heading goes on saying of a column that the user names, unless the user says something of the same kind."""


@dataclass(frozen=True, eq=False)
class Surveyed:
    """One column of the file. One that holds a pair is surveyed twice."""

    place: int
    title: str
    """Its heading as the file has it."""
    heading: Heading | None
    """None if it is not known."""
    is_given: bool
    """Whether the user said what it holds."""
    rows: list[Row]

    @property
    def key(self) -> str | None:
        return self.heading.key if self.heading else None

    @property
    def stem(self) -> str:
        return self.heading.stem if self.heading else ""

    @property
    def qualifiers(self) -> Qualifiers:
        return self.heading.qualifiers if self.heading else Qualifiers()

    @property
    def is_bare(self) -> bool:
        """Whether its heading holds only qualifiers, or nothing."""
        return self.heading is not None and self.heading.key is None

    @property
    def is_guess(self) -> bool:
        """Whether its heading could as well mean something else."""
        return self.heading is not None and (self.heading.is_loose or not self.heading.is_order_stated)

    @property
    def hints_at_sixtieths(self) -> bool:
        return bool(_HINT_AT_SIXTIETHS.search(self.title))

    def cells(self) -> Iterator[str]:
        """Those that are not empty."""
        return filter(None, (row.cell(self.place) for row in self.rows))

    @cached_property
    def is_empty(self) -> bool:
        return not any(self.cells())

    @cached_property
    def has_numbers(self) -> bool:
        return any(map(is_like_number, islice(self.cells(), SAMPLED_CELLS)))

    @cached_property
    def has_signs_of_degrees(self) -> bool:
        return any(re.search("[°:]", cell) for cell in islice(self.cells(), SAMPLED_CELLS))

    @cached_property
    def is_whole(self) -> bool:
        """Whether most of its cells are whole numbers, as degrees are that have their minutes apart."""
        sample = list(islice(filter(is_like_number, self.cells()), SAMPLED_CELLS))
        return 2 * sum(bool(_WHOLE.fullmatch(cell)) for cell in sample) > len(sample)

    @cached_property
    def could_be_sixtieths(self) -> bool:
        return self.has_numbers and all(map(_SIXTIETHS.fullmatch, islice(self.cells(), SAMPLED_CELLS)))

    @cached_property
    def is_of_signs(self) -> bool:
        """Whether it holds plus and minus; or, under a heading that says so, 1 and −1, or nothing for plus."""
        if Mark.SIGN in self.qualifiers:
            return all(cell.strip("+-−") in ("", "1") for cell in islice(self.cells(), SAMPLED_CELLS))
        return bool(self.letters) and self.letters <= set(SIGNS)

    @property
    def is_of_units(self) -> bool:
        return Mark.UNIT in self.qualifiers and not self.has_numbers

    @property
    def has_points(self) -> bool:
        """Whether it holds points of the compass. A dash may stand for none."""
        return bool(self.letters - set(SIGNS))

    @cached_property
    def letters(self) -> set[str]:
        """The signs or points of the compass in it, if it holds nothing else."""
        found = set()
        for cell in self.cells():
            letters = letters_of(cell)
            if letters is None:
                return set()
            found.add(letters)
        return found


def _with_what_the_file_says(heading: Heading, text: str, subject: Subject) -> Heading:
    """The user says that a column is the longitude; its heading may still say that it counts westward."""
    if not heading.key:
        return heading
    own = heading.qualifiers
    said = qualifiers_in(text)
    takes = subject.column(heading.key).takes
    if Mark.SOUTH in takes:
        takes |= {Mark.LETTER_S}
    marks = set(own.marks)
    for kind in _KINDS_OF_MARKS:
        if not own.marks & kind:
            marks |= said.marks & kind & takes
    return replace(heading, qualifiers=Qualifiers(frozenset(marks), own.year or said.year, own.system or said.system))


def _headings_at(place: int, layout: Layout, subject: Subject) -> tuple[Heading, ...]:
    text = layout.headings[place]
    if place in layout.given:
        return tuple(_with_what_the_file_says(each, text, subject) for each in understood(layout.given[place], subject))
    headings = understood(text, subject)
    if layout.is_given_in_order and any(heading.key for heading in headings):
        return ()
    return headings


def surveyed(layout: Layout, subject: Subject) -> list[Surveyed]:
    """The columns from left to right, but for those that the user skips or gives as the names."""
    rows = layout.rows
    if layout.separator == SPACES:
        # A row with too many cells may not have them in their columns.
        rows = [row for row in rows if len(row.cells) <= layout.width] or rows
    columns = []
    for place in range(layout.width):
        if layout.given.get(place) in (SKIPPED, NAME):
            continue
        for heading in _headings_at(place, layout, subject) or (None,):
            columns.append(Surveyed(place, layout.headings[place], heading, place in layout.given, rows))
    return columns
