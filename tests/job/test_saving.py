"""What a command may replace, and what it says of the files that it finds."""

import errno
import os
import tempfile
from pathlib import Path

import pytest

import plateplot
from tests.support.plates import profile
from tests.support.reading import write_svg

NET = "net --step 45 --layers graticule,frame --effort quick"
RESUME = "resume job.gcode --from-stroke 2"


def contents():
    return {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.fixture
def workshop(cli):
    """A folder with a job, profiles under several names, and other files that a user would miss."""
    cli(f"{NET} -o job.gcode")
    for name in ("mine.toml", "bare", "base.nc"):
        profile("", name=name)
    profile("", extends="base.nc", name="child.toml")
    write_svg("art.svg", [[0, 9 + 9j]])
    for name in ("notes.txt", "locked.gcode", "locked.png"):
        Path(name).write_text("precious")
    Path("locked.gcode").chmod(0o444)
    Path("locked.png").chmod(0o444)
    Path("notes.gcode").symlink_to("notes.txt")
    Path("job.png").symlink_to("job.gcode")
    for name in ("loop.gcode", "loop.toml", "loop.svg", "loop"):
        Path(name).symlink_to(name)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{RESUME} -m mine.toml -o mine.toml", "no program"),
        (f"{RESUME} -m bare -o bare", "a profile"),
        (f"{RESUME} -o job.gcode", "the job itself"),
        (f"{RESUME} -o notes.txt", "no program"),
        (f"{RESUME} -o notes.gcode", "no program"),
        (f"{RESUME} -o art.svg", "end the output's name in .gcode"),
        (f"{RESUME} -o new.hpgl", "no program"),
        (f"{RESUME} -o locked.gcode", "read-only"),
        (f"{RESUME} -o loop.gcode", "symbolic links"),
        (f"{NET} -m child.toml -o base.nc", "a profile"),
        (f"{NET} -o new.svg -o locked.gcode", "read-only"),
        (f"{NET} -o notes.gcode", "another kind of file"),
        (f"{NET} -o loop.gcode", "symbolic links"),
        (f"{NET} -o loop/a.gcode", "symbolic links"),
        (f"{NET} -m loop.toml -o a.gcode", "symbolic links"),
        ("plot art.svg -o art.svg", "an input"),
        ("plot loop.svg -o a.gcode", "symbolic links"),
        ("check job.gcode -o job.png", "an input"),
        ("check job.gcode -o locked.png", "read-only"),
        ("run loop.toml", "symbolic links"),
    ],
)
def test_a_refused_output_changes_nothing(cli, workshop, line, message):
    before = contents()
    outcome = cli(line)
    assert outcome.status == 2
    assert message in outcome.err
    assert contents() == before


@pytest.mark.parametrize("name", ["rest", "rest.nc", "rest.tap"])
def test_the_rest_of_a_job_replaces_an_earlier_rest_and_keeps_its_mode(cli, workshop, name):
    Path(name).write_text("G0 X1")
    Path(name).chmod(0o640)
    assert cli(f"{RESUME} -o {name}").status == 0
    assert "G21" in Path(name).read_text()
    assert Path(name).stat().st_mode & 0o777 == 0o640


def test_one_job_of_a_batch_does_not_replace_the_input_of_another(cli, workshop):
    Path("a.toml").write_text('format = 1\noutputs = ["art.svg"]\n[plate]\nkind = "net"')
    Path("b.toml").write_text('format = 1\noutputs = ["b.gcode"]\n[plate]\nkind = "plot"\nfile = "art.svg"')
    before = Path("art.svg").read_bytes()
    assert "art.svg is an input of b.toml" in cli("run a.toml b.toml").err
    assert Path("art.svg").read_bytes() == before


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (f"{NET} --tiles --paper a4 --diameter 500", f"{NET} --tiles --paper a4 --diameter 250"),
        (f"{NET} --tiles --paper a4 --diameter 250", NET),
        (f"{NET} -m own.toml --pen frame=3", f"{NET} -m own.toml --pen frame=2"),
        (NET, f"{NET} -m own.toml --pen frame=2"),
        ("astrolabe --layers tropics --latitude 40,50.5", "astrolabe --layers tropics"),
        ("map --layers holes --overlay", "map --layers frame"),
    ],
)
def test_the_files_left_by_an_earlier_job_are_named(cli, first, second):
    profile('tool_change = "files"')
    old = {file["path"] for file in cli(f"{first} -o a.gcode --json").json["files"]}
    report = cli(f"{second} -o a.gcode --json").json
    left = old - {file["path"] for file in report["files"]}
    (warning,) = [warning for warning in report["warnings"] if "older files" in warning]
    assert set(warning.rpartition(": ")[2].split(", ")) == left
    assert all(map(os.path.exists, left))


def test_files_of_the_users_own_naming_are_not_taken_for_leftovers(cli):
    for name in ("a.gcode", "a-final.gcode", "a-A4.gcode", "a-pen2.hpgl", "ab-pen2.gcode"):
        Path(name).touch()
    assert cli(f"{NET} -o a.gcode --json").json["warnings"] == []


@pytest.mark.parametrize("step", ["tempfile.mkdtemp", "pathlib.Path.write_bytes"])
def test_a_full_temporary_folder_is_named_with_its_cure(monkeypatch, tmp_path, step):
    def fail(*_, **__):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    Path("a.geojson").write_text('{"type": "Point", "coordinates": [8, 47]}')
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(step, fail)
    with pytest.raises(plateplot.JobError, match=r"temporary folder.*No space.*TMPDIR"):
        plateplot.make(plateplot.Map(data="a.geojson"), "a.svg")
    assert os.listdir() == ["a.geojson"]
