"""Uncertainty as a user states it, and its effect on a column of readings."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.uncertainty.sources import Source
from dimarea.uncertainty.uncertain import Term, effect


@dataclass(frozen=True)
class Component:
    """A standard uncertainty u·|reading|^power: power 0 is absolute and 1 relative.

    `length` is None for a systematic error, 0 for a random one, or else the correlation length.
    """

    source: Source
    u: float
    power: int = 0
    length: float | None = None

    def term(self, readings: Array, positions: Array, part: str = "") -> Term:
        """The effect on readings taken at these positions, in any order and with repeats."""
        u = self.u * readings**self.power
        if self.length is None:
            return effect(self.source, u, len(readings))
        if not self.length:
            positions = _told_apart(positions)
        if np.all(np.diff(positions) > 0):
            source = replace(self.source, positions=positions, length=self.length, part=part)
            return effect(source, u, len(readings))
        distinct, index = np.unique(positions, return_inverse=True)
        source = replace(self.source, positions=distinct, length=self.length, part=part)
        return Term(source, np.eye(len(distinct))[index] * u[:, None])


def _told_apart(positions: Array) -> Array:
    """Readings at one position still have a random error each."""
    if np.all(np.diff(positions) > 0):
        return positions
    order = np.argsort(positions, kind="stable")
    ranked = positions[order]
    apart = np.empty_like(positions)
    apart[order] = ranked + 1e-15 * (np.arange(len(ranked)) - np.searchsorted(ranked, ranked))
    return apart


def correlation_factor(matrix: Array, labels: list[str]) -> Array:
    """L with L Lᵀ equal to a correlation matrix. A singular matrix is valid; nothing is repaired."""
    rounding = 1e-9
    for faulty, cause in (
        (np.diag(np.abs(np.diag(matrix) - 1) > rounding), "a diagonal entry must be 1"),
        (np.abs(matrix) > 1 + rounding, "a correlation lies between -1 and 1"),
        (np.abs(matrix - matrix.T) > rounding, "the matrix must be symmetric"),
    ):
        if faulty.any():
            i, j = np.argwhere(faulty)[0]
            raise InputError(
                f"impossible correlation matrix: the entry for {labels[i]} and {labels[j]} is "
                f"{matrix[i, j]:.6g}, but {cause}. Correct that entry."
            )
    values, vectors = np.linalg.eigh((matrix + matrix.T) / 2)
    if values[0] < -rounding * len(matrix):
        involved = ", ".join(labels[i] for i in np.sort(np.argsort(-np.abs(vectors[:, 0]))[:3]))
        raise InputError(
            f"impossible correlation matrix: it is not positive semi-definite (eigenvalue {values[0]:.3g}), "
            f"so no errors can have all these correlations at once. Check the entries among {involved}, "
            "and give rounded entries with more digits."
        )
    kept = values > 1e-13 * values[-1]
    vectors = vectors[:, kept]
    # An eigenvector's sign is arbitrary, and saved contributions should not depend on the machine.
    signs = np.sign(np.sqrt(np.arange(1, len(matrix) + 1)) @ vectors)
    return np.asarray(vectors * np.where(signs == 0, 1, signs) * np.sqrt(values[kept]))


def covariance_factor(matrix: Array, labels: list[str]) -> Array:
    """L with L Lᵀ equal to a covariance matrix, checked as correlations: nm² in m² pass any tolerance."""
    variance = np.diag(matrix)
    faulty = (variance < 0) | ((variance == 0) & (matrix.any(axis=0) | matrix.any(axis=1)))
    if faulty.any():
        raise InputError(
            f"impossible covariance matrix: the variance of {labels[np.argmax(faulty)]} is negative, or zero "
            "although it has covariances. Correct that diagonal entry."
        )
    u = np.sqrt(variance)
    scale = np.where(u > 0, u, 1.0)
    correlation = matrix / np.outer(scale, scale)
    np.fill_diagonal(correlation, 1.0)
    return np.asarray(correlation_factor(correlation, labels) * u[:, None])


def matrix_term(source: Source, factor: Array) -> Term:
    """Errors with covariance factor·factorᵀ. Two results share them only if their matrices agree."""
    u = np.linalg.norm(factor, axis=1, keepdims=True)
    pattern = np.round(factor / np.where(u > 0, u, 1.0), 6) + 0.0
    digest = hashlib.sha256(pattern.tobytes()).hexdigest()[:8]
    positions = np.arange(float(factor.shape[1]))
    return Term(replace(source, positions=positions, part=f"matrix {digest}"), factor)
