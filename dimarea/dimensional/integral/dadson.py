"""Dadson's zero-pressure area, and its exact derivatives."""

from collections.abc import Iterable, Iterator

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.quadrature import Gradient, Grid, Rule, Shape, differentiate, grids


def area_from(nominal: float, start: Array, mean: Array) -> Array:
    """The area from r₀ and ⟨r + R⟩, given as deviations so that no digit of the gap is lost."""
    return np.asarray(np.pi * (nominal + start) * (nominal + mean - start))


def area_slopes(nominal: float, start: Array, mean: Array) -> tuple[Array, Array]:
    """Derivatives of `area_from` with respect to its last two arguments."""
    return np.pi * (mean - 2 * start), np.pi * (nominal + start)


def open_gap(piston: Array, cylinder: Array) -> Array:
    """The gap, as NaN wherever it is closed, so that such a trial has no result."""
    gap = cylinder - piston
    if not gap.min() > 0:
        gap[gap <= 0] = np.nan
    return np.asarray(gap)


def _integral(values: Array, w: Array) -> Array:
    return np.asarray(values @ w if w.ndim == 1 else np.einsum("...i,...i->...", values, w))


def weighted_integrals(piston: Array, cylinder: Array, gap: Array, w: Array) -> tuple[Array, Array]:
    """∫(r + R)h⁻³dx and ∫h⁻³dx from values at nodes. `gap` is overwritten."""
    # Two work arrays serve every step: this is Monte Carlo's inner loop.
    weight = np.square(gap)
    weight *= gap
    np.reciprocal(weight, out=weight)
    resistance = _integral(weight, w)
    weight *= np.add(piston, cylinder, out=gap)
    return _integral(weight, w), resistance


def _integrals(shape: Shape, rule: Rule, pieces: Iterable[Grid]) -> tuple[Array, Array, Array]:
    """r₀, ⟨r + R⟩ and ∫h⁻³dx."""
    curves = shape.curves(rule.name)
    starts, top, bottom = [], [], []
    for grid in pieces:
        piston, cylinder = grid.radii(curves)
        starts.append(piston[..., 0].copy())
        above, below = weighted_integrals(piston, cylinder, open_gap(piston, cylinder), grid.w)
        top.append(above)
        bottom.append(below)
    resistance = sum(bottom[1:], bottom[0])
    return starts[0], sum(top[1:], top[0]) / resistance, resistance


def zero_pressure_area(shape: Shape, rule: Rule, pieces: Iterable[Grid] | None = None) -> Array:
    """Dadson's zero-pressure area in m², for each trial.

        A0 = π r₀ (⟨r + R⟩ − r₀),    ⟨f⟩ = ∫ f h⁻³ dx / ∫ h⁻³ dx

    r is the piston's radius, R the bore's, h = R − r the gap, and r₀ is r where the engagement starts, all in m.
    It holds for rigid, coaxial parts, to first order in h/r. `pieces` may be the grids of a shape with the
    same heights. Source: Habiboellah 2007, equation (35).
    """
    start, mean, _ = _integrals(shape, rule, pieces or grids(shape, rule))
    return area_from(shape.nominal, start, mean)


def sensitivities(shape: Shape, rule: Rule, heights: bool) -> Gradient:
    """Exact derivatives of A0, in time linear in the number of heights."""

    def node_derivatives(shape: Shape) -> Iterator[tuple[Grid, Array, Array, Array]]:
        start, mean, resistance = _integrals(shape, rule, grids(shape, rule))
        by_start, by_mean = area_slopes(shape.nominal, start, mean)
        curves = shape.curves(rule.name)
        for i, grid in enumerate(grids(shape, rule)):
            piston, cylinder = grid.radii(curves)
            gap, excess = cylinder - piston, piston + cylinder - mean
            density = by_mean / resistance / (gap * gap * gap)
            share, lever = density * grid.w, 3 * excess / gap
            by_piston = share * (1 + lever)
            by_piston[0] += by_start if i == 0 else 0.0
            yield grid, by_piston, share * (1 - lever), density * excess

    return differentiate(shape, rule, node_derivatives, heights)
