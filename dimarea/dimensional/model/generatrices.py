"""How much the area depends on the direction in which the parts are cut."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import zero_pressure_area
from dimarea.dimensional.integral.interpolation import Profile
from dimarea.dimensional.integral.quadrature import Rule, Shape, grids, plan
from dimarea.dimensional.measured.parts import PARTS
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.uncertainty.models import nominal


@dataclass(frozen=True)
class Pairs:
    """A0 for each piston generatrix (rows) with each cylinder one; NaN where the two touch."""

    areas: Array

    @property
    def touching(self) -> int:
        return int(np.isnan(self.areas).sum())

    @property
    def spread(self) -> float:
        valid = self.areas[~np.isnan(self.areas)]
        return float(valid.std(ddof=1)) if len(valid) > 1 else 0.0


def pair_areas(model: MeasurementModel, shape: Shape, rule: Rule) -> Pairs:
    """A part without traces takes part with its one profile."""
    if len(shape.piston.x) + len(shape.cylinder.x) > 4_000:
        rule = plan(shape, "trapezium")  # so dense that the rules cannot differ in their spread
    values = nominal(model.inputs)
    pistons, cylinders = (
        model.corrected(model.surfaces[name].generatrices, values[name])
        if name in model.surfaces
        else getattr(shape, name).y[None, :]
        for name in PARTS
    )
    grid = next(grids(shape, rule, whole=True))
    every = Shape(Profile(shape.piston.x, pistons), Profile(shape.cylinder.x, cylinders), shape.nominal)
    # Interpolate each generatrix once. At the nodes the rule is only a set of weights.
    pistons, cylinders = (np.ascontiguousarray(r) for r in grid.radii(every.curves(rule.name)))
    nodes = [replace(grid, locations=(None, None))]
    areas = [
        zero_pressure_area(Shape(Profile(grid.z, r), Profile(grid.z, big), shape.nominal), rule, nodes)
        for r in pistons
        for big in cylinders
    ]
    return Pairs(np.reshape(areas, (len(pistons), len(cylinders))))
