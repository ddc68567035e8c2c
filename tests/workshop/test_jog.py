import signal

import numpy as np
import pytest

import plateplot
from plateplot.cli import keyboard
from tests.support.grbl import Grbl
from tests.support.ports import simulated
from tests.support.printers import Klipper, Marlin
from tests.support.sending import SMALL_NET, job

ARROWS = {"→": "\x1b[C", "←": "\x1b[D", "↑": "\x1b[A", "↓": "\x1b[B"}
ENGRAVER = "grbl-engraver"


@pytest.fixture
def at_the_keys(cli, monkeypatch):
    """Runs a command as at a terminal. A key may also be a function, which is called in its turn."""

    def run(model, command, keys, answers=()):
        keys = iter(keys)
        answers = iter(answers)

        def press():
            key = next(keys)
            while callable(key):
                key()
                key = next(keys)
            return ARROWS.get(key, key)

        monkeypatch.setattr(keyboard, "has_terminal", lambda: True)
        monkeypatch.setattr(keyboard, "_terminal_modes", lambda: None)
        monkeypatch.setattr("click.getchar", press)
        monkeypatch.setattr("builtins.input", lambda: next(answers))
        with simulated(model):
            outcome = cli(f"{command} --port model")
        assert list(keys) == []
        assert list(answers) == []
        return outcome

    return run


def ink(model, surface):
    ways = [motion.way for motion in model.motions if motion.sideways and motion.way[:, 2].max() <= surface]
    return np.concatenate(ways)


@pytest.mark.parametrize(("machine", "kind"), [("grbl-pen", Grbl), ("marlin-pen", Marlin), ("klipper-pen", Klipper)])
def test_move_zero_try_the_pen_frame_and_send_on_one_connection(at_the_keys, machine, kind):
    job(machine, **SMALL_NET)
    model = kind(at=(10, 10, 9))
    heights = []

    def look():
        heights.append(model.true[2])

    keys = [*"4→→→←↑↑↓", *"dd2dddddu", "o", "z", "p", look, "p", look, "f", "s", "q"]
    outcome = at_the_keys(model, f"jog job.gcode -m {machine}", keys, answers=["y"])
    assert outcome.status == 0
    assert heights == pytest.approx([6.5 if kind is Grbl else 6.6, 8.6])
    drawn = ink(model, surface=6.601)
    assert drawn[:, :2].min(axis=0) == pytest.approx([55, 45], abs=0.05)
    assert drawn[:, :2].max(axis=0) == pytest.approx([85, 75], abs=0.05)
    assert "traced the frame" in outcome.err


def test_a_stale_zero_is_doubted_until_every_axis_is_set(at_the_keys):
    job(ENGRAVER, **SMALL_NET)
    grbl = Grbl(stored=(50, 40, -20))
    outcome = at_the_keys(grbl, f"jog job.gcode -m {ENGRAVER}", "→ogfzfq", answers=["n", "n"])
    assert outcome.err.count("an old offset (G54 Z-20.000)") == 2
    assert outcome.err.count("traced the frame") == 1
    assert min(motion.way[:, 2].min() for motion in grbl.motions) == 0


def test_leaving_with_a_stale_zero_is_warned_of(at_the_keys):
    assert "set it before any job" in at_the_keys(Grbl(stored=(50, 40, -20)), "jog", "→q").err


def test_a_locked_machine_is_homed_and_a_step_past_its_travel_declined(at_the_keys):
    grbl = Grbl(settings={22: 1, 20: 1}, at=(-50, -50, -20))
    outcome = at_the_keys(grbl, "jog", "←h4→←q")
    assert outcome.status == 0
    assert "beyond the machine's travel" in outcome.err
    assert grbl.true == pytest.approx([-11, -1, -1])


def test_a_setting_is_mended_without_leaving(at_the_keys):
    job("grbl-laser", **SMALL_NET)
    outcome = at_the_keys(Grbl(), "jog job.gcode -m grbl-laser", "s:sq", answers=["y", "$32=1", "y"])
    assert outcome.err.index("set $32=1") < outcome.err.index("sent ")


def test_a_job_is_sent_only_when_confirmed(at_the_keys):
    job(**SMALL_NET)
    grbl = Grbl()
    at_the_keys(grbl, "jog job.gcode", "srq", answers=[""])
    assert grbl.motions == []


