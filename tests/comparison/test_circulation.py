"""Drift, loops, links and few laboratories. Expected values are closed forms, or dense algebra written out here."""

import json
from importlib.resources import files

import jsonschema
import numpy as np
import pandas as pd
import pytest
from jobs import FAULTS, refused
from laboratory import comparisons

import dimarea
from dimarea.comparison.reference import METHODS

CASES = FAULTS / "comparison"
LABS, YEARS = list("PBPCP"), np.array([0, 0.5, 1, 1.5, 2])
X, LASTING, REPEATS = np.array([0, 3, 4.2, 4, 8]), np.array([3, 4, 3, 5, 3]), np.array([0.5, 1, 0.5, 1, 0.5])
DATES = ["2020-01-01", "2020-07-02", "2021-01-01", "2021-07-03", "2022-01-02"]  # even steps of 183 days


def drifting(**changes):
    columns = {"value (nm)": X, "u (nm)": np.hypot(LASTING, REPEATS), "u repeatability (nm)": REPEATS}
    return {"lab": LABS, "date": DATES, **columns, **changes}


def entries(table, **flags):
    return dimarea.compare(table, **flags).to_dict()["artefacts"]


def column(entry, key):
    return [lab[key] for lab in entry["labs"]]


def test_drift_against_an_independent_solution():
    """The figures were computed apart from the product, with dates in years."""
    (entry,) = entries(drifting(), drift="linear")
    assert [entry["reference"][key] for key in ("value", "u")] == pytest.approx([3.9477, 2.1960], abs=5e-5)
    per_366_days = [entry["drift"][key] * 366 / 365.25 for key in ("per_year", "u")]
    assert [*per_366_days, entry["chi2"]] == pytest.approx([3.9915, 0.3530, 0.3187], abs=5e-5)
    assert column(entry, "lab") == ["P", "B", "C"]
    assert column(entry, "d") == pytest.approx([0.1190, 1.0480, -1.9434], abs=5e-5)
    assert column(entry, "U") == pytest.approx([4.1284, 6.9721, 9.1957], abs=5e-5)


def test_loops_against_dense_algebra():
    table, _ = comparisons.circulation(np.random.default_rng(1))
    labs, x = table["lab"].to_numpy(), table["value (nm)"].to_numpy()
    lasting = np.array([comparisons.LASTING[lab] for lab in labs])
    covariance = np.outer(lasting, lasting) * (labs[:, None] == labs) + (0.8**2 + 1.0) * np.eye(len(x))
    design = np.array([(loop == 1, loop == 2, day) for _, loop, day in comparisons.VISITS], float)
    weighted = np.linalg.solve(covariance, design).T
    residual = np.eye(len(x)) - design @ np.linalg.solve(weighted @ design, weighted)
    for loop, entry in enumerate(entries(table, drift="linear", instability="1 nm"), 1):
        for lab in entry["labs"]:
            row = residual[(labs == lab["lab"]) & (table["loop"] == loop)].mean(axis=0)
            assert [lab["d"], lab["U"]] == pytest.approx([row @ x, 2 * np.sqrt(row @ covariance @ row)])


def test_the_pilot_counts_once_in_the_mean():
    (entry,) = entries(drifting(), reference="mean", instability="pilot")
    by_lab = [X[::2].mean(), 3, 4]
    assert entry["reference"]["value"] == pytest.approx(np.mean(by_lab))
    assert entry["methods"]["mean"]["u_spread"] == pytest.approx(np.std(by_lab, ddof=1) / 3**0.5)
    assert entry["instability"]["u"] == pytest.approx(np.sqrt(np.var(X[::2], ddof=1) - 0.5**2))


def test_an_unstable_artefact_tests_only_the_coarser_laboratories():
    (entry,) = entries(drifting(), instability="7 nm")
    assert column(entry, "inconclusive") == [True, False, False]
    assert column(entry, "supported") == [None, True, True]


def test_the_least_supported_uncertainty():
    table = {"lab": list("ABC"), "value (nm)": [0, 0, 10], "u (nm)": [1, 1, 1]}
    (entry,) = entries(table, exclude="C")
    assert column(entry, "supported") == [True, True, False]
    assert column(entry, "least_u") == pytest.approx([1, 1, np.sqrt(25 - 0.5)])


def test_a_link_cancels_what_lasts():
    """With one linking laboratory, u² = u²(B) + both repeatabilities of P + that of the earlier reference value."""
    table = {"lab": ["P", "B"], "value (nm)": [10, 13], "u (nm)": [5, 6], "u repeatability (nm)": [3, 1]}
    earlier = {"lab": ["P", "KCRV"], "D (nm)": [2, 0], "u (nm)": [np.sqrt(25 + 4), 2], "include": ["no", "yes"]}
    (entry,) = entries(table, link=earlier)
    assert column(entry, "linked_d") == pytest.approx([2, 5])
    assert column(entry, "linked_U")[1] == pytest.approx(2 * np.sqrt(36 + 9 + 9 + 4))


