"""True pistons and cylinders r(θ, z), drawn at random, and their true effective area."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.integrate import simpson

NM = 1e-6
UM = 1e-3
RADIUS = 17.5
LENGTH = 40.0
FINE_GRID = np.linspace(0, LENGTH, 4001)


def from_middle(z):
    """The height as −1 at the bottom, 0 in the middle and +1 at the top."""
    return 2 * np.asarray(z) / LENGTH - 1


def arch(z):
    """A parabola that is 0 at both ends and 1 in the middle."""
    return 1 - from_middle(z) ** 2


@dataclass(frozen=True)
class Lobing:
    order: int  # 2 is ovality
    amplitude: float  # of the radius, so half the peak-to-valley roundness
    direction: float  # of a lobe, at half height
    growth: float  # by what share the amplitude is larger at the top than at half height


@dataclass(frozen=True)
class Part:
    size: float
    taper: float  # top radius less bottom radius
    barrel: float  # middle radius less end radius
    mouths: tuple  # (change of radius at the end, length over which it dies away), at the bottom and the top
    lobings: tuple
    twist: float  # the angle by which the lobes turn from bottom to top
    bend: float  # the sag of the axis
    bend_direction: float

    def profile(self, z):
        """The radius averaged over all angles. Lobes and bend average to nothing."""
        (bottom, bottom_reach), (top, top_reach) = self.mouths
        mouths = bottom * np.exp(-z / bottom_reach) + top * np.exp((z - LENGTH) / top_reach)
        return self.size + self.taper * from_middle(z) / 2 + self.barrel * arch(z) + mouths

    def radius(self, angle, z):
        radius = self.profile(z) + self.bend * arch(z) * np.cos(np.radians(angle - self.bend_direction))
        untwisted = angle - self.twist * from_middle(z) / 2
        for lobing in self.lobings:
            amplitude = lobing.amplitude * (1 + lobing.growth * from_middle(z))
            radius = radius + amplitude * np.cos(lobing.order * np.radians(untwisted - lobing.direction))
        return radius

    def diameter(self, angle, z):
        """The distance between two opposite points, which is blind to odd lobes and to bend."""
        return self.radius(angle, z) + self.radius(angle + 180, z)


@dataclass(frozen=True)
class Form:
    """The range from which each departure from a true cylinder is drawn. The default is a good, round, lapped part."""

    taper: tuple = (0, 100 * NM)
    barrel: tuple = (0, 30 * NM)
    mouth: tuple = (0, 80 * NM)
    ovality: tuple = (0, 0)
    odd_lobes: tuple = (0, 0)
    bend: tuple = (0, 0)
    twist: tuple = (0, 0)
    lobe_orders: tuple = (3, 5, 7)


def draw_part(rng, form, mouth_sign):
    def either_way(limits):
        return rng.choice([-1, 1]) * rng.uniform(*limits)

    def lobing(order, limits):
        return Lobing(order, rng.uniform(*limits), rng.uniform(0, 360), rng.uniform(-0.3, 0.3))

    return Part(
        size=RADIUS + rng.uniform(-2 * UM, 2 * UM),
        taper=either_way(form.taper),
        barrel=either_way(form.barrel),
        mouths=tuple((mouth_sign * rng.uniform(*form.mouth), rng.uniform(3, 6)) for _ in range(2)),
        lobings=(lobing(2, form.ovality), lobing(rng.choice(form.lobe_orders), form.odd_lobes)),
        twist=either_way(form.twist),
        bend=rng.uniform(*form.bend),
        bend_direction=rng.uniform(0, 360),
    )


def draw_pair(rng, form, bore_form=None):
    """A piston and a cylinder that was lapped to fit it, with 0.5 to 0.8 µm where the gap is narrowest."""
    # Lapping takes more material off at the ends: the piston narrows there and the bore widens.
    piston = draw_part(rng, form, mouth_sign=-1)
    cylinder = draw_part(rng, bore_form or form, mouth_sign=+1)
    narrowest = np.min(cylinder.profile(FINE_GRID) - piston.profile(FINE_GRID))
    return piston, replace(cylinder, size=cylinder.size - narrowest + rng.uniform(0.5 * UM, 0.8 * UM))


def true_area(piston, cylinder):
    """Dadson's zero-pressure area of the angle-averaged profiles, in mm²."""
    r, bore = piston.profile(FINE_GRID), cylinder.profile(FINE_GRID)
    weight = (bore - r) ** -3
    return np.pi * r[0] * (simpson((r + bore) * weight, x=FINE_GRID) / simpson(weight, x=FINE_GRID) - r[0])
