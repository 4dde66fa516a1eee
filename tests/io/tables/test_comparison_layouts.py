"""Comparisons with pressures, dates and loops, in long and wide tables. All data are synthetic."""

from datetime import date, datetime

import numpy as np
import openpyxl
import pytest

import dimarea
from dimarea.errors import InputError
from dimarea.io.formats.options import Options
from dimarea.io.tables import comparison
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.inspection import inspect_file
from dimarea.uncertainty.uncertain import stack


@pytest.fixture
def write(tmp_path):
    def written(text, name="results.csv"):
        (tmp_path / name).write_text(text.replace("|", "\n") + "\n", encoding="utf-8")
        return str(tmp_path / name)

    return written


def read(source, **options):
    return comparison.read_results(Inputs().table(source, comparison.vocabulary, Options(), "table"), **options)


def weighted_mean(x, u):
    return np.average(x, weights=np.array(u, dtype=float) ** -2)


def test_one_wide_uncertainty_leaves_the_others_their_weight(write):
    table = write("lab,value (mm2),u (mm2)|A,1.96100,0.00002|B,1.96120,0.00004|C,1.96110,999")
    (found,) = dimarea.compare(table).artefacts
    # By hand: weights of 4 to 1, and χ² = 20²/(2² + 4²).
    assert (found.reference.value, found.chi2) == (pytest.approx(1.96104, abs=1e-10), pytest.approx(20))


def test_two_artefacts_are_independent_and_the_summary_says_so(write):
    table = write("lab,artefact,value,u|A,p,10,1|B,p,11,1|A,q,20,1|B,q,21,1")
    matrix = write("lab,A,B|A,1,0.49|B,0.49,1", "r.csv")
    result = dimarea.compare(table, correlation=matrix)
    assert [each.reference.value for each in result.artefacts] == pytest.approx([10.5, 20.5])
    assert result.artefacts[0].reference.u == pytest.approx(np.sqrt(1.49 / 2))
    assert "within each artefact alone" in " ".join(str(result).split())
    both = stack([each.results for each in comparison.correlated(read(table), Inputs(), matrix)])
    assert both.covariance()[:2, 2:] == pytest.approx(0)


