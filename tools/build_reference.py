"""Writes the reference pages from the specs. Usage: python tools/build_reference.py"""

import inspect
from pathlib import Path
from typing import get_args

from plateplot.cli.options import described
from plateplot.job.pipeline import PipelineFile
from plateplot.specs import profile
from plateplot.specs.choices import NameKind
from plateplot.specs.kinds import PLATES
from plateplot.specs.moon import Lunar
from plateplot.specs.net import Net
from plateplot.specs.options import Option, Spec
from plateplot.specs.plate import LayerSettings, PlateSpec
from plateplot.specs.reckon import Measure, Table
from plateplot.specs.sending import Jogging, Sending
from plateplot.specs.theme import NameStyle, Theme
from plateplot.specs.values import FLAG

DOCS = Path(__file__).parent.parent / "docs"
NOTE = "Made from the specs by `make reference`."
OTHER_COMMANDS: dict[str, type[Spec]] = {
    "table": Table,
    "measure": Measure,
    "lunar": Lunar,
    "send": Sending,
    "jog": Jogging,
}
PROFILE_TABLES: dict[str, type[Spec]] = {
    "motion": profile.Motion,
    "serial": profile.Serial,
    "gcode": profile.Gcode,
    "hpgl": profile.Hpgl,
    "paperlimits": profile.PaperLimits,
    "pen": profile.Pen,
    "laser": profile.Laser,
    "knife": profile.Knife,
    "engraver": profile.Engraver,
    "operation": profile.OperationSettings,
    "material": profile.Material,
    "strength": profile.Strength,
    "correction": profile.Correction,
}


def _value_cell(option: Option) -> str:
    escaped = option.parser.name.replace("|", "\\|")
    return f"`{escaped}`"


def _key_row(option: Option) -> str:
    return f"| `{option.name}` | {_value_cell(option)} | {described(option)} |"


def _flag_row(option: Option) -> str:
    """A switch that is on by default is listed by the flag that turns it off."""
    flag = f"--no-{option.key}" if option.default is True else f"--{option.key}"
    value = "" if option.parser is FLAG else _value_cell(option)
    return f"| `{flag}` | {value} | {described(option)} |"


def _section(heading: str, spec: type[Spec], rows: list[str], remark: str = "") -> str:
    about = f"{inspect.getdoc(spec)} {remark}".strip()
    return "\n".join([f"## {heading}", "", about, "", "| name | value | meaning |", "|---|---|---|", *rows])


def _keys_section(heading: str, spec: type[Spec], remark: str = "") -> str:
    """An option with no help is a table, and has a section of its own."""
    rows = [_key_row(option) for option in spec.options() if option.help]
    return _section(heading, spec, rows, remark)


def _flags_section(heading: str, spec: type[Spec]) -> str:
    return _section(heading, spec, [_flag_row(option) for option in spec.options()])


def _kind_section(kind: str, spec: type[PlateSpec]) -> str:
    """Leaves out the options that an earlier section has, and those given by position."""
    if issubclass(spec, Net) and spec is not Net:
        listed_earlier = Net.options()
        remark = "It also has the options of `net`."
    else:
        listed_earlier = PlateSpec.options()
        remark = ""
    own = [option for option in spec.options() if option not in listed_earlier]
    rows = [_flag_row(option) for option in own if option.name not in (*spec.arguments, spec.words)]
    return _section(kind, spec, rows, remark)


def _options_page() -> list[str]:
    return [
        "# Options",
        f"{NOTE} In a pipeline's `[plate]`, and in Python, `--major-step` is `major_step`.",
        _flags_section("Every plate", PlateSpec),
        *(_kind_section(kind, spec) for kind, spec in PLATES.items()),
        *(_flags_section(command, spec) for command, spec in OTHER_COMMANDS.items()),
    ]


def _keys_page() -> list[str]:
    return [
        "# Keys of pipelines, profiles and themes",
        f"{NOTE} All begin with `format = 1`; a profile or a theme may then say `extends`.",
        _keys_section("Pipeline", PipelineFile),
        _keys_section("Pipeline: layers", LayerSettings, "As `[layers.NAME]`."),
        _keys_section("Profile", profile.Machine),
        *(_keys_section(f"Profile: {name}", spec) for name, spec in PROFILE_TABLES.items()),
        _keys_section("Theme", Theme),
        _keys_section("Theme: names", NameStyle, f"The kinds are {', '.join(get_args(NameKind))}."),
    ]


def pages() -> dict[str, str]:
    """The text of each page, by the name of its file."""
    blocks_by_file = {"options.md": _options_page(), "keys.md": _keys_page()}
    return {name: "\n\n".join(blocks) + "\n" for name, blocks in blocks_by_file.items()}


def main() -> None:
    for name, text in pages().items():
        (DOCS / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
