"""Proposes the names of rivers for one view. The figures were chosen by eye."""

from collections.abc import Iterator

import numpy as np
import shapely

from plateplot.drafting.labels import lines as on_lines
from plateplot.drafting.labels.spots import Form, Name, Spots
from plateplot.earth.landmarks import river_name
from plateplot.geometry.arrays import Mask
from plateplot.geometry.regions import as_points, covers, line_paths
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.style import Style

TRACKING = 0.08
LEAST_LENGTH = 1.4
"""Of a river that is named, in units of lettering for each of its letters."""
CLEARANCE = 2
"""In line widths."""


def river_claims(ground: Ground, style: Style) -> Iterator[Claim]:
    """The greatest first. Reaches that have one name in the language are one river."""
    rivers = ground.ranked_rivers
    names = np.array([river_name(str(source), style.language) for source in rivers.names], str)
    shown = ground.shown(rivers.shapes)
    lengths = shapely.length(shown)

    shapely.prepare(ground.lakes)

    def is_on_dry_land(spots: Spots) -> Mask:
        # A river's line runs on through its lakes, where it is not drawn.
        is_by_a_lake = shapely.dwithin(ground.lakes, as_points(spots.middles), 2 * spots.form.height)
        return np.asarray(covers(ground.land, spots.middles) & ~is_by_a_lake)

    for words in dict.fromkeys(names[np.argsort(rivers.ranks, kind="stable")].tolist()):
        is_own = (names == words) & (lengths > 0)
        if not words or lengths[is_own].sum() < LEAST_LENGTH * style.unit * len(words):
            continue
        course = line_paths(shapely.line_merge(shapely.geometrycollections(shown[is_own])))
        form = Form((style.text("river", words, 1, TRACKING),))
        offer = on_lines.beside(form, course, CLEARANCE * style.line_width).only(is_on_dry_land)
        is_great = rivers.ranks[is_own].min() <= ground.ranks.neighbours_rivers(style.theme.rivers)
        yield Claim(Precedence.FEATURE if is_great else Precedence.SMALL_FEATURE, Name(words, "river", [offer]))
