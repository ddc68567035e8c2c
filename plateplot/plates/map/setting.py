"""How a map is set out: its frames and views, and where its title and key stand."""

from dataclasses import dataclass, replace

import shapely

from plateplot import gazetteer
from plateplot.drafting.cartouche import TITLE_HEIGHT, Cartouche
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.caption import is_cut_out, scale_bar_of, scale_denominator
from plateplot.drafting.net.layout import Layout, laid_out, layout_in
from plateplot.drafting.net.sizing import sized
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scale_bar import ScaleBar
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.geometry.regions import Region, box_region
from plateplot.lettering import notation
from plateplot.plates.map.data import Data
from plateplot.plates.map.framing import framed_to_data, places_of
from plateplot.plates.map.graticule import wide_step
from plateplot.plates.map.insets import Inset
from plateplot.plates.map.legend import ALL_ENTRIES, WIDEST_THRESHOLDS, Entry, Legend, legend_of, line_sample
from plateplot.plates.map.page import is_laid_out_by_name, page_of, with_view_by_name
from plateplot.plates.map.panel import Panel
from plateplot.plates.map.scales import round_scales_from
from plateplot.plates.map.style import Style
from plateplot.plates.map.subject import Subject
from plateplot.plates.map.titles import THE_EARTH, title_for
from plateplot.plates.map.view import View
from plateplot.plates.map.words import said
from plateplot.specs.earth import DataFile
from plateplot.specs.map import Map
from plateplot.specs.theme import Theme

LARGEST_PANEL = 0.22
"""As a share of the paper. A cartouche that would be larger goes without its key."""
FULL_NAMES = {"Equal-area projection": "Azimuthal equal-area projection"}
GRAND_TITLE = 3.4
"""Of a map with names, in heights of its frame's lettering."""
MOST_USERS_ENTRIES = 6
LONGEST_ENTRY = 22
"""In characters."""
ROUND_A_BOX = 0.6
NARROWEST_STRIP = 2.5
"""Of the map, between a box and the frame. Both are in units of lettering."""


@dataclass(frozen=True, eq=False)
class Setting:
    spec: Map
    """With its view settled."""
    layout: Layout
    style: Style
    views: list[View]
    """The main one or two, and then those of the insets."""
    title: str
    has_key: bool
    panel: Panel | None = None
    """The cartouche that stands within the frame, if it does, with all that its key could hold."""
    panel_room: Box | None = None
    insets: tuple[tuple[Inset, Box], ...] = ()


def room_round(box: Box, frame: Frame, style: Style) -> Region:
    """What a cartouche or an inset hides of the map: a margin round its box, and any sliver out to the frame."""
    room = box.grown(ROUND_A_BOX * style.unit)
    limit = Box.about(0, 2 * frame.half_width, 2 * frame.half_height)
    beyond = limit.grown(frame.line_width)
    sides = {
        side: getattr(beyond, side)
        for side in ("left", "bottom", "right", "top")
        if abs(getattr(room, side) - getattr(limit, side)) < NARROWEST_STRIP * style.unit
    }
    return box_region(replace(room, **sides))


def users_words(spec: Map, data: Data) -> dict[str, str]:
    """For the key: what each of the user's layers is called. The usual layer has the name of its first file."""
    words: dict[str, str] = {}
    for each in spec.data:
        name = each.path.stem if each.layer == "data" and isinstance(each, DataFile) else each.layer
        words.setdefault(each.layer, name.replace("_", " ").replace("-", " ").capitalize()[:LONGEST_ENTRY])
    if data.legs:
        words["routes"] = said("Route", spec.language)
    return dict(list(words.items())[:MOST_USERS_ENTRIES])


def _fullest_legend(style: Style, spec: Map, data: Data) -> Legend:
    users = [Entry(layer, line_sample(style), words) for layer, words in users_words(spec, data).items()]
    return legend_of(style, ALL_ENTRIES, WIDEST_THRESHOLDS, users)


