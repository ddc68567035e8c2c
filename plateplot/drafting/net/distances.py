"""The round distances from a chart's centre at which rings and the pointer's numbers stand."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats, Mask
from plateplot.geometry.steps import multiples, round_steps
from plateplot.lettering.scales import least_gap
from plateplot.specs.bearings import BearingOptions
from plateplot.specs.choices import DistanceUnit
from plateplot.specs.earth import EARTH_RADIUS_KM, KILOMETRES
from plateplot.sphere.chart import Chart

UNIT_SYMBOLS: dict[DistanceUnit, str] = {"km": "km", "miles": "mi", "nautical": "nmi", "geographical": "geogr. mi"}

# These figures were chosen by eye. Neither depends on the tool, so a map and an arm from two machines agree.
USUAL_GAP = 7.0
"""In mm. Unasked, rings stand no closer than this on average."""
MOST_USUAL_RINGS = 10.1
"""A little over ten, since the antipode lies 20 015 km away."""
FEWEST_USUAL_RINGS = 2.5
"""Round figures differ by up to this factor, so the smallest plate still has a ring."""
MOST_RINGS = 200


@dataclass(frozen=True)
class Distances:
    """Its distances are along the ground, in its unit."""

    chart: Chart
    unit: DistanceUnit
    step: float

    @classmethod
    def of(cls, spec: BearingOptions, chart: Chart, extent: float, radius: float) -> "Distances":
        """For a frame whose nearest point lies `extent` degrees and `radius` mm from the centre."""
        reach = extent * _units_per_degree(spec.units)
        if spec.ring_step is None:
            count = min(max(radius / USUAL_GAP, FEWEST_USUAL_RINGS), MOST_USUAL_RINGS)
            return cls(chart, spec.units, round_steps(reach / count, reach)[0])
        symbol = UNIT_SYMBOLS[spec.units]
        if spec.ring_step > chart.extent * _units_per_degree(spec.units):
            raise InputError(f"the map reaches only {reach:.5g} {symbol} from its centre: give a smaller --ring-step")
        if reach / spec.ring_step > MOST_RINGS:
            raise InputError(
                f"--ring-step {spec.ring_step:g} makes more than {MOST_RINGS} rings within {reach:.5g} {symbol}: "
                "give a larger one"
            )
        return cls(chart, spec.units, spec.ring_step)

    @property
    def symbol(self) -> str:
        return UNIT_SYMBOLS[self.unit]

    @property
    def reach(self) -> float:
        """The furthest that the chart may show."""
        return self.chart.extent * _units_per_degree(self.unit)

    @property
    def whole_steps(self) -> Floats:
        return multiples(self.step, self.step, self.reach)

    def degrees(self, distances: Floats) -> Floats:
        return distances / _units_per_degree(self.unit)

    def radii(self, distances: Floats) -> Floats:
        """In mm from the centre: exactly on an azimuthal chart, and roughly on any other."""
        angles = np.radians(self.degrees(distances))
        if self.chart.projection.has_round_edge:
            return self.chart.sphere_radius * self.chart.projection.radius_at(angles)
        return self.chart.central_scale * angles

    def stand_apart(self, distances: Floats, line_width: float) -> Mask:
        """Which of the ascending distances to keep, so that no mark runs into the centre or the mark before it."""
        kept = np.zeros(len(distances), bool)
        last = 0.0
        for number, radius in enumerate(self.radii(distances)):
            if radius - last >= least_gap(line_width):
                kept[number] = True
                last = radius
        return kept


def _units_per_degree(unit: DistanceUnit) -> float:
    return math.radians(EARTH_RADIUS_KM) / KILOMETRES[unit]


def figure(distance: float) -> str:
    """Such as 0.5, 8000 or 12 000."""
    text = f"{distance:,.10g}"
    return text.replace(",", " " if distance >= 10_000 else "")
