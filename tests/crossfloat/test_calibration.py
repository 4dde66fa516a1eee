"""Cross-floats: estimators, priors and networks, against simulation and closed forms."""

import numpy as np
import pandas as pd
import pytest
from jobs import DATA, DH350, error, example, gas, lines, refused, unit
from scipy import stats

import dimarea
from dimarea.crossfloat import calibration
from dimarea.crossfloat.estimators import ESTIMATORS, fit
from dimarea.io.jobs.crossfloat import read_crossfloat
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.keys.balances import CROSSFLOAT_JOB
from dimarea.uncertainty.budget import Coverage, effective_dof

P = np.linspace(10, 100, 10)


def curved(distortion, second):
    """Exact loads for a reference of 10 mm² and a test unit of 20 mm², with g = 10 m/s² nearly."""
    loads = {
        "reference load (kg)": P * 10 * (1 + 1e-6 * P),
        "test load (kg)": P * 20 * (1 + distortion * P + second * P**2),
    }
    return {
        "gravity": "9.8 m/s^2",
        "air_density": "0 kg/m^3",
        "observations": pd.DataFrame(loads) / 9.8,
        "reference": {"A0": {"value": "10 mm^2", "u": "10 ppm"}, "lambda": "1e-6 /MPa", "temperature": "20 degC"},
        "test": {"temperature": "20 degC"},
    }


@pytest.mark.parametrize(
    ("model", "distortion", "second", "fixed"),
    [
        ("constant", 0, 0, False),
        ("linear", 3e-6, 0, False),
        ("linear", 3e-6, 0, True),
        ("quadratic", 3e-6, 2e-9, False),
        ("quadratic", 3e-6, 2e-9, True),
    ],
)
def test_every_estimator_recovers_every_model(model, distortion, second, fixed):
    job = curved(distortion, second)
    if fixed:
        job["test"]["lambda"] = f"{distortion} /MPa"
    result = dimarea.cross_float(job, model=model)
    for name, found in result.to_dict()["estimators"].items():
        approximate = name in ("ratio", "p-linearised")  # these neglect terms in (λP)²
        assert found["A0"] == pytest.approx(20, rel=3e-8 if approximate else 1e-11), name
        assert found["lambda"] == pytest.approx(distortion, abs=1e-9 if approximate else 1e-13), name
        assert found["u_A0"] == pytest.approx(20e-5, rel=3e-4), name  # the reference's, to order λP
    assert not second or result.quantities["lambda2"].value == pytest.approx(second, rel=1e-6)