def setting_of(
    spec: Map, theme: Theme, subject: Subject | None, data: Data, title: str, sheet: Sheet, remarks: Remarks
) -> Setting:
    """`title` stands unless the spec gives one."""
    has_key = theme.key and "key" not in (spec.without or ())
    if subject and is_laid_out_by_name(spec):
        return _by_name(spec, theme, subject, data, title, has_key, sheet, remarks)
    spec = with_view_by_name(spec, subject) if subject else framed_to_data(spec, data, remarks)
    widest_frame = Frame(sheet.room.width / 2, sheet.room.height / 2, sheet.line_width)
    legend = _fullest_legend(Style.of(theme, spec.language, widest_frame), spec, data) if has_key else None
    usual = Cartouche(title, "", legend=legend, title_height=GRAND_TITLE if theme.names else TITLE_HEIGHT)
    if theme.key and not (spec.scale_bar or is_cut_out(spec) or spec.hemispheres):
        spec = replace(spec, scale_bar="km")
    if subject and not spec.sized:
        spec, layout = _at_a_round_scale(spec, sheet, remarks, usual)
    else:
        layout = laid_out(spec, sheet, remarks, usual)
    style = Style.of(theme, spec.language, layout.frames[0])
    views = [View.of(spec, chart, frame, layout.scope.is_whole) for chart, frame in layout.charts]
    layout = _with_its_step(layout, spec, style, views[0])
    if isinstance(bar := layout.cartouche.bar, ScaleBar):
        layout = replace(layout, cartouche=replace(layout.cartouche, bar=_in_its_language(bar, spec)))
    if title == THE_EARTH and spec.title is None and sheet.wants("title") and not spec.hemispheres:
        layout = _retitled(layout, title_for(views[0], layout.extent), sheet)
    return Setting(spec, layout, style, views, layout.cartouche.title, has_key and not layout.cut_out)


def _at_a_round_scale(spec: Map, sheet: Sheet, remarks: Remarks, usual: Cartouche) -> tuple[Map, Layout]:
    """A little smaller than would fill the paper."""
    scope, frame = sized(spec, sheet, remarks, usual)
    filling = scale_denominator(frame.inradius / scope.chart.radius * scope.nominal)
    scale = round_scales_from(filling)[0]
    spec = replace(spec, scale=scale)
    return spec, layout_in(scope, frame.sized(frame.inradius * filling / scale), spec, sheet, remarks, usual)


def _in_its_language(bar: ScaleBar, spec: Map) -> ScaleBar:
    return replace(bar, unit=said(bar.unit, spec.language))


def _retitled(layout: Layout, title: str, sheet: Sheet) -> Layout:
    """Unless the title would need more room than was left for the one before."""
    frame = layout.frames[0]
    cartouche = replace(layout.cartouche, title=title)
    depths = [each.depth(sheet, frame.text_height, frame.outer.width) for each in (layout.cartouche, cartouche)]
    return replace(layout, cartouche=cartouche) if depths[1] <= depths[0] else layout


def _with_its_step(layout: Layout, spec: Map, style: Style, view: View) -> Layout:
    """A number on the map would mean nothing where the theme has erased its line."""
    layout = replace(layout, numbers_within=style.theme.graticule == "whole")
    if spec.step or not style.theme.wide_graticule:
        return layout
    return replace(layout, step=wide_step(view, style))


def _by_name(
    spec: Map, theme: Theme, subject: Subject, data: Data, title: str, has_key: bool, sheet: Sheet, remarks: Remarks
) -> Setting:
    title = title if spec.title is None else spec.title
    caption = spec.caption
    if caption is None:
        is_town = subject.place.kind == "town" and spec.title is None
        caption = gazetteer.countries()[subject.place.country].place.names[spec.language] if is_town else ""

    def draft(style: Style, projection: str) -> Panel:
        """It has its full size, but not yet its scale."""
        legend = _fullest_legend(style, spec, data) if has_key else Legend((), style.unit)
        panel = Panel(
            style,
            title,
            caption,
            "",
            ScaleBar(1, ""),
            said(FULL_NAMES.get(projection, projection), spec.language),
            legend,
        )
        is_too_large = panel.size.real * panel.size.imag > LARGEST_PANEL * sheet.room.width * sheet.room.height
        return replace(panel, legend=Legend((), style.unit)) if is_too_large and not spec.sized else panel

    page = page_of(spec, sheet, theme, lambda style, projection: draft(style, projection).size, places_of(data))
    spec = page.spec
    layout = layout_in(page.scope, page.frame, spec, sheet, remarks, Cartouche(title, ""))
    facts = {"projection": spec.projection} | layout.facts
    layout = replace(layout, cartouche=Cartouche("", ""), facts=facts)
    ((chart, frame),) = layout.charts
    style = Style.of(theme, spec.language, frame)
    bar = scale_bar_of(replace(spec, scale_bar=spec.scale_bar or "km"), page.scope, chart.sphere_radius)
    assert bar
    assert spec.scale
    panel = draft(style, page.scope.plane.title)
    panel = replace(panel, scale=notation.scale(spec.scale), bar=_in_its_language(bar, spec))

    if page.insets:
        boxes = [room_round(box, frame, style) for _, box in page.insets]
        chart = replace(chart, window=shapely.difference(chart.window, shapely.union_all(boxes)))
    views = [View.of(spec, chart, frame, is_whole=False), *(inset.view_in(box, spec) for inset, box in page.insets)]
    layout = _with_its_step(layout, spec, style, views[0])
    return Setting(
        spec, layout, style, views, title, bool(panel.legend.entries), panel, page.panel_box, tuple(page.insets)
    )
