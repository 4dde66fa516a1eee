"""The results that are evaluated together: those of one artefact at one pressure, in all its loops."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.uncertain import Uncertain


class Pressure(NamedTuple):
    """A nominal pressure, in the unit in which the user gave it."""

    value: float
    unit: str
    pascals: float

    def __str__(self) -> str:
        return f"{self.value:.10g} {self.unit}"


class Loop(NamedTuple):
    """A circulation, and the artefact that travelled in it."""

    name: str
    artefact: str


@dataclass(frozen=True)
class Artefact:
    """One result a row, in `unit`. The results have no terms if no uncertainties were given.

    A laboratory may have several rows, in other loops or on other `days` (ordinals, as `date.toordinal` counts).
    `lasting` has the value zero, and those errors of each result that are the same whenever its laboratory measures.
    It is None where the data do not say which those are.
    """

    name: str
    unit: str
    labs: tuple[str, ...]
    results: Uncertain
    included: Array
    pressure: Pressure | None = None
    loops: tuple[Loop, ...] = ()
    days: Array | None = None
    lasting: Uncertain | None = None

    @property
    def sizes(self) -> Array:
        """Between loops with artefacts of different sizes, errors and deviations count as fractions of each."""
        if not self.loops or not self.results.terms:
            return np.ones(len(self.labs))
        return relative_sizes([loop.artefact for loop in self.loops], self.results.value, self.results.u)


def relative_sizes(artefacts: Sequence[str], values: Array, u: Array) -> Array:
    """The size of each result's artefact over that of the first. Values that are themselves deviations have none."""
    names = np.array(artefacts)
    if len(set(artefacts)) < 2 or not np.all(np.abs(values) > 100 * u):
        return np.ones(len(values))
    sizes = np.array([np.median(np.abs(values[names == name])) for name in names])
    return np.asarray(sizes / sizes[0])


def iso_date(day: float) -> str:
    """A comparison counts days as `date.toordinal` does, with fractions for a mean date."""
    return date.fromordinal(round(day)).isoformat()
