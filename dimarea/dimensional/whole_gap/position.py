"""What the piston's unknown place in the bore may do to an area. It is an uncertainty, and never a correction.

The offset and the tilt each lie anywhere within a circle, whose radius is the stated limit. The square of either
is then evenly distributed, and so is its effect in second order. That of a tilt has either sign, by whether gravity
lies along the bore's axis or the piston's, so the root mean square about zero is taken. A bent part adds an effect
in first order.
"""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.whole_gap.relief import turn
from dimarea.dimensional.whole_gap.reynolds import Field, Gas, solve

_DIRECTIONS = turn(4)


@dataclass(frozen=True)
class Displaced:
    """A coaxial gap, and the same with the piston at its limits in four directions. A limit of zero has no fields."""

    coaxial: Field
    offset: tuple[Field, ...]
    tilted: tuple[Field, ...]
    both: tuple[Field, ...]


def displaced(coaxial: Field, eccentricity: float, tilt: float) -> Displaced:
    z, angles = coaxial.z, turn(coaxial.potential.shape[1])
    leaning = tilt * ((z - z[0]) / np.ptp(z) - 0.5)[:, None]

    def moved(by: Array | float, directions: Array) -> tuple[Field, ...]:
        return tuple(
            solve(z, coaxial.piston + by * np.cos(angles - d), coaxial.bore, coaxial.nominal) for d in directions
        )

    return Displaced(
        coaxial,
        moved(eccentricity, _DIRECTIONS) if eccentricity else (),
        moved(leaning, _DIRECTIONS) if tilt else (),
        moved(eccentricity + leaning, _DIRECTIONS[:1]) if eccentricity and tilt else (),
    )


def variances(fields: Displaced, gas: Gas | None) -> tuple[float, float]:
    """The mean square change of the area from the offset, and from the tilt with what the two do together."""
    centre = fields.coaxial.area(gas)
    offset, tilted, both = (
        np.array([field.area(gas) - centre for field in some]) for some in (fields.offset, fields.tilted, fields.both)
    )

    def over_the_disc(changes: Array) -> float:
        if not len(changes):
            return 0.0
        opposite = np.roll(changes, 2)
        # Over a disc of radius 1, ρ² has the mean 1/2 and ρ⁴ the mean 1/3.
        return float(np.mean((changes - opposite) ** 2) / 4 / 2 + np.mean((changes + opposite) ** 2) / 4 / 3)

    # The joint effect goes as the scalar product of offset and tilt, whose mean square is 1/8.
    together = float(both[0] - offset[0] - tilted[0]) ** 2 / 8 if len(both) else 0.0
    return over_the_disc(offset), over_the_disc(tilted) + together
