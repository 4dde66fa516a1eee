"""Generalised least squares that accepts a singular covariance and a large common error.

Everything works in the space of the residuals. An error that the model can absorb, such as one
common to all points, drops out there before it can swamp the small ones.
"""

import math
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.uncertain import Uncertain, stack

SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class Consistency:
    """A χ² test. χ² is infinite if data differ where their stated errors allow no difference."""

    chi2: float
    dof: int

    @property
    def p_value(self) -> float:
        from scipy.special import chdtrc

        return float(chdtrc(self.dof, self.chi2)) if self.dof else float(math.isfinite(self.chi2))

    @property
    def consistent(self) -> bool:
        return self.p_value >= SIGNIFICANCE

    @property
    def birge_ratio(self) -> float:
        return math.sqrt(self.chi2 / self.dof) if self.dof else math.nan


class Problem:
    """y = design·β + errors, where the errors have covariance factor·factorᵀ + τ² I.

    A standard deviation or a residual below `resolution` counts as zero.
    """

    def __init__(self, design: Array, factor: Array, resolution: float = 0.0) -> None:
        n, k = design.shape
        norms = np.linalg.norm(design, axis=0)
        q, r = np.linalg.qr(design / norms, mode="complete")
        self._ordinary = np.linalg.solve(r[:k], q[:, :k].T) / norms[:, None]
        projected = q[:, k:].T @ factor
        square = compressed(projected)
        axes, spread = np.eye(n - k), np.zeros(n - k)
        if square.size:
            axes, singular_values, _ = np.linalg.svd(square)
            spread[: len(singular_values)] = singular_values
        self._zero = max(resolution, 1e-7 * float(spread.max(initial=0)), 1e-12 * _largest(factor))
        self._variances = np.where(spread > self._zero, spread**2, 0.0)
        self._contrasts = axes.T @ q[:, k:].T
        self._loadings = (axes.T @ projected).T * (self._variances > 0)
        self._coupling = self._ordinary @ factor @ self._loadings

    @property
    def redundancy(self) -> int:
        return len(self._variances)

    @property
    def weighted(self) -> bool:
        """Whether any stated error can show in the residuals."""
        return bool(self._variances.any())

    @property
    def singular(self) -> bool:
        return bool(np.any(self._variances == 0))

    def gain(self, tau: float = 0.0) -> Array:
        """K = (Xᵀ V⁻¹ X)⁻¹ Xᵀ V⁻¹, such that K y is the best linear unbiased estimate of β. X is the design."""
        total = self._variances + tau**2
        return np.asarray(self._ordinary - self._coupling / np.where(total > 0, total, 1.0) @ self._contrasts)

    def errors(self, y: Array) -> Array:
        """The likeliest values of the independent errors, one for each column of the factor."""
        variances = np.where(self._variances > 0, self._variances, 1.0)
        return np.asarray(self._loadings @ (self._contrasts @ y / variances))

    def standardised(self, y: Array, tau: float = 0.0) -> Array:
        """The residuals of y as independent ones of unit variance."""
        return np.asarray(self._contrasts @ y / np.sqrt(np.maximum(self._variances + tau**2, self._zero**2)))

    def log_likelihood(self, y: Array) -> float:
        """That of the residuals, apart from a constant."""
        variances = np.maximum(self._variances, self._zero**2)
        return -0.5 * float(np.sum(np.log(variances) + (self._contrasts @ y) ** 2 / variances))

    def visible(self, change: Array) -> float:
        """The size of what a change to y leaves in the residuals."""
        return float(np.linalg.norm(self._contrasts @ change))

    def test(self, y: Array) -> Consistency:
        residuals, free = self._contrasts @ y, self._variances > 0
        if np.any(np.abs(residuals[~free]) > 5 * max(self._zero, 1e-14 * _largest(y))):
            return Consistency(math.inf, self.redundancy)
        return Consistency(float(np.sum(residuals[free] ** 2 / self._variances[free])), int(free.sum()))

    def paule_mandel(self, y: Array) -> float:
        """The τ at which χ² = Σ rᵢ²/(vᵢ + τ²) equals its degrees of freedom; or 0 if it is below them."""
        test = self.test(y)
        if test.chi2 <= test.dof:
            return 0.0
        squares = (self._contrasts @ y) ** 2
        low, high = 0.0, float(squares.mean())
        for _ in range(100):
            middle = (low + high) / 2
            if np.sum(squares / (self._variances + middle)) > self.redundancy:
                low = middle
            else:
                high = middle
        return math.sqrt(high)

    def dersimonian_laird(self, y: Array) -> float:
        """τ in the unit of y, by moments: τ² = (χ² − ν) / Σ (1/vᵢ), where residual i has variance vᵢ.

        For a plain weighted mean the sum is DerSimonian and Laird's Σw − Σw²/Σw. Where χ² is infinite, τ has no
        such value, and Paule–Mandel's serves.
        """
        test = self.test(y)
        if math.isinf(test.chi2):
            return self.paule_mandel(y)
        if test.chi2 <= test.dof:
            return 0.0
        return math.sqrt((test.chi2 - test.dof) / np.sum(1 / self._variances[self._variances > 0]))

    def unexplained(self, y: Array) -> float:
        """τ if the stated errors fail the χ² test, else 0: chance alone must not inflate u."""
        return 0.0 if self.test(y).consistent else self.paule_mandel(y)


