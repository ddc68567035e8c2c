"""The keys of a machine profile."""

from dataclasses import dataclass
from typing import Any

from plateplot.errors import InputError
from plateplot.specs.choices import Dialect, Handshake, LayerOperation, MachineLanguage, ToolChangeMethod, ToolKind
from plateplot.specs.options import REQUIRED, Spec, option, table_of, tables_of
from plateplot.specs.paper import PAPER, Paper
from plateplot.specs.plate import DEPTH, FEED, LINE_WIDTH, PASSES, PEN, POWER, THICKNESS, TOLERANCE
from plateplot.specs.values import (
    COLOR,
    FLAG,
    POINT,
    SIZE,
    TEXT,
    Parser,
    angle,
    choice,
    length,
    number,
    several,
    shown,
    whole,
)


def _command(value: Any) -> str:
    line = TEXT(value)
    if not (line.isascii() and line.isprintable()):
        raise InputError(f"{shown(value)} is not one line of plain ASCII: give several lines as a list")
    return line.strip()


COMMAND = Parser("LINE", _command)
ACCELERATION = number(1, 1e6, "MM/S²")
STRETCH = number(0.9, 1.1)
SPINDLE_SPEED = number(1, 100_000, "RPM")
KERF = length(0, 30)
SCALING_POINTS = several("X1,Y1,X2,Y2", *[number(-1e6, 1e6)] * 4)


@dataclass(frozen=True, kw_only=True)
class Motion(Spec):
    """`[motion]`: speeds, and the figures of the time estimate."""

    feed: float = option(3000.0, FEED, "Drawing speed.")
    rapid: float = option(6000.0, FEED, "The top speed of X and Y (GRBL's $110).")
    acceleration: float = option(500.0, ACCELERATION, "Of X and Y ($120).")
    z_rapid: float | None = option(None, FEED, "The top speed of Z, if it differs.")
    z_acceleration: float | None = option(None, ACCELERATION, "Of Z, if it differs.")
    junction_deviation: float = option(0.01, length(1e-4, 5), "Sets the speed through corners ($11).")
    arc_tolerance: float = option(0.002, length(1e-4, 0.5), "The sag of the chords that the controller makes ($12).")
    steps_per_mm: float = option(80.0, number(1, 1e5), "Of every axis ($100).")
    look_ahead: int = option(15, whole(1, 1000), "Moves that the controller holds.")
    lift_seconds: float = option(0.0, number(0, 60), "For a pen to rise or fall, where no move or dwell says so.")


@dataclass(frozen=True, kw_only=True)
class Serial(Spec):
    """`[serial]`: the line to the machine."""

    baud: int = option(115200, whole(75, 4_000_000), "Its speed.")
    buffer: int = option(128, whole(32, 1_000_000), "The controller's receive buffer, in bytes.")
    handshake: Handshake = option("xonxoff", choice(Handshake), "Flow control for HPGL.")


@dataclass(frozen=True, kw_only=True)
class Gcode(Spec):
    """`[gcode]`: the controller, and lines of your own."""

    dialect: Dialect = option("grbl", choice(Dialect), "Whose rules the file obeys.")
    start: tuple[str, ...] = option((), COMMAND, "After the units and modes are set.")
    up: tuple[str, ...] = option((), COMMAND, "Lifts a pen.")
    down: tuple[str, ...] = option((), COMMAND, "Lowers a pen.")
    select: tuple[str, ...] = option((), COMMAND, "Fetches pen or tool number {tool}, with tool_change = select.")
    end: tuple[str, ...] = option((), COMMAND, "After the last lift.")
    home: tuple[str, ...] = option((), COMMAND, "For `send --home`, in place of the controller's usual homing.")


@dataclass(frozen=True, kw_only=True)
class Hpgl(Spec):
    """`[hpgl]`: the plotter's language."""

    unit: float = option(0.025, length(0.001, 0.2), "One plotter unit.")
    plain: bool = option(False, FLAG, "Only IN, PU, PD and PA, one point at a time, for cutters.")
    largest_number: int = option(32767, whole(1, 10**9), "That an instruction may have, unless `plain` is set.")
    start: tuple[str, ...] = option((), COMMAND, "After IN.")
    end: tuple[str, ...] = option((), COMMAND, "After the last PU.")


