"""Each kind of fault in an area, against the truth that its synthetic tables were made from, or a closed form."""

import numpy as np
import pandas as pd
import pytest
from jobs import DH350, FAULTS, RULES, area, error, example, lines, nmi, part, ppm, refused, unit
from scipy import stats
from surfaces import CYLINDER, PISTON, measure

import dimarea

CASES = FAULTS / "area"


def case(name):
    return example(CASES / name)


def warned(job, *words):
    return any(all(word in warning for word in words) for warning in dimarea.effective_area(job).warnings)


@pytest.mark.parametrize("count", [5, 21, 201])
def test_ovality_does_not_average_away(count):
    z, roundness = np.linspace(0, 40, count), {"height (mm)": [0], "roundness (nm)": [100]}
    job = {
        "piston": part(z, 17.5 + 0 * z, roundness=roundness),
        "cylinder": part(z, 17.5006 + 0 * z, roundness=roundness),
    }
    assert area(job).expanded() == pytest.approx(np.pi * 17.5 * 100e-6, rel=1e-4)  # both parts off by their 50 nm
    job["piston"]["least_squares_circles"] = True
    job["cylinder"]["roundness_correlation"] = "random"
    assert "piston roundness" not in lines(area(job))
    assert area(job).u == pytest.approx(np.pi * 17.5 * 100e-6 / np.sqrt(12 * (count - 1)), rel=0.07)


def test_the_table_of_other_correlations_varies_the_roundness():
    job = case("roundness/job.toml")
    cases = dimarea.effective_area(job).to_dict()["u_by_correlation"]
    assert cases["as stated; roundness common within each part"]["total"] == pytest.approx(area(job).u)
    assert cases["as stated; roundness all common"]["total"] / 962.15e-6 == pytest.approx(
        np.hypot(0.571, 5.714 / 2**0.5), rel=1e-3
    )
    assert cases["as stated; roundness all independent"]["total"] < area(job).u / 3


def test_lines_alone_do_not_replace_a_roundness_table():
    found = lines(area(CASES / "two-lines/job.toml"))
    assert found["piston roundness"] + found["cylinder roundness"] == pytest.approx(
        2 * np.pi * 17.5 * 100e-6 / 12**0.5, rel=1e-3
    )


def test_each_part_needs_heights_of_its_own():
    job = case("sparse-piston/job.toml")
    assert warned(job, "piston has 2 heights", 'of = "form"')
    job["component"].append(error("100 nm", "piston", of="form", name="barrel"))
    z, bore = pd.read_csv(job["cylinder"]["radii"]).to_numpy().T
    up, down = (
        area(unit(z, 17.4999 + sag * (1 - (z / 20 - 1) ** 2), bore), quadrature="spline").value for sag in (1e-6, -1e-6)
    )
    assert lines(area(job))["barrel"] == pytest.approx(50 * (up - down), rel=0.01)
    assert not dimarea.effective_area(job).warnings


def test_noise_that_is_already_filtered():
    found = area(CASES / "filtered-noise/job.toml")
    assert ppm(found) == pytest.approx(0.94, rel=0.2)  # the scatter of seeded repeats
    assert abs(found.value - 314.19068) < found.expanded()


def test_a_bowed_guide_is_named_and_can_be_stated():
    job = case("guide-bow/job.toml")
    assert warned(job, "guide", 'of = "straightness"')
    job["component"].append(error("30 nm", of="straightness", name="guide"))
    found = area(job)
    assert lines(found)["guide"] / found.value == pytest.approx(1.34e-6, rel=0.02)  # what the tables' 30 nm does
    assert not warned(job, "guide")
    job["component"][-1]["correlation"] = "random"
    assert lines(area(job))["guide"] / found.value == pytest.approx(1.34e-6 / 8**0.5, rel=0.02)  # four lines a part


