"""What GRBL has told of itself: its settings, offsets, modes, build and status.

Versions 0.9 and 1.1, grblHAL and FluidNC all leave out some of it, so whatever was not told stays None or empty.
"""

import re
from dataclasses import dataclass, field
from enum import IntEnum

from plateplot.controllers.gcode.words import MM_PER_INCH
from plateplot.controllers.position import AXES, Position

FIRST_SYSTEM = "G54"
SHIFT = "G92"
FLUIDNC_DEPTH = "$/planner_blocks"

_NUMBER = r"-?\d+(?:\.\d+)?"
_NUMBERS = rf"{_NUMBER}(?:,{_NUMBER})*"
_SETTING = re.compile(rf"\$(\d+)=({_NUMBER})")
_FLUIDNC_DEPTH = re.compile(rf"{re.escape(FLUIDNC_DEPTH)}=(\d+)")
_OFFSET = re.compile(rf"\[(G5[4-9]|G92|TLO):({_NUMBERS})")
_MODES = re.compile(r"\[(?:GC:)?(G[\d.]+ [^]]*)")
_VERSION = re.compile(r"\[VER:([^]]*)")
_OPTIONS = re.compile(r"\[OPT:([^],]*)(?:,(\d+),(\d+))?")
_REPORT = re.compile(r"<(\w+(?::\d)?)")
_FIELD = re.compile(rf"(MPos|WPos|WCO|Bf):({_NUMBERS})")


class Setting(IntEnum):
    """By GRBL's numbers. The last four are those of X, and Y and Z follow each."""

    IDLE_DELAY = 1
    JUNCTION_DEVIATION = 11
    ARC_TOLERANCE = 12
    REPORT_INCHES = 13
    SOFT_LIMITS = 20
    HOMING = 22
    HOMING_DIRECTIONS = 23
    FULL_POWER = 30
    LASER_MODE = 32
    STEPS_PER_MM = 100
    TOP_SPEED = 110
    ACCELERATION = 120
    TRAVEL = 130

    def of(self, axis: str) -> int:
        return self + AXES.index(axis)


@dataclass
class State:
    settings: dict[int, float] = field(default_factory=dict)
    offsets: dict[str, Position] = field(default_factory=dict)
    """G54 to G59, which outlast a restart, and G92, which does not outlast a reset."""
    tool_length: float = 0.0
    """Set by G43.1, and lost in a reset."""
    modes: tuple[str, ...] = ()
    version: str = ""
    options: str = ""
    """A letter for each option of the build."""
    planner_depth: int | None = None
    receive_buffer: int | None = None
    activity: str = ""
    """Idle, Run, Hold:0, Alarm and so on."""
    reported_offset: Position | None = None
    """The sum of the offsets in force, which a status report gives when it has changed."""
    _machine_position: Position | None = None
    _work_position: Position | None = None

    def heed(self, line: str) -> None:
        """Notes whatever the line tells."""
        if report := _REPORT.match(line):
            self.activity = report[1]
            self._heed_report(dict(_FIELD.findall(line)))
        elif setting := _SETTING.match(line):
            self.settings[int(setting[1])] = float(setting[2])
        elif offset := _OFFSET.match(line):
            self._heed_offset(offset[1], offset[2])
        elif modes := _MODES.match(line):
            self.modes = tuple(modes[1].split())
        elif version := _VERSION.match(line):
            self.version = version[1]
        elif options := _OPTIONS.match(line):
            self.options = options[1]
            if options[2]:
                self._heed_depth(int(options[2]))
                self.receive_buffer = int(options[3])
        elif depth := _FLUIDNC_DEPTH.match(line):
            self._heed_depth(int(depth[1]))

    def is_on(self, setting: Setting) -> bool:
        """grblHAL keeps more in the higher bits: $32=2 is a lathe."""
        return bool(int(self.settings.get(setting, 0)) & 1)

    @property
    def is_fluidnc(self) -> bool:
        return "FluidNC" in self.version

    @property
    def system(self) -> str:
        """The coordinate system in force."""
        return next((mode for mode in self.modes if re.fullmatch("G5[4-9]", mode)), FIRST_SYSTEM)

    def offset_in(self, system: str) -> Position:
        """Where the work zero lies in machine coordinates, with this coordinate system."""
        return self.offsets.get(system, Position()) + self.offsets.get(SHIFT, Position()) + Position(z=self.tool_length)

    @property
    def offset(self) -> Position:
        return self.reported_offset or self.offset_in(self.system)

    @property
    def machine_position(self) -> Position | None:
        if self._work_position:
            return self._work_position + self.offset
        return self._machine_position

    @property
    def work_position(self) -> Position | None:
        if self._machine_position:
            return self._machine_position - self.offset
        return self._work_position

    def _heed_report(self, fields: dict[str, str]) -> None:
        """GRBL 1.1 gives either position, as $10 says, and 0.9 gives both."""
        self._machine_position = None
        self._work_position = None
        if "MPos" in fields:
            self._machine_position = self._position(fields["MPos"])
        elif "WPos" in fields:
            self._work_position = self._position(fields["WPos"])
        if "WCO" in fields:
            self.reported_offset = self._position(fields["WCO"])
        if "Bf" in fields:
            free_blocks, *_ = fields["Bf"].split(",")
            self._heed_depth(int(float(free_blocks)))

    def _heed_depth(self, blocks: int) -> None:
        self.planner_depth = max(self.planner_depth or 0, blocks)

    def _heed_offset(self, name: str, numbers: str) -> None:
        offset = self._position(numbers)
        if name != "TLO":
            self.offsets[name] = offset
        elif "," in numbers:  # grblHAL gives it for every axis.
            self.tool_length = offset.z
        else:
            self.tool_length = offset.x

    def _position(self, numbers: str) -> Position:
        unit = MM_PER_INCH if self.is_on(Setting.REPORT_INCHES) else 1.0
        return Position(*(float(number) * unit for number in numbers.split(",")[: len(AXES)]))
