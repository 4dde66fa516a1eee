"""The calibration of a gauge or transducer against the balance: its error of indication."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.levels import hysteresis, levels, means
from dimarea.crossfloat.rig import Rig
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect


@dataclass(frozen=True)
class GaugeCalibration:
    """Errors are indicated less generated pressure, in Pa. `errors` has each row; the rest is by nominal pressure."""

    errors: Uncertain
    level: Array  # of each included row
    pressure: Array
    mean_error: Uncertain
    repeatability: Array  # the s of one reading; NaN without any repeats
    hysteresis: Array  # down less up
    warnings: tuple[str, ...]


def calibrate_gauge(rig: Rig[Uncertain], pressure: Uncertain, resolution: float | None) -> GaugeCalibration:
    """U holds for one reading, so resolution and repeatability are not averaged over the repeats."""
    assert rig.indicated_pressure is not None
    included, direction = rig.procedure.included, rig.procedure.in_use().direction
    errors, level = rig.indicated_pressure - pressure, levels(pressure.value[included])
    nominal = means(level) @ pressure.value[included]
    repeatability, dof = _repeatability(level, errors.value[included], direction)
    loop = hysteresis(level, errors.value[included], direction)

    count = len(nominal)
    rounding = Source(LOCAL + "resolution", "resolution", "rectangular", positions=np.arange(float(count)))
    of_gauge = [effect(rounding, resolution / 12**0.5, count)] if resolution else []
    if np.isfinite(repeatability).all():
        of_gauge.append(effect(counted("repeatability", count, dof), repeatability, count))
    mean_error = errors[np.flatnonzero(included)].mapped(means(level)).plus(*of_gauge)
    if np.isfinite(loop).any():  # a mean of both directions is off by up to half the difference
        source = Source(LOCAL + "hysteresis", "hysteresis", "rectangular")
        mean_error = mean_error.plus(effect(source, np.abs(np.nan_to_num(loop)) / 12**0.5, count))
    nearest = np.argmin(np.abs(pressure.value[:, None] - nominal), axis=1)
    rows = np.arange(float(len(errors)))
    of_rows = []
    for term in of_gauge:  # each row has its level's, as errors of its own
        each_dof = np.broadcast_to(term.source.dof, count)[nearest]
        of_rows.append(Term(replace(term.source, positions=rows, part="rows", dof=each_dof), term.weights[nearest]))

    warnings = []
    if resolution is None:
        warnings.append('The gauge\'s resolution is not in U. State it under [gauge], as in resolution = "0.01 kPa".')
    if np.isnan(repeatability).all() and not rig.indicated_pressure.terms:
        warnings.append(
            "No pressure is repeated in one direction, so the gauge's repeatability is not in U. Repeat a pressure, or "
            'state it as a [[component]] with of = "indicated pressure".'
        )
    if np.median(np.abs(errors.value / pressure.value)) > 0.05:
        warnings.append("The gauge is more than 5 % off. Check the unit of its column, and the `mode`.")
    return GaugeCalibration(errors.plus(*of_rows), level, nominal, mean_error, repeatability, loop, tuple(warnings))


def _repeatability(level: Array, errors: Array, direction: Array | None) -> tuple[Array, Array]:
    """s at each level from repeats in one direction, and its degrees of freedom. Without repeats, the largest s."""
    group = np.unique(2 * level + (0 if direction is None else direction > 0), return_inverse=True)[1]
    squares = np.bincount(level, (errors - (means(group) @ errors)[group]) ** 2)
    dof = np.round(np.bincount(level, 1 - 1 / np.bincount(group)[group]))
    if not dof.any():
        return np.full(len(dof), np.nan), dof
    variance = squares / np.maximum(dof, 1)
    largest = np.argmax(np.where(dof > 0, variance, -1.0))
    return np.sqrt(np.where(dof > 0, variance, variance[largest])), np.where(dof > 0, dof, dof[largest])
