"""A radius between measured heights, and its exact derivatives with respect to the measurements.

scipy's splines give neither derivatives with respect to the knots nor other knots in every trial.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array

CUBIC = ("spline", "pchip")


@dataclass(frozen=True)
class Profile:
    """Radii `y`, as deviations from a nominal radius, at ascending heights `x`. Either may lead with trials."""

    x: Array
    y: Array


@dataclass(frozen=True)
class Location:
    """For each node, the measured height at or below it and the distance from there."""

    index: Array
    distance: Array


def locate(x: Array, z: Array) -> Location:
    if x.ndim == 1:
        # Nodes come in order, which np.interp turns to account and np.searchsorted does not.
        low, high = np.searchsorted(x, [z.min(), z.max()])
        near = np.arange(max(low - 1, 0), min(high + 1, len(x)))
        index = np.interp(z, x[near], near).astype(np.intp)
        index -= x[index] > z
    else:
        # One search serves all trials once each is moved to a range of its own.
        row = np.arange(len(x))[:, None]
        apart = row * 4 * (max(x.max(), z.max()) - min(x.min(), z.min()))
        index = np.searchsorted((x + apart).ravel(), z + apart, side="right") - 1 - row * x.shape[1]
    index = np.maximum(index, 0)
    return Location(index, z - _take(x, index))


def _take(values: Array, index: Array) -> Array:
    if values.ndim == 1 or index.ndim == 1:
        return np.asarray(values.T[index.T].T)
    return np.take_along_axis(values, index, axis=-1)


class Curve:
    """One part's radius under a rule. Beyond the measured heights it follows the end's tangent.

    A cubic takes its slopes at those heights from the rule, unless they are given.
    """

    def __init__(self, profile: Profile, rule: str, slopes: Array | None = None) -> None:
        self.x, self.y, self._slopes = profile.x, profile.y, slopes
        self.rule = rule if rule in CUBIC and self.x.shape[-1] > 2 else "linear"
        self._known: tuple[Array, ...] = ()

    @property
    def _coefficients(self) -> tuple[Array, ...]:
        """Of s, s² and s³, where s is the distance above each measured height."""
        if not self._known:
            width, secant = self._intervals()
            if self.rule == "linear":
                self._known = (_join(secant, secant[..., -1:]),)
            else:
                slope = self.slopes()
                bend = (slope[..., :-1] + slope[..., 1:] - 2 * secant) / width
                square = (secant - slope[..., :-1]) / width - bend
                none = np.zeros_like(secant[..., :1])
                self._known = slope, _join(square, none), _join(bend / width, none)
        return self._known

    def slopes(self) -> Array:
        """Of a cubic, at the measured heights."""
        if self._slopes is None:
            self._slopes = (_spline if self.rule == "spline" else _pchip)(*self._intervals())
        return self._slopes

    def _intervals(self) -> tuple[Array, Array]:
        width = np.diff(self.x)
        return width, np.diff(self.y) / width

    def at(self, where: Location | None) -> Array:
        """Radii at located nodes. None stands for the measured heights themselves."""
        if where is None:
            return self.y
        slope, *higher = (_take(c, where.index) for c in self._coefficients)
        if higher:
            inside = np.maximum(where.distance, 0)
            slope = slope + inside * (higher[0] + inside * higher[1])
        return np.asarray(_take(self.y, where.index) + where.distance * slope)

    def gradient_at(self, where: Location) -> Array:
        """dy/dz at located nodes."""
        slope, *higher = (c[where.index] for c in self._coefficients)
        inside = np.maximum(where.distance, 0)
        return np.asarray(slope + inside * (2 * higher[0] + 3 * inside * higher[1]) if higher else slope)

    def moments(self, where: Location, by_node: Array) -> Array:
        """A result's derivatives `by_node` at the nodes, as derivatives with respect to the coefficients."""
        inside = np.maximum(where.distance, 0)
        powers = [by_node, by_node * where.distance]
        if self.rule != "linear":
            powers += [powers[1] * inside, powers[1] * inside**2]
        return np.array([np.bincount(where.index, power, len(self.x)) for power in powers])

    def carry_back(self, moments: Array) -> tuple[Array, Array]:
        """Derivatives with respect to the radii, and to the heights as far as they shape the pieces."""
        width, secant = self._intervals()
        if self.rule == "linear":
            by_width, by_secant = np.zeros_like(width), moments[1, :-1].copy()
            by_secant[-1] += moments[1, -1]
        else:
            slope, square, cube = self._coefficients
            by_square, by_cube = moments[2, :-1] / width, moments[3, :-1] / width**2
            by_slope = moments[1].copy()
            by_slope[:-1] += by_cube - 2 * by_square
            by_slope[1:] += by_cube - by_square
            if self.rule == "spline":
                by_width, by_secant = _spline_derivatives(width, secant, slope, by_slope)
            else:
                by_width, by_secant = _row_derivatives(_pchip, width, secant, by_slope, kinked=True)
            by_secant += 3 * by_square - 2 * by_cube
            by_width -= (moments[2, :-1] * square[:-1] + 2 * moments[3, :-1] * cube[:-1]) / width
        by_y = moments[0] + undo_diff(by_secant / width)
        return by_y, undo_diff(by_width - by_secant * secant / width)


