"""What a reader has to say of a file."""

from dataclasses import dataclass, field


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
