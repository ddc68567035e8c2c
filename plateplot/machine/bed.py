"""Where the paper lies on a machine, and where its tool reaches."""

from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.specs.paper import PAPER, Paper
from plateplot.specs.profile import Machine, PaperLimits

SAME_AREA = 1e-3
"""In mm². Areas that differ by less differ by rounding."""


@dataclass(frozen=True)
class Bed:
    """In machine coordinates. `reach` is None for a picture, which has no bounds but its paper."""

    paper: Box
    reach: Box | None
    select: tuple[str, ...] = ()
    """The commands that choose this paper."""
    scaling_points: tuple[float, float, float, float] | None = None
    """A plotter's own P1 and P2 for this paper, in its units."""

    @property
    def usable(self) -> Box:
        return self.paper & self.reach if self.reach else self.paper


def bed_for(machine: Machine, paper: Paper | None = None, wide: bool = False) -> Bed:
    """Paper that may turn lies so that the tool reaches most of it; failing that, in landscape if `wide`."""
    paper = paper or machine.paper
    if machine.papers and paper:
        return _plotter_bed(machine.name, machine.papers, paper)
    corner = complex(*machine.origin)
    if not machine.bed:
        preferred, *_ = _ways_to_lie(paper or PAPER("a4"), corner, wide)
        return Bed(preferred, None)
    reach = _box(corner, *machine.bed)
    if not paper:
        return Bed(reach, reach)
    most_in_reach = max(_ways_to_lie(paper, corner, wide), key=lambda lie: _area(lie & reach))
    return Bed(most_in_reach, reach)


def can_hold(machine: Machine, paper: Paper) -> bool:
    """False only for a plotter none of whose own papers is as large."""
    try:
        bed_for(machine, paper)
    except InputError:
        return False
    return True


def lies_better_turned(machine: Machine, paper: Paper) -> bool:
    """Whether the tool would reach more of a paper of set orientation if it lay across."""
    if paper.turnable:
        return False
    return _area_reached(machine, paper.turned()) > _area_reached(machine, paper) + SAME_AREA


def papers_told_apart(machine: Machine) -> list[str]:
    """Those of a plotter's papers that a file's own instructions name. Of several that share one, it is the first."""
    names: dict[str, str] = {}
    for name, limits in (machine.papers or {}).items():
        if limits.select:
            names.setdefault(limits.select[0], name)
    return list(names.values())


def _area_reached(machine: Machine, paper: Paper) -> float:
    return _area(bed_for(machine, paper).usable) if can_hold(machine, paper) else 0.0


def _box(corner: complex, width: float, height: float) -> Box:
    return Box(0, 0, width, height).moved(corner)


def _area(box: Box) -> float:
    return box.width * box.height


def _ways_to_lie(paper: Paper, corner: complex, wide: bool) -> list[Box]:
    """The preferred one first."""
    as_given = _box(corner, paper.width, paper.height)
    if not paper.turnable:
        return [as_given]
    turned = _box(corner, paper.height, paper.width)
    return [turned, as_given] if wide else [as_given, turned]


def _bed_within(limits: PaperLimits, paper: Box) -> Bed:
    return Bed(paper, _box(0, *limits.reach), limits.select, limits.scaling_points)


def _plotter_bed(machine_name: str, papers: dict[str, PaperLimits], paper: Paper) -> Bed:
    """The plotter's own paper; a sheet of another size lies at the origin, under the smallest that holds it."""
    if paper.turnable:
        paper = paper.turned()
    if paper.name in papers and paper.width > paper.height:
        limits = papers[paper.name]
        return _bed_within(limits, _box(-complex(*limits.inset), paper.width, paper.height))
    own_size = _box(0, paper.width, paper.height)
    for name in sorted(papers, key=lambda name: papers[name].reach):
        landscape = PAPER(name).turned()
        if paper.width <= landscape.width and paper.height <= landscape.height:
            return _bed_within(papers[name], own_size)
    raise InputError(
        f"{machine_name} cannot hold paper of {own_size}: use --paper {' or '.join(papers)}, with --tiles if need be"
    )
