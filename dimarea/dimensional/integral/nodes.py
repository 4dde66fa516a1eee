"""The radii of many trials at the nodes of one grid.

With exact heights, the radii at the nodes are a fixed matrix times the measured radii and, under pchip, their slopes.
For a short profile that product is many times faster than building each trial's cubics.
"""

from collections.abc import Callable

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.interpolation import Curve, Location, Profile

_SHORT = 100  # heights beyond which the full matrix costs more than the cubics
_ONE_THREAD = 250_000  # multiplications beyond which OpenBLAS starts threads, which would fight with ours


def at_nodes(profile: Profile, rule: str, where: Location | None, precision: type = float) -> Callable[[Array], Array]:
    """The function from radii at the profile's heights, (n,) or (trials, n), to those at the located nodes."""
    x = profile.x
    if where is None or len(x) > _SHORT:
        return lambda y: Curve(Profile(x, y), rule).at(where).astype(precision, copy=False)
    one, none = np.eye(len(x)), np.zeros((len(x), len(x)))
    if Curve(profile, rule).rule != "pchip":
        matrix: Array = Curve(Profile(x, one), rule).at(where).astype(precision)
        return lambda y: _product(y, matrix)
    both: Array = (
        Curve(Profile(x, np.vstack([one, none])), rule, slopes=np.vstack([none, one])).at(where).astype(precision)
    )
    return lambda y: _product(np.concatenate([y, Curve(Profile(x, y), rule).slopes()], axis=-1), both)


def _product(values: Array, matrix: Array) -> Array:
    """values @ matrix, in the matrix's precision and with the trials next to each other in memory."""
    values = values.astype(matrix.dtype, copy=False)
    if values.ndim == 1:
        return np.asarray(values @ matrix)
    result = np.empty((matrix.shape[1], len(values)), matrix.dtype)
    step = max(_ONE_THREAD // matrix.size, 16)
    for start in range(0, len(values), step):
        np.matmul(matrix.T, values[start : start + step].T, out=result[:, start : start + step])
    return result.T
