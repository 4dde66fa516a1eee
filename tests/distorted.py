"""The units on which the finite elements are tested."""

from jobs import unit

import dimarea

CARBIDE = {"piston_modulus": "630 GPa", "piston_poisson": 0.22, "cylinder_modulus": "630 GPa", "cylinder_poisson": 0.22}
# This viscosity law only defines the cases.
SEBACATE = {
    "fluid": "sebacate",
    "viscosity": "21.554 mPa s",
    "viscosity_scale": "526.216 MPa",
    "viscosity_exponent": 8.8101,
}


def absolute(megapascals):
    return f"{megapascals * 1e6 + 101325!r} Pa"


def oil(megapascals, *components, gap=(0.5, 0.5), pressures=(), operation=None, **elastic):
    """A piston of 1.25 mm in a bore 25 mm long. `gap` is in µm, from the bottom to the top."""
    conditions = {"inlet_pressure": absolute(megapascals), "outlet_pressure": absolute(0)}
    conditions["pressures"] = [absolute(each) for each in pressures or (megapascals,)]
    mounting = {"model": "finite-elements", "outer_radius": "12.5 mm", "piston_overhang": ["5 mm", "5 mm"]}
    return unit(
        [0, 25],
        [1.25, 1.25],
        [1.25 + each * 1e-3 for each in gap],
        *components,
        quadrature="linear",
        operation=SEBACATE | conditions | (operation or {}),
        elastic=CARBIDE | mounting | elastic,
    )


def coefficient(job):
    """λ in 1e-6/MPa."""
    return dimarea.effective_area(job).quantities["lambda"].value * 1e6
