"""λ's budget against differences of whole runs, and what the finite elements refuse or warn of."""

import copy
import itertools
import pickle
import re
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from distorted import CARBIDE, SEBACATE, oil
from jobs import error, example, gas, lines, refused

import dimarea
from dimarea.cli import console

NAMES = ("lambda", "distorted_area", "fall_rate")
LOADED = {"gap": (0.7, 0.3), "seal_radius": "5 mm", "jacket": 0.2, "jacket_span": ["5 mm", "20 mm"]}


def run(job):
    return dimarea.effective_area(job)


def values(job):
    quantities = run(job).quantities
    return np.array([quantities[name].value for name in NAMES])


# Each input's table, key, value, small uncertainty, unit and line in the budget.
INPUTS = [
    ("elastic", "piston_modulus", 630, 0.1, "GPa", "piston Young's modulus"),
    ("elastic", "cylinder_modulus", 630, 0.1, "GPa", "cylinder Young's modulus"),
    ("elastic", "piston_poisson", 0.22, 1e-4, "", "piston Poisson's ratio"),
    ("elastic", "cylinder_poisson", 0.22, 1e-4, "", "cylinder Poisson's ratio"),
    ("elastic", "outer_radius", 12.5, 0.003, "mm", "outer radius"),
    ("elastic", "seal_radius", 5, 0.003, "mm", "seal radius"),
    ("elastic", "jacket", 0.2, 1e-4, "", "jacket pressure"),
    ("operation", "viscosity_scale", 526.216, 0.2, "MPa", "viscosity scale"),
    ("operation", "viscosity_exponent", 8.8101, 0.003, "", "viscosity exponent"),
    ("operation", "inlet_pressure", 200.101325, 0.05, "MPa", "inlet pressure"),
]


@pytest.fixture(scope="module")
def uncertain():
    job = oil(200, error("0.1 nm", "cylinder", name="bore"), error("0.1 nm", "piston", name="rod"), **LOADED)
    job["cylinder"]["offset"] = {"value": "1 mm", "u": "0.003 mm"}
    for table, key, value, u, name, _ in INPUTS:
        job[table][key] = {"value": f"{value} {name}", "u": f"{u} {name}"}
    return job, run(job).quantities


def agree(uncertain, line, changed):
    quantities = uncertain[1]
    moved = values(changed) - [quantities[name].value for name in NAMES]
    stated = [lines(quantities[name]).get(line, 0.0) for name in NAMES]
    assert stated == pytest.approx(np.abs(moved), rel=0.01, abs=1e-16)
    return moved


def exactly(job):
    """The job without those uncertainties that cost new elements."""
    job = copy.deepcopy(job)
    job["elastic"] = {key: x["value"] if isinstance(x, dict) else x for key, x in job["elastic"].items()}
    return job


@pytest.mark.slow
@pytest.mark.parametrize(("table", "key", "value", "u", "name", "line"), INPUTS, ids=[each[1] for each in INPUTS])
def test_each_input_moves_the_results_by_its_line(uncertain, table, key, value, u, name, line):
    job = exactly(uncertain[0])
    job[table][key] = f"{value + u} {name}"
    agree(uncertain, line, job)


def test_so_does_the_factor_where_lambda_exceeds_lames():
    """The widening gap has 0.98116e-6/MPa at 100 MPa."""
    found = run(oil(100, gap=(0.3, 0.7), factor={"value": 1.1, "u": 0.01})).quantities["lambda"]
    assert found.value == pytest.approx(1.1 * 0.98116e-6, abs=0.002e-6)
    assert lines(found)["the elastic model's assumptions"] == pytest.approx(0.01 * found.value / 1.1, rel=1e-6)


def test_so_does_an_offset_that_shortens_the_engagement():
    job = oil(100, gap=(0.7, 0.3))
    job["cylinder"]["offset"] = {"value": "1 mm", "u": "0.01 mm"}
    quantities = run(job).quantities
    job["cylinder"]["offset"] = "1.01 mm"
    for name, moved in zip(NAMES, values(job), strict=True):
        change = abs(moved - quantities[name].value)
        assert lines(quantities[name])["cylinder offset"] == pytest.approx(change, rel=0.01)


