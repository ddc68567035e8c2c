"""Files appear whole or not at all, and never in place of one that the user would miss."""

import os
import secrets
import shutil
import stat
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from plateplot.errors import InputError
from plateplot.inputs.toml import is_profile_or_pipeline
from plateplot.job.formats import format_of

CURE = "give the output another name"


def place_of(path: Path) -> Path:
    """Where the path leads, through any links. Unlike `Path.resolve`, it leaves a loop for its user to meet."""
    return Path(os.path.realpath(path))


def save_all(files: Mapping[Path, bytes], inputs: Collection[Path] = ()) -> None:
    """Every file is first written beside its place; only when all are does any take its name."""
    drafts: dict[Path, Path] = {}
    try:
        for path in files:
            _require_replaceable(path, inputs)
        for path, data in files.items():
            place = place_of(path)
            place.parent.mkdir(parents=True, exist_ok=True)
            drafts[place] = place.with_name(f".plateplot-{secrets.token_hex(6)}")
            drafts[place].write_bytes(data)
            with suppress(OSError):  # There may be no old file, and a memory card keeps no modes.
                shutil.copymode(place, drafts[place])
        for path, draft in drafts.items():
            os.replace(draft, path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _require_replaceable(path: Path, inputs: Collection[Path]) -> None:
    """A profile is known by what it holds, since it may be read under any name and by way of another."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return
    if not stat.S_ISREG(mode):
        raise InputError(f"cannot write {path}: it is not an ordinary file")
    if any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path} is an input of this job and would be overwritten: {CURE}")
    if is_profile_or_pipeline(path):
        raise InputError(f"{path} is a profile or a pipeline and would be overwritten: {CURE}")
    place = place_of(path)
    if path.suffix and place.suffix and format_of(place) != format_of(path):
        raise InputError(f"{path} is a link to {place}, which is another kind of file: {CURE}")
    # Renaming a draft over a file asks for no right to that file, and root has every right.
    if not mode & stat.S_IWUSR or not os.access(path, os.W_OK):
        raise InputError(f"{path} is read-only: make it writable, or {CURE}")
