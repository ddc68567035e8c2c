"""The sender knows the machine before it moves it."""

from pathlib import Path

import numpy as np
import pytest

import plateplot
from tests.support.grbl import Grbl
from tests.support.plates import profile
from tests.support.printers import Klipper, Marlin, OldMarlin
from tests.support.sending import SMALL_NET, code_in, job, send

ENGRAVER = "grbl-engraver"
HOMING = {22: 1, 130: 300, 131: 180, 132: 45}


def lowest(model):
    return min(motion.way[:, 2].min() for motion in model.motions)


def zeroed_then_restarted(**options):
    """Its zero was set 50, 40 and -20 from where it had started, and the tool stands 2 above that."""
    return Grbl(**options).set_up("G0 X50 Y40 Z-20", "G10 L20 P1 X0 Y0 Z0", "G0 Z2")


@pytest.mark.parametrize("frame", [False, True])
def test_a_zero_that_has_outlasted_a_restart_moves_nothing(frame):
    job(ENGRAVER, **SMALL_NET)
    grbl = zeroed_then_restarted()
    sent = send(grbl, ENGRAVER, frame=frame)
    assert "G54 X50.000 Y40.000 Z-20.000" in sent.stopped
    assert "--yes" in sent.stopped
    assert sent.work_position == [-50, -40, 20]
    assert code_in(grbl.received) == []


def test_nor_does_it_at_the_second_try_when_the_board_no_longer_restarts():
    job(ENGRAVER, **SMALL_NET)
    grbl = zeroed_then_restarted()
    send(grbl, ENGRAVER)
    grbl.restarts_on_opening = False
    assert "zero may be lost" in send(grbl, ENGRAVER).stopped
    assert grbl.motions == []


@pytest.mark.parametrize("answer", [False, True])
def test_the_user_is_asked_and_has_the_last_word(answer):
    job(ENGRAVER, **SMALL_NET)
    grbl = zeroed_then_restarted()
    doubts = []
    sent = send(grbl, ENGRAVER, confirm=lambda doubt: doubts.append(doubt) or answer)
    assert len(doubts) == 1
    assert sent.finished == answer
    assert bool(grbl.motions) == answer


def test_yes_goes_on_and_keeps_the_doubt_as_a_warning():
    job(ENGRAVER, **SMALL_NET)
    sent = send(zeroed_then_restarted(), ENGRAVER, yes=True)
    assert sent.finished
    assert "zero may be lost" in sent.warnings[-1]


@pytest.mark.parametrize("settings", [{}, {10: 0}, {13: 1}], ids=["machine", "work", "inches"])
def test_a_zero_that_has_stayed_needs_no_question_however_it_is_reported(settings):
    job(ENGRAVER, **SMALL_NET)
    grbl = zeroed_then_restarted(restarts_on_opening=False, settings=settings)
    sent = send(grbl, ENGRAVER, frame=True)
    assert sent.finished
    assert sent.work_position == pytest.approx([0, 0, 2], abs=0.003)
    assert lowest(grbl) == pytest.approx(-18)


def test_a_restart_with_no_stored_offset_needs_no_question_but_to_resume():
    job(**SMALL_NET)
    assert send(Grbl(at=(7, 8, 9))).finished
    grbl = Grbl(at=(7, 8, 9))
    assert "restarted since the job stopped" in send(grbl, from_stroke=2).stopped
    assert grbl.motions == []


def test_a_stale_offset_counts_in_the_system_that_the_file_chooses():
    Path("job.gcode").write_text("G55\nG0 Z2\nG0 X10 Y10\nG1 Z-0.1 F500\nG1 X20\nG0 Z2\n")
    assert send(Grbl(stored=(0, 0, -20))).finished
    grbl = Grbl().set_up("G10 L2 P2 Z-20")
    assert "G55 Z-20.000" in send(grbl).stopped


@pytest.mark.parametrize(
    ("machine", "settings", "words"),
    [
        ("grbl-laser", {32: 0}, "set $32=1"),
        ("grbl-laser", {32: 2}, "set $32=1"),
        (ENGRAVER, {32: 1}, "set $32=0"),
        ("grbl-servo", {32: 1}, "set $32=0"),
    ],
)
def test_the_wrong_laser_mode_is_refused_even_with_yes(machine, settings, words):
    job(machine, **SMALL_NET)
    grbl = Grbl(settings=settings)
    assert words in send(grbl, machine, yes=True).stopped
    assert code_in(grbl.received) == []


