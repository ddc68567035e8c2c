"""Refusing or skipping the rows that cannot be read."""

from typing import NamedTuple

from plateplot.errors import InputError

MOST_EXPLAINED = 20
"""So many skipped rows get a warning each."""
MOST_NUMBERED = 200
"""So many more are listed by number, and the rest are counted."""
MOST_LISTED = 5
"""A refusal explains the first bad row, and lists so many more."""


class BadRow(NamedTuple):
    number: int
    reason: str

    def __str__(self) -> str:
        return f"row {self.number}: {self.reason}"


def refusal(bad_rows: list[BadRow], could_skip: bool) -> InputError:
    first, *others = bad_rows
    message = str(first)
    if others:
        listed = ", ".join(f"row {row.number}" for row in others[:MOST_LISTED])
        message += f" ({len(others):,} more: {listed})"
    if could_skip:
        message += "; mend it, or give --skip-bad-rows"
    return InputError(message)


def warnings_of_skipping(bad_rows: list[BadRow]) -> list[str]:
    warnings = [f"skipped {row}" for row in bad_rows[:MOST_EXPLAINED]]
    rest = bad_rows[MOST_EXPLAINED:]
    if rest:
        numbers = ", ".join(str(row.number) for row in rest[:MOST_NUMBERED])
        unlisted = len(rest) - MOST_NUMBERED
        warnings.append(f"also skipped rows {numbers}" + (f" and {unlisted:,} more" if unlisted > 0 else ""))
    return warnings
