"""What u would be if the errors kept their sizes but were correlated otherwise."""

import math
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.quadrature import Gradient
from dimarea.dimensional.measured.parts import PARTS, SIZES
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.model.own_errors import roundness
from dimarea.uncertainty.sources import LOCAL
from dimarea.uncertainty.uncertain import Uncertain


def alternatives(model: MeasurementModel, gradient: Gradient, area: Uncertain) -> dict[str, tuple[float, float]]:
    """For each case, u from the stated errors of the sizes, and u in all. The last cases vary the roundness."""
    of_sizes, of_roundness = [], []
    for part, by_radius in zip((model.unit.piston, model.unit.cylinder), gradient.radii, strict=True):
        if part.name in model.surfaces:
            modes, by_size = model.surfaces[part.name].response
            by_radius = by_radius @ modes @ by_size
        of_sizes.append(by_radius * model.stated[part.name])
        of_roundness += [by_radius * term.weights[:, 0] for term in roundness(replace(part, roundness_length=None))]
    if not any(each.any() for each in of_sizes):
        return {}
    rest = _without(area, {each.component.source.id for each in model.unit.components if each.of in SIZES})
    stated = math.sqrt(max(area.u[0] ** 2 - rest**2, 0.0))
    cases = {name: (u, math.hypot(u, rest)) for name, u in {"as stated": stated, **_extremes(of_sizes)}.items()}
    if of_roundness:
        rest = _without(area, {f"{LOCAL}{name} roundness" for name in PARTS})
        cases |= {
            f"as stated; roundness {name}": (stated, math.hypot(u, rest)) for name, u in _extremes(of_roundness).items()
        }
    return cases


def _without(area: Uncertain, ids: set[str]) -> float:
    return math.sqrt(sum(float(term.variance()[0]) for term in area.terms if term.source.id not in ids))


def _extremes(effects: list[Array]) -> dict[str, float]:
    """`effects` has for each part what one standard uncertainty at each height does to the area."""
    sums = [float(each.sum()) for each in effects]
    return {
        "all independent": math.sqrt(sum(float(np.sum(each**2)) for each in effects)),
        "common within each part": math.hypot(*sums),
        "all common": abs(sum(sums)),
    }
