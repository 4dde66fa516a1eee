"""The scatter of a cross-float's points that the stated errors do not explain: within series, between them, and
between rising and falling pressure."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.problem import FitProblem
from dimarea.crossfloat.series import Series, between
from dimarea.uncertainty.least_squares import Consistency, Problem
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term

SCATTER = "scatter (type A)"
_RULED_OUT = 1.5  # in the logarithm of the likelihood. With ten points, either kind is then covered 94 to 97 %


@dataclass(frozen=True)
class Scatter:
    """Standard deviations of each area, in m². `plausible` holds those that the residuals allow."""

    for_weights: Array
    plausible: list[Array]
    dof: int
    test: Consistency | None  # None without any stated random error
    hysteresis: float | None = None  # down less up, relative to the area
    series: Series | None = None
    of_procedure: tuple[Term, ...] = ()  # the errors that those two give the areas


def evaluate(problem: FitProblem, tare: bool) -> Scatter:
    curve = problem.design(problem.curve(tare=tare))
    design = _with_procedure(problem, curve)
    random = problem.scattering.residual
    test = Problem(design, problem.every_effect, _resolution(problem)).test(problem.area) if random.any() else None
    for_weights, plausible = (
        _unexplained(problem, design, random)[0],
        _unexplained(problem, design, problem.every_effect),
    )
    variance = np.maximum(problem.stated_scatter**2 + for_weights**2, _resolution(problem) ** 2)
    return Scatter(for_weights, plausible, len(design) - design.shape[1], test, *_procedure(problem, curve, variance))


def _resolution(problem: FitProblem) -> float:
    return 1e-11 * float(problem.area.max())


def _with_procedure(problem: FitProblem, design: Array) -> Array:
    """The design with an offset for the direction and for each series, as far as the points can spare them."""
    offsets = [] if problem.direction is None else [problem.direction]
    if problem.series is not None:
        offsets += [problem.series == each for each in np.unique(problem.series)]
    for offset in offsets:
        wider = np.column_stack([design / np.abs(design).max(axis=0), offset])
        if np.linalg.matrix_rank(wider, 1e-3) == wider.shape[1] < len(wider):
            design = wider
    return design


def _unexplained(problem: FitProblem, design: Array, factor: Array) -> list[Array]:
    """Scatter that is equal in load, or equal in area, whichever the residuals do not rule out."""
    area, resolution = problem.area, _resolution(problem)
    if Problem(design, factor, resolution).test(area).consistent:
        return [np.zeros(len(area))]
    candidates = []
    for shape in (problem.per_kilogram / problem.per_kilogram.min(), np.ones(len(area))):
        scatter = shape * Problem(design / shape[:, None], factor / shape[:, None], resolution).paule_mandel(
            area / shape
        )
        whole = Problem(design, np.hstack([factor, np.diag(scatter)]), resolution)
        candidates.append((whole.log_likelihood(area), scatter))
    candidates.sort(key=lambda candidate: -candidate[0])
    return [scatter for likelihood, scatter in candidates if likelihood > candidates[0][0] - _RULED_OUT]


def _procedure(
    problem: FitProblem, curve: Array, variance: Array
) -> tuple[float | None, Series | None, tuple[Term, ...]]:
    """The hysteresis, what differs between the series, and their errors."""
    area, direction, series, terms = problem.area, problem.direction, problem.series, []
    both_ways = direction is not None and np.ptp(direction) > 0
    design = curve = curve / np.abs(curve).max(axis=0)
    if direction is not None and both_ways:
        design = np.column_stack([design, -direction / 2])
    weights = np.sqrt(variance.min() / variance)
    coefficients = np.linalg.lstsq(design * weights[:, None], area * weights)[0]
    hysteresis = float(coefficients[-1] / area.mean()) if both_ways else None
    if hysteresis is not None:  # in use, the area may lie anywhere between its two values
        terms.append(
            Term(Source(LOCAL + "hysteresis", "hysteresis", "rectangular"), abs(hysteresis) / 12**0.5 * area[:, None])
        )
    if series is None or np.ptp(series) == 0:
        return hysteresis, None, tuple(terms)
    found = between(series, area, np.sqrt(variance), curve, design)
    return hysteresis, found, (*terms, found.error)
