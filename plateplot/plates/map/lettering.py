"""Letters a map in order: its cartouche and insets, the user's own words, the compass rose, and then the names."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.inscriptions import TEXT_LAYER, inscribe
from plateplot.drafting.net.layout import Layout
from plateplot.geometry.box import Box
from plateplot.geometry.regions import box_region, covers, roughly_grown
from plateplot.plates.map.data import Data
from plateplot.plates.map.features import Drawn
from plateplot.plates.map.legend import ALL_ENTRIES, WIDEST_THRESHOLDS, Entry, Legend, legend_of, line_sample
from plateplot.plates.map.panel import PANEL_LAYERS
from plateplot.plates.map.rose import draw_rose
from plateplot.plates.map.scene import NAMED_LAYERS, Scene
from plateplot.plates.map.setting import Setting, room_round, users_words
from plateplot.plates.map.view import View
from plateplot.specs.locators import counted_from

LETTERED_LAYERS = (*NAMED_LAYERS, *PANEL_LAYERS, TEXT_LAYER, "rose")


def letter_map(canvas: Canvas, setting: Setting, scenes: list[Scene], data: Data, drawn: dict[View, Drawn]) -> Layout:
    """Returns the layout with the key that is to stand outside the frame, if one is."""
    for inset, its_box in setting.insets:
        inset.draw_frame(canvas, its_box)
    if not any(map(canvas.sheet.wants, LETTERED_LAYERS)):
        return setting.layout
    main = scenes[0]
    thresholds = main.town_choice.thresholds if main.town_choice else WIDEST_THRESHOLDS
    lines = {layer for layer in ALL_ENTRIES if setting.has_key and any(scene.linework.shows(layer) for scene in scenes)}

    def legend_with(marks: Collection[str]) -> Legend:
        if not setting.has_key:
            return Legend((), setting.style.unit)
        return legend_of(setting.style, lines.union(marks), thresholds, _users_entries(setting, data, drawn))

    hidden = box_region(setting.panel_room) if setting.panel_room else shapely.Polygon()
    claims = [scene.shipped_claims(thresholds, scene.view.world.difference(hidden)) for scene in scenes]
    # The cartouche has its size before the names are set, and so has room for every sign that is proposed.
    panel = setting.panel and replace(
        setting.panel, legend=legend_with({each.legend for own in claims for each in own})
    )
    box = _box_within(setting.panel_room, panel.size) if panel and setting.panel_room else None
    if panel and box:
        panel.reserve(canvas, room_round(box, main.view.frame, setting.style), main.view.frame)
    _inscribe(canvas, setting)
    if setting.style.theme.rose and "rose" not in canvas.sheet.left_out:
        world = main.view.world
        draw_rose(
            canvas,
            main.view,
            setting.style,
            [
                world.difference(roughly_grown(main.linework.shaded(), setting.style.unit)),
                world.difference(main.ground.home),
            ],
        )

    marks: set[str] = set()
    for scene, shipped in zip(scenes, claims):
        marks |= scene.letter(canvas, data, drawn[scene.view], shipped)
    if panel and box:
        panel.draw(canvas, box, legend_with(marks))
    elif setting.has_key:
        return replace(setting.layout, cartouche=replace(setting.layout.cartouche, legend=legend_with(marks)))
    return setting.layout


def _box_within(room: Box, size: complex) -> Box:
    """A box of that size, on the side of the room that is nearer to the frame."""
    spare = (complex(room.width, room.height) - size) / 2
    outward = complex(np.sign(room.center.real) * spare.real, np.sign(room.center.imag) * spare.imag)
    return Box.about(room.center + outward, size.real, size.imag)


def _users_entries(setting: Setting, data: Data, drawn: dict[View, Drawn]) -> list[Entry]:
    """A layer of points alone is shown by its sign, and any other by its line."""
    signs = {layer: sign for own in drawn.values() for layer, sign in own.signs.items()}
    entries = []
    for layer, words in users_words(setting.spec, data).items():
        features = data.layers.get(layer)
        has_only_points = features is not None and features.vertices == len(features.points)
        if not has_only_points:
            entries.append(Entry(layer, line_sample(setting.style), words))
        elif layer in signs:
            entries.append(Entry(layer, signs[layer].paths, words))
    return entries


def _inscribe(canvas: Canvas, setting: Setting) -> None:
    spec = setting.spec

    def point_of(place: tuple[float, float]) -> complex | None:
        latitude, longitude = counted_from(spec.prime_meridian, place)
        for view in setting.views:
            points, _ = view.points(np.array([complex(longitude + spec.prime_meridian, latitude)]))
            if len(points):
                return complex(points[0])
        return None

    def locate(point: complex) -> dict[str, float]:
        holders = [view for view in setting.views if covers(view.world, np.asarray(point))]
        return holders[0].locate(point) if holders else {}

    inscribe(canvas, spec, point_of, locate)
