"""What a pilot must know about a comparison's solution."""

import math
from collections.abc import Sequence

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact, iso_date
from dimarea.comparison.design import YEAR
from dimarea.comparison.reference import RANDOM_EFFECTS, Solution
from dimarea.errors import listing


def solution_warnings(solution: Solution, artefact: Artefact) -> tuple[str, ...]:
    design, test, warnings = solution.design, solution.test, []
    labs = np.array(artefact.labs)[design.first]
    if test is None:
        return ("No uncertainties were given, so there are deviations only, without U, En or χ².",)
    if solution.singular:
        factor, u = artefact.results.factor(), artefact.results.u
        alike = np.array([np.linalg.norm(factor - row, axis=1) for row in factor]) < 1e-7 * u[:, None]
        pairs = dict.fromkeys((artefact.labs[i], artefact.labs[j]) for i, j in np.argwhere(np.triu(alike, 1)))
        same = [f"the repeats of {a}" if a == b else f"{a} and {b}" for a, b in pairs]
        effect = "They differ all the same, so χ² has no value" if math.isinf(test.chi2) else "χ² counts them once"
        warnings.append(
            "The covariance is singular: some results have all their errors in common"
            f"{f' ({listing(same)})' if same else ''}. {effect}."
        )
    if not test.consistent and solution.method not in RANDOM_EFFECTS and math.isfinite(test.chi2):
        p = "< 0.05" if artefact.pressure else f"= {test.p_value:.2g}"  # so that one warning serves all pressures
        warnings.append(
            f"The included results are not consistent (p {p}), so the reference value's uncertainty may be too small."
        )
    if solution.method == "largest-subset":
        if solution.subsets is None:
            warnings.append("No two results are consistent, so the reference is the weighted mean of them all.")
        elif len(solution.subsets.chi2) > 1:
            warnings.append(
                f"{len(solution.subsets.chi2):,} consistent subsets tie for size. That with the smallest χ² is used."
            )
    if negative := listing(np.array(design.labs)[solution.weights < -1e-9]):
        warnings.append(
            f"Strong correlation gives {negative} a negative weight, so the reference "
            "can lie outside the results and lean hard on that correlation. Check it, or use --reference mean."
        )
    if np.any(solution.u_d == 0):
        warnings.append(
            f"U(d) is zero for {listing(labs[solution.u_d == 0])}: all errors are shared with the reference value, "
            "so En is not defined."
        )
    if design.drifting and np.bincount(design.cell, design.included).max() < 2:
        warnings.append(
            "No laboratory has included results of two dates in one loop, so the drift rests on the differences "
            "between laboratories, and takes up a part of them. Add or include the pilot's repeats."
        )
    if design.drifting and artefact.days is not None and (day := _stray_day(artefact.days)):
        warnings.append(
            f"The date {iso_date(day)} lies years from all the others, so it rules the drift or its own "
            "correction. Check its year."
        )
    if len(design.loops) > 1 and artefact.lasting is None:
        warnings.append(
            "There is no column `u repeatability`, so all of a laboratory's u counts as common to its results, and the "
            "link between the loops as exact. U(d) may be too small. Add that column."
        )
    return tuple(warnings)


def _stray_day(days: Array) -> float | None:
    """A first or last date that is further from the rest than five years, and than thrice their span."""
    days = np.unique(days)
    for day, rest in ((days[0], days[1:]), (days[-1], days[:-1])):
        if len(rest) > 1 and np.abs(rest - day).min() > max(5 * YEAR, 3 * np.ptp(rest)):
            return float(day)
    return None


def assumptions(artefacts: Sequence[Artefact], saved: bool, with_matrix: bool) -> list[str]:
    """What is taken for granted between pressures, between artefacts, and between one laboratory's results."""
    said = []
    if len({each.pressure for each in artefacts}) > 1:
        shared = "keep the errors that their saved results share" if saved else "share all of u but the repeatability"
        said.append(
            f"Each pressure is evaluated by itself. One laboratory's results at different pressures {shared}, so they "
            "are no independent tests of it, and the reference values are correlated."
        )
    if len({each.name for each in artefacts}) > 1:
        between = "Their results keep the errors that they share by `id`."
        if not saved:
            between = (
                "Their results are taken as independent, even those of one laboratory, apart from a common component."
            )
            between += " The table of correlations acts within each artefact alone." if with_matrix else ""
        said.append(f"Each artefact is evaluated by itself. {between}")
    if any(len(set(each.labs)) < len(each.labs) for each in artefacts):
        said.append(
            "A laboratory's results on different dates and in different loops share all of u but the repeatability. "
            "Where that lasting part differs between its visits, only the least is common, and the excess is new."
        )
    return said
