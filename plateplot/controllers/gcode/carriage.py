"""Where a G-code machine's tool is and whether it marks, from one move to the next."""

from plateplot.controllers.gcode.contact import Contact
from plateplot.controllers.gcode.words import RAPID_MOVE, SPINDLE_CLOCKWISE, SPINDLE_OFF, figure
from plateplot.controllers.program import RAPID
from plateplot.controllers.reading import Reading
from plateplot.specs.profile import Machine

HEIGHT_ROUNDING = 1e-6


class Carriage:
    """Notes each move, and what is unsafe in it. Lengths are mm from the file's first zero."""

    def __init__(self, machine: Machine, reading: Reading) -> None:
        self._machine = machine
        self._reading = reading
        self.contact = Contact.of(machine)
        self.x = 0.0
        self.y = 0.0
        self.z = 0.0
        self.tool = 1
        self.spindle = SPINDLE_OFF
        """The M word in force; it serves a laser too."""
        self.strength = 0.0
        """The S word in force."""
        self._lowered = False
        self._height_is_known = machine.tool == "laser"

    @property
    def is_powered(self) -> bool:
        """Whether the spindle turns, or the beam would fire."""
        return self.spindle != SPINDLE_OFF and self.strength > 0

    @property
    def output(self) -> list[str]:
        """The statements that would set the spindle, or whatever is on its output, as it is now."""
        return [f"M{self.spindle} S{figure(self.strength)}"]

    def heed(self, line: str) -> None:
        """Sees each line that is no plain move before its words are carried out, for modes of a controller's own."""
        return

    def switch_pen(self, lowered: bool) -> None:
        """For a pen that is not moved by Z."""
        self._reading.halt()
        self._lowered = lowered
        self._height_is_known = True
        self._reading.move(self.x, self.y, self.z, self._machine.motion.feed, lowered, self.tool)

    def switch_spindle(self, word: int) -> None:
        self.spindle = word
        if self._machine.tool == "laser":  # Any such word ends a stroke.
            self._reading.move(self.x, self.y, self.z, RAPID, False, self.tool)

    def go(
        self, motion: int, x: float, y: float, z: float | None, feed: float, center: complex = 0j, sweep: float = 0.0
    ) -> None:
        """`z` is None where the line does not name it."""
        sideways = x != self.x or y != self.y or sweep != 0
        if sideways and not self._height_is_known:
            self._height_is_known = True
            self._reading.warn("the tool moves sideways before it has been lifted, and may drag")
        was_lowered = self._lowered
        if z is None:
            z = self.z
        elif self.contact.surface is not None:
            self._lowered = (z - self.contact.surface) * self.contact.upward <= 0
            self._height_is_known = True

        if self._machine.tool == "laser":
            marks = motion != RAPID_MOVE and self.is_powered
        else:
            marks = self._lowered or (was_lowered and sideways)
        if motion == RAPID_MOVE:
            self._judge_rapid(marks, sideways, z)
        elif marks and self._machine.tool == "rotary":
            self._judge_spindle()

        self._reading.move(x, y, z, feed, marks, self.tool, center, sweep)
        self.x = x
        self.y = y
        self.z = z

    def _judge_rapid(self, marks: bool, sideways: bool, z: float) -> None:
        if marks and sideways:
            self._reading.fault("a rapid with the tool down")
            return
        if not self._machine.has_depth:
            return
        safe_height = self._machine.engraver.safe_height
        if marks and z < self.z:
            self._reading.fault("a rapid down into the stock")
        elif sideways and self._reading.has_moved and min(self.z, z) < safe_height - HEIGHT_ROUNDING:
            self._reading.warn(f"a sideways rapid below the safe height of {safe_height:g} mm")

    def _judge_spindle(self) -> None:
        if self.is_powered:
            return
        self._reading.fault("the tool is in the stock with the spindle stopped")
        # Go on as if it turned, so that the fault is named once and not on every line.
        self.spindle = SPINDLE_CLOCKWISE
        self.strength = self._machine.engraver.spindle_speed