def compressed(factor: Array) -> Array:
    """A factor of the same covariance with no more columns than rows."""
    return np.asarray(np.linalg.qr(factor.T, mode="r")).T if factor.shape[1] > len(factor) else factor


def _largest(values: Array) -> float:
    return float(np.abs(values).max(initial=0.0))


def cautious_factor(x: Uncertain, kinds: Array) -> Array:
    """A factor of the covariance from which to choose weights, for values of these kinds.

    That a systematic error acts on two values in a certain proportion is an assumption. Least squares would use
    it to measure that error, and drop it from u. So an error counts as shared only among values of one kind,
    and only as far as it acts on them alike. The rest of it counts as each value's own. A negative kind shares nothing.
    """
    systematic = [term.weights for term in x.terms if term.source.positions is None]
    others = Uncertain(x.value, tuple(term for term in x.terms if term.source.positions is not None))
    effects = np.hstack([np.zeros((len(x), 0)), *systematic])
    columns, own = [others.factor()], np.sum(effects**2, axis=1)
    for kind in np.unique(kinds[kinds >= 0]):
        size = np.abs(effects) * (kinds == kind)[:, None]
        touched = size > 1e-3 * size.max(axis=0)
        alike = (touched.sum(axis=0) > 1) & (np.abs(np.sum(np.sign(effects) * touched, axis=0)) == touched.sum(axis=0))
        shared = (touched * np.where(touched, size, size.max(axis=0)).min(axis=0))[:, alike]
        columns.append(shared)
        own -= np.sum(shared**2, axis=1)
    return np.hstack([*columns, np.diag(np.sqrt(np.maximum(own, 0.0)))])


def combine(x: Uncertain, other: Uncertain) -> tuple[Uncertain, Consistency]:
    """The best estimate of x, given another estimate of its first values, and the test of their differences."""
    both, count = stack([x, other]), len(other)
    contrast = np.hstack([np.eye(count, len(x)), -np.eye(count)])
    differences = both.mapped(contrast)
    factor = cautious_factor(both, np.append(np.arange(len(x)), np.arange(count)))
    gain = factor[: len(x)] @ (contrast @ factor).T @ _inverse(contrast @ factor, both.u[:count])
    # Cautious weights can do worse than the better estimate by itself, which then stands.
    for i, u in enumerate((x - differences.mapped(gain)).u[:count]):
        if u > min(x.u[i], other.u[i]):
            gain[i] = np.eye(count)[i] * (other.u[i] < x.u[i])
    inverse = _inverse(differences.factor(), both.u[:count])
    rank = round(float(np.trace(inverse @ differences.covariance())))
    return x - differences.mapped(gain), Consistency(float(differences.value @ inverse @ differences.value), rank)


def _inverse(factor: Array, usual: Array) -> Array:
    """The pseudo-inverse of factor·factorᵀ, taken as correlations. A row that is tiny beside `usual` counts as 0."""
    u = np.linalg.norm(factor, axis=1)
    scale = np.where(u > 1e-7 * usual, u, np.inf)
    scaled = factor / scale[:, None]
    return np.asarray(np.linalg.pinv(scaled @ scaled.T, rcond=1e-12, hermitian=True) / np.outer(scale, scale))
