"""Compares what GRBL has told of itself with the profile and the job."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plateplot.controllers.gcode.words import without_comments
from plateplot.controllers.grbl.state import Setting, State
from plateplot.controllers.position import AXES, NO_DISTANCE
from plateplot.controllers.program import Program
from plateplot.controllers.verdict import Verdict
from plateplot.specs.profile import Machine

FACTORY_TRAVEL = 200.0
"""In mm. GRBL uses its travel only with homing, so on other machines it is often left at this."""
MOTORS_ALWAYS_ON = 255
FORCED_ORIGIN = "Z"
"""The letter of the build option that makes the homing switches machine zero."""

_SPINDLE_ON = re.compile(r"M0*[34](?![\d.])")
_STRENGTH = re.compile(r"S(\d+\.?\d*)")
_SYSTEM = re.compile(r"G5[4-9](?![\d.])")
_MOVES_THE_ZERO = re.compile(r"G(10|43\.1|92)(?!\d)")


class _Range(NamedTuple):
    """Along one axis, in mm."""

    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.low + 0.0:.1f} to {self.high + 0.0:.1f}"

    @property
    def length(self) -> float:
        return self.high - self.low

    def less(self, offset: float) -> "_Range":
        return _Range(self.low - offset, self.high - offset)

    def holds(self, other: "_Range") -> bool:
        return self.low - NO_DISTANCE <= other.low and other.high <= self.high + NO_DISTANCE


@lru_cache(maxsize=2)
def code_of(program: Program) -> str:
    """In capitals, without comments and spaces. A job and its rest or frame are each searched several times."""
    return without_comments("\n".join(program.statements)).upper().replace(" ", "")


def compare_settings(state: State, machine: Machine, program: Program) -> Verdict:
    code = code_of(program)
    verdict = Verdict(refusals=list(_laser_mode_faults(state, machine, code)))
    if machine.tool == "laser":
        verdict.doubts += _power_doubts(state, machine, code)
    sag = state.settings.get(Setting.ARC_TOLERANCE, 0)
    if sag > machine.motion.arc_tolerance and program.moves.sweep.any():
        verdict.remarks.append(
            f"$12 is {sag:g} and the profile's arc_tolerance {machine.motion.arc_tolerance:g}, "
            "so arcs may stray beyond the tolerance"
        )
    if program.pauses and state.settings.get(Setting.IDLE_DELAY, MOTORS_ALWAYS_ON) != MOTORS_ALWAYS_ON:
        verdict.remarks.append("the motors are released in pauses: do not push the carriage, or set $1=255")
    return verdict


def _laser_mode_faults(state: State, machine: Machine, code: str) -> Iterator[str]:
    """In laser mode the spindle's output is on only during a feed move."""
    if Setting.LASER_MODE not in state.settings:
        return
    is_on = state.is_on(Setting.LASER_MODE)
    if machine.tool == "laser" and not is_on:
        yield "laser mode is off, so the beam would burn during rapids: set $32=1"
    elif machine.tool == "rotary" and is_on:
        yield "laser mode is on, so the spindle would stand still in the stock: set $32=0"
    elif machine.tool == "pen" and is_on and _SPINDLE_ON.search(code):
        yield "laser mode is on, so the servo would drop the pen during rapids: set $32=0"


def _power_doubts(state: State, machine: Machine, code: str) -> Iterator[str]:
    full_power = state.settings.get(Setting.FULL_POWER)
    if full_power is None:
        return
    assumed = machine.laser.full_power
    strongest = max(map(float, _STRENGTH.findall(code)), default=0)
    if full_power != assumed:
        effect = "stronger" if full_power < assumed else "weaker"
        yield (
            f"$30 is {full_power:g} and the profile's full_power {assumed:g}, so the beam would be {effect} than "
            f"meant: set $30={assumed:g}, or make the job again with full_power = {full_power:g} under [laser]"
        )
    elif strongest > full_power:
        yield (
            f"the job asks for S{strongest:g} and $30 is {full_power:g}, so it was made for another laser and would "
            "burn too strongly: make it again for this one"
        )


def systems_chosen_by(program: Program) -> list[str]:
    """Its coordinate systems; none for a job that runs in the one in force."""
    return list(dict.fromkeys(_SYSTEM.findall(code_of(program))))


def compare_travel(state: State, program: Program, check_z: bool) -> Verdict:
    """Only with homing has the travel a known place; without it, it has only a length.

    `check_z` is false for a tool whose Z may have no switch. Soft limits hold on every axis all the same.
    """
    has_soft_limits = state.is_on(Setting.SOFT_LIMITS)
    has_homing = has_soft_limits or state.is_on(Setting.HOMING)
    system, *others = systems_chosen_by(program) or [state.system]
    zero_stays = not others and not _MOVES_THE_ZERO.search(code_of(program))
    remarks = []
    faults = []
    out_of_reach = []
    for axis, needed in _ranges_of(program).items():
        travel = state.settings.get(Setting.TRAVEL.of(axis))
        if not travel or (axis == "Z" and not check_z and not has_soft_limits):
            continue
        setting = f"${Setting.TRAVEL.of(axis)}={travel:g}"
        reach = _machine_range(state, axis, travel).less(state.offset_in(system)[axis])
        if needed.length > travel + NO_DISTANCE:
            too_long = (
                f"the job is {needed.length:.1f} mm along {axis}, more than the travel ({setting}): "
                "make it smaller, or correct the setting"
            )
            if has_homing or travel != FACTORY_TRAVEL:
                faults.append(too_long)
            else:
                remarks.append(too_long)
        elif has_homing and zero_stays and not reach.holds(needed):
            out_of_reach.append(f"{axis} {needed} and reaches {reach} ({setting})")
    if out_of_reach:
        faults.append(
            f"from this zero the job would pass the end of the travel, as it needs {'; '.join(out_of_reach)}: "
            "in `plateplot jog`, set the zero with o and z"
        )
    if has_soft_limits:
        return Verdict(refusals=faults, remarks=remarks)
    return Verdict(doubts=faults, remarks=remarks)


def _ranges_of(program: Program) -> dict[str, _Range]:
    """Of the axes that the job moves, from the work zero. Where it starts is not its own doing."""
    moves = program.moves
    ranges = {}
    if moves.lengths.any():
        way, move_of_edge = moves.way()
        points, edge = way.extremes()
        is_start = np.arange(len(points)) < len(way)
        reached = points[~is_start & (moves.lengths[move_of_edge[edge]] > 0)]
        ranges["X"] = _Range(reached.real.min(), reached.real.max())
        ranges["Y"] = _Range(reached.imag.min(), reached.imag.max())
    heights = moves.z[moves.z != moves.start_z]
    if len(heights):
        ranges["Z"] = _Range(heights.min(), heights.max())
    return ranges


def _machine_range(state: State, axis: str, travel: float) -> _Range:
    """GRBL's machine coordinates are all negative, unless it is built to count from a switch at an axis's low end.

    Not every such build says so, but then the tool stands at a positive coordinate.
    """
    here = state.machine_position[axis] if state.machine_position else 0.0
    homes_low = int(state.settings.get(Setting.HOMING_DIRECTIONS, 0)) >> AXES.index(axis) & 1
    counts_from_switch = FORCED_ORIGIN in state.options or state.is_fluidnc
    if here > NO_DISTANCE or (homes_low and counts_from_switch and here > -NO_DISTANCE):
        return _Range(0, travel)
    return _Range(-travel, 0)
