import os
import subprocess
import sys
from pathlib import Path

import pytest

import plateplot
from tests.support.plates import profile


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("net --center 95,0", "beyond the pole"),
        ("net --center nan,0", "not an angle"),
        ("net --step 0", "out of range"),
        ("net --step 1e-7", "out of range"),
        ("net --step 0.01", "limit is 3,000"),
        ("net --projection gnomonic --extent 90", "cannot show"),
        ("net --projection orthographic --extent 91", "cannot show"),
        ("net --extent 180", "cannot show"),
        ("net --projection perspective", "--eye"),
        ("net --diameter 1m", "420 x 297 mm"),
        ("net --diameter 100 --at 20,20", "--at"),
        ("net --diameter 100 --scale 1:5000000", "only one"),
        ("net --layers gratcule", "did you mean 'graticule'"),
        ("net --diamter 9", "--diameter"),
        ("net -m grbl-pne", "did you mean 'grbl-pen'"),
        ("net -m hp7475a", "cannot read"),
        ("net -o b.hpgl --tolerance 0.01", "cannot hold"),
        ("net -o b.hpgl --pen frame=7", "6 pens"),
        ("net -o b.bmp", "names no format"),
        ("net -o a.gcode/b.svg", "cannot write"),
        ("planisphere --part overlay", "unknown part"),
        ("planisphere --part horizon --pen outlne=2", "did you mean 'outline'"),
        ("planisphere --timezone Europe/Berln", "Europe/Berlin"),
        ("sky --latitude 50", "--date"),
        ("map --data absent.geojson", "no file"),
        ("plot absent.svg", "no file"),
    ],
)
def test_bad_input_gets_one_line_and_leaves_files_alone(cli, line, message):
    Path("a.gcode").write_text("precious")
    outcome = cli(f"{line} -o a.gcode")
    assert outcome.status == 2
    assert message in outcome.err
    assert outcome.err.count("\n") == 1
    assert not outcome.out
    assert [path.read_text() for path in Path().iterdir()] == ["precious"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[motion]\nfeeed = 3", "did you mean 'feed'"),
        ("[motion]\nfeed = -3", "out of range"),
        ("bed = [", "not valid TOML"),
        ('[gcode]\ndown = ["G0 Z2"]', "never lift"),
        ('[gcode]\nstart = ["G64 P1"]', "G64"),
        ('tool = "laser"', "power"),
    ],
)
def test_a_broken_profile_is_refused(cli, text, message):
    outcome = cli(f"net -m {profile(text)} -o a.gcode")
    assert outcome.status == 2
    assert message in outcome.err
    assert "own.toml" in outcome.err or "own:" in outcome.err


def test_help_and_import_load_nothing_heavy():
    script = "import sys, plateplot.cli.main, plateplot; plateplot.Net(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "shapely", "vpype", "ephem"} & set(loaded)


def test_the_public_names_exist():
    assert [name for name in plateplot.__all__ if not hasattr(plateplot, name)] == []


def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    return os.fdopen(writing, "w")


def full_disk():
    if not Path("/dev/full").exists():
        pytest.skip("this system has no device that is always full")
    return Path("/dev/full").open("w")


@pytest.mark.parametrize(
    ("word", "stream", "cause"),
    [("machines", closed_pipe, "Broken pipe"), ("machines", full_disk, "No space"), ("--help", full_disk, "No space")],
)
def test_a_result_that_cannot_be_printed_gets_one_line(word, stream, cause):
    with stream() as stdout:
        ended = subprocess.run([sys.executable, "-m", "plateplot", word], stdout=stdout, stderr=subprocess.PIPE)
    assert ended.returncode == 1
    (line,) = ended.stderr.decode().splitlines()
    assert cause in line
