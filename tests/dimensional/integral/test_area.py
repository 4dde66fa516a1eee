"""Dadson's integral: against scipy, against numerical differentiation, and its invariances."""

import numpy as np
import pandas as pd
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from jobs import DH350, RULES, area, error, lines, nmi, part, refused, unit
from scipy.integrate import quad
from scipy.interpolate import CubicSpline, PchipInterpolator, make_interp_spline
from shapes import as_shape, numerical_gradient, random_unit
from surfaces import true_area

import dimarea
from dimarea.dimensional.integral import dadson
from dimarea.dimensional.integral.quadrature import Rule, plan
from dimarea.dimensional.model.discretisation import discretisation, under_each_rule

SCIPY = {"linear": lambda x, y: make_interp_spline(x, y, k=1), "spline": CubicSpline, "pchip": PchipInterpolator}
seeds = st.integers(0, 2**32)


def job_of(piston, cylinder, *components, **keys):
    return unit(*DH350, *components, **keys) | {"piston": part(*piston), "cylinder": part(*cylinder)}


@pytest.mark.parametrize("rule", SCIPY)
@pytest.mark.parametrize("counts", [(9, 14), (2, 3), (3, 4)])
def test_rules_agree_with_scipy_for_parts_at_different_heights(rule, counts):
    piston, cylinder = random_unit(1, counts)
    r, big = (SCIPY[rule](x, y - 17.5) for x, y in (piston, cylinder))
    knots = [z for z in np.union1d(piston[0], cylinder[0]) if 3 < z < 36]
    top, bottom = (
        quad(lambda z, k=k: (r(z) + big(z)) ** k / (big(z) - r(z)) ** 3, 3, 36, points=knots, epsrel=1e-12)[0]
        for k in (1, 0)
    )
    expected = np.pi * (17.5 + r(3)) * (17.5 + top / bottom - r(3))
    assert area(job_of(piston, cylinder, engagement=["3 mm", "36 mm"]), quadrature=rule).value == pytest.approx(
        expected, rel=1e-14
    )


def test_trapezium_takes_the_union_of_the_heights_after_the_offset():
    piston, cylinder = random_unit(2, (9, 14))
    z = np.union1d(piston[0] + 1.5, cylinder[0])
    z = z[(z >= piston[0][0] + 1.5) & (z <= cylinder[0][-1])]
    r, big = np.interp(z, piston[0] + 1.5, piston[1]), np.interp(z, *cylinder)
    mean = np.trapezoid((r + big) / (big - r) ** 3, z) / np.trapezoid((big - r) ** -3, z)
    job = job_of(piston, cylinder) | {"piston": part(*piston, offset="1.5 mm")}
    assert area(job).value == pytest.approx(np.pi * r[0] * (mean - r[0]), rel=1e-13)


def test_a_nearly_closed_gap_is_still_integrated_to_rounding_error():
    narrow, wide = 1e-6, 2e-3
    found = area(unit([0, 40], [17.5, 17.5], [17.5 + narrow, 17.5 + wide]), quadrature="linear")
    assert found.value == pytest.approx(np.pi * 17.5 * (17.5 + 2 * narrow * wide / (narrow + wide)), rel=1e-14)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("counts", "engagement"), [((8, 11), None), ((8, 11), (3, 36)), ((6, 5), (-3, 44)), ((3, 2), None), (None, None)]
)
def test_sensitivities_agree_with_numerical_differentiation(rule, counts, engagement):
    piston, cylinder = random_unit(3, counts or (9, 9))
    shape = as_shape(piston, cylinder if counts else (piston[0], cylinder[1]), engagement)  # the last has ties
    planned = plan(shape, rule)
    found = dadson.sensitivities(shape, planned, heights=True)
    expected = numerical_gradient(lambda s: float(dadson.zero_pressure_area(s, planned)), shape)
    for ours, theirs in zip((*found.radii, *found.heights), expected, strict=True):
        assert ours == pytest.approx(theirs, abs=3e-4 * np.abs(theirs).max())


