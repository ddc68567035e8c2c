"""Which stars are named or lettered. The magnitudes were chosen by eye."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.drafting.labels.spots import Name
from plateplot.drafting.starfield.point_names import Point, PointNamer
from plateplot.drafting.starfield.scene import Scene
from plateplot.sky.time import precession
from plateplot.sky.words import translated
from plateplot.sphere.vectors import separation, vector

FIRST_MAGNITUDE = 1.5
MOST_ESSENTIAL = 25
"""More than there are of the first magnitude, unless the catalogue is the user's own."""
POLE_STAR_DECLINATION = 87
POLE_STAR_MAGNITUDE = 2.5
"""A star so near a pole and so bright is named with those of the first magnitude."""
PLEIADES = vector(24.12, 56.75)
PLEIADES_RADIUS = 0.7
"""In degrees, about that place of J2000."""


@dataclass(frozen=True)
class StarNames:
    scene: Scene
    namer: PointNamer

    def between(self, above: float, up_to: float) -> list[Name]:
        """For the stars between two magnitudes, as far as the chart names any."""
        stars = self.scene.stars
        most_essential = 0 if self.scene.view.is_cramped else MOST_ESSENTIAL
        faintest = min(up_to, self.scene.faintest_named)
        names: list[Name] = []
        for number, star in self._stars_with(stars.names):
            magnitude = FIRST_MAGNITUDE if self._is_pole_star(number) else star.magnitude
            if above < magnitude <= faintest:
                is_essential = magnitude <= FIRST_MAGNITUDE and len(names) < most_essential
                names.append(self.namer.of_star(stars.names[number], star, is_essential))
        return names

    def under_the_pivot(self) -> list[Name]:
        """A wheel's hole takes the pole star, and so gets its name."""
        scene = self.scene
        numbers = [number for number in scene.stars.names if scene.hub and self._is_pole_star(number)]
        return [
            self.namer.of_star(scene.stars.names[number], Point(0, scene.hub, FIRST_MAGNITUDE), is_essential=False)
            for number in numbers
            if scene.view.chart.shows(scene.stars.vectors[number]) and number not in scene.dots.numbers
        ]

    def pleiades(self) -> list[Name]:
        """None of them is bright, but together they are the first thing that anyone asks about."""
        view = self.scene.view
        middle = precession(view.days) @ PLEIADES
        if self.scene.options.catalogue or not view.shows(middle):
            return []
        point = complex(view.chart.project(middle))
        dots = self.scene.dots
        members = dots.where(separation(self.scene.stars.vectors[dots.numbers], middle) < PLEIADES_RADIUS)
        if not len(members):
            return []
        radius = float((np.abs(members.points - point) + members.radii).max())
        cluster = Point(point, radius, FIRST_MAGNITUDE)
        return [self.namer.of_star(translated("Pleiades", view.language), cluster, is_essential=False, kind="cluster")]

    def letters(self, named: set[str]) -> list[Name]:
        """Bayer's, for the brighter of the stars whose names are not among these."""
        stars = self.scene.stars
        faintest = self.scene.faintest_lettered
        return [
            self.namer.of_star(stars.letters[number], star, is_essential=False, kind="bayer")
            for number, star in self._stars_with(stars.letters)
            if star.magnitude <= min(faintest, self.scene.dots.scale.faintest) and stars.names.get(number) not in named
        ]

    def _is_pole_star(self, number: int) -> bool:
        stars = self.scene.stars
        is_polar = abs(stars.vectors[number, 2]) > math.sin(math.radians(POLE_STAR_DECLINATION))
        return bool(is_polar and stars.magnitudes[number] <= POLE_STAR_MAGNITUDE)

    def _stars_with(self, texts: dict[int, str]) -> list[tuple[int, Point]]:
        """Those on the chart that have one, with their numbers."""
        dots = self.scene.dots
        points = map(Point, dots.points, dots.radii, dots.magnitudes)
        return [(number, star) for number, star in zip(dots.numbers.tolist(), points) if number in texts]
