"""Type A: runs, heights as reached, a pooled s and directions. Expected values are worked out here from the tables."""

import numpy as np
import pandas as pd
import pytest
from jobs import DH350, FAULTS, area, error, lines, part, ppm, unit

import dimarea
from dimarea.dimensional.measured.places import HEIGHTS, places

CASES = FAULTS / "area"


def line(quantity, name):
    return next(each for each in quantity.budget if each.name == name)


def with_bore(table):
    return {"piston": part([0, 40], [17.5, 17.5]), "cylinder": {"diameters": table}, "component": [error("1 nm")]}


def test_runs_count_as_wholes():
    found, tables = (
        area(CASES / "run-drift/job.toml"),
        [pd.read_csv(CASES / f"run-drift/{x}.csv").to_numpy() for x in "pc"],
    )
    z, means = tables[0][:, 0], [table[:, 1:].mean(axis=1) / 2 for table in tables]
    piston = [area(unit(z, run / 2, means[1])).value for run in tables[0][:, 1:].T]
    cylinder = [area(unit(z, means[0], run / 2)).value for run in tables[1][:, 1:].T]
    for name, areas in (("piston", piston), ("cylinder", cylinder)):
        repeatability = line(found, f"{name} repeatability")
        assert repeatability.contribution == pytest.approx(np.std(areas, ddof=1) / 5**0.5, rel=0.01)  # to first order
        assert repeatability.dof == pytest.approx(4)


def test_a_run_column_does_what_numbered_columns_do_and_plain_rows_get_a_warning():
    wide = pd.read_csv(CASES / "run-drift/c.csv")
    long = wide.melt("height (mm)", var_name="run", value_name="diameter (mm)")
    assert lines(area(with_bore(long.sample(frac=1, random_state=1)))) == pytest.approx(lines(area(with_bore(wide))))
    plain = dimarea.effective_area(with_bore(long.drop(columns="run")))
    assert any("Add a column `run`" in warning for warning in plain.warnings)


def test_two_runs_count_as_wholes_only_if_they_drift():
    table = pd.read_csv(CASES / "two-readings/c.csv")
    assert line(area(with_bore(table)), "cylinder repeatability").dof > 3
    table["diameter 2 (mm)"] += 60e-6
    assert line(area(with_bore(table)), "cylinder repeatability").dof == pytest.approx(1)


def test_a_pooled_s_counts_once():
    assert area(CASES / "pooled/job.toml").dof == pytest.approx(2, abs=0.001)  # three readings


def test_directions_are_form_and_not_repeatability():
    result = dimarea.effective_area(CASES / "two-directions/job.toml")
    means = [
        pd.read_csv(CASES / f"two-directions/{x}.csv").groupby("height (mm)")["diameter (mm)"].mean() for x in "pc"
    ]
    assert result.A0.value == pytest.approx(area(unit(means[0].index, means[0] / 2, means[1] / 2)).value, rel=1e-13)
    assert set(lines(result.A0)) == {"scale", "discretisation"} and not result.warnings
    assert "between directions" in " ".join(str(result).split())


def test_a_direction_weighs_the_same_however_often_it_was_measured():
    table = {
        "height (mm)": np.repeat([0, 40], 3),
        "angle (deg)": [0, 180, 90] * 2,
        "diameter (mm)": [35.0011, 35.0011, 35.0009] * 2,
    }
    assert area(with_bore(table)).value == pytest.approx(np.pi * 17.5 * 17.5005, rel=1e-13)  # π r R


def test_heights_as_reached_are_repeats_and_a_taper_is_not_their_scatter():
    z = np.repeat(np.linspace(0, 40, 11), 3) + np.tile([-0.03, 0.0, 0.03], 11)
    result = dimarea.effective_area(with_bore({"height (mm)": z, "diameter (mm)": 35.001 + z * 1e-4}))
    table = result.tables()["cylinder"]
    assert table["height (mm)"].tolist() == pytest.approx(np.linspace(0, 40, 11))
    assert table["repeatability (nm)"].max() < 1e-3  # it would be 0.87 nm


@pytest.mark.parametrize("z", [DH350[0], [0, 0.1, 0.2, 5, 10, 20, 30, 40], np.linspace(0, 40, 10_001)])
def test_heights_that_are_merely_close_stay_apart(z):
    assert len(places(np.array(z) / 1e3, HEIGHTS)[1]) == len(z)


def test_monte_carlo_is_sound_with_two_readings_a_height():
    result = dimarea.effective_area(CASES / "two-readings/job.toml", monte_carlo=100_000, seed=1)
    assert result.A0.expanded(0.95) / result.A0.value == pytest.approx(
        0.27e-6, abs=0.005e-6
    )  # computed; it covers 96 %
    assert result.monte_carlo.failed == 0 and ppm(result.A0) < 0.13
    assert np.ptp(result.monte_carlo.interval) / 2 == pytest.approx(result.A0.expanded(0.95), rel=0.15)


def test_an_engagement_may_end_at_a_height_that_was_only_nearly_reached():
    z = np.repeat(np.linspace(0, 40, 11), 2) + np.tile([-0.004, 0.002], 11)
    job = with_bore({"height (mm)": z, "diameter (mm)": 35.001 + 0 * z}) | {"engagement": ["0 mm", "40 mm"]}
    assert area(job).value == pytest.approx(np.pi * 17.5 * 17.5005, rel=1e-13)
