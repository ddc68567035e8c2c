"""The same places, stars and planes in random mixes of the forms that people use: read rightly, or else refused."""

import csv
import io
import math
import random
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from plateplot import InputError
from tests.support.damage import damaged
from tests.support.tables import attitudes, places, skyline, stars

TABLES = 300
MOST_REFUSED = 0.1
"""Refusing everything would also never give another plate."""
NAMES = ["Bern", "São Paulo", "Camp 2", "NGC 224", "61 Cygni", "St. John's", "South Col", "Ayr, east"]


class Written(NamedTuple):
    """One column."""

    heading: str
    unit: str
    cells: list[str]


def sixtieths(angle):
    minutes, seconds = divmod(round(abs(angle) * 3600), 60)
    return *divmod(minutes, 60), seconds


def in_one_cell(chance, values, letters=""):
    """Angles with a sign, or with one of the two letters."""
    size = chance.choice(
        ["{3:.6f}", "{3:.6f}°", "{0}°{1:02}′{2:02}″", "{0}°{1}'{2}\"", "{0:02}:{1:02}:{2:02}", "{0} {1} {2}"]
    )
    whole = chance.choice(
        ["{sign}{size}", *(["{size}{letter}", "{size} {letter}", "{letter}{size}"] if letters else [])]
    )
    return [
        whole.format(
            size=size.format(*sixtieths(value), abs(value)),
            sign="-" if value < 0 else "",
            letter=letters and letters[1 if value < 0 else 0],
        )
        for value in values
    ]


def in_three_columns(chance, stem, values, first="deg", signed=True):
    short = {"deg": "d", "h": "h"}[first]
    headings = chance.choice(
        [
            [f"{stem} {first}", f"{stem} min", f"{stem} sec"],
            [f"{stem}_{short}", f"{stem}_m", f"{stem}_s"],
            [f"{stem} ({first})", "min", "sec"],
            [f"{stem}{short.upper()}", f"{stem}M", f"{stem}S"],
        ]
    )
    wholes, minutes, seconds = zip(*(map(str, sixtieths(value)) for value in values))
    if signed:
        wholes = [f"-{whole}" if value < 0 else whole for whole, value in zip(wholes, values)]
    return [Written(heading, "", list(cells)) for heading, cells in zip(headings, (wholes, minutes, seconds))]


def in_a_unit(chance, stem, values):
    unit, degrees = chance.choice([("deg", 1), ("degrees", 1), ("°", 1), ("rad", 180 / math.pi), ("gon", 0.9)])
    cells = [f"{value / degrees:.8f}" for value in values]
    return chance.choice(
        [
            [Written(stem, unit, cells)],
            [Written(f"{stem} [{unit}]", "", cells)],
            [Written(stem, "", cells), Written(f"{stem} unit", "", [unit] * len(cells))],
        ]
    )


def coordinate(chance, stem, values, letters):
    unsigned = [abs(value) for value in values]
    symbols = chance.choice([letters, "+-"])
    signs = [symbols[1 if value < 0 else 0] for value in values]
    bare_headings = ["sign"] if symbols == "+-" else [letters, "/".join(letters), "hemisphere", "dir"]
    sign = Written(chance.choice([f"{stem}_ref", f"{stem} sign", *bare_headings]), "", signs)
    backward = [f"{-value:.6f}" for value in values]
    forms = [
        [Written(stem, "", in_one_cell(chance, values, letters))],
        in_a_unit(chance, stem, values),
        in_three_columns(chance, stem, values),
        [*in_three_columns(chance, stem, values, signed=False), sign],
        [sign, *in_three_columns(chance, stem, values, signed=False)],
        [Written(stem, "", in_one_cell(chance, unsigned)), sign],
    ]
    if min(values) < 0:
        forms += [[Written(f"{stem} (°{letters[1]})", "", backward)], [Written(stem, f"deg {letters[1]}", backward)]]
    return chance.choice(forms)


