"""U(p) as a formula for a certificate."""

import math
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array


@dataclass(frozen=True)
class Formula:
    """U = √(a² + (b p)² + (c p²)²) from `low` to `high`, in SI. It lies above U by at most the share `excess`."""

    a: float
    b: float
    c: float
    low: float
    high: float
    excess: float


def formula(pressure: Array, expanded: Array) -> Formula | None:
    """The closest such curve that is nowhere below these expanded uncertainties. None for fewer than three."""
    if len(np.unique(np.round(np.log(pressure), 2))) < 3 or not np.all(expanded > 1e-11 * pressure):
        return None
    top = float(pressure.max())
    terms = (pressure[:, None] / top) ** [0, 2, 4] / expanded[:, None] ** 2
    best = math.inf, np.zeros(3)
    for used in ([1], [0], [0, 1], [1, 2], [0, 2], [0, 1, 2]):  # a further term must gain 2 %
        squares = np.zeros(3)
        squares[used] = np.linalg.lstsq(terms[:, used], np.ones(len(terms)))[0]
        if squares.min() >= 0 and (ratio := terms @ squares).min() > 0:
            excess = math.sqrt(ratio.max() / ratio.min()) - 1
            best = (excess, squares / ratio.min()) if excess < best[0] - 0.02 else best
    a, b, c = np.sqrt(best[1]) / top ** np.arange(3)
    return Formula(float(a), float(b), float(c), float(pressure.min()), top, best[0])
