"""What the models of controllers share, and that of a plotter. `ports` connects them to the sender."""

import random
import re
from collections import deque
from typing import NamedTuple

import numpy as np

from tests.support.reading import arc_points


class Motion(NamedTuple):
    """Of the tool, as it truly was."""

    way: np.ndarray
    """Rows of X, Y and Z."""
    rapid: bool
    power: float
    """Of the spindle's output, from 0 to 1."""

    @property
    def points(self):
        return self.way[:, 0] + 1j * self.way[:, 1]

    @property
    def sideways(self):
        return bool(np.any(np.abs(self.points - self.points[0]) > 1e-9))


def way_of(start, end, motion, to_center):
    """The rows of a G0, G1, G2 or G3."""
    if motion < 2:
        return np.array([start, end])
    first = complex(*start[:2])
    points = np.array([first, *arc_points(first, complex(*end[:2]), first + to_center, anticlockwise=motion == 3)])
    return np.column_stack([points.real, points.imag, np.linspace(start[2], end[2], len(points))])


class Controller:
    """It takes bytes, and does a little at each call of `work`.

    `trouble` maps a count of lines received to something that then happens.
    """

    def __init__(self, trouble=None, seed=0, *, restarts_on_opening=True):
        self.restarts_on_opening = restarts_on_opening
        self.trouble = dict(trouble or {})
        self.chance = random.Random(seed)
        self.received = []
        self.done = []
        self.motions = []
        self.planner = deque()
        self.buffer = b""
        self.output = b""
        self.overflowed = False
        self.plugged_in = True
        self.silent = False
        self.holds_line_off = False

    def say(self, *lines):
        if not self.silent:
            self.output += "".join(f"{line}\r\n" for line in lines).encode()

    def forget(self):
        """All that it has been sent, has done and has said."""
        self.received = []
        self.done = []
        self.motions = []
        self.output = b""

    def unplug(self):
        self.plugged_in = False

    def fall_silent(self):
        self.silent = True

    def boot(self):
        pass


class Plotter(Controller):
    """A buffer of 1024 bytes that drains slowly, with XON and XOFF."""

    stops = 0

    def take(self, data):
        self.buffer += data
        self.overflowed |= len(self.buffer) > 1024
        if len(self.buffer) > 1024 - 81 and not self.holds_line_off:
            self.holds_line_off = True
            self.stops += 1
        if b"\x1b.K" in self.buffer:
            self.buffer = self.buffer.partition(b"\x1b.K")[2]
        self.buffer = re.sub(rb"\x1b\.[IN][\d;]*:", b"", self.buffer)

    def work(self):
        if self.holds_line_off or self.chance.random() < 0.05:
            self._carry_out_one()
        if len(self.buffer) < 512:
            self.holds_line_off = False

    def drain(self):
        while b";" in self.buffer:
            self._carry_out_one()

    def _carry_out_one(self):
        if b";" in self.buffer and not self.buffer.startswith(b"\x1b"):
            instruction, _, self.buffer = self.buffer.partition(b";")
            self.done.append(instruction.decode())
