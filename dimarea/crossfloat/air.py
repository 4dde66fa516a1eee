"""The density of moist air by the CIPM-2007 formula."""

import numpy as np

from dimarea.arrays import Array
from dimarea.gases import ZERO_CELSIUS

RELATIVE_UNCERTAINTY = 22e-6  # of the formula itself
PRESSURE_RANGE = (60e3, 110e3)
TEMPERATURE_RANGE = (ZERO_CELSIUS + 15, ZERO_CELSIUS + 27)


def air_density(pressure: Array, temperature: Array, humidity: Array, co2: Array | float = 400e-6) -> Array:
    """The density of moist air in kg/m³, by the CIPM-2007 formula.

        ρ = p M_a (1 − x_v (1 − M_v/M_a)) / (Z R T),    x_v = h f p_sv / p

    p is in Pa and T in K. The relative humidity h and the mole fraction of CO₂ run from 0 to 1. x_v is the mole
    fraction of vapour, p_sv its saturation pressure, f the enhancement factor and Z the compressibility.
    It is valid from 60 to 110 kPa and from 15 to 27 °C. We have the formula at second hand.
    """
    p, kelvin, t = pressure, temperature, temperature - ZERO_CELSIUS
    saturation = np.exp(1.2378847e-5 * kelvin**2 - 1.9121316e-2 * kelvin + 33.93711047 - 6343.1645 / kelvin)
    vapour = humidity * (1.00062 + 3.14e-8 * p + 5.6e-7 * t**2) * saturation / p
    first = 1.58123e-6 - 2.9331e-8 * t + 1.1043e-10 * t**2
    first = first + (5.707e-6 - 2.051e-8 * t) * vapour + (1.9898e-4 - 2.376e-6 * t) * vapour**2
    compressibility = 1 - p / kelvin * first + (p / kelvin) ** 2 * (1.83e-11 - 7.65e-9 * vapour**2)
    dry = 28.96546e-3 + 12.011e-3 * (co2 - 400e-6)
    # The formula keeps the gas constant of its day.
    return np.asarray(p * (dry - vapour * (dry - 18.01528e-3)) / (compressibility * 8.314472 * kelvin))
