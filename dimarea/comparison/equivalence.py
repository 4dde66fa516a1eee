"""An artefact's comparison, loop by loop: the chosen reference, the others beside it, and what the pilot must know."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact, Pressure
from dimarea.comparison.design import design_of
from dimarea.comparison.doubts import solution_warnings
from dimarea.comparison.instability import Given, Instability, as_given, from_pilot, repeats_without_scatter
from dimarea.comparison.link import Earlier, Link, link
from dimarea.comparison.reference import METHODS, KnappHartung, Prepared, Solution, solve
from dimarea.comparison.subset import Subsets
from dimarea.errors import InputError, listing
from dimarea.uncertainty.least_squares import Consistency
from dimarea.uncertainty.montecarlo import Settings
from dimarea.uncertainty.uncertain import Uncertain


@dataclass(frozen=True)
class Choices:
    """How to evaluate. `instability` is a figure or "pilot". `thrift` divides the effort spent on the other methods."""

    method: str
    settings: Settings
    drift: bool = False
    instability: Given | str | None = None
    earlier: Earlier | None = None
    thrift: int = 1


@dataclass(frozen=True)
class Reference:
    """One loop's reference value under one method, with its laboratories' d. See `Solution` for the rest."""

    method: str
    value: Uncertain
    included: Array
    d: Array
    u_d: Array
    u_d_without_tau: Array
    u_spread: float
    test: Consistency | None
    tau: float
    subsets: Subsets | None
    subset_labs: tuple[str, ...]  # the laboratories that the columns of `subsets.members` stand for
    knapp_hartung: KnappHartung | None


class Visits(NamedTuple):
    """Every result of a loop as it was reported, with its day as an ordinal."""

    labs: tuple[str, ...]
    days: Array
    values: Array
    u: Array
    included: Array


@dataclass(frozen=True)
class Equivalence:
    """One loop at one pressure. `artefact` has each laboratory once, with the mean of its results as reported.

    Bilateral differences are row less column, freed of drift. `per_million` turns a difference into ppm, or is NaN.
    The reference value holds on the day `epoch`, and `drift` is per year. `least_u` is the least u that would make a
    laboratory's |d| ≤ U(d) without τ, and no less than it claimed. `link` holds this loop's laboratories alone.
    """

    artefact: Artefact
    reference: Reference
    others: dict[str, Reference]
    bilateral: Array
    u_bilateral: Array
    per_million: float
    warnings: tuple[str, ...]
    deviations: Uncertain
    claimed: Array
    least_u: Array
    inconclusive: Array
    loop: str = ""
    visits: Visits | None = None
    epoch: float | None = None
    drift: Uncertain | None = None
    instability: Instability | None = None
    link: Link | None = None

    @property
    def name(self) -> str:
        return title(self.artefact.name, self.loop, self.artefact.pressure)

    @property
    def supported(self) -> list[bool | None]:
        """Whether each claimed uncertainty is supported. None is no verdict."""
        known = ~self.inconclusive & (self.reference.u_d_without_tau > 0)
        return [
            bool(least <= u) if ok else None for least, u, ok in zip(self.least_u, self.claimed, known, strict=True)
        ]


def link_offset(result: Equivalence) -> tuple[float, float]:
    """With its standard uncertainty, in the unit of the results. NaN without a link."""
    if result.link is None:
        return np.nan, np.nan
    scale = abs(float(result.reference.value)) if result.link.relative else 1.0
    return float(result.link.offset) * scale, float(result.link.offset.u[0]) * scale


def title(artefact: str, loop: str, pressure: Pressure | None) -> str:
    return artefact + (f", loop {loop}" if loop else "") + (f" at {pressure}" if pressure else "")


def normalised(d: Array, u: Array) -> Array:
    """En = d/U at k = 2, and NaN where U is zero or unknown."""
    return np.asarray(d / np.where(u > 0, 2 * u, np.nan))


def evaluate(artefact: Artefact, choices: Choices) -> list[Equivalence]:
    """One entry for each loop. All loops are solved together."""
    method, labs = choices.method, np.array(artefact.labs)
    count = len(set(labs[artefact.included]))
    if len(set(labs)) < 2 or count < (1 if method.startswith("lab:") else 2):
        raise InputError(
            f"only {count} result is included, and a comparison needs at least two. "
            "Add results, or check the `include` and `artefact` columns."
        )
    instability, warnings = _instability(artefact, choices)
    whole = replace(artefact, name=title(artefact.name, "", artefact.pressure))  # names this pressure's own errors
    if instability:
        whole = replace(whole, results=whole.results.plus(instability.term(whole.name)))
    prepared = Prepared(whole, choices.drift)
    solution = solve(prepared, method, choices.settings)
    others = {}
    for name in METHODS:
        try:
            quick, effort = replace(choices.settings, trials=50_000 // choices.thrift), 300_000 // choices.thrift
            others[name] = solution if name == method else solve(prepared, name, quick, effort)
        except InputError:
            continue  # it does not apply here, or would take too long for a side remark
    others.setdefault(method, solution)
    linked = link(whole, solution, choices.earlier) if choices.earlier else None
    warnings += [*solution_warnings(solution, whole), *(linked.warnings if linked else ())]
    loops = range(len(solution.design.loops))
    return [_loop(artefact, loop, solution, others, instability, linked, tuple(warnings)) for loop in loops]


def _instability(artefact: Artefact, choices: Choices) -> tuple[Instability | None, list[str]]:
    if not artefact.results.terms:
        if choices.instability:
            raise InputError(
                "--instability is added to the results' uncertainties, and there are none. Add a column `u`."
            )
        return None, []
    design = design_of(artefact, choices.drift, artefact.included)
    if isinstance(choices.instability, Given) and choices.instability.u > 0:
        return as_given(artefact, choices.instability), []
    alike = repeats_without_scatter(artefact, design)
    if choices.instability == "pilot":
        return from_pilot(artefact, design), []
    if not alike:
        return None, []
    cause = f"The repeats of {listing(alike)} have no `u repeatability`, so all their errors count as common"
    try:
        found = from_pilot(artefact, design)
    except InputError:
        raise InputError(
            f'{cause[0].lower()}{cause[1:]}, and the drift as exact. Add that column, or --instability "U".'
        ) from None
    return found, [f"{cause}. Their scatter was taken for the artefact's instability, as with --instability pilot."]


def _reference(solution: Solution, loop: int, candidates: tuple[str, ...]) -> Reference:
    design = solution.design
    cells = design.loop[design.first] == loop
    size = 1.0 if solution.sizes is None else float(solution.sizes[loop])
    included = np.bincount(design.cell, design.included) > 0
    if solution.members is not None:
        included &= solution.members[design.lab[design.first]]
    return Reference(
        solution.method,
        solution.parameters[loop],
        included[cells],
        solution.deviations.value[cells],
        solution.u_d[cells],
        solution.u_d_without_tau[cells],
        solution.u_spread * size,
        solution.test,
        solution.tau * size,
        solution.subsets,
        candidates,
        solution.knapp_hartung,
    )


def _bilateral(deviations: Uncertain, u_results: Array) -> Array:
    """Differences of the factor's rows keep their digits when a large error is common to both."""
    if not deviations.terms:
        return np.full((len(deviations), len(deviations)), np.nan)
    factor = deviations.factor()
    u = np.array([np.linalg.norm(factor - row, axis=1) for row in factor])
    return np.where(u < 1e-7 * u_results[:, None], 0.0, u)


