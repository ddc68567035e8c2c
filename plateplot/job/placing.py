"""Puts a drawing's parts on a machine's bed in one given lay, or says that they do not fit so."""

from dataclasses import dataclass, replace
from functools import reduce
from operator import or_

from plateplot.drawing import Drawing, Layer, Part
from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.geometry.shapes import rectangle
from plateplot.job.lays import (
    TURNS,
    Lay,
    area_of,
    center_of,
    clearance_of,
    could_hold,
    page_grows,
    turned,
    within_margins,
)
from plateplot.job.tiles import index_of, tiled
from plateplot.machine.bed import Bed
from plateplot.planner.correction import corrected
from plateplot.planner.knife import shared_with_a_pen
from plateplot.specs.plate import PlateSpec
from plateplot.specs.profile import Machine


class DoesNotFit(InputError):
    """The plate does not fit as it lies. It may in another lay."""

    def __init__(self, problem: str, too_large: bool = False) -> None:
        super().__init__(problem)
        self.too_large = too_large
        """Whether no move would help."""


@dataclass(frozen=True)
class Placed:
    name: str
    """Added to the file's stem; empty for a lone part."""
    part: Part
    bed: Bed
    center: complex
    """Where the plate's centre has gone, in machine coordinates."""
    turn: int = 0
    """About that centre, in degrees anticlockwise."""
    shift: complex = 0
    """From its usual place, so as to fit."""
    paper: Box | None = None
    """The sheet to lay on the machine; None if the part has left it, and any that lies under it will do."""
    tile: str = ""
    """The end of its name, if it is a tile."""


def placed(spec: PlateSpec, drawing: Drawing, lay: Lay, line_width: float) -> list[Placed]:
    """Each part, or each tile of each part, where it is to be made. All are turned alike."""
    parts = [part.moved(times=TURNS[lay.turn]) if lay.turn else part for part in drawing.parts]
    names = [part.name if len(parts) > 1 else "" for part in parts]
    if spec.tiles:
        tiles = (_as_tiles(spec, name, part, drawing.tile_marks, lay, line_width) for name, part in zip(names, parts))
        return [tile for of_one_part in tiles for tile in of_one_part]

    bed = lay.bed
    center = center_of(spec, bed.paper)
    if drawing.anchor is not None and not spec.at:
        center = bed.paper.corners[0] + drawing.anchor
    own_page = turned(drawing.page, lay.turn) if drawing.page and not spec.paper else None
    if own_page:
        if not spec.at:  # The page's lower left corner goes on the origin.
            center = complex(*lay.machine.origin) + complex(own_page.width, own_page.height) / 2
        bed = replace(bed, paper=own_page.moved(center))
    room = bed.paper if own_page else within_margins(spec, lay)
    # A drawing that was placed by its author moves no further than it must.
    is_anchored = drawing.anchor is not None
    margin = 0 if drawing.page or is_anchored else spec.margin
    shifts = _shifts(spec, parts, lay, center, margin) if lay.free else [0j] * len(parts)

    placings = []
    for name, part, shift in zip(names, parts, shifts):
        bounds = part.bounds.moved(center + shift)
        usual = Placed(name, part.moved(center + shift), bed, center + shift, lay.turn, shift)
        if page_grows(spec, bed) and not room.holds(bounds):
            kept_center = center if spec.at or own_page or is_anchored else None
            placings.append(_on_grown_page(usual, part, spec.margin, kept_center))
        elif part.picture and not area_of(spec, bed).holds(bounds):
            placings.append(_on_grown_page(usual, part, spec.margin, None))
        else:
            placings.append(_on_paper(usual, spec, lay, bounds, has_own_page=bool(own_page)))
    return placings


def require_fit(box: Box, limit: Box, what: str) -> None:
    if limit.holds(box):
        return
    if not could_hold(limit, box):
        raise DoesNotFit(f"the plate is {box} and {what} is {limit}", too_large=True)
    raise DoesNotFit(f"the plate ({box}) would lie at {box.span()}, off {what} ({limit}; {limit.span()})")


def footprint(part: Part, machine: Machine) -> Box:
    """What the middle of the tool keeps within. It goes round a cut at half the kerf, or ahead of a knife's tip."""
    aside = 0.0
    if machine.tool in ("laser", "rotary"):
        aside = machine.cut.kerf / 2
    elif machine.knife:
        aside = machine.knife.offset
    layers = shared_with_a_pen(part, machine, warnings=[]).layers
    cuts = [layer.paths.bounds().grown(aside) for layer in layers if layer.operation == "cut"]
    return reduce(or_, cuts, part.bounds)


