"""The two ways in which plateplot refuses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches

SHORT_LIST = 12
"""The most names that are easily read in a message."""
LIKENESS_IN_A_SHORT_LIST = 0.6
"""How alike, from 0 to 1, a known name must be to be suggested. This is difflib's default."""
LIKENESS_IN_A_LONG_LIST = 0.3
"""Lower, since even a poor guess serves better than a long list."""
LONGEST_QUOTE = 60
"""The most characters of the user's text that a message repeats."""


class Refusal(Exception):
    warnings: tuple[str, ...] = ()
    """What was noticed before it, which may explain it."""


class InputError(Refusal, ValueError):
    """Bad input. The message names the cause and the cure."""


class JobError(Refusal, RuntimeError):
    """Good input, but the job or its check failed."""


@contextmanager
def explained_by(warnings: Callable[[], Iterable[str]]) -> Iterator[None]:
    """A refusal from within keeps the warnings that have been gathered by then, before its own."""
    try:
        yield
    except Refusal as refusal:
        refusal.warnings = tuple(dict.fromkeys([*warnings(), *refusal.warnings]))
        raise


def first_few(names: Sequence[str]) -> str:
    """A short list for a message, which says how many it leaves out."""
    listed = ", ".join(names[:SHORT_LIST])
    rest = len(names) - SHORT_LIST
    return f"{listed} and {rest:,} more" if rest > 0 else listed


def unknown(what: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among the known ones, which suggests the nearest or lists them all."""
    names = list(known)
    likeness = LIKENESS_IN_A_SHORT_LIST if len(names) <= SHORT_LIST else LIKENESS_IN_A_LONG_LIST
    nearest = get_close_matches(str(name).lower(), names, n=1, cutoff=likeness)
    cure = f"did you mean '{nearest[0]}'?" if nearest else f"choose from {', '.join(names)}"
    return InputError(f"unknown {what} {str(name)[:LONGEST_QUOTE]!r}: {cure}")