@pytest.mark.parametrize("correlation", ["systematic", "random"])
def test_a_spindle_error_acts_as_it_does_on_the_traces(correlation):
    keys = measure(
        PISTON, np.random.default_rng(1), lines=(), circles=(0, 20, 40), diameters=(0, 20, 40), directions=(0,)
    )
    job = {"piston": keys, "cylinder": part([0, 40], [17.5006] * 2), "component": [error("1 nm")]}
    assert warned(job, "spindle", 'of = "roundness"')
    stated = job | {"component": [error("10 nm", "piston", correlation, "roundness", "spindle")]}
    # A diameter holds the even harmonics, and passes them into the circle's size.
    even = np.linalg.norm(np.arange(2, 9, 2) ** -2.0) / np.linalg.norm(np.arange(2, 9) ** -2.0)
    c = dimarea.effective_area(job).sensitivities().to_numpy()[:3]
    expected = 10e-6 * even * (abs(c.sum()) if correlation == "systematic" else np.linalg.norm(c))
    assert lines(area(stated))["spindle"] == pytest.approx(expected, rel=1e-6)


def test_a_wavy_guide_with_a_long_correlation_is_only_an_offset_and_a_tilt():
    rng = np.random.default_rng(1)
    job = {"piston": measure(PISTON, rng), "cylinder": measure(CYLINDER, rng)}
    short, long = (
        lines(area(job | {"component": [error("10 nm", "piston", length, "straightness", "g")]}))["g"]
        for length in ("1 mm", "10 m")
    )
    assert short == pytest.approx(np.pi * 17.5 * 10e-6 / 3**0.5, rel=0.15)  # it enters at three diameters
    assert long < short / 20
    assert "no roundness traces" in refused(area, unit(*DH350, error("5 nm", of="roundness")))


def test_what_a_link_cannot_check_of_the_sign_is_said():
    assert warned(CASES / "trace-sign/job.toml", "cylinder's roundness traces fit far better", "the other kind too")
    assert warned(CASES / "trace-sign/advice.toml", "sign of the cylinder's straightness", "-6.9 ppm")
    job = case("trace-sign/job.toml")
    job["cylinder"]["trace_sign"] = "material"
    assert not warned(job, "cylinder", "sign")


def test_a_reference_temperature_other_than_20_degrees():
    assert warned(CASES / "reference-23/job.toml", "27 ppm too small", "`temperature`")  # 2 × 4.5e-6 × 3
    settled = dimarea.effective_area(CASES / "reference-23/right.toml")
    assert settled.A0.value == pytest.approx(962.1752, abs=5e-5) and not settled.warnings


def with_matrix(labels, order):
    """Variances that grow along the piston and then the bore, written in this order."""
    z, variances = [0.002, 5.002, 10.002], np.arange(1.0, 7) ** 2
    matrix = pd.DataFrame(np.diag(variances[order]), *[np.array(labels)[order]] * 2)
    stated = {"name": "m", "on": "both", "of": "radius", "covariance": matrix, "unit": "nm^2"}
    return unit(z, [17.5] * 3, [17.5005, 17.5007, 17.501], stated)


@pytest.mark.parametrize("form", ["{part} {z}", "{z} mm ({part})", "{part[0]}_{z}"])
def test_matrix_labels_are_followed_in_any_order(form):
    labels = [form.format(part=name, z=z) for name in ("piston", "bore") for z in (0, 5, 10)]
    result = dimarea.effective_area(with_matrix(labels, [4, 2, 5, 0, 3, 1]))
    c = result.sensitivities().to_numpy()[:6]
    assert result.A0.u == pytest.approx(np.linalg.norm(c * np.arange(1, 7) * 1e-6), rel=1e-9)


def test_matrix_labels_that_match_nothing():
    assert lines(area(CASES / "matrix-order/job.toml"))["cmm"] / 962.14e-6 == pytest.approx(5.81, abs=0.005)
    labels = ["piston 0", "piston 5", "piston 10", "bore 0", "bore 7", "bore 10"]
    assert "bore 7 do not match" in refused(area, with_matrix(labels, list(range(6))))
    assert warned(with_matrix(list("uvwxyz"), list(range(6))), "are no heights")


