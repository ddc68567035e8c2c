"""The conditions of --where, and the fields of the options that may be meant for one layer of data."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Literal, cast

from plateplot.errors import InputError
from plateplot.specs.values import NUMBER, TEXT, Parser, shown

Comparison = Literal["=", "!=", "<", "<=", ">", ">=", "has", "lacks"]
ORDERINGS = ("<", "<=", ">", ">=")
DATE = re.compile(r"\d{4}-\d\d(?:-\d\d(?:[T ][\d:]+)?)?")

_CONDITION = re.compile(r"(?P<field>[^=<>]*?)\s*(?:(?P<sign>!=|<>|==|<=|>=|=|<|>)(?P<value>.*))?", re.DOTALL)
_IN_THOUSANDS = re.compile(r"\d{1,3}(?:,\d{3}){2,}|\d{1,3}(?:_\d{3})+|\d{1,3},000")
"""With one comma it could be a decimal mark, unless only zeros follow."""
_SPELLINGS = {"==": "=", "<>": "!="}
_AS_IN_SQL = re.compile(r"\s(?:and|or)\s+[\w:]+\s*[=<>!]", re.IGNORECASE)
_FORMS = "write FIELD, !FIELD, FIELD=A,B, FIELD!=A or FIELD>N"


def _unquoted(text: str) -> str:
    text = text.strip()
    is_quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "'\"" and text[0] not in text[1:-1]
    return text[1:-1] if is_quoted else text


@dataclass(frozen=True)
class Condition:
    field: str
    comparison: Comparison
    value: str = ""

    @classmethod
    def of(cls, text: str) -> "Condition":
        found = _CONDITION.fullmatch(text.strip())
        field = _unquoted(found["field"].removeprefix("!")) if found else ""
        if not found or not field or (found["sign"] and found["field"].startswith("!")):
            raise InputError(f"{shown(text)} is not a condition: {_FORMS}")
        if not found["sign"]:
            return cls(field, "lacks" if found["field"].startswith("!") else "has")
        if _AS_IN_SQL.search(found["value"]):
            raise InputError(f"{shown(text)} is more than one condition: repeat --where for AND, and write A,B for OR")
        comparison = cast(Comparison, _SPELLINGS.get(found["sign"], found["sign"]))
        value = found["value"].strip()
        if comparison in ORDERINGS:
            value = _unquoted(value)
            if _IN_THOUSANDS.fullmatch(value):
                value = re.sub("[,_]", "", value)
            if not re.fullmatch(NUMBER, value) and not DATE.fullmatch(value):
                raise InputError(f"{shown(value)} is neither a number, such as 1500 or 2.5, nor a date like 2024-05-31")
        return cls(field, comparison, value)

    @property
    def choices(self) -> list[str]:
        """The values of a list. A comma within quotes parts none."""
        return [_unquoted(each) for each in re.findall(r"""\s*(?:"[^"]*"|'[^']*')\s*(?=,|\Z)|[^,]+""", self.value)] or [
            ""
        ]

    def __str__(self) -> str:
        if self.comparison in ("has", "lacks"):
            return self.field if self.comparison == "has" else f"!{self.field}"
        return f"{self.field}{self.comparison}{self.value}"


def scoped(text: str, layers: Collection[str]) -> tuple[str | None, str]:
    """The layer of data that is named before a colon, if one is, and the rest. A field may have colons of its own."""
    layer, colon, rest = text.strip().partition(":")
    return (layer, rest) if colon and layer in layers else (None, text.strip())


def _condition(value: Any) -> str:
    text = str(TEXT(value))
    Condition.of(text)
    return text


def _field(value: Any) -> str:
    text = str(TEXT(value)).strip()
    if not text:
        raise InputError("it is empty: name a field")
    return text


CONDITION = Parser("[LAYER:]CONDITION", _condition)
FIELD = Parser("[LAYER:]FIELD", _field)