@pytest.mark.parametrize("machine", ["grbl-pen", "grbl-drag"])
def test_laser_mode_is_nothing_to_a_tool_that_has_no_output(machine):
    job(machine, **SMALL_NET)
    assert send(Grbl(settings={32: 1}), machine).finished


def test_another_full_power_is_named_with_the_profiles():
    job("grbl-laser", **SMALL_NET)
    grbl = Grbl(settings={32: 1, 30: 255})
    assert "$30 is 255 and the profile's full_power 1000" in send(grbl, "grbl-laser").stopped
    assert grbl.motions == []


def test_a_job_that_was_made_for_another_full_power_is_doubted():
    job("grbl-laser", **SMALL_NET | {"outline": True, "layers": "outline"})
    machine = profile("[laser]\nfull_power = 255", "grbl-laser")
    assert "asks for S1000 and $30 is 255" in send(Grbl(settings={32: 1, 30: 255}), machine).stopped


@pytest.mark.parametrize("soft_limits", [0, 1])
def test_a_homed_machine_with_no_zero_makes_no_move_but_its_homing(soft_limits):
    job(ENGRAVER, **SMALL_NET)
    grbl = Grbl(settings=HOMING | {20: soft_limits}, at=(-100, -100, -20))
    sent = send(grbl, ENGRAVER, home=True, yes=bool(soft_limits))
    assert "needs X 25.0 to 55.0 and reaches -300.0 to 0.0 ($130=300); Y 25.0" in sent.stopped
    assert len(grbl.motions) == 1


def test_homing_gives_a_stored_zero_its_meaning_again():
    job(ENGRAVER, **SMALL_NET)
    grbl = Grbl(settings=HOMING | {20: 1}, at=(-100, -100, -20), stored=(-200, -150, -30))
    assert "--home" in send(grbl, ENGRAVER).stopped
    assert grbl.motions == []
    assert send(grbl, ENGRAVER, home=True).finished
    assert lowest(grbl) == pytest.approx(-30.1, abs=0.05)


def test_a_laser_that_counts_from_its_switches_needs_no_zero():
    job("grbl-laser", **SMALL_NET)
    grbl = Grbl(settings=HOMING | {20: 1, 23: 3, 32: 1}, at=(-100, -100, 0))
    grbl.options = "VZ"
    assert send(grbl, "grbl-laser", home=True).finished


def test_homing_that_is_off_is_explained():
    job(**SMALL_NET)
    grbl = Grbl()
    assert "$22=0" in send(grbl, home=True).stopped
    assert code_in(grbl.received) == []


@pytest.mark.parametrize(("travel", "finishes"), [(150, False), (200, True)])
def test_a_job_longer_than_the_travel_is_doubted_unless_that_was_never_set(travel, finishes):
    job(diameter=250, step=90, layers="graticule")
    sent = send(Grbl(settings={130: travel}))
    assert sent.finished == finishes
    assert f"mm along X, more than the travel ($130={travel})" in (sent.stopped or sent.warnings[0])


def test_modes_that_were_left_behind_do_not_reach_a_file_that_sets_none():
    Path("job.gcode").write_text("G0 Z2\nG0 X10 Y10\nG1 Z-0.1 F500\nG1 X20\nG0 Z2\n")
    grbl = Grbl(restarts_on_opening=False).set_up("G20 G91")
    assert send(grbl).finished
    assert grbl.true == pytest.approx([20, 10, 2])


def test_the_users_coordinate_system_outlasts_the_end_of_a_job():
    job(ENGRAVER, **SMALL_NET)
    grbl = Grbl(restarts_on_opening=False).set_up("G55", "G0 X5 Y5 Z-9", "G10 L20 P2 X0 Y0 Z0")
    assert send(grbl, ENGRAVER).finished
    assert grbl.true_zero == pytest.approx([5, 5, -9])


def test_a_line_that_is_stored_goes_alone():
    Path("job.gcode").write_text("G0 Z2\nG10 L2 P3 X5\nG0 X10 Y10\nG1 Z-0.1 F500\nG1 X20\nG0 Z2\n")
    grbl = Grbl()
    assert send(grbl).finished
    assert not grbl.lost_bytes


def test_what_does_no_harm_is_only_remarked_on():
    job(pen="frame=2")
    sent = send(Grbl(settings={1: 25, 12: 0.02}), ask=lambda _: None)
    assert sent.finished
    assert "$12 is 0.02" in sent.warnings[0]
    assert "$1=255" in sent.warnings[1]


