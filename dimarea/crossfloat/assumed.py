"""Errors whose size at each point is read from a table, and whose shape over the points is only assumed.

A column of u(p) does not say whether its constant and its proportional part move together, or whether the error
grows along the range. An extrapolation to zero pressure can also cancel such an error by the chance of its shape.
"""

from collections.abc import Sequence

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.points import unpack
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, Uncertain

# No two points or mass pieces are relied on to be more closely correlated than this.
MOST_CORRELATED = 0.9


def of_areas(points: Uncertain, ids: Sequence[str]) -> list[Term]:
    """What these systematic errors do to the areas."""
    terms = [term for term in points.terms if term.source.id in ids and term.source.positions is None]
    return [Term(term.source, unpack(term.weights.T)[1].T) for term in terms]


def least_relative(term: Term, area: Array) -> float:
    return float(np.min(np.abs(term.weights[:, 0]) / area))


def _like(source: Source, what: str) -> Source:
    """A further error in the same line of the budget."""
    return Source(f"{LOCAL}{what} of {source.id.removeprefix(LOCAL)}", source.name)


def other_shapes(term: Term, pressure: Array, area: Array, distortion_is_fitted: bool) -> list[Term]:
    """Errors of the areas that a column of uncertainties allows beside its own shape."""
    relative, x = np.abs(term.weights[:, 0]) / area, pressure / pressure.max()
    if not relative.all():
        return []
    shapes = {}
    # A constant part that was added in quadrature is larger than the column's own shape shows.
    forms = np.column_stack([1 / x, np.ones_like(x), x]) / relative[:, None]
    if len(np.unique(x.round(2))) > 3:
        added, squared = (np.linalg.lstsq(forms**power, np.ones_like(x))[0] for power in (1, 2))
        in_quadrature = np.linalg.norm(forms**2 @ squared - 1) < 4 * np.linalg.norm(forms @ added - 1)
        hidden = np.sqrt(max(min(squared[0], np.min(relative * x) ** 2) - added[0] ** 2, 0.0))
        if in_quadrature and hidden > 1e-4 * relative.min():
            shapes["constant part"] = hidden / x
    if distortion_is_fitted:  # an error that grows along the range shows in no residual, and passes into λ
        shapes["slope"] = np.sqrt(2 * (1 - MOST_CORRELATED)) * relative.min() * x
    return [Term(_like(term.source, what), (shape * area)[:, None]) for what, shape in shapes.items()]


def shortfalls(floors: Sequence[tuple[Term, float]], parameters: Uncertain, area: Array) -> list[Term]:
    """Errors common to all areas, which bring each error's share of u(A0) up to its least at any point."""
    in_area = {term.source.id: float(term.variance()[0]) ** 0.5 / parameters.value[0] for term in parameters.terms}
    return [
        Term(_like(term.source, "floor"), np.sqrt(least**2 - in_area[term.source.id] ** 2) * area[:, None])
        for term, least in floors
        if in_area[term.source.id] < least * (1 - 1e-9)
    ]
