"""Writes G-code: absolute, in millimetres, with the tool lifted before any sideways rapid."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.paths import Paths
from plateplot.planner.budget import BLENDING
from plateplot.planner.tabs import with_tabs
from plateplot.planner.toolpath import Batch, Toolpath
from plateplot.specs.profile import Machine

SHORTEST_ARC = 0.004
"""GRBL draws a full circle for an arc whose ends all but meet."""
FLATTEST_ARC = 0.0002
CLEARANCE = 0.3
"""An engraver comes down to this height at speed."""


def figure(value: float) -> str:
    return f"{value + 0.0:.3f}".rstrip("0").rstrip(".")


def comment(machine: Machine, text: str) -> str:
    """Only harmless ASCII, after a word of our own: GRBL acts on ! ? ~ even here, and LinuxCNC on (MSG, ...)."""
    letters = unicodedata.normalize("NFKD", text.replace("°", " deg").replace("ß", "ss"))
    plain = re.sub(r"[^A-Za-z0-9.,:+/=_-]+", " ", "".join(c for c in letters if not unicodedata.combining(c)))
    body = f"plateplot: {plain.strip()[:56].strip()}"
    return f"; {body}" if machine.gcode.dialect in ("marlin", "klipper") else f"({body})"


def preamble(machine: Machine) -> list[str]:
    modes = {
        "grbl": ["G21", "G90", "G17", "G94"],
        "linuxcnc": ["G21", "G90", "G17", "G94", "G40", "G91.1", f"G64 P{BLENDING} Q0"],
    }
    return [*modes.get(machine.gcode.dialect, ["G21", "G90"]), *machine.gcode.start]


def lift(machine: Machine) -> list[str]:
    """Leaves the tool harmless, from any state."""
    if machine.has_depth:
        return [f"G0 Z{figure(machine.engraver.safe_height)}"]
    return ["M5"] if machine.tool == "laser" else list(machine.gcode.up)


def spindle_start(machine: Machine, speed: float) -> list[str]:
    scale = 1000 if machine.gcode.dialect in ("marlin", "klipper") else 1
    return [f"M3 S{figure(speed)}", f"G4 P{figure(machine.engraver.spindle_wait * scale)}"]


def load_prompt(machine: Machine, tool: int) -> str:
    if machine.has_depth:
        return comment(machine, f"load tool {tool} with its tip at Z0 on the stock")
    return comment(machine, f"load pen {tool}")


def tool_change(machine: Machine, tool: int) -> list[str]:
    """For a tool that is lifted and still."""
    if machine.tool_change == "select":
        return [load_prompt(machine, tool), *(line.replace("{tool}", str(tool)) for line in machine.gcode.select)]
    return [load_prompt(machine, tool), "PAUSE" if machine.gcode.dialect == "klipper" else "M0"]


def _words(paths: Paths) -> tuple[list[str], list[str]]:
    """The position at which each path starts, and the move for each edge: empty if it goes nowhere."""
    start, end = np.round(paths.start, 3) + 0.0, np.round(paths.end, 3) + 0.0
    start = np.where(paths.first, start, np.roll(end, 1))
    curved = (np.abs(end - start) >= SHORTEST_ARC) & (arcs.sag(start, end, paths.bulge) >= FLATTEST_ARC)
    # The centre is found anew from the rounded ends, so both radii agree as GRBL demands.
    offset = np.round(arcs.center(start, end, np.where(curved, paths.bulge, 1)) - start, 3) + 0.0
    code = np.where(curved, np.where(paths.bulge > 0, 3, 2), np.where(start == end, 0, 1))
    moves = [
        f"G{g} X{to.real:.3f} Y{to.imag:.3f} I{ij.real:.3f} J{ij.imag:.3f}"
        if g > 1
        else (f"G1 X{to.real:.3f} Y{to.imag:.3f}" if g else "")
        for g, to, ij in zip(code.tolist(), end.tolist(), offset.tolist())
    ]
    return [f"X{at.real:.3f} Y{at.imag:.3f}" for at in start[paths.first].tolist()], moves


def _strokes(paths: Paths) -> list[tuple[str, list[str]]]:
    starts, moves = _words(paths)
    spans = zip(paths.heads.tolist(), paths.tails.tolist())
    return [(start, list(filter(None, moves[low : high + 1]))) for start, (low, high) in zip(starts, spans)]


class _Writer:
    def __init__(self, machine: Machine) -> None:
        self.machine, self.lines = machine, list[str]()
        self.feed: float | None = None

    def fed(self, moves: list[str], feed: float) -> None:
        if moves and feed != self.feed:
            moves, self.feed = [f"{moves[0]} F{figure(feed)}", *moves[1:]], feed
        self.lines += moves

    def own(self, lines: tuple[str, ...] | list[str], feed: float) -> None:
        """Lines from the profile, which may set a feed or need one."""
        for line in lines:
            if re.search(r"F\s*[\d.]", line, re.IGNORECASE):
                self.lines.append(line)
                self.feed = None
            elif re.fullmatch(r"G0?1(?![\d.])[^;(]*", line, re.IGNORECASE):
                self.fed([line], feed)
            else:
                self.lines.append(line)

    def rapid(self, words: str) -> None:
        if self.machine.gcode.dialect in ("marlin", "klipper"):  # Their G0 is a G1.
            self.fed([f"G0 {words}"], self.machine.motion.rapid)
        else:
            self.lines.append(f"G0 {words}")

    def pen(self, batch: Batch) -> None:
        for start, moves in _strokes(batch.paths):
            self.rapid(start)
            self.own(self.machine.gcode.down, batch.settings.feed)
            self.fed(moves, batch.settings.feed)
            self.own(self.machine.gcode.up, batch.settings.feed)

    def laser(self, batch: Batch) -> None:
        power = figure(batch.settings.power / 100 * self.machine.laser.full_power)
        self.lines.append("M4 S0")
        for (start, moves), closed in zip(_strokes(_dots_as_dashes(batch.paths)), batch.paths.closed):
            for number in range(batch.settings.passes if moves else 0):
                if not number or not closed:
                    self.rapid(f"{start} S0")
                self.fed([f"{moves[0]} S{power}", *moves[1:]], batch.settings.feed)
        self.lines.append("M5")

    def engraver(self, batch: Batch) -> None:
        settings, engraver = batch.settings, self.machine.engraver
        levels = [-settings.depth * (number + 1) / settings.passes for number in range(settings.passes)]
        if settings.cuts and self.machine.tool == "rotary":
            tab_top = -max(settings.depth - engraver.tab_height, settings.depth / 4)
            for path in batch.paths.each():
                self._cut(*with_tabs(path, engraver, self.machine.cut.kerf), levels, tab_top, batch)
            return
        backward = _strokes(batch.paths.reversed())[::-1] if len(levels) > 1 else []
        for number, ((start, moves), closed) in enumerate(zip(_strokes(batch.paths), batch.paths.closed)):
            self._approach(start)
            for lap, level in enumerate(levels):
                self.fed([f"G1 Z{figure(level)}"], settings.plunge_feed)
                self.fed(backward[number][1] if lap % 2 and not closed else moves, settings.feed)
            self.lines += lift(self.machine)

    def _approach(self, start: str) -> None:
        self.rapid(start)
        if self.machine.engraver.safe_height > CLEARANCE:
            self.rapid(f"Z{CLEARANCE}")

    def _cut(self, path: Paths, over_tab: np.ndarray, levels: list[float], tab_top: float, batch: Batch) -> None:
        starts, moves = _words(path)
        self._approach(starts[0])
        height = CLEARANCE
        for lap, level in enumerate(levels):
            way = _words(path.reversed())[1] if lap % 2 and not path.closed[0] else moves
            for move, tab in zip(way, over_tab):
                if (wanted := max(level, tab_top) if tab else level) != height:
                    self.fed([f"G1 Z{figure(wanted)}"], batch.settings.plunge_feed)
                    height = wanted
                self.fed([move] if move else [], batch.settings.feed)
        self.lines += lift(self.machine)


def _dots_as_dashes(paths: Paths) -> Paths:
    """A beam that stands still under M4 leaves no mark."""
    dots = paths.first & np.roll(paths.first, -1) & (np.abs(paths.end - paths.start) < 0.002)
    return replace(paths, end=np.where(dots, paths.start + 0.02, paths.end))


def write(toolpath: Toolpath) -> bytes:
    machine, writer = toolpath.machine, _Writer(toolpath.machine)
    spindle_stop = ["M5"] if machine.tool == "rotary" else []
    writer.lines += [comment(machine, f"plate {toolpath.title}"), comment(machine, f"for {machine.name}")]
    writer.lines += preamble(machine)
    writer.own(lift(machine), machine.motion.feed)
    tool = None
    for batch in toolpath.batches:
        if batch.settings.tool != tool and machine.tool != "laser":
            if tool is not None and machine.has_depth:
                height = max(machine.engraver.change_height, machine.engraver.safe_height)
                writer.lines += [f"G0 Z{figure(height)}", *spindle_stop]
            if tool is None and machine.tool_change != "select":
                writer.lines.append(load_prompt(machine, batch.settings.tool))
            else:
                writer.lines += tool_change(machine, batch.settings.tool)
                writer.feed = None
                writer.own(lift(machine), machine.motion.feed)
            if machine.tool == "rotary":
                writer.lines += spindle_start(machine, machine.engraver.spindle_speed)
            tool = batch.settings.tool
        writer.lines.append(comment(machine, f"layers {batch.name}"))
        {"pen": writer.pen, "laser": writer.laser}.get(machine.tool, writer.engraver)(batch)
    writer.lines += [*spindle_stop, *machine.gcode.end]
    # On GRBL, M2 also switches off the output that holds a servo pen up.
    if machine.gcode.dialect == "linuxcnc" or (machine.gcode.dialect == "grbl" and machine.tool != "pen"):
        writer.lines.append("M2")
    return "\n".join([*writer.lines, ""]).encode("ascii")
