"""G(δ), the flow rate of plane Poiseuille flow: linearised BGK equation, diffuse walls.

With τ across the gap in mean free paths and μ the molecular speed along τ, the part Φ of the
distribution that is even in μ obeys

    −μ² Φ″ + Φ − ⟨Φ⟩ = ½,    Φ + μ Φ′ = 0 at τ = δ/2,    G = (2/δ²) ∫ ⟨Φ⟩ dτ,

where ⟨·⟩ is the Maxwellian mean. On discrete ordinates μₖ with weights wₖ the solution is exact in τ:
Φₖ = −τ²/2 − μₖ² + A + Σⱼ Aⱼ cosh(τ/νⱼ) νⱼ²/(νⱼ² − μₖ²), with one νⱼ between each two ordinates.
"""

from functools import cache

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.interpolation import Curve, Profile, locate

_LOWEST, _HIGHEST = 1e-6, 1e5  # beyond these the limits of G take over
_FIRST, _LAST, _STEPS = -30, 25, 256  # the ends of the quick table in ln δ, and its steps in each unit


def _ordinates() -> tuple[Array, Array, Array, Array]:
    """μ, w, the decay lengths ν, and νⱼ²/(νⱼ² − μₖ²)."""
    # Evenly spaced in ln μ near zero, which small δ needs, and in μ in the Maxwellian's tail.
    step = 0.5
    t = np.arange(-24.0, 9.0, step)
    mu = 0.6 * np.logaddexp(0, t)
    w = np.exp(-(mu**2)) / (1 + np.exp(-t))
    w /= w.sum()
    # The roots of Σ wₖ μₖ²/(ν² − μₖ²) can lie within rounding error of a pole, so each is sought as
    # a logit between its two poles, and differences are formed from the nearer one.
    square = mu**2
    width = np.diff(square)[:, None]
    low, high = np.full_like(width, -200.0), np.full_like(width, 200.0)
    for _ in range(60):
        logit = (low + high) / 2
        from_below = square[:-1, None] - square + width / (1 + np.exp(-logit))
        from_above = square[1:, None] - square - width / (1 + np.exp(logit))
        apart = np.where(logit < 0, from_below, from_above)
        above = np.sum(w * square / apart, axis=1, keepdims=True) > 0
        low, high = np.where(above, logit, low), np.where(above, high, logit)
    nu_square = square[0] + apart[:, 0]
    return mu, w, np.sqrt(nu_square), (nu_square[:, None] / apart).T


def solve(deltas: Array) -> Array:
    """G by discrete ordinates."""
    mu, _, nu, modes = _ordinates()
    scale = np.abs(modes).max(axis=0)
    rates = []
    for half in deltas / 2:
        slope = np.tanh(half / nu)
        wall = modes / scale * (1 + mu[:, None] * slope / nu)
        # The constant is solved for less δ²/8, which would otherwise swamp the rest at large δ.
        constant, *amplitudes = np.linalg.solve(np.column_stack([np.ones_like(mu), wall]), mu**2 + mu * half)
        integral = half**3 / 3 + half * (constant - 0.5) + np.sum(amplitudes / scale * nu * slope)
        rates.append(integral / half**2)
    return np.array(rates)


@cache
def _table() -> Curve:
    """ln G against ln δ. Loading scipy's spline would take longer than the whole evaluation."""
    log_delta = np.linspace(np.log(1e-3), np.log(_HIGHEST), 161)
    log_rate = np.log(solve(np.exp(log_delta)))
    # Below 10⁻³ the solution loses digits, so the free-molecular limit is joined on: G exceeds it by
    # an amount that falls off as δ ln²δ.
    below = np.linspace(np.log(_LOWEST), log_delta[0], 31)
    excess = np.exp(below) * below**2
    rate = _free_molecular(below)
    rate += (np.exp(log_rate[0]) - rate[-1]) * excess / excess[-1]
    points = Profile(np.concatenate([below[:-1], log_delta]), np.concatenate([np.log(rate[:-1]), log_rate]))
    return Curve(points, "spline")


def _free_molecular(log_delta: Array) -> Array:
    return np.asarray((1.5 * (1 - np.euler_gamma) - log_delta) / np.sqrt(np.pi))


def flow_rate(delta: Array) -> Array:
    """G(δ) for any δ > 0."""
    inside = np.clip(delta, _LOWEST, _HIGHEST)
    beyond = np.maximum(delta - _HIGHEST, 0) / 6 - np.log(np.minimum(delta / _LOWEST, 1)) / np.sqrt(np.pi)
    # A closed gap gives NaN, which has no place in the table and comes back through `beyond`.
    log_rate = _table().at(locate(_table().x, np.log(np.fmax(inside, _LOWEST)).ravel()))
    return np.asarray(np.exp(log_rate).reshape(np.shape(inside)) + beyond)


@cache
def _quick_table() -> tuple[Array, Array]:
    rate = flow_rate(np.exp(np.arange(_FIRST * _STEPS, _LAST * _STEPS + 2) / _STEPS))
    return rate[:-1].astype(np.float32), np.diff(rate).astype(np.float32)


def quick_flow_rate(delta: Array) -> Array:
    """G(δ) to 10⁻⁵ in δ's precision, for 10⁻¹³ < δ < 10¹⁰, from a table so even that it needs no search."""
    rate, step = _quick_table()
    place = np.log(delta)
    place -= _FIRST
    place *= _STEPS
    np.clip(place, 0, len(rate) - 1, out=place)
    below = np.floor(place)
    index = below.astype(np.intp)
    place -= below
    place *= step.take(index, mode="clip")
    place += rate.take(index, mode="clip")
    return np.asarray(place)


def flow_rate_exponent(delta: Array) -> Array:
    """d ln G / d ln δ."""
    step = 1e-5
    return np.asarray(np.log(flow_rate(delta * np.exp(step)) / flow_rate(delta / np.exp(step))) / (2 * step))
