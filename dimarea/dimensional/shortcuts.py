"""Monte Carlo's shortcuts to the areas, and the checks that keep them true to the exact model.

A shortcut uses a coarser grid, single precision or fewer passes of the flow, and adds only its change from the nominal
shape to the exact result. The cheapest one that agrees with the exact model on some draws is taken. Even then, a trial
that narrows the gap much goes to a finer one, and one that nearly closes it to the exact model. No choice depends on
the seed or on the threads.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import area_from, open_gap, weighted_integrals
from dimarea.dimensional.integral.interpolation import Profile
from dimarea.dimensional.integral.nodes import at_nodes
from dimarea.dimensional.integral.quadrature import Grid, Rule, Shape, grids, plan
from dimarea.dimensional.operation.flow import Flow, along, operate
from dimarea.dimensional.operation.operating import flow_rule
from dimarea.dimensional.operation.quick_flow import quick_mean

_ORDERS_AND_PASSES = ((3, 2), (5, 2), (5, 4), (7, 4), (9, 4))
_TOLERANCE = 0.002  # of u, well below half a unit in its second digit, which is 0.005 u at least
_NEGLIGIBLE = 1e-14  # of the area: rounding error
_ELEMENTS = 131_072  # nodes times trials in one call of the exact model, which bounds memory

# From trials of a shape and of any flow to A0 and any operating area, (trials, 1 or 2).
Areas = Callable[[Shape, Flow | None], Array]


@dataclass(frozen=True)
class Shortcut:
    """It serves a trial that leaves every node the share `narrowest` of its gap. `passes` are of a rarefied flow."""

    rule: Rule
    passes: int
    precision: type
    narrowest: float


class _Nodes:
    """The grid of a rule, made once unless the heights differ from trial to trial."""

    def __init__(self, shape: Shape, rule: Rule, precision: type = float) -> None:
        self.rule, self.grid = rule, next(grids(shape, rule, whole=True))
        self._piston = at_nodes(shape.piston, rule.name, self.grid.locations[0], precision)
        self._cylinder = at_nodes(shape.cylinder, rule.name, self.grid.locations[1], precision)

    def radii(self, trial: Shape) -> tuple[Grid, Array, Array]:
        if not trial.moving:
            return self.grid, self._piston(trial.piston.y), self._cylinder(trial.cylinder.y)
        grid = next(grids(trial, self.rule, whole=True))
        return grid, *grid.radii(trial.curves(self.rule.name))

    def carried(self, values: Array, grid: Grid) -> Array:
        """Values at the nominal nodes, at those of the trials."""
        return values if grid is self.grid else np.asarray(np.interp(grid.z, self.grid.z, values))


def exact_areas(shape: Shape, name: str) -> Areas:
    """The model of the first-order result, on the fine grid that it has in operation."""
    nodes = _Nodes(shape, flow_rule(shape, name))
    width = len(nodes.grid.z)

    def together(trial: Shape, flow: Flow | None) -> Array:
        grid, piston, cylinder = nodes.radii(trial)
        top, bottom = weighted_integrals(piston, cylinder, open_gap(piston, cylinder), grid.w)
        area = area_from(shape.nominal, piston[..., 0], top / bottom)
        return _columns(area, operate(trial, nodes.rule, flow, grid=grid).area) if flow else _columns(area)

    def areas(trial: Shape, flow: Flow | None) -> Array:
        count, step = _count(trial, flow), max(_ELEMENTS // width, 1)
        return np.vstack([together(*_chosen(trial, flow, slice(i, i + step))) for i in range(0, count, step)])

    return areas


def shortcut(shape: Shape, flow: Flow | None, way: Shortcut, exact: Array, better: Areas) -> Areas:
    """The areas by a shortcut, shifted to be `exact` for the nominal shape. Doubtful trials go to a `better` model."""
    nodes = _Nodes(shape, way.rule, way.precision)
    _, piston, cylinder = nodes.radii(shape)
    per_gap, lost = 1 / (cylinder - piston), np.zeros_like(piston)
    if flow:
        edges = operate(shape, way.rule, flow, grid=nodes.grid).stream.lost
        lost = along(flow, (edges[:-1] + edges[1:]) / 2)

    def rough(trial: Shape, flow: Flow | None) -> tuple[Array, Array]:
        """The areas, and the least share of the nominal gap that each trial leaves."""
        grid, piston, cylinder = nodes.radii(trial)
        gap, w, start = cylinder - piston, grid.w.astype(piston.dtype, copy=False), piston[..., 0].astype(float)
        left, means = np.min(gap * nodes.carried(per_gap, grid), axis=-1), []
        with np.errstate(all="ignore"):  # a gap that closes, or nearly, gets its result elsewhere
            if flow:
                means.append(quick_mean(flow, gap, piston + cylinder, w, nodes.carried(lost, grid), way.passes))
            top, bottom = weighted_integrals(piston, cylinder, gap, w)
            means.insert(0, top.astype(float) / bottom)  # the nominal radius needs double precision
            return _columns(*(area_from(shape.nominal, start, mean) for mean in means)), left

    offset = exact - rough(shape, flow)[0]

    def areas(trial: Shape, flow: Flow | None) -> Array:
        result, left = rough(trial, flow)
        result += offset
        if left.min() < way.narrowest or not np.isfinite(result.sum()):
            doubtful = (left > 0) & ((left < way.narrowest) | ~np.isfinite(result).all(axis=1))
            result[np.broadcast_to(left <= 0, len(result))] = np.nan
            if doubtful.any():
                result[doubtful] = better(*_chosen(trial, flow, doubtful))
        return result

    return areas


def _shortcuts(shape: Shape, coarse: Rule, flow: Flow | None, exact: Areas) -> Iterator[Areas]:
    """The cheapest first. The last is the one that the others hand their doubtful trials to."""
    at_nominal = exact(shape, flow)
    fine = Shortcut(plan(shape, coarse.name, extra_panels=24 if flow else 0), 6, float, narrowest=0.15)
    better = shortcut(shape, flow, fine, at_nominal, exact)
    for order, passes in _ORDERS_AND_PASSES:
        rule = coarse if coarse.name == "trapezium" else replace(coarse, order=order)
        yield shortcut(shape, flow, Shortcut(rule, passes, np.float32, narrowest=0.4), at_nominal, better)
    yield better


def cheapest(shape: Shape, coarse: Rule, flow: Flow | None, draws: tuple[Shape, Flow | None], direct: Array) -> Areas:
    """The cheapest model that misses the exact one by less than 0.002 u on the `draws`.

    The miss is a root mean square, which bounds the error of both the mean and u. `direct` is the uncertainty that is
    added to the areas afterwards.
    """
    exact = exact_areas(shape, coarse.name)
    truth = exact(*draws)
    valid = np.isfinite(truth).all(axis=1)
    if not valid.any():
        return exact
    # u comes from the quartiles, because one draw from a long tail would inflate a standard deviation.
    low, high = np.quantile(truth[valid], [0.25, 0.75], axis=0)
    allowed = np.maximum(_TOLERANCE * np.hypot((high - low) / 1.349, direct), _NEGLIGIBLE * high)
    for areas in _shortcuts(shape, coarse, flow, exact):
        miss = (areas(*draws) - truth)[valid]
        if np.all(np.sqrt(np.mean(miss**2, axis=0)) <= allowed):
            return areas
    return exact


def _columns(*areas: Array) -> Array:
    return np.stack(np.broadcast_arrays(*map(np.atleast_1d, areas)), axis=-1)


def _conditions(flow: Flow) -> tuple[Array, Array, Array, Array]:
    return flow.inlet_pressure, flow.outlet_pressure, flow.viscosity, flow.speed


def _count(trial: Shape, flow: Flow | None) -> int:
    arrays = [trial.piston.x, trial.piston.y, trial.cylinder.x, trial.cylinder.y, *(_conditions(flow) if flow else ())]
    return max((len(values) for values in arrays if values.ndim > 1), default=1)


def _chosen(trial: Shape, flow: Flow | None, which: Array | slice) -> tuple[Shape, Flow | None]:
    def pick(values: Array) -> Array:
        return values[which] if values.ndim > 1 else values

    piston, cylinder = (Profile(pick(part.x), pick(part.y)) for part in (trial.piston, trial.cylinder))
    if flow:
        inlet, outlet, viscosity, speed = map(pick, _conditions(flow))
        flow = replace(flow, inlet_pressure=inlet, outlet_pressure=outlet, viscosity=viscosity, speed=speed)
    return replace(trial, piston=piston, cylinder=cylinder), flow
