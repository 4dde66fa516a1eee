"""The equations that tie traces to each other and to diameters.

The unknowns are a + b cos φ + c sin φ for each roundness trace and d + e z for each straightness trace.
A *touch* is a point of a trace that some equation uses. Its radius is the trace's deviation there plus
the trace's unknowns, and each equation is a weighted sum of touches.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Sizes
from dimarea.dimensional.measured.traces import TURN, Form
from dimarea.dimensional.surface.sparse import Sparse, from_entries

# Weights on touches. A touch is (index of the trace, position), with None for the mean of a circle.
_Sum = list[tuple[tuple[int, float | None], float]]


@dataclass(frozen=True)
class Equations:
    owner: Array  # the trace of each touch; circles come first
    position: Array  # its angle or height on that trace; NaN for the mean of a circle
    deviations: Array  # the trace's value at each touch
    unknowns: Sparse  # touches × unknowns
    crossings: Sparse  # circle minus line, circle by circle
    diameters: Sparse  # the mean of a diameter's two radii
    used: Array  # which sizes those are
    corrections: Sparse  # each circle's mean radius, less its mean at the lines' angles
    shares: Array  # each line's share of the circumference

    @property
    def circles(self) -> int:
        return int(self.corrections.shape[0])

    @property
    def crossed(self) -> int:
        return int(self.crossings.shape[0])

    @property
    def on_line(self) -> Array:
        return np.asarray(self.owner >= self.circles)

    @property
    def noisy(self) -> Array:
        """Whether each touch is a single point rather than a mean."""
        return np.asarray(~np.isnan(self.position))


def linear_weights(knots: Array, z: Array) -> Array:
    """Weights (len(z), len(knots)) of linear interpolation, constant beyond the ends."""
    weights = np.zeros((len(z), len(knots)))
    if len(knots):
        place = np.interp(z, knots, np.arange(len(knots)))
        below, row = place.astype(int), np.arange(len(z))
        weights[row, np.minimum(below + 1, len(knots) - 1)] = place - below
        weights[row, below] = 1 - (place - below)
    return weights


def apart(a: Array | float, b: float) -> Array:
    """The angle between directions."""
    return np.asarray(np.abs((a - b + np.pi) % TURN - np.pi))


def arcs(angles: Array) -> Array:
    """From each of these ascending angles to the next, right round."""
    return np.asarray(np.diff(angles, append=angles[:1] + TURN))


def shares_of(angles: Array) -> Array:
    """The share of the circumference that each line stands for."""
    return np.asarray((arcs(angles) + np.roll(arcs(angles), 1)) / (2 * TURN))


def height_scale(z: Array | float, span: tuple[float, float]) -> Array:
    """Heights on −1 to 1, so that offsets and tilts are of like size."""
    return np.asarray((2 * z - span[0] - span[1]) / (span[1] - span[0]))


def build(circles: list[Form], lines: list[Form], sizes: Sizes, span: tuple[float, float]) -> Equations:
    """Circles must be in order of height and lines in order of angle."""
    heights, angles = (np.array([form.trace.at for form in forms]) for forms in (circles, lines))
    shares = shares_of(angles)
    first_line = len(circles)

    crossings: list[_Sum] = [
        [((i, angle), 1.0), ((first_line + j, height), -1.0)]
        for i, height in enumerate(heights.tolist())
        for j, angle in enumerate(angles.tolist())
    ]
    at_lines: list[_Sum] = [
        [((i, angle), -share) for angle, share in zip(angles.tolist(), shares, strict=True)] for i in range(first_line)
    ]
    corrections: list[_Sum] = [[((i, None), 1.0), *at_lines[i]] for i in range(first_line)]

    def across(i: int, angle: float | None) -> _Sum:
        return [((i, None), 1.0)] if angle is None else [((i, angle), 0.5), ((i, angle + np.pi), 0.5)]

    def diameter(height: float, angle: float | None) -> _Sum:
        # With both kinds of trace any place can be interpolated, so only exact matches count as on a trace.
        near_height, near_angle = (1e-6, 2e-4) if circles and lines else (1e-4, np.radians(2))
        ways = []
        if circles and np.abs(heights - height).min() <= near_height:
            ways.append(across(int(np.argmin(np.abs(heights - height))), angle))
        if not lines or not span[0] - 1e-6 <= height <= span[1] + 1e-6:
            return ways[0] if ways else []
        if angle is not None and all(apart(angles, a).min() <= near_angle for a in (angle, angle + np.pi)):
            pair = [first_line + int(np.argmin(apart(angles, a))) for a in (angle, angle + np.pi)]
            ways.append([((j, height), 0.5) for j in pair])
        if not ways and (circles or angle is None or len(lines) == 1):  # a single line stands for every direction
            way: _Sum = [((first_line + j, height), share) for j, share in enumerate(shares)]
            for i, nearness in enumerate(linear_weights(heights, np.array([height]))[0]):
                way += [(touch, nearness * weight) for touch, weight in across(i, angle) + at_lines[i] if nearness]
            ways.append(way)
        return [(touch, weight / len(ways)) for way in ways for touch, weight in way]

    directions = [None] * len(sizes.heights) if sizes.angles is None else sizes.angles
    diameters = [diameter(height, angle) for height, angle in zip(sizes.heights, directions, strict=True)]
    used = np.flatnonzero([bool(row) for row in diameters])

    touches: dict[tuple[int, float | None], int] = defaultdict(lambda: len(touches))
    entries = [
        (row, touches[trace, _canonical(position, trace < first_line)], weight)
        for row, total in enumerate([*crossings, *corrections, *(diameters[k] for k in used)])
        for (trace, position), weight in total
    ]
    rows, columns, weights = np.array(entries, dtype=float).reshape(-1, 3).T
    first, second = len(crossings), len(crossings) + len(corrections)
    matrix = from_entries(rows, columns, weights, (second + len(used), len(touches)))
    owner = np.array([trace for trace, _ in touches], dtype=int)
    position = np.array([np.nan if p is None else p for _, p in touches])
    deviations, unknowns = _evaluate([*circles, *lines], first_line, owner, position, span)
    crossing, correction, size = matrix[:first], matrix[first:second], matrix[second:]
    return Equations(owner, position, deviations, unknowns, crossing, size, used, correction, shares)


def _canonical(position: float | None, on_circle: bool) -> float | None:
    """One spelling for each point, so that equations that share it also share its noise."""
    if position is None:
        return None
    return round(((position + 1e-7) % TURN - 1e-7) * 1e8) / 1e8 if on_circle else round(position * 1e12) / 1e12


def _evaluate(
    forms: list[Form], first_line: int, owner: Array, position: Array, span: tuple[float, float]
) -> tuple[Array, Sparse]:
    deviations, points, on_circle = np.zeros(len(owner)), ~np.isnan(position), owner < first_line
    for t, form in enumerate(forms):
        own = (owner == t) & points
        deviations[own] = form.curve(position[own])
    second = np.where(on_circle, np.cos(position), height_scale(position, span))
    values = np.nan_to_num([np.ones(len(owner)), second, np.sin(position) * on_circle])
    columns = 2 * owner + np.minimum(owner, first_line) + np.arange(3)[:, None]
    term, touch = np.nonzero(values)
    shape = (len(owner), first_line + 2 * len(forms))
    return deviations, from_entries(touch, columns[term, touch], values[term, touch], shape)
