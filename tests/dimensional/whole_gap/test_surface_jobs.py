"""Jobs with form = "surface", from traces of known surfaces."""

import numpy as np
import pytest
from distorted import CARBIDE
from jobs import DATA, RULES, area, error, example, gas, lines, refused
from laboratory.gap_flow import surface_area
from surfaces import measure
from whole_gap_cases import CASES, Traced, plain, taper

import dimarea

BETWEEN, SPREAD = "form between the traces", "form (spread over generatrices)"
COAXIAL = [name for name in CASES if name not in ("offset", "tilted")]  # traces cannot show those two


def job(piston, bore, traces=None, **keys):
    rng = np.random.default_rng(1)
    parts = {
        name: measure(Traced(form), rng, **traces or {}) | {"trace_sign": "radius"}
        for name, form in (("piston", piston), ("cylinder", bore))
    }
    return {**parts, "component": [error("5 nm")], "form": "surface", "quadrature": "linear", **keys}


def without_form(keys):
    return {key: value for key, value in keys.items() if key != "form"}


def text(result):
    return " ".join(str(result).split())


def in_ppm(quantity, line):
    return lines(quantity)[line] / quantity.value * 1e6


@pytest.mark.parametrize("name", COAXIAL)
def test_the_reference_values_come_back_from_traces(name):
    piston, bore, liquid, change, _, in_gas = CASES[name]
    result = dimarea.effective_area(job(piston, bore, operation=gas("viscous", 100e3, 0.0)))
    fields = result.to_dict()
    at_rest = fields["surface"]["change_by_piston_angle"][0]
    assert result.A0.value - fields["surface"]["change"] + at_rest == pytest.approx(liquid, rel=0.005e-6)
    assert at_rest / liquid * 1e6 == pytest.approx(change, abs=0.005)
    if name != "twisted":  # where one part is round, turning changes nothing
        assert result.operating_area.value == pytest.approx(in_gas, rel=0.005e-6)
    assert SPREAD not in lines(result.A0) and in_ppm(result.A0, BETWEEN) < 0.02
    assert all("Rarefaction" in warning for warning in result.warnings)


def test_the_result_is_the_mean_over_the_piston_s_angle():
    """Against the laboratory's spectral solver. At rest this piston's area depends on its angle."""
    piston, bore = CASES["bent piston"][0], lambda s, t: CASES["bent bore"][1](s, t) + 0.2 + 0.1 * s * np.cos(3 * t)
    result = dimarea.effective_area(job(piston, bore))
    assert result.A0.value == pytest.approx(surface_area(Traced(piston).radius, Traced(bore).radius), rel=0.005e-6)
    assert np.ptp(result.to_dict()["surface"]["change_by_piston_angle"]) > 0.1e-6 * result.A0.value


def test_round_parts_give_the_linear_rule_and_the_same_errors():
    keys = job(lambda s, t: -0.1 * s**2, lambda s, t: 0.6 + 0.3 * np.exp(-8 * s), {"lines": (0, 90, 180, 270)})
    keys["component"] += [error("8 nm", correlation="random"), error("9 nm", "opposite")]
    whole, profiles = area(keys), area(without_form(keys))
    assert whole.value == pytest.approx(profiles.value, rel=1e-11)
    for stated in keys["component"]:
        assert lines(whole)[stated["name"]] == lines(profiles)[stated["name"]]


def test_the_diameters_errors_act_on_the_surface_as_on_its_mean_profiles():
    """The budget's line against a finite difference of the whole result."""
    keys = job(*CASES["lobes"][:2], component=[error("10 nm", "cylinder")])
    before = area(keys)
    keys["cylinder"]["diameters"]["diameter (mm)"] += 20e-6
    assert area(keys).value - before.value == pytest.approx(lines(before)["cylinder radius systematic"], rel=0.015)


