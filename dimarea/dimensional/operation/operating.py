"""The unit in operation: its area, the pressure in its gap, and its fall rate."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.quadrature import ClosedGap, Rule, Shape, plan
from dimarea.dimensional.model.checks import gap_profile
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.operation import flow as gap_flow
from dimarea.dimensional.operation.flow import Flow, along, operate
from dimarea.gases import GAS_CONSTANT, ROOM_TEMPERATURE
from dimarea.uncertainty.models import X, inputs_of, nominal
from dimarea.uncertainty.uncertain import Uncertain, exact, propagate

_PANELS = 96  # enough for 0.001 ppm with the outlet in vacuum


@dataclass(frozen=True)
class Conditions(Generic[X]):
    """The state of the fluid, in SI. Both pressures are absolute."""

    inlet_pressure: X
    outlet_pressure: X
    temperature: X
    viscosity: X
    molar_mass: X


@dataclass(frozen=True)
class Operation:
    """How the unit is operated, and what is to be tabulated."""

    fluid: str
    kind: str  # liquid, viscous or rarefied
    conditions: Conditions[Uncertain]
    from_top: bool = False
    viscosity_exponent: float = 0.0  # not zero if the viscosity is a gas's default at 20 °C
    viscosity_known: bool = True
    fall_rate: Uncertain | None = None
    pressures: tuple[float, ...] = ()
    positions: tuple[float, ...] = ()

    def flow(self, gap: float, values: Conditions[Array] | None = None) -> Flow:
        """The flow for the nominal conditions or for trials of them, in a gap of about this width."""
        values = values or nominal(self.conditions)
        shift = 0.0
        if self.kind == "rarefied":
            viscosity, speed = self._gas(nominal(self.conditions))
            shift = 8 * (viscosity * speed).item() / gap
        outlet = np.maximum(values.outlet_pressure, 0.0)  # a trial cannot be emptier than vacuum
        return Flow(self.kind, values.inlet_pressure, outlet, *self._gas(values), shift, self.from_top)

    def _gas(self, values: Conditions[Array]) -> tuple[Array, Array]:
        temperature = values.temperature
        viscosity = values.viscosity * (temperature / ROOM_TEMPERATURE) ** self.viscosity_exponent
        return viscosity, np.sqrt(2 * GAS_CONSTANT * temperature / values.molar_mass)


@dataclass(frozen=True)
class Sweeps:
    """Pairs of arrays: pressure by height, area by inlet pressure, and area by the piston's rise."""

    pressure: tuple[Array, Array]
    by_pressure: tuple[Array, Array]
    by_position: tuple[Array, Array]

    @property
    def even_pressure(self) -> Array:
        """Heights and pressures at 21 evenly spaced heights, for a table."""
        z, pressure = self.pressure
        heights = np.linspace(z[0], z[-1], 21)
        return np.array([heights, np.interp(heights, z, pressure)])


def flow_rule(shape: Shape, name: str) -> Rule:
    return plan(shape, name, extra_panels=_PANELS)


def operating_area(shape: Shape, name: str, flow: Flow) -> float:
    return float(operate(shape, flow_rule(shape, name), flow).area)


def through_conditions(operation: Operation, result: Callable[[Conditions[Array]], float]) -> Uncertain:
    """The conditions' share in a result, by central differences: G is a table, so no complex step."""
    parts = []
    for x in inputs_of(operation.conditions):
        if x.u[0]:
            step = min(x.u[0] / 10, float(x) / 1000) if float(x) else x.u[0] / 10
            up, down = (result(nominal(operation.conditions, {x: x.value + sign * step})) for sign in (1, -1))
            parts.append((np.array([(up - down) / (2 * step)]), x))
    return propagate(0.0, parts)


def first_order(
    model: MeasurementModel, shape: Shape, operation: Operation, gap: float, of_fall_rate: bool
) -> Uncertain:
    """The operating area or the fall rate, with its dependence on the shape's errors and the conditions'."""
    rule = flow_rule(shape, model.unit.rule)

    def result(values: Conditions[Array] | None) -> float:
        state = operate(shape, rule, operation.flow(gap, values))
        return float(gap_flow.fall_rate(state.stream, shape.nominal) if of_fall_rate else state.area)

    gradient = gap_flow.sensitivities(shape, rule, operation.flow(gap), model.uncertain_heights, of_fall_rate)
    return model.propagate(result(None), gradient) + through_conditions(operation, result)


def sweeps(shape: Shape, name: str, operation: Operation, gap: float) -> Sweeps:
    flow, rule = operation.flow(gap), flow_rule(shape, name)
    state = operate(shape, rule, flow)
    inlet, outlet = flow.inlet_pressure.item(), flow.outlet_pressure.item()
    pressure = state.stream.pressure
    pressure[[0, -1]] = inlet, outlet

    inlets = np.array(operation.pressures or outlet + (inlet - outlet) * np.array([0.02, 0.1, 0.25, 0.5, 0.75, 1]))
    by_pressure = [operate(shape, rule, replace(flow, inlet_pressure=exact(p).value)).area for p in inlets]

    low, high = shape.span()
    usual = float(f"{(high - low) / 40:.1g}") * np.arange(-2.0, 3.0)
    rises = np.array(operation.positions or usual)
    by_position = [_raised(shape, name, flow, rise) for rise in rises]
    return Sweeps(
        (state.grid.z, along(flow, pressure)), (inlets, np.array(by_pressure)), (rises, np.array(by_position))
    )


def _raised(shape: Shape, name: str, flow: Flow, rise: float) -> float:
    """The area with the piston raised, over what is then engaged and measured; NaN if the parts touch."""
    raised = replace(shape, piston=replace(shape.piston, x=shape.piston.x + rise))
    if shape.engagement:
        # Keep any extrapolation that the job asked for, but add none.
        low, high = shape.engagement
        low = max(low, min(low, shape.piston.x[0]) + rise)
        high = min(high, max(high, shape.piston.x[-1]) + rise)
        raised = replace(raised, engagement=(low, high))
    low, high = raised.span()
    if high <= low or gap_profile(raised)[2].min() <= 0:
        return np.nan
    try:
        return operating_area(raised, name, flow)
    except ClosedGap:
        return np.nan
