"""A command for each kind of plate, and `plot`."""

from pathlib import Path
from typing import Any

import click

from plateplot import api
from plateplot.cli.console import progress_line, tell
from plateplot.cli.options import given, json_option, machines_option, outputs_option, spec_command
from plateplot.specs.plate import PlateSpec


def plate_command(name: str, spec: type[PlateSpec]) -> click.Command:
    @spec_command(name, spec, without=spec.arguments)
    @outputs_option
    @machines_option
    @json_option
    def command(outputs: tuple[Path, ...], machines: tuple[str, ...], as_json: bool, **options: Any) -> None:
        with progress_line() as progress:
            report = api.make(spec.from_table(given(options)), outputs, machines, progress=progress)
        tell(as_json, report.as_json(), report, report.warnings)

    command.params[:0] = [click.Argument([argument]) for argument in spec.arguments]
    return command
