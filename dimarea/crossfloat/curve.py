"""The curve that every estimator fits, A = A0 (1 + λP + λ₂P²), and its parameters from a given gain."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.points import Constants, unpack

MODELS = ("constant", "linear", "quadratic")


@dataclass(frozen=True)
class Curve:
    """What is fitted against pressure, and with which unknowns.

    `powers` are those of P whose coefficients are free; the others are the test unit's given λ and λ₂,
    or zero. `ratio` is 0 to fit the area itself, and +1 or −1 to fit it over, or under, the reference's.
    `per_kilogram` is the area that one more kilogram gives at each point, if the tare is unknown too.
    """

    powers: tuple[int, ...]
    scale: float  # the highest pressure, which keeps the columns of like size
    ratio: int = 0
    per_kilogram: Array | None = None

    @property
    def unknowns(self) -> int:
        return 1 + len(self.powers) + (self.per_kilogram is not None)

    def ordinate(self, vector: Array) -> Array:
        pressure, area, constants = unpack(vector)
        if not self.ratio:
            return area
        return np.asarray((area / (constants.reference_area * constants.reference_growth(pressure))) ** self.ratio)

    def design(self, pressure: Array, constants: Constants) -> Array:
        slope, bend = constants.distortion, constants.distortion_2
        if self.ratio:
            slope = 0 * slope if self.powers else self.ratio * (slope - constants.reference_distortion)
            bend = 0 * bend
        columns = [1 + pressure * (slope + pressure * bend), *((pressure / self.scale) ** k for k in self.powers)]
        if self.per_kilogram is not None:
            columns.append(-self.per_kilogram)
        return np.stack(np.broadcast_arrays(*columns), axis=-1)

    def coefficients(self, gain: Array, vector: Array) -> Array:
        """The solution of gain·(y − design·β) = 0. The gain stays as it is while the points vary."""
        pressure, _, constants = unpack(vector)
        normal = gain @ self.design(pressure, constants)
        return np.asarray(np.linalg.solve(normal, (self.ordinate(vector) @ gain.T)[..., None])[..., 0])

    def parameters(self, coefficients: Array, constants: Constants) -> Array:
        """A0, λ, λ₂ and the tare, along the last axis."""
        first = coefficients[..., :1]
        distortion = {1: constants.distortion, 2: constants.distortion_2}
        for i, power in enumerate(self.powers, 1):
            distortion[power] = coefficients[..., i, None] / first / self.scale**power
        if self.ratio:
            first = constants.reference_area * first**self.ratio
            distortion[1] = (
                constants.reference_distortion + self.ratio * distortion[1] if self.powers else distortion[1]
            )
        tare = constants.tare + (0 if self.per_kilogram is None else coefficients[..., -1:])
        return np.concatenate(np.broadcast_arrays(first, distortion[1], distortion[2], tare), axis=-1)

    def estimate(self, gain: Array, vector: Array) -> Array:
        return self.parameters(self.coefficients(gain, vector), unpack(vector)[2])


def area_at(parameters: Array, pressure: Array) -> Array:
    """A = A0 (1 + λP + λ₂P²) in m², at the pressure difference P in Pa. `parameters` begins with A0, λ and λ₂."""
    return np.asarray(parameters[..., :1] * (1 + pressure * (parameters[..., 1:2] + pressure * parameters[..., 2:3])))
