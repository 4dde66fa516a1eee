"""Synthetic surfaces with known radii, and what a form tester and a comparator would report of them.

Nothing here uses dimarea, so it serves as an independent truth. Lengths are in mm and angles in degrees.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.integrate import simpson

LENGTH = 40.0


@dataclass(frozen=True)
class Surface:
    size: float
    taper: float
    bell: float
    lobes: tuple  # (order, amplitude, phase)

    def mean(self, z):
        return self.size + self.taper * z / LENGTH + self.bell * (np.exp(-z / 4) + 0.6 * np.exp((z - LENGTH) / 5))

    def radius(self, angle, z):
        lobing = sum(a * np.cos(order * np.radians(angle) + phase) for order, a, phase in self.lobes)
        return self.mean(z) + lobing * (1 + 0.4 * z / LENGTH)


PISTON = Surface(17.5, -4e-5, -5e-5, ((2, 15e-6, 0.3), (3, 20e-6, 1.0), (4, 6e-6, 2.0)))
CYLINDER = Surface(17.5006, 1e-4, 6e-4, ((2, 10e-6, 1.2), (3, 8e-6, 0.4), (5, 12e-6, 2.5)))


def true_area(piston=PISTON.mean, cylinder=CYLINDER.mean, low=0.0, high=LENGTH):
    """Dadson's integral by Simpson's rule on a fine grid."""
    z = np.linspace(low, high, 20001)
    r, big = piston(z), cylinder(z)
    weight = (big - r) ** -3
    return np.pi * r[0] * (simpson((r + big) * weight, x=z) / simpson(weight, x=z) - r[0])


def measure(
    surface, rng, *, circles=(4, 12, 20, 28, 36), lines=(0, 45, 90, 135, 180, 225, 270, 315), diameters=(4, 20, 36),
    directions=(0, 90), around=180, along=200, noise=0.0, diameter_noise=0.0, scale_error=0.0,
):  # fmt: skip
    """A part's keys in a job. Every trace has its own offset, centre or tilt, start and direction."""
    z, angle = (grid.ravel() for grid in np.meshgrid(diameters, directions))
    across = surface.radius(angle, z) + surface.radius(angle + 180, z)
    across = across + scale_error + diameter_noise * rng.standard_normal(len(z))
    part = {"diameters": pd.DataFrame({"height (mm)": z, "angle (deg)": angle, "diameter (mm)": across})}
    rows = []
    for height in circles:
        angle = (rng.uniform(0, 360) + rng.choice([-1, 1]) * np.arange(around) * 360 / around) % 360
        offset, x, y = rng.uniform(-1e-3, 1e-3, 3)
        lost = offset + x * np.cos(np.radians(angle)) + y * np.sin(np.radians(angle))
        rows.append([np.full(around, height), angle, surface.radius(angle, height) + lost])
    for angle in lines:
        z = np.linspace(0, LENGTH, along)
        z[1:-1] += rng.uniform(-0.4, 0.4) * LENGTH / along
        z = z[:: rng.choice([-1, 1])]
        offset, tilt = rng.uniform(-1e-3, 1e-3, 2)
        rows.append([z, np.full(along, angle), surface.radius(angle, z) + offset + tilt * z / LENGTH])
    for kind, traces in (("roundness", rows[: len(circles)]), ("straightness", rows[len(circles) :])):
        if traces:
            z, angle, radius = np.hstack(traces)
            deviation = (radius - surface.size + noise * rng.standard_normal(len(z))) * 1e3
            part[kind] = pd.DataFrame({"height (mm)": z, "angle (deg)": angle, "deviation (um)": deviation})
    return part
