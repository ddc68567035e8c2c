import re
from dataclasses import replace
from pathlib import Path

import pytest

import plateplot
from plateplot import LayerSettings
from tests.support.drawings import cut_drawing
from tests.support.plates import profile
from tests.support.running import run

DISC = {"diameter": 60, "step": 45, "outline": True, "layers": ["graticule", "outline"], "effort": "quick"}


def made(machine, layers=None, **options):
    """The steps that mark, and the report."""
    report = plateplot.make(plateplot.Net(**DISC | options), "job.gcode", machine, layers)
    return marking_steps(machine), report


def marking_steps(machine):
    steps = run(Path("job.gcode").read_text(), plateplot.load_machine(machine))
    return [step for step in steps if step.marks and step.sideways]


def tab_tops(steps):
    """The heights at which the last pass runs, but for the full depth."""
    deepest = min(step.z for step in steps)
    last_pass = steps[[step.z for step in steps].index(deepest) :]
    return {step.z for step in last_pass} - {deepest}


@pytest.mark.parametrize("thickness", [1.5, 3, 6])
def test_cuts_go_through_the_stock_and_tabs_stand_on_its_bottom(thickness):
    steps, _ = made("grbl-engraver", thickness=thickness)
    assert min(step.z for step in steps) == pytest.approx(-thickness - 0.1)
    assert tab_tops(steps) == {round(0.7 - thickness, 3)}


def test_tabs_in_thin_stock_keep_most_of_it():
    steps, _ = made("grbl-engraver", thickness=0.5)
    (top,) = tab_tops(steps)
    assert -0.25 < top < 0


@pytest.mark.parametrize(
    ("options", "depth"), [({}, 2.1), ({"thickness": 3}, 3.1), ({"material": "plywood"}, 3.1), ({"thickness": 2}, 2.1)]
)
def test_the_astrolabe_is_cut_through_its_stock(options, depth):
    plateplot.make(plateplot.Astrolabe(part="alidade", effort="quick", **options), "job.gcode", "grbl-engraver")
    assert min(step.z for step in marking_steps("grbl-engraver")) == -depth


def test_an_astrolabe_without_a_thickness_keeps_the_profiles_depth_and_says_so():
    machine = profile('[cut]\ndepth = "3.2mm"', "grbl-engraver")
    report = plateplot.make(plateplot.Astrolabe(part="alidade", effort="quick"), "job.gcode", machine)
    assert min(step.z for step in marking_steps(machine)) == -3.2
    assert any("give --thickness" in warning for warning in report.warnings)


def test_a_material_gives_an_engraver_its_feeds_and_passes():
    steps, report = made("grbl-engraver", material="Brass", thickness=1)
    assert {step.feed for step in steps} == {150}
    assert {-0.1, -0.2, -1.0, -1.1} <= {step.z for step in steps}
    assert "the figures for Brass are starting points: try them on scrap" in report.warnings


@pytest.mark.parametrize(("thickness", "passes"), [(None, 2), (1, 2), (1.2, 3), (0.3, 1)])
def test_a_lasers_passes_follow_the_thickness(thickness, passes):
    spec = plateplot.Net(**DISC | {"layers": ["outline"]}, material="card", thickness=thickness)
    once = plateplot.make(spec, "once.gcode", "grbl-laser", {"outline": LayerSettings(passes=1)})
    report = plateplot.make(spec, "job.gcode", "grbl-laser")
    assert report.draw_mm == pytest.approx(passes * once.draw_mm, abs=0.01)
    assert {step.feed for step in marking_steps("grbl-laser")} == {600}


def test_a_material_of_ones_own_changes_only_what_it_names():
    machine = profile("[materials.slate-tile]\ntried = true\n[materials.slate-tile.draw]\npower = 60", "grbl-laser")
    steps, report = made(machine, material="slate-tile", outline=False)
    assert (600, 3000) in {(step.strength, step.feed) for step in steps}
    assert not report.warnings


