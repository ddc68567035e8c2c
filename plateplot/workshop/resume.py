"""Programs made from another: the rest of a job from one stroke on, and a trace of its bounds."""

from dataclasses import replace
from itertools import takewhile

from plateplot.controllers.controller import Controller
from plateplot.controllers.program import Program
from plateplot.controllers.standing import Footing, Standing, Unrestorable
from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.planner.operations import Operation, Rapid, RapidToHeight, Remark, Restore, ToolChange
from plateplot.planner.routines import change_tool, make_harmless, start_spindle
from plateplot.specs.profile import Machine


def require_stroke(program: Program, stroke: int) -> None:
    count = len(program.moves.landings)
    if not 1 <= stroke <= count:
        raise InputError(f"there is no stroke {stroke}: the file has {count:,}")


def resumed(program: Program, controller: Controller, stroke: int) -> bytes:
    """The program from a stroke after the first, counted from 1, in all the state that it had there."""
    try:
        standing = controller.standing_before(program, stroke - 1, make_harmless(controller.machine, cold=True))
    except Unrestorable as cause:
        raise InputError(
            f"the file cannot be resumed from stroke {stroke}: {cause}. "
            "Run it from its start, or make a file of the rest with the program that wrote it"
        ) from None
    footing = _for_the_first_lift(standing, controller.machine)
    operations = [
        *_safe_start(controller.machine, f"resumed from stroke {stroke}", footing),
        *_return_to(standing, controller.machine),
    ]
    return controller.encode(controller.spell(operations) + standing.rest)


def renumber(rest: Program, job: Program) -> None:
    """Gives the rest of a job, and what was found in it, the line numbers of the job's own file.

    The two end alike. What comes before that is our opening, which is put down to the last line that it stands for.
    """
    pairs = zip(reversed(rest.statements), reversed(job.statements))
    alike = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], pairs))
    first_alike = len(job.statements) - alike
    opening = [job.line_of(max(first_alike - 1, 0))] * (len(rest.statements) - alike)
    lines = [*opening, *job.lines[first_alike:]]
    in_the_job = dict(zip(rest.lines, lines))
    rest.findings = [
        replace(finding, line=in_the_job[finding.line], unless=finding.unless and in_the_job[finding.unless])
        for finding in rest.findings
    ]
    rest.lines = lines


def framing(program: Program, controller: Controller, bounds: Box) -> bytes:
    """Once round the job in its own coordinates, with the tool up and the laser off."""
    try:
        footing = controller.footing_of(program, make_harmless(controller.machine, cold=True))
    except Unrestorable as cause:
        raise InputError(
            f"the file cannot be framed: {cause}. "
            "Set the zero with `plateplot jog`, and put any other line that the machine needs in the profile's `start`"
        ) from None
    corners = map(footing.from_bed, [*bounds.corners, bounds.corners[0]])
    operations = [*_safe_start(controller.machine, "frame", footing), *map(Rapid, corners)]
    return controller.encode(controller.spell(operations))


def _for_the_first_lift(standing: Standing, machine: Machine) -> Footing:
    """Before a change of bits the tool goes to the height for that, as the one that is in may be longer."""
    footing = standing.footing
    if not machine.has_depth or (standing.tool is None and not standing.own_change):
        return footing
    height = max(machine.engraver.change_height, footing.travel_height or machine.engraver.safe_height)
    return replace(footing, travel_height=height)


def _safe_start(machine: Machine, remark: str, footing: Footing) -> list[Operation]:
    """The offsets come before the lift, which without a tool's length could be a plunge."""
    opening: list[Operation] = [Restore(footing.preamble), Remark(remark), footing.opening, Restore(footing.offsets)]
    return [*opening, *_at_travel_height([make_harmless(machine, cold=True)], machine, footing)]


def _at_travel_height(operations: list[Operation], machine: Machine, footing: Footing) -> list[Operation]:
    """The operations, with each lift going to the height at which the file travels."""
    if footing.travel_height is None:
        return operations
    rise = RapidToHeight(footing.travel_height)
    raised: list[Operation] = []
    for operation in operations:
        if operation not in (make_harmless(machine), make_harmless(machine, cold=True)):
            raised.append(operation)
        elif footing.lifts_by_height:
            raised.append(rise)  # On the way to the profile's height, the tool could come down on a clamp.
        else:
            raised += [operation, rise]
    return raised


def _return_to(standing: Standing, machine: Machine) -> list[Operation]:
    """The modes come last, as our own moves are absolute and in millimetres and the rest may not be."""
    operations = _at_travel_height(_tool_change(standing, machine), machine, standing.footing)
    operations.append(Restore(standing.settings))
    if standing.spindle:
        operations += start_spindle(machine, standing.spindle.speed, standing.spindle.clockwise)
    return [*operations, *standing.approach, Restore(standing.modes)]


def _tool_change(standing: Standing, machine: Machine) -> list[Operation]:
    """A change may set another tool length, so the file's offsets follow it."""
    offsets = Restore(standing.footing.offsets)
    if standing.tool is not None:
        operations = change_tool(machine, standing.tool)
        operations.insert(operations.index(ToolChange(standing.tool)) + 1, offsets)
        return operations
    if standing.own_change:
        return [Restore(standing.own_change), offsets, make_harmless(machine)]
    return []
