"""Knows the lines of a file that have come from the machine's profile."""

import re

from plateplot.specs.profile import Machine

_ADDED_FEED = re.compile(r" F[\d.]+$")


class OwnLines:
    def __init__(self, machine: Machine) -> None:
        gcode = machine.gcode
        self._start_lines = list(gcode.start)
        repeated = [re.escape(line) for line in (*gcode.up, *gcode.down, *gcode.select)]
        self._repeated = re.compile("|".join(repeated).replace(re.escape("{tool}"), r"\d+"))

    def claim(self, line: str) -> bool:
        """Whether the line is the profile's. Each start line can be claimed once, since a job runs it once."""
        if line in self._start_lines:
            self._start_lines.remove(line)
            return True
        return bool(self._repeated.fullmatch(line) or self._repeated.fullmatch(_ADDED_FEED.sub("", line)))
