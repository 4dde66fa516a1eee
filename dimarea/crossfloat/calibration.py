"""The whole evaluation of a cross-float."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat import assumed, cg3, doubts
from dimarea.crossfloat.curve import MODELS, area_at
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.estimators import ESTIMATORS, WITH_TARE, Fit, fit
from dimarea.crossfloat.formula import Formula, formula
from dimarea.crossfloat.generation import beyond_calibration, exact_distortion, varying_distortion
from dimarea.crossfloat.points import chosen, points_model, unpack
from dimarea.crossfloat.prior import KnownArea, Update, update
from dimarea.crossfloat.problem import FitProblem
from dimarea.crossfloat.rig import Rig
from dimarea.errors import InputError
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.models import inputs_of, linearise, nominal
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
    reference: KnownArea | None = None


@dataclass(frozen=True)
class Calibration:
    """Monte Carlo's figures are for A0 in mm² and, if it is fitted, λ in 1/MPa."""

    rig: Rig[Uncertain]
    options: FitOptions
    problem: FitProblem
    fit: Fit
    others: dict[str, Fit]
    points: cg3.Points  # those that are left out too
    method_b: cg3.MethodB
    formula: Formula | None
    update: Update | None
    monte_carlo: tuple[MonteCarlo, ...]
    warnings: tuple[str, ...]

    @property
    def complete(self) -> bool:
        return _reference_is_uncertain(self.rig)


def _reference_is_uncertain(rig: Rig[Uncertain]) -> bool:
    area = rig.reference.area.A0 if rig.reference and rig.reference.area else None
    return any(x.terms for x in (area, rig.reference_pressure, rig.areas) if x is not None)


def _per_kilogram(rig: Rig[Array], pressure: Array) -> Array:
    """The area that one more kilogram on the test unit gives at each point."""
    return np.asarray(rig.gravity / (pressure * Equation(rig).expansion(rig.balance)))


def prepare(rig: Rig[Uncertain], options: FitOptions) -> FitProblem:
    included, procedure = rig.procedure.included, rig.procedure.in_use()
    vector = linearise(points_model(rig), rig)
    per_kilogram = _per_kilogram(nominal(rig), unpack(vector.value)[0])
    vector = vector[chosen(included)]
    pressure, area, _ = unpack(vector.value)
    usual = np.median(area)
    worst = int(np.argmax(np.abs(area - usual)))
    if abs(area[worst] / usual - 1) > 0.05:
        raise InputError(
            f"{rig.origin}, row {rig.rows[included][worst]}: the area there is {area[worst] * 1e6:.6g} mm², but "
            f"elsewhere near {usual * 1e6:.6g} mm². Check that row's loads, and the tares."
        )
    degree = MODELS.index(options.model)
    powers = tuple(
        k for k, fixed in ((1, rig.fixed_distortion), (2, rig.fixed_distortion_2)) if k <= degree and not fixed
    )
    columns = assumed.of_areas(vector, rig.tabulated)
    sets = [balance.loading.pieces for balance in rig.balances if balance.loading and balance.loading.pieces]
    of_sets = assumed.of_areas(vector, [each for pieces in sets for each in pieces.common])
    return FitProblem(
        points=vector,
        powers=powers,
        per_kilogram=per_kilogram[included],
        pivot=_pivot(options.pivot, included),
        load_weights=options.load_weights,
        random=frozenset(term.source.id for x in inputs_of(rig) for term in x.terms if term.diagonal),
        allowances=tuple(each for term in columns for each in assumed.other_shapes(term, pressure, area, 1 in powers)),
        floors=tuple((term, assumed.least_relative(term, area)) for term in (*columns, *of_sets)),
        series=None if procedure.series is None else np.unique(procedure.series, return_inverse=True)[1],
        direction=procedure.direction,
    )


def _pivot(pivot: int | None, included: Array) -> int:
    """The pivot's index among the points in use."""
    if pivot is None:
        return 0
    if pivot >= len(included):
        raise InputError(f"the pivot is row {pivot + 1}, but there are {len(included)} points. Count from 1.")
    if not included[pivot]:
        raise InputError(f"the pivot is point {pivot + 1}, which is left out. Choose another.")
    return int(included[:pivot].sum())


