"""What a cross-float's curve is fitted to: the points in use, with their errors sorted by what they may do."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.curve import Curve
from dimarea.crossfloat.points import Constants, unpack
from dimarea.uncertainty.uncertain import Term, Uncertain


class Effects(NamedTuple):
    """How the pressures, the areas and the residuals move with some independent errors (points × errors)."""

    pressure: Array
    area: Array
    residual: Array


@dataclass(frozen=True)
class FitProblem:
    """The points with their stated errors, and what is asked of them.

    Only the `random` errors, which are new at each point, may choose weights. Every other error has a shape over
    the points that is merely assumed. Least squares would measure it from the residuals, and drop it from u.
    """

    points: Uncertain
    powers: tuple[int, ...]
    per_kilogram: Array
    pivot: int = 0
    load_weights: str = "unit"
    random: frozenset[str] = frozenset()  # ids
    allowances: tuple[Term, ...] = ()  # errors of the areas, for shapes other than those assumed
    floors: tuple[tuple[Term, float], ...] = ()  # errors of the areas, each with the least that it gives A0, relatively
    series: Array | None = None
    direction: Array | None = None  # +1 up and −1 down

    @property
    def pressure(self) -> Array:
        return unpack(self.points.value)[0]

    @property
    def area(self) -> Array:
        return unpack(self.points.value)[1]

    @property
    def constants(self) -> Constants:
        return unpack(self.points.value)[2]

    def curve(self, ratio: int = 0, tare: bool = False) -> Curve:
        return Curve(self.powers, float(self.pressure.max()), ratio, self.per_kilogram if tare else None)

    def design(self, curve: Curve, pressure: Array | None = None) -> Array:
        return curve.design(self.pressure if pressure is None else pressure, self.constants)

    def with_errors(self, of_areas: tuple[Term, ...]) -> Uncertain:
        """The points with further errors of their areas."""
        n = len(self.pressure)
        return self.points.plus(*(term.through(np.eye(len(self.points), n, -n)) for term in of_areas))

    @cached_property
    def scattering(self) -> Effects:
        """Of the random errors."""
        return self._effects(tuple(term for term in self.points.terms if term.source.id in self.random))

    @cached_property
    def every_effect(self) -> Array:
        """On the residuals, of every error. All may explain a residual, though they may not weight it."""
        return self._effects(self.with_errors(self.allowances).terms).residual

    def _effects(self, terms: tuple[Term, ...]) -> Effects:
        of_pressure, of_area, constants = unpack(Uncertain(self.points.value, terms).factor().T)
        curve, p = self.curve(), self.pressure
        coefficients = np.linalg.lstsq(self.design(curve), self.area)[0]
        slope = self.design(curve, p + 1e-30j).imag @ coefficients / 1e-30
        of_area = of_area - coefficients[0] * p * (constants.distortion + p * constants.distortion_2)
        return Effects(of_pressure.T, of_area.T, (of_area - slope * of_pressure).T)

    @property
    def stated_scatter(self) -> Array:
        """The standard uncertainty of each residual from the random errors."""
        return np.asarray(np.linalg.norm(self.scattering.residual, axis=1))
