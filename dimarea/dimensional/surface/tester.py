"""A form tester's own errors: the guide's on the lines, and the spindle's on the circles."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import ShapeComponent
from dimarea.dimensional.measured.repeats import HARMONICS
from dimarea.dimensional.surface.link_equations import Equations, height_scale, linear_weights
from dimarea.uncertainty.sources import Source

_MOST_KNOTS = 400


@dataclass(frozen=True)
class TraceChange:
    """Changes to the traces, one a column: at the touches, and `along` the mean of the lines."""

    at_touches: Array
    along: Array

    def scaled(self, factor: float) -> "TraceChange":
        return TraceChange(self.at_touches * factor, self.along * factor)


def bow(equations: Equations, heights: Array, each: bool = False) -> TraceChange:
    """A parabola that sags by 1 over the lines' length: in all of them, or in `each` by itself."""
    span, on_line = (heights[0], heights[-1]), equations.on_line
    at_touches = np.where(on_line, 1 - height_scale(equations.position, span) ** 2, 0.0)[:, None]
    along = (1 - height_scale(heights, span) ** 2)[:, None]
    if not each:
        return TraceChange(at_touches, along)
    lines = equations.circles + np.arange(len(equations.shares))
    return TraceChange(at_touches * (equations.owner[:, None] == lines), along * equations.shares)


def spindle(equations: Equations, heights: Array, each: bool = False) -> TraceChange:
    """Harmonics that fall off as 1/n², with a standard deviation of 1 at any angle: in all circles, or in `each`."""
    points = ~equations.on_line & equations.noisy
    phase = np.outer(np.where(points, equations.position, 0.0), HARMONICS)
    amplitudes = np.tile(HARMONICS**-2.0, 2) / np.linalg.norm(HARMONICS**-2.0)
    at_touches = np.hstack([np.cos(phase), np.sin(phase)]) * amplitudes * points[:, None]
    if each:
        at_touches = np.hstack([at_touches * (equations.owner == i)[:, None] for i in range(equations.circles)])
    return TraceChange(at_touches, np.zeros((len(heights), at_touches.shape[1])))


def stated_error(stated: ShapeComponent, part: str, equations: Equations, heights: Array) -> tuple[Source, TraceChange]:
    """A component of `roundness` or `straightness`, as errors of unit variance and what they do to the traces."""
    source, length = stated.component.source, stated.component.length
    if length:  # waves in the guide, which every line has alike
        count = min(int(4 * np.ptp(heights) / length) + 2, _MOST_KNOTS)
        knots = np.linspace(heights[0], heights[-1], count)
        at_touches = linear_weights(knots, np.nan_to_num(equations.position)) * equations.on_line[:, None]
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
