"""A file's format follows its suffix: it is a program in some machine's language, or a picture."""

from pathlib import Path

from plateplot.errors import InputError
from plateplot.pictures import PICTURES
from plateplot.specs.choices import MachineLanguage

PROGRAMS: dict[str, MachineLanguage] = {
    ".gcode": "gcode",
    ".nc": "gcode",
    ".ngc": "gcode",
    ".hpgl": "hpgl",
    ".plt": "hpgl",
}
OTHERS_PROGRAMS: dict[str, MachineLanguage] = {
    ".cnc": "gcode",
    ".g": "gcode",
    ".gc": "gcode",
    ".gco": "gcode",
    ".tap": "gcode",
    ".hgl": "hpgl",
    ".hpg": "hpgl",
}
"""Suffixes that no plate is written to, but that the rest of a job may have."""
SUFFIXES = (*PROGRAMS, *PICTURES)
USUAL_MACHINES: dict[MachineLanguage, str] = {"gcode": "grbl-pen", "hpgl": "hp7475a"}
"""The profile that a program is for, if none is named."""


def suffix_of(path: Path) -> str:
    """In lower case. One that names no format is refused."""
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"the suffix of {path} names no format: end it in {', '.join(SUFFIXES)}")
    return suffix


def format_of(path: Path) -> str:
    """The language of a program, or else the suffix in lower case, whether or not it is one of ours."""
    suffix = path.suffix.lower()
    return (PROGRAMS | OTHERS_PROGRAMS).get(suffix, suffix)


def is_program(path: Path) -> bool:
    return suffix_of(path) in PROGRAMS


def language_of(path: Path) -> MachineLanguage | None:
    """That of the machines that can read the file; None if it is only a picture."""
    suffix = suffix_of(path)
    return "svg" if suffix == ".svg" else PROGRAMS.get(suffix)