@pytest.mark.parametrize(
    ("form", "traces"),
    [
        (lambda s, t: 0.05 * (1 + s) * np.cos(8 * t), {"circles": (0, 10, 20, 30, 40)}),  # size, to the lines
        (lambda s, t: 0.05 * np.sin(5 * np.pi * (s - 0.1)) * np.cos(2 * t), {}),  # round at every circle
        (CASES["bent piston"][0], {"lines": (0, 50, 90, 180, 230, 270)}),
    ],
    ids=["only the circles see it", "only the lines see it", "uneven lines"],
)
def test_each_kind_of_trace_supplies_what_the_other_misses(form, traces):
    truth = surface_area(Traced(form).radius, Traced(taper).radius, 1)
    assert area(job(form, taper, traces)).value == pytest.approx(truth, rel=0.005e-6)


def test_lobes_that_twist_between_the_circles_are_in_u():
    def form(s, t):
        return 0.04 * np.cos(8 * t + 9 * s)

    result, truth = area(job(form, taper)), surface_area(Traced(form).radius, Traced(taper).radius, 1)
    assert 0.02e-6 * truth < abs(result.value - truth) < 2 * lines(result)[BETWEEN]


@pytest.mark.parametrize(
    ("form", "traces"),
    [
        (lambda s, t: 0.02 * np.cos(8 * t - 10 * np.pi * s), {}),
        (
            lambda s, t: 0.05 * s * np.cos(4 * t),
            {"lines": (0, 90, 180, 270), "circles": (2, 5, 8), "diameters": (2, 5, 8)},
        ),
    ],
    ids=["a helix in step with the circles", "lobes that grow beyond the circles"],
)
def test_lobes_that_the_lines_take_for_size_and_the_circles_miss_are_in_u(form, traces):
    """Against the laboratory's spectral solver."""
    result, truth = area(job(form, taper, traces)), surface_area(Traced(form).radius, Traced(taper).radius, 1)
    error = abs(result.value - truth)
    assert error > 0.5e-6 * truth and 0.5 < error / lines(result)[BETWEEN] < 2


@pytest.mark.parametrize("name", ["piston", "cylinder"])
def test_a_part_measured_upside_down_keeps_the_hand_of_its_twist(name):
    """Turning a part over reverses its heights and its angles. It must give what it gives upright."""
    forms = {
        "piston": lambda s, t: 0.12 * np.cos(2 * t + 4 * s),
        "cylinder": lambda s, t: taper(s, t) + 0.12 * np.cos(2 * t + 4 * s),
    }
    turned = job(*(forms | {name: lambda s, t: forms[name](1 - s, -t)}).values())
    turned[name]["upside_down"] = True
    upright, over = (dimarea.effective_area(k).to_dict()["surface"] for k in (job(*forms.values()), turned))
    assert over["leak_ratio"] == pytest.approx(upright["leak_ratio"], rel=1e-6)
    assert sorted(over["change_by_piston_angle"]) == pytest.approx(sorted(upright["change_by_piston_angle"]), abs=1e-7)


def test_offset_and_tilt_are_rectangular_lines_and_no_corrections():
    """The reference changes at the limits are −0.002 and +1.358 ppm."""
    coaxial, tilted, offset = (
        area(job(plain, taper, **k)) for k in ({}, {"tilt": "0.4 um"}, {"eccentricity": "0.2 um"})
    )
    assert tilted.value == offset.value == coaxial.value
    assert in_ppm(tilted, "piston tilt") == pytest.approx(1.358 / np.sqrt(3), abs=0.005)
    assert in_ppm(offset, "piston eccentricity") == pytest.approx(0.002 / np.sqrt(3), abs=0.001)
    assert "piston tilt" not in lines(coaxial)


def test_their_lines_are_the_root_mean_square_over_random_positions_in_a_bent_bore():
    bore, rng = Traced(CASES["bent bore"][1]), np.random.default_rng(0)
    result = area(job(plain, bore.form, eccentricity="0.1 um", tilt="0.15 um"))

    def placed(e, t, towards, leaning):
        def shift(angle, z):
            return e * np.cos(np.radians(angle) - towards) + t * (z / 40 - 0.5) * np.cos(np.radians(angle) - leaning)

        return surface_area(Traced(plain).radius, bore.radius, 1, shift)

    draws = [placed(*np.sqrt(rng.random(2)) * [1e-4, 1.5e-4], *rng.uniform(0, 2 * np.pi, 2)) for _ in range(150)]
    stated = np.hypot(lines(result)["piston tilt"], lines(result)["piston eccentricity"])
    assert stated == pytest.approx(np.sqrt(np.mean((np.array(draws) - placed(0, 0, 0, 0)) ** 2)), rel=0.15)


