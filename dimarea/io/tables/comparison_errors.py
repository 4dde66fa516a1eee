"""Which errors the results in a comparison's table share: over dates, loops and pressures, and between laboratories."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact
from dimarea.errors import InputError, listing, located, suggest
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.matrices import read_matrix
from dimarea.uncertainty.components import correlation_factor, matrix_term
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

_OWN = "results"
_COMMON = Source(LOCAL + "common", "common component")


@dataclass(frozen=True)
class Parts:
    """Each row's u, in the parts that are its laboratory's `own`, `new` at that visit, and `shared` by all."""

    own: Array
    new: Array
    shared: Array | None
    dof: Array


def least_of_visits(own: Array, labs: Sequence[str], size: Array) -> Array:
    """What a laboratory's visits have in common is the least that any of them states, in proportion to `size`.

    Were each to keep its own figure, least squares would take the differences between the visits for a measurement
    of that common error, and remove it from the reference value's uncertainty.
    """
    least: dict[str, float] = {}
    for lab, share in zip(labs, own / size, strict=True):
        least[lab] = min(share, least.get(lab, np.inf))
    return np.asarray(size * [least[lab] for lab in labs])


def error_terms(
    parts: Parts, rows: Array, name: str, labs: Sequence[str], same_name: Array
) -> tuple[list[Term], list[Term]]:
    """The lasting and the new errors of the `rows` of one pressure. `same_name` has the artefact's at all pressures."""
    # Both parts get those degrees of freedom that Welch–Satterthwaite turns into the stated ones for their sum.
    whole = parts.own**2 + parts.new**2
    share = np.divide(parts.own**2, whole, out=np.ones(len(whole)), where=whole > 0)
    dof = parts.dof * (share**2 + (1 - share) ** 2)
    lab_dof: dict[str, float] = {}
    for i in same_name:
        lab_dof[labs[i]] = min(dof[i], lab_dof.get(labs[i], np.inf))
    places = {lab: i for i, lab in enumerate(lab_dof)}
    source = replace(counted(f"{name} {_OWN}", len(places), np.array(list(lab_dof.values()))), name=_OWN)
    by_lab = effect(source, 1.0, len(places)).rows(np.array([places[labs[i]] for i in rows]))
    lasting = [*Uncertain(np.zeros(len(rows)), (by_lab,)).scaled(parts.own[rows]).terms]
    if parts.shared is not None:
        lasting.append(effect(_COMMON, parts.shared[rows], len(rows)))
    if not parts.new[rows].any():
        return lasting, []
    new = Source(f"{LOCAL}{name} repeatability", "repeatability", dof=dof[rows], positions=rows.astype(float))
    return lasting, [effect(new, parts.new[rows], len(rows))]


def correlated(artefacts: list[Artefact], inputs: Inputs, source: object) -> list[Artefact]:
    """The artefacts with a table of correlations applied to the laboratories' errors, apart from repeatability."""
    matrix, labels, origin = read_matrix(inputs, source, "correlation", "correlation")
    labs = {lab.casefold(): lab for artefact in artefacts for lab in artefact.labs}
    with located(origin):
        if labels is None:
            raise InputError("the laboratories' names are missing. Put them in the header and the first column.")
        for label in labels:
            if label.casefold() not in labs:
                raise InputError(f"'{label}' is not a laboratory of the comparison. {suggest(label, labs.values())}")
        listed = [label.casefold() for label in labels]
        missing = [key for key in labs if key not in listed]
        if missing:
            raise InputError(
                f"there is no row for {listing(labs[key] for key in missing)}. Add one, with 0 for no correlation."
            )
        factor = correlation_factor(matrix, labels)
        for each in artefacts:
            if not each.results.terms or any(term.source.id == _COMMON.id for term in each.results.terms):
                raise InputError("correlations need a column `u`, and cannot be combined with a common component.")

    def rows(names: Sequence[str]) -> Array:
        return factor[[listed.index(name.casefold()) for name in names]]

    joined = []
    for artefact in artefacts:
        own, *new = artefact.results.terms
        # One source for all pressures, whichever laboratories each of them has.
        everyone = dict.fromkeys(lab for each in artefacts if each.name == artefact.name for lab in each.labs)
        errors = matrix_term(Source(f"{LOCAL}{artefact.name} {_OWN}", _OWN), rows(list(everyone))).source
        term = Term(errors, rows(artefact.labs) * np.sqrt(own.variance())[:, None])
        lasting = None if artefact.lasting is None else replace(artefact.lasting, terms=(term,))
        joined.append(replace(artefact, results=replace(artefact.results, terms=(term, *new)), lasting=lasting))
    return joined
