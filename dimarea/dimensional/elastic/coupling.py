"""The flow through a gap that its own pressure distorts.

The same mass passes every cell, so ∫ ρ/η dp over a cell is in proportion to its ∫ h⁻³ dz. Newton's method solves
that for the logarithms of the cells' shares of the pressure, which keeps each share positive, and of the flux.
Everything is analytic and may lead with an axis of cases, so complex steps give its derivatives.
"""

from dataclasses import dataclass, replace
from typing import Generic

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.elastic.inputs import FluidLaw, density, mobility
from dimarea.errors import InputError
from dimarea.uncertainty.models import X

STEP = 1e-60
CONTACT = 10e-9  # m; a narrower gap counts as closed, since real surfaces are rougher than that
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


@dataclass(frozen=True)
class Body(Generic[X]):
    """`radii` are those of `Cells`. Each of `changes` is an input less its value, with the compliance's slope."""

    radii: Array
    compliance: Array
    modulus: X
    changes: tuple[tuple[X, Array], ...] = ()


@dataclass(frozen=True)
class Assembly(Generic[X]):
    """In SI. `pressure` is the inlet's excess over the `outlet`, which is absolute."""

    nominal: float
    widths: Array
    heights: Array
    piston: Body[X]
    cylinder: Body[X]
    fluid: FluidLaw[X]
    viscosity: X
    pressure: X
    outlet: X
    jacket_fraction: X
    jacket_pressure: X


@dataclass(frozen=True)
class State:
    """`pressure` is the excess at the nodes. The radii are distorted, in the layout of `Cells`."""

    unknowns: Array
    shares: Array
    pressure: Array
    piston: Array
    bore: Array

    @property
    def gap(self) -> Array:
        return self.bore - self.piston


class Closes(InputError):
    """The gap closes under load."""


def _ends(values: Array) -> tuple[Array, Array]:
    half = values.shape[-1] // 2
    return values[..., :half], values[..., half:]


def _joined(first: Array, second: Array) -> Array:
    cases = np.broadcast_shapes(first.shape[:-1], second.shape[:-1])
    return np.concatenate([np.broadcast_to(each, (*cases, each.shape[-1])) for each in (first, second)], axis=-1)


def _downstream(values: Array) -> Array:
    """At each node, the sum over the cells beyond it."""
    return _joined(np.cumsum(values[..., ::-1], axis=-1)[..., ::-1], np.zeros(1))


def _distorted(body: Body[Array], loads: Array) -> Array:
    moved = loads @ body.compliance.T + sum(change * (loads @ slope.T) for change, slope in body.changes)
    return np.asarray(body.radii + _joined(moved[..., :-1], moved[..., 1:]) / body.modulus)


def state_of(unit: Assembly[Array], unknowns: Array) -> State:
    shares = np.exp(unknowns[..., :-1])
    shares = shares / shares.sum(axis=-1, keepdims=True)
    pressure = unit.pressure * _downstream(shares)
    loads = _joined(pressure, unit.jacket_fraction * unit.pressure + unit.jacket_pressure)
    return State(unknowns, shares, pressure, _distorted(unit.piston, loads), _distorted(unit.cylinder, loads))


def resistance(unit: Assembly[Array], gap: Array) -> Array:
    """∫ h⁻³ dz over each cell, exact for a linear h."""
    first, second = _ends(gap)
    return np.asarray(unit.widths * (first + second) / (2 * (first * second) ** 2))


def _drive(unit: Assembly[Array], state: State) -> Array:
    """∫ ρ/η dp over each cell, in units of the applied pressure and the inlet's density."""
    low, drop = unit.outlet + state.pressure[..., 1:], unit.pressure * state.shares
    mean = sum(weight * mobility(unit.fluid, low + point * drop) for point, weight in _GAUSS)
    return np.asarray(state.shares * mean / density(unit.fluid, unit.outlet + unit.pressure))


def residual(unit: Assembly[Array], state: State) -> Array:
    balance = np.log(_drive(unit, state) / resistance(unit, state.gap)) - state.unknowns[..., -1:]
    return _joined(balance, np.log(np.exp(state.unknowns[..., :-1]).sum(axis=-1, keepdims=True)))


def jacobian(unit: Assembly[Array], unknowns: Array) -> Array:
    stepped = state_of(unit, unknowns + 1j * STEP * np.eye(len(unknowns)))
    return np.asarray(residual(unit, stepped).imag.T / STEP)


