"""What a pilot reads. Expected figures are closed forms, or what was put into the synthetic example."""

import math

import numpy as np
import openpyxl
import pytest
from jobs import DATA

import dimarea

EXAMPLE = DATA / "key-comparison"
# At 10 MPa A, B and C give the mean 2, with u(d) = √(2/3). At 20 MPa B has a gap and A and C differ by 8.
SMALL = {
    "lab": ["A", "B", "C", "D", "A", "C", "D"],
    "pressure (MPa)": [10, 10, 10, 10, 20, 20, 20],
    "value (ppm)": [1, 2, 3, 2, 0, 8, 4],
    "u (ppm)": [1, 1, 1, 1, 1, 1, 1],
    "include": ["yes", "yes", "yes", "no", "yes", "yes", "no"],
}


def words(result):
    return " ".join(repr(result).split())


@pytest.fixture(scope="module")
def example():
    return dimarea.compare(EXAMPLE / "results.csv", drift="linear", instability="1.5 ppm", link=EXAMPLE / "earlier.csv")


def test_laboratories_by_pressure_with_marks_and_gaps():
    result = dimarea.compare(SMALL)
    frame = result.tables()["deviations"]
    assert list(frame["lab"]) == list("AABBCCDD")
    inside, outside = 2 * math.sqrt(2 / 3), 2 * math.sqrt(4 / 3)
    assert list(frame["10"]) == pytest.approx([-1, inside, 0, inside, 1, inside, 0, outside])
    assert list(frame["20"]) == pytest.approx([-4, 2**0.5, np.nan, np.nan, 4, 2**0.5, 0, 6**0.5], nan_ok=True)
    for text in (
        "2 of 4 laboratories agree",
        "exceeds U(d) for A at 20 MPa, and C at 20 MPa",
        "leave out D at every pressure",
        "fail the χ² test at 20 MPa",
        "A d -1.0 * -4.0",
        "B d 0.0 -",
        "D d † 0.0 † 0.0",
        "Each pressure is evaluated by itself",
    ):
        assert text in words(result)


def test_the_least_supported_u():
    claims = dimarea.compare(SMALL).tables()["claims"]
    assert list(claims["lab"]) == ["A", "C"]
    assert list(claims["least u (ppm)"]) == pytest.approx([math.sqrt(1 + 16 / 4 - 1 / 2)] * 2)


def test_the_workbook_has_numbers_where_the_page_has_marks(tmp_path):
    dimarea.compare(SMALL).to_excel(tmp_path / "tables.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "tables.xlsx")["deviations"].values)
    assert rows[1][2:] == pytest.approx((-1, -4))


def test_bilateral_tables_come_on_request_with_several_pressures():
    assert not [key for key in dimarea.compare(SMALL).tables() if "bilateral" in key]
    pairs = dimarea.compare(SMALL, bilateral=True).tables()["bilateral_2"]
    assert list(pairs["d (ppm)"]) == pytest.approx([-8, -4, 4])
    assert list(pairs["U(d) (ppm)"]) == pytest.approx([8**0.5] * 3)


def test_agreement_that_only_tau_brings_is_named():
    """Two results 8 apart with u = 1 have τ² = 31, so u = 4, and t is 12.706 for one degree of freedom."""
    result = dimarea.compare(SMALL, reference="paule-mandel")
    assert "Only τ brings agreement for A at 20 MPa, and C at 20 MPa" in words(result)
    assert list(result.tables()["deviations"]["20"][:3]) == pytest.approx([-4, 8, 2**0.5])
    assert result.tables()["references"]["95 % (ppm)"][1] == pytest.approx(4 * 12.7062, rel=1e-5)


def test_one_pressure_shows_the_interval_the_claims_and_the_spread():
    """s = 10, so τ² = 99 and u = 10/√3. t is 4.303 for two degrees of freedom."""
    result = dimarea.compare({"lab": list("ABC"), "value (nm)": [0, 10, 20], "u": [1] * 3}, reference="paule-mandel")
    assert "Knapp–Hartung interval is (10 ± 25) nm, with 2 degrees of freedom" in words(result)
    claims, methods = result.tables()["claims"], result.tables()["methods"].set_index("method")
    assert list(claims["supported"]) == ["no", "yes", "no"]
    assert claims["U(d) with τ (nm)"][0] == pytest.approx(10 * claims["U(d) without τ (nm)"][0])
    assert methods["u from the spread (nm)"]["mean"] == pytest.approx(10 / 3**0.5)
    assert list(result.figures()) == ["equivalence", "bilateral"]


def test_an_unstable_artefact_gives_no_agreement():
    result = dimarea.compare(SMALL, instability="5 ppm")
    assert "0 of 4 laboratories agree" in words(result)
    assert "too unstable to test A at every pressure" in words(result)
    assert "A d ? -1.0 ? -4.0" in words(result)


def test_pressures_without_uncertainties(tmp_path):
    result = dimarea.compare({name: column for name, column in SMALL.items() if name != "u (ppm)"})
    assert list(result.tables()["deviations"]["10"]) == pytest.approx([-1, 0, 1, 0])
    assert "agree" not in words(result)
    result.report(tmp_path / "page.html")


def test_the_example_shows_what_was_put_in(example):
    assert example.warnings == ()
    assert "7 of 9 laboratories agree" in words(example)
    assert "for C from 80 to 100 MPa, and F at every pressure" in words(example)
    allowed = example.tables()["circulation"]
    assert np.all(np.abs(allowed["drift a year (ppm)"] - 6) < allowed["U of drift (ppm)"])
    assert len(repr(example).splitlines()) < 80


def test_the_plot_against_time_has_the_drift(example):
    figures = example.figures()
    assert list(figures) == ["deviations", "time"]
    assert len(figures["deviations"].axes) == 10
    days, ppm = figures["time"].axes[0].lines[0].get_data()
    slope = (ppm[-1] - ppm[0]) / (days[-1] - days[0]).astype(float) * 365.25
    drift = example.tables()["circulation"].set_index("pressure (MPa)")["drift a year (ppm)"]
    assert slope == pytest.approx(drift[70])


def test_one_vast_uncertainty_costs_the_others_no_digits():
    result = dimarea.compare(SMALL | {"u (ppm)": [1, 1, 1, 1e6, 1, 1, 1e6]})
    assert "A U 1.6 1.4" in words(result)
    assert result.figures()["deviations"].axes[0].get_ylim()[1] < 20
