"""A result of finite elements as a balance, a reference and a prior. The loads come from its distorted area."""

import json

import numpy as np
import pytest
from distorted import CARBIDE, oil
from jobs import DH350, error, gas, nmi, refused, unit

import dimarea

GRAVITY = 9.81
ROOM = {"gravity": f"{GRAVITY} m/s^2", "air_density": "0 kg/m^3"}
BALANCE = {"density": "8000 kg/m^3", "temperature": "20 degC"}
FACTOR = {"value": 1, "u": 0.01}


def load(megapascals, square_millimetres):
    return np.multiply(megapascals, square_millimetres) / GRAVITY


def generated(area, kilograms, job=ROOM, **keys):
    observations = {"load (kg)": np.atleast_1d(kilograms)}
    return dimarea.generated_pressure(job | {"observations": observations, "balance": BALANCE | {"area": area} | keys})


def pressure(result):
    return next(iter(result.quantities.values()))


def gas_unit(outlet):
    mounting = {"model": "finite-elements", "outer_radius": "30 mm", "piston_overhang": ["0 mm", "10 mm"]}
    operation = gas("viscous", outlet + 350e3, outlet)
    return dimarea.effective_area(
        unit(*DH350, *nmi("systematic"), quadrature="linear", operation=operation, elastic=CARBIDE | mounting)
    )


@pytest.fixture(scope="module")
def straight():
    return dimarea.effective_area(oil(400, error("2 nm", "opposite"), factor=FACTOR))


@pytest.fixture(scope="module")
def tapered():
    return dimarea.effective_area(oil(400, error("2 nm", "opposite"), gap=(0.3, 0.7), factor=FACTOR))


def test_a_pressure_has_the_distorted_area_and_its_uncertainty(tapered, tmp_path):
    tapered.save(tmp_path / "unit.json")
    area = tapered.distorted_area
    result = generated(tmp_path / "unit.json", load(400, area.value))
    assert pressure(result).value == pytest.approx(400e6, rel=1e-10)
    assert pressure(result).u / 400e6 == pytest.approx(area.u / area.value, rel=1e-3)
    assert result.warnings == ()


def test_with_a_gas_in_gauge_mode_either_area_gives_the_same_pressure():
    known = gas_unit(100e3)
    kilograms = load(0.35, 980.528742)
    for use in ("auto", "A0", "operating"):
        assert pressure(generated(known, kilograms, use=use)).value == pytest.approx(350e3, rel=1e-8)
    ratio = {"test": "T", "reference": "R", "value": 1, "u": "1 ppm"}
    units = [{"name": "R", "area": known, "use": "operating"}, {"name": "T"}]
    adjusted = dimarea.adjust_areas({"unit": units, "ratio": [ratio]})
    assert pressure(generated(adjusted, kilograms, unit="R")).value == pytest.approx(350e3, rel=1e-8)


def test_in_absolute_mode_the_gas_counts_once():
    job = {"gravity": ROOM["gravity"], "mode": "absolute"}
    result = generated(gas_unit(0.0), load(0.35, 980.531101), job, residual_pressure="0 Pa", mass_type="true")
    assert pressure(result).value == pytest.approx(350e3, rel=1e-8)


def test_a_lambda_for_absolute_mode_is_named_in_gauge_mode():
    mounting = {"model": "finite-elements", "outer_radius": "30 mm"}
    shape, operation = ([0, 40], [17.5, 17.5], [17.5008, 17.5004]), gas("viscous", 350e3, 0.0)
    known = dimarea.effective_area(
        unit(*shape, error("2 nm", "opposite"), quadrature="linear", operation=operation, elastic=CARBIDE | mounting)
    )
    # The conical gap's areas are 962.139342 mm² with a gas and 962.142072 mm² with a liquid.
    assert "its area is -2.8 ppm from A0" in " ".join(generated(known, load(0.35, 962.14)).warnings)
    assert "ppm from A0" not in " ".join(generated(known, load(0.35, 962.14), use="operating").warnings)


def crossfloat(reference, test, area, at=(50.0, 100, 200, 300, 400)):
    """Both units truly have the straight gap's area: Lamé's 0.71446e-6/MPa holds for it at every pressure."""
    loads = load(at, area * (1 + 0.71446e-6 * np.array(at)))
    job = ROOM | {
        "observations": {"reference load (kg)": loads, "test load (kg)": loads},
        "reference": BALANCE | reference,
        "test": BALANCE | test,
        "component": [{"name": "sensitivity", "of": "test load", "u": "1 ppm", "correlation": "random"}],
    }
    return dimarea.cross_float(job)


def test_a_reference_hands_on_its_lambda_with_its_errors(straight):
    result = crossfloat({"area": straight}, {}, straight.A0.value)
    found, given = result.quantities["lambda"], straight.quantities["lambda"]
    assert result.A0.value == pytest.approx(straight.A0.value, rel=1e-9)
    assert found.value == pytest.approx(0.71446e-6, abs=0.002e-6)
    assert np.asarray(dimarea.covariance(found, given))[0, 1] == pytest.approx(given.u**2, rel=1e-3, abs=0)
    assert result.warnings == ()


def test_a_prior_is_combined_once(straight):
    area = straight.A0.value
    certificate = {"A0": {"value": f"{area!r} mm^2", "u": "3 ppm"}, "lambda": {"value": "0.71446e-6 /MPa", "u": "1 %"}}
    result = crossfloat(certificate, {"prior": straight}, area)
    own, prior, posterior = (
        each.quantities[name] for each, name in ((result, "lambda"), (straight, "lambda"), (result, "posterior lambda"))
    )
    assert posterior.value == pytest.approx(0.71446e-6, abs=0.002e-6)
    assert posterior.u == pytest.approx((own.u**-2 + prior.u**-2) ** -0.5, rel=0.03)
    assert result.warnings == ()


def test_a_lambda_that_changes_with_pressure_is_named(tapered):
    """The widening gap has 0.98116e-6/MPa at 100 MPa and 0.79130e-6/MPa at 400, which differ by 19 ppm at 100."""
    assert "At 100 MPa the calculated area is +19 ppm" in generated(tapered, load(100, 4.9112)).warnings[0]
    assert "used up to 500" in generated(tapered, load(500, 4.9126)).warnings[0]
    assert generated(tapered, load(100, 4.9112), **{"lambda": {"value": "1e-6 /MPa", "u": "5 %"}}).warnings == ()
    warnings = " ".join(crossfloat({"area": tapered}, {"prior": tapered}, tapered.A0.value).warnings)
    assert "The reference's λ was calculated" in warnings and "The prior's λ was calculated" in warnings


def test_a_model_without_an_allowance_is_named():
    known = dimarea.effective_area(oil(400, error("2 nm", "opposite")))
    assert "from finite elements, whose assumptions count as exact" in generated(known, load(400, 4.91)).warnings[0]


@pytest.mark.parametrize("damage", [None, {"course": {}}, {"course": {"pressure_Pa": [1, "a"], "lambda": [1, 2]}}])
def test_a_damaged_result_is_refused(straight, tmp_path, damage):
    (tmp_path / "unit.json").write_text(json.dumps(straight.to_dict() | {"distortion": damage}))
    assert "key 'distortion'" in refused(generated, tmp_path / "unit.json", 100.0)
