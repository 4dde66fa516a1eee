"""The whole evaluation of a cross-float."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat import certificate
from dimarea.crossfloat.curve import MODELS
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.estimators import ESTIMATORS, Fit, FitProblem, fit
from dimarea.crossfloat.generation import beyond_calibration
from dimarea.crossfloat.points import points_model, unpack
from dimarea.crossfloat.prior import KnownArea, Update, update
from dimarea.crossfloat.rig import Rig
from dimarea.errors import InputError
from dimarea.uncertainty.models import linearise, nominal
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.uncertain import Uncertain
from dimarea.uncertainty.validation import MonteCarlo, cautions, summarise


@dataclass(frozen=True)
class FitOptions:
    estimator: str = "gls"
    model: str = "linear"
    pivot: int | None = None  # counted from 0; by default the first point
    load_weights: str = "unit"
    prior: KnownArea | None = None
    calibrated: tuple[float, float] | None = None  # the pressures over which the reference's area was found


@dataclass(frozen=True)
class Calibration:
    """Monte Carlo's figures are for A0 in mm² and, if it is fitted, λ in 1/MPa."""

    rig: Rig[Uncertain]
    options: FitOptions
    problem: FitProblem
    fit: Fit
    others: dict[str, Fit]
    method_b: certificate.MethodB
    update: Update | None
    monte_carlo: tuple[MonteCarlo, ...]
    warnings: tuple[str, ...]

    @property
    def complete(self) -> bool:
        return _reference_is_uncertain(self.rig)


def _reference_is_uncertain(rig: Rig[Uncertain]) -> bool:
    area = rig.reference.area.A0 if rig.reference and rig.reference.area else None
    return any(x.terms for x in (area, rig.reference_pressure, rig.areas) if x is not None)


def prepare(rig: Rig[Uncertain], options: FitOptions) -> FitProblem:
    values: Rig[Array] = nominal(rig)
    vector = linearise(points_model(rig), rig)
    pressure, area, _ = unpack(vector.value)
    usual = np.median(area)
    worst = int(np.argmax(np.abs(area - usual)))
    if abs(area[worst] / usual - 1) > 0.05:
        raise InputError(
            f"{rig.origin}, row {rig.rows[worst]}: the area there is {area[worst] * 1e6:.6g} mm², but elsewhere near "
            f"{usual * 1e6:.6g} mm². Check that row's loads, and the tares."
        )
    degree = MODELS.index(options.model)
    powers = tuple(
        k for k, fixed in ((1, rig.fixed_distortion), (2, rig.fixed_distortion_2)) if k <= degree and not fixed
    )
    if options.pivot is not None and not options.pivot < len(pressure):
        raise InputError(f"the pivot is row {options.pivot + 1}, but there are {len(pressure)} points. Count from 1.")
    per_kilogram = values.gravity / (pressure * Equation(values).expansion(values.balance))
    return FitProblem(vector, powers, per_kilogram, options.pivot or 0, options.load_weights)


def calibrate(rig: Rig[Uncertain], options: FitOptions, settings: Settings | None = None) -> Calibration:
    problem = prepare(rig, options)
    chosen = fit(options.estimator, problem)
    others = {}
    for name in ESTIMATORS:
        try:
            others[name] = chosen if name == options.estimator else fit(name, problem)
        except InputError:
            continue  # it does not apply to these observations or this model
    tables = certificate.method_b(problem, chosen)
    warnings = [*rig.warnings, *_warnings(rig, options, problem, chosen, tables.residuals)]
    updated = update(chosen.parameters, options.prior, 1 in problem.powers) if options.prior else None
    warnings += updated.warnings if updated else ()
    checked = _monte_carlo(rig, problem, chosen, settings) if settings else ()
    for i, result in enumerate(checked):
        warnings += cautions(result, chosen.parameters[i], ("A0", "λ")[i], "the fit failed")
    return Calibration(rig, options, problem, chosen, others, tables, updated, checked, tuple(dict.fromkeys(warnings)))


def _warnings(
    rig: Rig[Uncertain], options: FitOptions, problem: FitProblem, chosen: Fit, residuals: Array
) -> list[str]:
    warnings = beyond_calibration(problem.pressure, options.calibrated, "The reference's area")
    area = float(chosen.parameters.value[0])
    if options.pivot is not None and options.estimator != "delta-p":
        warnings.append("The pivot matters to delta-p only, which is in the table of estimators.")
    if not _reference_is_uncertain(rig):
        warnings.append(
            "No uncertainty was stated for the reference, so u is incomplete and not fit for a certificate."
        )
    if chosen.test and not chosen.test.consistent:
        warnings.append(
            f"The points scatter by {np.sqrt(np.mean(residuals**2)) / area * 1e6:.3g} ppm about the curve, more than "
            "the stated uncertainties explain. The excess is in the budget as type A; look at the residuals "
            "for a pattern."
        )
    # Weights or a pivot spread one fault over all points, so an unweighted fit is the one to look at.
    design = problem.design(problem.curve(tare=options.estimator in ("load-tare", "delta-p")))
    design = design / np.abs(design).max(axis=0)
    plain = problem.area - design @ np.linalg.lstsq(design, problem.area)[0]
    worst = int(np.argmax(np.abs(plain)))
    if len(plain) >= design.shape[1] + 4:
        rest = np.delete(np.arange(len(plain)), worst)
        without = problem.area - design @ np.linalg.lstsq(design[rest], problem.area[rest])[0]
        usual = max(float(np.std(without[rest])), float(problem.stated_scatter[worst]))
        if abs(without[worst]) > max(10 * usual, 10e-6 * area):
            warnings.append(
                f"{rig.origin}, row {rig.rows[worst]}: this point is {without[worst] / area * 1e6:+.3g} ppm from the "
                "curve through the others. It was kept; check its loads."
            )
    return warnings


def _monte_carlo(rig: Rig[Uncertain], problem: FitProblem, chosen: Fit, settings: Settings) -> tuple[MonteCarlo, ...]:
    count = 1 + (1 in problem.powers)
    inputs, points = replace(rig, area_error=rig.area_error.plus(chosen.scatter)), points_model(rig)

    def model(x: Rig[Array]) -> Array:
        return chosen.curve.estimate(chosen.gain, points(x))[..., :count]

    run = simulate(model, inputs, settings, width=len(problem.points))
    return tuple(summarise(run, i, chosen.parameters[i], scale=1e6) for i in range(count))
