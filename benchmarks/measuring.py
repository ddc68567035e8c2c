"""Times whole processes, and measures how far ink lies from its drawing."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import coordinates

PROBE_SPACING = 0.05
"""Millimetres between the points at which a distance is measured."""
FLATNESS = 0.0002
"""Millimetres. Arcs are measured by chords this close to them."""
HAIR = 1e-9
"""Added so that a dot has a probe, and an edge of some length to measure to."""

# A process forked from this large one would inherit its peak memory, so a small one starts each command.
_TIMER = """
import resource, subprocess, sys, time
began = time.perf_counter()
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL)
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
sys.exit(done.returncode)
"""


@dataclass(frozen=True)
class Cost:
    """The wall time and peak memory of a process."""

    seconds: float
    megabytes: float


def _cost_of_one_run(command: list[str], status: int) -> Cost:
    done = subprocess.run([sys.executable, "-c", _TIMER, *command], capture_output=True, text=True)
    if done.returncode != status:
        raise RuntimeError(f"{command} ended with {done.returncode}: {done.stderr}")
    seconds, megabytes = done.stdout.split()
    return Cost(float(seconds), float(megabytes))


def cost_of(program: str, *arguments: object, repeats: int = 1, status: int = 0) -> Cost:
    """The quickest of some runs of a program of this environment, which must end with that exit status."""
    executable = Path(sys.executable).with_name(program)
    command = [str(word) for word in (executable, *arguments)]
    costs = [_cost_of_one_run(command, status) for _ in range(repeats)]
    return min(costs, key=lambda cost: cost.seconds)


def farthest(these: Paths, those: Paths) -> float:
    """The greatest distance from a point of these paths to the nearest of those, in millimetres."""
    pieces = np.ceil(these.lengths / PROBE_SPACING + HAIR).astype(int)
    probes, _ = these.divided(pieces).vertices()
    chords = those.flattened(FLATNESS)
    ends = np.column_stack([chords.start, chords.end + HAIR])
    tree = shapely.STRtree(shapely.linestrings(coordinates(ends)))
    _, distances = tree.query_nearest(shapely.points(coordinates(probes)), return_distance=True)
    return float(distances.max())
