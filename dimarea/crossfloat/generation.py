"""A calibrated balance in use: the pressure for a load, and the load for a pressure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.equation import Equation, Rig
from dimarea.errors import InputError
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.uncertain import Uncertain, exact, linearise, nominal
from dimarea.uncertainty.validation import MonteCarlo, cautions, summarise


@dataclass(frozen=True)
class Generated:
    rig: Rig
    pressure: Uncertain
    monte_carlo: tuple[MonteCarlo, ...]
    warnings: tuple[str, ...]


def pressures(rig: Rig, x: Mapping[str, Array]) -> Array:
    return np.asarray(Equation(rig, x).pressure("balance") + x["pressure error"])


def generate(rig: Rig, calibrated: tuple[float, float] | None, settings: Settings | None = None) -> Generated:
    """`calibrated` is the range of pressures over which the area was found, if that is known."""
    pressure = linearise(lambda x: pressures(rig, x), rig.inputs)
    warnings = list(rig.warnings)
    if not rig.inputs["balance A0"].terms:
        warnings.append("No uncertainty was stated for A0, so u is incomplete and not fit for a certificate.")
    if calibrated and (pressure.value.min() < 0.95 * calibrated[0] or pressure.value.max() > 1.05 * calibrated[1]):
        warnings.append(
            f"Some pressures lie outside the {calibrated[0] / 1e3:.6g} to {calibrated[1] / 1e3:.6g} kPa of the "
            "calibration. The area is extrapolated there, and the uncertainty may be too small."
        )
    checked: tuple[MonteCarlo, ...] = ()
    if settings:
        run = simulate(lambda x: pressures(rig, x), rig.inputs, settings)
        checked = tuple(summarise(run, i, pressure[i]) for i in range(len(pressure)))
        for i, result in enumerate(checked):
            warnings += cautions(result, pressure[i], f"pressure {i + 1}", "the equation had no solution")
    return Generated(rig, pressure, checked, tuple(dict.fromkeys(warnings)))


def load_for(rig: Rig, wanted: Array, always: Sequence[int]) -> Rig:
    """The rig loaded to give the wanted pressures.

    With a mass set, the pieces in `always` go on, then the heaviest that still fit, and a trim mass does
    the rest. Without one, the load is a single mass.
    """
    balance = rig.balances["balance"]
    key = "balance trim" if balance.pieces else "balance load"

    def remainder(rig: Rig) -> Array:
        values, mass = nominal(rig.inputs), np.zeros(len(wanted))
        for _ in range(12):  # each step leaves about 2λP of the last one's error
            missing = wanted - pressures(rig, {**values, key: mass})
            mass = mass + missing * values["balance A0"] / values["gravity"]
        return mass

    def with_pieces(loaded: Array) -> Rig:
        return replace(rig, balances={"balance": replace(balance, loaded=loaded)})

    warnings = []
    if balance.pieces:
        masses = rig.inputs["balance masses"].value
        loaded = np.zeros((len(wanted), len(masses)))
        loaded[:, list(always)] = 1
        for piece in np.argsort(-masses, kind="stable"):
            trial = loaded.copy()
            trial[:, piece] = 1
            loaded = np.where((remainder(with_pieces(trial)) >= 0)[:, None] & (masses[piece] > 0), trial, loaded)
        rig = with_pieces(loaded)
    mass = remainder(rig)
    if mass.min() < 0:
        raise InputError(
            f"key 'pressures': {wanted[np.argmin(mass)] / 1e3:g} kPa is less than the piston and the pieces that are "
            "always on give by themselves. Ask for a higher pressure."
        )
    if balance.pieces and np.any(beyond := loaded[:, masses > 0].all(axis=1) & (mass > masses[masses > 0].min())):
        warnings.append(
            f"{wanted[beyond].max() / 1e3:g} kPa needs {mass[beyond].max():.4g} kg more than the whole mass set."
        )
    return replace(rig, inputs={**rig.inputs, key: exact(mass)}, warnings=(*rig.warnings, *warnings))
