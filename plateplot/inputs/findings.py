"""What a reader has to say of a file."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

BREAKS_OFF = "it breaks off before its end: what it has up to there is used"


@dataclass
class Findings:
    warnings: list[str] = field(default_factory=list)
    """Of what was dropped, changed or assumed."""
    notes: list[str] = field(default_factory=list)
    """Of how the file was understood."""

    def warn(self, warning: str) -> None:
        self.warnings.append(warning)

    def note(self, note: str) -> None:
        self.notes.append(note)

    @contextmanager
    def about(self, name: str) -> Iterator["Findings"]:
        """Gives findings that are added to these afterwards, each once, with the name before it."""
        own = Findings()
        yield own
        self.warnings += [f"{name}: {warning}" for warning in dict.fromkeys(own.warnings)]
        self.notes += [f"{name}: {note}" for note in dict.fromkeys(own.notes)]
