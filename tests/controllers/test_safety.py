"""Holds what is written for every shipped profile to the rules that keep a machine, its stock and its user safe."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import svgelements

import plateplot
from tests.support.blade import tip_tracks
from tests.support.controllers import Plotter
from tests.support.grbl import Grbl
from tests.support.ports import simulated
from tests.support.printers import Klipper, Marlin
from tests.support.reading import apart, farthest
from tests.support.running import ink_of, run
from tests.support.workpiece import LINES, workpiece

MACHINES = {name: plateplot.load_machine(name) for name in plateplot.machines()}
PROGRAMMED = [name for name, machine in MACHINES.items() if machine.language != "svg"]
MODELS = {"grbl": Grbl, "marlin": Marlin, "klipper": Klipper}
FED = [name for name in PROGRAMMED if MACHINES[name].gcode.dialect != "linuxcnc"]


def is_harmless(step, machine):
    if machine.tool == "pen":
        return step.pen_down is False
    if machine.tool == "laser":
        return step.spindle is not None and not step.powered
    return step.z is not None and step.z >= machine.engraver.safe_height


def is_off(step, machine):
    return machine.tool == "pen" or not step.powered


def hold_moves_to_the_rules(steps, machine):
    width, height = machine.bed or machine.papers[machine.paper.name].reach
    origin = complex(*machine.origin)
    for step in steps:
        if step.sideways and machine.language == "gcode":
            assert {21, 90} <= step.modes, f"{step.statement}: the units and the mode are not set"
        if step.sideways and step.rapid:
            assert is_harmless(step, machine), f"{step.statement}: a rapid with the tool not up or off"
        if step.marks and step.moves and not machine.hpgl.plain:
            assert not step.rapid, f"{step.statement}: a rapid that marks"
            assert 0 < step.feed <= machine.motion.rapid, f"{step.statement}: a feed that the machine does not have"
        if step.changes_tool:
            assert is_harmless(step, machine), f"{step.statement}: the tool is changed while it is down"
            assert is_off(step, machine), f"{step.statement}: the tool is changed while it turns"
        if step.sideways:
            on_bed = step.points[1:] - origin
            assert on_bed.real.min() >= 0, step.statement
            assert on_bed.real.max() <= width, step.statement
            assert on_bed.imag.min() >= 0, step.statement
            assert on_bed.imag.max() <= height, step.statement
    assert is_harmless(steps[-1], machine), "it ends with the tool down"
    assert is_off(steps[-1], machine), "it ends with the tool on"


def hold_a_laser_to_the_rules(steps, machine):
    for step in steps:
        if machine.gcode.dialect == "marlin":
            assert step.spindle != 4, "under M4 Marlin would take the power from the feed"
            assert step.moves or not step.powered, f"{step.statement}: the beam is on at a standstill"
        else:
            assert step.spindle != 3, "under M3 the beam would burn through wherever it slows"
        assert step.strength <= machine.laser.full_power


def hold_an_engraver_to_the_rules(steps, machine):
    settings = (machine.draw, machine.engrave, machine.cut)
    deepest_of_stroke = 0.0
    for step in steps:
        if not step.marks:
            deepest_of_stroke = 0.0
            continue
        if machine.tool == "rotary":
            assert step.powered, f"{step.statement}: in the stock with the spindle stopped"
            assert step.spun_for >= machine.engraver.spindle_wait, f"{step.statement}: the spindle is not up to speed"
        else:
            assert step.spindle is None, "a drag bit has no spindle"
        if step.z != step.z_before:
            assert not step.sideways, f"{step.statement}: the tool goes down and sideways at once"
            assert step.feed in {each.plunge_feed for each in settings}, f"{step.statement}: not at a plunge feed"
        assert deepest_of_stroke - step.z <= max(each.pass_depth for each in settings) + 0.001, step.statement
        assert -step.z <= machine.cut.depth, f"{step.statement}: deeper than the profile's cut"
        deepest_of_stroke = min(deepest_of_stroke, step.z)


def safe_steps(text, machine):
    """The steps of a program that keeps every rule."""
    steps = run(text, machine)
    hold_moves_to_the_rules(steps, machine)
    if machine.tool == "laser":
        hold_a_laser_to_the_rules(steps, machine)
    if machine.has_depth:
        hold_an_engraver_to_the_rules(steps, machine)
    if machine.language == "hpgl" and not machine.hpgl.plain:
        assert all(1 <= step.pen <= machine.pen_count for step in steps if step.marks)
    return steps


def svg_ink(path, machine):
    """Its own software lifts the tool and sets the kerf, so what matters is the page, and that the outline is last."""
    page = ElementTree.parse(path).getroot()
    *_, width, height = map(float, page.get("viewBox").split())
    assert (page.get("width"), page.get("height")) == (f"{width:g}mm", f"{height:g}mm")
    if machine.bed:
        assert width <= machine.bed[0]
        assert height <= machine.bed[1]
    assert page[-1].get("{http://www.inkscape.org/namespaces/inkscape}label").endswith("outline")
    ink = []
    for element in page.findall(".//{*}path"):
        _, *segments = svgelements.Path(element.get("d"))
        for segment in segments:
            x, y = np.array(segment.npoint(np.linspace(0, 1, 50))).T
            ink.append(x + 1j * (height - y))
    return ink


@pytest.mark.parametrize("name", MACHINES)
def test_a_job_keeps_the_rules_and_marks_all_of_the_drawing_and_nothing_else(name):
    machine = MACHINES[name]
    ink = []
    paths = workpiece(name)
    for path in paths:
        if machine.language == "svg":
            ink += svg_ink(path, machine)
        elif machine.knife and path == paths[-1]:
            _lead_in, *cuts = tip_tracks(safe_steps(path.read_text(), machine), machine.knife.offset)
            ink += cuts
        else:
            ink += ink_of(safe_steps(path.read_text(), machine))
    drawing = [line + complex(*machine.origin) for line in LINES]
    assert apart(ink, drawing, 0.5) <= machine.cut.kerf / 2 + machine.tolerance


@pytest.mark.parametrize("name", PROGRAMMED)
def test_the_check_understands_every_line_of_a_job(name):
    for path in workpiece(name):
        assert plateplot.check(path, name).program.findings == []


@pytest.mark.parametrize("name", PROGRAMMED)
def test_a_job_resumed_from_any_stroke_keeps_the_rules_and_lays_just_the_later_ink(name):
    machine = MACHINES[name]
    path, *_ = workpiece(name)
    whole = run(path.read_text(), machine)
    down = [bool(step.marks or step.pen_down) for step in whole]
    landings = [number for number in range(1, len(whole)) if down[number] and not down[number - 1]]
    assert len(landings) == plateplot.check(path, name).figures.lifts
    for stroke, landing in enumerate(landings, 1):
        plateplot.resume(path, stroke, "rest", name)
        rest = safe_steps(Path("rest").read_text(), machine)
        assert marks_of(rest) == marks_of(whole[landing:])


def marks_of(steps):
    return [
        (step.points.tolist(), step.z, step.feed, step.strength, step.pen)
        for step in steps
        if step.marks and step.moves
    ]


def sent_to_a_model(path, name, progress=None, **options):
    """How `send` ended, and what the machine did as the text of a program."""
    machine = MACHINES[name]
    model = Plotter() if machine.language == "hpgl" else MODELS[machine.gcode.dialect]()
    model.restarts_on_opening = False
    if isinstance(model, Marlin):
        model.zero[0] -= 1  # It has moved since it started.
    if isinstance(model, Grbl):
        model.settings |= {30: machine.laser.full_power, 32: machine.tool == "laser"}
    with simulated(model):
        spec = plateplot.Sending(port="model", **options)
        sent = plateplot.send(path, spec, name, ask=lambda _: None, progress=progress)
    if machine.language == "hpgl":
        model.drain()
        return sent, ";".join(model.done)
    # A reset switches the spindle's output off.
    return sent, "\n".join(model.done).replace("(reset)", "M5")


@pytest.mark.parametrize("name", FED)
def test_a_frame_keeps_the_rules_and_goes_round_the_job_without_a_mark(name):
    machine = MACHINES[name]
    path, *_ = workpiece(name)
    sent, done = sent_to_a_model(path, name, frame=True)
    steps = safe_steps(done, machine)
    assert sent.finished
    assert ink_of(steps) == []
    box = plateplot.check(path, name).figures.bounds
    way = [step.points for step in steps if step.sideways][1:]
    assert farthest([np.array([*box.corners, box.corners[0]])], way, 5) < 0.001


@pytest.mark.parametrize("name", FED)
@pytest.mark.parametrize("report", [1, 2, 3])
def test_after_a_stop_the_tool_is_up_and_off(name, report, monkeypatch):
    machine = MACHINES[name]
    path, *_ = workpiece(name)
    monkeypatch.setattr("plateplot.workshop.send.PROGRESS_INTERVAL", 0)
    # Progress is reported at every statement, and the user stops it at one that marks.
    steps = run(path.read_text(), machine)
    marking = [number for number, step in enumerate(steps, 1) if step.marks and step.sideways]
    reports_left = marking[len(marking) * report // 4]

    def interrupt(*_):
        nonlocal reports_left
        reports_left -= 1
        if reports_left == 0:
            raise KeyboardInterrupt

    sent, done = sent_to_a_model(path, name, interrupt)
    last = run(done, machine)[-1]
    assert sent.stopped == "interrupted"
    assert is_harmless(last, machine)
    assert is_off(last, machine)
