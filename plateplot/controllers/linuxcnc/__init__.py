"""LinuxCNC, which opens its files itself."""

from plateplot.controllers.gcode.controller import GcodeController
from plateplot.controllers.gcode.writer import Writer
from plateplot.controllers.linuxcnc.rules import LinuxCncRules

BLENDING = 0.005
"""What it may cut from a corner to keep its speed, in mm."""


class LinuxCncWriter(Writer):
    modes = ("G17", "G94", "G40", "G91.1", f"G64 P{BLENDING} Q0")
    """The XY plane, feeds by the minute, no cutter offset, centres from an arc's start, and bounded blending."""


class LinuxCnc(GcodeController):
    suffix = ".ngc"
    writer = LinuxCncWriter
    rules = LinuxCncRules()
    feeder = None
    blending = BLENDING
    line_can_starve = False


CONTROLLER = LinuxCnc
