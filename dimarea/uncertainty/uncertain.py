"""Values with their signed dependence on sources of error, and first-order propagation (C V Cᵀ)."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from dimarea.arrays import Array
from dimarea.uncertainty.sources import Key, Source, unify


@dataclass(frozen=True, eq=False)
class Term:
    """How n values move with one source: a matrix (n, size), or (n,) when value i takes error i."""

    source: Source
    weights: Array

    @property
    def diagonal(self) -> bool:
        return self.weights.ndim == 1

    def dense(self) -> Array:
        return np.diag(self.weights) if self.diagonal else self.weights

    def rows(self, rows: Array) -> "Term":
        source = self.source
        if not self.diagonal or source.positions is None or np.any(np.diff(rows) <= 0):
            return Term(source, self.dense()[rows])
        dof = source.dof if isinstance(source.dof, float | int) else source.dof[rows]
        return Term(replace(source, positions=source.positions[rows], dof=dof), self.weights[rows])

    def through(self, jacobian: Array) -> "Term":
        return Term(self.source, jacobian * self.weights if self.diagonal else jacobian @ self.weights)

    def on(self, source: Source) -> "Term":
        """The same dependence, stated on the unified source, which may have more positions."""
        if source.size == self.source.size:
            return Term(source, self.weights)
        assert source.positions is not None and self.source.positions is not None
        weights = np.zeros((len(self.weights), source.size))
        weights[:, np.searchsorted(source.positions, self.source.positions)] = self.dense()
        return Term(source, weights)

    def variance(self) -> Array:
        if self.diagonal:
            return self.weights**2
        return np.asarray(np.sum(self.source.whiten(self.weights) ** 2, axis=1))


@dataclass(frozen=True, eq=False)
class Uncertain:
    """n values (a scalar is n = 1) and how they depend on errors."""

    value: Array
    terms: tuple[Term, ...] = ()

    def __len__(self) -> int:
        return len(self.value)

    def __float__(self) -> float:
        return float(self.value.item())

    def __getitem__(self, index: int | slice | Sequence[int] | Array) -> "Uncertain":
        rows = np.atleast_1d(np.arange(len(self))[index])
        return Uncertain(self.value[rows], tuple(term.rows(rows) for term in self.terms))

    def __add__(self, other: "Uncertain") -> "Uncertain":
        return Uncertain(self.value + other.value, merge((*self.terms, *other.terms)))

    def __sub__(self, other: "Uncertain") -> "Uncertain":
        return self + other.scaled(-1.0)

    def scaled(self, factor: float | Array) -> "Uncertain":
        """Each value times its factor."""
        column = np.reshape(factor, (-1, 1))
        terms = (Term(t.source, t.weights * (factor if t.diagonal else column)) for t in self.terms)
        return Uncertain(self.value * factor, tuple(terms))

    def mapped(self, matrix: Array) -> "Uncertain":
        """matrix @ values."""
        return propagate(matrix @ self.value, [(matrix, self)])

    def plus(self, *terms: Term) -> "Uncertain":
        return Uncertain(self.value, merge((*self.terms, *terms)))

    def relabelled(self, change: Callable[[Source], Source]) -> "Uncertain":
        return Uncertain(self.value, tuple(replace(t, source=change(t.source)) for t in self.terms))

    @property
    def u(self) -> Array:
        """Standard uncertainty of each value."""
        return np.sqrt(sum((term.variance() for term in self.terms), np.zeros(len(self))))

    def factor(self) -> Array:
        """L such that the covariance is L Lᵀ."""
        return np.hstack([np.zeros((len(self), 0)), *(t.source.whiten(t.dense()) for t in self.terms)])

    def covariance(self) -> Array:
        factor = self.factor()
        return np.asarray(factor @ factor.T)


def exact(value: ArrayLike) -> Uncertain:
    return Uncertain(np.array(value, dtype=float, ndmin=1))


def effect(source: Source, u: float | Array, n: int = 1) -> Term:
    """The source moves each of n values by its u: together if it is systematic, else one error each."""
    weights = np.broadcast_to(np.asarray(u, dtype=float), (n,)).copy()
    return Term(source, weights[:, None] if source.positions is None else weights)


def merge(terms: Iterable[Term]) -> tuple[Term, ...]:
    """Add up the terms that are the same error."""
    terms = list(terms)
    sources = unify(term.source for term in terms)
    total: dict[Key, Term] = {}
    for term in terms:
        new = term.on(sources[term.source.key])
        key = new.source.key
        old = total.get(key)
        if old is not None:
            alike = old.diagonal == new.diagonal
            new = Term(new.source, old.weights + new.weights if alike else old.dense() + new.dense())
        total[key] = new
    return tuple(total.values())


def propagate(value: ArrayLike, parts: Iterable[tuple[Array, Uncertain]]) -> Uncertain:
    """A result from its value and, for each input, the Jacobian (k, n) with respect to it."""
    terms = (term.through(np.atleast_2d(jacobian)) for jacobian, x in parts for term in x.terms)
    return Uncertain(exact(value).value, merge(terms))


def stack(items: Sequence[Uncertain]) -> Uncertain:
    """Several results as one vector, with their shared errors recognised."""
    value = np.concatenate([item.value for item in items])
    sources = unify(term.source for item in items for term in item.terms)
    weights = {source: np.zeros((len(value), source.size)) for source in sources.values()}
    start = 0
    for item in items:
        for term in item.terms:
            source = sources[term.source.key]
            weights[source][start : start + len(item)] += term.on(source).dense()
        start += len(item)
    return Uncertain(value, tuple(Term(source, each) for source, each in weights.items()))
