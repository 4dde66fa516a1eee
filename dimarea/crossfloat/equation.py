"""The pressure equation (EURAMET cg-3, section 3), written once for every balance and every use:

    P·A0 (1 + λP + λ₂P²)(1 + α(t − t_ref)) = [(Σ m (1 − ρ_a/ρ) + tare − V (ρ_f − ρ_a)) g + σ C] cos Θ

P is the pressure difference across the piston. All is in SI. Inputs are arrays over points, led by trials or not.
"""

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.air import air_density
from dimarea.crossfloat.fluids import fluid_density
from dimarea.crossfloat.rig import Balance, Rig
from dimarea.gases import ATMOSPHERE, ROOM_TEMPERATURE


def true_mass(conventional: Array, density: Array) -> Array:
    """m = m_c (1 − 1.2/8000)/(1 − 1.2/ρ), in kg with ρ in kg/m³. Source: Ramnath 2011, section 3, corrected."""
    return np.asarray(conventional * (1 - 1.2 / 8000) / (1 - 1.2 / density))


class Equation:
    """The rig's equations for one set of input values."""

    def __init__(self, rig: Rig[Array]) -> None:
        self.rig, air = rig, rig.air
        self.air_density: Array = np.zeros(1)
        if air.density is not None:
            self.air_density = air.density
        elif air.formula is not None:
            assert not (air.pressure is None or air.temperature is None or air.humidity is None or air.co2 is None)
            self.air_density = air_density(air.pressure, air.temperature, air.humidity, air.co2) * air.formula

    def expansion(self, balance: Balance[Array]) -> Array:
        """1 + α(t − t_ref), with α that of piston and cylinder together."""
        return 1 + balance.expansion * (balance.temperature - self.rig.reference_temperature)

    def load(self, balance: Balance[Array]) -> Array:
        """Σ m (1 − ρ_a/ρ) + tare: the mass on the piston less the air's buoyancy, in kg."""
        loading = balance.loading
        assert loading is not None

        def mass_and_volume(mass: Array, density: Array) -> tuple[Array, Array]:
            mass = true_mass(mass, density) if loading.conventional else mass
            return mass, mass / density

        total = loading.tare
        if pieces := loading.pieces:
            mass, volume = mass_and_volume(pieces.masses, pieces.densities)
            total = total + (mass @ pieces.loaded.T - self.air_density * (volume @ pieces.loaded.T))
        for stated, density in ((loading.load, loading.density), (loading.trim, loading.trim_density)):
            if stated is not None:
                mass, volume = mass_and_volume(stated, density)
                total = total + (mass - self.air_density * volume)
        return total

    def _excess_density(self, balance: Balance[Array], pressure: Array) -> Array:
        """ρ_f − ρ_a in kg/m³, at a pressure in the job's mode."""
        rig = self.rig
        if rig.fluid.law is None:
            return np.zeros(1)
        temperature = balance.temperature if rig.fluid.temperature is None else rig.fluid.temperature
        return np.asarray(fluid_density(rig.fluid, pressure + self.ambient(balance), temperature) - self.air_density)

    def ambient(self, balance: Balance[Array]) -> Array | float:
        """What makes a pressure of the job's mode absolute, in Pa. Thin air tells a gas that it is lower."""
        rig = self.rig
        if rig.absolute:
            return 0.0
        if rig.air.pressure is not None:
            return rig.air.pressure
        if rig.fluid.law != "gas" or not np.all(self.air_density.real > 0.3):
            return ATMOSPHERE
        temperature = balance.temperature if rig.air.temperature is None else rig.air.temperature
        return ATMOSPHERE * self.air_density / 1.2 * temperature / ROOM_TEMPERATURE

    def head(self, balance: Balance[Array], pressure: Array) -> Array:
        """(ρ_f − ρ_a) g Δh: what a pressure gains on the way down, in Pa. Source: cg-3, (3.6)."""
        return np.asarray(self._excess_density(balance, pressure) * self.rig.gravity * self.rig.height_difference)

    def force(self, balance: Balance[Array], load: Array, difference: Array, area: Array) -> Array:
        """[(load − V (ρ_f − ρ_a)) g + σ C] cos Θ, in N. `area` serves only for a circumference that is not given."""
        rig, loading = self.rig, balance.loading
        assert loading is not None
        if loading.submerged_volume is not None:
            around = self._excess_density(balance, difference + balance.residual_pressure)
            load = load - loading.submerged_volume * around
        circumference = np.sqrt(4 * np.pi * area) if loading.circumference is None else loading.circumference
        return np.asarray((load * rig.gravity + rig.fluid.surface_tension * circumference) * np.cos(balance.tilt))

    def pressure(self, balance: Balance[Array]) -> Array:
        """The pressure in Pa that a balance of known area generates, at the lower level and in the job's mode."""
        assert balance.area is not None
        load, first, second = self.load(balance), balance.area.distortion, balance.area.distortion_2
        area = balance.area.A0 * self.expansion(balance)
        difference = load * self.rig.gravity / area
        # Newton's method. λP is below 0.01 and the piston's buoyancy is slight, so four steps reach rounding.
        for _ in range(4):
            excess = difference * (1 + difference * (first + difference * second))
            excess = excess - self.force(balance, load, difference, balance.area.A0) / area
            difference = difference - excess / (1 + difference * (2 * first + 3 * difference * second))
        pressure = difference + balance.residual_pressure
        return np.asarray(pressure + self.head(balance, pressure))

    def area(self, balance: Balance[Array], difference: Array) -> Array:
        """The area in m², at the reference temperature, that floats a balance at this pressure difference."""
        load = self.load(balance)
        rough = load * self.rig.gravity / difference
        return np.asarray(self.force(balance, load, difference, rough) / (difference * self.expansion(balance)))
