"""Names wherever a place is taken."""

import pickle
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from plateplot import InputError, Map, Net
from plateplot.inputs.findings import Findings
from plateplot.plates.map.data import Data
from plateplot.specs.names import names_in
from plateplot.specs.values import PLACE

PARIS = (48.8534, 2.3488)
PARIS_TEXAS = (33.6609, -95.5555)
TOKYO = (35.6895, 139.6917)


def test_a_name_equals_a_plain_tuple():
    assert PLACE("paris") == PARIS
    assert PLACE("Paris, US") == PARIS_TEXAS
    assert PLACE("6th of October City") == pytest.approx((29.9, 31), abs=0.2)


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("Paris,Tokyo", PARIS + TOKYO),
        ("Paris, US,Tokyo", PARIS_TEXAS + TOKYO),
        ("Paris,Tokyo, JP", PARIS + TOKYO),
        ("Paris, US,1,2", (*PARIS_TEXAS, 1, 2)),
        ("1,2,Paris, US", (1, 2, *PARIS_TEXAS)),
    ],
)
def test_two_places_are_told_apart(text, places):
    assert Net(great_circle=[text]).great_circle == (places,)


def test_a_circle_and_a_match_take_names():
    assert Net(circle=["Paris, US,20"]).circle == ((*PARIS_TEXAS, 20),)
    assert Net(match=["Paris, US=0,0", "Tokyo=90,10"]).match[0].place == PARIS_TEXAS


def test_a_name_counts_from_greenwich_once_and_is_remembered():
    spec = Net(center="Paris", prime_meridian=-10)
    for copy in (spec, replace(spec, step=5), pickle.loads(pickle.dumps(spec))):
        assert copy.center == pytest.approx((48.8534, 12.3488))
        assert [found.given for found in names_in(copy)] == ["Paris"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("north,16", "'north' is not an angle"),
        ("48,east", "'east' is not an angle"),
        ("48 degrees,16 degrees", "is not an angle"),
        ("nan,nan", "is not an angle"),
        ("N,E", "is not an angle"),
        ("48", "is not LAT,LON"),
        ("", "is not LAT,LON"),
        ("JO6", "is not a locator"),
        ("95,0", "beyond the pole"),
        ("Tokoy", "did you mean 'Tokyo, Japan'"),
    ],
)
def test_a_fault_is_named_for_what_it_is(text, words):
    with pytest.raises(InputError, match=words):
        PLACE(text)


def test_coordinates_do_not_load_the_gazetteer():
    code = "import sys, plateplot; plateplot.Net(center='48N,2E'); sys.exit('plateplot.gazetteer' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[2])


def test_stops_are_the_shipped_places_each_once():
    data = Data.of(Map(route=["Paris>10,10>Tokio>paris"], ring=["Lima@100km"]), Findings())
    assert [stop.names["en"] for stop in data.stops] == ["Paris", "Tokyo", "Lima"]


def test_a_name_in_the_data_wins_and_both_give_suggestions():
    Path("own.csv").write_text("name,lat,lon\nParis,1,2\nTokoa,3,4\n")
    assert [stop.description for stop in Data.of(Map(data=["own.csv"], route=["Paris>Lima"]), Findings()).stops] == [
        "Lima, Peru"
    ]
    with pytest.raises(InputError, match="did you mean 'Tokoa' or 'Tokyo, Japan'"):
        Data.of(Map(data=["own.csv"], route=["Paris>Tokoy"]), Findings())


def test_a_plate_reports_its_places(cli):
    report = cli("map --center Wien --ring Japan@900km --layers frame --effort quick -o a.svg --json").json
    vienna, japan = report["places"]
    assert vienna == {
        "given": "Wien",
        "name": "Vienna",
        "kind": "town",
        "country": "Austria",
        "latitude": pytest.approx(48.21, abs=0.01),
        "longitude": pytest.approx(16.37, abs=0.01),
    }
    assert japan["kind"] == "country"


def test_an_eclipse_is_lettered_with_the_name(cli):
    line = "eclipse 2026-08-12 --place madrid --part shadow --effort quick -o a.svg"
    printed = cli(line).out
    assert "took 'madrid' as Madrid, Spain" in printed
    assert "\nMadrid: partial" in printed
    assert "\nHome: partial" in cli(line, "--place-name", "Home").out


def test_measure_says_which_it_took(cli):
    line = "measure --center Rome --place 0,0 --place Tokio"
    assert "Took 'Tokio' as Tokyo, Japan" in cli(line).out
    values = cli(line, "--json").json
    assert [place.get("name") for place in values["places"]] == [None, "Tokyo"]
    assert [place["name"] for place in values["named_places"]] == ["Rome", "Tokyo"]


def test_a_table_says_which_it_took_without_spoiling_csv(cli):
    assert cli("table --center Rome --step 30").out.startswith("Took 'Rome' as Rome, Italy")
    as_csv = cli("table --center Rome --step 30 --format csv")
    assert as_csv.out.startswith("name,")
    assert as_csv.err.startswith("took 'Rome'")
