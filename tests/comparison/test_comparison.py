"""Comparisons, against simulation, brute force and closed forms."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from jobs import DATA, DH350, error, printed, refused, unit
from scipy import stats

import dimarea
from dimarea.comparison.subset import largest_consistent

LABS = list("ABCDE")
U = np.array([1.0, 1.5, 2.0, 1.2, 3.0])
RHO = np.eye(5)
RHO[1, 2] = RHO[2, 1] = 0.7
RHO[0, 4] = RHO[4, 0] = 0.5


def results(values=(0, 1, -1, 2, 4), u=U, **columns):
    return {"lab": LABS[: len(values)], "value (nm)": np.array(values, float), "u (nm)": u, **columns}


def first(table, **flags):
    return dimarea.compare(table, **flags).to_dict()["artefacts"][0]


@pytest.mark.slow
@pytest.mark.parametrize("correlation", [np.eye(5), RHO], ids=["independent", "correlated"])
@pytest.mark.parametrize("method", ["weighted-mean", "mean", "median", "lab:B"])
def test_u_of_d_is_confirmed_by_simulation(method, correlation):
    table = results(include=["yes"] * 4 + ["no"])
    found = first(table, reference=method, correlation=pd.DataFrame(correlation, LABS, LABS))
    covariance = correlation * np.outer(U, U)
    x = np.random.default_rng(1).multivariate_normal(table["value (nm)"], covariance, 400_000)
    weights = np.linalg.solve(covariance[:4, :4], np.ones(4))
    reference = {
        "weighted-mean": x[:, :4] @ weights / weights.sum(), "mean": x[:, :4].mean(axis=1),
        "median": np.median(x[:, :4], axis=1), "lab:B": x[:, 1],
    }[method]  # fmt: skip
    assert found["reference"]["u"] == pytest.approx(reference.std(), rel=0.007)
    assert [lab["U"] for lab in found["labs"]] == pytest.approx(2 * (x - reference[:, None]).std(axis=0), rel=0.007)
    assert np.array(found["bilateral"]["U"]) == pytest.approx(2 * (x[:, :, None] - x[:, None]).std(axis=0), rel=0.007)


def test_correlated_chi2_and_tau_against_dense_algebra():
    x, covariance = np.array([0, 6, -5, 2, 14.0]), RHO * np.outer(U, U)

    def projector(tau):
        inverse = np.linalg.inv(covariance + tau**2 * np.eye(5))
        return inverse - np.outer(inverse.sum(0), inverse.sum(0)) / inverse.sum()

    moments, matched = (
        first(results(x), reference=method, correlation=pd.DataFrame(RHO, LABS, LABS))
        for method in ("dersimonian-laird", "paule-mandel")
    )
    chi2 = x @ projector(0) @ x
    assert (moments["chi2"], moments["p_value"]) == pytest.approx((chi2, stats.chi2.sf(chi2, 4)))
    assert moments["birge_ratio"] == pytest.approx(np.sqrt(chi2 / 4))
    assert moments["tau"] ** 2 == pytest.approx((chi2 - 4) / np.trace(projector(0)))
    assert x @ projector(matched["tau"]) @ x == pytest.approx(4)


def test_a_common_component_cancels_in_d_but_not_in_the_reference():
    own, shared = first(results()), first(results(u=np.hypot(U, 50)), common="0.05 um")
    assert shared["reference"]["u"] == pytest.approx(np.hypot(own["reference"]["u"], 50))
    assert [lab["En"] for lab in shared["labs"]] == pytest.approx([lab["En"] for lab in own["labs"]])


@pytest.mark.parametrize("seed", range(12))
def test_subset_search_against_brute_force(seed):
    rng = np.random.default_rng(seed)
    factor = np.hstack([np.diag(rng.uniform(0.5, 2, 9)), rng.normal(0, seed % 3, (9, 2))])
    x, covariance = rng.normal(0, 4, 9), factor @ factor.T

    def chi2(rows):
        inverse = np.linalg.inv(covariance[np.ix_(rows, rows)])
        d = x[rows] - inverse.sum(0) @ x[rows] / inverse.sum()
        return d @ inverse @ d

    by_size = (
        {c: chi2(list(c)) for c in combinations(range(9), n) if stats.chi2.sf(chi2(list(c)), n - 1) >= 0.05}
        for n in range(9, 1, -1)
    )
    found = largest_consistent(x, covariance)
    ours = {tuple(np.flatnonzero(members)): value for members, value in zip(found.members, found.chi2, strict=True)}
    assert ours == pytest.approx(next(each for each in by_size if each))


def test_subset_search_at_and_past_its_limit():
    def table(n):
        return {"lab": [f"L{i}" for i in range(n)], "value": np.r_[[20, -20] * 4, np.zeros(n - 8)], "u": np.ones(n)}

    assert sum(lab["included"] for lab in first(table(40), reference="largest-subset")["labs"]) == 32
    assert "limited to 40" in refused(dimarea.compare, table(41), reference="largest-subset")


def test_a_shared_cmm_error_cancels_between_saved_results(run):
    for name, shift in (("a", 0), ("b", 2e-5)):
        components = error("80 nm", name="cmm", id="cmm"), error("10 nm", name="own")
        dimarea.effective_area(unit(DH350[0], *(DH350[1:] + shift), *components, name=name)).save(f"{name}.json")
    (found,) = run("compare", "a.json", "b.json", "--json").json()["artefacts"]
    per_nm = (52.10445 + 58.89856) * 1e-6  # the computed sums of sensitivities
    assert found["bilateral"]["U"][0][1] == pytest.approx(2 * 2**0.5 * 10 * per_nm, rel=1e-5)
    assert found["reference"]["u"] == pytest.approx(np.hypot(80, 10 / 2**0.5) * per_nm, rel=1e-5)
    assert [lab["lab"] for lab in found["labs"]] == ["a", "b"]
    assert "duplicate laboratory" in run("compare", "a.json", "a.json").err


@pytest.mark.parametrize(("values", "chi2"), [((1, 1, 3), 2.0), ((1, 2, 3), None)])
def test_a_singular_covariance_is_explained(values, chi2):
    matrix = pd.DataFrame([[1, 1, 0], [1, 1, 0], [0, 0, 1]], LABS[:3], LABS[:3])
    result = dimarea.compare(results(values, np.ones(3)), correlation=matrix)
    assert result.artefacts[0].chi2 == pytest.approx(chi2)
    assert result.artefacts[0].reference.u == pytest.approx(0.5**0.5)
    assert "singular" in result.warnings[0] and "A and B" in result.warnings[0]


def test_a_u_of_d_of_zero_is_not_divided_by():
    result = dimarea.compare(results(), reference="lab:a")
    assert (result.artefacts[0].labs[0].U, result.artefacts[0].labs[0].En) == (0, None)
    assert "U(d) is zero for A" in result.warnings[-1]


def test_a_table_without_uncertainties():
    table = {"lab": LABS[:3], "value": [10.0, 11.0, 15.0]}
    for method, centre in ((None, 12), ("median", 11), ("lab:C", 15)):
        found = first(table, reference=method)
        assert [(lab["d"], lab["U"]) for lab in found["labs"]] == [(x - centre, None) for x in table["value"]]
    assert "needs uncertainties" in refused(dimarea.compare, table, reference="weighted-mean")


def test_uncertainties_in_other_units():
    values = np.array([980.527, 980.530])
    expected = first({"lab": ["A", "B"], "value (mm2)": values, "u": values * 3e-6})["labs"][0]["En"]
    for column in ({"u (ppm)": [3, 3]}, {"U (ppm)": [6, 9], "k": [2, 3]}, {"U (k=2) (cm²)": values * 6e-8}):
        assert first({"lab": ["A", "B"], "value (mm2)": values, **column})["labs"][0]["En"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (results() | {"lab": list("ABCDa")}, "row 5: duplicate laboratory 'A'"),
        ({"lab": ["A", "B"], "value (mm2)": [1, 2], "u (nm)": [1, 1]}, "mixed dimensions"),
        ({"lab": ["A", "B"], "value": [1, 2], "u": [1, 1], "unit": ["mm2", "kg"]}, "mixed dimensions"),
        (results(u=U * [1, 0, 1, 1, 1]), "row 2, column 'u (nm)': the uncertainty must be greater than zero"),
        (results(u=-U), "cannot be negative"),
        (results([1], [1]), "at least two"),
        ({"lab": ["A", "B"], "value": [1, 2], "U": [1, 1]}, "its k is missing"),
        ({"lab": ["A", "B"], "value": [1, 2], "uncertainty": [1, 1]}, "standard or an expanded"),
        (results(include=["yes", "", "yes", "yes", "yes"]), "Write yes or no"),
    ],
)
def test_bad_tables(table, words):
    assert words in refused(dimarea.compare, table)


def test_an_impossible_correlation_table():
    matrix = pd.DataFrame([[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]], LABS[:3], LABS[:3])
    assert "not positive semi-definite" in refused(dimarea.compare, results((1, 2, 3), U[:3]), correlation=matrix)


def test_methods_on_shared_data():
    job = DATA / "euromet-740/dh350.toml"
    found = {m["method"]: m for m in dimarea.compare_methods([job]).to_dict()["artefacts"][0]["methods"]}
    assert found["mean-radius"]["d_ppm"] == pytest.approx((980.5434639 / 980.5271388 - 1) * 1e6, abs=1e-3)  # computed
    assert found["trapezium"]["U_ppm"] == 0
    assert found["linear"]["U_ppm"] < 1  # against 10.5 ppm for each area alone
    published = dimarea.compare_methods([job], published=DATA / "euromet-740/published.csv").to_dict()
    assert published["artefacts"][0]["methods"][0]["d_ppm"] == printed("0.02")


@pytest.mark.parametrize(
    "column", [{"pressure (MPa)": [10, 10, 0, 0]}, {"date": ["2001-01-01"] * 2 + ["2005-01-01"] * 2}]
)
def test_methods_does_not_choose_among_a_laboratorys_published_values(column):
    table = {"artefact": ["NMi DH350"] * 4, "lab": ["PTB", "NPL"] * 2, "value (mm^2)": [980.6, 980.6, 980.527, 980.527]}
    job = DATA / "euromet-740/dh350.toml"
    found = refused(dimarea.compare_methods, [job], published=table | column, against="lab:PTB")
    assert "PTB has 2 values of 'NMi DH350'" in found


def test_relative_and_common_columns():
    table = {"lab": ["A", "B"], "value (mm2)": [1000.0, 1000.0]}
    assert first(table | {"u_rel": [1e-5, 1e-5]})["labs"][0]["u"] == pytest.approx(0.01)
    shared = first(table | {"U": [0.2, 0.2], "k": [2, 2], "U common": [0.1, 0.1]})
    assert shared["reference"]["u"] == pytest.approx(np.sqrt(0.05**2 + (0.1**2 - 0.05**2) / 2))


def test_a_row_or_column_that_might_matter_is_not_left_out_in_silence():
    warnings = " ".join(dimarea.compare(results(exclude=["x", "", "", "", ""]) | {"lab": [*"ABCD", "SD"]}).warnings)
    assert "row 5: 'SD' was taken for a summary" in warnings and "'exclude' has no meaning" in warnings


def test_one_laboratory_as_the_only_one_included():
    found = first(results(include=["yes"] + ["no"] * 4), reference="lab:A")
    assert [lab["U"] for lab in found["labs"][1:]] == pytest.approx(2 * np.hypot(U[0], U[1:]))
