"""The steps of a reckoning, for reading and for JSON."""

from dataclasses import dataclass, field
from typing import Any

from plateplot.reckon.result import aligned


@dataclass
class Worksheet:
    steps: list[dict[str, Any]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _section: str = ""

    def section(self, title: str) -> None:
        self._section = title

    def note(self, name: str, value: Any, unit: str, text: str) -> None:
        self.steps.append({"section": self._section, "name": name, "value": value, "unit": unit, "text": text})

    def angle(self, name: str, degrees: float) -> float:
        whole, tenths = divmod(round(abs(degrees) * 36_000), 36_000)
        self.note(
            name,
            degrees,
            "degrees",
            f"{'−' if degrees < 0 else ''}{whole}°{tenths // 600:02d}′{tenths % 600 / 10:04.1f}″",
        )
        return degrees

    def correction(self, name: str, degrees: float) -> float:
        minutes, tenths = divmod(round(abs(degrees) * 36_000), 600)
        text = f"{minutes}′{tenths / 10:04.1f}″" if minutes else f"{tenths / 10:.1f}″"
        self.note(name, 3600 * degrees, "arcseconds", ("−" if degrees < 0 else "+") + text)
        return degrees

    def seconds(self, name: str, seconds: float) -> float:
        self.note(name, seconds, "seconds", f"{seconds:+z.1f} s")
        return seconds

    def __str__(self) -> str:
        rows = aligned([[f"  {step['name']}", step["text"]] for step in self.steps]).split("\n")
        sections = [None, *(step["section"] for step in self.steps)]
        return "\n".join(
            f"\n{own}\n{row}" if own != last else row for row, last, own in zip(rows, sections, sections[1:])
        )
