"""The unit in operation, against limits, closed forms and numerical differentiation."""

import numpy as np
import pytest
from jobs import DH350, RULES, TAPER, error, gas, lines, nmi, printed, refused, unit
from shapes import as_shape, numerical_gradient, random_unit

import dimarea
from dimarea.dimensional.integral.quadrature import plan
from dimarea.dimensional.operation import flow
from dimarea.dimensional.operation.poiseuille import flow_rate

STRAIGHT = np.linspace(0, 40, 9), np.full(9, 17.5), np.full(9, 17.5008)
OIL = {"fluid": "oil", "inlet_pressure": "10.1 MPa", "outlet_pressure": "0.1 MPa", "viscosity": "21 mPa s"}


def operating(shape, operation, *components, **keys):
    return dimarea.effective_area(unit(*shape, *components, operation=operation, **keys))


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    "operation", [gas("viscous", 100000.001, 1e5), gas("viscous", 100000.001, 1e5, inlet="top"), OIL]
)
def test_each_rule_tends_to_its_own_a0(rule, operation):
    result = operating(DH350, operation, *nmi("random"), quadrature=rule)
    assert result.operating_area.value == pytest.approx(result.A0.value, rel=1e-13)
    assert dimarea.covariance(result.A0, result.operating_area) == pytest.approx(result.A0.u**2, rel=1e-6)


def test_a_rarefied_gas_at_a_small_difference_weights_by_its_own_conductance():
    z, r, big = DH350 / 1e3
    delta = 1e5 * (big - r) / (17.6e-6 * np.sqrt(2 * 8.314462618 * 293.15 / 0.0280134))
    weight = 1 / ((big - r) ** 2 * flow_rate(delta))  # not h⁻³, so this limit is not A0
    expected = np.pi * r[0] * (np.trapezoid((r + big) * weight, z) / np.trapezoid(weight, z) - r[0]) * 1e6
    assert operating(DH350, gas("rarefied", 100000.001, 1e5)).operating_area.value == pytest.approx(expected, rel=1e-12)


def test_rarefied_tends_to_viscous_at_high_pressure():
    def apart(inlet):
        rarefied, viscous = (
            operating(DH350, gas(kind, inlet, inlet / 5)).operating_area for kind in ("rarefied", "viscous")
        )
        return abs(rarefied.value / viscous.value - 1)

    assert apart(1e5) > 10 * apart(1e7) > 500 * apart(1e9)
    assert apart(1e9) < 0.001e-6


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("kind", "top", "of_rate"), [("liquid", 0, 1), ("viscous", 1, 0), ("rarefied", 0, 0), ("rarefied", 1, 1)]
)
def test_sensitivities_agree_with_numerical_differentiation(rule, kind, top, of_rate):
    shape = as_shape(*random_unit(5, (5, 7)))
    conditions = flow.Flow(kind, *np.array([[1e5], [1.0], [17.6e-6], [417.0]]), 7e4 * (kind == "rarefied"), bool(top))
    planned = plan(shape, rule, extra_panels=40)

    def result(shape):
        state = flow.operate(shape, planned, conditions)
        return float(flow.fall_rate(state.stream, shape.nominal) if of_rate else state.area)

    found = flow.sensitivities(shape, planned, conditions, heights=True, of_fall_rate=bool(of_rate))
    for ours, theirs in zip((*found.radii, *found.heights), numerical_gradient(result, shape), strict=True):
        assert ours == pytest.approx(theirs, abs=3e-4 * np.abs(theirs).max())


def test_uncertain_conditions_have_budget_lines():
    found = operating(DH350, gas("rarefied", 1e5, 1, viscosity={"value": "17.6 uPa s", "u": "1 %"})).operating_area
    up, down = (
        operating(DH350, gas("rarefied", 1e5, 1, viscosity=f"{17.6 * f} uPa s")).operating_area for f in (1.01, 0.99)
    )
    assert lines(found)["viscosity"] == pytest.approx(abs(up.value - down.value) / 2, rel=1e-3)


def test_rarefaction_is_a_warning_only_where_it_matters():
    for inlet, outlet, expected in ((1e5, 0, True), (7e6, 1e5, False)):
        warnings = operating(DH350, gas("viscous", inlet, outlet), *nmi("systematic")).warnings
        assert any("Rarefaction" in warning for warning in warnings) == expected


def test_default_gases_differ_only_through_their_mean_free_path():
    helium = operating(DH350, gas("rarefied", 1e5, 0, fluid="helium", viscosity=None)).operating_area.value
    ratio = 19.6 / 17.6 * (28.0134 / 4.002602) ** 0.5
    assert helium == pytest.approx(operating(DH350, gas("rarefied", 1e5 / ratio, 0)).operating_area.value, rel=1e-12)


