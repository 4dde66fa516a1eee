"""Errors as GTC's leaves: independent, of unit variance, and with the same uid in whichever archive they stand.

**Changing a uid, a label or the tree of heights would uncouple new archives from old ones**; a test freezes them.
"""

import hashlib
import json
import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.sources import Source

Uid = tuple[int, int]

_PICOMETRE = 1e-12
_UNCORRELATED = 40  # correlation lengths, over which exp(−40) is lost in rounding
_BORN_OF_MEASUREMENTS = re.compile(r"#\w+\+\w+/|#\w+/(piston|cylinder) ")


@dataclass(frozen=True)
class Leaf:
    """`ensemble` is the leaf that stands for all those which count as one component in Welch–Satterthwaite."""

    uid: Uid
    label: str
    dof: float
    ensemble: "Leaf | None" = None


def lasting_id(source: Source) -> str:
    """The one id, of all that an error has, which the most other results share with it.

    A finished result lists the id from its job file's bytes, then that from its keys, and then any from the
    measurements. Each holds wherever the one before does. Errors that were merged add theirs after these.
    """
    if not source.id.startswith("#") or not source.aliases:
        return source.id
    if len(source.ids) > 2 and _BORN_OF_MEASUREMENTS.match(source.ids[2]):
        return source.ids[2]
    return source.ids[1]


def digest(*words: object) -> int:
    return int.from_bytes(hashlib.sha256(json.dumps(words).encode()).digest()[:12], "big")


def leaves(source: Source, weights: Array) -> Iterator[tuple[Leaf, Array]]:
    """Each leaf of a source, with its weight in each of k quantities. `weights` is (k, size)."""
    name = lasting_id(source)
    if source.positions is None:
        yield Leaf((digest(name), 0), name, float(source.dof)), weights[:, 0]
        return
    family, label = digest(name, source.part, float(source.length)), f"{name} {source.part}".rstrip()
    ensemble = None
    if not np.ndim(source.dof) and source.dof < math.inf:
        ensemble = Leaf((digest(name, "ensemble"), 0), f"{name} ensemble", float(source.dof))
    if source.length:
        dof = float(np.min(source.dof))
        for height, weight in _on_tree(source.positions, source.length, weights):
            number = 2 * height if height >= 0 else -2 * height - 1
            yield Leaf((family, number), f"{label} near {height / 1e12!r}", dof, ensemble), weight
        return
    positions = source.positions.astype(np.float64) + 0.0  # −0 is 0
    dofs = np.broadcast_to(source.dof, source.size).astype(float)
    for position, bits, dof, weight in zip(
        positions.tolist(), positions.view(np.uint64).tolist(), dofs.tolist(), weights.T, strict=True
    ):
        yield Leaf((family, bits), f"{label} at {position!r}", dof, ensemble), weight


def _on_tree(positions: Array, length: float, weights: Array) -> Iterator[tuple[int, Array]]:
    """Weights on errors correlated as exp(−|Δx|/length), restated on independent ones at heights in picometres.

    Whitening would depend on the heights of one job. Instead, the error at any height is interpolated between
    two rounder heights, plus a new error of its own. That tree is the same for every job, and its roots are
    too far apart to be correlated. It branches at decimal numbers, so a typed height needs few branches.
    """
    scale = length / _PICOMETRE
    heights = [round(position / _PICOMETRE) for position in positions.tolist()]
    columns, nothing = weights.T, np.zeros(len(weights))
    found: dict[int, Array] = {}

    def at(height: int) -> Array:
        first, last = bisect_left(heights, height), bisect_right(heights, height)
        return np.asarray(columns[first:last].sum(axis=0)) if last > first else nothing

    def between(low: int, high: int) -> tuple[Array, Array]:
        """The weights that the heights strictly between two others pass on to those two."""
        if bisect_right(heights, low) == bisect_left(heights, high):
            return nothing, nothing
        step = 10 ** (len(str(high - low - 1)) - 1)
        middle = low + (high - low) // step // 2 * step
        (to_low, from_below), (from_above, to_high) = between(low, middle), between(middle, high)
        weight = at(middle) + from_below + from_above
        below, above = (middle - low) / scale, (high - middle) / scale
        # The mean and variance of the process at the middle, given its values at both ends.
        new_below, new_above, new = (-math.expm1(-2 * distance) for distance in (below, above, below + above))
        found[middle] = weight * math.sqrt(new_below * new_above / new)
        return (
            to_low + weight * (math.exp(-below) * new_above / new),
            to_high + weight * (math.exp(-above) * new_below / new),
        )

    spacing = 10 ** len(str(int(_UNCORRELATED * scale)))
    roots: dict[int, Array] = {}
    for low, _ in groupby(height // spacing * spacing for height in heights):
        for root, weight in zip((low, low + spacing), between(low, low + spacing), strict=True):
            roots[root] = roots.get(root, at(root)) + weight
        yield from found.items()
        found.clear()
    yield from roots.items()