def test_a_stopped_job_resumes_and_the_next_file_follows(at_the_keys):
    lines = job()
    job(name="second.gcode", **SMALL_NET)
    grbl = Grbl({len(lines) // 2: Grbl.pass_soft_limit})
    outcome = at_the_keys(grbl, "jog job.gcode second.gcode", "srsq", answers="yyy")
    assert "job.gcode will run from stroke" in outcome.err
    assert "second.gcode will run from its start" in outcome.err
    assert outcome.err.count("\nsent ") + outcome.err.count("] sent ") == 2


def test_up_is_away_from_the_paper_where_z_is_reversed(at_the_keys):
    grbl = Grbl()
    at_the_keys(grbl, "jog -m idraw", "uq")
    assert grbl.true[2] == -1


def test_a_pen_that_was_tried_is_lifted_on_leaving_however(at_the_keys):
    def interrupt():
        raise KeyboardInterrupt

    for ending, status in (("q", 0), (interrupt, 1)):
        grbl = Grbl()
        assert at_the_keys(grbl, "jog", ["p", ending]).status == status
        assert grbl.true[2] == pytest.approx(2)


@pytest.mark.parametrize(("machine", "kind"), [(ENGRAVER, Grbl), ("marlin-pen", Marlin)])
def test_a_restart_while_the_user_thinks_is_heard_before_the_next_move(at_the_keys, machine, kind):
    model = kind()
    outcome = at_the_keys(model, f"jog -m {machine}", ["→", "o", "z", model.boot, "→", "q"])
    assert "lost its zero" in outcome.err
    assert model.true[0] == 1


def test_ctrl_c_stops_each_move_by_hand_and_keeps_the_connection(at_the_keys):
    def interrupt(model):
        model.say("ok")
        signal.raise_signal(signal.SIGINT)

    def interrupt_the_next_line():
        grbl.trouble = {len(grbl.received) + 1: interrupt}

    grbl = Grbl()
    outcome = at_the_keys(grbl, "jog", [interrupt_the_next_line, "→", interrupt_the_next_line, "→", "↑", "q"])
    assert outcome.status == 0
    assert outcome.err.count("stopped: interrupted") == 2
    assert grbl.true[1] == 1


@pytest.mark.parametrize("machine", [ENGRAVER, "grbl-laser"])
def test_what_a_typed_line_switched_on_is_off_on_leaving(at_the_keys, machine):
    grbl = Grbl()
    at_the_keys(grbl, f"jog -m {machine}", ":q", answers=["M3 S300"])
    assert not grbl.is_powered


def test_homing_asks_before_it_moves_a_zero_that_was_set_by_hand(at_the_keys):
    grbl = Grbl(settings={22: 1}, at=(-50, -50, -20))
    assert "may move the zero" in at_the_keys(grbl, "jog", "k→ohq", answers=["n"]).err
    assert "$H" not in grbl.received


def test_each_file_names_its_bit_before_it_runs(at_the_keys):
    plateplot.make(plateplot.Net(**SMALL_NET | {"outline": True, "layers": "graticule,outline"}), "a.gcode", "cnc-3018")
    outcome = at_the_keys(Grbl(), "jog a-tool1.gcode a-tool2.gcode -m cnc-3018", "nsq", answers=["n"])
    assert "a-tool2.gcode will run from its start, with tool 2 in and Z0 set for it" in outcome.err


def test_a_longer_bit_is_zeroed_in_the_pause_for_it(at_the_keys):
    """The second bit is 4 mm longer, so it meets the stock with the spindle's nose 4 mm higher."""
    job(ENGRAVER, **SMALL_NET | {"outline": True, "layers": "graticule,outline"})
    grbl = Grbl()
    outcome = at_the_keys(grbl, f"send job.gcode -m {ENGRAVER}", "→" + "d" * 11 + "z", answers=["z0", "z"])
    assert outcome.status == 0
    assert max(motion.way[:, 2].max() for motion in grbl.motions) == 15
    aside, *_, back = (motion for motion in grbl.motions if motion.sideways and motion.way[0, 2] == 15)
    assert back.way[-1] == pytest.approx(aside.way[0])
    cutting = [motion for motion in grbl.motions if motion.way[0, 2] > 1 and not motion.rapid]
    assert min(motion.way[:, 2].min() for motion in cutting) == pytest.approx(4 - 2.1)


@pytest.mark.parametrize(("command", "cure"), [("jog -m hp7475a", "own panel"), ("jog -m axidraw", "own panel")])
def test_machines_that_cannot_be_jogged_are_refused(at_the_keys, command, cure):
    assert cure in at_the_keys(Grbl(), command, "").err


def test_without_a_terminal_jog_refuses(cli):
    outcome = cli("jog --port model")
    assert outcome.status == 2
    assert "terminal" in outcome.err


def test_a_frame_does_not_vouch_for_the_zero_of_a_job_to_resume(at_the_keys):
    job(**SMALL_NET)
    grbl = Grbl()
    outcome = at_the_keys(grbl, "jog job.gcode --from-stroke 2", "frq", answers=["y", "n"])
    assert "restarted since the job stopped" in outcome.err
    assert all(motion.rapid for motion in grbl.motions)
