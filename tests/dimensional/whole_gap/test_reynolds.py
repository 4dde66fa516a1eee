"""The solver against closed forms, and against values on which two separately written solvers agree."""

import numpy as np
import pytest
from laboratory.gap_flow import surface_area
from whole_gap_cases import CASES, UM, A, L, Traced, taper

from dimarea.dimensional.whole_gap.relief import turn
from dimarea.dimensional.whole_gap.result import CELLS
from dimarea.dimensional.whole_gap.reynolds import Gas, graded, solve

VACUUM = Gas(100e3, 0.0)


def field(piston, bore, cells=CELLS, angles=CELLS):
    z = graded(0, L, cells)
    s, theta = np.meshgrid(z / L, turn(angles), indexing="ij")
    return solve(z, piston(s, theta) * UM + 0 * s, bore(s, theta) * UM + 0 * s, A)


@pytest.mark.parametrize("name", CASES)
def test_the_reference_values(name):
    piston, bore, liquid, change, _, gas = CASES[name]
    solved = field(piston, bore)
    plain = solve(solved.z, solved.piston.mean(axis=1, keepdims=True), solved.bore.mean(axis=1, keepdims=True), A)
    assert solved.area() * 1e6 == pytest.approx(liquid, rel=0.005e-6)
    assert solved.area(VACUUM) * 1e6 == pytest.approx(gas, rel=0.005e-6)
    assert (solved.area() / plain.area() - 1) * 1e6 == pytest.approx(change, abs=0.005)


@pytest.mark.parametrize("name", CASES)
def test_the_laboratory_s_own_solver_gives_them_too(name):
    piston, bore, liquid, *_ = CASES[name]
    assert surface_area(Traced(piston).radius, Traced(bore).radius, 1) == pytest.approx(liquid, rel=0.002e-6)


@pytest.mark.parametrize("name", [name for name in CASES if name not in ("offset", "tilted")])
def test_the_spread_over_generatrices_that_the_surface_replaces(name):
    piston, bore, *_, spread, _ = CASES[name]
    solved = field(piston, bore, angles=32)
    areas = [solve(solved.z, r[:, None], big[:, None], A).area() for r in solved.piston.T for big in solved.bore.T]
    assert float(f"{round(np.std(areas) / solved.area() * 1e6, 3):.2g}") == spread


@pytest.mark.parametrize("offset", [0.2, 0.6, 0.95])
def test_an_eccentric_annulus_leaks_more_and_keeps_its_area(offset):
    """Closed forms: 1 + 1.5 ε², and π r R."""
    centred = field(lambda s, t: 0, lambda s, t: 0.6)
    moved = field(lambda s, t: 0.6 * offset * np.cos(t), lambda s, t: 0.6)
    assert centred.conductance == pytest.approx((0.6 * UM) ** 3 / L, rel=1e-9, abs=0)
    assert moved.conductance / centred.conductance == pytest.approx(1 + 1.5 * offset**2, rel=1e-9)
    assert moved.area(VACUUM) == pytest.approx(np.pi * A * (A + 0.6 * UM), rel=1e-12, abs=0)


def test_a_cone_is_exact_on_three_cells():
    """For a linear gap, ⟨h⟩ under the weight h⁻³ is the harmonic mean of its ends."""
    expected = np.pi * A * (A + 2 * 0.8 * 0.4 / 1.2 * UM)
    assert field(lambda s, t: 0, taper, cells=3, angles=4).area() == pytest.approx(expected, rel=1e-13, abs=0)


@pytest.mark.parametrize("name", ["lobes", "twisted", "bent piston"])
def test_the_error_falls_with_the_square_of_the_step(name):
    areas = [field(*CASES[name][:2], cells=n, angles=n).area() for n in (16, 32, 64, 128)]
    steps = np.diff(areas)
    assert steps[:-1] / steps[1:] == pytest.approx([4, 4], rel=0.1)


def test_a_gas_from_the_top_is_the_mirror_image():
    piston, bore = CASES["twisted"][:2]
    mirrored = field(lambda s, t: piston(1 - s, t), lambda s, t: bore(1 - s, t))
    assert mirrored.area(Gas(0.0, 100e3)) == pytest.approx(field(piston, bore).area(VACUUM), rel=1e-12, abs=0)
