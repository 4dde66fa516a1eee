"""The estimators. Each only chooses a gain, the linear map from the points to the curve's coefficients.

Whichever gain is chosen, every input's error is then carried through it, so no estimator can average
a common error away. Sources: EURAMET cg-3, Appendix A; Ramnath 2011, section 5; NPL's report, section 4.
"""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.assumed import shortfalls
from dimarea.crossfloat.curve import Curve
from dimarea.crossfloat.levels import levels
from dimarea.crossfloat.points import unpack
from dimarea.crossfloat.problem import FitProblem
from dimarea.crossfloat.scatter import SCATTER, Scatter, evaluate
from dimarea.errors import InputError
from dimarea.uncertainty.least_squares import Consistency, Problem
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.regression import independent, regress
from dimarea.uncertainty.sources import counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

ESTIMATORS = ("gls", "ols", "wls", "wtls", "ratio", "load", "load-tare", "p", "p-linearised", "delta-p", "gdr")
WITH_TARE = ("load-tare", "delta-p")
_RATIOS = {"p-linearised": 1, "ratio": -1}


@dataclass(frozen=True)
class Fit:
    """`parameters` are A0, λ, λ₂ and the tare. `own` is their u as the estimator's source defines it."""

    estimator: str
    curve: Curve
    gain: Array
    parameters: Uncertain
    added: tuple[Term, ...]  # the errors of the areas that the job did not state
    scatter: Scatter
    test: Consistency | None
    own: Array | None


def curve_for(estimator: str, problem: FitProblem) -> Curve:
    """The estimator's curve, or the reason that it does not apply."""
    curve = problem.curve(_RATIOS.get(estimator, 0), tare=estimator in WITH_TARE)
    if estimator in ("p", *_RATIOS) and not problem.constants.reference_area.item():
        raise InputError(f"{estimator} needs a reference balance with its loads. Use gls, ols or load.")
    if curve.ratio and (2 in problem.powers or problem.constants.distortion_2.item()):
        raise InputError(f"{estimator} fits a straight line and has no quadratic form. Use gls or p.")
    needed = curve.unknowns
    distinct = levels(problem.pressure).max() + 1
    if distinct < needed or len(problem.pressure) <= needed:
        raise InputError(
            f"too few distinct pressures: {len(problem.pressure)} point(s) at {distinct} pressure(s), but {estimator} "
            f"with this model needs {needed} pressure(s) and {needed + 1} points. Add points, or use a simpler --model."
        )
    return curve


def _weighted(design: Array, weights: Array) -> Array:
    return np.asarray(Problem(design * weights[:, None], design[:, :0]).gain() * weights)


def fixed_gain(estimator: str, problem: FitProblem, curve: Curve) -> Array:
    """The gains that do not depend on stated uncertainties. Each is least squares on the areas A, in m²:

        load      weighted by P, so that the residuals are loads; or with 1/p, unweighted
        p         weighted by 1/(1 + λP) of the reference, so that the residuals are ratios of loads
        delta-p   on (Aᵢ Pᵢ − Aₖ Pₖ)/(Pᵢ − Pₖ) for the pivot k, from which a tare drops out

    Source: NPL's report on the P- and ΔP-methods, section 4, with its exact form (13) for the last.
    """
    pressure, design, constants = problem.pressure, problem.design(curve), problem.constants
    if estimator == "delta-p":
        # Differences of force over differences of pressure, against the pivot. Its repeats have none.
        level, pivot = levels(pressure), problem.pivot
        others = np.eye(len(pressure))[level != level[pivot]]
        others[:, pivot] = -1
        differences = others * pressure / (others @ pressure)[:, None]
        of_curve = _weighted(differences @ design[:, :-1], np.ones(len(others))) @ differences
        # The tare is then what makes the residuals of the loads add up to zero.
        in_load = -1 / problem.per_kilogram / len(pressure)
        return np.vstack([of_curve, in_load - in_load @ design[:, :-1] @ of_curve])
    weights = np.ones(len(pressure))
    if estimator.startswith("load"):
        weights = 1 / problem.per_kilogram / (1 if problem.load_weights == "unit" else pressure)
    elif estimator == "p":
        weights = 1 / constants.reference_growth(pressure)
    return _weighted(design, weights)


