"""Random units, and numerical derivatives to check exact ones against."""

from dataclasses import replace

import numpy as np

from dimarea.dimensional.integral.interpolation import Profile
from dimarea.dimensional.integral.quadrature import Shape


def random_unit(seed, counts):
    """Heights and radii in mm of a piston and a cylinder, each at uneven heights of its own."""
    rng, parts = np.random.default_rng(seed), []
    for n, size, form in zip(counts, (17.5, 17.5008), (4e-5, 2e-4), strict=True):
        z = np.linspace(0, 40, n) + rng.uniform(-1, 1, n)
        parts.append((z.round(6), size + form * (np.sin(z / 7 + rng.uniform(0, 6)) + rng.uniform(-0.2, 0.2, n))))
    return parts


def as_shape(piston, cylinder, engagement=None):
    profiles = (Profile(x / 1e3, (y - 17.5) / 1e3) for x, y in (piston, cylinder))
    return Shape(*profiles, 0.0175, engagement and (engagement[0] / 1e3, engagement[1] / 1e3))


def numerical_gradient(result, shape):
    """Central differences by the piston's and the cylinder's radii, and then by their heights."""
    found = []
    for field, step in (("y", 1e-11), ("x", 3e-7)):
        for name in ("piston", "cylinder"):
            profile = getattr(shape, name)
            values = getattr(profile, field)
            up, down = (
                [result(replace(shape, **{name: replace(profile, **{field: values + s})})) for s in steps]
                for steps in (step * np.eye(len(values)), -step * np.eye(len(values)))
            )
            found.append((np.array(up) - down) / (2 * step))
    return found