@dataclass(frozen=True, kw_only=True)
class PaperLimits(Spec):
    """`[papers.NAME]`: for a plotter whose origin and reach depend on the paper, which lies in landscape."""

    reach: tuple[float, float] = option(REQUIRED, SIZE, "The area that the pen reaches.")
    inset: tuple[float, float] = option((0.0, 0.0), POINT, "The plotter's origin, from the paper's lower left corner.")
    select: tuple[str, ...] = option((), COMMAND, "Chooses this paper.")
    scaling_points: tuple[float, float, float, float] | None = option(
        None, SCALING_POINTS, "P1 and P2 after IN, in plotter units, for checking files that scale by SC."
    )


@dataclass(frozen=True, kw_only=True)
class Pen(Spec):
    """`[pens.NUMBER]`: how a pen looks in pictures."""

    color: str | None = option(None, COLOR, "Its colour.")
    width: float | None = option(None, LINE_WIDTH, "Its line.")


@dataclass(frozen=True, kw_only=True)
class Laser(Spec):
    """`[laser]`"""

    full_power: float = option(
        1000.0, number(1, 100_000), "The S word for 100%: GRBL's $30, or as a rule 255 on Marlin."
    )
    marks_clear_sheet: bool = option(True, FLAG, "False for a blue diode, so that a clear part gets a warning.")
    dot: float = option(0.02, length(0.005, 1), "The length of the dash that stands for a dot.")


@dataclass(frozen=True, kw_only=True)
class Knife(Spec):
    """`[knife]`: a drag knife, which takes a pen's place for the cuts."""

    offset: float = option(REQUIRED, length(0, 10), "How far the blade's tip trails the axis about which it swivels.")
    overcut: float = option(0.0, length(0, 50), "How far a closed cut runs on past its start.")


@dataclass(frozen=True, kw_only=True)
class Engraver(Spec):
    """`[engraver]`: for a rotary or drag tool. Z0 is the top of the stock."""

    safe_height: float = option(3.0, length(0.2, 200), "For every sideways rapid.")
    change_height: float = option(15.0, length(0.2, 500), "For changing tools.")
    spindle_speed: float = option(10_000.0, SPINDLE_SPEED, "Of a rotary tool.")
    spindle_wait: float = option(3.0, number(0, 120), "Seconds for the spindle to come up to speed.")
    tabs: int = option(4, whole(0, 40), "Holding tabs on each outline and large opening.")
    tab_width: float = option(3.0, length(0.2, 50), "Of a tab.")
    tab_height: float = option(0.6, length(0.05, 50), "Of a tab, above the bottom of the cut or of --thickness.")
    breakthrough: float = option(0.1, length(0, 5), "How far a cut goes below the stock's --thickness.")


@dataclass(frozen=True, kw_only=True)
class OperationSettings(Spec):
    """`[draw]`, `[engrave]` and `[cut]`: what a laser or engraver does for each operation."""

    feed: float | None = option(None, FEED, "Its speed. Default: that of [motion].")
    power: float | None = option(None, POWER, "Laser power.")
    passes: int = option(1, PASSES, "Laser passes.")
    kerf: float = option(0.0, KERF, "For [cut]: the width of the beam's cut, or the cutter's diameter.")
    tool: int = option(1, PEN, "The engraver's tool.")
    depth: float | None = option(None, DEPTH, "Below Z0. A V-bit without it goes as deep as the line's width needs.")
    pass_depth: float = option(0.2, DEPTH, "The most that one pass goes down.")
    plunge_feed: float = option(100.0, FEED, "The speed downward.")
    v_angle: float | None = option(None, angle(5, 170), "A V-bit's included angle.")
    tip: float = option(0.0, length(0, 5), "The flat at a V-bit's point.")
    width: float | None = option(None, LINE_WIDTH, "The line wanted. Default: line_width.")
    color: str | None = option(None, COLOR, "Its colour in SVG, PDF and PNG.")


@dataclass(frozen=True, kw_only=True)
class Strength(Spec):
    """`[materials.NAME.draw]`, `.engrave` and `.cut`: what a material changes in each operation."""

    feed: float | None = option(None, FEED, "Its speed.")
    power: float | None = option(None, POWER, "Laser power.")
    passes: int | None = option(None, PASSES, "Laser passes.")
    depth: float | None = option(None, DEPTH, "Below Z0, or how far a drag bit's spring is pressed.")
    kerf: float | None = option(None, KERF, "The width of the beam's cut.")
    pass_depth: float | None = option(None, DEPTH, "The most that one pass goes down.")
    plunge_feed: float | None = option(None, FEED, "The speed downward.")


