"""Several units at once: their areas and the ratios between them, adjusted by generalised least squares."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError, listing
from dimarea.uncertainty.least_squares import Consistency, Problem, cautious_factor
from dimarea.uncertainty.uncertain import Uncertain, stack

MOST_UNITS = 500


@dataclass(frozen=True)
class Observation:
    """The area of `unit`, or with `over` the ratio of its area to that unit's."""

    unit: str
    value: Uncertain
    over: str | None = None

    @property
    def label(self) -> str:
        return f"{self.unit} / {self.over}" if self.over else self.unit


@dataclass(frozen=True)
class Network:
    """`residuals` are observed over adjusted, less 1."""

    units: tuple[str, ...]
    observations: tuple[Observation, ...]
    areas: Uncertain
    residuals: Uncertain
    test: Consistency
    warnings: tuple[str, ...]

    @property
    def normalised(self) -> Array:
        """En of each residual; NaN for an observation that nothing else checks."""
        u = self.residuals.u
        return np.asarray(self.residuals.value / np.where(u > 1e-13, 2 * u, np.nan))


def adjust(units: tuple[str, ...], observations: tuple[Observation, ...]) -> Network:
    """Generalised least squares on ln Aᵢ = aᵢ and ln (Aᵢ/Aⱼ) = aᵢ − aⱼ, with areas in m².

    In logarithms a ratio is a difference, so the adjustment is linear and needs no iteration.
    """
    design, column = np.zeros((len(observations), len(units))), {unit: i for i, unit in enumerate(units)}
    for row, observation in zip(design, observations, strict=True):
        row[column[observation.unit]] = 1.0
        if observation.over:
            row[column[observation.over]] = -1.0
    loose = np.abs(np.eye(len(units)) - np.linalg.pinv(design) @ design).max(axis=1, initial=0.0) > 1e-9
    if loose.any() or not units:
        raise InputError(
            f"nothing fixes the area of {listing(np.array(units)[loose]) or 'any unit'}. Give each [[unit]] an area, "
            "or a [[ratio]] that ties it to one that has."
        )
    observed = stack([o.value for o in observations])
    logarithms = Uncertain(np.log(observed.value), observed.scaled(1 / observed.value).terms)
    problem = Problem(design, logarithms.factor(), 1e-13)
    kinds = np.array([-1 if observation.over else 0 for observation in observations])
    gain = Problem(design, cautious_factor(logarithms, kinds), 1e-13).gain()
    fitted = logarithms.mapped(gain)
    areas = Uncertain(np.exp(fitted.value), fitted.scaled(np.exp(fitted.value)).terms)
    residuals, test = logarithms.mapped(np.eye(len(design)) - design @ gain), problem.test(logarithms.value)
    warnings = []
    if not test.consistent:
        worst = observations[int(np.argmax(np.abs(residuals.value) / np.maximum(residuals.u, 1e-13)))]
        warnings.append(
            f"The areas and ratios are not consistent (p = {test.p_value:.2g}); {worst.label} fits worst. "
            "Do not use the adjusted areas until the cause is found."
        )
    return Network(units, observations, areas, residuals, test, tuple(warnings))