# Printers.


def drags(printer, paper):
    """Whether the pen goes sideways on the paper in a rapid or in homing."""
    return any(motion.rapid and motion.sideways and motion.way[:, 2].min() <= paper for motion in printer.motions)


def ink_box(printer, paper):
    ways = np.concatenate([motion.way for motion in printer.motions if not motion.rapid and motion.sideways])
    assert ways[:, 2] == pytest.approx(paper)
    return [*ways[:, :2].min(axis=0), *ways[:, :2].max(axis=0)]


@pytest.mark.parametrize("kind", [Marlin, OldMarlin])
def test_marlin_is_homed_from_power_on_with_its_pen_on_the_paper(kind):
    job("marlin-pen", **SMALL_NET)
    marlin = kind(at=(90, 70, 4))
    assert send(marlin, "marlin-pen", home=True).finished
    assert not drags(marlin, paper=4)
    assert ink_box(marlin, paper=4) == pytest.approx([25, 25, 55, 55], abs=0.05)


def test_a_homed_klipper_keeps_its_pen_offset_through_homing():
    job("klipper-pen", **SMALL_NET)
    klipper = Klipper(at=(30, 10, 4))
    klipper.zero = klipper.true.copy()
    assert send(klipper, "klipper-pen", home=True).finished
    assert not drags(klipper, paper=4)
    assert ink_box(klipper, paper=4) == pytest.approx([55, 35, 85, 65], abs=0.05)


def test_klipper_is_told_to_be_homed():
    job("klipper-pen", **SMALL_NET)
    sent = send(Klipper(homed=False), "klipper-pen")
    assert "give --home" in sent.stopped
    assert "has not moved" in sent.machine_state


@pytest.mark.parametrize(("machine", "kind", "paper"), [("klipper-pen", Klipper, 0), ("ender3-pen", OldMarlin, 3)])
def test_z_is_homed_from_power_on_only_with_the_pen_out(machine, kind, paper):
    job(machine, **SMALL_NET | {"at": (100, 100), "paper": None})
    printer = kind(at=(90, 70, 20), **{"homed": False} if kind is Klipper else {})
    assert "take the pen out" in send(printer, machine, home=True).stopped
    assert printer.motions == []

    asked = []
    assert send(printer, machine, home=True, confirm=lambda _: True, ask=asked.append).finished
    assert asked == ["put the pen back, a little less than 2 mm above the paper"]
    assert ink_box(printer, paper) == pytest.approx([85, 85, 115, 115], abs=0.05)


@pytest.mark.parametrize(("machine", "kind"), [("marlin-pen", Marlin), ("klipper-pen", Klipper)])
def test_a_printer_keeps_its_place_through_a_slow_pen_change(machine, kind):
    pausing = profile('tool_change = "pause"', machine)
    plateplot.make(plateplot.Net(diameter=30, step=45, layers="graticule,frame", pen="frame=2"), "job.gcode", pausing)
    printer = kind()
    assert send(printer, pausing, ask=lambda _: printer.stand(1800)).finished
    printer.stand(1800)
    assert printer.zero == pytest.approx([0, 0, 0])


@pytest.mark.parametrize("on_opening", [True, False])
def test_a_printer_whose_profile_counts_from_its_switches_is_not_moved_after_a_restart(on_opening):
    job("ender3-pen")
    marlin = Marlin(at=(130, 130, 5), restarts_on_opening=on_opening)
    assert "Give --home" in send(marlin, "ender3-pen").stopped
    assert marlin.motions == []


def test_homing_does_not_give_a_restarted_marlin_its_z0_back():
    job("marlin-pen")
    assert "lost the zero of Z" in send(Marlin(at=(50, 50, 2)), "marlin-pen", home=True, from_stroke=9).stopped


def test_a_board_that_restarts_at_every_opening_burns_the_job_where_it_showed_the_frame():
    job("grbl-laser", **SMALL_NET)
    grbl = Grbl(settings={32: 1}, at=(7, 8, 0))
    assert send(grbl, "grbl-laser", frame=True).finished
    assert send(grbl, "grbl-laser").finished
    assert grbl.true_zero == pytest.approx([7, 8, 0], abs=0.002)


def test_a_file_for_another_kind_of_tool_is_doubted():
    job(ENGRAVER, **SMALL_NET)
    assert "give -m grbl-engraver" in send(Grbl(settings={32: 1})).stopped