def _newton(unit: Assembly[Array], unknowns: Array) -> State | None:
    """None if no open gap is found from this start."""
    state = state_of(unit, unknowns)
    if not state.gap.min() > CONTACT:
        return None
    misfit = residual(unit, state)
    for _ in range(40):
        if np.abs(misfit).max() < 1e-10:
            return state
        step = np.linalg.solve(jacobian(unit, state.unknowns), -misfit)
        step *= min(1.0, 5 / np.abs(step).max())
        for damping in 0.5 ** np.arange(8):
            trial = state_of(unit, state.unknowns + damping * step)
            if trial.gap.min() > CONTACT and np.sum((better := residual(unit, trial)) ** 2) < np.sum(misfit**2):
                state, misfit = trial, better
                break
        else:
            break
    return state if np.abs(misfit).max() < 1e-8 else None


def solve(unit: Assembly[Array], near: State | None = None) -> State:
    """The equilibrium, or Closes. If need be the pressure is raised in steps, and then any fixed jacket's."""
    if near and (found := _newton(unit, near.unknowns)):
        return found

    def loaded(stage: float) -> Assembly[Array]:
        return replace(
            unit, pressure=unit.pressure * min(stage, 1), jacket_pressure=unit.jacket_pressure * max(stage - 1, 0)
        )

    gap, whole = unit.cylinder.radii - unit.piston.radii, 2.0 if unit.jacket_pressure.any() else 1.0
    rigid = resistance(unit, np.maximum(gap, CONTACT))
    unknowns, reached, step = np.log(np.append(rigid, 1.0) / rigid.sum()), 0.0, whole
    while step > max(2e-3 * reached, 1e-6):
        stage = min(reached + step, whole)
        if state := _newton(loaded(stage), unknowns):
            if stage == whole:
                return state
            unknowns, reached, gap, step = state.unknowns, stage, state.gap, step * 1.5
        else:
            step = (stage - reached) / 2
    last = loaded(reached)
    jacket = (last.jacket_fraction * last.pressure + last.jacket_pressure).item()
    raise Closes(
        f"the gap closes near height {narrowest(unit, gap)[1] * 1e3:.4g} mm, at an applied pressure of about "
        f"{last.pressure.item() / 1e6:.3g} MPa" + (f" with {jacket / 1e6:.3g} MPa in the jacket" if jacket else "")
    )


def at_nodes(values: Array) -> Array:
    """Values at the cells' ends, averaged where two meet."""
    first, second = _ends(values)
    return np.concatenate([first[:1], (first[1:] + second[:-1]) / 2, second[-1:]])


def narrowest(unit: Assembly[Array], gap: Array) -> tuple[float, float]:
    """The smallest gap, and its height."""
    widths = at_nodes(gap)
    return float(widths.min()), float(unit.heights[np.argmin(widths)])


def _area(unit: Assembly[Array], piston: Array, bore: Array, gap: Array, shares: Array) -> Array:
    """(π/P) ∫ r R (−dp), less π nominal² so that no digit is lost. A cell's drop is centred as its h⁻³ is."""
    (first, second), (before, after) = _ends(gap), _ends(unit.nominal * (piston + bore) + piston * bore)
    return np.asarray(np.pi * np.sum(shares * (before * second + after * first) / (first + second), axis=-1))


def rigid_area(unit: Assembly[Array], gas: bool) -> Array:
    """On the same cells and in the same terms as `_area`: A0, or the operating area of a viscous gas."""
    piston, bore = unit.piston.radii, unit.cylinder.radii
    shares = resistance(unit, bore - piston)
    shares = shares / shares.sum(axis=-1, keepdims=True)
    if gas:  # p² falls as the resistance is passed
        squares = unit.pressure * (unit.pressure + 2 * unit.outlet)
        pressure = _joined(np.sqrt(unit.outlet**2 + squares * _downstream(shares)[..., :-1]), unit.outlet)
        shares = shares * (unit.pressure + 2 * unit.outlet) / (pressure[..., :-1] + pressure[..., 1:])
    return _area(unit, piston, bore, bore - piston, shares)


def area_changes(unit: Assembly[Array], state: State) -> tuple[Array, Array]:
    """What is added to the rigid operating area by the flanks' displacement, and by the pressure's new course."""
    as_measured = _area(unit, unit.piston.radii, unit.cylinder.radii, state.gap, state.shares)
    distorted = _area(unit, state.piston, state.bore, state.gap, state.shares)
    return distorted - as_measured, as_measured - rigid_area(unit, unit.fluid.gas)


def fall_rate(unit: Assembly[Array], state: State) -> Array:
    """v = Φ(P) / (6 a ρ(P) ∫h⁻³dz), with Φ = ∫ ρ/η dp."""
    return np.asarray((unit.pressure * np.exp(state.unknowns[..., -1:]) / (6 * unit.nominal * unit.viscosity))[..., 0])
