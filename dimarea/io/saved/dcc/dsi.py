"""Values, uncertainties and covariances in D-SI."""

import math
from collections import Counter
from collections.abc import Mapping

from dimarea.io.saved.dcc.tree import Node, group, text
from dimarea.io.saved.writer import Stated
from dimarea.uncertainty.budget import Coverage, effective_dof
from dimarea.uncertainty.uncertain import stack

_MM, _UM, _MPA, _METRE, _KG = r"\milli\metre", r"\micro\metre", r"\mega\pascal", r"\metre", r"\kilogram"
POWERS: dict[str, dict[str, int]] = {
    "mm^2": {_MM: 2},
    "1/MPa": {_MPA: -1},
    "1/MPa^2": {_MPA: -2},
    "1/K": {r"\kelvin": -1},
    "1": {},
    "kg": {_KG: 1},
    "Pa": {r"\pascal": 1},
    "N/m": {r"\newton": 1, _METRE: -1},
    "kg/m^3": {_KG: 1, _METRE: -3},
    "kg/mol": {_KG: 1, r"\mole": -1},
    "mm": {_MM: 1},
    "mm^3": {_MM: 3},
    "um": {_UM: 1},
    "um/s": {_UM: 1, r"\second": -1},
    "degC": {r"\degreecelsius": 1},
}


def spelled(*factors: str) -> str:
    """The product of some of the saved format's units."""
    powers: Counter[str] = Counter()
    for factor in factors:
        powers.update(POWERS[factor])
    parts = [base if power == 1 else rf"{base}\tothe{{{power}}}" for base, power in sorted(powers.items())]
    return "".join(parts) or r"\one"


def unit(*factors: str) -> Node:
    return text("si:unit", spelled(*factors))


def real(value: float, in_unit: str, uncertainty: Node | None = None, label: str = "") -> Node:
    labelled = text("si:label", label) if label else None
    return group("si:real", labelled, Node("si:value", float(value)), unit(in_unit), uncertainty)


def measured(quantity: Stated, coverage: Coverage, label: str) -> Node:
    """A value with its expanded uncertainty, if it has any."""
    x, dof = quantity.x, effective_dof(quantity.x)
    k = coverage.factor(dof)
    expanded = group("si:expandedMU", _number("si:valueExpandedMU", k * x.u[0]), *_coverage(k, coverage.covers(dof)))
    uncertainty = group("si:measurementUncertaintyUnivariate", expanded) if x.u[0] else None
    return real(float(x), quantity.unit, uncertainty, label)


def joint(quantities: Mapping[str, Stated], probability: float) -> Node:
    """Values with their covariance matrix, and the factor of the ellipsoid that holds them all."""
    stated = list(quantities.values())
    matrix = stack([x for x, _ in stated]).covariance()

    def entry(i: int, j: int) -> Node:
        value = Node("si:value", float(matrix[min(i, j), max(i, j)]))
        return group("si:covariance", value, unit(stated[i].unit, stated[j].unit))

    places = range(len(stated))
    columns = [group("si:column", *(entry(i, j) for i in places)) for j in places]
    k = _ellipsoid_factor(len(stated), min(effective_dof(x) for x, _ in stated), probability)
    region = group("si:ellipsoidalRegion", group("si:covarianceMatrix", *columns), *_coverage(k, probability))
    values = [real(float(x), in_unit, label=label) for label, (x, in_unit) in quantities.items()]
    return group("si:list", group("si:realList", *values, region))


def _ellipsoid_factor(count: int, dof: float, probability: float) -> float:
    """k² = n F(n, ν), as for the parameters of a regression. It becomes χ²(n) as ν grows."""
    from scipy.special import chdtri, fdtri

    return math.sqrt(chdtri(count, 1 - probability) if dof > 1e6 else count * fdtri(count, dof, probability))


def _number(tag: str, value: float) -> Node:
    return Node(tag, float(value))


def _coverage(k: float, probability: float) -> tuple[Node, Node]:
    return _number("si:coverageFactor", k), _number("si:coverageProbability", probability)
