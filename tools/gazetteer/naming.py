"""The names by which a town is lettered, and those by which it is found."""

import re
import unicodedata

from gazetteer.areas import keys_of_all
from gazetteer.town import Town
from plateplot.gazetteer.folding import PLAIN_LETTERS, without_accents
from plateplot.gazetteer.settlements import DISTRICT, LANGUAGES

ROMANISED = (
    "AE AF AM BD BG BH BT BY CN CY EG ER ET GE GR IL IN IQ IR JO JP KG KH KP KR KW KZ LA LB LK LY MK MM MN MV NP OM "
    "PK PS QA RU SA SD SO SY TH TJ UA VN YE"
)
"""Countries whose names GeoNames transliterates with marks that an English atlas leaves out."""
_PLAIN = str.maketrans(PLAIN_LETTERS | {letter.upper(): plain.title() for letter, plain in PLAIN_LETTERS.items()})
_APOSTROPHE = re.compile(r"[’‘`ʻʼʽʾʿ”]")
_CLASS_OF_TOWN = re.compile(
    r"-(si|shi|gun|eup|machi|cho)$| (Shi|Qu|Zhen|Chengguanzhen|District|Municipality|Township|Hamlet|village)$"
)
_LOCAL_CLASSES = {
    "AI BZ FM GU GY KI MP PG PW SN SX TK TV YE": r" Village$",
    "AZ BD CN CO ID IN JO KR LR PH PK TW": r"^City of | [Cc]ity$",
    "AT CH": r" (Stadt|Markt|Dorf|Platz)$",
    "BD FM IN LK MM PW": r" Town$",
    "CN": r" (County|Zizhiqi)$",
    "ID": r"^Kota ",
    "JP": r"(cho|machi)?-[a-z]+$|(?<=\w{4})cho$",
    "PW": r" State$",
    "UZ": r" (Shahri|Shaharchasi)$",
}
"""Words that are no part of a town's name in these countries, as they are in Kansas City or Spanish Town.

GeoNames calls many a Japanese town by the address of its hall: Kakogawa is "Kakogawacho-honmachi".
"""
_STRAY_DIGIT = re.compile(r"(?<=[a-z])\d$")
_BRACKETS = re.compile(r"\s*[(\[].*[)\]]")
_CYRILLIC = re.compile("[а-я]")
_AIRPORT_CODE = re.compile(r"[A-Z]{2,5}")


def lettered_names(town: Town) -> list[str]:
    """One for each language, or one for all."""
    if town.names:
        return [town.names[language] for language in LANGUAGES]
    if town.corrected_name:
        return [town.corrected_name]
    name = town.name
    if _CYRILLIC.search(name):
        name = next((other for other in town.alternates if _is_in(other, "LATIN")), name)
    if town.rank == DISTRICT:
        name = re.sub(r"[()\[\]]", "", name)
    else:
        name = _BRACKETS.sub("", name)
        name = re.split(r"\s*/|,", name)[0]
    name = _APOSTROPHE.sub("'", _STRAY_DIGIT.sub("", name))
    if town.code in ROMANISED.split():
        name = without_accents(name).translate(_PLAIN)
        # In pinyin an apostrophe parts syllables. Elsewhere it stands for a sign that English leaves out.
        if town.code != "CN":
            name = name.replace("'", "")
    name = _CLASS_OF_TOWN.sub("", name)
    if town.rank != DISTRICT:
        name = _without_local_class(name, town.code)
    return [unicodedata.normalize("NFC", " ".join(name.split()))]


def _without_local_class(name: str, code: str) -> str:
    for codes, pattern in _LOCAL_CLASSES.items():
        if code in codes.split():
            name = re.sub(pattern, "", name)
    return name


def own_keys(town: Town) -> list[str]:
    return keys_of_all([*lettered_names(town), town.name, *town.short_names])


def alternate_keys(town: Town) -> list[str]:
    names = [name for name in town.alternates if _is_worth_keeping(name)]
    return sorted(set(keys_of_all(names)) - set(own_keys(town)))


def _is_worth_keeping(name: str) -> bool:
    """Names all in lower case are transliterations by machine, such as "zwrykh"."""
    if name.islower() or _AIRPORT_CODE.fullmatch(name):
        return False
    return _is_in(name, "LATIN", "CYRILLIC")


def _is_in(name: str, *scripts: str) -> bool:
    letters = [letter for letter in _APOSTROPHE.sub("", name) if letter.isalpha()]
    return all(unicodedata.name(letter, "").startswith(scripts) for letter in letters)
