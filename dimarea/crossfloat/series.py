"""What differs from one series of a cross-float to the next, beyond the scatter within each."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.sources import counted
from dimarea.uncertainty.uncertain import Term

BETWEEN_SERIES = "between series (type A)"

# An s from one difference is below 0.6745 σ half of the time. Where it is small by chance, Welch–Satterthwaite also
# gives a small k, and the 95 % interval covers as little as 87 %. Divided by this median, it covers 91 % or more.
_MEDIAN_OF_ONE_DOF = 0.6745


@dataclass(frozen=True)
class Series:
    means: Array  # of each series' residuals, relative to the area
    error: Term  # of the areas


def between(series: Array, area: Array, u: Array, curve: Array, design: Array) -> Series:
    """`u` is each area's scatter. `design` has the columns of the `curve`, and that of any hysteresis."""
    members = series[:, None] == np.unique(series)
    fitted, offsets = np.linalg.qr(design / u[:, None])[0], members / u[:, None]
    residuals = area / u - fitted @ (fitted.T @ (area / u))
    means = residuals @ offsets / np.sum(offsets**2, axis=0)

    # The variance of the offsets, by the method of moments. Where series cover different ranges, the curve takes
    # up most of each offset, so only the part that it leaves in the residuals can measure them.
    directions, sizes, _ = np.linalg.svd(offsets - fitted @ (fitted.T @ offsets), full_matrices=False)
    seen = sizes > 1e-3 * np.linalg.norm(offsets, axis=0).min()
    chi2, dof = float(np.sum((residuals @ directions[:, seen]) ** 2)), int(seen.sum())
    offset = np.sqrt((chi2 - dof) / np.sum(sizes[seen] ** 2)) if chi2 > dof else 0.0

    # Series can also differ in tare or slope. That shows in the spread of the curves that each would give by itself.
    # In this basis the scatter within the series gives the coefficients a unit covariance.
    basis, count = np.linalg.qr(curve / u[:, None])[0], members.shape[1]
    pulls, of_offsets = basis.T @ (members * residuals[:, None]), offset * basis.T @ offsets
    excess = pulls @ pulls.T * count / (count - 1) - np.eye(len(pulls)) - of_offsets @ of_offsets.T
    variances, axes = np.linalg.eigh(excess)
    of_curve = u[:, None] * (basis @ axes) * np.sqrt(np.maximum(variances, 0.0))

    dof = dof or count - 1
    weights = np.hstack([offset * members, of_curve]) / (_MEDIAN_OF_ONE_DOF if dof == 1 else 1.0)
    return Series(means / area.mean(), Term(counted(BETWEEN_SERIES, weights.shape[1], float(dof)), weights))
