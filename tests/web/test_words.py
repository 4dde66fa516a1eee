"""Advice names the page's controls, and not flags or TOML that its user cannot see."""

import pytest

from dimarea.web.refusals import for_page


@pytest.mark.parametrize(
    ("advice", "shown"),
    [
        ("Check it, or use --reference mean.", "Check it, or use “Reference” = mean."),
        ('as in --instability "1 ppm".', "as in “Instability” = 1 ppm."),
        ("--drift needs the date of each result.", "“Drift” needs the date of each result."),
        ("Shorten it, or set `extrapolate = true`.", "Shorten it, or set “Extrapolate” = yes."),
        ('under [gauge], as in resolution = "0.01 kPa".', "under “Gauge”, as in “Resolution” = 0.01 kPa."),
        ('State it as a [[component]] with of = "roundness".', "State it in the budget, as an error of the roundness."),
        ("Give a file written with --save.", "Give a file downloaded as “Saved result”."),
    ],
)
def test_advice(advice, shown):
    assert for_page(advice) == shown


@pytest.mark.parametrize("text", ["Write its heading with double brackets: [[component]].", "a--drift.csv, 'z [mm]'"])
def test_syntax_and_names_stay(text):
    assert for_page(text) == text
