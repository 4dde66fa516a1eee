"""Headers, stray columns and hints in a comparison's table. Expected values are weighted means worked out here."""

import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dimarea
from dimarea.errors import InputError
from dimarea.io.formats.options import Options
from dimarea.io.tables import comparison
from dimarea.io.tables.inputs import Inputs

CASES = Path(__file__).parents[2] / "faults/comparison"
X, PPM = np.array([980.5271, 980.5302, 980.5311]), np.array([3.0, 4.0, 5.0])
U = X * PPM * 1e-6
BASE = {"lab": [*"ABC"], "value (mm2)": X}


def weighted(x, u):
    weights = np.asarray(u, float) ** -2
    return pytest.approx(weights @ x / weights.sum(), rel=1e-12), pytest.approx(weights.sum() ** -0.5, rel=1e-9)


def reference(result, i=0):
    found = result.to_dict()["artefacts"][i]["reference"]
    return found["value"], found["u"]


def compare(table, **keys):
    return dimarea.compare(table, monte_carlo=1000, **keys)


def read(table):
    opened = Inputs().table(table, comparison.vocabulary, Options(), "table")
    results = comparison.read_results(opened)[0].results
    return results.value, results.u, opened.reading.unseen()


def refusal(table, **keys):
    with pytest.raises(InputError) as error:
        compare(table, **keys)
    return str(error.value)


@pytest.mark.parametrize(
    ("name", "x", "u", "warned"),
    [
        ("unit-with-k", [35.0001, 35.0002, 35.00011], [1e-5] * 3, "consistent"),
        ("u-rel-1e-6", X, U, ""),
        ("percent-of-ratio", [100, 103, 101], [1, 1.03, 2.02], ""),
        ("kcrv-column", X[:2], U[:2], ""),
        ("xr-row", X, U, "'xR' was taken for a summary"),
        ("ten-to-minus-six", X[:2], U[:2], ""),
        ("kcdb-headers", [4.2, 0.6], [12.4, 4.2], "k = 2 was used"),
        ("other-unit", [10, 20], [3, 4], "consistent"),
        ("lab-and-method", X[:2], U[:2], ""),
        ("empty-rows", [-4.3, 3.5, 0.2, 0.6], [2.9, 10.6, 4.7, 3.9], ""),
    ],
)
def test_the_cases(name, x, u, warned):
    result = compare(CASES / f"{name}.csv")
    assert reference(result) == weighted(x, u)
    assert [warned in warning for warning in result.warnings] == [True] * bool(warned)


def test_a_point_that_one_laboratory_did_not_measure():
    result = compare(CASES / "missing-point.csv")
    assert reference(result, 1) == weighted([1.9618, 1.96184], [1.9618 * 30e-6, 1.96184 * 40e-6])
    assert "no result" in str(result) and not result.warnings
    assert "value is missing" in refusal({"lab": [*"ABC"], "value": [1, np.nan, 2], "u": [1, 1, 1]})


def test_a_row_for_the_reference_value_can_be_the_reference():
    result = compare(CASES / "xr-row.csv", reference="lab:xR")
    assert reference(result)[0] == pytest.approx(980.5288, rel=1e-12)
    assert not any("left out" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("value", "header", "cells"),
    [
        ("value (mm2)", "u (k=1)", U),
        ("A0 at 20 °C (mm2)", "u(A0) at 20 °C (mm2)", U),
        ("A0 (mm2, final)", "u(A0)/A0 (1e-6)", PPM),
        ("value (final)", "u (total)", U),
        ("value (mm2)", "U (ppm, k=2, 95 %)", 2 * PPM),
        ("value (mm2)", "relative expanded uncertainty (k=2) / 10⁻⁶", 2 * PPM),
        ("value (mm2)", "uncertainty (k=2) (ppb)", 2000 * PPM),
        ("value (mm2)", "u (rel.)", PPM * 1e-6),
        ("value (mm2)", "u_r", PPM * 1e-6),
        ("value (mm2)", "u(x)", U),
        ("value (kBq)", "U (Bq, k=2)", 2000 * U),
        ("value (mg/kg)", "u abs (%)", U * 1e-4),
        ("value", "u abs (1e-6)", U * 1e6),
    ],
)
def test_sound_headers_draw_no_warning(value, header, cells):
    x, u, warnings = read({"lab": [*"ABC"], value: X, header: cells, "date": [*"abc"], "loop": [1, 1, 1]})
    assert (x, u, warnings) == (pytest.approx(X), pytest.approx(U), [])


