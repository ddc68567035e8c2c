"""Commands for the user at the machine: `check`, `resume`, `send` and `jog`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from plateplot import api
from plateplot.cli.console import echo_json, tell
from plateplot.cli.options import FILE, given, json_option, machine_option, spec_command
from plateplot.cli.status import Status
from plateplot.errors import InputError
from plateplot.job.formats import USUAL_MACHINES
from plateplot.specs.sending import Jogging, Sending

if TYPE_CHECKING:
    from plateplot import Check
    from plateplot.workshop.connection import User

file_argument = click.argument("file", type=FILE)
paper_option = click.option("--paper", metavar="SIZE", help="For a plotter whose reach depends on it.")


def _json_of(result: Check, written: Iterable[Path]) -> dict[str, Any]:
    return {"files": [{"path": str(path)} for path in written], **result.as_json()}


def _headline(file: Path, result: Check) -> str:
    from plateplot.job.report import summary

    moves = result.program.moves
    line = f"{file}: {summary(result.figures)}"
    if len(moves.landings) != result.figures.lifts:
        line += f"; {len(moves.landings):,} strokes"
    if moves.lowest_z:
        line += f"; down to Z {moves.lowest_z:g}"
    return line


def _verdict(result: Check) -> str:
    count = result.program.faults
    verdict = {0: "no faults", 1: "1 fault"}.get(count, f"{count:,} faults")
    if count > len(result.faults):
        verdict += f", the first {len(result.faults)} listed"
    left_out = len(result.program.unchecked)
    if not left_out:
        return verdict
    commands = "1 command was" if left_out == 1 else f"{left_out:,} commands were"
    return f"checked only in part, as {commands} left out; in the rest, {verdict}"


@click.command()
@file_argument
@machine_option
@paper_option
@click.option("-o", "--output", "pictures", multiple=True, type=FILE, metavar="FILE", help="Draw it to .png or .svg.")
@click.option("--travel", is_flag=True, help="Show pen-up travel in a PNG.")
@json_option
def check(
    file: Path, machine: str | None, paper: str | None, pictures: tuple[Path, ...], travel: bool, as_json: bool
) -> Status:
    """Read anyone's G-code or HPGL as the machine would.

    Reports its size, lengths and time, and by line whatever the controller would refuse or misread, moves off the bed,
    and rapids with the tool down. Exits with 1 on a fault.
    """
    result = api.check(file, machine, paper, pictures, travel)
    lines = [_headline(file, result), *map(str, result.faults), _verdict(result)]
    tell(as_json, _json_of(result, pictures), "\n".join(lines), result.warnings)
    return Status.FAILED if result.program.faults else Status.DONE


@click.command()
@file_argument
@click.option("--from-stroke", required=True, metavar="N", help="The first stroke to keep, counted from 1.")
@machine_option
@paper_option
@click.option("-o", "--output", required=True, type=FILE, metavar="FILE", help="The file to write.")
@json_option
def resume(file: Path, from_stroke: int, machine: str | None, paper: str | None, output: Path, as_json: bool) -> None:
    """Write the rest of a job as a file of its own."""
    result = api.resume(file, from_stroke, output, machine, paper)
    tell(as_json, _json_of(result, [output]), _headline(output, result), result.warnings)


def _user() -> User:
    """Without a terminal nobody can confirm a doubt, though a line on stdin still ends a pause."""
    from plateplot.cli import keyboard
    from plateplot.job.report import duration
    from plateplot.workshop.connection import User

    def progress(share_done: float, seconds_left: float) -> None:
        keyboard.show_status(f"{share_done:.0%}, {duration(seconds_left)} left")

    user = User(ask=keyboard.ask, show=keyboard.show, show_status=keyboard.show_status, progress=progress)
    if not keyboard.has_terminal():
        return user
    return replace(user, confirm=keyboard.confirm, read_key=keyboard.read_key)


def _tell_of_stop(account: str, file: Path | None) -> Status:
    """If the terminal has been closed, the stroke to resume from is left beside the job."""
    from plateplot.cli import keyboard
    from plateplot.job.saving import save_all

    try:
        keyboard.show(f"error: {account}")
    except OSError:
        if file:
            save_all({file.with_name(f"{file.name}.stopped.txt"): f"{account}\n".encode()}, inputs=[file])
    return Status.FAILED


@spec_command("send", Sending)
@file_argument
@machine_option
@paper_option
@json_option
def send(file: Path, machine: str | None, paper: str | None, as_json: bool, **options: Any) -> Status:
    from plateplot.cli import keyboard
    from plateplot.job import at_machine
    from plateplot.job.machine_file import opened

    spec = Sending.from_table(given(options))
    user = _user()
    if as_json and not keyboard.has_terminal():  # The JSON holds all that would be shown.
        user = replace(user, show=lambda text: None)
    with keyboard.keys_unseen():
        sent = at_machine.send(opened(file, machine, paper), spec, user)
    if not sent.finished:
        status = _tell_of_stop(sent.account(spec.frame, spec.from_stroke), file)
        if as_json:
            echo_json(sent.as_json())
        return status
    tell(as_json, sent.as_json(), sent.account(spec.frame, spec.from_stroke))
    return Status.DONE


@spec_command("jog", Jogging)
@click.argument("files", nargs=-1, type=FILE, metavar="[FILE]...")
@machine_option
def jog(files: tuple[Path, ...], machine: str | None, **options: Any) -> Status:
    from plateplot.cli import keyboard
    from plateplot.job import at_machine
    from plateplot.job.machine_file import opened

    spec = Jogging.from_table(given(options))
    if not keyboard.has_terminal():
        raise InputError("jog reads keys from a terminal, and there is none: in a script, use `plateplot send`")
    profile = api.load_machine(machine or USUAL_MACHINES["gcode"])
    with keyboard.keys_unseen():
        account = at_machine.jog(profile, [opened(file, profile) for file in files], spec, _user())
    if account:
        return _tell_of_stop(account, files[0] if files else None)
    return Status.DONE


COMMANDS = (check, resume, send, jog)
