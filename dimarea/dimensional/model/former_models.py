"""Older ways to get the area and its uncertainty, so that laboratories can check their past figures."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import zero_pressure_area
from dimarea.dimensional.integral.quadrature import Gradient, Rule, Shape
from dimarea.dimensional.measured.parts import PARTS
from dimarea.dimensional.model.measurement import MeasurementModel


@dataclass(frozen=True)
class MeanRadius:
    """NMi's former model, π((r̄ + R̄)/2)², with the standard uncertainties of Habiboellah 2007, chapter 3."""

    area: float
    straightness: float
    roundness: float
    size: float
    expanded: float  # equation (21) as it is meant, at k = 2


def _engaged(shape: Shape) -> list[Array]:
    """For each part, the weight of each height in its plain mean over the engagement."""
    low, high = shape.span()
    inside = [(p.x >= low - 1e-9) & (p.x <= high + 1e-9) for p in (shape.piston, shape.cylinder)]
    return [mask / mask.sum() if mask.any() else np.full(len(mask), 1 / len(mask)) for mask in inside]


def _widths(model: MeasurementModel) -> tuple[list[float], list[float]]:
    """u(t) and u(d) of each part: its largest roundness as a full width, and its stated uncertainty."""
    parts = (model.unit.piston, model.unit.cylinder)
    roundness = [float(p.roundness.values.max()) / math.sqrt(12) if p.roundness else 0.0 for p in parts]
    return roundness, [math.sqrt(np.mean(model.stated[name] ** 2)) for name in PARTS]


def mean_radius(model: MeasurementModel, shape: Shape) -> MeanRadius:
    """NMi's former area in m², with its expanded uncertainty.

        A0 = π r̄²,    U = 2 · 2π r̄ √(u²(s) + u²(t) + u²(d))

    r̄ is the mean of both parts' mean radii. u(s), u(t) and u(d) are from straightness, roundness and size, in m.
    Source: Habiboellah 2007, chapter 3, with equation (21) as it is meant.
    """
    radii = [p.y[w > 0] for p, w in zip((shape.piston, shape.cylinder), _engaged(shape), strict=True)]
    radius = shape.nominal + float(radii[0].mean() + radii[1].mean()) / 2
    straightness = math.sqrt(sum(y.var(ddof=1) / len(y) for y in radii if len(y) > 1))
    roundness, size = (math.hypot(*pair) for pair in _widths(model))
    expanded = 2 * 2 * math.pi * radius * math.hypot(straightness, roundness, size)
    return MeanRadius(math.pi * radius**2, straightness, roundness, size, expanded)


def mean_radius_gradient(shape: Shape, area: float) -> Gradient:
    piston, cylinder = (weights * math.sqrt(math.pi * area) for weights in _engaged(shape))
    return Gradient((piston, cylinder), None)


def shifted_radii(model: MeasurementModel, shape: Shape, rule: Rule, area: float) -> tuple[float, float] | None:
    """Habiboellah 2007, 5.4: move each part's radii up and down by their uncertainty.

    Returns u with each part counted once, and as in its Table 5.2, which adds all four shifts in
    quadrature and so is √2 too large. None if there is nothing to shift by, or a shift closes the gap.
    """
    squares = 0.0
    for name, roundness, size in zip(PARTS, *_widths(model), strict=True):
        profile = getattr(shape, name)
        for shift in (math.hypot(roundness, size), -math.hypot(roundness, size)):
            if shift:
                moved = replace(shape, **{name: replace(profile, y=profile.y + shift)})
                squares += (float(zero_pressure_area(moved, rule)) - area) ** 2
    return (math.sqrt(squares / 2), math.sqrt(squares)) if squares > 0 else None
