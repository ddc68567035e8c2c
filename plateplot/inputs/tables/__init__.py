"""Tables as people, spreadsheets and catalogues save them: places, stars, skylines, field measurements.

A reader describes its `Subject`, and `open_table` finds it in the file: `layout` finds the header and the rows,
`headings` says what each heading means, and `binding` says which columns make up each value. The reader then takes the
rows from the `Table`. Whatever could change a value is used, or the table is refused with the option that settles it.
"""

from pathlib import Path

from plateplot.errors import InputError, unknown
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables.binding import bind
from plateplot.inputs.tables.binding.bindings import Binding
from plateplot.inputs.tables.columns import NAME, Subject
from plateplot.inputs.tables.headings.meaning import keys_of
from plateplot.inputs.tables.layout import NoHeader, find_layout
from plateplot.inputs.tables.layout.fitting import with_words_joined
from plateplot.inputs.tables.layout.given_columns import SKIPPED, GivenColumns, place_of
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.layout.sheets import Sheet, sheets_in
from plateplot.inputs.tables.names import NAME_WORDS, name_heading
from plateplot.inputs.tables.spelling import simplified
from plateplot.inputs.tables.table import Table
from plateplot.specs.table_file import TableOptions

__all__ = ["NAME_WORDS", "TABLE_SUFFIXES", "NoHeader", "Table", "name_heading", "open_table", "simplified"]

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".dat", ".xlsx", ".xlsm", ".xls", ".ods")


def _first_with_header(sheets: list[Sheet], subject: Subject, given: GivenColumns) -> tuple[Sheet, Layout]:
    refusals = []
    for sheet in sheets:
        try:
            return sheet, find_layout(sheet, subject, given)
        except NoHeader as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _name_place(layout: Layout, subject: Subject, bindings: dict[str, Binding], name_field: str | None) -> int | None:
    if subject.name_words is None:
        return None
    given = [place for place, holds in layout.given.items() if holds == NAME]
    if given:
        return given[0]
    if name_field:
        place = place_of(name_field, layout.headings)
        if place is None and not layout.is_given_in_order:
            raise unknown("column", name_field, [heading for heading in layout.headings if heading])
        return place
    if layout.is_given_in_order:
        return None
    taken = {source.place for binding in bindings.values() for source in binding.sources}
    taken |= {place for place, holds in layout.given.items() if holds == SKIPPED}
    free = ["" if place in taken else heading for place, heading in enumerate(layout.headings)]
    heading = name_heading(free, subject.name_words)
    return free.index(heading) if heading else None


def _warn_of_overruled_headings(table: Table, subject: Subject) -> None:
    """--columns holds for every table of a plate, and may have been meant for another."""
    own_places = keys_of(table.layout.headings, subject)
    for key, binding in table.bindings.items():
        if table.layout.is_given_in_order and binding.main.place in own_places.values():
            headed_as = {own for own, place in own_places.items() if place == binding.main.place}
            if key not in headed_as and headed_as & table.bindings.keys():
                table.warn(f"the column {table.title_of(key)} is read as the {key}, because --columns says so")


def _opened(path: Path, subject: Subject, options: TableOptions, findings: Findings) -> Table:
    given = GivenColumns.of(options, subject)
    sheets = sheets_in(path, options, subject.known_layout, findings)
    sheet, layout = _first_with_header(sheets, subject, given)
    if not layout.rows:
        raise InputError("it has no rows of data")
    layout = with_words_joined(layout, _name_place(layout, subject, {}, options.name_field))
    bindings = bind(layout, subject)
    name_place = _name_place(layout, subject, bindings, options.name_field)
    table = Table(path, subject, layout, bindings, name_place, options, findings)

    _warn_of_overruled_headings(table, subject)
    for heading in given.by_heading:
        if not any(place_of(heading, [own, own.partition(" (")[0]]) is not None for own in layout.headings):
            table.warn(f"it has no column {heading!r}")
    if len(sheets) > 1:
        others = ", ".join(repr(other.title) for other in sheets if other is not sheet)
        table.warn(f"the sheet {sheet.title!r} is read, and not {others}: --worksheet picks another")
    return table


def open_table(path: Path, subject: Subject, options: TableOptions, findings: Findings) -> Table:
    """Every refusal names the file."""
    try:
        return _opened(path, subject, options, findings)
    except InputError as error:
        if str(path) in str(error):
            raise
        raise type(error)(f"{path}: {error}") from None
