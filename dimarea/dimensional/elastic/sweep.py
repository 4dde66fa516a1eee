"""The distorted unit at other pressures."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.elastic import coupling
from dimarea.dimensional.elastic.coupling import Assembly, Closes, State

_SHARES = np.array([0.02, 0.1, 0.25, 0.5, 0.75, 1.0])  # of P, at which λ is saved for the jobs that use it
# By the applied pressure; None where the gap closes.
Solutions = dict[float, State | None]


@dataclass(frozen=True)
class Sweep:
    """In SI, by ascending applied pressure, with NaN where there is no result. `gap` is the smallest, at `height`."""

    pressure: Array
    coefficient: Array
    elastic_share: Array
    area: Array
    fall_rate: Array
    gap: Array
    height: Array


def _key(pressure: float) -> float:
    """One pressure that was worked out in two ways has one solution."""
    return float(f"{pressure:.12g}")


def _at(unit: Assembly[Array], pressure: float) -> Assembly[Array]:
    return replace(unit, pressure=np.array([pressure]))


def solutions(
    unit: Assembly[Array], state: State, inlets: Array, step: Callable[[str], None]
) -> tuple[Solutions, list[State], list[str]]:
    """At P, at these absolute inlet pressures and at fixed shares of P.

    Also the states at those pressures that the job asked for, and a warning if any of them closes the gap.
    """
    found: Solutions = {_key(unit.pressure.item()): state}
    asked, closures = {*found, *map(_key, inlets - unit.outlet)}, {}
    others = sorted({*asked, *map(_key, unit.pressure * _SHARES)} - set(found), reverse=True)
    for number, pressure in enumerate(others, 1):
        step(f"Finite elements: pressure {number:,} of {len(others):,}")
        try:
            found[pressure] = state = coupling.solve(_at(unit, pressure), state)
        except Closes as closed:
            found[pressure], closures[pressure] = None, str(closed)
    warnings = []
    if closing := sorted(asked & set(closures)):
        which = ", ".join(f"{pressure / 1e6:.4g}" for pressure in closing)
        warnings.append(f"There is no λ at {which} MPa: {closures[closing[0]]}.")
    return found, [each for pressure in sorted(asked) if (each := found[pressure])], warnings


def table_of(
    unit: Assembly[Array],
    found: Solutions,
    rigid: tuple[Array, Array],
    zero_pressure: float | None,
    factor: float,
    leaking: Assembly[Array] | None,
) -> Sweep:
    """`rigid` has inlet pressures and their operating areas, to which λ is relative if `zero_pressure` is None.

    `leaking` is the unit at the fluid's temperature, if a fall rate is wanted.
    """
    rows = []
    for inlet, operating in sorted(zip(*rigid, strict=True)):
        pressure, base = _key(inlet - unit.outlet.item()), zero_pressure or operating
        if (state := found[pressure]) is None:
            rows.append([pressure, *[np.nan] * 6])
            continue
        elastic, flow = map(float, coupling.area_changes(_at(unit, pressure), state))
        change, rate = factor * (elastic + flow + (operating - base) * unit.fluid.gas), np.nan
        if leaking:
            with suppress(Closes):
                warm = _at(leaking, pressure)
                rate = float(coupling.fall_rate(warm, coupling.solve(warm, state)))
        coefficient, share = change / base / pressure, factor * elastic / base / pressure
        rows.append([pressure, coefficient, share, base + change, rate, *coupling.narrowest(unit, state.gap)])
    return Sweep(*np.array(rows).T)


def course_of(
    unit: Assembly[Array], found: Solutions, area: float, gas_in_lambda: bool, factor: float, at_top: float
) -> tuple[Array, Array]:
    """Fixed shares of P and λ at each, whatever pressures the job lists. `at_top` is λ at P."""
    pressures, values = unit.pressure * _SHARES, np.full(len(_SHARES), np.nan)
    for i, pressure in enumerate(pressures):
        if state := found[_key(pressure)]:
            loaded = _at(unit, pressure)
            of_gas = coupling.rigid_area(loaded, gas_in_lambda) - coupling.rigid_area(loaded, False)
            values[i] = factor * (sum(coupling.area_changes(loaded, state)) + of_gas) / area / pressure
    return pressures, values - values[-1] + at_top
