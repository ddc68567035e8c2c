"""Results go to stdout, warnings to stderr, and progress only to a terminal."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from plateplot.errors import JobError

PATIENCE = 2.0
"""Seconds. Work that ends sooner shows no progress."""
REDRAW_INTERVAL = 0.1
"""Seconds. The line of progress is rewritten no more often, so that it can be read."""
CLEAR_LINE = "\r\x1b[K"
"""Takes a terminal's cursor to the start of its line, and erases the line."""


def echo(text: str, newline: bool = True) -> None:
    """Prints a result. Left to itself, click would end without a word at a closed pipe."""
    try:
        click.echo(text, nl=newline)
    except OSError as error:
        raise JobError(f"the command has run, but its result cannot be printed: {error.strerror}") from None


def echo_json(result: Any) -> None:
    echo(json.dumps(result, allow_nan=False))


def echo_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)


def echo_asides(notes: Iterable[str]) -> None:
    """For notes that would spoil a result that a program is to read."""
    for note in notes:
        click.echo(note, err=True)


def echo_error(message: str) -> None:
    click.echo(f"error: {message}", err=True)


def tell(as_json: bool, result: Any, text: object, warnings: Iterable[str] = ()) -> None:
    """Prints the result as JSON, which holds its own warnings, or else the text and the warnings."""
    if as_json:
        echo_json(result)
        return
    try:
        echo(str(text))
    finally:
        echo_warnings(warnings)


@contextmanager
def progress_line(clock: Callable[[], float] = time.monotonic) -> Iterator[Callable[[str], None]]:
    """Gives a function that shows the current step on one line of the terminal, which is erased at the end.

    Where stderr is a file or a pipe it shows nothing, so that what is written there never depends on the time taken.
    """
    if not sys.stderr or not sys.stderr.isatty():
        yield lambda step: None
        return
    due = clock() + PATIENCE

    def show(step: str) -> None:
        nonlocal due
        if clock() >= due:
            click.echo(CLEAR_LINE + step.strip(), err=True, nl=False)
            due = clock() + REDRAW_INTERVAL

    try:
        yield show
    finally:
        click.echo(CLEAR_LINE, err=True, nl=False)
