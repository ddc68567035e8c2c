"""The stars that a rete may carry, in the order of their claim to it."""

from typing import Literal, NamedTuple

from plateplot.plates.astrolabe.body import Body
from plateplot.sky.stars import shipped_stars
from plateplot.sky.time import middle_of
from plateplot.sphere.chart import Chart

BEST_KNOWN = (
    *("Sirius", "Canopus", "Arcturus", "Rigil Kentaurus", "Vega", "Capella", "Rigel", "Procyon", "Achernar"),
    *("Betelgeuse", "Hadar", "Altair", "Acrux", "Aldebaran", "Spica", "Antares", "Pollux", "Fomalhaut", "Deneb"),
    "Regulus",
)
"""Those of the first magnitude, less Mimosa, which stands too near to Acrux. A rete has all that are on its chart."""
WELL_KNOWN = (
    *("Alkaid", "Dubhe", "Alphard", "Rasalhague", "Alphecca", "Mirfak", "Alpheratz", "Diphda", "Markab", "Denebola"),
    *("Menkar", "Enif", "Hamal", "Gienah", "Alnair", "Peacock", "Adhara", "Shaula", "Suhail", "Menkent", "Shedar"),
    *("Deneb Algedi", "Alioth", "Kochab", "Algol", "Ankaa", "Acamar", "Bellatrix", "Miaplacidus", "Atria"),
)
"""Stars of the navigators and of the old retes, which fill the room that is left."""
SHORT_NAMES = {"Rigil Kentaurus": "Rigil Kent"}
FAINTEST_MAGNITUDE = 3.0


Mark = Literal["pointer", "eyelet", "dot"]
"""What shows a star's place: a tip, the middle of a hole, or an engraved dot."""


class Star(NamedTuple):
    name: str
    point: complex
    magnitude: float
    is_best_known: bool
    is_well_known: bool
    """The best-known are that too."""

    @property
    def lettering(self) -> str:
        return SHORT_NAMES.get(self.name, self.name)


def stars_on(chart: Chart, body: Body) -> list[Star]:
    """The best-known, the well-known, and then the other named ones by their brightness."""
    days = middle_of(body.year)
    latin = shipped_stars(days, "la")
    names = shipped_stars(days, body.language).names
    best_known = [latin.named(name) for name in BEST_KNOWN]
    well_known = best_known + [latin.named(name) for name in WELL_KNOWN]
    bright = [number for number in sorted(names) if latin.magnitudes[number] <= FAINTEST_MAGNITUDE]
    stars = []
    for number in dict.fromkeys(well_known + bright):
        direction = latin.vectors[number]
        if chart.shows(direction):
            point = complex(chart.project(direction))
            magnitude = float(latin.magnitudes[number])
            stars.append(Star(names[number], point, magnitude, number in best_known, number in well_known))
    return stars
