"""Lays out a map by name: its frame and scale, and the places of its cartouche and insets.

The figures were chosen by eye.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from plateplot.drafting.frames import Frame, RectangularFrame
from plateplot.drafting.net.caption import is_cut_out
from plateplot.drafting.net.outline import BORDER
from plateplot.drafting.scope.bounded import in_rectangle
from plateplot.drafting.scope.scope import EARTH_RADIUS_MM, Scope, require_plate_size
from plateplot.drafting.sheet import Sheet
from plateplot.earth import atlas
from plateplot.errors import InputError
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Points
from plateplot.geometry.box import Box
from plateplot.geometry.regions import box_region, covers
from plateplot.lettering import notation
from plateplot.plates.map.insets import Inset
from plateplot.plates.map.projected import Projected
from plateplot.plates.map.room import COST_OF_OVERLAPPING, Costs, Fitting, Room, Wish
from plateplot.plates.map.scales import LARGEST_SCALE, round_scales_from
from plateplot.plates.map.style import Style
from plateplot.plates.map.subject import vertices_of
from plateplot.specs.map import Map

# In units of lettering.
MARGIN = 3.0
"""From the subject to the frame."""
SPACING = 1.6
CLEAR_OF_THE_SUBJECT = 2.0

MARGIN_OF_A_GIVEN_SCALE = 1.2
"""The frame over the subject, where the paper does not hold it."""
LONGEST_FRAME = 2
LONGEST_SIZED_FRAME = math.sqrt(2)
"""Its longer side over its shorter: at such a scale, and for --diameter."""
SHAPING_ROUNDS = 3
SCALES_TRIED = 7
COARSER_FOR_COSTS = 4
"""The coasts by which room is found are those of a map so many times smaller."""
MOST_HIDDEN = 0.33
"""Of the map, by the cartouche and the insets together."""
MOST_OF_THE_SUBJECT_HIDDEN = 0.01
"""Of its outline."""
UPPER_LEFT = complex(-1, 1) / math.sqrt(2)


class Page(NamedTuple):
    spec: Map
    """With its projection and scale."""
    scope: Scope
    panel_box: Box
    insets: list[tuple[Inset, Box]]


@dataclass(frozen=True, eq=False)
class Framed:
    """A subject, and the frame that it is to fill. Sizes on the plate are in mm, and those on the plane in metres."""

    projected: Projected
    frame: Frame
    style: Style
    own: Points
    """Places of the user's data, which boxes keep off as they do the subject."""

    def page(self, panel_size: complex, with_insets: bool) -> Page | None:
        """None if the cartouche and the insets would hide too much."""
        if not self._limit.grown(-SPACING * self.style.unit).holds(Box.about(0, panel_size.real, panel_size.imag)):
            return None
        room = Room(self._costs, self.projected.box, self._limit, self._margin, SPACING * self.style.unit)
        wishes_at = partial(self._wishes, panel_size, with_insets)
        fitting = room.best(list(self._scales), wishes_at, may_shift=not self._is_centred)
        if self._hides_too_much(fitting):
            return None
        scale = self._scales[fitting.mm_per_metre]
        scope = self.projected.scope_about(fitting.middle)
        sphere_radius = EARTH_RADIUS_MM / scale / scope.nominal
        scope = in_rectangle(scope, Box.about(0, self._limit.width / sphere_radius, self._limit.height / sphere_radius))
        panel_box, *inset_boxes = fitting.boxes
        insets = self._insets(fitting.mm_per_metre) if with_insets else []
        settled = replace(self.projected.spec, scale=scale, diameter=None, sphere_radius=None)
        return Page(settled, scope, panel_box, list(zip(insets, inset_boxes)))

    @property
    def _limit(self) -> Box:
        return Box.about(0, 2 * self.frame.half_width, 2 * self.frame.half_height)

    @property
    def _margin(self) -> float:
        return MARGIN * self.style.unit

    @property
    def _is_centred(self) -> bool:
        return self.projected.subject.place.kind == "town"

    @cached_property
    def _scales(self) -> dict[float, float]:
        """Those to try, the largest first. Each is the N of 1:N, under its mm for a metre."""
        scales = [_given_scale(self.projected.spec)]
        if not scales[0]:
            box = self.projected.box
            room = self._limit.grown(-self._margin)
            to_fit = self.projected.mm_per_metre(1) * max(box.width / room.width, box.height / room.height)
            scales = round_scales_from(max(to_fit, LARGEST_SCALE))[: 1 if self._is_centred else SCALES_TRIED]
        return {self.projected.mm_per_metre(scale): scale for scale in scales}

    @cached_property
    def _costs(self) -> Costs:
        """Over all that the frame could show, at any of the scales and however it is shifted."""
        box = self.projected.box
        widest = 2 * self._limit.width / min(self._scales) - box.width
        highest = 2 * self._limit.height / min(self._scales) - box.height
        largest_scale = min(self._scales.values())
        detail = atlas.detail_for(math.radians(EARTH_RADIUS_MM / largest_scale) / COARSER_FOR_COSTS)
        kept_clear = np.append(self.projected.outline, self.projected.image(self.own))
        return Costs.over(
            Box.about(box.center, widest, highest) | box,
            kinds=partial(self.projected.kinds, detail=detail),
            subject=kept_clear[np.isfinite(kept_clear)],
            margin=CLEAR_OF_THE_SUBJECT * self.style.unit / max(self._scales),
        )

    def _insets(self, mm_per_metre: float) -> list[Inset]:
        """For the outlying parts that the frame would not hold anyway."""
        room = self._limit.grown(-self._margin)
        shown = box_region(Box.about(self.projected.box.center, room.width / mm_per_metre, room.height / mm_per_metre))
        insets = []
        for outlier in self.projected.subject.outliers:
            if not covers(shown, self.projected.image(vertices_of(outlier.polygons))).all():
                insets.append(Inset(outlier, self.style, self._limit, self._scales[mm_per_metre]))
        return insets

    def _wishes(self, panel_size: complex, with_insets: bool, mm_per_metre: float) -> list[Wish]:
        """An inset had best lie on the side on which its land does."""
        wishes = [Wish(panel_size, UPPER_LEFT)]
        for inset in self._insets(mm_per_metre) if with_insets else []:
            latitude, longitude = inset.center
            toward = self.projected.image(np.asarray(complex(longitude, latitude))) - self.projected.box.center
            wishes.append(Wish(inset.size, complex(unit(np.nan_to_num(toward, posinf=0, neginf=0)))))
        return wishes

    def _hides_too_much(self, fitting: Fitting) -> bool:
        outline = (self.projected.outline - fitting.middle) * fitting.mm_per_metre
        of_the_subject = sum(covers(box_region(box), outline).mean() for box in fitting.boxes)
        of_the_map = sum(box.width * box.height for box in fitting.boxes) / (self._limit.width * self._limit.height)
        return (
            fitting.cost >= COST_OF_OVERLAPPING
            or of_the_map > MOST_HIDDEN
            or of_the_subject > MOST_OF_THE_SUBJECT_HIDDEN
        )


