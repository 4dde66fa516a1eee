"""The largest consistent subset, found exactly by branch and bound under the full covariance."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.uncertainty.least_squares import SIGNIFICANCE

MOST_LABS = 40
_BATCH = 2_000


@dataclass(frozen=True)
class Subsets:
    """Every consistent subset of the largest size, as rows of a mask, by ascending χ²."""

    members: Array
    chi2: Array


def largest_consistent(values: Array, covariance: Array, effort: int = 30_000_000) -> Subsets | None:
    """None if not even two results agree. `effort` bounds the partial subsets that are looked at."""
    from scipy.special import chdtri

    n = len(values)
    if n > MOST_LABS:
        raise InputError(
            f"the exact subset search is limited to {MOST_LABS} laboratories, and there are {n}. "
            "Use paule-mandel, or exclude some with the `include` column."
        )
    # Deciding on the most discrepant results first makes χ² prune early.
    order = np.argsort(-np.abs(values - np.median(values)) / np.sqrt(np.diag(covariance)), kind="stable")
    values, covariance = values[order], covariance[np.ix_(order, order)]
    for leave in range(n - 1):
        consistent, effort = _search(values, covariance, leave, float(chdtri(n - leave - 1, SIGNIFICANCE)), effort)
        if consistent:
            masks, chi2 = (np.concatenate(column) for column in zip(*consistent, strict=True))
            best = np.argsort(chi2, kind="stable")
            return Subsets((masks[best, None] >> np.argsort(order) & 1).astype(bool), chi2[best])
    return None


def _search(
    values: Array, covariance: Array, leave: int, limit: float, effort: int
) -> tuple[list[tuple[Array, Array]], int]:
    """Subsets without `leave` results whose χ² is within the limit, as bit masks with their χ².

    A partial subset holds the residuals and covariance of the undecided results, given those taken.
    Taking one more adds its squared standardised residual, so χ² never falls along a branch.
    """
    tiny = 1e-14 * np.diag(covariance).max()
    pending, consistent = [], []
    for first in range(leave + 1):
        rest = slice(first + 1, None)
        spread = covariance[rest, rest] - covariance[rest, first, None] - covariance[first, rest]
        residuals = (values[rest] - values[first])[None]
        start = np.array([1 << first], dtype=np.int64), np.zeros(1), np.array([leave - first])
        pending.append((*start, residuals, (spread + covariance[first, first])[None]))
    while pending:
        masks, chi2, spare, residuals, spread = pending.pop()
        if not residuals.shape[1]:
            consistent.append((masks, chi2))
            continue
        if (effort := effort - len(masks)) < 0:
            raise InputError("the exact subset search is too large for these results. Use paule-mandel.")
        variances = np.maximum(np.einsum("bii->bi", spread), tiny)
        joined = chi2[:, None] + residuals**2 / variances
        # Results that would each break the limit alone must all be left out.
        hopeful = np.sum(joined > limit, axis=1) <= spare
        take, skip = hopeful & (joined[:, 0] <= limit), hopeful & (spare > 0)
        gain = spread[take, 1:, 0] / variances[take, :1]
        taken = (
            masks[take] | np.int64(1 << (len(values) - residuals.shape[1])),
            joined[take, 0],
            spare[take],
            residuals[take, 1:] - gain * residuals[take, :1],
            spread[take, 1:, 1:] - gain[:, :, None] * spread[take, :1, 1:],
        )
        skipped = masks[skip], chi2[skip], spare[skip] - 1, residuals[skip, 1:], spread[skip, 1:, 1:]
        a, b, c, d, e = (np.concatenate(pair) for pair in zip(taken, skipped, strict=True))
        for cut in (slice(i, i + _BATCH) for i in range(0, len(a), _BATCH)):
            pending.append((a[cut], b[cut], c[cut], d[cut], e[cut]))
    return consistent, effort