def test_one_vast_uncertainty_hides_nothing():
    (entry,) = entries(CASES / "wide-u.csv")
    assert [entry["reference"]["value"], entry["chi2"]] == pytest.approx([1.96104, 20], rel=1e-9)


@pytest.mark.parametrize("method", ["dersimonian-laird", "paule-mandel"])
def test_three_discrepant_laboratories(method, tmp_path):
    result = dimarea.compare(CASES / "tau-dof.csv", reference=method)
    result.save(tmp_path / "saved.json")
    for reference in (result.artefacts[0].reference, *dimarea.load_result(tmp_path / "saved.json").quantities.values()):
        assert (reference.dof, reference.expanded(0.95)) == (2, pytest.approx(4.302653 * 10 / 3**0.5))
    (entry,) = result.to_dict()["artefacts"]
    assert column(entry, "U_without_tau") == pytest.approx([0.2 * np.sqrt(2 / 3)] * 3)
    assert column(entry, "supported") == [False, True, False]


def test_what_is_assumed_between_artefacts_is_said():
    result = dimarea.compare(CASES / "two-artefacts.csv", correlation=CASES / "two-artefacts-r.csv")
    assert "acts within each artefact alone" in " ".join(result.to_dict()["assumptions"])
    assert "within each artefact alone" in " ".join(str(result).split())


def test_clear_messages():
    apart = {"lab": list("ABCD"), "loop": [1, 1, 2, 2], "value (nm)": [1, 2, 3, 4], "u (nm)": [1] * 4}
    assert "shares no included laboratory" in refused(dimarea.compare, apart)
    one_day = {**apart, "loop": [1] * 4, "date": ["2020-01-01"] * 4}
    assert "from one date" in refused(dimarea.compare, one_day, drift="linear")
    assert "no laboratory has any" in refused(dimarea.compare, one_day, instability="pilot")
    assert "no laboratory 'Q'" in refused(dimarea.compare, one_day, exclude="Q")


def test_saved_crossfloats_together_and_at_a_pressure():
    """With exact lines and errors of one size, every reference is the plain mean."""

    def crossfloat(lab, area, slope):
        p = np.arange(10.0, 101, 10)
        columns = {"pressure (MPa)": p, "area (mm2)": area * (1 + slope * p), "u area (mm2)": np.full(10, 2e-5)}
        job = {"name": lab, "observations": pd.DataFrame(columns), "column_correlation": "random"}
        return dimarea.cross_float(job)

    saved = [crossfloat("A", 10, 1e-6), crossfloat("B", 10.00004, 0.9e-6), crossfloat("C", 10.01, 1e-6)]
    whole = dimarea.compare(saved, exclude="C", at="50 MPa").to_dict()
    assert whole["artefacts"][0]["reference"]["value"] == pytest.approx((10.0005 + 10.00004 * 1.000045) / 2, rel=1e-9)
    assert whole["joint"][0]["reference"] == pytest.approx([10.00002, 0.95e-6], rel=1e-5)
    difference = [a.value - b.value for a, b in zip(*([r.A0, r.quantities["lambda"]] for r in saved[:2]), strict=True)]
    covariance = sum(dimarea.covariance(r.A0, r.quantities["lambda"]) for r in saved[:2])
    assert whole["joint"][0]["chi2"] == pytest.approx(difference @ np.linalg.solve(covariance, difference), rel=1e-5)


@pytest.mark.slow
def test_simulated_circulations_are_covered():
    """A small seeded run of the simulation in docs/validation.md, with bounds for its size."""
    own, linked = comparisons.circulations(40, "1 nm")
    assert 0.91 <= own <= 0.99 and 0.88 <= linked <= 1


@pytest.mark.parametrize("repeatability", [{}, {"u repeatability (nm)": [1, 1]}])
def test_only_the_stated_part_of_u_cancels_in_a_link(repeatability):
    """D − x_P + x_B has the variance 10² + 10² − 2 × 5² + 4², if 5 nm act on both occasions."""
    table = {"lab": ["P", "B"], "value (nm)": [0, 3], "u (nm)": [10, 4]} | repeatability
    earlier = {"lab": ["P", "KCRV"], "d (nm)": [2, 0], "u (nm)": [10, 1e-6], "u common (nm)": [5, None]}
    (entry,) = entries(table, link=earlier)
    assert column(entry, "linked_U")[1] == pytest.approx(2 * np.sqrt(166))


