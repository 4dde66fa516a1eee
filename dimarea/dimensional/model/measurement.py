"""The measurement model: from measured parts and their errors to inputs, and from those to a shape."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.interpolation import Profile
from dimarea.dimensional.integral.quadrature import Gradient, Shape
from dimarea.dimensional.measured.identity import born_of, digest
from dimarea.dimensional.measured.parts import PARTS, SIZES, TRACES, Part, ShapeComponent, Unit
from dimarea.dimensional.model.own_errors import repeatability, roundness
from dimarea.dimensional.surface.link import Surface, link
from dimarea.uncertainty.components import matrix_term
from dimarea.uncertainty.models import X, nominal
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, Uncertain, effect, exact, propagate


@dataclass(frozen=True)
class PartInputs(Generic[X]):
    """One part's inputs. Temperature and expansion are None for sizes that need no correction."""

    radii: X  # as deviations from the nominal radius
    heights: X
    temperature: X | None = None
    expansion: X | None = None


@dataclass(frozen=True)
class MeasurementModel:
    """A unit made ready, with every error attached to the input that it acts on. The dicts are by part."""

    unit: Unit
    nominal: float
    inputs: dict[str, PartInputs[Uncertain]]
    stated: dict[str, Array]  # the stated components' combined u at each measured size
    surfaces: dict[str, Surface]
    digests: dict[str, str]  # of the measurements

    @property
    def uncertain_heights(self) -> bool:
        return any(part.heights.terms for part in self.inputs.values())

    def shape(self, values: Mapping[str, PartInputs[Array]] | None = None) -> Shape:
        """The shape at the reference temperature, for the nominal inputs or for trials of them."""
        piston, cylinder = map(self._profile, (values or nominal(self.inputs)).values())
        return Shape(piston, cylinder, self.nominal, self.unit.engagement)

    def corrected(self, radii: Array, part: PartInputs[Array]) -> Array:
        """size/(1 + α(t − t_ref)), in deviations."""
        if part.temperature is None or part.expansion is None:
            return radii
        strain = part.expansion * (part.temperature - self.unit.reference_temperature)
        return np.asarray((radii - self.nominal * strain) / (1 + strain))

    def _profile(self, part: PartInputs[Array]) -> Profile:
        x, y = part.heights, self.corrected(part.radii, part)
        if x.ndim > 1 and np.any(x[:, 1:] <= x[:, :-1]):  # errors have swapped two close heights
            order = np.argsort(x, axis=1)
            x, y = np.take_along_axis(x, order, 1), np.take_along_axis(np.broadcast_to(y, x.shape), order, 1)
        return Profile(x, y)

    def radii(self, name: str) -> Uncertain:
        """A part's radii at the reference temperature, with their errors."""
        part = self.inputs[name]
        if part.temperature is None or part.expansion is None:
            return part.radii
        warmer = part.temperature.value - self.unit.reference_temperature
        stretch = 1 + part.expansion.value * warmer
        by_strain = -((self.nominal + part.radii.value) / stretch**2)[:, None]
        thermal = [(by_strain * part.expansion.value, part.temperature), (by_strain * warmer, part.expansion)]
        corrected = propagate(self.corrected(part.radii.value, nominal(part)), thermal)
        return corrected.plus(*part.radii.scaled(1 / stretch).terms)

    def at_temperature(self, temperature: Uncertain) -> "MeasurementModel":
        """The model of the parts as they are at this temperature. Both need an expansion coefficient."""
        reference, inputs = exact(self.unit.reference_temperature), {}
        for part in (self.unit.piston, self.unit.cylinder):
            # Sizes are corrected by their temperature less the reference, so that is where the change goes.
            relative = (part.temperature or reference) - temperature + reference
            inputs[part.name] = replace(self.inputs[part.name], temperature=relative, expansion=part.expansion)
        return replace(self, inputs=inputs)

    def propagate(self, value: Array | float, gradient: Gradient) -> Uncertain:
        """A result with its dependence on errors, from its derivatives with respect to the shape."""
        parts = [(by_radius, self.radii(name)) for name, by_radius in zip(PARTS, gradient.radii, strict=True)]
        if gradient.heights:
            parts += [(by_x, self.inputs[name].heights) for name, by_x in zip(PARTS, gradient.heights, strict=True)]
        return propagate(value, parts)


