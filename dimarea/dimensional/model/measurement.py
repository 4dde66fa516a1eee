"""The measurement model: from measured parts and their errors to inputs, and from those to a shape."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.interpolation import Profile
from dimarea.dimensional.integral.quadrature import Gradient, Shape
from dimarea.dimensional.measured.parts import PARTS, Part, Readings, Unit
from dimarea.dimensional.surface.link import Surface, link
from dimarea.errors import InputError
from dimarea.uncertainty.components import Component, matrix_term
from dimarea.uncertainty.models import X, nominal
from dimarea.uncertainty.sources import HALF_WIDTHS, LOCAL, Source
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

    def propagate(self, value: Array | float, gradient: Gradient) -> Uncertain:
        """A result with its dependence on errors, from its derivatives with respect to the shape."""
        parts = [(by_radius, self.radii(name)) for name, by_radius in zip(PARTS, gradient.radii, strict=True)]
        if gradient.heights:
            parts += [(by_x, self.inputs[name].heights) for name, by_x in zip(PARTS, gradient.heights, strict=True)]
        return propagate(value, parts)


def prepare(unit: Unit) -> MeasurementModel:
    """Attach every error to the measured points that it acts on, and link any traces."""
    radius = float(unit.piston.sizes.values[0])
    inputs, stated, surfaces = {}, {}, {}
    for part in (unit.piston, unit.cylinder):
        terms = _stated_terms(unit, part, on_heights=False)
        sizes = Uncertain(part.sizes.values - radius, tuple(terms))
        stated[part.name] = sizes.u
        sizes = sizes.plus(*_repeatability(part))
        heights, shifts = part.sizes.heights, _stated_terms(unit, part, on_heights=True)
        if part.traces:
            sizes, surface, shifts = _linked(part, sizes, shifts)
            surfaces[part.name], heights = surface, surface.heights
        elif part.roundness:
            sizes = sizes.plus(_roundness(part, part.roundness))
        shifts += [term.through(np.ones((len(heights), 1))) for term in part.offset.terms]
        placed = exact(heights + float(part.offset)).plus(*shifts)
        inputs[part.name] = PartInputs(sizes, placed, part.temperature, part.expansion if part.temperature else None)
    return MeasurementModel(unit, radius, inputs, stated, surfaces)


def _linked(part: Part, sizes: Uncertain, shifts: list[Term]) -> tuple[Uncertain, Surface, list[Term]]:
    """A height error common to all diameters moves the whole part. Any other misplaces a diameter on its slope."""
    common = [t for t in shifts if t.source.positions is None and np.ptp(t.weights) == 0]
    if len(common) < len(shifts):
        first = link(part, sizes)
        reach = (first.heights[-1] - first.heights[0]) / 50
        above, below = (np.interp(part.sizes.heights + d, first.heights, first.profile.value) for d in (reach, -reach))
        misplaced = Uncertain(np.zeros(len(sizes)), tuple(t for t in shifts if t not in common))
        sizes += misplaced.scaled((below - above) / (2 * reach))
    surface = link(part, sizes)
    whole = [effect(t.source, t.weights[0, 0], len(surface.heights)) for t in common]
    return surface.profile, surface, whole


def _stated_terms(unit: Unit, part: Part, on_heights: bool) -> list[Term]:
    terms = []
    for stated in unit.components:
        if not stated.sign(part.name) or (stated.of == "height") != on_heights:
            continue
        half = 0.5 if stated.of == "diameter" and not stated.component.power else 1.0
        component = replace(stated.component, u=stated.component.u * stated.sign(part.name) * half)
        readings = part.sizes.heights if on_heights else part.sizes.values
        if stated.factor is None:
            terms.append(component.term(readings, part.sizes.heights, part.name))
            continue
        term = matrix_term(component.source, stated.factor)
        own = term.weights[: len(readings)] if part.name == "piston" else term.weights[-len(readings) :]
        terms.append(Term(term.source, own * (component.u * readings**component.power)[:, None]))
    return terms


def _own_source(part: Part, what: str, distribution: str = "normal") -> Source:
    name = f"{part.name} {what}"
    return Source(f"{part.id}/{name}" if part.id else LOCAL + name, name, distribution)


def _repeatability(part: Part) -> list[Term]:
    sizes = part.sizes
    if sizes.u is None or sizes.dof is None:
        return []
    source = replace(_own_source(part, "repeatability"), dof=sizes.dof)
    return [Component(source, 1.0, power=1, length=0.0).term(sizes.u, sizes.heights)]


def at_heights(readings: Readings, heights: Array) -> Array:
    """The value at each height, the largest if there are several, and NaN where there is none."""
    values = np.full(len(heights), np.nan)
    nearest = np.searchsorted((heights[:-1] + heights[1:]) / 2, readings.heights)
    close = np.abs(heights[nearest] - readings.heights) <= 1e-6
    np.fmax.at(values, nearest[close], readings.values[close])
    return values


def _roundness(part: Part, roundness: Readings) -> Term:
    """A rectangular distribution of full width δ on the radius (Habiboellah 2007, 3.4.2)."""
    if roundness.values.min() < 0:
        raise InputError(
            f"{roundness.place(np.argmin(roundness.values))}: the {part.name} roundness is negative. "
            "Give the peak-to-valley value, or a trace with an angle column."
        )
    width = at_heights(roundness, part.sizes.heights)
    width[np.isnan(width)] = roundness.values.max()
    source = _own_source(part, "roundness", "rectangular")
    component = Component(source, 0.5 / HALF_WIDTHS["rectangular"], power=1, length=part.roundness_length)
    return component.term(width, part.sizes.heights)
