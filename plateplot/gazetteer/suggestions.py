"""The names that are nearest to one that is not known."""

from difflib import SequenceMatcher, get_close_matches
from math import log10

from plateplot.gazetteer.areas import areas
from plateplot.gazetteer.folding import folded
from plateplot.gazetteer.place import Place
from plateplot.gazetteer.settlements import towns
from plateplot.gazetteer.town_keys import own_keys

MOST_SUGGESTIONS = 4
SHORTLIST = 40
"""Names that are weighed by importance, after they have been picked by likeness alone."""
LEAST_LIKENESS = 0.6
"""From 0 to 1, as difflib measures it."""
LIKENESS_FOR_TEN_TIMES_THE_IMPORTANCE = 0.035
"""So a capital with one more wrong letter in eight draws level with a small town."""
IMPORTANCE_OF_AN_AREA = 1e8
"""As much as a great capital."""
FURTHEST_BEHIND = 0.15
"""In likeness. A name that is further behind the best one is only noise."""
MOST_LETTERS_AMISS = 3
"""Names that differ more in length are not compared, which halves the time."""


def nearest_places(name: str) -> list[Place]:
    """The likeliest first. There are none if nothing is at all like the name."""
    key = folded(name)
    area_by_key = {known: area.place for area in reversed(areas()) for known in area.keys}
    row_by_key: dict[str, int] = {}
    for row, keys in enumerate(own_keys()):
        for known in keys:
            row_by_key.setdefault(known, row)
    comparable = [known for known in area_by_key | row_by_key if abs(len(known) - len(key)) <= MOST_LETTERS_AMISS]

    scores: dict[Place, float] = {}
    for known in get_close_matches(key, comparable, SHORTLIST, LEAST_LIKENESS):
        if known in area_by_key:
            place = area_by_key[known]
            importance = IMPORTANCE_OF_AN_AREA
        else:
            place = towns().place(row_by_key[known])
            importance = towns().importance(row_by_key[known])
        score = _likeness(key, known) + LIKENESS_FOR_TEN_TIMES_THE_IMPORTANCE * log10(1 + importance)
        scores[place] = max(score, scores.get(place, 0))
    best = sorted(scores, key=lambda place: -scores[place])[:MOST_SUGGESTIONS]
    return [place for place in best if scores[place] >= scores[best[0]] - FURTHEST_BEHIND]


def _likeness(typed: str, known: str) -> float:
    """From 0 to 1. The letters are also compared in any order, since a common slip is to swap two."""
    matcher = SequenceMatcher(None, known, typed)
    return (matcher.ratio() + matcher.quick_ratio()) / 2
