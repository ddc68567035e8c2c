"""The vpype commands: a generator for each kind of plate, and a writer."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
import vpype
import vpype_cli

from plateplot.cli.console import echo_asides, echo_warnings
from plateplot.cli.options import FILE, given, machine_option, parameters_of, spec_command
from plateplot.drafting.remarks import Remarks
from plateplot.errors import InputError, JobError
from plateplot.job.arranging import arranged
from plateplot.job.compose import composed
from plateplot.job.machines import load_machine
from plateplot.job.make import make_drawn
from plateplot.job.report import how_placed
from plateplot.job.stocking import stock_of, stocked
from plateplot.job.targets import Target, targets_for
from plateplot.machine.profiles import PAGE
from plateplot.plugin.documents import PAPER_PROPERTY, THICKNESS_PROPERTY, add_part, drawing_of, paper_of
from plateplot.specs.kinds import KINDS
from plateplot.specs.paper import Paper
from plateplot.specs.plate import PlateSpec
from plateplot.specs.profile import Machine

_PLANNER_OPTIONS = ("tolerance", "arcs", "effort", "retrace", "travel", "thickness", "material")
"""These belong to the writer, since a generator only draws."""
_PLACE_OPTIONS = ("paper", "at", "rotate")
"""The writer has these as well as the generators."""
_SHEET_OPTIONS = ("tiles", "overlap", "together")
"""A vpype document has one page, so a generator always lays the parts out together."""
_WRITERS = "plateplot.writers"
"""Under this key click keeps each writer's output and machine. vpype calls every command before it runs the first."""


@contextmanager
def _as_click_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        echo_warnings(error.warnings)
        raise click.UsageError(str(error)) from None
    except JobError as error:
        echo_warnings(error.warnings)
        raise click.ClickException(str(error)) from None


def _targets(output: Path, machine_name: str | None, warnings: list[str]) -> list[Target]:
    return targets_for([output], [load_machine(machine_name)] if machine_name else [], warnings)


def _machine_to_draw_for(spec: PlateSpec, machine_name: str | None) -> Machine:
    """A plotter with papers of its own reaches only part of one, so a plate on a named paper is laid out for it."""
    if machine_name:
        return load_machine(machine_name)
    for output, name in click.get_current_context().meta.get(_WRITERS, ()):
        (target,) = _targets(output, name, warnings=[])
        if spec.paper and target.machine.papers:
            return target.machine
    return PAGE


def _generate(document: vpype.Document, spec: PlateSpec, machine_name: str | None) -> None:
    machine = _machine_to_draw_for(spec, machine_name)
    spec = replace(spec, together=True)
    arrangement = arranged(spec, [machine], lambda sheet: composed(spec, sheet, {}))
    # Any others are pictures, such as that of an assembled instrument.
    first, *_ = arrangement.placings[id(machine)]
    page = first.bed.paper
    add_part(document, first.part, page, arrangement.line_width)
    if spec.paper:
        document.set_property(PAPER_PROPERTY, Paper(page.width, page.height, spec.paper.name))
    if thickness := stock_of(spec).thickness:
        document.set_property(THICKNESS_PROPERTY, thickness)
    if first.turn or first.shift:
        click.echo(f"the plate is {how_placed(first.turn, first.shift)}", err=True)
    echo_asides(found.note for found in arrangement.remarks.places)
    echo_warnings(arrangement.remarks.all_warnings())


def _write(document: vpype.Document, spec: PlateSpec, output: Path, machine_name: str | None) -> None:
    warnings: list[str] = []
    spec = replace(spec, thickness=spec.thickness or document.property(THICKNESS_PROPERTY))
    spec, targets = stocked(spec, _targets(output, machine_name, warnings), warnings)
    if targets[0].machine.papers and not spec.paper:
        spec = replace(spec, paper=paper_of(document))
    drawing = drawing_of(document)
    report = make_drawn(spec, targets, lambda _: (drawing, Remarks()), warnings)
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
    others = [option.name for option in PlateSpec.options() if option.name not in (*_PLANNER_OPTIONS, *_PLACE_OPTIONS)]

    @vpype_cli.global_processor
    def write(document: vpype.Document, output: Path, machine: str | None, **options: Any) -> vpype.Document:
        with _as_click_errors():
            _write(document, PlateSpec.from_table(given(options)), output, machine)
        return document

    @click.command("plate-write", params=parameters_of(PlateSpec, without=others))
    @click.argument("output", type=FILE)
    @machine_option
    def announce(output: Path, machine: str | None, **options: Any) -> Any:
        """Write the document through plateplot's planner; the suffix of OUTPUT gives the format.

        The page's lower left corner goes on the machine's origin, unless --at or a --paper says otherwise.
        A layer's pen is its number, unless a plate gave it one.
        """
        click.get_current_context().meta.setdefault(_WRITERS, []).append((output, machine))
        return write(output=output, machine=machine, **options)

    return announce


def command_for(word: str) -> click.Command:
    """The command `plate-WORD`, where the word is `write` or the name of a kind."""
    return _writer() if word == "write" else _generator(word)