def test_an_uncertainty_without_a_unit_has_the_factor_of_the_values():
    x, u, warnings = read({"lab": [*"ABC"], "value (1e-3 mm)": X, "u": PPM})
    assert (x, u, warnings) == (pytest.approx(X / 1000), pytest.approx(PPM / 1000), [])


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"u rel (mm2)": U}, "cannot be in mm2"),
        ({"u abs (ppm)": U}, "mixed dimensions"),
        ({"u (95 %)": U}, "belongs to an expanded"),
        ({"U (k=0)": U}, "k cannot be"),
        ({"u": U, "unit": ["m2"] * 3}, "the header of the values says mm2"),
    ],
)
def test_contradictions_are_refused(columns, cause):
    assert cause in refusal(BASE | columns)


@pytest.mark.parametrize(
    ("header", "cells", "advice"),
    [
        ("t", [20, 23, 20], "different temperatures"),
        ("accepted", ["yes", "yes", "no"], "'include'"),
        ("series", [1, 1, 2], "'artefact'"),
        ("u drift", [1, 1, 1], "quadrature"),
        ("u (transport)", [1, 1, 1], "quadrature"),
        ("KCRV", [980.5] * 3, "--columns"),
    ],
)
def test_a_column_that_could_count_draws_a_warning(header, cells, advice):
    _, u, (warning,) = read(BASE | {"u (ppm)": PPM, header: cells})
    assert u == pytest.approx(U) and f"'{header}'" in warning and advice in warning


def test_a_column_k_beside_a_stated_k():
    assert read(BASE | {"U (k=2)": 2 * U, "k": [2, 2, 2]})[2] == []
    assert "'k' has no meaning" in read(BASE | {"U (k=2)": 2 * U, "k": [2, 2, 3]})[2][0]


@pytest.mark.parametrize(
    ("header", "cells"),
    [("uncertainty (ppm)", PPM), ("rel. uncertainty", PPM * 1e-6), ("unc (1e-3 mm2)", U * 1e3), ("σ / 10-6", PPM)],
)
def test_following_the_hint_for_a_vague_uncertainty(header, cells):
    table = BASE | {header: cells}
    (message,) = [refusal(table)] if header.startswith("unc") else read(table)[2]
    small, capital = re.search(r"name it '(.*)' if standard, or '(.*)' if", message).groups()
    assert read(BASE | {small: cells})[1:] == (pytest.approx(U), [])
    assert read(BASE | {capital: 2 * cells})[1:] == (pytest.approx(U), [])


def test_following_the_other_hints():
    assert "(k=2) to the header" in refusal(BASE | {"U (ppm)": 2 * PPM})
    assert read(BASE | {"U (ppm) (k=2)": 2 * PPM})[1:] == (pytest.approx(U), [])
    assert read({"Lab i": [*"ABC"], "Di / 10-6": PPM, "Ui / 10-6 (k=2)": PPM})[1:] == (pytest.approx(PPM / 2), [])
    ratios = {"lab": [*"ABC"], "value (mg/kg)": X}
    assert "Add rel or abs" in read(ratios | {"u (%)": PPM})[2][0]
    assert read(ratios | {"u (%) rel": PPM})[1:] == (pytest.approx(X * PPM / 100), [])
    table = BASE | {"u (ppm)": PPM}
    assert reference(compare(table | {"include": ["yes", "yes", "no"]})) == weighted(X[:2], U[:2])
    looped = {"lab": [*"ABAB"], "value": [1, 2, 5, 6], "u": [1] * 4, "artefact": [1, 1, 2, 2]}
    assert reference(compare(looped), 1) == weighted([5, 6], [1, 1])
    two = table | {"result (mm2)": X + 1}
    assert '--columns "value=HEADER"' in refusal(two)
    assert reference(compare(two, columns={"value": "value (mm2)"})) == weighted(X, U)


