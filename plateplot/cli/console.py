"""Results go to stdout; warnings and progress to stderr."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

PATIENCE = 2.0
"""Work that ends sooner shows no progress."""


def echo_json(result: Any) -> None:
    click.echo(json.dumps(result, allow_nan=False))


def tell(as_json: bool, result: Any, text: object, warnings: Iterable[str] = ()) -> None:
    if as_json:
        echo_json(result)
        return
    click.echo(str(text))
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)


@contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """One line that is rewritten on a terminal; elsewhere a new line now and then."""
    terminal, due = sys.stderr.isatty(), time.monotonic() + PATIENCE

    def show(step: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            click.echo(f"\r\x1b[K{step.strip()}" if terminal else step.strip(), err=True, nl=not terminal)
            due = time.monotonic() + (0.1 if terminal else 2 * PATIENCE)

    try:
        yield show
    finally:
        if terminal:
            click.echo("\r\x1b[K", err=True, nl=False)
