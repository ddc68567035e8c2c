"""How a map is set out: its frames and views, and where its title and key stand."""

from dataclasses import dataclass, replace

import shapely

from plateplot import gazetteer
from plateplot.drafting.cartouche import Cartouche
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.caption import scale_bar_of
from plateplot.drafting.net.layout import Layout, laid_out, layout_in
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scale_bar import ScaleBar
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.geometry.regions import box_region
from plateplot.lettering import notation
from plateplot.plates.map.data import Data
from plateplot.plates.map.framing import framed_to_data, places_of
from plateplot.plates.map.graticule import wide_step
from plateplot.plates.map.insets import Inset
from plateplot.plates.map.legend import ALL_ENTRIES, WIDEST_THRESHOLDS, Entry, Legend, legend_of, line_sample
from plateplot.plates.map.page import is_laid_out_by_name, page_of, with_view_by_name
from plateplot.plates.map.panel import Panel
from plateplot.plates.map.style import Style
from plateplot.plates.map.subject import Subject
from plateplot.plates.map.view import View
from plateplot.plates.map.words import said
from plateplot.specs.earth import DataFile
from plateplot.specs.map import Map
from plateplot.specs.theme import Theme

LARGEST_PANEL = 0.22
"""As a share of the paper. A cartouche that would be larger goes without its key."""
MOST_USERS_ENTRIES = 6
LONGEST_ENTRY = 22
"""In characters."""
CLEAR_OF_AN_INSET = 0.5
"""In units of lettering."""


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
    layout = laid_out(spec, sheet, remarks, Cartouche(title, "", legend=legend))
    style = Style.of(theme, spec.language, layout.frames[0])
    views = [View.of(spec, chart, frame, layout.scope.is_whole) for chart, frame in layout.charts]
    layout = _with_its_step(layout, spec, style, views[0])
    return Setting(spec, layout, style, views, layout.cartouche.title, has_key and not layout.cut_out)


def _with_its_step(layout: Layout, spec: Map, style: Style, view: View) -> Layout:
    if spec.step or not style.theme.wide_graticule:
        return layout
    return replace(layout, step=wide_step(view.mm_per_degree, style))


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
        panel = Panel(style, title, caption, "", ScaleBar(1, ""), said(projection, spec.language), legend)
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
    panel = replace(panel, scale=notation.scale(spec.scale), bar=replace(bar, unit=said(bar.unit, spec.language)))

    if page.insets:
        boxes = [box_region(box.grown(CLEAR_OF_AN_INSET * style.unit)) for _, box in page.insets]
        chart = replace(chart, window=shapely.difference(chart.window, shapely.union_all(boxes)))
    views = [View.of(spec, chart, frame, is_whole=False), *(inset.view_in(box, spec) for inset, box in page.insets)]
    layout = _with_its_step(layout, spec, style, views[0])
    return Setting(
        spec, layout, style, views, title, bool(panel.legend.entries), panel, page.panel_box, tuple(page.insets)
    )
