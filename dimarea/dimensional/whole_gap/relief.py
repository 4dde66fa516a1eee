"""A part's whole surface r(z, θ), from its linked lines and circles.

The lines are interpolated round the part. What that misses of each circle is interpolated along the part, and
added. So lobes that fall between the lines come from the circles, and waves between the circles from the lines.
"""

import math

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.traces import TURN
from dimarea.dimensional.surface.link import Surface
from dimarea.dimensional.surface.link_equations import arcs, linear_weights, shares_of

FEWEST_CIRCLES = 3
WIDEST_ARC = 120  # degrees between neighbouring lines; beyond it they cannot show a bend
_SLOW_DEGREE = 8  # a polynomial that follows taper, barrel and mouths, but not four waves or more


def turn(count: int) -> Array:
    return np.linspace(0, TURN, count, endpoint=False)


def lacking(surface: Surface | None) -> str:
    """What keeps a part's traces from giving its surface, or nothing."""
    if surface is None:
        return "has no traces"
    if not surface.lines:
        return "has no straightness traces"
    if len(surface.circles) < FEWEST_CIRCLES:
        return f"has {len(surface.circles) or 'no'} roundness trace{'' if len(surface.circles) == 1 else 's'}"
    widest = math.degrees(arcs(surface.angles).max())
    return f"has no straightness trace over {widest:.0f}° of its circumference" if widest > WIDEST_ARC + 1 else ""


def _round_the_part(lines: Array, angles: Array) -> Array:
    """Weights (angles × lines): the harmonics that the lines resolve, and the rest eased from line to line."""
    orders = np.arange(1, max(math.ceil(np.pi / arcs(lines).max() - 1e-3), 2))

    def waves(at: Array) -> Array:
        return np.column_stack([np.ones_like(at), np.cos(np.outer(at, orders)), np.sin(np.outer(at, orders))])

    root = np.sqrt(shares_of(lines))
    fit = np.linalg.pinv(waves(lines) * root[:, None]) * root
    near = linear_weights(np.append(lines, lines[0] + TURN), (angles - lines[0]) % TURN + lines[0])
    near[:, 0] += near[:, -1]
    eased = np.sin(np.pi / 2 * near[:, :-1]) ** 2
    return np.asarray(waves(angles) @ fit + eased @ (np.eye(len(lines)) - waves(lines) @ fit))


def relief(surface: Surface, z: Array, count: int, circles: slice = slice(None)) -> Array:
    """The radius less its mean at each height, at `count` angles, about the least-squares axis over `z`."""
    angles, chosen = turn(count), surface.circles[circles]
    weights = _round_the_part(surface.angles, angles).T
    radii = np.array([np.interp(z, surface.heights, line) for line in surface.generatrices]).T @ weights
    # The weights reproduce any size and centre, so a circle's form is all that is needed of it.
    missed = np.array([circle.curve(angles) - circle.curve(surface.angles) @ weights for circle in chosen])
    radii += linear_weights(np.array([circle.trace.at for circle in chosen]), z) @ missed
    radii -= radii.mean(axis=1, keepdims=True)

    sideways = np.array([np.cos(angles), np.sin(angles)])
    lengths = np.gradient(z) * np.concatenate([[0.5], np.ones(len(z) - 2), [0.5]])
    axis = np.polyfit(z - z.mean(), radii @ sideways.T * 2 / count, 1, w=np.sqrt(lengths))
    return np.asarray(radii - np.vander(z - z.mean(), 2) @ axis @ sideways)


def aliasing(surface: Surface, by_radius: Array) -> float:
    """The standard uncertainty of a result from lobes that the lines take for size, such as 8 lobes under 8 lines.

    The link corrects the lines' mean at each circle, interpolates, and holds that correction beyond the outermost.
    The true one may wander, drift or ripple. The circles show how much, had the lines lain at any angle.
    `by_radius` is the result's derivative with respect to the mean profile.
    """
    turned = (turn(61)[:, None] + surface.angles).ravel()
    shares, at = shares_of(surface.angles), np.array([circle.trace.at for circle in surface.circles])
    corrections = np.array([circle.curve(turned).reshape(-1, len(shares)) @ shares for circle in surface.circles])
    return math.hypot(
        _wander(surface.heights, by_radius, at, corrections),
        _drift(surface.heights, by_radius, at, corrections),
        _ripple(surface.heights, by_radius, at, corrections, shares @ surface.generatrices),
    )


def _wander(z: Array, by_radius: Array, at: Array, corrections: Array) -> float:
    """A random walk, at the rate from circle to circle."""
    rate = np.mean(np.diff(corrections, axis=0) ** 2, axis=1).sum() / np.ptp(at)
    places = np.append(z, at)
    weights = np.append(by_radius, -by_radius @ linear_weights(at, z))
    order = np.argsort(places, kind="stable")
    return math.sqrt(rate * np.sum(np.cumsum(weights[order])[:-1] ** 2 * np.diff(places[order])))


def _drift(z: Array, by_radius: Array, at: Array, corrections: Array) -> float:
    """The trend over the circles may go on beyond them, where it soon outgrows a random walk."""
    slope = math.sqrt(np.mean(np.polyfit(at - at.mean(), corrections, 1)[0] ** 2))
    return slope * math.hypot(by_radius @ np.maximum(at[0] - z, 0), by_radius @ np.maximum(z - at[-1], 0))


def _ripple(z: Array, by_radius: Array, at: Array, corrections: Array, of_lines: Array) -> float:
    """Helical lobes may be in step with the circles, which then show no change. The lines' mean shows them as waves.

    Nothing tells those from waves that go right round, so they count as far as the circles' lobes could explain them.
    """
    if len(z) < 2 * _SLOW_DEGREE:
        return 0.0
    waves = of_lines - np.polynomial.Legendre.fit(z, of_lines, _SLOW_DEGREE)(z)
    missed = waves - linear_weights(at, z) @ np.interp(at, z, waves)
    lobes, seen = math.sqrt(np.mean(corrections**2)), float(waves.std())
    return abs(float(by_radius @ missed)) * (lobes / seen if seen > lobes else 1.0)


def noise_variance(surface: Surface) -> float:
    """Of one point: from the traces' roughness, or from their crossings if those disagree by more."""
    rough = np.mean([form.noise**2 for form in (*surface.circles, *surface.lines)])
    spare = (len(surface.circles) - 2) * (len(surface.lines) - 3)
    return float(max(rough, np.sum(surface.crossings**2) / (2 * spare) if spare else 0.0))
