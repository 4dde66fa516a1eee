"""What was measured of a piston and a cylinder, and the errors stated for it."""

from dataclasses import dataclass, field

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.traces import Trace
from dimarea.errors import listing
from dimarea.gases import ROOM_TEMPERATURE
from dimarea.uncertainty.components import Component
from dimarea.uncertainty.uncertain import Uncertain, exact

PARTS = ("piston", "cylinder")


@dataclass(frozen=True)
class Readings:
    """Values by height, with the file and the rows that they came from."""

    heights: Array
    values: Array
    origin: str
    rows: Array
    angles: Array | None = None

    def place(self, i: int | np.intp) -> str:
        return f"{self.origin}, row {self.rows[i]} (height {self.heights[i] * 1e3:.6g} mm)"


@dataclass(frozen=True)
class Sizes(Readings):
    """The mean radius at each measured place, in ascending height, with its type A evaluation."""

    u: Array | None = None
    dof: Array | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Part:
    name: str
    sizes: Sizes
    roundness: Readings | None = None
    straightness: Readings | None = None
    traces: tuple[Trace, ...] = ()
    roundness_length: float | None = 0.0  # as Component.length
    offset: Uncertain = field(default_factory=lambda: exact(0.0))
    temperature: Uncertain | None = None
    expansion: Uncertain | None = None
    id: str | None = None  # makes repeatability and roundness the same errors in other jobs


@dataclass(frozen=True)
class ShapeComponent:
    """A stated error. `factor` is L of a matrix L Lᵀ over the sizes, which the component's u scales."""

    component: Component
    on: str
    of: str
    factor: Array | None = None

    def sign(self, part: str) -> int:
        if self.on == "opposite":
            return -1 if part == "piston" else 1
        return int(self.on in (part, "both"))


@dataclass(frozen=True)
class Unit:
    """A piston-cylinder unit and how to evaluate it."""

    piston: Part
    cylinder: Part
    components: tuple[ShapeComponent, ...] = ()
    rule: str = "trapezium"
    engagement: tuple[float, float] | None = None
    extrapolate: bool = False
    discretisation: bool = True
    reference_temperature: float = ROOM_TEMPERATURE


def average(readings: Readings, by_angle: bool) -> Sizes:
    """Combine repeats into a mean with s/√n and n − 1 degrees of freedom."""
    heights = np.round(readings.heights, 12)
    angles = np.round(readings.angles % np.pi, 9) if by_angle and readings.angles is not None else None
    if angles is None and np.all(np.diff(heights) > 0):
        return Sizes(heights, readings.values, readings.origin, readings.rows)
    order = np.argsort(heights, kind="stable") if angles is None else np.lexsort((angles, heights))
    new = np.diff(heights[order], prepend=-np.inf) > 0
    if angles is not None:
        new |= np.diff(angles[order], prepend=-np.inf) > 0
    first, group, values = order[new], np.cumsum(new) - 1, readings.values[order]
    count = np.bincount(group)
    base = readings.values[first]
    mean = base + np.bincount(group, values - base[group]) / count
    located = (heights[first], mean, readings.origin, readings.rows[first])
    directions = None if angles is None else angles[first]
    if count.max() == 1:
        return Sizes(*located, directions)

    deviation = values - mean[group]
    squares, dof = np.bincount(group, deviation**2), count - 1.0
    warnings = []
    single = count == 1
    squares[single], dof[single] = squares.sum(), dof.sum()
    if single.mean() > 0.5:
        repeated = listing(np.unique(readings.rows[order][count[group] > 1]))
        warnings.append(
            f"{readings.origin}, row(s) {repeated}: only these hold repeats of a height. They were averaged, and "
            "their spread is used at every height. Remove any that is a mean or a mistyped height."
        )
    elif single.any():
        warnings.append(
            f"{readings.origin}: one reading only at {listing(f'{h * 1e3:g}' for h in located[0][single])} mm. "
            "The pooled standard deviation of the other heights is used there."
        )
    worst = int(np.argmax(np.abs(deviation)))
    if abs(deviation[worst]) > max(100e-9, 8 * np.median(np.abs(deviation[count[group] > 1]))):
        warnings.append(
            f"{readings.place(order[worst])}: a reading is {abs(deviation[worst]) * 1e9:.0f} nm in radius from "
            "the mean of its repeats, far more than the others. It was kept; check it."
        )
    return Sizes(*located, directions, np.sqrt(squares / dof / count), dof, tuple(warnings))