def true_reach(machine: Machine, reach: Box) -> Box:
    """Where lines may be asked for, so that they still lie in reach when the calibration has been applied."""
    commanded = corrected(rectangle(reach), machine.calibration, complex(*machine.origin)).bounds() | reach
    return Box(
        left=2 * reach.left - commanded.left,
        bottom=2 * reach.bottom - commanded.bottom,
        right=2 * reach.right - commanded.right,
        top=2 * reach.top - commanded.top,
    )


def _shifts(spec: PlateSpec, parts: list[Part], lay: Lay, center: complex, margin: float) -> list[complex]:
    """What brings each part within the lay's area. They share one shift if they can, and so stay in register."""
    machine = lay.machine
    area = area_of(spec, lay.bed)
    if lay.bed.reach:
        area &= true_reach(machine, lay.bed.reach)
    paper_is_the_limit = not lay.bed.reach or (spec.paper and lay.bed.reach.holds(lay.bed.paper))
    what = "the paper" if paper_is_the_limit else _bed_of(machine)
    margin = max(margin, clearance_of(spec, machine))
    boxes = [footprint(part, machine).moved(center) for part in parts]
    pieces = [box for box, part in zip(boxes, parts) if not part.picture] or boxes
    whole = reduce(or_, pieces)

    shifts = []
    for part, box in zip(parts, boxes):
        shift = 0j if spec.at else _shift_into(area, whole if could_hold(area, whole) else box, margin)
        if not part.picture:
            require_fit(box.moved(shift), area, what)
        shifts.append(shift)
    return shifts


def _shift_into(area: Box, box: Box, margin: float) -> complex:
    """Along an axis on which the box sticks out, it goes in until the margin is free, or else to the middle."""

    def along(low: float, high: float, least: float, most: float) -> float:
        gap = min(margin, ((most - least) - (high - low)) / 2)
        if low < least:
            return least + gap - low
        if high > most:
            return most - gap - high
        return 0.0

    return complex(along(box.left, box.right, area.left, area.right), along(box.bottom, box.top, area.bottom, area.top))


def _bed_of(machine: Machine) -> str:
    return f"the bed of {machine.name}"


def _on_paper(placing: Placed, spec: PlateSpec, lay: Lay, bounds: Box, has_own_page: bool) -> Placed:
    """Refuses a part that is off the bed or a named paper. If it runs off any other, the whole bed counts as paper."""
    bed = placing.bed
    machine = lay.machine
    if bed.reach:
        require_fit(bounds, bed.reach, _bed_of(machine))
    if spec.paper or not bed.reach:
        require_fit(bounds, bed.paper, "the paper")

    page = bed.paper
    paper: Box | None = page
    if bed.reach and lay.free and has_own_page and (placing.shift or not bed.reach.holds(page)):
        page = bed.reach
        paper = None
    if bed.reach and not page.holds(bounds):
        page |= bed.reach
        paper = None
    if bed.reach and lay.free and machine.language == "svg":  # Its software starts from the top of the page.
        page &= bed.reach
    if machine.papers:  # The plotter is told of its own paper, whatever the drawing's page.
        paper = lay.bed.paper
    return replace(placing, bed=replace(bed, paper=page), paper=paper)


def _on_grown_page(placing: Placed, part: Part, margin: float, center: complex | None) -> Placed:
    """The page reaches from the origin to as far beyond the centre, and further where the plate needs it."""
    needed = part.bounds.grown(margin)
    if center is None:
        center = complex(max(-needed.left, needed.right), max(-needed.bottom, needed.top))
    page = Box.about(center, 2 * center.real, 2 * center.imag) | needed.moved(center)
    bed = replace(placing.bed, paper=page)
    return Placed(placing.name, part.moved(center), bed, center, placing.turn, paper=page)


def _as_tiles(spec: PlateSpec, name: str, part: Part, marks: Layer, lay: Lay, line_width: float) -> list[Placed]:
    """The tiles and then their index. Cuts are only marked, as no tile holds a whole outline."""
    bed = lay.bed
    room = within_margins(spec, lay)
    part = replace(part, layers=tuple(map(_only_marked, part.layers)))
    tiles = tiled(part, marks, room, spec.overlap, line_width)
    prefix = f"{name}-" if name else ""
    placings = [
        Placed(prefix + tile.name, tile.part, bed, tile.shift, lay.turn, paper=bed.paper, tile=tile.name)
        for tile in tiles
    ]
    index = Placed(f"{prefix}index", index_of(part, tiles, room), bed, bed.paper.center, lay.turn)
    return [*placings, index]


def _only_marked(layer: Layer) -> Layer:
    return replace(layer, operation="draw") if layer.operation == "cut" else layer