@given(seeds, st.sampled_from(RULES), st.sampled_from([("um", 1e3), ("m", 1e-3), ("inch", 1 / 25.4), ("nm", 1e6)]))
def test_units_and_row_order_change_nothing(seed, rule, change):
    piston, cylinder = random_unit(seed, (7, 10))
    job = job_of(
        piston, cylinder, error("20 nm", correlation="6 mm"), error("1 ppm"), quadrature=rule, discretisation=True
    )
    other, (name, factor) = dict(job), change
    for key, (x, y) in (("piston", piston), ("cylinder", cylinder)):
        frame = pd.DataFrame({f"diameter ({name})": 2 * y * factor, f"height ({name})": x * factor})
        other[key] = {"diameters": frame.sample(frac=1, random_state=seed % 1000)}
    assert area(other).value == pytest.approx(area(job).value, rel=1e-13)
    assert area(other).u == pytest.approx(area(job).u, rel=1e-7)


@given(seeds, st.sampled_from(RULES), st.floats(0.1, 3), st.floats(0.2, 5))
def test_area_scales_with_the_radii_and_not_with_the_heights(seed, rule, across, along):
    parts = random_unit(seed, (7, 10))
    plain = area(job_of(*parts, error("1 ppm", correlation="random")), quadrature=rule)
    scaled = area(
        job_of(*((x * along, y * across) for x, y in parts), error("1 ppm", correlation="random")), quadrature=rule
    )
    assert scaled.value == pytest.approx(plain.value * across**2, rel=1e-13)
    assert scaled.u == pytest.approx(plain.u * across**2, rel=1e-7)


@given(seeds, st.sampled_from(RULES))
def test_u_settles_as_the_integration_grid_is_refined(seed, rule):
    shape = as_shape(*random_unit(seed, (7, 10)))
    grids = [Rule(rule, 2, np.linspace(*shape.span(), n)) for n in (200, 2_000, 20_000)]
    coarse, fine, finest = (np.linalg.norm(np.hstack(dadson.sensitivities(shape, g, False).radii)) for g in grids)
    assert coarse == pytest.approx(finest, rel=5e-3)  # errors on the nodes would make it ten times as large
    assert fine == pytest.approx(finest, rel=5e-5)


def analytic_bore(kind, rng):
    size, reach, waves, phase = rng.uniform(1e-4, 1e-3), rng.uniform(1.5, 8), rng.uniform(0.5, 3), rng.uniform(0, 6.3)
    form = {
        "taper": lambda z: z / 40,
        "bell mouth": lambda z: np.exp(-z / reach) + 0.6 * np.exp((z - 40) / reach),
        "barrel": lambda z: 1 - (z / 20 - 1) ** 2,
        "waves": lambda z: 0.2 * np.sin(2 * np.pi * waves * z / 40 + phase),
    }[kind]
    return lambda z: 17.5006 + size * form(z)


@pytest.mark.parametrize("kind", ["taper", "bell mouth", "barrel", "waves"])
def test_discretisation_covers_the_true_error(kind):
    """Run with -s for the figures of docs/validation.md."""
    rng, found = np.random.default_rng(1), {rule: [] for rule in RULES}
    for n in [*range(7, 51)] * 2:
        z, bore = np.linspace(0, 40, n), analytic_bore(kind, rng)
        z[1:-1] += rng.uniform(-0.3, 0.3, n - 2) * 40 / (n - 1) * rng.integers(2)
        truth, shape = true_area(lambda z: 17.5 + 0 * z, bore) / 1e6, as_shape((z, 17.5 + 0 * z), (z, bore(z)))
        values = under_each_rule(lambda s, rule: float(dadson.zero_pressure_area(s, plan(s, rule))), shape)[0]
        for rule in RULES:
            found[rule].append([abs(values[rule] - truth), 2 * discretisation(values, rule).variance()[0] ** 0.5])
    for rule in RULES:
        actual, claimed = np.maximum(np.array(found[rule]).T / truth * 1e6, 1e-7)  # in ppm, above rounding error
        covered, ratio = np.mean(actual <= claimed), np.median(claimed / actual)
        print(
            f"{kind}, {rule}: covers {covered:.0%}; median U/error {ratio:.2g}; median U {np.median(claimed):.1g} ppm"
        )
        assert covered >= 0.9
        assert ratio < 2.5 or (rule == "spline" and np.median(claimed) < 0.02)


