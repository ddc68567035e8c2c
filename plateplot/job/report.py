"""What a job made."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from plateplot.geometry.box import Box
from plateplot.job.job_sheet import JobSheet
from plateplot.job.placing import Placed
from plateplot.workshop.figures import Figures


def duration(seconds: float) -> str:
    minutes, odd_seconds = divmod(round(seconds), 60)
    hours, odd_minutes = divmod(minutes, 60)
    if hours:
        return f"{hours} h {odd_minutes:02d} min"
    if minutes:
        return f"{minutes} min {odd_seconds:02d} s"
    return f"{odd_seconds} s"


def summary(figures: Figures) -> str:
    lengths = f"{figures.draw_mm / 1000:.2f} m drawn, {figures.travel_mm / 1000:.2f} m of travel"
    return f"{figures.bounds or 'nothing drawn'}, {lengths}, {figures.lifts:,} lifts, about {duration(figures.seconds)}"


def how_placed(turn: int, shift: complex) -> str:
    """Such as "turned 90° anticlockwise, moved 12 mm right to fit"; empty for a plate that lies as usual."""
    ways = []
    if shift.real:
        ways.append(f"{round(abs(shift.real), 2):g} mm {'right' if shift.real > 0 else 'left'}")
    if shift.imag:
        ways.append(f"{round(abs(shift.imag), 2):g} mm {'up' if shift.imag > 0 else 'down'}")
    changes = []
    if turn:
        changes.append(f"turned {turn}° anticlockwise")
    if ways:
        changes.append(f"moved {' and '.join(ways)} to fit")
    return ", ".join(changes)


def labels_of(placing: Placed) -> list[dict[str, Any]]:
    """The names on one part or tile, with their middles in machine coordinates."""
    labels = []
    for text, kind, has_leader, middle, on_sphere, lettering in placing.part.listed:
        on_machine = {"x": round(middle.real, 3), "y": round(middle.imag, 3), "part": placing.name or placing.part.name}
        labels.append(
            {"text": text, "lettering": lettering or text, "kind": kind, "leader": has_leader} | on_machine | on_sphere
        )
    return labels


@dataclass(frozen=True)
class Written:
    path: Path
    part: str
    machine: str | None
    """None for a picture."""
    paper: Box
    center: complex
    """Where the plate's centre lies, in machine coordinates."""
    figures: Figures | None
    counted: bool
    """Whether it is among the files whose figures make up the job's."""
    turn: int = 0
    """Of the plate about its centre, in degrees anticlockwise."""
    shift: complex = 0
    """By which the plate was moved from its usual place so as to fit, in mm."""

    def as_json(self) -> dict[str, Any]:
        about = {"path": str(self.path), "part": self.part, "machine": self.machine}
        place = {
            "paper_mm": [round(self.paper.width, 3), round(self.paper.height, 3)],
            "center_mm": [round(self.center.real, 4), round(self.center.imag, 4)],
            "turned_degrees": self.turn,
            "moved_mm": [round(self.shift.real, 4), round(self.shift.imag, 4)],
        }
        return about | place | (self.figures.as_json() if self.figures else {})

    def __str__(self) -> str:
        text = str(self.path)
        if self.machine:
            text += f" ({self.machine}, paper {self.paper})"
        if self.figures and (self.machine or self.counted):
            text += f": {summary(self.figures)}"
        if self.turn or self.shift:
            text += f"; {how_placed(self.turn, self.shift)}"
        return text


@dataclass(frozen=True)
class Report:
    """The totals are over all parts, for the first machine."""

    files: tuple[Written, ...]
    warnings: tuple[str, ...]
    facts: dict[str, Any]
    notes: tuple[str, ...] = ()
    job_sheet: tuple[JobSheet, ...] = ()
    """One for each machine that has a file to run."""

    @property
    def _counted(self) -> list[Figures]:
        return [file.figures for file in self.files if file.counted and file.figures]

    @property
    def seconds(self) -> float:
        return round(sum(figures.seconds for figures in self._counted), 3)

    @property
    def draw_mm(self) -> float:
        return round(sum(figures.draw_mm for figures in self._counted), 3)

    @property
    def travel_mm(self) -> float:
        return round(sum(figures.travel_mm for figures in self._counted), 3)

    @property
    def lifts(self) -> int:
        return sum(figures.lifts for figures in self._counted)

    def as_json(self) -> dict[str, Any]:
        return {
            "files": [file.as_json() for file in self.files],
            "seconds": self.seconds,
            "draw_mm": self.draw_mm,
            "travel_mm": self.travel_mm,
            "lifts": self.lifts,
            "warnings": list(self.warnings),
            "job_sheet": [sheet.as_json() for sheet in self.job_sheet],
            **self.facts,
        }

    def __str__(self) -> str:
        rows = [str(file) for file in self.files]
        if len(self._counted) > 1:
            rows.append(f"in all about {duration(self.seconds)}")
        return "\n\n".join([*map(str, self.job_sheet), "\n".join([*rows, *self.notes])])
