"""Saved results: correlations survive, and every released format keeps opening."""

import json
import shlex
import shutil

import jsonschema
import numpy as np
import pytest
from jobs import DH350, ROOT, error, lines, refused, unit

import dimarea
from dimarea.io.saved.reader import from_document

FROZEN = ROOT / "tests/frozen"
SCHEMA = json.loads((ROOT / "dimarea/io/saved/result.schema.json").read_text())


@pytest.fixture
def stored(tmp_path):
    def through_a_file(job, name):
        dimarea.effective_area(job | {"name": name}).save(tmp_path / f"{name}.json")
        return dimarea.load_result(tmp_path / f"{name}.json").A0

    return through_a_file


def test_only_a_shared_id_correlates_two_results(stored):
    shared, own = error("30 nm", "piston", name="cmm", id="cmm"), error("40 nm", correlation="random", name="own")
    first, second = (stored(unit(*DH350, shared | {"on": on}, own), on) for on in ("piston", "opposite"))
    # From the computed sums of sensitivities. With `opposite` the piston's sign is reversed.
    expected = 52.10445 * 30e-6 * (58.89856 - 52.10445) * 30e-6
    assert dimarea.covariance(first, second)[0, 1] == pytest.approx(expected, rel=1e-5)


def test_a_result_is_the_same_result_however_it_is_got(stored):
    job = unit(*DH350, error("40 nm", correlation="8 mm", dof=6), discretisation=True)
    fresh, first, second = dimarea.effective_area(job | {"name": "a"}).A0, stored(job, "a"), stored(job, "a")
    assert dimarea.covariance(fresh, first, second) == pytest.approx(np.full((3, 3), fresh.u**2), rel=1e-12)
    assert (lines(first), first.dof) == (lines(fresh), fresh.dof)


@pytest.mark.parametrize("correlation", ["random", "8 mm"])
def test_errors_along_the_height_are_matched_by_height(stored, correlation):
    jobs = [
        unit(*DH350[:, rows], error("40 nm", "cylinder", correlation, id="e")) for rows in (slice(9), slice(3, None))
    ]
    c = [dimarea.effective_area(job).sensitivities().xs(("radius", "cylinder"), level=[0, 1]) for job in jobs]
    apart = np.abs(np.subtract.outer(c[0].index.to_numpy(), c[1].index.to_numpy()))
    expected = c[0].to_numpy() @ (apart == 0 if correlation == "random" else np.exp(-apart / 8)) @ c[1].to_numpy()
    assert dimarea.covariance(*map(stored, jobs, "ab"))[0, 1] == pytest.approx(expected * 40e-6**2, rel=1e-9)


@pytest.mark.parametrize("path", sorted(FROZEN.glob("*/*.json")), ids=lambda path: f"{path.parent.name}/{path.name}")
def test_frozen_results_open_whole(path):
    document, result = json.loads(path.read_text(encoding="utf-8")), dimarea.load_result(path)
    jsonschema.validate(document, SCHEMA)
    assert result.to_dict() == document
    for name, entry in document["quantities"].items():
        assert (result.quantities[name].value, result.quantities[name].u) == pytest.approx((entry["value"], entry["u"]))


def sound_lines(document, name):
    """A budget without the two lines that version 0.1.0 had too small: ovality, and the drift of runs."""
    budget = lines(dimarea.Quantity(*from_document(document, "").quantities[name]))
    return {line: u for line, u in budget.items() if line not in ("piston roundness", "cylinder repeatability")}


@pytest.mark.parametrize("command", ["area", "crossfloat", "pressure", "adjust"])
def test_frozen_jobs_give_their_frozen_results(run, tmp_path, command):
    shutil.copytree(FROZEN / "version-1", tmp_path, dirs_exist_ok=True)
    old = json.loads((tmp_path / f"{command}.json").read_text(encoding="utf-8"))
    new = run(command, f"{command}.toml", "--json").json()
    assert set(old) <= set(new)
    # The same job must keep the same ids, or its new results would lose their correlation with its old ones.
    kept = [each["id"] for each in new["errors"] if "/mass/" not in each["id"] and "floor of" not in each["id"]]
    assert kept == [each["id"] for each in old["errors"]]
    if command == "crossfloat":  # its weights leant on the mass sets' errors, so it moves within its u
        for name, entry in old["quantities"].items():
            assert new["quantities"][name]["value"] == pytest.approx(entry["value"], abs=0.3 * entry["u"])
            assert new["quantities"][name]["u"] >= entry["u"] * (1 - 1e-9)
        return
    for name, entry in old["quantities"].items():
        assert new["quantities"][name]["value"] == pytest.approx(entry["value"], rel=1e-9)
        if command == "area":
            assert sound_lines(new, name) == pytest.approx(sound_lines(old, name), rel=1e-5, abs=1e-9 * entry["u"])
        else:
            assert new["quantities"][name]["u"] == pytest.approx(entry["u"], rel=1e-5)


SECOND_RELEASE = FROZEN / "version-1-release-0.2.0"


@pytest.mark.parametrize("line", (SECOND_RELEASE / "commands.txt").read_text().splitlines())
def test_frozen_jobs_with_the_keys_of_the_second_release(run, tmp_path, line):
    shutil.copytree(SECOND_RELEASE, tmp_path, dirs_exist_ok=True)
    *command, _, saved = shlex.split(line)
    old, new = json.loads((tmp_path / saved).read_text(encoding="utf-8")), run(*command, "--json").json()
    assert set(old) <= set(new) and new.get("certificate") == old.get("certificate")
    assert [each["id"] for each in new["errors"]] == [each["id"] for each in old["errors"]]
    for name, entry in old["quantities"].items():
        assert new["quantities"][name]["value"] == pytest.approx(entry["value"], rel=1e-10, abs=1e-4 * entry["u"])
        assert new["quantities"][name]["u"] == pytest.approx(entry["u"], rel=1e-4)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda d: d.update(schema="dimarea/area/2"), "newer dimarea"),
        (lambda d: d.update(schema="other"), "not a saved result"),
        (lambda d: d["A0"].update(value=980.0), "edited"),
        (lambda d: d.pop("errors"), "damaged"),
        (lambda d: d["errors"][0].update(dof=-1), "damaged"),
        (lambda d: d["quantities"]["A0"]["contributions"][0].update(signed="x"), "damaged"),
    ],
)
def test_damaged_results_are_refused(tmp_path, change, words):
    document = dimarea.effective_area(unit(*DH350, error("30 nm"))).to_dict()
    change(document)
    (tmp_path / "result.json").write_text(json.dumps(document))
    assert words in refused(dimarea.load_result, tmp_path / "result.json")


def test_an_older_version_passes_through_each_migration(monkeypatch):
    steps = [lambda document, step=step: document | {"name": document["name"] + step} for step in (" 2", " 3")]
    monkeypatch.setattr("dimarea.io.saved.versions.MIGRATIONS", steps)
    result = dimarea.load_result(FROZEN / "version-1/area.json")
    assert (result.name, result.to_dict()["schema"]) == ("Frozen area 2 3", "dimarea/area/3")
