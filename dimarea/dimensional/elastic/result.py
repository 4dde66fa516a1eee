"""The whole evaluation of a unit's distortion: λ with its budget, and its course with the pressure."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.elastic import checks, coupling
from dimarea.dimensional.elastic.assembly import assemble, first_order, geometry, values_of, with_radii
from dimarea.dimensional.elastic.bodies import Mesh, cylinder_compliance, piston_compliance
from dimarea.dimensional.elastic.cells import Cells
from dimarea.dimensional.elastic.coupling import Assembly, Closes, State
from dimarea.dimensional.elastic.inputs import SUPPORTS, ElasticModel
from dimarea.dimensional.elastic.leak import distorted_fall_rate, warm_cells
from dimarea.dimensional.elastic.sweep import Sweep, course_of, solutions, table_of
from dimarea.dimensional.integral.quadrature import ClosedGap, Shape
from dimarea.dimensional.model.direct import direct_terms
from dimarea.dimensional.model.discretisation import under_each_rule
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.operation.fall_rate import FallRate
from dimarea.dimensional.operation.lame import lame
from dimarea.dimensional.operation.operating import Operation
from dimarea.dimensional.operation.result import OperatingResult
from dimarea.errors import InputError
from dimarea.gases import VACUUM
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, Uncertain, effect, exact

MESH = Mesh()


@dataclass(frozen=True)
class Profiles:
    """Along the gap, by ascending height. The pressure is the excess over the outlet."""

    heights: Array
    pressure: Array
    rigid_gap: Array
    gap: Array


@dataclass(frozen=True)
class Distortion:
    """In SI. λ is `coefficient`, at the applied `pressure`. It is relative to the operating area if `of_operating`.

    `table` is at the job's pressures, and `course` at fixed shares of P. `supports` has λ under each support.
    """

    model: ElasticModel
    pressure: float
    of_operating: bool
    first_order_sum: bool
    coefficient: Uncertain
    area: Uncertain
    elastic_share: float
    flow_share: float
    lame: float
    supports: dict[str, float]
    profiles: Profiles
    table: Sweep
    course: tuple[Array, Array]
    fall_rate: FallRate | None
    warnings: tuple[str, ...]


def _change(unit: Assembly[Array], state: State) -> Array:
    elastic, flow = coupling.area_changes(unit, state)
    return np.asarray(elastic + flow)


def _with_factor(change: Uncertain, factor: Uncertain, least: float) -> Uncertain:
    """The change of area times `factor`, whose error acts on the `least` change if that is larger.

    A jacket or a seal can cancel the distortion, but not the doubt about the model.
    """
    size = math.copysign(max(abs(float(change)), abs(least)), float(change))
    return change.scaled(float(factor)) + (factor - exact(factor.value)).scaled(size)


def distort(
    elastic: ElasticModel,
    operation: Operation,
    model: MeasurementModel,
    zero_pressure: Uncertain,
    rigid: OperatingResult,
    leak: float,
    step: Callable[[str], None],
    mesh: Mesh = MESH,
) -> Distortion:
    """Only the change from rigid parts on the same cells is used, so their quadrature error stays out of λ.

    `leak` is the factor by which the whole surfaces leak more than their mean profiles. It is kept under load.
    `step` is told what is being worked on.
    """
    cells = Cells(model.shape(), model.unit.rule, mesh.nodes(), operation.from_top)
    warnings = checks.check_mounting(elastic, cells) + checks.too_stiff(elastic)
    step("Finite elements: solving the parts")
    unit = assemble(elastic, operation, cells, mesh, model)
    unit = replace(unit, viscosity=unit.viscosity.scaled(1 / leak))  # it acts on the fall rate alone
    plain = values_of(unit)
    try:
        state = coupling.solve(plain)
    except Closes as closed:
        raise InputError(f"key 'elastic': {closed}. Lower the pressures, or check the jacket and the seal.") from None

    step("Finite elements: working out the budget")
    of_operating = elastic.fluid.gas and plain.outlet.item() <= VACUUM
    base = rigid.area if of_operating else zero_pressure
    of_mesh, mesh_of_rate = _mesh_errors(elastic, operation, cells, mesh, plain, state)
    change = first_order(_change, unit, state, model, cells)
    change = change.plus(*of_mesh, *_between_heights(model, operation, cells, mesh, plain, state))
    # A cross-float in gauge mode takes A0, so its λ must hold what the gas's expansion does as well.
    gas_in_lambda = elastic.fluid.gas and not of_operating
    if gas_in_lambda:
        change += rigid.area - zero_pressure
    area, pressure, factor = float(base), float(unit.pressure), float(elastic.constants.factor)
    estimate = float(lame(elastic.constants, cells.mean_radius(1))) / factor
    change = _with_factor(change, elastic.constants.factor, estimate * area * pressure)
    coefficient = linearise(lambda x: x[0] / x[1] / x[2], (change, base, unit.pressure))
    value = float(coefficient)
    elastic_share = factor * float(coupling.area_changes(plain, state)[0]) / area / pressure

    rate = None
    if rigid.fall_rate:
        rate, doubts = distorted_fall_rate(model, operation, unit, state, rigid.fall_rate, leak, mesh)
        rate = replace(rate, predicted=rate.predicted.plus(*mesh_of_rate)) if rate else None
        warnings += doubts
    states, asked, doubts = solutions(plain, state, rigid.sweeps.by_pressure[0], step)
    doubts += checks.nearly_closed(model, cells, plain, asked)
    leaking = None
    if rate and operation.kind != "rarefied":
        leaking = with_radii(plain, *warm_cells(model, operation, mesh)[1].radii)
    supports, of_overhang = _other_mountings(elastic, cells, mesh, plain, state, area, float(coefficient.u[0]))
    warnings += doubts + of_overhang
    warnings += _limits_of_the_model(
        elastic, operation, model, cells, mesh, plain, state, asked, area, coefficient, base + change
    )
    along = (cells.heights, state.pressure, *map(coupling.at_nodes, (cells.radii[1] - cells.radii[0], state.gap)))
    return Distortion(
        model=elastic,
        pressure=pressure,
        of_operating=of_operating,
        first_order_sum=operation.kind == "rarefied",
        coefficient=coefficient,
        area=base + change,
        elastic_share=elastic_share,
        flow_share=value - elastic_share,
        lame=estimate,
        supports={name: value + factor * difference for name, difference in supports.items()},
        profiles=Profiles(*(each[::-1] if operation.from_top else each for each in along)),
        table=table_of(plain, states, rigid.sweeps.by_pressure, None if of_operating else area, factor, leaking),
        course=course_of(plain, states, area, gas_in_lambda, factor, value),
        fall_rate=rate,
        warnings=tuple(warnings),
    )


def _limits_of_the_model(
    elastic: ElasticModel,
    operation: Operation,
    model: MeasurementModel,
    cells: Cells,
    mesh: Mesh,
    unit: Assembly[Array],
    state: State,
    asked: list[State],
    area: float,
    coefficient: Uncertain,
    distorted: Uncertain,
) -> list[str]:
    """Warnings of what the model leaves out, where that would matter beside u of λ or of the `distorted` area."""
    u = float(coefficient.u[0])
    warnings = checks.constant_viscosity(unit, state, area)
    warnings += checks.curvature(model, cells, unit, state, area, u)
    warnings += checks.longer_cylinder(elastic, cells, mesh, unit, state, area, u)
    warnings += checks.overstrained(cells, asked) + checks.extrapolated_density(unit, asked)
    warnings += checks.compressed_by_outlet(elastic, unit.outlet.item(), float(distorted.u[0]) / area)
    if operation.kind == "rarefied":
        warnings.append(
            "The distortion is solved for a viscous gas and added to the rarefied operating area and fall rate. That "
            "is a first-order sum, whose own error is not in the budget."
        )
    return warnings


def _mesh_errors(
    elastic: ElasticModel, operation: Operation, cells: Cells, mesh: Mesh, unit: Assembly[Array], state: State
) -> tuple[list[Term], list[Term]]:
    """Of the area and the fall rate: the change from half as many cells, as a rectangular half-width.

    Each direction has its own error, since the two could cancel by chance.
    """
    of_area, of_rate = [], []
    for direction, fewer in mesh.coarser().items():
        wider = Cells(cells.shape, cells.rule, fewer.nodes(), operation.from_top)
        coarse = replace(values_of(assemble(elastic, operation, wider, fewer)), viscosity=unit.viscosity)
        try:
            solved = coupling.solve(coarse)
        except Closes as closed:
            raise InputError(
                f"key 'elastic': on a coarser mesh {closed}, so the result cannot be trusted. Lower the pressures."
            ) from None
        source = Source(f"{LOCAL}mesh {direction}", "mesh", "rectangular")
        of_area.append(effect(source, (_change(unit, state) - _change(coarse, solved)) / 3**0.5))
        of_rate.append(effect(source, (coupling.fall_rate(unit, state) - coupling.fall_rate(coarse, solved)) / 3**0.5))
    return of_area, of_rate


def _between_heights(
    model: MeasurementModel, operation: Operation, cells: Cells, mesh: Mesh, unit: Assembly[Array], state: State
) -> list[Term]:
    """Discretisation, extrapolation and unmeasured form, as the same errors that A0 has."""

    def measure(shape: Shape, rule: str) -> float:
        other = with_radii(unit, *Cells(shape, rule, mesh.nodes(), operation.from_top).radii)
        try:
            return float(_change(other, coupling.solve(other, state)))
        except Closes as closed:
            raise ClosedGap(f"under the {rule} rule {closed}") from None

    return direct_terms(model, cells.shape, measure, under_each_rule(measure, cells.shape)[0], cells.rule, None)


def _other_mountings(
    elastic: ElasticModel, cells: Cells, mesh: Mesh, unit: Assembly[Array], state: State, area: float, u: float
) -> tuple[dict[str, float], list[str]]:
    """What each support would add to λ, and a warning if an overhang that was not stated would matter."""
    (piston, cylinder), own = geometry(elastic, cells), checks.coefficient(unit, state, area)
    supports = dict.fromkeys(SUPPORTS, 0.0)
    for support in SUPPORTS:
        if support != cylinder.support:
            held = replace(unit.cylinder, compliance=cylinder_compliance(replace(cylinder, support=support), mesh))
            supports[support] = checks.coefficient(replace(unit, cylinder=held), state, area) - own
    if elastic.mounting.overhang is not None:
        return supports, []
    longer = piston_compliance(replace(piston, overhang=(2 * piston.radius, 2 * piston.radius)), mesh)
    change = checks.coefficient(replace(unit, piston=replace(unit.piston, compliance=longer)), state, area) - own
    if abs(change) <= checks.negligible(own, u):
        return supports, []
    return supports, [
        f"The piston is taken to end where the engagement does. Jutting out by its diameter at both ends would "
        f"{checks.effect_of(change)}. Give `piston_overhang`."
    ]
