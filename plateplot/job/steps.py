"""The steps of one file, as a job sheet tells them: which tool does what, and how deep or how strongly."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from plateplot.job.machines import has_controller
from plateplot.planner.toolpath import Settings, Toolpath
from plateplot.specs.profile import Machine

MOST_ROWS = 3
"""For one tool's marks or cuts. More settings than this, as on the calibration grid, are given as ranges."""


@dataclass(frozen=True)
class Step:
    tool: str
    """Such as "pen 2" or "tool 1, V-bit 60°"."""
    layers: str
    settings: Settings
    figures: tuple[str, ...]
    """The names of the settings that matter on its machine."""
    verb: str
    """Empty for a pen, which makes a cut as it does any line."""

    def as_json(self) -> dict[str, Any]:
        about = {"tool": self.tool, "layers": self.layers.split(", "), "cuts": self.settings.cuts}
        return about | {name: round(getattr(self.settings, name), 3) for name in self.figures}


def steps_of(toolpath: Toolpath) -> tuple[Step, ...]:
    machine = toolpath.machine
    steps = []
    for batch in toolpath.batches:
        settings = batch.settings
        steps.append(Step(_tool(settings, machine), batch.name, settings, _figures(machine), _verb(settings, machine)))
    return tuple(steps)


def _verb(settings: Settings, machine: Machine) -> str:
    if machine.tool == "pen":
        return ""
    if machine.tool == "drag":
        return "scribe"
    return "cut" if settings.cuts else "engrave"


def _figures(machine: Machine) -> tuple[str, ...]:
    if machine.tool == "pen" or not has_controller(machine):
        return ()
    return ("depth", "feed", "passes") if machine.has_depth else ("power", "feed", "passes")


def _tool(settings: Settings, machine: Machine) -> str:
    if machine.knife and settings.cuts:
        return "the knife"
    if machine.tool == "pen":
        return f"pen {settings.tool}"
    if machine.tool == "laser":
        return "laser"
    return ", ".join(filter(None, (f"tool {settings.tool}", _bit(settings.tool, machine))))


def _bit(number: int, machine: Machine) -> str:
    """What the profile's tables say of this tool, if anything."""
    if machine.tool == "drag":
        return "drag bit"
    for table in (machine.engrave, machine.draw, machine.cut):
        if table.tool == number and table.v_angle:
            return f"V-bit {table.v_angle:g}°"
    if machine.cut.tool == number and machine.cut.kerf:
        return f"{machine.cut.kerf:g} mm end mill"
    return ""


def _use(step: Step) -> tuple[str, str]:
    return step.tool, step.verb


def uses_of(steps: Sequence[Step]) -> list[tuple[str, str]]:
    """Each tool with what it does, in order, whatever its figures."""
    return [use for use, _ in groupby(steps, _use)]


def in_words(files: Sequence[Sequence[Step]]) -> list[str]:
    """For files with the same uses: a row for each way in which any of them sets a tool. Pens share one row."""
    uses = uses_of(files[0])
    if not any(verb for _, verb in uses):
        return [", then ".join(tool for tool, _ in uses)]
    by_use: list[list[Step]] = [[] for _ in uses]
    for steps in files:
        for gathered, (_, alike) in zip(by_use, groupby(steps, _use)):
            gathered += alike
    rows = []
    for gathered in by_use:
        each_once = dict.fromkeys(_row([step]) for step in gathered)
        rows += list(each_once) if len(each_once) <= MOST_ROWS else [_row(gathered)]
    return rows


def _row(steps: Sequence[Step]) -> str:
    first = steps[0]
    row = f"{first.tool}: {first.verb}"
    if not first.figures:
        return row
    settings = [step.settings for step in steps]
    if "depth" in first.figures:
        row += f" {_range(round(each.depth, 2) for each in settings)} mm deep"
    else:
        row += f" at {_range(round(each.power, 1) for each in settings)}%"
    passes = _range(each.passes for each in settings)
    feed = _range(round(each.feed) for each in settings)
    return f"{row}, {feed} mm/min, {passes} {'pass' if passes == '1' else 'passes'}"


def _range(values: Iterable[float]) -> str:
    least, *greater = sorted(set(values))
    return f"{least:g} to {greater[-1]:g}" if greater else f"{least:g}"
