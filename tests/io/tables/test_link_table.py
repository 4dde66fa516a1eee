"""An earlier comparison's degrees of equivalence. The data are synthetic, and converted by hand."""

import numpy as np
import pytest

import dimarea
from dimarea.errors import InputError
from dimarea.io.formats.options import Options
from dimarea.io.tables import comparison
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.lab_names import may_be_one
from dimarea.io.tables.link_table import read_link

RESULTS = {"lab": [*"ABAB"], "pressure (MPa)": [10, 10, 20, 20], "value (mm2)": [10.0] * 4, "u (ppm)": [5] * 4}


@pytest.fixture
def write(tmp_path):
    def written(text):
        (tmp_path / "link.csv").write_text(text.replace("|", "\n") + "\n", encoding="utf-8")
        return tmp_path / "link.csv"

    return written


def links(path):
    inputs = Inputs()
    return read_link(
        inputs, path, comparison.read_results(inputs.table(RESULTS, comparison.vocabulary, Options(), "t"))
    )


@pytest.mark.parametrize(
    ("text", "relative", "scale"),
    [
        ("lab,d (ppm),u (ppm)|A,-2,4|KCRV,,1", True, 1e-6),
        ("lab,Di / 10-6,Ui / 10-6|A,-2,8|KCRV,0,2", True, 1e-6),
        ("lab,D (1e-6),U(D),k|xR,,2,2|A,-2,8,2", True, 1e-6),
        ("lab,d rel (%),u rel (ppm)|A,-0.0002,4|reference value,-,1", True, 1e-6),
        ("lab,degree of equivalence (µm2),U (k=2)|A,-2,8|KCRV,10000000,2", False, 1e-6),
        ("lab,value (mm2),DoE (mm2),u(d)|A,9.8,-2,4|KCRV,,,1", False, 1),
    ],
)
def test_figures_in_every_form(write, text, relative, scale):
    earlier = links(write(text))[0]
    assert (earlier.labs, earlier.relative) == (("A",), relative)
    assert (*earlier.d, *earlier.u, earlier.u_reference) == pytest.approx(np.array([-2, 4, 1]) * scale)


def test_rows_go_to_their_pressure(write):
    low, high = links(
        write("lab,p (bar),d (ppm),u,u common,include|A,200,1,4,3,yes|b,200,2,4,,no|KCRV,200,,1,,|A,100,3,5,,yes")
    )
    assert (low.labs, low.u_reference, high.labs, list(high.included)) == (("A",), None, ("A", "B"), [True, False])
    assert (*low.d, *high.u_common) == pytest.approx((3e-6, 3e-6, np.nan), nan_ok=True)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("lab,p (MPa),d (ppm),u|A,10,1,4", "at 20 MPa, so those results were not linked"),
        ("lab,p (MPa),d (ppm),u|A,10,1,4|A,20,1,4|B,2,1,4|B,10,1,4", "row(s) 4 are for a pressure"),
        ("lab,d (ppm),u|A,1,4", "used for every pressure"),
        ("lab,d (ppm),u|A,1,4|Bb,1,4", "'Bb' may be 'B'"),
    ],
)
def test_what_does_not_match_draws_a_warning(write, text, warning):
    assert any(warning in each for each in dimarea.compare(RESULTS, link=write(text)).warnings)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lab,p (MPa),d (ppm),u|A,30,1,4", "no row gives"),
        ("lab,d,u|A,1,4", "unit is missing"),
        ("lab,d (mm2),u (ppm)|A,1,4", "one of d and its uncertainty is relative"),
        ("lab,value (mm2),u|A,1,4", "needs the columns"),
        ("lab,d (ppm),U|A,1,4", "k is missing"),
        ("lab,d (ppm),u|A,1,4|A,2,4", "duplicate"),
        ("lab,d (ppm),u|Z,1,4", "took part in both"),
    ],
)
def test_faults_get_a_clear_message(write, text, message):
    with pytest.raises(InputError, match=message):
        dimarea.compare(RESULTS, link=write(text))


def test_an_instability_is_relative_unless_the_results_are_ratios():
    assert comparison.parse_instability("2 ppm", "mm2") == (pytest.approx(2e-6), True)
    assert comparison.parse_instability("2 ppm", "ppm") == (2, False)
    assert comparison.parse_instability("2 nm", "µm") == (pytest.approx(2e-3), False)
    for text in ("2", "-1 ppm", "some", "2 kg"):
        with pytest.raises(InputError, match="--instability"):
            comparison.parse_instability(text, "mm2")


def test_a_whole_published_table_draws_no_warning(write):
    rows = [f"{lab},{p},1,4" for p in (10, 20, 30) for lab in ("A", "NIST", "LNE")]
    link = write("|".join(["lab,p (MPa),d (ppm),u", *rows, "KCRV,10,0,1", "KCRV,20,0,1", "KCRV,30,0,1"]))
    result = dimarea.compare(RESULTS | {"u repeatability (ppm)": [1] * 4}, link=link)
    assert not result.warnings
    assert "NIST, LNE (not in this comparison)" in " ".join(str(result).split())


def test_names_that_may_be_one_laboratory():
    assert all(may_be_one(*pair) for pair in (("NMIJ/AIST", "NMIJ"), ("PBT", "PTB"), ("IMGC", "INRiM")))
    assert not any(may_be_one(*pair) for pair in (("Lab 1", "Lab 10"), ("Lab A", "Lab B"), ("NMIA", "NMIJ")))
