"""Other programs' HPGL, beside hp2xx and the figures of HP's manuals."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from tests.support.damage import damaged
from tests.support.outside import hp2xx
from tests.support.plates import profile
from tests.support.plotting import Plotting, encoded
from tests.support.programs import checked, checked_lines, faults_of, plotted
from tests.support.reading import apart, length, strokes_of

SEEDS = st.integers(0, 2**32)
UNIT = 0.02488


def plot(text, machine="hp7475a"):
    """On A4 paper."""
    return checked_lines(f"IN;PS4;SP1;{text}", machine)


def ink_of(check):
    return strokes_of(check.program.moves.ink())


def bounds_of(check):
    """In plotter units."""
    box = check.figures.bounds
    return pytest.approx([side / UNIT for side in (box.left, box.bottom, box.right, box.top)], abs=0.05)


@given(SEEDS)
def test_scales_curves_windows_and_polygons_are_drawn_as_hp2xx_draws_them(seed):
    check = plotted(Plotting(seed).text)
    theirs = hp2xx("job.hpgl", UNIT)
    assert faults_of(check) == []
    assert not check.program.unchecked
    assert check.figures.draw_mm == pytest.approx(length(theirs), rel=0.015, abs=0.02)  # It overlaps its circles.
    if theirs:
        assert apart(ink_of(check), theirs) < 0.03


@pytest.mark.parametrize(
    "text",
    [
        "PU2000,2000;EW900,30,100,1",
        "PU2000,2000;CT1;CI900,0.1",
        "PU2000,2000;PD;BZ2100,3000,2900,1000,3000,2000;BR0,500,500,500,500,0;PU",
        "IP0,0,6000,8000;LT2,3;PU1000,1000;PD3000,1000,3000,2500;PU;LT6,5;PU500,500;PD4000,700;PU",
        "IP0,0,6000,8000;LT-3,5;PU500,500;PD4000,700;PU",
    ],
)
def test_rarer_figures_are_drawn_as_hp2xx_draws_them(text):
    check = checked_lines(f"IN;SP1;{text};", "hp7475a")
    assert apart(ink_of(check), hp2xx("job", UNIT)) < 0.05


@pytest.mark.parametrize(
    ("arc", "bounds"),
    [
        ("AT2500,2500,3000,2000,1", [2000, 2000, 3000, 2500]),
        ("RT1000,0,500,500,1", [2000, 1500, 3000, 2500]),
        ("RT1000,0,0,0,1", [2000, 1500, 3000, 2500]),
        ("RT100,100,300,300", [2000, 2000, 2300, 2300]),
    ],
)
def test_an_arc_goes_through_its_three_points(arc, bounds):
    """hp2xx draws these wrongly."""
    assert bounds == bounds_of(plot(f"PU2000,2000;PD;{arc};PU;"))


def test_a_rotated_plot_is_turned_as_hp2xx_turns_it():
    check = checked_lines("IN;SP1;RO90;PU100,200;PD900,200,900,500;", "hp7475a")
    (ours,) = ink_of(check)
    (theirs,) = hp2xx("job", UNIT)
    assert np.diff(ours[-3:]) == pytest.approx(np.diff(theirs.ravel()[-3:]), abs=0.001)


@pytest.mark.parametrize(("paper", "corner"), [("PS4", "11040,7721"), ("PS0", "0,11040"), ("PS0", "16158,11040")])
def test_the_pen_may_be_parked_on_the_plotters_limit(paper, corner):
    job = f"IN;DF;{paper};SP1;PU1000,1000;PD3000,1000;PU{{}};SP0;"
    assert faults_of(checked_lines(job.format(corner), "hp7475a")) == []
    assert "off the bed" in faults_of(checked_lines(job.format(f"{corner};PR0,5"), "hp7475a"))[0]


def test_putting_a_lowered_pen_away_draws_nothing():
    check = checked_lines("IN;PU;SP1;PU0,0;PD400,0;SP0;PU0,0;IN;", "hp7475a")
    assert check.warnings == []
    assert check.figures.lifts == 1
    assert "before SP has fetched one" in plot("PD;SP0;PA400,0").warnings[0]


@pytest.mark.parametrize(
    ("scaling", "bounds"),
    [
        ("SC0,100,0,100", [1603, 1241, 9603, 7001]),
        ("SC0,100,0,100,1", [2723, 1241, 8483, 7001]),
        ("SC0,100,0,100,1,100,0", [4123, 1241, 9883, 7001]),
        ("SC100,0,0,100;IP0,0,1000,2000", [100, 200, 900, 1800]),
        ("IP0,0;SC0,100,0,100", [1000, 720, 9000, 6480]),
        ("SC0,40,0,20,2", [1003, 721, 4203, 2321]),
        ("SC0,1,0,1;DF", [10, 10, 90, 90]),
        ("IP0,0,9,9;RO90;BP;SC0,100,0,100", [1603, 1241, 9603, 7001]),
    ],
)
def test_scaling_counts_from_the_plotters_own_points_for_the_paper(scaling, bounds):
    check = plot(f"{scaling};PU10,10;PD90,10,90,90;PU;")
    assert check.warnings == []
    assert bounds == bounds_of(check)


def test_scaling_points_that_nothing_gives_are_said_to_be_guessed():
    check = plot("SC0,100,0,100;PU10,10;PD90,10,110,90;", "roland-dxy")
    assert faults_of(check) == []
    assert "taken for the bed's corners" in check.warnings[0]
    assert "off the bed" in check.program.suspicions[0].message
    assert plot("SC0,100,0,100;IP0,0,4000,4000;PU10,10;PD90,10;", "roland-dxy").warnings == []


@pytest.mark.parametrize(
    ("setting", "bounds"),
    [
        ("RO0", [10, 5, 30, 15]),
        ("RO90", [405, 10, 415, 30]),
        ("RO180", [390, 282, 410, 292]),
        ("RO270", [5, 267, 15, 287]),
        ("RO90;RO90;RO", [10, 5, 30, 15]),
        ("PS8000,4000;RO90", [185, 10, 195, 30]),
        ("IR50,0,100,100;SC0,4200,0,11880", [230, 5, 270, 15]),
        ("RO90;IR0,0,100,50;SC0,11880,0,8400", [405, 10, 415, 30]),
    ],
)
def test_rotation_turns_the_plot_within_the_bed(setting, bounds):
    check = plot(f"{setting};PU400,200;PD1200,200,1200,600;PU;", "roland-dxy")
    assert check.warnings == []
    assert check.figures.as_json()["bounds_mm"] == bounds


def test_a_profile_that_rotates_gives_its_bed_as_it_then_lies():
    machine = profile('[hpgl]\nstart = ["RO90"]', "roland-dxy")
    assert faults_of(checked_lines("IN;RO90;SP1;PU16000,0;PD16000,400;", machine)) == []


def test_a_window_keeps_the_pen_on_the_bed():
    check = plot("IW1000,1000,2000,2000;PU-9000,1500;PD30000,1500,30000,1800,-9000,1800;PU;")
    assert faults_of(check) == []
    assert check.figures.draw_mm == pytest.approx(2000 * UNIT)
    assert check.figures.lifts == 2
    assert len(check.program.moves.landings) == 1


@pytest.mark.parametrize(
    ("line_type", "drawn", "lifts"),
    [("LT2,10,1", 50, 10), ("LT3,10,1", 70, 10), ("LT1,10,1", 0, 11), ("UL2,1,3;LT2,10,1;LT;LT99", 25, 10)],
)
def test_dashes_are_measured(line_type, drawn, lifts):
    check = plot(f"{line_type};PU0,0;PD1400,0,4000,0;PU;", "roland-dxy")
    assert check.figures.draw_mm == pytest.approx(drawn)
    assert check.figures.lifts == pytest.approx(lifts, abs=1)


@pytest.mark.parametrize(
    ("figure", "area"),
    [
        ("RR2000,1000", 50 * 25),
        ("RA3000,3000", 50 * 50),
        ("WG1000,0,90", np.pi * 25**2 / 4),
        ("PM0;CI800;CI400;PM2;FP1", np.pi * 20**2),
        ("PM0;CI800;CI400;PM2;FP", np.pi * (20**2 - 10**2)),
    ],
)
@pytest.mark.parametrize(("fill", "spacing"), [("PT0.5", 0.5), ("FT3,20,30", 0.5), ("FT4,20,45", 0.25)])
def test_a_fill_is_as_long_as_its_area_over_its_spacing(figure, area, fill, spacing):
    check = plot(f"{fill};PU1000,1000;{figure};PR;PD0,0;", "roland-dxy")
    assert check.figures.draw_mm == pytest.approx(area / spacing, rel=0.03)
    assert check.program.moves.end[-1] == 25 + 25j


def test_an_encoded_polyline_takes_pens_fractions_and_absolute_points():
    numbers = [encoded(number, 64) for number in (2, 1, 2001, 4000, -800, 0)]
    check = plotted("PE:{}>{}<={}{}\n{}{};".format(*numbers))
    assert bounds_of(check) == [600.5, 2000, 1000.5, 2000]
    assert check.program.moves.tool[-1] == 2
    assert "HP-GL/2" in check.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "LBPD9000,0;SP9\x03",
        "DT#;LBPD9000,0\x03;SP9#",
        "DT#,1;DF;LB#SP9;\x03",
        "DTx;LBX;SP9;x",
        "DT\r;LBSP9\r",
        'CO"SP9;PD9000,0";BP1,"SP9"',
        "BLSP9\x03;PB",
    ],
)
def test_text_is_not_read_as_instructions(text):
    check = plot(f"{text};PU0,0;PD400,0;PU;")
    assert faults_of(check) == []
    assert check.figures.draw_mm == pytest.approx(400 * UNIT)


def test_a_label_without_its_terminator_is_pointed_out():
    assert "runs to the end of the file" in plot("LBtitle;PU0,0;PD400,0;").warnings[0]


@pytest.mark.parametrize(
    "wrapped",
    [
        "\x1b.(;\x1b.I81;;17:\x1b.N;19:{}\x1b.)\x1a",
        '\x1b%-12345X@PJL JOB NAME="PD9"|@PJL ENTER LANGUAGE = HPGL2|\x1b%-1BBP;{}PG;\x1b%-12345X@PJL EOJ|',
        "\x1bE\x1b&l1o2A\x1b%0B{}\x1b%0A\x0c\x1bE",
    ],
)
def test_wrappers_are_no_instructions(wrapped):
    check = checked_lines(wrapped.format("IN;SP1;PU0,0;PD400,0;PU;"), "hp7475a")
    assert faults_of(check) == []
    assert not check.program.unchecked
    assert check.figures.draw_mm == pytest.approx(400 * UNIT)


@pytest.mark.parametrize(
    "text", ["RO45", "IP1,2,3", "SC0,0,0,9", "SC0,1,0", "IW1,2", "LT9", "EW5", "PM0;EA5,5", "PE\xc0"]
)
def test_what_a_plotter_rejects_is_a_fault(text):
    assert len(plot(f"{text};").faults) == 1


def test_a_later_plotter_takes_larger_numbers():
    text = "SC0,100000,0,100000;PU50000,50000;"
    assert "32767" in faults_of(plot(text))[0]
    assert faults_of(plot(text, "hp7550")) == []


@pytest.mark.parametrize(
    "text", ["SC0,1,0,1;LT2,0.0001;PD32000,0", "SC0,1,0,1;FT3,0.0001;RA9000,9000", "SC0,1,0,1;RA9000,9000"]
)
def test_an_instruction_cannot_ask_for_unbounded_work(text):
    with pytest.raises(plateplot.InputError, match=r"by line 1, .* more than 1,000,\d+ moves"):
        plot(f"{text};")


@given(SEEDS)
def test_damage_gives_a_message(seed):
    text = "\x1b%-12345X@PJL\n\x1b%0BDT#;LBa#RO90;LT4;FT4;WG300,0,90;AT9,9,5,0;" + Plotting(seed).text
    data = damaged(text.encode("latin-1"), seed, alphabet=b'0123456789.-,;\n"%ACDEILMPRSTW<=\x00\x03\x1b\xc0')
    try:
        check = checked(data, "job.hpgl")
    except plateplot.InputError as error:
        assert re.search("moves|binary", str(error))
    else:
        assert 0 <= check.figures.seconds < np.inf
