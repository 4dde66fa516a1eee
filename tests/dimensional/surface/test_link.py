"""Linking traces, on synthetic surfaces whose radii are known."""

from dataclasses import replace

import numpy as np
import pytest
from jobs import area, error, lines, part, refused
from surfaces import CYLINDER, PISTON, measure, true_area

import dimarea
from dimarea.dimensional.measured.traces import gaussian_filter

DENSE = np.linspace(0, 40, 81)


def traced(*components, seed=1, surfaces=(PISTON, CYLINDER), **plan):
    rng = np.random.default_rng(seed)
    piston, cylinder = (measure(surface, rng, **plan) for surface in surfaces)
    return {"piston": piston, "cylinder": cylinder, "component": list(components)}


@pytest.mark.parametrize(
    "plan",
    [
        {},
        # So few lines would take lobes for size, which only circles can correct, and only between them.
        {"lines": (0, 90, 180, 270), "circles": (0, 10, 20, 30, 40)},
        {"lines": (10, 100, 170, 250, 300), "circles": (0, 10, 20, 30, 40), "directions": (10, 55)},
        {"diameters": (7, 31), "directions": (20,)},  # on no trace at all
        {"circles": (), "lines": np.arange(12) * 30, "directions": np.arange(6) * 30},
        {"lines": (), "circles": DENSE, "diameters": DENSE, "directions": (0,)},
    ],
)
def test_without_noise_the_surface_is_recovered(plan):
    result = dimarea.effective_area(traced(**plan), quadrature="spline")
    assert result.A0.value == pytest.approx(true_area(), rel=0.02e-6)
    for name, truth in (("piston", PISTON), ("cylinder", CYLINDER)):
        surface = result._area.model.surfaces[name]
        z, nominal = surface.heights * 1e3, result._area.shape.nominal
        assert (surface.profile.value + nominal) * 1e3 == pytest.approx(truth.mean(z), abs=0.1e-6)
        if surface.circles:  # without circles, odd lobes cannot be told from an eccentric axis
            expected = truth.radius(np.degrees(surface.angles)[:, None], z)
            assert (surface.generatrices + nominal) * 1e3 == pytest.approx(expected, abs=0.1e-6)
    assert len(result.warnings) == 1  # that no uncertainty was stated


def test_one_part_with_traces_and_one_with_plain_sizes():
    roundness = {"height (mm)": [20.0], "roundness (nm)": [50.0]}
    job = traced() | {"piston": part(DENSE, PISTON.mean(DENSE), roundness=roundness)}
    assert area(job).value == pytest.approx(true_area(), rel=0.02e-6)
    assert {"piston roundness", "form (spread over generatrices)"} <= set(lines(area(job)))
    assert "cylinder roundness" not in lines(area(job))


def test_form_figures_agree_with_the_true_surface():
    result = dimarea.effective_area(traced(around=720))
    angles, turn = np.arange(8) * 45, np.linspace(0, 360, 3601)
    pairs = [
        [true_area(lambda z, a=a: PISTON.radius(a, z), lambda z, b=b: CYLINDER.radius(b, z)) for b in angles]
        for a in angles
    ]
    link = result.to_dict()["link"]
    assert np.array(link["pairs"]) == pytest.approx(np.array(pairs), rel=0.002e-6)
    assert lines(result.A0)["form (spread over generatrices)"] == pytest.approx(np.std(pairs, ddof=1), rel=1e-3)
    assert link["piston"]["form_nm"]["roundness trace at 20 mm"] == pytest.approx(
        np.ptp(PISTON.radius(turn, 20)) * 1e6, abs=0.1
    )
    traces = [CYLINDER.radius(angles[:, None], DENSE), CYLINDER.radius(turn[:, None], np.arange(4, 40, 8))]
    assert link["cylinder"]["cylindricity_nm"] == pytest.approx(np.ptp(np.concatenate(traces, None)) * 1e6, abs=0.1)
    assert np.abs(link["cylinder"]["crossings_nm"]).max() < 0.1


def test_the_diameters_errors_do_not_average_down_with_the_trace_points():
    errors = (
        error("20 nm", of="diameter", name="common"),
        error("30 nm", correlation="random", of="diameter", name="each"),
    )
    few, many = (lines(area(traced(*errors, along=n, around=n))) for n in (100, 3000))
    assert many["common"] == pytest.approx(np.pi * 17.5 * 20e-6, rel=1e-3)
    assert many["each"] == pytest.approx(few["each"], rel=0.02)
    assert many["each"] == pytest.approx(np.pi * 17.5 * 15e-6 * (2 / 6) ** 0.5, rel=0.1)  # six diameters a part


def test_monte_carlo_through_the_link():
    errors = error("30 nm", correlation="random", of="diameter"), error("0.3 mm", correlation="random", of="height")
    result = dimarea.effective_area(traced(*errors, noise=5e-6), monte_carlo=20_000, seed=1)
    assert result.monte_carlo.u == pytest.approx(result.A0.u, rel=0.02)


