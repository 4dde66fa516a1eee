"""The measured profiles on the cells of the flow, and derivatives there carried back to the measurements.

In each cell a profile is replaced by its least-squares line. So every point of a dense trace counts, where
sampling at the nodes would give a few noisy points the weight of all.
"""

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.interpolation import locate
from dimarea.dimensional.integral.quadrature import Gradient, Shape


class Cells:
    """`radii` holds for each part the deviations at the cells' upstream ends, then at their downstream ends."""

    def __init__(self, shape: Shape, rule: str, nodes: Array, from_top: bool) -> None:
        """`nodes` run from 0 at the inlet to 1 at the outlet."""
        low, high = shape.span()
        inlet, outlet = (high, low) if from_top else (low, high)
        self.shape, self.length, self.heights = shape, high - low, inlet + (outlet - inlet) * nodes
        self.rule, self.widths = rule, np.diff(nodes) * self.length
        measured = (np.concatenate([shape.piston.x, shape.cylinder.x]) - inlet) / (outlet - inlet)
        breaks = np.union1d(nodes, np.clip(measured, 0, 1))
        points, weights = np.polynomial.legendre.leggauss(3)
        half = np.diff(breaks)[:, None] / 2
        s = (breaks[:-1, None] + half * (1 + points)).ravel()
        self._cell = np.repeat(np.searchsorted(nodes, breaks[:-1], side="right") - 1, len(points))
        width = np.diff(nodes)[self._cell]
        t = (s - nodes[self._cell]) / width
        self._weights = np.array([4 - 6 * t, 6 * t - 2]) * (half * weights).ravel() / width
        z = inlet + (outlet - inlet) * s
        self._up = (z - low) / self.length
        self._curves = shape.curves(rule)
        self._where = [locate(curve.x, z) for curve in self._curves]
        self.radii = tuple(
            np.concatenate([np.bincount(self._cell, end * curve.at(where)) for end in self._weights])
            for curve, where in zip(self._curves, self._where, strict=True)
        )

    def mean_radius(self, part: int) -> float:
        return self.shape.nominal + float(self.radii[part] @ np.tile(self.widths, 2)) / (2 * self.length)

    def gradient(self, by_radii: tuple[Array, Array], by_length: float) -> Gradient:
        """From a result's derivatives with respect to `radii`, and to the length that they are spread over."""
        radii, heights, by_end = [], [], np.array([-by_length, by_length])
        for curve, where, by_cell in zip(self._curves, self._where, by_radii, strict=True):
            by_point = np.sum(by_cell.reshape(2, -1)[:, self._cell] * self._weights, axis=0)
            by_radius, by_height = curve.carry_back(curve.moments(where, by_point))
            along = by_point * curve.gradient_at(where)
            by_end += along @ (1 - self._up), along @ self._up
            radii.append(by_radius)
            heights.append(by_height - np.bincount(where.index, along, len(curve.x)))
        if not self.shape.engagement:  # the cells then move with whichever part ends first
            for index, end, by in zip((0, -1), self.shape.span(), by_end, strict=True):
                ending = [own for own, curve in zip(heights, self._curves, strict=True) if curve.x[index] == end]
                for own in ending:
                    own[index] += by / len(ending)
        return Gradient((radii[0], radii[1]), (heights[0], heights[1]))
