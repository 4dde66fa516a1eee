"""V. Ramnath, Comparison of the GUM and Monte Carlo measurement uncertainty techniques (2010), and gas flow."""

from pathlib import Path

import numpy as np
import pytest
from jobs import DH350, TAPER, error, gas, ppm, printed, unit

import dimarea
from dimarea.dimensional.operation.poiseuille import flow_rate


@pytest.mark.parametrize(
    ("components", "expected"),
    [
        ([error("30.5 nm", "piston"), error("30.5 nm", "cylinder")], "1.73"),  # published, 1.7268
        ([error("30.5 nm", "both")], "2.44"),  # published, 2.4418
        ([error("30.5 nm", "both", "random")], "0.35"),  # computed; published 0.37 for its own, curved, profile
    ],
)
def test_straight_unit_by_both_methods(components, expected):
    job = unit(np.linspace(0, 30, 25), np.full(25, 24.98), np.full(25, 24.980779), *components)
    result = dimarea.effective_area(job, monte_carlo=10**6, seed=2)
    assert ppm(result.A0) == printed(expected)
    # Half the last printed digit, and three standard errors of 10⁶ trials.
    found = result.monte_carlo.u / result.A0.value * 1e6
    assert found == pytest.approx(float(expected), abs=0.005 + 2.1e-3 * float(expected))


@pytest.mark.parametrize(
    ("shape", "operation", "computed"),
    [
        (TAPER, gas("viscous", 1e5, 0), 962.1545524),
        (DH350, gas("viscous", 1e5, 0), 980.530414),
        (DH350, gas("viscous", 1e5, 0, inlet="top"), 980.533363),
        (TAPER, gas("viscous", 11e5, 1e5), 962.1535051),
        (DH350, gas("viscous", 4.5e5, 1e5), 980.528098),
        (TAPER, gas("viscous", 2e5, 1e5), 962.1508579),
        (TAPER, gas("rarefied", 2e5, 1e5), 962.1508579),
        (TAPER, gas("rarefied", 1e5, 1), 962.1517247),
        (DH350, gas("rarefied", 1e5, 1), 980.527850),
        (TAPER, gas("rarefied", 1e4, 1), 962.1499729),
    ],
)
def test_computed_operating_areas(shape, operation, computed):
    result = dimarea.effective_area(unit(*shape, operation=operation, quadrature="linear"))
    assert result.operating_area.value == pytest.approx(computed, rel=0.001e-6)


def test_absolute_taper_against_its_closed_form():
    k = np.sqrt(0.5e-3**-2 - 1e-3**-2)
    result = dimarea.effective_area(unit(*TAPER, operation=gas("viscous", 1e5, 0), quadrature="linear"))
    assert result.operating_area.value == pytest.approx(np.pi * 17.5 * (17.5 + np.arcsinh(k * 1e-3) / k), rel=1e-10)


def test_flow_rate_against_the_separately_computed_table():
    delta, rate = np.loadtxt(Path(__file__).with_name("poiseuille-bgk.csv"), delimiter=",", skiprows=1).T
    assert flow_rate(delta) == pytest.approx(rate, rel=1e-6)


def test_flow_rate_against_its_two_limits():
    large, small = np.logspace(2, 8, 13), np.logspace(-12, -6, 7)
    assert flow_rate(large) == pytest.approx(large / 6 + 1.0162 + 1.0653 / large - 2.1354 / large**2, rel=2e-6)
    assert flow_rate(small) == pytest.approx((1.5 * (1 - np.euler_gamma) - np.log(small)) / np.sqrt(np.pi), rel=2e-5)
