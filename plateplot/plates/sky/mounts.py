"""What surrounds a chart: paper with a cartouche, a plaque that is cut out, or a disc. Each sizes the frame."""

from dataclasses import dataclass, replace
from typing import Protocol

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import Cartouche, fitted_frame
from plateplot.drafting.frames import Frame
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.scope import Scope
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.geometry.regions import box_region, grown
from plateplot.plates.sky import framing
from plateplot.plates.sky.disc import Disc, Words
from plateplot.plates.sky.key import MagnitudeKey, deep_sky_legend
from plateplot.specs.sky import Sky

PLAQUE_MARGIN = 4.0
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


@dataclass(frozen=True)
class _Plaque(_OnPaper):
    blank: Box | None
    """None if the cut is to follow the ink."""

    def draw(self, canvas: Canvas, frame: Frame) -> None:
        """The cut is a rectangle with round corners, and is the same whichever layers are wanted."""
        super().draw(canvas, frame)
        everything = Canvas(replace(self.sheet, layers=None, left_out=()), Remarks())
        everything.draw("frame", frame.edge(frame.thickness))
        super().draw(everything, frame)
        within = self.blank.grown(-PLAQUE_MARGIN) if self.blank else everything.part("").bounds
        canvas.cut("outline", grown(box_region(within), PLAQUE_MARGIN))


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
    if spec.outline:
        cartouche = Cartouche(words.title, words.dateline, dedication=words.dedication)
    else:
        cartouche = Cartouche(words.title, "\n".join(filter(None, [words.dedication, words.dateline])))
    if not spec.has_apparatus:
        return cartouche
    return replace(cartouche, bar=key, legend=deep_sky_legend(sheet, spec.language) if spec.deep_sky else None)


def _on_a_plaque(spec: Sky, sheet: Sheet, shape: Frame, cartouche: Cartouche) -> _Plaque:
    """It is a square of --diameter, or fills the paper that is named; and else is as large as its ink."""
    blank = None
    if spec.diameter:
        blank = Box.about(0, spec.diameter, spec.diameter)
    elif spec.paper:
        blank = sheet.room
    room = (blank or sheet.room).grown(-PLAQUE_MARGIN)
    sheet = replace(sheet, room=room, limit=room)
    return _Plaque(sheet, fitted_frame(shape, sheet, cartouche), cartouche, blank)


def mount_of(spec: Sky, sheet: Sheet, scope: Scope, words: Words, key: MagnitudeKey) -> Mount:
    shape = scope.frame_shape(sheet.line_width, framing.RECTANGLE_ASPECT)
    if spec.outline and shape.is_round and spec.frame != "rectangular":
        return _on_a_disc(spec, sheet, shape, words)
    cartouche = _cartouche(spec, sheet, words, key)
    if spec.outline:
        return _on_a_plaque(spec, sheet, shape, cartouche)
    if spec.diameter:
        return _OnPaper(sheet, shape.sized(spec.diameter / scope.diameter * scope.chart.radius), cartouche)
    return _OnPaper(sheet, fitted_frame(shape, sheet, cartouche), cartouche)
