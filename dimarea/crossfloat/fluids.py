"""The density of the pressure-transmitting fluid, from absolute pressure in Pa and temperature in K."""

from collections.abc import Mapping

import numpy as np

from dimarea.arrays import Array
from dimarea.gases import GAS_CONSTANT, ROOM_TEMPERATURE

ATMOSPHERE = 101_325.0


def fluid_density(law: str, pressure: Array, temperature: Array, x: Mapping[str, Array]) -> Array:
    """`law` is gas (ideal), sebacate, or given; the last two follow Ramnath 2011, (14) and (13).

    A given density is that at 20 °C and one atmosphere. Without a bulk modulus or an expansion
    coefficient it is constant.
    """
    warmer = temperature - ROOM_TEMPERATURE
    if law == "gas":
        density = pressure * x["molar mass"] / (GAS_CONSTANT * temperature)
    elif law == "sebacate":
        p = pressure / 1e6
        density = (912.7 + p * (0.752 + p * (-1.65e-3 + 1.5e-6 * p))) * (1 - 7.8e-4 * warmer)
    else:
        squeezed = 1 - (pressure - ATMOSPHERE) / x["bulk modulus"] if "bulk modulus" in x else 1
        density = x["fluid density"] / squeezed / (1 + x["fluid expansion"] * warmer)
    return np.asarray(density * x["fluid factor"])
