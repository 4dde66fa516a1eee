"""A cross-float's points: the pressure difference at the test unit, and its area there."""

from functools import partial
from typing import NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.rig import AreaCurve, Rig
from dimarea.uncertainty.models import Model
from dimarea.uncertainty.uncertain import Uncertain


class Constants(NamedTuple):
    """What an estimator may need besides the points. Each is 0 where the job has none."""

    reference_area: Array
    reference_distortion: Array
    reference_distortion_2: Array
    distortion: Array
    distortion_2: Array
    tare: Array

    def reference_growth(self, pressure: Array) -> Array:
        """1 + λP + λ₂P² of the reference."""
        return np.asarray(1 + pressure * (self.reference_distortion + pressure * self.reference_distortion_2))


def pressure_at_test(equation: Equation) -> Array:
    """The pressure at the test unit's level, in the job's mode, with any difference that a transducer read."""
    rig = equation.rig
    difference = 0.0 if rig.differential_pressure is None else rig.differential_pressure
    if rig.reference is not None:
        return np.asarray(equation.pressure(rig.reference) + rig.pressure_error + difference)
    assert rig.reference_pressure is not None
    if rig.areas is not None:
        return rig.reference_pressure
    return np.asarray(rig.reference_pressure + equation.head(rig.balance, rig.reference_pressure) + difference)


def _points(rig: Rig[Array], stated_pressure: Array | None) -> Array:
    """Pressures, areas and constants, side by side along the last axis.

    `stated_pressure` is the reference's pressure without its errors, where the table gives one.
    """
    equation, n, test = Equation(rig), len(rig.rows), rig.balance
    pressure = pressure_at_test(equation)
    if rig.areas is not None:
        # The areas were worked out with the stated pressure, so an error in it is an error in them.
        area = rig.areas * stated_pressure / pressure
    else:
        pressure = pressure - test.residual_pressure
        area = equation.area(test, pressure)
    pieces = [pressure, area + rig.area_error, *_constants(rig)]
    lead = np.broadcast_shapes(*(piece.shape[:-1] for piece in pieces))
    return np.concatenate([np.broadcast_to(p, (*lead, n if i < 2 else 1)) for i, p in enumerate(pieces)], axis=-1)


def points_model(rig: Rig[Uncertain]) -> Model:
    """The model that gives a vector of points from this rig's inputs."""
    return partial(_points, stated_pressure=rig.reference_pressure.value if rig.reference_pressure else None)


def _constants(rig: Rig[Array]) -> Constants:
    none = np.zeros(1)
    reference = rig.reference.area if rig.reference and rig.reference.area else AreaCurve(none, none, none)
    return Constants(
        reference_area=reference.A0,
        reference_distortion=reference.distortion,
        reference_distortion_2=reference.distortion_2,
        distortion=none if rig.fixed_distortion is None else rig.fixed_distortion,
        distortion_2=none if rig.fixed_distortion_2 is None else rig.fixed_distortion_2,
        tare=rig.balance.loading.tare if rig.balance.loading else none,
    )


def unpack(vector: Array) -> tuple[Array, Array, Constants]:
    """The pressures, areas and constants of a vector of points."""
    count = len(Constants._fields)
    n = (vector.shape[-1] - count) // 2
    return vector[..., :n], vector[..., n : 2 * n], Constants(*(vector[..., 2 * n + i, None] for i in range(count)))


def chosen(included: Array) -> Array:
    """The indices, in a vector of points, of those that are included and of the constants."""
    return np.flatnonzero(np.concatenate([included, included, np.ones(len(Constants._fields), bool)]))
