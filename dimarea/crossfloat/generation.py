"""A calibrated balance in use: the pressure for a load, and the load for a pressure."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.formula import Formula, formula
from dimarea.crossfloat.gauge import GaugeCalibration, calibrate_gauge
from dimarea.crossfloat.prior import KnownArea
from dimarea.crossfloat.rig import Rig
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.uncertain import Uncertain
from dimarea.uncertainty.validation import MonteCarlo, cautions, summarise


@dataclass(frozen=True)
class Generated:
    rig: Rig[Uncertain]
    pressure: Uncertain
    formula: Formula | None
    gauge: GaugeCalibration | None
    monte_carlo: tuple[MonteCarlo, ...]
    warnings: tuple[str, ...]


def pressures(rig: Rig[Array]) -> Array:
    return np.asarray(Equation(rig).pressure(rig.balance) + rig.pressure_error)


def has_uncertain_area(rig: Rig[Uncertain]) -> bool:
    return rig.balance.area is not None and bool(rig.balance.area.A0.terms)


def beyond_calibration(pressure: Array, calibrated: tuple[float, float] | None, area: str) -> list[str]:
    if not calibrated or 0.95 * calibrated[0] <= pressure.min() <= pressure.max() <= 1.05 * calibrated[1]:
        return []
    return [
        f"{area} was calibrated from {calibrated[0] / 1e3:.6g} to {calibrated[1] / 1e3:.6g} kPa, and some pressures "
        "lie outside that. It is extrapolated there, and the uncertainty may be too small."
    ]


def exact_distortion(
    distortion: Uncertain | None, known: KnownArea | None, whose: str, result: Uncertain, pressure: Array | None = None
) -> list[str]:
    """A warning if λ counts as exact, and a tenth of it would add noticeably to the u of a pressure or area.

    `known` is where λ came from, unless the job states it.
    """
    model_is_exact = known is not None and known.model_is_exact
    if distortion is None or (distortion.u[0] and not model_is_exact):
        return []
    pressure = result.value if pressure is None else pressure
    top = int(np.argmax(pressure))
    tenth, u = 0.1 * abs(float(distortion)) * pressure[top], result.u[top] / result.value[top]
    if not 0 < u < 3 * tenth:
        return []
    estimate = "from finite elements" if known and known.course else "Lamé's estimate"
    cause = f"is {estimate}, whose assumptions count as exact" if model_is_exact else "has no uncertainty"
    mend = "Give its area job's [elastic] a `factor`" if model_is_exact else "Give `lambda`"
    return [
        f"{whose} λ {cause}. An error of 10 % in it would be {tenth * 1e6:.2g} ppm at the highest pressure, and u "
        f"leaves that out. {mend} with its uncertainty."
    ]


def varying_distortion(known: KnownArea | None, whose: str, result: Uncertain, pressure: Array) -> list[str]:
    """Finite elements give λ at one pressure. A warning if their area at these pressures is noticeably another."""
    if known is None or known.course is None:
        return []
    listed, excess = known.course
    stated, open_gap = f"{whose} λ was calculated for {listed[-1] / 1e6:.4g} MPa", np.isfinite(excess)
    if pressure.max() > 1.05 * listed[-1]:
        return [
            f"{stated}, but is used up to {pressure.max() / 1e6:.4g} MPa, where it may differ. Run its area job with "
            "that pressure."
        ]
    if not open_gap.all() and pressure.min() < listed[np.flatnonzero(~open_gap)[-1] + 1]:
        return [f"{stated}. Its gap closes at {listed[~open_gap][-1] / 1e6:.4g} MPa, so λ does not hold down there."]
    departure = np.interp(pressure, [0, *listed[open_gap]], [0, *(excess * listed)[open_gap]])
    beyond = np.abs(departure) - np.maximum(result.u / np.abs(result.value) / 3, 1e-8)
    worst = int(np.argmax(beyond))
    if beyond[worst] <= 0:
        return []
    return [
        f"{stated}, but changes with the pressure. At {pressure[worst] / 1e6:.4g} MPa the calculated area is "
        f"{departure[worst] * 1e6:+.2g} ppm from the line that this λ gives, and u leaves that out. Run its area job "
        "for the pressure that matters, or allow for it in `factor`."
    ]


def generate(
    rig: Rig[Uncertain], known: KnownArea, resolution: float | None, coverage: Coverage, settings: Settings | None
) -> Generated:
    """`resolution` is that of a gauge under calibration."""
    pressure = linearise(pressures, rig)
    warnings = list(rig.warnings)
    if not has_uncertain_area(rig):
        warnings.append("No uncertainty was stated for A0, so u is incomplete and not fit for a certificate.")
    warnings += beyond_calibration(pressure.value, known.pressure_range, "The area")
    warnings += exact_distortion(known.distortion, known, "The balance's", pressure)
    warnings += varying_distortion(known, "The balance's", pressure, pressure.value)
    gauge = calibrate_gauge(rig, pressure, resolution) if rig.indicated_pressure else None
    warnings += gauge.warnings if gauge else ()
    checked: tuple[MonteCarlo, ...] = ()
    if settings:
        run = simulate(pressures, rig, settings)
        checked = tuple(summarise(run, i, pressure[i]) for i in range(len(pressure)))
        for i, result in enumerate(checked):
            warnings += cautions(result, pressure[i], f"pressure {i + 1}", "the equation had no solution")
    return Generated(
        rig,
        pressure,
        formula(pressure.value, coverage.expanded(pressure)),
        gauge,
        checked,
        tuple(dict.fromkeys(warnings)),
    )
