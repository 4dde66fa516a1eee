"""A gas that is too dense to be ideal. CoolProp takes seconds to load, so it is used only where it matters."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.rig import Rig
from dimarea.gases import ATMOSPHERE, GASES
from dimarea.uncertainty.models import linearise, nominal
from dimarea.uncertainty.uncertain import Uncertain

# Bounds in % on |ρ/ρ_ideal − 1| from 10 to 35 °C, at these pressures in MPa. A test holds them against CoolProp.
_PRESSURES = (0, 1, 2, 5, 10, 15, 20, 30, 50, 100, 300)
_BOUNDS = {
    "nitrogen": (0.0, 0.4, 0.7, 1.3, 1.3, 3.6, 6.9, 15.0, 31.9, 59.0, 90.0),
    "air": (0.0, 0.6, 1.0, 2.0, 2.5, 2.5, 4.4, 11.9, 28.6, 56.8, 89.1),
    "helium": (0.0, 0.6, 1.2, 2.9, 5.6, 8.2, 10.6, 15.0, 22.7, 37.0, 64.9),
    "argon": (0.0, 1.0, 1.9, 4.4, 7.7, 9.4, 9.5, 9.5, 16.0, 48.0, 85.4),
}
_ANY_GAS = 1e-7  # per Pa, for one that we do not know, such as carbon dioxide


def most_deviation(name: str, pressure: Array) -> Array:
    """The largest share by which the real density can differ from the ideal one."""
    if name not in _BOUNDS:
        return np.asarray(np.minimum(_ANY_GAS * pressure, 1.0))
    return np.asarray(np.interp(pressure / 1e6, _PRESSURES, _BOUNDS[name]) / 100)


def with_real_gas(rig: Rig[Uncertain], result: Callable[[Rig[Array]], Array], pressure: Array) -> Rig[Uncertain]:
    """The rig with the gas's compressibility, or with a warning, if the ideal gas could be off by a tenth of u.

    `result` gives the pressure or the area at each point, and `pressure` is roughly that at each point.
    """
    fluid = rig.fluid
    if fluid.law != "gas":
        return rig
    ideal, absolute = result(nominal(rig)), pressure + ATMOSPHERE
    denser = fluid.factor.value * (1 + most_deviation(fluid.name, absolute))
    effect = np.abs(result(nominal(rig, {fluid.factor: denser})) / ideal - 1)
    if effect.max() < 1e-9:
        return rig
    u = linearise(result, rig).u / ideal
    if np.all(effect < 0.1 * np.where(u > 0, u, 1e-5)):  # without any uncertainty, from 1 ppm on
        return rig
    mend = "Give the gas a `factor` with an uncertainty, or measure at one level."
    if not u.any():
        mend = "State the uncertainties, so that the real gas is used."
    elif fluid.name in GASES:
        temperature = float(np.mean((fluid.temperature or rig.balance.temperature).value))
        try:
            return replace(
                rig, fluid=replace(fluid, compressibility=_compressibility(fluid.name, temperature, absolute))
            )
        except ImportError:
            mend = "For the real gas, install the extra `gas`, or run: pip install CoolProp"
    elif fluid.factor.terms:
        return rig
    warning = f"The gas is taken as ideal, which can put the result off by up to {effect.max() * 1e6:.2g} ppm. {mend}"
    return replace(rig, warnings=(*rig.warnings, warning))


def _compressibility(name: str, temperature: float, pressure: Array) -> np.polynomial.Chebyshev:
    """Z as a polynomial in the absolute pressure, so that the pressure equation stays analytic."""
    from CoolProp.CoolProp import PropsSI

    def at(p: Array) -> Array:
        return np.asarray(PropsSI("Z", "P", p, "T", temperature, name.capitalize()))

    return np.polynomial.Chebyshev.interpolate(at, 16, [0.0, 1.1 * float(pressure.max())])
