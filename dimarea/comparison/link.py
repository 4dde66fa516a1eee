"""The link to an earlier comparison, whose reference value is left alone."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact
from dimarea.comparison.reference import Solution
from dimarea.errors import InputError, listing
from dimarea.uncertainty.least_squares import Consistency, Problem
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Uncertain, effect


@dataclass(frozen=True)
class Earlier:
    """Published degrees of equivalence with their standard uncertainties, as fractions or in the results' unit.

    `included` says whether a laboratory was part of the earlier reference value, whose standard uncertainty is
    `u_reference`, if that is known. `u_common` is the part of each u that also acts now, or NaN if not stated.
    """

    labs: tuple[str, ...]
    d: Array
    u: Array
    relative: bool
    included: Array
    u_common: Array
    u_reference: float | None = None


@dataclass(frozen=True)
class Link:
    """`d` and `u_d` are each cell's against the earlier reference value. A linking laboratory keeps its published ones.

    `offset` is added to this comparison's d, and is a fraction if `relative`. `test` compares the linking laboratories.
    """

    labs: tuple[str, ...]
    offset: Uncertain
    relative: bool
    test: Consistency
    d: Array
    u_d: Array
    warnings: tuple[str, ...]


def link(artefact: Artefact, solution: Solution, earlier: Earlier) -> Link:
    """The offset is the generalised mean of D − y over the linking laboratories, whose lasting errors cancel."""
    design = solution.design
    here = [lab.casefold() for lab in design.labs]
    there = [i for i, lab in enumerate(earlier.labs) if lab.casefold() in here]
    if not there or not artefact.results.terms:
        raise InputError(
            "--link needs uncertainties, and a laboratory that took part in both comparisons. The earlier one has "
            f"{listing(earlier.labs)}. Check their spelling."
        )
    linking = [here.index(earlier.labs[i].casefold()) for i in there]
    scale = np.abs(solution.parameters.value[design.loop]) if earlier.relative else np.ones(len(design.loop))
    cell_scale, cell_lab = scale[design.first], design.lab[design.first]
    y = solution.deviations.scaled(1 / cell_scale)
    # A laboratory in several loops weighs them by its results in each.
    by_lab = design.by_lab[linking] @ np.eye(len(cell_lab))[design.cell]
    lasting = artefact.lasting.scaled(1 / scale).mapped(design.by_lab[linking]) if artefact.lasting else None
    results = artefact.results.scaled(1 / scale)
    now, whole = results.mapped(design.by_lab[linking]), results.u[np.argmax(design.by_lab[linking], axis=1)]
    published, warnings = _published(artefact.name, earlier, there, lasting, now, whole)
    differences = published - y.mapped(by_lab)
    problem = Problem(np.ones((len(there), 1)), differences.factor())
    offset, test = differences.mapped(problem.gain()), problem.test(differences.value)
    linked = y + offset.mapped(np.ones((len(y), 1)))
    d, u = linked.value.copy(), linked.u
    for lab, i in zip(linking, there, strict=True):
        d[cell_lab == lab], u[cell_lab == lab] = earlier.d[i], earlier.u[i]
    if not test.consistent:
        warnings.append(
            f"The linking laboratories disagree about the offset (p = {test.p_value:.2g}), so the linked U may be too "
            "small. Less of their u may be common to both comparisons than was stated."
        )
    names = tuple(design.labs[lab] for lab in linking)
    return Link(names, offset, earlier.relative, test, d * cell_scale, u * cell_scale, tuple(warnings))


def _published(
    name: str, earlier: Earlier, there: Sequence[int], lasting: Uncertain | None, now: Uncertain, u_now: Array
) -> tuple[Uncertain, list[str]]:
    """D = x − R, rebuilt with its errors. R is taken to be a weighted mean, so that u²(D) = u²(x) ∓ u²(R)."""
    rows, count, warnings = list(there), len(there), []
    included, u_reference = earlier.included[rows], earlier.u_reference or 0.0
    variance = earlier.u[rows] ** 2 + np.where(included, 1, -1) * u_reference**2
    if np.any(variance <= 0):
        raise InputError("--link: a result outside the earlier reference value has a smaller u than it. Correct one.")
    stated = earlier.u_common[rows]
    if np.any(stated > np.minimum(np.sqrt(variance), u_now) * (1 + 1e-9)):
        raise InputError(
            "--link: `u common` is a part of a laboratory's u on both occasions, but exceeds one. Correct it."
        )
    carrier = now if lasting is None else lasting
    if np.any(stated > 1.05 * carrier.u):
        raise InputError(
            "--link: `u common` exceeds the part of a laboratory's u that is not repeatability. Correct one."
        )
    # Unless the table says otherwise, the earlier result repeated no better than this one.
    most = 0.0 if lasting is None else np.sqrt(np.maximum(variance - np.maximum(u_now**2 - lasting.u**2, 0), 0))
    common = np.minimum(np.where(np.isnan(stated), most, stated), carrier.u)
    # The two results have the covariance common², however much larger the lasting error is on either occasion.
    shared = carrier.scaled(np.divide(common**2, carrier.u**2, out=np.zeros(count), where=common > 0))
    own = np.sqrt(np.maximum(variance - shared.u**2, 0))
    x = Uncertain(earlier.d[rows], shared.terms).plus(effect(counted(f"{name} earlier results", count), own, count))
    if lasting is None and np.isnan(stated).all():
        warnings.append(
            "No part of the linking laboratories' u is known to be common to both comparisons, so none cancels, and "
            "the linked U may be too large. Add a column `u repeatability` to this comparison's table."
        )
    if earlier.u_reference is None:
        warnings.append(
            "The uncertainty of the earlier reference value is not given, so the linked U may lack up to twice that "
            "much in quadrature. Add it to the link's table, as a row named KCRV."
        )
        return x, warnings
    weights = included * u_reference**2 / variance
    rest = u_reference * np.sqrt(max(1 - weights.sum(), 0))
    reference = x.mapped(np.tile(weights, (count, 1)))
    reference = reference.plus(
        effect(Source(f"{LOCAL}{name} earlier reference", "earlier reference value"), rest, count)
    )
    return Uncertain(x.value, (x - reference).terms), warnings
