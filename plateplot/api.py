"""The public functions. Each imports what it needs when called, so that importing plateplot is quick."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from plateplot.errors import InputError, unknown
from plateplot.inputs.toml import descriptions
from plateplot.reckon.result import Result
from plateplot.specs.earth import DataFile
from plateplot.specs.map import READING_OPTIONS, Map
from plateplot.specs.moon import Lunar
from plateplot.specs.plate import LayerSettings, PlateSpec
from plateplot.specs.profile import Machine
from plateplot.specs.reckon import Measure, Table
from plateplot.specs.sending import STROKE, Sending

if TYPE_CHECKING:
    from plateplot.job.report import Report
    from plateplot.workshop.check import Check
    from plateplot.workshop.send import Sent

Files = str | Path | Sequence[str | Path]
Machines = str | Path | Machine | Sequence[str | Path | Machine]


def _paths(files: Files) -> list[Path]:
    if isinstance(files, str | Path):
        return [Path(files)]
    return [Path(file) for file in files]


def _machines(machine: Machines) -> list[Machine]:
    if isinstance(machine, str | Path | Machine):
        return [load_machine(machine)]
    return [load_machine(each) for each in machine]


def load_machine(name: str | Path | Machine) -> Machine:
    """A shipped profile by its name, or any profile by its path."""
    from plateplot.job.machines import load_machine

    return load_machine(name)


def make(
    plate: PlateSpec,
    outputs: Files,
    machine: Machines = (),
    layers: Mapping[str, LayerSettings] | None = None,
    *,
    progress: Callable[[str], None] | None = None,
) -> Report:
    """Writes a plate to one or more files; each one's suffix gives its format."""
    from plateplot.job.make import make, quietly

    return make(plate, _paths(outputs), _machines(machine), layers or {}, progress or quietly)


def run(
    pipeline: str | Path,
    changes: Mapping[str, Any] | None = None,
    machine: Machines = (),
    out: str | Path | None = None,
    *,
    progress: Callable[[str], None] | None = None,
) -> Report:
    """Runs a pipeline, given by its path or its shipped name, with these keys changed."""
    from plateplot.job.pipeline import load_pipeline

    folder = Path(out) if out else None
    job = load_pipeline(pipeline, changes or {}, _machines(machine), folder)
    return make(job.spec, job.outputs, job.machines, job.layers, progress=progress)


def check(
    file: str | Path,
    machine: str | Path | Machine | None = None,
    paper: str | None = None,
    pictures: Files = (),
    travel: bool = False,
) -> Check:
    """Reads G-code or HPGL as the machine would, and draws it to these pictures."""
    from plateplot.job.machine_file import opened
    from plateplot.job.saving import save_all

    machine_file = opened(Path(file), machine, paper)
    save_all({path: machine_file.picture(path, travel) for path in _paths(pictures)}, inputs=[machine_file.path])
    return machine_file.check


def resume(
    file: str | Path,
    stroke: int,
    output: str | Path,
    machine: str | Path | Machine | None = None,
    paper: str | None = None,
) -> Check:
    """Writes the rest of a job, from a stroke counted from 1."""
    from plateplot.job.at_machine import save_rest
    from plateplot.job.machine_file import opened

    return save_rest(opened(Path(file), machine, paper), STROKE(stroke), Path(output))


def send(
    file: str | Path,
    spec: Sending,
    machine: str | Path | Machine | None = None,
    paper: str | None = None,
    *,
    ask: Callable[[str], object] = input,
    progress: Callable[[float, float], None] | None = None,
    confirm: Callable[[str], bool] | None = None,
) -> Sent:
    """Checks a file and sends it. `ask` waits for a change of pen; `progress` gets the share done and seconds left.

    `confirm` gets any doubt of the zero or the settings, and says whether to go on. With neither it nor `spec.yes`, a
    doubt stops the job before it moves.
    """
    from plateplot.job.at_machine import send
    from plateplot.job.machine_file import opened
    from plateplot.workshop.connection import User

    user = User(ask=ask, confirm=confirm, progress=progress or (lambda share, left: None))
    return send(opened(Path(file), machine, paper), spec, user)


def table(spec: Table) -> Result:
    """The construction table of a net."""
    from plateplot.reckon.table import table

    return table(spec)


def measure(spec: Measure) -> Result:
    """Places on the plate, great circles and triangles."""
    from plateplot.reckon.measure import measure

    return measure(spec)


def lunar(spec: Lunar) -> Result:
    """Clears a lunar distance and finds the time."""
    from plateplot.reckon.lunar import lunar

    return lunar(spec)


def inspect(file: str | Path, field: str | None = None, **options: Any) -> Result:
    """What a map file, a table or an SVG holds. The options are those of `Map` that say how a file is read."""
    from plateplot.job.formats import OTHERS_PROGRAMS, PROGRAMS
    from plateplot.reckon.contents import contents

    path = Path(file)
    if path.suffix.lower() in (*PROGRAMS, *OTHERS_PROGRAMS):
        raise InputError(f"{path} is a program for a machine: `plateplot check` says what it draws")
    for name in options:
        if name not in READING_OPTIONS:
            raise unknown("option", name, READING_OPTIONS)
    return contents(path, Map(data=(DataFile("data", path),), **options), field)


def machines() -> dict[str, str]:
    """The shipped machine profiles, with a line on each."""
    return descriptions("machines")


def pipelines() -> dict[str, str]:
    """The shipped pipelines, with a line on each."""
    return descriptions("pipelines")
