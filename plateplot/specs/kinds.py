"""The register of the kinds of plate.

A kind's one line here gives it its command, its `kind` in pipelines, its vpype command and its reference section. It is
drawn by the module of `plates` that has its name, with underscores for hyphens.

Specs are named as text and imported on first use, because vpype reads the kinds' names at every start, and importing
the specs would make that start about a tenth longer.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from plateplot.specs.plate import PlateSpec

# The name of each kind's command, and its spec as MODULE.CLASS within this package.
_KINDS = {
    "net": "net.Net",
    "map": "map.Map",
    "sky": "sky.Sky",
    "planisphere": "sky.Planisphere",
    "astrolabe": "instruments.Astrolabe",
    "stereonet": "instruments.Stereonet",
    "eclipse": "moon.Eclipse",
    "lunar-scales": "moon.LunarScales",
    "romer": "romer.Romer",
    "calibration": "calibration.Calibration",
}


class _Register(Mapping[str, "type[PlateSpec]"]):
    """Classes of spec by name. Listing the names imports nothing."""

    def __init__(self, homes: dict[str, str]) -> None:
        self._homes = homes

    def __getitem__(self, name: str) -> type[PlateSpec]:
        module, class_name = self._homes[name].split(".")
        return getattr(import_module(f"plateplot.specs.{module}"), class_name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._homes)

    def __len__(self) -> int:
        return len(self._homes)


KINDS = _Register(_KINDS)
"""The plates that plateplot draws itself."""
PLATES = _Register(_KINDS | {"plot": "plate.Plot"})
"""Whatever a pipeline can hold: the kinds, and a user's own drawing."""
