"""Commands for the shipped files: `pipelines` and `machines`."""

import click

from plateplot import api
from plateplot.cli.console import tell
from plateplot.cli.options import json_option
from plateplot.inputs.toml import ShippedFolder, locate, not_shipped
from plateplot.specs.sending import Port


def _list_all(folder: ShippedFolder, descriptions: dict[str, str], as_json: bool) -> None:
    entries = [{"name": name, "description": description} for name, description in descriptions.items()]
    width = max(map(len, descriptions), default=0)
    lines = [f"{name:<{width}}  {description}" for name, description in descriptions.items()]
    tell(as_json, {folder: entries}, "\n".join(lines))


def _print_one(folder: ShippedFolder, name: str, descriptions: dict[str, str], as_json: bool) -> None:
    if name not in descriptions:
        raise not_shipped(name, folder)
    text = locate(name, folder).read_text(encoding="utf-8")
    tell(as_json, {"name": name, "toml": text}, text.rstrip())


@click.command()
@click.argument("name", required=False)
@json_option
def pipelines(name: str | None, as_json: bool) -> None:
    """List the shipped pipelines, or print one to start your own from."""
    if name is None:
        _list_all("pipelines", api.pipelines(), as_json)
    else:
        _print_one("pipelines", name, api.pipelines(), as_json)


@click.command()
@click.argument("name", required=False)
@click.option("--from-port", metavar="PORT", help="Print a profile with this GRBL's own settings, extending NAME.")
@click.option("--baud", metavar="N", help="For --from-port. Default: 115200.")
@json_option
def machines(name: str | None, from_port: str | None, baud: str | None, as_json: bool) -> None:
    """List the shipped machine profiles, or print one to start your own from."""
    if from_port is not None:
        from plateplot.job.from_port import profile_from

        if name is not None and name not in api.machines():
            raise not_shipped(name, "machines")
        text = profile_from(Port.from_table({"port": from_port, "baud": baud}), name)
        tell(as_json, {"name": name, "toml": text}, text.rstrip())
    elif name is None:
        _list_all("machines", api.machines(), as_json)
    else:
        _print_one("machines", name, api.machines(), as_json)


COMMANDS = (pipelines, machines)
