"""The geometry that a star wheel and its overlay share."""

import math
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.rings import days_of
from plateplot.drafting.sheet import Sheet
from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats
from plateplot.lettering.text import SEPARATOR
from plateplot.sky.clock import Clock, clock_for
from plateplot.sky.site import Site, site_of
from plateplot.sky.time import DEGREES_AN_HOUR, SIDEREAL_DEGREES_A_DAY, days_at, from_horizon, sidereal_angle
from plateplot.sky.words import translated
from plateplot.specs.choices import WheelProjection
from plateplot.specs.sky import Planisphere
from plateplot.sphere.azimuthal import Equidistant
from plateplot.sphere.chart import Chart
from plateplot.sphere.perspective import STEREOGRAPHIC, Perspective
from plateplot.sphere.projection import Projection
from plateplot.sphere.vectors import local_axes

# In degrees.
TROPIC = 23.44
"""Nearer the equator, the instrument has a side for each pole."""
TWO_SIDED_EXTENT = 115.0
"""How far the chart of each of two sides reaches from its pole."""
MOELLINGER_LATITUDE = 45
"""Nearer the equator, Möllinger's projection crowds the stars at the rim."""
FOLD_LATITUDE = math.degrees(math.asin((math.sqrt(5) - 1) / 2))
"""Nearer the equator, the chart's rim lies beyond the tangent from Möllinger's eye: cos²φ (1 + sin φ) = 1."""

# What the size must allow.
LEAST_DIAMETER_IN_LETTERS = 62
"""In heights of the smallest lettering."""
LEAST_RADIUS_IN_PIVOTS = 6

# The rings are measured in a unit that grows more slowly than the wheel, so that a large one has more room for stars.
USUAL_RADIUS = 95
"""The radius of the wheel on which the unit is 1 mm."""
UNIT_GROWTH = 0.7
"""The power of the radius by which it grows."""
SMALLEST_LETTERING_IN_UNITS = 1.5
"""On a small wheel, the unit is kept so large that lettering of this height can be drawn."""

# The widths of the rings, in those units, from the outside in.
DATE_RING = 8.2
HOUR_RING = 4.65
BAND = 3.3
"""Between the hours and the chart. It carries the compass points and the title."""

USUAL_SUMMER_HOURS = 1.0


class Radii(NamedTuple):
    wheel: float
    overlay: float
    """Where the dates meet the hours."""
    hours_inside: float
    chart: float


class PartNames(NamedTuple):
    wheel: str
    overlay: str
    picture: str


FRONT_NAMES = PartNames("stars", "horizon", "assembled")
BACK_NAMES = PartNames("stars-back", "horizon-back", "assembled-back")


@dataclass(frozen=True, eq=False)
class Side:
    """One face of the instrument, about one pole. The overlay's meridian runs down from the pivot, at hour angle 0."""

    spec: Planisphere
    site: Site
    pole: int
    """1 for the north pole, −1 for the south."""
    part_names: PartNames
    year: int
    clock: Clock
    projection_name: WheelProjection
    chart: Chart
    radii: Radii
    summer: float
    """The hours by which the numbers for summer time are ahead; 0 if there are none."""
    moment: datetime
    """To which the picture is set, and for which any planets are drawn."""

    @property
    def title(self) -> str:
        if self.spec.title is not None:
            return self.spec.title
        words = [translated("PLANISPHERE", self.spec.language), self.site.name(self.spec.language).upper()]
        return SEPARATOR.join(filter(None, words))

    @property
    def horizon_chart(self) -> Chart:
        """The chart that takes vector(altitude, -azimuth)."""
        return self.chart.turned(from_horizon(self.site.latitude))

    @property
    def sidereal(self) -> float:
        """The right ascension on the meridian at its moment."""
        return float(sidereal_angle(days_at(self.moment), self.clock.longitude))

    @property
    def band_width(self) -> float:
        """Of the band between the chart and the hours."""
        return self.radii.hours_inside - self.chart.radius

    @property
    def noon_angle(self) -> float:
        """The direction on the overlay opposite to midnight."""
        return float(self.hour_angles(0)) + 180

    def angle(self, right_ascension: ArrayLike) -> Floats:
        """Its direction on the wheel, anticlockwise from the x axis. For the overlay, give minus the hour angle."""
        return -90 - self.pole * np.asarray(right_ascension, float)

    def date_angles(self) -> Floats:
        """Each day's mark is the sidereal time on the zone's meridian at the midnight that ends the day."""
        first_midnight = datetime(self.year, 1, 2, tzinfo=UTC) - timedelta(hours=self.clock.standard)
        midnights = days_at(first_midnight) + np.arange(len(days_of(self.year)))
        return self.angle(sidereal_angle(midnights, DEGREES_AN_HOUR * self.clock.standard))

    def hour_angles(self, from_midnight: ArrayLike) -> Floats:
        """The directions on the overlay of so many hours from midnight.

        The hours are spaced by the stars' rate, so one mark for the date holds through the whole night.
        """
        return self.angle(self.clock.fast - np.asarray(from_midnight) * SIDEREAL_DEGREES_A_DAY / 24)


