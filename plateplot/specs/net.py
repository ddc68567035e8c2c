"""Nets."""

from dataclasses import dataclass, replace
from typing import Literal

from plateplot.errors import InputError
from plateplot.specs.bearings import BearingOptions
from plateplot.specs.choices import (
    DistanceUnit,
    FrameShape,
)
from plateplot.specs.earth import DISTANCE, PRIME_MERIDIAN, SCALE, TRUE_AT
from plateplot.specs.locators import counted_from
from plateplot.specs.options import Spec, Usual, UsualWord, option
from plateplot.specs.projections import BOOK_PROJECTIONS, CONICS, PARALLELS, PROJECTION, UTM
from plateplot.specs.sheets import BOUNDS, MATCH, Bounds, Match
from plateplot.specs.values import (
    EYE,
    FLAG,
    LATITUDE,
    LINES,
    LONGITUDE,
    PLACE,
    Parser,
    angle,
    bounded,
    choice,
    length,
    number,
    to_hours,
    with_places,
)

STEP = angle(1e-5, 90)
EXTENT = angle(1e-4, 180)
TWO_PLACES = with_places("LAT,LON,LAT,LON", LATITUDE, LONGITUDE, LATITUDE, LONGITUDE)
SIDEREAL_TIME = Parser("HOURS", lambda value: bounded(to_hours(value), 0, 24, "h"))
MEAN_OBLIQUITY = 23.4393
"""Degrees, at J2000."""
FRAME_HELP = "A rectangle's shorter side spans the extent. For PROJ's projections it is usual, or a world's outline."
PARALLELS_HELP = "The one or two standard parallels of lambert-conic or albers. Default: to suit the view."
MOST_MATCHED_POINTS = 100
WIDEST_SURVEY_SHEET = 3
"""In degrees of latitude. A map that is matched over no more is taken for a survey's."""


