"""Monte Carlo's shortcuts, against the first-order code run on each trial with a grid planned for that trial."""

from dataclasses import replace

import numpy as np
import pytest
from jobs import DH350, error, gas, nmi, unit
from scipy.interpolate import CubicSpline, PchipInterpolator

import dimarea
from dimarea.dimensional import shortcuts
from dimarea.dimensional.integral.dadson import zero_pressure_area
from dimarea.dimensional.integral.interpolation import Profile, locate
from dimarea.dimensional.integral.nodes import at_nodes
from dimarea.dimensional.integral.quadrature import ClosedGap, Shape, plan
from dimarea.dimensional.model.measurement import prepare
from dimarea.dimensional.operation.flow import Flow
from dimarea.dimensional.operation.operating import operating_area
from dimarea.dimensional.operation.poiseuille import flow_rate, quick_flow_rate
from dimarea.dimensional.trials import area_trials
from dimarea.io.jobs.area import open_job, read_unit
from dimarea.io.jobs.operation import read_operation
from dimarea.uncertainty.montecarlo import generator
from dimarea.uncertainty.sampling import Sampler
from dimarea.uncertainty.uncertain import exact

RAREFIED = gas("rarefied", 1e5, 1.0)
VISCOSITY = {"viscosity": {"value": "17.6 uPa s", "u": "1 %"}}
OIL = {"fluid": "oil", "inlet_pressure": "10.1 MPa", "outlet_pressure": "0.1 MPa", "viscosity": "21 mPa s"}
NITROGEN = Flow("rarefied", *np.array([[1e5], [1.0], [17.6e-6], [417.0]]), 7e4)
Z, PISTON, CYLINDER = DH350 / 1e3
SHAPE = Shape(Profile(Z, PISTON - PISTON[0]), Profile(Z, CYLINDER - PISTON[0]), PISTON[0])


def one_trial(shape, rule, flow):
    try:
        area = float(zero_pressure_area(shape, plan(shape, rule)))
        return [area, operating_area(shape, rule, flow)] if flow else [area]
    except ClosedGap:
        return [np.nan] * (2 if flow else 1)


def each_trial(shape, rule, flow):
    count = shortcuts._count(shape, flow)
    cases = (shortcuts._chosen(shape, flow, i) for i in range(count))
    return np.array([one_trial(trial, rule, conditions) for trial, conditions in cases])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rule", "operation", "components"),
    [
        ("linear", RAREFIED | VISCOSITY, nmi("systematic")),
        ("linear", RAREFIED | VISCOSITY, []),
        ("trapezium", gas("rarefied", 1e3, 0.0, inlet="top"), nmi("random")),
        ("spline", gas("viscous", 1e6, 1e5, inlet="top"), nmi("random")),
        ("pchip", OIL, nmi("random")),
        ("pchip", RAREFIED, [*nmi("random"), error("0.05 mm", of="height", correlation="random")]),
        ("spline", RAREFIED, [error("250 nm", on="cylinder", correlation="random")]),
        ("spline", None, nmi("random")),
        ("linear", None, [error("300 nm", on="cylinder", correlation="random")]),
        ("pchip", None, [error("300 nm", on="cylinder")]),
    ],
)
def test_fresh_draws_get_the_exact_models_areas(rule, operation, components):
    job = open_job(
        unit(*DH350, *components, quadrature=rule, **({"operation": operation} if operation else {})), {}, {}
    )
    model, operation, gap = prepare(read_unit(job)), read_operation(job), 0.8e-6
    nominal = one_trial(model.shape(), rule, operation and operation.flow(gap))
    trials = area_trials(model, rule, exact(np.array(nominal)), operation, gap)
    draws = Sampler(trials.inputs).draw(generator(5, 0), 60 if operation else 300)
    found = trials.model(draws)
    expected = each_trial(model.shape(draws.parts), rule, operation and operation.flow(gap, draws.conditions))
    assert np.array_equal(np.isnan(found), np.isnan(expected))
    miss = (found - expected) / np.maximum(np.nanstd(expected, axis=0), 1e-12 * nominal[0])
    # The root mean square bounds the error of both the mean and u.
    assert np.sqrt(np.nanmean(miss**2, axis=0)).max() < 0.005
    assert np.nanmax(np.abs(miss)) < 0.05


@pytest.mark.parametrize("rule", ["linear", "spline", "pchip"])
@pytest.mark.parametrize("flow", [None, NITROGEN])
def test_a_trial_that_nearly_closes_the_gap_leaves_the_shortcut(rule, flow):
    def bore(change):
        return replace(SHAPE, cylinder=Profile(Z, SHAPE.cylinder.y + change))

    # Errors of size alone admit the coarsest grid. Then one height comes within 200 to 10 nm, and at last touches.
    sizes = bore(np.linspace(-1e-7, 1e-7, 9)[:, None])
    coarse = plan(SHAPE, rule, extra_panels=10 if flow else 0, coarse=True)
    areas = shortcuts.cheapest(SHAPE, coarse, flow, (sizes, flow), np.zeros(1))
    left = np.array([200e-9, 100e-9, 30e-9, 10e-9, -1e-9])
    trials = bore((left - (CYLINDER - PISTON)[6])[:, None] * (np.arange(13) == 6))
    expected = each_trial(trials, rule, flow)
    assert np.isfinite(expected[:-1]).all()
    assert areas(trials, flow) == pytest.approx(expected, rel=0.005e-6, abs=0, nan_ok=True)


def test_the_exact_model_is_used_where_no_shortcut_is_good_enough(monkeypatch):
    draws = replace(SHAPE, cylinder=Profile(Z, SHAPE.cylinder.y + generator(1, 0).normal(0, 5e-8, (8, 13))))
    coarse, expected = plan(SHAPE, "linear", 10, coarse=True), each_trial(draws, "linear", NITROGEN)
    monkeypatch.setattr(shortcuts, "quick_mean", lambda flow, gap, both, *_: both.mean(axis=-1, dtype=float))
    areas = shortcuts.cheapest(SHAPE, coarse, NITROGEN, (draws, NITROGEN), np.zeros(1))
    assert areas(draws, NITROGEN) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("keys", [{"quadrature": "spline"}, {"quadrature": "linear", "operation": RAREFIED}])
def test_threads_change_nothing_where_trials_fall_back(keys):
    job = unit(*DH350, error("130 nm", on="cylinder"), **keys)
    one, three = (dimarea.effective_area(job, monte_carlo=12_000, seed=3, threads=n).to_dict() for n in (1, 3))
    assert one == three


@pytest.mark.parametrize(("rule", "peer"), [("spline", CubicSpline), ("pchip", PchipInterpolator)])
@pytest.mark.parametrize("count", [3, 13, 150])
def test_radii_at_nodes_are_scipys(rule, peer, count):
    rng = generator(2, 0)
    x, y, z = np.cumsum(rng.uniform(0.2, 1, count)), rng.normal(size=(700, count)), np.linspace(0, 1, 90)
    z = x[0] + z * (x[-1] - x[0])
    found = at_nodes(Profile(x, y[0]), rule, locate(x, z))(y)
    assert np.abs(found - peer(x, y, axis=1)(z)).max() < 1e-12


def test_the_quick_flow_rate_is_the_full_one():
    delta = np.geomspace(1e-13, 1e10, 5001, dtype=np.float32)
    assert np.abs(quick_flow_rate(delta) / flow_rate(delta.astype(float)) - 1).max() < 1e-5
