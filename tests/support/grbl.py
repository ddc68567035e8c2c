"""A model of GRBL 1.1 that knows where its tool truly is, whatever it believes itself.

True coordinates have the homing switches at 0 and the travel below that, as GRBL's machine coordinates do once homed.
"""

import re
from dataclasses import dataclass

import numpy as np

from tests.support.controllers import Controller, Motion, way_of

SETTINGS = {1: 255, 10: 1, 11: 0.01, 12: 0.002, 13: 0, 20: 0, 22: 0, 23: 0, 27: 1, 30: 1000, 32: 0}
AXIS_SETTINGS = {100: (80, 80, 80), 110: (6000, 6000, 600), 120: (500, 500, 100), 130: (1000, 1000, 100)}
SYSTEMS = range(54, 60)
RECEIVE_BUFFER = 128
HALF_A_SECOND = 350
"""In calls of `work`."""
WAIT_FOR_REST = re.compile(r"G(4|10|92|92\.1|43\.1|49|5[4-9])(?![\d.])|M\d|^\$[^J]")


@dataclass
class Block:
    line: str
    way: np.ndarray | None = None
    """In machine coordinates; None for a line that moves nothing."""
    rapid: bool = False
    power: float = 0.0
    jog: bool = False


def numbers(vector, unit):
    return ",".join(f"{length / unit + 0.0:.{3 if unit == 1 else 4}f}" for length in vector)