def covered(seed, stated):
    """Whether the 95 % interval of the measurement components holds the truth."""
    common = np.random.default_rng([seed, 1]).normal(0, 4e-6) * stated
    errors = [error("4 nm", of="diameter"), error("10 nm", correlation="random", of="diameter")] * stated
    plan = {"circles": (0, 13, 27, 40), "lines": (0, 90, 180, 270), "around": 60, "along": 80}
    found = area(traced(*errors, seed=seed, noise=5e-6, diameter_noise=10e-6, scale_error=common, **plan))
    measurement = replace(found._x, terms=tuple(t for t in found._x.terms if not t.source.name.startswith("form")))
    return abs(found.value - TRUTH) <= dimarea.Quantity(measurement, "mm^2").expanded(0.95)


TRUTH = true_area()


@pytest.mark.slow
@pytest.mark.parametrize("stated", [True, False], ids=["errors stated", "errors left to the residuals"])
def test_coverage_with_noise(stated):
    share = np.mean([covered(seed, stated) for seed in range(1000)])
    print(f"covers {share:.1%}")
    assert 0.93 <= share <= 0.97


def spoiled(kind, change):
    job = traced(error("8 nm", correlation="random", of="diameter"), noise=1e-6, diameter_noise=8e-6)
    change(job["cylinder"][kind])
    return " ".join(dimarea.effective_area(job).warnings)


def scale(frame, column, value, factor):
    frame.loc[frame[column] == value, "deviation (um)"] *= factor


def test_traces_that_do_not_fit_are_named():
    def turned(frame):
        frame.loc[frame["height (mm)"] == 12, "angle (deg)"] += 90

    def dusty(frame):
        frame.loc[frame.index[frame["angle (deg)"] == 45][70], "deviation (um)"] += 0.15

    def reversed_sign(frame):
        frame["deviation (um)"] *= -1

    def holed(frame):
        frame.loc[frame["height (mm)"].between(10, 19), "deviation (um)"] = np.nan

    def slipped(frame):
        frame.loc[1, "diameter (mm)"] += 4e-4

    assert spoiled("roundness", lambda frame: None) == ""
    flipped = spoiled("straightness", lambda frame: scale(frame, "angle (deg)", 90, -1))
    assert "straightness trace at 90° does not fit" in flipped and "flipped" in flipped
    assert "roundness trace at 20 mm does not fit" in spoiled("roundness", lambda f: scale(f, "height (mm)", 20, -1))
    assert "roundness trace at 12 mm does not fit" in spoiled("roundness", turned)
    assert "straightness trace at 45° has a spike" in spoiled("straightness", dusty)
    assert "straightness trace at 0° has no points from" in spoiled("straightness", holed)
    assert "opposite sign" in spoiled("straightness", reversed_sign)
    assert "row 2 (height 20 mm): this diameter" in spoiled("diameters", slipped)


def test_an_instrument_that_counts_material_outwards():
    job = traced()
    for kind in ("roundness", "straightness"):
        job["cylinder"][kind]["deviation (um)"] *= -1
    for name in ("piston", "cylinder"):
        job[name]["trace_sign"] = "material"
    assert area(job).value == pytest.approx(area(traced()).value, rel=1e-14)


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ({"diameters": (20,)}, "cannot fix its taper"),
        (
            {"circles": (), "lines": (0, 90, 180, 270), "directions": (0,)},
            "straightness trace at 90° meets diameters at 0",
        ),
        ({"circles": (), "lines": (0, 90, 180)}, "has no opposite trace"),
        ({"lines": ()}, "nothing fixes the size of the piston's roundness trace at 12 mm"),
        ({"circles": (20,), "lines": (0, 90, 180, 270), "directions": (0,)}, "in every direction"),
    ],
)
def test_data_that_cannot_fix_size_or_taper_are_refused(plan, words):
    assert words in refused(area, traced(**plan))


def test_gaussian_filter_passes_half_at_its_cutoff_and_keeps_a_slope():
    angle, z = np.linspace(0, 2 * np.pi, 720, endpoint=False), np.linspace(0, 40, 4001)
    assert gaussian_filter(angle, np.cos(15 * angle), 2 * np.pi / 15, True)[1] == pytest.approx(
        np.cos(15 * angle) / 2, abs=1e-9
    )
    wave = np.sin(2 * np.pi * z / 0.8)
    assert gaussian_filter(z, z + wave, 0.8, False)[1][200:-200] == pytest.approx((z + wave / 2)[200:-200], abs=1e-6)
    assert gaussian_filter(z, z, 0.8, False)[1] == pytest.approx(z, abs=1e-9)


def test_filtering_is_off_unless_asked_for():
    job = traced(noise=5e-6, along=2000)
    rough = dimarea.effective_area(job)
    job["piston"] |= {"straightness_cutoff": "2.5 mm", "roundness_cutoff": 15}
    smooth = dimarea.effective_area(job)
    before, after = (np.diff(r.radii()["piston radius (mm)"].dropna()).std() for r in (rough, smooth))
    assert after < before / 20
    assert smooth.A0.value == pytest.approx(rough.A0.value, rel=0.1e-6)


def test_exported_radii_read_back(run):
    run("example", "traces", ".")
    linked = run("area", "job.toml", "--json", "--export-radii", "linked.csv").json()
    assert run("area", "linked.csv", "--json").json()["methods"] == pytest.approx(linked["methods"], rel=1e-12)
