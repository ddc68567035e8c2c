"""Warns of a file that runs far longer than anyone is likely to mean, and names the setting behind it."""

from plateplot.job.report import duration
from plateplot.planner.toolpath import Batch, Toolpath
from plateplot.workshop.figures import Figures

MOST_SECONDS = 12 * 3600
"""More than a long working day at the machine."""
MOST_PASSES = 100
"""Brass of 5 mm takes 50 at a timid 0.1 mm each."""


def length_warnings(toolpath: Toolpath, figures: Figures) -> list[str]:
    """One, if the file takes very many hours or passes."""
    repeated = [batch for batch in toolpath.batches if batch.settings.passes > MOST_PASSES]
    if not repeated and figures.seconds <= MOST_SECONDS:
        return []
    slowest = max(repeated or toolpath.batches, key=_seconds_at_feed)
    if repeated or _seconds_at_feed(slowest) > figures.seconds / 2:
        cause = _cause(slowest)
    elif toolpath.machine.has_depth:
        cause = f"it has {figures.lifts:,} strokes to plunge into: see that `plunge_feed` and `pass_depth` are meant"
    else:
        cause = f"it has {figures.lifts:,} strokes: see to the profile's speeds and waits, or draw less"
    return [f"it takes about {duration(figures.seconds)}, as {cause}"]


def _seconds_at_feed(batch: Batch) -> float:
    settings = batch.settings
    return 60 * float(batch.paths.lengths.sum()) * settings.passes / settings.feed


def _cause(batch: Batch) -> str:
    settings = batch.settings
    line = f"'{batch.name}' has {batch.paths.lengths.sum() / 1000:.2f} m of line at {settings.feed:g} mm/min"
    if settings.passes == 1:
        return f"{line}: see that `feed` is meant"
    line += f" in {settings.passes:,} passes"
    if not settings.depth:
        return f"{line}: see that `feed` and `passes` are meant"
    step = settings.depth / settings.passes
    return f"{line} of {step:.3g} mm to a depth of {settings.depth:g} mm: see that `pass_depth` and `depth` are meant"
