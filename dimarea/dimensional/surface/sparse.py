"""Linear algebra for a link of many crossings. No dense matrix has a row or a column for each of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.least_squares import compressed

Sparse: TypeAlias = Any  # scipy's csr_array; scipy is imported only when there are traces
_BLOCK = 8192


def sparse(values: Array) -> Sparse:
    from scipy.sparse import csr_array

    return csr_array(values)


def from_entries(rows: Array, columns: Array, values: Array, shape: tuple[int, int]) -> Sparse:
    """Entries in the same place add up."""
    from scipy.sparse import csr_array

    matrix = csr_array((values, (rows.astype(int), columns.astype(int))), shape=shape)
    matrix.eliminate_zeros()
    return matrix


def stacked(*matrices: Sparse) -> Sparse:
    from scipy.sparse import vstack

    return sparse(vstack([sparse(matrix) for matrix in matrices]))


def scaled_rows(matrix: Sparse, factors: Array) -> Sparse:
    index = np.arange(len(factors))
    return from_entries(index, index, factors.astype(float), (len(index), len(index))) @ matrix


def dense(matrix: Sparse | Array) -> Array:
    return matrix if isinstance(matrix, np.ndarray) else np.asarray(matrix.toarray())


def blocks(count: int, size: int = _BLOCK) -> Iterator[slice]:
    return (slice(start, min(start + size, count)) for start in range(0, count, size))


class Fit:
    """Unweighted least squares for a sparse design. The pseudo-inverse of its normal matrix is root·rootᵀ.

    `free` is a basis of the changes to the unknowns that the equations cannot see, and `fixed` of those they can.
    """

    def __init__(self, design: Sparse) -> None:
        values, vectors = np.linalg.eigh(dense(design.T @ design))
        seen = values > 1e-6
        self.design, self.free, self.fixed = design, vectors[:, ~seen], vectors[:, seen]
        self.root = self.fixed / np.sqrt(values[seen])
        self.spare: int = design.shape[0] - int(seen.sum())

    def solution(self, y: Sparse | Array) -> Array:
        return np.asarray(self.root @ (self.root.T @ dense(self.design.T @ y)))

    def residuals(self, y: Array) -> Array:
        return np.asarray(y - self.design @ self.solution(y))


@dataclass(frozen=True)
class Response:
    """How a few results depend on the touches: direct − gain·sums, which is never multiplied out whole."""

    direct: Sparse
    gain: Array
    sums: Sparse

    def __matmul__(self, change: Sparse | Array) -> Array:
        return np.asarray(dense(self.direct @ change) - self.gain @ dense(self.sums @ change))

    def factor(self, noise: Array) -> Array:
        """A factor of the results' covariance, for independent noise at the touches."""
        factor, direct, sums = np.zeros((len(self.gain), 0)), self.direct.tocsc(), self.sums.tocsc()
        for some in blocks(len(noise)):
            columns = (dense(direct[:, some]) - (sums[:, some].T @ self.gain.T).T) * noise[some]
            factor = compressed(np.hstack([factor, columns]))
        return factor


def weighted_gain(crossings: Fit, others: Array, weights: Array, fixed: Array) -> tuple[Array, Sparse, Array]:
    """A, S and B such that the weighted solution within `fixed` is A·S·y for the crossings plus B·y for the others.

    The crossings are first reduced to one equation for each unknown that they fix. Normal equations for all rows
    at once would lose the diameters, whose weights may be a ten-millionth of the crossings'.
    """
    count, seen = crossings.design.shape[0], crossings.fixed
    sums = scaled_rows(crossings.design, weights[:count] ** 2).T
    lower = np.linalg.cholesky(seen.T @ (dense(sums @ crossings.design) @ seen))
    q, r = np.linalg.qr(np.vstack([lower.T @ seen.T, others * weights[count:, None]]) @ fixed)
    gain = fixed @ np.linalg.solve(r, q.T)
    return gain[:, : len(lower)] @ np.linalg.solve(lower, seen.T), sums, gain[:, len(lower) :] * weights[count:]
