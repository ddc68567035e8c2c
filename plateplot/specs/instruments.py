"""The astrolabe and the stereonet."""

from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

from plateplot.errors import InputError
from plateplot.specs.choices import Language, ReteKind, StereonetAspect, StereonetKind
from plateplot.specs.moments import YEAR, ZONE
from plateplot.specs.options import Usual, is_usual, option
from plateplot.specs.plate import PIVOT, RoundSpec
from plateplot.specs.sky import LANGUAGE
from plateplot.specs.table_file import TableOptions
from plateplot.specs.values import FILE, FLAG, LATITUDE, PLACE, angle, choice, length, several, up_to

_NETS_BY_PROJECTION: dict[str, StereonetKind] = {
    "stereographic": "wulff",
    "equal-angle": "wulff",
    "equal-area": "schmidt",
}


@dataclass(frozen=True, kw_only=True)
class Astrolabe(RoundSpec):
    """A planispheric astrolabe, as parts that fit together.

    Parts: mater, plate, rete, back, rule, alidade, universal, and spacer-1 and so on. With several latitudes the plates
    are plate-52n and so on.
    """

    latitude: tuple[float, ...] = option(
        (Usual(48.0),), up_to(12, LATITUDE), "A plate for each, all in one hemisphere."
    )
    place: tuple[float, float] | None = option(
        None, PLACE, "A name, LAT,LON or locator: gives the first plate and the title. --latitude then adds plates."
    )
    timezone: tzinfo | None = option(None, ZONE, "For the back's correction to clock time. Default: that of --place.")
    year: int | None = option(None, YEAR, "Of the stars and the calendar. Default: this year.")
    rete: ReteKind = option("fretwork", choice(ReteKind), "Cut out with pointers, or engraved on clear sheet.")
    web: float = option(2.2, length(0.8, 20), "The least width of the fretwork's bars.")
    step: float | None = option(None, angle(0.5, 30), "Between almucantars. Default: as fine as the size bears.")
    language: Language | None = option(None, LANGUAGE, "Of months, signs and stars. Default: Latin.")
    pivot: float = option(3.0, PIVOT, "The diameter of the pivot hole.")
    thickness: float = option(
        Usual(2.0), length(0.3, 10), "Of the stock, for the cuts and for the slots that hold the sights."
    )
    assembled: bool = option(False, FLAG, "Add a picture of the assembled instrument.")
    exploded: bool = option(False, FLAG, "Add a picture of how the parts go together, with the parts list.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.timezone and not self.place:
            raise InputError("a zone needs the longitude of a place: add --place")
        if self.is_southern and max(self._latitudes) > 0:
            raise InputError("northern and southern plates need different retes: make an astrolabe for each hemisphere")

    @property
    def latitudes_beside_place(self) -> tuple[float, ...]:
        """Those of --latitude, whose default gives way to --place."""
        return () if self.place and is_usual(self.latitude) else self.latitude

    @property
    def _latitudes(self) -> tuple[float, ...]:
        return (self.place[0], *self.latitudes_beside_place) if self.place else self.latitude

    @property
    def is_southern(self) -> bool:
        return min(self._latitudes) < 0


@dataclass(frozen=True, kw_only=True)
class Stereonet(TableOptions, RoundSpec):
    """A Wulff or Schmidt net, with your planes and lines in the lower hemisphere.

    It is 20 cm across where the paper allows.
    """

    projection: StereonetKind = option(
        "wulff",
        choice(StereonetKind, synonyms=_NETS_BY_PROJECTION),
        "Wulff's net is stereographic and keeps angles; Schmidt's is equal-area.",
    )
    aspect: StereonetAspect | None = option(None, choice(StereonetAspect), "Default: equatorial.")
    axis: tuple[float, float] | None = option(
        None, several("TREND,PLUNGE", angle(0, 360), angle(0, 90)), "Of an oblique net. Default: 0,45."
    )
    step: float | None = option(
        None, angle(0.25, 45), "Between lines. Default: 2°, or 10° with data on the net itself."
    )
    major_step: float = option(10.0, angle(0.25, 90), "Between heavy lines.")
    overlay: bool = option(False, FLAG, "Add a clear overlay that turns on a pivot; the data goes on it.")
    pivot: float = option(2.0, PIVOT, "The diameter of the pivot hole.")
    data: tuple[Path, ...] = option(
        (), FILE, "A table of strike and dip (right-hand rule), dip direction and dip, or trend and plunge."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.axis and self.aspect not in (None, "oblique"):
            raise InputError(f"--axis belongs to an oblique net, not to the {self.aspect} one")