@dataclass(frozen=True, kw_only=True)
class Material(Spec):
    """`[materials.NAME]`: the figures for `--material NAME`."""

    thickness: float | None = option(
        None, THICKNESS, "Of the usual sheet. A laser's passes cut this much, and follow --thickness in proportion."
    )
    spindle_speed: float | None = option(None, SPINDLE_SPEED, "Of a rotary tool.")
    tried: bool = option(False, FLAG, "Until you say so, each job warns that the figures are starting points.")
    note: str = option("", TEXT, "A warning for each job in this material.")
    draw: Strength = option(Strength(), table_of(Strength), "")
    engrave: Strength = option(Strength(), table_of(Strength), "")
    cut: Strength = option(Strength(), table_of(Strength), "")


@dataclass(frozen=True, kw_only=True)
class Correction(Spec):
    """`[calibration]`: what the calibration plate showed. Jobs are distorted the other way."""

    scale_x: float = option(1.0, STRETCH, "The measured length along X over the true one.")
    scale_y: float = option(1.0, STRETCH, "The same along Y.")
    skew: float = option(0.0, angle(-5, 5), "How far the Y axis leans toward +X.")


@dataclass(frozen=True, kw_only=True)
class Machine(Spec):
    """A machine profile."""

    name: str = option("", TEXT, "Default: the file's name.")
    description: str = option("", TEXT, "One line for `plateplot machines`.")
    language: MachineLanguage = option(REQUIRED, choice(MachineLanguage), "What the machine reads.")
    tool: ToolKind = option("pen", choice(ToolKind), "A drag knife is a pen with a [knife] table.")
    bed: tuple[float, float] | None = option(None, SIZE, "The area that the tool reaches, such as 420x297mm.")
    origin: tuple[float, float] = option((0.0, 0.0), POINT, "The coordinates of the bed's lower left corner.")
    paper: Paper | None = option(None, PAPER, "Used when a job names none. Default: the whole bed.")
    tolerance: float = option(0.05, TOLERANCE, "The most that the tool may stray from the true curve.")
    largest_radius: float = option(0.0, length(0, 100_000), "The largest true arc; 0 for a machine with none.")
    line_width: float = option(0.3, LINE_WIDTH, "Sets the smallest lettering, the filling of dots and previews.")
    pen_count: int = option(99, PEN, "The highest pen number.")
    tool_change: ToolChangeMethod = option("pause", choice(ToolChangeMethod), "How the next pen or tool comes.")
    motion: Motion = option(Motion(), table_of(Motion), "")
    serial: Serial = option(Serial(), table_of(Serial), "")
    gcode: Gcode = option(Gcode(), table_of(Gcode), "")
    hpgl: Hpgl = option(Hpgl(), table_of(Hpgl), "")
    papers: dict[str, PaperLimits] | None = option(None, tables_of(PaperLimits), "")
    pens: dict[str, Pen] | None = option(None, tables_of(Pen), "")
    laser: Laser = option(Laser(), table_of(Laser), "")
    knife: Knife | None = option(None, table_of(Knife), "")
    engraver: Engraver = option(Engraver(), table_of(Engraver), "")
    draw: OperationSettings = option(OperationSettings(), table_of(OperationSettings), "")
    engrave: OperationSettings = option(OperationSettings(), table_of(OperationSettings), "")
    cut: OperationSettings = option(OperationSettings(), table_of(OperationSettings), "")
    materials: dict[str, Material] | None = option(None, tables_of(Material), "")
    calibration: Correction = option(Correction(), table_of(Correction), "")

    @property
    def has_depth(self) -> bool:
        """Whether the tool goes into the stock, to a depth that the job sets."""
        return self.tool in ("rotary", "drag")

    def operation(self, name: LayerOperation) -> OperationSettings:
        tables: dict[LayerOperation, OperationSettings] = {"draw": self.draw, "engrave": self.engrave, "cut": self.cut}
        return tables[name]
