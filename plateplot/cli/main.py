"""The `plateplot` command."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

import click

from plateplot.cli import inspecting, jobs, machine_side, plates, reckoning, shipped
from plateplot.cli.console import echo_error, echo_warnings
from plateplot.cli.status import Status
from plateplot.errors import InputError, JobError

OBJECTS_BETWEEN_COLLECTIONS = 200_000
"""For the garbage collector, which by default would run many times over the imports alone."""


@click.group(
    commands=[
        *plates.COMMANDS,
        *jobs.COMMANDS,
        *shipped.COMMANDS,
        *machine_side.COMMANDS,
        *reckoning.COMMANDS,
        *inspecting.COMMANDS,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.version_option(package_name="plateplot")
def plateplot() -> None:
    """Toolpaths for maps, star charts and instruments: G-code and HPGL from the geometry of the sphere.

    Lengths take mm, cm, in and m. Angles take 48.5, 48°30', 48:30, 48.5N or -33.9.
    """


def _prepare_process() -> None:
    # Start-up is most of a small job. Neither a pool of BLAS threads nor frequent collections repay their cost.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    # A terminal that lacks ° or ′ must not fail a finished job.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")


def _exit(status: Status) -> NoReturn:
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            # Python flushes once more as it ends, and would complain and change the status.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(int(status))


def _one_line(message: str) -> str:
    """A message may quote a user's file, so it is kept to one line with no control characters."""
    return "".join(character if character.isprintable() else " " for character in message)


def _fail(message: str, status: Status, warnings: Sequence[str] = ()) -> NoReturn:
    with suppress(OSError):  # With stderr lost too, the status must speak.
        echo_warnings(map(_one_line, warnings))
        echo_error(_one_line(message))
    _exit(status)


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Exits with 0 on success, 2 for bad input and 1 for a failed check or job."""
    _prepare_process()
    try:
        # A command returns its status, or nothing if it can fail only by raising.
        status = plateplot.main(arguments, "plateplot", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as help:
        with suppress(OSError):
            click.echo(help.format_message())
        _exit(Status.BAD_INPUT)
    except click.ClickException as error:
        _fail(error.format_message(), Status.BAD_INPUT)
    except InputError as error:
        _fail(str(error), Status.BAD_INPUT, error.warnings)
    except JobError as error:
        _fail(str(error), Status.FAILED, error.warnings)
    except click.Abort:
        _fail("interrupted", Status.INTERRUPTED)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error), Status.FAILED)
    except MemoryError:
        _fail("out of memory: make the job smaller", Status.FAILED)
    _exit(status or Status.DONE)
