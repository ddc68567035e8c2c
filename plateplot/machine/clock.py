"""How long a program runs, as GRBL 1.1 plans it: trapezoids, corner speeds, a short look ahead, arcs cut to chords."""

import numpy as np

from plateplot.formats.program import Moves, Program
from plateplot.geometry.arrays import Array
from plateplot.specs.profile import Machine, Motion

MOST_CHORDS = 5_000_000
BITS_IN_A_BYTE = 10


def _blocks(moves: Moves, motion: Motion) -> tuple[Array, Array]:
    """The straight moves that reach the planner, in whole steps: each one's move, and its vector as three rows."""
    radius, sag = np.abs(moves.start - moves.center), motion.arc_tolerance
    counts = np.abs(moves.sweep) * radius / 2 / np.sqrt(sag * np.maximum(2 * radius - sag, 1e-9))
    counts = np.where(radius > sag, counts, 0) * min(1, MOST_CHORDS / max(counts[radius > sag].sum(), 1))
    move, end, z = moves.divided(np.maximum(counts.astype(int), 1))
    steps = np.diff(np.round(np.array([end.real, end.imag, z]) * motion.steps_per_mm), prepend=0)
    moving = steps.any(axis=0)
    return move[moving], steps[:, moving] / motion.steps_per_mm


def _along(direction: Array, sideways: float, upward: float) -> Array:
    """The most that can be had along each unit vector with no axis past its own limit."""
    share = np.abs(direction)
    return 1 / np.maximum(np.maximum(np.maximum(share[0], share[1]) / sideways, share[2] / upward), 1e-12)


def move_seconds(program: Program, motion: Motion) -> Array:
    """The time of each move, with any wait before it."""
    moves = program.moves
    if not len(moves):
        return np.zeros(0)
    move, vector = _blocks(moves, motion)
    length = np.linalg.norm(vector, axis=0)
    heading, limits = vector / length, (motion.acceleration, motion.z_acceleration or motion.acceleration)
    acceleration = _along(heading, *limits)
    speed = np.minimum(moves.feed[move], _along(heading, motion.rapid, motion.z_rapid or motion.rapid)) / 60

    # From here on speeds are squared, which makes braking and speeding up additive.
    swerve = np.diff(heading)
    size = np.linalg.norm(swerve, axis=0)
    sine = np.sqrt(np.clip(1 - size**2 / 4, 0, 1))
    corner = _along(swerve / np.maximum(size, 1e-12), *limits) * motion.junction_deviation * sine / (1 - sine + 1e-12)
    entry = np.zeros(len(length) + 1)
    entry[1:-1] = np.minimum(corner, np.minimum(speed[1:], speed[:-1]) ** 2)
    entry[np.searchsorted(move, program.halts)] = 0
    gained = np.append(0, np.cumsum(2 * acceleration * length))
    horizon = np.minimum(np.arange(len(entry)) + max(motion.look_ahead - 1, 1), len(length))
    entry = np.minimum(entry, gained[horizon] - gained)
    entry = np.minimum.accumulate((entry + gained)[::-1])[::-1] - gained
    entry = np.maximum(np.minimum.accumulate(entry - gained) + gained, 0)
    peak = np.minimum(speed**2, acceleration * length + (entry[:-1] + entry[1:]) / 2)
    ramps = (2 * np.sqrt(peak) - np.sqrt(entry[:-1]) - np.sqrt(entry[1:])) / acceleration
    cruise = np.maximum(length - (2 * peak - entry[:-1] - entry[1:]) / (2 * acceleration), 0) / speed

    seconds = np.bincount(move, ramps + cruise, minlength=len(moves)).astype(float)
    seconds[moves.landings] += 2 * motion.lift_seconds
    for following, wait in program.waits:
        seconds[min(following, len(moves) - 1)] += wait
    return seconds


def starved_seconds(program: Program, seconds: Array, machine: Machine) -> float:
    """About how long the machine would stand waiting for the serial line."""
    if not program.statements or machine.gcode.dialect in ("linuxcnc", "klipper"):
        return 0.0
    sizes = np.fromiter(map(len, program.statements), float) + 1
    running = np.bincount(program.moves.statement, seconds, minlength=len(sizes))
    lag = np.cumsum(sizes * BITS_IN_A_BYTE / machine.serial.baud - running)
    # The buffers even out a shortfall over as many statements as they hold.
    held = machine.motion.look_ahead + int(machine.serial.buffer / sizes.mean())
    return float(np.maximum(lag[held:] - lag[:-held], 0).sum() / held)
