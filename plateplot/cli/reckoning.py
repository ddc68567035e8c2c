"""Commands that print figures."""

from typing import Any

from plateplot import api
from plateplot.cli.console import echo_asides, tell
from plateplot.cli.options import given, json_option, spec_command
from plateplot.specs.moon import Lunar
from plateplot.specs.names import names_in
from plateplot.specs.reckon import Measure, Table


@spec_command("table", Table)
@json_option
def table(as_json: bool, **options: Any) -> None:
    spec = Table.from_table(given(options))
    result = api.table(spec)
    if spec.format == "csv" and not as_json:
        echo_asides(found.note for found in names_in(spec))
    tell(as_json or spec.format == "json", result.as_json(), result)


@spec_command("measure", Measure)
@json_option
def measure(as_json: bool, **options: Any) -> None:
    spec = Measure.from_table(given(options))
    result = api.measure(spec)
    tell(as_json, result.as_json(), result)


@spec_command("lunar", Lunar)
@json_option
def lunar(as_json: bool, **options: Any) -> None:
    spec = Lunar.from_table(given(options))
    result = api.lunar(spec)
    tell(as_json, result.as_json(), result, result.warnings)


COMMANDS = (table, measure, lunar)
