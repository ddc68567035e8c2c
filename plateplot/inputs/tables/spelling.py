"""Headings without the accidents of their spelling."""

import re
import unicodedata

BRACKETED = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]")

_UNIT_WORDS = {"deg", "degrees", "grad", "degres", "grados", "dd", "dms", "in", "en", "wgs84", "decimal", "j2000"}
_CAPITAL_WITHIN_A_WORD = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{3})(?=[A-Z][a-z]{3})")


def unaccented(text: str) -> str:
    """In ASCII. A letter loses its accent, and what has no such letter is dropped."""
    accents_apart = unicodedata.normalize("NFKD", text.replace("ß", "ss"))
    return accents_apart.encode("ascii", "ignore").decode()


def words_of(heading: str) -> list[str]:
    """In lower case and without accents: "siteName (Länge)" gives site, name and lange."""
    parted = _CAPITAL_WITHIN_A_WORD.sub(" ", unaccented(heading))
    return re.findall(r"[a-z0-9]+", parted.lower())


def simplified(heading: str) -> str:
    """The heading in lower case, without accents, spaces, punctuation or a unit: "Länge (°)" gives "lange"."""
    words = words_of(BRACKETED.sub("", heading).casefold())
    return "".join(word for word in words if word not in _UNIT_WORDS)
