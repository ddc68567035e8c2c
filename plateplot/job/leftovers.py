"""Finds what an earlier job wrote under the same name and this one has not replaced.

One output may become many files: a part, a tile and a tool each add to its stem. An old one among the new looks as if
it belonged, and would be run with them. Nothing is deleted, as only its name speaks against it.
"""

import re
from collections.abc import Collection, Iterable
from pathlib import Path

from plateplot.job.saving import place_of

MOST_NAMED = 20
"""The warning counts the rest."""
OPTIONAL_PARTS = ("overlay", "shadow")
"""Those that a kind declares only when it draws them."""
TILE = r"-(?:[A-Z]{1,2}\d{1,3}|index)"
TOOL = r"(?:-\d+)?-(?:pen|tool)\d+"


def leftover_warnings(outputs: Iterable[Path], part_names: Collection[str], own: Iterable[Path]) -> list[str]:
    """One, if there are such files. `own` are those that this job has read or written."""
    places = {place_of(path) for path in own}
    namesakes = {path for output in outputs for path in _namesakes(output, part_names)}
    old = sorted(str(path) for path in namesakes if place_of(path) not in places)
    if not old:
        return []
    names = ", ".join(old[:MOST_NAMED])
    if len(old) > MOST_NAMED:
        names += f" and {len(old) - MOST_NAMED} more"
    return [f"older files of this name are no part of this job, so keep them apart from the new ones: {names}"]


def _namesakes(output: Path, part_names: Collection[str]) -> list[Path]:
    """The files that some job of this kind could have made of this output."""
    try:
        neighbours = [path for path in output.parent.iterdir() if path.name.startswith(output.stem)]
    except OSError:  # A folder may take files and yet not be listed.
        return []
    # Other options vary a part's name after its first word, as in plate-52n.
    first_words = "|".join(re.escape(name.partition("-")[0]) for name in (*part_names, *OPTIONAL_PARTS))
    start = rf"{re.escape(output.stem)}(?:-(?:{first_words})(?:-[a-z0-9.]+)?)?"
    # Tiles come with an index. Without one, map-A4 is a name of the user's own.
    has_index = any(re.fullmatch(rf"{start}-index", path.stem) for path in neighbours)
    tile = f"(?:{TILE})?" if has_index else ""
    pattern = rf"{start}(?:{tile}(?:{TOOL})?{re.escape(output.suffix)}|-index\.png)"
    return [path for path in neighbours if re.fullmatch(pattern, path.name)]
