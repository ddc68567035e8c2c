"""The signs and patterns in a heading, turned into the words that they stand for."""

import re

from plateplot.inputs.tables.spelling import words_of

_WORDS_OF_PATTERNS = [
    # "180=S" and "W=270" describe a compass, whose "0=N" or "0=S" says all that matters.
    (r"(?<![\d-])(?:180°?\s?=\s?[ns]|(?:90|270)°?\s?=\s?w|(?:-90|270)°?\s?=\s?e)[a-z]*", " "),
    (r"\b(?:[ns]\w*\s?=\s?180|w\w*\s?=\s?(?:90|270)|e\w*\s?=\s?(?:-90|270))(?!\d)", " "),
    # hh.mm and hhmmss are in hours, besides being packed.
    (r"(?<![a-z])(?:hhmm|hh?\.m)", r" hours \g<0>"),
    # dd.mmss
    (r"(?<![a-z])(?:d{1,3}|hh?)\.mm?s*(?![a-z])", " minutesasdecimals "),
    # ddmmss.s
    (r"(?<![a-z])(?:ddd?|hh)mmss(?:\.s+)?(?![a-z])", " packedseconds "),
    # ddmm.mm
    (r"(?<![a-z])(?:ddd?|hh)mm(?:\.m+)?(?![a-z])", " packedminutes "),
    # h:m:s
    (r"(?<![a-z])hh?[:\s_-]+mm?(?:\.m+)?(?:[:\s_-]+ss?(?:\.s+)?)?(?![a-z])", " hms "),
    # dd°mm'ss"
    (r"(?<![a-z])d{1,3}[:°\s_-]+mm?(?:\.m+)?(?:[:'′\s_-]+ss?(?:\.s+)?)?(?![a-z])['′\"″]?", " dms "),
    # ° ' "
    (r"°\s*['′]\s*[\"″]?", " dms "),
    # dd.ddd
    (r"(?<![a-z])d{1,3}\.d+(?![a-z])", " deg "),
    # A small o is typed for the sign too.
    (r"[°º˚]|(?<![a-z])(?-i:o(?=[NSEW]?$))", " deg "),
    # German abbreviates "südlicher Breite" and "westlicher Länge".
    (r"\bs\.\s?br\b", " south "),
    (r"\bw\.\s?l\b", " west "),
    (r"\bof date\b", " ofdate "),
    # After a letter, a straight mark is an apostrophe or the end of a quotation.
    (r"(?<![a-z])\"|''|″", " arcsec "),
    (r"(?<![a-z])'(?![a-z])|′", " arcmin "),
    (r"%", " percent "),
    (r"‰", " permille "),
    # +/- and DE- head a column of signs.
    (r"\+\s*/?\s*-|±|(?<=[a-z])[-+]$|^[-+]$", " sign "),
    (r"\+", " plus "),
    # -W, "- for west" and "W = -", but no hyphen.
    (r"(?<![\w°])-(?=\s*[a-z=])|(?<=[nsewth])\s*=?\s*-(?![\w-])", " minus "),
    # The s of "latitudes" is neither south nor seconds.
    (r"(itude|strike|dip|trend|plunge|rake|azimuth|bearing)(?-i:s)\b", r"\1"),
    (r"α", " alpha "),
    (r"δ", " delta "),
    (r"φ|ϕ", " latitude "),
    (r"λ", " longitude "),
]
"""They are replaced in this order."""
_SUBSTITUTIONS = [(re.compile(pattern, re.IGNORECASE), words) for pattern, words in _WORDS_OF_PATTERNS]


def spelt_out(text: str) -> list[str]:
    """The words of a part of a heading, with a word for each sign: "°W" gives deg and w."""
    text = text.strip().replace("−", "-")
    for pattern, words in _SUBSTITUTIONS:
        text = pattern.sub(words, text)
    return words_of(text)
