"""From a toolpath to the bytes of a file."""

from dataclasses import replace
from itertools import groupby
from pathlib import Path

from plateplot.controllers import controller_for
from plateplot.controllers.controller import Controller
from plateplot.errors import InputError, JobError
from plateplot.job.check_bar import with_check_bar
from plateplot.job.formats import suffix_of
from plateplot.job.machines import has_controller
from plateplot.pictures import picture_format
from plateplot.planner.sequence import operations_of
from plateplot.planner.toolpath import Batch, Toolpath
from plateplot.specs.profile import Machine
from plateplot.workshop.check import Check, checked
from plateplot.workshop.figures import Figures


def split_by_tool(toolpath: Toolpath) -> dict[str, Toolpath]:
    """A toolpath for each file, by the name that it adds to the stem: one for each pen or tool, where need be.

    The files come in the order in which they must run. A tool that marks and also cuts has one file for both, unless
    another tool's turn lies between: that one would then work on a loose piece. The files are numbered in that case.
    """
    machine = toolpath.machine
    if not _needs_a_file_for_each_tool(machine):
        return {"": toolpath}
    noun = "pen" if machine.tool == "pen" else "tool"
    turns = [(tool, list(batches)) for tool, batches in groupby(toolpath.batches, lambda batch: batch.settings.tool)]
    a_tool_returns = len(dict(turns)) < len(turns)
    is_numbered = a_tool_returns and machine.tool != "pen"
    by_name: dict[str, list[Batch]] = {}
    for number, (tool, batches) in enumerate(turns, 1):
        name = f"{number}-{noun}{tool}" if is_numbered else f"{noun}{tool}"
        by_name.setdefault(name, []).extend(batches)
    if len(by_name) < 2:
        return {"": toolpath}
    return {name: replace(toolpath, batches=tuple(batches)) for name, batches in by_name.items()}


def _needs_a_file_for_each_tool(machine: Machine) -> bool:
    if machine.tool_change == "files":
        return True
    return has_controller(machine) and not controller_for(machine).can_change_tools


def as_picture(toolpath: Toolpath, path: Path, show_travel: bool) -> bytes:
    """In the format that the path's suffix names."""
    picture = picture_format(suffix_of(path))
    if picture.is_printed:
        toolpath = with_check_bar(toolpath)
    return picture.write(toolpath, show_travel)


def as_program(toolpath: Toolpath) -> tuple[bytes, Figures]:
    """It is read back as its controller would read it, and its figures come from that reading."""
    controller = controller_for(toolpath.machine, toolpath.bed)
    data = controller.encode(controller.spell(operations_of(toolpath)))
    check = checked(data, controller, toolpath.bed.reach)
    if check.faults:
        raise _failure(check, controller)
    return data, check.figures


def _failure(check: Check, controller: Controller) -> InputError | JobError:
    """The first fault, laid at the profile's door if the statement is one of its own."""
    fault = check.faults[0]
    statement = check.program.statements[fault.line - 1]
    # Ours lack the closing semicolon, and have a number in place of {tool}.
    own_beginnings = tuple(line.partition("{")[0].rstrip(";") for line in controller.own_statements if line)
    if statement.startswith(own_beginnings):
        return InputError(f"profile {controller.machine.name}: its line {statement!r} fails the check: {fault.message}")
    return JobError(f"nothing was written, as the job fails its own check at {statement!r}: {fault.message}")
