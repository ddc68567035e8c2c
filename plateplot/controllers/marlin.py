"""Marlin, the firmware of many 3D printers.

Its laser (LASER_FEATURE, in 2.1) has three modes. In the standard one, M3 and M4 fire the beam at once, and moves leave
it as it is. `M3 I` opens the continuous inline mode, in which a move carries its own S, and a G0 sets the power to 0.
`M4 I` opens the dynamic one, in which the power comes from the feed. `M5 I` returns to the standard mode. We write the
continuous mode: firmware that lacks it takes `M3 I S0` for a beam with no power, and burns nothing.
"""

import re

from plateplot.controllers.facts import Fact
from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.printer import Printer, PrinterRules, PrinterWriter
from plateplot.controllers.gcode.printer_feeder import PrinterFeeder
from plateplot.controllers.gcode.words import RAPID_MOVE, SPINDLE_CLOCKWISE, SPINDLE_OFF, figure, without_comments
from plateplot.controllers.reading import Reading, Refused
from plateplot.specs.profile import Machine

KEEP_MOTORS_ON = "M84 S0"
"""As shipped, it releases them after 120 s at rest."""

_SWITCH = re.compile(r"(?:N\d+\s*)?M0*([345])(?!\d)(.*)")
_FAN_ON = re.compile(r"(?:N\d+\s*)?M106(?!\d)")


class MarlinWriter(PrinterWriter):
    pause = (KEEP_MOTORS_ON, "M0")
    laser_on = "M3 I S0"
    laser_off = "M5 I"


class MarlinLaserCarriage(Carriage):
    def __init__(self, machine: Machine, reading: Reading) -> None:
        super().__init__(machine, reading)
        self._inline = False
        self._standard_strength = 0.0
        """That of the last M3 or M4. In the standard mode, the S word of a move does not change it."""

    @property
    def output(self) -> list[str]:
        if not self._inline:
            return super().output
        if self.spindle == SPINDLE_OFF:
            return [MarlinWriter.laser_on, f"M{SPINDLE_OFF}"]
        return [f"M{SPINDLE_CLOCKWISE} I S{figure(self.strength)}"]

    def heed(self, line: str) -> None:
        code = without_comments(line)
        if _FAN_ON.match(code):
            self._reading.warn("if M106 fires the laser, this check does not see it and a stop does not end it")
        switch = _SWITCH.match(code)
        if not switch:
            return
        word = int(switch[1])
        if "I" in switch[2]:
            self._inline = word != SPINDLE_OFF
            self.strength = 0.0
            if word not in (SPINDLE_CLOCKWISE, SPINDLE_OFF):
                self._reading.fault("under M4 I, Marlin takes the power from the feed and not from S: use M3 I")
        elif not self._inline:
            # Without an S word it fires at a power that is built into the firmware.
            self.strength = self._machine.laser.full_power

    def switch_spindle(self, word: int) -> None:
        """The power is constant under M4 as under M3."""
        if word == SPINDLE_OFF:
            self.strength = 0.0
        self._standard_strength = self.strength
        super().switch_spindle(SPINDLE_OFF if word == SPINDLE_OFF else SPINDLE_CLOCKWISE)

    def go(
        self, motion: float, x: float, y: float, z: float | None, feed: float, center: complex = 0j, sweep: float = 0.0
    ) -> None:
        if not self._inline:
            self.strength = self._standard_strength
        elif motion == RAPID_MOVE:
            self.strength = 0.0
        if motion == RAPID_MOVE and self.is_powered:
            self._reading.fault("a rapid with the beam on: use M3 I, or M5 first", (Fact.SPINDLE, Fact.STRENGTH))
        super().go(motion, x, y, z, feed, center, sweep)


class MarlinRules(PrinterRules):
    name = "Marlin"
    harmless = re.compile(PrinterRules.harmless.pattern + r"|M17(?!\d)|M(18|84)\s*S\d+$")
    """M17 holds the motors, and M18 or M84 with S sets how long they stay held. Klipper's M84 frees them, S or not."""
    laser_carriage = MarlinLaserCarriage

    def command_of(self, line: str) -> str:
        """Without the I of a laser's mode, which has no number and which the carriage has heeded."""
        command = super().command_of(line)
        if command[:1].islower():
            raise Refused("Marlin ignores commands in lower case")
        if _SWITCH.match(command):
            return re.sub(r"I\d*", "", command)
        return command


class MarlinFeeder(PrinterFeeder):
    keeps_motors_on = KEEP_MOTORS_ON
    smallest_counted_move = 10
    """It joins a move of under 6 steps on each axis to the next: MIN_STEPS_PER_SEGMENT."""


class Marlin(Printer):
    writer = MarlinWriter
    feeder = MarlinFeeder
    rules = MarlinRules()
    has_laser_mode = True


CONTROLLER = Marlin
