"""A machine profile from what GRBL tells of itself."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from plateplot.controllers.grbl.comparison import FACTORY_TRAVEL
from plateplot.controllers.grbl.state import Setting, State
from plateplot.errors import InputError
from plateplot.specs.options import Spec
from plateplot.specs.profile import Laser, Machine, Motion, Serial

LEAST_STEPS_OF_A_SCREW = 250
"""To the mm. Belts, which carry pens, have 40 to 160; the screws of routers 400 or more."""


class _Key(NamedTuple):
    name: str
    value: float | str | None
    """None if GRBL did not tell."""
    source: str


def likely_base(state: State) -> str:
    """The name of the shipped profile whose tool the machine seems to have."""
    if state.is_on(Setting.LASER_MODE):
        return "grbl-laser"
    if state.settings.get(Setting.STEPS_PER_MM, 0) >= LEAST_STEPS_OF_A_SCREW:
        return "grbl-engraver"
    return "grbl-pen"


def profile_text(state: State, base_name: str, base: Machine, baud: int) -> str:
    """TOML that extends a shipped profile. A figure that no profile could hold is left out, with a comment."""
    version = re.sub(r"[^\w. -]+", " ", state.version, flags=re.ASCII).strip()
    lines = [
        "format = 1",
        f'description = "From the settings of GRBL {version}'.rstrip() + '"',
        "# GRBL does not know its tool. For another, extend grbl-pen, grbl-servo, grbl-laser or grbl-engraver.",
        f'extends = "{base_name}"',
        *_bed_lines(state, base),
        "",
        "[motion]",
        *_lines(Motion, _motion_keys(state, base)),
        "",
        "[serial]",
        *_lines(Serial, [_Key("baud", baud, "of this connection"), _Key("buffer", state.receive_buffer, "$I")]),
    ]
    if base.tool == "laser":
        full_power = _Key("full_power", state.settings.get(Setting.FULL_POWER), "$30")
        lines += ["", "[laser]", *_lines(Laser, [full_power])]
    return "\n".join([*lines, ""])


def _bed_lines(state: State, base: Machine) -> Iterator[str]:
    width, height = (state.settings.get(Setting.TRAVEL.of(axis)) for axis in "XY")
    size = f"{width:g}x{height:g}mm" if width and height else None
    if width == height == FACTORY_TRAVEL and not state.is_on(Setting.HOMING):
        yield "# This is the travel that GRBL comes with, and may never have been set: measure yours."
    yield from _lines(Machine, [_Key("bed", size, "$130, $131")])
    if width and height and base.paper:
        sides = zip(sorted((base.paper.width, base.paper.height)), sorted((width, height)))
        if any(paper_side > bed_side for paper_side, bed_side in sides):
            yield from _lines(Machine, [_Key("paper", size, "the whole bed")])


def _motion_keys(state: State, base: Machine) -> list[_Key]:
    def lesser(setting: Setting) -> float | None:
        """Of X and Y."""
        return min(filter(None, (state.settings.get(setting.of(axis)) for axis in "XY")), default=None)

    rapid = lesser(Setting.TOP_SPEED)
    keys = [
        _Key("rapid", rapid, "$110, $111"),
        _Key("acceleration", lesser(Setting.ACCELERATION), "$120, $121"),
        _Key("z_rapid", state.settings.get(Setting.TOP_SPEED.of("Z")), "$112"),
        _Key("z_acceleration", state.settings.get(Setting.ACCELERATION.of("Z")), "$122"),
        _Key("junction_deviation", state.settings.get(Setting.JUNCTION_DEVIATION), "$11"),
        _Key("arc_tolerance", state.settings.get(Setting.ARC_TOLERANCE), "$12"),
        _Key("steps_per_mm", lesser(Setting.STEPS_PER_MM), "$100, $101"),
        _Key("look_ahead", state.planner_depth, "$I"),
    ]
    if rapid and rapid < base.motion.feed:
        keys.append(_Key("feed", rapid, "no faster than it can go"))
    return keys


def _lines(table: type[Spec], keys: list[_Key]) -> Iterator[str]:
    options = {option.name: option for option in table.options()}
    for name, value, source in keys:
        if value is None:
            yield f"# {name} is not told by this GRBL ({source})."
            continue
        try:
            options[name].parse(value)
        except InputError as error:
            yield f"# Left out ({source}): {error}."
            continue
        spelt = f'"{value}"' if isinstance(value, str) else f"{value:.10g}"
        yield f"{name} = {spelt}  # {source}"
