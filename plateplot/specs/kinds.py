"""The kinds of plate, by the name of their command."""

from plateplot.specs.calibration import Calibration
from plateplot.specs.instruments import Astrolabe, Stereonet
from plateplot.specs.moon import Eclipse, LunarScales
from plateplot.specs.net import Map, Net
from plateplot.specs.plate import PlateSpec, Plot
from plateplot.specs.sky import Planisphere, Sky

KINDS: dict[str, type[PlateSpec]] = {
    "net": Net,
    "map": Map,
    "sky": Sky,
    "planisphere": Planisphere,
    "astrolabe": Astrolabe,
    "stereonet": Stereonet,
    "eclipse": Eclipse,
    "lunar-scales": LunarScales,
    "calibration": Calibration,
}
PLATES = KINDS | {"plot": Plot}
"""Whatever a pipeline can hold."""
