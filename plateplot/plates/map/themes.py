"""Loads a map's theme, and says what it settles for the layers."""

from collections.abc import Collection
from dataclasses import replace

from plateplot.errors import InputError, unknown
from plateplot.inputs.toml import extended_table, locate
from plateplot.specs.map import Map
from plateplot.specs.plate import LayerSettings
from plateplot.specs.theme import Theme


def theme_of(spec: Map) -> Theme:
    name = spec.theme or ("atlas" if spec.name else "outline")
    table = extended_table(locate(name, "themes"), "themes")
    try:
        return Theme.from_table(table)
    except InputError as error:
        raise InputError(f"theme {name}: {error}") from None


def usual_settings(theme: Theme, spec: Map, known: Collection[str]) -> dict[str, LayerSettings]:
    """A layer whose pen is not among the spec's is drawn by the first, in that pen's colour."""
    settings = {}
    for layer, own in (theme.layers or {}).items():
        if layer not in known:
            raise InputError(f"theme {spec.theme}: {unknown('layer', layer, dict.fromkeys(known))}")
        has_its_pen = own.pen is None or own.pen <= spec.pens
        settings[layer] = own if has_its_pen else replace(own, pen=None, color=None)
    return settings
