"""The Monte Carlo engine against closed forms."""

import numpy as np
import pytest
from jobs import DH350, RULES, error, gas, nmi, part, refused, unit
from scipy import stats

import dimarea
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.montecarlo import Settings, generator, simulate
from dimarea.uncertainty.sampling import Sampler, normals
from dimarea.uncertainty.sources import Source
from dimarea.uncertainty.uncertain import effect, exact
from dimarea.uncertainty.validation import summarise


def variable(n=1, u=1.0, value=0.0, **source):
    return exact(np.full(n, value)).plus(effect(Source("x", "x", **source), u, n))


def checked(model, x, trials=10**6):
    run = simulate(lambda values: model(values["x"]), {"x": x}, Settings(trials, seed=1))
    return summarise(run, 0, linearise(lambda values: model(values["x"]), {"x": x}))


def total(x):
    return x.sum(axis=-1, keepdims=True)


def test_normal_draws_are_normal_and_independent():
    draws = normals(generator(1, 0), (2, 10**6 + 1))
    assert stats.kstest(draws.ravel(), "norm").pvalue > 0.01
    assert np.abs(np.corrcoef([*draws, *draws**2]) - np.eye(4)).max() < 4e-3
    assert np.mean(np.abs(draws) > 4) == pytest.approx(2 * stats.norm.sf(4), rel=0.3)


def test_sum_of_four_rectangular_inputs():
    end = 2 * 3**0.5 * (2 - 0.6**0.25)  # from the Irwin–Hall distribution: 3.879
    result = checked(total, variable(4, distribution="rectangular", positions=np.arange(4.0)), 4 * 10**6)
    assert result.interval == pytest.approx((-end, end), abs=0.008)
    assert result.u == pytest.approx(2, abs=0.002)


@pytest.mark.parametrize(
    ("source", "end"),
    [
        ({}, stats.norm.ppf(0.975)),
        ({"distribution": "rectangular"}, 0.95 * 3**0.5),
        ({"distribution": "triangular"}, (1 - 0.05**0.5) * 6**0.5),
        ({"distribution": "arcsine"}, np.sin(0.475 * np.pi) * 2**0.5),
        ({"dof": 4.0}, stats.t.ppf(0.975, 4)),
        ({"dof": np.array([4.0]), "positions": np.zeros(1)}, stats.t.ppf(0.975, 4)),
        ({"distribution": "rectangular", "positions": np.zeros(1), "length": 1.0}, 0.95 * 3**0.5),
    ],
)
def test_each_distribution(source, end):
    assert checked(total, variable(**source)).interval == pytest.approx((-end, end), rel=0.007)


def test_a_stated_dof_belongs_to_the_whole_component():
    end = 3 * stats.t.ppf(0.975, 4)
    result = checked(total, variable(9, dof=4.0, positions=np.arange(9.0)))
    assert result.interval == pytest.approx((-end, end), rel=0.007)
    assert result.first_order == pytest.approx((-end, end))


def test_correlation_length():
    positions = np.array([0, 0.3, 1, 4.0])
    draws = Sampler({"x": variable(4, positions=positions, length=2.0)}).draw(generator(1, 0), 400_000)["x"]
    assert np.cov(draws.T) == pytest.approx(np.exp(-np.abs(positions[:, None] - positions) / 2), abs=0.008)


def test_shortest_interval_and_verdict_for_a_skewed_result():
    result = checked(lambda x: x**2, variable())
    assert result.shortest == pytest.approx((0, stats.chi2.ppf(0.95, 1)), abs=0.03)
    assert result.interval == pytest.approx(stats.chi2.ppf([0.025, 0.975], 1), abs=0.04)
    assert result.digits == 0


