"""The figures of EURAMET cg-3's result tables, sections 6.2 and 6.3, for each nominal pressure."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.curve import area_at
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.estimators import SCATTER, Fit, FitProblem
from dimarea.crossfloat.points import levels, pressure_at_test
from dimarea.crossfloat.rig import Rig
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.sources import LOCAL, counted
from dimarea.uncertainty.uncertain import Uncertain, effect

STANDARD_GRAVITY = 9.80665


@dataclass(frozen=True)
class MethodA:
    """The generated pressure. `reference` is the mean, with the budget of indicated less reference."""

    indicated: Array
    reference: Uncertain
    deviation: Array
    gravity: float


@dataclass(frozen=True)
class MethodB:
    """The effective area. `level` gives each point's nominal pressure; the rest but `residuals` is by level."""

    level: Array
    residuals: Array  # area less the fitted curve
    differences: Array  # the pressure that the fitted curve gives, less the reference's
    pressure: Array
    area: Uncertain  # the mean, with its own type B and the fitted curve's type A, as in section B5
    mean_difference: Array
    deviation: Array


def _means(level: Array) -> Array:
    """The matrix that averages over each level."""
    members = level == np.arange(level.max() + 1)[:, None]
    return np.asarray(members / members.sum(axis=1, keepdims=True))


def _deviations(level: Array, values: Array) -> Array:
    """The experimental standard deviation at each level; NaN for a single point."""
    count = np.bincount(level)
    squares = np.bincount(level, (values - (_means(level) @ values)[level]) ** 2)
    return np.sqrt(squares / np.where(count > 1, count - 1, np.nan))


def method_a(rig: Rig[Uncertain], gravity: float) -> MethodA:
    """The reference's pressures in Pa, restated for the given gravity g₀ and the reference temperature.

        p = p_ref (1 + α(t − t_ref)) g₀ / (g cos Θ)

    α, t and Θ are the test unit's. Source: cg-3, section 6.2.
    """
    assert rig.indicated_pressure is not None
    indicated = rig.indicated_pressure.value

    def model(x: Rig[Array]) -> Array:
        equation = Equation(x)
        difference = pressure_at_test(equation) - x.balance.residual_pressure
        restated = difference * equation.expansion(x.balance) * gravity / x.gravity / np.cos(x.balance.tilt)
        return np.asarray(restated + np.zeros(len(indicated)))

    reference = linearise(model, rig)
    level = np.unique(indicated, return_inverse=True)[1]
    deviation, count = _deviations(level, reference.value), np.bincount(level)
    repeatability = effect(
        counted("repeatability", len(count), np.maximum(count - 1.0, 1)), np.nan_to_num(deviation), len(count)
    )
    return MethodA(np.unique(indicated), reference.mapped(_means(level)).plus(repeatability), deviation, gravity)


def fitted_area(fit: Fit, pressure: Array) -> Uncertain:
    return linearise(lambda parameters: area_at(parameters, pressure), fit.parameters)


def method_b(problem: FitProblem, fit: Fit) -> MethodB:
    n, pressure, parameters = len(problem.pressure), problem.pressure, fit.parameters.value
    level = levels(pressure)
    means = _means(level)
    curve = area_at(parameters, pressure)
    residuals = problem.area + (parameters[3] - problem.constants.tare) * problem.per_kilogram - curve
    differences = (
        pressure * residuals / (curve + parameters[0] * pressure * (parameters[1] + 2 * parameters[2] * pressure))
    )
    type_a = [t for t in fitted_area(fit, means @ pressure).terms if t.source.id == LOCAL + SCATTER]
    area = Uncertain(curve + residuals, problem.points[n : 2 * n].terms).mapped(means).plus(*type_a)
    return MethodB(
        level, residuals, differences, means @ pressure, area, means @ differences, _deviations(level, differences)
    )
