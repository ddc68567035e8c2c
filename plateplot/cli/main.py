"""The `plateplot` command."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from plateplot.cli import jobs, machine_side, reckoning
from plateplot.cli.plates import plate_command
from plateplot.errors import InputError, JobError
from plateplot.specs.kinds import PLATES


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="plateplot")
def plateplot() -> None:
    """Toolpaths for maps, star charts and instruments: G-code and HPGL from the geometry of the sphere.

    Lengths take mm, cm, in and m. Angles take 48.5, 48°30', 48:30, 48.5N or -33.9.
    """


for _name, _spec in PLATES.items():
    plateplot.add_command(plate_command(_name, _spec))
for _command in (*jobs.COMMANDS, *machine_side.COMMANDS, *reckoning.COMMANDS):
    plateplot.add_command(_command)


def _fail(message: str, status: int) -> NoReturn:
    click.echo("error: " + "".join(c if c.isprintable() else " " for c in message), err=True)
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Exits with 0 on success, 2 for bad input and 1 for a failed check or job."""
    # Start-up is most of a small job. Neither a pool of BLAS threads nor frequent collections repay their cost.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    if isinstance(sys.stdout, io.TextIOWrapper):  # A terminal that lacks ° or ′ must not fail a finished job.
        sys.stdout.reconfigure(errors="replace")
    try:
        sys.exit(plateplot.main(arguments, "plateplot", standalone_mode=False))
    except click.exceptions.NoArgsIsHelpError as help:
        click.echo(help.format_message())
        sys.exit(2)
    except click.ClickException as error:
        _fail(error.format_message(), 2)
    except InputError as error:
        _fail(str(error), 2)
    except JobError as error:
        _fail(str(error), 1)
    except click.Abort:
        _fail("interrupted", 130)
    except MemoryError:
        _fail("out of memory: make the job smaller", 1)
