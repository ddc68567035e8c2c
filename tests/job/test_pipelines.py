import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import plateplot
from tests.support.outside import ROOT
from tests.support.plates import profile

PIPELINE = """format = 1
machine = "own.toml"
outputs = ["out/a.gcode"]
[plate]
kind = "map"
title = "Zürich"
data = ["places.csv"]
extent = 5
diameter = "80mm"
[layers.data]
pen = 2
"""


@pytest.mark.parametrize("name", plateplot.pipelines())
def test_every_shipped_pipeline_runs(name):
    report = plateplot.run(name, {"effort": "quick"})
    assert all(file.path.parent == Path("output") and file.path.stat().st_size > 500 for file in report.files)
    assert [warning for warning in report.warnings if "serial line" not in warning] == []


@pytest.mark.parametrize("machine", plateplot.machines())
def test_every_shipped_machine_takes_a_pipeline(machine):
    report = plateplot.run("polar", machine=machine, out=".")
    assert report.files[0].machine == machine and report.draw_mm > 3000


def saved(text=PIPELINE, encoding="utf-8", newline="\n"):
    Path("jobs").mkdir(exist_ok=True)
    Path("jobs/places.csv").write_text("lat,lon\n47,8\n")
    Path("jobs/own.toml").write_text('format = 1\nextends = "grbl-pen"\n', encoding, newline=newline)
    Path("jobs/a.toml").write_text(text, encoding, newline=newline)
    return "jobs/a.toml"


def test_a_pipeline_as_people_save_it_with_paths_from_its_own_folder():
    results = set()
    for encoding, newline in (("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n")):
        plateplot.run(saved(encoding=encoding, newline=newline))
        results.add(Path("jobs/out/a.gcode").read_bytes())
    assert len(results) == 1 and b"load pen 2" in results.pop()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("extent", "extnt", "did you mean 'extent'"),
        ("pen =", "pne =", "did you mean 'pen'"),
        ("format = 1", "format = 2", "format 2"),
        ("format = 1", "", "format = 1"),
        ("layers.data", "layers.dat", "'data'"),
    ],
)
def test_a_mistake_is_named(old, new, message):
    with pytest.raises(plateplot.InputError, match=message):
        plateplot.run(saved(PIPELINE.replace(old, new)))


def test_set_machine_and_out_take_the_place_of_what_is_saved(cli):
    report = cli(f"run {saved()} --set diameter=60 --set layers.data.pen=3 -m hp7550 --out here --json").json
    assert report["diameter_mm"] == 60 and [file["path"] for file in report["files"]] == ["here/a.hpgl"]
    assert "SP3" in Path("here/a.hpgl").read_text()


def test_one_failure_in_a_batch_does_not_lose_the_rest(cli):
    outcome = cli("run polar --each diameter=80,5000,95 --out . --json")
    result = json.loads(outcome.out)
    assert outcome.status == 1 and len(result["jobs"]) == 2 and "--tiles" in result["failures"][0]["error"]
    assert sorted(path.name for path in Path().glob("*.gcode")) == [
        "polar-diameter_80.gcode",
        "polar-diameter_95.gcode",
    ]


def test_a_profile_that_extends_itself_is_refused():
    with pytest.raises(plateplot.InputError, match="extends itself"):
        plateplot.load_machine(profile("", extends="own.toml"))


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout_it_runs_a_shipped_pipeline(source):
    def run(*command, **options):
        return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout

    if source == "wheel":
        run(sys.executable, "-m", "build", "--wheel", "--outdir", "dist", ROOT)
        (package,) = Path("dist").glob("*.whl")
        assert package.stat().st_size < 10e6 and "plateplot/data/NOTICE.md" in zipfile.ZipFile(package).namelist()
    else:
        package = f"git+{ROOT.as_uri()}"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", "site", package)
    script = "import plateplot; print(plateplot.__file__, plateplot.run('germany', machine='hp7475a').files[0].path)"
    home, written = run(sys.executable, "-c", script, env={"PYTHONPATH": "site"}).split()
    assert Path(home).resolve().is_relative_to(Path("site").resolve()) and Path(written).stat().st_size > 10_000
    shutil.rmtree("site")
