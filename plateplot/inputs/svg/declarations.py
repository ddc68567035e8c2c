"""The text of CSS declarations, and the variables in it."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import tinycss2
from tinycss2.ast import Node

MOST_SUBSTITUTIONS = 100
LONGEST_VALUE = 100_000
"""Characters. Variables that hold each other could otherwise make a value grow without end."""

_NEEDS_A_TOKENISER = re.compile(r"[!\\{}@]|/\*")
_VARIABLE = re.compile(r"var\(\s*+(?P<name>--[^\s,()]++)\s*+(?:,(?P<fallback>(?:[^()]|\([^()]*+\))*+))?\)")


class Declaration(NamedTuple):
    name: str
    value: str
    is_important: bool = False


def _property_name(name: str) -> str:
    """Only a variable's name tells capitals from small letters."""
    return name if name.startswith("--") else name.lower()


def declarations_in(nodes: Iterable[Node]) -> list[Declaration]:
    found = []
    for node in nodes:
        if node.type == "declaration":
            value = tinycss2.serialize(token for token in node.value if token.type != "comment")
            found.append(Declaration(_property_name(node.name), value.strip(), node.important))
    return found


def inline_declarations(text: str) -> list[Declaration]:
    """Those of a `style` attribute. Nearly all are so plain that splitting will do, which is many times quicker."""
    if _NEEDS_A_TOKENISER.search(text):
        return declarations_in(tinycss2.parse_blocks_contents(text))
    items = (item.partition(":") for item in text.split(";"))
    return [Declaration(_property_name(name.strip()), value.strip()) for name, colon, value in items if colon]


def substituted(value: str, variables: Mapping[str, str]) -> str | None:
    """The value with each `var()` replaced. None if one has no value, or they go round in a circle."""
    for _ in range(MOST_SUBSTITUTIONS):
        match = _VARIABLE.search(value)
        if not match:
            return value.strip()
        replacement = variables.get(match["name"], match["fallback"])
        if replacement is None or len(value) > LONGEST_VALUE:
            return None
        value = value[: match.start()] + replacement + value[match.end() :]
    return None