def test_fall_rate_of_a_straight_unit_against_the_closed_forms():
    resistance, r = 0.04 / 0.8e-6**3, 0.0175
    liquid = operating(STRAIGHT, OIL, error("8 nm", "cylinder")).quantities["fall_rate"]
    assert liquid.value == pytest.approx(1e7 / (6 * 0.021 * r * resistance) * 1e6, rel=1e-9)
    assert liquid.u == pytest.approx(0.03 * liquid.value, rel=1e-9)  # it goes as h³
    viscous = operating(STRAIGHT, gas("viscous", 4e5, 1e5)).quantities["fall_rate"]
    assert viscous.value == pytest.approx(15e10 / (12 * 17.6e-6 * r * 4e5 * resistance) * 1e6, rel=1e-9)
    # At δ = 1 and a small difference, the mass flow is h² G Δp/(v L) a unit of width, with the published G.
    speed = np.sqrt(2 * 8.314462618 * 293.15 / 0.0280134)
    pressure = float(17.6e-6 * speed / 0.8e-6)
    rarefied = operating(STRAIGHT, gas("rarefied", pressure + 0.01, pressure)).quantities["fall_rate"]
    assert rarefied.value == pytest.approx(0.8e-6**2 * 1.5386 * 0.01 * speed / (0.04 * r * pressure) * 1e6, rel=1e-4)


def test_the_gap_that_a_fall_rate_implies():
    predicted = operating(STRAIGHT, OIL).quantities["fall_rate"].value
    measured = {
        "fall_rate": {"value": f"{predicted * 1.1**3} um/s", "u": "3 %"},
        "viscosity": {"value": "21 mPa s", "u": "4 %"},
    }
    result = operating(STRAIGHT, OIL | measured, error("5 nm", "cylinder"))
    implied, own = result.quantities["implied_gap"], result.quantities["equivalent_gap"]
    assert (implied.value, implied.u) == pytest.approx((0.88, 0.88 * 0.05 / 3), rel=1e-5)
    assert (own.value, own.u) == pytest.approx((0.8, 0.005), rel=1e-5)  # the viscosity has no part in this one
    assert any("fall rate implies" in warning for warning in result.warnings)


def test_pressure_along_the_gap_and_the_sweeps():
    table = operating(STRAIGHT, gas("viscous", 4e5, 1e5), quadrature="linear").tables()["gap_pressure"]
    expected = np.sqrt(400**2 - (400**2 - 100**2) * table["height (mm)"] / 40)
    assert table["pressure (kPa)"].to_numpy() == pytest.approx(expected, rel=1e-3)
    tables = operating(TAPER, OIL | {"positions": ["8 mm"]}, quadrature="linear").tables()
    closed_form = np.pi * 17.5 * (17.5 + 2 * 0.6e-3 * 1e-3 / 1.6e-3)  # the lowest 8 mm of the bore are now bare
    assert tables["area_by_position"]["area (mm²)"].item() == pytest.approx(closed_form, rel=1e-13)
    sweep = operating(TAPER, gas("viscous", 2e5, 1e5, pressures=["1100 kPa"]), quadrature="linear").tables()
    assert sweep["area_by_pressure"]["area (mm²)"].item() == printed("962.1535051")  # computed


def test_lame_against_the_computed_value():
    elastic = {
        "piston_modulus": "630 GPa", "piston_poisson": 0.22, "cylinder_modulus": "200 GPa", "cylinder_poisson": 0.29,
        "outer_radius": "15 mm", "factor": {"value": 1, "u": 0.1},
    }  # fmt: skip
    result = dimarea.effective_area(unit([0, 20], [4.9995] * 2, [5.0] * 2, elastic=elastic))
    assert (result.quantities["lambda"].value, result.quantities["lambda"].u) == (
        printed("3.580e-6"),
        printed("3.580e-7"),
    )
    assert "estimate" in str(result)


@pytest.mark.parametrize(
    ("operation", "words"),
    [
        (gas("viscous", 1e5, 2e5), "outlet pressure must be below"),
        (gas("viscous", 1e5, -1), "cannot be negative"),
        (gas("viscous", 1e5, 0, fluid="nitrogn"), "Did you mean 'nitrogen'"),
        (OIL | {"flow": "rarefied"}, "cannot be rarefied"),
    ],
)
def test_bad_conditions_are_refused(operation, words):
    assert words in refused(operating, DH350, operation)
