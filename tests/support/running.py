"""Runs a written program on a make-believe machine, with none of the product's code.

Every statement gives one step or more, and each step holds the machine's whole state after it.
"""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from tests.support.reading import arc_points

PRINTERS = ("marlin", "klipper")


@dataclass(frozen=True)
class Step:
    statement: str = ""
    points: np.ndarray = field(default_factory=lambda: np.array([0j]))
    """The tool's way in X and Y, from where it stood."""
    z_before: float | None = None
    z: float | None = None
    """None until the program has set it, as are `feed` and `pen_down`."""
    feed: float | None = None
    pen_down: bool | None = None
    rapid: bool = False
    marks: bool = False
    spindle: int | None = None
    """The last of M3, M4 and M5."""
    strength: float = 0.0
    inline: bool = False
    """Whether a Marlin laser takes its power from each move."""
    spun_for: float = 0.0
    """Seconds of dwell since the spindle started."""
    modes: frozenset = frozenset()
    """The G words so far."""
    changes_tool: bool = False
    pen: int = 0

    @property
    def moves(self):
        return len(self.points) > 1

    @property
    def sideways(self):
        return bool(np.any(self.points != self.points[0]))

    @property
    def powered(self):
        return self.spindle in (3, 4) and self.strength > 0

    def followed_by(self, statement):
        """A step that does nothing yet."""
        return replace(
            self,
            statement=statement,
            points=self.points[-1:],
            z_before=self.z,
            rapid=False,
            marks=False,
            changes_tool=False,
        )


def run(text, machine):
    """The steps of G-code or HPGL."""
    if machine.language == "hpgl":
        statements = [statement.strip() for statement in text.split(";")]
        carry_out = _hpgl_step
    else:
        statements = [re.sub(r"\(.*\)|;.*", "", line).strip() for line in text.splitlines()]
        carry_out = _gcode_step
    steps = [Step()]
    for statement in filter(None, statements):
        steps.append(carry_out(steps[-1].followed_by(statement), machine))
    return steps[1:]


def ink_of(steps):
    """A step that marks without moving gives a dot."""
    return [np.append(step.points[0], step.points) for step in steps if step.marks]


def _gcode_step(step, machine):
    words = {letter: float(number) for letter, number in re.findall(r"([A-Z])(-?[\d.]+)", step.statement)}
    step = replace(step, feed=words.get("F", step.feed))
    if "G" in words:
        step = replace(step, modes=step.modes | {words["G"]})
    if words.get("G") == 4:
        seconds = words["P"] / 1000 if machine.gcode.dialect in PRINTERS else words["P"]
        return replace(step, spun_for=step.spun_for + seconds)
    if step.statement == "PAUSE" or words.get("M") in (0, 6):
        return replace(step, changes_tool=True)
    if machine.tool == "laser" and machine.gcode.dialect == "marlin":
        step = _with_marlins_laser(step, words)
    else:
        step = _with_spindle(step, words)
    if machine.tool == "pen":
        step = _with_pen(step, words, machine.gcode)
    if words.get("G") in (0, 1, 2, 3):
        step = _with_move(step, words, machine)
    return step


def _with_spindle(step, words):
    step = replace(step, strength=words.get("S", step.strength))
    if words.get("M") in (3, 4, 5):
        return replace(step, spindle=int(words["M"]), spun_for=0.0)
    if words.get("M") in (2, 30):
        return replace(step, spindle=5)
    return step


def _with_marlins_laser(step, words):
    """Only inline does a move's S count."""
    if words.get("M") in (3, 4, 5):
        inline = words["M"] != 5 if "I" in step.statement else step.inline
        return replace(step, spindle=int(words["M"]), strength=words.get("S", 0), inline=inline)
    if step.inline and "G" in words:
        return replace(step, strength=words.get("S", step.strength))
    return step


def _with_pen(step, words, gcode):
    """A servo on the spindle's output goes slack when that is switched off, and drops the pen."""
    raising = set(gcode.up) - set(gcode.down)
    lowering = set(gcode.down) - set(gcode.up)
    spellings = {step.statement, re.sub(r" F[\d.]+$", "", step.statement)}
    held_by_spindle = any(line.startswith("M3") for line in raising)
    if spellings & lowering or (held_by_spindle and words.get("M") in (2, 5, 30)):
        return replace(step, pen_down=True, marks=True)
    if spellings & raising:
        return replace(step, pen_down=False)
    return step


def _with_move(step, words, machine):
    start = step.points[0]
    end = complex(words.get("X", start.real), words.get("Y", start.imag))
    way = [end]
    if words["G"] in (2, 3):
        way = arc_points(start, end, start + complex(words["I"], words["J"]), anticlockwise=words["G"] == 3)
    step = replace(step, points=np.array([start, *way]), z=words.get("Z", step.z), rapid=words["G"] == 0)
    if machine.tool == "pen":
        return replace(step, marks=bool(step.pen_down))
    if machine.tool == "laser":  # As if laser mode were off, when even a rapid would burn.
        return replace(step, marks=step.powered)
    return replace(step, marks=step.z is not None and step.z < 0)


def _hpgl_step(step, machine):
    name = step.statement[:2]
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", step.statement)]
    assert name in ("IN", "PS", "SP", "VS", "PU", "PD", "PA"), step.statement
    if name == "SP":
        return replace(step, pen=int(numbers[0]), changes_tool=True)
    if name == "VS":
        return replace(step, feed=numbers[0] * 10 * 60)
    if name in ("PU", "PD"):
        step = replace(step, pen_down=name == "PD")
    if name in ("PU", "PD", "PA"):
        way = np.array(numbers).view(complex) * machine.hpgl.unit
        return replace(step, points=np.append(step.points, way), rapid=not step.pen_down, marks=bool(step.pen_down))
    return step
