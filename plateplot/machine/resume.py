"""Programs made from another: the rest of a job from one stroke on, and a trace of its bounds."""

import re

import numpy as np

from plateplot.errors import InputError
from plateplot.formats import gcode, gcode_reader, hpgl, hpgl_reader
from plateplot.formats.gcode import figure
from plateplot.formats.program import Program
from plateplot.geometry.box import Box
from plateplot.specs.profile import Machine


def _encoded(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode("latin-1")


def _rapid_to(machine: Machine, point: complex) -> str:
    feed = f" F{figure(machine.motion.rapid)}" * (machine.gcode.dialect in ("marlin", "klipper"))
    return f"G0 X{point.real:.3f} Y{point.imag:.3f}{feed}"


def _safe_start(machine: Machine, remark: str, coordinate_system: list[str]) -> list[str]:
    lift = gcode.lift(machine)
    needs_feed = any(re.match(r"G0?1(?!\d)[^F]*$", line, re.IGNORECASE) for line in lift)
    feed = [f"G1 F{figure(machine.motion.feed)}"] * needs_feed
    return [gcode.comment(machine, remark), *gcode.preamble(machine), *coordinate_system, *feed, *lift]


def _coordinate_system(statements: list[str]) -> list[str]:
    code = re.sub(r"\(.*?\)|;.*", "", "\n".join(statements))
    return [f"G{number}" for number in re.findall(r"G\s*(5[4-9])(?![\d.])", code, re.IGNORECASE)[-1:]]


def _gcode_from(program: Program, machine: Machine, stroke: int) -> bytes:
    moves = program.moves
    landing = int(moves.landings[stroke - 1])
    lifted = int(np.flatnonzero(moves.down[:landing])[-1]) + 1
    travel = np.flatnonzero(moves.lengths[lifted:landing] > 0)
    begin = int(moves.statement[lifted + (travel[-1] if len(travel) else 0)]) + 1
    state = gcode_reader.Interpreter(machine, program.statements)
    state.run(until=begin)
    if any(state.offset):
        raise InputError(
            "this file shifts its origin with G92, so where a later stroke lies "
            "depends on the machine: it cannot be resumed"
        )
    lines = ["%"] * (program.statements[0].strip() == "%")
    lines += _safe_start(machine, f"resumed from stroke {stroke}", _coordinate_system(program.statements[:begin]))
    if machine.tool != "laser" and (program.pauses or machine.tool_change == "select"):
        lines += [*gcode.tool_change(machine, state.tool), *gcode.lift(machine)]
    if machine.tool == "rotary" and state.spindle != 5:
        lines += [line.replace("M3", f"M{state.spindle}") for line in gcode.spindle_start(machine, state.strength)]
    lines.append(_rapid_to(machine, complex(state.x, state.y)))
    if state.state.surface is not None:
        lines.append(f"G0 Z{figure(state.z)}")
    if state.feed:
        lines.append(f"{'G1 ' * (state.dialect.printer or state.motion == 1)}F{figure(state.feed)}")
    if machine.tool == "laser":
        lines.append(f"M{state.spindle} S{figure(state.strength)}")
    lines += ["G20"] * (state.unit != 1) + ["G91"] * state.relative + ["G90.1"] * state.absolute_centers
    return _encoded(lines + program.statements[begin:])


def _hpgl_from(program: Program, machine: Machine, stroke: int) -> bytes:
    begin = int(program.moves.statement[program.moves.landings[stroke - 1]])
    state = hpgl_reader.Interpreter(machine, Program(program.statements, program.lines))
    state.run(until=begin)

    def earlier(*names: str) -> list[str]:
        return [statement for statement in program.statements[:begin] if statement[:2].upper() in names]

    lines = ["IN", *earlier("PS")[-1:], *machine.hpgl.start, "PU", "PA", *earlier("SP")[-1:]]
    lines += hpgl.move_to(machine, f"{state.position.real:.0f},{state.position.imag:.0f}")
    lines += earlier("VS")[-1:] + (earlier("IP", "SC")[-2:] if state.scale != 1 + 1j or state.origin else [])
    lines += ["PR"] * state.relative + ["PD"] * state.lowered
    return _encoded([line.rstrip(";") + ";" for line in lines + program.statements[begin:]])


def resumed(program: Program, machine: Machine, stroke: int, whole: bytes) -> bytes:
    """With a full preamble, the tool up, and the pen, speed and depth that the stroke had. Strokes count from 1."""
    if not 1 <= stroke <= len(program.moves.landings):
        raise InputError(f"there is no stroke {stroke}: the file has {len(program.moves.landings):,}")
    if stroke == 1:
        return whole
    return (_hpgl_from if machine.language == "hpgl" else _gcode_from)(program, machine, stroke)


def framing(program: Program, machine: Machine, bounds: Box) -> bytes:
    """Once round the job with the tool up and the laser off."""
    corners = [*bounds.corners, bounds.corners[0]]
    if machine.language == "hpgl":
        pairs = (f"{corner.real / machine.hpgl.unit:.0f},{corner.imag / machine.hpgl.unit:.0f}" for corner in corners)
        paper = [statement for statement in program.statements if statement[:2].upper() == "PS"][:1]
        return hpgl.encoded(
            ["IN", *paper, "PU", "PA", *(line for pair in pairs for line in hpgl.move_to(machine, pair))]
        )
    start = _safe_start(machine, "frame", _coordinate_system(program.statements[:200]))
    return _encoded(start + [_rapid_to(machine, corner) for corner in corners])
