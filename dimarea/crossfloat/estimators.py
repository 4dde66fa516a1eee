"""The estimators. Each only chooses a gain, the linear map from the points to the curve's coefficients.

Whichever gain is chosen, every input's error is then carried through it, so no estimator can average
a common error away. Sources: EURAMET cg-3, Appendix A; Ramnath 2011, section 5; NPL's report, section 4.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.curve import Curve
from dimarea.crossfloat.points import Constants, levels, unpack
from dimarea.errors import InputError
from dimarea.uncertainty.least_squares import Consistency, Problem
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.regression import independent, regress
from dimarea.uncertainty.sources import counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

ESTIMATORS = ("gls", "ols", "wls", "wtls", "ratio", "load", "load-tare", "p", "p-linearised", "delta-p", "gdr")
SCATTER = "scatter (type A)"
_RATIOS = {"p-linearised": 1, "ratio": -1}


@dataclass(frozen=True)
class FitProblem:
    """The points with their stated errors, and what is asked of them."""

    points: Uncertain
    powers: tuple[int, ...]
    per_kilogram: Array
    pivot: int = 0
    load_weights: str = "unit"

    @property
    def pressure(self) -> Array:
        return unpack(self.points.value)[0]

    @property
    def area(self) -> Array:
        return unpack(self.points.value)[1]

    @property
    def constants(self) -> Constants:
        return unpack(self.points.value)[2]

    def curve(self, ratio: int = 0, tare: bool = False) -> Curve:
        return Curve(self.powers, float(self.pressure.max()), ratio, self.per_kilogram if tare else None)

    def design(self, curve: Curve, pressure: Array | None = None) -> Array:
        return curve.design(self.pressure if pressure is None else pressure, self.constants)

    @cached_property
    def factors(self) -> tuple[Array, Array, Array]:
        """How the pressures, the areas and the residuals depend on the independent errors that scatter them.

        An error that moves the curve as a whole, such as the reference's A0, is left out. Its faint trace
        in the residuals would otherwise let a fit to very clean data "measure" it and so drop it from u.
        """
        of_pressure, of_area, constants = unpack(self.points.factor().T)
        curve, p = self.curve(), self.pressure
        design = self.design(curve)
        coefficients = np.linalg.lstsq(design, self.area)[0]
        slope = self.design(curve, p + 1e-30j).imag @ coefficients / 1e-30
        of_area = of_area - coefficients[0] * p * (constants.distortion + p * constants.distortion_2)
        of_residual = of_area - slope * of_pressure
        left = of_residual - (design @ np.linalg.lstsq(design, of_residual.T)[0]).T
        size = np.linalg.norm(of_residual, axis=1) + np.linalg.norm(of_pressure * self.area / p, axis=1)
        scattering = np.linalg.norm(left, axis=1) > 2e-3 * size
        return of_pressure[scattering].T, of_area[scattering].T, of_residual[scattering].T

    @property
    def stated_scatter(self) -> Array:
        """The standard uncertainty of each residual from those errors."""
        return np.asarray(np.linalg.norm(self.factors[2], axis=1))


@dataclass(frozen=True)
class Fit:
    """`parameters` are A0, λ, λ₂ and the tare. `own` is their u as the estimator's source defines it."""

    estimator: str
    curve: Curve
    gain: Array
    parameters: Uncertain
    scatter: Term
    test: Consistency | None
    own: Array | None


def curve_for(estimator: str, problem: FitProblem) -> Curve:
    """The estimator's curve, or the reason that it does not apply."""
    curve = problem.curve(_RATIOS.get(estimator, 0), tare=estimator == "load-tare")
    if estimator in ("p", *_RATIOS) and not problem.constants.reference_area.item():
        raise InputError(f"{estimator} needs a reference balance with its loads. Use gls, ols or load.")
    if curve.ratio and (2 in problem.powers or problem.constants.distortion_2.item()):
        raise InputError(f"{estimator} fits a straight line and has no quadratic form. Use gls or p.")
    needed = curve.unknowns + (estimator == "delta-p")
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
        return np.asarray(_weighted(differences @ design, np.ones(len(others))) @ differences)
    weights = np.ones(len(pressure))
    if estimator.startswith("load"):
        weights = 1 / problem.per_kilogram / (1 if problem.load_weights == "unit" else pressure)
    elif estimator == "p":
        weights = 1 / constants.reference_growth(pressure)
    return _weighted(design, weights)


def fit(estimator: str, problem: FitProblem) -> Fit:
    curve = curve_for(estimator, problem)
    n, spare = len(problem.pressure), len(problem.pressure) - curve.unknowns - (estimator == "delta-p")
    scatter, test = _unexplained(estimator, problem)
    own = None
    if estimator in ("ols", "wls"):
        gain, own, scatter, test = _by_cg3(estimator, problem, curve, test)
    elif estimator == "gls":
        of_pressure, of_area, _ = problem.factors
        factors = np.hstack([of_pressure, np.zeros((n, n))]), np.hstack([of_area, np.diag(scatter)])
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
    term = effect(counted(SCATTER, n, spare), scatter, n)
    on_points = Term(term.source, np.eye(len(problem.points), n, -n) * scatter)
    parameters = linearise(lambda vector: curve.estimate(gain, vector), problem.points.plus(on_points))
    return Fit(estimator, curve, gain, parameters, term, test, None if own is None else _own(problem, curve, gain, own))


def _unexplained(estimator: str, problem: FitProblem) -> tuple[Array, Consistency | None]:
    """The scatter of each area that the stated errors leave unexplained, and their χ² test.

    It is taken as equal in load for the estimators that work on unweighted loads, and else as equal in area.
    """
    in_load = estimator in ("gdr", "delta-p") or (estimator.startswith("load") and problem.load_weights == "unit")
    shape = problem.per_kilogram / problem.per_kilogram.min() if in_load else np.ones(len(problem.area))
    design = problem.design(problem.curve(tare=estimator in ("load-tare", "delta-p")))
    least_squares = Problem(
        design / shape[:, None], problem.factors[2] / shape[:, None], 1e-11 * float(problem.area.max())
    )
    return shape * least_squares.unexplained(problem.area / shape), least_squares.test(
        problem.area / shape
    ) if least_squares.weighted else None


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
        least_squares.test(problem.area) if least_squares.weighted else test,
    )


def _distance_gain(problem: FitProblem, curve: Curve) -> Array:
    """Loads against pressures, both with independent errors. Without any stated, loads weigh equally."""
    of_pressure, of_area, _ = problem.factors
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
