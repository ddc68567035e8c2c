"""The key and the place's timetable, which stand in the corners that the Earth leaves free.

Lengths are in heights of their lettering, and were chosen by eye. All is drawn on the layer of the title, so that the
layers of the tracks hold nothing that is not to be measured.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, product

import numpy as np
import shapely

from plateplot.drafting.canvas import LEADING, LEFT, RIGHT, Canvas
from plateplot.drafting.frames import Frame
from plateplot.geometry.box import Box
from plateplot.geometry.fills import flanks, styled
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import box_region, round_region
from plateplot.geometry.shapes import circle
from plateplot.lettering.text import Text
from plateplot.plates.eclipse.disc import Disc
from plateplot.plates.eclipse.observer import Observer
from plateplot.plates.eclipse.timeline import Hand
from plateplot.plates.eclipse.tracks import OF_THE_PENUMBRA, OF_THE_PLACE, OF_THE_SHADOW, PLACE_RING
from plateplot.plates.eclipse.words import central_phase_of, timetable_of
from plateplot.sky.words import to_the_minute

LAYER = "title"
SIZES = (0.95, 0.85, 0.75, 0.0)
"""Shares of the frame's lettering, to be tried in turn. The last stands for the smallest that the pen allows."""
MARGIN = 1.3
BETWEEN_COLUMNS = 1.4
SAMPLE = 3.6
SAMPLE_TICKS = 4
ROUND_A_RULE = 0.25
SAMPLE_TICK = 0.65
LONGEST_NAME = 16
"""In characters. A longer one would widen a panel."""


@dataclass
class _Panel:
    """It hangs from the origin, which is its upper left corner. Its points are in mm."""

    height: float
    """Of its lettering."""
    depth: float = 0.0
    texts: list[tuple[Text, complex, float]] = field(default_factory=list)
    """Each with its point and its alignment."""
    strokes: list[Paths] = field(default_factory=list)

    @property
    def width(self) -> float:
        return max(point.real + (1 - align) * text.width for text, point, align in self.texts)

    def next_row(self) -> complex:
        """Adds a row, and returns its left end."""
        self.depth += LEADING * self.height
        return -1j * (self.depth - LEADING * self.height / 2)

    def add(self, text: Text, point: complex, align: float = LEFT) -> None:
        self.texts.append((text, point, align))

    def rule_off(self, width: float) -> None:
        level = -1j * (self.depth + ROUND_A_RULE * self.height)
        self.strokes.append(lines([level], [level + width]))
        self.depth += 2 * ROUND_A_RULE * self.height

    def draw(self, canvas: Canvas, box: Box) -> None:
        corner = complex(box.left, box.top)
        canvas.draw(LAYER, Paths.joined(self.strokes).moved(corner), breaks=False)
        for text, point, align in self.texts:
            canvas.write(LAYER, text.at(corner + point, align=align))
        canvas.reserve(box_region(box))


def draw_panels(canvas: Canvas, disc: Disc, frame: Frame, observer: Observer) -> None:
    """After all else, since they take what room is left. A round frame has too little for a timetable."""
    if not canvas.sheet.wants(LAYER):
        return
    heights = dict.fromkeys(canvas.sheet.height(size * frame.text_height) for size in SIZES)
    room = canvas.sheet.room
    if disc.is_flat and observer.local.events:
        timetables = [_timetable(observer, height) for height in heights]
        _place(canvas, "timetable", [(each, _in_the_corners(each, disc, frame, room)) for each in timetables])
    # The plate cannot be read without its key, so that may also stand outside it.
    keys = [_key(disc, observer, height, canvas.sheet.line_width) for height in heights]
    in_corners = [(key, _in_the_corners(key, disc, frame, room)) for key in keys]
    _place(canvas, "key", in_corners + [(key, _beside_the_plate(key, canvas, frame)) for key in keys])


def _short_name(observer: Observer) -> str:
    return observer.name if len(observer.name) <= LONGEST_NAME else "The place"


