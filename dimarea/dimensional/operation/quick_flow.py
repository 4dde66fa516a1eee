"""The flow of `flow.py` for many trials that lie near a solved one.

It starts from that one's pressures, so a rarefied gas needs only a few passes. It works in the gap's precision, and
single is often enough, because it only weights deviations of about a micrometre. It must be checked against `operate`.
"""

from itertools import pairwise

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.operation.flow import Flow, along
from dimarea.dimensional.operation.poiseuille import quick_flow_rate


def quick_mean(flow: Flow, gap: Array, both: Array, w: Array, lost: Array, passes: int) -> Array:
    """⟨r + R⟩ for each trial of an open gap.

    The arrays run by height, and may lead with trials. `lost` is the first guess of (p₁ − p)/(p₁ − p₂) at the nodes.
    """
    precision = gap.dtype

    def by_node(values: Array) -> Array:
        """A row is a node, and a column is a trial."""
        return np.asarray(np.atleast_2d(values).T.astype(precision, copy=False))

    gap, both, w, lost = (by_node(along(flow, values)) for values in (gap, both, w, lost))
    inlet, outlet = by_node(flow.inlet_pressure), by_node(flow.outlet_pressure)
    drop = by_node(flow.inlet_pressure - flow.outlet_pressure)
    if flow.kind != "rarefied":
        edges = _lost(flow, w / (gap * gap * gap), inlet, outlet)
    else:
        per_pressure, geometry = gap / by_node(flow.viscosity * flow.speed), w / (gap * gap)
        for remaining in reversed(range(passes)):
            pressure = np.maximum(inlet - drop * lost, 1e-20)
            resistance = geometry / quick_flow_rate(pressure * per_pressure)
            resistance *= pressure + flow.shift
            edges = _lost(flow, resistance, inlet, outlet)
            if remaining:
                lost = edges / 2
                lost[1:] += edges[:-1] / 2
    # Summed by parts, so that the edges need no differences. The last edge is 1.
    return np.asarray(both[-1].astype(float) + np.einsum("i...,i...->...", both[:-1] - both[1:], edges[:-1]))


def _lost(flow: Flow, resistance: Array, inlet: Array, outlet: Array) -> Array:
    """(p₁ − p)/(p₁ − p₂) at the downstream edge of each node. `resistance` is overwritten."""
    upstream = _accumulated(resistance)
    upstream /= upstream[-1].copy()
    if flow.kind == "liquid":
        return upstream
    inlet, outlet = inlet + flow.shift, outlet + flow.shift
    local = upstream * (outlet**2 - inlet**2)
    local += inlet**2
    np.sqrt(local, out=local)
    local += inlet
    np.divide(upstream, local, out=local)
    local *= inlet + outlet
    return np.asarray(local)


def _accumulated(rows: Array) -> Array:
    """np.cumsum takes one column at a time, which is slow for many short ones."""
    if len(rows) > rows.shape[1]:
        return np.asarray(np.cumsum(rows, axis=0, dtype=float).astype(rows.dtype))
    for above, row in pairwise(rows):
        row += above
    return rows
