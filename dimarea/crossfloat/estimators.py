"""The estimators. Each only chooses a gain, the linear map from the points to the curve's coefficients.

Whichever gain is chosen, every input's error is then carried through it, so no estimator can average
a common error away. Sources: EURAMET cg-3, Appendix A; Ramnath 2011, section 5; NPL's report, section 4.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.curve import Curve
from dimarea.crossfloat.points import levels, unpack
from dimarea.errors import InputError
from dimarea.uncertainty.least_squares import Consistency, Problem
from dimarea.uncertainty.regression import independent, regress
from dimarea.uncertainty.sources import counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect, linearise

ESTIMATORS = ("gls", "ols", "wls", "wtls", "ratio", "load", "load-tare", "p", "p-linearised", "delta-p", "gdr")
SCATTER = "scatter (type A)"
_RATIOS = {"p-linearised": 1, "ratio": -1}


@dataclass(frozen=True)
class Task:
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

    def curve(self, ratio: int = 0, tare: bool = False) -> Curve:
        return Curve(self.powers, float(self.pressure.max()), ratio, self.per_kilogram if tare else None)

    def design(self, curve: Curve, pressure: Array | None = None) -> Array:
        return curve.design(self.pressure if pressure is None else pressure, unpack(self.points.value)[2])

    @cached_property
    def factors(self) -> tuple[Array, Array, Array]:
        """How the pressures, the areas and the residuals depend on the independent errors that scatter them.

        An error that moves the curve as a whole, such as the reference's A0, is left out. Its faint trace
        in the residuals would otherwise let a fit to very clean data "measure" it and so drop it from u.
        """
        of_pressure, of_area, known = unpack(self.points.factor().T)
        curve, p = self.curve(), self.pressure
        design = self.design(curve)
        coefficients = np.linalg.lstsq(design, self.area)[0]
        slope = self.design(curve, p + 1e-30j).imag @ coefficients / 1e-30
        of_area = of_area - coefficients[0] * p * (known["test lambda"] + p * known["test lambda2"])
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


def curve_for(estimator: str, task: Task) -> Curve:
    """The estimator's curve, or the reason that it does not apply."""
    curve = task.curve(_RATIOS.get(estimator, 0), tare=estimator == "load-tare")
    if estimator in ("p", *_RATIOS) and not unpack(task.points.value)[2]["reference A0"].item():
        raise InputError(f"{estimator} needs a reference balance with its loads. Use gls, ols or load.")
    if curve.ratio and (2 in task.powers or unpack(task.points.value)[2]["test lambda2"].item()):
        raise InputError(f"{estimator} fits a straight line and has no quadratic form. Use gls or p.")
    needed = curve.unknowns + (estimator == "delta-p")
    distinct = levels(task.pressure).max() + 1
    if distinct < needed or len(task.pressure) <= needed:
        raise InputError(
            f"too few distinct pressures: {len(task.pressure)} point(s) at {distinct} pressure(s), but {estimator} "
            f"with this model needs {needed} pressure(s) and {needed + 1} points. Add points, or use a simpler --model."
        )
    return curve


def _weighted(design: Array, weights: Array) -> Array:
    return np.asarray(Problem(design * weights[:, None], design[:, :0]).gain() * weights)


def fixed_gain(estimator: str, task: Task, curve: Curve) -> Array:
    """The gains that do not depend on stated uncertainties."""
    pressure, design, known = task.pressure, task.design(curve), unpack(task.points.value)[2]
    if estimator == "delta-p":
        # Differences of force over differences of pressure, against the pivot. Its repeats have none.
        level, pivot = levels(pressure), task.pivot
        others = np.eye(len(pressure))[level != level[pivot]]
        others[:, pivot] = -1
        differences = others * pressure / (others @ pressure)[:, None]
        return np.asarray(_weighted(differences @ design, np.ones(len(others))) @ differences)
    weights = np.ones(len(pressure))
    if estimator.startswith("load"):
        weights = 1 / task.per_kilogram / (1 if task.load_weights == "unit" else pressure)
    elif estimator == "p":
        weights = 1 / (1 + pressure * (known["reference lambda"] + pressure * known["reference lambda2"]))
    return _weighted(design, weights)


