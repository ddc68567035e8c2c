"""The report on a file's contents, for a person."""

from typing import Any

from plateplot.reckon.result import aligned

MOST_LAYERS = 40
MOST_FIELDS = 30
"""Of a layer. The JSON has all."""
LONGEST_VALUE = 28
LONGEST_NAME = 40
WIDTH_OF_THE_VALUES = 70
"""All in characters."""

_Values = dict[str, Any]


def _plain(text: str, longest: int) -> str:
    """Without the control characters that a file could send to the terminal."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text[: longest + 1])
    return printable if len(printable) <= longest else printable[: longest - 1] + "…"


def _counted(count: int, noun: str) -> str:
    plural = "vertices" if noun == "vertex" else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def _extent(extent: _Values) -> str:
    left, bottom, right, top = (f"{side:.12g}" for side in extent.values())
    if "west" in extent:
        return f"latitude {bottom} to {top}, longitude {left} to {right}"
    return f"x {left} to {right}, y {bottom} to {top}"


def _values(field: _Values) -> str:
    """Their range, or else the commonest that fit on a line."""
    if field["kind"] == "number" and field["distinct"] > 1:
        return f"{field['least']:.12g} to {field['greatest']:.12g}"
    if field["kind"] == "date" and field["distinct"] > 1:
        return f"{_plain(field['least'], LONGEST_VALUE)} to {_plain(field['greatest'], LONGEST_VALUE)}"
    listed: list[str] = []
    for each in field["commonest"]:
        value = _plain(each["value"], LONGEST_VALUE) + (f" ({each['count']:,})" if each["count"] > 1 else "")
        if len(", ".join([*listed, value])) > WIDTH_OF_THE_VALUES:
            break
        listed.append(value)
    return ", ".join([*listed, "…"] if len(listed) < field["distinct"] else listed)


def _table_of_fields(fields: list[_Values]) -> list[str]:
    if not fields:
        return []
    shown = fields[:MOST_FIELDS]
    rows = [
        [_plain(each["name"], LONGEST_NAME), each["kind"], f"{each['count']:,}", f"{each['distinct']:,}"]
        for each in shown
    ]
    beginnings = aligned([["field", "kind", "given", "distinct"], *rows], left=2).split("\n")
    lines = [f"{beginning}  {end}".rstrip() for beginning, end in zip(beginnings, ["values", *map(_values, shown)])]
    if len(fields) > MOST_FIELDS:
        lines.append(f"and {len(fields) - MOST_FIELDS:,} rarer fields: --json lists them all, and --field shows one")
    return lines


def _table_of_values(field: _Values) -> list[str]:
    rows = [[_plain(each["value"], WIDTH_OF_THE_VALUES), f"{each['count']:,}"] for each in field["commonest"]]
    lines = aligned([[_plain(field["name"], LONGEST_NAME), "features"], *rows]).split("\n")
    if field["distinct"] > len(rows):
        lines.append(f"and {field['distinct'] - len(rows):,} rarer values")
    return lines


def _layer(layer: _Values, every_value: bool) -> list[str]:
    name = _plain(layer["name"], LONGEST_NAME)
    if "vertices" not in layer:
        heading = f"layer {name}: {_counted(layer['features'], 'row')}"
    else:
        kinds = [_counted(layer[f"{noun}s"], noun) for noun in ("point", "line", "polygon") if layer[f"{noun}s"]]
        counts = ", ".join([*kinds, _counted(layer["vertices"], "vertex"), f"{layer['named']:,} named"])
        heading = f"layer {name}: {_counted(layer['features'], 'feature')}; {counts}"
    lines = _table_of_fields(layer["fields"])
    if every_value:
        lines = [line for field in layer["fields"] for line in _table_of_values(field)]
    return ["", heading, *(f"  {line}" for line in lines)]


def map_in_words(values: _Values, every_value: bool) -> str:
    layers = values["layers"]
    counts = f"{_counted(values['features'], 'feature')} in {_counted(len(layers), 'layer')}"
    lines = [f"{values['file']}: {values['format']}, {counts}"]
    if values["extent"]:
        systems = dict.fromkeys(_plain(layer["system"] or "not declared", WIDTH_OF_THE_VALUES) for layer in layers)
        lines += [f"coordinate system: {', '.join(systems)}", f"extent: {_extent(values['extent'])}"]
    if values.get("credit"):
        lines.append(f"credit: {values['credit']}")
    lines += values["notes"]
    if every_value and any(layer["fields"] for layer in layers):
        layers = [layer for layer in layers if layer["fields"]]
    for layer in layers[:MOST_LAYERS]:
        lines += _layer(layer, every_value)
    if len(layers) > MOST_LAYERS:
        lines += ["", f"and {len(layers) - MOST_LAYERS:,} more layers: --json lists them all"]
    return "\n".join(lines)


def drawing_in_words(values: _Values) -> str:
    width, height = values["size"]
    rows = [["layer", "paths", "mm drawn", "left", "bottom", "right", "top"]]
    for layer in values["layers"]:
        figures = [f"{figure:,.1f}" for figure in (layer["length_mm"], *layer["bounds"])]
        rows.append([_plain(layer["name"], LONGEST_NAME), f"{layer['paths']:,}", *figures])
    return f"{values['file']}: SVG, {width:g} x {height:g} mm, {_counted(len(rows) - 1, 'layer')}\n\n{aligned(rows)}"
