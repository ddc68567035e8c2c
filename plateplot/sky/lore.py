"""Where the shipped files of the sky lie, and its names and figures. `tools/build_stars.py` makes those."""

import json
from functools import cache
from pathlib import Path
from typing import Any

DATA = Path(__file__).parent.parent / "data"
REGIONS = DATA / "sky-regions.npz"
"""The constellations' boundaries and the shores of the Milky Way."""


@cache
def lore() -> dict[str, Any]:
    """The names of the stars, the figures and names of the constellations, and Messier's objects."""
    return json.loads((DATA / "sky.json").read_text(encoding="utf-8"))
