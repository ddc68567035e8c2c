"""Opens things in vpype's viewer, or failing that writes a PNG."""

import os
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from plateplot.inputs.scratch import scratch_folder
from plateplot.job.formats import PROGRAMS
from plateplot.job.machine_file import opened
from plateplot.job.machines import load_machine
from plateplot.job.make import make
from plateplot.job.pipeline import load_pipeline
from plateplot.job.saving import save_all
from plateplot.specs.plate import Plot

LONGEST_MESSAGE = 120
_VIEWER = """
import sys, vpype, vpype_viewer
for name in sys.argv[1:]:
    vpype_viewer.show(vpype.read_multilayer_svg(name, quantization=0.4))
"""


def show(file: str, changes: Mapping[str, str], machine: str | None, png: Path | None) -> str:
    """Returns what to tell the user, which is nothing if a window opened."""
    obstacle = _obstacle() or _view(file, changes, machine)
    if not obstacle:
        return ""
    written = _write_pictures(file, changes, machine, png or Path(f"{Path(file).stem}-preview.png"))
    return f"{obstacle}; wrote {', '.join(map(str, written))} instead\n"


def _obstacle() -> str | None:
    if not find_spec("PySide6") or not find_spec("moderngl"):
        return "the viewer is not installed (it is the extra `viewer`)"
    has_display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    if sys.platform.startswith("linux") and not has_display:
        return "there is no display"
    return None


def _view(file: str, changes: Mapping[str, str], machine: str | None) -> str | None:
    """Returns what went wrong, if anything did."""
    with scratch_folder() as folder:
        drawings = _write_pictures(file, changes, machine, folder / "plate.svg")
        # Qt aborts its whole process where it cannot open a window, so it gets one of its own.
        viewer = subprocess.run([sys.executable, "-c", _VIEWER, *drawings], capture_output=True, text=True)
    if viewer.returncode == 0:
        return None
    first_line, *_ = viewer.stderr.strip().splitlines() or ["no message"]
    return f"the viewer failed ({first_line[:LONGEST_MESSAGE]})"


def _write_pictures(file: str, changes: Mapping[str, str], machine: str | None, path: Path) -> list[Path]:
    """Of a program, a drawing or a pipeline. Returns the files written: one for each part."""
    suffix = Path(file).suffix.lower()
    if suffix in PROGRAMS:
        save_all({path: opened(Path(file), machine).picture(path)}, inputs=[Path(file)])
        return [path]
    machines = [load_machine(machine)] if machine else []
    if suffix in (".svg", ".svgz"):
        report = make(Plot(file=Path(file), effort="quick"), [path], machines, {})
    else:
        job = load_pipeline(file, changes, machines)
        report = make(replace(job.spec, effort="quick"), [path], job.machines, job.layers)
    return [written.path for written in report.files]
