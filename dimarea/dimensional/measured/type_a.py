"""The type A evaluation of repeated sizes.

The readings of one run share that run's drift, so their errors do not average away over the heights. Where
the runs are known, the covariance of the mean sizes is Σ dₖ dₖᵀ / (m (m − 1)), with dₖ the departures of run k
from the means. Carried to the area, that is s/√m of the runs' own areas, with m − 1 degrees of freedom.
"""

from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Readings, Sizes, TypeA
from dimarea.errors import listing


def type_a(readings: Readings, sizes: Sizes, spot: Array, deviation: Array) -> tuple[TypeA | None, list[str]]:
    """`spot` gives each reading's size, and `deviation` its departure from it. Warnings come second."""
    count = np.bincount(spot)
    runs = None if readings.runs is None else np.unique(readings.runs, return_inverse=True)[1]
    if runs is not None and not 0 < runs.max() < len(runs) - 1:
        runs = None  # a single run, or a column that only counts the rows
    by_run, present = (None, 0) if runs is None else _by_run(spot, runs, deviation)
    warnings = []
    if runs is not None and by_run is None:
        warnings.append(
            f"{readings.origin}: no two runs share a height and direction, so their drift cannot be evaluated and is "
            "not in the budget. State it as a [[component]]."
        )
    if count.max() == 1:
        return None, warnings
    squares, dof, lone = np.bincount(spot, deviation**2), count - 1.0, count == 1
    pooled_dof = float(dof.sum())
    squares[lone], dof[lone] = squares.sum(), pooled_dof
    each = TypeA(np.sqrt(squares / dof / count), dof, lone, common_dof=pooled_dof if lone.mean() > 0.5 else None)
    warnings += _doubts(readings, sizes, spot, deviation)
    # Two runs as wholes have one degree of freedom, and t = 12.7. That price is paid only if they show drift.
    if by_run is not None and (present > 2 or _chance_of_drift(by_run[~lone]) < 0.05):
        return replace(each, by_run=by_run, common_dof=present - 1.0), warnings
    if runs is None and lone.mean() < 0.5:
        warnings += _hidden_runs(readings, spot, deviation, ~lone)
    return each, warnings


def _by_run(spot: Array, runs: Array, deviation: Array) -> tuple[Array | None, int]:
    """The factor (sizes × runs) of the covariance, and the number of runs that a size usually has."""
    sums, counts = np.zeros((2, spot.max() + 1, runs.max() + 1))
    np.add.at(sums, (spot, runs), deviation)
    np.add.at(counts, (spot, runs), 1)
    present = np.count_nonzero(counts, axis=1)
    shared = np.flatnonzero(present > 1)
    if not len(shared):
        return None, 0
    m = present[shared]
    factor = sums[shared] * (np.sqrt(m / (m - 1)) / counts[shared].sum(axis=1))[:, None]
    # A size from one run alone has the errors of a single run, as the nearest repeated size shows them.
    nearest = np.round(np.interp(np.arange(len(present)), shared, np.arange(len(shared)))).astype(int)
    return factor[nearest] * np.sqrt(m[nearest] / present)[:, None], int(np.median(m))


def _chance_of_drift(by_run: Array) -> float:
    """How likely independent errors are to put as much into each run's offset, or its offset, slope and bow."""
    from scipy.special import betaincc

    (n, m), total = by_run.shape, float(np.sum(by_run**2))
    slow = np.linalg.qr(np.vander(np.linspace(-1, 1, n), min(3, n), increasing=True))[0].T @ by_run
    chances = [
        betaincc(k * (m - 1) / 2, (n - k) * (m - 1) / 2, min(np.sum(slow[:k] ** 2) / total, 1.0))
        for k in (1, 3)
        if n > k and total > 0
    ]
    return float(min(chances, default=1.0))


def _hidden_runs(readings: Readings, spot: Array, deviation: Array, repeated: Array) -> list[str]:
    """A warning if the first readings of all heights, and the second, and so on, behave like runs that drift."""
    order = np.argsort(spot, kind="stable")
    turn = np.empty_like(spot)
    turn[order] = np.arange(len(spot)) - np.searchsorted(spot[order], spot[order])
    by_run = _by_run(spot, turn, deviation)[0]
    if by_run is None or _chance_of_drift(by_run[repeated]) > 0.002:
        return []
    ratio = np.linalg.norm(by_run.sum(axis=0)) / np.linalg.norm(by_run)
    effect = f"about {ratio:.2g} times too small" if ratio > 1.5 else "too small"
    return [
        f"{readings.origin}: the repeats look like runs that drift, but the table does not say which run each "
        f"belongs to. They count as independent, so the repeatability is {effect}. Add a column `run`."
    ]


def _doubts(readings: Readings, sizes: Sizes, spot: Array, deviation: Array) -> list[str]:
    lone, warnings = np.bincount(spot) == 1, []
    if lone.mean() > 0.5:
        warnings.append(
            f"{readings.origin}, row(s) {listing(np.unique(readings.rows[~lone[spot]]))}: only these hold repeats of a "
            "height. They were averaged, and their spread is used at every height. Remove any that is a mean or a "
            "mistyped height."
        )
    elif lone.any():
        warnings.append(
            f"{readings.origin}: one reading only at {listing(f'{h * 1e3:g}' for h in sizes.heights[lone])} mm. "
            "The pooled standard deviation of the other heights is used there."
        )
    worst = int(np.argmax(np.abs(deviation)))
    if abs(deviation[worst]) > max(100e-9, 8 * np.median(np.abs(deviation[~lone[spot]]))):
        warnings.append(
            f"{readings.place(worst)}: a reading is {abs(deviation[worst]) * 1e9:.0f} nm in radius from "
            "the mean of its repeats, far more than the others. It was kept; check it."
        )
    return warnings