def test_columns_can_be_named(run):
    rows = "".join(f"{lab};{x};{2 * u}\n" for lab, x, u in zip("ABC", X, PPM, strict=True))
    Path("de.csv").write_text("Wer;Fläche (mm2);Unsicherheit (ppm, k=2)\n" + rows, encoding="utf-8")
    flags = ["--columns", "lab=Wer", "--columns", "value=Fläche", "--columns", "U=Unsicherheit (ppm, k=2)"]
    done = run("compare", "de.csv", *flags, "--json", "--monte-carlo", 1000)
    found = done.json()["artefacts"][0]["reference"]
    assert (found["value"], found["u"]) == weighted(X, U) and not done.err
    for wrong, cause in (("value", "each role once"), ("valeu=Fläche", "not a role"), ("value=F", "no column 'F'")):
        done = run("compare", "de.csv", "--columns", wrong)
        assert done.status and cause in done.err
    assert "of its own" in refusal("de.csv", columns={"u": "Wer", "lab": "Wer"})


def test_labels_of_a_matrix_are_names_and_its_leftovers_are_told(tmp_path):
    labs = ["A (2019)", "B 10-6"]
    table = {"lab": labs, "value": [1, 2], "u": [1, 1]}
    (tmp_path / "r.csv").write_text("lab,A (2019),B 10-6\nA (2019),1,0.5\nB 10-6,0.5,1\n")
    result = compare(table, correlation=tmp_path / "r.csv")
    assert reference(result)[1] == pytest.approx(0.75**0.5) and not result.warnings
    (tmp_path / "r.csv").write_text("r (1e-1),A (2019),B 10-6,valid\nA (2019),1,0.5,yes\nB 10-6,0.5,1,no\n")
    warnings = " ".join(compare(table, correlation=tmp_path / "r.csv").warnings)
    assert "corner had no effect" in warnings and "'valid' has no meaning" in warnings


STRAYS = ["", "", "", "2σ", "x1000", "Type A", "at 23 °C", "per mille", "half-width", "90°", "k 3", "squared", "2"]


@settings(max_examples=300)
@given(
    unit=st.sampled_from([("mm2", U), ("m2", U * 1e-6), ("µm²", U * 1e6), ("ppm", PPM), ("%", PPM * 1e-4)]),
    factor=st.sampled_from([("", 1), ("1e-3", 1e-3), ("10^-6", 1e-6), ("10⁻³", 1e-3), ("×10-6", 1e-6)]),
    k=st.sampled_from([("u", "", 1), ("u", "k=1", 1), ("U", "k=2", 2), ("expanded uncertainty", "k = 2.5", 2.5)]),
    stray=st.sampled_from(STRAYS),
    order=st.permutations(range(4)),
    form=st.sampled_from([(" (", ", ", ")"), (" [", "] [", "]"), (" (", "; ", ")"), (" / ", " ", ""), (" ", " ", "")]),
)
def test_any_header_gives_the_right_number_or_a_message(unit, factor, k, stray, order, form):
    tokens = [(unit[0], factor[0], k[1], stray)[i] for i in order]
    header = k[0] + form[0] + form[1].join(filter(None, tokens)) + form[2]
    try:
        _, u, warnings = read(BASE | {header: unit[1] / factor[1] * k[2]})
    except InputError:
        assert stray or not form[2], header
    else:
        assert u == pytest.approx(U, rel=1e-9), header
        assert bool(warnings) == bool(stray), header
