"""Letters all the names of one ring in one manner, however unequal their room."""

from collections.abc import Sequence
from dataclasses import replace

from plateplot.lettering.text import SMALLEST_ROMAN, Text
from plateplot.specs.choices import FaceName

TRACKINGS = (0.2, 0.16, 0.12, 0.08, 0.04, 0.0, -0.04)
"""The widest that fits is taken."""
MOST_SHRINKING = 0.75
"""The least share of its wished height that a name keeps."""
FEWEST_LETTERS = 3
VOWELS = "AEIOUÄÖÜÉ"
ROUNDING = 1e-6


def _fitted(name: str, room: float, height: float, least: float, face: FaceName) -> Text | None:
    """The letters close up first, and only then shrink."""
    for tracking in TRACKINGS:
        text = Text(name, height, tracking, face)
        if text.width <= room:
            return text
    text = text.within(room, least)
    return text if text.width <= room + ROUNDING else None


def _abbreviations(name: str) -> list[str]:
    """The name itself, and then ever shorter. Each ends on a consonant, and saves two letters at least."""
    stems = [name[:count] for count in range(len(name) - 2, FEWEST_LETTERS - 1, -1)]
    return [name, *(f"{stem}." for stem in stems if stem[-1] not in VOWELS or len(stem) == FEWEST_LETTERS)]


def _longest_fitting(name: str, room: float, height: float, least: float, face: FaceName) -> Text | None:
    fitting = (_fitted(form, room, height, least, face) for form in _abbreviations(name))
    return next(filter(None, fitting), None)


def in_one_face(names: Sequence[str], rooms: Sequence[float], height: float, smallest: float) -> list[Text] | None:
    """Names in capitals: all roman, or all plain in a ring too small for serifs. Rooms and heights are in mm.

    A name that is too long is abbreviated. The result is None if even that is not enough for one of them.
    """
    least_heights: dict[FaceName, float] = {"roman": max(SMALLEST_ROMAN, smallest), "plain": smallest}
    for face, least in least_heights.items():
        lowest = max(least, MOST_SHRINKING * height)
        texts = [_longest_fitting(name, room, height, lowest, face) for name, room in zip(names, rooms)]
        if height >= least and all(texts):
            return [text for text in texts if text]
    return None


def in_one_size(texts: Sequence[Text]) -> list[Text]:
    """For a ring whose names have equal room: all as small and as close as the most cramped."""
    height = min(text.height for text in texts)
    tracking = min(text.tracking for text in texts)
    return [replace(text, height=height, tracking=tracking) for text in texts]