def _projection_name(spec: Planisphere, latitude: float) -> WheelProjection:
    if spec.projection:
        return spec.projection
    return "moellinger" if abs(latitude) >= MOELLINGER_LATITUDE else "equidistant"


def _projection(name: WheelProjection, latitude: float, remarks: Remarks) -> Projection:
    if name == "equidistant":
        return Equidistant()
    if name == "stereographic":
        return Perspective(STEREOGRAPHIC)
    if abs(latitude) < FOLD_LATITUDE:
        raise InputError(
            f"Möllinger's projection folds over itself below latitude {FOLD_LATITUDE:.2f}°, so that two stars would "
            f"share one place: at {abs(latitude):g}° use --projection equidistant or stereographic"
        )
    if abs(latitude) < MOELLINGER_LATITUDE:
        remarks.warn(f"below latitude {MOELLINGER_LATITUDE}° Möllinger's projection crowds the stars at the rim")
    colatitude = math.radians(90 - abs(latitude))
    return Perspective(math.sqrt(1 + math.cos(colatitude)))  # Möllinger's equation XVI.


def _summer_hours(spec: Planisphere, clock: Clock) -> float:
    """The hours by which the numbers for summer time are ahead, or 0 for none."""
    wanted = spec.summer_time
    if wanted is None:
        # A named zone has a key. One that is given only by its hours does not tell whether it keeps summer time.
        is_bare_offset = spec.timezone is not None and not hasattr(spec.timezone, "key")
        wanted = clock.summer != 0 or is_bare_offset
    if not wanted:
        return 0.0
    return clock.summer or USUAL_SUMMER_HOURS


def _radii(spec: Planisphere, sheet: Sheet) -> Radii:
    diameter = spec.diameter or min(sheet.room.width, sheet.room.height)
    sheet.require_size("a planisphere", diameter, LEAST_DIAMETER_IN_LETTERS * sheet.smallest)
    wheel = diameter / 2
    largest_pivot = wheel / LEAST_RADIUS_IN_PIVOTS
    if spec.pivot > largest_pivot:
        raise InputError(
            f"a pivot of {spec.pivot:g} mm would swallow the stars round the pole: use {largest_pivot:.0f} mm or less"
        )
    unit = max((wheel / USUAL_RADIUS) ** UNIT_GROWTH, sheet.smallest / SMALLEST_LETTERING_IN_UNITS)
    overlay = wheel - DATE_RING * unit
    hours_inside = overlay - HOUR_RING * unit
    return Radii(wheel, overlay, hours_inside, chart=hours_inside - BAND * unit)


def sides_of(spec: Planisphere, sheet: Sheet, remarks: Remarks) -> list[Side]:
    """The side about the raised pole, and in the tropics that about the other pole too."""
    year = spec.year or (spec.date or date.today()).year
    site = site_of(spec, spec.latitude, remarks.notes)
    clock = clock_for(site.longitude, site.zone, year, remarks.warnings)
    projection_name = _projection_name(spec, site.latitude)
    projection = _projection(projection_name, site.latitude, remarks)
    summer = _summer_hours(spec, clock)
    radii = _radii(spec, sheet)
    moment = clock.moment(spec.date or date(year, 1, 1), spec.time, remarks.warnings)

    def side(pole: int, part_names: PartNames, extent: float) -> Side:
        axes = local_axes(90 * pole, 0 if pole > 0 else 180)
        chart = Chart.sized(projection, axes, radii.chart, extent, inside=True)
        return Side(spec, site, pole, part_names, year, clock, projection_name, chart, radii, summer, moment)

    raised_pole = 1 if site.latitude >= 0 else -1
    if abs(site.latitude) < TROPIC:
        return [side(raised_pole, FRONT_NAMES, TWO_SIDED_EXTENT), side(-raised_pole, BACK_NAMES, TWO_SIDED_EXTENT)]
    all_that_rises = 180 - abs(site.latitude)
    return [side(raised_pole, FRONT_NAMES, all_that_rises)]
