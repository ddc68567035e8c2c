"""Models of Marlin and Klipper that know where their tool truly is. Their switches are at true 0."""

import re
from functools import reduce
from operator import xor

import numpy as np

from tests.support.controllers import Controller, Motion, way_of

PLANNER_DEPTH = 15
SHARE_GARBLED = 0.03


class Marlin(Controller):
    """Checks line numbers and checksums, and garbles a line now and then."""

    unknown = frozenset({"GET_POSITION", "SET_IDLE_TIMEOUT"})
    unknown_answer = 'echo:Unknown command: "{}"'
    idle_seconds = 120
    least_move = 6 / 80
    """In mm, on any one axis. A shorter one is joined to the next, and takes no place in the planner."""
    resends = 0

    def __init__(self, trouble=None, seed=0, *, at=(0, 0, 0), **others):
        super().__init__(trouble, seed, **others)
        self.true = np.array(at, float)
        self.boot()
        self.output = b""

    def boot(self):
        self.expected = 0
        self.buffer = b""
        self.planner.clear()
        self.planned = self.true.copy()
        self.zero = self.true.copy()
        """Truly, as is `planned`."""
        self.relative = False
        self.releases_after = self.idle_seconds
        self.say("start", "echo:Marlin 2.1")

    def halt(self):
        self.say("Error:Printer halted. kill() called!")
        self.fall_silent()

    def stand(self, seconds):
        """Once the motors are released, a hand at the pen moves the carriage."""
        if self.releases_after and seconds > self.releases_after:
            for place in (self.true, self.planned, self.zero):
                place[0] += 3

    def take(self, data):
        self.buffer += data
        self.overflowed |= self.buffer.count(b"\n") > 1

    def work(self):
        if b"\n" not in self.buffer:
            return
        line, _, self.buffer = self.buffer.partition(b"\n")
        body, _, checksum = line.partition(b"*")
        number, command = re.fullmatch(r"N(\d+) (.*)", body.decode()).groups()
        garbled = reduce(xor, body) != int(checksum) or self.chance.random() < SHARE_GARBLED
        out_of_turn = int(number) != self.expected and "M110" not in command
        if garbled or out_of_turn:
            self.resends += 1
            self.say(f"Error:checksum mismatch, Last Line: {self.expected - 1}", f"Resend: {self.expected}", "ok")
            return
        self.expected = int(number) + 1
        self.received.append(command)
        if trouble := self.trouble.pop(len(self.received), None):
            trouble(self)
            if self.expected == 0:
                return
        self._carry_out(command)
        if self.chance.random() < 0.1:
            self.say("echo:busy: processing")
        self.say("ok")

    def _carry_out(self, command):
        name, _, rest = command.partition(" ")
        if name in self.unknown:
            self.say(self.unknown_answer.format(name))
            return
        values = {letter: float(number) for letter, number in re.findall(r"\b([A-Z])(-?[\d.]+)", rest)}
        given = {axis: values[letter] for axis, letter in enumerate("XYZ") if letter in values}
        motion = None
        if name in ("G0", "G1", "G2", "G3") and given:
            motion = self._plan(int(name[1]), given, values)
        elif name == "G28":
            self._run_until(0)
            self._home([axis for axis, letter in enumerate("XYZ") if letter in rest] or [0, 1, 2])
        elif name in ("G90", "G91"):
            self.relative = name == "G91"
        elif name == "G92":
            for axis, length in given.items():
                self.zero[axis] = self.planned[axis] - length
        elif name == "M114":
            self.say(self._words(self.planned - self.zero) + " E:0.00 Count X:0 Y:0 Z:0")
        else:
            self._other(name, rest, values)
        self.planner.append((command, motion))
        self._run_until(0 if name == "M400" else PLANNER_DEPTH)

    def _other(self, name, rest, values):
        if name == "M84":
            self.releases_after = values["S"]

    def _words(self, position):
        return " ".join(f"{letter}:{length:.3f}" for letter, length in zip("XYZ", position))

    def _plan(self, kind, given, values):
        target = self.planned.copy()
        for axis, length in given.items():
            target[axis] = length + (self.planned[axis] if self.relative else self.zero[axis])
        if not self._may_go_to(target):
            return None
        way = way_of(self.planned, target, kind, complex(values.get("I", 0), values.get("J", 0)))
        self.planned = target
        return Motion(way, rapid=kind == 0, power=0)

    def _may_go_to(self, target):
        return True

    def _home(self, axes):
        """One axis after another. It clears their offsets."""
        for axis in axes:
            before = self.true.copy()
            for place in (self.true, self.planned, self.zero):
                place[axis] = 0
            self.motions.append(Motion(np.array([before, self.true]), rapid=True, power=0))

    @property
    def _places_taken(self):
        spans = [np.abs(motion.way[-1] - motion.way[0]).max() for _, motion in self.planner if motion]
        return sum(span >= self.least_move for span in spans)

    def _run_until(self, left):
        while self.planner and not self.silent and (not left or self._places_taken > left):
            command, motion = self.planner.popleft()
            self.done.append(command)
            if motion:
                self.motions.append(motion)
                self.true = motion.way[-1].copy()


class OldMarlin(Marlin):
    unknown = Marlin.unknown | {"G21"}


class Klipper(Marlin):
    """It runs on while its port is closed, and moves only homed axes."""

    unknown = frozenset()
    idle_seconds = 600

    def __init__(self, trouble=None, seed=0, *, homed=True, **others):
        super().__init__(trouble, seed, restarts_on_opening=False, **others)
        self.homed = {0, 1, 2} if homed else set()
        if homed:
            self.zero = np.zeros(3)
        self.origin = self.zero.copy()

    def _may_go_to(self, target):
        if set(np.flatnonzero(target != self.planned)) <= self.homed:
            return True
        self.say("!! Must home axis first: 0.000 0.000 2.000 [0.000]")
        return False

    def _home(self, axes):
        super()._home(axes)
        self.homed |= set(axes)
        self.origin[axes] = 0

    def _other(self, name, rest, values):
        if name == "M84":  # With S too.
            self.homed = set()
        elif name == "SET_IDLE_TIMEOUT":
            self.releases_after = float(rest.partition("=")[2])
        elif name == "GET_POSITION":
            self.say(f"// gcode: {self._words(self.planned - self.origin)}")
            self.say(f"// gcode base: {self._words(self.zero - self.origin)}")
            self.say(f"// gcode homing: {self._words(np.zeros(3))}")
