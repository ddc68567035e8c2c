"""Click options from specs."""

import inspect
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

import click

from plateplot.specs.options import REQUIRED, Option, Spec
from plateplot.specs.values import FLAG

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def described(option: Option) -> str:
    """The option's help, with its default and whether it repeats."""
    values = option.default if isinstance(option.default, tuple) else (option.default,)
    default = ",".join(f"{value:g}" if isinstance(value, float) else str(value) for value in values)
    stated = option.default not in (None, (), "", REQUIRED) and not isinstance(option.default, bool)
    needed = " Needed." * (option.default is REQUIRED)
    return option.help + f" Default: {default}." * stated + " May be repeated." * option.repeats + needed


def parameters_of(spec: type[Spec], without: Collection[str] = ()) -> list[click.Parameter]:
    """Values stay text, and None where not given: the spec parses them, as it does for a pipeline."""
    parameters: list[click.Parameter] = []
    for option in spec.options():
        if option.name in without:
            continue
        if option.parser is FLAG:
            flag = f"--{option.key}/--no-{option.key}" if option.default is not False else f"--{option.key}"
            parameters.append(click.Option([flag], is_flag=True, default=None, help=described(option)))
        else:
            name = option.parser.name
            metavar, choices = (
                ("NAME", f" One of {name.replace('|', ', ')}.") if len(name) > 28 and "|" in name else (name, "")
            )
            help = described(option) + choices
            parameters.append(click.Option([f"--{option.key}"], metavar=metavar, multiple=option.repeats, help=help))
    return parameters


def spec_command(
    name: str, spec: type[Spec], without: Collection[str] = ()
) -> Callable[[Callable[..., Any]], click.Command]:
    """A command with the spec's options; the spec's docstring is its manual."""
    return click.command(name, params=parameters_of(spec, without), help=inspect.getdoc(spec))


def given(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value not in (None, ())}


FILE = click.Path(path_type=Path, readable=False)
outputs_option = click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    type=FILE,
    metavar="FILE",
    help="A file to write: .gcode .nc .ngc .hpgl .plt .svg .dxf .pdf .png. May be repeated.",
)
machines_option = click.option(
    "-m", "--machine", "machines", multiple=True, metavar="NAME|FILE", help="A machine profile; one for each format."
)
machine_option = click.option("-m", "--machine", metavar="NAME|FILE", help="The machine's profile.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object and nothing else.")
