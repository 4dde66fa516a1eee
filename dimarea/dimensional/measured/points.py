"""Heights, angles and radii from the coordinates of points on a part, whichever way it lay."""

from typing import NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.places import HEIGHTS, places
from dimarea.errors import InputError

AXES = "XYZ"
_OUT_OF_ROUND = 10e-6  # the rms distance from a cylinder, past which the points are not of one piston or bore
_WIDEST_ARC = np.radians(125)  # three points at even steps are the fewest that fix a circle
ALIGNED = np.cos(np.radians(2))  # within this, a coordinate is the height to 0.06 %


class _Cylinder(NamedTuple):
    direction: Array
    misfit: float


def on_circles(points: Array, axis: str | None) -> tuple[Array, Array, Array]:
    """Each point's height, angle and radius about the least-squares centre of its own circle."""
    centre = points.mean(axis=0)
    offsets = points - centre
    direction = _axis(offsets[np.random.default_rng(0).permutation(len(points))[:2000]], axis)
    nearest = int(np.argmax(np.abs(direction)))
    direction = direction * np.sign(direction[nearest])
    heights = offsets @ direction + (centre[nearest] if direction[nearest] > ALIGNED else centre @ direction)
    circle, levels = places(np.round(heights, 9), HEIGHTS)
    across = offsets @ _across(direction)
    angles, radii = np.empty(len(points)), np.empty(len(points))
    for level, own in zip(levels, np.split(np.argsort(circle), np.cumsum(np.bincount(circle))[:-1]), strict=True):
        x, y = _about_centre(across[own]).T
        angles[own], radii[own] = np.arctan2(y, x), np.hypot(x, y)
        ordered = np.sort(angles[own])
        if len(own) < 3 or np.diff(ordered, append=ordered[0] + 2 * np.pi).max() > _WIDEST_ARC:
            raise InputError(
                f"the points near the height {level * 1e3:.3f} mm do not go round the part, so they fix no radius. "
                "Give whole circles, of three points or more."
            )
    return heights, angles, radii


def _across(direction: Array) -> Array:
    """Two unit vectors across the axis, as columns. Across Z they are X and Y."""
    first = np.eye(3)[(np.argmax(np.abs(direction)) + 1) % 3]
    first = first - direction * (first @ direction)
    first /= np.linalg.norm(first)
    return np.column_stack([first, np.cross(direction, first)])


def _about_centre(xy: Array) -> Array:
    """x² + y² = 2ax + 2by + c is linear in the centre (a, b). For so round a part, that is the least-squares one."""
    xy = xy - xy.mean(axis=0)
    design = np.column_stack([2 * xy, np.ones(len(xy))])
    return np.asarray(xy - np.linalg.lstsq(design, np.sum(xy**2, axis=1), rcond=None)[0][:2])


def _fitted(offsets: Array, start: Array) -> _Cylinder:
    from scipy.optimize import least_squares

    def tilted(tilt: Array) -> Array:
        direction = start + _across(start) @ tilt
        return np.asarray(direction / np.linalg.norm(direction))

    def residuals(tilt: Array) -> Array:
        radii = np.linalg.norm(_about_centre(offsets @ _across(tilted(tilt))), axis=1)
        return np.asarray((radii - radii.mean()) * 1e6)

    # Points in one plane cannot tell a tilt from an oval, so there the plane's normal stands.
    flat = np.ptp(offsets @ start) < HEIGHTS.widest
    tilt = np.zeros(2) if flat else least_squares(residuals, np.zeros(2), max_nfev=50).x
    return _Cylinder(tilted(tilt), float(np.sqrt(np.mean(residuals(tilt) ** 2))) * 1e-6)


def _axis(offsets: Array, stated: str | None) -> Array:
    """The axis of the one cylinder that fits, sought from the machine's axes and from the points' own."""
    starts = [*np.linalg.eigh(offsets.T @ offsets)[1].T, *np.eye(3)] if len(offsets) > 2 else []
    fits = sorted((_fitted(offsets, start) for start in starts), key=lambda fit: fit.misfit)
    fits = [fit for fit in fits if fit.misfit < _OUT_OF_ROUND]
    if not fits:
        raise InputError("these points do not lie on one cylinder. Keep those of one part, and check their unit.")
    if stated:
        fits = [fit for fit in fits if AXES[np.argmax(np.abs(fit.direction))] == stated.upper()]
        if not fits:
            raise InputError(f"these points do not lie on a cylinder along {stated}. Leave the `axis` out.")
    if any(abs(fit.direction @ fits[0].direction) < ALIGNED for fit in fits):
        raise InputError("these points lie on more than one cylinder. Name the part's `axis`, or give more points.")
    return fits[0].direction
