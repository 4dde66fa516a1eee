"""A fit that is linear in its parameters, with errors in both variables and any covariance."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.least_squares import Consistency, Problem


@dataclass(frozen=True)
class Regression:
    """`gain` takes an error in y to one in the parameters, and `factor` is that of the residuals' covariance.

    gain·factor is then a factor of the parameters' covariance, in the convention of ISO/TS 28037.
    """

    parameters: Array
    gain: Array
    factor: Array
    test: Consistency


def regress(basis: Callable[[Array], Array], x: Array, y: Array, of_x: Array, of_y: Array) -> Regression:
    """Minimise the generalised distance of the points from y = basis(x)·β, by Gauss–Newton.

    `of_x` and `of_y` give each coordinate's dependence on one common set of independent errors.
    """
    adjusted, step = x, 1e-30
    parameters = Problem(basis(x), of_y[:, :0]).gain() @ y
    for _ in range(200):
        stepped = basis(adjusted + 1j * step)
        design, slope = stepped.real, stepped.imag @ parameters / step
        factor = of_y - slope[:, None] * of_x
        problem = Problem(design, factor, 1e-12 * float(np.abs(y).max()))
        residuals = y - design @ parameters - slope * (x - adjusted)
        gain = problem.gain()
        change, before = gain @ residuals, adjusted
        parameters, adjusted = parameters + change, x - of_x @ problem.errors(residuals)
        moved = np.abs(design @ change) + np.abs(slope * (adjusted - before))
        if moved.max() <= 1e-13 * np.abs(y).max():
            break
    return Regression(parameters, gain, factor, problem.test(residuals))


def independent(u_x: Array, u_y: Array) -> tuple[Array, Array]:
    """`of_x` and `of_y` for points whose coordinates all have errors of their own."""
    none = np.zeros((len(u_x), len(u_x)))
    return np.hstack([np.diag(u_x), none]), np.hstack([none, np.diag(u_y)])
