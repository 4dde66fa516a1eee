"""Each kind of fault in a cross-float, against the truth that its synthetic tables were made from."""

import json
import shutil
import sys

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given, settings
from hypothesis import strategies as st
from jobs import DH350, FAULTS, error, example, lines, ppm, refused, unit
from laboratory import crossfloats

import dimarea
from dimarea.crossfloat.real_gas import most_deviation

CASES = FAULTS / "crossfloat"


def case(name):
    return example(CASES / name)


def use(name, calibration, **keys):
    job = case(f"{name}/use.toml")
    job["balance"] |= {"area": calibration, **keys.pop("balance", {})}
    return dimarea.generated_pressure(job | keys)


def least(result):
    return min(each["u_A0"] / each["A0"] for each in result.to_dict()["estimators"].values())


@pytest.mark.parametrize(("name", "floor"), [("u-column", 8.0), ("mass-set", np.sqrt(2**2 + 2 * 2.5**2))])
def test_a_calibration_is_no_better_than_its_reference(name, floor):
    result = dimarea.cross_float(CASES / name / "job.toml")
    assert least(result) * 1e6 >= floor and ppm(result.A0) < 1.5 * floor and not result.warnings


def test_an_assumed_error_does_not_move_the_area():
    job = case("u-column/job.toml")
    table = pd.read_csv(job["observations"])
    areas = [dimarea.cross_float(job | {"observations": table * [1, 1, factor]}).A0.value for factor in (0.01, 1, 100)]
    assert np.ptp(areas) < 1e-12


@settings(max_examples=20)
@given(st.integers(0, 2**32), st.floats(-2, 2), st.integers(1, 3), st.sampled_from(["constant", "linear", "quadratic"]))
def test_for_columns_of_any_shape_or_rounding(seed, power, digits, model):
    rng = np.random.default_rng(seed)
    offset, wiggle = rng.uniform(0, 5), rng.choice([0, 0.3]) * rng.uniform(size=20)
    job = crossfloats.against_pressures(
        rng, lambda p: 0 * p, lambda p: offset + 8 * p * (p**power + wiggle), stated=seed % 2
    )
    table = job["observations"]
    table["u reference pressure (Pa)"] = u = np.array(
        [float(f"{x:.{digits}g}") for x in table["u reference pressure (Pa)"]]
    )
    assert least(dimarea.cross_float(job, model=model)) >= np.min(u / table["reference pressure (Pa)"]) * (1 - 1e-4)


@settings(max_examples=8)
@given(st.integers(0, 2**32), st.floats(0.3, 5))
def test_and_for_mass_sets_with_floors(seed, floor):
    job = crossfloats.correlated_masses(np.random.default_rng(seed))
    job["reference"]["masses"]["u mass (kg)"] = np.maximum(crossfloats.PIECES, floor) * 2.5e-6
    assert least(dimarea.cross_float(job)) >= np.sqrt(1 + 2 * 2.5**2) * 1e-6


def test_a_prior_distortion_does_not_measure_the_references_error():
    job = case("u-column/job.toml")
    earlier = crossfloats.job(
        {"pressure (MPa)": [0.1, 0.2, 0.3], "area (mm^2)": [335.6] * 3},
        {"name": "a", "of": "area", "u": "1000 ppm", "correlation": "systematic"},
    )
    earlier = {key: earlier[key] for key in ("observations", "component")} | {
        "test": {"lambda": {"value": "0 /MPa", "u": "1e-9 /MPa"}}
    }
    job["test"]["prior"] = dimarea.cross_float(earlier)
    assert ppm(dimarea.cross_float(job).quantities["posterior A0"]) > 8


def test_nor_does_a_ratio_measure_the_error_that_two_areas_share():
    cmm = error("60 nm", of="diameter", name="cmm", id="cmm")
    large, small = (dimarea.effective_area(unit(DH350[0], *(DH350[1:] - less), cmm, error("2 nm"))) for less in (0, 12))
    ratio = {"test": "b", "reference": "a", "value": small.A0.value / large.A0.value, "u": "0.1 ppm"}
    adjusted = dimarea.adjust_areas(
        {"unit": [{"name": "a", "area": large}, {"name": "b", "area": small}], "ratio": [ratio]}
    )
    assert ppm(adjusted.quantities["A0 a"]) == pytest.approx(
        ppm(large.A0), rel=0.02
    )  # least squares would give 0.4 ppm


def test_the_tare_of_the_delta_p_method_travels():
    calibrated = dimarea.cross_float(CASES / "delta-p-tare/job.toml", estimator="delta-p")
    assert use("delta-p-tare", calibrated).quantities["pressure 1"].value == pytest.approx(5000e3, abs=5)
    assert any("tare of" in each for each in use("delta-p-tare", calibrated, balance={"tare": "0 g"}).warnings)


def test_so_do_surface_tension_and_the_fluid(tmp_path):
    dimarea.cross_float(CASES / "tension/job.toml").save(saved := tmp_path / "cf.json")
    for fluid in ({"name": "sebacate"}, {}):
        result = use("tension", saved, fluid=fluid, height_difference="0 mm")
        assert result.quantities["pressure 1"].value == pytest.approx(100e3, abs=0.05) and not result.warnings
    assert "31 mN/m, but this job states 20" in use("tension", saved, fluid={"surface_tension": "20 mN/m"}).warnings[0]
    assert "calibrated in sebacate" in use("tension", saved, fluid={"name": "nitrogen"}).warnings[0]
    assert json.loads(saved.read_text())["calibration"]["fluid"] == "sebacate"


