"""V. Ramnath, Determination of pressure balance distortion coefficient and zero-pressure effective area
uncertainties (2011). The paper's own result does not follow from its tables, so values are computed ones."""

import numpy as np
import pytest
from jobs import DATA, printed

import dimarea
from dimarea.crossfloat.air import air_density
from dimarea.crossfloat.estimators import ESTIMATORS

JOB = DATA / "oil-500mpa/job.toml"


def test_computed_ordinary_least_squares():
    found = dimarea.cross_float(JOB, estimator="ols").quantities
    assert (found["A0"].value, found["lambda"].value) == (printed("1.9614616"), printed("0.7551e-6"))


@pytest.mark.parametrize("model", ["constant", "linear", "quadratic"])
def test_no_estimator_averages_the_reference_away(model):
    found = dimarea.cross_float(JOB, model=model).to_dict()["estimators"]
    assert set(ESTIMATORS) - set(found) == ({"ratio", "p-linearised"} if model == "quadratic" else set())
    assert all(each["u_A0"] / each["A0"] >= 9.89581e-5 / 1.96151 for each in found.values())


def test_the_papers_own_figure_is_shown_and_is_below_the_reference():
    found = dimarea.cross_float(JOB).to_dict()["estimators"]["wtls"]
    # Published: 37.7 ppm, with u(P) that the paper does not tabulate.
    assert found["own_u_A0"] / found["A0"] == pytest.approx(37.7e-6, rel=0.1)


@pytest.mark.parametrize(
    ("conditions", "computed"),
    [((86707, 292.15, 0.63), "1.028033"), ((101325, 293.15, 0.5), "1.199314"), ((1e5, 296.15, 0.45), "1.171110")],
)
def test_computed_air_density(conditions, computed):
    assert air_density(*map(np.array, conditions)) == printed(computed)
