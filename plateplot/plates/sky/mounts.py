"""What surrounds a chart: paper with a cartouche, a plaque that is cut out, or a disc. Each sizes the frame."""

from dataclasses import dataclass, replace
from typing import Protocol

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import Cartouche, fitted_frame
from plateplot.drafting.frames import Frame
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.scope import Scope
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.regions import box_region, grown
from plateplot.plates.sky import framing
from plateplot.plates.sky.disc import Disc, Words
from plateplot.plates.sky.key import MagnitudeKey, deep_sky_legend
from plateplot.specs.sky import Sky

PLAQUE_MARGIN = 6.0
"""In mm, between the ink and the cut."""
GUESSES_AT_A_FRAME = 2
"""Its thickness depends so weakly on its size that so many settle it."""


class Mount(Protocol):
    @property
    def sheet(self) -> Sheet:
        """As far as the chart and its words may use it."""

    @property
    def frame(self) -> Frame: ...

    def draw(self, canvas: Canvas, frame: Frame) -> None:
        """About the frame as it is finally seen, which may be mirrored."""


@dataclass(frozen=True)
class _OnPaper:
    sheet: Sheet
    frame: Frame
    cartouche: Cartouche

    def draw(self, canvas: Canvas, frame: Frame) -> None:
        self.cartouche.draw(canvas, [frame])


class _Plaque(_OnPaper):
    def draw(self, canvas: Canvas, frame: Frame) -> None:
        """The cut is a rectangle with round corners, and is the same whichever layers are wanted."""
        super().draw(canvas, frame)
        everything = Canvas(replace(self.sheet, layers=None, left_out=()), Remarks())
        everything.draw("frame", frame.rule_paths())
        super().draw(everything, frame)
        canvas.cut("outline", grown(box_region(everything.part("").bounds), PLAQUE_MARGIN))


@dataclass(frozen=True)
class _OnADisc:
    sheet: Sheet
    frame: Frame
    disc: Disc

    def draw(self, canvas: Canvas, frame: Frame) -> None:
        self.disc.draw(canvas)


def _on_a_disc(spec: Sky, sheet: Sheet, shape: Frame, words: Words) -> _OnADisc:
    disc = Disc.of(words, sheet, spec.diameter)
    frame = shape.sized(disc.inner_radius)
    for _ in range(GUESSES_AT_A_FRAME):
        frame = shape.sized(disc.inner_radius - framing.thickness_of(spec, frame))
    return _OnADisc(sheet, frame, disc)


def _cartouche(spec: Sky, sheet: Sheet, words: Words, key: MagnitudeKey) -> Cartouche:
    caption = "\n".join(filter(None, [words.dedication, words.dateline]))
    if not spec.has_apparatus:
        return Cartouche(words.title, caption)
    legend = deep_sky_legend(sheet, spec.language) if spec.deep_sky else None
    return Cartouche(words.title, caption, key, legend=legend)


def _within_a_plaque(sheet: Sheet) -> Sheet:
    limit = sheet.limit.grown(-PLAQUE_MARGIN) if sheet.limit else None
    return replace(sheet, room=sheet.room.grown(-PLAQUE_MARGIN), limit=limit)


def mount_of(spec: Sky, sheet: Sheet, scope: Scope, words: Words, key: MagnitudeKey) -> Mount:
    shape = scope.frame_shape(sheet.line_width, framing.RECTANGLE_ASPECT)
    if spec.outline and shape.is_round:
        return _on_a_disc(spec, sheet, shape, words)
    if spec.outline:
        sheet = _within_a_plaque(sheet)
    cartouche = _cartouche(spec, sheet, words, key)
    if spec.diameter:
        frame = shape.sized(spec.diameter / scope.diameter * scope.chart.radius)
    else:
        frame = fitted_frame(shape, sheet, cartouche)
    return _Plaque(sheet, frame, cartouche) if spec.outline else _OnPaper(sheet, frame, cartouche)
