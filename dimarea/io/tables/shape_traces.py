"""The points of a form table, sorted into traces."""

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Readings
from dimarea.dimensional.measured.places import HEIGHTS, directions, places
from dimarea.dimensional.measured.traces import TURN, Trace
from dimarea.errors import InputError

MOST_TRACES = 199


def traces_of(readings: Readings, kind: str, probing: str) -> list[Trace]:
    """One trace for each place and run. An instrument may log the place as it was reached, point by point."""
    assert readings.angles is not None
    at, along = (readings.heights, readings.angles) if kind == "roundness" else (readings.angles, readings.heights)
    pieces = _pieces(at, readings.runs)
    if not _whole(pieces, along):
        index, means = places(np.round(at, 12), HEIGHTS) if kind == "roundness" else directions(at, TURN)
        at = means[index]
        pieces = _pieces(at, readings.runs)
    if len(pieces) > MOST_TRACES:
        raise InputError(
            f"{readings.origin}: this would be {len(pieces)} {kind} traces, or more. Give all points of one trace the "
            f"same {'height' if kind == 'roundness' else 'angle'}, and check that the two kinds are not swapped."
        )
    return [
        Trace(kind, float(at[piece][0]), along[piece], readings.values[piece], readings.origin, probing=probing)
        for piece in pieces
    ]


def _pieces(at: Array, runs: Array | None) -> list[slice] | list[Array]:
    if runs is None and np.all(at[1:] >= at[:-1]):  # the usual case, which needs no copies
        bounds = [0, *np.flatnonzero(np.diff(at) > 1e-9)[: MOST_TRACES + 1] + 1, len(at)]
        return list(map(slice, bounds[:-1], bounds[1:]))
    order = np.argsort(at, kind="stable") if runs is None else np.lexsort((runs, at))
    starts = np.diff(at[order]) > 1e-9
    if runs is not None:
        starts |= np.diff(runs[order]) != 0
    return np.split(order, np.flatnonzero(starts)[: MOST_TRACES + 1] + 1)


def _whole(pieces: list[slice] | list[Array], along: Array) -> bool:
    """Whether the points at each exact place are a trace by themselves, of about the same reach and number."""
    counts, spans = np.array([(len(along[piece]), np.ptp(along[piece])) for piece in pieces]).T
    alike = counts.min() >= 0.9 * counts.max() and spans.min() > 0.9 * spans.max()
    return len(pieces) <= MOST_TRACES and bool(alike) and spans.max() > 0.8 * min(np.ptp(along), TURN)
