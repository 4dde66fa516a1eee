"""The figures that a certificate of layout v1 must show for its result.

They are worked out apart from the writer on purpose. If dimarea comes to round otherwise or to choose k by another
rule, stored certificates must still open: leave these rules as they are, and add those of a new `contents.LAYOUT`.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from dimarea.io.saved.dcc import dsi, wording
from dimarea.io.saved.dcc.contents import Quantities, divided, in_covariance, ref_type
from dimarea.io.saved.versions import Document
from dimarea.io.saved.writer import Stated
from dimarea.uncertainty.budget import effective_dof
from dimarea.uncertainty.uncertain import stack

CONDITION = "conditions"
_ROUNDING = 1e-9  # relative, as another machine rounds what it derives otherwise


@dataclass(frozen=True)
class Figure:
    """The text or number at a path within a quantity. A number may be read back `slack` away."""

    path: str
    content: str | float
    slack: float = 0.0


def required(result: Document, quantities: Quantities) -> dict[str, tuple[str, list[Figure]]]:
    """By each quantity's refType: the refType of its result or else `CONDITION`, and its figures in order."""
    own, posterior, conditions = divided(result, quantities)
    exact = {"referenceTemperature": (result["reference_temperature"]["value"], "degC")}
    exact |= {key: (pressure, "Pa") for key, (_, pressure) in wording.pressures(result).items()}
    wanted = {key: (CONDITION, _real("real", *each)) for key, each in exact.items()}
    wanted |= {key: (CONDITION, _measured(each, result["coverage"])) for key, each in conditions.items()}
    for prefix, values in (("", own), ("posterior ", posterior)):
        place = ref_type(f"{prefix}result")
        wanted |= {key: (place, _measured(each, result["coverage"])) for key, each in values.items()}
        if joint := in_covariance(values):
            wanted[f"{prefix}covariance"] = place, list(_joint(joint, result["coverage"]["probability"] or 0.95))
    return {ref_type(key): each for key, each in wanted.items()}


def _real(path: str, value: float, *units: str, slack: float = 0.0) -> list[Figure]:
    return [Figure(f"{path}/value", float(value), slack), Figure(f"{path}/unit", dsi.spelled(*units))]


def _derived(path: str, **values: float) -> list[Figure]:
    return [Figure(f"{path}/{tag}", float(value), _ROUNDING * abs(value)) for tag, value in values.items()]


def _measured(quantity: Stated, coverage: Document) -> list[Figure]:
    from scipy.special import stdtr, stdtrit

    x, dof = quantity.x, effective_dof(quantity.x)
    figures = _real("real", float(x), quantity.unit)
    if not x.u[0]:
        return figures
    k, probability = coverage["k"], coverage["probability"]
    if probability is not None:
        k = stdtrit(min(dof, 1e15), (1 + probability) / 2)
    else:
        probability = math.erf(k / math.sqrt(2)) if dof > 1e4 else 2 * stdtr(dof, k) - 1
    path = "real/measurementUncertaintyUnivariate/expandedMU"
    return figures + _derived(path, valueExpandedMU=k * x.u[0], coverageFactor=k, coverageProbability=probability)


def _joint(quantities: Quantities, probability: float) -> Iterator[Figure]:
    from scipy.special import chdtri, fdtri

    for key, (x, unit) in quantities.items():
        yield Figure("list/realList/real/label", key)
        yield from _real("list/realList/real", float(x), unit)
    stated, region = list(quantities.values()), "list/realList/ellipsoidalRegion"
    matrix, count = stack([x for x, _ in stated]).covariance(), len(stated)
    for j, i in product(range(count), repeat=2):
        slack = _ROUNDING * math.sqrt(matrix[i, i] * matrix[j, j])
        units = stated[i].unit, stated[j].unit
        yield from _real(f"{region}/covarianceMatrix/column/covariance", matrix[i, j], *units, slack=slack)
    dof = min(effective_dof(x) for x, _ in stated)
    k = math.sqrt(chdtri(count, 1 - probability) if dof > 1e6 else count * fdtri(count, dof, probability))
    yield from _derived(region, coverageFactor=k, coverageProbability=probability)
