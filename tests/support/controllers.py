"""Models of controllers on a pseudo-terminal, written from the protocols' documentation."""

import os
import random
import re
import select
import threading
import time
import tty
from collections import deque
from functools import reduce
from operator import xor


class Controller(threading.Thread):
    """`trouble` maps a count of lines received to something that then happens."""

    def __init__(self, trouble=None, pace=0.0, seed=0):
        super().__init__(daemon=True)
        self.master, self.slave = os.openpty()
        tty.setraw(self.slave)
        self.port, self.trouble, self.pace, self.chance = (
            os.ttyname(self.slave),
            dict(trouble or {}),
            pace,
            random.Random(seed),
        )
        self.received, self.done, self.planner = [], [], deque()
        self.buffer, self.overflowed, self.running, self.silent = b"", False, True, False

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.running = False
        self.join()
        for descriptor in filter(None, (self.master, self.slave)):
            os.close(descriptor)

    def say(self, line):
        if self.master and not self.silent:
            os.write(self.master, line.encode() + b"\r\n")

    def unplug(self):
        os.close(self.master)
        self.master, self.running = None, False

    def fall_silent(self):
        self.silent = True

    def run(self):
        greeting = time.monotonic() + 0.15
        while self.running:
            if greeting and time.monotonic() > greeting:
                greeting = self.boot()
            if select.select([self.master], [], [], 0 if self.buffer or self.planner else 0.002)[0]:
                self.take(os.read(self.master, 4096))
            time.sleep(self.pace * self.chance.random())
            self.work()

    def boot(self):
        pass


class Grbl(Controller):
    """A receive buffer of 128 bytes and a planner of 15 moves. `ok` is said when a line enters the planner."""

    held = alarm = False
    laser_mode = 1

    def boot(self):
        self.say("\r\nGrbl 1.1h ['$' for help]")

    def reset(self):
        self.alarm |= bool(self.planner) and not self.held
        self.buffer, self.held = b"", False
        self.planner.clear()
        self.done.append("(reset)")
        self.boot()

    def raise_alarm(self):
        self.alarm = True
        self.planner.clear()
        self.say("ALARM:1")

    def refuse(self):
        return "error:20"

    def take(self, data):
        for byte in (data[at : at + 1] for at in range(len(data))):
            if byte == b"?":
                state = "Alarm" if self.alarm else "Hold:0" if self.held else "Run" if self.planner else "Idle"
                self.say(f"<{state}|MPos:0.000,0.000,0.000|FS:0,0>")
            elif byte in b"!~":
                self.held = byte == b"!"
            elif byte == b"\x18":
                self.reset()
            else:
                self.buffer += byte
                self.overflowed |= len(self.buffer) > 128

    def work(self):
        line, whole, rest = self.buffer.partition(b"\n")
        waits = not re.match(rb"G[0-3] |F|G21|G90", line)
        if whole and len(self.planner) < 15 and not (waits and self.planner):
            self.buffer, line = rest, line.decode()
            self.received.append(line)
            if trouble := self.trouble.pop(len(self.received), None):
                return self.say(trouble(self) or "")
            if line == "$$":
                self.say(f"$30=1000\r\n$32={self.laser_mode}")
            self.alarm &= line != "$H"
            self.planner += [line] * (not self.alarm and line[0] != "$")
            self.say("error:9" if self.alarm else "ok")
        elif self.planner and not self.held:
            self.done.append(self.planner.popleft())


class Marlin(Controller):
    """Checks line numbers and checksums, and garbles a line now and then."""

    expected, resends = 0, 0

    def boot(self):
        self.say("start\r\necho:Marlin 2.1")

    def halt(self):
        self.say("Error:Printer halted. kill() called!")
        self.fall_silent()

    def take(self, data):
        self.buffer += data
        self.overflowed |= self.buffer.count(b"\n") > 1

    def work(self):
        line, whole, self.buffer = self.buffer.partition(b"\n") if b"\n" in self.buffer else (b"", b"", self.buffer)
        if not whole:
            return
        body, _, checksum = line.partition(b"*")
        number, command = re.fullmatch(r"N(\d+) (.*)", body.decode()).groups()
        if (
            reduce(xor, body) != int(checksum)
            or self.chance.random() < 0.03
            or (int(number) != self.expected and "M110" not in command)
        ):
            self.resends += 1
            return self.say(f"Error:checksum mismatch, Last Line: {self.expected - 1}\r\nResend: {self.expected}\r\nok")
        self.expected = int(number) + 1
        self.received.append(command)
        self.trouble.pop(len(self.received), lambda _: None)(self)
        self.planner.append(command)
        while len(self.planner) > (0 if command == "M400" else 15) and not self.silent:
            self.done.append(self.planner.popleft())
        self.say("echo:busy: processing\r\nok" if self.chance.random() < 0.1 else "ok")


class Plotter(Controller):
    """A buffer of 1024 bytes that drains slowly, with XON and XOFF."""

    stopped, stops = False, 0

    def take(self, data):
        self.buffer += data
        self.overflowed |= len(self.buffer) > 1024
        if len(self.buffer) > 1024 - 81 and not self.stopped:
            self.stopped, self.stops = True, self.stops + 1
            os.write(self.master, b"\x13")
        if b"\x1b.K" in self.buffer:
            self.buffer = self.buffer.partition(b"\x1b.K")[2]

    def work(self):
        self.buffer = re.sub(rb"\x1b\.[IN][\d;]*:", b"", self.buffer)
        if (
            b";" in self.buffer
            and b"\x1b" not in self.buffer
            and (self.stopped or self.chance.random() < 0.05 or self.draining)
        ):
            instruction, _, self.buffer = self.buffer.partition(b";")
            self.done.append(instruction.decode())
            self.trouble.pop(len(self.done), lambda _: None)(self)
        if self.stopped and len(self.buffer) < 512:
            self.stopped = False
            os.write(self.master, b"\x11")

    draining = False

    def drain(self):
        self.draining = True
        time.sleep(0.1)
        while b";" in self.buffer:
            time.sleep(0.01)
