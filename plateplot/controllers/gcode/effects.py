"""What a line may set, judged from its text alone: all that can be said of a line that is skipped."""

import re

from plateplot.controllers.facts import EVERYTHING, PLACE, ZERO, Fact
from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.modes import FACT_OF_G
from plateplot.controllers.gcode.words import without_comments

_NAME_OR_SPACE = re.compile(r"<[^<>]*>|\s")
_OPERATOR = re.compile(r"(?:ABS|A?COS|A?SIN|A?TAN|EXISTS|EXP|FIX|FUP|LN|ROUND|SQRT)\[|MOD|XOR|G[ET]")
_COMMAND = re.compile(r"([GM])(\+?\d+\.?\d*|(?=[-+]?[#\[]))")

_OF_G: dict[float, tuple[Fact, ...]] = {
    **{code: (fact,) for code, fact in FACT_OF_G.items()},
    **dict.fromkeys(words.FEED_MODES, (Fact.FEED_MODE, Fact.FEED)),
    **dict.fromkeys(words.HOMES, (*PLACE.values(),)),
    **dict.fromkeys(words.COORDINATE_SYSTEMS, (*PLACE.values(), Fact.SYSTEM)),
    **dict.fromkeys(words.TOOL_LENGTHS, (Fact.Z,)),
    **dict.fromkeys(words.SHIFT_SWITCHES, (*PLACE.values(), *ZERO.values())),
}
_OF_M: dict[float, tuple[Fact, ...]] = {
    **dict.fromkeys((*words.SPINDLE_WORDS, words.TOOL_CHANGE, words.ORIENT_SPINDLE), (Fact.SPINDLE,)),
    **dict.fromkeys(words.USERS_OWN, (Fact.SPINDLE, Fact.STRENGTH)),
    **dict.fromkeys((*words.ENDS, words.RETURN), (Fact.END, Fact.SPINDLE)),
    **dict.fromkeys((words.RESTORE_MODES, words.CALL), (*EVERYTHING,)),
}
_OF_LETTER = {
    **{axis: (fact,) for axis, fact in PLACE.items()},
    **dict.fromkeys("@^", (Fact.X, Fact.Y)),
    "F": (Fact.FEED,),
    "M": (Fact.PEN,),
    "S": (Fact.STRENGTH, Fact.PEN),
}


def _bare(line: str) -> str:
    """With no letters but those of its words."""
    return _OPERATOR.sub("", _NAME_OR_SPACE.sub("", without_comments(line)).upper())


def modes_named_in(line: str) -> list[float]:
    numbers = [float(number) for letter, number in _COMMAND.findall(_bare(line)) if letter == "G" and number]
    return [number for number in numbers if number in FACT_OF_G]


def may_set(line: str) -> set[Fact]:
    code = _bare(line)
    facts = {fact for letter, set_by_it in _OF_LETTER.items() if letter in code for fact in set_by_it}
    for letter, number in _COMMAND.findall(code):
        if not number:  # It is computed.
            return set(EVERYTHING)
        facts.update((_OF_G if letter == "G" else _OF_M).get(float(number), ()))
        if letter == "G" and float(number) in words.SETTING_A_ZERO:
            axes = "XYZ" if "R" in code else [axis for axis in "XYZ" if axis in code]  # R turns the axes.
            facts.update(fact for axis in axes for fact in (PLACE[axis], ZERO[axis]))
    return facts
