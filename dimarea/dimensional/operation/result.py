"""The whole evaluation of a unit in operation."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.dimensional.integral.quadrature import ClosedGap, Shape
from dimarea.dimensional.model.direct import direct_terms
from dimarea.dimensional.model.discretisation import under_each_rule
from dimarea.dimensional.model.generatrices import Pairs
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.operation.fall_rate import FallRate, fall_rate
from dimarea.dimensional.operation.operating import Operation, Sweeps, first_order, operating_area, sweeps
from dimarea.uncertainty.uncertain import Uncertain, exact
from dimarea.uncertainty.validation import MonteCarlo


@dataclass(frozen=True)
class OperatingResult:
    """`direct` is the area with only those errors that act on it directly.

    `warm_change` is what the gap at the fluid's temperature would add to the area, beyond plain expansion.
    """

    operation: Operation
    area: Uncertain
    direct: Uncertain
    methods: dict[str, float | None]
    fall_rate: FallRate | None
    sweeps: Sweeps
    warm_change: float
    warnings: tuple[str, ...]
    monte_carlo: MonteCarlo | None = None


def in_operation(
    model: MeasurementModel, shape: Shape, operation: Operation, gap: float, pairs: Pairs | None
) -> OperatingResult:
    """`gap` is the gap's mean width."""
    rule = model.unit.rule

    def measure(shape: Shape, rule: str) -> float:
        return operating_area(shape, rule, operation.flow(gap))

    methods = under_each_rule(measure, shape)[0]
    direct = direct_terms(model, shape, measure, methods, rule, pairs)
    area = first_order(model, shape, operation, gap, of_fall_rate=False).plus(*direct)
    warnings = []
    if operation.kind == "viscous":
        change = operating_area(shape, rule, replace(operation, kind="rarefied").flow(gap)) - float(area)
        if abs(change) > max(0.1 * area.u[0], 1e-9 * float(area)):
            warnings.append(
                f"Rarefaction would change the operating area by {change / float(area) * 1e6:+.2g} ppm, more than a "
                'tenth of u. Set flow = "rarefied".'
            )
    rate, doubts = fall_rate(model, operation, gap) if operation.viscosity_known else (None, [])
    return OperatingResult(
        operation=operation,
        area=area,
        direct=Uncertain(area.value, tuple(direct)),
        methods=methods,
        fall_rate=rate,
        sweeps=sweeps(shape, rule, operation, gap),
        warm_change=_warm_change(model, operation, gap, float(area)),
        warnings=(*warnings, *doubts),
    )


def _warm_change(model: MeasurementModel, operation: Operation, gap: float, area: float) -> float:
    """Unlike materials change the gap with temperature, and so the weight of each height. NaN if it closes."""
    unit, temperature = model.unit, float(operation.conditions.temperature)
    if not (unit.piston.expansion and unit.cylinder.expansion) or temperature == unit.reference_temperature:
        return 0.0
    try:
        warm = operating_area(model.at_temperature(exact(temperature)).shape(), unit.rule, operation.flow(gap))
    except ClosedGap:
        return np.nan
    return (
        warm / (1 + float(unit.piston.expansion + unit.cylinder.expansion) * (temperature - unit.reference_temperature))
        - area
    )
