"""Disks and streams that fail, and arguments on Windows."""

import errno
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

import dimarea
from dimarea.cli import program
from dimarea.cli.wildcards import expanded

ROOT = Path(__file__).parents[2]
TABLE = ROOT / "tests/frozen/version-1/areas.csv"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


def failing(number):
    def fail(*arguments, **keywords):
        raise OSError(number, os.strerror(number))

    return fail


def one_message(done, *words):
    return done.status == 2 and done.err.count("\n") == 1 and all(word in done.err for word in words)


def test_a_full_disk_leaves_the_old_file(run, monkeypatch, tmp_path):
    Path("a.json").write_text("old")
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    assert one_message(run("compare", TABLE, "--save", "a.json"), "a.json", "Free some space")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_read_only_disk(run, monkeypatch):
    opened, refuse = Path.open, failing(errno.EROFS)
    monkeypatch.setattr(Path, "open", lambda path, mode="r", **k: refuse() if "x" in mode else opened(path, mode, **k))
    monkeypatch.setattr(Path, "unlink", refuse)
    assert one_message(run("compare", TABLE, "--save", "a.json"), "a.json", "a disk that can be written to")


def test_a_full_temporary_folder(run, monkeypatch, tmp_path):
    monkeypatch.setattr("openpyxl.worksheet._writer.create_temporary_file", failing(errno.ENOSPC))
    assert one_message(run("compare", TABLE, "--save", "a.json", "--xlsx", "a.xlsx"), "a.xlsx", "temporary folder")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("fault", "status"), [(KeyboardInterrupt(), 130), (OSError(errno.EIO, "I/O error"), 2)])
def test_a_run_that_is_cut_short_says_what_it_wrote(run, monkeypatch, tmp_path, fault, status):
    replace = Path.replace

    def only_the_first(draft, target):
        if target.suffix == ".xlsx":
            raise fault
        replace(draft, target)

    monkeypatch.setattr(Path, "replace", only_the_first)
    done = run("compare", TABLE, "--save", "a.json", "--xlsx", "a.xlsx")
    assert (done.status, [path.name for path in tmp_path.iterdir()]) == (status, ["a.json"])
    assert done.err.endswith("Already written: a.json.\n") and "Nothing" not in done.err
    assert "Already" not in run("compare", TABLE, "--xlsx", "a.xlsx").err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("closed_pipe", [False, True])
def test_standard_output_that_takes_nothing(closed_pipe):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe, Path("/dev/full").open("wb") as full:
        command = [sys.executable, "-m", "dimarea", "example" if closed_pipe else "--help"]
        done = subprocess.run(command, stdout=pipe if closed_pipe else full, stderr=subprocess.PIPE, cwd=ROOT)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"standard output cannot be written" in done.stderr


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_replaced_file_keeps_its_permissions(run, mode):
    saved = Path("a.json")
    saved.touch()
    saved.chmod(mode)
    run("compare", TABLE, "--save", saved)
    assert saved.stat().st_size and stat.S_IMODE(saved.stat().st_mode) == mode


def test_a_result_too_large_to_read_back_is_saved_with_a_warning(run, monkeypatch):
    assert "read it back" not in run("compare", TABLE, "--save", "a.json").err
    monkeypatch.setattr("dimarea.io.text.files.MOST_BYTES", 100)
    for flags in (["--save", "a.json"], ["--json"]):
        done = run("compare", TABLE, *flags)
        assert done.status == 0 and "cannot read it back" in done.err
    with pytest.warns(UserWarning, match="cannot read it back"):
        dimarea.compare(TABLE).save("b.json")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("inspect --select Piston* Piston1* --axis Z", "inspect --select Piston* Piston1.csv --axis Z"),
        ("inspect --select=Piston* a --sheet *", None),
        ("compare --json Piston* --save Piston*", "compare --json Piston1.csv Piston2.csv --save Piston*"),
        ("compare a --correlation *2.csv --reference P*", "compare a --correlation Piston2.csv --reference P*"),
        ("area *1.csv --export-radii $PLACE/a", "area Piston1.csv --export-radii there/a"),
        ("crossfloat *2.csv", "crossfloat Piston2.csv"),
        ("init -o P* none*", None),
        ("example P* P*", None),
        ("--help", None),
    ],
)
def test_only_file_arguments_are_expanded_on_windows(tmp_path, monkeypatch, typed, meant):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PLACE", "there")
    for name in ("Piston1.csv", "Piston2.csv"):
        Path(name).touch()
    assert expanded(program, typed.split()) == (meant or typed).split()
