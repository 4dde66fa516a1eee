"""The error of having few heights, estimated from how far the rules disagree."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from dimarea.dimensional.integral.interpolation import Profile
from dimarea.dimensional.integral.quadrature import RULES, ClosedGap, Shape
from dimarea.dimensional.model.checks import extrapolated
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Term

# A result for a shape under a named rule.
Measure = Callable[[Shape, str], float]


def under_each_rule(measure: Measure, shape: Shape) -> tuple[dict[str, float | None], dict[str, str]]:
    """The result under each rule, and the reason for any that has none."""
    values: dict[str, float | None] = {}
    reasons = {}
    for rule in RULES:
        try:
            values[rule] = measure(shape, rule)
        except ClosedGap as closed:
            values[rule], reasons[rule] = None, str(closed)
    return values, reasons


def moved(values: Mapping[str, float | None], change: float) -> dict[str, float | None]:
    """The result under each rule, with a change that is the same for all."""
    return {rule: None if value is None else value + change for rule, value in values.items()}


def discretisation(values: Mapping[str, float | None], rule: str) -> Term:
    """Two errors: the rule's distance from the best cubic, and that cubic's distance from the next best.

    Each is the half-width of a rectangular distribution. Their signs are kept, so that results from
    the same heights are correlated as they should be.
    """
    ranked = [value for name in ("spline", "pchip", "linear", "trapezium") if (value := values[name]) is not None]
    own, best, second = values[rule], ranked[0], ranked[min(1, len(ranked) - 1)]
    assert own is not None
    return Term(counted("discretisation", 2), np.array([[own - best, second - best]]) / math.sqrt(3))


def extrapolation(measure: Measure, shape: Shape) -> list[Term]:
    """The difference between continuing each end's slope and holding its radius."""
    if not extrapolated(shape):
        return []
    low, high = shape.span()

    def held(profile: Profile) -> Profile:
        x = np.unique(np.concatenate([[min(low, profile.x[0])], profile.x, [max(high, profile.x[-1])]]))
        return Profile(x, np.interp(x, profile.x, profile.y))

    flat = replace(shape, piston=held(shape.piston), cylinder=held(shape.cylinder))
    change = measure(shape, "linear") - measure(flat, "linear")
    source = Source(LOCAL + "extrapolation", "extrapolation", "rectangular")
    return [Term(source, np.array([[change / math.sqrt(3)]]))]
