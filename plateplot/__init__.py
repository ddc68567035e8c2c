"""Toolpaths for maps, star charts and instruments."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from plateplot.api import (
        check,
        inspect,
        load_machine,
        lunar,
        machines,
        make,
        measure,
        pipelines,
        resume,
        run,
        send,
        table,
    )
    from plateplot.errors import InputError, JobError
    from plateplot.job.report import Report
    from plateplot.reckon.result import Result
    from plateplot.specs.calibration import Calibration
    from plateplot.specs.instruments import Astrolabe, Stereonet
    from plateplot.specs.map import Map
    from plateplot.specs.moon import Eclipse, Lunar, LunarScales
    from plateplot.specs.net import Net
    from plateplot.specs.plate import LayerSettings, Plot
    from plateplot.specs.profile import Machine
    from plateplot.specs.reckon import Measure, Table
    from plateplot.specs.romer import Romer
    from plateplot.specs.sending import Sending
    from plateplot.specs.sky import Planisphere, Sky
    from plateplot.workshop.check import Check
    from plateplot.workshop.send import Sent

__all__ = [
    "Astrolabe",
    "Calibration",
    "Check",
    "Eclipse",
    "InputError",
    "JobError",
    "LayerSettings",
    "Lunar",
    "LunarScales",
    "Machine",
    "Map",
    "Measure",
    "Net",
    "Planisphere",
    "Plot",
    "Report",
    "Result",
    "Romer",
    "Sending",
    "Sent",
    "Sky",
    "Stereonet",
    "Table",
    "check",
    "inspect",
    "load_machine",
    "lunar",
    "machines",
    "make",
    "measure",
    "pipelines",
    "resume",
    "run",
    "send",
    "table",
]
_HOMES = (
    "api",
    "errors",
    "reckon.result",
    "specs.calibration",
    "specs.instruments",
    "specs.moon",
    "specs.net",
    "specs.plate",
    "specs.profile",
    "specs.map",
    "specs.reckon",
    "specs.romer",
    "specs.sending",
    "specs.sky",
    "job.report",
    "workshop.check",
    "workshop.send",
)
"""The modules that hold the public names, those that are quickest to import first."""


def __getattr__(name: str) -> Any:
    """Names are fetched on first use, since vpype imports this package at every start."""
    if name in __all__:
        for home in _HOMES:
            module = import_module(f"plateplot.{home}")
            if hasattr(module, name):
                return getattr(module, name)
    raise AttributeError(f"module 'plateplot' has no attribute {name!r}")
