"""What a Stellarium landscape says of the horizon list that lies beside its landscape.ini."""

import re
from pathlib import Path
from typing import NamedTuple

from plateplot.errors import InputError
from plateplot.inputs.text import read_bytes
from plateplot.specs.values import shown, to_number

SETTINGS = "landscape.ini"
MOST_MEGABYTES = 1
USUAL_MODE = "azDeg_altDeg"

_SETTING = re.compile(r"^[ \t]*polygonal_(?P<key>\w+)[ \t]*=[ \t\"]*(?P<value>[^\r\n;\"]*)", re.MULTILINE)
_MODE = re.compile(r"az(?P<unit>Deg|Rad|Grad)_(?P<height>alt|zd)(?P=unit)")
_UNITS = {"Deg": "deg", "Rad": "rad", "Grad": "gon"}
_HEIGHTS = {"alt": "altitude", "zd": "zenith distance"}


class Landscape(NamedTuple):
    headings: tuple[str, str]
    """Of the list's two columns."""
    turn: float
    """In degrees, to be added to its azimuths."""


def landscape_of(horizon_list: Path) -> Landscape | None:
    """None unless the settings beside the file name it as their horizon."""
    path = horizon_list.with_name(SETTINGS)
    if path == horizon_list:
        raise InputError(f"{path} holds a landscape's settings: give the file that its polygonal_horizon_list names")
    if not path.is_file():
        return None
    text = read_bytes(path, MOST_MEGABYTES).decode("utf-8", "replace")
    settings = {found["key"]: found["value"].strip() for found in _SETTING.finditer(text)}
    if settings.get("horizon_list") != horizon_list.name:
        return None
    mode_name = settings.get("horizon_list_mode", USUAL_MODE)
    mode = _MODE.fullmatch(mode_name)
    if not mode:
        raise InputError(f"{path}: {shown(mode_name)} is no polygonal_horizon_list_mode: write one like {USUAL_MODE}")
    try:
        turn = to_number(settings.get("angle_rotatez", 0))
    except InputError as error:
        raise InputError(f"{path}: polygonal_angle_rotatez: {error}") from None
    unit = _UNITS[mode["unit"]]
    return Landscape((f"azimuth {unit}", f"{_HEIGHTS[mode['height']]} {unit}"), turn)
