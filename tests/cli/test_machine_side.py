import json
from pathlib import Path

import pytest

from plateplot import Sent

STOPPED = Sent(1200, stopped="interrupted", machine_state="The pen is up.", resume_stroke=7)


@pytest.fixture
def sending_ends_as(monkeypatch):
    """Stands in for the machine."""
    Path("a.gcode").touch()
    return lambda sent: monkeypatch.setattr("plateplot.job.at_machine.send", lambda *arguments: sent)


@pytest.mark.parametrize(("flags", "text"), [("", "sent 1,200 strokes\n"), ("--frame", "traced the frame\n")])
def test_a_finished_job_is_reported_with_its_warnings(cli, sending_ends_as, flags, text):
    sending_ends_as(Sent(1200, warnings=["slow"]))
    outcome = cli(f"send a.gcode --port none {flags}")
    assert outcome.status == 0
    assert outcome.out == text
    assert outcome.err == "warning: slow\n"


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
