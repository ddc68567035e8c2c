"""Resuming and sending a file, once it has passed the check."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from plateplot.errors import InputError, JobError
from plateplot.job.machine_file import MachineFile
from plateplot.job.saving import save_all
from plateplot.machine.check import Check
from plateplot.machine.resume import framing, resumed
from plateplot.machine.sending.send import Sent, stream
from plateplot.specs.sending import Sending


def _passed(file: MachineFile) -> Check:
    for fault in file.check.faults[:1]:
        raise JobError(
            f"{file.path} fails the check at {fault}; `plateplot check` lists all {file.check.program.faults:,}"
        )
    return file.check


def _rest_of(file: MachineFile, stroke: int) -> MachineFile:
    data = resumed(_passed(file).program, file.machine, stroke, file.data)
    return file if data is file.data else replace(file, data=data)


def save_rest(file: MachineFile, stroke: int, output: Path) -> Check:
    if output.resolve() == file.path.resolve():
        raise InputError(f"{output} is the job itself and would be overwritten: give the output another name")
    rest = _rest_of(file, stroke)
    check = _passed(rest)
    save_all({output: rest.data})
    return check


def send(
    file: MachineFile, spec: Sending, ask: Callable[[str], object], progress: Callable[[float, float], None]
) -> Sent:
    if not (bounds := _passed(file).figures.bounds):
        raise JobError(f"{file.path} draws nothing on {file.machine.name}: is -m the machine that it was made for?")
    job = (
        replace(file, data=framing(file.check.program, file.machine, bounds))
        if spec.frame
        else _rest_of(file, spec.from_stroke)
    )
    sent = stream(_passed(job), file.machine, spec, ask, progress)
    sent.warnings[:0] = file.check.warnings
    return sent