def fit(estimator: str, task: Task) -> Fit:
    curve = curve_for(estimator, task)
    n, spare = len(task.pressure), len(task.pressure) - curve.unknowns - (estimator == "delta-p")
    scatter, test = _unexplained(estimator, task)
    own = None
    if estimator in ("ols", "wls"):
        gain, own, scatter, test = _by_cg3(estimator, task, curve, test)
    elif estimator == "gls":
        of_pressure, of_area, _ = task.factors
        factors = np.hstack([of_pressure, np.zeros((n, n))]), np.hstack([of_area, np.diag(scatter)])
        gain = regress(lambda p: task.design(curve, p), task.pressure, task.area, *factors).gain
    elif estimator in ("wtls", "ratio"):
        ordinate = linearise(lambda x: curve.ordinate(x["points"]), {"points": task.points})
        factors = independent(task.points.u[:n], ordinate.u)
        found = regress(lambda p: task.design(curve, p), task.pressure, ordinate.value, *factors)
        gain, own = found.gain, found.gain @ found.factor if found.factor.any() else None
    elif estimator == "gdr":
        gain = _distance_gain(task, curve)
    else:
        gain = fixed_gain(estimator, task, curve)
    term = effect(counted(SCATTER, n, spare), scatter, n)
    on_points = Term(term.source, np.eye(len(task.points), n, -n) * scatter)
    parameters = linearise(lambda x: curve.estimate(gain, x["points"]), {"points": task.points.plus(on_points)})
    return Fit(estimator, curve, gain, parameters, term, test, None if own is None else _own(task, curve, gain, own))


def _unexplained(estimator: str, task: Task) -> tuple[Array, Consistency | None]:
    """The scatter of each area that the stated errors leave unexplained, and their χ² test.

    It is taken as equal in load for the estimators that work on unweighted loads, and else as equal in area.
    """
    in_load = estimator in ("gdr", "delta-p") or (estimator.startswith("load") and task.load_weights == "unit")
    shape = task.per_kilogram / task.per_kilogram.min() if in_load else np.ones(len(task.area))
    design = task.design(task.curve(tare=estimator in ("load-tare", "delta-p")))
    problem = Problem(design / shape[:, None], task.factors[2] / shape[:, None], 1e-11 * float(task.area.max()))
    return shape * problem.unexplained(task.area / shape), problem.test(task.area / shape) if problem.weighted else None


def _by_cg3(
    estimator: str, task: Task, curve: Curve, test: Consistency | None
) -> tuple[Array, Array, Array, Consistency | None]:
    """Gain, own factor, scatter and test. The type A is that of a single measurement: √N times the fit's."""
    design, n = task.design(curve), len(task.area)
    stated, variance = np.zeros(n), np.zeros(n)
    if estimator == "wls":
        # Weights come from the errors that scatter the points, and from repeats at one pressure (A.15).
        stated = task.stated_scatter**2
        level = levels(task.pressure)
        count = np.bincount(level)
        residuals = task.area - design @ np.linalg.lstsq(design, task.area)[0]
        squares = np.bincount(level, (residuals - (np.bincount(level, residuals) / count)[level]) ** 2)
        pooled = squares.sum() / max(n - len(count), 1)
        variance = stated + np.where((count >= 3) & (squares > 0), squares / np.maximum(count - 1, 1), pooled)[level]
    problem = Problem(design, np.diag(np.sqrt(variance)), 1e-11 * float(task.area.max()))
    tau = problem.unexplained(task.area)
    gain, single = problem.gain(tau), n * (variance + tau**2)
    # The stated errors are carried through the gain as well, and must not count twice.
    return gain, gain * np.sqrt(single), np.sqrt(single - stated), problem.test(task.area) if problem.weighted else test


def _distance_gain(task: Task, curve: Curve) -> Array:
    """Loads against pressures, both with independent errors. Without any stated, loads weigh equally."""
    of_pressure, of_area, _ = task.factors
    pressure, per_pressure = task.pressure, 1 / (task.per_kilogram * task.pressure)
    of_load = (of_area * pressure[:, None] + of_pressure * task.area[:, None]) * per_pressure[:, None]
    factors = independent(np.linalg.norm(of_pressure, axis=1), np.linalg.norm(of_load, axis=1))
    found = regress(
        lambda p: task.design(curve, p) * (p * per_pressure)[:, None], pressure, task.area / task.per_kilogram, *factors
    )
    return np.asarray(found.gain / task.per_kilogram)


def _own(task: Task, curve: Curve, gain: Array, factor: Array) -> Array:
    """u of the parameters from the fit alone and, for the ratio method, the reference's (Ramnath's 58, 59)."""
    coefficients = Uncertain(
        curve.coefficients(gain, task.points.value), (Term(counted("fit", factor.shape[1]), factor),)
    )
    points = task.points if curve.ratio else replace(task.points, terms=())
    inputs = {"coefficients": coefficients, "points": points}
    return linearise(lambda x: curve.parameters(x["coefficients"], unpack(x["points"])[2]), inputs).u
