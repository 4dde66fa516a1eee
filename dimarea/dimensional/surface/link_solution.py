"""The weighted solution of a link's equations, and how it depends on the diameters and on the traces' noise."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.surface.link_equations import Equations
from dimarea.dimensional.surface.redundancy import FLOOR, Redundancy
from dimarea.dimensional.surface.sparse import Fit, Response, Sparse, dense, stacked, weighted_gain
from dimarea.uncertainty.sources import counted
from dimarea.uncertainty.uncertain import Term, Uncertain


@dataclass(frozen=True)
class Solution:
    """The equations are the crossings, and then the diameters. The crossings act through a few `sums` of them."""

    unknowns: Array  # size and centre of each circle, and then offset and tilt of each line
    mismatch: Array  # of each equation, before the link
    residuals: Array  # and after it
    sums: Sparse
    by_sum: Array  # the gain from those sums to the unknowns
    by_diameter: Array  # and that from the diameters


def solve(
    equations: Equations,
    redundancy: Redundancy,
    measured: Uncertain,
    rows: Sparse,
    design: Sparse,
    axis: Array,
    crossings: Fit,
    whole: Fit,
) -> Solution:
    """Only errors that scatter the measurements choose the weights. Those of an assumed shape are carried through."""
    first, scatter = equations.crossed, redundancy.scatter
    variance = rows.power(2) @ np.maximum(redundancy.noise, FLOOR) ** 2
    variance[first:] += scatter**2 + sum(t.variance() for t in measured.terms if t.source.positions is not None)
    weights = np.append(variance, np.full(len(axis), variance.min())) ** -0.5
    by_sum, sums, by_other = weighted_gain(crossings, np.vstack([dense(design[first:]), axis]), weights, whole.fixed)
    by_diameter = by_other[:, : len(measured)]
    mismatch = rows @ equations.deviations
    mismatch[first:] -= measured.value
    unknowns = -by_sum @ (sums @ mismatch[:first]) - by_diameter @ mismatch[first:]
    return Solution(unknowns, mismatch, mismatch + design @ unknowns, sums, by_sum, by_diameter)


def mode_amplitudes(
    equations: Equations, solved: Solution, readout: Array, sizes: Uncertain, circles: int
) -> tuple[Uncertain, Array, Response]:
    """The amplitudes of the profile's modes, and their response to the sizes and to noise at the touches."""
    direct = stacked(equations.corrections, np.zeros((len(readout) - circles, len(equations.owner))))
    by_size = np.zeros((len(readout), len(sizes)))
    by_size[:, equations.used] = readout @ solved.by_diameter
    gain = readout @ np.hstack([solved.by_sum, solved.by_diameter])
    by_touch = Response(direct, gain, stacked(solved.sums @ equations.crossings, equations.diameters))
    values = direct @ equations.deviations + readout @ solved.unknowns
    return Uncertain(values, sizes.mapped(by_size).terms), by_size, by_touch


def residual_errors(part: str, name: str, redundancy: Redundancy, by_size: Array, by_touch: Response) -> list[Term]:
    """What the residuals show of the traces' noise and the diameters' scatter, as the budget's line `name`."""
    by_noise = by_touch.factor(redundancy.noise)
    terms = [Term(counted(name, by_noise.shape[1], redundancy.noise_dof), by_noise)]
    if redundancy.scatter:
        source = replace(counted(f"{part} diameter scatter", by_size.shape[1], redundancy.scatter_dof), name=name)
        terms.append(Term(source, by_size * redundancy.scatter))
    return terms
