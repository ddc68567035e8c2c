"""Klipper, which runs a printer from a computer beside it."""

from typing import ClassVar

from plateplot.controllers.feeder import Insist
from plateplot.controllers.gcode.numbered_lines import NotHomed
from plateplot.controllers.gcode.printer import Printer, PrinterRules, PrinterWriter
from plateplot.controllers.gcode.printer_feeder import NOZZLE_COMES_DOWN, PrinterFeeder, position_in
from plateplot.controllers.position import Position


class KlipperWriter(PrinterWriter):
    pause = ("PAUSE",)


class KlipperRules(PrinterRules):
    name = "Klipper"
    g_words: ClassVar[set[float] | None] = {0, 1, 2, 3, 4, 10, 11, 17, 18, 19, 21, 28, 90, 91, 92}
    arc_takes_radius = False


class KlipperFeeder(PrinterFeeder):
    keeps_motors_on = "SET_IDLE_TIMEOUT TIMEOUT=86400"

    def _home_as_usual(self, insist: Insist) -> None:
        """Klipper will not even lift a pen until Z is homed. Homing clears G92, which is then set again."""
        offset = self._told("gcode base")
        try:
            super()._home_as_usual(insist)
        except NotHomed:
            insist(NOZZLE_COMES_DOWN)
            self.carry_out(["G28"])
        unshifted = self._told("gcode")
        if offset and unshifted and offset != self._told("gcode base"):
            self.carry_out([f"G92 {unshifted - offset}"])
        self.lift()

    def _told(self, name: str) -> Position | None:
        """One of the positions that it keeps."""
        replies = self._try("GET_POSITION")
        return next((position_in(reply) for reply in replies if reply.startswith(f"// {name}:")), None)


class Klipper(Printer):
    feeder = KlipperFeeder
    writer = KlipperWriter
    rules = KlipperRules()
    line_can_starve = False


CONTROLLER = Klipper
