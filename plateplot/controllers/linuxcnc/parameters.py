"""The parameters of a LinuxCNC program. A value that is not known is not a number, and so is all that comes of it."""

import math

import numpy as np

from plateplot.controllers.reading import Refused

LAST_LOCAL = 30
"""Parameters up to this number start at 0, and every subroutine has its own."""
LAST_OF_THE_USER = 5000
"""Those above are the machine's offsets, position and tool."""
LAST = 5601

Name = int | str
"""A number, or a name in capitals without its brackets and spaces."""


def is_global(name: Name) -> bool:
    """Such a parameter outlasts a program, so it is unknown until the file sets it."""
    return name.startswith("_") if isinstance(name, str) else name > LAST_LOCAL


def is_the_machines(name: Name) -> bool:
    return isinstance(name, int) and name > LAST_OF_THE_USER


def spelt(name: Name) -> str:
    return f"#<{name.lower()}>" if isinstance(name, str) else f"#{name}"


class Parameters:
    def __init__(self) -> None:
        self._local: dict[Name, float] = {}
        self._global: dict[Name, float] = {}
        self._knows_the_unset = True
        """Whether a local parameter that was not seen to be set cannot have been."""

    def value(self, name: Name) -> float:
        if is_global(name):
            return self._global.get(name, math.nan)
        if name in self._local:
            return self._local[name]
        if not self._knows_the_unset:
            return math.nan
        if isinstance(name, str):
            raise Refused(f"{spelt(name)} has not been set")
        return 0.0

    def exists(self, name: Name) -> float:
        """As EXISTS gives it."""
        try:
            return math.nan if math.isnan(self.value(name)) else 1.0
        except Refused:
            return 0.0

    def set(self, name: Name, value: float) -> None:
        if not is_the_machines(name):
            (self._global if is_global(name) else self._local)[name] = value

    def forget_global(self) -> None:
        self._global.clear()

    def forget_all(self) -> None:
        self._global.clear()
        self._local.clear()
        self._knows_the_unset = False

    def assignments(self) -> list[str]:
        """The statements that would set again, to the last bit, those that are known."""
        known = [(name, value) for name, value in (self._local | self._global).items() if not math.isnan(value)]
        return [f"{spelt(name)}={np.format_float_positional(value, trim='-')}" for name, value in known]
