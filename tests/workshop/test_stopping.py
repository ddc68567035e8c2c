"""After any stop the tool is higher than it was, or off, and the zero survives. The models know where it truly is."""

import os
import re
import signal
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plateplot
from tests.support.grbl import Grbl
from tests.support.plates import profile
from tests.support.ports import on_a_terminal
from tests.support.printers import Klipper, Marlin
from tests.support.reading import farthest
from tests.support.running import run
from tests.support.sending import SMALL_NET, interrupt_after, job, send

ENGRAVER = "grbl-engraver"
PLATE = SMALL_NET | {"step": 20, "center": (40, 0)}
STOCK = np.array([-200.0, -150.0, -30.0])
"""Where the job's zero truly belongs."""
NEAR = 0.005
"""In mm. An offset is restored from a report, which in inches has steps of half this."""

ZEROS = {
    "stored": ["G10 L20 P1 X0 Y0 Z0"],
    "shifted": ["G92 X0 Y0 Z0"],
    "second system": ["G55", "G10 L20 P2 X0 Y0 Z0"],
    "tool length": ["G43.1 Z12", "G10 L20 P1 X0 Y0 Z0"],
    "all at once": ["G56", "G10 L2 P3 X-70 Y-30 Z-5", "G43.1 Z-3", "G92 X0 Y0 Z0"],
}
TROUBLES = [None, Grbl.refuse, Grbl.pass_soft_limit, Grbl.hit_switch, Grbl.reset, Grbl.boot, Grbl.unplug]
"""None is Ctrl-C."""


@pytest.fixture(autouse=True)
def progress_at_every_line(monkeypatch):
    monkeypatch.setattr("plateplot.workshop.send.PROGRESS_INTERVAL", 0)


def zero_on_the_stock(grbl, zero):
    """As a user would who has carried the tool there by hand. It is left 5 above."""
    grbl.true = STOCK + np.array([-9, -7, 20])
    grbl.boot()
    x, y, z = STOCK - grbl.true
    grbl.set_up("$X", f"G91 G0 X{x} Y{y} Z{z}", "G90", *ZEROS[zero], "G0 Z5")


def as_lines(points, heights):
    """A line for each height of the work, far from the others, so that only ink at one depth counts as near."""
    return [line + 1000 * round(height, 2) for line, height in zip(points, heights)]


@cache
def asked_for(name):
    """The job's steps that mark, by a reading that has none of the product's code."""
    job(name, **PLATE)
    steps = run(Path("job.gcode").read_text(), plateplot.load_machine(name))
    return [step for step in steps if step.marks and step.sideways]


def marking(grbl, name):
    """The moves of the tool in or on the stock, about its zero."""
    if name == "grbl-laser":
        return [motion for motion in grbl.motions if motion.power > 0]
    return [motion for motion in grbl.motions if motion.way[:, 2].min() < STOCK[2] - NEAR]


def hold_to_the_job(grbl, name):
    """Nothing is done to the stock that the job did not ask for."""
    wanted = asked_for(name)
    deepest = min(step.z or 0 for step in wanted)
    motions = marking(grbl, name)
    for motion in motions:
        rises = not motion.sideways and motion.way[-1, 2] >= motion.way[0, 2]
        assert rises or not motion.rapid
        if name == ENGRAVER:
            assert rises or motion.power > 0
        if name == "grbl-laser":
            assert motion.power <= 0.25
        else:
            assert motion.way[:, 2].min() - STOCK[2] >= deepest - NEAR
    if motions:
        places = [motion.points - complex(*STOCK[:2]) for motion in motions]
        assert farthest(places, [step.points for step in wanted], 1) < 2 * NEAR


def hold_to_all_the_ink(grbl, name):
    wanted = asked_for(name)
    laid = [motion for motion in marking(grbl, name) if motion.sideways]
    heights = [0 if name == "grbl-laser" else motion.way[0, 2] - STOCK[2] for motion in laid]
    laid_lines = as_lines([motion.points - complex(*STOCK[:2]) for motion in laid], heights)
    wanted_lines = as_lines([step.points for step in wanted], [step.z or 0 for step in wanted])
    assert farthest(wanted_lines, laid_lines, 1) < 2 * NEAR


