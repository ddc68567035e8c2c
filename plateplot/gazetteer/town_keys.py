"""The folded names of the towns.

They are held as text, with a line for each row of `towns()` and a space on both sides of every key. To search that text
takes a few milliseconds, where a dictionary of its 200,000 keys would take ten times as long to build. It also
compresses well, since the names of one town are alike.
"""

from functools import cache
from typing import Literal

import numpy as np

from plateplot.gazetteer.place import DATA

Standing = Literal["own", "alternate"]
"""A town's own names are those it is lettered by, and its usual short ones. The alternate ones are GeoNames'."""


@cache
def _text(standing: Standing) -> bytes:
    with np.load(DATA / "towns.npz") as file:
        return file[f"{standing}_keys"].tobytes()


def rows_named(key: str, standing: Standing) -> list[int]:
    text = _text(standing)
    *stretches, _ = text.split(f" {key} ".encode())
    rows = []
    row = 0
    for stretch in stretches:
        row += stretch.count(b"\n")
        rows.append(row)
    return rows


def own_keys() -> list[list[str]]:
    """Of each row."""
    return [line.split() for line in _text("own").decode().split("\n")]
