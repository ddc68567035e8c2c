"""A command for each kind of plate, and `plot`."""

from pathlib import Path
from typing import Any

import click

from plateplot import api
from plateplot.cli.console import progress_line, tell
from plateplot.cli.options import given, json_option, machines_option, outputs_option, spec_command
from plateplot.specs.kinds import PLATES
from plateplot.specs.plate import PlateSpec


def _plate_command(kind: str, spec_class: type[PlateSpec]) -> click.Command:
    words = spec_class.words

    @spec_command(kind, spec_class, without=[words] if words else [])
    @outputs_option
    @machines_option
    @json_option
    def command(outputs: tuple[Path, ...], machines: tuple[str, ...], as_json: bool, **options: Any) -> None:
        if words:
            options[words] = " ".join(options[words]) if options[words] else None
        spec = spec_class.from_table(given(options))
        with progress_line() as progress:
            report = api.make(spec, outputs, machines, progress=progress)
        tell(as_json, report.as_json(), report, report.warnings)

    if words:
        command.params.insert(0, click.Argument([words], nargs=-1, metavar=f"[{words.upper()}]"))
    return command


COMMANDS = tuple(_plate_command(kind, spec_class) for kind, spec_class in PLATES.items())
