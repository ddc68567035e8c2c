"""The vpype commands: a generator for each kind of plate, and a writer."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
import vpype
import vpype_cli

from plateplot.cli.console import echo_warnings
from plateplot.cli.options import FILE, given, machine_option, parameters_of, spec_command
from plateplot.errors import InputError, JobError
from plateplot.job.compose import composed
from plateplot.job.machines import load_machine
from plateplot.job.make import Job
from plateplot.job.placing import placed, sheet_for
from plateplot.job.stocking import stocked
from plateplot.job.targets import targets_for
from plateplot.machine.profiles import PAGE
from plateplot.plugin.documents import add_part, drawing_of
from plateplot.specs.kinds import KINDS
from plateplot.specs.plate import PlateSpec

_PLANNER_OPTIONS = ("tolerance", "arcs", "effort", "retrace", "travel", "thickness", "material")
"""These belong to the writer, since a generator only draws."""
_SHEET_OPTIONS = ("tiles", "overlap", "together")
"""A vpype document has one page, so a generator always lays the parts out together."""


@contextmanager
def _as_click_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise click.UsageError(str(error)) from None
    except JobError as error:
        raise click.ClickException(str(error)) from None


def _generate(document: vpype.Document, spec: PlateSpec, machine_name: str | None) -> None:
    machine = load_machine(machine_name) if machine_name else PAGE
    sheet = sheet_for(spec, [machine])
    drawing, remarks = composed(replace(spec, together=True), sheet, {})
    # Any others are pictures, such as that of an assembled instrument.
    first, *_ = placed(spec, drawing, machine, sheet.line_width)
    add_part(document, first.part, first.bed.paper, sheet.line_width)
    echo_warnings(remarks.all_warnings())


def _write(document: vpype.Document, spec: PlateSpec, output: Path, machine_name: str | None) -> None:
    warnings: list[str] = []
    machines = [load_machine(machine_name)] if machine_name else []
    spec, targets = stocked(spec, targets_for([output], machines, warnings), warnings)
    job = Job(spec, drawing_of(document), warnings)
    job.add(targets, targets[0].machine.line_width)
    report = job.save()
    click.echo(str(report), err=True)
    echo_warnings(report.warnings)


def _generator(kind: str) -> click.Command:
    spec_class = KINDS[kind]
    # An option that the kind declares anew, as the astrolabe does its thickness, shapes its drawing.
    inherited = {option.name for option in spec_class.options() if option in PlateSpec.options()}

    @spec_command(f"plate-{kind}", spec_class, without=inherited & {*_PLANNER_OPTIONS, *_SHEET_OPTIONS})
    @machine_option
    @vpype_cli.global_processor
    def generate(document: vpype.Document, machine: str | None, **options: Any) -> vpype.Document:
        with _as_click_errors():
            _generate(document, spec_class.from_table(given(options)), machine)
        return document

    return generate


def _writer() -> click.Command:
    others = [option.name for option in PlateSpec.options() if option.name not in _PLANNER_OPTIONS]

    @click.command("plate-write", params=parameters_of(PlateSpec, without=others))
    @click.argument("output", type=FILE)
    @machine_option
    @vpype_cli.global_processor
    def write(document: vpype.Document, output: Path, machine: str | None, **options: Any) -> vpype.Document:
        """Write the document through plateplot's planner; the suffix of OUTPUT gives the format.

        The page's lower left corner goes on the machine's origin.
        A layer's pen is its number, unless a plate gave it one.
        """
        with _as_click_errors():
            _write(document, PlateSpec.from_table(given(options)), output, machine)
        return document

    return write


def command_for(word: str) -> click.Command:
    """The command `plate-WORD`, where the word is `write` or the name of a kind."""
    return _writer() if word == "write" else _generator(word)
