"""The sky over a place at a moment, or a field of stars by its centre."""

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import CARTOUCHE_LAYERS
from plateplot.drafting.frames import Frame
from plateplot.drafting.grid import IN_THE_SKY, Grid
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.scope import Scope
from plateplot.drafting.sheet import Sheet
from plateplot.drafting.starfield import STARFIELD_LAYERS, Additions, SunMarks, View, draw_starfield, grids
from plateplot.drafting.starfield.choice import Dots
from plateplot.drawing import FACT_DECIMALS, Drawing
from plateplot.geometry.paths import NOTHING
from plateplot.lettering.text import SEPARATOR
from plateplot.plates.sky import framing, planets
from plateplot.plates.sky.disc import Words
from plateplot.plates.sky.key import MagnitudeKey
from plateplot.plates.sky.mounts import mount_of
from plateplot.plates.sky.subject import Subject, subject_of
from plateplot.sky.wanderers import Wanderer
from plateplot.sky.words import translated
from plateplot.specs.choices import SkyView
from plateplot.specs.projections import BOOK_PROJECTIONS
from plateplot.specs.sky import Sky
from plateplot.sphere.circle import Circle
from plateplot.sphere.vectors import vector

LAYERS = ("horizon", *STARFIELD_LAYERS, "graticule", "frame", *CARTOUCHE_LAYERS, "key", "outline")
VIEWS: dict[SkyView, str] = {"below": "as seen from below", "globe": "as on a globe"}

FRAME_CLEARANCE = 0.3
"""In mm. Stars and names keep this far within the frame."""


def _dateline(spec: Sky, subject: Subject, scope: Scope) -> str:
    """With the apparatus it also says how the chart is drawn. A view from outside is always stated."""
    is_wanted = spec.dateline
    if is_wanted is None:
        is_wanted = spec.outline or spec.caption is None
    if not is_wanted:
        return ""
    items = [subject.dateline]
    if spec.has_apparatus or spec.view == "globe":
        items.append(translated(VIEWS[spec.view], spec.language))
    if spec.has_apparatus:
        is_of_the_books = spec.projection in BOOK_PROJECTIONS
        projection = translated(spec.projection, spec.language) if is_of_the_books else scope.plane.title
        items.append(f"{projection}, {translated('equinox', spec.language)} {subject.year}")
    return SEPARATOR.join(items)


def _draw_sky(view: View, spec: Sky, frame: Frame, step: float, bodies: dict[str, Wanderer]) -> Dots:
    """The stars and their grid. Returns the stars that it shows."""
    canvas = view.canvas
    has_grid = canvas.sheet.includes("graticule", chosen=spec.has_apparatus or spec.step is not None)
    grid = Grid.on(canvas, view.chart, step) if has_grid else None
    ruled = grids.ruled(view, grid) if grid and spec.step else NOTHING
    dots = draw_starfield(view, spec, Additions(bodies, SunMarks.by_longitude(view), spec.has_apparatus, ruled))
    if grid:
        canvas.draw("graticule", ruled if spec.step else grids.dotted(view, grid), fine=True)
        grid.number(canvas, frame, IN_THE_SKY, on_rim=not framing.has_compass(spec, view.chart, frame))
    return dots


def build(spec: Sky, sheet: Sheet, remarks: Remarks) -> Drawing:
    sheet = sheet.without(spec.without or (), LAYERS)
    subject = subject_of(spec, remarks)
    scope = framing.scope_of_sky(spec, subject.center, remarks)
    words = Words(subject.title, spec.caption or "", _dateline(spec, subject, scope))
    key = MagnitudeKey(translated("Magnitudes", spec.language))
    mount = mount_of(spec, sheet, scope, words, key)
    chart, frame = framing.as_seen(spec, scope, mount.frame)
    step = spec.step or grids.usual_step(scope.extent)
    bodies = planets.wanderers_of(spec, subject)
    shown_bodies = bodies if sheet.includes("planets", chosen=spec.shows_planets) else {}

    canvas = Canvas(mount.sheet, remarks)
    if framing.has_compass(spec, chart, frame):
        framing.draw_compass(canvas, spec, chart, frame, subject.center)
    if spec.has_place:
        canvas.draw("horizon", chart.circles([Circle.about(vector(*subject.center))]))
        canvas.spare("horizon")
    view = View(canvas, chart, frame.region(-FRAME_CLEARANCE), subject.equinox, spec.language)
    dots = _draw_sky(view, spec, frame, step, shown_bodies)
    canvas.draw("frame", framing.rules_of(spec, chart, frame, step) + chart.edge_in_window(), breaks=False)
    key.scale = dots.scale
    mount.draw(canvas, frame)

    remarks.note(f"{len(dots):,} stars to magnitude {dots.scale.faintest:g}, {VIEWS[spec.view]}")
    if bodies and spec.has_place:
        planets.note_daylight(subject, bodies["Sun"], remarks)
    planets.note_those_not_seen(view, spec, subject, shown_bodies)
    facts = {
        "center": list(subject.center),
        "view": spec.view,
        "diameter_mm": round(chart.sphere_radius * scope.diameter, FACT_DECIMALS),
        "sphere_radius_mm": round(chart.sphere_radius, FACT_DECIMALS),
        "stars": len(dots),
        "magnitude": dots.scale.faintest,
        "moment": subject.moment.isoformat() if subject.moment else None,
        "planets": planets.facts_of(view, spec, subject, shown_bodies),
    } | scope.plane.facts
    return Drawing(subject.title, [canvas.part("sky")], facts, layer_names=LAYERS, part_names=("sky",))
