"""The fall rate of the distorted gap, and the gap that a measured rate implies."""

from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.elastic import coupling
from dimarea.dimensional.elastic.assembly import first_order, values_of, widened, with_radii
from dimarea.dimensional.elastic.bodies import Mesh
from dimarea.dimensional.elastic.cells import Cells
from dimarea.dimensional.elastic.coupling import Assembly, Closes, State
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.operation.fall_rate import FallRate, at_fluid_temperature, disagreement, fall_rate
from dimarea.dimensional.operation.operating import Operation
from dimarea.gases import ZERO_CELSIUS
from dimarea.uncertainty.uncertain import Uncertain, exact


def _beyond_rigid(unit: Assembly[Array], state: State) -> Array:
    """What distortion adds to the fall rate with a viscous gas."""
    drive = unit.pressure * (unit.pressure + 2 * unit.outlet) / (2 * (unit.pressure + unit.outlet))
    total = coupling.resistance(unit, unit.cylinder.radii - unit.piston.radii).sum(axis=-1)
    return np.asarray(coupling.fall_rate(unit, state) - (drive / (6 * unit.nominal * unit.viscosity))[..., 0] / total)


def warm_cells(model: MeasurementModel, operation: Operation, mesh: Mesh) -> tuple[MeasurementModel, Cells]:
    """The parts at the fluid's temperature, which the fall rate is for."""
    warm = at_fluid_temperature(model, operation)
    return warm, Cells(warm.shape(), model.unit.rule, mesh.nodes(), operation.from_top)


def distorted_fall_rate(
    model: MeasurementModel,
    operation: Operation,
    unit: Assembly[Uncertain],
    near: State,
    rigid: FallRate,
    leak: float,
    mesh: Mesh,
) -> tuple[FallRate | None, list[str]]:
    """`rigid` is the fall rate without distortion. Both gaps of the result are those of the parts without load."""
    warm, cells = warm_cells(model, operation, mesh)
    unit, measured = with_radii(unit, *cells.radii), operation.fall_rate
    try:
        state = coupling.solve(values_of(unit), near)
    except Closes as closed:
        degrees = float(operation.conditions.temperature) - ZERO_CELSIUS
        return None, [f"At {degrees:g} °C, {closed}. There is no fall rate: check the parts' `expansion`."]
    if operation.kind == "rarefied":
        added = first_order(_beyond_rigid, unit, state, warm, cells)
        implied = None
        if measured is not None and float(measured) > float(added):
            undistorted = fall_rate(model, replace(operation, fall_rate=measured - added), float(rigid.gap), leak)[0]
            implied = undistorted.implied_gap if undistorted else None
        rate = FallRate(rigid.predicted + added, rigid.gap, measured, implied)
    else:
        wider = None if measured is None else _widening(unit, state, measured, warm, cells)
        predicted = first_order(coupling.fall_rate, unit, state, warm, cells)
        rate = FallRate(predicted, rigid.gap, measured, None if wider is None else rigid.gap + wider)
    if measured is not None and rate.implied_gap is None:
        return rate, [
            f"No open gap of this form gives the measured fall rate of {float(measured) * 1e6:.3g} µm/s. Check its "
            "unit, the viscosity and the diameters."
        ]
    return rate, disagreement(rate)


def _widening(
    unit: Assembly[Uncertain], state: State, measured: Uncertain, model: MeasurementModel, cells: Cells
) -> Uncertain | None:
    """How much wider the whole gap must be to give the measured rate. Newton's method on the rate's cube root."""
    plain, by, nudge = values_of(unit), 0.0, 1e-11
    room = float(np.min(cells.radii[1] - cells.radii[0]))
    for _ in range(20):
        try:
            state = coupling.solve(widened(plain, by), state)
            beside = coupling.solve(widened(plain, by + nudge), state)
        except Closes:
            return None
        rate = float(coupling.fall_rate(plain, state))
        slope = (float(coupling.fall_rate(plain, beside)) - rate) / nudge
        step = 3 * rate * ((float(measured) / rate) ** (1 / 3) - 1) / slope
        if abs(step) < 1e-13:
            predicted = first_order(coupling.fall_rate, widened(unit, by), state, model, cells)
            return exact(by) + (measured - predicted).scaled(1 / slope)
        by += max(step, -0.7 * (room + by))
    return None
