"""Pipelines and profiles on disk: the shipped ones by name, the user's by path."""

import os
import tomllib
from pathlib import Path
from typing import Any, Literal

from plateplot.errors import InputError, unknown
from plateplot.inputs.text import decode, read_bytes, require_file

FORMAT = 1
"""The version of the files' layout, which each must state."""
MOST_MEGABYTES = 1

ShippedFolder = Literal["machines", "pipelines"]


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
        raise unknown(folder.removesuffix("s"), name, shipped_names(folder))
    require_file(path, MOST_MEGABYTES)
    return path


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


def is_profile_or_pipeline(path: Path) -> bool:
    """Whether the file is TOML that states our format, whatever its name."""
    try:
        read_toml(path)
    except InputError:
        return False
    return True
