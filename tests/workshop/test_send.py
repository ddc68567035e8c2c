import random
import re
from pathlib import Path

import pytest

import plateplot
from tests.support.controllers import Plotter
from tests.support.grbl import Grbl
from tests.support.outside import hp2xx
from tests.support.plates import profile
from tests.support.printers import Marlin
from tests.support.reading import apart, pen_strokes
from tests.support.sending import NET, code_in, job, send


def ink_of(lines):
    moves = [line for line in code_in(lines) if not line.startswith("M84")]
    Path("done.gcode").write_text("\n".join(["F100", *moves]))
    return pen_strokes("done.gcode")


def test_grbl_gets_every_line_once_and_never_overflows():
    lines = job()
    grbl = Grbl()
    seconds_left = []
    sent = send(grbl, progress=lambda share, left: seconds_left.append(left))
    assert sent.finished
    assert not grbl.overflowed
    assert code_in(grbl.received) == lines
    assert grbl.done[: len(lines)] == lines
    assert len(seconds_left) > 1
    assert seconds_left == sorted(seconds_left, reverse=True)


def test_a_pen_change_is_asked_for_when_the_machine_has_stopped():
    lines = job(pen="frame=2")
    grbl = Grbl()
    grbl.waits_in_no_dwell = False  # As FluidNC up to 3.9.4.
    asked = []
    sent = send(grbl, ask=lambda question: asked.append((question, len(grbl.done))))
    ((question, lines_done),) = asked
    assert sent.finished
    assert question == "load pen 2"
    assert lines_done >= lines.index("M0")
    assert "M0" not in grbl.received


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("trouble", "reason", "lifted"),
    [
        (Grbl.refuse, "error:20", True),
        (Grbl.hit_switch, "alarm", False),
        (Grbl.pass_soft_limit, "alarm", True),
        (Grbl.reset, "alarm|reset", None),
        (Grbl.unplug, "lost", False),
        (Grbl.fall_silent, "silent", False),
    ],
)
def test_grbl_stopped_anywhere_and_resumed_leaves_no_gap(trouble, reason, lifted, seed):
    lines = job()
    moment = random.Random(f"{reason}{seed}").randrange(8, len(lines) - 20)
    first = Grbl({moment: trouble}, seed=seed)
    sent = send(first, timeout=0.5)
    assert re.search(reason, sent.stopped)
    assert not first.overflowed
    assert lifted in (None, "tool up" in sent.machine_state)
    if lifted:
        assert first.true[2] == pytest.approx(2)

    second = Grbl()
    assert send(second, from_stroke=sent.resume_stroke, yes=True).finished
    # After an error GRBL may run on past the line it refused; only what came before that counts as laid.
    strays = [number for number, (done, wanted) in enumerate(zip(first.done, lines)) if done != wanted]
    laid = first.done[: min(strays, default=None)]
    assert apart(ink_of(laid) + ink_of(second.done), pen_strokes("job.gcode"), 1) < 0.001
    assert len(second.done) < len(lines) - len(laid) + 120


@pytest.mark.parametrize("up", ["G1 Z2", "G90 G1 Z2", "G1 Z2 (lift)"])
def test_a_lift_that_needs_a_feed_has_one_after_the_reset(up):
    down = up.replace("Z2", "Z-0.1")
    machine = profile(f'[gcode]\nstart = ["F1000"]\nup = ["{up}"]\ndown = ["{down}"]')
    plateplot.make(plateplot.Net(**NET), "job.gcode", machine)
    grbl = Grbl({40: Grbl.refuse})
    assert "tool up" in send(grbl, machine).machine_state
    assert grbl.true[2] == pytest.approx(2)


def test_nothing_is_sent_from_a_faulty_file():
    Path("job.gcode").write_text("G0 X9999\n")
    grbl = Grbl()
    with pytest.raises(plateplot.JobError, match="off the bed"):
        send(grbl)
    assert grbl.received == []


def test_linuxcnc_is_not_fed():
    job("linuxcnc")
    with pytest.raises(plateplot.InputError, match="no serial protocol"):
        send(Grbl(), "linuxcnc")


def test_the_frame_is_traced_with_the_laser_off():
    job("grbl-laser")
    grbl = Grbl(settings={32: 1}, restarts_on_opening=False)
    assert send(grbl, "grbl-laser", frame=True).finished
    corners = [line for line in grbl.received if " X" in line]
    box = plateplot.check("job.gcode", "grbl-laser").figures.bounds
    assert len(corners) == 5
    assert corners[2] == f"G0 X{box.right:.3f} Y{box.top:.3f}"
    assert not any(line.startswith(("G1 ", "M3", "M4")) for line in grbl.received)


def test_a_plotters_frame_opens_as_its_job_does():
    machine = profile('[hpgl]\nstart = ["FS2"]', "hp7475a")
    plateplot.make(plateplot.Net(paper="a4", **NET), "job.hpgl", machine)
    plotter = Plotter()
    assert send(plotter, machine, "job.hpgl", frame=True).finished
    plotter.drain()
    assert plotter.done[:3] == ["IN", "PS4", "FS2"]


def test_marlin_gets_every_line_once_through_resends():
    lines = job("marlin-pen")
    marlin = Marlin()
    assert send(marlin, "marlin-pen").finished
    assert code_in(marlin.done) == lines
    assert marlin.resends > 0
    assert not marlin.overflowed


@pytest.mark.parametrize("trouble", [Marlin.halt, Marlin.unplug])
def test_marlin_stopped_and_resumed_leaves_no_gap(trouble):
    def marlin_ink(lines):
        return ink_of([line.replace("Z0 ", "Z-1 ") for line in lines])

    lines = job("marlin-pen")
    first = Marlin({len(lines) // 2: trouble})
    sent = send(first, "marlin-pen", timeout=0.5)
    assert sent.resume_stroke > 1
    second = Marlin()
    assert send(second, "marlin-pen", from_stroke=sent.resume_stroke, yes=True).finished
    assert apart(marlin_ink(first.done + second.done), marlin_ink(lines), 1) < 0.001


def test_a_plotter_holds_us_back():
    lines = job("roland-dxy", "job.hpgl", diameter=150, step=10)
    plotter = Plotter()
    assert send(plotter, "roland-dxy", "job.hpgl", baud=115200).finished
    plotter.drain()
    assert plotter.done == lines
    assert plotter.stops > 0
    assert not plotter.overflowed


def test_an_interrupted_plot_resumes_whole():
    def interrupt(share, _):
        if share > 0.8:
            raise KeyboardInterrupt

    job("roland-dxy", "job.hpgl", diameter=150, step=10)
    plotter = Plotter()
    sent = send(plotter, "roland-dxy", "job.hpgl", progress=interrupt, baud=115200)
    plotter.drain()
    assert plotter.done[-1] == "PU"
    assert 1 < sent.resume_stroke < sent.strokes
    plateplot.resume("job.hpgl", sent.resume_stroke, "rest.hpgl", "roland-dxy")
    laid = "".join(f"{instruction};" for instruction in plotter.done if instruction)
    Path("both.hpgl").write_text(laid + Path("rest.hpgl").read_text())
    assert apart(hp2xx("both.hpgl"), hp2xx("job.hpgl"), 1) < 0.001
