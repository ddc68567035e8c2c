"""Marlin, the firmware of many 3D printers."""

import re

from plateplot.controllers.gcode.printer import Printer, PrinterRules
from plateplot.controllers.reading import Refused


class MarlinRules(PrinterRules):
    name = "Marlin"
    harmless = re.compile(PrinterRules.harmless.pattern + r"|M17(?!\d)|M(18|84)\s*S\d+$")
    """M17 holds the motors, and M18 or M84 with S sets how long they stay held. Klipper's M84 frees them, S or not."""

    def command_of(self, line: str) -> str:
        command = super().command_of(line)
        if command[:1].islower():
            raise Refused("Marlin ignores commands in lower case")
        return command


class Marlin(Printer):
    rules = MarlinRules()


CONTROLLER = Marlin
