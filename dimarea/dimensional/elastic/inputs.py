"""What the finite elements need beyond the measured shape and the conditions of operation."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic

from dimarea.arrays import Array
from dimarea.dimensional.operation.lame import ElasticConstants
from dimarea.gases import ATMOSPHERE
from dimarea.uncertainty.models import X
from dimarea.uncertainty.uncertain import Uncertain

SUPPORTS = ("free", "roller", "clamped")


@dataclass(frozen=True)
class FluidLaw(Generic[X]):
    """How viscosity and density grow with pressure. What is None does not change.

    `density` is a named liquid's, from the absolute pressure. A gas is ideal.
    """

    gas: bool
    viscosity_scale: X | None = None
    viscosity_exponent: X | None = None
    bulk_modulus: X | None = None
    density: Callable[[Array], Array] | None = None


@dataclass(frozen=True)
class Mounting:
    """How the parts are held and loaded. The jacket has `jacket_fraction` of P, plus `jacket_pressure`."""

    overhang: tuple[float, float] | None  # at the inlet and at the outlet
    support: str
    seal_radius: Uncertain | None
    jacket_fraction: Uncertain
    jacket_pressure: Uncertain
    jacket_span: tuple[Uncertain, Uncertain] | None  # ascending heights


@dataclass(frozen=True)
class ElasticModel:
    constants: ElasticConstants[Uncertain]
    mounting: Mounting
    fluid: FluidLaw[Uncertain]


def density(fluid: FluidLaw[Array], pressure: Array) -> Array:
    """At an absolute pressure, on any scale: only its ratios matter."""
    if fluid.gas:
        return pressure
    if fluid.bulk_modulus is not None:
        return 1 / (1 - (pressure - ATMOSPHERE) / fluid.bulk_modulus)
    return fluid.density(pressure) if fluid.density else pressure * 0 + 1


def mobility(fluid: FluidLaw[Array], pressure: Array) -> Array:
    """ρ/η, with η in units of the viscosity at one atmosphere."""
    if fluid.viscosity_scale is None or fluid.viscosity_exponent is None:
        return density(fluid, pressure)
    thicker: Array = (1 + (pressure - ATMOSPHERE) / fluid.viscosity_scale) ** fluid.viscosity_exponent
    return density(fluid, pressure) / thicker