def pair(chance, headings, firsts, seconds, dividers):
    divider = chance.choice(dividers)
    return [Written(chance.choice(headings), "", [f"{a}{divider}{b}" for a, b in zip(firsts, seconds)])]


def angles(chance, count, low, high):
    """Whole seconds. In some tables all are whole degrees, which hides the most mistakes."""
    parts = chance.choice([3600, 3600, 1])
    return [chance.randint(low * parts, high * parts) / parts for _ in range(count)]


def groups_of_places(chance, count):
    latitudes, longitudes = angles(chance, count, -89, 89), angles(chance, count, -179, 179)
    north, east = in_one_cell(chance, latitudes, "NS"), in_one_cell(chance, longitudes, "EW")
    apart = [
        coordinate(chance, chance.choice(["lat", "Latitude", "Breite"]), latitudes, "NS"),
        coordinate(chance, chance.choice(["lon", "Longitude", "Long"]), longitudes, "EW"),
    ]
    together = [
        [pair(chance, ["coordinates", "lat/lon", "Position"], north, east, [", ", " ", "; ", " / "])],
        [pair(chance, ["lon/lat", "lng_lat"], east, north, [", ", " "])],
        [[Written("WKT", "", [f"POINT ({x!r} {y!r})" for x, y in zip(longitudes, latitudes)])]],
    ]
    return chance.choice([apart] * 7 + together), np.column_stack([latitudes, longitudes])


def groups_of_stars(chance, count):
    hours, declinations = angles(chance, count, 1, 23), angles(chance, count, -89, 89)
    degrees = [15 * hour for hour in hours]
    magnitudes = [chance.randint(-10, 90) / 10 for _ in range(count)]
    stem = chance.choice(["RA", "ra", "RAJ2000"])
    spelling = chance.choice(["{:02}h{:02}m{:02}s", "{:02} {:02} {:02}", "{}:{}:{}"])
    right_ascension = chance.choice(
        [
            [Written(stem, "", [spelling.format(*sixtieths(hour)) for hour in hours])],
            [Written(stem, "h", [f"{hour:.7f}" for hour in hours])],
            in_three_columns(chance, "RA", hours, first="h"),
            in_a_unit(chance, stem, degrees),
        ]
    )
    groups = [
        right_ascension,
        coordinate(chance, chance.choice(["Dec", "DE", "declination"]), declinations, "NS"),
        [Written(chance.choice(["mag", "Vmag", "phot_g_mean_mag"]), "", list(map(str, magnitudes)))],
    ]
    return groups, np.column_stack([degrees, declinations, magnitudes])


def as_quadrant_bearing(azimuth):
    start, turn = ("S", 180 - azimuth) if 90 < azimuth < 270 else ("N", (azimuth + 180) % 360 - 180)
    return f"{start}{abs(turn)}{'E' if turn >= 0 else 'W'}"


def groups_of_planes(chance, count):
    directions = [chance.randint(1, 359) for _ in range(count)]
    dips = [chance.randint(1, 89) for _ in range(count)]
    sides = [["N", "NE", "E", "SE", "S", "SW", "W", "NW"][round(each / 45) % 8] for each in directions]
    by_rule = [(each - 90) % 360 for each in directions]
    either = [(each + chance.choice([90, -90])) % 360 for each in directions]
    spelling = chance.choice([str, "{:03}".format, as_quadrant_bearing])
    any_strike = [Written("strike", "", list(map(spelling, either)))]
    dip = in_a_unit(chance, "dip", dips)
    side = Written(chance.choice(["quadrant", "dip quad", "dip direction", "side"]), "", sides)
    dips_with_sides = [f"{angle}{side}" for angle, side in zip(dips, sides)]
    groups = chance.choice(
        [
            [in_a_unit(chance, "strike", by_rule), dip],
            [[Written("strike (LHR)", "", [spelling((each + 180) % 360) for each in by_rule])], dip],
            [in_a_unit(chance, chance.choice(["dip direction", "azimuth", "direction"]), directions), dip],
            [any_strike, [*dip, side]],
            [any_strike, dip, [side]],
            [any_strike, [Written("dip", "", dips_with_sides)]],
            [pair(chance, ["strike/dip"], any_strike[0].cells, dips_with_sides, ["/", " ", ", "])],
            [pair(chance, ["dip/dip direction", "dip/dipdir"], dips, directions, ["/", " / "])],
        ]
    )
    return groups, np.column_stack([directions, dips])


