"""The command that says what a file holds."""

from pathlib import Path
from typing import Any

import click

from plateplot import api
from plateplot.cli.console import tell
from plateplot.cli.options import FILE, given, json_option, parameters_of
from plateplot.specs.map import READING_OPTIONS, Map

_OTHER_OPTIONS = [option.name for option in Map.options() if option.name not in READING_OPTIONS]


@click.command(params=parameters_of(Map, without=_OTHER_OPTIONS))
@click.argument("file", type=FILE)
@click.option("--field", metavar="NAME", help="List the values of this field, with their counts.")
@json_option
def inspect(file: Path, field: str | None, as_json: bool, **options: Any) -> None:
    """List the layers, fields, counts and extent of a map file or table, or the layers and size of an SVG.

    It reads the file as `map --data` does, with the same options.
    """
    result = api.inspect(file, field, **given(options))
    tell(as_json, result.as_json(), result, result.warnings)


COMMANDS = (inspect,)
