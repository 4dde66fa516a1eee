"""The piston's fall rate, in the gap as it is at the fluid's temperature."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.quadrature import ClosedGap, Shape
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.operation import flow as gap_flow
from dimarea.dimensional.operation.operating import (
    Conditions,
    Operation,
    first_order,
    through_conditions,
)
from dimarea.gases import ZERO_CELSIUS
from dimarea.uncertainty.uncertain import Uncertain, propagate


@dataclass(frozen=True)
class FallRate:
    """The predicted rate, and the uniform gaps that leak as the measured shape and the measured rate do."""

    predicted: Uncertain
    gap: Uncertain
    measured: Uncertain | None
    implied_gap: Uncertain | None


def _fall_rate(model: MeasurementModel, shape: Shape, operation: Operation, gap: float, leak: float) -> FallRate:
    predicted = first_order(model, shape, operation, gap, of_fall_rate=True).scaled(leak)
    low, high = shape.span()
    w = np.full(200, (high - low) / 200)

    def uniform_rate(width: float, values: Conditions[Array] | None = None) -> float:
        stream = gap_flow.solve(operation.flow(gap, values), np.full(len(w), width), w)
        return float(gap_flow.fall_rate(stream, shape.nominal))

    def uniform_gap(rate: Uncertain) -> Uncertain:
        width = gap
        for _ in range(6):  # Newton's method on logarithms; the rate goes as h² to h³
            exponent = np.log(uniform_rate(width * 1.0001) / uniform_rate(width / 1.0001)) / np.log(1.0001) / 2
            width *= (float(rate) / uniform_rate(width)) ** (1 / exponent)
        unexplained = rate - through_conditions(operation, lambda values: uniform_rate(width, values))
        return propagate(width, [(np.array([width / exponent / float(rate)]), unexplained)])

    measured = operation.fall_rate
    implied = None if measured is None else uniform_gap(measured)
    return FallRate(predicted, uniform_gap(predicted), measured, implied)


def fall_rate(
    model: MeasurementModel, operation: Operation, gap: float, leak: float = 1.0
) -> tuple[FallRate | None, list[str]]:
    """The fall rate, if the gap stays open, and warnings. `gap` is its mean width at the reference temperature.

    `leak` is that of the whole surface over that of the mean profiles.
    """
    unit, temperature, warnings = model.unit, operation.conditions.temperature, []
    warmer, degrees = float(temperature) - unit.reference_temperature, float(temperature) - ZERO_CELSIUS
    model = at_fluid_temperature(model, operation)
    if not (unit.piston.expansion and unit.cylinder.expansion) and abs(warmer) > 0.05:
        warnings.append(
            f"The fall rate is for the gap at the reference temperature, not at {degrees:g} °C. If the parts' "
            "expansion "
            f"differs by 1e-6 /K, it is off by about {3e-6 * abs(warmer) * model.nominal / gap:.0%}. Give each part's "
            "`expansion`."
        )
    try:
        rate = _fall_rate(model, model.shape(), operation, gap, leak)
    except ClosedGap as closed:
        return None, [f"At {degrees:g} °C, {closed}. There is no fall rate: check the parts' `expansion`."]
    return rate, warnings + disagreement(rate)


def at_fluid_temperature(model: MeasurementModel, operation: Operation) -> MeasurementModel:
    """The model as it is, unless both parts have an expansion coefficient."""
    unit, temperature = model.unit, operation.conditions.temperature
    differs = float(temperature) != unit.reference_temperature or temperature.terms
    return model.at_temperature(temperature) if differs and unit.piston.expansion and unit.cylinder.expansion else model


def disagreement(rate: FallRate) -> list[str]:
    if rate.implied_gap is None:
        return []
    difference = rate.implied_gap - rate.gap
    if abs(float(difference)) <= 2 * difference.u[0]:
        return []
    return [
        f"The measured fall rate implies a gap {float(difference) * 1e9:+.0f} nm from the measured one, beyond "
        "their expanded uncertainty. Check the diameters, leaks, and the piston's centring."
    ]