LAYOUTS = {
    "long": "lab,pressure (MPa),value (mm2),u (ppm)|A,10,9.80527,13|B,10,9.8053,14|C,10,9.8054,20|A,20,9.80537,13|"
    "B,20,9.8054,14|C,20,,",
    "units in the cells": "lab,p nom,value (mm2),u (ppm)|A,10 MPa,9.80527,13|A,20 MPa,9.80537,13|B,100 bar,9.8053,14|"
    "B,20000 kPa,9.8054,14|C,1e7 Pa,9.8054,20",
    "pressures": "lab,A0 at 10 MPa (mm2),u at 10 MPa (ppm),A0 at 20 MPa (mm2),u at 20 MPa (ppm)|"
    "A,9.80527,13,9.80537,13|B,9.8053,14,9.8054,14|C,9.8054,20,,",
    "bare pressures": "lab;10 MPa (mm2);U (ppm, k=2);20 MPa (mm2);U (ppm, k=2)|"
    "A;9,80527;26;9,80537;26|B;9,8053;28;9,8054;28|C;9,8054;40;-;-",
    "one u": "lab,10 MPa,20 MPa,u (ppm)|A,9.80527,9.80537,13|B,9.8053,9.8054,14|C,9.8054,,20",
    "values first": "lab,10 MPa,20 MPa,u 10 MPa (ppm),u 20 MPa (ppm)|"
    "A,9.80527,9.80537,13,13|B,9.8053,9.8054,14,14|C,9.8054,,20,",
    "pressures above": ",10 MPa,,20 MPa,|lab,value (mm2),u (ppm),value (mm2),u (ppm)|"
    "A,9.80527,13,9.80537,13|B,9.8053,14,9.8054,14|C,9.8054,20,,",
}
ACROSS = "|10,9.80527,13,9.8053,14,9.8054,20|20,9.80537,13,9.8054,14,,"
LAYOUTS |= {
    "laboratories": "pressure (MPa),A (mm2),u A (ppm),B (mm2),u B (ppm),C (mm2),u C (ppm)" + ACROSS,
    "laboratories above": ",A,,B,,C,|p (MPa),value (mm2),u (ppm),value (mm2),u (ppm),value (mm2),u (ppm)" + ACROSS,
    "names first": "pressure (MPa),A value,A u (ppm),B value,B u (ppm),C value,C u (ppm)" + ACROSS,
    "names in brackets": "p / MPa,PTB / mm2,u(PTB) / ppm,NMi VSL / mm2,u(NMi VSL) / ppm,A*STAR / mm2,u(A*STAR) / ppm"
    + ACROSS,
    "bare u": "pressure (MPa),Lab 1,u (ppm),Lab 2,u (ppm),Lab 3,u (ppm)" + ACROSS,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_a_reference_value_at_each_pressure(write, layout):
    table = write(LAYOUTS[layout])
    result = dimarea.compare(table)
    low, high = np.array([9.80527, 9.8053, 9.8054]), np.array([9.80537, 9.8054])
    expected = [weighted_mean(low, low * [13, 14, 20]), weighted_mean(high, high * [13, 14])]
    assert [each.reference.value for each in result.artefacts] == pytest.approx(expected, abs=1e-11)
    assert result.artefacts[1].reference.u == pytest.approx(np.sum((high * [13e-6, 14e-6]) ** -2) ** -0.5)
    assert [(each.pressure, len(each.labs)) for each in result.artefacts] == [(1e7, 3), (2e7, 2)]
    assert not result.warnings
    seen = inspect_file(table, {})
    assert (seen.kind, seen.problem, seen.warnings) == ("comparison results", "", ())
    assert all(column.role for column in seen.columns)


def test_columns_of_numbers_with_laboratories_across():
    found = read({"pressure (MPa)": [10, 20], "PTB": [1, 2], "u PTB": [3, 4], "NPL": [5, 6], "u NPL": [7, 8]})
    assert [(*each.labs, *each.results.value, *each.results.u) for each in found] == [
        ("PTB", "NPL", 1, 5, 3, 7),
        ("PTB", "NPL", 2, 6, 4, 8),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lab,10 MPa,u,20 MPa,u|A,1,1,2,|B,1,1,2,1", "row 2, column 'u': a value and its uncertainty"),
        ("lab,10 MPa,u,20 MPa,u|A,1,1,x2,1|B,1,1,2,1", "row 2, column '20 MPa': 'x2' is text"),
        ("lab,10 MPa,u (ppm),20 MPa,u (%)|A,1,1,2,1|B,1,1,2,1", "same unit and k"),
        ("lab,10 MPa,u,20 MPa,U (k=2)|A,1,1,2,1|B,1,1,2,1", "10 MPa has no column `U`"),
        ("lab,10 MPa,u 10 MPa,20 MPa,u 30 MPa|A,1,1,2,1|B,1,1,2,1", "no column of values for '30 MPa'"),
        ("lab,pressure,value,u|A,1,1,1|B,1,1,1|A,2,1,1|B,2,1,1", "unit is missing"),
        ("lab,loop,value,u|A,1,1,1|B,1,2,1|C,2,1,1|D,2,2,1", "loop '2' shares no included laboratory"),
        ("lab,date,value,u|A,01/02/2026,1,1|B,01/03/2026,2,1|A,01/04/2026,1,1", "row 2.*day or the month"),
        ("lab,date,value,u|A,13/02/2026,1,1|B,02/14/2026,2,1|A,01/04/2026,1,1", "has the day first, but"),
        ("lab,date,value,u|A,2026-02-30,1,1|B,2026-03-01,2,1|A,2026-04-01,1,1", "cannot be read as one date"),
        ("lab,date,value,u|A,2026-02-03,1,1|B,2026-03-01,2,1|A,3.2.2026,1,1", "row 4: duplicate laboratory"),
        ("lab,value,u,u repeatability|A,1,1,2|B,2,1,0.5", "row 2.*exceeds"),
    ],
)
def test_faults_get_a_clear_message(write, text, message):
    with pytest.raises(InputError, match=message):
        dimarea.compare(write(text))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("lab,p (MPa),value,u|A,1,1,1|B,1,1,1|A,2,1,1", "only one laboratory has a result at 2 MPa"),
        ("lab,pressure (MPa),value,u|A,10.01,1,1|B,10.02,1,1", "left out, because the pressures lie within 1 %"),
        ("p (MPa),A,u A,B,u B,C|1,1,1,1,1,1|2,1,1,1,1,1", "column 'C': this column was left out"),
        ("p (MPa),A,u A,B,u B,KCRV,u KCRV|1,1,1,1,1,1,1|2,1,1,1,1,1,1", "KCRV"),
        ("lab,date,value,u|A,2025,1,1|B,2026,1,1|A,2027,1,2", "u differs between the results of A"),
    ],
)
def test_nothing_is_left_out_in_silence(write, text, warning):
    result = dimarea.compare(write(text))
    assert any(warning in each for each in result.warnings)
    assert len(result.artefacts[0].labs) == 2