def test_extrapolation_happens_only_when_asked_and_is_reported():
    job = unit(
        [5, 20, 35], [17.5] * 3, [17.5005625, 17.50075, 17.5009375], engagement=["0 mm", "40 mm"], quadrature="linear"
    )
    assert "extrapolate = true" in refused(area, job)
    result = dimarea.effective_area(job | {"extrapolate": True})
    assert result.A0.value == pytest.approx(np.pi * 17.5 * (17.5 + 2 / 3e3), rel=1e-13)  # the whole taper's closed form
    assert lines(result.A0)["extrapolation"] > 0
    assert sum("extrapolated" in warning for warning in result.warnings) == 4


def test_a_spline_that_overshoots_into_the_gap_is_reported():
    job = unit([0, 10, 10.5, 25, 40], [17.5] * 5, [17.5009, 17.5009, 17.5004, 17.5004, 17.5004])
    result = dimarea.effective_area(job)
    assert result.methods["spline"] is None and result.methods["pchip"]
    assert any("overshoot" in warning for warning in result.warnings)
    assert "overshoots" in refused(area, job, quadrature="spline")


def test_roundness_can_be_systematic_and_fills_gaps_with_the_largest():
    roundness = {"height (mm)": [1.5, 20.5], "roundness (nm)": [120.0, 120.0]}
    job = unit(*DH350) | {"piston": part(*DH350[:2], roundness=roundness, roundness_correlation="systematic")}
    assert area(job).u == pytest.approx(52.10445 * 120e-6 / 12**0.5, rel=1e-6)  # the computed Σ ∂A0/∂r


def test_straightness_is_checked_but_not_counted():
    wrong = {"height (mm)": DH350[0], "straightness (mm)": DH350[2].mean() - DH350[2]}
    result = dimarea.effective_area(
        unit(*DH350, *nmi("systematic")) | {"cylinder": part(*DH350[::2], straightness=wrong)}
    )
    assert result.A0.u == area(unit(*DH350, *nmi("systematic"))).u
    assert "differs from the sizes" in result.warnings[0]


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (unit(DH350[0], DH350[2], DH350[1]), "swapped"),
        (unit(DH350[0], DH350[1], DH350[2] - 6.2e-4), "row 7 (height 20.5 mm): the gap is closed"),
        (unit(DH350[0], DH350[1], DH350[2] * 2), "cylinder's diameters are given as radii"),
        (unit(DH350[0], DH350[1], DH350[1]), "no gap"),
        (unit([1], [17.5], [17.501]), "at least two heights"),
        (unit(*DH350) | {"piston": part(*DH350[:2], offset="50 mm")}, "do not overlap"),
    ],
)
def test_impossible_shapes_are_refused_with_their_cause(job, words):
    assert words in refused(area, job)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (unit(DH350[0], DH350[1], DH350[2] + 1e-3 * (DH350[0] == 15.5)), "row 6 (height 15.5 mm): the cylinder radius"),
        (unit(DH350[0], DH350[1] - 1e-3 * (DH350[0] == 40), DH350[2]), "row 13 (height 40 mm): the piston radius"),
        (unit(*DH350[:2], np.where(DH350[0] == 20.5, 17.66649, DH350[2])), "row 7 (height 20.5 mm): the cylinder"),
        (unit(*DH350[:2], np.where(DH350[0] == 15.5, 17.66679, DH350[2])), "row 6 (height 15.5 mm): the cylinder"),
        (unit(*DH350[:, [*range(13), 6]]), "row(s) 7, 14: only these hold repeats"),
        (unit(DH350[0], DH350[1], DH350[2] + 0.1), "implausibly wide"),
        (unit(*DH350[:, [0, 1, 2, 3, 9, 10, 11, 12]]), "between 5.5 and 35.5 mm"),
        (unit(*DH350), "No uncertainty of the size measurements was stated"),
    ],
)
def test_doubtful_shapes_get_a_result_and_a_warning(job, words):
    assert any(words in warning for warning in dimarea.effective_area(job).warnings)


def test_arrays_with_pint_units():
    units = pint.UnitRegistry()
    table = {"height": DH350[0] * units.mm, "r": DH350[1] * units.mm, "R": (DH350[2] * units.mm).to("um")}
    job = {"piston": {"radii": table}, "cylinder": {"radii": table}, "component": [error(50 * units.nm)]}
    job["reference_temperature"] = units.Quantity(23, "degC")
    assert area(table).value == pytest.approx(area(unit(*DH350)).value, rel=1e-14)
    assert lines(area(job))["both radius systematic"] == pytest.approx(area(unit(*DH350, error("50 nm"))).u)