def fit(estimator: str, problem: FitProblem, scatter: Scatter | None = None) -> Fit:
    """`scatter` may be that of another fit with the same unknowns."""
    curve, n = curve_for(estimator, problem), len(problem.pressure)
    scatter = scatter or evaluate(problem, tare=estimator in WITH_TARE)
    plausible, dof, test, own = scatter.plausible, scatter.dof, scatter.test, None
    if estimator in ("ols", "wls"):
        gain, own, single, test = _by_cg3(estimator, problem, curve, test)
        plausible, dof = [single], n - curve.unknowns
    elif estimator == "gls":
        of_pressure, of_area, _ = problem.scattering
        factors = np.hstack([of_pressure, np.zeros((n, n))]), np.hstack([of_area, np.diag(scatter.for_weights)])
        gain = regress(lambda p: problem.design(curve, p), problem.pressure, problem.area, *factors).gain
    elif estimator in ("wtls", "ratio"):
        ordinate = linearise(curve.ordinate, problem.points)
        factors = independent(problem.points.u[:n], ordinate.u)
        regression = regress(lambda p: problem.design(curve, p), problem.pressure, ordinate.value, *factors)
        gain, own = regression.gain, regression.gain @ regression.factor if regression.factor.any() else None
    elif estimator == "gdr":
        gain = _distance_gain(problem, curve)
    else:
        gain = fixed_gain(estimator, problem, curve)

    def estimate(*added: Term) -> Uncertain:
        return linearise(lambda vector: curve.estimate(gain, vector), problem.with_errors(added))

    # Where the residuals cannot tell two kinds of scatter apart, the one that does more harm counts.
    harm = np.array([np.linalg.norm(gain * each, axis=1) for each in plausible])
    worst = plausible[int(np.argmax(np.sum(harm / np.maximum(harm.max(axis=0), 1e-300), axis=1)))]
    added = (effect(counted(SCATTER, n, dof), worst, n), *scatter.of_procedure, *problem.allowances)
    parameters = estimate(*added)
    if missing := shortfalls(problem.floors, parameters, problem.area):
        added = (*added, *missing)
        parameters = estimate(*added)
    return Fit(
        estimator,
        curve,
        gain,
        parameters,
        added,
        scatter,
        test,
        None if own is None else _own(problem, curve, gain, own),
    )


def _by_cg3(
    estimator: str, problem: FitProblem, curve: Curve, test: Consistency | None
) -> tuple[Array, Array, Array, Consistency | None]:
    """Gain, own factor, scatter and test, with weights gⱼ = 1/u²(Aⱼ) or equal ones.

    The type A is that of a single measurement, √N times the fit's. Source: cg-3, Appendix A, (A.6) to (A.15).
    """
    design, n = problem.design(curve), len(problem.area)
    stated, variance = np.zeros(n), np.zeros(n)
    if estimator == "wls":
        # Weights come from the errors that scatter the points, and from repeats at one pressure (A.15).
        stated = problem.stated_scatter**2
        level = levels(problem.pressure)
        count = np.bincount(level)
        residuals = problem.area - design @ np.linalg.lstsq(design, problem.area)[0]
        squares = np.bincount(level, (residuals - (np.bincount(level, residuals) / count)[level]) ** 2)
        pooled = squares.sum() / max(n - len(count), 1)
        variance = stated + np.where((count >= 3) & (squares > 0), squares / np.maximum(count - 1, 1), pooled)[level]
    least_squares = Problem(design, np.diag(np.sqrt(variance)), 1e-11 * float(problem.area.max()))
    tau = least_squares.unexplained(problem.area)
    gain, single = least_squares.gain(tau), n * (variance + tau**2)
    # The stated errors are carried through the gain as well, and must not count twice.
    return (
        gain,
        gain * np.sqrt(single),
        np.sqrt(single - stated),
        least_squares.test(problem.area) if least_squares.weighted and test is None else test,
    )


def _distance_gain(problem: FitProblem, curve: Curve) -> Array:
    """Loads against pressures, both with independent errors. Without any stated, loads weigh equally."""
    of_pressure, of_area, _ = problem.scattering
    pressure, per_pressure = problem.pressure, 1 / (problem.per_kilogram * problem.pressure)
    of_load = (of_area * pressure[:, None] + of_pressure * problem.area[:, None]) * per_pressure[:, None]
    factors = independent(np.linalg.norm(of_pressure, axis=1), np.linalg.norm(of_load, axis=1))
    regression = regress(
        lambda p: problem.design(curve, p) * (p * per_pressure)[:, None],
        pressure,
        problem.area / problem.per_kilogram,
        *factors,
    )
    return np.asarray(regression.gain / problem.per_kilogram)


def _own(problem: FitProblem, curve: Curve, gain: Array, factor: Array) -> Array:
    """u of the parameters from the fit alone and, for the ratio method, the reference's (Ramnath's 58, 59)."""
    coefficients = Uncertain(
        curve.coefficients(gain, problem.points.value), (Term(counted("fit", factor.shape[1]), factor),)
    )
    points = problem.points if curve.ratio else replace(problem.points, terms=())
    return linearise(lambda pair: curve.parameters(pair[0], unpack(pair[1])[2]), (coefficients, points)).u