def test_a_drift_needs_usable_dates_but_a_plain_comparison_does_not(write):
    doubtful = write("lab,date,value,u|A,01/02/2026,10,3|B,01/03/2026,20,4|C,01/04/2026,13.6,5")
    assert dimarea.compare(doubtful).artefacts[0].reference.value == pytest.approx(13.6)
    for table, message in (
        (doubtful, "day or the month"),
        (write("lab,value,u|A,1,1|B,2,1|C,2,1", "a.csv"), "needs a column `date`"),
        (write("lab,date,value,u|A,2026-01-01,1,1|B,2026-01-01,2,1|C,2026-01-01,2,1", "b.csv"), "from one date"),
    ):
        with pytest.raises(InputError, match=message):
            dimarea.compare(table, drift="linear")


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("date", "2026-03-04", "2026/3/17 14:30"),
        ("Datum", "4.3.26", "17.03.2026"),
        ("date", "4th March 2026", "Mar 17, 2026"),
        ("date", "04-Mar-26", "17. März 2026"),
        ("date", "04/03/2026", "17/03/2026"),
        ("date", "3/4/2026", "3/17/2026"),
        ("date (dd/mm/yyyy)", "04/03/2026", "20260317"),
        ("date (mm/dd/yyyy)", "03/04/2026", "46098"),
    ],
)
def test_dates_as_people_write_them(header, first, second):
    (found,) = read({"lab": ["A", "A"], header: [first, second], "value": [1, 2]})
    assert list(found.days) == [date(2026, 3, 4).toordinal(), date(2026, 3, 17).toordinal()]


def test_excel_date_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in (["lab", "date", "value"], ["A", date(2026, 3, 4), 1], ["A", datetime(2026, 4, 3, 12), 2]):
        book.active.append(row)
    book.save(tmp_path / "dates.xlsx")
    assert list(read(tmp_path / "dates.xlsx")[0].days) == [date(2026, 3, 4).toordinal(), date(2026, 4, 3).toordinal()]


def test_a_drift_from_a_table():
    """The expected figures are from a separate generalised least-squares calculation."""
    new = np.array([0.5, 1, 0.5, 1, 0.5])
    table = {"lab": [*"PBPCP"], "date": [2020, 2020.5, 2021, 2021.5, 2022], "value (ppm)": [0, 3, 4.2, 4, 8]}
    result = dimarea.compare(table | {"u": np.hypot([3, 4, 3, 5, 3], new), "u repeatability": new}, drift="linear")
    (found,) = result.artefacts
    assert (found.reference.value, found.reference.u, found.chi2) == pytest.approx((3.9477, 2.1960, 0.3187), abs=5e-5)
    assert [lab.d for lab in found.labs] == pytest.approx([0.1190, 1.0480, -1.9434], abs=5e-5)
    assert [lab.U for lab in found.labs] == pytest.approx([4.1284, 6.9721, 9.1957], abs=5e-5)
    assert not result.warnings


REPEATS = "lab,p (MPa),date,value,u,u repeatability|A,1,2025,0,5,3|B,1,2026,0,13,5|A,1,2027,0,5,3|"
REPEATS += "B,2,2026,0,13,5|A,2,2025,0,5,3"


def test_a_laboratory_shares_all_but_its_repeatability_over_dates_and_pressures(write):
    table, new = write(REPEATS), np.diag([9, 25, 9, 25, 9])
    is_a = np.array([1, 0, 1, 0, 1])
    a, b = 4 * is_a, 12 * (1 - is_a)

    def covariance(artefacts):
        return stack([each.results for each in artefacts]).covariance()

    own, between = np.outer(a, a) + np.outer(b, b), np.outer(a, b) + np.outer(b, a)
    assert covariance(read(table)) == pytest.approx(own + new)
    assert read(table)[0].lasting.covariance() == pytest.approx(own[:3, :3])
    assert covariance(read(table, common="2")) == pytest.approx(own + new + 4 * (between > 0))
    joined = comparison.correlated(read(table), Inputs(), write("lab,B,A|B,1,0.5|A,0.5,1", "r.csv"))
    assert covariance(joined) == pytest.approx(own + new + 0.5 * between)
    assert joined[0].lasting.covariance() == pytest.approx((own + 0.5 * between)[:3, :3])
    roles = [column.role for column in inspect_file(table, {}).columns]
    assert roles == ["lab", "pressure", "date", "value", "u", "u repeatability"]