def test_a_part_s_offset_moves_its_whole_surface():
    keys = job(*CASES["oval piston"][:2])
    before = area(keys).value
    for name in ("piston", "cylinder"):
        keys[name]["offset"] = "13 mm"
    assert area(keys).value == pytest.approx(before, rel=1e-11)


def test_the_fall_rate_has_the_leak_of_the_lobes():
    """Straight lobes of relative height ε leak 1 + 1.5 ε² times as much."""
    keys = job(plain, lambda s, t: 0.6 + 0.24 * np.cos(3 * t), operation=gas("viscous", 200e3, 100e3))
    whole, profiles = (dimarea.effective_area(k).quantities["fall_rate"].value for k in (keys, without_form(keys)))
    assert whole / profiles == pytest.approx(1 + 1.5 * 0.4**2, rel=1e-3)


def test_rarefied_flow_is_marked_as_a_first_order_sum():
    keys = job(*CASES["bent bore"][:2], operation=gas("rarefied", 100e3, 0.0))
    result, profiles = dimarea.effective_area(keys), dimarea.effective_area(without_form(keys))
    viscous = CASES["bent bore"][5] - CASES["cone"][5]
    assert result.operating_area.value - profiles.operating_area.value == pytest.approx(viscous, abs=5e-6)
    line = lines(result.operating_area)["surface in rarefied flow (first-order sum)"]
    assert line == pytest.approx(abs(viscous) / np.sqrt(3), rel=0.01)
    assert "first-order sum" in text(result) and result.to_dict()["surface"]["first_order_sum"]


def test_monte_carlo_methods_and_the_saved_result_have_the_surface(tmp_path):
    keys = job(*CASES["bent bore"][:2], {"along": 41}, tilt="0.3 um", operation=gas("viscous", 200e3, 100e3))
    result = dimarea.effective_area(keys, monte_carlo=20_000, seed=1)
    fields = result.to_dict()
    for quantity, run in (
        (result.A0, fields["monte_carlo"]),
        (result.operating_area, fields["operation"]["monte_carlo"]),
    ):
        assert run["mean"] == pytest.approx(quantity.value, abs=0.03 * quantity.u)
        assert run["u"] == pytest.approx(quantity.u, rel=0.03)
    assert result.methods["linear"] == pytest.approx(result.A0.value, rel=1e-14)
    assert fields["operation"]["by_pressure"]["area"][-1] == pytest.approx(result.operating_area.value, rel=1e-12)
    methods = dimarea.compare_methods([keys]).to_dict()["artefacts"][0]["methods"]
    compared = methods[RULES.index("linear")]["A0"]
    assert (compared["value"], compared["u"]) == pytest.approx((result.A0.value, result.A0.u), rel=1e-9)
    result.save(tmp_path / "unit.json")
    again = dimarea.load_result(tmp_path / "unit.json").A0
    assert np.asarray(dimarea.covariance(result.A0, again)) == pytest.approx(result.A0.u**2, rel=1e-9)


def test_with_finite_elements_the_distorted_area_keeps_the_surface_s_effect():
    elastic = {f"{name}_modulus": "630 GPa" for name in ("piston", "cylinder")}
    elastic |= {"piston_poisson": 0.22, "cylinder_poisson": 0.22, "outer_radius": "30 mm", "model": "finite-elements"}
    keys = job(*CASES["bent bore"][:2], {"along": 41}, operation=gas("viscous", 100e3, 0.0), elastic=elastic)
    whole, profiles = (dimarea.effective_area(k).distorted_area.value for k in (keys, without_form(keys)))
    assert whole - profiles == pytest.approx(CASES["bent bore"][5] - CASES["cone"][5], abs=5e-6)


