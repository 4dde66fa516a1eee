"""First-order propagation against GTC and against dense matrices."""

import GTC
import numpy as np
import pandas as pd
import pytest
from jobs import DH350, area, error, lines, part, refused, unit
from scipy import stats

import dimarea

Z, PISTON, CYLINDER = DH350
WEIGHTS = np.diff(Z, prepend=Z[0]) / 2 + np.diff(Z, append=Z[-1]) / 2


def gtc_area(piston, cylinder):
    inverse = [w / (b - a) ** 3 for w, a, b in zip(WEIGHTS, piston, cylinder, strict=True)]
    mean = sum((a + b) * w for w, a, b in zip(inverse, piston, cylinder, strict=True)) / sum(inverse)
    return np.pi * piston[0] * (mean - piston[0])


def test_u_and_degrees_of_freedom_agree_with_gtc():
    readings = CYLINDER[:, None] + np.random.default_rng(1).normal(0, 40e-6, (13, 4))
    job = unit(
        *DH350, error("20 nm", "opposite", dof=5), error("0.2 ppm", dof=30), error("14 nm", "piston", "random", dof=8)
    )
    job["cylinder"] = part(np.repeat(Z, 4), readings.ravel())
    probe, scale = GTC.ureal(0, 20e-6, 5), GTC.ureal(0, 0.2e-6, 30)
    noise = GTC.multiple_ureal([0] * 13, [14e-6] * 13, 8)  # one ensemble, as the dof is the whole component's
    GTC.set_correlation(1e-300, noise[0], noise[1])
    piston = [r * (1 + scale) - probe + e for r, e in zip(PISTON, noise, strict=True)]
    expected = gtc_area(piston, [GTC.type_a.estimate(row) + row.mean() * scale + probe for row in readings])
    found = area(job)
    assert found.value == pytest.approx(expected.x, rel=1e-13)
    assert (found.u, found.dof) == pytest.approx((expected.u, expected.df), rel=1e-6)
    assert found.expanded(0.95) == pytest.approx(stats.t.ppf(0.975, expected.df) * expected.u, rel=1e-6)


def test_temperature_correction_agrees_with_gtc():
    conditions = {
        "temperature": {"value": "21.5 degC", "u": "0.02 degC"},
        "expansion": {"value": "4.5e-6 /K", "u": "10 %"},
    }
    job = unit(*DH350) | {"piston": part(Z, PISTON, **conditions)}
    stretch = 1 + GTC.ureal(4.5e-6, 0.45e-6) * (GTC.ureal(21.5, 0.02) - 20)
    expected = gtc_area([r / stretch for r in PISTON], list(CYLINDER))
    assert area(job).value == pytest.approx(expected.x, rel=1e-13)
    assert area(job).u == pytest.approx(expected.u, rel=1e-7)


def test_c_and_v_give_u_and_v_is_as_stated():
    job = unit(*DH350, error("10 nm", "cylinder", "7 mm"), error("0.1 mm", "piston", "random", "height"))
    result = dimarea.effective_area(job, quadrature="spline")
    c, v = result.sensitivities().to_numpy(), result.input_covariance().to_numpy()
    assert np.sqrt(c @ v @ c) == pytest.approx(result.A0.u, rel=1e-12)
    assert v[13:26, 13:26] == pytest.approx(1e-10 * np.exp(-np.abs(Z[:, None] - Z) / 7), rel=1e-12)
    assert v[26:39, 26:39] == pytest.approx(0.01 * np.eye(13))


@pytest.mark.parametrize(
    ("keys", "u"),
    [
        ({"U": "60 nm", "k": 3}, 20),
        ({"half_width": "60 nm"}, 60 / 3**0.5),
        ({"half_width": "60 nm", "distribution": "triangular"}, 60 / 6**0.5),
        ({"half_width": "60 nm", "distribution": "arcsine"}, 60 / 2**0.5),
    ],
)
def test_ways_to_state_an_uncertainty(keys, u):
    assert area(unit(*DH350, error(None, **keys))).u == pytest.approx(area(unit(*DH350, error(f"{u} nm"))).u)


def matrix_job(**keys):
    return unit(*DH350, {"name": "matrix", "on": "cylinder", "of": "radius", **keys})


def test_a_users_matrix_equals_the_component_that_it_spells_out(tmp_path):
    correlation = np.exp(-np.abs(Z[:, None] - Z) / 10)
    expected = area(unit(*DH350, error("10 nm", "cylinder", "10 mm"))).u
    order = np.random.default_rng(1).permutation(13)
    pd.DataFrame(correlation, Z, Z).iloc[order, order[::-1]].to_csv(tmp_path / "labelled.csv")
    np.savetxt(tmp_path / "bare.csv", correlation, delimiter=";")
    for keys in (
        {"covariance": 100 * correlation, "unit": "nm^2"},
        {"covariance": 1e-16 * correlation, "unit": "m2"},
        {"correlation_matrix": tmp_path / "labelled.csv", "u": "10 nm"},
        {"correlation_matrix": tmp_path / "bare.csv", "u": "10 nm"},
    ):
        assert area(matrix_job(**keys)).u == pytest.approx(expected, rel=1e-9)


def test_a_singular_matrix_is_valid():
    job = matrix_job(covariance=np.full((26, 26), 100.0), unit="nm^2", on="both")
    assert area(job).u == pytest.approx(area(unit(*DH350, error("10 nm"))).u, rel=1e-9)


def test_an_impossible_matrix_is_refused_however_small_its_numbers():
    matrix = np.eye(13)
    matrix[:3, :3] = [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]
    message = refused(area, matrix_job(covariance=matrix * 1e-18, unit="m^2"))
    assert "impossible correlation matrix" in message and "row 1, row 2, row 3" in message


def test_one_id_is_one_error_and_equal_names_correlate_nothing():
    piston, cylinder = (area(unit(*DH350, error("50 nm", on))).u for on in ("piston", "cylinder"))
    named = [error("50 nm", on, name="size") for on in ("piston", "cylinder")]
    assert area(unit(*DH350, *named)).u == pytest.approx(np.hypot(piston, cylinder))
    shared = [error("50 nm", on, name=on, id="cmm") for on in ("piston", "cylinder")]
    assert lines(area(unit(*DH350, *shared))) == {"piston + cylinder": pytest.approx(piston + cylinder)}
    clash = unit(*DH350, error("5 nm", id="cmm"), error("5 nm", correlation="random", id="cmm"))
    assert "One id is one error" in refused(area, clash)


def test_the_callers_arrays_are_left_alone():
    job = unit(*DH350, error("50 nm", correlation="random"))
    before = DH350.copy()
    dimarea.effective_area(job, monte_carlo=1000)
    assert np.array_equal(DH350, before)
