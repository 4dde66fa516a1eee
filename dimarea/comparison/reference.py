"""Reference values. For any β = K x the degrees of equivalence are d = (I − X K) x, with covariance C V Cᵀ."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact
from dimarea.comparison.design import Design, design_of
from dimarea.comparison.fit import Fit
from dimarea.comparison.subset import Subsets, largest_consistent
from dimarea.errors import InputError, suggest
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.least_squares import Consistency, Problem, compressed
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

METHODS = ("weighted-mean", "mean", "median", "dersimonian-laird", "paule-mandel", "largest-subset")
RANDOM_EFFECTS = ("dersimonian-laird", "paule-mandel")
_MAD_TO_U = (
    1.858  # 1.4826 makes a MAD into s, and the median of normal values scatters √(π/2) times as much as the mean
)


class KnappHartung(NamedTuple):
    """The modified interval: u² times max(1, χ²/ν) at the estimated τ, with Student's t for ν degrees of freedom."""

    inflation: float
    dof: int

    def half_width(self, u: float, probability: float = 0.95) -> float:
        return Coverage(probability=probability).factor(self.dof) * self.inflation * u


@dataclass(frozen=True)
class Solution:
    """A comparison under one method. `parameters` is β: each loop's reference value, and then each drift a year.

    `deviations` and `u_d` are by cell, and `weights` and the reference value's `members` by laboratory.
    `u_d` is NaN without uncertainties.
    `u_spread` is the reference's uncertainty by the scatter alone. `test` and `tau` describe the included results.
    τ and `u_spread` are those of the first loop; `sizes` has the factor for each loop.
    """

    method: str
    design: Design
    parameters: Uncertain
    weights: Array
    deviations: Uncertain
    u_d: Array
    u_d_without_tau: Array
    u_spread: float = math.nan
    test: Consistency | None = None
    tau: float = math.nan
    singular: bool = False
    subsets: Subsets | None = None
    knapp_hartung: KnappHartung | None = None
    members: Array | None = None
    sizes: Array | None = None


class _Maps(NamedTuple):
    """Matrices from the results to each cell's and laboratory's value, freed of drift and of the loops' offsets."""

    cells: Array
    labs: Array
    offsets: Array  # β less the first loop's reference value
    level: Array  # 1 for each reference value in β, and 0 for each drift


def _maps(design: Design, gain: Array) -> _Maps:
    level = (np.arange(len(gain)) < len(design.loops)).astype(float)
    offsets = gain - np.outer(level, gain[0])
    freed = np.eye(gain.shape[1]) - design.matrix @ offsets
    return _Maps(design.by_cell @ freed, design.by_lab @ freed, offsets, level)


class Prepared:
    """What all methods have in common, worked out once. `artefact` has every result at the first loop's size."""

    def __init__(self, artefact: Artefact, drift: bool) -> None:
        self.sizes = artefact.sizes
        if np.any(self.sizes != 1):
            artefact = replace(artefact, results=artefact.results.scaled(1 / self.sizes))
        self.artefact, self.drift = artefact, drift
        self.design = design_of(artefact, drift, artefact.included)
        # Centred, so that χ² loses nothing when the values agree to parts per million.
        self.centre = float(np.median(artefact.results.value))
        self.x = artefact.results.value - self.centre
        self.resolution = 1e-14 * float(np.abs(artefact.results.value).max())

    @cached_property
    def factor(self) -> Array:
        return compressed(self.artefact.results.factor())

    @cached_property
    def fit(self) -> Fit:
        return Fit(self.design, self.x, self.factor, self.resolution)


