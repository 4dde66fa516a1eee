"""Default properties of the gases that pressure balances use."""

from dataclasses import dataclass

GAS_CONSTANT = 8.314462618  # J/(mol K)
ATMOSPHERE = 101_325.0  # Pa
ZERO_CELSIUS = 273.15
ROOM_TEMPERATURE = 293.15
VACUUM = 1e3  # Pa; an outlet at or below this is that of absolute mode


@dataclass(frozen=True)
class Gas:
    """Customary values. The viscosity is that at 20 °C, good to about 1 %, and grows as T^exponent."""

    molar_mass: float
    viscosity: float
    exponent: float


GASES = {
    "nitrogen": Gas(28.0134e-3, 17.6e-6, 0.74),
    "air": Gas(28.96546e-3, 18.2e-6, 0.77),
    "helium": Gas(4.002602e-3, 19.6e-6, 0.66),
    "argon": Gas(39.948e-3, 22.3e-6, 0.81),
}
