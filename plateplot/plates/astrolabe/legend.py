"""What stands beside the exploded picture: the title, the parts list, a section, a sight and the order of work.

Lengths are in mm of the picture. The column hangs from the origin, and runs to the right of it.
"""

from dataclasses import dataclass, field

import shapely

from plateplot.geometry.box import Box
from plateplot.geometry.fills import hatching
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import boundary, box_region, outside
from plateplot.geometry.shapes import rectangle
from plateplot.lettering.text import SEPARATOR, Text
from plateplot.plates.astrolabe import stack
from plateplot.plates.astrolabe.body import USUAL_TITLE, Body
from plateplot.plates.astrolabe.sight import Sight

WIDTH = 176
TITLE_HEIGHT = 8.0
HEADING_HEIGHT = 4.2
TEXT_HEIGHT = 3.2
TRACKING = 0.14
ROW_PITCH = 7.4
ABOVE_HEADING = 14
COLUMNS = (6, 12, 52, 58)
"""Where an item's number ends, its name begins, its count ends and its description begins."""
ALIGNMENTS = (1, 0, 1, 0)
STEP_INDENT = 12

# The section is a diagram: every sheet is one row deep, and the limb is wider than it truly is.
SHEET = 6.4
NAME_HEIGHT = 2.7
LIMB_WIDTH = 24
PLAY = 1.2
ARM_INSET = 5
THREAD_WIDTH = 6
WASHER = (15, 1.4)
NUT = (11, 7)
HEAD = (11, 4)
"""The width and the height of each."""

SIGHT_FIGURE_HEIGHT = 52
HATCH = 1.4

STEPS = (
    "Glue the spacers and then the mater on the back's plain side, with both pins through the throne. "
    "The plates, on the screw, centre them: take these out before the glue sets.",
    "Glue the sights into the alidade. Each has its heel beside the arm, and its line over the reading edge.",
    "Pass the screw through a washer, the alidade and the back.",
    "Lay in every plate with its key in the notch, and the one for your latitude on top.",
    "Add the rete, the rule, a washer and the nut.",
)


@dataclass
class _Column:
    drawn: list[Paths] = field(default_factory=list)
    level: float = 0.0
    """The y of the middle of the last row."""

    def write(self, text: Text, x: float = 0, align: float = 0) -> None:
        self.drawn.append(text.at(complex(x, self.level), align=align).paths)

    def begin(self, heading: str) -> None:
        self.level -= ABOVE_HEADING
        self.write(Text(heading, HEADING_HEIGHT, TRACKING, face="roman"))
        self.level -= HEADING_HEIGHT
        self.drawn.append(lines([1j * self.level], [WIDTH + 1j * self.level]))


def _write_title(column: _Column, body: Body) -> None:
    title = body.title.replace("\n", SEPARATOR) or USUAL_TITLE
    column.write(Text(title, TITLE_HEIGHT, TRACKING, face="roman").within(WIDTH, TEXT_HEIGHT))
    column.level -= TITLE_HEIGHT + TEXT_HEIGHT
    hemisphere = "northern" if body.pole > 0 else "southern"
    about = (f"A {hemisphere} astrolabe of {2 * body.radius:.0f} mm", f"from {body.spec.thickness:g} mm stock")
    column.write(Text(", ".join(about), TEXT_HEIGHT))


def _list_parts(column: _Column, body: Body) -> None:
    numbered = list(enumerate(stack.parts_list(body), 1))
    for heading, is_bought in (("PARTS TO CUT", False), ("PARTS TO BUY", True)):
        column.begin(heading)
        for number, item in numbered:
            if item.is_bought != is_bought:
                continue
            column.level -= ROW_PITCH
            cells = (str(number), item.name, f"× {item.quantity}", item.description)
            for cell, x, align in zip(cells, COLUMNS, ALIGNMENTS):
                column.write(Text(cell, TEXT_HEIGHT).within(WIDTH - x, TEXT_HEIGHT / 2), x, align)