def solve(prepared: Prepared, method: str, settings: Settings, effort: int = 30_000_000) -> Solution:
    """Drift and the loops' offsets are always those of least squares. The method places the reference among the labs.

    `settings` serve the median's Monte Carlo, and `effort` the subset search.
    """
    solution, design = _at_one_size(prepared, method, settings, effort), prepared.design
    if np.all(prepared.sizes == 1):
        return solution
    cells, loops = prepared.sizes[design.first], prepared.sizes[np.unique(design.loop, return_index=True)[1]]
    travelled = [loop.artefact for loop in design.loops]
    return replace(
        solution,
        parameters=solution.parameters.scaled(np.append(loops, [loops[travelled.index(a)] for a in design.drifting])),
        deviations=solution.deviations.scaled(cells),
        u_d=solution.u_d * cells,
        u_d_without_tau=solution.u_d_without_tau * cells,
        sizes=loops,
    )


def _at_one_size(prepared: Prepared, method: str, settings: Settings, effort: int) -> Solution:
    artefact, design, centre, x = prepared.artefact, prepared.design, prepared.centre, prepared.x
    results = artefact.results
    if not results.terms:
        return _without_uncertainties(design, method, x, centre)
    factor = prepared.factor
    if method == "largest-subset":
        design, fit, test, members, subsets, chosen = _largest_subset(prepared, effort)
    else:
        fit, members, subsets, chosen = prepared.fit, design.included_labs, None, None
        test = fit.test()
    between, residuals = fit.between_labs
    tau = (between.paule_mandel if method == "paule-mandel" else between.dersimonian_laird)(residuals)
    stated, interval = replace(results, value=x), None
    results = stated
    if method in RANDOM_EFFECTS:
        dof = max(between.redundancy, 1)
        dark = replace(counted(f"{artefact.name} τ", len(design.labs), dof), name="between laboratories (τ)")
        results = stated.plus(Term(dark, tau * np.eye(len(design.labs))[design.lab]))
        chi2 = float(np.sum(between.standardised(residuals, tau) ** 2)) if tau else 0.0
        interval = KnappHartung(math.sqrt(max(1.0, chi2 / dof)), dof)
    gain = fit.gain(tau if method in RANDOM_EFFECTS else 0.0)
    maps = _maps(design, gain)
    plain = _plain_weights(design, method, maps.labs @ x) if chosen is None else chosen
    row = gain[0] if plain is None else plain @ maps.labs
    if method == "median":
        value, u_d = _median(artefact.name, stated, factor, design, maps, settings)
        value, u_without = replace(value, value=np.array([row @ x])), u_d
        deviations = stated.mapped(maps.cells) - value.mapped(np.ones((len(maps.cells), 1)))
    else:
        value, deviations = results.mapped(row[None, :]), results.mapped(maps.cells - row)
        u_d, u_without = deviations.u, np.linalg.norm((maps.cells - row) @ factor, axis=1)
    parameters = results.mapped(maps.offsets) + value.mapped(maps.level[:, None])
    least = 1e-7 * results.u[design.first]
    return Solution(
        method,
        design,
        replace(parameters, value=parameters.value + centre * maps.level),
        np.bincount(design.lab, row) if plain is None else plain,
        deviations,
        np.where(u_d > least, u_d, 0.0),
        np.where(u_without > least, u_without, 0.0),
        _from_spread(method, (maps.labs @ x)[design.included_labs]),
        test,
        tau,
        fit.singular,
        subsets,
        interval,
        members,
    )


class _Subset(NamedTuple):
    design: Design
    fit: Fit
    test: Consistency
    members: Array
    found: Subsets | None
    weights: Array | None  # of the laboratories, where the fit alone does not give the reference value


def _largest_subset(prepared: Prepared, effort: int) -> _Subset:
    """The comparison among the largest consistent subset of laboratories, or among all if there is none."""
    artefact, design, x, factor, fit = prepared.artefact, prepared.design, prepared.x, prepared.factor, prepared.fit
    members = design.included_labs
    labs = _maps(design, fit.gain()).labs[members]
    found = largest_consistent(labs @ x, labs @ factor @ (labs @ factor).T, effort)
    if not found:
        return _Subset(design, fit, fit.test(), members, found, None)
    members[members] = found.members[0]
    if design.matrix.shape[1] == 1:
        design = design_of(artefact, prepared.drift, artefact.included & members[design.lab])
        fit = Fit(design, x, factor, prepared.resolution)
        return _Subset(design, fit, fit.test(), members, found, None)
    # A laboratory outside the subset still joins the loops and shows the drift.
    labs = _maps(design, fit.gain()).labs[members]
    among = Problem(np.ones((len(labs), 1)), labs @ factor, prepared.resolution)
    weights = np.zeros(len(members))
    weights[members] = among.gain()[0]
    return _Subset(design, fit, among.test(labs @ x), members, found, weights)


