"""A form tester's own errors: the guide's on the lines, and the spindle's on the circles."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import ShapeComponent
from dimarea.dimensional.measured.repeats import HARMONICS
from dimarea.dimensional.measured.traces import Doubt, Form
from dimarea.dimensional.surface.link_equations import Equations, height_scale, linear_weights
from dimarea.dimensional.surface.sparse import Sparse, blocks, from_entries, sparse, stacked
from dimarea.uncertainty.sources import Source, counted

_MOST_KNOTS = 400


@dataclass(frozen=True)
class TraceChange:
    """Changes to the traces, one a column: at the touches, and `along` the mean of the lines."""

    at_touches: Sparse
    along: Array

    def scaled(self, factor: float) -> "TraceChange":
        return TraceChange(self.at_touches * factor, self.along * factor)


def bow(equations: Equations, heights: Array, each: bool = False) -> TraceChange:
    """A parabola that sags by 1 over the lines' length: in all of them, or in `each` by itself."""
    span, on_line = (heights[0], heights[-1]), equations.on_line
    at_touches = np.where(on_line, 1 - height_scale(equations.position, span) ** 2, 0.0)[:, None]
    along = (1 - height_scale(heights, span) ** 2)[:, None]
    if not each:
        return TraceChange(sparse(at_touches), along)
    return TraceChange(
        _by_trace(at_touches, equations.owner - equations.circles, len(equations.shares)), along * equations.shares
    )


def _by_trace(changes: Array, trace: Array, count: int) -> Sparse:
    """The same columns once for each of `count` traces, at that trace's touches alone."""
    touch, column = np.nonzero(changes)
    width = changes.shape[1]
    return from_entries(touch, trace[touch] * width + column, changes[touch, column], (len(changes), count * width))


def spindle(equations: Equations, heights: Array, each: bool = False) -> TraceChange:
    """Harmonics that fall off as 1/n², with a standard deviation of 1 at any angle: in all circles, or in `each`."""
    points = ~equations.on_line & equations.noisy
    phase = np.outer(np.where(points, equations.position, 0.0), HARMONICS)
    amplitudes = np.tile(HARMONICS**-2.0, 2) / np.linalg.norm(HARMONICS**-2.0)
    waves = np.hstack([np.cos(phase), np.sin(phase)]) * amplitudes * points[:, None]
    at_touches = _by_trace(waves, equations.owner, equations.circles) if each else sparse(waves)
    return TraceChange(at_touches, np.zeros((len(heights), at_touches.shape[1])))


def stated_error(stated: ShapeComponent, part: str, equations: Equations, heights: Array) -> tuple[Source, TraceChange]:
    """A component of `roundness` or `straightness`, as errors of unit variance and what they do to the traces."""
    source, length = stated.component.source, stated.component.length
    if length:  # waves in the guide, which every line has alike
        count = min(int(4 * np.ptp(heights) / length) + 2, _MOST_KNOTS)
        knots = np.linspace(heights[0], heights[-1], count)
        z, on_line = np.nan_to_num(equations.position), equations.on_line[:, None]
        at_touches = stacked(*(sparse(linear_weights(knots, z[some]) * on_line[some]) for some in blocks(len(z))))
        source = replace(source, positions=knots, length=length, part=part)
        change = TraceChange(at_touches, linear_weights(knots, heights))
    else:
        change = (spindle if stated.of == "roundness" else bow)(equations, heights, each=length is not None)
        positions = np.arange(float(change.along.shape[1]))
        if length is not None:
            source = replace(source, positions=positions, part=part)
        elif stated.of == "roundness":
            source = replace(source, positions=positions, part="harmonics")
    return source, change.scaled(stated.component.u * stated.sign(part))


def own_errors(forms: list[Form], part: str, equations: Equations, heights: Array) -> list[tuple[Source, TraceChange]]:
    """The errors that the traces carry themselves, such as the scatter of repeats. Circles come first in `forms`."""
    found = []
    for name in dict.fromkeys(doubt.name for form in forms for doubt in form.errors):
        doubts = dict.fromkeys(doubt for form in forms for doubt in form.errors if doubt.name == name)
        columns: dict[Doubt, int] = {doubt: i for i, doubt in enumerate(doubts)}
        along, entries = np.zeros((len(heights), len(columns))), []
        for t, form in enumerate(forms):
            touches = np.flatnonzero((equations.owner == t) & equations.noisy)
            for doubt in (doubt for doubt in form.errors if doubt in columns):
                values = form.error(doubt, equations.position[touches])
                entries.append([touches, np.full(len(touches), columns[doubt]), values])
                if not form.trace.closed:
                    along[:, columns[doubt]] += equations.shares[t - equations.circles] * form.error(doubt, heights)
        row, column, value = np.hstack(entries)
        at_touches = from_entries(row, column, value, (len(equations.owner), len(columns)))
        source = counted(f"{part} {name}", len(columns), sum(doubt.dof for doubt in columns))
        found.append((source, TraceChange(at_touches, along)))
    return found
