"""Reynolds' equation between two surfaces at rest, by finite volumes.

    ∂/∂z (h³ ∂φ/∂z) + a⁻² ∂/∂θ (h³ ∂φ/∂θ) = 0,    φ = 1 at the bottom and 0 at the top

A liquid's pressure is linear in φ, and so is the square of a viscous gas's. One solution serves both.
"""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.quadrature import ClosedGap
from dimarea.dimensional.measured.traces import TURN


@dataclass(frozen=True)
class Gas:
    """A viscous gas, by its absolute pressures at the two ends of the gap. None stands for a liquid, and for A0."""

    bottom: float
    top: float


@dataclass(frozen=True)
class Field:
    """A solved gap. Arrays are heights × evenly spaced angles, and radii are deviations from `nominal`."""

    z: Array
    piston: Array
    bore: Array
    nominal: float
    potential: Array  # φ
    conductance: float  # the mean of −h³ ∂φ/∂z round the gap, to which the leak is proportional

    def fall(self, gas: Gas | None = None) -> Array:
        """(p − p_top)/(p_bottom − p_top)."""
        if gas is None:
            return self.potential
        pressure = np.sqrt(np.maximum(gas.top**2 * (1 - self.potential) + gas.bottom**2 * self.potential, 0.0))
        return np.asarray((pressure - gas.top) / (gas.bottom - gas.top))

    def area(self, gas: Gas | None = None) -> float:
        """A = ∬ ½ r R (−∂p/∂z) dz dθ / (p₁ − p₂), in m²."""
        gap = self.bore - self.piston
        # Where h is linear, this is the place in a cell at which its loss of pressure is centred.
        centre = gap[:-1] / (gap[:-1] + gap[1:])
        r, big = (radii[:-1] + centre * np.diff(radii, axis=0) for radii in (self.piston, self.bore))
        excess = (self.nominal * (r + big) + r * big) * -np.diff(self.fall(gas), axis=0)
        return float(np.pi * (self.nominal**2 + excess.sum(axis=0).mean()))


def graded(low: float, high: float, cells: int) -> Array:
    """Heights that crowd towards the ends, where mouths open and a gas's pressure falls steeply."""
    even = np.linspace(0, 1, cells + 1)
    return np.asarray(low + (high - low) * (even - 0.8 * np.sin(TURN * even) / TURN))


def _cubed(one: Array, other: Array) -> Array:
    """The h³ that conducts as a gap does which runs straight from one width to the other."""
    return np.asarray(2 * (one * other) ** 2 / (one + other))


def solve(z: Array, piston: Array, bore: Array, nominal: float) -> Field:
    """A round part may be given as one column."""
    from scipy.linalg import solveh_banded

    gap = bore - piston
    if gap.min() <= 0:
        row, column = np.unravel_index(np.argmin(gap), gap.shape)
        raise ClosedGap(
            f"the gap closes at height {z[row] * 1e3:.4g} mm and the cylinder's {360 * column / gap.shape[1]:.0f}°, "
            "within what the traces can tell. Check the diameters, and the traces there."
        )
    count = gap.shape[1]
    along = _cubed(gap[:-1], gap[1:]) / np.diff(z)[:, None]
    if count == 1:
        downstream = np.append(np.cumsum(1 / along[::-1])[::-1], 0.0)
        return Field(z, piston, bore, nominal, downstream[:, None] / downstream[0], float(1 / downstream[0]))
    heights = (z[2:] - z[:-2])[:, None] / 2
    around = _cubed(gap[1:-1], np.roll(gap[1:-1], -1, axis=1)) * heights / (nominal * TURN / count) ** 2
    # The lower bands of the matrix over the inner nodes, numbered ring by ring.
    bands = np.zeros((len(z) - 2, count, count + 1))
    bands[..., 0] = along[:-1] + along[1:] + around + np.roll(around, 1, axis=1)
    bands[:, :-1, 1] = -around[:, :-1]
    bands[:, 0, count - 1] -= around[:, -1]
    bands[:-1, :, count] = -along[1:-1]
    inflow = np.zeros(around.shape)
    inflow[0] = along[0]
    inner = solveh_banded(
        bands.reshape(-1, count + 1).T, inflow.ravel(), overwrite_ab=True, lower=True, check_finite=False
    )
    potential = np.vstack([np.ones(count), inner.reshape(-1, count), np.zeros(count)])
    return Field(z, piston, bore, nominal, potential, float(np.mean(along[-1] * potential[-2])))
