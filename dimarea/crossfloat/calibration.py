"""The whole evaluation of a cross-float."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat import certificate
from dimarea.crossfloat.curve import MODELS
from dimarea.crossfloat.equation import Equation, Rig
from dimarea.crossfloat.estimators import ESTIMATORS, Fit, Task, fit
from dimarea.crossfloat.generation import beyond_calibration
from dimarea.crossfloat.points import points, unpack
from dimarea.crossfloat.prior import Known, Update, update
from dimarea.errors import InputError
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.uncertain import linearise, nominal
from dimarea.uncertainty.validation import MonteCarlo, cautions, summarise


@dataclass(frozen=True)
class Request:
    estimator: str = "gls"
    model: str = "linear"
    pivot: int | None = None  # counted from 0; by default the first point
    load_weights: str = "unit"
    prior: Known | None = None
    calibrated: tuple[float, float] | None = None  # the pressures over which the reference's area was found


@dataclass(frozen=True)
class Calibration:
    """Monte Carlo's figures are for A0 in mm² and, if it is fitted, λ in 1/MPa."""

    rig: Rig
    request: Request
    task: Task
    fit: Fit
    others: dict[str, Fit]
    method_b: certificate.MethodB
    update: Update | None
    monte_carlo: tuple[MonteCarlo, ...]
    warnings: tuple[str, ...]

    @property
    def complete(self) -> bool:
        return _reference_is_uncertain(self.rig)


def _reference_is_uncertain(rig: Rig) -> bool:
    keys = ("reference A0", "reference pressure", "area")
    return any(rig.inputs[key].terms for key in keys if key in rig.inputs)


def prepare(rig: Rig, request: Request) -> Task:
    values = nominal(rig.inputs)
    vector = linearise(lambda x: points(rig, x), rig.inputs)
    pressure, area, _ = unpack(vector.value)
    usual = np.median(area)
    worst = int(np.argmax(np.abs(area - usual)))
    if abs(area[worst] / usual - 1) > 0.05:
        raise InputError(
            f"{rig.origin}, row {rig.rows[worst]}: the area there is {area[worst] * 1e6:.6g} mm², but elsewhere near "
            f"{usual * 1e6:.6g} mm². Check that row's loads, and the tares."
        )
    degree = MODELS.index(request.model)
    powers = tuple(k for k, key in ((1, "test lambda"), (2, "test lambda2")) if k <= degree and key not in values)
    if request.pivot is not None and not request.pivot < len(pressure):
        raise InputError(f"the pivot is row {request.pivot + 1}, but there are {len(pressure)} points. Count from 1.")
    per_kilogram = values["gravity"] / (pressure * Equation(rig, values).expansion("test"))
    return Task(vector, powers, per_kilogram, request.pivot or 0, request.load_weights)


def calibrate(rig: Rig, request: Request, settings: Settings | None = None) -> Calibration:
    task = prepare(rig, request)
    chosen = fit(request.estimator, task)
    others = {}
    for name in ESTIMATORS:
        try:
            others[name] = chosen if name == request.estimator else fit(name, task)
        except InputError:
            continue  # it does not apply to these observations or this model
    tables = certificate.method_b(task, chosen)
    warnings = [*rig.warnings, *_warnings(rig, request, task, chosen, tables.residuals)]
    updated = update(chosen.parameters, request.prior, 1 in task.powers) if request.prior else None
    warnings += updated.warnings if updated else ()
    checked = _monte_carlo(rig, task, chosen, settings) if settings else ()
    for i, result in enumerate(checked):
        warnings += cautions(result, chosen.parameters[i], ("A0", "λ")[i], "the fit failed")
    return Calibration(rig, request, task, chosen, others, tables, updated, checked, tuple(dict.fromkeys(warnings)))


def _warnings(rig: Rig, request: Request, task: Task, chosen: Fit, residuals: Array) -> list[str]:
    found = beyond_calibration(task.pressure, request.calibrated, "The reference's area")
    area = float(chosen.parameters.value[0])
    if request.pivot is not None and request.estimator != "delta-p":
        found.append("The pivot matters to delta-p only, which is in the table of estimators.")
    if not _reference_is_uncertain(rig):
        found.append("No uncertainty was stated for the reference, so u is incomplete and not fit for a certificate.")
    if chosen.test and not chosen.test.consistent:
        found.append(
            f"The points scatter by {np.sqrt(np.mean(residuals**2)) / area * 1e6:.3g} ppm about the curve, more than "
            "the stated uncertainties explain. The excess is in the budget as type A; look at the residuals "
            "for a pattern."
        )
    # Weights or a pivot spread one fault over all points, so an unweighted fit is the one to look at.
    design = task.design(task.curve(tare=request.estimator in ("load-tare", "delta-p")))
    design = design / np.abs(design).max(axis=0)
    plain = task.area - design @ np.linalg.lstsq(design, task.area)[0]
    worst = int(np.argmax(np.abs(plain)))
    if len(plain) >= design.shape[1] + 4:
        rest = np.delete(np.arange(len(plain)), worst)
        without = task.area - design @ np.linalg.lstsq(design[rest], task.area[rest])[0]
        usual = max(float(np.std(without[rest])), float(task.stated_scatter[worst]))
        if abs(without[worst]) > max(10 * usual, 10e-6 * area):
            found.append(
                f"{rig.origin}, row {rig.rows[worst]}: this point is {without[worst] / area * 1e6:+.3g} ppm from the "
                "curve through the others. It was kept; check its loads."
            )
    return found


def _monte_carlo(rig: Rig, task: Task, chosen: Fit, settings: Settings) -> tuple[MonteCarlo, ...]:
    count = 1 + (1 in task.powers)
    inputs = {**rig.inputs, "area error": rig.inputs["area error"].plus(chosen.scatter)}

    def model(x: Mapping[str, Array]) -> Array:
        return chosen.curve.estimate(chosen.gain, points(rig, x))[..., :count]

    run = simulate(model, inputs, settings, width=len(task.points))
    return tuple(summarise(run, i, chosen.parameters[i], scale=1e6) for i in range(count))
