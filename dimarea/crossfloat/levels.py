"""Points at one nominal pressure: their means, their scatter, and their hysteresis."""

import numpy as np

from dimarea.arrays import Array


def levels(pressure: Array) -> Array:
    """For each point, the index of its nominal pressure, ascending. Repeats agree within 0.2 %."""
    order = np.argsort(pressure)
    index = np.empty(len(pressure), dtype=int)
    level, start = -1, -np.inf
    for i in order:
        if pressure[i] > start * 1.002:
            level, start = level + 1, pressure[i]
        index[i] = level
    return index


def means(level: Array) -> Array:
    """The matrix that averages over each level."""
    members = level == np.arange(level.max() + 1)[:, None]
    return np.asarray(members / members.sum(axis=1, keepdims=True))


def deviations(level: Array, values: Array) -> Array:
    """The experimental standard deviation at each level; NaN for a single point."""
    count = np.bincount(level)
    squares = np.bincount(level, (values - (means(level) @ values)[level]) ** 2)
    return np.sqrt(squares / np.where(count > 1, count - 1, np.nan))


def hysteresis(level: Array, values: Array, direction: Array | None) -> Array:
    """The mean going down less the mean going up, at each level; NaN without both."""
    if direction is None:
        return np.full(level.max() + 1, np.nan)
    counts = [np.bincount(level, direction == way) for way in (-1, 1)]
    down, up = (
        np.bincount(level, values * (direction == way)) / np.where(n, n, np.nan)
        for way, n in zip((-1, 1), counts, strict=True)
    )
    return np.asarray(down - up)
