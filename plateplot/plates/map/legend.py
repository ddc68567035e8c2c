"""The key to a map's signs and lines. Lengths are in heights of its lettering, and were chosen by eye."""

from collections.abc import Collection

import numpy as np
import shapely
from shapely.affinity import scale

from plateplot.drafting.legend import SAMPLE, Entry, Legend
from plateplot.geometry.fills import hatching
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.regions import boundary
from plateplot.plates.map.data import Data
from plateplot.plates.map.shading import LAKE_RULING, spacing_of
from plateplot.plates.map.style import Style
from plateplot.plates.map.words import said
from plateplot.specs.earth import DataFile
from plateplot.specs.map import Map

RIVER_WAVE = 0.18
LAKE = (1.4, 0.55)
"""Half its width and height."""

ALL_ENTRIES = ("capital", "town 2", "town 1", "town 0", "peak", "borders", "provinces", "rivers", "lakes")
WIDEST_THRESHOLDS = (5e6, 1e7)
"""For a key that is measured before it is known."""
MOST_USERS_ENTRIES = 6
LONGEST_ENTRY = 22
"""In characters."""


def line_sample(style: Style) -> Paths:
    return lines(-SAMPLE / 2 * style.unit, SAMPLE / 2 * style.unit)


def legend_of(style: Style, shown: Collection[str], thresholds: tuple[float, float], users: list[Entry]) -> Legend:
    """With the entries that are named in `shown`, and then the user's."""

    def entry(layer: str, sample: Paths, phrase: str, number: float = 0) -> Entry:
        figure = f"{number:,.0f}".replace(",", " ")
        return Entry(layer, sample, said(phrase, style.language).format(figure))

    middling, great = thresholds
    has_larger_towns = "town 1" in shown or "town 2" in shown
    every = {
        "capital": entry("towns", style.star().paths, "Capital"),
        "town 2": entry("towns", style.dotted_ring.paths, "over {}", great),
        "town 1": entry("towns", style.ring.paths, "over {}", middling),
        "town 0": entry("towns", style.dot.paths, "Smaller town" if has_larger_towns else "Town"),
        "peak": entry("peaks", style.triangle.paths, "Peak, in metres"),
        "borders": entry("borders", line_sample(style), "National border"),
        "provinces": entry("provinces", line_sample(style), "Internal border"),
        "rivers": entry("rivers", _river(style), "River"),
        "lakes": entry("lakes", _lake(style), "Lake"),
    }
    return Legend((*(each for name, each in every.items() if name in shown), *users), style.unit)


def _river(style: Style) -> Paths:
    along = np.linspace(-1, 1, 25)
    return polyline(style.unit * (SAMPLE / 2 * along + 1j * RIVER_WAVE * np.sin(2 * np.pi * along)))


def _lake(style: Style) -> Paths:
    half_width, half_height = LAKE
    shape = scale(shapely.Point(0, 0).buffer(style.unit), half_width, half_height)
    if not style.theme.ruled_lakes:
        return boundary(shape)
    return boundary(shape) + hatching(shape, spacing_of(LAKE_RULING, style.line_width), 0)


def users_words(spec: Map, data: Data) -> dict[str, str]:
    """What each of the user's layers is called in a key. The usual layer has the name of its first file."""
    words: dict[str, str] = {}
    for each in spec.data:
        name = each.path.stem if each.layer == "data" and isinstance(each, DataFile) else each.layer
        words.setdefault(each.layer, name.replace("_", " ").replace("-", " ").capitalize()[:LONGEST_ENTRY])
    if data.legs:
        words["routes"] = said("Route", spec.language)
    return dict(list(words.items())[:MOST_USERS_ENTRIES])


def fullest_legend(style: Style, spec: Map, data: Data) -> Legend:
    """All that a map's key could hold. Room is left for it before the map is drawn."""
    users = [Entry(layer, line_sample(style), words) for layer, words in users_words(spec, data).items()]
    return legend_of(style, ALL_ENTRIES, WIDEST_THRESHOLDS, users)
