"""Reference values. For any wᵀx the degrees of equivalence are d = (I − 1wᵀ)x, with covariance C V Cᵀ."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.subset import Subsets, largest_consistent
from dimarea.errors import InputError, suggest
from dimarea.uncertainty.least_squares import Consistency, Problem, compressed
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

METHODS = ("weighted-mean", "mean", "median", "dersimonian-laird", "paule-mandel", "largest-subset")
RANDOM_EFFECTS = ("dersimonian-laird", "paule-mandel")


@dataclass(frozen=True)
class Artefact:
    """One artefact's results, in `unit`. They have no terms if no uncertainties were given."""

    name: str
    unit: str
    labs: tuple[str, ...]
    results: Uncertain
    included: Array


@dataclass(frozen=True)
class Reference:
    """`u_d` is NaN without uncertainties. `test` and `tau` describe the included results."""

    method: str
    value: Uncertain
    included: Array
    weights: Array
    d: Array
    u_d: Array
    test: Consistency | None
    tau: float
    singular: bool = False
    subsets: Subsets | None = None


def reference_value(artefact: Artefact, method: str, settings: Settings, effort: int = 30_000_000) -> Reference:
    """`settings` serve the median's Monte Carlo, and `effort` the subset search."""
    results, included = artefact.results, artefact.included
    # Centred, so that χ² loses nothing when the values agree to parts per million.
    x = results.value - np.median(results.value)
    if not results.terms:
        return _without_uncertainties(artefact, method, x)
    factor, subsets = compressed(results.factor()), None
    if method == "largest-subset":
        subsets = largest_consistent(x[included], factor[included] @ factor[included].T, effort)
        if subsets:
            included = included.copy()
            included[artefact.included] = subsets.members[0]
    resolution = 1e-14 * float(np.abs(results.value).max())
    problem = Problem(np.ones((included.sum(), 1)), factor[included], resolution)
    tau = (problem.paule_mandel if method == "paule-mandel" else problem.dersimonian_laird)(x[included])
    if method in RANDOM_EFFECTS:
        dark = replace(counted(f"{artefact.name} τ", len(x)), name="between laboratories (τ)")
        results = results.plus(effect(dark, tau, len(x)))
    weights = _plain_weights(artefact, method, x)
    if weights is None:
        weights = np.zeros(len(x))
        weights[included] = problem.gain(tau if method in RANDOM_EFFECTS else 0.0)[0]
    d = x - weights @ x
    if method == "median":
        value, u_d = _median(artefact, factor, x, settings)
    else:
        value, u_d = results.mapped(weights[None, :]), results.mapped(np.eye(len(x)) - weights).u
    value = replace(value, value=np.array([np.median(results.value) + weights @ x]))
    u_d = np.where(u_d > 1e-7 * results.u, u_d, 0.0)
    return Reference(
        method, value, included, weights, d, u_d, problem.test(x[included]), tau, problem.singular, subsets
    )


def _plain_weights(artefact: Artefact, method: str, x: Array) -> Array | None:
    """The weights of the methods that need no uncertainties."""
    weights = np.zeros(len(x))
    members = np.flatnonzero(artefact.included)
    if method == "mean":
        weights[members] = 1
    elif method == "median":
        weights[members[np.argsort(x[members])][(len(members) - 1) // 2 : len(members) // 2 + 1]] = 1
    elif method.startswith("lab:"):
        names = [lab.casefold() for lab in artefact.labs]
        wanted = method[4:].strip()
        if wanted.casefold() not in names:
            raise InputError(f"there is no laboratory '{wanted}' to refer to. {suggest(wanted, artefact.labs)}")
        weights[names.index(wanted.casefold())] = 1
    else:
        return None
    return np.asarray(weights / weights.sum())


def _without_uncertainties(artefact: Artefact, method: str, x: Array) -> Reference:
    weights = _plain_weights(artefact, method, x)
    if weights is None:
        raise InputError(
            f"{method} needs uncertainties. Add a column `u`, or choose --reference mean, median or lab:NAME."
        )
    value = Uncertain(np.array([np.median(artefact.results.value) + weights @ x]))
    return Reference(
        method, value, artefact.included, weights, x - weights @ x, np.full(len(x), np.nan), None, math.nan
    )


def _median(artefact: Artefact, factor: Array, x: Array, settings: Settings) -> tuple[Uncertain, Array]:
    """The median's errors and each u(d), from normal draws with the results' covariance."""

    def model(values: Array) -> Array:
        median = np.median(values[:, artefact.included], axis=1, keepdims=True)
        return np.hstack([median, values - median])

    drawn = Uncertain(x, (Term(counted("results", factor.shape[1]), factor),))
    covariance = np.cov(simulate(model, drawn, settings).outputs)
    # The part of the median that follows the results linearly keeps its correlation with them.
    with_results = covariance[1:, 1:] + covariance[:1, 1:] + covariance[1:, :1] + covariance[0, 0]
    weights = np.linalg.lstsq(with_results, covariance[0, 1:] + covariance[0, 0], rcond=1e-12)[0]
    linear = artefact.results.mapped(weights[None, :])
    rest = covariance[0, 0] - linear.u[0] ** 2
    if rest < 0:
        linear = linear.scaled(math.sqrt(covariance[0, 0]) / linear.u[0])
    own = effect(Source(f"{LOCAL}{artefact.name} median", "median's own scatter"), math.sqrt(max(rest, 0.0)))
    return linear.plus(own), np.sqrt(np.diag(covariance)[1:])
