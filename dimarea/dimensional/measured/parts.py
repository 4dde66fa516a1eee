"""What was measured of a piston and a cylinder, and the errors stated for it."""

from dataclasses import dataclass, field

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.traces import Trace
from dimarea.gases import ROOM_TEMPERATURE
from dimarea.uncertainty.components import Component
from dimarea.uncertainty.uncertain import Uncertain, exact

PARTS = ("piston", "cylinder")
SIZES = ("radius", "diameter")
TRACES = ("roundness", "straightness")
FORMS = ("generatrices", "surface")


@dataclass(frozen=True)
class Readings:
    """Values by height, with the file and the rows that they came from.

    `runs` numbers the series that each belongs to, where that is known. `across` is true for the halves of
    diameters, which are the same in opposite directions.
    """

    heights: Array
    values: Array
    origin: str
    rows: Array
    angles: Array | None = None
    runs: Array | None = None
    across: bool = False
    temperatures: Array | None = None  # of the part at each reading, where the table has them

    def place(self, i: int | np.intp) -> str:
        return f"{self.origin}, row {self.rows[i]} (height {self.heights[i] * 1e3:.6g} mm)"


@dataclass(frozen=True)
class TypeA:
    """s/√n of each size, with the degrees of freedom of its s.

    `by_run` (sizes × runs) is a factor of their covariance, where the runs count as wholes. `common_dof`
    is that of them all together, where they rest on the same runs or on one pooled s.
    """

    u: Array
    dof: Array
    pooled: Array  # which sizes are lone readings, and take the pooled s
    by_run: Array | None = None
    common_dof: float | None = None


@dataclass(frozen=True)
class Directions:
    """At each height, for sizes whose directions are known. A share is 1 for a single direction."""

    ovality: Array  # the share of an ovality that stays in the mean over the directions
    form: Array  # the same for any form whose harmonics fall off as 1/n²
    spread: Array  # the largest radius less the smallest


@dataclass(frozen=True)
class Sizes(Readings):
    """The mean radius at each measured place, in ascending height, with its type A evaluation."""

    type_a: TypeA | None = None
    directions: Directions | None = None
    positioning: float = 0.0  # the farthest that a reading is from the height that it counts for
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Part:
    name: str
    sizes: Sizes
    roundness: Readings | None = None
    straightness: Readings | None = None
    traces: tuple[Trace, ...] = ()
    roundness_length: float | None = None  # as Component.length
    roundness_distribution: str = "arcsine"
    least_squares_circles: bool = False
    sign_stated: bool = False  # whether the job vouches for the sign of the traces
    mirror: float | None = None  # for a part measured upside down: its heights are this less the table's
    offset: Uncertain = field(default_factory=lambda: exact(0.0))
    temperature: Uncertain | None = None
    temperature_in_header: bool = False  # the table says that its sizes hold at the reference temperature
    expansion: Uncertain | None = None
    id: str | None = None
    table_hash: str = ""  # of the file of sizes


@dataclass(frozen=True)
class ShapeComponent:
    """A stated error. `factor` is L of a matrix L Lᵀ over the sizes, which the component's u scales."""

    component: Component
    on: str
    of: str
    factor: Array | None = None

    def sign(self, part: str) -> int:
        if self.on == "opposite":
            return -1 if part == "piston" else 1
        return int(self.on in (part, "both"))


@dataclass(frozen=True)
class Unit:
    """A piston-cylinder unit and how to evaluate it."""

    piston: Part
    cylinder: Part
    components: tuple[ShapeComponent, ...] = ()
    rule: str = "trapezium"
    engagement: tuple[float, float] | None = None
    extrapolate: bool = False
    discretisation: bool = True
    reference_temperature: float = ROOM_TEMPERATURE
    form: str = FORMS[0]
    eccentricity: float | None = None  # the most that the axes lie apart at mid-height, if that is stated
    tilt: float | None = None  # the most that the piston's axis moves sideways over the engagement
