"""Roundness and straightness traces, freed of what a form tester cannot know."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError

TURN = 2 * np.pi
_LARGEST_FORM = 30e-6
_WIDEST_ARC = np.radians(46)


@dataclass(frozen=True)
class Trace:
    """Roundness `at` a height against angle, or straightness `at` an angle against height.

    `cutoff` is a Gaussian filter's wavelength, in the unit of the positions. `probing` is the side on which
    the form tester took the surface to be, "outer" or "inner", where its export says so.
    """

    kind: str
    at: float
    positions: Array
    deviations: Array
    origin: str
    cutoff: float | None = None
    probing: str = ""

    @property
    def closed(self) -> bool:
        return self.kind == "roundness"

    @property
    def label(self) -> str:
        where = f"{self.at * 1e3:g} mm" if self.closed else f"{np.degrees(self.at):g}°"
        return f"{self.kind} trace at {where}"


@dataclass(frozen=True, eq=False)
class Doubt:
    """One error of unit variance in the forms of some traces. `dof` is what it adds to those of its budget line."""

    name: str
    dof: float = np.inf


@dataclass(frozen=True)
class Form:
    """A trace less its least-squares circle or line. `noise` is the standard deviation of one point.

    It may be made of several `runs`. Its `errors` are smooth, and are given at its positions.
    """

    trace: Trace
    positions: Array
    deviations: Array
    noise: float
    warnings: tuple[str, ...]
    runs: int = 1
    errors: Mapping[Doubt, Array] = field(default_factory=dict)

    def curve(self, at: Array) -> Array:
        return _between(self.positions, self.deviations, self.trace.closed, at)

    def error(self, doubt: Doubt, at: Array) -> Array:
        period = TURN if self.trace.closed else None
        return np.asarray(np.interp(at, self.positions, self.errors[doubt], period=period))


def level(trace: Trace) -> Form:
    """Sort, level and filter a trace, whichever way it ran and wherever it started."""
    x, y = _ordered(trace)
    if trace.closed:
        y = _about_circle(x, y)
    else:
        centred = x - x.mean()
        y = y - y.mean() - centred * np.sum(centred * y) / np.sum(centred**2)
    if np.ptp(y) > _LARGEST_FORM:
        raise InputError(
            f"{trace.origin}: the {trace.label} departs from its form by {np.ptp(y) * 1e6:.3g} µm, which no piston or "
            "bore does. Check the unit of the deviations, and remove any points off the part's edge."
        )
    noise, warnings = _noise(y), (*_spikes(trace, x, y), *_holes(trace, x))
    if trace.cutoff:
        x, y = gaussian_filter(x, y, trace.cutoff, trace.closed)
        # Smoothing hides the noise of single points but not its slow part, which a link must allow for.
        noise *= min(1.0, np.sqrt(1.5 * (x[1] - x[0]) / trace.cutoff))
    return Form(trace, x, y, noise, warnings)


def _ordered(trace: Trace) -> tuple[Array, Array]:
    x: Array = np.round(trace.positions % TURN, 9) if trace.closed else np.round(trace.positions, 12)
    y = trace.deviations
    if trace.closed:
        x[x > TURN - 1e-8] = 0.0
    if not np.all(x[1:] > x[:-1]):
        order = np.argsort(x, kind="stable")
        x, y = x[order], y[order]
        if not np.all(x[1:] > x[:-1]):
            x, index, count = np.unique(x, return_inverse=True, return_counts=True)
            y = np.bincount(index, y) / count
    where = f"{trace.origin}: the {trace.label}"
    if len(x) < (8 if trace.closed else 3):
        column = "height" if trace.closed else "angle"
        raise InputError(
            f"{where} has only {len(x)} point(s). Give all points of one trace the same {column}, "
            "and check that roundness and straightness files are not swapped."
        )
    if trace.closed and (arc := np.diff(x, append=x[0] + TURN).max()) > _WIDEST_ARC:
        raise InputError(
            f"{where} has no points over {np.degrees(arc):.0f}° of the circle. "
            "Give a whole turn, and check the unit of the angles."
        )
    return x, y


def _circle(angles: Array) -> Array:
    return np.array([np.ones_like(angles), np.cos(angles), np.sin(angles)])


def _about_circle(x: Array, y: Array) -> Array:
    basis = _circle(x)
    y = y - np.linalg.solve(basis @ basis.T, basis @ y) @ basis
    if np.ptp(np.diff(x, append=x[0] + TURN)) < 1e-4 * TURN / len(x):
        return np.asarray(y)
    # Unevenly spaced points pull the circle towards where they crowd, so it is fitted again on an even grid.
    even = np.linspace(0, TURN, max(len(x), 360), endpoint=False)
    return np.asarray(y - (_circle(even) @ _between(x, y, True, even) / len(even) * [1, 2, 2]) @ basis)


def _between(x: Array, y: Array, closed: bool, at: Array) -> Array:
    """A trace between its points, on the cubic through the nearest four.

    Unlike a spline this costs nothing where it is not needed, and a spike disturbs only its neighbours.
    """
    count = min(len(x), 4)
    if closed:
        at = (at - x[0]) % TURN + x[0]
        x, y = np.concatenate([x[-2:] - TURN, x, x[:3] + TURN]), np.concatenate([y[-2:], y, y[:3]])
    first = np.searchsorted(x[2 : len(x) - count + 2], at, side="right")
    knots, differences = ([values[i:].take(first) for i in range(count)] for values in (x, y))
    for order in range(1, count):  # Newton's divided differences
        for i in range(count - 1, order - 1, -1):
            differences[i] -= differences[i - 1]
            differences[i] /= knots[i] - knots[i - order]
    value = differences[-1]
    for i in range(count - 2, -1, -1):
        value = differences[i] + (at - knots[i]) * value
    return np.asarray(value)


def _typical(values: Array) -> float:
    """The median size, from about a thousand values at most."""
    sizes = np.abs(values[:: len(values) // 1000 + 1])
    return float(np.partition(sizes, len(sizes) // 2)[len(sizes) // 2])


def _noise(y: Array) -> float:
    """From fourth differences, which leave nothing of a smooth form. The median ignores spikes."""
    return float(_typical(np.diff(y, 4)) * 1.4826 / np.sqrt(70)) if len(y) >= 20 else 0.0


def _holes(trace: Trace, x: Array) -> tuple[str, ...]:
    steps = np.diff(x)
    widest = int(np.argmax(steps))
    if steps[widest] < 0.05 * (x[-1] - x[0]) or steps[widest] < 10 * _typical(steps):
        return ()
    start, end = (_position(trace, x[i]) for i in (widest, widest + 1))
    return (f"{trace.origin}: the {trace.label} has no points from {start} to {end}. Its form there is a guess.",)


def _position(trace: Trace, position: float) -> str:
    return f"{np.degrees(position):.1f}°" if trace.closed else f"{position * 1e3:.2f} mm"


def _spikes(trace: Trace, x: Array, y: Array) -> tuple[str, ...]:
    """A speck of dust is a narrow peak that stands out from the points on both sides of it."""
    reach = len(y) // 100 + 2
    if len(y) < 8 * reach:
        return ()
    padded = np.concatenate(
        [y[-reach:], y, y[:reach]] if trace.closed else [y[:1].repeat(reach), y, y[-1:].repeat(reach)]
    )
    rise, fall = y - padded[: -2 * reach], y - padded[2 * reach :]
    height = np.minimum(np.abs(rise), np.abs(fall)) * (rise * fall > 0)
    worst = int(np.argmax(height))
    if height[worst] < 30e-9 or height[worst] < 10 * _typical(rise + fall) / 2:
        return ()
    where = _position(trace, x[worst])
    return (
        f"{trace.origin}: the {trace.label} has a spike of {height[worst] * 1e9:.0f} nm at {where}, "
        "perhaps dust. It was kept; clean and measure again, or remove those rows.",
    )


def gaussian_filter(x: Array, y: Array, cutoff: float, closed: bool) -> tuple[Array, Array]:
    """The profile on an even grid, with a wave of length λ scaled by 2^−(cutoff/λ)².

    `x` and `cutoff` are in m for a line and in radians for a circle. Half the amplitude passes at the cutoff.
    """
    if closed:
        even = np.linspace(0, TURN, len(x), endpoint=False)
        signal, period, chord = _between(x, y, True, even), TURN, np.zeros(1)
    else:
        # Mirroring through the end points keeps a sloping end from being carried flat.
        even = np.linspace(x[0], x[-1], len(x))
        signal = _between(x, y, False, even)
        near = max(2, int(cutoff / 2 / (even[1] - even[0])))
        ends = [np.polyfit(np.arange(len(e)), e, 1)[1] for e in (signal[:near], signal[::-1][:near])]
        chord = np.linspace(ends[0], ends[1], len(x))
        signal = signal - chord
        signal[[0, -1]] = 0.0
        signal, period = np.concatenate([signal, -signal[-2:0:-1]]), 2 * (x[-1] - x[0])
    spectrum = np.fft.rfft(signal)
    spectrum *= 2.0 ** -((cutoff * np.arange(len(spectrum)) / period) ** 2)
    return even, np.fft.irfft(spectrum, len(signal))[: len(x)] + chord
