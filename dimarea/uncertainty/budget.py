"""Budgets, effective degrees of freedom and coverage factors."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.sources import Source
from dimarea.uncertainty.uncertain import Term, Uncertain, effect, exact


@dataclass(frozen=True)
class BudgetLine:
    """One line of a budget. Contributions add in quadrature to u, and shares add to 1."""

    name: str
    contribution: float
    share: float
    dof: float


@dataclass(frozen=True)
class Coverage:
    """A fixed coverage factor, or a probability from which Student's t gives one."""

    k: float = 2.0
    probability: float | None = None

    def factor(self, dof: float) -> float:
        if self.probability is None:
            return self.k
        from scipy.special import ndtri, stdtrit

        tail = (1 + self.probability) / 2
        return float(ndtri(tail) if math.isinf(dof) else stdtrit(dof, tail))

    def expanded(self, x: Uncertain) -> Array:
        """U of each value."""
        return np.asarray(x.u * [self.factor(dof) for dof in _dof(x.terms, len(x))])

    def covers(self, dof: float = math.inf) -> float:
        """The probability that the stated interval holds, by Student's t."""
        if self.probability is not None:
            return self.probability
        if dof > 1e4:
            return math.erf(self.k / math.sqrt(2))
        from scipy.special import stdtr

        return float(2 * stdtr(dof, self.k) - 1)


def contributions(x: Uncertain) -> dict[str, Array]:
    """The contribution of each budget line to each of the values."""
    variances: dict[str, Array] = {}
    for term in x.terms:
        variances[term.source.name] = variances.get(term.source.name, 0.0) + term.variance()
    return {name: np.sqrt(variance) for name, variance in variances.items()}


def budget(x: Uncertain) -> tuple[BudgetLine, ...]:
    """The budget of a scalar, largest first. No line is hidden, however small."""
    sizes = {name: float(size[0]) for name, size in contributions(x).items()}
    by_line: dict[str, list[Term]] = {}
    for term in x.terms:
        by_line.setdefault(term.source.name, []).append(term)
    total = sum(size**2 for size in sizes.values())
    lines = [
        BudgetLine(name, size, size**2 / total if total else 0.0, float(_dof(by_line[name])[0]))
        for name, size in sizes.items()
    ]
    return tuple(sorted(lines, key=lambda line: -line.contribution))


def effective_dof(x: Uncertain) -> float:
    """ν = u⁴ / Σ (uᵢ⁴/νᵢ), the Welch–Satterthwaite formula of the GUM.

    The sum is over independent components, each counted once however many points it has.
    """
    return float(_dof(x.terms)[0])


def summarised(x: Uncertain) -> list[Uncertain]:
    """Each value with only its u and degrees of freedom, which is quick where there are many values and errors."""
    figures = zip(x.value, x.u, _dof(x.terms, len(x)), strict=True)
    return [exact(value).plus(effect(Source("all", "all", dof=float(dof)), u)) for value, u, dof in figures]


def _dof(terms: Sequence[Term], count: int = 1) -> Array:
    total, denominator = np.zeros((2, count))
    whole: dict[str, Array] = {}
    for term in terms:
        source, variance = term.source, term.variance()
        total += variance
        if np.ndim(source.dof):
            denominator += np.sum(term.dense() ** 4 / source.dof, axis=1)
        elif source.dof < math.inf:
            whole[source.id] = whole.get(source.id, 0.0) + variance / math.sqrt(source.dof)
    denominator += sum(root**2 for root in whole.values())
    return np.asarray(np.divide(total**2, denominator, out=np.full(count, math.inf), where=denominator > 0))
