"""The command, as users meet it."""

import hashlib
import os
import subprocess
import sys

import pytest
from jobs import DATA, printed

import dimarea

JOB = (DATA / "dh350/job.toml").read_text()
RADII = (DATA / "dh350/radii.csv").read_text()


def fresh(*arguments, **environment):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, env=os.environ | environment)


def test_the_fixed_json_keys(run):
    result = run(
        "area", DATA / "dh350/job.toml", "--json", "--monte-carlo", "1e4", "--seed", 1, "--quadrature", "pchip"
    ).json()
    assert result["schema"] == "dimarea/area/1" and result["version"] == dimarea.__version__
    assert result["A0"] == {"value": printed("980.5271587"), "u": result["A0"]["u"], "unit": "mm^2"}
    assert sum(line["contribution"] ** 2 for line in result["budget"]) == pytest.approx(
        result["A0"]["u"] ** 2, rel=1e-12
    )
    assert result["monte_carlo"]["trials"] == 10_000 and len(result["monte_carlo"]["interval"]) == 2
    assert {"name": "radii.csv", "sha256": hashlib.sha256(RADII.encode()).hexdigest()} in result["inputs"]


def test_a_bare_table_states_no_uncertainty(run):
    done = run("area", DATA / "dh350/radii.csv")
    assert "No measurement uncertainty was stated" in done.out and "±" not in done.out
    assert done.err.startswith("Warning:")


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("radii.csv", RADII.replace("17.66694", "17.66630"), "row 8 (height 20.5 mm): the gap is closed"),
        (
            "radii.csv",
            RADII.replace("piston", "x").replace("cylinder", "piston").replace(",x ", ",cylinder "),
            "swapped",
        ),
        ("job.toml", JOB.replace('"50 nm"', '"50"'), "unit is missing"),
        ("job.toml", JOB.replace('"50 nm"', '"-50 nm"'), "negative"),
        (
            "job.toml",
            JOB.replace('correlation = "systematic"', 'correlation_matrix = "m.csv"', 1),
            "impossible correlation",
        ),
        ("job.toml", JOB.replace("roundness =", "roundnes =", 1), "Did you mean 'roundness'"),
        ("job.toml", JOB.replace("radii.csv", "radi.csv"), "file not found. Did you mean 'radii.csv'"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_input_ends_with_status_2_and_damages_nothing(run, tmp_path, name, content, words):
    run("example", "dh350", ".")
    (tmp_path / name).write_text(content)
    (tmp_path / "m.csv").write_text(
        "\n".join(",".join("1" if i == j else "-0.5" for j in range(13)) for i in range(13))
    )
    (tmp_path / "old.json").write_text("precious")
    before = set(tmp_path.iterdir())
    done = run("area", "job.toml", "--json", "--save", "old.json", "--report", "new.html")
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert name in done.err or "m.csv" in done.err
    assert words in done.err
    assert set(tmp_path.iterdir()) == before and (tmp_path / "old.json").read_text() == "precious"


def test_inputs_are_never_overwritten_and_outputs_come_all_or_none(run, tmp_path):
    run("example", "dh350", ".")
    for flags in (
        ("--export-radii", "radii.csv"),
        ("--report", "job.toml"),
        ("--xlsx", "none/a.xlsx"),
        ("--report", "a.json"),
    ):
        assert run("area", "job.toml", "--save", "a.json", *flags).status == 2
    assert (tmp_path / "radii.csv").read_text() == RADII and not (tmp_path / "a.json").exists()
    (tmp_path / "job.toml").write_text("# my own work")
    assert "will not be overwritten" in run("example", "dh350", ".").err


def test_inspect(run):
    out = " ".join(run("inspect", DATA.parent / "tests/published/radii-as-printed.txt").out.split())
    assert "tabs, decimal comma" in out and "Cylinder (R) mm cylinder radius mm" in out and "r-R mm left out" in out


@pytest.mark.parametrize("path", sorted(DATA.glob("*/*.csv")), ids=lambda path: f"{path.parent.name}/{path.name}")
def test_inspect_takes_every_kind_of_table(run, path):
    done = run("inspect", path)
    assert (done.status, done.err) == (0, "") and "Rows used" in done.out


@pytest.mark.parametrize("example", ["dh350", "traces", "diameter-model"])
def test_a_starter_job_runs_and_so_do_its_commented_keys(run, tmp_path, example):
    run("example", example, "my data")
    assert run("init", *sorted(tmp_path.glob("my data/*.csv"))).status == 0
    expected = run("area", "my data/job.toml", "--json").json()["A0"]["value"]
    assert run("area", "job.toml", "--json").json()["A0"]["value"] == pytest.approx(expected, rel=1e-6)
    text = (tmp_path / "job.toml").read_text().splitlines()
    (tmp_path / "job.toml").write_text(
        "\n".join(line[2:] if (" = " in line and line[0] == "#") or line[2:4] == "[[" else line for line in text)
    )
    assert run("area", "job.toml", "--json").json()["complete"]


def test_simulate(run):
    run("simulate", "null-space", "data", "--seed", 5)
    assert run("crossfloat", "data/job.toml", "--estimator", "load", "--json").json()["A0"]["value"] == pytest.approx(
        30.6, rel=1e-11
    )


@pytest.mark.parametrize("encoding", ["ascii", "cp437"])
def test_a_console_that_lacks_our_characters(encoding):
    done = fresh("-m", "dimarea", "area", DATA / "gas/job.toml", PYTHONIOENCODING=encoding)
    assert done.returncode == 0 and b"lambda = " in done.stdout and b"?" not in done.stdout


def test_help_imports_nothing_slow():
    imported = fresh("-X", "importtime", "-m", "dimarea", "--help").stderr.decode()
    assert "click" in imported
    assert not any(name in imported for name in ("numpy", "pandas", "scipy", "pint", "matplotlib"))


def test_ctrl_c_ends_cleanly(run, monkeypatch, tmp_path):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("dimarea.dimensional.area.simulate", interrupt)
    done = run("area", DATA / "dh350/job.toml", "--monte-carlo", "auto", "--save", "a.json")
    assert (done.status, done.out, list(tmp_path.iterdir())) == (130, "", [])


def test_the_main_job_needs_neither_scipy_nor_all_of_pint():
    script = "import sys, dimarea; from dimarea.io.text import units; str(dimarea.effective_area(sys.argv[1]));"
    script += (
        "print('scipy.linalg' in sys.modules, 'scipy.special' in sys.modules, units._registry.cache_info().currsize)"
    )
    assert fresh("-c", script, DATA / "dh350/job.toml").stdout.split() == [b"False", b"False", b"1"]
