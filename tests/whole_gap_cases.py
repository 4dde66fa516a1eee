"""Surfaces whose areas two separately written solvers agree on within 0.003 ppm. All are computed, not measured.

A form is a function of s = z/L and θ, in µm from the radius A. The piston does not turn.
"""

from dataclasses import dataclass

import numpy as np

A, L, UM = 17.5e-3, 40e-3, 1e-6


@dataclass(frozen=True)
class Traced:
    """A form as the simulated instruments take it, in mm and degrees."""

    form: object
    size: float = 17.5

    def radius(self, angle, z):
        angle, z = np.broadcast_arrays(angle, z)
        return self.size + 1e-3 * self.form(z / 40, np.radians(angle))


def plain(s, t):
    return 0 * s


def taper(s, t):
    return 0.8 - 0.4 * s


def bend(s, t):
    return 0.2 * (4 * s * (1 - s) - 2 / 3) * np.cos(t)


# Piston; bore; a liquid's area in mm²; that less the mean profiles' in ppm; s over generatrices in ppm; and the area
# for a viscous gas from 100 kPa into vacuum.
CASES = {
    "cone": (plain, taper, 962.142072, 0, 0, 962.139342),
    "lobes": (plain, lambda s, t: taper(s, t) + 0.15 * np.cos(3 * t), 962.142233, 0.168, 6.8, 962.139450),
    "reversing lobes": (
        plain, lambda s, t: 0.6 + 0.15 * (1 - 2 * s) * np.cos(3 * t), 962.145551, -0.193, 0.76, 962.145584,
    ),
    "twisted": (
        lambda s, t: 0.1 * np.cos(2 * t), lambda s, t: taper(s, t) - 0.15 * s * np.sin(2 * t),
        962.142142, 0.073, 6.5, 962.139380,
    ),
    "oval piston": (lambda s, t: 0.15 * s * np.cos(2 * t), taper, 962.142336, 0.275, 2.7, 962.139528),
    "bent piston": (bend, taper, 962.142542, 0.489, 0.52, 962.139817),
    "bent bore": (plain, lambda s, t: taper(s, t) - bend(s, t), 962.141372, -0.727, 1.7, 962.138743),
    "offset": (lambda s, t: 0.2 * np.cos(t), taper, 962.142070, -0.002, 0, 962.139338),
    "tilted": (lambda s, t: 0.4 * (s - 0.5) * np.cos(t), taper, 962.143378, 1.358, 0, 962.140300),
}  # fmt: skip
