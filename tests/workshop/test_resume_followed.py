"""Whatever the check follows, a resumed job restores or refuses; and a controller is sent nothing that it rejects."""

import random
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from plateplot.controllers import controller_for
from plateplot.workshop.resume import framing
from tests.support.controllers import Plotter
from tests.support.grbl import Grbl
from tests.support.milling import Milling
from tests.support.outside import hp2xx, linuxcnc_way
from tests.support.plotting import Plotting, encoded
from tests.support.programs import checked_lines, plotted
from tests.support.reading import apart, length
from tests.support.sending import code_in, send

SEEDS = st.integers(0, 2**32)
MILL = "linuxcnc-engraver"
PERCENT = "%|G21 G90|M3 S9000|G0 Z5|G0 X10 Y10|G1 Z-1 F100|X50|G0 Z5|G0 X10 Y20|G1 Z-1|X50|G0 Z5|M5|M30|%"


def rest_of(job, stroke, machine):
    checked_lines(job, machine)
    plateplot.resume("job", stroke, "rest", machine)
    return Path("rest").read_text(encoding="latin-1").replace("\n", "|")


def cuts_in(path):
    """The end, the middle and the feed of each move that LinuxCNC makes in the stock."""
    moves, _ = linuxcnc_way(path)
    cuts = [(points, feed) for points, feed in moves if feed and points[:, 2].min() < 0]
    return np.array([[*points[-1], *points.mean(axis=0), feed] for points, feed in cuts])


@given(SEEDS)
def test_linuxcnc_goes_on_with_cycles_upright_arcs_and_parameters_as_in_the_whole(seed):
    Path("job.ngc").write_text(Milling(seed).text)
    moves = plateplot.check("job.ngc", MILL).program.moves
    stroke = random.Random(seed).randint(2, len(moves.landings))
    try:
        rest = plateplot.resume("job.ngc", stroke, "rest.ngc", MILL).program.moves
    except plateplot.InputError as refusal:
        assert re.search("so resume from that|cycle that began below its R", str(refusal))
        return
    made = cuts_in("rest.ngc")
    assert made == pytest.approx(cuts_in("job.ngc")[-len(made) :], abs=0.02)
    assert rest.end[rest.stroke_ends] == pytest.approx(moves.end[moves.stroke_ends][stroke - 1 :], abs=0.02)


def test_a_series_of_holes_is_taken_up_at_its_first_height_with_the_words_that_it_keeps():
    rest = rest_of("M3 S9000|G0 Z9|G99 G83 X10 Y10 Z-2 R3 Q1 F50|X20 Z-3|M8|N7 X30|X40|G80|M2", 3, MILL)
    assert "|G0 Z9|" in rest
    assert rest.endswith("|G0 X20.000 Y10.000|G1 F50|N7 G83 Z-3 R3 Q1 X30|X40|G80|M2|")


def test_parameters_are_set_again_to_the_last_digit():
    job = "#1=[1/3]|#<Cut Depth>=-1|M3 S9000|G0 Z5|G81 X5 Y5 Z-1 R5 F50|G0 X9|G1 Z#<cutdepth>|X[#1*60]|M2"
    assert "|#1=0.3333333333333333|#<cutdepth>=-1|" in rest_of(job, 2, MILL)


def test_a_feed_move_stays_one_under_g93():
    job = "M4|G93 G1 X10 S9 F60|X20 S0 F60|X30 S9 F60|M5"
    rest_of(job, 2, "grbl-laser")
    assert plateplot.check("rest", "grbl-laser").figures.draw_mm == 10


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("G91 G81 X5 Z-6 R0 L3", "line 4, .* for stroke 1, so resume from that"),
        ("G1 Z-1|G18 G3 X9 I4.5", "line 5, .* for stroke 1, so resume from that"),
        ("G81 X5 Z-1 R9|X9", "line 5, 'X9', goes on with a canned cycle that began below its R"),
        ("G28 G91 Z0|G90 G81 X5 Z-1 R3|X9", "height that the file has not named"),
        ("o1 sub|o1 endsub|G81 X5 Z-1 R3|X9", "line 4, 'o1 sub', is not understood"),
        ("F#<_feed>|F50|G81 X5 Z-1 R3|X9", "line 4, .* has a value that only the machine knows"),
        ("M64 P0|G81 X5 Z-1 R3|X9", "line 4, 'M64 P0', works an output"),
        ("#5221=9|G81 X5 Z-1 R3|X9", "line 4, '#5221=9', is not understood"),
    ],
)
def test_what_a_mill_cannot_be_brought_back_to_is_refused_with_the_cause(lines, cause):
    with pytest.raises(plateplot.InputError, match=cause):
        rest_of(f"M3 S9000|F50|G0 Z5|{lines}|M2", 2, MILL)


