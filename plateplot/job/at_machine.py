"""Resuming and sending a file, once it has passed the check."""

from dataclasses import replace
from pathlib import Path

from plateplot.errors import InputError, JobError
from plateplot.job.machine_file import MachineFile
from plateplot.job.saving import place_of, save_all
from plateplot.specs.sending import Sending
from plateplot.workshop.check import Check
from plateplot.workshop.resume import framing, require_stroke, resumed
from plateplot.workshop.send import Ask, Sender, Sent, ShowProgress


def save_rest(file: MachineFile, stroke: int, output: Path) -> Check:
    if place_of(output) == place_of(file.path):
        raise InputError(f"{output} is the job itself and would be overwritten: give the output another name")
    file.require_fit_name(output)
    _require_faultless(file)
    rest = _rest_of(file, stroke)
    _require_faultless(rest)
    save_all({output: rest.data}, inputs=[file.path])
    return rest.check


def send(file: MachineFile, spec: Sending, ask: Ask, progress: ShowProgress) -> Sent:
    _require_faultless(file)
    bounds = file.check.figures.bounds
    if not bounds:
        raise JobError(f"{file.path} draws nothing on {file.machine.name}: is -m the machine that it was made for?")
    if spec.frame:
        job = replace(file, data=framing(file.check.program, file.controller, bounds))
    else:
        job = _rest_of(file, spec.from_stroke)
    _require_faultless(job)
    sent = Sender(job.check, job.controller, spec, progress).run(ask)
    sent.warnings = file.check.warnings + sent.warnings
    return sent


def _require_faultless(file: MachineFile) -> None:
    faults = file.check.faults
    if faults:
        count = file.check.program.faults
        raise JobError(f"{file.path} fails the check at {faults[0]}; `plateplot check` lists all {count:,}")


def _rest_of(file: MachineFile, stroke: int) -> MachineFile:
    program = file.check.program
    require_stroke(program, stroke)
    if stroke == 1:
        return file
    return replace(file, data=resumed(program, file.controller, stroke))
