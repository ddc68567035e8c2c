"""A table's rows, and what stands over each of its columns."""

from dataclasses import dataclass, field

from plateplot.inputs.tables.rows import Row

QUOTED_CHARACTERS = 60


@dataclass(frozen=True)
class Layout:
    separator: str
    headings: list[str]
    """For each column, what the file has over it, with the unit from a row of units."""
    given: dict[int, str]
    """By its place, what the user says a column holds."""
    is_given_in_order: bool
    """If so, the other columns are not read by their headings."""
    rows: list[Row] = field(default_factory=list)
    preamble: list[str] = field(default_factory=list)
    """The lines above the data."""
    next_table: int | None = None
    """The number of the row at which another table begins, which is not read."""
    commented_rows: int = 0
    """How many comments would read as rows of data."""

    @property
    def width(self) -> int:
        return len(self.headings)

    def title_of(self, place: int) -> str:
        """What a message calls the column."""
        return repr(self.headings[place][:QUOTED_CHARACTERS]) if self.headings[place] else f"column {place + 1}"
