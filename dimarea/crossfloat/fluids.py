"""The density of the pressure-transmitting fluid, from absolute pressure in Pa and temperature in K."""

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.rig import Fluid
from dimarea.gases import ATMOSPHERE, GAS_CONSTANT, ROOM_TEMPERATURE
from dimarea.uncertainty.uncertain import Uncertain


def fluid_density(fluid: Fluid[Array], pressure: Array, temperature: Array) -> Array:
    """The density in kg/m³, times the fluid's `factor`.

        gas        ρ = p M / (Z R T)
        sebacate   ρ = (912.7 + 0.752 p − 1.65e-3 p² + 1.5e-6 p³)(1 − 7.8e-4 (t − 20 °C)), with p in MPa
        given      ρ = ρ₀ / [(1 − (p − 1 atm)/K)(1 + β (t − 20 °C))]

    Source of the last two: Ramnath 2011, (14) and (13).
    """
    warmer = temperature - ROOM_TEMPERATURE
    if fluid.molar_mass is not None:
        density = pressure * fluid.molar_mass / (GAS_CONSTANT * temperature)
        if fluid.compressibility is not None:
            density = density / fluid.compressibility(pressure)
    elif fluid.density is not None and fluid.expansion is not None:
        squeezed = 1 if fluid.bulk_modulus is None else 1 - (pressure - ATMOSPHERE) / fluid.bulk_modulus
        density = fluid.density / squeezed / (1 + fluid.expansion * warmer)
    else:
        density = sebacate_density(pressure) * (1 - 7.8e-4 * warmer)
    return np.asarray(density * fluid.factor)


def sebacate_density(pressure: Array) -> Array:
    """At 20 °C."""
    p = pressure / 1e6
    return np.asarray(912.7 + p * (0.752 + p * (-1.65e-3 + 1.5e-6 * p)))


def describe(fluid: Fluid[Uncertain]) -> str:
    if fluid.name or fluid.law is None:
        return fluid.name or "not stated"
    if fluid.molar_mass:
        return f"a gas of {float(fluid.molar_mass) * 1e3:g} g/mol"
    return f"a fluid of {float(fluid.density or 0.0):g} kg/m³"
