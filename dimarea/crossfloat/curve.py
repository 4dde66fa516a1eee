"""The curve that every estimator fits, A = A0 (1 + λP + λ₂P²), and its parameters from a given gain."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.points import unpack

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
        pressure, area, known = unpack(vector)
        if not self.ratio:
            return area
        distortion = 1 + pressure * (known["reference lambda"] + pressure * known["reference lambda2"])
        return np.asarray((area / (known["reference A0"] * distortion)) ** self.ratio)

    def design(self, pressure: Array, known: Mapping[str, Array]) -> Array:
        slope, bend = known["test lambda"], known["test lambda2"]
        if self.ratio:
            slope = 0 * slope if self.powers else self.ratio * (slope - known["reference lambda"])
            bend = 0 * bend
        columns = [1 + pressure * (slope + pressure * bend), *((pressure / self.scale) ** k for k in self.powers)]
        if self.per_kilogram is not None:
            columns.append(-self.per_kilogram)
        return np.stack(np.broadcast_arrays(*columns), axis=-1)

    def coefficients(self, gain: Array, vector: Array) -> Array:
        """The solution of gain·(y − design·β) = 0. The gain stays as it is while the points vary."""
        pressure, _, known = unpack(vector)
        normal = gain @ self.design(pressure, known)
        return np.asarray(np.linalg.solve(normal, (self.ordinate(vector) @ gain.T)[..., None])[..., 0])

    def parameters(self, coefficients: Array, known: Mapping[str, Array]) -> Array:
        """A0, λ, λ₂ and the tare, along the last axis."""
        first = coefficients[..., :1]
        found = {1: known["test lambda"], 2: known["test lambda2"]}
        for i, power in enumerate(self.powers, 1):
            found[power] = coefficients[..., i, None] / first / self.scale**power
        if self.ratio:
            first = known["reference A0"] * first**self.ratio
            found[1] = known["reference lambda"] + self.ratio * found[1] if self.powers else found[1]
        tare = known["test tare"] + (0 if self.per_kilogram is None else coefficients[..., -1:])
        return np.concatenate(np.broadcast_arrays(first, found[1], found[2], tare), axis=-1)

    def estimate(self, gain: Array, vector: Array) -> Array:
        return self.parameters(self.coefficients(gain, vector), unpack(vector)[2])


def area_at(parameters: Array, pressure: Array) -> Array:
    return np.asarray(parameters[..., :1] * (1 + pressure * (parameters[..., 1:2] + pressure * parameters[..., 2:3])))
