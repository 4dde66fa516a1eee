"""What the spare equations of a link show of its errors, and what they cannot show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.surface.link_equations import Equations
from dimarea.dimensional.surface.sparse import Fit, Response, Sparse, blocks, dense
from dimarea.uncertainty.least_squares import SIGNIFICANCE, Consistency, Problem
from dimarea.uncertainty.sources import Source
from dimarea.uncertainty.uncertain import Uncertain

FLOOR = 1e-11  # no trace is taken to be better than this, which keeps the weights finite
_VISIBLE = 0.05  # the share of an error that must show in the residuals, for them to test it
_DECISIVE = 9.0  # the rise in χ² that rules a sign out


@dataclass(frozen=True)
class Redundancy:
    noise: Array  # the standard deviation of each touch
    noise_dof: float
    scatter: float  # of the sizes, beyond their stated errors
    scatter_dof: float
    bow: float  # a sag that all lines have and the diameters do not; 0 unless it is significant
    bow_chance: float
    untested: frozenset[str]  # of "noise", "guide", "spindle", "roundness sign" and "straightness sign"


def examine(
    equations: Equations,
    crossings: Fit,
    noise: Array,
    measured: Uncertain,
    stated: Sequence[tuple[Source, Sparse]],
    suspects: Mapping[str, Array],
) -> Redundancy:
    """`stated` holds the traces' known errors at the touches, and `suspects` the faults that the tester might have."""
    diameter, spare = dense(equations.diameters @ equations.unknowns), crossings.spare

    def at_crossings(deviations: Array) -> float:
        return float(np.sum(crossings.residuals(equations.crossings @ deviations) ** 2))

    # The traces' own noise serves, unless the crossings disagree by more than that explains.
    noise_dof, variance = np.inf, np.inf
    if spare:
        squares = at_crossings(equations.deviations)
        variance = max(float(np.mean(equations.crossings.power(2) @ noise**2)), FLOOR**2)
        expected = sum(_expected_squares(crossings, source, equations.crossings @ change) for source, change in stated)
        if not Consistency(squares / (variance + expected / spare), spare).consistent:
            noise = np.sqrt(noise**2 + (squares / spare - variance) / 2) * equations.noisy
            noise_dof, variance = spare, squares / spare

    # What the crossings leave open (size, taper, perhaps more), the diameters fix and then test.
    gain = diameter @ crossings.root @ crossings.root.T
    predicted = Response(equations.diameters, gain, crossings.design.T @ equations.crossings)
    directions, strengths, _ = np.linalg.svd(diameter @ crossings.free, full_matrices=False)
    design = directions[:, strengths > 0.05]
    known = [source.whiten(predicted @ change) for source, change in stated]
    factor = np.hstack([measured.factor(), predicted.factor(noise), *known])
    misfit = measured.value - predicted @ equations.deviations
    diameters = Problem(design, factor, FLOOR)
    scatter, scatter_dof, bow, chance = diameters.unexplained(misfit), diameters.redundancy, 0.0, 1.0
    untested = set() if spare or diameters.redundancy else {"noise"}
    for name, change in suspects.items():
        shown = predicted @ change[:, 0]
        if name.endswith("sign"):
            before, after = (np.sum(diameters.standardised(y, scatter) ** 2) for y in (misfit, misfit - shown))
            rise = (
                after
                - before
                + (at_crossings(equations.deviations + change[:, 0]) - at_crossings(equations.deviations)) / variance
            )
            if abs(rise) < _DECISIVE:
                untested.add(name)
        elif diameters.visible(predicted @ change) < _VISIBLE:
            untested.add(name)
        elif name == "guide":
            size, chance, rest = _bow(
                diameters, Problem(np.column_stack([design, shown]), factor, FLOOR), misfit, shown
            )
            if chance < SIGNIFICANCE:
                bow, scatter, scatter_dof = size, rest, max(diameters.redundancy - 1, 1)
    return Redundancy(noise, noise_dof, scatter, scatter_dof, bow, chance, frozenset(untested))


def _expected_squares(crossings: Fit, source: Source, mismatch: Sparse) -> float:
    """The sum of squares that a source's errors are expected to leave at the crossings."""
    solution = crossings.solution(mismatch)
    return sum(
        float(np.sum(source.whiten(dense(mismatch[some]) - crossings.design[some] @ solution) ** 2))
        for some in blocks(mismatch.shape[0], 1024)
    )


def _bow(diameters: Problem, with_bow: Problem, misfit: Array, shown: Array) -> tuple[float, float, float]:
    """The sag of the lines against the diameters, the chance of so large a one, and the scatter beside it."""
    from scipy.special import stdtr

    scatter = with_bow.unexplained(misfit) if with_bow.redundancy else 0.0
    shape, residuals = diameters.standardised(shown, scatter), diameters.standardised(misfit, scatter)
    size = -float(shape @ residuals / (shape @ shape))
    chance = 2 * stdtr(with_bow.redundancy if scatter else 1e6, -abs(size) * np.linalg.norm(shape))
    return size, float(chance), scatter
