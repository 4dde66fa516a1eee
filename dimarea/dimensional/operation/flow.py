"""Flow through the gap: the pressure along it, the area in operation, and the fall rate.

In general ⟨f⟩ = ∫ f (−dp) / (p₁ − p₂). Each node of a rule is taken as a resistance in series, and
its f is weighted by the pressure lost across it. That integrates over p, where nothing is singular,
and becomes the rule's own A0 as p₁ → p₂. With S the share of the resistance upstream:

    liquid     p falls linearly with S          resistance w / h³
    viscous    p² falls linearly with S         resistance w / h³
    rarefied   (p + P)² falls linearly with S   resistance w (p + P) / (6 η v h² G(δ)),  δ = p h / (η v)

The last is h² G dp/dx = constant rewritten. Any P gives the same answer; one near the slip-flow value
makes the resistances almost independent of p, so that iteration settles quickly.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import area_from, area_slopes, open_gap
from dimarea.dimensional.integral.quadrature import Gradient, Grid, Rule, Shape, differentiate, grids
from dimarea.dimensional.operation.poiseuille import flow_rate, flow_rate_exponent

ITERATIONS = 14


@dataclass(frozen=True)
class Flow:
    """Conditions in the gap, each (1,) or (trials, 1). `speed` is the most probable molecular speed v."""

    kind: str
    inlet_pressure: Array
    outlet_pressure: Array
    viscosity: Array
    speed: Array
    shift: float  # P above
    from_top: bool = False


@dataclass(frozen=True)
class Stream:
    """The solved flow, from inlet to outlet. `lost` is (p₁ − p)/(p₁ − p₂) at the edges of the nodes."""

    flow: Flow
    resistance: Array
    upstream: Array
    lost: Array

    @property
    def pressure(self) -> Array:
        """At each node."""
        return _pressure(self.flow, self.lost)

    @property
    def total(self) -> Array:
        return np.asarray(self.resistance.sum(axis=-1))


def _pressure(flow: Flow, lost: Array) -> Array:
    drop = flow.inlet_pressure - flow.outlet_pressure
    return np.asarray(np.maximum(flow.inlet_pressure - drop * (lost[..., :-1] + lost[..., 1:]) / 2, 1e-30))


def _shifted(flow: Flow, upstream: Array) -> tuple[Array, Array, Array]:
    """p + P at the inlet, at the outlet, and where the given share of the resistance is upstream."""
    inlet, outlet = flow.inlet_pressure + flow.shift, flow.outlet_pressure + flow.shift
    return inlet, outlet, np.sqrt(inlet**2 * (1 - upstream) + outlet**2 * upstream)


def solve(flow: Flow, gap: Array, w: Array, iterations: int = ITERATIONS) -> Stream:
    """The flow through nodes listed from the inlet on."""
    resistance = w / (gap * gap * gap)
    for remaining in reversed(range(iterations + 1 if flow.kind == "rarefied" else 1)):
        upstream = np.cumsum(resistance, axis=-1)
        upstream = np.concatenate([np.zeros_like(upstream[..., :1]), upstream / upstream[..., -1:]], axis=-1)
        lost = upstream
        if flow.kind != "liquid":
            inlet, outlet, local = _shifted(flow, upstream)
            lost = upstream * (inlet + outlet) / (inlet + local)
        if remaining:
            pressure, friction = _pressure(flow, lost), flow.viscosity * flow.speed
            rate = flow_rate(pressure * gap / friction)
            resistance = w * (pressure + flow.shift) / (6 * friction * gap * gap * rate)
    return Stream(flow, resistance, upstream, lost)


def fall_rate(stream: Stream, radius: float) -> Array:
    """The fall rate in m/s of a concentric piston: the leak, 2π r h³/(12 η) times −dp/dx, over π r².

        liquid   v = (p₁ − p₂) / (6 η r ∫h⁻³dx)
        gas      v = (p₁² − p₂²) / (12 η r p₁ ∫h⁻³dx)

    Pressures are in Pa, η in Pa s and lengths in m. Both are derived from plane Poiseuille flow.
    """
    flow = stream.flow
    drive = flow.inlet_pressure - flow.outlet_pressure
    if flow.kind != "liquid":
        drive = drive * (flow.inlet_pressure + flow.outlet_pressure + 2 * flow.shift) / flow.inlet_pressure / 2
    return np.asarray((drive / (6 * flow.viscosity * radius))[..., 0] / stream.total)


@dataclass(frozen=True)
class State:
    """A shape in operation. Arrays along the gap run from the inlet on."""

    grid: Grid
    gap: Array
    both: Array
    start: Array
    mean: Array
    stream: Stream
    area: Array


def along(flow: Flow, values: Array) -> Array:
    """Values by height put in the order of the flow, or back."""
    return values[..., ::-1] if flow.from_top else values


def operate(shape: Shape, rule: Rule, flow: Flow, iterations: int = ITERATIONS, grid: Grid | None = None) -> State:
    grid = grid or next(grids(shape, rule, whole=True))
    piston, cylinder = grid.radii(shape.curves(rule.name))
    gap, both = along(flow, open_gap(piston, cylinder)), along(flow, piston + cylinder)
    stream = solve(flow, gap, along(flow, grid.w), iterations)
    start, mean = piston[..., 0], np.sum(both * np.diff(stream.lost), axis=-1)
    return State(grid, gap, both, start, mean, stream, area_from(shape.nominal, start, mean))


def sensitivities(shape: Shape, rule: Rule, flow: Flow, heights: bool, of_fall_rate: bool) -> Gradient:
    """Exact derivatives of the operating area, or of the fall rate."""

    def node_derivatives(shape: Shape) -> Iterator[tuple[Grid, Array, Array, Array]]:
        state = operate(shape, rule, flow)
        stream = state.stream
        by_start, by_mean = area_slopes(shape.nominal, state.start, state.mean)
        by_total = np.zeros(1)
        if of_fall_rate:
            by_start, by_mean, by_total = by_total, by_total, -fall_rate(stream, shape.nominal) / stream.total
        by_resistance, gap_exponent = _by_resistance(state, by_mean, by_total)
        by_log = by_resistance * stream.resistance
        by_both, by_gap = by_mean * np.diff(stream.lost), by_log * gap_exponent / state.gap
        by_piston = along(flow, by_both - by_gap)
        by_piston[:1] += by_start
        yield state.grid, by_piston, along(flow, by_both + by_gap), along(flow, by_log) / state.grid.w

    return differentiate(shape, rule, node_derivatives, heights)


def _by_resistance(state: State, by_mean: Array, by_total: Array) -> tuple[Array, Array]:
    """Derivatives with respect to each resistance, and d ln(resistance)/d ln h: `solve` run backwards."""
    stream, flow = state.stream, state.stream.flow
    direct = -by_mean * np.diff(state.both)  # with respect to `lost` at the inner edges
    steepness, exponent, feedback = np.ones(1), np.full(1, -3.0), np.zeros(1)
    if flow.kind != "liquid":
        inlet, outlet, local = _shifted(flow, stream.upstream[1:-1])
        steepness = (inlet + outlet) / (2 * np.maximum(local, 1e-8 * inlet))
    if flow.kind == "rarefied":
        pressure = stream.pressure
        growth = flow_rate_exponent(pressure * state.gap / (flow.viscosity * flow.speed))
        exponent = -2 - growth
        per_pressure = stream.resistance * (1 / (pressure + flow.shift) - growth / pressure)
        feedback = per_pressure * (flow.outlet_pressure - flow.inlet_pressure) / 2
    by_resistance = np.zeros_like(state.gap)
    for _ in range(ITERATIONS + 1 if flow.kind == "rarefied" else 1):
        returned = by_resistance * feedback
        by_upstream = (direct + returned[:-1] + returned[1:]) * steepness
        downstream = np.append(np.cumsum(by_upstream[::-1])[::-1], 0.0)
        by_resistance = (downstream - by_upstream @ stream.upstream[1:-1]) / stream.total + by_total
    return by_resistance, exponent