def undo_diff(by_difference: Array) -> Array:
    """Derivatives with respect to values, from those with respect to np.diff(values)."""
    return np.asarray(-np.diff(by_difference, prepend=0.0, append=0.0))


def _join(*pieces: Array) -> Array:
    return np.concatenate(pieces, axis=-1)


def _pairs(values: Array) -> tuple[tuple[Array, Array], ...]:
    """The two intervals that decide each slope: for the first, inner and last heights, nearest first."""
    return (
        (values[..., :1], values[..., 1:2]),
        (values[..., :-1], values[..., 1:]),
        (values[..., -1:], values[..., -2:-1]),
    )


def _pchip(width: Array, secant: Array) -> Array:
    """Fritsch–Butland slopes with the three-point end rule, as in scipy's PchipInterpolator."""

    def end(a: Array, b: Array, near: Array, far: Array) -> Array:
        slope = ((2 * a + b) * near - a * far) / (a + b)
        steep = np.abs(slope.real) > 3 * np.abs(near.real)
        return np.where(slope.real * near.real <= 0, 0, np.where(steep, 3 * near, slope))

    (first, (a, b), last), (start, (left, right), finish) = _pairs(width), _pairs(secant)
    rising = left.real * right.real > 0
    divisor = np.where(rising, (2 * b + a) * right + (b + 2 * a) * left, 1)
    return _join(end(*first, *start), rising * 3 * (a + b) * left * right / divisor, end(*last, *finish))


def _spline_rows(width: Array, secant: Array) -> tuple[Array, Array, Array, Array]:
    """Lower, main and upper diagonals and right side of the not-a-knot equations for the slopes."""

    def end(a: Array, b: Array, near: Array, far: Array) -> tuple[Array, Array, Array]:
        if width.shape[-1] == 2:  # three heights allow only a parabola
            return b, b, 2 * b * near
        return b, a + b, ((3 * a + 2 * b) * b * near + a**2 * far) / (a + b)

    (first, (a, b), last), (start, (left, right), finish) = _pairs(width), _pairs(secant)
    top, bottom = end(*first, *start), end(*last, *finish)
    none = np.zeros_like(top[0])
    return (
        _join(none, b, bottom[1]),
        _join(top[0], 2 * (a + b), bottom[0]),
        _join(top[1], a, none),
        _join(top[2], 3 * (b * left + a * right), bottom[2]),
    )


def _solve(lower: Array, main: Array, upper: Array, right: Array) -> Array:
    if main.ndim == 1 and len(main) <= 200 and right.size <= 4_000:  # solved long before scipy is loaded
        return np.linalg.solve(np.diag(lower[1:], -1) + np.diag(main) + np.diag(upper[:-1], 1), right.T).T
    from scipy.linalg.lapack import dgtsv

    if main.ndim == 1:
        return np.asarray(dgtsv(lower[1:], main, upper[:-1], right.T)[3].T)
    # The trials' systems have no coupling at their ends, so they solve as one.
    return _solve(lower.ravel(), main.ravel(), upper.ravel(), right.ravel()).reshape(right.shape)


def _spline(width: Array, secant: Array) -> Array:
    return _solve(*_spline_rows(width, secant))


def _spline_derivatives(width: Array, secant: Array, slope: Array, by_slope: Array) -> tuple[Array, Array]:
    def imbalance(width: Array, secant: Array) -> Array:
        lower, main, upper, right = _spline_rows(width, secant)
        return np.asarray(right - lower * np.roll(slope, 1) - main * slope - upper * np.roll(slope, -1))

    lower, main, upper, _ = _spline_rows(width, secant)
    multipliers = _solve(np.roll(upper, 1), main, np.roll(lower, -1), by_slope)
    return _row_derivatives(imbalance, width, secant, multipliers, kinked=False)


def _row_derivatives(
    rows: Callable[[Array, Array], Array], width: Array, secant: Array, by_node: Array, kinked: bool
) -> tuple[Array, Array]:
    """Derivatives of by_node·rows(width, secant), by complex steps.

    Each row uses two neighbouring intervals, so all even and then all odd ones can be stepped at once.
    Where equal radii put a kink in the rows, the mean of the two one-sided derivatives is taken.
    """
    step, count = 1e-40, len(width)
    nudges = (1e-18, -1e-18) if kinked and not secant.all() else (0.0,)
    first = np.clip(np.arange(count + 1) - 1, 0, count - 2)
    by_width, by_secant = np.zeros(count), np.zeros(count)
    for parity in (0, 1):
        stepped = np.arange(count) % 2 == parity
        owner = first + (parity - first) % 2
        by_width += np.bincount(owner, by_node * rows(width + 1j * step * stepped, secant).imag, count)
        for nudge in nudges:
            change = rows(width, secant + (nudge + 1j * step) * stepped).imag / len(nudges)
            by_secant += np.bincount(owner, by_node * change, count)
    return by_width / step, by_secant / step
