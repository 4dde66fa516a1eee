"""The area's model in the form that Monte Carlo and the second-order check run."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import zero_pressure_area
from dimarea.dimensional.integral.quadrature import Shape, grids, plan
from dimarea.dimensional.model.measurement import MeasurementModel, PartInputs, from_measurements
from dimarea.dimensional.operation.flow import Flow
from dimarea.dimensional.operation.operating import Conditions, Operation
from dimarea.dimensional.shortcuts import cheapest
from dimarea.uncertainty.budget import effective_dof
from dimarea.uncertainty.models import Model, X, nominal
from dimarea.uncertainty.montecarlo import generator
from dimarea.uncertainty.sampling import Sampler
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, Uncertain

_CHECKED = 64  # draws on which a shortcut must agree with the exact model
_CHECKED_RADII = 40_000  # fewer for dense profiles, where each draw is costly and tests many panels


@dataclass(frozen=True)
class TrialInputs(Generic[X]):
    """`direct` is added to the areas. It holds the errors that act on them and not on a measured point."""

    parts: dict[str, PartInputs[X]]
    conditions: Conditions[X] | None
    direct: X


@dataclass(frozen=True)
class Trials:
    """The model gives A0 and, in operation, the operating area. `width` is its usual longest array."""

    model: Model
    inputs: TrialInputs[Uncertain]
    width: int


def area_trials(
    model: MeasurementModel, rule: str, results: Uncertain, operation: Operation | None, gap: float
) -> Trials:
    """For Monte Carlo: the cheapest model that is true to the exact one.

    `results` holds the nominal areas with those errors that act on them directly. `gap` is the mean gap.
    """
    if not operation and rule == "trapezium":  # its coarse grid is exact
        return coarse_trials(model, rule, results)
    shape = model.shape()
    inputs = TrialInputs(model.inputs, operation.conditions if operation else None, results)

    def case(values: TrialInputs[Array]) -> tuple[Shape, Flow | None]:
        return model.shape(values.parts), operation.flow(gap, values.conditions) if operation else None

    coarse = plan(shape, rule, extra_panels=10 if operation else 0, coarse=True)
    sampler = Sampler(inputs)
    count = int(np.clip(_CHECKED_RADII // sampler.longest, 8, _CHECKED))
    draws = case(sampler.draw(generator(0, 0), count))
    areas = cheapest(shape, coarse, case(nominal(inputs))[1], draws, results.u)
    return _centred(lambda values: areas(*case(values)), inputs, len(next(grids(shape, coarse, whole=True)).z))


def coarse_trials(model: MeasurementModel, rule: str, area: Uncertain) -> Trials:
    """A0 on a coarse grid, unchecked. For the second-order check, checking would cost more than its few steps."""
    shape = model.shape()
    coarse = plan(shape, rule, extra_panels=0, coarse=True)
    grid = next(grids(shape, coarse, whole=True))

    def areas(values: TrialInputs[Array]) -> Array:
        trial = model.shape(values.parts)
        return zero_pressure_area(trial, coarse, None if trial.moving else [grid])[..., None]

    return _centred(areas, TrialInputs(model.inputs, None, area), len(grid.z))


def _centred(areas: Callable[[TrialInputs[Array]], Array], inputs: TrialInputs[Uncertain], width: int) -> Trials:
    """Trials that give the exact areas at the nominal inputs, whatever the error of the cheaper `areas` there."""
    offset = inputs.direct.value - areas(nominal(inputs)).ravel()
    centred = replace(inputs, direct=Uncertain(offset, inputs.direct.terms))
    return Trials(lambda values: areas(values) + values.direct, centred, width)


def with_type_a_at_the_area(
    model: MeasurementModel, results: Uncertain, direct: Uncertain
) -> tuple[MeasurementModel, Uncertain]:
    """The model and the direct errors, with all that was evaluated from the data made one Student's t.

    A t of one or two degrees of freedom at every height would close the gap, which no reading came near to.
    So the radii get normal errors, which keeps the model's curvature. Their linear effect is taken off again,
    and put back as a t with their effective degrees of freedom. `results` holds the first-order areas.
    """
    parts = (model.unit.piston, model.unit.cylinder)
    measured = [term for term in results.terms if any(from_measurements(term.source, part) for part in parts)]
    linear = Uncertain(np.zeros(len(results)), tuple(term for term in measured if np.isfinite(term.source.dof).any()))
    if not linear.terms:
        return model, direct
    ids = {term.source.id for term in linear.terms}

    def normal(source: Source) -> Source:
        return replace(source, dof=np.inf) if source.id in ids else source

    inputs = {name: replace(part, radii=part.radii.relabelled(normal)) for name, part in model.inputs.items()}
    student = Term(Source(LOCAL + "type A", "type A", dof=effective_dof(linear[0])), linear.u[:, None])
    return replace(model, inputs=inputs), (direct - linear.relabelled(normal)).plus(student)
