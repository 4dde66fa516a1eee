"""The same measurements have the same errors, and other measurements never have."""

import shutil

import numpy as np
import pandas as pd
import pytest
from jobs import DATA, DH350, FAULTS, ROOT, area, error, example, lines, unit

import dimarea

FROZEN = ROOT / "tests/frozen"


def apart(first, second):
    """u of the difference."""
    return np.sqrt(max(np.array([1, -1]) @ dimarea.covariance(first, second) @ [1, -1], 0))


def without(quantity, name):
    return np.linalg.norm([u for line, u in lines(quantity).items() if line != name])


def test_one_part_id_does_not_join_other_measurements():
    results = [dimarea.effective_area(FAULTS / f"area/identity/{year}.toml") for year in ("y2021", "y2026")]
    assert apart(*(r.A0 for r in results)) == pytest.approx(
        np.hypot(*(without(r.A0, "scale") for r in results)), rel=1e-6
    )
    assert not dimarea.compare(results).warnings


def test_comments_and_line_ends_change_no_error(tmp_path):
    shutil.copytree(DATA / "traces", tmp_path, dirs_exist_ok=True)
    job = tmp_path / "job.toml"
    before = area(job)
    job.write_bytes(b"# checked\r\n" + job.read_bytes().replace(b"\n", b"\r\n"))
    assert apart(before, area(job)) < 1e-6 * before.u


@pytest.mark.parametrize("name", ["traces", "dh350", "diameter-model"])
def test_nor_do_the_name_the_units_or_the_order_of_rows(name):
    job = example(f"{name}/job.toml")
    job["component"] = [each | {"id": each["name"]} for each in job["component"]]
    other = job | {"name": "renamed"}
    for side in ("piston", "cylinder"):
        other[side] = dict(job[side])
        for key in {"radii", "diameters", "roundness", "straightness"} & set(job[side]):
            table = pd.read_csv(job[side][key], comment="#", na_values=["-", "no data"]).sample(frac=1, random_state=1)
            lengths = [column for column in table if "(mm)" in column]
            table[lengths] *= 1e3
            other[side][key] = table.rename(columns=lambda column: column.replace("(mm)", "(um)"))
    assert apart(area(job), area(other)) < 1e-5 * area(job).u


def test_results_that_meet_are_warned_of_doubtful_ids():
    def compared(first, second, **keys):
        jobs = [
            unit(DH350[0], DH350[1] + shift, DH350[2] + shift, error("20 nm", **keys), name=name)
            for name, shift in (("a", first), ("b", second))
        ]
        return " ".join(dimarea.compare([dimarea.effective_area(job) for job in jobs]).warnings)

    assert "same measurements" in compared(0, 0)
    assert "random component" in compared(0, 1e-6, correlation="random", id="probing")
    assert compared(0, 1e-6) == compared(0, 1e-6, correlation="random") == ""


def test_a_rerun_shares_its_errors_with_the_result_of_the_last_release():
    old, new = dimarea.load_result(FROZEN / "version-1/area.json").A0, area(FROZEN / "version-1/area.toml")
    # Only the two lines that are now evaluated otherwise can differ.
    changed = [lines(each)[name] for each in (old, new) for name in ("piston roundness", "cylinder repeatability")]
    assert apart(old, new) < np.linalg.norm(changed)
    assert dimarea.covariance(old, new)[0, 1] > without(old, "piston roundness") ** 2 - changed[1] ** 2


def test_so_does_one_whose_parts_have_an_id():
    folder = FROZEN / "version-1-part-id"
    first, second = (dimarea.load_result(folder / f"{year}.json") for year in ("y2021", "y2026"))
    rerun, scale = area(folder / "y2021.toml"), lines(first.A0)["scale"] ** 2
    assert dimarea.covariance(first.A0, rerun)[0, 1] - scale > 0.4 * without(first.A0, "scale") * without(
        rerun, "scale"
    )
    assert dimarea.covariance(second.A0, rerun)[0, 1] == pytest.approx(scale, rel=1e-6)
    assert any("though their tables differ" in warning for warning in dimarea.compare([first, second]).warnings)