def prepare(unit: Unit) -> MeasurementModel:
    """Attach every error to the measured points that it acts on, and link any traces."""
    radius = float(unit.piston.sizes.values[0])
    inputs, stated, surfaces, digests = {}, {}, {}, {}
    for part in (unit.piston, unit.cylinder):
        sizes = Uncertain(part.sizes.values - radius, tuple(_stated_terms(unit, part, SIZES)))
        stated[part.name], digests[part.name] = sizes.u, digest(part)
        sizes = sizes.plus(*repeatability(part))
        heights, shifts, out_of_round = part.sizes.heights, _stated_terms(unit, part, ("height",)), roundness(part)
        if part.traces:
            of_tester = [each for each in unit.components if each.of in TRACES and each.sign(part.name)]
            surface, shifts = _linked(part, sizes, shifts, of_tester)
            surfaces[part.name], heights, sizes = surface, surface.heights, surface.profile
            modes, by_size = surface.response
            out_of_round = [term.through(by_size).through(modes) for term in out_of_round]
        radii = _with_identity(sizes.plus(*out_of_round), part, digests[part.name])
        shifts += [term.through(np.ones((len(heights), 1))) for term in part.offset.terms]
        placed = exact(heights + float(part.offset)).plus(*shifts)
        inputs[part.name] = PartInputs(radii, placed, part.temperature, part.expansion if part.temperature else None)
    return MeasurementModel(unit, radius, inputs, stated, surfaces, digests)


def from_measurements(source: Source, part: Part) -> bool:
    """Whether a part's tables gave this error, and not the job."""
    return source.id.startswith(f"{LOCAL}{part.name} ")


def _with_identity(radii: Uncertain, part: Part, measurements: str) -> Uncertain:
    return radii.relabelled(lambda source: born_of(source, measurements) if from_measurements(source, part) else source)


def _linked(
    part: Part, sizes: Uncertain, shifts: list[Term], of_tester: list[ShapeComponent]
) -> tuple[Surface, list[Term]]:
    """A height error common to all diameters moves the whole part. Any other misplaces a diameter on its slope."""
    common = [t for t in shifts if t.source.positions is None and np.ptp(t.weights) == 0]
    if len(common) < len(shifts):
        first = link(part, sizes, of_tester)
        reach = (first.heights[-1] - first.heights[0]) / 50
        above, below = (np.interp(part.sizes.heights + d, first.heights, first.profile.value) for d in (reach, -reach))
        misplaced = Uncertain(np.zeros(len(sizes)), tuple(t for t in shifts if t not in common))
        sizes += misplaced.scaled((below - above) / (2 * reach))
    surface = link(part, sizes, of_tester)
    whole = [effect(t.source, t.weights[0, 0], len(surface.heights)) for t in common]
    return surface, whole


def _stated_terms(unit: Unit, part: Part, of: tuple[str, ...]) -> list[Term]:
    terms = []
    for stated in unit.components:
        if not stated.sign(part.name) or stated.of not in of:
            continue
        half = 0.5 if stated.of == "diameter" and not stated.component.power else 1.0
        u, readings = stated.component.u * stated.sign(part.name) * half, part.sizes.values
        if stated.of == "height" and part.mirror is not None:  # the error is one of the table's own heights
            u, readings = -u, part.mirror - part.sizes.heights
        elif stated.of == "height":
            readings = part.sizes.heights
        component = replace(stated.component, u=u)
        if stated.factor is None:
            terms.append(component.term(readings, part.sizes.heights, part.name))
            continue
        term = matrix_term(component.source, stated.factor)
        own = term.weights[: len(readings)] if part.name == "piston" else term.weights[-len(readings) :]
        terms.append(Term(term.source, own * (component.u * readings**component.power)[:, None]))
    return terms
