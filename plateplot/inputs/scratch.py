"""A temporary folder whose failures are explained."""

import errno
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from plateplot.errors import JobError

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
"""A full disk, a spent quota, and a limit on the size of files."""
CURE = "free some space, or name another folder in TMPDIR"


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """It is removed afterwards, with all that it holds."""
    try:
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    except OSError as error:
        raise JobError(f"cannot make a temporary folder ({error.strerror}): {CURE}") from None
    with folder as name:
        try:
            yield Path(name)
        except OSError as error:
            if error.errno not in NO_ROOM:
                raise
            raise JobError(f"the temporary folder {Path(name).parent} is full ({error.strerror}): {CURE}") from None