def test_the_gap_correlates_lambda_with_the_area(uncertain):
    job, quantities = uncertain
    covariance = 0.0
    for part, line in (("cylinder", "bore"), ("piston", "rod")):
        changed = exactly(job)
        changed[part]["radii"]["radius (mm)"] += 1e-7
        covariance += agree(uncertain, line, changed)[0] * lines(quantities["A0"])[line]
    plain = oil(200, *job["component"], **LOADED)
    plain["cylinder"]["offset"] = "1 mm"
    quantities = run(plain).quantities
    found = np.asarray(dimarea.covariance(quantities["A0"], quantities["lambda"]))[0, 1]
    assert found == pytest.approx(covariance, rel=0.02, abs=0)


def test_the_ends_of_the_jacket_have_errors_of_their_own():
    span = [{"value": "5 mm", "u": "0.01 mm"}, {"value": "20 mm", "u": "0.01 mm"}]
    stated = run(oil(100, jacket=0.25, jacket_span=span)).quantities["lambda"]
    moved = [
        values(oil(100, jacket=0.25, jacket_span=each))[0] for each in (["5.01 mm", "20 mm"], ["5 mm", "20.01 mm"])
    ]
    assert lines(stated)["jacket span"] == pytest.approx(np.hypot(*np.subtract(moved, stated.value)), rel=0.01, abs=0)


def test_the_mesh_line_covers_the_error_where_lame_is_exact():
    """At a low pressure a straight gap has Lamé's λ."""
    stated = run(oil(1)).quantities["lambda"]
    assert abs(stated.value - 0.71446e-6) < 2 * lines(stated)["mesh"] < 0.003e-6


def test_a_measured_fall_rate_is_set_against_the_distorted_gap():
    """A straight gap of 0.5 µm falls at 6.6963 µm/s at 400 MPa."""
    rate = {"fall_rate": {"value": "6.6963 um/s", "u": "1 %"}}
    result = run(oil(400, error("5 nm", "opposite"), operation=rate))
    assert result.warnings == ()
    result = run(oil(400, error("5 nm", "opposite"), gap=(0.6, 0.6), operation=rate))
    assert result.quantities["implied_gap"].value == pytest.approx(0.5, abs=0.001)
    assert "implies a gap -100 nm" in result.warnings[0]


def test_the_fall_rate_is_that_of_the_warm_gap():
    warm = oil(100, operation={"temperature": "30 degC"})
    warm["piston"]["expansion"], warm["cylinder"]["expansion"] = "0 /K", "8e-6 /K"
    result, wider = run(warm), values(oil(100, gap=(0.60004, 0.60004)))[2]
    assert result.quantities["fall_rate"].value == pytest.approx(wider, rel=1e-4)
    assert result.to_dict()["distortion"]["by_pressure"]["fall_rate_um_s"] == pytest.approx([wider], rel=1e-4)


def test_a_gap_that_nearly_closes_is_named():
    (warning,) = run(oil(400, error("1 nm"), jacket=0.25, pressures=(100, 500))).warnings
    assert re.search(r"nearly closes: .* 500 MPa it is (59|60|61) nm at height 25 mm", warning)


@pytest.mark.slow
def test_a_gap_that_closes_is_refused_at_the_pressure_where_it_does():
    message = refused(run, oil(400, jacket=0.8))
    closing = float(re.search(r"closes near height 25 mm, at an applied pressure of about ([\d.]+) MPa", message)[1])
    result = run(oil(0.5 * closing, error("1 nm"), jacket=0.8, pressures=(0.95 * closing, 400)))
    table = result.to_dict()["distortion"]["by_pressure"]
    assert table["smallest_gap_um"][0] < 0.03 and table["lambda"][1] is None
    assert any("no λ at 400 MPa: the gap closes near height 25 mm" in each for each in result.warnings)


