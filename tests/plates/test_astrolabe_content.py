"""The astrolabe's stars, lettering, place and parts list."""

import math
from pathlib import Path

import ephem
import numpy as np
import pytest

import plateplot
from plateplot import Astrolabe, InputError
from plateplot.drafting.canvas import Canvas
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.job.compose import composed
from plateplot.lettering.text import SMALLEST_ROMAN
from plateplot.sky.words import SYMBOLS, months, signs

IN_BOTH = {"Sirius", "Arcturus", "Rigel", "Procyon", "Betelgeuse", "Altair", "Aldebaran", "Spica", "Regulus"}
NORTHERN = IN_BOTH | {"Vega", "Capella", "Pollux", "Deneb"}
SOUTHERN = IN_BOTH | {"Canopus", "Rigil Kentaurus", "Achernar", "Hadar", "Acrux", "Antares", "Fomalhaut"}
"""The stars of the first magnitude that lie within each chart's tropic, but for Mimosa."""


@pytest.fixture
def texts(monkeypatch):
    """A list that gains each text that is lettered."""
    written = []
    write = Canvas.write

    def noting(canvas, layer, label):
        written.append(label.text)
        write(canvas, layer, label)

    monkeypatch.setattr(Canvas, "write", noting)
    return written


def drawn(line_width=0.3, **options):
    spec = Astrolabe(**{"year": 2027, "diameter": 180} | options)
    return composed(spec, Sheet(Box.about(0, 190, 270), None, line_width, spec.layers, spec.part), {})


def words(texts):
    return [text.text for text in texts]


@pytest.mark.parametrize(("latitude", "expected"), [(52, NORTHERN), (-34, SOUTHERN)], ids=["north", "south"])
@pytest.mark.parametrize(
    ("diameter", "line_width", "rete"),
    [(120, 0.3, "fretwork"), (280, 0.3, "fretwork"), (120, 0.3, "clear")],
)
def test_the_best_known_stars_are_marked_in_their_places_and_named(
    texts, latitude, expected, diameter, line_width, rete
):
    drawing, remarks = drawn(line_width, part="rete", latitude=latitude, diameter=diameter, rete=rete)
    assert not remarks.warnings
    places = {star["name"]: complex(star["x"], star["y"]) for star in drawing.facts["stars"]}
    assert expected <= places.keys()
    pole = np.sign(latitude)
    for name in expected:
        assert any(name.removesuffix("aurus") in word for word in words(texts)), name
        star = ephem.star(name)
        star.compute("2027/7/2", epoch="2027/7/2")
        radius = drawing.facts["sphere_radius_mm"] * math.tan(math.pi / 4 - pole * star.a_dec / 2)
        assert abs(places[name] + radius * np.exp(1j * pole * star.a_ra)) < 0.02, name


def test_a_best_known_star_that_finds_no_room_is_named_in_a_warning():
    drawing, remarks = drawn(0.15, part="rete", diameter=90)
    missing = NORTHERN - {star["name"] for star in drawing.facts["stars"]}
    (warning,) = remarks.warnings
    assert missing
    assert all(name in warning for name in missing)
    assert "--diameter" in warning


def shown_face(text):
    return "roman" if text.face == "roman" and text.height >= SMALLEST_ROMAN else "plain"


def one_for_each(names, texts):
    """The text of each name, whole or abbreviated."""
    capitals = [text for text in texts if text.text.isupper()]
    stems = {text: text.text.lstrip(f"{SYMBOLS} ").rstrip(".") for text in capitals}
    return [
        next(text for text in capitals if len(stems[text]) > 2 and name.upper().startswith(stems[text]))
        for name in names
    ]


@pytest.mark.parametrize(("diameter", "language", "latitude"), [(120, "la", 52), (190, "la", 52), (165, "de", -34)])
def test_each_ring_is_lettered_in_one_face_and_no_sign_is_a_symbol_alone(texts, diameter, language, latitude):
    options = {"diameter": diameter, "language": language, "latitude": latitude, "layers": ["labels"]}
    drawn(part="rete", rete="clear", **options)
    rings = [one_for_each(signs(language), texts)]
    texts.clear()
    drawn(part="back", **options)
    rings += [one_for_each(signs(language), texts), one_for_each(months(language), texts)]
    for ring in rings:
        assert len({shown_face(text) for text in ring}) == 1


