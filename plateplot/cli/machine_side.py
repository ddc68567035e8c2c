"""Commands for the user at the machine: `check`, `resume` and `send`."""

import signal
from pathlib import Path
from typing import Any

import click

from plateplot import api
from plateplot.cli.console import progress_line, tell
from plateplot.cli.options import FILE, given, json_option, machine_option, spec_command
from plateplot.specs.sending import Sending

file_argument = click.argument("file", type=FILE)
paper_option = click.option("--paper", metavar="SIZE", help="For a plotter whose reach depends on it.")


@click.command()
@file_argument
@machine_option
@paper_option
@click.option("-o", "--output", "pictures", multiple=True, type=FILE, metavar="FILE", help="Draw it to .png or .svg.")
@click.option("--travel", is_flag=True, help="Show pen-up travel in a PNG.")
@json_option
def check(
    file: Path, machine: str | None, paper: str | None, pictures: tuple[Path, ...], travel: bool, as_json: bool
) -> int:
    """Read anyone's G-code or HPGL as the machine would.

    Reports its size, lengths and time, and by line whatever the controller would refuse or misread, moves off the bed,
    and rapids with the tool down. Exits with 1 on a fault.
    """
    from plateplot.job.report import summary

    result = api.check(file, machine, paper, pictures, travel)
    count, listed = result.program.faults, result.faults
    verdict = (
        f"{count:,} fault{'s' * (count > 1)}" + f", the first {len(listed)} listed" * (count > len(listed))
        if count
        else "no faults"
    )
    text = "\n".join([f"{file}: {summary(result.figures)}", *map(str, listed), verdict])
    tell(as_json, {"files": [{"path": str(path)} for path in pictures], **result.as_json()}, text, result.warnings)
    return 1 if count else 0


@click.command()
@file_argument
@click.option("--from-stroke", required=True, metavar="N", help="The first stroke to keep, counted from 1.")
@machine_option
@paper_option
@click.option("-o", "--output", required=True, type=FILE, metavar="FILE", help="The file to write.")
@json_option
def resume(file: Path, from_stroke: int, machine: str | None, paper: str | None, output: Path, as_json: bool) -> None:
    """Write the rest of a job as a file of its own."""
    from plateplot.job.report import summary

    result = api.resume(file, from_stroke, output, machine, paper)
    tell(
        as_json,
        {"files": [{"path": str(output)}], **result.as_json()},
        f"{output}: {summary(result.figures)}",
        result.warnings,
    )


def _ask(question: str) -> None:
    click.echo(f"\n{question}, then press Enter: ", err=True, nl=False)
    input()


@spec_command("send", Sending)
@file_argument
@machine_option
@paper_option
@json_option
def send(file: Path, machine: str | None, paper: str | None, as_json: bool, **options: Any) -> int:
    from plateplot.job.report import duration

    spec = Sending.from_table(given(options))
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with progress_line() as show:
        sent = api.send(
            file,
            spec,
            machine,
            paper,
            ask=_ask,
            progress=lambda share, left: show(f"{share:.0%}, {duration(left)} left"),
        )
    if sent.finished:
        tell(
            as_json,
            sent.as_json(),
            "traced the frame" if spec.frame else f"sent {sent.strokes:,} strokes",
            sent.warnings,
        )
        return 0
    where = f"Resume with --from-stroke {sent.resume_stroke} (of {sent.strokes:,})." * (not spec.frame)
    if as_json:
        tell(True, sent.as_json(), "")
    click.echo(f"error: stopped: {sent.stopped}.\n{sent.machine_state} {where}".strip(), err=True)
    return 1


COMMANDS = (check, resume, send)