def _plain_weights(design: Design, method: str, x: Array) -> Array | None:
    """Each laboratory's weight under the methods that need no uncertainties."""
    weights = np.zeros(len(x))
    members = np.flatnonzero(design.included_labs)
    if method == "mean":
        weights[members] = 1
    elif method == "median":
        weights[members[np.argsort(x[members])][(len(members) - 1) // 2 : len(members) // 2 + 1]] = 1
    elif method.startswith("lab:"):
        names = [lab.casefold() for lab in design.labs]
        wanted = method[4:].strip()
        if wanted.casefold() not in names:
            raise InputError(f"there is no laboratory '{wanted}' to refer to. {suggest(wanted, design.labs)}")
        weights[names.index(wanted.casefold())] = 1
    else:
        return None
    return np.asarray(weights / weights.sum())


def _from_spread(method: str, x: Array) -> float:
    """s/√n for the mean, and 1.858 MAD/√(n − 1) for the median."""
    if len(x) > 1 and method == "mean":
        return float(np.std(x, ddof=1)) / math.sqrt(len(x))
    if len(x) > 1 and method == "median":
        return _MAD_TO_U * float(np.median(np.abs(x - np.median(x)))) / math.sqrt(len(x) - 1)
    return math.nan


def _without_uncertainties(design: Design, method: str, x: Array, centre: float) -> Solution:
    if design.matrix.shape[1] > 1:
        raise InputError("a drift, or a link between loops, needs uncertainties. Add a column `u`.")
    labs = design.by_lab @ x
    weights = _plain_weights(design, method, labs)
    if weights is None:
        raise InputError(
            f"{method} needs uncertainties. Add a column `u`, or choose --reference mean, median or lab:NAME."
        )
    value, unknown = Uncertain(np.array([centre + weights @ labs])), np.full(len(labs), np.nan)
    spread = _from_spread(method, labs[design.included_labs])
    return Solution(method, design, value, weights, Uncertain(labs - weights @ labs), unknown, unknown, spread)


def _median(
    name: str, results: Uncertain, factor: Array, design: Design, maps: _Maps, settings: Settings
) -> tuple[Uncertain, Array]:
    """The median's errors and each u(d), from normal draws with the results' covariance."""
    labs = maps.labs[design.included_labs]

    def model(values: Array) -> Array:
        median = np.median(values @ labs.T, axis=1, keepdims=True)
        return np.hstack([median, values @ maps.cells.T - median])

    drawn = Uncertain(results.value, (Term(counted("results", factor.shape[1]), factor),))
    covariance = np.cov(simulate(model, drawn, settings).outputs)
    # The part of the median that follows the results linearly keeps its correlation with them.
    with_results = covariance[1:, 1:] + covariance[:1, 1:] + covariance[1:, :1] + covariance[0, 0]
    scale = np.sqrt(np.diag(with_results))
    with_median = (covariance[0, 1:] + covariance[0, 0]) / scale
    weights = np.linalg.lstsq(with_results / np.outer(scale, scale), with_median, rcond=1e-12)[0] / scale
    linear = results.mapped((weights @ maps.cells)[None, :])
    rest = covariance[0, 0] - linear.u[0] ** 2
    if rest < 0:
        linear = linear.scaled(math.sqrt(covariance[0, 0]) / linear.u[0])
    own = effect(Source(f"{LOCAL}{name} median", "median's own scatter"), math.sqrt(max(rest, 0.0)))
    return linear.plus(own), np.sqrt(np.diag(covariance)[1:])
