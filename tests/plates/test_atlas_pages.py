"""A map from a name, as its written file has it."""

import json
from pathlib import Path

import numpy as np
import pyproj
import pytest
import shapely

import plateplot
from plateplot import InputError, Map, gazetteer
from plateplot.drafting.canvas import Canvas
from plateplot.earth import atlas
from plateplot.earth.landmarks import rows_of
from plateplot.earth.territory import territory_of
from plateplot.geometry.regions import as_lines
from tests.support.atlas import PEN, country_at, page, share_on_other_ink, true_land
from tests.support.reading import apart, distances, farthest, length, probes, strokes_of

ON_A4 = {"paper": "a4"}
"""Either way, it lies on the bed of the tests' machine."""


def every_label_written(monkeypatch):
    labels = []
    write = Canvas.write

    def noting(canvas, layer, label):
        if layer == "labels":
            labels.append(label.paths)
        write(canvas, layer, label)

    monkeypatch.setattr(Canvas, "write", noting)
    return labels


@pytest.mark.parametrize(
    ("name", "paper", "capital", "fewest_names"),
    [("Japan", "a3", "Tokyo", 50), ("Norway", "a4", "Oslo", 25), ("Europe", "a4", "London", 50)],
)
def test_a_page_can_be_read(monkeypatch, name, paper, capital, fewest_names):
    bare = page(name, "coast", paper=paper)
    labels = every_label_written(monkeypatch)
    lettered = page(name, paper=paper)

    assert lettered.facts["title"] == name.upper()
    assert capital in lettered.texts("town")
    assert len(lettered.labels()) >= fewest_names
    assert not lettered.report.warnings
    assert share_on_other_ink(bare.strokes["coast"]) <= 0.015
    assert length(lettered.strokes["coast"]) >= 0.98 * length(bare.strokes["coast"])
    assert (distances(probes(lettered.strokes["coast"], 0.2), lettered.strokes["labels"]) > PEN).mean() > 0.98

    if not lettered.report.files[0].turn:
        center = lettered.report.files[0].center
        wanted = [stroke + center for paths in labels for stroke in strokes_of(paths)]
        assert farthest(wanted, lettered.strokes["labels"], 0.5) < 0.06
    inks = np.array([shapely.multilinestrings(as_lines(paths, 0.01)) for paths in labels])
    one, other = shapely.STRtree(inks).query(inks, "dwithin", PEN)
    assert (one == other).all()

    for sea in lettered.labels("sea"):
        assert not shapely.contains_xy(true_land(), sea["longitude"], sea["latitude"]), sea
    keys = {country.place.names["en"]: key for key, country in gazetteer.countries().items()}
    for country in lettered.labels("country"):
        assert country["leader"] or keys[country["text"]] in country_at(country), country


def test_signs_and_labels_stand_where_proj_puts_their_places():
    swiss = page("Switzerland", "towns,labels", **ON_A4)
    forward = pyproj.Proj(swiss.facts["projection"])
    latitude, longitude = swiss.facts["center"]
    origin = complex(*forward(longitude, latitude))

    def on_machine(latitude, longitude):
        metres = complex(*forward(longitude, latitude)) - origin
        return swiss.report.files[0].center + 1000 * metres / swiss.facts["scale"]

    for label in swiss.labels():
        assert on_machine(label["latitude"], label["longitude"]) == pytest.approx(
            label["x"] + 1j * label["y"], abs=0.01
        )
    towns = {"Bern": (46.948, 7.447), "Zürich": (47.367, 8.55), "Geneva": (46.202, 6.146), "Chur": (46.85, 9.533)}
    for name, place in towns.items():
        assert name in swiss.texts("town")
        assert distances(np.array([on_machine(*place)]), swiss.strokes["towns"])[0] < 0.7

    # A town has a sign only if it has a name.
    signs = shapely.union_all(
        [
            shapely.MultiPoint(np.column_stack([each.real, each.imag])).convex_hull.buffer(0.1)
            for each in swiss.strokes["towns"]
        ]
    )
    assert len(signs.geoms) == len(swiss.labels("town"))


def frame_only(name, **options):
    return page(name, "frame", **ON_A4, **options)


