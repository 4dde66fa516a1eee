"""A measured unit and its mounting, put together for the coupled solution, and that solution's uncertainty."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.elastic import coupling
from dimarea.dimensional.elastic.bodies import Cylinder, Mesh, Piston, cylinder_compliance, piston_compliance
from dimarea.dimensional.elastic.cells import Cells
from dimarea.dimensional.elastic.coupling import STEP, Assembly, Body, State
from dimarea.dimensional.elastic.inputs import ElasticModel
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.operation.operating import Operation
from dimarea.gases import ROOM_TEMPERATURE
from dimarea.uncertainty.models import X, linearise, nominal
from dimarea.uncertainty.uncertain import Uncertain, exact

Geometry = TypeVar("Geometry", Piston, Cylinder)
_NUDGE = 1e-4  # relative, for the inputs that need new elements


def jacket_stretch(elastic: ElasticModel, cells: Cells) -> tuple[Uncertain, Uncertain]:
    """Where the jacket begins and ends, as distances from the inlet."""
    if elastic.mounting.jacket_span is None:
        return exact(0.0), exact(cells.length)
    inlet, direction = exact(cells.heights[0]), float(np.sign(cells.heights[-1] - cells.heights[0]))
    first, second = sorted(((end - inlet).scaled(direction) for end in elastic.mounting.jacket_span), key=float)
    return first, second


def geometry(elastic: ElasticModel, cells: Cells) -> tuple[Piston, Cylinder]:
    """Each part is straight, at its own mean radius. The measured form enters through the gap alone."""
    constants, mounting, bore = elastic.constants, elastic.mounting, cells.mean_radius(1)
    start, stop = map(float, jacket_stretch(elastic, cells))
    piston = Piston(
        cells.mean_radius(0), cells.length, float(constants.piston_poisson), mounting.overhang or (0.0, 0.0)
    )
    seal = float(mounting.seal_radius) if mounting.seal_radius else bore
    poisson, outside = float(constants.cylinder_poisson), float(constants.outer_radius)
    return piston, Cylinder(bore, cells.length, poisson, outside, seal, start, stop, mounting.support)


def _body(
    solver: Callable[[Geometry, Mesh], Array],
    part: Geometry,
    mesh: Mesh,
    radii: Array,
    modulus: Uncertain,
    varied: dict[str, tuple[Uncertain | None, float]],
) -> Body[Uncertain]:
    """`varied` has for a field of the geometry its input, and the scale and direction of a step in it."""
    compliance, changes = solver(part, mesh), []
    for name, (x, scale) in varied.items():
        if x is not None and x.terms:
            step = _NUDGE * scale
            slope = (solver(replace(part, **{name: getattr(part, name) + step}), mesh) - compliance) / step
            changes.append((x - exact(x.value), slope))
    return Body(radii, compliance, modulus, tuple(changes))


def assemble(
    elastic: ElasticModel, operation: Operation, cells: Cells, mesh: Mesh, model: MeasurementModel | None = None
) -> Assembly[Uncertain]:
    """Without a `model`, the errors that would need new elements are left out: Poisson's ratios and the sizes."""
    constants, mounting, conditions = elastic.constants, elastic.mounting, operation.conditions
    (piston, cylinder), (start, stop) = geometry(elastic, cells), jacket_stretch(elastic, cells)
    of_piston: dict[str, tuple[Uncertain | None, float]] = {"poisson": (constants.piston_poisson, -1.0)}
    of_cylinder = {
        "poisson": (constants.cylinder_poisson, -1.0),
        "outer_radius": (constants.outer_radius, cylinder.outer_radius - cylinder.radius),
        "seal_radius": (mounting.seal_radius, cylinder.radius - cylinder.seal_radius),
        "jacket_from": (start, cells.length),
        "jacket_to": (stop, -cells.length),
    }
    if model is None:
        of_piston, of_cylinder = {}, {}
    elif (length := model.propagate(cells.length, cells.gradient((0 * cells.radii[0],) * 2, 1.0))).u[0]:
        of_piston["length"] = of_cylinder["length"] = length, -cells.length
    return Assembly(
        nominal=cells.shape.nominal,
        widths=cells.widths,
        heights=cells.heights,
        piston=_body(piston_compliance, piston, mesh, cells.radii[0], constants.piston_modulus, of_piston),
        cylinder=_body(cylinder_compliance, cylinder, mesh, cells.radii[1], constants.cylinder_modulus, of_cylinder),
        fluid=elastic.fluid,
        viscosity=linearise(
            lambda x: x.viscosity * (x.temperature / ROOM_TEMPERATURE) ** operation.viscosity_exponent, conditions
        ),
        pressure=conditions.inlet_pressure - conditions.outlet_pressure,
        outlet=conditions.outlet_pressure,
        jacket_fraction=mounting.jacket_fraction,
        jacket_pressure=mounting.jacket_pressure,
    )


def values_of(unit: Assembly[Uncertain]) -> Assembly[Array]:
    """The unit at its inputs' values, where the compliances' slopes do nothing."""
    plain: Assembly[Array] = nominal(unit)
    return replace(plain, piston=replace(plain.piston, changes=()), cylinder=replace(plain.cylinder, changes=()))


def with_radii(unit: Assembly[X], piston: Array, bore: Array) -> Assembly[X]:
    return replace(unit, piston=replace(unit.piston, radii=piston), cylinder=replace(unit.cylinder, radii=bore))


def widened(unit: Assembly[X], by: float) -> Assembly[X]:
    return with_radii(unit, unit.piston.radii, unit.cylinder.radii + by)


def first_order(
    result: Callable[[Assembly[Array], State], Array],
    unit: Assembly[Uncertain],
    state: State,
    model: MeasurementModel,
    cells: Cells,
) -> Uncertain:
    """A result of the solved unit with all its errors. Those of the shape are the very ones of A0.

    One step of Newton's method from the solution has the solution's own derivatives. The elements keep their
    radii: an error of a few ppm in those changes the displacements by as little.
    """
    plain = values_of(unit)
    inverse = np.linalg.inv(coupling.jacobian(plain, state.unknowns))

    def solved(values: Assembly[Array]) -> Array:
        misfit = coupling.residual(values, coupling.state_of(values, state.unknowns))
        return result(values, coupling.state_of(values, state.unknowns - misfit @ inverse.T))[..., None]

    piston, bore = plain.piston.radii, plain.cylinder.radii
    steps = 1j * STEP * np.eye(len(piston))
    by_piston = solved(with_radii(plain, piston + steps, bore)).imag[:, 0] / STEP
    by_bore = solved(with_radii(plain, piston, bore + steps)).imag[:, 0] / STEP
    by_length = solved(replace(plain, widths=plain.widths * (1 + 1j * STEP / cells.length))).imag.item() / STEP
    return linearise(solved, unit) + model.propagate(0.0, cells.gradient((by_piston, by_bore), by_length))