def as_text(chance, columns):
    has_row_of_units = chance.random() < 0.5 and any(column.unit for column in columns)
    if has_row_of_units:
        none = chance.choice(["", "-", "-"])
        head = [[column.heading for column in columns], [column.unit or none for column in columns]]
    else:
        head = [[f"{column.heading} ({column.unit})" if column.unit else column.heading for column in columns]]
    rows = [list(row) for row in zip(*(column.cells for column in columns))]
    separator = chance.choice([",", ";", "\t", "|", " ", "aligned"])
    if separator == ";" and not any(column.heading == "WKT" for column in columns):
        rows = [[cell if cell in NAMES else cell.replace(".", ",") for cell in row] for row in rows]

    if separator == "aligned":
        widths = [max(map(len, cells)) for cells in zip(*head, *rows)]
        lines = ["  " + "  ".join(map(str.ljust, row, widths)) for row in head + rows]
    else:
        text = io.StringIO()
        csv.writer(text, delimiter=separator, lineterminator="\n").writerows(head + rows)
        lines = text.getvalue().splitlines()
    if chance.random() < 0.3:
        lines[0] = "# " + lines[0].removeprefix("  ")
    for _ in range(chance.randrange(3)):
        place = chance.choice([0, *range(len(head) + 1, len(lines) + 1)])
        lines.insert(place, chance.choice(["", "#", "# measured, 12 May", '# it says "so']))
    return "\n".join(lines) + "\n"


def table_of(groups_of, seed):
    chance = random.Random(seed)
    count = chance.randint(1, 5)
    groups, truth = groups_of(chance, count)
    others = [
        Written("name", "", chance.choices(NAMES, k=count)),
        Written("id", "", [str(chance.randint(1, 59)) for _ in range(count)]),
        Written("height", "m", [str(chance.randint(1, 99)) for _ in range(count)]),
        Written("checked", "", chance.choices("YN", k=count)),
    ]
    groups = [*groups, *([other] for other in chance.sample(others, chance.randint(0, 3)))]
    chance.shuffle(groups)
    return as_text(chance, [column for group in groups for column in group]), truth


KINDS = [(places, groups_of_places), (stars, groups_of_stars), (attitudes, groups_of_planes)]


@pytest.mark.parametrize(("read", "groups_of"), KINDS)
def test_any_mix_gives_the_same_values_or_a_refusal(read, groups_of):
    refused = 0
    for seed in range(TABLES):
        text, truth = table_of(groups_of, seed)
        try:
            values = read(text).values
        except InputError:
            refused += 1
            continue
        assert values == pytest.approx(truth, abs=1e-4), text
    assert refused <= MOST_REFUSED * TABLES


@pytest.mark.parametrize(("read", "groups_of"), [*KINDS, (skyline, groups_of_planes)])
@given(seed=st.integers(0, 2**32))
def test_a_damaged_table_gives_a_message_or_finite_values(read, groups_of, seed):
    text, _ = table_of(groups_of, seed)
    if read is skyline:
        text = text.replace("strike", "azimuth").replace("dip", "altitude")
    try:
        values = read(damaged(text.encode(), seed, alphabet=b'0123456789.-+eE ,;|/()[]\t\n"#NSWOhms\x00\xff')).values
    except InputError as error:
        assert "table.csv" in str(error)
    else:
        assert np.isfinite(values).all()