def _spans(name: str, body: Body) -> list[tuple[float, float]]:
    """From left to right, where a part lies in the section."""
    if name in ("mater", *stack.spacer_names(body)):
        return [(0, LIMB_WIDTH), (WIDTH - LIMB_WIDTH, WIDTH)]
    inset = {"back": 0, "rule": ARM_INSET, "alidade": ARM_INSET}.get(name, LIMB_WIDTH + PLAY)
    return [(inset, WIDTH - inset)]


def _piled_up(sizes: tuple[tuple[float, float], ...], foot: complex, sense: int) -> list[Box]:
    """Boxes of these widths and heights, each on the last: upward for `sense` 1, or downward for −1."""
    boxes = []
    for width, height in sizes:
        boxes.append(Box.about(foot + 1j * sense * height / 2, width, height))
        foot += 1j * sense * height
    return boxes


def _draw_section(column: _Column, body: Body) -> None:
    column.begin("SECTION, NOT TO SCALE")
    levels = stack.levels(body)
    top = column.level - 2 * ROW_PITCH
    sheets = []
    for name, level in levels.items():
        column.level = top - (levels["rule"] - level + 1 / 2) * SHEET
        for left, right in _spans(name, body):
            sheets.append(rectangle(Box(left, column.level - SHEET / 2, right, column.level + SHEET / 2)))
        left, right = _spans(name, body)[0]
        column.write(Text(name, NAME_HEIGHT), LIMB_WIDTH / 2 if right == LIMB_WIDTH else WIDTH / 3, align=1 / 2)
    bottom = top - (levels["rule"] - levels["alidade"] + 1) * SHEET
    thread = Box(WIDTH / 2 - THREAD_WIDTH / 2, bottom, WIDTH / 2 + THREAD_WIDTH / 2, top)
    front = _piled_up((WASHER, NUT), complex(WIDTH / 2, top), 1)
    back = _piled_up((WASHER, HEAD), complex(WIDTH / 2, bottom), -1)
    column.drawn += [outside(Paths.joined(sheets), box_region(thread)), *map(rectangle, [thread, *front, *back])]
    column.level = back[-1].bottom


def _draw_sights(column: _Column, body: Body) -> None:
    """One as it should stand and one reversed, each on a section of the arm."""
    column.begin("A SIGHT ON ITS ARM")
    sight = Sight.of(body)
    slot = sight.slot(0)
    _, _, _, arm_width = sight.seat(0).bounds
    depth = sight.thickness
    arm = shapely.box(0, -depth, slot.bottom, 0).union(shapely.box(slot.top, -depth, arm_width, 0))
    seated = boundary(sight.region) + sight.hole + sight.marks
    turned_round = seated.mirrored().moved(slot.bottom + slot.top + 1j * depth)
    scale = SIGHT_FIGURE_HEIGHT / (turned_round.bounds().top + depth)
    foot = column.level - ROW_PITCH - scale * turned_round.bounds().top
    column.level -= 2 * ROW_PITCH + SIGHT_FIGURE_HEIGHT
    cases = {"correct: the hole is over the reading edge": seated, "wrong: the heel stands on the arm": turned_round}
    for middle, (caption, paths) in zip((WIDTH / 4, 3 * WIDTH / 4), cases.items()):
        figure = (paths + boundary(arm) + hatching(arm, HATCH / scale, 45)).moved(times=scale)
        column.drawn.append(figure.moved(complex(middle - figure.bounds().center.real, foot)))
        column.write(Text(caption, NAME_HEIGHT), middle, align=1 / 2)


def _write_steps(column: _Column) -> None:
    column.begin("ORDER OF WORK")
    for number, step in enumerate(STEPS, 1):
        first, *others = Text(step, TEXT_HEIGHT).wrapped(WIDTH - STEP_INDENT)
        column.level -= ROW_PITCH
        column.write(Text(f"{number}.", TEXT_HEIGHT), COLUMNS[0], align=1)
        column.write(first, STEP_INDENT)
        for row in others:
            column.level -= 2 * TEXT_HEIGHT
            column.write(row, STEP_INDENT)


def legend(body: Body) -> Paths:
    column = _Column()
    _write_title(column, body)
    _list_parts(column, body)
    _draw_section(column, body)
    _draw_sights(column, body)
    _write_steps(column)
    return Paths.joined(column.drawn)
