"""Which stars are named or lettered. The magnitudes were chosen by eye."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.drafting.labels.spots import Name
from plateplot.drafting.starfield.point_names import Point, PointNamer
from plateplot.drafting.starfield.scene import Scene

FIRST_MAGNITUDE = 1.5
MOST_ESSENTIAL = 25
"""More than there are of the first magnitude, unless the catalogue is the user's own."""
POLE_STAR_DECLINATION = 87
POLE_STAR_MAGNITUDE = 2.5
"""A star so near a pole and so bright is named with those of the first magnitude."""

# The magnitude to which the shipped stars are named rises with the logarithm of the scale, between two bounds.
NAMED_AT_A_DEGREE_A_HEIGHT = 2.45
NAMED_PER_TENFOLD_SCALE = 2.6
ALWAYS_NAMED = 1.6
NEVER_NAMED = 4
LETTERED_BEYOND_THE_NAMED = 1.6
"""In magnitudes, for Bayer's letters."""


@dataclass(frozen=True)
class StarNames:
    scene: Scene
    namer: PointNamer

    def between(self, above: float, up_to: float) -> list[Name]:
        """For the stars between two magnitudes, as far as the chart names any."""
        stars = self.scene.stars
        most_essential = 0 if self.scene.view.is_cramped else MOST_ESSENTIAL
        faintest = min(up_to, self._faintest_named)
        names: list[Name] = []
        for number, star in self._stars_with(stars.names):
            magnitude = FIRST_MAGNITUDE if self._is_pole_star(number) else star.magnitude
            if above < magnitude <= faintest:
                is_essential = magnitude <= FIRST_MAGNITUDE and len(names) < most_essential
                names.append(self.namer.of_star(stars.names[number], star, is_essential))
        return names

    def letters(self, named: set[str]) -> list[Name]:
        """Bayer's, for the brighter of the stars whose names are not among these."""
        stars = self.scene.stars
        faintest = self._faintest_named + LETTERED_BEYOND_THE_NAMED
        return [
            self.namer.of_star(stars.letters[number], star, is_essential=False, kind="bayer")
            for number, star in self._stars_with(stars.letters)
            if star.magnitude <= faintest and stars.names.get(number) not in named
        ]

    @property
    def _faintest_named(self) -> float:
        """All of the user's own stars are."""
        if self.scene.options.catalogue:
            return math.inf
        magnitude = NAMED_AT_A_DEGREE_A_HEIGHT - NAMED_PER_TENFOLD_SCALE * math.log10(self.scene.view.degrees_a_height)
        return float(np.clip(magnitude, ALWAYS_NAMED, NEVER_NAMED))

    def _is_pole_star(self, number: int) -> bool:
        stars = self.scene.stars
        is_polar = abs(stars.vectors[number, 2]) > math.sin(math.radians(POLE_STAR_DECLINATION))
        return bool(is_polar and stars.magnitudes[number] <= POLE_STAR_MAGNITUDE)

    def _stars_with(self, texts: dict[int, str]) -> list[tuple[int, Point]]:
        """Those on the chart that have one, with their numbers."""
        dots = self.scene.dots
        points = map(Point, dots.points, dots.radii, dots.magnitudes)
        return [(number, star) for number, star in zip(dots.numbers.tolist(), points) if number in texts]
