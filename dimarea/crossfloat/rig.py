"""One balance or two with their surroundings: the inputs of the pressure equation, in SI.

An input has one value, or one for each point. None stands for what the job does not have.
"""

from dataclasses import dataclass
from typing import Generic, NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.models import X


@dataclass(frozen=True)
class Air(Generic[X]):
    """Its `density`, or the conditions from which that follows. `formula` is 1, with the formula's own error."""

    pressure: X | None = None
    temperature: X | None = None
    humidity: X | None = None
    density: X | None = None
    co2: X | None = None
    formula: X | None = None


@dataclass(frozen=True)
class Fluid(Generic[X]):
    """`law` of the density is "gas", "sebacate" or "given", or None if nothing depends on it.

    `compressibility` is a real gas's Z against pressure. Without it a gas is ideal.
    """

    name: str
    law: str | None
    surface_tension: X
    factor: X
    temperature: X | None = None
    density: X | None = None
    expansion: X | None = None
    bulk_modulus: X | None = None
    molar_mass: X | None = None
    compressibility: np.polynomial.Chebyshev | None = None


@dataclass(frozen=True)
class AreaCurve(Generic[X]):
    """A = A0 (1 + λP + λ₂P²), at the reference temperature."""

    A0: X
    distortion: X
    distortion_2: X


@dataclass(frozen=True)
class Pieces(Generic[X]):
    """A mass set. `loaded` (points × pieces) is 1 where a piece is on."""

    names: tuple[str, ...]
    loaded: Array
    common: tuple[str, ...]  # the ids of the errors that all pieces share
    masses: X
    densities: X


@dataclass(frozen=True)
class Loading(Generic[X]):
    """What bears on a piston: pieces of a set, a `load` given as one mass, and a trim, in any combination."""

    conventional: bool  # whether those are conventional masses
    tare: X
    circumference: X | None
    submerged_volume: X | None
    pieces: Pieces[X] | None
    density: X  # of `load`
    trim_density: X
    load: X | None
    trim: X | None


@dataclass(frozen=True)
class Balance(Generic[X]):
    """`area` is None for a unit under test, and `loading` if its loads are not given."""

    name: str
    area: AreaCurve[X] | None
    temperature: X
    residual_pressure: X
    expansion: X
    tilt: X
    loading: Loading[X] | None


@dataclass(frozen=True)
class Procedure:
    """For each point: whether it counts and, where the table says so, its series and direction (+1 up, −1 down)."""

    included: Array
    series: Array | None = None
    direction: Array | None = None

    def in_use(self) -> "Procedure":
        series, direction = (None if each is None else each[self.included] for each in (self.series, self.direction))
        return Procedure(self.included[self.included], series, direction)


class PressureUnit(NamedTuple):
    name: str
    scale: float  # in Pa


@dataclass(frozen=True)
class Rig(Generic[X]):
    """`balance` is the unit under test or, in a pressure job, the one in use.

    Errors are saved and drawn in the order of these fields. `columns` repeats the table's inputs in the
    table's own order, so that a seed gives the trials that it always gave.
    """

    columns: tuple[X, ...]
    gravity: X
    air: Air[X]
    height_difference: X
    reference: Balance[X] | None
    reference_pressure: X | None  # instead of a reference balance
    balance: Balance[X]
    fixed_distortion: X | None  # the test unit's λ, if it is not to be fitted
    fixed_distortion_2: X | None
    indicated_pressure: X | None
    differential_pressure: X | None  # the test unit's less the reference's
    areas: X | None  # if they are already worked out
    pressure_error: X  # 0, with the errors that are stated of the resulting pressure
    area_error: X
    fluid: Fluid[X]
    absolute: bool
    reference_temperature: float
    rows: Array
    origin: str
    procedure: Procedure
    unit: PressureUnit | None  # that in which the user gave pressures
    tabulated: tuple[str, ...]  # the ids of the errors that come from columns of the observations
    warnings: tuple[str, ...] = ()

    @property
    def balances(self) -> tuple[Balance[X], ...]:
        return (self.balance,) if self.reference is None else (self.reference, self.balance)
