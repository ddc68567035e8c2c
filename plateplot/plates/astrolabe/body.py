"""The measures and shapes that the astrolabe's parts share."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats
from plateplot.geometry.regions import Region, grown, round_region
from plateplot.geometry.shapes import circle
from plateplot.lettering.font import FaceName
from plateplot.lettering.text import Text
from plateplot.plates.astrolabe.fastening import Fastening, fastening_for
from plateplot.plates.astrolabe.site import sites_by_part_name
from plateplot.sky.site import Site, site_at
from plateplot.sky.time import middle_of, obliquity
from plateplot.specs.choices import Language
from plateplot.specs.instruments import Astrolabe
from plateplot.sphere.chart import Chart
from plateplot.sphere.perspective import Perspective
from plateplot.sphere.vectors import local_axes

USUAL_TITLE = "ASTROLABIUM"
UNITS_IN_RADIUS = 100
THRONE_HEIGHT = 0.3
"""Above the limb, in radii."""

# What the size must allow.
LEAST_DIAMETER_IN_LETTERS = 75
"""In heights of the smallest lettering."""
LEAST_RADIUS_IN_WEBS = 14
LARGEST_PIVOT_IN_WEBS = 1.5
"""As a multiple of the widest web that the size allows."""

# In units.
WOMB_RADIUS = 86.5
"""The womb is the opening in the limb, where the plates lie."""
KEY_RADIUS = 3.6
KEY_INSET = 2
"""From a plate's edge in to the centre of the disc that forms its key."""
HUB_RADIUS = 7
"""Small enough to leave the stars of the Southern Cross in view."""
SMALL_LETTERING = 1.6
"""The height of most numbers, and of the stars' names on the fretwork."""

# In mm.
PLAY = 0.15
"""Between a plate and the limb."""
FILLET = 1.0
"""The radius of the inner corners of the key and the throne."""
LEAST_HUB_WALL = 3
"""Round the pivot hole."""
PIVOT_CLEARANCE = 0.5
"""Lines and lettering keep this far from the pivot hole."""
WEB_ALLOWANCE = 0.02
"""Added to --web, so that no bar falls short of it where chords stand for its arcs."""

RIM_IN_LETTERS = 2.2
"""The least width of the rim outside a plate's chart, in heights of the small lettering."""


class Lettering(NamedTuple):
    """A style of text that grows with the instrument."""

    height: float
    """In units."""
    tracking: float = 0.0
    face: FaceName = "plain"


SMALL = Lettering(SMALL_LETTERING)
STAR_NAME = Lettering(SMALL_LETTERING, tracking=0.04)


@dataclass(frozen=True, eq=False)
class Body:
    """The sky is seen from outside, about the raised pole, with the upper meridian toward the throne."""

    spec: Astrolabe
    sheet: Sheet
    remarks: Remarks
    radius: float
    """Of the limb's outer edge, in mm."""
    pole: int
    """1 for the north pole, −1 for the south."""
    year: int

    @classmethod
    def of(cls, spec: Astrolabe, sheet: Sheet, remarks: Remarks) -> "Body":
        diameter = spec.diameter or min(sheet.room.width, sheet.room.height / (1 + THRONE_HEIGHT))
        sheet.require_size("an astrolabe", diameter, LEAST_DIAMETER_IN_LETTERS * sheet.smallest)
        radius = diameter / 2
        _require_room_for_web_and_pivot(spec, radius)
        pole = -1 if spec.is_southern else 1
        return cls(spec, sheet, remarks, radius, pole, year=spec.year or date.today().year)

    @cached_property
    def home(self) -> Site | None:
        """That of --place."""
        return site_at(self.spec.place, self.spec.timezone, self.remarks.notes) if self.spec.place else None

    @cached_property
    def sites(self) -> dict[str, Site]:
        """By the names of their plates."""
        return sites_by_part_name(self.spec, self.home)

    @property
    def title(self) -> str:
        if self.spec.title is not None:
            return self.spec.title
        return self.home.name(self.spec.language).upper() if self.home and self.home.named else USUAL_TITLE

    @property
    def fastening(self) -> Fastening:
        return fastening_for(self.spec.pivot)

    @property
    def language(self) -> Language:
        return self.spec.language or "la"

    @property
    def unit(self) -> float:
        """A hundredth of the radius, in mm."""
        return self.radius / UNITS_IN_RADIUS

    @property
    def plate_radius(self) -> float:
        return WOMB_RADIUS * self.unit - PLAY

    @property
    def pivot_radius(self) -> float:
        return self.spec.pivot / 2

    @property
    def hub_radius(self) -> float:
        """Of the rete, the rule and the alidade, in mm."""
        return max(HUB_RADIUS * self.unit, self.pivot_radius + max(LEAST_HUB_WALL, self.web))

    @property
    def web(self) -> float:
        """The least width at which a bar of the rete is drawn, in mm."""
        return self.spec.web + WEB_ALLOWANCE

    @property
    def obliquity(self) -> float:
        return obliquity(middle_of(self.year))

    @cached_property
    def chart(self) -> Chart:
        """The stereographic chart of the sky, out to the further tropic."""
        axes = local_axes(90 * self.pole, 180 if self.pole > 0 else 0)
        rim = max(RIM_IN_LETTERS * self.text_height(SMALL_LETTERING), self.web)
        return Chart.sized(Perspective(1.0), axes, self.plate_radius - rim, 90 + self.obliquity)

    def text_height(self, units: float) -> float:
        """So many units in mm, but no less than the pen can letter."""
        return self.sheet.height(units * self.unit)

    def text(self, words: str, lettering: Lettering) -> Text:
        return Text(words, self.text_height(lettering.height), lettering.tracking, lettering.face)

    def angle(self, hour_angle: ArrayLike) -> Floats:
        """The direction of an hour angle on the limb, anticlockwise from the x axis."""
        return 90 - self.pole * np.asarray(hour_angle, float)

    def plate_shape(self, margin: float = 0) -> Region:
        """A disc with the key that holds it still, and so many mm all round."""
        key_center = -1j * (self.plate_radius - KEY_INSET * self.unit)
        keyed = round_region(self.plate_radius).union(round_region(KEY_RADIUS * self.unit, key_center))
        return grown(grown(keyed, FILLET), margin - FILLET)

    def pierced_canvas(self) -> Canvas:
        """A new canvas with the pivot hole, which lines and lettering keep off."""
        canvas = Canvas(self.sheet, self.remarks)
        canvas.draw("holes", circle(self.pivot_radius))
        hub = round_region(self.pivot_radius + PIVOT_CLEARANCE)
        canvas.reserve(hub)
        canvas.clear(hub)
        return canvas


def _require_room_for_web_and_pivot(spec: Astrolabe, radius: float) -> None:
    widest_web = radius / LEAST_RADIUS_IN_WEBS
    if spec.web > widest_web or spec.pivot / LARGEST_PIVOT_IN_WEBS > widest_web:
        largest_pivot = LARGEST_PIVOT_IN_WEBS * radius / LEAST_RADIUS_IN_WEBS
        raise InputError(f"at this size --web may be {widest_web:.1f} mm at most, and --pivot {largest_pivot:.1f} mm")
