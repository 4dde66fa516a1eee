"""What a pressure laboratory needs in an ordinary week, on exact data with closed-form results."""

import numpy as np
import pandas as pd
import pytest
from jobs import FAULTS, example, lines, refused
from laboratory.crossfloats import AREA, DISTORTION, GRAVITY, floating, job, sensitivity
from scipy import stats

import dimarea

P = np.tile(np.arange(1.0, 6), 4)
REFERENCE = {"name": "reference", "of": "reference pressure", "u": "5 ppm", "correlation": "systematic"}


def crossfloat(load, **columns):
    table = {"reference pressure (bar)": P * 10, "test load (kg)": load}
    return job(
        table | {name.replace("_", " "): each for name, each in columns.items()}, REFERENCE, sensitivity("test load", 1)
    )


def balance(observations, /, **keys):
    stated = {"A0": {"value": f"{GRAVITY} mm^2", "u": "10 ppm"}, "lambda": "0 /MPa", "temperature": "20 degC"}
    common = {"gravity": f"{GRAVITY} m/s^2", "air_density": "0 kg/m^3", "observations": observations}
    return common | {"balance": stated | keys.pop("balance", {})} | keys  # 1 kg gives 1 MPa


@pytest.mark.parametrize("how", ["column", "series"])
def test_a_point_that_is_left_out_is_still_shown(how):
    bad = np.arange(20) == 7
    made = crossfloat(floating(P) * np.where(bad, 1.2, 1), include=np.where(bad, "no", "yes"))
    if how == "series":
        made = crossfloat(floating(P) * np.where(bad, 1.2, 1), series=np.where(bad, "B", "A")) | {
            "leave_out_series": "b"
        }
    result = dimarea.cross_float(made, monte_carlo=2000, seed=1)
    points = result.to_dict()["points"]
    assert result.A0.value == pytest.approx(AREA, rel=1e-12) and not result.warnings
    assert points["included"] == list(~bad) and points["residual"][7] == pytest.approx(0.2 * AREA, rel=1e-4)
    assert "row(s) 8" in str(result) and len(result.tables()["points"]) == 20 and result.figures()


def test_hysteresis_and_the_scatter_between_series():
    down, offsets = np.repeat([False, True] * 2, 5), np.repeat([-2e-6, 2e-6], 10)
    load = floating(P) * (1 + offsets + np.where(down, 3e-6, -3e-6))
    result = dimarea.cross_float(crossfloat(load, series=np.repeat([1, 2], 10), direction=np.where(down, "Down", "up")))
    found, budget = result.to_dict(), lines(result.A0)
    assert found["hysteresis_ppm"] == pytest.approx(6, rel=1e-3) and not result.warnings
    assert found["series"]["mean_residual_ppm"] == pytest.approx([-2, 2], rel=1e-3)
    assert found["method_b"]["hysteresis_Pa"] == pytest.approx(6 * P[:5], rel=1e-3)
    assert budget["hysteresis"] / AREA == pytest.approx(6e-6 / 12**0.5, rel=1e-3)
    # s/√2 of ±2 ppm, over the median of s/σ for one degree of freedom
    assert budget["between series (type A)"] / AREA == pytest.approx(2e-6 / stats.chi(1).median(), rel=1e-3)
    assert "Hysteresis" in str(result) and result.figures()


def test_a_differential_pressure():
    difference = np.random.default_rng(1).uniform(-200, 200, 20)
    made = crossfloat(floating(P + difference / 1e6), **{"differential pressure (Pa)": difference})
    assert dimarea.cross_float(made).A0.value == pytest.approx(AREA, rel=1e-12)


def test_a_gauge():
    load, down = np.tile([1.0, 2.0], 4), np.repeat([False, True] * 2, 2)
    error = 0.5 * load + np.where(down, 0.1, -0.1) + np.repeat([-0.03, 0.03], 4)
    table = {
        "load (kg)": load,
        "indicated pressure (kPa)": load * 1e3 + error,
        "direction": np.where(down, "down", "up"),
    }
    result = dimarea.generated_pressure(balance(table, gauge={"resolution": "0.01 kPa"}))
    found, s = result.to_dict()["gauge"], 30 * 2**0.5
    assert found["error_Pa"] == pytest.approx([500, 1000]) and found["hysteresis_Pa"] == pytest.approx([200, 200])
    assert found["U_Pa"] == pytest.approx(
        2 * np.sqrt(np.array([10, 20]) ** 2 + 10**2 / 12 + s**2 + 200**2 / 12), rel=1e-6
    )
    first = result.quantities["error 1"]
    assert (first.value, first.u) == pytest.approx((370, np.sqrt(10**2 + 10**2 / 12 + s**2)), rel=1e-6)
    assert "error (kPa)" in result.tables()["gauge"] and "gauge" in result.figures() and not result.warnings
    once = dimarea.generated_pressure(balance(pd.DataFrame(table)[:2]))
    assert ["resolution" in once.warnings[0], "repeatability" in once.warnings[1]] == [True, True]