def _loop(
    artefact: Artefact,
    loop: int,
    solution: Solution,
    others: dict[str, Solution],
    instability: Instability | None,
    linked: Link | None,
    warnings: tuple[str, ...],
) -> Equivalence:
    design = solution.design
    cells, rows = np.flatnonzero(design.loop[design.first] == loop), design.loop == loop
    (loop_name, name), mean, labs = design.loops[loop], design.by_cell[cells], np.array(artefact.labs)
    candidates = tuple(lab for lab in design.labs if lab in labs[artefact.included])
    reference, deviations = _reference(solution, loop, candidates), solution.deviations[cells]
    names, included = tuple(labs[design.first[cells]].tolist()), mean @ artefact.included > 0
    own_name = name if artefact.loops else artefact.name  # the design has it with its pressure
    own = Artefact(own_name, artefact.unit, names, artefact.results.mapped(mean), included, artefact.pressure)
    claimed = mean @ artefact.results.u
    unstable = mean @ instability.u > 2 * claimed if instability else np.zeros(len(cells), dtype=bool)
    # Parts per million mean nothing for values that are themselves small deviations.
    value = float(reference.value)
    relative = artefact.unit.lower() not in ("ppm", "%") and abs(value) > 3 * np.ptp(own.results.value)
    visits, drift = None, None
    if artefact.days is not None:
        reported = (each[rows] for each in (artefact.days, artefact.results.value, artefact.results.u, design.included))
        visits = Visits(tuple(labs[rows].tolist()), *reported)
    if design.drifting:
        drift = solution.parameters[len(design.loops) + design.drifting.index(name)]
    return Equivalence(
        artefact=own,
        reference=reference,
        others={method: _reference(other, loop, candidates) for method, other in others.items()},
        bilateral=reference.d[:, None] - reference.d,
        u_bilateral=_bilateral(deviations, claimed),
        per_million=1e6 / value if relative else math.nan,
        warnings=warnings,
        deviations=deviations,
        claimed=claimed,
        least_u=np.hypot(claimed, np.sqrt(np.maximum(reference.d**2 / 4 - reference.u_d_without_tau**2, 0))),
        inconclusive=unstable,
        loop=loop_name,
        visits=visits,
        epoch=None if design.epochs is None else float(design.epochs[loop]),
        drift=drift,
        instability=replace(instability, u=instability.u[rows]) if instability else None,
        link=replace(linked, d=linked.d[cells], u_d=linked.u_d[cells]) if linked else None,
    )
