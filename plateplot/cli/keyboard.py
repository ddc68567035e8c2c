"""The user at a terminal: single keys, questions, and a line of status that is rewritten."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import click

from plateplot.cli.console import CLEAR_LINE
from plateplot.workshop import nudging

if sys.platform != "win32":
    import termios

KEY_NAMES = {
    nudging.UP: ("\x1b[A", "\x1bOA", "\xe0H", "\x00H"),
    nudging.DOWN: ("\x1b[B", "\x1bOB", "\xe0P", "\x00P"),
    nudging.RIGHT: ("\x1b[C", "\x1bOC", "\xe0M", "\x00M"),
    nudging.LEFT: ("\x1b[D", "\x1bOD", "\xe0K", "\x00K"),
    nudging.PAGE_UP: ("\x1b[5~", "\xe0I", "\x00I"),
    nudging.PAGE_DOWN: ("\x1b[6~", "\xe0Q", "\x00Q"),
}
"""What terminals send for each, and then what Windows gives."""


def has_terminal() -> bool:
    return bool(sys.stdin) and sys.stdin.isatty()


def _line_start() -> str:
    return CLEAR_LINE if sys.stderr and sys.stderr.isatty() else ""


def show(text: str) -> None:
    """The text may hold a controller's words, which must not steer the terminal."""
    plain = "".join(character if character.isprintable() or character == "\n" else " " for character in text)
    click.echo(_line_start() + plain, err=True)


def show_status(text: str) -> None:
    """Only on a terminal, so that what goes to a file never depends on the time taken."""
    if _line_start():
        click.echo(CLEAR_LINE + text, err=True, nl=False)


def ask(question: str) -> str:
    return _answer_to(f"{question}, then press Enter: ")


def confirm(doubt: str) -> bool:
    show(f"{doubt}.")
    return _answer_to("Go on? [y/N] ").strip().lower() in ("y", "yes")


def _answer_to(prompt: str) -> str:
    """An Enter that was pressed while the machine ran is no answer."""
    _set_echo(True)
    try:
        click.echo(_line_start() + prompt, err=True, nl=False)
        return input()
    finally:
        _set_echo(False)


def read_key() -> str:
    """Click drops what was typed before, so a key that is held down cannot run ahead of the machine."""
    typed = click.getchar()
    if not typed:
        raise EOFError
    for name, spellings in KEY_NAMES.items():
        if typed.startswith(spellings):
            return name
    return typed[0]


@contextmanager
def keys_unseen() -> Iterator[None]:
    """Keeps the keys that are pressed during a move off the screen."""
    _set_echo(False)
    try:
        yield
    finally:
        _set_echo(True)
        show_status("")


def _terminal_modes() -> list[Any] | None:
    """None without a terminal, once it has hung up, and on Windows, which echoes only what is asked for."""
    if sys.platform == "win32" or not has_terminal():
        return None
    with suppress(termios.error):
        return termios.tcgetattr(sys.stdin)
    return None


def _set_echo(on: bool) -> None:
    """Whatever has been typed and not yet read is dropped."""
    modes = _terminal_modes()
    if modes:
        input_modes, output_modes, control_modes, local_modes, *rest = modes
        local_modes = local_modes | termios.ECHO if on else local_modes & ~termios.ECHO
        termios.tcsetattr(sys.stdin, termios.TCSAFLUSH, [input_modes, output_modes, control_modes, local_modes, *rest])
