"""Where a job leaves what the finite elements model."""

import re

import pytest
from distorted import absolute, oil
from jobs import error

import dimarea


def warned(job, start):
    return [each for each in dimarea.effective_area(job).warnings if each.startswith(start)]


def test_a_jacket_that_cancels_lambda_leaves_the_allowance_for_the_model():
    """A tenth of Lamé's 0.71446e-6/MPa, though λ itself is nearly zero."""
    result = dimarea.effective_area(oil(100, jacket=0.223, factor={"value": 1, "u": 0.1}))
    found, area = result.quantities["lambda"], result.distorted_area
    assert abs(found.value) < 0.005e-6
    assert found.u == pytest.approx(0.071446e-6, rel=1e-3)
    assert area.u / area.value == pytest.approx(7.1446e-6, rel=1e-3)


@pytest.mark.parametrize(("inlet", "engagement"), [("bottom", ["0 mm", "20 mm"]), ("top", ["5 mm", "25 mm"])])
def test_a_bore_measured_beyond_the_engagement_is_named_with_its_effect(inlet, engagement):
    """The effect is from a separately written solver with nine-node elements."""
    job = oil(400, operation={"inlet": inlet}, support="clamped") | {"engagement": engagement}
    (warning,) = warned(job, "The cylinder is modelled only")
    assert "0 mm farther at the inlet and 5 mm at the outlet" in warning
    assert float(re.search(r"λ by (\S+)e-6", warning)[1]) == pytest.approx(0.0078, abs=0.001)


def test_a_high_outlet_pressure_is_named_with_its_effect():
    """Each radius shrinks by (1 − 2ν) p/E: 2 × 0.56 × 90 MPa / 630 GPa is 160 ppm of the area."""
    job = oil(100, error("2 nm", "opposite"), operation={"outlet_pressure": absolute(90)})
    assert "-160 ppm" in warned(job, "The outlet's")[0]


def test_sebacate_at_a_gigapascal_is_named():
    """The cubic gives 1515 kg/m³, and its tangent at 500 MPa gives 1177."""
    assert "29 % above" in warned(oil(1000), "Sebacate's density")[0]
    assert not warned(oil(500), "Sebacate's density")


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        ({"cylinder_modulus": "6.3 GPa"}, "The gap widens"),
        ({"piston_modulus": "630000 GPa"}, "No solid has"),
        ({"outer_radius": "1.26 mm"}, "The gap widens"),
        ({"jacket": 0.25, "jacket_span": ["5 um", "20 um"]}, "The jacket covers only 0.015 mm"),
    ],
)
def test_a_mistyped_value_is_named(keys, start):
    assert warned(oil(100, **keys), start)


def test_the_tables_that_leave_distortion_out_say_so():
    assert "Operating area against pressure, for rigid parts" in str(dimarea.effective_area(oil(100)))
