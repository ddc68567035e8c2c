"""plateplot beside vpype's best pipeline, on the same SVG and by the same clock. Prints a table of ours over theirs.

Usage: python -m benchmarks.against_vpype [DRAWING ...]
"""

import compileall
import sys
import tempfile
from pathlib import Path

import plateplot
from benchmarks.drawings import DRAWINGS, write_svg
from benchmarks.measuring import cost_of, farthest
from plateplot.job.machine_file import opened

PROFILE = Path(__file__).with_name("gwrite.toml")
HEADINGS = [
    "drawing",
    "strokes",
    "machine time",
    "over floor",
    "lifts",
    "travel",
    "file",
    "planning",
    "memory",
    "stray",
]


def _beside(ours: float, theirs: float, form: str, unit: str = "") -> str:
    return f"**{ours / theirs:.3f}** ({ours:{form}} / {theirs:{form}}{unit})"


def compared(name: str, folder: Path) -> list[str]:
    source, our_file, their_file = folder / "drawing.svg", folder / "ours.gcode", folder / "theirs.gcode"
    drawing_name, *flags = name.split()
    drawing, huge = write_svg(drawing_name, source), name == "strokes-50000"
    tidy = ["linemerge", "-t", "0.05mm", "linesimplify", "-t", "0.05mm", "linesort", *([] if huge else ["--two-opt"])]
    repeats = 1 if huge else 3
    their_cost = cost_of(
        "vpype", "-c", PROFILE, "read", source, *tidy, "gwrite", "-p", "grbl-pen", their_file, repeats=repeats
    )
    our_cost = cost_of("plateplot", "plot", source, "-m", "grbl-pen", *flags, "-o", our_file, repeats=repeats)
    our_check = opened(our_file).check
    ours, theirs, ink = our_check.figures, opened(their_file).check.figures, our_check.program.moves.ink()
    planning = _beside(our_cost.seconds, their_cost.seconds, ".2f", " s")
    if name == "net":
        options = ["--center", "48,0", "--step", "2", "--diameter", "270mm", "-o", folder / "net.gcode"]
        for what, more in (("same lines", ["--layers", "graticule"]), ("whole plate", [])):
            ratio = cost_of("plateplot", "net", *options, *more, repeats=repeats).seconds / their_cost.seconds
            planning += f"; `net`, {what}: **{ratio:.2f}**"
    return [
        name,
        f"{len(drawing.heads):,}",
        _beside(ours.seconds, theirs.seconds, ".0f", " s"),
        f"{ours.seconds / (ours.draw_mm / 50):.2f}",
        f"{ours.lifts:,} / {theirs.lifts:,}",
        _beside(ours.travel_mm / 1000, theirs.travel_mm / 1000, ".2f", " m"),
        f"{our_file.stat().st_size / their_file.stat().st_size:.2f}",
        planning,
        f"{our_cost.megabytes:.0f} MB",
        f"{max(farthest(drawing, ink), farthest(ink, drawing)):.4f}",
    ]


def main(names: list[str]) -> None:
    compileall.compile_dir(Path(plateplot.__file__).parent, quiet=1)  # As an installed package is, and the peer.
    print("|", " | ".join(HEADINGS), "|\n" + "|---" * len(HEADINGS) + "|")
    for name in names or [
        *DRAWINGS,
        "net --retrace 3mm",
        "strokes-5000 --effort quick",
        "strokes-5000 --effort thorough",
    ]:
        with tempfile.TemporaryDirectory() as folder:
            print("|", " | ".join(compared(name, Path(folder))), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
