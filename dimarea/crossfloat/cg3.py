"""The figures of EURAMET cg-3's result tables, sections 6.2 and 6.3, for each nominal pressure."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.curve import area_at
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.estimators import Fit
from dimarea.crossfloat.levels import deviations, hysteresis, levels, means
from dimarea.crossfloat.points import pressure_at_test
from dimarea.crossfloat.problem import FitProblem
from dimarea.crossfloat.rig import Rig
from dimarea.crossfloat.scatter import SCATTER
from dimarea.crossfloat.series import BETWEEN_SERIES
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.sources import LOCAL, counted
from dimarea.uncertainty.uncertain import Uncertain, effect

STANDARD_GRAVITY = 9.80665


@dataclass(frozen=True)
class TechnicalData:
    """What cg-3, 6.3.1, wants on a certificate and only the user can say."""

    reference_level: str
    expansion_source: str


@dataclass(frozen=True)
class MethodA:
    """The generated pressure. `reference` is the mean, with the budget of indicated less reference."""

    indicated: Array
    reference: Uncertain
    deviation: Array
    gravity: float


@dataclass(frozen=True)
class Points:
    pressure: Array
    area: Array
    residuals: Array  # the area, with any fitted tare, less the fitted curve
    differences: Array  # the pressure that the fitted curve gives, less the reference's


@dataclass(frozen=True)
class MethodB:
    """The effective area. `level` gives each point's nominal pressure, and the rest is by level."""

    level: Array
    pressure: Array
    area: Uncertain  # the mean, with its own type B and the fitted curve's type A, as in section B5
    mean_difference: Array
    deviation: Array
    hysteresis: Array  # of the differences


def method_a(rig: Rig[Uncertain], gravity: float) -> MethodA:
    """The reference's pressures in Pa, restated for the given gravity g₀ and the reference temperature.

        p = p_ref (1 + α(t − t_ref)) g₀ / (g cos Θ)

    α, t and Θ are the test unit's. The share of any trim on it is taken off. Source: cg-3, section 6.2.
    """
    assert rig.indicated_pressure is not None
    included = rig.procedure.included
    indicated = rig.indicated_pressure.value[included]

    def model(x: Rig[Array]) -> Array:
        equation = Equation(x)
        difference = pressure_at_test(equation) - x.balance.residual_pressure
        if x.balance.loading is not None and x.balance.loading.trim is not None:
            difference = difference * _without_trim(equation, difference)
        restated = difference * equation.expansion(x.balance) * gravity / x.gravity / np.cos(x.balance.tilt)
        return np.asarray(restated + np.zeros(len(included)))[..., included]

    reference = linearise(model, rig)
    level = np.unique(indicated, return_inverse=True)[1]
    deviation, count = deviations(level, reference.value), np.bincount(level)
    repeatability = effect(
        counted("repeatability", len(count), np.maximum(count - 1.0, 1)), np.nan_to_num(deviation), len(count)
    )
    return MethodA(np.unique(indicated), reference.mapped(means(level)).plus(repeatability), deviation, gravity)


def _without_trim(equation: Equation, difference: Array) -> Array:
    """The share of the test unit's force that its marked weights give. A trim is no part of what it indicates."""
    test = equation.rig.balance
    assert test.loading is not None
    area = equation.area(test, difference)
    bare = equation.load(replace(test, loading=replace(test.loading, trim=None)))
    return np.asarray(
        equation.force(test, bare, difference, area) / equation.force(test, equation.load(test), difference, area)
    )


def against_curve(fit: Fit, pressure: Array, area: Array, per_kilogram: Array, stated_tare: Array) -> Points:
    parameters = fit.parameters.value
    curve = area_at(parameters, pressure)
    residuals = area + (parameters[3] - stated_tare) * per_kilogram - curve
    slope = curve + parameters[0] * pressure * (parameters[1] + 2 * parameters[2] * pressure)  # of P·A(P)
    return Points(pressure, area, residuals, pressure * residuals / slope)


def fitted_area(fit: Fit, pressure: Array) -> Uncertain:
    return linearise(lambda parameters: area_at(parameters, pressure), fit.parameters)


def method_b(problem: FitProblem, fit: Fit) -> MethodB:
    n, pressure = len(problem.pressure), problem.pressure
    points = against_curve(fit, pressure, problem.area, problem.per_kilogram, problem.constants.tare)
    level = levels(pressure)
    averaging, curve = means(level), area_at(fit.parameters.value, pressure)
    of_curve = fitted_area(fit, averaging @ pressure).terms
    type_a = [term for term in of_curve if term.source.id in (LOCAL + SCATTER, LOCAL + BETWEEN_SERIES)]
    return MethodB(
        level=level,
        pressure=averaging @ pressure,
        area=Uncertain(curve + points.residuals, problem.points[n : 2 * n].terms).mapped(averaging).plus(*type_a),
        mean_difference=averaging @ points.differences,
        deviation=deviations(level, points.differences),
        hysteresis=hysteresis(level, points.differences, problem.direction),
    )
