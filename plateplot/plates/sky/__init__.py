"""The sky over a place at a moment, or a field of stars by its centre."""

from dataclasses import replace

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import CARTOUCHE_LAYERS, Cartouche, fitted_frame
from plateplot.drafting.frames import Frame
from plateplot.drafting.grid import IN_THE_SKY, Grid
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.scope import Scope
from plateplot.drafting.sheet import Sheet
from plateplot.drafting.starfield import STARFIELD_LAYERS, Additions, SunMarks, View, draw_starfield, grids
from plateplot.drawing import FACT_DECIMALS, Drawing
from plateplot.geometry.paths import NOTHING
from plateplot.geometry.regions import box_region, grown
from plateplot.lettering.text import SEPARATOR
from plateplot.plates.sky import framing, planets
from plateplot.plates.sky.disc import Disc, Words
from plateplot.plates.sky.key import MagnitudeKey, deep_sky_legend
from plateplot.plates.sky.subject import Subject, subject_of
from plateplot.sky.words import translated
from plateplot.specs.choices import SkyView
from plateplot.specs.projections import BOOK_PROJECTIONS
from plateplot.specs.sky import Sky
from plateplot.sphere.circle import Circle
from plateplot.sphere.vectors import vector

LAYERS = ("horizon", *STARFIELD_LAYERS, "graticule", "frame", *CARTOUCHE_LAYERS, "key", "outline")
VIEWS: dict[SkyView, str] = {"below": "as seen from below", "globe": "as on a globe"}

# In mm, and chosen by eye.
FRAME_CLEARANCE = 0.3
"""Stars and names keep this far within the frame."""
PLAQUE_MARGIN = 6.0
"""Between the ink and the cut, on a plate that is not round."""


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


def _cartouche(spec: Sky, words: Words, sheet: Sheet, key: MagnitudeKey) -> Cartouche:
    caption = "\n".join(filter(None, [words.dedication, words.dateline]))
    if not spec.has_apparatus:
        return Cartouche(words.title, caption)
    legend = deep_sky_legend(sheet, spec.language) if spec.deep_sky else None
    return Cartouche(words.title, caption, key, legend=legend)


def _frame_within(spec: Sky, shape: Frame, disc: Disc) -> Frame:
    """A frame's thickness depends so weakly on its size that two guesses settle it."""
    frame = shape.sized(disc.inner_radius)
    for _ in range(2):
        frame = shape.sized(disc.inner_radius - framing.thickness_of(spec, frame))
    return frame


def _frame_on_paper(spec: Sky, scope: Scope, shape: Frame, sheet: Sheet, cartouche: Cartouche) -> Frame:
    if spec.diameter:
        return shape.sized(spec.diameter / scope.diameter * scope.chart.radius)
    return fitted_frame(shape, sheet, cartouche)


def _within_a_plaque(sheet: Sheet) -> Sheet:
    limit = sheet.limit.grown(-PLAQUE_MARGIN) if sheet.limit else None
    return replace(sheet, room=sheet.room.grown(-PLAQUE_MARGIN), limit=limit)


def _cut_plaque(canvas: Canvas, frame: Frame, cartouche: Cartouche) -> None:
    """A rectangle with round corners, about the frame and the words. It is the same whichever layers are wanted."""
    trial = Canvas(replace(canvas.sheet, layers=None, left_out=()), Remarks())
    trial.draw("frame", frame.rule_paths())
    cartouche.draw(trial, [frame])
    canvas.cut("outline", grown(box_region(trial.part("").bounds), PLAQUE_MARGIN))


def build(spec: Sky, sheet: Sheet, remarks: Remarks) -> Drawing:
    subject = subject_of(spec, remarks)
    scope = framing.scope_of_sky(spec, subject.center, remarks)
    words = Words(subject.title, spec.caption or "", _dateline(spec, subject, scope))
    key = MagnitudeKey(translated("Magnitudes", spec.language))
    cartouche = _cartouche(spec, words, sheet, key)

    shape = scope.frame_shape(sheet.line_width, framing.RECTANGLE_ASPECT)
    disc = Disc.of(words, sheet, spec.diameter) if spec.outline and shape.is_round else None
    if spec.outline and not disc:
        sheet = _within_a_plaque(sheet)
    frame = _frame_within(spec, shape, disc) if disc else _frame_on_paper(spec, scope, shape, sheet, cartouche)
    chart, frame = framing.as_seen(spec, scope, frame)

    canvas = Canvas(sheet, remarks)
    has_compass = framing.has_compass(spec, chart, frame)
    if has_compass:
        framing.draw_compass(canvas, spec, chart, frame, subject.center)
    if spec.has_place:
        canvas.draw("horizon", chart.circles([Circle.about(vector(*subject.center))]))
        canvas.spare("horizon")

    view = View(canvas, chart, frame.region(-FRAME_CLEARANCE), subject.equinox, spec.language)
    step = spec.step or grids.usual_step(scope.extent)
    has_grid = spec.has_apparatus or spec.step is not None or sheet.adds("graticule", chosen=False)
    grid = Grid.on(canvas, chart, step) if has_grid else None
    solid_grid = grids.ruled(view, grid) if grid and spec.step else NOTHING
    bodies = planets.wanderers_of(spec, subject)
    shown_bodies = bodies if spec.shows_planets or sheet.adds("planets", chosen=False) else {}
    dots = draw_starfield(view, spec, Additions(shown_bodies, SunMarks.by_longitude(), spec.has_apparatus, solid_grid))
    if grid:
        canvas.draw("graticule", solid_grid if spec.step else grids.dotted(view, grid), fine=True)
        grid.number(canvas, frame, IN_THE_SKY, on_rim=not has_compass)

    canvas.draw("frame", framing.rules_of(spec, chart, frame, step) + chart.edge_in_window(), breaks=False)
    key.scale = dots.scale
    if disc:
        disc.draw(canvas)
    else:
        cartouche.draw(canvas, [frame])
    if spec.outline and not disc:
        _cut_plaque(canvas, frame, cartouche)

    remarks.note(f"{len(dots):,} stars to magnitude {dots.scale.faintest:g}, {VIEWS[spec.view]}")
    if bodies and spec.has_place:
        planets.note_daylight(subject, bodies["Sun"], remarks)
    planets.note_those_not_shown(view, shown_bodies, spec.has_place)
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
