"""Two ways to reach a model of a controller: in simulated time, which no load can upset, and on a real terminal."""

import os
import select
import threading
import tty
from contextlib import contextmanager
from unittest.mock import patch

import serial

TICK = 0.001
BOOT_TICK = 150


class SimulatedPort:
    """Stands in for both the serial port and the clock. Time passes only while the sender waits."""

    out_waiting = 0

    def __init__(self, controller):
        self.controller = controller
        self.ticks = 0

    def open(self, port, baud, *, timeout, xonxoff, **_):
        self.timeout = timeout
        self.heeds_xoff = xonxoff
        self.controller.output = b""
        return self

    def monotonic(self):
        return self.ticks * TICK

    def sleep(self, seconds):
        for _ in range(round(seconds / TICK)):
            self._tick()

    @property
    def in_waiting(self):
        self._require_cable()
        return len(self.controller.output)

    def read(self, size):
        deadline = self.monotonic() + self.timeout
        while not self.in_waiting and self.monotonic() < deadline:
            self._tick()
        data = self.controller.output[:size]
        self.controller.output = self.controller.output[size:]
        return data

    def write(self, data):
        self._require_cable()
        if self.heeds_xoff and self.controller.holds_line_off:
            return 0
        self.controller.take(data)
        return len(data)

    def reset_output_buffer(self):
        pass

    def close(self):
        pass

    def _require_cable(self):
        if not self.controller.plugged_in:
            raise serial.SerialException("the device is gone")

    def _tick(self):
        self.ticks += 1
        if self.ticks == BOOT_TICK and self.controller.restarts_on_opening:
            self.controller.boot()
        if self.controller.chance.random() < 0.7:
            self.controller.work()


@contextmanager
def simulated(controller):
    """Whatever port the sender opens leads to this controller."""
    port = SimulatedPort(controller)
    with patch("serial.Serial", port.open), patch("plateplot.controllers.link.time", port):
        yield


@contextmanager
def on_a_terminal(controller, after_work=lambda: None):
    """Gives the name of a pseudo-terminal with the controller, already started, at its other end."""
    master, slave = os.openpty()
    tty.setraw(slave)
    finished = threading.Event()

    def serve():
        while not finished.is_set():
            readable, _, _ = select.select([master], [], [], TICK)
            if readable:
                controller.take(os.read(master, 4096))
            controller.work()
            os.write(master, controller.output)
            controller.output = b""
            after_work()

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    try:
        yield os.ttyname(slave)
    finally:
        finished.set()
        thread.join()
        os.close(master)
        os.close(slave)
