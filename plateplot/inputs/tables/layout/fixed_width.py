"""Tables whose columns stand at fixed places in the line. Each is turned into one with tabs, line for line."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

from plateplot.inputs.tables.columns import Field, KnownLayout
from plateplot.inputs.tables.rows import comment_in, is_rule

SAMPLED_LINES = 1000
"""So many lines are searched for the gaps between columns, or for a description of them."""
WIDEST_LINE = 5000
MOST_BARRED_LINES = 4

_DESCRIPTION_TITLE = "Byte-by-byte Description"
_DESCRIBED_FIELD = re.compile(
    r"\s{0,8}(?P<first>\d{1,4})(?:-\s*(?P<last>\d{1,4}))?\s+[AIFE]\d[\d.]*\s+(?P<unit>\S+)\s+(?P<label>\S+)(?P<explanation>.*)"
)
_EQUINOX = re.compile(r"\b[BJ]?(?:1855|1875|1900|1950)\b")
_GAP = re.compile(r"(?<=x) {2,}(?=x)")
_DASHES = re.compile(r"[-=]+")


def _with_tabs(line: str, fields: Sequence[Field]) -> str:
    cells = [line[field.first - 1 : field.last].strip().replace("\t", " ") for field in fields]
    return "\t".join(cells) + "\n"


def in_known_layout(lines: list[str], layout: KnownLayout) -> list[str] | None:
    """The lines with tabs, if they are in that layout."""
    if not layout.first_line.match(lines[0]):
        return None
    return [_with_tabs(line, layout.fields) for line in lines]


def _described(match: re.Match[str]) -> Field:
    equinox = _EQUINOX.search(match["explanation"])
    said = [match["unit"].strip("-"), equinox.group() if equinox else ""]
    heading = f"{match['label']} ({' '.join(said).strip()})" if any(said) else match["label"]
    return Field(heading, int(match["first"]), int(match["last"] or match["first"]))


def as_described(lines: list[str]) -> list[str] | None:
    """The lines with tabs under a header, if they begin with a byte-by-byte description as the CDS writes one.

    The data follows the last line of dashes, whose place the header takes.
    """
    head = lines[:SAMPLED_LINES]
    if not any(line.lstrip().startswith(_DESCRIPTION_TITLE) for line in head):
        return None
    rules = [number for number, line in enumerate(head) if is_rule(line)]
    last_rule = rules[-1] if rules else 0
    fields = [_described(match) for line in head[:last_rule] if (match := _DESCRIBED_FIELD.match(line))]
    if not fields:
        return None
    header = "\t".join(field.heading for field in fields) + "\n"
    return ["\n"] * last_rule + [header] + [_with_tabs(line, fields) for line in lines[last_rule + 1 :]]


def as_barred(lines: list[str]) -> list[str] | None:
    """The lines with tabs, if bars in the header mark the columns of rows that have none, as in IPAC's tables.

    Up to four lines have the bars: the headings, the types, the units, and what stands for no value.
    """
    head = lines[:SAMPLED_LINES]
    first = next((number for number, line in enumerate(head) if line.strip() and not line.startswith("\\")), 0)
    barred = list(takewhile(lambda line: line.startswith("|"), head[first:]))
    below = lines[first + len(barred) :]
    if not 0 < len(barred) <= MOST_BARRED_LINES or not below or not below[0].startswith(" "):
        return None
    bars = [place for place, character in enumerate(barred[0][:WIDEST_LINE]) if character == "|"]
    fields = [Field("", left + 2, right) for left, right in pairwise(bars)]
    header = [_with_tabs(line, fields) if place in (0, 2) else "\n" for place, line in enumerate(barred)]
    return ["\n"] * first + header + [_with_tabs(line, fields) for line in below]


def _starts_by_rule(lines: list[str]) -> list[int]:
    for line in lines:
        starts = [dashes.start() for dashes in _DASHES.finditer(line)] if is_rule(line) else []
        if len(starts) > 1:
            return starts[1:]
    return []


def _starts_by_gaps(lines: list[str]) -> list[int]:
    """Where a column begins after two or more spaces that every line has."""
    inked = {place for line in lines for place, character in enumerate(line) if not character.isspace()}
    shadow = "".join("x" if place in inked else " " for place in range(max(inked, default=0) + 1))
    return [gap.end() for gap in _GAP.finditer(shadow)]


def as_aligned(lines: list[str]) -> list[str] | None:
    """A header and the lines below it with tabs, if their columns are aligned and each has a heading.

    This tells the space within a cell from the one between two, and shows which cell is empty.
    """
    header = (comment_in(lines[0]) or lines[0]).rjust(len(lines[0]))
    sample = [header] + [line for line in lines[1:SAMPLED_LINES] if comment_in(line) is None]
    if any(len(line) > WIDEST_LINE or "\t" in line for line in sample):
        return None
    starts = _starts_by_rule(sample) or _starts_by_gaps([line for line in sample if not is_rule(line)])
    fields = [Field("", start + 1, end) for start, end in pairwise([0, *starts, WIDEST_LINE])]
    if not starts or not all(header[field.first - 1 : field.last].strip() for field in fields):
        return None

    converted = []
    for line in [header, *lines[1:]]:
        if comment_in(line) is not None or is_rule(line):
            converted.append(line)
        elif any(len(line[start - 1 : start + 1].strip()) == 2 for start in starts):
            # A cell runs over the edge of its column.
            return None
        else:
            converted.append(_with_tabs(line, fields))
    return converted