def test_blocks_agree_with_an_unblocked_calculation():
    seen = []

    def model(values):
        seen.append(values["x"].copy())
        return total(np.exp(values["x"]))

    x = variable(300, 0.3, positions=np.arange(300.0))
    result = summarise(simulate(model, {"x": x}, Settings(30_001, 1, threads=1)), 0, x[0])
    whole = np.sort(np.exp(np.vstack(seen[1:])).sum(axis=1))  # the first call only finds the number of outputs
    assert len(seen) > 50 and len(whole) == 30_001
    assert (result.mean, result.u) == pytest.approx((whole.mean(), whole.std(ddof=1)), rel=1e-12)
    inside = 28_501  # q of JCGM 101, 7.7.1
    assert result.interval == pytest.approx((whole[749], whole[749 + inside]), rel=1e-14)
    assert np.ptp(result.shortest) == pytest.approx((whole[inside:] - whole[:-inside]).min(), rel=1e-12)


@pytest.mark.parametrize("trials", [45_678, "auto"])
def test_a_seed_gives_one_result_on_any_number_of_threads(trials):
    job = unit(*DH350, *nmi("random"))
    first = dimarea.effective_area(job, monte_carlo=trials).to_dict()
    seed = first["monte_carlo"]["seed"]  # an unseeded run records its own
    for threads in (1, 3):
        assert dimarea.effective_area(job, monte_carlo=trials, seed=seed, threads=threads).to_dict() == first


def test_adaptive_run_reaches_its_tolerance():
    result = checked(total, variable(u=3.0), "auto")
    assert result.stable and result.trials < 10**6
    assert result.interval == pytest.approx((-5.88, 5.88), abs=0.05)


def test_ctrl_c_stops_the_run():
    calls = []

    def interrupt(done, total):
        raise KeyboardInterrupt

    def model(values):
        calls.append(1)
        return values["x"]

    with pytest.raises(KeyboardInterrupt):
        simulate(model, {"x": variable()}, Settings(5 * 10**7, progress=interrupt))
    assert len(calls) < 5_000  # the whole run has that many blocks, and one more call


def test_trials_that_close_the_gap_are_counted():
    result = dimarea.effective_area(unit(*DH350, error("250 nm", "piston")), monte_carlo=200_000, seed=1)
    assert result.monte_carlo.failed / 200_000 == pytest.approx(stats.norm.sf(610 / 250), rel=0.08)
    assert any("the gap closed in" in warning for warning in result.warnings)
    assert "cannot use" in refused(dimarea.effective_area, unit(*DH350), monte_carlo=10**12)


@pytest.mark.slow
@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("of", ["radius", "height"])
def test_small_errors_agree_with_first_order(rule, of):
    z = np.linspace(-1, 41, 9)  # the piston at heights of its own, so that no kink is near
    u, warm = ("2 nm", "1 nm") if of == "radius" else ("0.02 mm", "0.03 mm"), {"value": "20.1 degC", "u": "1 mK"}
    job = unit(*DH350, error(u[0], correlation="random", of=of), error(u[1], "cylinder", "9 mm", of), quadrature=rule)
    job["piston"] = part(z, 17.66634 - 1e-6 * z + 2e-5 * np.sin(z / 6), temperature=warm, expansion="1e-7 /K")
    result = dimarea.effective_area(job | {"operation": gas("rarefied", 1e5, 1)}, monte_carlo=6_000, seed=1)
    in_operation = result.to_dict()["operation"]["monte_carlo"]
    for quantity, found in ((result.A0, vars(result.monte_carlo)), (result.operating_area, in_operation)):
        assert found["u"] == pytest.approx(quantity.u, rel=0.03)
        assert found["mean"] == pytest.approx(quantity.value, abs=0.06 * quantity.u)


def test_second_order_warning_without_monte_carlo():
    curved, straight = (dimarea.effective_area(unit(*DH350, *nmi(kind))) for kind in ("random", "systematic"))
    # Monte Carlo's shift, with the higher orders too, is −0.75 ppm (computed).
    assert curved.to_dict()["second_order_shift"] / curved.A0.value == pytest.approx(-0.75e-6, rel=0.1)
    assert any("second-order" in warning for warning in curved.warnings)
    assert not straight.warnings
