"""The artefact's instability: an independent error in every result, given or estimated from the pilot's repeats."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact
from dimarea.comparison.design import Design
from dimarea.errors import InputError, listing
from dimarea.uncertainty.least_squares import Problem
from dimarea.uncertainty.sources import counted
from dimarea.uncertainty.uncertain import Term, effect


class Given(NamedTuple):
    """A standard uncertainty in the unit of the results, or as a fraction of each."""

    u: float
    relative: bool = False


@dataclass(frozen=True)
class Instability:
    """`u` is that of each result. `pilot` names those whose repeats gave it, and is empty if it was given."""

    u: Array
    dof: float = math.inf
    pilot: tuple[str, ...] = ()

    def term(self, name: str) -> Term:
        source = replace(counted(f"{name} instability", len(self.u), self.dof), name="instability of the artefact")
        return effect(source, self.u, len(self.u))


def as_given(artefact: Artefact, given: Given) -> Instability:
    values = artefact.results.value
    return Instability(given.u * (np.abs(values) if given.relative else np.ones(len(values))))


def from_pilot(artefact: Artefact, design: Design) -> Instability:
    """The scatter of the pilot's repeats, about any drift, that its repeatability does not explain.

    The pilot is the laboratory with the most repeats. Where several tie, their scatter is pooled.
    """
    repeats = Counter(artefact.labs)
    repeats.subtract(artefact.labs[i] for i in design.first)
    pilot = tuple(lab for lab, count in repeats.items() if count == max(repeats.values()))
    rows = np.flatnonzero([lab in pilot for lab in artefact.labs])
    cells = np.unique(design.cell[rows], return_inverse=True)[1]
    matrix = np.eye(cells.max() + 1)[cells]
    for years in design.matrix[rows, len(design.loops) :].T:
        if np.linalg.matrix_rank(wider := np.column_stack([matrix, years])) > matrix.shape[1]:
            matrix = wider
    if len(rows) <= matrix.shape[1]:
        who = f"{listing(pilot)} has too few" if max(repeats.values()) else "no laboratory has any"
        raise InputError(
            f"the instability is estimated from the pilot's repeats, and {who}. Give one laboratory two dated results "
            'in a loop, or three with --drift; or state a figure, as in --instability "1 ppm".'
        )
    sizes = artefact.sizes
    results = artefact.results.scaled(1 / sizes)[rows]
    problem = Problem(matrix, results.factor(), 1e-14 * float(np.abs(results.value).max()))
    u = problem.paule_mandel(results.value - np.median(results.value))
    return Instability(u * sizes, problem.redundancy, pilot)


def repeats_without_scatter(artefact: Artefact, design: Design) -> list[str]:
    """Laboratories whose repeats have all their errors in common, and so could not differ."""
    factor, u = artefact.results.factor(), artefact.results.u
    first = design.first[design.cell]
    same = np.linalg.norm(factor - factor[first], axis=1) < 1e-4 * u
    return list(dict.fromkeys(np.array(artefact.labs)[same & (first != np.arange(len(u)))].tolist()))
