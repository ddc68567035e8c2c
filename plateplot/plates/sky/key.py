"""The keys to a chart's dots and signs. The proportions were chosen by eye."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.legend import Entry, Legend
from plateplot.drafting.sheet import Sheet
from plateplot.drafting.starfield import DotScale, deep_sky
from plateplot.lettering.text import Text
from plateplot.sky.words import translated
from plateplot.specs.choices import Language

LEGEND_HEIGHT = 0.008
"""In shorter sides of the plate's room."""

# The key to the magnitudes. Lengths are in heights of its lettering.
MOST_KEY_DOTS = 7
WIDEST_KEY_PITCH = 3.5
KEY_DOTS_BELOW_TOP = 2.7
KEY_NUMBERS_ABOVE_DOTS = 1.5
KEY_HEADING_BELOW_DOTS = 1.6


@dataclass
class MagnitudeKey:
    """A row of dots with their magnitudes."""

    heading: str
    scale: DotScale | None = None
    """Set once the stars are chosen. That needs the frame, and the frame must first leave room for the key."""

    def draw(self, canvas: Canvas, top: complex, longest: float, height: float, align: float) -> None:
        if self.scale is None or not canvas.sheet.wants("scale"):
            return
        whole_magnitudes = np.arange(math.floor(self.scale.faintest) + 1.0)
        magnitudes = whole_magnitudes[-MOST_KEY_DOTS:]
        count = len(magnitudes)
        if count == 0:
            return
        pitch = min(longest / count, WIDEST_KEY_PITCH * height)
        across = pitch * (np.arange(count) - align * (count - 1))
        places = top - 1j * KEY_DOTS_BELOW_TOP * height + across
        canvas.draw("scale", self.scale.dots(places, magnitudes), breaks=False)
        for place, magnitude in zip(places, magnitudes):
            canvas.write("scale", Text(f"{magnitude:.0f}", height).at(place + 1j * KEY_NUMBERS_ABOVE_DOTS * height))
        canvas.write("scale", Text(self.heading, height).at(places.mean() - 1j * KEY_HEADING_BELOW_DOTS * height))


def deep_sky_legend(sheet: Sheet, language: Language | None) -> Legend:
    height = sheet.height(LEGEND_HEIGHT * min(sheet.room.width, sheet.room.height))
    entries = []
    for kind in deep_sky.KINDS:
        sign = deep_sky.sign_of_kind(kind, deep_sky.LEAST_RADIUS * height)
        entries.append(Entry("key", sign, translated(kind.capitalize(), language)))
    return Legend(tuple(entries), height)