@given(SEEDS)
def test_hp2xx_goes_on_with_scales_windows_and_polygons_as_in_the_whole(seed):
    plotting = Plotting(seed)
    first = plotting.random.randrange(1, len(plotting.strokes))
    plotted(plotting.text)
    plateplot.resume("job.hpgl", first + 1, "rest.hpgl", "hp7475a")
    del plotting.strokes[:first]
    plotted(plotting.text)
    later = hp2xx("job.hpgl")
    made = hp2xx("rest.hpgl")
    assert length(made) == pytest.approx(length(later), abs=0.02)
    assert not later or apart(made, later, 1) < 0.01


@pytest.mark.parametrize(
    "settings",
    [
        "RO90;IP;SC0,9000,0,9000,1;IW850,0,1000,1000",
        "PS9000,6000;RO270;IR10,10,60,60;SC0,2,0,2,2",
        "UL2,1,3;LT2,1;LT;LT99;FT3,30,45;CT1",
        f"DT#;LA1,4;LA2,4;PE:{encoded(2, 64)}",
    ],
)
def test_the_rest_of_a_plot_leaves_the_same_marks(settings):
    later = "PU800,400;PD1200,400;PU;RR-300,200;CI90,2;PM0;PD900,900,700,900;PM2;PU;EP;LBPD#\x03"
    whole = plotted(f"IN;SP1;{settings};PU900,9;PD950,9;{later}").program.moves
    rest = plateplot.resume("job.hpgl", 2, "rest.hpgl", "hp7475a").program.moves
    is_later = whole.down & (np.arange(len(whole)) >= whole.landings[1])
    assert rest.end[rest.down] == pytest.approx(whole.end[is_later])
    assert rest.tool[rest.down].tolist() == whole.tool[is_later].tolist()


@pytest.mark.parametrize(
    "strokes",
    [
        "PM0;PD900,0,0,900;PM2;FP;EP",
        "RR90,90;PU500,500;PD600,600;PU;EP",
        "PE{0}{0}<{0}{0}{0}{0}".format(encoded(9, 64)),
    ],
)
def test_a_stroke_that_needs_an_earlier_ones_instruction_names_that_stroke(strokes):
    plotted(f"IN;SP1;{strokes};")
    with pytest.raises(plateplot.InputError, match="for stroke 1, so resume from that"):
        plateplot.resume("job.hpgl", 2, "rest.hpgl", "hp7475a")


@pytest.mark.parametrize("machine", ["hp7475a", "roland-dxy"])
@pytest.mark.parametrize("settings", ["RO90", "SC0,9000,0,9000", "RO180;IP;SC0,9000,0,9000,1", "IP0,0,9,9;SC0,3,0,3"])
def test_a_frame_goes_round_a_turned_or_scaled_plot(machine, settings):
    check = checked_lines(f"IN;SP1;{settings};PU400,200;PD1200,600;PU;", machine)
    controller = controller_for(plateplot.load_machine(machine))
    frame = controller.read(framing(check.program, controller, check.figures.bounds).decode()).moves
    assert not frame.down.any()
    assert np.sort(frame.end[:4]) == pytest.approx(np.sort(check.figures.bounds.corners), abs=0.03)


def test_percent_signs_are_left_out_of_the_rest():
    assert "%" not in rest_of(PERCENT, 2, "grbl-engraver")


@pytest.mark.parametrize("from_stroke", [1, 2])
def test_grbl_is_sent_no_percent_sign(from_stroke):
    checked_lines(PERCENT.replace("M5", "M5 (size (mm)|(open"), "grbl-engraver")
    grbl = Grbl(restarts_on_opening=False)
    sent = send(grbl, "grbl-engraver", "job", from_stroke=from_stroke, yes=True)
    assert sent.finished
    assert "would reject the %" in sent.warnings[0]
    assert not re.search(r"[%(]", "".join(grbl.received))
    assert code_in(grbl.received)[-4:] == ["X50", "G0 Z5", "M5", "M30"]


@pytest.mark.parametrize("line", ["X50 L20", "G81 X5 Y5 Z-1 R2", "#1=5"])
def test_nothing_is_sent_of_a_file_with_a_line_that_grbl_rejects(line):
    checked_lines(PERCENT.replace("M5", line), "grbl-engraver")
    grbl = Grbl()
    with pytest.raises(plateplot.JobError, match=r"line 13: .*error:"):
        send(grbl, "grbl-engraver", "job")
    assert grbl.received == []


def test_what_may_be_a_fault_is_put_to_the_user_before_anything_moves():
    checked_lines(PERCENT.replace("M5", "G10 L2 P1 X50|G0 X-20|M5"), "grbl-engraver")
    grbl = Grbl()
    sent = send(grbl, "grbl-engraver", "job")
    assert "line 14: unless line 13 has changed it, a move goes to X -20.00" in sent.stopped
    assert grbl.motions == []


def test_a_plotter_is_sent_no_pjl():
    plotted("\x1b%-12345X@PJL ENTER LANGUAGE=HPGL2\nIN;SP1;PU0,0;PD400,0;PU;@PJL EOJ\n")
    plotter = Plotter()
    received = []
    plotter.take = received.append
    assert send(plotter, "hp7475a", "job.hpgl").finished
    assert b"".join(received).endswith(b"\x1b%-12345XIN;SP1;PU0,0;PD400,0;PU;")
