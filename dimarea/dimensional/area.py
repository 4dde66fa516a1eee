"""The whole evaluation of one unit: A0 with its budget, the checks on it, and its area in operation."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import sensitivities, zero_pressure_area
from dimarea.dimensional.integral.quadrature import Gradient, Shape, plan
from dimarea.dimensional.measured.parts import PARTS, Unit
from dimarea.dimensional.model import checks, former_models
from dimarea.dimensional.model.discretisation import Measure, discretisation, extrapolation, under_each_rule
from dimarea.dimensional.model.generatrices import Pairs, pair_areas
from dimarea.dimensional.model.measurement import MeasurementModel, prepare
from dimarea.dimensional.operation import operating as in_operation
from dimarea.dimensional.operation.operating import FallRate, Operation, Sweeps
from dimarea.dimensional.trials import area_trials
from dimarea.errors import InputError
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, Uncertain, effect, stack
from dimarea.uncertainty.validation import MonteCarlo, cautions, second_order_shift, summarise

FORM = "form (spread over generatrices)"
NO_UNCERTAINTY = (
    "No uncertainty of the size measurements was stated, so u is incomplete and not fit for a certificate. "
    "State it in a job with [[component]] tables."
)


@dataclass(frozen=True)
class Gap:
    smallest: float
    height: float  # where it is smallest
    mean: float


@dataclass(frozen=True)
class OperatingResult:
    """The unit in operation."""

    operation: Operation
    area: Uncertain
    methods: dict[str, float | None]
    fall_rate: FallRate | None
    sweeps: Sweeps
    monte_carlo: MonteCarlo | None = None


@dataclass(frozen=True)
class Area:
    """Everything in SI, except that Monte Carlo's figures are in mm²."""

    model: MeasurementModel
    shape: Shape
    area: Uncertain
    gradient: Gradient
    methods: dict[str, float | None]
    gap: Gap
    complete: bool  # whether an uncertainty of size was stated
    alternatives: dict[str, tuple[float, float]]  # u under other correlations: the stated part, and all
    mean_radius: former_models.MeanRadius
    shifted_radii: tuple[float, float] | None
    pairs: Pairs | None
    second_order: float
    warnings: tuple[str, ...]
    operating: OperatingResult | None = None
    monte_carlo: MonteCarlo | None = None


def _dadson(shape: Shape, rule: str) -> float:
    return float(zero_pressure_area(shape, plan(shape, rule)))


def evaluate(unit: Unit, operation: Operation | None = None, settings: Settings | None = None) -> Area:
    warnings = checks.check_sizes(unit)
    model = prepare(unit)
    shape = model.shape()
    warnings += [warning for surface in model.surfaces.values() for warning in surface.warnings]
    warnings += checks.check_fit(model, shape)
    z, w, widths = checks.gap_profile(shape)
    warnings += checks.check_gap(unit, z, w, widths)
    gap = Gap(float(widths.min()), float(z[np.argmin(widths)]), float(np.sum(w * widths) / w.sum()))

    methods, reasons = under_each_rule(_dadson, shape)
    value = methods[unit.rule]
    if value is None:
        raise InputError(
            f"{unit.cylinder.sizes.origin}: {reasons[unit.rule]}, where the curve overshoots between the measured "
            "heights. Use --quadrature pchip or linear, or measure more heights there."
        )
    warnings += [f"The {name} rule has no result: {why}, by overshoot." for name, why in reasons.items()]
    if unit.discretisation and max(len(shape.piston.x), len(shape.cylinder.x)) < 7:
        warnings.append("With fewer than 7 heights the discretisation error cannot be estimated reliably.")

    rule = plan(shape, unit.rule)
    pairs = pair_areas(model, shape, rule) if model.surfaces else None
    if pairs and pairs.touching:
        warnings.append(f"{pairs.touching} pair(s) of generatrices touch and are left out of the spread.")
    gradient = sensitivities(shape, rule, model.uncertain_heights)
    direct = Uncertain(np.array([value]), tuple(_direct_terms(unit, shape, _dadson, methods, pairs)))
    area = model.propagate(value, gradient).plus(*direct.terms)

    unstated = [name for name in PARTS if not model.stated[name].any()]
    if unstated:
        one = f"No uncertainty was stated for the {unstated[0]}'s sizes, so u is incomplete. Add a [[component]]."
        warnings.append(NO_UNCERTAINTY if len(unstated) == 2 else one)
    shift = _second_order(model, shape, value)
    if not settings:
        warnings += _curvature_warning(shift, area)
    result = Area(
        model=model,
        shape=shape,
        area=area,
        gradient=gradient,
        methods=methods,
        gap=gap,
        complete=not unstated,
        alternatives=_alternatives(model, gradient, area),
        mean_radius=former_models.mean_radius(model, shape),
        shifted_radii=former_models.shifted_radii(model, shape, rule, value),
        pairs=pairs,
        second_order=shift,
        warnings=tuple(warnings),
    )
    if operation:
        result, on_operating = _in_operation(result, operation)
        direct = stack([direct, on_operating])
    return _with_monte_carlo(result, direct, settings) if settings else result


def _direct_terms(
    unit: Unit, shape: Shape, measure: Measure, methods: dict[str, float | None], pairs: Pairs | None
) -> list[Term]:
    """Errors that act on an area itself rather than on a measured point."""
    terms = extrapolation(measure, shape)
    if unit.discretisation:
        terms.append(discretisation(methods, unit.rule))
    if pairs:
        terms.append(effect(Source(LOCAL + "form", FORM), pairs.spread))
    return terms


