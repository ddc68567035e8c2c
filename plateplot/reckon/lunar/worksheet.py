"""The steps of a reckoning, for reading and for JSON."""

from dataclasses import asdict, dataclass, field
from typing import Any

from plateplot.reckon.result import aligned

TENTHS_IN_A_MINUTE = 600
"""Of a second of arc, as in the next."""
TENTHS_IN_A_DEGREE = 36_000


def spelt_angle(degrees: float) -> str:
    """Always to a tenth of a second, so that a column of them lines up."""
    whole, rest = divmod(round(abs(degrees) * TENTHS_IN_A_DEGREE), TENTHS_IN_A_DEGREE)
    minutes, tenths = divmod(rest, TENTHS_IN_A_MINUTE)
    sign = "−" if degrees < 0 else ""
    return f"{sign}{whole}°{minutes:02d}′{tenths / 10:04.1f}″"


@dataclass(frozen=True)
class _Step:
    section: str
    name: str
    value: float
    unit: str
    text: str


@dataclass
class Worksheet:
    warnings: list[str] = field(default_factory=list)
    _steps: list[_Step] = field(default_factory=list)
    _section: str = ""

    def begin_section(self, title: str) -> None:
        self._section = title

    def warn(self, warning: str) -> None:
        self.warnings.append(warning)

    def note(self, name: str, value: float, unit: str, text: str) -> None:
        self._steps.append(_Step(self._section, name, value, unit, text))

    def note_angle(self, name: str, degrees: float) -> None:
        self.note(name, degrees, "degrees", spelt_angle(degrees))

    def note_correction(self, name: str, degrees: float) -> None:
        minutes, tenths = divmod(round(abs(degrees) * TENTHS_IN_A_DEGREE), TENTHS_IN_A_MINUTE)
        sign = "−" if degrees < 0 else "+"
        size = f"{minutes}′{tenths / 10:04.1f}″" if minutes else f"{tenths / 10:.1f}″"
        self.note(name, 3600 * degrees, "arcseconds", sign + size)

    def note_seconds(self, name: str, seconds: float) -> None:
        self.note(name, seconds, "seconds", f"{seconds:+z.1f} s")

    def as_json(self) -> list[dict[str, Any]]:
        return [asdict(step) for step in self._steps]

    def __str__(self) -> str:
        rows = aligned([[f"  {step.name}", step.text] for step in self._steps]).split("\n")
        lines = []
        section = None
        for step, row in zip(self._steps, rows):
            if step.section != section:
                section = step.section
                lines += ["", section]
            lines.append(row)
        return "\n".join(lines)
