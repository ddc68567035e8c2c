"""Click options from specs, and those that many commands share."""

import inspect
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

import click

from plateplot.job.formats import SUFFIXES
from plateplot.specs.options import REQUIRED, Option, Spec
from plateplot.specs.plate import PlateSpec
from plateplot.specs.values import FLAG, Parser

CommandMaker = Callable[[Callable[..., Any]], click.Command]

LONGEST_CHOICES = 28
"""Characters. A longer list of choices would crowd the help's first column, and goes in its text instead."""


def _spelt_default(default: Any) -> str:
    if isinstance(default, tuple):
        return ",".join(_spelt_default(item) for item in default)
    if isinstance(default, float):
        return f"{default:g}"
    return str(default)


def described(option: Option) -> str:
    """The option's help, with its default and whether it repeats."""
    if option.default is REQUIRED:
        return f"{option.help} Needed."
    if option.repeats:
        return f"{option.help} May be repeated."
    if option.default in (None, "") or isinstance(option.default, bool):
        return option.help
    return f"{option.help} Default: {_spelt_default(option.default)}."


def _switch(option: Option) -> click.Option:
    flags = f"--{option.key}"
    if option.default is not False:
        flags += f"/--no-{option.key}"
    return click.Option([flags], is_flag=True, default=None, help=described(option))


def _with_value(option: Option) -> click.Option:
    metavar = option.parser.name
    help = described(option)
    if "|" in metavar and len(metavar) > LONGEST_CHOICES and not option.parser.if_bare:
        help += f" One of {metavar.replace('|', ', ')}."
        metavar = "NAME"
    return click.Option([f"--{option.key}"], metavar=metavar, multiple=option.repeats, help=help)


def parameters_of(spec: type[Spec], without: Collection[str] = ()) -> list[click.Parameter]:
    """The spec's flags. Values stay text, and None where not given: the spec parses them, as it does for a pipeline."""
    options = [option for option in spec.options() if option.name not in without]
    return [_switch(option) if option.parser is FLAG else _with_value(option) for option in options]


class _SpecCommand(click.Command):
    """Lets some flags stand bare. Click's own way would take a file's name after such a flag for its value."""

    def __init__(self, *arguments: Any, bare: Mapping[str, Parser], **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._bare = bare

    def parse_args(self, context: click.Context, words: list[str]) -> list[str]:
        completed = []
        for word, following in zip(words, [*words[1:], "-"]):
            # No value has a suffix, unless it is in the name of its layer.
            is_value = not following.startswith("-") and "." not in following.rpartition("=")[2]
            is_bare = word in self._bare and not is_value
            completed.append(f"{word}={self._bare[word].if_bare}" if is_bare else word)
        return super().parse_args(context, completed)


def spec_command(name: str, spec: type[Spec], without: Collection[str] = ()) -> CommandMaker:
    """A decorator that makes a command with the spec's arguments and options. The spec's docstring is its manual."""
    by_position = spec.arguments if issubclass(spec, PlateSpec) else ()
    arguments: list[click.Parameter] = [click.Argument([argument]) for argument in by_position]
    options = parameters_of(spec, without=(*without, *by_position))
    bare = {f"--{option.key}": option.parser for option in spec.options() if option.parser.if_bare}
    return click.command(name, _SpecCommand, params=arguments + options, help=inspect.getdoc(spec), bare=bare)


def given(values: dict[str, Any]) -> dict[str, Any]:
    """Of the values that click passes to a command, those that the user typed."""
    return {name: value for name, value in values.items() if value not in (None, ())}


FILE = click.Path(path_type=Path, readable=False)
"""Click does not look at the file, so that the refusal is ours."""

outputs_option = click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    type=FILE,
    metavar="FILE",
    help=f"A file to write: {' '.join(SUFFIXES)}. May be repeated.",
)
machines_option = click.option(
    "-m", "--machine", "machines", multiple=True, metavar="NAME|FILE", help="A machine profile; one for each format."
)
machine_option = click.option("-m", "--machine", metavar="NAME|FILE", help="The machine's profile.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object and nothing else.")
