"""CCL-K1 and CCQM-K25, as given with the NIST Consensus Builder and Decision Tree."""

import pandas as pd
import pytest
from jobs import DATA, printed

import dimarea

CCL, CCQM = DATA / "comparisons/ccl-k1.csv", DATA / "comparisons/ccqm-k25.csv"


def first(table, method):
    return dimarea.compare(table, reference=method).artefacts[0]


@pytest.mark.parametrize(
    ("method", "value", "u", "statistic", "size"),
    [
        ("weighted-mean", "14.1713", "3.1313", "chi2", "19.4572"),
        ("dersimonian-laird", "15.7467", "4.9960", "tau", "11.3419"),  # published: 15.7
        ("paule-mandel", "15.5674", "4.5196", "tau", "9.4417"),
        ("largest-subset", "19.9681", "3.5012", "chi2", "5.7587"),
    ],
)
def test_computed_values_of_ccl_k1(method, value, u, statistic, size):
    found = first(CCL, method)
    assert (found.reference.value, found.reference.u) == (printed(value), printed(u))
    assert getattr(found, statistic) == printed(size)
    assert [lab.lab for lab in found.labs if not lab.included] == ["CENAM"] * (method == "largest-subset")


def test_published_values_of_ccqm_k25():
    found = first(CCQM, "dersimonian-laird")
    figures = [found.reference.value, found.reference.u, found.tau, found.chi2, *(lab.d for lab in found.labs)]
    published = ["33.97", "0.8639", "1.81", "52.69", "0.3256", "-1.074", "0.5556", "-1.554", "-2.074", "1.826"]
    assert figures == [printed(each) for each in published]


def test_computed_ties_of_ccqm_k25():
    subsets = dimarea.compare(CCQM, reference="largest-subset").to_dict()["artefacts"][0]["subsets"]
    assert [len(subset["left_out"]) for subset in subsets] == [2] * 4
    assert subsets[0] == {"left_out": ["NIST", "NRC"], "chi2": printed("2.6818")}


@pytest.mark.parametrize("method", ["weighted-mean", "paule-mandel", "largest-subset"])
def test_chi2_is_the_same_on_980_mm2(method):
    table = pd.read_csv(CCL)
    moved = {"lab": table["lab"], "value (mm^2)": 980 + table["value (nm)"] * 1e-4, "u (mm^2)": table["u (nm)"] * 1e-4}
    assert first(moved, method).chi2 == pytest.approx(first(CCL, method).chi2, rel=1e-9)
