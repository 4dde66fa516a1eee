"""Which readings were taken at one place, when an instrument logs its position as it was reached."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array


@dataclass(frozen=True)
class Positioning:
    """How far the positions of one place can spread: at most, and so little that there is no doubt."""

    widest: float
    certain: float
    apart: float  # different places are at least this far from each other


HEIGHTS = Positioning(widest=0.5e-3, certain=5e-6, apart=0.1e-3)
ANGLES = Positioning(widest=np.radians(1.0), certain=np.radians(0.3), apart=np.radians(1.5))
SAME_HEIGHT = 50e-6  # between two tables or traces, whose heights are logged as they are reached


def places(x: Array, positioning: Positioning) -> tuple[Array, Array]:
    """The index of each position's place, and the places' mean positions, ascending.

    Positions are one place only where the table shows tight groups that stand well apart. Heights that are
    merely close, as in a scan or at a bell mouth, stay as they are.
    """
    distinct, index = np.unique(x, return_inverse=True)
    steps = np.diff(distinct)
    ranked = np.sort(steps)
    following = np.append(ranked[1:], np.inf)[: len(ranked)]
    breaks = (ranked <= positioning.widest) & (following >= np.maximum(3 * ranked, positioning.apart))
    for limit, nearest in zip(ranked[breaks][::-1], following[breaks][::-1], strict=True):
        starts = np.append(True, steps > limit)
        widths = distinct[np.append(starts[1:], True)] - distinct[starts]
        usual = widths.max() <= positioning.widest and np.mean(widths > 0) > 0.5
        if 3 * widths.max() <= nearest and (usual or widths.max() <= positioning.certain):
            place, first = (np.cumsum(starts) - 1)[index], distinct[starts]
            return place, np.round(first + np.bincount(place, x - first[place]) / np.bincount(place), 12)
    return index, distinct


def directions(angles: Array, period: float) -> tuple[Array, Array]:
    """As `places`, for angles that repeat after a period. Those just short of it join those at 0."""
    wrapped = np.round(angles % period, 9)
    wrapped[wrapped > period - ANGLES.widest] -= period
    index, means = places(np.round(wrapped, 9), ANGLES)
    return index, means + 0.0
