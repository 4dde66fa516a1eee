"""A calibrated balance in use: the pressure for a load, and the load for a pressure."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.rig import Rig
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.uncertain import Uncertain
from dimarea.uncertainty.validation import MonteCarlo, cautions, summarise


@dataclass(frozen=True)
class Generated:
    rig: Rig[Uncertain]
    pressure: Uncertain
    monte_carlo: tuple[MonteCarlo, ...]
    warnings: tuple[str, ...]


def pressures(rig: Rig[Array]) -> Array:
    return np.asarray(Equation(rig).pressure(rig.balance) + rig.pressure_error)


def has_uncertain_area(rig: Rig[Uncertain]) -> bool:
    return rig.balance.area is not None and bool(rig.balance.area.A0.terms)


def beyond_calibration(pressure: Array, calibrated: tuple[float, float] | None, area: str) -> list[str]:
    if not calibrated or 0.95 * calibrated[0] <= pressure.min() <= pressure.max() <= 1.05 * calibrated[1]:
        return []
    return [
        f"{area} was calibrated from {calibrated[0] / 1e3:.6g} to {calibrated[1] / 1e3:.6g} kPa, and some pressures "
        "lie outside that. It is extrapolated there, and the uncertainty may be too small."
    ]


def generate(
    rig: Rig[Uncertain], calibrated: tuple[float, float] | None, settings: Settings | None = None
) -> Generated:
    """`calibrated` is the range of pressures over which the area was found, if that is known."""
    pressure = linearise(pressures, rig)
    warnings = list(rig.warnings)
    if not has_uncertain_area(rig):
        warnings.append("No uncertainty was stated for A0, so u is incomplete and not fit for a certificate.")
    warnings += beyond_calibration(pressure.value, calibrated, "The area")
    checked: tuple[MonteCarlo, ...] = ()
    if settings:
        run = simulate(pressures, rig, settings)
        checked = tuple(summarise(run, i, pressure[i]) for i in range(len(pressure)))
        for i, result in enumerate(checked):
            warnings += cautions(result, pressure[i], f"pressure {i + 1}", "the equation had no solution")
    return Generated(rig, pressure, checked, tuple(dict.fromkeys(warnings)))