def calibrate(rig: Rig[Uncertain], options: FitOptions, coverage: Coverage, settings: Settings | None) -> Calibration:
    problem = prepare(rig, options)
    used = fit(options.estimator, problem)
    others, scatter = {}, {options.estimator in WITH_TARE: used.scatter}
    for name in ESTIMATORS:
        try:
            others[name] = used if name == options.estimator else fit(name, problem, scatter.get(name in WITH_TARE))
        except InputError:
            continue  # it does not apply to these observations or this model
        scatter[name in WITH_TARE] = others[name].scatter
    points = _points(rig, used)
    warnings = [*rig.warnings, *_warnings(rig, options, problem, used, points.residuals[rig.procedure.included])]
    warnings += doubts.missed_tare(used, others.get("load-tare"))
    updated = update(used.parameters, options.prior, 1 in problem.powers) if options.prior else None
    warnings += updated.warnings if updated else ()
    checked = _monte_carlo(rig, problem, used, settings) if settings else ()
    for i, result in enumerate(checked):
        warnings += cautions(result, used.parameters[i], ("A0", "λ")[i], "the fit failed")
    return Calibration(
        rig=rig,
        options=options,
        problem=problem,
        fit=used,
        others=others,
        points=points,
        method_b=cg3.method_b(problem, used),
        formula=_formula(rig, problem, used, coverage),
        update=updated,
        monte_carlo=checked,
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _points(rig: Rig[Uncertain], used: Fit) -> cg3.Points:
    values: Rig[Array] = nominal(rig)
    pressure, area, constants = unpack(points_model(rig)(values))
    per_kilogram = _per_kilogram(values, pressure)
    return cg3.against_curve(used, pressure, area, per_kilogram, constants.tare)


def _formula(rig: Rig[Uncertain], problem: FitProblem, used: Fit, coverage: Coverage) -> Formula | None:
    """The U that the calibrated area and tare give a pressure, before the errors of the conditions of use."""
    pressure = np.geomspace(problem.pressure.min(), problem.pressure.max(), 100)
    gravity, fitted = float(rig.gravity), used.parameters.value
    force = pressure * area_at(fitted, pressure) - gravity * fitted[3]  # of the loads

    def model(parameters: Array) -> Array:
        return np.asarray((force + gravity * parameters[..., 3:]) / area_at(parameters, pressure))

    return formula(pressure, coverage.expanded(linearise(model, used.parameters)))


def _warnings(rig: Rig[Uncertain], options: FitOptions, problem: FitProblem, used: Fit, residuals: Array) -> list[str]:
    warnings, reference, curve = [], options.reference, cg3.fitted_area(used, problem.pressure)
    if reference:
        warnings += beyond_calibration(problem.pressure, reference.pressure_range, "The reference's area")
        warnings += exact_distortion(reference.distortion, reference, "The reference's", curve, problem.pressure)
    prior = options.prior if options.prior and options.prior.distortion is rig.fixed_distortion else None
    warnings += exact_distortion(rig.fixed_distortion, prior, "The test unit's", curve, problem.pressure)
    warnings += varying_distortion(reference, "The reference's", curve, problem.pressure)
    if prior or rig.fixed_distortion is None:  # otherwise the prior's λ is not used
        warnings += varying_distortion(options.prior, "The prior's", curve, problem.pressure)
    area = float(used.parameters.value[0])
    if options.pivot is not None and options.estimator != "delta-p":
        warnings.append("The pivot matters to delta-p only, which is in the table of estimators.")
    if not _reference_is_uncertain(rig):
        warnings.append(
            "No uncertainty was stated for the reference, so u is incomplete and not fit for a certificate."
        )
    # Sound points fail the test at 5 % once in twenty times. That adds a budget line, but deserves no warning.
    if used.test and used.test.p_value < 0.01:
        warnings.append(
            f"The points scatter by {np.sqrt(np.mean(residuals**2)) / area * 1e6:.3g} ppm about the curve, more than "
            "the stated uncertainties explain. The excess is in the budget as type A; look at the residuals "
            "for a pattern."
        )
    # Weights or a pivot spread one fault over all points, so an unweighted fit is the one to look at.
    design = problem.design(problem.curve(tare=options.estimator in WITH_TARE))
    design = design / np.abs(design).max(axis=0)
    plain = problem.area - design @ np.linalg.lstsq(design, problem.area)[0]
    worst = int(np.argmax(np.abs(plain)))
    if len(plain) >= design.shape[1] + 4:
        rest = np.delete(np.arange(len(plain)), worst)
        without = problem.area - design @ np.linalg.lstsq(design[rest], problem.area[rest])[0]
        # Scatter that is equal in load is largest at the lowest pressure, where it must not pass for a slip.
        shape = problem.per_kilogram / problem.per_kilogram[worst]
        in_load = np.linalg.lstsq((design / shape[:, None])[rest], (problem.area / shape)[rest])[1].sum() / len(rest)
        usual = max(float(np.std(without[rest])), float(in_load) ** 0.5, float(problem.stated_scatter[worst]))
        if abs(without[worst]) > max(10 * usual, 10e-6 * area):
            warnings.append(
                f"{rig.origin}, row {rig.rows[rig.procedure.included][worst]}: this point is "
                f"{without[worst] / area * 1e6:+.3g} ppm from the "
                "curve through the others. It was kept; check its loads."
            )
    return warnings


def _monte_carlo(rig: Rig[Uncertain], problem: FitProblem, used: Fit, settings: Settings) -> tuple[MonteCarlo, ...]:
    count, included, points = 1 + (1 in problem.powers), rig.procedure.included, points_model(rig)
    added = (term.through(np.eye(len(included))[:, included]) for term in used.added)
    inputs, in_use = replace(rig, area_error=rig.area_error.plus(*added)), chosen(included)

    def model(x: Rig[Array]) -> Array:
        return used.curve.estimate(used.gain, points(x)[..., in_use])[..., :count]

    run = simulate(model, inputs, settings, width=len(problem.points))
    return tuple(summarise(run, i, used.parameters[i], scale=1e6) for i in range(count))
