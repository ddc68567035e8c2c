"""The rete: the ecliptic and the named stars, on clear sheet or as fretwork."""

from typing import Any

from plateplot.drawing import Part
from plateplot.plates.astrolabe.body import Body
from plateplot.plates.astrolabe.clear_rete import engrave_on_clear
from plateplot.plates.astrolabe.fretwork import cut_fretwork
from plateplot.plates.astrolabe.stars import Mark, Star, stars_on
from plateplot.plates.astrolabe.zodiac import EclipticRing
from plateplot.sphere.vectors import about_pole

PLACE_DECIMALS = 4


def _as_fact(star: Star, mark: Mark) -> dict[str, Any]:
    place = {"x": round(star.point.real, PLACE_DECIMALS), "y": round(star.point.imag, PLACE_DECIMALS)}
    return {"name": star.name, **place, "mark": mark}


def rete(body: Body, facts: dict[str, Any]) -> Part:
    """The solstice that touches the rim stands at the top. The marked stars and the web are added to `facts`."""
    canvas = body.pierced_canvas()
    chart = body.chart.turned(about_pole(90 * body.pole))
    ring = EclipticRing.of(body, chart)
    stars = stars_on(chart, body)
    is_clear = body.spec.rete == "clear"
    if is_clear:
        marked: dict[Star, Mark] = dict.fromkeys(engrave_on_clear(canvas, body, ring, stars), "dot")
    else:
        marked = cut_fretwork(canvas, body, ring, stars)
        facts["web_mm"] = body.spec.web
        body.remarks.note(f"the rete points to {len(marked)} stars; no web is under {body.spec.web:g} mm")
    missing = [star.name for star in stars if star.is_best_known and star not in marked]
    if missing:
        cure = "a smaller --pivot" if is_clear else "a smaller --web, or --rete clear"
        body.remarks.warn(f"the rete has no room for {', '.join(missing)}: give a larger --diameter or {cure}")
    brightest_first = sorted(marked, key=lambda star: star.magnitude)
    facts["stars"] = [_as_fact(star, marked[star]) for star in brightest_first]
    return canvas.part("rete", transparent=is_clear)
