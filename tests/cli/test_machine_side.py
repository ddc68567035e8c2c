import json
from pathlib import Path

import pytest

from plateplot import Sent
from tests.support.grbl import Grbl
from tests.support.ports import simulated
from tests.support.programs import START

STOPPED = Sent(1200, stopped="interrupted", machine_state="The pen is up.", resume_stroke=7)


@pytest.fixture
def sending_ends_as(monkeypatch):
    """Stands in for the machine."""
    Path("a.gcode").touch()
    return lambda sent: monkeypatch.setattr("plateplot.job.at_machine.send", lambda *arguments: sent)


@pytest.mark.parametrize(("flags", "text"), [("", "sent 1 stroke\n"), ("--frame", "traced the frame\n")])
def test_a_job_shows_its_warnings_and_the_work_position_before_it_runs(cli, flags, text):
    Path("a.gcode").write_text(f"G28\n{START}G1 X20\nG0 Z2\n")
    with simulated(Grbl(restarts_on_opening=False).set_up("G0 X3", "G92 X1")):
        outcome = cli(f"send a.gcode --port model {flags}")
    assert outcome.status == 0
    assert outcome.out == text
    warning, position = outcome.err.splitlines()
    assert warning.startswith("warning: line 1")
    assert position == "work position X1.000 Y0.000 Z0.000"


def test_without_a_terminal_a_doubt_is_a_refusal_and_yes_goes_on(cli):
    Path("a.gcode").write_text(f"{START}G1 X20\nG0 Z2\n")
    grbl = Grbl(stored=(5, 5, 0))
    with simulated(grbl):
        refused = cli("send a.gcode --port model")
    assert refused.status == 1
    assert refused.err.endswith("give --yes.\nNothing was sent.\n")
    assert grbl.motions == []
    with simulated(grbl):
        confirmed = cli("send a.gcode --port model --yes --json")
    assert confirmed.json["work_position"] == [-5, -5, 0]
    assert confirmed.err == ""


@pytest.mark.parametrize(("flags", "advice"), [("", " Resume with --from-stroke 7 (of 1,200)."), ("--frame", "")])
def test_a_stopped_job_says_why_and_how_to_go_on(cli, sending_ends_as, flags, advice):
    sending_ends_as(STOPPED)
    outcome = cli(f"send a.gcode --port none --json {flags}")
    assert outcome.status == 1
    assert json.loads(outcome.out) == STOPPED.as_json()
    assert outcome.err == f"error: stopped: interrupted.\nThe pen is up.{advice}\n"


@pytest.mark.parametrize(("count", "status", "verdict"), [(0, 0, "no faults"), (1, 1, "1 fault"), (2, 1, "2 faults")])
def test_check_ends_with_the_count_of_faults(cli, count, status, verdict):
    moves_off_the_bed = [f"G0 X{9000 + number}\n" for number in range(count)]
    Path("a.gcode").write_text("G21 G90\nG0 Z2\n" + "".join(moves_off_the_bed))
    outcome = cli("check a.gcode")
    assert outcome.status == status
    assert outcome.out.splitlines()[-1] == verdict
