"""The Sun, the Moon and the planets of a chart, and what the report says of them."""

from typing import Any

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.starfield import View
from plateplot.drawing import FACT_DECIMALS
from plateplot.plates.sky.subject import Subject
from plateplot.sky.time import TWILIGHTS, days_at, from_horizon, precession
from plateplot.sky.wanderers import Wanderer, wanderers
from plateplot.specs.sky import Sky
from plateplot.sphere.vectors import latitude_longitude


def wanderers_of(spec: Sky, subject: Subject) -> dict[str, Wanderer]:
    if subject.moment is None:
        return {}
    return wanderers(days_at(subject.moment), subject.equinox, subject.center if spec.has_place else None)


def _altitude_and_azimuth(subject: Subject, body: Wanderer) -> tuple[float, float]:
    altitude, westward = latitude_longitude(body.direction @ from_horizon(*subject.center))
    return float(altitude), float(-westward % 360)


def note_daylight(subject: Subject, sun: Wanderer, remarks: Remarks) -> None:
    """Someone who meant the evening may have given the hour without its twelve."""
    altitude, _ = _altitude_and_azimuth(subject, sun)
    if altitude > 0:
        remarks.note(f"the Sun is {altitude:.0f}° high at that moment, so these stars stand in a daylight sky")
    elif altitude > TWILIGHTS[0]:
        remarks.note("the Sun is only just below the horizon at that moment, so few of these stars can be seen")


def note_those_not_seen(view: View, spec: Sky, subject: Subject, bodies: dict[str, Wanderer]) -> None:
    """Nobody misses the Sun. A chart may reach below the horizon, or stop short of it."""
    by_reason: dict[str, list[str]] = {}
    for name, body in bodies.items():
        altitude, _ = _altitude_and_azimuth(subject, body)
        if name == "Sun":
            continue
        if spec.has_place and altitude < 0:
            by_reason.setdefault("below the horizon", []).append(name)
        elif not view.chart.shows(body.direction):
            by_reason.setdefault("outside the chart", []).append(name)
    for reason, names in by_reason.items():
        view.canvas.remarks.note(f"{reason}: {', '.join(names)}")


def facts_of(view: View, spec: Sky, subject: Subject, bodies: dict[str, Wanderer]) -> list[dict[str, Any]]:
    """Places are those of J2000, as the labels' are."""
    facts = []
    for name, body in bodies.items():
        dec, ra = latitude_longitude(body.direction @ precession(subject.equinox))
        figures = {"ra": float(ra) % 360, "dec": float(dec), "lit": body.lit}
        if spec.has_place:
            figures["altitude"], figures["azimuth"] = _altitude_and_azimuth(subject, body)
        rounded = {key: round(value, FACT_DECIMALS) for key, value in figures.items()}
        facts.append({"name": name, "shown": bool(view.chart.shows(body.direction)), **rounded})
    return facts
