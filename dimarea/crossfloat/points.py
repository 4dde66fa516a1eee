"""A cross-float's points: the pressure difference at the test unit, and its area there."""

from collections.abc import Mapping

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.equation import Equation, Rig

# Constants that an estimator may need. They follow the pressures and areas in a vector of points.
CONSTANTS = ("reference A0", "reference lambda", "reference lambda2", "test lambda", "test lambda2", "test tare")


def pressure_at_test(equation: Equation) -> Array:
    """The pressure at the test unit's level, in the job's mode."""
    x = equation.x
    if "area" in x:
        return x["reference pressure"]
    if "reference pressure" in x:
        return np.asarray(x["reference pressure"] + equation.head("test", x["reference pressure"]))
    return np.asarray(equation.pressure("reference") + x["pressure error"])


def points(rig: Rig, x: Mapping[str, Array]) -> Array:
    """Pressures, areas and constants, side by side along the last axis."""
    equation, n = Equation(rig, x), len(rig.rows)
    if "area" in x:
        # The areas were worked out with the stated pressure, so an error in it is an error in them.
        pressure = x["reference pressure"]
        area = x["area"] * rig.inputs["reference pressure"].value / pressure
    else:
        pressure = pressure_at_test(equation) - x["test residual pressure"]
        area = equation.area("test", pressure)
    pieces = [pressure, area + x["area error"], *(x.get(c, np.zeros(1)) for c in CONSTANTS)]
    lead = np.broadcast_shapes(*(piece.shape[:-1] for piece in pieces))
    return np.concatenate([np.broadcast_to(p, (*lead, n if i < 2 else 1)) for i, p in enumerate(pieces)], axis=-1)


def unpack(vector: Array) -> tuple[Array, Array, dict[str, Array]]:
    n = (vector.shape[-1] - len(CONSTANTS)) // 2
    constants = {name: vector[..., 2 * n + i, None] for i, name in enumerate(CONSTANTS)}
    return vector[..., :n], vector[..., n : 2 * n], constants


def levels(pressure: Array) -> Array:
    """For each point, the index of its nominal pressure, ascending. Repeats agree within 0.2 %."""
    order = np.argsort(pressure)
    index = np.empty(len(pressure), dtype=int)
    level, start = -1, -np.inf
    for i in order:
        if pressure[i] > start * 1.002:
            level, start = level + 1, pressure[i]
        index[i] = level
    return index