@pytest.mark.parametrize(
    ("name", "projection", "is_wide"),
    [
        ("Chile", "+proj=tmerc", False),
        ("Ukraine", "+proj=lcc", True),
        ("Ghana", "+proj=merc", False),
        ("Russia", "equal-area", True),
        ("Antarctica", "equal-area", True),
        ("world", "+proj=robin", True),
    ],
)
def test_the_name_settles_the_projection_a_round_scale_and_the_papers_turn(name, projection, is_wide):
    made = frame_only(name)
    paper = made.report.files[0].paper
    assert made.facts["projection"].startswith(projection)
    assert len(str(made.facts["scale"]).rstrip("0")) <= 2
    assert (paper.width > paper.height) == is_wide


@pytest.mark.parametrize(("options", "turn"), [({}, 90), ({"rotate": 0}, 0), ({"paper": "a3-landscape"}, 0)])
def test_a_tall_country_is_turned_on_a_wide_bed_unless_the_user_says(options, turn):
    assert page("Chile", "frame", **options).report.files[0].turn == turn


@pytest.mark.parametrize(
    ("name", "west", "east"),
    [("Fiji", "Suva", "Tubou"), ("Russia", "Moscow", "Anadyr"), ("NZ", "Auckland", "Chatham Islands")],
)
def test_a_country_is_whole_across_180(name, west, east):
    made = page(name, "labels", **ON_A4)
    assert {west, east} <= {*made.texts(), *made.facts["dropped"]}
    assert not [note for note in made.report.notes if "near 1" in note and "° W" in note]


def test_france_is_framed_without_guiana_and_the_report_says_so():
    made = frame_only("France")
    assert made.facts["extent"] < 8
    assert any(
        "km² of its land lie off the plate, the largest part near 4° N, 53° W" in note for note in made.report.notes
    )


def test_alaska_and_hawaii_are_insets_unless_they_are_refused():
    assert {"Anchorage", "Honolulu"} <= set(page("USA", "labels", **ON_A4).texts("town"))
    without = frame_only("USA", insets=False)
    assert any("lie off the plate" in note for note in without.report.notes)


@pytest.mark.parametrize(("name", "famous"), [("Japan", "Mount Fuji"), ("Chile", "Punta Arenas")])
def test_the_highest_peak_and_a_well_known_town_are_named_where_room_is_short(name, famous):
    made = plateplot.make(Map(name=name, paper="a3", line_width=PEN, layers=["labels"], effort="quick"), "a.svg")
    assert famous in [label["text"] for label in made.facts["labels"]]


def test_a_country_and_its_capital_leave_each_other_room():
    assert {"Germany", "Berlin", "Poland", "Warsaw"} <= set(page("Europe", "labels", **ON_A4).texts())


def test_a_capital_does_not_look_like_the_provinces_round_it():
    made = page("Australia", "labels", **ON_A4)
    assert "QUEENSLAND" in [label["lettering"] for label in made.labels("province")]
    assert made.labels("town")[0]["lettering"] == "Canberra"


def test_each_row_of_the_territories_holds_some_land():
    for row in rows_of("territories.tsv"):
        territory = territory_of(row["country"])
        assert len(territory.main), row
        assert all(len(outlier.polygons) for outlier in territory.outliers), row


def test_every_named_country_but_the_vatican_has_an_outline():
    named = {key for key, country in gazetteer.countries().items() if country.is_named}
    assert named - set(atlas.countries("10m").names) == {"Vatican"}


@pytest.mark.parametrize("name", ["Vatican", "Tuvalu", "Lesotho"])
def test_the_least_countries_are_titled_and_have_their_capitals(name):
    made = page(name, "labels,title", **ON_A4)
    country = gazetteer.countries()[gazetteer.find(name).place.country]
    assert gazetteer.towns().name(country.capital) in made.texts("town")
    assert made.strokes["title"]


def test_a_town_lies_in_the_middle_and_the_report_says_which_it_took():
    made = page("Paris, US", "labels", **ON_A4)
    assert made.facts["center"] == pytest.approx([33.66, -95.56], abs=0.02)
    assert "Paris" in made.texts("town")
    assert "Texas" in made.report.notes[0]


def test_the_language_reaches_the_title_and_the_names():
    made = page("Austria", "labels", language="de", **ON_A4)
    assert made.facts["title"] == "ÖSTERREICH"
    assert {"Wien", "Donau", "Deutschland"} <= set(made.texts())


