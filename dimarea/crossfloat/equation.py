"""The pressure equation (EURAMET cg-3, section 3), written once for every balance and every use:

    P·A0 (1 + λP + λ₂P²)(1 + α(t − t_ref)) = [(Σ m (1 − ρ_a/ρ) + tare − V (ρ_f − ρ_a)) g + σ C] cos Θ

P is the pressure difference across the piston. Inputs are arrays over points, led by trials or not.
A balance's own inputs have its name in front, as in "test temperature".
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat import air
from dimarea.crossfloat.fluids import ATMOSPHERE, fluid_density
from dimarea.uncertainty.uncertain import Uncertain


@dataclass(frozen=True)
class Balance:
    """`loaded` (points × pieces) says which pieces of the mass set are on at each point."""

    name: str
    conventional: bool = False
    pieces: tuple[str, ...] = ()
    loaded: Array | None = None


@dataclass(frozen=True)
class Rig:
    """One balance or two, with everything that was measured at each of its points."""

    inputs: dict[str, Uncertain]
    balances: dict[str, Balance]
    absolute: bool
    fluid: str | None  # the law of its density; None if nothing depends on it
    reference_temperature: float
    rows: Array
    origin: str
    warnings: tuple[str, ...] = ()


def true_mass(conventional: Array, density: Array) -> Array:
    return np.asarray(conventional * (1 - 1.2 / 8000) / (1 - 1.2 / density))


class Equation:
    """The rig's equations for one set of input values."""

    def __init__(self, rig: Rig, x: Mapping[str, Array]) -> None:
        self.rig, self.x = rig, x
        self.air: Array = np.zeros(1)
        if "air density" in x:
            self.air = x["air density"]
        elif not rig.absolute and "humidity" in x:
            moist = air.air_density(x["air pressure"], x["air temperature"], x["humidity"], x["co2"])
            self.air = moist * x["air formula"]

    def expansion(self, name: str) -> Array:
        return 1 + self.x[f"{name} expansion"] * (self.x[f"{name} temperature"] - self.rig.reference_temperature)

    def _buoyant(self, name: str, mass: Array, density: Array, loaded: Array | None = None) -> Array:
        mass = true_mass(mass, density) if self.rig.balances[name].conventional else mass
        volume = mass / density
        return np.asarray(
            mass - self.air * volume if loaded is None else mass @ loaded.T - self.air * (volume @ loaded.T)
        )

    def load(self, name: str) -> Array:
        """The mass on the piston, less the air's buoyancy."""
        x, total = self.x, self.x[f"{name} tare"]
        if f"{name} masses" in x:
            loaded = self.rig.balances[name].loaded
            total = total + self._buoyant(name, x[f"{name} masses"], x[f"{name} densities"], loaded)
        for kind, density in (("load", "density"), ("trim", "trim density")):
            if f"{name} {kind}" in x:
                total = total + self._buoyant(name, x[f"{name} {kind}"], x[f"{name} {density}"])
        return total

    def _excess_density(self, name: str, pressure: Array) -> Array:
        """ρ_f − ρ_a, at a pressure in the job's mode."""
        if self.rig.fluid is None:
            return np.zeros(1)
        ambient = 0.0 if self.rig.absolute else self.x.get("air pressure", ATMOSPHERE)
        temperature = self.x.get("fluid temperature", self.x[f"{name} temperature"])
        return np.asarray(fluid_density(self.rig.fluid, pressure + ambient, temperature, self.x) - self.air)

    def head(self, name: str, pressure: Array) -> Array:
        """What a pressure gains on the way down by the height difference."""
        return np.asarray(self._excess_density(name, pressure) * self.x["gravity"] * self.x["height difference"])

    def force(self, name: str, load: Array, difference: Array, area: Array) -> Array:
        """`area` serves only for the piston's circumference, if that is not given."""
        x = self.x
        if f"{name} submerged volume" in x:
            around = self._excess_density(name, difference + x[f"{name} residual pressure"])
            load = load - x[f"{name} submerged volume"] * around
        circumference = x[f"{name} circumference"] if f"{name} circumference" in x else np.sqrt(4 * np.pi * area)
        return np.asarray((load * x["gravity"] + x["surface tension"] * circumference) * np.cos(x[f"{name} tilt"]))

    def pressure(self, name: str) -> Array:
        """The pressure that a balance of known area generates, at the lower level and in the job's mode."""
        x, load = self.x, self.load(name)
        cold, first, second = x[f"{name} A0"], x[f"{name} lambda"], x[f"{name} lambda2"]
        area = cold * self.expansion(name)
        difference = load * x["gravity"] / area
        # Newton's method. λP is below 0.01 and the piston's buoyancy is slight, so four steps reach rounding.
        for _ in range(4):
            excess = difference * (1 + difference * (first + difference * second))
            excess = excess - self.force(name, load, difference, cold) / area
            difference = difference - excess / (1 + difference * (2 * first + 3 * difference * second))
        pressure = difference + x[f"{name} residual pressure"]
        return np.asarray(pressure + self.head(name, pressure))

    def area(self, name: str, difference: Array) -> Array:
        """The area at the reference temperature that floats a balance at this pressure difference."""
        load = self.load(name)
        rough = load * self.x["gravity"] / difference
        return np.asarray(self.force(name, load, difference, rough) / (difference * self.expansion(name)))
