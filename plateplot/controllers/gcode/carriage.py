"""Where a G-code machine's tool is and whether it marks, from one move to the next."""

from plateplot.controllers.facts import Fact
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
        self.is_height_followed = False
        """Whether Z is where a move has left it. It is not at the start, nor after a pause in which one may jog."""
        self._lowered = False
        self._is_laser = machine.tool == "laser"
        self._is_rotary = machine.tool == "rotary"
        self._has_depth = machine.has_depth
        self._height_is_known = self._is_laser
        self._of_contact = (Fact.PEN if self.contact.surface is None else Fact.Z,)
        """What tells whether the tool is on the work."""

    @property
    def place(self) -> dict[str, float]:
        return {"X": self.x, "Y": self.y, "Z": self.z}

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
        self._reading.learn(Fact.PEN)
        self._lowered = lowered
        self._height_is_known = True
        self._reading.move(self.x, self.y, self.z, self._machine.motion.feed, lowered, self.tool)

    def take_for_lifted(self) -> None:
        """Z has gone home, or to some such place, which as a rule is its highest."""
        if self.contact.surface is not None:
            self._lowered = False
            self._height_is_known = True

    def declare(self, place: dict[str, float]) -> None:
        """The file says where the tool stands, which was not known."""
        if place == self.place:
            return
        if place["Z"] != self.z and self.contact.surface is not None:
            self._lowered = self._is_on_the_work(place["Z"])
            self._height_is_known = True
        self.x, self.y, self.z = place["X"], place["Y"], place["Z"]
        self._reading.move(self.x, self.y, self.z, RAPID, False, self.tool)

    def judge_leaving_sideways(self) -> None:
        """For a rapid in X or Y to a place that only the machine knows."""
        if self._lowered:
            self._reading.fault("a rapid with the tool down", self._of_contact)

    def _is_on_the_work(self, z: float) -> bool:
        return self.contact.surface is not None and (z - self.contact.surface) * self.contact.upward <= 0

    def rapid_in_hole(self, z: float) -> None:
        """Between two pecks. The hole is one stroke, and a rapid back into it cuts nothing."""
        self._reading.move(self.x, self.y, z, RAPID, self._lowered, self.tool)
        self.z = z

    def switch_spindle(self, word: int) -> None:
        self._reading.learn(Fact.SPINDLE)
        self.spindle = word
        if self._is_laser:  # Any such word ends a stroke.
            self._reading.move(self.x, self.y, self.z, RAPID, False, self.tool)

    def go(
        self, motion: float, x: float, y: float, z: float | None, feed: float, center: complex = 0j, sweep: float = 0.0
    ) -> None:
        """`z` is None where the line does not name it."""
        sideways = x != self.x or y != self.y or sweep != 0
        if sideways and not self._height_is_known:
            self._height_is_known = True
            if self._reading.knows(*self._of_contact):
                self._reading.warn("the tool moves sideways before it has been lifted, and may drag")
        was_lowered = self._lowered
        if z is None:
            z = self.z
        elif self.contact.surface is not None:
            self._lowered = self._is_on_the_work(z)
            self._height_is_known = True
            self.is_height_followed = True

        if self._is_laser:
            marks = motion != RAPID_MOVE and self.is_powered
        else:
            marks = self._lowered or (was_lowered and sideways)
        if motion == RAPID_MOVE:
            self._judge_rapid(marks, sideways, z)
        elif marks and self._is_rotary:
            self._judge_spindle()

        self._reading.move(x, y, z, feed, marks, self.tool, center, sweep)
        self.x = x
        self.y = y
        self.z = z

    def _judge_rapid(self, marks: bool, sideways: bool, z: float) -> None:
        if marks and sideways:
            self._reading.fault("a rapid with the tool down", (*self._of_contact, Fact.MOTION))
            return
        if not self._has_depth:
            return
        safe_height = self._machine.engraver.safe_height
        if marks and z < self.z:
            self._reading.fault("a rapid down into the stock", (Fact.Z, Fact.MOTION))
            return
        is_low = sideways and min(self.z, z) < safe_height - HEIGHT_ROUNDING
        if is_low and self._reading.has_moved and self._reading.knows(Fact.Z):
            self._reading.warn(f"a sideways rapid below the safe height of {safe_height:g} mm")

    def _judge_spindle(self) -> None:
        if self.is_powered:
            return
        reading = self._reading
        is_switched_off = self.spindle == SPINDLE_OFF and reading.knows(Fact.SPINDLE)
        has_no_speed = not self.strength and reading.knows(Fact.STRENGTH)
        grounds = (Fact.Z,) if is_switched_off or has_no_speed else (Fact.Z, Fact.SPINDLE, Fact.STRENGTH)
        cause = "" if self.spindle == SPINDLE_OFF else ", for want of an S word"
        reading.fault(f"the tool is in the stock with the spindle stopped{cause}", grounds)
        if not reading.knows(*grounds):
            return
        # Go on as if it turned, so that the fault is named once and not on every line.
        self.spindle = SPINDLE_CLOCKWISE
        self.strength = self._machine.engraver.spindle_speed
