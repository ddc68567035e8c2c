"""From a toolpath to the bytes of a file, checked."""

from dataclasses import replace
from importlib import import_module

from plateplot.errors import InputError, JobError
from plateplot.formats.suffixes import USUAL_MACHINES
from plateplot.machine.check import Figures, checked
from plateplot.planner.toolpath import Toolpath


def split_by_tool(toolpath: Toolpath) -> dict[str, Toolpath]:
    """A toolpath for each run of one pen or tool, by the name that it adds to the stem."""
    machine, runs = toolpath.machine, dict[str, Toolpath]()
    if machine.tool_change != "files" and not (
        machine.language == "hpgl" and (machine.hpgl.plain or machine.tool_change == "pause")
    ):
        return {"": toolpath}
    for batch in toolpath.batches:
        name = f"{'pen' if machine.tool == 'pen' else 'tool'}{batch.settings.tool}"
        runs[name] = replace(toolpath, batches=(*(runs[name].batches if name in runs else ()), batch))
    return runs if len(runs) > 1 else {"": toolpath}


def rendered(toolpath: Toolpath, format: str, travel: bool = False) -> tuple[bytes, Figures | None]:
    """A program is read back as its controller would read it; its figures come from that reading."""
    writer = import_module(f"plateplot.formats.{format}")
    data = writer.write(toolpath, travel) if format == "png" else writer.write(toolpath)
    if format not in USUAL_MACHINES:
        return data, None
    check = checked(data, toolpath.machine, toolpath.bed.reach)
    for fault in check.faults[:1]:
        statement, gcode, hpgl = check.program.statements[fault.line - 1], toolpath.machine.gcode, toolpath.machine.hpgl
        own = (*gcode.start, *gcode.up, *gcode.down, *gcode.select, *gcode.end, *hpgl.start, *hpgl.end)
        if any(statement.startswith(line.partition("{")[0].rstrip(";")) for line in own if line):
            raise InputError(
                f"profile {toolpath.machine.name}: its line {statement!r} fails the check: {fault.message}"
            )
        raise JobError(f"nothing was written, as the job fails its own check at {statement!r}: {fault.message}")
    return data, check.figures
