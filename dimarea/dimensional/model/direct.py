"""Errors that act on an area itself rather than on a measured point."""

from dataclasses import replace

import numpy as np

from dimarea.dimensional.integral.interpolation import Profile
from dimarea.dimensional.integral.quadrature import Shape
from dimarea.dimensional.measured.identity import born_of
from dimarea.dimensional.measured.parts import ShapeComponent
from dimarea.dimensional.model.discretisation import Measure, discretisation, extrapolation
from dimarea.dimensional.model.generatrices import Pairs
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, effect

FORM = "form (spread over generatrices)"


def direct_terms(
    model: MeasurementModel,
    shape: Shape,
    measure: Measure,
    methods: dict[str, float | None],
    rule: str,
    pairs: Pairs | None,
) -> list[Term]:
    """Extrapolation, discretisation and form. `methods` holds what `measure` gives under each rule."""
    terms = extrapolation(measure, shape)
    if model.unit.discretisation:
        terms.append(discretisation(methods, rule))
    if pairs:
        terms.append(effect(Source(LOCAL + "form", FORM), pairs.spread))
    own = [Term(born_of(term.source, *model.digests.values()), term.weights) for term in terms]
    return own + [_between_heights(each, shape, measure) for each in model.unit.components if each.of == "form"]


def _between_heights(stated: ShapeComponent, shape: Shape, measure: Measure) -> Term:
    """Form that was not measured: a parabola from each height to the next, whose sag is the stated error."""
    step = 1e-10

    def sagging(name: str, profile: Profile, sag: float) -> Profile:
        place = np.arange((len(profile.x) - 1) * 16 + 1) / 16
        x, y = (np.interp(place, np.arange(len(profile.x)), values) for values in (profile.x, profile.y))
        return Profile(x, y + stated.sign(name) * sag * 4 * (place % 1) * (1 - place % 1))

    up, down = (
        measure(
            replace(
                shape, piston=sagging("piston", shape.piston, sag), cylinder=sagging("cylinder", shape.cylinder, sag)
            ),
            "linear",
        )
        for sag in (step, -step)
    )
    return effect(stated.component.source, (up - down) / (2 * step) * stated.component.u)
