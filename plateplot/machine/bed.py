"""Where the paper lies on a machine, and where its tool reaches."""

from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.specs.paper import PAPER, Paper
from plateplot.specs.profile import Machine


@dataclass(frozen=True)
class Bed:
    """In machine coordinates. `reach` is None for a picture, which has no bounds but its paper."""

    paper: Box
    reach: Box | None
    select: tuple[str, ...] = ()
    """The commands that choose this paper."""

    @property
    def usable(self) -> Box:
        return self.paper & self.reach if self.reach else self.paper


def _box(corner: complex, width: float, height: float) -> Box:
    return Box(0, 0, width, height).moved(corner)


def bed_for(machine: Machine, paper: Paper | None = None, wide: bool = False) -> Bed:
    paper = paper or machine.paper
    if machine.papers and paper:
        return _plotter_bed(machine, paper)
    corner = complex(*machine.origin)
    reach = _box(corner, *machine.bed) if machine.bed else None
    if reach and not paper:
        return Bed(reach, reach)
    paper = paper or PAPER("a4")
    lies = [paper.turned(), paper] if wide else [paper, paper.turned()]
    sheets = [_box(corner, each.width, each.height) for each in (lies if paper.turnable else [paper])]
    if reach:
        return Bed(max(sheets, key=lambda sheet: (sheet & reach).width * (sheet & reach).height), reach)
    return Bed(sheets[0], None)


def _plotter_bed(machine: Machine, paper: Paper) -> Bed:
    """The plotter's own paper; a sheet of another size lies at the origin, under the smallest that holds it."""
    known = machine.papers or {}
    if paper.name in known and (paper.turnable or paper.width > paper.height):
        limits, sides = known[paper.name], sorted((paper.width, paper.height), reverse=True)
        return Bed(_box(-complex(*limits.inset), *sides), _box(0, *limits.reach), limits.select)
    if paper.turnable:
        paper = paper.turned()
    for name, limits in sorted(known.items(), key=lambda item: item[1].reach):
        if paper.width <= PAPER(name).height and paper.height <= PAPER(name).width:
            return Bed(_box(0, paper.width, paper.height), _box(0, *limits.reach), limits.select)
    size = _box(0, paper.width, paper.height)
    raise InputError(
        f"{machine.name} cannot hold paper of {size}: use --paper {' or '.join(known)}, with --tiles if need be"
    )