def test_a_larger_u_at_one_visit_does_not_measure_the_common_error(write):
    (found,) = read(write("lab,date,value,u,u repeatability|A,2025,0,3,0|A,2026,0,5,0"))
    assert found.results.covariance() == pytest.approx(np.array([[9, 9], [9, 25]]))


def test_loops_with_their_own_artefacts_are_joined(write):
    table = write(
        "lab,loop,artefact,value (mm2),u (ppm),u repeatability (ppm)|"
        "P,1,small,10,5,3|A,1,small,10,5,3|P,2,large,50,5,3|B,2,large,50,5,3"
    )
    (found,) = read(table)
    assert found.loops == (("1", "small"),) * 2 + (("2", "large"),) * 2
    assert found.results.covariance()[0, 2] == pytest.approx(10 * 50 * 16e-12)
    result = dimarea.compare(table)
    assert [(each.loop, each.reference.value) for each in result.artefacts] == [
        ("1", pytest.approx(10)),
        ("2", pytest.approx(50)),
    ]


def test_one_name_typed_in_several_ways(write):
    (found,) = read(write("lab,loop,date,value|Mé,1,2025,1|Me\u0301,1.0,2026,1|mé.,2,2027,1"))
    assert (found.labs, [loop.name for loop in found.loops]) == (("Mé",) * 3, ["1", "1", "2"])
    slip = write("lab,date,value|NMi VSL,2025,1|NMi VSL,2026,1|NMi-VSL,2027,2")
    assert any("counted as two laboratories" in each for each in inspect_file(slip, {}).warnings)


def test_a_cross_float_is_not_taken_for_a_comparison(write):
    for header in ("pressure (MPa),area (mm2),u (ppm)", "pressure (MPa),area (mm2),date"):
        assert inspect_file(write(f"{header}|10,9.8,10|20,9.8,10|30,9.8,10"), {}).kind != "comparison results"


def test_a_table_of_correlations_is_not_taken_for_results():
    with pytest.raises(InputError, match="--correlation"):
        dimarea.compare({"lab": ["A", "B"], "A": [1, 0.5], "B": [0.5, 1]})


def test_pressures_as_read_do_not_split_a_comparison_in_silence():
    table = {"lab": [*"ABCD"], "pressure (MPa)": [10, 10, 10.002, 10.002], "value": [1, 2, 3, 6], "u": [2] * 4}
    (only,) = dimarea.compare(table).artefacts
    assert only.reference.value == pytest.approx(3)  # the mean of all four
    longer = {name: 2 * cells for name, cells in table.items()} | {"pressure (MPa)": table["pressure (MPa)"] + [20] * 4}
    assert any("10 MPa and 10.002 MPa" in each for each in dimarea.compare(longer).warnings)


@pytest.mark.parametrize(("labs", "warned"), [(["PTB1", "NPL", "PTB (2)"], True), (["Lab 1", "Pilot", "Lab 2"], False)])
def test_numbered_visits_of_the_pilot_draw_a_warning(labs, warned):
    table = {"lab": labs, "date": ["2026-01-05", "2026-02-05", "2026-03-05"], "value": [1, 2, 3], "u": [2] * 3}
    assert any("one laboratory's repeats" in each for each in dimarea.compare(table).warnings) == warned


def test_loops_that_cannot_be_joined_by_artefact_are_not_split_in_silence():
    table = {"lab": [*"PAPAPBPB"], "loop": [*"11112222"], "artefact": [*"WWXXYYZZ"], "value": [1] * 8, "u": [2] * 8}
    assert any("were not joined" in each for each in dimarea.compare(table).warnings)


@pytest.mark.parametrize("header", ["pressure (MPa)", "nominal pressure (MPa)"])
def test_pressures_that_are_left_out_are_named_with_the_reason(header):
    table = {"lab": list("ABC"), header: [10, 10, 50], "value (nm)": [1, 2, 3], "u (nm)": [1, 1, 1]}
    result = dimarea.compare(table)
    (warning,) = result.warnings
    assert "a pressure has only one result" in warning and result.artefacts[0].reference.value == pytest.approx(2)
