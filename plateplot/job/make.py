"""One job: compose, place, plan, render, and only then save."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from plateplot.drawing import Drawing
from plateplot.errors import InputError
from plateplot.job.compose import composed
from plateplot.job.placing import Placed, placed, require_fit, sheet_for
from plateplot.job.rendering import rendered, split_by_tool
from plateplot.job.report import Report, Written
from plateplot.job.saving import save_all
from plateplot.job.targets import Target, as_document, targets_for
from plateplot.machine.check import figures_of, serial_warning
from plateplot.machine.profiles import PAGE
from plateplot.planner.plan import Planner
from plateplot.planner.toolpath import Toolpath
from plateplot.specs.plate import LayerSettings, PlateSpec
from plateplot.specs.profile import Machine

Progress = Callable[[str], None]


def quietly(_: str) -> None:
    """Shows no progress."""


class Job:
    """Turns a drawing into files, held in memory until every one is ready."""

    def __init__(self, spec: PlateSpec, drawing: Drawing, warnings: list[str], progress: Progress = quietly) -> None:
        self.spec, self.drawing, self.warnings, self.progress = spec, drawing, warnings, progress
        self.files: dict[Path, bytes] = {}
        self.written: list[Written] = []
        self._plans: dict[tuple[str, str, bool], Toolpath] = {}

    def add(self, targets: list[Target], line_width: float) -> None:
        page = self.drawing.page
        if page and not all(page.grown(line_width).holds(part.bounds) for part in self.drawing.parts):
            self.warnings.append(
                f"lines run off the drawing's page ({page}) and are kept: see that the sheet covers them"
            )
        machines = {target.machine.name: target.machine for target in targets}
        sheets = {name: placed(self.spec, self.drawing, machine, line_width) for name, machine in machines.items()}
        for number, target in enumerate(targets):
            for sheet in sheets[target.machine.name]:
                if not sheet.part.picture or not target.runs:
                    self._add(target, sheet, counted=not number and (not sheet.part.picture or self._only_pictures))
                elif all(other.runs for other in targets) and not number:
                    if self._only_pictures:
                        raise InputError(f"the part '{sheet.part.name}' is a picture: write it as .png, .svg or .pdf")
                    self._add(replace(target, path=target.path.with_suffix(".png"), format="png"), sheet, counted=False)

    @property
    def _only_pictures(self) -> bool:
        return all(part.picture for part in self.drawing.parts)

    def _plan(self, target: Target, sheet: Placed) -> Toolpath:
        spec, machine = self.spec, target.machine
        document = sheet.part.picture or not (target.runs or target.format == "png") or machine.name == PAGE.name
        key = machine.name, sheet.name, document
        if key not in self._plans:
            machine = as_document(machine) if document else machine
            machine = replace(machine, line_width=spec.line_width or machine.line_width)
            by_layer = machine.language == "svg" and machine.tool_change != "select"
            effort = "quick" if document and spec.effort == "normal" else spec.effort
            planner = Planner(
                machine, sheet.bed, spec.tolerance or machine.tolerance, spec.arcs, effort, spec.retrace, by_layer
            )
            title = f"{self.drawing.title} {sheet.name}".strip()
            toolpath = planner.plan(
                sheet.part, title, self.warnings, lambda step: self.progress(f"{sheet.name} {step}")
            )
            if sheet.bed.reach and not document:  # Kerf and calibration move the tool.
                require_fit(toolpath.paths.bounds(), sheet.bed.reach.grown(0.001), f"the bed of {machine.name}")
            self._plans[key] = toolpath
        return self._plans[key]

    def _add(self, target: Target, sheet: Placed, counted: bool) -> None:
        whole = self._plan(target, sheet)
        for tool, toolpath in (split_by_tool(whole) if target.runs else {"": whole}).items():
            path = target.path.with_stem("-".join(filter(None, (target.path.stem, sheet.name, tool))))
            self.progress(f"writing {path.name}")
            self.files[path], figures = rendered(toolpath, target.format, self.spec.travel)
            if figures is None and (counted or target.runs):
                figures = figures_of(toolpath.paths, toolpath.machine)
            self.warnings += [f"{path.name}: {text}" for text in serial_warning(figures)] if figures else []
            machine = target.machine.name if target.runs else None
            part = sheet.name or sheet.part.name
            self.written.append(Written(path, part, machine, sheet.bed.paper, sheet.center, figures, counted))

    def save(self, notes: Sequence[str] = ()) -> Report:
        inputs = {path.resolve() for path in self.spec.files()}
        for path in self.files:
            if path.resolve() in inputs:
                raise InputError(
                    f"{path} is an input of this job and would be overwritten: give the output another name"
                )
        save_all(self.files)
        return Report(tuple(self.written), tuple(dict.fromkeys(self.warnings)), self.drawing.facts, tuple(notes))


def make(
    spec: PlateSpec,
    outputs: Sequence[Path],
    machines: Sequence[Machine],
    layer_settings: Mapping[str, LayerSettings],
    progress: Progress = quietly,
) -> Report:
    warnings: list[str] = []
    targets = targets_for(outputs, machines, warnings)
    progress("drawing")
    drawing, sheet = composed(spec, sheet_for(spec, [target.machine for target in targets]), layer_settings)
    drawing.facts["labels_dropped"] = sheet.dropped
    if spec.tiles and any(layer.operation == "cut" for part in drawing.parts for layer in part.layers):
        warnings.append("on tiles, cut lines are only marked: cut along them when the sheets are joined")
    job = Job(spec, drawing, warnings + sheet.all_warnings(), progress)
    job.add(targets, sheet.line_width)
    return job.save(sheet.all_notes())
