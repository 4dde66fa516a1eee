"""Straight lines with errors in both variables: Pearson–York, and clauses 7 and 10 of ISO/TS 28037."""

import json
from pathlib import Path

import numpy as np
from jobs import printed

from dimarea.uncertainty.regression import independent, regress

YORK, CLAUSE_7, CLAUSE_10 = json.loads(Path(__file__).with_name("line-fits.json").read_text()).values()


def line(x, y, factors):
    return regress(lambda x: np.column_stack([x**0, x]), np.array(x, float), np.array(y, float), *factors)


def iso_figures(fit):
    covariance = fit.gain @ fit.factor @ (fit.gain @ fit.factor).T
    return [*fit.parameters, *np.sqrt(np.diag(covariance)), covariance[0, 1], fit.test.chi2]


def published(case):
    return [printed(str(value)) for value in case["published"].values()]


def test_pearson_york_by_both_conventions():
    u = np.array([YORK["wx"], YORK["wy"]], float) ** -0.5
    fit = line(YORK["x"], YORK["y"], independent(*u))
    assert [*fit.parameters, fit.test.chi2 / 8] == [printed("5.47991022"), printed("-0.480533407"), printed("1.4833")]
    assert iso_figures(fit)[2] == printed("0.2950")  # the convention of ISO/TS 28037, which dimarea uses

    # By propagation through the whole estimator, weights and all, with numerical derivatives.
    points, steps = np.array([YORK["x"], YORK["y"]]), np.eye(20).reshape(20, 2, 10) * u * 1e-4
    moved = [[line(*(points + sign * step), independent(*u)).parameters for sign in (1, -1)] for step in steps]
    effects = np.array([(up - down) / 2e-4 for up, down in moved])
    covariance = effects.T @ effects
    assert [*np.sqrt(np.diag(covariance)), covariance[0, 1]] == [printed(v) for v in ("0.29193", "0.057617", "-0.0162")]


def test_clause_7():
    factors = independent(np.array(CLAUSE_7["ux"]), np.array(CLAUSE_7["uy"]))
    assert iso_figures(line(CLAUSE_7["x"], CLAUSE_7["y"], factors)) == published(CLAUSE_7)


def test_clause_10():
    of_x, of_y = (np.linalg.cholesky(np.array(CLAUSE_10[key], float)) for key in ("Ux", "Uy"))
    factors = np.hstack([of_x, 0 * of_y]), np.hstack([0 * of_x, of_y])
    assert iso_figures(line(CLAUSE_10["x"], CLAUSE_10["y"], factors)) == published(CLAUSE_10)