def test_gls_against_dense_algebra():
    """The random error gives the weights. The systematic one is carried through them, and counts in χ²."""
    rng, job = np.random.default_rng(1), curved(3e-6, 0)
    job["observations"]["test load (kg)"] += rng.normal(0, 5e-5, 10)
    job["component"] = [
        {"name": "each", "of": "test load", "u": "50 mg", "correlation": "random"},
        {"name": "tare", "of": "test load", "u": "200 mg", "correlation": "systematic"},
    ]
    result = dimarea.cross_float(job)
    y, per_kg, design = job["observations"]["test load (kg)"] * 9.8 / P, 9.8 / P, np.column_stack([P**0, P])
    inverse = np.linalg.inv(np.diag((5e-5 * per_kg) ** 2) + 2e-4**2 * np.outer(per_kg, per_kg))
    gain = np.linalg.pinv(design / per_kg[:, None]) / per_kg
    solution, covariance = gain @ y, gain @ np.linalg.inv(inverse) @ gain.T
    residuals = y - design @ np.linalg.solve(design.T @ inverse @ design, design.T @ inverse @ y)
    assert result.A0.value == pytest.approx(solution[0], rel=1e-11)
    assert result.A0.u == pytest.approx(np.sqrt(covariance[0, 0] + 20e-5**2), rel=1e-5)
    assert result.to_dict()["chi2"] == pytest.approx(residuals @ inverse @ residuals, rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("unstated", [0, 6e-6], ids=["all errors stated", "with unstated scatter"])
def test_gls_covers_the_truth(unstated):
    rng, hits = np.random.default_rng(2), []
    for _ in range(1000):
        job = curved(3e-6, 0)
        loads = job["observations"]["test load (kg)"]
        loads = loads * (1 + rng.normal(0, unstated, 10)) + rng.normal(0, 5e-5, 10) + rng.normal(0, 3e-5)
        job["observations"]["test load (kg)"] = loads
        job["reference"]["A0"] = {"value": f"{10 * (1 + rng.normal(0, 1e-6))!r} mm^2", "u": "1 ppm"}
        job["component"] = [
            {"name": kind, "of": "test load", "u": u, "correlation": kind}
            for kind, u in (("random", "50 mg"), ("systematic", "30 mg"))
        ]
        found = fit("gls", calibration.prepare(*read_crossfloat(Job(job, CROSSFLOAT_JOB, {}))[:2])).parameters
        factors = [Coverage(probability=0.95).factor(effective_dof(found[i])) for i in range(2)]
        hits.append(np.abs(found.value[:2] - [20e-6, 3e-12]) <= factors * found.u[:2])
    print("covers A0 and λ:", np.mean(hits, axis=0))
    assert np.all(np.abs(np.mean(hits, axis=0) - 0.95) <= 0.02)


def test_without_stated_errors_the_type_a_is_the_classical_one():
    """cg-3's areas scatter alike in load, so theirs is that of a fit of force against pressure."""
    table = pd.read_csv(DATA / "cg3/areas.csv").to_numpy()
    p, areas = np.tile(table[:, 0], 5), table[:, 1:].T.ravel()
    (_, intercept), covariance = np.polyfit(p, areas, 1, w=p, cov=True)
    found = dimarea.cross_float(DATA / "cg3/areas.toml", estimator="gls").A0
    assert (found.value, found.u, found.dof) == pytest.approx((intercept, covariance[1, 1] ** 0.5, 48))
    areas = 2 + np.random.default_rng(1).normal(0, 1e-5, 50)
    classical = stats.linregress(p, areas)
    found = dimarea.cross_float({"observations": {"pressure (MPa)": p, "area (mm^2)": areas}}).A0
    assert (found.value, found.u, found.dof) == pytest.approx((classical.intercept, classical.intercept_stderr, 48))


def test_wls_follows_cg3():
    u = np.linspace(4e-4, 1e-4, 10)
    areas = 20 + 6e-5 * P + np.random.default_rng(1).normal(0, u)  # data that pass the χ² test
    observations = {"pressure (MPa)": P, "area (mm^2)": areas, "u area (mm^2)": u}
    found = dimarea.cross_float({"observations": observations, "column_correlation": "random"}, estimator="wls").A0
    g = u**-2
    determinant = g.sum() * (g @ P**2) - (g @ P) ** 2
    assert found.value == pytest.approx(
        ((g @ P**2) * (g @ areas) - (g @ P) * (g @ (P * areas))) / determinant, rel=1e-13
    )  # (A.6a)
    assert found.u == pytest.approx(np.sqrt(10 * (g @ P**2) / determinant), rel=1e-6)  # (A.8) with (A.11a) corrected


@pytest.mark.slow
@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_monte_carlo_agrees_with_first_order(estimator):
    result = dimarea.cross_float(
        DATA / "oil-500mpa/job.toml", estimator=estimator, monte_carlo=10_000, seed=1
    ).to_dict()
    assert result["monte_carlo"]["u"] == pytest.approx(result["A0"]["u"], rel=0.03)
    assert result["lambda_monte_carlo"]["mean"] == pytest.approx(
        result["lambda"]["value"], abs=0.04 * result["lambda"]["u"]
    )


def test_a_reference_pressure_with_its_uncertainty_does_not_average_down():
    job = curved(3e-6, 0) | {"reference": {}}
    job["observations"] = {
        "reference pressure (MPa)": P,
        "U (ppm)": [20] * 10,
        "k": [2] * 10,
        "test load (kg)": job["observations"]["test load (kg)"],
    }
    found = dimarea.cross_float(job).A0
    assert (found.value, found.u) == pytest.approx((20, 20e-5), rel=1e-6)


def test_method_a_with_and_without_the_test_loads():
    job = curved(0, 0)
    job["observations"]["indicated pressure (MPa)"] = P
    with_loads = dimarea.cross_float(job).to_dict()["method_a"]
    assert with_loads["reference_Pa"] == pytest.approx(P * 1e6 * 9.80665 / 9.8, rel=1e-12)
    assert with_loads["U_Pa"] == pytest.approx(P * 20, rel=1e-3)
    del job["observations"]["test load (kg)"]
    result = dimarea.cross_float(job)
    assert (result.to_dict()["A0"], result.to_dict()["method_a"]) == (None, with_loads)
    assert "Method A" in str(result) and set(result.figures()) == {"method_a"}


def dimensional(name, *components, **keys):
    return dimarea.effective_area(unit(*DH350, *components, name=name, **keys))


def same_size(reference, ratio=1.0, /, **test):
    loads = np.arange(5.0, 35, 5)
    return {
        "gravity": "9.8 m/s^2", "air_density": "0 kg/m^3",
        "observations": {"reference load (kg)": loads, "test load (kg)": loads * ratio},
        "reference": {"area": reference}, "test": test,
    }  # fmt: skip


def test_prior_and_posterior_with_a_shared_error():
    shared, per_nm = error("40 nm", name="cmm", id="cmm"), (52.10445 + 58.89856) * 1e-6
    reference, prior = dimensional("reference", shared, error("30 nm")), dimensional("test", shared, error("40 nm"))
    found = dimarea.cross_float(same_size(reference, 1 + 2e-6, prior=prior)).to_dict()
    difference = 2e-6 * prior.A0.value
    assert found["A0"]["u"] == pytest.approx(50 * per_nm, rel=1e-5)
    assert found["prior_check"]["difference"] == pytest.approx(difference, rel=1e-6)
    assert found["prior_check"]["u"] == pytest.approx(50 * per_nm, rel=1e-5)  # 30 and 40 nm, without the shared 40
    assert found["posterior"]["A0"]["value"] == pytest.approx(prior.A0.value + 0.64 * difference, rel=1e-10)
    assert found["posterior"]["A0"]["u"] == pytest.approx(np.hypot(40, 24) * per_nm, rel=1e-5)
    assert not any("conflict" in warning for warning in found["warnings"])
    assert any("conflict" in w for w in dimarea.cross_float(same_size(reference, 1 + 3e-5, prior=prior)).warnings)


def test_a_prior_distortion_joins_the_posterior():
    elastic = example("gas/job.toml")["elastic"]
    reference, prior = (dimensional(name, error("30 nm"), elastic=elastic) for name in "ab")
    found = dimarea.cross_float(same_size(reference, prior=prior)).quantities
    assert found["posterior lambda"].u == pytest.approx(prior.quantities["lambda"].u / 2**0.5, rel=1e-3)


def test_reference_temperatures_are_converted_or_refused():
    job = same_size(dimensional("warm", error("30 nm"), reference_temperature="23 degC"))
    assert "must be converted from 23 °C" in refused(dimarea.cross_float, job)
    job["reference"]["expansion"] = "9e-6 /K"
    assert dimarea.cross_float(job).A0.value == pytest.approx(
        job["reference"]["area"].A0.value * (1 - 27e-6), rel=1e-12
    )


def test_absolute_mode_takes_the_operating_area():
    reference = dimensional("gas", error("30 nm"), operation=gas("viscous", 1e5, 0))
    for mode, expected in (("gauge", reference.A0), ("absolute", reference.operating_area)):
        assert dimarea.cross_float(same_size(reference) | {"mode": mode}).A0.value == pytest.approx(
            expected.value, rel=1e-12
        )


def test_a_saved_cross_float_is_the_next_reference(tmp_path):
    first = dimensional("first", error("30 nm", name="cmm"))
    dimarea.cross_float(same_size(first, 0.5)).save(tmp_path / "second.json")
    third = dimarea.cross_float(same_size(tmp_path / "second.json", 0.5)).A0
    assert dimarea.covariance(first.A0, third)[0, 1] == pytest.approx(first.A0.u**2 / 4, rel=1e-9)


def test_from_cmm_tables_to_pressure_the_masses_cancel(run):
    run("example", "cmm-to-pressure", ".")
    for command, name in (("area", "reference"), ("area", "test"), ("crossfloat", "crossfloat")):
        assert run(command, f"{name}.toml", "--save", f"{name}.json").status == 0
    top = dimarea.generated_pressure("pressure.toml").quantities["pressure 5"]
    reference, budget = dimarea.load_result("reference.json").A0, lines(top)
    assert budget["area: reference area: CMM size error"] / top.value == pytest.approx(
        lines(reference)["CMM size error"] / reference.value, rel=1e-4
    )
    assert budget["test masses + masses"] / top.value < 0.05e-6  # 0.8 ppm in each of the two jobs


def test_network_against_a_closed_form():
    job = {
        "unit": [
            {"name": "a", "A0": {"value": "100 mm^2", "u": "3 ppm"}},
            {"name": "b", "A0": {"value": "50 mm^2", "u": "4 ppm"}},
            {"name": "c"},
        ],
        "ratio": [
            {"test": "b", "reference": "a", "value": 0.5 * (1 + 13e-6), "u": "12 ppm"},
            {"test": "c", "reference": "a", "value": 0.1, "u": 1e-7},
        ],
    }
    result = dimarea.adjust_areas(job)
    # The loop fails to close by 13 ppm with u = 13 ppm, and each member takes its share of the variance.
    assert result.to_dict()["chi2"] == pytest.approx(1, rel=1e-4)
    assert result.quantities["A0 a"].value == pytest.approx(100 * (1 - 13e-6 * 9 / 169), rel=1e-10)
    assert result.quantities["A0 c"].u == pytest.approx(10e-6 * np.sqrt(9 - 81 / 169 + 1), rel=1e-5)
    job["ratio"][0]["value"] = 0.5001
    assert "not consistent" in dimarea.adjust_areas(job).warnings[0]
    assert "nothing fixes the area of c" in refused(dimarea.adjust_areas, job | {"ratio": job["ratio"][:1]})


def test_bad_cross_floats():
    job = curved(0, 0)
    repeated = job | {"observations": job["observations"].iloc[[0, 0, 0, 0]]}
    assert "too few distinct pressures" in refused(dimarea.cross_float, repeated)
    assert "no quadratic form" in refused(dimarea.cross_float, job, estimator="ratio", model="quadratic")
    assert "there are 10 points" in refused(dimarea.cross_float, job, estimator="delta-p", pivot=11)
    assert "wrong kind" in refused(dimarea.cross_float, same_size(dimarea.compare(DATA / "comparisons/ccl-k1.csv")))
    misspelled = {"name": "x", "of": "test lod", "u": "1 mg", "correlation": "random"}
    assert "Did you mean 'test load'" in refused(dimarea.cross_float, job | {"component": [misspelled]})
    job["observations"].iloc[4, 1] += 0.01
    assert any("row 5: this point" in warning for warning in dimarea.cross_float(job).warnings)


@pytest.mark.parametrize("estimator", ["gls", "load-tare"])
def test_the_tare_goes_with_a_saved_cross_float(estimator):
    data = dimarea.simulate_cross_float()
    calibrated = dimarea.cross_float(data.job, estimator=estimator)
    loads = {"load (kg)": data.observations["test load (kg)"], "temperature (degC)": [20] * 20}
    job = {"gravity": "9.81 m/s^2", "air_density": "0 kg/m^3", "observations": loads, "balance": {"area": calibrated}}
    assert dimarea.generated_pressure(job).quantities["pressure 1"].value == pytest.approx(10e6, rel=1e-10)


def test_an_earlier_cross_float_as_prior():
    job = curved(3e-6, 2e-9)
    job["test"] |= {"prior": dimarea.cross_float(job, model="quadratic"), "lambda": "prior"}
    result = dimarea.cross_float(job)
    assert result.A0.value == pytest.approx(20, rel=1e-11)  # the prior's λ₂ comes with its λ
    assert any("had no `id`" in warning for warning in result.warnings)
    beyond = same_size(job["test"]["prior"]) | {"name": "below the calibrated range"}
    beyond["reference"]["temperature"] = "20 degC"
    assert any("extrapolated" in warning for warning in dimarea.cross_float(beyond).warnings)
