"""Noise that is smooth, or was filtered before we saw it, and so leaves no roughness from point to point.

Traces of one kind hold the same form, apart from slow changes round or along the part. What else differs
between them is taken as noise, and its autocovariance gives its size and its correlation length.
"""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.traces import TURN, Form

_MOST_POINTS = 1_000
_LEAST = 0.2e-9  # below this it cannot be told from the error of interpolation


@dataclass(frozen=True)
class SmoothNoise:
    """Standard deviations of one point: of the smooth noise, and of that together with any rough noise."""

    u: float = 0.0
    total: float = 0.0
    length: float = 0.0  # in m or radians
    dof: float = np.inf


def slow_terms(positions: Array, closed: bool) -> Array:
    """Harmonics up to the fifth, or powers of height up to the third, in columns and the lowest first."""
    if not closed:
        return np.vander((positions - positions.mean()) / np.ptp(positions), 4, increasing=True)
    waves = [wave(order * positions) for order in range(1, 6) for wave in (np.cos, np.sin)]
    return np.column_stack([np.ones_like(positions), *waves])


def of_lines(heights: Array, shapes: Array) -> SmoothNoise:
    """The slow terms are left to the part, for its bend and twist."""
    if len(shapes) < 2:
        return SmoothNoise()
    every = slice(None, None, len(heights) // _MOST_POINTS + 1)
    z = heights[every]
    return _estimate(shapes[:, every], slow_terms(z, closed=False), float(np.ptp(z)))


def of_circles(circles: list[Form]) -> SmoothNoise:
    """The slow terms are left to the part, for lobes that change along it."""
    if len(circles) < 2:
        return SmoothNoise()
    angles = np.linspace(0, TURN, min(360, *(len(circle.positions) for circle in circles)), endpoint=False)
    return _estimate(np.array([circle.curve(angles) for circle in circles]), slow_terms(angles, closed=True), TURN)


def _estimate(traces: Array, slow: Array, extent: float) -> SmoothNoise:
    count, n = traces.shape
    if n < 5 * slow.shape[1]:
        return SmoothNoise()
    basis, rest = np.linalg.qr(slow)[0], traces - traces.mean(axis=0)
    rest -= rest @ basis @ basis.T
    power = np.sum(np.abs(np.fft.rfft(rest, 2 * n)) ** 2, axis=0)
    covariance = np.fft.irfft(power)[:n] / ((count - 1) * n)
    # Rough noise has no covariance between neighbours, within three standard errors.
    if covariance[1] < max(3 * covariance[0] / np.sqrt((count - 1) * n), _LEAST**2):
        return SmoothNoise()
    reach = int(np.argmax(covariance <= 0)) or n
    length = (0.5 + covariance[1:reach].sum() / covariance[1]) * extent / n
    independent = extent / (2 * length)
    # Each slow term that was left to the part took the noise of about one independent stretch with it.
    kept = max(1 - slow.shape[1] / independent, 0.3)
    smooth, total = np.sqrt(covariance[[1, 0]] / kept)
    return SmoothNoise(float(smooth), float(total), float(length), max((count - 1) * independent * kept, 2.0))
