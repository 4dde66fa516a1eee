"""Lamé's estimate of the pressure distortion coefficient of a simple free-deformation unit."""

from collections.abc import Mapping

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.uncertainty.uncertain import Uncertain, linearise


def lame(constants: Mapping[str, Uncertain], bore: float) -> Uncertain:
    """λ = (3ν_p − 1)/(2E_p) + ((R_o² + R²)/(R_o² − R²) + ν_c)/(2E_c), times `factor`.

    It takes the gap's pressure as half the applied one throughout, and the cylinder as free of end
    loads. `factor` is 1, with whatever uncertainty the user allows for those assumptions.
    """
    if float(constants["outer_radius"]) <= bore:
        raise InputError(
            f"key 'elastic.outer_radius': it must exceed the bore's radius of {bore * 1e3:.4g} mm. "
            "Give the radius of the cylinder's outside."
        )

    def model(x: Mapping[str, Array]) -> Array:
        wall = (x["outer_radius"] ** 2 + bore**2) / (x["outer_radius"] ** 2 - bore**2)
        piston = (3 * x["piston_poisson"] - 1) / (2 * x["piston_modulus"])
        coefficient: Array = (piston + (wall + x["cylinder_poisson"]) / (2 * x["cylinder_modulus"])) * x["factor"]
        return coefficient

    return linearise(model, constants)
