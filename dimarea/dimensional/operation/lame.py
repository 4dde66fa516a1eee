"""Lamé's estimate of the pressure distortion coefficient of a simple free-deformation unit."""

from dataclasses import dataclass
from typing import Generic

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.uncertainty.models import X, linearise
from dimarea.uncertainty.uncertain import Uncertain


@dataclass(frozen=True)
class ElasticConstants(Generic[X]):
    """In SI. `factor` multiplies λ, and carries the uncertainty that the user allows for the model."""

    outer_radius: X
    factor: X
    piston_modulus: X
    piston_poisson: X
    cylinder_modulus: X
    cylinder_poisson: X


def lame(constants: ElasticConstants[Uncertain], bore: float) -> Uncertain:
    """Lamé's distortion coefficient in 1/Pa, times `factor`.

        λ = (3ν_p − 1)/(2E_p) + ((R_o² + R²)/(R_o² − R²) + ν_c)/(2E_c)

    E is Young's modulus in Pa and ν Poisson's ratio, of piston and cylinder. R is the `bore` and R_o the outer
    radius, in m. It takes the gap's pressure as half the applied one throughout, and the cylinder as free of
    end loads. It follows from Lamé's solution for a thick tube.
    """
    if float(constants.outer_radius) <= bore:
        raise InputError(
            f"key 'elastic.outer_radius': it must exceed the bore's radius of {bore * 1e3:.4g} mm. "
            "Give the radius of the cylinder's outside."
        )

    def model(x: ElasticConstants[Array]) -> Array:
        wall = (x.outer_radius**2 + bore**2) / (x.outer_radius**2 - bore**2)
        piston = (3 * x.piston_poisson - 1) / (2 * x.piston_modulus)
        coefficient: Array = (piston + (wall + x.cylinder_poisson) / (2 * x.cylinder_modulus)) * x.factor
        return coefficient

    return linearise(model, constants)
