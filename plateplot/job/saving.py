"""Files appear whole or not at all."""

import os
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from plateplot.errors import InputError


def save_all(files: Mapping[Path, bytes]) -> None:
    """Every file is first written beside its place; only when all are does any take its name."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in files.items():
            place = path.resolve()
            if place.exists() and not place.is_file():
                raise InputError(f"cannot write {path}: it is not an ordinary file")
            place.parent.mkdir(parents=True, exist_ok=True)
            drafts[place] = place.with_name(f".plateplot-{secrets.token_hex(6)}")
            drafts[place].write_bytes(data)
        for path, draft in drafts.items():
            os.replace(draft, path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
