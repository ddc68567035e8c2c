"""Pipelines, profiles and themes on disk: the shipped ones by name, the user's by path."""

import os
import tomllib
from pathlib import Path
from typing import Any, Literal

from plateplot.errors import LONGEST_QUOTE, InputError, unknown
from plateplot.inputs.text import decode, read_bytes, require_file
from plateplot.specs.values import TEXT

FORMAT = 1
"""The version of the files' layout, which each must state."""
MOST_MEGABYTES = 1
SHORTEST_WORD = 3
"""Characters. A shorter one would be found in most descriptions."""

ShippedFolder = Literal["machines", "pipelines", "themes"]


def shipped_folder(name: ShippedFolder) -> Path:
    """The folder: inside the package once it is installed, and beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "shipped" / name
    return installed if installed.is_dir() else package.parent / name


def shipped_names(folder: ShippedFolder) -> list[str]:
    return sorted(path.stem for path in shipped_folder(folder).glob("*.toml"))


def locate(name: str | Path, folder: ShippedFolder, beside: Path = Path()) -> Path:
    """The shipped file of this name, or else the user's file at this path from the folder `beside`."""
    if str(name) in shipped_names(folder):
        return shipped_folder(folder) / f"{name}.toml"
    path = beside / name
    is_bare_name = not path.suffix and len(Path(name).parts) == 1
    if is_bare_name and not os.path.isfile(path):
        raise not_shipped(str(name), folder)
    require_file(path, MOST_MEGABYTES)
    return path


def descriptions(folder: ShippedFolder) -> dict[str, str]:
    """Of the shipped files, by their names."""
    return {name: read_toml(shipped_folder(folder) / f"{name}.toml")["description"] for name in shipped_names(folder)}


def not_shipped(name: str, folder: ShippedFolder) -> InputError:
    """It offers those whose name or description holds the word, such as a maker's name, or else the nearest name."""
    what = folder.removesuffix("s")
    word = _letters_and_digits(name)
    described = descriptions(folder)
    holding = [known for known in described if word in _letters_and_digits(known)]
    holding = holding or [known for known, text in described.items() if word in _letters_and_digits(text)]
    if len(word) < SHORTEST_WORD or not holding:
        return unknown(what, name, described)
    offers = " or ".join(f"'{known}'" for known in holding)
    return InputError(f"unknown {what} {name[:LONGEST_QUOTE]!r}: did you mean {offers}?")


def _letters_and_digits(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def read_toml(path: Path) -> dict[str, Any]:
    """The file's table, without its `format`, which must be the one that this version reads."""
    text = decode(read_bytes(path, MOST_MEGABYTES), path)
    try:
        table = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}") from None
    version = table.pop("format", None)
    if version is None:
        raise InputError(f"{path} does not say its format: put `format = {FORMAT}` on its first line")
    # In Python, true equals 1.
    if version != FORMAT or isinstance(version, bool):
        raise InputError(f"{path} has format {version!r}, and this plateplot reads format = {FORMAT}")
    return table


def extended_table(path: Path, folder: ShippedFolder, children: tuple[Path, ...] = ()) -> dict[str, Any]:
    """The keys of a file, over those of the one that it `extends`. `children` are the files that led to it."""
    if path.resolve() in children:
        raise InputError(f"{path} extends itself: break the circle of `extends`")
    table = read_toml(path)
    inherited: dict[str, Any] = {}
    if "extends" in table:
        parent = locate(TEXT(table.pop("extends")), folder, path.parent)
        inherited = extended_table(parent, folder, (*children, path.resolve()))
    return _merged(inherited, table)


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """A table changes only the keys that it names; any other value replaces the old one."""
    merged = dict(base)
    for key, value in changes.items():
        name = key.replace("-", "_")
        if isinstance(value, dict):
            old = merged.get(name)
            value = _merged(old if isinstance(old, dict) else {}, value)
        merged[name] = value
    return merged


def is_profile_or_pipeline(path: Path) -> bool:
    """Whether the file is TOML that states our format, whatever its name."""
    try:
        read_toml(path)
    except InputError:
        return False
    return True
