"""Many pipelines at once, on all cores. One that fails does not lose the rest."""

import math
import os
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from itertools import product
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from plateplot.errors import InputError, JobError
from plateplot.job.machines import load_machine
from plateplot.job.make import make
from plateplot.job.pipeline import Pipeline, load_pipeline
from plateplot.job.report import Report
from plateplot.job.saving import place_of
from plateplot.planner.plan import Progress

MOST_JOBS = 1000


@dataclass
class Results:
    reports: dict[str, Report] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)
    before_failures: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The warnings of the jobs that were then refused."""

    @property
    def warnings(self) -> list[str]:
        by_job = {name: report.warnings for name, report in self.reports.items()} | self.before_failures
        return [f"{name}: {warning}" for name, warnings in by_job.items() for warning in warnings]

    def as_json(self) -> dict[str, Any]:
        files = tuple(file for report in self.reports.values() for file in report.files)
        sheets = tuple(sheet for report in self.reports.values() for sheet in report.job_sheet)
        whole = Report(files, tuple(self.warnings), facts={}, job_sheet=sheets)
        jobs = [{"name": name, **report.as_json()} for name, report in self.reports.items()]
        failures = [{"name": name, "error": error} for name, error in self.failures.items()]
        return whole.as_json() | {"jobs": jobs, "failures": failures}

    def __str__(self) -> str:
        count = f"{len(self.reports)} of {len(self.reports) + len(self.failures)} jobs done"
        return "\n\n".join([*map(str, self.reports.values()), count])


def run_all(
    names: Sequence[str],
    changes: Mapping[str, str],
    sweeps: Mapping[str, list[str]],
    machine_names: Sequence[str],
    out: Path | None,
    progress: Progress,
) -> Results:
    """Every pipeline with every combination of the swept values, which are added to its files' names."""
    count = len(names) * math.prod(map(len, sweeps.values()))
    if count > MOST_JOBS:
        raise InputError(f"that is {count:,} jobs and the limit is {MOST_JOBS:,}")
    machines = [load_machine(name) for name in machine_names]

    results = Results()
    jobs: dict[str, Pipeline] = {}
    writers: dict[Path, str] = {}
    each_once = dict.fromkeys(product(names, *sweeps.values()))
    for name, *values in each_once:
        swept = dict(zip(sweeps, values))
        tag = _tag(swept)
        try:
            job = load_pipeline(name, {**changes, **swept}, machines, out)
            outputs = tuple(path.with_stem(path.stem + tag) for path in job.outputs)
            _claim(outputs, name + tag, writers)
            jobs[name + tag] = replace(job, outputs=outputs)
        except InputError as error:
            results.failures[name + tag] = str(error)
    for name, refusal in _overwriting_inputs(jobs, writers).items():
        results.failures[name] = refusal
        del jobs[name]
    if not jobs:
        first_failure, *_ = results.failures.values()
        raise InputError(first_failure)
    _run_in_parallel(jobs, results, progress)
    return results


def _tag(swept: Mapping[str, str]) -> str:
    """What these values add to a file's name."""
    tag = ""
    for key, value in swept.items():
        harmless = re.sub(r"[^A-Za-z0-9.+-]+", "_", value.strip())
        tag += f"-{key}_{harmless}"
    return tag


def _claim(outputs: Sequence[Path], job: str, writers: dict[Path, str]) -> None:
    """Notes in `writers` that this job writes these files, unless another does."""
    for path in outputs:
        if place_of(path) in writers:
            raise InputError(f"{writers[place_of(path)]} writes {path} too: give one of them another name")
    for path in outputs:
        writers[place_of(path)] = job


def _overwriting_inputs(jobs: Mapping[str, Pipeline], writers: Mapping[Path, str]) -> dict[str, str]:
    """The refusal of each job that would write a file while another reads it."""
    refusals = {}
    for reader, job in jobs.items():
        for path in job.spec.files():
            writer = writers.get(place_of(path))
            if writer and writer != reader:
                refusals[writer] = f"{path} is an input of {reader} and would be overwritten: run them one by one"
    return refusals


def _run(job: Pipeline) -> Report:
    return make(job.spec, job.outputs, job.machines, job.layers)


def _run_in_parallel(jobs: dict[str, Pipeline], results: Results, progress: Progress) -> None:
    workers = min(os.cpu_count() or 1, len(jobs))
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        running = {name: pool.submit(_run, job) for name, job in jobs.items()}
        try:
            for number, (name, future) in enumerate(running.items(), 1):
                progress(f"job {number} of {len(jobs)}: {name}")
                failure = future.exception()
                if failure is None:
                    results.reports[name] = future.result()
                elif isinstance(failure, InputError | JobError):
                    results.failures[name] = str(failure)
                    results.before_failures[name] = failure.warnings
                else:
                    results.failures[name] = repr(failure)
        finally:
            pool.shutdown(cancel_futures=True)