def test_an_adjusted_area_serves_with_the_constants_of_its_calibration(tmp_path):
    made = crossfloat(floating(P) - 0.002) | {"component": [sensitivity("test load", 1)]}
    made["observations"] = {"reference load (kg)": P, "test load (kg)": floating(P) - 0.002}
    made["reference"] = balance(None)["balance"]
    units = [{"name": "R", "A0": made["reference"]["A0"]}, {"name": "T"}]
    ratio = {"test": "T", "reference": "R", "result": dimarea.cross_float(made, estimator="load-tare")}
    dimarea.adjust_areas({"unit": units, "ratio": [ratio]}).save(saved := tmp_path / "adjust.json")
    used = balance({"load (kg)": [floating(3.0) - 0.002]})
    used["balance"] = {"area": saved, "unit": "T", "temperature": "20 degC"}
    pressure = dimarea.generated_pressure(used).quantities["pressure 1"]
    assert (pressure.value, pressure.u) == pytest.approx((3e6, 30), rel=1e-3) and abs(pressure.value - 3e6) < 1e-3
    used["balance"]["unit"] = "t2"
    assert "has no unit 't2'" in refused(dimarea.generated_pressure, used)


def test_a_mass_certificate_as_issued():
    masses = {
        "piece": ["a", "b"],
        "nominal (kg)": [1, 2],
        "correction (mg)": [3, -5],
        "U (mg)": [2, 4],
        "k": [2, 2],
        "u drift (mg)": [1, 1],
    }
    drift = {"value": "1 ppm", "half_width": "3 ppm"}
    pressure = dimarea.generated_pressure(
        balance({"pieces": ["a b"]}, balance={"masses": masses, "mass_drift": drift})
    ).quantities["pressure 1"]
    assert pressure.value == pytest.approx((3e6 - 2) * (1 + 1e-6), rel=1e-13)
    assert lines(pressure) == pytest.approx(
        {"A0": 30, "masses": 3, "drift of the masses": 2, "mass drift": 9 / 3**0.5}, rel=1e-5
    )
    both = masses | {"mass (kg)": [1.001, 2]}
    assert "is not this row's mass" in refused(
        dimarea.generated_pressure, balance({"pieces": ["a"]}, balance={"masses": both})
    )


def test_the_formula_for_u_and_the_users_unit():
    offset = {"name": "offset", "of": "pressure", "u": "0.002 psi", "correlation": "systematic"}
    result = dimarea.generated_pressure(
        balance(None, pressures=[f"{p} psi" for p in (10, 100, 300, 1000)], component=[offset])
    )
    assert "U(p) = √((0.004 psi)² + (2e-05 p)²) (k = 2), from 10 to 1000 psi" in str(result)
    assert result.tables()["pressures"]["pressure (psi)"].tolist() == pytest.approx([10, 100, 300, 1000])


def test_the_technical_data_of_a_certificate():
    made = example(FAULTS / "crossfloat/tension/job.toml")
    made["test"] |= {"reference_level": "the piston's lower face", "expansion": "9.1e-6 /K"}
    result = dimarea.cross_float(made)
    data = dict(result.tables()["technical_data"].to_numpy())
    assert (data["working fluid"], data["pressure reference level"]) == ("sebacate", "the piston's lower face")
    assert data["expansion, piston and cylinder together"].startswith("9.1e-6")
    formula, distortion = result.to_dict()["formula"], result.quantities["lambda"]
    assert formula["b"] == pytest.approx(20e-6, rel=0.02) and abs(distortion.value - 1e-6) < DISTORTION / 10


@pytest.mark.parametrize(
    ("function", "made", "words"),
    [
        (
            dimarea.generated_pressure,
            balance({"load (kg)": [1], "differential pressure (Pa)": [1]}),
            "has no place in this job",
        ),
        (
            dimarea.generated_pressure,
            balance({"load (kg)": [1], "nominal pressure (MPa)": [1]}),
            "is this a gauge's reading",
        ),
        (
            dimarea.generated_pressure,
            balance({"load (kg)": [1]}, gauge={"resolution": "1 Pa"}),
            "no readings of a gauge",
        ),
        (
            dimarea.cross_float,
            crossfloat(floating(P), series=["A"] * 20) | {"leave_out_series": ["C"]},
            "has no series 'C'",
        ),
        (
            dimarea.cross_float,
            crossfloat(floating(P), series=["A"] * 19 + [""]),
            "row 20, column 'series': the series is unknown",
        ),
        (dimarea.cross_float, crossfloat(floating(P), direction=["left"] * 20), "Write up or down"),
        (dimarea.cross_float, crossfloat(floating(P), include=["no"] * 20), "every point is left out"),
        (dimarea.adjust_areas, {"unit": [{"name": str(i)} for i in range(501)]}, "limit of 500 units"),
    ],
)
def test_refusals(function, made, words):
    assert words in refused(function, made)
