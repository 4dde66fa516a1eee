"""The load that gives a wanted pressure."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.generation import pressures
from dimarea.crossfloat.rig import Rig
from dimarea.errors import InputError
from dimarea.uncertainty.models import X, nominal
from dimarea.uncertainty.uncertain import Uncertain, exact


def load_for(rig: Rig[Uncertain], wanted: Array, always: Sequence[int]) -> Rig[Uncertain]:
    """The rig loaded to give the wanted pressures.

    With a mass set, the pieces in `always` go on, then the heaviest that still fit, and a trim mass does
    the rest. Without one, the load is a single mass.
    """
    assert rig.balance.loading is not None
    values: Rig[Array] = nominal(rig)
    pieces, loaded, warnings = rig.balance.loading.pieces, None, []
    if pieces:
        loaded = np.zeros((len(wanted), len(pieces.names)))
        loaded[:, list(always)] = 1
        choices = zip(_worth(values, loaded), _remainder(values, wanted, loaded), strict=True)
        loaded = loaded + np.array([_choose(worth, missing) for worth, missing in choices])
    mass = _remainder(values, wanted, loaded)
    if mass.min() < -1e-12:
        raise InputError(
            f"key 'pressures': {wanted[np.argmin(mass)] / 1e3:g} kPa is less than the piston and the pieces that are "
            "always on give by themselves. Ask for a higher pressure."
        )
    if pieces and loaded is not None:
        masses = pieces.masses.value
        if np.any(beyond := loaded[:, masses > 0].all(axis=1) & (mass > masses[masses > 0].min())):
            warnings.append(
                f"{wanted[beyond].max() / 1e3:g} kPa needs {mass[beyond].max():.4g} kg more than the whole mass set."
            )
    return replace(_loaded(rig, loaded, exact(mass)), warnings=(*rig.warnings, *warnings))


def _loaded(rig: Rig[X], loaded: Array | None, mass: X) -> Rig[X]:
    """The rig with these pieces and this trim or, without a mass set, with this load."""
    loading = rig.balance.loading
    assert loading is not None
    if loading.pieces and loaded is not None:
        loading = replace(loading, pieces=replace(loading.pieces, loaded=loaded), trim=mass)
    else:
        loading = replace(loading, load=mass)
    return replace(rig, balance=replace(rig.balance, loading=loading))


def _remainder(rig: Rig[Array], wanted: Array, loaded: Array | None) -> Array:
    """The mass that is still missing beside these pieces."""
    assert rig.balance.area is not None
    mass = np.zeros(len(wanted))
    for _ in range(12):  # each step leaves about 2λP of the last one's error
        missing = wanted - pressures(_loaded(rig, loaded, mass))
        mass = mass + missing * rig.balance.area.A0 / rig.gravity
    return mass


def _worth(rig: Rig[Array], loaded: Array) -> Array:
    """What each further piece is worth in trim mass, at each point: their buoyancies differ."""

    def carried(pieces: Array, trim: float) -> Array:
        trial = _loaded(rig, pieces, np.full(len(loaded), trim))
        return Equation(trial).load(trial.balance)

    bare = carried(loaded, 0.0)
    worth = np.array([carried(np.maximum(loaded, piece), 0.0) - bare for piece in np.eye(loaded.shape[1])]).T
    return np.asarray(worth / (carried(loaded, 1.0) - bare)[:, None])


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
