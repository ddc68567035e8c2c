"""What the eclipse's plate and the map of its path say."""

import re

import pytest

from plateplot import Eclipse, Map
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.job.compose import composed
from plateplot.plates.eclipse.words import magnitude_in_words
from tests.support.plates import lettered

WITHOUT_THE_EARTH = ("track", "place", "penumbra", "labels", "title", "central-line", "limits")


@pytest.fixture
def plate(monkeypatch):
    """Builds a plate for A4, and returns its texts, its facts and its remarks."""
    labels = lettered(monkeypatch, layers=None)
    monkeypatch.setattr("plateplot.sky.eclipses.greatest.path_width", lambda *_: None)  # Slow, and not lettered.

    def build(spec):
        room = Box.about(0, 277, 190)
        sheet = Sheet(room, room.grown(10), 0.3, WITHOUT_THE_EARTH, "earth" if isinstance(spec, Eclipse) else None)
        drawing, remarks = composed(spec, sheet, {})
        return [text for text, _ in labels], drawing.facts, remarks

    return build


def test_a_place_name_alone_is_looked_up(plate):
    texts, facts, remarks = plate(Eclipse(date="2025-03-29", place_name="Madrid"))
    assert "Madrid: partial, 10:49 to 12:34 UTC+1, magnitude 0.32 at 11:40" in texts
    assert facts["local"]["magnitude"] == pytest.approx(0.32, abs=0.005)
    assert "took 'Madrid' as Madrid, Spain" in remarks.notes[0]


def test_an_unknown_place_name_is_lettered_with_the_position_that_its_figures_are_for(plate):
    texts, _, remarks = plate(Eclipse(date="2025-03-29", place_name="Zzyx"))
    assert any(re.match(r"Zzyx \(61°\d\d′ N, 77°\d\d′ W\): partial", text) for text in texts)
    assert "give --place" in remarks.warnings[0]


def test_a_name_gives_position_zone_and_title_with_the_places_own_day(plate):
    texts, facts, _ = plate(Eclipse(date="2012-05-20", place="Tokyo"))
    assert facts["title"] == "TOKYO · SOLAR ECLIPSE · 21 MAY 2012"
    assert facts["local"]["utc_offset_hours"] == 9
    assert "Tokyo: annular, 06:19 to 09:03 UTC+9 on 21 May 2012, magnitude 0.97 at 07:35" in texts
    assert {"Ring begins", "UT", "UTC+9"} <= set(texts)


def test_a_zone_may_be_given_and_before_zones_a_place_keeps_its_own_mean_time(plate):
    _, facts, _ = plate(Eclipse(date="1766-08-05", place=(48.39, -4.5), timezone="Europe/Paris"))
    assert facts["local"]["utc_offset_hours"] == -0.3


def test_a_deep_partial_eclipse_does_not_read_as_total_and_keeps_the_hours_of_its_maximum(plate):
    texts, _, remarks = plate(Eclipse(date="2026-08-12", place=(40.42, -3.7)))
    assert "40°25′ N, 3°42′ W: partial, 17:37 to 19:25 UT, magnitude 0.999 at 18:32, sunset 19:16" in texts
    assert {f"{hour}h" for hour in range(6, 20)} <= set(texts)
    assert not remarks.dropped


@pytest.mark.parametrize(
    ("magnitude", "words"),
    [(0.3249, "0.32"), (0.9987, "0.999"), (0.99998, "0.9999"), (1.003, "1.003"), (0.002, "0.002")],
)
def test_a_magnitude_has_the_decimals_that_it_needs(magnitude, words):
    assert magnitude_in_words(magnitude) == words


def test_three_sets_of_hours_are_written_in_three_ways_and_have_a_key(plate):
    texts, _, remarks = plate(Eclipse(date="1766-08-05", place=(48.83, 2.33), projection="stereographic"))
    assert {"18h UT", "18h", "(18h)"} <= set(texts)
    assert {"Hours in universal time", "Shadow’s centre", "Penumbra’s edge", "The place"} <= set(texts)
    assert not remarks.dropped


def test_the_times_of_a_path_are_marked_as_universal_and_a_far_forecast_is_doubted(plate):
    texts, _, remarks = plate(Map(eclipse="2045-08-12", center=(28, -82), extent=12, detail="none"))
    times = [text for text in texts if re.match(r"\d\d:\d\d", text)]
    assert "17:30 UT" in times
    assert all(time.endswith(" UT") for time in times)
    assert any("give --delta-t" in note for note in remarks.notes)