def test_with_finite_elements_the_fall_rate_keeps_the_leak_of_the_lobes():
    """Straight lobes of relative height ε leak 1 + 1.5 ε² times as much."""
    elastic = CARBIDE | {"outer_radius": "30 mm", "model": "finite-elements"}
    keys = job(plain, lambda s, t: 0.6 + 0.24 * np.cos(3 * t), operation=gas("viscous", 200e3, 100e3), elastic=elastic)
    whole, profiles = (dimarea.effective_area(k) for k in (keys, without_form(keys)))
    ratio = whole.quantities["fall_rate"].value / profiles.quantities["fall_rate"].value
    assert ratio == pytest.approx(1 + 1.5 * 0.4**2, rel=1e-3)
    assert "The fall rate includes that." in text(whole)


def test_without_the_key_the_summary_shows_what_it_would_give():
    keys = job(*CASES["bent bore"][:2])
    whole, result = area(keys), dimarea.effective_area(without_form(keys))
    summary = text(result)
    assert f"would be {whole.value:.10g} mm² (-0.73 ppm), with u = {whole.u / whole.value * 1e6:.2f} ppm" in summary
    assert SPREAD in lines(result.A0) and "surface" not in result.to_dict()
    assert "whole surface" not in text(dimarea.effective_area(DATA / "dh350/job.toml"))


def test_the_example_has_its_maps_and_says_what_is_not_stated():
    keys = example("traces/surface.toml")
    del keys["tilt"]
    result = dimarea.effective_area(keys)
    assert "No `tilt` was stated" in text(result) and not result.warnings
    assert {"gap_unrolled", "pressure_unrolled", "piston_surface"} <= set(result.figures())


@pytest.mark.parametrize(
    ("traces", "cause"),
    [
        ({"lines": ()}, "the piston has no straightness traces and the cylinder has no straightness traces"),
        ({"circles": (), "lines": (0, 90, 180, 270)}, "has no roundness traces"),
        ({"circles": (4, 36)}, "has 2 roundness traces"),
        ({"lines": (0, 180)}, "has no straightness trace over 180°"),
    ],
)
def test_too_few_traces_are_refused(traces, cause):
    keys = job(plain, taper, traces | {"diameters": (4, 12, 20, 28, 36)})
    message = refused(area, keys)
    assert cause in message and "remove the key" in message


def test_other_jobs_that_cannot_be_meant_are_refused():
    assert "the piston has no traces" in refused(area, example("dh350/job.toml") | {"form": "surface"})
    assert "'tilt'" in refused(area, example("traces/job.toml") | {"tilt": "0.1 um"})
    assert "cannot be negative" in refused(area, example("traces/surface.toml") | {"tilt": "-0.1 um"})
    assert "close the gap at height 40 mm" in refused(area, job(plain, taper, tilt="0.9 um"))


def test_a_gap_that_closes_at_some_angle_is_reported_with_its_place():
    def parts(size):
        def piston(s, t):
            return size * s * (np.cos(2 * (t - np.radians(30))) + np.cos(3 * (t - np.radians(30)))) / 2

        return piston, lambda s, t: taper(s, t) - piston(s, t - np.radians(70)) * 0.2 / size

    place = "at height 40 mm, when the piston's 30° faces the cylinder's 100°"
    message = refused(area, job(*parts(0.25)))
    assert f"closes {place}" in message and "overlap by 50 nm" in message
    assert "would be refused" in text(dimarea.effective_area(without_form(job(*parts(0.25)))))
    assert any(f"nearly closes {place}" in each for each in dimarea.effective_area(job(*parts(0.15))).warnings)


def test_a_line_that_mirrors_the_others_is_named_only_if_the_circles_do_not_bear_it_out():
    def barrel(s, t):
        return 0.2 * s * (1 - s)

    bent = job(lambda s, t: barrel(s, t) * (1 + 2 * np.cos(t)), taper)
    assert not dimarea.effective_area(bent).warnings
    flipped = job(barrel, taper)
    table = flipped["piston"]["straightness"]
    table.loc[table["angle (deg)"] == 180, "deviation (um)"] *= -1
    assert any("180° is a mirror image" in each for each in dimarea.effective_area(flipped).warnings)
