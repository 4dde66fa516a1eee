"""One artefact's comparison: the chosen reference, the others beside it, and what the pilot must know."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.reference import METHODS, RANDOM_EFFECTS, Artefact, Reference, reference_value
from dimarea.errors import InputError, listing
from dimarea.uncertainty.montecarlo import Settings


@dataclass(frozen=True)
class Equivalence:
    """Bilateral differences are row less column. `per_million` turns a difference into ppm, or is NaN."""

    artefact: Artefact
    reference: Reference
    others: dict[str, Reference]
    bilateral: Array
    u_bilateral: Array
    per_million: float
    warnings: tuple[str, ...]


def normalised(d: Array, u: Array) -> Array:
    """En = d/U at k = 2, and NaN where U is zero or unknown."""
    return np.asarray(d / np.where(u > 0, 2 * u, np.nan))


def evaluate(artefact: Artefact, method: str, settings: Settings) -> Equivalence:
    if len(artefact.labs) < 2 or artefact.included.sum() < (1 if method.startswith("lab:") else 2):
        raise InputError(
            f"only {artefact.included.sum()} result is included, and a comparison needs at least two. "
            "Add results, or check the `include` and `artefact` columns."
        )
    reference = reference_value(artefact, method, settings)
    others = {}
    for name in METHODS:
        try:
            quick = replace(settings, trials=50_000)
            others[name] = reference if name == method else reference_value(artefact, name, quick, effort=300_000)
        except InputError:
            continue  # it does not apply here, or would take too long for a side remark
    others.setdefault(method, reference)
    results = artefact.results
    x, factor = results.value, results.factor()
    u = np.full((len(x), len(x)), np.nan)
    if results.terms:
        # Differences of the factor's rows keep their digits when a large error is common to both.
        u = np.array([np.linalg.norm(factor - row, axis=1) for row in factor])
        if method in RANDOM_EFFECTS:
            u = np.hypot(u, math.sqrt(2) * reference.tau * (1 - np.eye(len(x))))
        u[u < 1e-7 * results.u[:, None]] = 0.0
    # Parts per million mean nothing for values that are themselves small deviations.
    value = float(reference.value)
    relative = artefact.unit.lower() not in ("ppm", "%") and abs(value) > 3 * np.ptp(x)
    warnings = _warnings(artefact, reference, u)
    return Equivalence(artefact, reference, others, x[:, None] - x, u, 1e6 / value if relative else math.nan, warnings)


def _warnings(artefact: Artefact, reference: Reference, u_bilateral: Array) -> tuple[str, ...]:
    labs, test, warnings = np.array(artefact.labs), reference.test, []
    if test is None:
        return ("No uncertainties were given, so there are deviations only, without U, En or χ².",)
    if reference.singular:
        same = [f"{labs[i]} and {labs[j]}" for i, j in np.argwhere(np.triu(u_bilateral == 0, 1))]
        effect = "They differ all the same, so χ² has no value" if math.isinf(test.chi2) else "χ² counts them once"
        warnings.append(
            "The covariance is singular: some results have all their errors in common"
            f"{f' ({listing(same)})' if same else ''}. {effect}."
        )
    if not test.consistent and reference.method not in RANDOM_EFFECTS and math.isfinite(test.chi2):
        warnings.append(
            f"The included results are not consistent (p = {test.p_value:.2g}), so the reference value's "
            "uncertainty may be too small."
        )
    if reference.method == "largest-subset":
        if reference.subsets is None:
            warnings.append("No two results are consistent, so the reference is the weighted mean of them all.")
        elif len(reference.subsets.chi2) > 1:
            warnings.append(
                f"{len(reference.subsets.chi2):,} consistent subsets tie for size. That with the smallest χ² is used."
            )
    if np.any(reference.weights < -1e-9):
        warnings.append(
            f"Strong correlation gives {listing(labs[reference.weights < -1e-9])} a negative weight, so the reference "
            "can lie outside the results and lean hard on that correlation. Check it, or use --reference mean."
        )
    if np.any(reference.u_d == 0):
        warnings.append(
            f"U(d) is zero for {listing(labs[reference.u_d == 0])}: all errors are shared with the reference value, "
            "so En is not defined."
        )
    return tuple(warnings)
