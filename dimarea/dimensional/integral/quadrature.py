"""Where the gap is sampled under each rule, and how derivatives there go back to the measurements.

Every rule is a Gauss–Lobatto rule on panels between the heights of both parts. The trapezium rule
is the one with two nodes. Nodes carry no errors of their own, so a finer grid cannot shrink u.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.interpolation import Curve, Location, Profile, locate, undo_diff
from dimarea.errors import InputError

RULES = ("trapezium", "linear", "spline", "pchip")
_CHUNK = 16_384  # panels at a time, which bounds memory
_DENSE = 2_000  # panels beyond which fewer nodes in each are tried


class ClosedGap(InputError):
    """The interpolated surfaces touch."""


@dataclass(frozen=True)
class Shape:
    """Both parts, as deviations from one nominal radius. Without an engagement their overlap counts."""

    piston: Profile
    cylinder: Profile
    nominal: float
    engagement: tuple[float, float] | None = None

    @property
    def moving(self) -> bool:
        """Whether heights differ from trial to trial."""
        return self.piston.x.ndim > 1 or self.cylinder.x.ndim > 1

    def ends(self) -> tuple[Array, Array]:
        if self.engagement:
            return np.array(self.engagement[:1]), np.array(self.engagement[1:])
        a, b = self.piston.x, self.cylinder.x
        return np.maximum(a[..., :1], b[..., :1]), np.minimum(a[..., -1:], b[..., -1:])

    def span(self) -> tuple[float, float]:
        low, high = self.ends()
        return low.item(), high.item()

    def curves(self, rule: str) -> tuple[Curve, Curve]:
        return Curve(self.piston, rule), Curve(self.cylinder, rule)


@dataclass(frozen=True)
class Rule:
    """A rule made ready for one shape: nodes in each panel, and the heights where panels are split."""

    name: str
    order: int
    splits: Array


@dataclass(frozen=True)
class Grid:
    """Nodes `z` and weights `w` on consecutive panels, and where the nodes lie on each part."""

    breaks: Array
    order: int
    z: Array
    w: Array
    locations: tuple[Location | None, Location | None]

    def radii(self, curves: tuple[Curve, Curve]) -> tuple[Array, Array]:
        return curves[0].at(self.locations[0]), curves[1].at(self.locations[1])


@dataclass(frozen=True)
class Gradient:
    """Derivatives of one result with respect to each part's radii and, if asked for, heights."""

    radii: tuple[Array, Array]
    heights: tuple[Array, Array] | None


def plan(shape: Shape, name: str, extra_panels: int = 0, coarse: bool = False) -> Rule:
    """Split panels until h⁻³ is smooth enough in each, or raise ClosedGap.

    `extra_panels` crowd towards the ends, where a gas's pressure falls steeply. A coarse plan is for
    Monte Carlo, which needs only the changes in the result.
    """
    splits = np.empty(0)
    if name != "trapezium" and extra_panels:
        low, high = shape.span()
        splits = low + (high - low) * np.sin(np.linspace(0, np.pi / 2, extra_panels + 1)[1:-1]) ** 2
    if name == "trapezium":
        rule = Rule(name, 2, splits)
        grid = next(grids(shape, rule))
        piston, cylinder = grid.radii(shape.curves(name))
        _require_open(name, grid.z, cylinder - piston)
        return rule
    breaks = _breaks(shape, splits)
    order, ratio = (5, 1.5) if coarse else (4, 1.05) if len(breaks) > _DENSE else (11, 1.3)
    # A cubic whose values at these four points differ so little cannot reach zero between them.
    probes = np.array([0.0, 0.25, 0.75, 1.0])
    curves = shape.curves(name)
    all_splits = [splits]
    for start in range(0, len(breaks) - 1, _CHUNK):
        left, right = breaks[:-1][start : start + _CHUNK], breaks[1:][start : start + _CHUNK]
        for _ in range(40):
            z = left + (right - left) * probes[:, None]
            piston, cylinder = (c.at(locate(c.x, z.ravel())) for c in curves)
            gap = (cylinder - piston).reshape(z.shape)
            _require_open(name, z, gap)
            rough = gap.max(axis=0) > ratio * gap.min(axis=0)
            if not rough.any():
                break
            middle = (left[rough] + right[rough]) / 2
            all_splits.append(middle)
            left, right = np.concatenate([left[rough], middle]), np.concatenate([middle, right[rough]])
    return Rule(name, order, np.concatenate(all_splits))


def _require_open(name: str, z: Array, gap: Array) -> None:
    if gap.min() <= 0:
        raise ClosedGap(f"under the {name} rule the gap closes near height {z.flat[np.argmin(gap)] * 1e3:.4g} mm")


def _breaks(shape: Shape, splits: Array) -> Array:
    if not (len(splits) or shape.engagement or shape.moving) and np.array_equal(shape.piston.x, shape.cylinder.x):
        return shape.piston.x
    low, high = shape.ends()
    pieces = [shape.piston.x, shape.cylinder.x, splits, low, high]
    if shape.moving:
        trials = max(len(piece) for piece in pieces if piece.ndim > 1)
        pieces = [np.broadcast_to(piece, (trials, piece.shape[-1])) for piece in pieces]
    # A stable sort merges the ascending runs in linear time.
    breaks = np.sort(np.clip(np.concatenate(pieces, axis=-1), low, high), kind="stable")
    return breaks if shape.moving else breaks[np.diff(breaks, prepend=-np.inf) > 0]


