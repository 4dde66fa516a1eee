"""The area's model in the form that Monte Carlo and the second-order check run."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import zero_pressure_area
from dimarea.dimensional.integral.quadrature import grids, plan
from dimarea.dimensional.model import Setup
from dimarea.dimensional.operation.flow import operate
from dimarea.dimensional.operation.operating import Operation
from dimarea.uncertainty.uncertain import Model, Uncertain, nominal


@dataclass(frozen=True)
class Trials:
    """The model gives A0 and, in operation, the operating area. `width` is its longest array."""

    model: Model
    inputs: dict[str, Uncertain]
    width: int


def area_trials(
    setup: Setup, rule: str, results: Uncertain, operation: Operation | None = None, gap: float = 0.0
) -> Trials:
    """`results` holds the nominal areas with those errors that act on them directly.

    Trials use a coarser grid, which adds only its change from the nominal shape to the exact result.
    """
    shape = setup.shape()
    coarse = plan(shape, rule, extra_panels=10 if operation else 0, coarse=True)
    grid = next(grids(shape, coarse, whole=True))
    fixed = None if setup.uncertain_heights else grid
    inputs = {**setup.inputs, **(operation.conditions if operation else {})}

    def areas(values: Mapping[str, Array]) -> Array:
        trial = setup.shape(values)
        area = zero_pressure_area(trial, coarse, [fixed] if fixed else None)
        if operation is None:
            return area[..., None]
        working = operate(trial, coarse, operation.flow(gap, values), iterations=4, grid=fixed).area
        return np.stack(np.broadcast_arrays(area, working), axis=-1)

    inputs["results"] = Uncertain(results.value - areas(nominal(inputs)), results.terms)
    return Trials(lambda values: areas(values) + values["results"], inputs, len(grid.z))
