"""From readings to sizes. Repeats in one direction give a type A evaluation; other directions give form."""

from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Directions, Readings, Sizes, TypeA
from dimarea.dimensional.measured.places import HEIGHTS, directions, places
from dimarea.dimensional.measured.type_a import type_a

HARMONICS = np.arange(2, 9)  # of form round a circle. The first is only the centre.


def average(readings: Readings, by_angle: bool) -> Sizes:
    """The mean at each height or, `by_angle`, in each direction at each height."""
    heights = np.round(readings.heights, 12)
    steps = np.diff(heights)
    ungrouped = np.all(steps > HEIGHTS.widest) or np.all((steps > 0) & (steps < HEIGHTS.apart))
    if ungrouped and readings.angles is None and readings.runs is None:  # the usual case, which needs no sorting
        return Sizes(heights, readings.values, readings.origin, readings.rows)
    level, levels = places(heights, HEIGHTS)
    direction, angles = np.zeros(len(heights), int), np.zeros(1)
    if readings.angles is not None:
        direction, angles = directions(readings.angles, np.pi if by_angle or readings.across else 2 * np.pi)
    # A spot is one direction at one height.
    _, first, spot = np.unique(level * len(angles) + direction, return_index=True, return_inverse=True)
    values = _at_levels(readings.values, heights, level, levels)
    mean = _means(spot, values)
    sizes = Sizes(levels[level[first]], mean, readings.origin, readings.rows[first], across=readings.across)
    evaluation, warnings = type_a(readings, sizes, spot, values - mean[spot])
    sizes = replace(
        sizes, type_a=evaluation, positioning=float(np.abs(heights - levels[level]).max()), warnings=tuple(warnings)
    )
    if readings.angles is None:
        return sizes
    if by_angle:
        return replace(sizes, angles=angles[direction[first]] % np.pi)
    return _over_directions(sizes, level[first], angles[direction[first]])


def _means(group: Array, values: Array) -> Array:
    """Taken about each group's first value, so that equal readings give exactly that value."""
    base = values[np.unique(group, return_index=True)[1]]
    return np.asarray(base + np.bincount(group, values - base[group]) / np.bincount(group))


def _at_levels(values: Array, heights: Array, level: Array, levels: Array) -> Array:
    """Readings moved along the part's slope to their group's height, so that taper is not taken for scatter."""
    if len(levels) < 2 or np.array_equal(heights, levels[level]):
        return values
    slope = np.gradient(_means(level, values), levels)
    return np.asarray(values - slope[level] * (heights - levels[level]))


def remaining_form(group: Array, angles: Array, across: bool) -> tuple[Array, Array]:
    """The shares of ovality, and of form in general, that stay in each group's mean over its directions.

    Harmonic n stays by |mean of exp(i n θ)|. A diameter has no odd ones.
    """
    harmonics = HARMONICS[::2] if across else HARMONICS
    sums = [np.hypot(np.bincount(group, np.cos(n * angles)), np.bincount(group, np.sin(n * angles))) for n in harmonics]
    stays = np.round(np.array(sums) / np.bincount(group), 9)
    return stays[0], np.max(stays * (2 / harmonics[:, None]) ** 2, axis=0)


def _over_directions(spots: Sizes, level: Array, angles: Array) -> Sizes:
    """Each direction weighs the same, however often it was measured."""
    first, count = np.unique(level, return_index=True)[1], np.bincount(level)
    spread = np.maximum.reduceat(spots.values, first) - np.minimum.reduceat(spots.values, first)
    evaluation = spots.type_a
    if evaluation:
        pooled = np.logical_and.reduceat(evaluation.pooled, first)
        evaluation = TypeA(
            u=np.sqrt(np.bincount(level, evaluation.u**2)) / count,
            dof=np.where(pooled, evaluation.dof[first], np.bincount(level, evaluation.dof * ~evaluation.pooled)),
            pooled=pooled,
            by_run=None if evaluation.by_run is None else np.add.reduceat(evaluation.by_run, first) / count[:, None],
            common_dof=evaluation.common_dof,
        )
    return replace(
        spots,
        heights=spots.heights[first],
        values=_means(level, spots.values),
        rows=np.minimum.reduceat(spots.rows, first),
        type_a=evaluation,
        directions=Directions(*remaining_form(level, angles, spots.across), spread),
    )
