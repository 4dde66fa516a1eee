"""Lines stop a little short of a part's ends, where circles and diameters are often taken."""

from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.traces import Doubt, Form

_REACH = 1e-3
_REACH_SHARE = 0.05  # of the lines' length


def continued(lines: list[Form], low: float, high: float, marks: Array) -> tuple[list[Form], float, float]:
    """The lines and their common span, continued to those of the heights `marks` that lie just beyond it."""
    reach = min(_REACH, _REACH_SHARE * (high - low))
    below = marks[(marks < low - 1e-6) & (marks >= low - reach)]
    above = marks[(marks > high + 1e-6) & (marks <= high + reach)]
    if len(below):
        low, doubt = float(below.min()), Doubt("line ends")
        lines = [_continued(line, low, doubt) if low < line.positions[0] else line for line in lines]
    if len(above):
        high, doubt = float(above.max()), Doubt("line ends")
        lines = [_continued(line, high, doubt) if high > line.positions[-1] else line for line in lines]
    return lines, low, high


def _continued(line: Form, to: float, doubt: Doubt) -> Form:
    """Along the parabola through its last stretch. What the curvature adds counts in full as an error."""
    inwards = slice(None, None, 1 if to < line.positions[0] else -1)
    x, y = line.positions[inwards], line.deviations[inwards]
    depth = (x - x[0]) / (x[0] - to)  # 0 at the line's end, and −1 where it is to reach
    count = max(int(np.count_nonzero(depth <= 3)), min(len(x), 4))
    scale = depth[count - 1]
    curvature, slope, _ = np.polyfit(depth[:count] / scale, y[:count], 2)
    new = np.linspace(-1, 0, int(np.ceil((count - 1) / scale)) + 1)[:-1]
    bend = curvature * (new / scale) ** 2
    positions = np.concatenate([to + (new + 1) * (x[0] - to), x])[inwards]
    errors = {other: line.error(other, positions) for other in line.errors}
    return replace(
        line,
        positions=positions,
        deviations=np.concatenate([y[0] + slope * new / scale + bend, y])[inwards],
        errors=errors | {doubt: np.concatenate([bend, np.zeros(len(x))])[inwards]},
    )