def test_an_error_that_has_grown_since_the_earlier_comparison_does_not_cancel():
    """Of 3 nm then, 1 nm is repeatability, so the covariance with today's 10 nm is 8 nm²."""
    table = {"lab": ["P", "B"], "value (nm)": [0, 3], "u (nm)": [10, 4], "u repeatability (nm)": [1, 1]}
    (entry,) = entries(table, link={"lab": ["P", "KCRV"], "d (nm)": [2, 0], "u (nm)": [3, 1e-6]})
    assert column(entry, "linked_U")[1] == pytest.approx(2 * np.sqrt(9 + 100 - 2 * 8 + 16))


def two_loops(ppm, sizes=(49.0, 49.0)):
    table = {"lab": [*"PABCPDEF"], "loop": [*"11112222"], "artefact": [*"XXXXYYYY"], "u (ppm)": [3] * 8}
    return table | {"value (mm2)": np.repeat(sizes, 4) * (1 + 1e-6 * np.array(ppm)), "u repeatability (ppm)": [1] * 8}


@pytest.mark.parametrize("method", [*METHODS, "lab:A"])
def test_the_size_of_a_loop_s_artefact_changes_no_relative_figure(method):
    ppm = [0, 5, -9, 12, 1, -6, 14, 8]
    alike, unlike = (entries(two_loops(ppm, sizes), reference=method) for sizes in ((49.0, 49.0), (980.0, 49.0)))
    for a, b in zip(alike, unlike, strict=True):
        assert column(b, "d_ppm") == pytest.approx(column(a, "d_ppm"), abs=1e-5)
        assert column(b, "U_ppm") == pytest.approx(column(a, "U_ppm"), rel=0.01 if method == "median" else 1e-5)
        assert b["tau"] / b["reference"]["value"] == pytest.approx(a["tau"] / a["reference"]["value"], rel=1e-5)


def test_a_pilot_outside_the_largest_subset_still_joins_the_loops():
    """The others agree exactly, so they are the reference, and P keeps its 40 ppm."""
    for entry in entries(two_loops([40, 0, 0, 0] * 2), reference="largest-subset"):
        assert column(entry, "included") == [False, True, True, True]
        assert column(entry, "d_ppm") == pytest.approx([40, 0, 0, 0], abs=1e-5)


def test_a_mistyped_year_does_not_set_the_drift_in_silence():
    table = {"lab": [*"PBP"], "value": [0, 1, 2], "u": [3] * 3, "u repeatability": [1] * 3}
    result = dimarea.compare(table | {"date": ["2026-01-05", "2026-04-05", "2062-09-05"]}, drift="linear")
    assert any("2062-09-05" in each for each in result.warnings)


def test_one_warning_serves_all_inconsistent_pressures():
    table = {"lab": [*"AB"] * 3, "pressure (MPa)": [1, 1, 2, 2, 3, 3], "value": [0, 1, 0, 9, 0, 12], "u": [1] * 6}
    (warning,) = dimarea.compare(table).warnings
    assert "at 2 MPa, 3 MPa: The included results are not consistent" in warning


def test_a_line_and_a_parabola_are_compared_as_areas():
    p = np.arange(10.0, 101, 10)
    areas = {"pressure (MPa)": p, "area (mm2)": 10 * (1 + 1e-6 * p + 1e-9 * p**2), "u area (mm2)": np.full(10, 2e-5)}
    job = {"observations": pd.DataFrame(areas), "column_correlation": "random"}
    saved = [dimarea.cross_float(job | {"name": model, "model": model}) for model in ("linear", "quadratic")]
    result = dimarea.compare(saved)
    assert not result.to_dict()["joint"] and any("--at" in each for each in result.warnings)


def test_the_schema_describes_every_field_of_a_comparison():
    schema = json.loads(files("dimarea.io.saved").joinpath("result.schema.json").read_text("utf-8"))
    table = two_loops([0, 5, -9, 12, 1, -6, 14, 8]) | {"date": [f"2026-0{month}-15" for month in range(1, 9)]}
    earlier = {"lab": ["P"], "d (ppm)": [1], "u (ppm)": [3]}
    options = {"drift": "linear", "instability": "1 ppm", "link": earlier, "reference": "paule-mandel"}
    document = dimarea.compare(table, **options).to_dict()
    jsonschema.validate(document, schema)
    described, entry = (
        schema["$defs"]["compare"]["properties"]["artefacts"]["items"]["properties"],
        document["artefacts"][0],
    )
    assert set(entry) <= set(described) and set(entry["labs"][0]) <= set(described["labs"]["items"]["properties"])
