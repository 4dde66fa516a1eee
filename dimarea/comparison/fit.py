"""Generalised least squares on a comparison's included results, with a scatter τ between laboratories."""

from functools import cached_property

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.design import Design
from dimarea.uncertainty.least_squares import Consistency, Problem


class Fit:
    """τ is one error for each laboratory, however often it measured.

    Each result is first divided by its u, so that one vast u does not make the others look like zero.
    """

    def __init__(self, design: Design, x: Array, factor: Array, resolution: float) -> None:
        self._design, self._rows = design, design.included
        self._x, self._factor, self._resolution = x[self._rows], factor[self._rows], resolution
        self._of_labs = np.eye(len(design.labs))[design.lab[self._rows]]
        self._problem, self._scale = self._solved(0.0)

    def _solved(self, tau: float) -> tuple[Problem, Array]:
        matrix = self._design.matrix[self._rows]
        factor = np.hstack([self._factor, tau * self._of_labs]) if tau else self._factor
        u = np.linalg.norm(factor, axis=1)
        if np.all(u > 0):
            problem = Problem(matrix / u[:, None], factor / u[:, None], self._resolution / u.min())
            if not problem.singular:
                return problem, u
        return Problem(matrix, factor, self._resolution), np.ones(len(u))

    @property
    def singular(self) -> bool:
        return self._problem.singular

    def test(self, tau: float = 0.0) -> Consistency:
        problem, scale = self._solved(tau) if tau else (self._problem, self._scale)
        return problem.test(self._x / scale)

    def gain(self, tau: float = 0.0) -> Array:
        """K, such that β = K x. Results that are not included have zero columns."""
        problem, scale = self._solved(tau) if tau else (self._problem, self._scale)
        gain = np.zeros(self._design.matrix.T.shape)
        gain[:, self._rows] = problem.gain() / scale
        return gain

    @cached_property
    def between_labs(self) -> tuple[Problem, Array]:
        """The residuals that τ can move, as a problem of their own in which each has the variance v + τ²."""
        if self.singular and self._of_labs.sum(axis=0).max() == 1:
            return self._problem, self._x
        residuals = self._problem.standardised(self._x / self._scale)
        moved = np.column_stack([self._problem.standardised(column / self._scale) for column in self._of_labs.T])
        axes, sizes = np.linalg.svd(moved, full_matrices=False)[:2] if moved.size else (moved[:, :0], np.zeros(0))
        shows = sizes > 1e-6 * sizes.max(initial=0.0)
        # A first row that the design takes up whole leaves the others as they are.
        design = np.eye(shows.sum() + 1, 1)
        u = np.append(0.0, 1 / sizes[shows])
        return Problem(design, np.diag(u)), np.append(0.0, axes.T[shows] @ residuals) * u