@dataclass(frozen=True, kw_only=True)
class ProjectionOptions(Spec):
    """The projection and its centre."""

    projection: str = option(UsualWord("stereographic"), PROJECTION, "A name, a registry's code or a PROJ string.")
    parallels: tuple[float, ...] | None = option(None, PARALLELS, PARALLELS_HELP)
    eye: float | None = option(
        None, EYE, "For perspective: the eye's distance behind the centre, in sphere radii. Below -1 it is in front."
    )
    center: tuple[float, float] | None = option(None, PLACE, "The map's centre, or its name or locator. Default: 0,0.")
    extent: float | None = option(None, EXTENT, "The limiting circle's angular radius. Default: a hemisphere, or all.")
    through: tuple[float, float] | None = option(None, PLACE, "A place on the limiting circle, in place of --extent.")
    prime_meridian: float = option(
        0.0, PRIME_MERIDIAN, "greenwich, ferro, paris or a longitude. Longitudes in options count from it."
    )
    sphere_radius: float | None = option(None, length(1e-3, 1e9), "The sphere's radius, in place of --diameter.")
    scale: float | None = option(None, SCALE, "The map's scale, in place of --diameter.")
    true_at: float | Literal["radius"] = option(
        Usual(0.0),
        TRUE_AT,
        "Where the scale is true: at the centre, along the radius to the limiting circle, or to DEG.",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, value in vars(self).items():
            object.__setattr__(self, name, counted_from(self.prime_meridian, value))
        if self.parallels and not any(name in CONICS for name in self._projections):
            raise InputError("--parallels are those of a cone: add --projection lambert-conic or albers")

    @property
    def _projections(self) -> tuple[str | None, ...]:
        return (self.projection,)

    @property
    def is_of_the_books(self) -> bool:
        return self.projection in BOOK_PROJECTIONS


@dataclass(frozen=True, kw_only=True)
class NetLines(ProjectionOptions):
    """The circles of a net."""

    step: float | None = option(None, STEP, "Graticule spacing. Default: 10°, less on a small extent.")
    tropics: bool = option(False, FLAG, "Add the tropics and polar circles.")
    ecliptic: bool = option(False, FLAG, "Add the ecliptic.")
    sidereal_time: float | None = option(
        None,
        SIDEREAL_TIME,
        "At the central meridian; it places the ecliptic. Default: the equinox on the prime meridian.",
    )
    obliquity: float = option(MEAN_OBLIQUITY, angle(0, 89), "Of the ecliptic.")
    circle: tuple[tuple[float, float, float], ...] = option(
        (), with_places("LAT,LON,RADIUS", LATITUDE, LONGITUDE, angle(1e-6, 179.999999)), "A circle by pole and radius."
    )
    great_circle: tuple[tuple[float, float, float, float], ...] = option(
        (), TWO_PLACES, "A great circle through two places."
    )


@dataclass(frozen=True, kw_only=True)
class Net(NetLines, BearingOptions):
    """A graticule in a graduated frame, in any projection."""

    graticule: bool | None = option(
        None, FLAG, "Draw the graticule. Default: yes, but with --grid or --bearings only if --step is given."
    )
    grid: float | None = option(None, DISTANCE, "Add the projection's own grid, with lines so far apart, such as 1km.")
    bounds: Bounds | None = option(None, BOUNDS, "The sheet, in degrees or the grid's units, in place of --extent.")
    match: tuple[Match, ...] = option(
        (), MATCH, "Fits the plate to your map: a place, and where you measure it there, to the right and up."
    )
    tissot: bool = option(False, FLAG, "Add Tissot's indicatrices, which show what becomes of small circles.")
    major_step: float | None = option(None, STEP, "Draw the lines at these multiples of --step heavier.")
    minor_step: float | None = option(None, STEP, "Add finer lines, as the layer `minor`.")
    frame: FrameShape = option(UsualWord("round"), choice(FrameShape), FRAME_HELP)
    aspect: float | None = option(None, number(0.2, 5), "A rectangular frame's width over its height.")
    hemispheres: bool = option(False, FLAG, "Both hemispheres side by side; --center is that of the right one.")
    caption: str | None = option(None, LINES, "In place of the line that states projection, centre and scale.")
    scale_bar: DistanceUnit | None = option(None, choice(DistanceUnit), "Add a scale bar in these units.")
    compare: str | None = option(None, PROJECTION, "Add the parallels of a second projection, dotted.")
    construction: bool = option(False, FLAG, "Add the marks from which compasses and a rule would draw the net.")
    outline: bool = option(False, FLAG, "Add a cut outline and registration holes.")
    overlay: bool = option(False, FLAG, "Put the net on a clear overlay whose outline and holes match its map.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.projection, UsualWord):
            object.__setattr__(self, "projection", UsualWord(self._usual_projection()))
        self.at_most_one("diameter", "sphere_radius", "scale")
        self.at_most_one("extent", "through", "bounds")
        if self.match:
            self._settle_match()
        if self.hemispheres and self.frame != "round":
            raise InputError("--hemispheres needs the round frame")
        if self.hemispheres and (self.bounds or self.match or self.grid or not self.is_of_the_books):
            raise InputError(
                "--hemispheres needs one of the books' projections, such as stereographic, "
                "and no --bounds, --match or --grid"
            )
        if self.hemispheres and self.has_radials:
            raise InputError("bearings count from one centre: give --center, and leave out --hemispheres")
        if self.aspect and (self.bounds or self.match):
            raise InputError("--bounds and --match give the frame its shape: leave out --aspect")
        if self.aspect and self.frame != "rectangular" and not self._may_be_rectangular:
            raise InputError("--aspect needs --frame rectangular")

    @property
    def _may_be_rectangular(self) -> bool:
        return isinstance(self.frame, UsualWord) and not self.is_of_the_books

    @property
    def _projections(self) -> tuple[str | None, ...]:
        return self.projection, self.compare

    def _usual_projection(self) -> str:
        """The one in which the other options are most often meant."""
        if self.grid or self._is_survey_sheet():
            return UTM
        return "equidistant" if self.bearings else "stereographic"

    def _is_survey_sheet(self) -> bool:
        if any(each.unit != "degrees" for each in (*self.match, self.bounds) if each):
            return True
        if not self.match:
            return False
        latitudes, longitudes = zip(*(each.place for each in self.match))
        span = max(max(latitudes) - min(latitudes), (max(longitudes) - min(longitudes)) / 2)
        return span <= WIDEST_SURVEY_SHEET

    def _settle_match(self) -> None:
        if not 2 <= len(self.match) <= MOST_MATCHED_POINTS:
            raise InputError(f"give --match 2 to {MOST_MATCHED_POINTS} times, for points far apart on the map")
        for name in ("extent", "through"):
            if getattr(self, name):
                raise InputError(f"--match covers its points, or else --bounds: leave out --{name}")
        if self.diameter or self.sphere_radius:
            raise InputError("--match gives the plate its size: leave out --diameter and --sphere-radius")
        counted = [replace(each, place=counted_from(self.prime_meridian, each.place)) for each in self.match]
        object.__setattr__(self, "match", tuple(counted))

    @property
    def has_graticule(self) -> bool:
        """Whether it is asked for: by the name of its layer, by its option, or by default."""
        if "graticule" in (self.layers or ()):
            return True
        if self.graticule is not None:
            return self.graticule
        return self.step is not None or not (self.bearings or self.grid)

    @property
    def wide(self) -> bool:
        if self.bounds:
            return self.bounds.is_wide
        if self.match:
            across, up = zip(*(each.point for each in self.match))
            return max(across) > max(up)
        if self.frame == "round" and (self.is_of_the_books or not isinstance(self.frame, UsualWord)):
            return self.hemispheres or self._is_whole_bonne
        if self.aspect:
            return self.aspect > 1
        return self.projection != "transverse-mercator"

    @property
    def _is_whole_bonne(self) -> bool:
        return self.projection == "bonne" and self.extent == 180 and not self.sized

    @property
    def sized(self) -> bool:
        return bool(self.diameter or self.sphere_radius or self.scale or self.match)
