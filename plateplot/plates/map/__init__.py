"""A map: the user's own data and routes, the shipped ground and its names, and a net over them."""

from dataclasses import replace

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.inscriptions import TEXT_LAYER
from plateplot.drafting.net.bearings import draw_bearings
from plateplot.drafting.net.circles import NET_LAYERS, dashed_beside, draw_net
from plateplot.drafting.net.pointer import pointer_layers, reserve_pivot, with_pointer
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing
from plateplot.errors import unknown
from plateplot.plates.map.data import Data
from plateplot.plates.map.features import data_layers, draw_data, fill_leaders
from plateplot.plates.map.framing import warn_of_clipped_lines
from plateplot.plates.map.graticule import lighten
from plateplot.plates.map.lettering import letter_map
from plateplot.plates.map.linework import GROUND_LAYERS
from plateplot.plates.map.panel import PANEL_LAYERS
from plateplot.plates.map.reporting import remark_on_subject
from plateplot.plates.map.scene import NAMED_LAYERS, Scene
from plateplot.plates.map.setting import Setting, room_round, setting_of
from plateplot.plates.map.subject import subject_named
from plateplot.plates.map.themes import theme_of, usual_settings
from plateplot.plates.map.titles import usual_title
from plateplot.plates.map.totality import eclipse_path
from plateplot.sky.eclipses import eclipse_on
from plateplot.specs.map import Map

THEME_LAYERS = (*NAMED_LAYERS, "key", "rose")


def build(spec: Map, sheet: Sheet, remarks: Remarks) -> Drawing:
    theme = theme_of(spec)
    subject = subject_named(spec.name) if spec.name else None
    data = Data.of(spec, remarks.warnings)
    remarks.add_places([subject.found, *data.found] if subject else data.found)
    title = usual_title(spec, subject, in_capitals=theme.title_face != "script")
    eclipse_facts = {}
    if spec.eclipse:
        path = eclipse_path(eclipse_on(spec.eclipse, spec.delta_t))
        data = data.with_layers(path.layers)
        title = path.title
        eclipse_facts = {"greatest": path.greatest}
    has_view = spec.name or spec.center or spec.bounds or spec.match or spec.eclipse
    may_clip_unasked = bool(spec.scale) and not has_view
    setting = setting_of(spec, theme, subject, data, title, sheet, remarks)
    spec = setting.spec
    layout = setting.layout
    if subject:
        remark_on_subject(subject, setting, remarks)
    net_layers = (*NET_LAYERS, "bearings", *layout.surrounding_layers, *pointer_layers(spec))
    theme_layers = (*THEME_LAYERS, *(PANEL_LAYERS if setting.panel else ()))
    layer_names = (*data_layers(spec, data), *GROUND_LAYERS, *theme_layers, TEXT_LAYER, *net_layers)
    layer_settings = usual_settings(theme, spec, layer_names)
    if spec.without:
        sheet = _without(sheet, spec.without, layer_names)

    canvas = Canvas(sheet, remarks)
    reserve_pivot(canvas, spec)
    drawn = draw_data(canvas, spec, data, setting.views)
    if may_clip_unasked:
        warn_of_clipped_lines(data, setting.views, remarks)
    step = layout.step if spec.has_graticule else None
    scenes = [Scene(view, setting.style, subject, step) for view in setting.views[: len(layout.charts)]]
    for (inset, _), view in zip(setting.insets, setting.views[len(scenes) :]):
        scenes.append(Scene(view, setting.style, subject, None, inset.outlier.names[spec.language]))
    for scene in scenes:
        scene.begin(sheet)
    for scene in scenes:
        scene.linework.draw_lines(canvas)
    layout = letter_map(canvas, setting, scenes, data, drawn)
    for scene in scenes:
        scene.linework.draw_fills(canvas)

    net_canvas = canvas
    if spec.overlay:
        net_canvas = Canvas(sheet, remarks)
        reserve_pivot(net_canvas, spec)
    spared_layers = (*data.layers, "coast", "routes", "rings", "lakes", "rivers", "borders")
    draw_bearings(net_canvas, spec, layout, spared=map(canvas.lines_of, spared_layers))
    draw_net(net_canvas, spec, layout)
    if not spec.overlay:
        _fit_net_to_map(canvas, setting, scenes)
    layout.surround(canvas)

    parts = [canvas.part("map")]
    if spec.overlay:
        layout.draw_bare_outline(net_canvas)
        parts.append(net_canvas.part("overlay", transparent=True))
    parts = with_pointer(parts, spec, layout, sheet, remarks)
    return Drawing(
        setting.title,
        parts,
        layout.facts | eclipse_facts | {"title": setting.title},
        anchor=layout.scope.anchor,
        pen_leaders=fill_leaders(data),
        dashed_beside=dashed_beside(spec, sheet),
        has_its_text=True,
        usual_settings=layer_settings,
        layer_names=layer_names,
        part_names=tuple(part.name for part in parts),
    )


def _without(sheet: Sheet, left_out: tuple[str, ...], known: tuple[str, ...]) -> Sheet:
    for layer in left_out:
        if layer not in known:
            raise unknown("layer", layer, dict.fromkeys(known))
    return replace(sheet, left_out=left_out)


def _fit_net_to_map(canvas: Canvas, setting: Setting, scenes: list[Scene]) -> None:
    """The net is as light as the theme wants, and does not run across an inset."""
    for scene in scenes[: len(setting.layout.charts)]:
        lighten(canvas, scene.view, setting.style, setting.layout.step, scene.linework.shaded)
    for _, box in setting.insets:
        canvas.clear(room_round(box, setting.layout.frames[0], setting.style), NET_LAYERS)
