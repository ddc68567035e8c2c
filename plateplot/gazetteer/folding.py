"""Folds the ways of typing a name into one key, which has only letters and digits, in lower case and unaccented."""

import re
import unicodedata

PLAIN_LETTERS = {"æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i", "ħ": "h", "ə": "a"}
"""For the letters that Unicode does not part into a letter and an accent."""
_PLAIN = str.maketrans(PLAIN_LETTERS)
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_APOSTROPHES = re.compile(r"['’‘`´ʻʼʽʾʿʹʺ]")
_WORD = re.compile(r"[^\W_]+")
_SHORT_FORMS = {"saint": "st", "sankt": "st", "sainte": "ste", "mount": "mt", "fort": "ft"}


def without_accents(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))


def folded(name: str) -> str:
    """The name's key. "St. John's", "Saint Johns" and "ST-JOHNS" all give "stjohns"."""
    text = without_accents(_APOSTROPHES.sub("", name))
    text = text.casefold().translate(_PLAIN).replace("&", " and ")
    words = _WORD.findall(text)
    if len(words) > 1 and words[0] == "the":
        words = words[1:]
    return "".join(_SHORT_FORMS.get(word, word) for word in words)


def keys_of(name: str) -> list[str]:
    """The keys under which a name is filed: Zürich is both "zurich" and "zuerich".

    To fold every "ue" to "u" instead would confuse names that never had an umlaut.
    """
    spelt_out = unicodedata.normalize("NFC", name).lower().translate(_SPELT_OUT)
    keys = dict.fromkeys([folded(name), folded(spelt_out)])
    return [key for key in keys if key]
