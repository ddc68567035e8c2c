"""Moving the tool a step at a time by keys."""

from plateplot.controllers.feeder import JoggingFeeder
from plateplot.controllers.position import Position

# The names of keys that are no characters.
LEFT = "left"
RIGHT = "right"
UP = "up"
DOWN = "down"
PAGE_UP = "page-up"
PAGE_DOWN = "page-down"

STEPS = {"1": 0.02, "2": 0.1, "3": 1.0, "4": 10.0, "5": 50.0}
"""In mm, by their keys."""
FIRST_STEP = 1.0
LONGEST_DESCENT = 1.0
"""In mm. Whatever the step, one key takes the tool no further toward the work."""
LONGEST_ASCENT = 5.0
"""In mm, as Z has little travel."""
NUDGING_KEYS = f"""\
  arrows      move X and Y
  u d         move up, and down by at most {LONGEST_DESCENT:g} mm (Page Up and Page Down too)
  1 to 5      step by {", ".join(f"{step:g}" for step in STEPS.values())} mm"""

_SIDEWAYS = {LEFT: (-1, 0), RIGHT: (1, 0), UP: (0, 1), DOWN: (0, -1)}


class Nudger:
    def __init__(self, feeder: JoggingFeeder) -> None:
        self._feeder = feeder
        self._step = FIRST_STEP

    def heed(self, key: str) -> bool:
        """Returns whether the key is one of its own."""
        upward = -1 if self._feeder.lifting.rise < 0 else 1
        if key in STEPS:
            self._step = STEPS[key]
        elif key in _SIDEWAYS:
            x, y = _SIDEWAYS[key]
            self._feeder.move_by(Position(x * self._step, y * self._step))
        elif key in ("u", PAGE_UP):
            self._feeder.move_by(Position(z=upward * min(self._step, LONGEST_ASCENT)))
        elif key in ("d", PAGE_DOWN):
            self._feeder.move_by(Position(z=-upward * min(self._step, LONGEST_DESCENT)))
        else:
            return False
        return True

    def status(self) -> str:
        return f"{self._feeder.position() or 'position not told'}, step {self._step:g} mm"
