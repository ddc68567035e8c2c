"""Resuming and sending files, once they have passed the check."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from plateplot.controllers import controller_for
from plateplot.controllers.feeder import JoggingFeeder
from plateplot.errors import InputError, JobError
from plateplot.geometry.box import Box
from plateplot.inputs.toml import shipped_names
from plateplot.job.machine_file import MachineFile
from plateplot.job.machines import has_controller, load_machine
from plateplot.job.saving import place_of, save_all
from plateplot.specs.profile import Machine
from plateplot.specs.sending import Jogging, Sending
from plateplot.workshop.check import Check
from plateplot.workshop.connection import Connection, User
from plateplot.workshop.jog import Jog
from plateplot.workshop.resume import framing, renumber, require_stroke, resumed
from plateplot.workshop.send import Errand, Sender, Sent

OPENING_REMARKS = 2
_MADE_FOR = re.compile(r"plateplot: for ([^)\n]+)")


def save_rest(file: MachineFile, stroke: int, output: Path) -> Check:
    if place_of(output) == place_of(file.path):
        raise InputError(f"{output} is the job itself and would be overwritten: give the output another name")
    file.require_fit_name(output)
    _require_faultless(file)
    rest = _rest_of(file, stroke)
    _require_faultless(rest)
    save_all({output: rest.data}, inputs=[file.path])
    return rest.check


@dataclass(frozen=True)
class _Job:
    """A file that may be sent."""

    file: MachineFile
    bounds: Box

    @classmethod
    def of(cls, file: MachineFile) -> Self:
        _require_faultless(file)
        bounds = file.check.figures.bounds
        if not bounds:
            raise JobError(f"{file.path} draws nothing on {file.machine.name}: is -m the machine that it was made for?")
        return cls(file, bounds)

    @property
    def name(self) -> str:
        return str(self.file.path)

    def errand(self, frame: bool, from_stroke: int) -> Errand:
        """Its frame, or its strokes from one on."""
        file = self.file
        if frame:
            from_stroke = 1
            to_run = replace(file, data=framing(file.check.program, file.controller, self.bounds))
        else:
            to_run = _rest_of(file, from_stroke)
        _require_faultless(to_run)
        return Errand(to_run.check, whole=file.check, skipped=from_stroke - 1, is_frame=frame, doubts=_doubts_of(file))


def send(file: MachineFile, spec: Sending, user: User) -> Sent:
    errand = _Job.of(file).errand(spec.frame, spec.from_stroke)
    with Connection(file.controller, spec, user, spec.yes) as connection:
        return Sender(connection, errand).run(spec.home)


def jog(machine: Machine, files: Sequence[MachineFile], spec: Jogging, user: User) -> str | None:
    """Returns an account of what stopped it, unless the user quit."""
    controller = controller_for(machine) if has_controller(machine) else None
    if not (controller and controller.feeder and issubclass(controller.feeder, JoggingFeeder)):
        raise InputError(f"{machine.name} cannot be moved by keys from here: use its own panel or software")
    jobs = [_Job.of(file) for file in files]
    if files:
        require_stroke(files[0].check.program, spec.from_stroke)
    with Connection(controller, spec, user) as connection:
        return Jog(connection, jobs, spec.from_stroke).run()


def _doubts_of(file: MachineFile) -> tuple[str, ...]:
    """A file of ours names its profile. With another kind of tool, the wrong settings would be compared."""
    named = _MADE_FOR.search("\n".join(file.check.program.statements[:OPENING_REMARKS]))
    if not named or named[1] not in shipped_names("machines") or named[1] == file.machine.name:
        return ()
    if load_machine(named[1]).tool == file.machine.tool:
        return ()
    return (f"the file was made for {named[1]}, and {file.machine.name} has another tool: give -m {named[1]}",)


def _require_faultless(file: MachineFile) -> None:
    faults = file.check.faults
    if faults:
        count = file.check.program.faults
        others = f"; `plateplot check` lists all {count:,}" if count > 1 else ""
        raise JobError(f"{file.path} fails the check at {faults[0]}{others}")


def _rest_of(file: MachineFile, stroke: int) -> MachineFile:
    program = file.check.program
    require_stroke(program, stroke)
    if stroke == 1:
        return file
    rest = replace(file, data=resumed(program, file.controller, stroke))
    renumber(rest.check.program, program)
    return rest
