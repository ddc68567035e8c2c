"""What a plate has to say of its own making."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from plateplot.inputs.findings import Findings

if TYPE_CHECKING:
    from plateplot.gazetteer import Found

MOST_GLYPHS_LISTED = 12
"""The warning counts the rest."""


@dataclass
class Remarks(Findings):
    missing_glyphs: list[str] = field(default_factory=list)
    """The characters that the font lacks, each once, in the order in which they were met."""
    places: list["Found"] = field(default_factory=list)
    """Those that were given by name, each once."""
    dropped: list[str] = field(default_factory=list)
    """The texts of the labels that found no room."""

    def add_places(self, places: Iterable["Found"]) -> None:
        """Notes which place each name was taken for."""
        for found in places:
            if found not in self.places:
                self.places.append(found)
                self.note(found.note)

    def add_missing_glyphs(self, characters: Iterable[str]) -> None:
        for character in characters:
            if character not in self.missing_glyphs:
                self.missing_glyphs.append(character)

    def add_dropped(self, texts: Iterable[str]) -> None:
        self.dropped += texts

    def all_warnings(self) -> list[str]:
        """The warnings, and last one for all the missing glyphs."""
        warnings = list(self.warnings)
        if self.missing_glyphs:
            warnings.append(f"the font has no glyph for {_listed(self.missing_glyphs)}: a box stands in its place")
        return warnings

    def all_notes(self) -> list[str]:
        """The notes, and last one for all the dropped labels."""
        notes = list(self.notes)
        if len(self.dropped) == 1:
            notes.append("1 label was dropped for want of room")
        elif self.dropped:
            notes.append(f"{len(self.dropped):,} labels were dropped for want of room")
        return notes


def _listed(characters: list[str]) -> str:
    """The first few with their code points, and the number of the others."""
    listed = ", ".join(f"{character} (U+{ord(character):04X})" for character in characters[:MOST_GLYPHS_LISTED])
    others = len(characters) - MOST_GLYPHS_LISTED
    if others > 0:
        return f"{listed} and {others} more"
    return listed