@settings(max_examples=settings().max_examples * 3)
@given(
    name=st.sampled_from([ENGRAVER, "grbl-pen", "grbl-laser"]),
    zero=st.sampled_from(list(ZEROS)),
    reports=st.sampled_from([{}, {10: 0}, {10: 3}, {13: 1}]),
    depth=st.sampled_from([15, 15, 35, 100]),
    trouble=st.sampled_from(TROUBLES),
    moment=st.floats(0.05, 0.95),
    seed=st.integers(0, 99),
)
def test_a_job_stopped_anyhow_harms_nothing_and_resumes_whole(name, zero, reports, depth, trouble, moment, seed):
    lines = job(name, **PLATE)
    grbl = Grbl(seed=seed, settings=reports | {32: name == "grbl-laser"}, depth=depth, restarts_on_opening=False)
    zero_on_the_stock(grbl, zero)
    count = round(moment * len(lines))
    grbl.trouble = {count + 5: trouble} if trouble and count < len(lines) - 5 else {}
    progress = None if grbl.trouble else interrupt_after(grbl, count // 2 - depth)
    sent = send(grbl, name, progress=progress, timeout=1)
    assert not sent.finished
    assert not grbl.overflowed
    hold_to_the_job(grbl, name)

    if grbl.plugged_in:
        assert not grbl.is_powered
    if "tool is up" in sent.machine_state or "tool up" in sent.machine_state:
        assert name == "grbl-laser" or grbl.true[2] > STOCK[2] + 1
    if sent.machine_state.startswith("The machine is at rest"):
        assert grbl.true_zero == pytest.approx(STOCK, abs=NEAR)
    else:
        before = grbl.motions
        grbl.plugged_in = True
        zero_on_the_stock(grbl, zero)
        grbl.motions = before

    assert send(grbl, name, from_stroke=sent.resume_stroke).finished
    hold_to_the_job(grbl, name)
    hold_to_all_the_ink(grbl, name)


@given(
    name=st.sampled_from([ENGRAVER, "grbl-pen", "grbl-laser"]),
    zero=st.sampled_from(list(ZEROS)),
    restart=st.sampled_from(["never", "earlier", "on opening"]),
    laser_mode=st.booleans(),
    full_power=st.sampled_from([1000, 1000, 255]),
    homes=st.booleans(),
)
def test_whatever_its_zero_and_settings_a_machine_does_the_job_or_nothing(
    name, zero, restart, laser_mode, full_power, homes
):
    job(name, **PLATE)
    grbl = Grbl(settings={32: laser_mode, 30: full_power, 22: homes}, restarts_on_opening=restart == "on opening")
    zero_on_the_stock(grbl, zero)
    if zero == "shifted":  # With no stored offset, a restart makes the zero where the tool stands.
        grbl.set_up("G0 Z0")
    if restart == "earlier":
        grbl.boot()
    sent = send(grbl, name)
    hold_to_the_job(grbl, name)
    if sent.finished:
        hold_to_all_the_ink(grbl, name)
    else:
        assert grbl.motions == []
    suits = {ENGRAVER: not laser_mode, "grbl-pen": True, "grbl-laser": laser_mode and full_power == 1000}[name]
    if restart == "never":
        assert sent.finished == suits


@pytest.mark.parametrize(
    ("change", "told"),
    [({}, {}), ({"tells_depth": False}, {10: 3}), ({"tells_depth": False, "version": "3.9 FluidNC v3.9.4:"}, {})],
    ids=["$I", "Bf", "FluidNC"],
)
def test_a_deep_planner_is_counted_back_past(change, told):
    job(ENGRAVER, **PLATE)
    grbl = Grbl(depth=100, settings=told, restarts_on_opening=False)
    vars(grbl).update(change)
    zero_on_the_stock(grbl, "stored")
    sent = send(grbl, ENGRAVER, progress=interrupt_after(grbl, 40))
    assert send(grbl, ENGRAVER, from_stroke=sent.resume_stroke).finished
    hold_to_all_the_ink(grbl, ENGRAVER)


@pytest.mark.parametrize("offsets", ["G43.1 Z12", "G55", "G92 Z-20"])
def test_a_stop_lifts_in_the_files_own_coordinates(offsets):
    cuts = "".join(f"G1 X{20 + number % 2} Y{10 + number}\n" for number in range(60))
    Path("job.gcode").write_text(f"{offsets}\nM3 S900\nG0 Z25\nG0 X10 Y10\nG1 Z-21 F100\n{cuts}G0 Z25\nM5\n")
    grbl = Grbl(restarts_on_opening=False).set_up("G0 X1", "G10 L2 P2 Z8")
    assert "tool up" in send(grbl, ENGRAVER, progress=interrupt_after(grbl, 20)).machine_state
    stopped_at, lifted_to = grbl.motions[-1].way[:, 2]
    assert lifted_to - stopped_at == pytest.approx(23)
    assert grbl.true_zero == pytest.approx([0, 0, 20 if "G92" in offsets else 0])


@pytest.mark.parametrize(("machine", "kind"), [("grbl-pen", Grbl), ("marlin-pen", Marlin), ("klipper-pen", Klipper)])
def test_a_stop_does_not_lower_a_tool_that_is_high(machine, kind):
    travel = "".join(f"G0 X{number} Y5\n" for number in range(80))
    Path("job.gcode").write_text(f"G0 Z15 F900\n{travel}G1 Z-0.1\nG1 X20\nG0 Z15\n")
    model = kind()
    assert "tool up" in send(model, machine, progress=interrupt_after(model, 20)).machine_state
    assert model.true[2] == 15


def test_a_restart_in_the_stock_lifts_and_is_not_forgotten():
    lines = job(ENGRAVER, **PLATE)
    grbl = Grbl(restarts_on_opening=False)
    zero_on_the_stock(grbl, "stored")
    grbl.trouble = {len(lines) // 2: Grbl.boot}
    sent = send(grbl, ENGRAVER)
    assert "lost its zero" in sent.machine_state
    assert grbl.true[2] > STOCK[2] + 1
    assert "zero may be lost" in send(grbl, ENGRAVER, from_stroke=sent.resume_stroke).stopped


def test_a_printer_that_restarts_lifts_by_as_much_as_it_was_down():
    lines = job("ender3-pen")
    marlin = Marlin({len(lines) // 2: Marlin.boot})
    assert "lost its zero" in send(marlin, "ender3-pen", yes=True).machine_state
    assert np.diff(marlin.motions[-1].way, axis=0).tolist() == [[0, 0, 2]]


def test_a_printers_spindle_is_stopped():
    machine = profile('[gcode]\ndialect = "marlin"', ENGRAVER)
    plateplot.make(plateplot.Net(**PLATE, effort="quick"), "job.gcode", machine)
    marlin = Marlin()
    send(marlin, machine, progress=interrupt_after(marlin, 20))
    assert run("\n".join(marlin.done), plateplot.load_machine(machine))[-1].spindle == 5


def test_a_stop_at_a_pen_change_resumes_with_the_new_pen():
    def leave(_):
        raise EOFError

    job(pen="frame=2")
    sent = send(Grbl(), ask=leave)
    moves = plateplot.check("job.gcode").program.moves
    assert moves.tool[moves.landings][sent.resume_stroke - 2 : sent.resume_stroke].tolist() == [1, 2]


def stalled_in_the_stock():
    lines = job(ENGRAVER, **PLATE)
    grbl = Grbl()
    grbl.stalls_after = next(number for number, line in enumerate(lines) if number > 80 and line.startswith("G1 Z")) + 1
    return grbl


def send_until_stalled(grbl, then, **streams):
    """Runs the command itself. Gives its exit status and what it printed."""
    stalled = threading.Event()
    moment = grbl.stalls_after
    with on_a_terminal(grbl, lambda: len(grbl.done) == moment and stalled.set()) as port:
        process = subprocess.Popen(
            [sys.executable, "-m", "plateplot", "send", "job.gcode", "-m", ENGRAVER, "--port", port, "--timeout=600"],
            text=True,
            preexec_fn=lambda: [signal.signal(each, signal.SIG_DFL) for each in (signal.SIGINT, signal.SIGHUP)],
            **streams,
        )
        assert stalled.wait(300)
        assert grbl.true[2] < 0
        then(process)
        _, message = process.communicate(timeout=300)
    assert grbl.true[2] == pytest.approx(2)
    assert not grbl.is_powered
    assert not grbl.alarm
    return process.returncode, message


@pytest.mark.parametrize("signals", [[signal.SIGINT], [signal.SIGHUP, signal.SIGTERM]], ids=["Ctrl-C", "two"])
def test_a_signal_holds_resets_and_lifts(signals):
    def then(process):
        for each in signals:
            process.send_signal(each)

    status, message = send_until_stalled(stalled_in_the_stock(), then, stderr=subprocess.PIPE)
    assert status == 1
    assert re.search(r"work position X0.000 Y0.000 Z0.000.*interrupted.*tool up.*--from-stroke \d+", message, re.DOTALL)


def test_a_closed_terminal_leaves_the_stroke_beside_the_job():
    window, terminal = os.openpty()

    def close_the_window(process):
        os.close(window)
        process.send_signal(signal.SIGHUP)

    status, _ = send_until_stalled(stalled_in_the_stock(), close_the_window, stdin=terminal, stderr=terminal)
    os.close(terminal)
    assert status == 1
    assert re.search(r"--from-stroke \d+", Path("job.gcode.stopped.txt").read_text())


def test_moves_that_marlin_joins_to_the_next_are_not_counted_back():
    dashes = [f"G0 X{number} Y5\nG1 Z0 F300\n" for number in range(1, 40)]
    tiny_moves = ["".join(f"G1 Y{5 + step * 0.05:.2f}\n" for step in range(1, 30)) + "G0 Z2\n" for _ in dashes]
    Path("job.gcode").write_text("G0 Z2\n" + "".join(map(str.__add__, dashes, tiny_moves)))
    marlin = Marlin({700: Marlin.halt})
    sent = send(marlin, "marlin-pen", timeout=0.5)
    strokes_made = marlin.done.count("G0 Z2") - 1
    assert 1 < sent.resume_stroke <= strokes_made + 1


def test_a_printers_beam_is_switched_off_before_anything_waits_for_the_moves():
    job("marlin-laser", **PLATE)
    marlin = Marlin()
    send(marlin, "marlin-laser", progress=interrupt_after(marlin, 20))
    assert marlin.received.index("M5 I") < marlin.received.index("M400")


def test_a_restart_in_a_pause_is_heard_before_the_next_move():
    job(pen="frame=2")
    grbl = Grbl()
    moves_before = []

    def restart(_):
        moves_before.append(len(grbl.motions))
        grbl.boot()

    assert "lost its zero" in send(grbl, ask=restart).machine_state
    assert not any(motion.sideways for motion in grbl.motions[moves_before[0] :])
