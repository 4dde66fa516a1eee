"""NPL's report on the P- and ΔP-methods: its published tables, and its data generators."""

from functools import cache

import numpy as np
import pytest
from jobs import example, printed

import dimarea
from dimarea.crossfloat import synthetic as simulation
from dimarea.crossfloat.estimators import curve_for, fixed_gain
from dimarea.crossfloat.problem import FitProblem
from dimarea.uncertainty.uncertain import exact

JOB = example("npl-crossfloat/job.toml")


def estimate(job, estimator, **flags):
    found = dimarea.cross_float(job, estimator=estimator, **flags).quantities
    return found["A0"].value, found["lambda"].value


def near(area, distortion):
    return pytest.approx(area, abs=2e-8), pytest.approx(distortion * 1e-6, abs=1e-12)


@pytest.mark.parametrize("estimator", ["load", "load-tare", "p", "p-linearised", "delta-p", "gls", "gdr", "wtls"])
def test_table_1_exact_data(estimator):
    published = (30.59999992, 3.93009631) if estimator == "p-linearised" else (30.6, 3.93)
    assert estimate(dimarea.simulate_cross_float().job, estimator) == near(*published)


def test_table_1_tare_and_measures():
    data = dimarea.simulate_cross_float()
    del data.job["test"]["tare"]
    found = dimarea.cross_float(data.job, estimator="load-tare").quantities
    assert (found["A0"].value, found["lambda"].value) == near(30.6, 3.93)
    assert found["tare"].value == pytest.approx(0.037, abs=1e-9)
    linearised = dimarea.simulate_cross_float()
    assert linearised.measures(*estimate(linearised.job, "p-linearised")) == (printed("2.7e-7"), printed("3.6e-7"))


@pytest.mark.parametrize("estimator", ["load", "load-tare", "p", "delta-p"])
def test_table_3_varying_temperatures(estimator):
    assert estimate(dimarea.simulate_cross_float(temperature_spread=1.0, rng=1).job, estimator) == near(30.6, 3.93)


@pytest.mark.parametrize(
    ("estimator", "weights", "area", "distortion", "in_load", "in_area"),
    [
        ("load", "unit", 30.6, 3.93, "0.0e-5", "0.0"),
        ("load", "1/p", 30.59995898, 3.94582223, "2.1e-5", "1.2"),
        ("p-linearised", "unit", 30.59995890, 3.94591294, "2.1e-5", "1.2"),
        ("p", "unit", 30.59995896, 3.94582896, "2.1e-5", "1.2"),
        ("delta-p", "unit", 30.60013987, 3.89359944, "7.9e-5", "4.2"),
    ],
)
def test_table_5(estimator, weights, area, distortion, in_load, in_area):
    found = estimate(JOB | {"load_weights": weights}, estimator)
    assert found == near(area, distortion)
    measures = dimarea.simulate_cross_float().measures(*found)
    assert (measures[0] / 30.6e-6, measures[1]) == (printed(in_area), printed(in_load))


TABLE_7 = """
30.60013987 3.89359923  30.59991675 3.94081198  30.59994619 3.94117320  30.59998661 3.93076123
30.59999657 3.92826918  30.59999937 3.92758045  30.59999937 3.92756388  30.59999783 3.92788942
30.59999519 3.92844822  30.59999150 3.92921630  30.59998661 3.93021605  30.59998020 3.93150957
30.59997167 3.93321022  30.59995996 3.93551645  30.59994316 3.93879191  30.59991741 3.94376902
30.59987365 3.95216173  30.59978470 3.96911848  30.59951444 4.02039555  30.59921123 4.09300228
"""


@pytest.mark.parametrize("pivot", range(1, 21))
def test_table_7(pivot):
    published = np.array(TABLE_7.split(), dtype=float).reshape(20, 2)[pivot - 1]
    assert estimate(JOB, "delta-p", pivot=pivot) == near(*published)


@pytest.mark.parametrize(("kind", "estimator"), [("null-space", "load"), ("null-space-gdr", "gdr")])
def test_null_space_data_return_the_truth(kind, estimator):
    # Errors this large make every other estimator, `load` too, miss by far more than the tolerance.
    data = dimarea.simulate_cross_float(kind, load_error=2e-2, temperature_spread=0.1, rng=3)
    assert estimate(data.job, estimator) == near(30.6, 3.93)
    assert abs(estimate(data.job, "p" if estimator == "load" else "load")[0] - 30.6) > 1e-6


@cache
def mean_errors(kind, pressures, size):
    """Mean E_A in ppm and E_m in kg of four estimators over 500 data sets, as in the report."""
    rng, found = np.random.default_rng(4), []
    for _ in range(500):
        data = simulation.generate(kind, np.array(pressures) * 1e6, size, 0.1, rng)
        per_kilogram = 9.81 / data.pressure / (1 + 2.34e-5 * data.test_warmer)
        constants = [30.7e-6, 4.1e-12, 0, 0, 0, 0.037]
        task = FitProblem(
            exact([*data.pressure, *((data.test_load + 0.037) * per_kilogram), *constants]), (1,), per_kilogram
        )
        for name in ("load", "load-tare", "p-linearised", "delta-p"):
            curve = curve_for(name, task)
            area, distortion, _, tare = curve.estimate(fixed_gain(name, task, curve), task.points.value)
            found.append(simulation.measures(data, simulation.Truth(area, distortion, tare)))
    return np.reshape(found, (500, 4, 2)).mean(axis=0).T * [[1e6 / 30.6e-6], [1]]


USUAL = (10, *range(30, 125, 5))


@pytest.mark.slow
# Published mean E_A in ppm for wllspe, wllspec, pmethod0 and dpmethod0. The report fixes the size of the
# errors as 25 mg for 20 points: a norm of 500 mg. Table 10's pressure errors imply 31.25 mg for its GDR data.
@pytest.mark.parametrize(
    ("kind", "pressures", "size", "published"),
    [
        pytest.param("random", USUAL, 25e-6, [0.3, 0.9, 0.7, 1.5], id="Table 8"),
        pytest.param("null-space", USUAL, 25e-6, [0, 0.9, 0.8, 1.6], id="Table 9"),
        pytest.param("null-space-gdr", USUAL, 31.25e-6, [0, 1.7, 0.9, 3.1], id="Table 11"),
        pytest.param("systematic", USUAL, 31.25e-6, [3.5, 4.3, 3.8, 4.9], id="Table 12"),
        pytest.param("null-space", tuple(range(10, 125, 5)), 500e-6 / 23, [0, 0.7, 0.5, 3.1], id="Table 13"),
        pytest.param("null-space", tuple(range(10, 105, 5)), 500e-6 / 19, [0, 1.1, 0.7, 4.1], id="Table 14"),
    ],
)
def test_ranking_of_the_methods(kind, pressures, size, published):
    in_area = mean_errors(kind, pressures, size)[0]
    assert list(np.argsort(in_area)) == list(np.argsort(published))
    # Means of 500 sets scatter by 3 % in each study, and are printed to one decimal. In Table 11 the P-method
    # behaves as if the reference's loads had none of the pressure errors. In a job they are the pressure.
    alike = [0, 1, 3] if kind == "null-space-gdr" else [0, 1, 2, 3]
    assert np.all(np.abs(in_area - published)[alike] <= 0.05 + 0.13 * np.array(published)[alike])