@cache
def _lobatto(order: int) -> tuple[Array, Array]:
    """Nodes and weights on [0, 1], without the last, which is the next panel's first."""
    legendre = np.polynomial.Legendre.basis(order - 1)
    nodes = np.concatenate([[-1.0], np.sort(legendre.deriv().roots().real)])
    return (nodes + 1) / 2, 1 / (order * (order - 1) * legendre(nodes) ** 2)


def grids(shape: Shape, rule: Rule, whole: bool = False) -> Iterator[Grid]:
    """The grid in pieces of bounded size, or as a whole."""
    every = _breaks(shape, rule.splits)
    panels = every.shape[-1] - 1
    nodes, weights = _lobatto(rule.order)
    step = panels if whole or rule.order == 2 else _CHUNK
    for start in range(0, panels, step):
        breaks = every[..., start : start + step + 1]
        width = np.diff(breaks)[..., None]
        flat = (*breaks.shape[:-1], -1)
        z = np.concatenate([(breaks[..., :-1, None] + width * nodes).reshape(flat), breaks[..., -1:]], -1)
        w = np.zeros(z.shape)
        w[..., :-1] = (width * weights).reshape(flat)
        w[..., rule.order - 1 :: rule.order - 1] += width[..., 0] * weights[0]
        on_piston, on_cylinder = (
            None if np.array_equal(part.x, z) else locate(part.x, z) for part in (shape.piston, shape.cylinder)
        )
        yield Grid(breaks, rule.order, z, w, (on_piston, on_cylinder))


# For each grid, a result's derivatives with respect to the piston radii, bore radii and weights at its nodes.
NodeDerivatives = Callable[[Shape], Iterable[tuple[Grid, Array, Array, Array]]]


def differentiate(shape: Shape, rule: Rule, node_derivatives: NodeDerivatives, heights: bool) -> Gradient:
    """Carry derivatives at the nodes back to the measurements.

    Where a piston height meets a cylinder height or an end of the engagement, the result has a kink.
    The height derivatives are then the mean of both sides, found by moving the parts 0.1 pm each way.
    """
    radii = _carry(shape, rule, node_derivatives, heights=False)[0]
    if not heights:
        return Gradient((radii[0], radii[1]), None)
    sides = []
    for nudge in (1e-13, -1e-13):
        piston = replace(shape.piston, x=shape.piston.x + nudge)
        cylinder = replace(shape.cylinder, x=shape.cylinder.x - nudge)
        sides.append(_carry(replace(shape, piston=piston, cylinder=cylinder), rule, node_derivatives, heights=True)[1])
    piston_x, cylinder_x = ((up + down) / 2 for up, down in zip(*sides, strict=True))
    return Gradient((radii[0], radii[1]), (piston_x, cylinder_x))


def _carry(
    shape: Shape, rule: Rule, node_derivatives: NodeDerivatives, heights: bool
) -> tuple[list[Array], list[Array]]:
    curves = shape.curves(rule.name)
    moments = [np.zeros((2 if c.rule == "linear" else 4, len(c.x))) for c in curves]
    by_x = [np.zeros(len(c.x)) for c in curves]
    for grid, *by_radius, by_w in node_derivatives(shape):
        by_z = np.zeros_like(grid.z)
        for i, (curve, by_node) in enumerate(zip(curves, by_radius, strict=True)):
            where = grid.locations[i]
            if where is None and not heights:
                moments[i][0] += by_node
                continue
            where = where or locate(curve.x, grid.z)
            moments[i] += curve.moments(where, by_node)
            if heights:
                along = by_node * curve.gradient_at(where)
                by_z += along
                by_x[i] -= np.bincount(where.index, along, len(curve.x))
        if heights:
            by_break = _by_break(grid, by_z, by_w)
            for i, curve in enumerate(curves):
                knot = np.minimum(np.searchsorted(curve.x, grid.breaks), len(curve.x) - 1)
                own = curve.x[knot] == grid.breaks
                by_x[i][knot[own]] += by_break[own]
    carried = [curve.carry_back(m) for curve, m in zip(curves, moments, strict=True)]
    return [y for y, _ in carried], [direct + x for direct, (_, x) in zip(by_x, carried, strict=True)]


def _by_break(grid: Grid, by_z: Array, by_w: Array) -> Array:
    nodes, weights = _lobatto(grid.order)
    z, w = (values[:-1].reshape(-1, grid.order - 1) for values in (by_z, by_w))
    by_width = z @ nodes + w @ weights + by_w[grid.order - 1 :: grid.order - 1] * weights[0]
    return np.asarray(undo_diff(by_width) + np.append(z.sum(axis=1), by_z[-1]))


def engaged(shape: Shape, rule: str) -> list[Profile]:
    """Both profiles cut to a stated engagement, so that they give the same area without it.

    A cubic through the remaining heights would be another curve, so it is sampled closely instead.
    """
    if not shape.engagement:
        return [shape.piston, shape.cylinder]
    (low, high), profiles = shape.engagement, []
    for curve in shape.curves(rule):
        inside = curve.x[(curve.x > low + 1e-9) & (curve.x < high - 1e-9)]
        x = np.concatenate([[low], inside, [high]])
        if curve.rule != "linear" and len(x) < 400:
            x = np.interp(np.arange((len(x) - 1) * 16 + 1) / 16, np.arange(len(x)), x)
        profiles.append(Profile(x, curve.at(locate(curve.x, x))))
    return profiles
