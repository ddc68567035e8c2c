"""What the user says a table's columns hold. Each item is read as a heading would be, so `lon W` and `ra min` serve."""

from collections.abc import Sequence
from dataclasses import dataclass

from plateplot.errors import InputError, unknown
from plateplot.inputs.tables.columns import NAME, Subject
from plateplot.inputs.tables.headings.meaning import keys_of, understood
from plateplot.inputs.tables.names import name_heading
from plateplot.inputs.tables.spelling import simplified
from plateplot.specs.table_file import TableOptions

SKIPPED = "-"
"""Stands for a column that is not read."""


def _same(heading: str) -> str:
    return " ".join(heading.casefold().split())


def place_of(heading: str, headings: Sequence[str]) -> int | None:
    """Of the column that the user means: one that is headed so, or else nearly so."""
    for spelling in (str, _same, simplified):
        spelt = [spelling(each) for each in headings]
        if spelling(heading) and spelling(heading) in spelt:
            return spelt.index(spelling(heading))
    return None


@dataclass(frozen=True)
class GivenColumns:
    in_order: list[str]
    """What the first columns hold. Empty if the header is to say it."""
    by_heading: dict[str, str]
    """By a heading of the file, what its column holds."""

    @classmethod
    def of(cls, options: TableOptions, subject: Subject) -> "GivenColumns":
        in_order = []
        by_heading = dict.fromkeys(options.ignore_columns or (), SKIPPED)
        for item in options.columns or ():
            holds, equals, heading = (part.strip() for part in item.partition("="))
            holds = _known(holds, subject, options.name_field)
            if equals:
                by_heading[heading] = holds
            else:
                in_order.append(holds)
        if 0 < len(in_order) < len(options.columns or ()):
            raise InputError("give --columns all in order, as name,lat,lon, or all by heading, as lat=Y1,lon=X1")
        if in_order and not subject.is_met_by(set(keys_of(in_order, subject))):
            raise InputError(f"--columns must name {' and '.join(subject.usual_keys)}")
        return cls(in_order, by_heading)

    def places_named(self, headings: list[str]) -> dict[int, str]:
        """By its place, what each column holds that the user named by a heading."""
        places = {place_of(heading, headings): holds for heading, holds in self.by_heading.items()}
        return {place: holds for place, holds in places.items() if place is not None}

    def renamed(self, headings: list[str]) -> list[str]:
        named = self.places_named(headings)
        return [named.get(place, heading) for place, heading in enumerate(headings)]


def _known(holds: str, subject: Subject, name_field: str | None) -> str:
    """The item itself, or `name` for any that stands for the names."""
    if holds == SKIPPED or understood(holds, subject):
        return holds
    if subject.name_words and (name_heading([holds], subject.name_words) or holds == name_field):
        return NAME
    keys = [column.key for column in subject.columns]
    raise unknown("column", holds, [*keys, NAME] if subject.name_words else keys)
