"""EURAMET cg-3, version 1.0, Appendices B and C. Cross terms have the sign of B5; C4.1 and C5 misprint it."""

import numpy as np
import pytest
from jobs import DATA, printed

import dimarea


def terms(p, relative, count=4):
    """Fit the guide's form, u² = a² + b²/p² + c²p² − 2 d²p, and give a, b, c and d."""
    design = np.column_stack([p**0, p**-2, p**2, -2 * p][:count]) / relative[:, None] ** 2
    scale = np.abs(design).max(axis=0)
    return np.sqrt(np.linalg.lstsq(design / scale, np.ones(len(p)))[0] / scale)


def test_b3():
    result = dimarea.cross_float(DATA / "cg3/areas.toml")
    area, distortion = result.A0, result.quantities["lambda"]
    assert (area.value, distortion.value) == (printed("1.961004"), printed("1.032e-6"))
    assert area.value * distortion.value == printed("2.024e-6")
    assert (area.u / area.value, distortion.u) == (printed("1.9e-5"), printed("6.0e-8"))
    to_slope = np.array([[1, 0], [distortion.value, area.value]])
    variances = to_slope @ dimarea.covariance(area, distortion) @ to_slope.T / 50
    assert variances.ravel().tolist() == [printed(v) for v in ("2.7e-11", "-7.7e-14", "-7.7e-14", "2.8e-16")]


@pytest.fixture(scope="module")
def appendix_b():
    return dimarea.cross_float(DATA / "cg3/job.toml")


def test_b4(appendix_b):
    lowest = appendix_b.tables()["method_b_budget"].set_index("component").iloc[:, 0] * 1e-6  # at 50 MPa
    published = {
        "masses": "2.6e-6", "test temperature": "2.6e-6", "test expansion": "9e-7", "air density": "3.8e-7",
        "density of the masses": "1.3e-7", "test tilt": "2e-7",
    }  # fmt: skip
    assert {name: lowest[name] for name in published} == {name: printed(u) for name, u in published.items()}
    over_p = {
        "reference, constant": "5.0e-5",
        "height difference": "9e-6",
        "fluid density": "4.5e-6",
        "surface tension": "4e-6",
    }
    assert {name: lowest[name] * 50 for name in over_p} == {name: printed(u) for name, u in over_p.items()}
    assert lowest["gravity"] < 1e-10  # B4.5 subtracts it; here it cancels


def test_b5(appendix_b):
    table = appendix_b.tables()["method_b_budget"].set_index("component") * 1e-6
    p = np.array([float(name.split()[0]) for name in table])
    combined, type_a = table.loc["combined"].to_numpy(), table.loc["scatter (type A)"].to_numpy()
    # The guide prints 1.6e-5 and 2.5e-5, because it subtracts gravity's 1.33e-5 as a rounded 1.3e-5.
    # With the same rounding, ours become those.
    a, b, c = terms(p, np.sqrt(combined**2 - type_a**2), 3)
    assert [a, b, c] == [printed("1.5e-5"), printed("5.1e-5"), printed("1.0e-7")]
    rounding = (4e-5 / 3) ** 2 - 1.3e-5**2
    assert np.sqrt(a**2 + rounding) == printed("1.6e-5")
    a, _, c, d = terms(p, combined)
    assert [a, c, d] == [printed("2.4e-5"), printed("1.2e-7"), printed("1.0e-6")]
    assert np.sqrt(a**2 + rounding + 1.9e-5**2 - 1.87e-5**2) == printed("2.5e-5")  # and with its rounded type A


def test_c4_and_c5():
    result = dimarea.generated_pressure(DATA / "cg3/pressure.toml")
    pressures = list(result.quantities.values())
    lowest = {line.name: line.contribution / 10e6 for line in pressures[0].budget}
    assert (lowest["gravity"], lowest["air density"]) == (printed("1.3e-5"), printed("2.5e-6"))
    assert lowest["height difference"] * 10 == printed("1.8e-5")
    found = terms(np.array([p.value / 1e6 for p in pressures]), np.array([p.u / p.value for p in pressures]))
    assert found.tolist() == [printed("2.8e-5"), printed("5.3e-5"), printed("1.2e-7"), printed("1.0e-6")]
