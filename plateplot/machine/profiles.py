"""Reading machine profiles, each over the one that it extends."""

from pathlib import Path
from typing import Any

from plateplot.inputs.toml import extended_table, read_toml
from plateplot.specs.profile import Machine, Motion

PAGE = Machine(
    name="page",
    language="svg",
    tolerance=0.02,
    largest_radius=100_000,
    line_width=0.25,
    motion=Motion(lift_seconds=0.12),
)
"""Stands in where a job only makes pictures: it has no bed. Ask for it with `is`, as any profile may have its name."""


def profile_table(path: Path) -> dict[str, Any]:
    """The keys of a profile, with those that it inherits. Its name is never inherited."""
    return extended_table(path, "machines") | {"name": read_toml(path).get("name", path.stem)}
