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


def beyond_calibration(pressure: Array, calibrated: tuple[float, float] | None, area: str) -> list[str]:
    if not calibrated or 0.95 * calibrated[0] <= pressure.min() <= pressure.max() <= 1.05 * calibrated[1]:
        return []
    return [
        f"{area} was calibrated from {calibrated[0] / 1e3:.6g} to {calibrated[1] / 1e3:.6g} kPa, and some pressures "
        "lie outside that. It is extrapolated there, and the uncertainty may be too small."
    ]


def generate(rig: Rig, calibrated: tuple[float, float] | None, settings: Settings | None = None) -> Generated:
    """`calibrated` is the range of pressures over which the area was found, if that is known."""
    pressure = linearise(lambda x: pressures(rig, x), rig.inputs)
    warnings = list(rig.warnings)
    if not rig.inputs["balance A0"].terms:
        warnings.append("No uncertainty was stated for A0, so u is incomplete and not fit for a certificate.")
    warnings += beyond_calibration(pressure.value, calibrated, "The area")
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
        missing, values = remainder(with_pieces(loaded)), nominal(rig.inputs)

        def carried(pieces: Array, trim: float) -> Array:
            return Equation(with_pieces(pieces), {**values, key: np.full(len(wanted), trim)}).load("balance")

        # What each piece is worth in trim mass, at each point: their buoyancies differ.
        bare = carried(loaded, 0.0)
        worth = np.array([carried(np.maximum(loaded, piece), 0.0) - bare for piece in np.eye(len(masses))]).T
        worth /= (carried(loaded, 1.0) - bare)[:, None]
        loaded = loaded + np.array([_choose(*point) for point in zip(worth, missing, strict=True)])
        rig = with_pieces(loaded)
    mass = remainder(rig)
    if mass.min() < -1e-12:
        raise InputError(
            f"key 'pressures': {wanted[np.argmin(mass)] / 1e3:g} kPa is less than the piston and the pieces that are "
            "always on give by themselves. Ask for a higher pressure."
        )
    if balance.pieces and np.any(beyond := loaded[:, masses > 0].all(axis=1) & (mass > masses[masses > 0].min())):
        warnings.append(
            f"{wanted[beyond].max() / 1e3:g} kPa needs {mass[beyond].max():.4g} kg more than the whole mass set."
        )
    return replace(rig, inputs={**rig.inputs, key: exact(mass)}, warnings=(*rig.warnings, *warnings))


def _choose(worth: Array, missing: float) -> Array:
    """The heaviest pieces that fit; or the same without one of them, if that leaves clearly less to trim."""
    order = [int(i) for i in np.argsort(-worth, kind="stable") if worth[i] > 0]

    def fill(without: int | None) -> tuple[float, list[int]]:
        left, chosen = missing, []
        for i in order:
            if i != without and worth[i] <= left:
                left -= worth[i]
                chosen.append(i)
        return left, chosen

    left, chosen = fill(None)
    for other_left, other in map(fill, chosen):
        if other_left < left / 2:
            left, chosen = other_left, other
    return np.isin(np.arange(len(worth)), chosen)
