"""What reading users' files costs as they grow, and how soon one past a limit is refused.

Usage: python -m benchmarks.reading
"""

import tempfile
from collections.abc import Callable
from contextlib import chdir
from pathlib import Path
from typing import NamedTuple

from benchmarks import inputs
from benchmarks.measuring import Cost, cost_of
from plateplot.cli.status import Status

GROWTH = 10

_INSPECT = "inspect {}"
_MAP = "map --data {} -o out.gcode"
_PLOT = "plot {} -o out.gcode"
_CHECK_LINUXCNC = "check {} -m linuxcnc-engraver"
_CHECK_HPGL = "check {} -m hp7475a"


class Case(NamedTuple):
    words: str
    """With {} for the size."""
    content: Callable[[int], str | bytes]
    size: int
    suffix: str
    command: str
    """With {} for the file."""


GROWING = [
    Case("a table of {} places", inputs.places, 30_000, ".csv", _INSPECT),
    Case("GPX of {} fixes", inputs.gpx, 50_000, ".gpx", _INSPECT),
    Case("KML of {} vertices", inputs.kml, 100_000, ".kml", _INSPECT),
    Case("TCX of {} fixes", inputs.tcx, 30_000, ".tcx", _INSPECT),
    Case("FIT of {} fixes", inputs.fit, 50_000, ".fit", _INSPECT),
    Case("OpenStreetMap's XML of {} nodes", inputs.osm, 30_000, ".osm", _INSPECT),
    Case("Overpass JSON of {} nodes", inputs.overpass, 50_000, ".json", _INSPECT),
    Case("an SVG with one line {} times", inputs.same_line, 1000, ".svg", _PLOT),
    Case("an SVG of {} layers", inputs.groups, 2000, ".svg", _PLOT),
    Case("an SVG of {} nested groups", inputs.nested_groups, 480, ".svg", _PLOT),
    Case("an SVG of {} copies", inputs.copies, 5000, ".svg", _PLOT),
    Case("an SVG of {} clip paths", inputs.clips, 500, ".svg", _PLOT),
    Case("G-code of {} pecked holes", inputs.holes, 5000, ".ngc", _CHECK_LINUXCNC),
    Case("HPGL of {} clipped polygons", inputs.polygons, 2000, ".hpgl", _CHECK_HPGL),
]
TOO_LARGE = [
    Case("a table of {} rows", inputs.same_place, 5_100_000, ".csv", _MAP),
    Case("a workbook with a stray cell in row {}", inputs.workbook, 1_000_000, ".xlsx", _MAP),
    Case("GPX of {} fixes", inputs.same_fix, 6_000_000, ".gpx", _MAP),
    Case("GPX that unpacks to {} MB", inputs.packed_blanks, 1000, ".gpx.gz", _MAP),
    Case("KMZ that unzips to {} MB of vertices", inputs.swelling_kmz, 240, ".kmz", _MAP),
    Case("OpenStreetMap's XML with a way of {} nodes", inputs.long_way, 6_000_000, ".osm", _MAP),
    Case("an SVG of {} elements", inputs.same_line, 1_100_000, ".svg", _PLOT),
    Case("an SVG of {} numbers", inputs.numbers, 48_000_000, ".svg", _PLOT),
    Case("an SVG of {} nested groups", inputs.nested_groups, 400_000, ".svg", _PLOT),
    Case("an SVG of copies of ten copies, {} deep", inputs.copies_of_copies, 9, ".svg", _PLOT),
    Case("an SVG of {} dashes", inputs.dashes, 100_000_000, ".svg", _PLOT),
    Case("an SVG that unpacks to {} MB", inputs.packed_blanks, 300, ".svgz", _PLOT),
    Case("G-code that repeats a hole {} times", inputs.repeated_hole, 999_999_999, ".ngc", _CHECK_LINUXCNC),
    Case("HPGL of {} circles in chords of 0.1°", inputs.fine_circles, 9999, ".hpgl", _CHECK_HPGL),
]
DOTTED_NET = "net --diameter 5m --step 1 --style graticule=dotted"


def _cost(case: Case, size: int, status: Status) -> Cost:
    content = case.content(size)
    path = Path(f"input{case.suffix}")
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return cost_of("plateplot", *case.command.format(path).split(), status=status)


def _print_growth() -> None:
    print("| input | command | time | ten times as large | memory | ten times as large |\n|---|---|---|---|---|---|")
    for case in GROWING:
        small = _cost(case, case.size, Status.DONE)
        large = _cost(case, GROWTH * case.size, Status.DONE)
        cells = [
            case.words.format(f"{case.size:,}"),
            f"`{case.command.split()[0]}`",
            f"{small.seconds:.1f} s",
            f"{large.seconds:.1f} s",
            f"{small.megabytes:.0f} MB",
            f"{large.megabytes:.0f} MB",
        ]
        print(f"| {' | '.join(cells)} |", flush=True)


def _print_refusal(words: str, cost: Cost) -> None:
    print(f"| {words} | {cost.seconds:.1f} s | {cost.megabytes:.0f} MB |", flush=True)


def _print_refusals() -> None:
    print("| refused | time | memory |\n|---|---|---|")
    for case in TOO_LARGE:
        _print_refusal(case.words.format(f"{case.size:,}"), _cost(case, case.size, Status.BAD_INPUT))
    dotted = cost_of("plateplot", *DOTTED_NET.split(), "-o", "out.svg", status=Status.BAD_INPUT)
    _print_refusal(f"`{DOTTED_NET}`", dotted)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        _print_growth()
        print()
        _print_refusals()


if __name__ == "__main__":
    main()
