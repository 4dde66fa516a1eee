"""From a cross-float in oil to a pressure, on loads that are worked out here from cg-3's equation."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from jobs import FAULTS, example, lines

import dimarea

GRAVITY, AIR, STEEL, TENSION, TARE = 9.80123, 1.17, 7920, 0.031, 0.0123
TEST, REFERENCE = (8.3921, 0.82e-6), (4.9034, 0.7e-6)  # A0 in mm² and λ in 1/MPa
P = np.tile([10.0, 20, 40, 60, 80, 100], 3)
ROOM = {"gravity": f"{GRAVITY} m/s^2", "air_density": f"{AIR} kg/m^3"}
BALANCE = {"density": f"{STEEL} kg/m^3", "temperature": "20 degC"}
CERTIFICATE = {"value": f"{REFERENCE[0]} mm^2", "u": "9 ppm", "id": "R"}


def load(p, area, distortion, tare=0.0):
    force = p * area * (1 + distortion * p) - TENSION * np.sqrt(4e-6 * np.pi * area)
    return (force / GRAVITY - tare) / (1 - AIR / STEEL)


def crossfloat(tare=TARE, errors=0.0, test=None, **columns):
    loads = {"reference load (kg)": load(P, *REFERENCE), "test load (kg)": load(P, *TEST, tare) + errors}
    distortion = {"value": f"{REFERENCE[1]} /MPa", "u": "5e-8 /MPa"}
    return ROOM | {
        "observations": loads | columns,
        "fluid": {"name": "sebacate", "surface_tension": f"{TENSION} N/m"},
        "reference": BALANCE | {"A0": CERTIFICATE, "lambda": distortion},
        "test": BALANCE | (test or {}),
        "component": [{"name": "sensitivity", "of": "test load", "u": "0.01 mg", "correlation": "random"}],
    }


def at_10_mpa(**area):
    return dimarea.generated_pressure(
        ROOM | {"observations": {"load (kg)": [load(10, *TEST, TARE)]}, "balance": BALANCE | area}
    )


def adjusted(calibrated, **own):
    units = [{"name": "R", "A0": CERTIFICATE}, {"name": "T", **own}]
    return dimarea.adjust_areas({"unit": units, "ratio": [{"test": "T", "reference": "R", "result": calibrated}]})


def test_a_tare_that_the_job_lacks_is_named():
    assert "a tare of +12.3 g" in " ".join(dimarea.cross_float(crossfloat()).warnings)
    assert not dimarea.cross_float(crossfloat(), estimator="load-tare").warnings
    assert not dimarea.cross_float(crossfloat(tare=0)).warnings


def test_an_adjusted_dimensional_area_keeps_the_conditions_of_its_cross_float():
    job = example(FAULTS / "crossfloat/exact-lame/area.toml")
    measured = dimarea.effective_area(job)
    unit = measured.A0.value, measured.quantities["lambda"].value
    made = crossfloat()
    made["observations"]["test load (kg)"] = load(P, *unit, TARE)
    area = adjusted(dimarea.cross_float(made, estimator="delta-p"), area=measured)
    result = dimarea.generated_pressure(
        ROOM
        | {
            "observations": {"load (kg)": load(np.array([10, 100]), *unit, TARE)},
            "balance": BALANCE | {"area": area, "unit": "T"},
        }
    )
    assert result.quantities["pressure 1"].value == pytest.approx(10e6, rel=1e-8)
    assert "Lamé's estimate" in result.warnings[0]


@pytest.mark.parametrize("how", ["adjustment", "posterior"])
@pytest.mark.parametrize(("off", "warned"), [(0, False), (60e-6, True)])
def test_a_conflict_is_passed_on_to_the_job_that_uses_the_area(how, off, warned):
    earlier = {"value": f"{TEST[0] * (1 + off)} mm^2", "u": "4 ppm"}
    calibrated = dimarea.cross_float(crossfloat(test={"prior": earlier}), estimator="delta-p")
    if how == "adjustment":
        result = at_10_mpa(area=adjusted(calibrated, A0=earlier), unit="T")
    else:
        result = at_10_mpa(area=calibrated, use="posterior")
    assert ["not consistent" in each for each in result.warnings] == [True] * warned
    assert result.quantities["pressure 1"].value == pytest.approx(10e6 / (1 + off * 81 / 97), rel=1e-7)
    assert not at_10_mpa(area=calibrated).warnings


def test_series_that_differ_in_tare_give_the_spread_of_their_own_areas():
    """The expected value is s/√3 of the A0 that numpy fits to each series by itself."""
    tares = np.repeat([-200e-6, 50e-6, 150e-6], 6)
    result = dimarea.cross_float(crossfloat(0, tares, series=np.repeat(list("abc"), 6)))
    shifts = (tares * (1 - AIR / STEEL) * GRAVITY / P).reshape(3, 6)
    own = [np.polyfit(P[:6], each, 1, w=P[:6])[1] for each in shifts]
    # The offsets take a share first, and the rest cannot be negative, so the line may be a little larger.
    assert 1 <= lines(result.A0)["between series (type A)"] / (np.std(own, ddof=1) / 3**0.5) < 1.05


def test_a_head_of_air_in_a_warm_room():
    """CoolProp gives the densities. The unknown humidity leaves 12 ppm; a room taken at 20 °C would give some 50."""
    outside, inside = (PropsSI("D", "P", p, "T", 299.15, "Air") for p in (98e3, 103e3))
    job = {
        "gravity": "9.81 m/s^2",
        "air_density": f"{outside} kg/m^3",
        "height_difference": "1.5 m",
        "fluid": {"name": "air"},
        "observations": {"load (kg)": [0.5 / (1 - outside / STEEL)]},
        "balance": BALANCE | {"A0": {"value": "981 mm^2", "u": "5 ppm"}, "temperature": "26 degC", "expansion": "0 /K"},
    }
    found = dimarea.generated_pressure(job).quantities["pressure 1"].value
    assert found == pytest.approx(5e3 + (inside - outside) * 9.81 * 1.5, rel=15e-6)


def test_the_table_of_points_says_that_its_areas_lack_the_fitted_tare(tmp_path):
    for estimator in ("gls", "delta-p"):
        dimarea.cross_float(crossfloat(), estimator=estimator).report(path := tmp_path / f"{estimator}.html")
        assert ("do not include the fitted tare" in path.read_text(encoding="utf-8")) == (estimator == "delta-p")
