"""Cross-float data with known answers, by the generators of NPL's report on the P- and ΔP-methods, section 5."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array

KINDS = ("exact", "random", "systematic", "null-space", "null-space-gdr")
GRAVITY = 9.81
PRESSURES = np.array([10.0, *range(30, 125, 5)]) * 1e6
# Section 6.4.3 weights 1 MPa four times as heavily as 1 kg, so u(p)/u(m) is this many Pa per kg.
PRESSURE_PER_MASS = 0.25e6


@dataclass(frozen=True)
class Truth:
    area: float
    distortion: float
    tare: float
    expansion: float = 2.34e-5

    def areas(self, pressure: Array) -> Array:
        return self.area * (1 + self.distortion * pressure)

    def loads(self, pressure: Array, warmer: Array) -> Array:
        """The buoyancy-corrected loads that float the balance, `warmer` kelvin above 20 °C."""
        return np.asarray(pressure * self.areas(pressure) * (1 + self.expansion * warmer) / GRAVITY - self.tare)


REFERENCE = Truth(30.7e-6, 4.10e-12, 0.0367)
TEST = Truth(30.6e-6, 3.93e-12, 0.037)


@dataclass(frozen=True)
class Simulated:
    true_pressure: Array
    pressure: Array  # what the reference's loads give
    reference_load: Array
    reference_warmer: Array
    test_load: Array
    test_warmer: Array


def generate(kind: str, pressure: Array, size: float, temperature_spread: float, rng: np.random.Generator) -> Simulated:
    """`size` is NPL's measure of the load errors: their root sum of squares over n, in kg."""
    n = len(pressure)
    reference_warmer, warmer = temperature_spread * rng.standard_normal((2, n))
    errors, measured = size * np.sqrt(n) * rng.standard_normal(n) * (kind != "exact"), pressure
    if kind not in ("exact", "random"):
        # Errors at right angles to the model's columns leave the least-squares solution where it was.
        per_area = (1 + TEST.expansion * warmer) * pressure / GRAVITY
        columns = np.linalg.qr(np.column_stack([per_area, per_area * pressure / pressure.max()]))[0]
        errors -= columns @ (columns.T @ errors)
        errors *= size * n / (np.linalg.norm(errors) or 1.0)
        if kind != "null-space":
            slope = per_area / pressure * TEST.area * (1 + 2 * TEST.distortion * pressure)
            measured = pressure - errors * slope * PRESSURE_PER_MASS**2
        if kind == "systematic":
            errors[n // 2 :] += 1e-3  # a misread gram that stays on for the rest of the run
    reference_load = REFERENCE.loads(measured, reference_warmer)
    return Simulated(
        pressure, measured, reference_load, reference_warmer, TEST.loads(pressure, warmer) + errors, warmer
    )


def measures(data: Simulated, estimate: Truth) -> tuple[float, float]:
    """E_A, the largest error of the area, and E_m, the size of the errors in the predicted loads (section 5.5)."""
    in_area = np.abs(estimate.areas(data.true_pressure) - TEST.areas(data.true_pressure)).max()
    in_load = estimate.loads(data.pressure, data.test_warmer) - TEST.loads(data.true_pressure, data.test_warmer)
    return float(in_area), float(np.linalg.norm(in_load) / len(in_load))