def _given_scale(spec: Map) -> float:
    """It is 0 if none is."""
    return spec.scale or (EARTH_RADIUS_MM / spec.sphere_radius if spec.sphere_radius else 0)


def frame_for(projected: Projected, sheet: Sheet) -> Frame:
    """It fills the room, unless the spec gives its size, or a scale at which the subject needs more."""
    spec = projected.spec
    if spec.diameter:
        aspect = spec.aspect or float(np.clip(projected.aspect, 1 / LONGEST_SIZED_FRAME, LONGEST_SIZED_FRAME))
        return RectangularFrame(aspect, 1, sheet.line_width).sized(spec.diameter / 2)
    frame = _filling(sheet, spec)
    scale = _given_scale(spec)
    if not scale or projected.subject.place.kind == "town":
        return frame
    half_width = projected.box.width * projected.mm_per_metre(scale) / 2
    half_height = projected.box.height * projected.mm_per_metre(scale) / 2
    if half_width <= frame.half_width and half_height <= frame.half_height:
        return frame

    least_side = max(half_width, half_height) / LONGEST_FRAME
    half_width, half_height = (MARGIN_OF_A_GIVEN_SCALE * max(each, least_side) for each in (half_width, half_height))
    require_plate_size(2 * max(half_width, half_height))
    frame = RectangularFrame(half_width, half_height, sheet.line_width)
    _require_room(frame.outer, sheet.limit, scale)
    return frame


def _filling(sheet: Sheet, spec: Map) -> Frame:
    """A frame is as thick at its sides as above, so the map has a slightly other shape than the room."""
    room = sheet.room.grown(-BORDER if is_cut_out(spec) else 0)
    inner = room
    for _ in range(SHAPING_ROUNDS):
        aspect = spec.aspect or max(inner.width, 1) / max(inner.height, 1)
        frame = RectangularFrame(aspect, 1, sheet.line_width).filling(room.width / 2, room.height / 2)
        inner = room.grown(-frame.thickness)
    return frame


def _require_room(outer: Box, limit: Box | None, scale: float) -> None:
    """Refuses at once what would fit in no way, since drawing it first would take long."""
    if limit is None:
        return
    shorter, longer = sorted((outer.width, outer.height))
    shorter_room, longer_room = sorted((limit.width, limit.height))
    if shorter > shorter_room or longer > longer_room:
        raise InputError(
            f"at {notation.scale(scale)} the plate is {outer}, and there is room for {limit}: "
            "leave out --scale, give larger --paper, or split it with --tiles"
        )
