"""What a reckoning returns."""

import csv
import io
from dataclasses import dataclass, field, replace
from typing import Any

from plateplot.specs.names import names_in
from plateplot.specs.options import Spec


@dataclass(frozen=True)
class Result:
    """Its figures by name, and the same as text for a person."""

    values: dict[str, Any]
    text: str
    warnings: list[str] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return self.values | {"warnings": self.warnings}

    def __str__(self) -> str:
        return self.text


def with_names(result: Result, spec: Spec, key: str = "places", headed: bool = True) -> Result:
    """The result, headed by a line for each place that was given by name. Its values list them under the key."""
    places = list(dict.fromkeys(names_in(spec)))
    values = result.values | {key: [found.as_json() for found in places]}
    if not places or not headed:
        return replace(result, values=values)
    heading = "".join(f"{found.note[0].upper()}{found.note[1:]}.\n" for found in places)
    return replace(result, values=values, text=f"{heading}\n{result.text}")


def as_csv(rows: list[dict[str, Any]]) -> str:
    file = io.StringIO()
    columns = dict.fromkeys(key for row in rows for key in row)
    writer = csv.DictWriter(file, list(columns), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return file.getvalue().rstrip("\n")


def aligned(rows: list[list[str]], left: int = 1) -> str:
    """Columns of text; the first `left` are set flush left, the others right."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = []
    for row in rows:
        cells = [cell.ljust(width) for cell, width in zip(row[:left], widths)]
        cells += [cell.rjust(width) for cell, width in zip(row[left:], widths[left:])]
        lines.append("  ".join(cells).rstrip())
    return "\n".join(lines)
