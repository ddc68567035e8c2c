"""How long a program runs, as GRBL 1.1 plans it.

Arcs are cut to chords and every move is rounded to whole steps; the results are blocks. A block speeds up and brakes
at a constant rate, so its speed is a trapezoid between the speeds at its two ends. The speed at a junction is the
greatest that passes four limits: the corner's own, stopping within the blocks that the controller holds, braking in
time for every later junction, and being reached from every earlier one.

With speeds squared, a block of length s adds or sheds at most 2as. Running sums of that gain therefore turn GRBL's
backward and forward passes (planner.c) into running minima over whole arrays.
"""

from typing import NamedTuple

import numpy as np

from plateplot.controllers.grbl.chords import unrounded_count
from plateplot.controllers.link import BITS_IN_A_BYTE
from plateplot.controllers.program import Moves, Program
from plateplot.geometry.arrays import Counts, Floats, Indices
from plateplot.specs.profile import Machine, Motion

MOST_CHORDS = 5_000_000
"""A program with more has its arcs cut more coarsely, to bound the memory."""
SECONDS_A_MINUTE = 60
NEVER_ZERO = 1e-12
"""Added to a divisor, or its floor."""


class _Blocks(NamedTuple):
    """The straight moves that reach the planner."""

    move: Indices
    length: Floats
    heading: Floats
    """Unit vectors, with X, Y and Z as three rows."""


def move_seconds(program: Program, motion: Motion) -> Floats:
    """The time of each move, with any wait before it."""
    moves = program.moves
    if not len(moves):
        return np.zeros(0)
    blocks = _blocks(moves, motion)
    acceleration = _acceleration_along(blocks.heading, motion)
    top_speed = _most_along(blocks.heading, motion.rapid, motion.z_rapid or motion.rapid)
    speed = np.minimum(moves.feed[blocks.move], top_speed) / SECONDS_A_MINUTE

    limits = _junction_limits(blocks.heading, speed, motion)
    limits[np.searchsorted(blocks.move, program.halts)] = 0
    junctions = _attainable(limits, 2 * acceleration * blocks.length, motion.look_ahead)
    block_seconds = _trapezoid_seconds(blocks.length, speed, acceleration, junctions)

    seconds = np.bincount(blocks.move, block_seconds, minlength=len(moves)).astype(float)
    seconds[moves.touchdowns] += 2 * motion.lift_seconds
    for wait in program.waits:
        seconds[min(wait.before_move, len(moves) - 1)] += wait.seconds
    return seconds


def starved_seconds(program: Program, seconds: Floats, machine: Machine) -> float:
    """About how long the machine would stand waiting for the serial line, given the time of each move."""
    if not program.statements:
        return 0.0
    sizes = np.fromiter(map(len, program.statements), float) + 1
    sending = sizes * BITS_IN_A_BYTE / machine.serial.baud
    running = np.bincount(program.moves.statement, seconds, minlength=len(sizes))
    lag = np.cumsum(sending - running)
    # The buffers even out a shortfall over as many statements as they hold.
    held = machine.motion.look_ahead + int(machine.serial.buffer / sizes.mean())
    return float(np.maximum(lag[held:] - lag[:-held], 0).sum() / held)


def _chord_counts(moves: Moves, sag: float) -> Counts:
    counts = unrounded_count(np.abs(moves.start - moves.center), moves.sweep, sag)
    counts *= min(1, MOST_CHORDS / max(counts.sum(), 1))
    return np.maximum(counts.astype(int), 1)


def _blocks(moves: Moves, motion: Motion) -> _Blocks:
    """A move of less than a step makes none."""
    pieces = moves.divided(_chord_counts(moves, motion.arc_tolerance))
    ends = np.array([pieces.end.real, pieces.end.imag, pieces.z])
    steps = np.diff(np.round(ends * motion.steps_per_mm), prepend=0)
    moving = steps.any(axis=0)
    vector = steps[:, moving] / motion.steps_per_mm
    length = np.linalg.norm(vector, axis=0)
    return _Blocks(pieces.move[moving], length, vector / length)


def _most_along(direction: Floats, sideways: float, upward: float) -> Floats:
    """The most that can be had along each unit vector with no axis past its own limit."""
    x, y, z = np.abs(direction)
    greatest_share = np.maximum(np.maximum(x, y) / sideways, z / upward)
    return 1 / np.maximum(greatest_share, NEVER_ZERO)


def _acceleration_along(direction: Floats, motion: Motion) -> Floats:
    return _most_along(direction, motion.acceleration, motion.z_acceleration or motion.acceleration)


def _junction_limits(heading: Floats, speed: Floats, motion: Motion) -> Floats:
    """The squared speed allowed before each block and after the last; the machine starts and ends at rest.

    In a corner v² = a·δ·s/(1−s), where δ is the junction deviation and s the sine of half the inner angle.
    """
    swerve = np.diff(heading)
    size = np.linalg.norm(swerve, axis=0)
    sine = np.sqrt(np.clip(1 - size**2 / 4, 0, 1))
    acceleration = _acceleration_along(swerve / np.maximum(size, NEVER_ZERO), motion)
    corner = acceleration * motion.junction_deviation * sine / (1 - sine + NEVER_ZERO)
    limits = np.zeros(len(speed) + 1)
    limits[1:-1] = np.minimum(corner, np.minimum(speed[1:], speed[:-1]) ** 2)
    return limits


def _attainable(limits: Floats, gain: Floats, look_ahead: int) -> Floats:
    """The squared speed at each junction, given its limit and what each block can add to it."""
    gained = np.append(0, np.cumsum(gain))
    horizon = np.minimum(np.arange(len(limits)) + max(look_ahead - 1, 1), len(gain))
    can_stop = np.minimum(limits, gained[horizon] - gained)
    can_brake = np.minimum.accumulate((can_stop + gained)[::-1])[::-1] - gained
    can_reach = np.minimum.accumulate(can_brake - gained) + gained
    return np.maximum(can_reach, 0)


def _trapezoid_seconds(length: Floats, speed: Floats, acceleration: Floats, junctions: Floats) -> Floats:
    entering = junctions[:-1]
    leaving = junctions[1:]
    peak = np.minimum(speed**2, acceleration * length + (entering + leaving) / 2)
    ramp_seconds = (2 * np.sqrt(peak) - np.sqrt(entering) - np.sqrt(leaving)) / acceleration
    ramp_length = (2 * peak - entering - leaving) / (2 * acceleration)
    return ramp_seconds + np.maximum(length - ramp_length, 0) / speed