def test_names_keep_their_places_whichever_layers_are_drawn():
    alone = page("Belgium", "labels", **ON_A4)
    among_others = page("Belgium", "labels,coast,rivers,borders,title", **ON_A4)
    assert alone.labels() == among_others.labels()
    assert apart(alone.strokes["labels"], among_others.strokes["labels"]) < 0.1


def test_a_layer_that_is_left_out_takes_its_names_along():
    assert page("Poland", "labels", **ON_A4).labels("river")
    assert not page("Poland", "labels", without="rivers", **ON_A4).labels("river")
    with pytest.raises(InputError, match="unknown layer 'river': did you mean 'rivers'"):
        frame_only("Poland", without="river")


def test_a_view_of_the_users_goes_before_the_name():
    made = frame_only("Japan", center="35,135", extent=2)
    assert made.facts["center"] == [35, 135]
    assert made.facts["title"] == "JAPAN"
    assert frame_only("Japan", scale="1:20000000", projection="mercator").facts["scale"] == 20_000_000


def test_the_command_takes_the_words_of_a_name_without_quotes(cli):
    made = cli("map new zealand --layers frame -o a.svg --json").json
    assert made["title"] == "NEW ZEALAND"
    refused = cli("map Japn -o a.svg")
    assert refused.status == 2
    assert "Japan" in refused.err


def test_labels_follow_a_plate_that_is_turned_and_mirrored():
    made = page("Luxembourg", "labels", rotate=90, mirror=True, **ON_A4)
    middles = np.array([complex(label["x"], label["y"]) for label in made.labels("town")])
    assert distances(middles, made.strokes["labels"]).max() < 1.2


@pytest.mark.parametrize(
    ("view", "title"),
    [
        ({"center": "46.8N,8.2E", "extent": 1.2}, "SWITZERLAND"),
        ({"center": "52,20", "extent": 28}, "EUROPE"),
        ({"center": "48.2,16.4", "extent": 0.3}, "AROUND VIENNA"),
        ({"center": "0,0"}, "THE EARTH"),
    ],
)
def test_a_plain_map_is_titled_by_what_it_shows(view, title):
    assert plateplot.make(Map(layers=["title"], **view), "a.svg").facts["title"] == title


def test_numbers_on_the_map_spare_the_coast():
    view = {"center": "40N,15E", "extent": 30, "frame": "rectangular", "projection": "bonne"}
    whole = page(None, "coast", **view)
    assert length(page(None, **view).strokes["coast"]) == pytest.approx(length(whole.strokes["coast"]), rel=1e-3)


def test_a_pipeline_names_its_map():
    Path("own.toml").write_text('format = 1\noutputs = ["own.svg"]\n[plate]\nkind = "map"\nname = "Malta"\n')
    report = plateplot.run("own.toml")
    assert json.loads(json.dumps(report.as_json()))["places"][0]["name"] == "Malta"


@pytest.mark.parametrize(
    ("options", "note"),
    [
        ({"paper": "110x110mm"}, "there is no room for the key"),
        ({"paper": "80x80mm", "line_width": 0.2}, "too small for a cartouche"),
    ],
)
def test_a_cramped_plate_gives_up_its_furniture_and_not_its_subject(options, note):
    made = page("Spain", "labels", **options)
    assert any(note in each for each in made.report.notes)
    assert "Madrid" in made.texts("town")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"name": "France", "paper": "a4", "line_width": 1.5}, "use a finer tool"),
        ({"name": "USA", "paper": "a4", "scale": 10_000_000}, "split it with --tiles"),
        ({"name": "48.2,16.4"}, "give it as --center"),
        ({"name": " "}, "it is empty"),
    ],
)
def test_what_cannot_be_a_page_is_refused_with_the_cure(options, message):
    with pytest.raises(InputError, match=message):
        plateplot.make(Map(**options), "a.svg")


def test_a_part_of_a_crooked_country_is_a_part_of_that_country():
    latitude, longitude = frame_only("Norway", extent=3).facts["center"]
    assert country_at({"latitude": latitude, "longitude": longitude}) == {"Norway"}


def test_the_stops_of_a_route_stay_the_towns_that_they_are():
    made = page("Austria", "labels", route=["Vienna>Steyr"], paper="a5")
    lettering = [label["lettering"] for label in made.labels("town")]
    assert lettering[:2] == ["VIENNA", "Steyr"]
    assert not made.labels("point")