def test_a_place_gives_the_latitude_the_title_and_the_way_to_clock_time(texts):
    drawing, _ = drawn(place="Madrid", language="en", part="back")
    assert drawing.title == "MADRID"
    # Madrid lies 3.7° west of Greenwich, and keeps the time of 15° east.
    assert {"MADRID", "UTC+1 = mean time + 75 min"} <= set(words(texts))
    texts.clear()
    named, _ = drawn(place="Madrid", part="plate", layers=["title", "horizon"])
    name, latitude = words(texts)[:2]
    assert name == "MADRID"
    assert latitude.startswith("40°2")
    plain, _ = drawn(latitude=named.facts["places"][0]["latitude"], part="plate", layers=["horizon"])
    assert named.parts[0].layers[-1].paths.bounds() == plain.parts[0].layers[-1].paths.bounds()


@pytest.mark.parametrize(
    ("place", "language", "lettered"),
    [
        ("Adelaide", "en", "UTC+9:30 = mean time + 16 min"),
        ("Dublin", "en", "UTC = mean time + 25 min"),
        ("Vienna", "de", "WIEN"),
        ("Sydney", None, "SYDNEY"),
        ("JO62", "en", "UTC+1 = mean time + 8 min"),
        ("JO62", "en", "52°30′ N, 13° E · 2027"),
    ],
)
def test_a_place_is_lettered_by_its_name_or_its_position(texts, place, language, lettered):
    drawn(place=place, language=language, part="back", layers=["title", "labels"])
    assert lettered in words(texts)


@pytest.mark.parametrize(
    ("options", "plates"),
    [
        ("--place 52.5,13", ["plate"]),
        ("--place 52.5,13 --latitude 48", ["plate-52.5n", "plate-48n"]),
        ("--place 52.5,13 --latitude 52.5", ["plate"]),
        ("--place 34S,151E", ["plate"]),
    ],
)
def test_latitudes_beside_a_place_add_plates(cli, options, plates):
    report = cli(f"astrolabe {options} --part spacer-1 --layers holes -o a.svg --json").json
    counts = {item["name"]: item["count"] for item in report["parts_list"]}
    assert [name for name in counts if name.startswith("plate")] == plates
    assert counts["spacer"] == len(plates) + 1


def test_the_usual_latitude_gives_way_to_a_place_in_a_pipeline_too():
    Path("own.toml").write_text('format = 1\noutputs = ["a.svg"]\n[plate]\nkind = "astrolabe"\nplace = "Oslo"\n')
    report = plateplot.run("own.toml", {"part": "plate", "layers": "title"})
    (plate,) = [item for item in report.facts["parts_list"] if item["name"].startswith("plate")]
    assert "Oslo" in plate["description"]


def test_a_place_and_a_latitude_in_two_hemispheres_are_refused():
    with pytest.raises(InputError, match="an astrolabe for each hemisphere"):
        Astrolabe(place="Sydney", latitude=48)


@pytest.mark.parametrize(
    ("options", "screw"),
    [({}, "M3 × 20"), ({"thickness": 4}, "M3 × 30"), ({"pivot": 4.2}, "M4 × 20"), ({"pivot": 3.5}, "3.5 mm × 20")],
)
def test_the_screw_suits_the_hole_and_the_stack(options, screw):
    drawing, _ = drawn(part="spacer-1", layers=["holes"], **options)
    (item,) = [item for item in drawing.facts["parts_list"] if item["name"] == "screw"]
    assert item["description"].startswith(f"{screw} mm")


def test_the_exploded_picture_shows_every_part_and_the_report_lists_them():
    spec = Astrolabe(diameter=120, rete="clear", step=30, exploded=True, layers=["outline"], effort="quick")
    report = plateplot.make(spec, "a.svg")
    picture = Path("a-exploded.svg").read_text()
    for file in report.files[:-1]:
        assert f"{file.part} edges" in picture
    for item in report.facts["parts_list"]:
        assert item["description"] in str(report)