def _key(disc: Disc, observer: Observer, height: float, line_width: float) -> _Panel:
    shadow = disc.shadow
    greatest = shadow.moment(shadow.greatest)
    line = lines([0], [SAMPLE * height])
    feet = np.linspace(0, SAMPLE * height, SAMPLE_TICKS)
    heavy = line + flanks(line, line_width)
    tick = 1j * SAMPLE_TICK * height
    entries: list[tuple[Paths, Hand, str]] = []
    if disc.has_track:
        entries.append((heavy + lines(feet, feet + tick), OF_THE_SHADOW, "Shadow’s centre"))
    if not disc.is_flat:
        entries.append((styled(line, "dashed", line_width), OF_THE_PENUMBRA, "Penumbra’s edge"))
    entries.append((heavy + lines(feet, feet - tick), OF_THE_PLACE, _short_name(observer)))

    panel = _Panel(height)
    heading = Text("Hours in universal time", height)
    numbers = [hand.text(greatest.hour, height) for _, hand, _ in entries]
    to_number = (SAMPLE + BETWEEN_COLUMNS) * height
    to_words = to_number + max(number.width for number in numbers) + BETWEEN_COLUMNS * height
    panel.add(heading, panel.next_row())
    panel.rule_off(max(heading.width, *(to_words + Text(words, height).width for _, _, words in entries)))
    for (sample, _, words), number in zip(entries, numbers):
        left = panel.next_row()
        panel.strokes.append(sample.moved(left))
        panel.add(number, left + to_number)
        panel.add(Text(words, height), left + to_words)
    if observer.local.seen(shadow.greatest).height >= 0:
        left = panel.next_row()
        panel.strokes.append(circle(PLACE_RING * height, left + SAMPLE * height / 2))
        panel.add(Text(f"{_short_name(observer)} at {to_the_minute(greatest)}", height), left + to_number)
    return panel


def _timetable(observer: Observer, height: float) -> _Panel:
    rows = [[Text(cell, height) for cell in row] for row in timetable_of(observer)]
    rows[0][0] = Text(_short_name(observer), height)
    gap = BETWEEN_COLUMNS * height
    widths = [max(text.width for text in column if text.text) + gap for column in zip(*rows)]
    phase = Text(central_phase_of(observer), height)
    if phase.text:
        widths[0] += max(phase.width + gap - sum(widths), 0)
    *lefts, end = accumulate(widths, initial=0.0)
    right = end - gap

    panel = _Panel(height)
    for number, (*cells, altitude) in enumerate(rows):
        start = panel.next_row()
        for text, left in zip(cells, lefts):
            panel.add(text, start + left)
        if altitude.text:
            panel.add(altitude, start + right, RIGHT)
        if number == 0:
            panel.rule_off(right)
    if phase.text:
        panel.rule_off(right)
        panel.add(phase, panel.next_row())
    return panel


def _place(canvas: Canvas, name: str, choices: list[tuple[_Panel, Iterator[Box]]]) -> None:
    """Draws the first panel that has a free box."""
    for panel, boxes in choices:
        for box in boxes:
            if canvas.is_free(box_region(box.grown(panel.height))):
                panel.draw(canvas, box)
                return
    canvas.remarks.add_dropped([name])
    canvas.remarks.note(f"there is no room for the {name}: make the plate or the paper larger to have it")


def _in_the_corners(panel: _Panel, disc: Disc, frame: Frame, room: Box) -> Iterator[Box]:
    """The lower ones first. They lie inside a rectangular frame, and outside a round one."""
    margin = MARGIN * panel.height
    if disc.is_flat:
        fields = [frame.outer.grown(-frame.thickness + frame.rules.scale_outside - 2 * margin)]
        earth = round_region(disc.radius + 2 * margin)
    else:
        outer = frame.outer
        wider = Box.about(outer.center, outer.width + panel.width, outer.height)
        fields = [outer, wider & room] if room.holds(outer) else [outer]
        earth = frame.region(frame.thickness + margin)
    for space in fields:
        for bottom, left in product((space.bottom, space.top - panel.depth), (space.left, space.right - panel.width)):
            box = Box(left, bottom, left + panel.width, bottom + panel.depth)
            if not earth.intersects(box_region(box)):
                yield box


def _beside_the_plate(panel: _Panel, canvas: Canvas, frame: Frame) -> Iterator[Box]:
    """Under the caption, or at either side of the frame, as far as the paper allows."""
    outer = frame.outer
    margin = 2 * MARGIN * panel.height
    _, lowest, _, _ = shapely.total_bounds([*canvas.reserved, box_region(outer)])
    middles = [
        1j * (lowest - margin - panel.depth / 2),
        complex(outer.right + margin + panel.width / 2, outer.bottom + panel.depth / 2),
        complex(outer.left - margin - panel.width / 2, outer.bottom + panel.depth / 2),
    ]
    for middle in middles:
        box = Box.about(middle, panel.width, panel.depth)
        if canvas.sheet.limit is None or canvas.sheet.room.holds(box):
            yield box
