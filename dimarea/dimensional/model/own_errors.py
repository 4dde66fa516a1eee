"""The errors that a part's own tables show: repeatability and roundness."""

from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.identity import former_id
from dimarea.dimensional.measured.parts import Part, Readings
from dimarea.dimensional.measured.places import SAME_HEIGHT
from dimarea.dimensional.measured.repeats import remaining_form
from dimarea.errors import InputError
from dimarea.uncertainty.components import Component
from dimarea.uncertainty.sources import HALF_WIDTHS, LOCAL, Source
from dimarea.uncertainty.uncertain import Term

_MOST_SQUARE = 1_000  # sizes, for a square matrix of weights


def _source(part: Part, what: str, distribution: str = "normal") -> Source:
    name = f"{part.name} {what}"
    aliases = (former_id(f"{part.id}/{name}", part.table_hash),) if part.id else ()
    return Source(LOCAL + name, name, distribution, aliases=aliases)


def repeatability(part: Part) -> list[Term]:
    type_a = part.sizes.type_a
    if type_a is None:
        return []
    # The lone readings divide the pooled s's degrees of freedom among them, so that it counts once.
    dof = type_a.common_dof or type_a.dof / np.where(type_a.pooled, type_a.pooled.sum(), 1)
    source = replace(_source(part, "repeatability"), dof=dof)
    each = Component(source, 1.0, power=1, length=0.0).term(type_a.u, part.sizes.heights)
    if type_a.by_run is None:
        return [each]
    if len(type_a.u) > _MOST_SQUARE:
        return [Term(replace(source, positions=np.arange(float(type_a.by_run.shape[1])), part="runs"), type_a.by_run)]
    # As the square root of their covariance, the runs' errors stay errors of the heights. They are then still
    # correlated with a result that took the same readings height by height.
    axes, sizes, _ = np.linalg.svd(type_a.by_run, full_matrices=False)
    return [Term(each.source, axes * sizes @ axes.T)]


def at_heights(readings: Readings, heights: Array) -> Array:
    """The value at each height, the largest if there are several, and NaN where there is none."""
    values = np.full(len(heights), np.nan)
    nearest = np.searchsorted((heights[:-1] + heights[1:]) / 2, readings.heights)
    close = np.abs(heights[nearest] - readings.heights) <= SAME_HEIGHT
    np.fmax.at(values, nearest[close], readings.values[close])
    return values


def unseen_form(part: Part) -> tuple[Array, Array]:
    """The shares of ovality, and of form in general, that can hide in each size."""
    sizes = part.sizes
    if part.least_squares_circles or any(trace.closed for trace in part.traces):
        shares = 0.0, 0.0
    elif sizes.directions:
        return sizes.directions.ovality, sizes.directions.form
    elif sizes.angles is not None:  # the lines are averaged, and each pair takes its size from one direction
        angles = np.array([trace.at for trace in part.traces])
        ovality, form = remaining_form(np.zeros(len(angles), int), angles, across=True)
        shares = ovality.item(), form.item()
    else:
        shares = 1.0, 1.0
    return np.full(len(sizes.heights), shares[0]), np.full(len(sizes.heights), shares[1])


def roundness(part: Part) -> list[Term]:
    """The error of sizes that were taken in few directions, for a peak-to-valley roundness δ.

    An oval radius is off by (δ/2) cos 2θ, which is an arcsine distribution, and the same θ holds along the
    whole part. Habiboellah 2007, 3.4.2, takes a rectangular distribution of full width δ.
    """
    ovality, form = unseen_form(part)
    if part.roundness:
        width = _widths(part, part.roundness) * form
    elif part.sizes.directions:  # without a table, the directions themselves show how oval the part is
        width = part.sizes.directions.spread.max() * ovality
    else:
        return []
    if not width.any():
        return []
    source = _source(part, "roundness", part.roundness_distribution)
    component = Component(source, 0.5 / HALF_WIDTHS[source.distribution], power=1, length=part.roundness_length)
    return [component.term(width, part.sizes.heights)]


def _widths(part: Part, table: Readings) -> Array:
    if table.values.min() < 0:
        raise InputError(
            f"{table.place(np.argmin(table.values))}: the {part.name} roundness is negative. "
            "Give the peak-to-valley value, or a trace with an angle column."
        )
    heights, index = np.unique(part.sizes.heights, return_inverse=True)
    return np.nan_to_num(at_heights(table, heights), nan=table.values.max())[index]
