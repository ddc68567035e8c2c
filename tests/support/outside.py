"""Reference material and other people's programs. What is absent skips a test, and in CI fails it."""

import csv
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from tests.support.reading import arc_points

ROOT = Path(__file__).resolve().parents[2]

# The calls by which LinuxCNC's interpreter sets a machine's state.
SWITCHES = {
    **dict.fromkeys(["START_SPINDLE_CLOCKWISE", "START_SPINDLE_COUNTERCLOCKWISE", "STOP_SPINDLE_TURNING"], "spindle"),
    **dict.fromkeys(["FLOOD_ON", "FLOOD_OFF"], "flood"),
    **dict.fromkeys(["MIST_ON", "MIST_OFF"], "mist"),
}
SETTINGS = {"SET_SPINDLE_SPEED", "SELECT_PLANE", "SELECT_TOOL", "CHANGE_TOOL"}
LENGTHS = {"SET_FEED_RATE", "USE_TOOL_LENGTH_OFFSET", "SET_MOTION_CONTROL_MODE"}
PLANES = {"XY": [0, 1, 2], "XZ": [2, 0, 1], "YZ": [1, 2, 0]}
"""The two axes that span each, and the third."""


class Made(NamedTuple):
    """A move, in millimetres."""

    rapid: bool
    points: np.ndarray
    z_before: float
    z: float
    state: dict


def need(present, what):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is absent")


def shared(name):
    path = ROOT.parent / "shared" / name
    need(path.exists(), f"../shared/{name}")
    return path


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def book_rows():
    return rows_of(ROOT / "tests" / "reference" / "book_values.csv")


def program(name):
    need(shutil.which(name), f"{name} (tools/install_checkers.sh)")
    return name


def _run_linuxcnc(path):
    home = ROOT / ".checkers" / "linuxcnc" / "usr"
    need(home.exists(), "LinuxCNC's interpreter (tools/install_checkers.sh)")
    Path("tool.tbl").write_text("T1 P1 D0 Z0.5\nT2 P2 D0 Z-0.25\n")
    libraries = ":".join(str(each) for each in (home / "lib", *home.glob("lib/*-linux-gnu")))
    return subprocess.run(
        [home / "bin" / "rs274", "-t", "tool.tbl", "-g", path],
        env={"LD_LIBRARY_PATH": libraries, "HOME": str(Path.cwd())},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )


def _linuxcnc_calls(path):
    """The name and arguments of each call that LinuxCNC's interpreter makes of the machine."""
    done = _run_linuxcnc(path)
    assert done.returncode == 0, done.stderr
    return re.findall(r"(?m)^ *\d+ N\S* +(\w+)\((.*)\)$", done.stdout)


def _note_setting(state, name, arguments, unit):
    """Lengths are kept in millimetres."""
    if name in SWITCHES:
        state[SWITCHES[name]] = name
    elif name in SETTINGS:
        state[name] = arguments
    elif name in LENGTHS:
        lengths = [float(each) * unit for each in re.findall(r"-?\d+\.\d+", arguments)]
        state[name] = (re.findall(r"CANON_\w+", arguments), np.round(lengths, 2).tolist())
    elif name == "SET_G5X_OFFSET":
        state[name] = arguments.split(",")[0]
    elif name == "COMMENT" and "feed mode" in arguments:
        state["feed mode"] = arguments


def linuxcnc_moves(path):
    """Each move that LinuxCNC's interpreter makes, with all that it has set by then."""
    moves = []
    at = 0j
    z = 0.0
    unit = 1.0
    state = {}
    for name, arguments in _linuxcnc_calls(path):
        if name == "USE_LENGTH_UNITS":
            unit = 25.4 if "INCH" in arguments else 1.0
        if name not in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "ARC_FEED"):
            _note_setting(state, name, arguments, unit)
            continue
        numbers = [float(each) * unit for each in arguments.split(",")]
        to = complex(*numbers[:2])
        to_z = numbers[5 if name == "ARC_FEED" else 2]
        points = arc_points(at, to, complex(*numbers[2:4]), numbers[4] > 0) if name == "ARC_FEED" else [to]
        moves.append(Made(name == "STRAIGHT_TRAVERSE", np.array([at, *points]), z, to_z, dict(state)))
        at = to
        z = to_z
    return moves


def linuxcnc_way(path):
    """Each move in space as (points, feed), with no feed for a rapid; and the seconds of all dwells."""
    moves = []
    at = np.zeros(3)
    unit = 1.0
    axes = PLANES["XY"]
    feed = 0.0
    dwelt = 0.0
    for name, arguments in _linuxcnc_calls(path):
        if name == "USE_LENGTH_UNITS":
            unit = 25.4 if "INCH" in arguments else 1.0
        elif name == "SELECT_PLANE":
            axes = PLANES[arguments[-2:]]
        elif name == "SET_FEED_RATE":
            feed = float(arguments) * unit
        elif name == "DWELL":
            dwelt += float(arguments)
        elif name in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "ARC_FEED"):
            numbers = np.array(arguments.split(","), float)
            points = _helix(at, numbers, unit, axes) if name == "ARC_FEED" else np.array([at, numbers[:3] * unit])
            moves.append((points, None if name == "STRAIGHT_TRAVERSE" else feed))
            at = points[-1]
    return moves, dwelt


def _helix(start, numbers, unit, axes):
    """From the arguments of an ARC_FEED: its end and centre in the plane, its turns, and its end along the axis."""
    end, center = (numbers[:4] * unit).view(complex)
    turns = numbers[4]
    spoke = complex(*start[axes[:2]]) - center
    sweep = (np.sign(turns) * np.angle((end - center) / spoke) - 1e-6) % (2 * np.pi) + 2 * np.pi * (abs(turns) - 1)
    shares = np.linspace(0, 1, 2000)
    around = center + spoke * np.exp(1j * np.sign(turns) * sweep * shares)
    points = np.empty((len(shares), 3))
    points[:, axes] = np.column_stack([around.real, around.imag, np.linspace(start[axes[2]], numbers[5] * unit, 2000)])
    return points


def linuxcnc_takes(path):
    return _run_linuxcnc(path).returncode == 0


def linuxcnc(path):
    """The same moves as (rapid, points, z before, z after)."""
    return [move[:4] for move in linuxcnc_moves(path)]


def linuxcnc_ink(path):
    return [points for rapid, points, _, z in linuxcnc(path) if z < 0 and not rapid]


def hp2xx(path, unit=0.025):
    """The strokes that hp2xx draws. It takes a unit for 0.025 mm."""
    done = subprocess.run(
        [program("hp2xx"), "-t", "-x0", "-y0", "-m", "gpt", "-f", "out.gpt", path], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert re.search(r"ignored: 0\b", done.stderr), done.stderr
    text = re.sub(r"(?m)^#.*\n", "", Path("out.gpt").read_text())
    blocks = [np.array(block.split(), float).view(complex) for block in text.split("\n\n") if block.strip()]
    return [block * unit / 0.025 for block in blocks if len(block) > 1]
