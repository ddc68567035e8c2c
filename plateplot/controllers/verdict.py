"""What comes of comparing a machine with its profile and a job."""

from dataclasses import dataclass, field


@dataclass
class Verdict:
    """Each entry names a cause and its cure."""

    refusals: list[str] = field(default_factory=list)
    """The job would certainly do harm."""
    doubts: list[str] = field(default_factory=list)
    """It may, and only the user can tell."""
    remarks: list[str] = field(default_factory=list)
    """It will do none."""

    def __add__(self, other: "Verdict") -> "Verdict":
        return Verdict(self.refusals + other.refusals, self.doubts + other.doubts, self.remarks + other.remarks)