def _second_order(model: MeasurementModel, shape: Shape, value: float) -> float:
    dense = len(shape.piston.x) + len(shape.cylinder.x) > 2_000
    trials = area_trials(model, "trapezium" if dense else model.unit.rule, Uncertain(np.array([value])))
    return second_order_shift(trials.model, trials.inputs, value)


def _curvature_warning(shift: float, area: Uncertain) -> list[str]:
    if math.isnan(shift):
        cause = "The errors are so large that one standard uncertainty closes the gap"
    elif abs(shift) > 0.1 * area.u[0] + 1e-12 * float(area):
        cause = f"The second-order term moves A0 by {shift / float(area) * 1e6:+.2g} ppm, which is large beside u"
    else:
        return []
    return [f"{cause}, so first-order propagation may be off. Check it with --monte-carlo auto."]


def _alternatives(model: MeasurementModel, gradient: Gradient, area: Uncertain) -> dict[str, tuple[float, float]]:
    """u if the stated errors of the sizes kept their magnitudes but were correlated otherwise."""
    effects: list[Array] = []
    for name, by_radius in zip(PARTS, gradient.radii, strict=True):
        if name in model.surfaces:
            modes, by_size = model.surfaces[name].response
            by_radius = by_radius @ modes @ by_size
        effects.append(by_radius * model.stated[name])
    if not any(each.any() for each in effects):
        return {}
    stated = {c.component.source.id for c in model.unit.components if c.of != "height"}
    rest = math.sqrt(sum(float(t.variance()[0]) for t in area.terms if t.source.id not in stated))
    piston, cylinder = (float(each.sum()) for each in effects)
    own = {
        "as stated": math.sqrt(max(area.u[0] ** 2 - rest**2, 0.0)),
        "all independent": math.sqrt(sum(float(np.sum(each**2)) for each in effects)),
        "common within each part": math.hypot(piston, cylinder),
        "all common": abs(piston + cylinder),
    }
    return {name: (u, math.hypot(u, rest)) for name, u in own.items()}


def _in_operation(result: Area, operation: Operation) -> tuple[Area, Uncertain]:
    """The result with its operating area, and that area with the errors that act on it directly."""
    model, shape, gap, unit = result.model, result.shape, result.gap.mean, result.model.unit

    def measure(shape: Shape, rule: str) -> float:
        return in_operation.operating_area(shape, rule, operation.flow(gap))

    methods = under_each_rule(measure, shape)[0]
    direct = _direct_terms(unit, shape, measure, methods, result.pairs)
    area = in_operation.first_order(model, shape, operation, gap, of_fall_rate=False).plus(*direct)
    warnings = []
    if operation.kind == "viscous":
        rarefied = in_operation.operating_area(shape, unit.rule, replace(operation, kind="rarefied").flow(gap))
        change = rarefied - float(area)
        if abs(change) > max(0.1 * area.u[0], 1e-9 * float(area)):
            warnings.append(
                f"Rarefaction would change the operating area by {change / float(area) * 1e6:+.2g} ppm, more than a "
                'tenth of u. Set flow = "rarefied".'
            )
    rate = in_operation.fall_rate(model, shape, operation, gap) if operation.viscosity_known else None
    if rate and rate.implied_gap is not None:
        difference = rate.implied_gap - rate.gap
        if abs(float(difference)) > 2 * difference.u[0]:
            warnings.append(
                f"The measured fall rate implies a gap {float(difference) * 1e9:+.0f} nm from the measured one, beyond "
                "their expanded uncertainty. Check the diameters, leaks, and the piston's centring."
            )
    operating = OperatingResult(operation, area, methods, rate, in_operation.sweeps(shape, unit.rule, operation, gap))
    extended = replace(result, operating=operating, warnings=(*result.warnings, *warnings))
    return extended, Uncertain(area.value, tuple(direct))


def _with_monte_carlo(result: Area, direct: Uncertain, settings: Settings) -> Area:
    operating = result.operating
    operation = operating.operation if operating else None
    trials = area_trials(result.model, result.model.unit.rule, direct, operation, result.gap.mean)
    run = simulate(trials.model, trials.inputs, settings, trials.width)
    of_area = summarise(run, 0, result.area, scale=1e6)
    warnings = cautions(of_area, result.area, "A0", "the gap closed")
    if operating:
        of_operating = summarise(run, 1, operating.area, scale=1e6)
        warnings += cautions(of_operating, operating.area, "the operating area", "the gap closed")
        operating = replace(operating, monte_carlo=of_operating)
    every = tuple(dict.fromkeys([*result.warnings, *warnings]))
    return replace(result, operating=operating, monte_carlo=of_area, warnings=every)


def under_every_method(result: Area) -> dict[str, Uncertain]:
    """A0 under each rule that has a result and under the mean-radius model, on the same errors."""
    model, shape = result.model, result.shape
    areas = {}
    for name, value in result.methods.items():
        if value is not None:
            gradient = sensitivities(shape, plan(shape, name), model.uncertain_heights)
            direct = _direct_terms(replace(model.unit, rule=name), shape, _dadson, result.methods, result.pairs)
            areas[name] = model.propagate(value, gradient).plus(*direct)
    value = result.mean_radius.area
    form = [term for term in result.area.terms if term.source.name == FORM]
    areas["mean-radius"] = model.propagate(value, former_models.mean_radius_gradient(shape, value)).plus(*form)
    return areas
