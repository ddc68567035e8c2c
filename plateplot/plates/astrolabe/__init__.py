"""The planispheric astrolabe. The limb is glued on the back; the plates lie within it, under the rete and the rule.

Sizes in this package are in mm, or in "units" where they grow with the instrument: a unit is a hundredth of its radius.
Angles are in degrees. Sizes and proportions that give no reason were chosen by eye.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import FACT_DECIMALS, Drawing, Part
from plateplot.plates.astrolabe import stack
from plateplot.plates.astrolabe.arms import alidade, rule
from plateplot.plates.astrolabe.assembled import assembled
from plateplot.plates.astrolabe.back import back
from plateplot.plates.astrolabe.body import Body
from plateplot.plates.astrolabe.exploded import exploded
from plateplot.plates.astrolabe.mater import mater, spacer
from plateplot.plates.astrolabe.plate import plate
from plateplot.plates.astrolabe.rete import rete
from plateplot.plates.astrolabe.universal import universal_plate
from plateplot.specs.instruments import Astrolabe

LAYERS = (
    "frame",
    "labels",
    "holes",
    "outline",
    "ornament",
    "title",
    "tropics",
    "equator",
    "meridian",
    "horizon",
    "rim",
    "almucantars",
    "azimuths",
    "twilight",
    "hours",
    "zodiac",
    "ecliptic",
    "stars",
    "dates",
    "equation",
    "grid",
    "square",
    "scale",
    "graticule",
)


def _makers(body: Body, facts: dict[str, Any]) -> dict[str, Callable[[], Part]]:
    """By the names of the parts."""
    one_spacer = cache(partial(spacer, body))
    return {
        "mater": partial(mater, body),
        **{name: partial(plate, body, site) for name, site in body.sites.items()},
        "rete": partial(rete, body, facts),
        "back": partial(back, body),
        "rule": partial(rule, body),
        "alidade": partial(alidade, body),
        "universal": partial(universal_plate, body),
        **dict.fromkeys(stack.spacer_names(body), one_spacer),
    }


def _each_once(makers: dict[str, Callable[[], Part]]) -> Callable[[str], Part]:
    return cache(lambda name: replace(makers[name](), name=name))


def build(spec: Astrolabe, sheet: Sheet, remarks: Remarks) -> Drawing:
    body = Body.of(spec, sheet, remarks)
    facts: dict[str, Any] = {
        "year": body.year,
        "diameter_mm": round(2 * body.radius, FACT_DECIMALS),
        "sphere_radius_mm": round(body.chart.sphere_radius, FACT_DECIMALS),
        **stack.as_facts(body),
    }
    makers = _makers(body, facts)
    made = _each_once(makers)
    parts = [made(name) for name in makers if sheet.wants_part(name)]
    if sheet.wants_part("assembled") and (spec.assembled or spec.part):
        parts.append(assembled(body, made))
    if sheet.wants_part("exploded") and (spec.exploded or spec.part):
        if sheet.layers is not None:  # The picture needs every part's outline, whichever layers are to be made.
            whole_body = replace(body, sheet=replace(sheet, layers=None), remarks=Remarks())
            made = _each_once(_makers(whole_body, {}))
        parts.append(exploded(body, made))
    for picture, is_asked_for in (("assembled", spec.assembled), ("exploded", spec.exploded)):
        if is_asked_for and not sheet.wants_part(picture):
            remarks.note(f"--part {spec.part} leaves out the {picture} picture")
    if spec.part not in makers:
        remarks.note(stack.as_note(body))
    return Drawing(body.title, parts, facts, layer_names=LAYERS, part_names=(*makers, "assembled", "exploded"))
