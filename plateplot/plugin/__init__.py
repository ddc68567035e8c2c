"""plateplot inside vpype. vpype loads this at every start, so each command is built only when it is used."""

from typing import Any

import click


class _Deferred(click.Command):
    help_group = "Plateplot"

    def __init__(self, kind: str) -> None:
        summary = (
            "Write G-code or HPGL through plateplot's planner." if kind == "write" else f"Generate plateplot's {kind}."
        )
        super().__init__(f"plate-{kind}", help=summary)
        self.kind = kind

    def make_context(self, *arguments: Any, **options: Any) -> click.Context:
        from plateplot.plugin.commands import command_for

        return command_for(self.kind).make_context(*arguments, **options)


def __getattr__(name: str) -> click.Command:
    """The entry points name `command_net` and so on."""
    if not name.startswith("command_"):
        raise AttributeError(name)
    return _Deferred(name.removeprefix("command_").replace("_", "-"))
