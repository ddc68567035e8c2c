"""Finds a lay in which the plate fits each machine, or refuses and says what would fit.

Every machine starts with the plate as it was asked for. One on which it does not fit goes on to its next lay, and the
others stay as they are. A plate of given size is drawn again for the new room, since that decides where its title goes
and how its parts share a sheet. A plate that fills its paper keeps the size that it first had.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any, NamedTuple

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing
from plateplot.errors import InputError, explained_by
from plateplot.job.lays import Lay, area_of, first_lay, further_lays, page_grows, sheet_for
from plateplot.job.placing import DoesNotFit, Placed, footprint, placed, true_reach
from plateplot.job.planning import planned
from plateplot.specs.plate import PlateSpec, Plot
from plateplot.specs.profile import Machine

Draw = Callable[[Sheet], tuple[Drawing, Remarks]]

MOST_LETTERING = 1.5
"""A title and caption make a plate at most about so many times as large. One that is further over is not redrawn."""


class Arrangement(NamedTuple):
    drawing: Drawing
    remarks: Remarks
    line_width: float
    placings: dict[int, list[Placed]]
    """By the `id` of each machine, since two may have one name."""


def arranged(spec: PlateSpec, machines: Sequence[Machine], draw: Draw, driven: Collection[int] = ()) -> Arrangement:
    """`driven` has the `id` of each machine whose own toolpath is wanted, and must then fit as well as the lines."""
    search = _Search(list({id(machine): machine for machine in machines}.values()), draw, driven)
    with explained_by(search.first_warnings):
        try:
            return search.arranged(spec)
        except DoesNotFit as misfit:
            raise search.refusal(spec, misfit) from None


@dataclass
class _Search:
    machines: list[Machine]
    draw: Draw
    driven: Collection[int]
    _drawn: dict[Sheet, tuple[Drawing, Remarks]] = field(default_factory=dict)

    def arranged(self, spec: PlateSpec) -> Arrangement:
        lays = [first_lay(spec, machine) for machine in self.machines]
        sheet = sheet_for(spec, lays)
        drawing, remarks = self._drawing(spec, sheet, lays)
        further = [further_lays(spec, lay, drawing.page) for lay in lays]
        misfits: list[DoesNotFit] = []
        while True:
            placings = {}
            try:
                for lay in lays:
                    placings[id(lay.machine)] = self._placed(spec, drawing, lay, sheet.line_width)
                return Arrangement(drawing, remarks, sheet.line_width, placings)
            except DoesNotFit as misfit:
                misfits.append(misfit)
            failed = len(placings)
            next_lay = next(further[failed], None)
            if spec.tiles or next_lay is None:
                raise _most_telling(misfits)
            lays[failed] = next_lay
            if spec.sized:
                drawing, remarks = self._drawing(spec, sheet_for(spec, lays), lays)

    def first_warnings(self) -> list[str]:
        """Those of the plate as it was asked for, if that was drawn."""
        for _, remarks in self._drawn.values():
            return remarks.all_warnings()
        return []

    def refusal(self, spec: PlateSpec, misfit: DoesNotFit) -> InputError:
        """With the fewest changes to --at, --rotate and --paper that would let the plate fit."""
        for changes in self._concessions(spec):
            try:
                arrangement = self.arranged(replace(spec, **changes))
            except InputError:
                continue
            return InputError(f"{misfit}: it would fit with {_as_flags(changes, spec, arrangement)}")
        by_what = " with --width or --fit" if isinstance(spec, Plot) else ""
        return InputError(f"{misfit}: make it smaller{by_what}, or split it with --tiles")

    def _concessions(self, spec: PlateSpec) -> Iterator[dict[str, Any]]:
        unset = {"at": None, "rotate": "auto", "paper": None}
        given = [name for name, value in unset.items() if getattr(spec, name) != value]
        for count in range(1, len(given) + 1):
            for names in combinations(given, count):
                yield {name: unset[name] for name in names}
        for machine in self.machines:
            for paper in machine.papers or ():
                yield {name: unset[name] for name in given} | {"paper": paper}

    def _drawing(self, spec: PlateSpec, sheet: Sheet, lays: list[Lay]) -> tuple[Drawing, Remarks]:
        """Drawing may be slow, so the last one stands in wherever a new one could not be of use."""
        if sheet not in self._drawn and self._drawn:
            *_, last = self._drawn.values()
            drawing, _ = last
            if drawing.page or any(_is_hopeless(spec, drawing, lay) for lay in lays):
                return last
        if sheet not in self._drawn:
            self._drawn[sheet] = self.draw(sheet)
        return self._drawn[sheet]

    def _placed(self, spec: PlateSpec, drawing: Drawing, lay: Lay, line_width: float) -> list[Placed]:
        """A footprint errs on the safe side. Where it is off the bed, only the planner can tell if the tool is."""
        machine = lay.machine
        placings = placed(spec, drawing, lay, line_width)
        if not lay.bed.reach or id(machine) not in self.driven:
            return placings
        reach = true_reach(machine, lay.bed.reach)
        for placing in placings:
            if not placing.part.picture and not reach.holds(footprint(placing.part, machine)):
                trial = replace(spec, effort="quick")
                planned(trial, placing, machine, as_drawn=False, title="", warnings=[], progress=lambda _: None)
        return placings


def _most_telling(misfits: list[DoesNotFit]) -> DoesNotFit:
    """That of the first lay, unless it blames the plate's place where all the others show that its size is at fault."""
    first, *others = misfits
    if others and not first.too_large and all(other.too_large for other in others):
        return others[0]
    return first


def _is_hopeless(spec: PlateSpec, drawing: Drawing, lay: Lay) -> bool:
    """Whether the plate is so much too large that no other layout of it could fit."""
    if not spec.sized or spec.together or page_grows(spec, lay.bed):
        return False
    area = area_of(spec, lay.bed)
    shorter_sides = [min(part.bounds.width, part.bounds.height) for part in drawing.parts]
    return max(shorter_sides) > MOST_LETTERING * min(area.width, area.height)


def _as_flags(changes: dict[str, Any], spec: PlateSpec, arrangement: Arrangement) -> str:
    """What to give for the options that were changed. A value is named only where it holds for every file."""
    placings = [placing for each in arrangement.placings.values() for placing in each]
    pieces = [placing for placing in placings if not placing.part.picture] or placings
    centers = {placing.center for placing in pieces}
    turns = {placing.turn for placing in pieces}
    flags = []
    if "at" in changes:
        center = pieces[0].center
        is_one_place = spec.sized and len(centers) == 1
        flags.append(f"--at {round(center.real, 2):g},{round(center.imag, 2):g}" if is_one_place else "no --at")
    if "rotate" in changes:
        flags.append(f"--rotate {pieces[0].turn if len(turns) == 1 else 'auto'}")
    if "paper" in changes:
        flags.append(f"--paper {changes['paper']}" if changes["paper"] else "no --paper")
    return " and ".join(flags)