def without(job, table, *keys):
    return job | {table: {key: value for key, value in job[table].items() if key not in keys}}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("job", "words"),
    [
        (without(oil(100), "operation", "viscosity_scale", "viscosity_exponent"), "viscosity is taken as constant"),
        (without(oil(400, jacket=0.25), "elastic", "piston_overhang"), "Give `piston_overhang`"),
        (oil(100, jacket=0.1, jacket_span=["-5 mm", "20 mm"]), "reaches 5 mm beyond"),
        (oil(100, operation={"fall_rate": "1e-9 um/s"}), "No open gap"),
        (oil(200, error("250 nm", "cylinder"), gap=(0.7, 0.3), jacket=0.5), "closes under load"),
        (oil(100) | {"monte_carlo": 2000}, "the fall rate are first order"),
    ],
)
def test_what_is_left_out_is_named(job, words):
    assert any(words in each for each in run(job).warnings)


LAME = oil(100) | {"elastic": CARBIDE | {"outer_radius": "12.5 mm"}}
PLAIN = without(LAME, "operation", *set(SEBACATE) - {"fluid"})


@pytest.mark.parametrize(
    ("job", "key"),
    [
        (LAME, "operation.viscosity_scale"),
        (LAME | {"elastic": None}, "operation.viscosity_scale"),
        *(
            (PLAIN | {"elastic": PLAIN["elastic"] | {key: value}}, f"elastic.{key}")
            for key, value in (LOADED | {"support": "free", "piston_overhang": ["0 mm"] * 2}).items()
            if key != "gap"
        ),
        (oil(100) | {"operation": None}, "elastic.model"),
        (without(oil(100), "operation", "viscosity_exponent"), "operation.viscosity_exponent"),
        (oil(100, operation={"viscosity_scale": "526 Pa"}), "operation.viscosity_scale"),
        (oil(100, operation={"bulk_modulus": "2 GPa"}), "operation.bulk_modulus"),
        (oil(100, piston_overhang="5 mm"), "elastic.piston_overhang"),
        (oil(100, piston_poisson=0.5), "elastic.piston_poisson"),
        (oil(100, outer_radius="1 mm"), "elastic.outer_radius"),
        (oil(100, seal_radius="13 mm"), "elastic.seal_radius"),
        (oil(100, seal_radius="1 mm"), "elastic.seal_radius"),
        (oil(100, jacket=25), "elastic.jacket"),
        (oil(100, jacket="-1 MPa"), "elastic.jacket"),
        (oil(100, jacket="5 mm"), "elastic.jacket"),
        (oil(100, jacket_span=["5 mm", "20 mm"]), "elastic.jacket_span"),
        (oil(100, jacket=0.1, jacket_span=["30 mm", "40 mm"]), "elastic.jacket_span"),
    ],
)
def test_refusals_name_their_key(job, key):
    assert f"key '{key}'" in refused(run, job)


def test_the_example_draws_no_warning_and_can_be_copied():
    result = run(example("distortion/job.toml"))
    assert result.warnings == ()
    assert str(pickle.loads(pickle.dumps(result))) == str(result)
    assert {"lambda", "distorted_gap"} <= set(result.figures())


def test_the_whole_surface_keeps_its_effect_under_load():
    job = example("traces/job.toml") | {"operation": gas("viscous", 2e5, 1e5), "form": "surface"}
    stiff = {"piston_modulus": "1e12 GPa", "cylinder_modulus": "1e12 GPa", "model": "finite-elements"}
    rigid, result = run(job), run(job | {"elastic": CARBIDE | stiff | {"outer_radius": "30 mm"}})
    assert result.distorted_area.value == pytest.approx(rigid.operating_area.value, rel=1e-10)
    assert result.distorted_area.u == pytest.approx(rigid.operating_area.u, rel=1e-4)
    assert result.quantities["fall_rate"].value == pytest.approx(rigid.quantities["fall_rate"].value, rel=1e-3)
    assert "mean profiles" in str(result)


def test_a_terminal_shows_the_steps(monkeypatch, capsys):
    clock = itertools.count(step=2.0)
    monkeypatch.setattr(console, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with console.progress_line() as progress:
        dimarea.effective_area(oil(100), progress=progress)
    assert "Finite elements: pressure 5 of 5" in capsys.readouterr().err
