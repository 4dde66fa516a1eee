"""The flow over a unit's whole surface: what it adds to the area of the mean profiles, and what stays unknown."""

import math
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.quadrature import Gradient, Shape
from dimarea.dimensional.measured.identity import born_of
from dimarea.dimensional.measured.parts import PARTS
from dimarea.dimensional.model.checks import gap_profile
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.whole_gap.position import Displaced, displaced, variances
from dimarea.dimensional.whole_gap.relief import aliasing, noise_variance
from dimarea.dimensional.whole_gap.reynolds import Field, Gas, graded, solve
from dimarea.dimensional.whole_gap.walls import Narrowest, Wall, narrowest, obstacle, wall
from dimarea.errors import InputError
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Uncertain, effect

CELLS = 64  # along the gap, and round it
POSITIONS = 16  # of the piston as it turns

BETWEEN = "form between the traces"
OFFSET = "piston eccentricity"
TILT = "piston tilt"


@dataclass(frozen=True)
class WholeGap:
    """The solved fields, from which the effect on any liquid or viscous gas follows without solving again."""

    mean: Field  # of the mean profiles
    turned: tuple[Field, ...]  # with the piston at each of its angles
    coarse: tuple[Field, Field]  # `mean` and the first of `turned`, on half the grid
    thinned: tuple[tuple[Field, ...], ...]  # each part in a round partner: from all its circles, and from each half
    displaced: tuple[Displaced, ...]
    unseen: float  # the standard uncertainty from aliased lobes and from noise, which is taken to hold for any fluid
    narrowest: Narrowest
    digests: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def leak(self) -> float:
        """Over that of the mean profiles."""
        return float(np.mean([field.conductance for field in self.turned])) / self.mean.conductance

    def changes(self, gas: Gas | None = None) -> list[float]:
        """The area less that of the mean profiles, at each angle of the piston.

        Both are on one grid, so that its error in the mean profiles cancels and the job's rule still holds for those.
        """
        plain = self.mean.area(gas)
        return [field.area(gas) - plain for field in self.turned]

    def effect(self, gas: Gas | None = None) -> Uncertain:
        """What to add to the area of the mean profiles, with the lines of the budget that belong to the surface."""
        changes = self.changes(gas)
        grid = (changes[0] - self.coarse[1].area(gas) + self.coarse[0].area(gas)) / 3  # Richardson's estimate
        sampling = sum(np.mean([(f.area(gas) - full.area(gas)) ** 2 for f in halves]) for full, *halves in self.thinned)
        lines = [(BETWEEN, "normal", self.unseen**2 + grid**2 + sampling)]
        if self.displaced:
            offset, tilt = np.mean([variances(each, gas) for each in self.displaced], axis=0)
            stated = ((OFFSET, offset, self.displaced[0].offset), (TILT, tilt, self.displaced[0].tilted))
            lines += [(name, "rectangular", variance) for name, variance, fields in stated if fields]
        terms = (
            effect(born_of(Source(LOCAL + name, name, distribution), *self.digests), math.sqrt(variance))
            for name, distribution, variance in lines
        )
        return Uncertain(np.array([np.mean(changes)]), tuple(terms))

    def if_tilted(self, tilt: float) -> float:
        """The standard uncertainty of A0 that this limit of tilt would bring."""
        return math.sqrt(variances(displaced(self.turned[0], 0.0, tilt), None)[1])


def whole_gap(model: MeasurementModel, shape: Shape, gradient: Gradient) -> WholeGap:
    """`gradient` is that of A0. Raises InputError if the traces give no surface, and ClosedGap if the parts touch."""
    if why := obstacle(model):
        raise InputError(f'form = "surface" cannot be used: {why}. Add those traces, or remove the key.')
    unit, z, a = model.unit, graded(*shape.span(), CELLS), shape.nominal
    measured, _, widths = gap_profile(shape)
    circles = [c.trace.at + float(getattr(unit, name).offset) for name in PARTS for c in model.surfaces[name].circles]
    probes = [z, measured[:: len(measured) // 1000 + 1], measured[[np.argmin(widths)]], np.array(circles)]
    closest = narrowest(model, shape, np.unique(np.clip(np.concatenate(probes), z[0], z[-1])))

    def solved(piston: Array, bore: Array, every: int = 1) -> Field:
        return solve(z[::every], piston[::every, ::every], bore[::every, ::every], a)

    piston, bore = (wall(model, shape, name, z, CELLS) for name in PARTS)
    if (unit.piston.mirror is None) != (unit.cylinder.mirror is None):
        # Turning a part over reverses its angles too. The gap is laid out on the cylinder's scale.
        piston = Wall(piston.mean, piston.relief[:, -np.arange(CELLS)])
    mean = solved(piston.mean, bore.mean)
    turned = [solved(np.roll(piston.radii, i, axis=1), bore.radii) for i in range(0, CELLS, CELLS // POSITIONS)]

    def thinned(name: str) -> list[Wall]:
        return [
            wall(model, shape, name, z, CELLS, some) for some in (slice(None), slice(0, None, 2), slice(1, None, 2))
        ]

    limits = unit.eccentricity or 0.0, unit.tilt or 0.0
    aliased = (aliasing(model.surfaces[name], by) for name, by in zip(PARTS, gradient.radii, strict=True))
    warnings = []
    if closest.width < widths.min() / 4:
        warnings.append(
            f"The gap nearly closes {closest.place}: {closest.width * 1e9:.0f} nm are left, where the mean profiles "
            f"leave {widths.min() * 1e9:.0f} nm or more. Such a piston may not turn freely. Check the traces there."
        )
    return WholeGap(
        mean=mean,
        turned=tuple(turned),
        coarse=(solved(piston.mean, bore.mean, 2), solved(piston.radii, bore.radii, 2)),
        thinned=(
            tuple(solved(each.radii, bore.mean) for each in thinned("piston")),
            tuple(solved(piston.mean, each.radii) for each in thinned("cylinder")),
        ),
        # Half a turn apart, so that the bends of the two parts neither add nor cancel.
        displaced=tuple(displaced(field, *limits) for field in turned[:: POSITIONS // 2]) if any(limits) else (),
        unseen=math.hypot(*aliased, _noise_as_form(model, mean)),
        narrowest=closest,
        digests=tuple(model.digests.values()),
        warnings=tuple(warnings),
    )


def _noise_as_form(model: MeasurementModel, mean: Field) -> float:
    """Noise looks like form to the flow. Short waves of variance σ² on one wall move the area by 3π a σ²/h."""
    gap = (mean.bore - mean.piston)[:, 0]
    per_variance = 3 * np.pi * mean.nominal * np.sum(-np.diff(mean.potential[:, 0]) * 2 / (gap[:-1] + gap[1:]))
    return float(per_variance * math.hypot(*map(noise_variance, model.surfaces.values())))
