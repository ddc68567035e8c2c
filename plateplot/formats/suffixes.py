"""The format follows the suffix."""

from pathlib import Path

from plateplot.errors import InputError

FORMATS = {
    **dict.fromkeys((".gcode", ".nc", ".ngc"), "gcode"),
    **dict.fromkeys((".hpgl", ".plt"), "hpgl"),
    **{f".{name}": name for name in ("svg", "dxf", "pdf", "png")},
}
USUAL_MACHINES = {"gcode": "grbl-pen", "hpgl": "hp7475a"}
"""For the formats that are a machine's program."""


def format_of(path: Path) -> str:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"the suffix of {path} names no format: end it in {', '.join(FORMATS)}")
    return FORMATS[path.suffix.lower()]
