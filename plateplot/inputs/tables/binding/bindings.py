"""The columns that make up one value, and all the values of a table."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from plateplot.errors import InputError
from plateplot.inputs.tables.binding.survey import Surveyed
from plateplot.inputs.tables.columns import ANGLE_UNITS, Column
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.qualifiers import J2000, Qualifiers
from plateplot.inputs.tables.layout.grid import Layout


@dataclass
class Binding:
    column: Column
    main: Surveyed
    qualifiers: Qualifiers
    minutes: Surveyed | None = None
    seconds: Surveyed | None = None
    sign: Surveyed | None = None
    unit: Surveyed | None = None

    @property
    def key(self) -> str:
        return self.column.key

    @property
    def stem(self) -> str:
        return self.main.stem

    @property
    def half(self) -> int | None:
        return self.main.heading.half if self.main.heading else None

    @property
    def sources(self) -> list[Surveyed]:
        """From left to right."""
        sources = [self.main, self.minutes, self.seconds, self.sign, self.unit]
        return sorted((source for source in sources if source), key=lambda source: source.place)

    @property
    def hemispheres(self) -> set[str]:
        """The letters that give it a sign."""
        return set(self.column.compass.value) if self.column.compass else set()

    @property
    def is_signed(self) -> bool:
        return bool(self.hemispheres)

    @property
    def may_have_minutes(self) -> bool:
        in_other_units = self.qualifiers.marks & (ANGLE_UNITS - {Mark.DEGREES})
        return self.column.is_angle and self.half is None and not in_other_units and self.main.is_whole


@dataclass
class Bindings:
    """The values that have been found so far, among the columns of a file."""

    layout: Layout
    columns: list[Surveyed]
    by_key: dict[str, Binding] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Binding]:
        return iter(self.by_key.values())

    def taken(self) -> set[int]:
        """The places of the columns that belong to a value."""
        return {source.place for binding in self for source in binding.sources}

    def free(self) -> list[Surveyed]:
        taken = self.taken()
        return [each for each in self.columns if each.place not in taken]

    def named_for(self, binding: Binding) -> list[Surveyed]:
        """The free columns that are headed as this value of the same equinox, the nearest to it first."""
        year = binding.qualifiers.year or J2000
        named = [each for each in self.free() if each.key == binding.key]
        same = [each for each in named if (each.qualifiers.year or year) == year]
        return sorted(same, key=lambda each: (abs(each.place - binding.main.place), each.place < binding.main.place))

    def doubt(self, suspect: Surveyed, binding: Binding, part: str) -> InputError:
        """The refusal for a column that may hold a part of a value."""
        heading = suspect.title
        holds = f"{binding.key} {part}"
        if heading and self.layout.headings.count(heading) == 1 and not self.layout.is_given_in_order:
            cure = f'give --columns "{holds}={heading}", or else --ignore-columns "{heading}"'
        else:
            cure = f'name the columns in order with --columns, and this one as "{holds}" or else as -'
        return InputError(
            f"{self.layout.title_of(suspect.place)} may hold the {part} of the {binding.key}: if so, {cure}"
        )
