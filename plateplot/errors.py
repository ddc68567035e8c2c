"""The two ways in which plateplot refuses."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the cause and the cure."""


class JobError(RuntimeError):
    """Good input, but the job or its check failed."""


def unknown(what: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among the known ones, with the nearest that is."""
    names = list(known)
    nearest = get_close_matches(str(name).lower(), names, n=1, cutoff=0.6 if len(names) <= 12 else 0.3)
    cure = f"did you mean '{nearest[0]}'?" if nearest else f"choose from {', '.join(names)}"
    return InputError(f"unknown {what} {str(name)[:60]!r}: {cure}")
