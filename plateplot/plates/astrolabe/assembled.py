"""The picture of the front of the finished instrument."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from plateplot.drawing import Part
from plateplot.geometry.regions import outside
from plateplot.geometry.shapes import polar
from plateplot.plates.astrolabe.body import Body

MATER_COLOR = "#000000"
PLATE_COLOR = "#1f4e9c"
RETE_COLOR = "#8a4b12"
RULE_COLOR = "#000000"
RULE_ANGLE = 22
"""In degrees. It then covers neither the plate's title nor the rete's level bar."""


def _laid_on(picture: Part, part: Part, color: str) -> Part:
    """The picture with one more part on top, which hides what lies under it unless it is clear."""
    if not part.transparent:
        picture = picture.changed(partial(outside, region=part.material()))
    layers = [replace(layer, name=f"{part.name} {layer.name}", operation="draw", color=color) for layer in part.layers]
    return replace(picture, layers=(*picture.layers, *layers))


def assembled(body: Body, made: Callable[[str], Part]) -> Part:
    """`made` gives each part by its name."""
    first_plate = next(iter(body.sites))
    picture = Part("assembled", (), picture=True)
    picture = _laid_on(picture, made("mater"), MATER_COLOR)
    picture = _laid_on(picture, made(first_plate), PLATE_COLOR)
    picture = _laid_on(picture, made("rete"), RETE_COLOR)
    return _laid_on(picture, made("rule").moved(times=polar(1, RULE_ANGLE)), RULE_COLOR)
