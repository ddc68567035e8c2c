"""Times whole processes, and measures how far ink lies from its drawing."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import coordinates

# A process forked from this large one would inherit its peak memory, so a small one starts each command.
_TIMER = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cost_of(program: str, *arguments: object, repeats: int = 1) -> Cost:
    """The best of some runs of a program of this environment."""
    command = [sys.executable, "-c", _TIMER, Path(sys.executable).with_name(program), *arguments]
    costs = []
    for _ in range(repeats):
        done = subprocess.run([str(each) for each in command], capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(done.stderr)
        costs.append(Cost(*map(float, done.stdout.split())))
    return min(costs, key=lambda cost: cost.seconds)


def farthest(these: Paths, those: Paths, spacing: float = 0.05) -> float:
    """The greatest distance from these paths, probed so often, to those."""
    probes = these.divided(np.ceil(these.lengths / spacing + 1e-9).astype(int)).vertices()[0]
    flat = those.flattened(0.0002)
    edges = shapely.linestrings(coordinates(np.column_stack([flat.start, flat.end + 1e-9])))
    return float(
        shapely.STRtree(edges).query_nearest(shapely.points(coordinates(probes)), return_distance=True)[1].max()
    )