class Grbl(Controller):
    """`ok` is said when a line enters the planner. `settings` are by number, and `stored` is the offset of G54."""

    version = "1.1h.20190830:"
    options = "V"
    tells_depth = True
    waits_in_no_dwell = True
    stalls_after = None
    """Stands still after so many lines, as in one very long move, until it is reset."""

    def __init__(self, trouble=None, seed=0, *, settings=None, at=(0, 0, 0), stored=(0, 0, 0), depth=15, **others):
        super().__init__(trouble, seed, **others)
        self.settings = dict(SETTINGS)
        for first, values in AXIS_SETTINGS.items():
            self.settings |= {first + axis: value for axis, value in enumerate(values)}
        self.settings |= settings or {}
        self.depth = depth
        self.true = np.array(at, float)
        self.stored = {system: np.zeros(3) for system in SYSTEMS} | {54: np.array(stored, float)}
        self.lost_bytes = False
        """Whether any were on their way while it wrote to its EEPROM."""
        self.boot()
        self.output = b""

    # What a test may look at, or have happen.

    @property
    def position(self):
        return self.true - self.origin

    @property
    def offset(self):
        return self.stored[self.system] + self.shift + [0, 0, self.tool_length]

    @property
    def true_zero(self):
        return self.origin + self.offset

    @property
    def is_powered(self):
        """At rest. In laser mode the output is on only in a feed move."""
        return self._power(rapid=True) > 0

    def set_up(self, *lines):
        """As by another program, which leaves no trace here."""
        for line in lines:
            self.take(f"{line}\n".encode())
            while self.buffer or self.planner:
                self.work()
        assert b"error" not in self.output, self.output
        self.forget()
        return self

    def boot(self):
        self.origin = self.true.copy()
        self.alarm = bool(self.settings[22])
        self._start()

    def reset(self):
        if self.planner and not self.held:
            self.alarm = True
            self.origin += self.chance.uniform(0.1, 0.5)  # Stopped dead, the motors lose steps.
            self.say("ALARM:3")
        self.done.append("(reset)")
        self._start()

    def hit_switch(self):
        self.origin += self.chance.uniform(0.1, 0.5)
        self._stop_for_good("ALARM:1")

    def pass_soft_limit(self):
        self._hold()
        self._stop_for_good("ALARM:2")

    def refuse(self):
        self.say("error:20")

    # The firmware.

    def _start(self):
        self.buffer = b""
        self.planner.clear()
        self.held = False
        self.critical = False
        self.deaf_for = 0
        self.stalls_after = None
        self.planned = self.position
        self.shift = np.zeros(3)
        self.tool_length = 0.0
        self.system = 54
        self.motion = 0
        self.unit = 1.0
        self.relative = False
        self.feed = 0.0
        self.spindle = 5
        self.strength = 0.0
        self.told_offset = None
        self.say("", "Grbl 1.1h ['$' for help]")

    def _stop_for_good(self, alarm):
        """It then heeds nothing but a reset, and at first not even that."""
        self.alarm = True
        self.critical = True
        self.deaf_for = HALF_A_SECOND
        self.spindle = 5
        self.planner.clear()
        self.say(alarm, "[MSG:Reset to continue]")

    @property
    def state(self):
        if self.alarm:
            return "Alarm"
        if self.held:
            return "Hold:0"
        if self.planner:
            return "Jog" if self.planner[0].jog else "Run"
        return "Idle"

    def take(self, data):
        for character in data.decode("latin-1"):
            if character == "\x18" and not self.deaf_for:
                self.reset()
            elif self.critical:
                pass
            elif character == "?":
                self._report()
            elif character == "!":
                self._hold()
            elif character == "~":
                self.held = False
            else:
                self.buffer += character.encode("latin-1")
                self.overflowed |= len(self.buffer) > RECEIVE_BUFFER

    def _hold(self):
        """It comes to rest somewhere along the move at hand. A jog is cancelled."""
        if self.held or self.alarm:
            return
        block = self.planner[0] if self.planner else Block("")
        if block.way is not None:
            reached = block.way[0] + self.chance.random() * (block.way[1] - block.way[0])
            self._travel(Block(block.line, np.array([block.way[0], reached]), block.rapid, block.power))
            block.way[0] = reached
        if block.jog:
            self.planner.clear()
            self.planned = self.position
        else:
            self.held = True

    @property
    def _report_unit(self):
        return 25.4 if self.settings[13] else 1

    def _report(self):
        unit = self._report_unit
        mask = int(self.settings[10])
        fields = [self.state]
        if mask & 1:
            fields.append(f"MPos:{numbers(self.position, unit)}")
        else:
            fields.append(f"WPos:{numbers(self.position - self.offset, unit)}")
        if mask & 2:
            fields.append(f"Bf:{self.depth - len(self.planner)},{RECEIVE_BUFFER - len(self.buffer)}")
        fields.append("FS:0,0")
        if self.told_offset != numbers(self.offset, unit):
            self.told_offset = numbers(self.offset, unit)
            fields.append(f"WCO:{self.told_offset}")
        self.say(f"<{'|'.join(fields)}>")

    def work(self):
        if self.critical:
            self.deaf_for = max(self.deaf_for - 1, 0)
            return
        line, line_feed, rest = self.buffer.partition(b"\n")
        room = 1 if self._waits_for_rest(line.decode()) else self.depth
        if line_feed and len(self.planner) < room and not self.held:
            self.buffer = rest
            self._answer(line.decode())
        elif self.planner and not self.held and len(self.done) != self.stalls_after:
            block = self.planner.popleft()
            self._travel(block)
            self.done.append(block.line)

    def _waits_for_rest(self, line):
        if line == "G4 P0" and not self.waits_in_no_dwell:
            return False
        return WAIT_FOR_REST.search(line.replace(" ", ""))

    def _travel(self, block):
        if block.way is not None:
            self.motions.append(Motion(block.way + self.origin, block.rapid, block.power))
            self.true = block.way[-1] + self.origin

    def _answer(self, line):
        self.received.append(line)
        if trouble := self.trouble.pop(len(self.received), None):
            trouble(self)
            return
        error = self._system_command(line) if line.startswith("$") else self._code(line)
        if not self.critical:
            self.say(f"error:{error}" if error else "ok")

    def _system_command(self, line):
        """Returns the number of an error, if there is one, as do the next."""
        unit = self._report_unit
        if line == "$$":
            self.say(*(f"${number}={value:g}" for number, value in sorted(self.settings.items())))
        elif line == "$#":
            self.say(*(f"[G{system}:{numbers(offset, unit)}]" for system, offset in self.stored.items()))
            self.say(f"[G92:{numbers(self.shift, unit)}]", f"[TLO:{numbers([self.tool_length], unit)}]")
        elif line == "$G":
            modes = f"G{self.system} G17 G{21 if self.unit == 1 else 20} G{91 if self.relative else 90} G94"
            self.say(f"[GC:G{self.motion} {modes} M{self.spindle} M9 T0 F{self.feed:g} S{self.strength:g}]")
        elif line == "$I":
            buffers = f",{self.depth},{RECEIVE_BUFFER}" if self.tells_depth else ""
            self.say(f"[VER:{self.version}]", f"[OPT:{self.options}{buffers}]")
        elif line == "$/planner_blocks" and "FluidNC" in self.version:
            self.say(f"{line}={self.depth}")
        elif line == "$X":
            self.alarm = False
        elif line == "$H":
            return self._home()
        elif line.startswith("$J="):
            return self._jog(line)
        elif setting := re.fullmatch(r"\$(\d+)=([\d.]+)", line):
            self.settings[int(setting[1])] = float(setting[2])
        else:
            return 3
        return None

    @property
    def _travels(self):
        return np.array([self.settings[130 + axis] for axis in range(3)], float)

    @property
    def _homes_low(self):
        return np.array([int(self.settings[23]) >> axis & 1 for axis in range(3)], bool)

    def _home(self):
        """Z rises first."""
        if not self.settings[22]:
            return 5
        pull_off = self.settings[27]
        home = np.where(self._homes_low, pull_off - self._travels, -pull_off)
        self.motions.append(Motion(np.array([self.true, [*self.true[:2], home[2]], home]), rapid=True, power=0))
        self.true = home
        self.origin = home.copy() if "Z" in self.options else np.zeros(3)
        self.planned = self.position
        self.alarm = False
        return None

    def _is_past_soft_limit(self, way):
        lowest = np.where(self._homes_low & ("Z" in self.options), 0, -self._travels)
        return self.settings[20] and ((way < lowest - 1e-6) | (way > lowest + self._travels + 1e-6)).any()

    def _jog(self, line):
        if self.state not in ("Idle", "Jog"):
            return 8
        assert line.startswith("$J=G21 G91 "), line
        words = dict(re.findall(r"([XYZF])(-?[\d.]+)", line))
        if "F" not in words:
            return 22
        way = np.array([self.planned, self.planned + [float(words.get(axis, 0)) for axis in "XYZ"]])
        if self._is_past_soft_limit(way[1:]):
            return 15
        self.planner.append(Block(line, way, power=self._power(rapid=True), jog=True))
        self.planned = way[-1]
        return None

    def _power(self, rapid):
        """The output, from 0 to 1."""
        if self.spindle == 5 or (self.settings[32] and rapid):
            return 0.0
        return min(self.strength / self.settings[30], 1.0)

    def _code(self, line):
        if self.state in ("Alarm", "Jog"):
            return 9
        words = [(letter, float(number)) for letter, number in re.findall(r"([A-Z])\s*(-?[\d.]+)", line)]
        g_words = {number for letter, number in words if letter == "G"}
        values = dict(words)
        self._set_modes(g_words, values)
        if g_words & {1, 2, 3} and not self.feed:
            return 22
        given = {axis: values[letter] * self.unit for axis, letter in enumerate("XYZ") if letter in values}
        block = Block(line)
        if g_words & {10, 92, 43.1}:
            self._set_offsets(g_words, values, given)
        elif given:
            block = self._move(line, given, values)
            if self._is_past_soft_limit(block.way[1:]):
                self.pass_soft_limit()
                return None
            self.planned = block.way[-1].copy()
        if values.get("M") in (2, 30):
            self.system = 54
            self.spindle = 5
            self.relative = False
        if block.way is None and not self.planner:
            self.done.append(line)
        else:
            self.planner.append(block)
        return None

    def _set_modes(self, g_words, values):
        for number in g_words:
            if number in (0, 1, 2, 3):
                self.motion = int(number)
            elif number in (20, 21):
                self.unit = 25.4 if number == 20 else 1.0
            elif number in (90, 91):
                self.relative = number == 91
            elif number in SYSTEMS:
                self.system = int(number)
            elif number == 92.1:
                self.shift = np.zeros(3)
            elif number == 49:
                self.tool_length = 0.0
        self.feed = values.get("F", self.feed)
        self.strength = values.get("S", self.strength)
        if values.get("M") in (3, 4, 5):
            self.spindle = int(values["M"])

    def _set_offsets(self, g_words, values, given):
        for axis, length in given.items():
            if 43.1 in g_words:
                self.tool_length = length
            elif 92 in g_words:
                self.shift[axis] += self.planned[axis] - self.offset[axis] - length
            else:
                stored = self.stored[53 + int(values["P"]) if values["P"] else self.system]
                others = self.offset[axis] - self.stored[self.system][axis]
                stored[axis] = length if values["L"] == 2 else self.planned[axis] - others - length
                self.lost_bytes |= bool(self.buffer)

    def _move(self, line, given, values):
        target = self.planned.copy()
        for axis, length in given.items():
            target[axis] = length + (self.planned[axis] if self.relative else self.offset[axis])
        to_center = complex(values.get("I", 0), values.get("J", 0)) * self.unit
        rapid = self.motion == 0
        return Block(line, way_of(self.planned, target, self.motion, to_center), rapid, self._power(rapid))
