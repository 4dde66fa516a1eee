"""Cross-floats compared in A0 and λ together. Each laboratory's two are strongly correlated."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.least_squares import Consistency, Problem
from dimarea.uncertainty.uncertain import Uncertain


@dataclass(frozen=True)
class Joint:
    """`reference` is A0 in mm² and λ in 1/MPa. `d` and `u_d` have a row of both for each laboratory.

    Each of `tests` asks whether one laboratory's pair of deviations is zero.
    """

    name: str
    labs: tuple[str, ...]
    included: Array
    reference: Uncertain
    test: Consistency
    d: Array
    u_d: Array
    tests: tuple[Consistency, ...]


def together(name: str, labs: tuple[str, ...], pairs: Uncertain, included: Array) -> Joint:
    """Generalised least squares on `pairs`, which holds A0 and λ of each laboratory in turn."""
    design, rows = np.tile(np.eye(2), (len(labs), 1)), np.repeat(included, 2)
    u, x = pairs.u, pairs.value - design @ pairs.value[:2]
    # Divided by their u, areas and coefficients are numbers of one size.
    problem = Problem((design / u[:, None])[rows], (pairs.factor() / u[:, None])[rows])
    gain = np.zeros(design.T.shape)
    gain[:, rows] = problem.gain() / u[rows]
    reference = Uncertain(pairs.value[:2] + gain @ x, pairs.mapped(gain).terms)
    d = pairs - reference.mapped(design)
    scaled = d.scaled(1 / u)
    tests = tuple(_is_zero(scaled[2 * i : 2 * i + 2]) for i in range(len(labs)))
    test = problem.test((x / u)[rows])
    return Joint(name, labs, included, reference, test, d.value.reshape(-1, 2), d.u.reshape(-1, 2), tests)


def _is_zero(d: Uncertain) -> Consistency:
    variances, axes = np.linalg.eigh(d.covariance())
    free = variances > 1e-12
    return Consistency(float(np.sum((d.value @ axes)[free] ** 2 / variances[free])), int(free.sum()))
