"""The one model of a comparison: x = Xβ + e, with a column of X for each loop's reference value and each drift."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact, Loop
from dimarea.errors import InputError, listing

YEAR = 365.25  # days


@dataclass(frozen=True)
class Design:
    """A cell is one laboratory in one loop. `loop`, `lab` and `cell` give each result's place in the lists.

    The matrix has a column for each loop, and then one for each artefact that drifts, in years from the loop's
    `epoch`. That is the mean date of its included results, at which its reference value holds.
    """

    matrix: Array
    loops: tuple[Loop, ...]
    labs: tuple[str, ...]
    drifting: tuple[str, ...]
    epochs: Array | None
    loop: Array
    lab: Array
    cell: Array
    included: Array

    @cached_property
    def first(self) -> Array:
        """The first result of each cell."""
        return np.asarray(np.unique(self.cell, return_index=True)[1])

    @cached_property
    def by_cell(self) -> Array:
        return averages(self.cell, self.included)

    @cached_property
    def by_lab(self) -> Array:
        return averages(self.lab, self.included)

    @property
    def included_labs(self) -> Array:
        return np.bincount(self.lab, self.included) > 0


def _numbered(names: list[object]) -> Array:
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(name, len(numbers)) for name in names])


def averages(group: Array, included: Array) -> Array:
    """The matrix that averages each group's included results, or all of them where it has none."""
    member = group == np.arange(group.max() + 1)[:, None]
    member &= included | ~(member & included).any(axis=1, keepdims=True)
    return np.asarray(member / member.sum(axis=1, keepdims=True))


def design_of(artefact: Artefact, drift: bool, included: Array) -> Design:
    every = artefact.loops or (Loop("", artefact.name),) * len(artefact.labs)
    loops, labs = tuple(dict.fromkeys(every)), tuple(dict.fromkeys(artefact.labs))
    loop, lab = _numbered(list(every)), _numbered(list(artefact.labs))
    _check_joined(loops, loop, lab, included)
    matrix, epochs, drifting = np.eye(len(loops))[loop], None, tuple[str, ...]()
    if artefact.days is not None:
        epochs = averages(loop, included) @ artefact.days
    if drift:
        if artefact.days is None or epochs is None:
            raise InputError("--drift needs the date of each result. Add a column `date`, with dates like 2026-03-17.")
        drifting = tuple(dict.fromkeys(each.artefact for each in loops))
        years = (artefact.days - epochs[loop]) / YEAR
        columns = np.array([years * [each.artefact == name for each in every] for name in drifting])
        if np.abs(columns[:, included]).max(axis=1).min() < 1e-6:
            raise InputError(
                "a drift cannot be found from one date. Give included results of at least two dates in a loop, or "
                "leave out --drift."
            )
        matrix = np.hstack([matrix, columns.T])
    cell = _numbered(list(zip(loop, lab, strict=True)))
    return Design(matrix, loops, labs, drifting, epochs, loop, lab, cell, included)


def _check_joined(loops: tuple[Loop, ...], loop: Array, lab: Array, included: Array) -> None:
    joined = {0}
    for _ in loops:
        linking = lab[included & np.isin(loop, list(joined))]
        joined |= set(loop[included & np.isin(lab, linking)])
    if apart := [f"'{each.name}'" for i, each in enumerate(loops) if i not in joined]:
        raise InputError(
            f"loop {listing(apart)} shares no included laboratory with loop '{loops[0].name}', so their results cannot "
            "be compared. Check the spelling of the laboratory that took part in both, or compare each loop by itself."
        )