def test_and_the_circumference_and_submerged_volume():
    job = case("tension/job.toml")
    job["fluid"] = {"density": "915 kg/m^3", "surface_tension": {"value": "31 mN/m", "u": "10 %"}}
    job["test"] |= {"circumference": "20 mm", "submerged_volume": "39.9 mm^3"}
    stated = {key: job["test"][key] for key in ("circumference", "submerged_volume")}
    calibrated = dimarea.cross_float(job)
    taken, repeated = (
        use("tension", calibrated, **keys) for keys in ({"fluid": {}}, {"fluid": job["fluid"], "balance": stated})
    )
    assert taken.quantities["pressure 1"].value == pytest.approx(repeated.quantities["pressure 1"].value, rel=1e-13)
    assert not taken.warnings and not repeated.warnings


def test_method_a_with_a_trim_on_the_test_unit():
    job = case("method-a-trim/job.toml")
    found = dimarea.cross_float(job).to_dict()["method_a"]
    assert np.array(found["indicated_Pa"]) - found["reference_Pa"] == pytest.approx(0, abs=1.5)
    without = pd.read_csv(job["observations"]).drop(columns="test load (kg)")
    assert "whole load" in refused(dimarea.cross_float, job | {"observations": without, "component": [], "test": {}})


@pytest.mark.parametrize(
    ("name", "load", "pressure", "within"),
    [
        ("named-and-density", 34.9815669, 7_000_238, 1.5),
        ("altitude", 1.0015113, 9_999.675, 0.002),
        ("n2", 99.9417004, 99_997_197, 2),
    ],
)
def test_gas_heads(name, load, pressure, within):
    """The loads are those that version 0.1.0 gave. The first is left ideal, which is within a tenth of its u."""
    job = case(f"gas-head/{name}.toml") | {"pressures": None, "observations": {"load (kg)": [load]}}
    result = dimarea.generated_pressure(job)
    assert result.quantities["pressure 1"].value == pytest.approx(pressure, abs=within) and not result.warnings


def test_without_coolprop_a_dense_gas_gets_a_warning_and_a_thin_one_none(monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp.CoolProp", None)
    assert "pip install CoolProp" in dimarea.generated_pressure(CASES / "gas-head/n2.toml").warnings[0]
    assert not dimarea.generated_pressure(CASES / "gas-head/named-and-density.toml").warnings


@pytest.mark.parametrize("gas", ["nitrogen", "air", "helium", "argon"])
def test_the_bound_on_a_real_gas_holds(gas):
    pressure = np.geomspace(1e5, 3e8, 60)
    for kelvin in (283.15, 308.15):
        assert np.all(
            np.abs(1 / PropsSI("Z", "P", pressure, "T", kelvin, gas.capitalize()) - 1) <= most_deviation(gas, pressure)
        )


def test_an_adjustment_takes_the_kind_of_area_that_its_ratios_have(run, tmp_path):
    shutil.copytree(CASES / "adjust-operating", tmp_path, dirs_exist_ok=True)
    run("area", "ref.toml", "--save", "ref.json"), run("crossfloat", "cf.toml", "--save", "cf.json")
    job = example(tmp_path / "adjust.toml")
    assert dimarea.adjust_areas(job).quantities["A0 T"].value == pytest.approx(490, abs=5e-5)
    swapped = job | {"ratio": [{"test": "R", "reference": "T", "result": "cf.json"}]}
    assert "swapped" in refused(dimarea.adjust_areas, swapped)
    job["unit"][0]["use"] = "A0"
    assert "kinds of area are mixed" in dimarea.adjust_areas(job).warnings[0]


def test_lames_distortion_is_not_silently_exact():
    job = case("exact-lame/area.toml")
    assert "Lamé's estimate" in use("exact-lame", dimarea.effective_area(job)).warnings[0]
    job["elastic"]["factor"] = {"value": 1, "u": 0.1}
    result = use("exact-lame", dimarea.effective_area(job))
    assert 2 * ppm(result.quantities["pressure 1"]) == pytest.approx(38, abs=0.5) and not result.warnings
    assert "area: Lamé's assumptions" in lines(result.quantities["pressure 1"])


def test_scatter_in_load_is_no_slip_at_the_lowest_pressure():
    """Loads that are 30 mg off by turns give the lowest of these pressures 25 times the next one's residual."""
    p = np.array([0.04, 1, 2, 3, 4, 5, 6, 7, 8, 9])
    load = crossfloats.floating(p) + 30e-6 * (-1.0) ** np.arange(10)
    reference = {"name": "reference", "of": "reference pressure", "u": "5 ppm", "correlation": "systematic"}

    def warnings(slip):
        table = {"reference pressure (MPa)": p, "test load (kg)": load + slip * (p == 0.04)}
        return " ".join(dimarea.cross_float(crossfloats.job(table, reference)).warnings)

    assert not warnings(0) and "row 1: this point" in warnings(1e-3)


def test_an_uncertainty_of_the_marked_pressures_is_named():
    pressure = np.array([1.0, 2, 3, 4] * 2)
    table = {"reference pressure (MPa)": pressure * (1 + 1e-5), "indicated pressure (MPa)": pressure}
    job = {"gravity": "9.81 m/s^2", "test": {"temperature": "20 degC"}}
    plain, stated = (
        dimarea.cross_float(job | {"observations": table | more})
        for more in ({}, {"u indicated pressure (kPa)": [5] * 8})
    )
    assert not plain.warnings
    assert "uncertainty of the indicated pressure is not in U" in " ".join(stated.warnings)
    assert stated.to_dict()["method_a"] == plain.to_dict()["method_a"]
