"""Roundness and straightness traces, freed of what a form tester cannot know."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError

TURN = 2 * np.pi
_WIDEST_ARC = np.radians(46)


@dataclass(frozen=True)
class Trace:
    """Roundness `at` a height against angle, or straightness `at` an angle against height.

    `cutoff` is a Gaussian filter's wavelength, in the unit of the positions.
    """

    kind: str
    at: float
    positions: Array
    deviations: Array
    origin: str
    cutoff: float | None = None

    @property
    def closed(self) -> bool:
        return self.kind == "roundness"

    @property
    def label(self) -> str:
        where = f"{self.at * 1e3:g} mm" if self.closed else f"{np.degrees(self.at):g}°"
        return f"{self.kind} trace at {where}"


@dataclass(frozen=True)
class Form:
    """A trace less its least-squares circle or line. `noise` is the standard deviation of one point."""

    trace: Trace
    positions: Array
    deviations: Array
    curve: Callable[[Array], Array]
    noise: float
    warnings: tuple[str, ...]


def level(trace: Trace) -> Form:
    """Sort, level and filter a trace, whichever way it ran and wherever it started."""
    x, y = _ordered(trace)
    if trace.closed:
        # On an even grid, so that unevenly spaced points do not pull the circle towards themselves.
        even = np.linspace(0, TURN, max(len(x), 360), endpoint=False)
        rough = np.linalg.lstsq(_circle(x), y)[0]
        y = y - _circle(x) @ rough
        y -= _circle(x) @ (_spline(x, y, True)(even) @ _circle(even) / len(even) * [1, 2, 2])
    else:
        centred = x - x.mean()
        y = y - y.mean() - centred * np.sum(centred * y) / np.sum(centred**2)
    noise, warnings = _noise(y), _spikes(trace, x, y)
    if trace.cutoff:
        x, y = gaussian_filter(x, y, trace.cutoff, trace.closed)
        # Smoothing hides the noise of single points but not its slow part, which a link must allow for.
        noise *= min(1.0, np.sqrt(1.5 * (x[1] - x[0]) / trace.cutoff))
    return Form(trace, x, y, _spline(x, y, trace.closed), noise, warnings)


def _ordered(trace: Trace) -> tuple[Array, Array]:
    x, y = np.round(trace.positions, 12), trace.deviations
    if trace.closed:
        x = np.round(trace.positions % TURN, 9)
        x[x > TURN - 1e-8] = 0.0
    if not np.all(np.diff(x) > 0):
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
    return np.column_stack([np.ones_like(angles), np.cos(angles), np.sin(angles)])


def _spline(x: Array, y: Array, closed: bool) -> Callable[[Array], Array]:
    from scipy.interpolate import CubicSpline

    if closed:
        x, y = np.append(x, x[0] + TURN), np.append(y, y[0])
    spline: Callable[[Array], Array] = CubicSpline(x, y, bc_type="periodic" if closed else "not-a-knot")
    return spline


def _noise(y: Array) -> float:
    """From fourth differences, which leave nothing of a smooth form. The median ignores spikes."""
    return float(np.median(np.abs(np.diff(y, 4))) * 1.4826 / np.sqrt(70)) if len(y) >= 20 else 0.0


def _spikes(trace: Trace, x: Array, y: Array) -> tuple[str, ...]:
    """A speck of dust is a narrow peak that stands out from the points on both sides of it."""
    reach = len(y) // 100 + 2
    if len(y) < 8 * reach:
        return ()
    padded = np.pad(y, reach, mode="wrap" if trace.closed else "edge")
    rise, fall = y - padded[: -2 * reach], y - padded[2 * reach :]
    height = np.minimum(np.abs(rise), np.abs(fall)) * (rise * fall > 0)
    worst = int(np.argmax(height))
    if height[worst] < max(30e-9, 10 * np.median(np.abs(rise + fall)) / 2):
        return ()
    where = f"{np.degrees(x[worst]):.1f}°" if trace.closed else f"{x[worst] * 1e3:.2f} mm"
    return (
        f"{trace.origin}: the {trace.label} has a spike of {height[worst] * 1e9:.0f} nm at {where}, "
        "perhaps dust. It was kept; clean and measure again, or remove those rows.",
    )


def gaussian_filter(x: Array, y: Array, cutoff: float, closed: bool) -> tuple[Array, Array]:
    """The profile on an even grid, with a wave of length λ scaled by 2^−(cutoff/λ)²."""
    if closed:
        even = np.linspace(0, TURN, len(x), endpoint=False)
        signal, period, chord = _spline(x, y, True)(even), TURN, np.zeros(1)
    else:
        # Mirroring through the end points keeps a sloping end from being pulled flat.
        even = np.linspace(x[0], x[-1], len(x))
        signal = _spline(x, y, False)(even)
        near = max(2, int(cutoff / 2 / (even[1] - even[0])))
        ends = [np.polyfit(np.arange(len(e)), e, 1)[1] for e in (signal[:near], signal[::-1][:near])]
        chord = np.linspace(ends[0], ends[1], len(x))
        signal = signal - chord
        signal[[0, -1]] = 0.0
        signal, period = np.concatenate([signal, -signal[-2:0:-1]]), 2 * (x[-1] - x[0])
    spectrum = np.fft.rfft(signal)
    spectrum *= 2.0 ** -((cutoff * np.arange(len(spectrum)) / period) ** 2)
    return even, np.fft.irfft(spectrum, len(signal))[: len(x)] + chord
