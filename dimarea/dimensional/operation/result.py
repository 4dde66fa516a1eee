"""The whole evaluation of a unit in operation."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dimarea.dimensional.integral.quadrature import ClosedGap, Shape
from dimarea.dimensional.model.direct import direct_terms
from dimarea.dimensional.model.discretisation import moved, under_each_rule
from dimarea.dimensional.model.generatrices import Pairs
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.operation.fall_rate import FallRate, fall_rate
from dimarea.dimensional.operation.operating import Operation, Sweeps, first_order, operating_area, sweeps
from dimarea.dimensional.whole_gap.result import WholeGap
from dimarea.dimensional.whole_gap.reynolds import Gas
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Uncertain, effect, exact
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
    of_surface: float = 0.0  # what the flow over the whole surface has added


def in_operation(
    model: MeasurementModel,
    shape: Shape,
    operation: Operation,
    gap: float,
    pairs: Pairs | None,
    whole: WholeGap | None = None,
) -> OperatingResult:
    """`gap` is the gap's mean width."""
    rule = model.unit.rule

    def measure(shape: Shape, rule: str) -> float:
        return operating_area(shape, rule, operation.flow(gap))

    methods = under_each_rule(measure, shape)[0]
    direct = direct_terms(model, shape, measure, methods, rule, pairs)
    of_profiles = first_order(model, shape, operation, gap, of_fall_rate=False).plus(*direct)
    of_surface = _of_surface(whole, operation) if whole else exact(0.0)
    area = of_profiles + of_surface
    warnings = []
    if operation.kind == "viscous":
        change = operating_area(shape, rule, replace(operation, kind="rarefied").flow(gap)) - float(of_profiles)
        if abs(change) > max(0.1 * area.u[0], 1e-9 * float(area)):
            warnings.append(
                f"Rarefaction would change the operating area by {change / float(area) * 1e6:+.2g} ppm, more than a "
                'tenth of u. Set flow = "rarefied".'
            )
    table, leak = sweeps(shape, rule, operation, gap), whole.leak if whole else 1.0
    rate, doubts = fall_rate(model, operation, gap, leak) if operation.viscosity_known else (None, [])
    return OperatingResult(
        operation=operation,
        area=area,
        direct=Uncertain(area.value, (*direct, *of_surface.terms)),
        methods=moved(methods, float(of_surface)),
        fall_rate=rate,
        sweeps=_swept_over(whole, operation, table) if whole else table,
        warm_change=_warm_change(model, operation, gap, float(of_profiles)),
        warnings=(*warnings, *doubts),
        of_surface=float(of_surface),
    )


def viscous_gas(operation: Operation, inlet: float | None = None) -> Gas | None:
    """The fluid as the flow over the whole surface takes it, perhaps at another inlet pressure."""
    inlet = float(operation.conditions.inlet_pressure) if inlet is None else inlet
    outlet = float(operation.conditions.outlet_pressure)
    if operation.kind == "liquid":
        return None
    return Gas(outlet, inlet) if operation.from_top else Gas(inlet, outlet)


def _of_surface(whole: WholeGap, operation: Operation) -> Uncertain:
    """A rarefied gas gets the viscous effect. That sum holds in first order only, so the effect is also its limit."""
    change = whole.effect(viscous_gas(operation))
    if operation.kind != "rarefied":
        return change
    name = "surface in rarefied flow (first-order sum)"
    return change.plus(effect(Source(LOCAL + name, name, "rectangular"), float(change) / math.sqrt(3)))


def _swept_over(whole: WholeGap, operation: Operation, table: Sweeps) -> Sweeps:
    """The surface's effect is found at each pressure, and taken to be the same at each floating position."""
    (inlets, by_pressure), (rises, by_position) = table.by_pressure, table.by_position
    return replace(
        table,
        by_pressure=(inlets, by_pressure + [np.mean(whole.changes(viscous_gas(operation, p))) for p in inlets]),
        by_position=(rises, by_position + np.mean(whole.changes(viscous_gas(operation)))),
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