def test_few_degrees_of_freedom():
    result = dimarea.effective_area(CASES / "few-dof/job.toml", monte_carlo=200_000, seed=1)
    assert "k = 2, which covers 86 %" in str(result)
    assert result.monte_carlo.stated_covers == pytest.approx(2 * stats.t.cdf(2, 3) - 1, abs=0.003)
    assert result.monte_carlo.digits == 0 and "not confirmed" in result.warnings[0]
    at_95 = dimarea.effective_area(case("few-dof/job.toml") | {"coverage_probability": 0.95}, monte_carlo=10**6, seed=1)
    assert at_95.monte_carlo.digits > 0


def test_the_gap_grows_with_temperature():
    job = case("warm-fall-rate/job.toml")
    result, z = dimarea.effective_area(job), np.linspace(0, 40, 100_001)
    gap = np.interp(z, DH350[0], DH350[2] * (1 + 3 * 11e-6) - DH350[1] * (1 + 3 * 4.5e-6)) / 1e3
    rate = 0.9e6 / (6 * 0.021 * 17.66634e-3 * np.trapezoid(gap**-3, z / 1e3))
    assert result.quantities["fall_rate"].value == pytest.approx(rate * 1e6, rel=1e-4) and not result.warnings
    job["operation"]["temperature"] = "10 degC"
    assert warned(job, "At 10 °C", "no fall rate")
    del job["piston"]["expansion"], job["piston"]["temperature"]
    assert warned(job, "gap at the reference temperature", "`expansion`")


@pytest.mark.parametrize("rule", RULES)
def test_exported_radii_keep_the_engagement(rule):
    result = dimarea.effective_area(CASES / "export/job.toml", quadrature=rule)
    assert area(result.radii(), quadrature=rule).value == pytest.approx(result.A0.value, rel=1e-9)


def test_a_part_measured_upside_down():
    job = unit(*DH350, *nmi("random"))
    turned = job | {"cylinder": part(40 - DH350[0], DH350[2], upside_down=True)}
    assert (area(turned).value, area(turned).u) == pytest.approx((area(job).value, area(job).u), rel=1e-10)
    traced = {"piston": job["piston"], "cylinder": measure(CYLINDER, np.random.default_rng(1))}
    traced["piston"] = part([0, 40], [17.5, 17.4999])
    expected = area(traced).value
    for table in traced["cylinder"].values():
        table["height (mm)"] = 40 - table["height (mm)"]
    traced["cylinder"]["upside_down"] = True
    assert area(traced).value == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("kind", "angles", "doubtful"),
    [
        ("diameter", (0, 90), False),
        ("diameter", (0, 45), True),
        ("radius", (0, 180), True),
        ("radius", (0, 120, 240), True),
    ],
)
def test_directions_that_cannot_show_the_form(kind, angles, doubtful):
    z, angle = (grid.ravel() for grid in np.meshgrid(DH350[0], angles))
    sizes = (35.0 if kind == "diameter" else 17.5) + np.random.default_rng(1).normal(0, 5e-6, len(z))
    table = {"height (mm)": z, "angle (deg)": angle, f"{kind} (mm)": sizes}
    job = unit(DH350[0], DH350[1], 17.501 + 0 * DH350[0], error("9 nm"))
    job["piston"] = {"diameters" if kind == "diameter" else "radii": table}
    assert warned(job, "cannot show its", "`roundness`") == doubtful


@pytest.mark.parametrize("form", ["bore {}", "{}"])
def test_labels_in_the_header_alone(tmp_path, form):
    pd.DataFrame(np.diag([9.0, 4, 1]), columns=[form.format(z) for z in (10, 5, 0)]).to_csv(
        tmp_path / "v.csv", index=False
    )
    stated = {"name": "m", "on": "cylinder", "of": "radius", "covariance": tmp_path / "v.csv", "unit": "nm^2"}
    result = dimarea.effective_area(unit([0, 5, 10], [17.5] * 3, [17.5005, 17.5007, 17.501], stated))
    assert result.A0.u == pytest.approx(np.linalg.norm(result.sensitivities().to_numpy()[3:6] * [1e-6, 2e-6, 3e-6]))
