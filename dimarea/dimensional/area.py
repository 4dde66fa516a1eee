"""The whole evaluation of one unit: A0 with its budget, the checks on it, and its area in operation."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dimarea.dimensional.integral.dadson import sensitivities, zero_pressure_area
from dimarea.dimensional.integral.quadrature import Gradient, Shape, plan
from dimarea.dimensional.measured.parts import PARTS, Unit
from dimarea.dimensional.model import checks, former_models, unseen
from dimarea.dimensional.model.alternatives import alternatives
from dimarea.dimensional.model.direct import FORM, direct_terms
from dimarea.dimensional.model.discretisation import moved, under_each_rule
from dimarea.dimensional.model.generatrices import Pairs, pair_areas
from dimarea.dimensional.model.measurement import MeasurementModel, prepare
from dimarea.dimensional.operation.operating import Operation
from dimarea.dimensional.operation.result import OperatingResult, in_operation
from dimarea.dimensional.trials import area_trials, coarse_trials, with_type_a_at_the_area
from dimarea.dimensional.whole_gap.result import WholeGap, whole_gap
from dimarea.errors import InputError
from dimarea.uncertainty.montecarlo import Settings, simulate
from dimarea.uncertainty.uncertain import Uncertain, exact, stack
from dimarea.uncertainty.validation import MonteCarlo, cautions, second_order_shift, summarise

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
    whole_gap: WholeGap | None = None  # with form = "surface"; `area` and `methods` then hold its effect

    @property
    def spread(self) -> Pairs | None:
        """The pairs of generatrices, if their spread is the budget's form line."""
        return None if self.whole_gap else self.pairs


def _dadson(shape: Shape, rule: str) -> float:
    return float(zero_pressure_area(shape, plan(shape, rule)))


def evaluate(unit: Unit, operation: Operation | None = None, settings: Settings | None = None) -> Area:
    warnings = checks.check_sizes(unit)
    model = prepare(unit)
    shape = model.shape()
    warnings += [warning for surface in model.surfaces.values() for warning in surface.warnings]
    warnings += checks.check_fit(model, shape)
    z, w, widths = checks.gap_profile(shape)
    warnings += checks.check_gap(unit, shape, z, widths)
    gap = Gap(float(widths.min()), float(z[np.argmin(widths)]), float(np.sum(w * widths) / w.sum()))

    methods, reasons = under_each_rule(_dadson, shape)
    value = methods[unit.rule]
    if value is None:
        raise InputError(
            f"{unit.cylinder.sizes.origin}: {reasons[unit.rule]}, where the curve overshoots between the measured "
            "heights. Use --quadrature pchip or linear, or measure more heights there."
        )
    warnings += [f"The {name} rule has no result: {why}, by overshoot." for name, why in reasons.items()]
    warnings += unseen.few_heights(model, shape) + unseen.unknown_temperature(model)

    rule = plan(shape, unit.rule)
    pairs = pair_areas(model, shape, rule) if model.surfaces else None
    gradient = sensitivities(shape, rule, model.uncertain_heights)
    whole = whole_gap(model, shape, gradient) if unit.form == "surface" else None
    spread, of_surface = (None, whole.effect()) if whole else (pairs, exact(0.0))
    warnings += whole.warnings if whole else ()
    if spread and spread.touching:
        warnings.append(f"{spread.touching} pair(s) of generatrices touch and are left out of the spread.")
    direct = exact(value).plus(*direct_terms(model, shape, _dadson, methods, unit.rule, spread)) + of_surface
    area = model.propagate(direct.value, gradient).plus(*direct.terms)

    unstated = [name for name in PARTS if not model.stated[name].any()]
    if unstated:
        one = f"No uncertainty was stated for the {unstated[0]}'s sizes, so u is incomplete. Add a [[component]]."
        warnings.append(NO_UNCERTAINTY if len(unstated) == 2 else one)
    else:  # without a U there is nothing that these could be missing from
        warnings += unseen.untested_form(model, shape, gradient, area)
    shift = _second_order(model, shape, value)
    if not settings:
        warnings += _curvature_warning(shift, area)
    result = Area(
        model=model,
        shape=shape,
        area=area,
        gradient=gradient,
        methods=moved(methods, float(of_surface)),
        gap=gap,
        complete=not unstated,
        alternatives=alternatives(model, gradient, area),
        mean_radius=former_models.mean_radius(model, shape),
        shifted_radii=former_models.shifted_radii(model, shape, rule, value),
        pairs=pairs,
        second_order=shift,
        warnings=tuple(warnings),
        whole_gap=whole,
    )
    if operation:
        operating = in_operation(model, shape, operation, gap.mean, spread, whole)
        result = replace(result, operating=operating, warnings=(*result.warnings, *operating.warnings))
        direct = stack([direct, operating.direct])
    return _with_monte_carlo(result, direct, settings) if settings else result


def _second_order(model: MeasurementModel, shape: Shape, value: float) -> float:
    dense = len(shape.piston.x) + len(shape.cylinder.x) > 2_000
    trials = coarse_trials(model, "trapezium" if dense else model.unit.rule, Uncertain(np.array([value])))
    return second_order_shift(trials.model, trials.inputs, value)


def _curvature_warning(shift: float, area: Uncertain) -> list[str]:
    """A shift of 0.3 u takes one per cent from the coverage. A smaller one deserves no warning."""
    if math.isnan(shift):
        cause = "The errors are so large that one standard uncertainty closes the gap"
    elif abs(shift) > 0.3 * area.u[0] + 1e-12 * float(area):
        cause = f"The second-order term moves A0 by {shift / float(area) * 1e6:+.2g} ppm, which is large beside u"
    else:
        return []
    return [f"{cause}, so first-order propagation may be off. Check it with --monte-carlo auto."]


def _with_monte_carlo(result: Area, direct: Uncertain, settings: Settings) -> Area:
    operating = result.operating
    operation = operating.operation if operating else None
    model, direct = with_type_a_at_the_area(
        result.model, stack([result.area, operating.area]) if operating else result.area, direct
    )
    trials = area_trials(model, model.unit.rule, direct, operation, result.gap.mean)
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
    form = result.whole_gap.effect().terms if result.whole_gap else ()
    for name, value in result.methods.items():
        if value is not None:
            gradient = sensitivities(shape, plan(shape, name), model.uncertain_heights)
            direct = direct_terms(model, shape, _dadson, result.methods, name, result.spread)
            areas[name] = model.propagate(value, gradient).plus(*direct, *form)
    value = result.mean_radius.area
    form += tuple(term for term in result.area.terms if term.source.name == FORM)
    areas["mean-radius"] = model.propagate(value, former_models.mean_radius_gradient(shape, value)).plus(*form)
    return areas


def over_the_surface(result: Area) -> tuple[Uncertain, WholeGap]:
    """What A0 would be with form = "surface", for a result without it. Raises InputError as that job would."""
    whole = whole_gap(result.model, result.shape, result.gradient)
    rest = tuple(term for term in result.area.terms if term.source.name != FORM)
    return Uncertain(result.area.value, rest) + whole.effect(), whole
