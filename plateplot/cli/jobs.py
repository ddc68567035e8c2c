"""Commands for saved jobs: `run` and `show`."""

from pathlib import Path

import click

from plateplot import api
from plateplot.cli.console import echo, echo_error, progress_line, tell
from plateplot.cli.options import FILE, json_option, machine_option, machines_option
from plateplot.cli.status import Status
from plateplot.errors import InputError

set_option = click.option("--set", "settings", multiple=True, metavar="KEY=VALUE", help="Change a key of the pipeline.")


def _values_by_key(texts: tuple[str, ...], flag: str) -> dict[str, str]:
    """From texts of the form KEY=VALUE. The flag that they came with is for the message."""
    values = {}
    for text in texts:
        key, equals_sign, value = text.partition("=")
        if not equals_sign:
            raise InputError(f"{flag} {text!r} has no value: write KEY=VALUE")
        values[key.strip()] = value
    return values


def _sweeps(texts: tuple[str, ...]) -> dict[str, list[str]]:
    """The values that `--each` gives each key."""
    sweeps = {}
    for key, values in _values_by_key(texts, "--each").items():
        separator = ";" if ";" in values else ","
        sweeps[key] = values.split(separator)
    return sweeps


@click.command()
@click.argument("pipelines", nargs=-1, required=True, metavar="PIPELINE...")
@set_option
@click.option(
    "--each", multiple=True, metavar="KEY=A,B,C", help="Run once for each value; part them with ; if they hold commas."
)
@machines_option
@click.option("--out", type=FILE, metavar="DIR", help="Where to write. Default: beside the pipeline, or output/.")
@json_option
def run(
    pipelines: tuple[str, ...],
    settings: tuple[str, ...],
    each: tuple[str, ...],
    machines: tuple[str, ...],
    out: Path | None,
    as_json: bool,
) -> Status:
    """Run saved jobs: TOML files, or shipped ones by name.

    Several jobs run on all cores, and one that fails does not stop the rest.
    """
    from plateplot.job import batch

    sweeps = _sweeps(each)
    changes = _values_by_key(settings, "--set")
    if len(pipelines) == 1 and not sweeps:
        with progress_line() as progress:
            report = api.run(pipelines[0], changes, machines, out, progress=progress)
        tell(as_json, report.as_json(), report, report.warnings)
        return Status.DONE
    with progress_line() as progress:
        results = batch.run_all(pipelines, changes, sweeps, machines, out, progress)
    tell(as_json, results.as_json(), results, results.warnings)
    for name, error in results.failures.items():
        echo_error(f"{name}: {error}")
    return Status.FAILED if results.failures else Status.DONE


@click.command()
@click.argument("file")
@set_option
@machine_option
@click.option("-o", "--output", type=FILE, metavar="FILE", help="The PNG to write if no window can open.")
def show(file: str, settings: tuple[str, ...], machine: str | None, output: Path | None) -> None:
    """Open a pipeline, SVG, G-code or HPGL file in vpype's viewer.

    Without the viewer or a display, write a PNG instead.
    """
    from plateplot.job import viewing

    changes = _values_by_key(settings, "--set")
    echo(viewing.show(file, changes, machine, output), newline=False)


COMMANDS = (run, show)