@pytest.mark.parametrize(
    ("machine", "options", "layers", "warning"),
    [
        ("grbl-laser", {"thickness": 6}, None, "do not follow --thickness"),
        ("grbl-laser", {"material": "acrylic"}, None, "passes through clear"),
        ("grbl-engraver", {"thickness": 0.05}, None, "'graticule' is 0.0693 mm deep, and so goes right through"),
        ("grbl-engraver", {"thickness": 3}, {"outline": LayerSettings(depth=2)}, "does not go through"),
    ],
)
def test_what_does_not_suit_the_stock_is_said(machine, options, layers, warning):
    _, report = made(machine, layers, **options)
    assert warning in "\n".join(report.warnings)


@pytest.mark.parametrize(
    ("machine", "options", "layers", "cure"),
    [
        ("grbl-laser", {"material": "brass"}, None, "choose from card, plywood, acrylic"),
        ("grbl-engraver", {"material": "aluminum"}, None, "did you mean 'aluminium'"),
        ("grbl-co2", {"material": "PVC"}, None, "never put PVC under a laser"),
        ("grbl-pen", {"material": "card"}, None, "has no materials"),
        ("grbl-engraver", {"thickness": 3}, {"outline": LayerSettings(depth=4)}, "tabs would lie below"),
    ],
)
def test_stock_that_cannot_be_worked_is_refused(machine, options, layers, cure):
    with pytest.raises(plateplot.InputError, match=re.escape(cure)):
        made(machine, layers, **options)
    assert not Path("job.gcode").exists()


def test_a_picture_says_that_it_has_no_use_for_a_material():
    report = plateplot.make(plateplot.Net(material="brass", **DISC), "plate.svg")
    assert "changes nothing" in report.warnings[0]


def test_a_warning_names_the_part_that_it_is_of():
    spec = plateplot.Planisphere(layers=["outline"], magnitude=1, effort="quick")
    report = plateplot.make(spec, "job.gcode", profile("[engraver]\ntabs = 0", "grbl-engraver"))
    assert [warning.partition(":")[0] for warning in report.warnings if "loose" in warning] == ["stars", "horizon"]


@pytest.mark.parametrize(("machine", "warned"), [("grbl-laser", True), ("grbl-co2", False), ("grbl-drag", False)])
def test_a_clear_part_on_a_diode_laser_is_warned_of(machine, warned):
    spec = plateplot.Planisphere(part="horizon", layers=["outline"], effort="quick")
    report = plateplot.make(spec, "job.gcode", machine)
    assert any("passes through clear sheet" in warning for warning in report.warnings) == warned


def test_a_slot_too_narrow_for_the_cutter_is_refused_by_its_part():
    spec = plateplot.Astrolabe(thickness=1, layers=["holes"], effort="quick")
    with pytest.raises(plateplot.InputError, match=r"^alidade: the hole .* is 1.00 mm across"):
        plateplot.make(spec, "job.gcode", "grbl-engraver")


def test_parts_that_cannot_share_a_sheet_are_told_to_part():
    with pytest.raises(plateplot.InputError, match="leave out --together"):
        plateplot.make(plateplot.Astrolabe(together=True, layers=["outline"]), "job.gcode", "cnc-3018")


@pytest.mark.parametrize(
    ("layer", "options", "warning"),
    [
        ("cut-inner", {}, "'cut-inner' is only marked"),
        ("ink", {"dog_bones": "ink"}, "'ink' is only marked"),
        ("ink", {"thickness": 3}, "no layer is a cut"),
    ],
)
def test_a_layer_that_seems_meant_as_a_cut_and_is_none_is_named(layer, options, warning):
    plot = replace(cut_drawing(**{layer: '<circle cx="30" cy="30" r="20"/>'}), **options)
    assert warning in plateplot.make(plot, "job.gcode", "grbl-engraver").warnings[0]
    assert plateplot.make(replace(plot, operation=f"{layer}=cut"), "job.gcode", "grbl-engraver").warnings == ()


def test_a_material_presses_a_drag_bit_and_the_thickness_does_not():
    steps, _ = made("grbl-drag", material="brass", thickness=3)
    assert {(step.z, step.feed) for step in steps} == {(-0.5, 600), (-0.9, 600)}
