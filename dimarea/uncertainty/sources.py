"""Sources of error: what a result can depend on."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError

# Half-width over standard uncertainty.
HALF_WIDTHS = {"rectangular": math.sqrt(3), "triangular": math.sqrt(6), "arcsine": math.sqrt(2)}
DISTRIBUTIONS = ("normal", *HALF_WIDTHS)

# An error without an id of the user's gets one under this prefix. A finished result puts its job's
# fingerprint there, which makes the error independent of every other job's.
LOCAL = "#/"

Key = tuple[str, str, float | None]


@dataclass(frozen=True, eq=False)
class Source:
    """One error of unit variance, or one at each of several positions.

    `id` is the identity and `name` only the budget line. Errors at ascending `positions` are
    independent, or correlated as exp(−|Δx|/length). Each `part` of one id has errors of its own.
    A single `dof` belongs to the whole id; an array gives each position its own.
    `aliases` are further ids of the same error: two sources are one if they have any id in common.
    """

    id: str
    name: str
    distribution: str = "normal"
    dof: float | Array = math.inf
    positions: Array | None = None
    length: float = 0.0
    part: str = ""
    aliases: tuple[str, ...] = ()

    @property
    def ids(self) -> tuple[str, ...]:
        return self.id, *self.aliases

    @property
    def key(self) -> Key:
        return self.id, self.part, None if self.positions is None else self.length

    @property
    def size(self) -> int:
        return 1 if self.positions is None else len(self.positions)

    @property
    def correlation(self) -> str:
        """How the errors are correlated, in the words of a message."""
        if self.positions is None:
            return "systematic"
        if self.part.startswith("matrix"):
            return f"given by {self.part}"
        return f"correlated over {self.length * 1e3:.9g} mm" if self.length else "random"

    def whiten(self, weights: Array) -> Array:
        """Weights (k, size) on these errors, restated on independent ones in linear time."""
        if not self.length:
            return weights
        fresh, solved = self._recursion(weights.T, transpose=True)
        return np.asarray(solved.T * fresh)

    def colour(self, independent: Array) -> Array:
        """Independent draws (size, trials) made into draws with this source's correlation."""
        return self._recursion(independent, transpose=False)[1] if self.length else independent

    def _recursion(self, right: Array, transpose: bool) -> tuple[Array, Array]:
        # eᵢ = ρᵢ eᵢ₋₁ + √(1 − ρᵢ²) zᵢ is a bidiagonal system, which LAPACK solves without a Python loop.
        from scipy.linalg.lapack import dtbtrs

        assert self.positions is not None
        decay = np.diff(self.positions) / self.length
        fresh = np.concatenate([[1.0], np.sqrt(-np.expm1(-2 * decay))])
        band = np.ones((2, self.size), order="F")
        band[1, :-1] = -np.exp(-decay)
        right = right if transpose else right * fresh[:, None]
        solved, _ = dtbtrs(band, right, uplo="L", trans="T" if transpose else "N", diag="U")
        return fresh, solved


def counted(name: str, size: int, dof: float | Array = math.inf) -> Source:
    """Independent normal errors that a calculation brings in itself, such as scatter."""
    return Source(LOCAL + name, name, dof=dof, positions=np.arange(float(size)))


def unify(sources: Iterable[Source]) -> dict[Key, Source]:
    """For each source's key, the one error that it stands for, over the positions of all that share it."""
    sources = list(sources)
    together = _ids_together(sources)
    merged: dict[Key, Source] = {}
    keys: dict[Key, Key] = {}
    first: dict[str, Source] = {}
    names: dict[str, dict[str, None]] = {}
    for given in sources:
        ids = together[given.id]
        source = given if ids == given.ids else replace(given, id=ids[0], aliases=ids[1:])
        other = first.setdefault(source.id, source)
        # An error of our own may have been modelled otherwise in an earlier result. The two then stay apart.
        if other.correlation != source.correlation and not any(each.startswith("#") for each in ids):
            raise InputError(
                f"id '{source.id}' is {other.correlation} in '{other.name}' but {source.correlation} in "
                f"'{source.name}'. One id is one error: give both the same correlation, or different ids."
            )
        names.setdefault(source.id, {})[source.name] = None
        keys[given.key] = source.key
        merged[source.key] = _union(merged.get(source.key, source), source)
    for key, source in merged.items():
        if (name := _joint(list(names[source.id]))) != source.name:
            merged[key] = replace(source, name=name)
    return {given: merged[key] for given, key in keys.items()}


def _ids_together(sources: list[Source]) -> dict[str, tuple[str, ...]]:
    """For each id, all the ids of its error, in the order in which they were met."""
    together: dict[str, tuple[str, ...]] = {}
    for source in sources:
        known = [together[each] for each in source.ids if each in together]
        ids = tuple(dict.fromkeys(each for group in (*known, source.ids) for each in group))
        together.update(dict.fromkeys(ids, ids))
    return together


def _joint(names: list[str]) -> str:
    """The budget line of one error with several names, without the results that each came through."""
    if len(names) == 1:
        return names[0]
    return " + ".join(dict.fromkeys(own for name in names for own in name.rsplit(": ", 1)[-1].split(" + ")))


def _union(a: Source, b: Source) -> Source:
    if a.positions is None or b.positions is None or np.array_equal(a.positions, b.positions):
        return a if a is b or np.ndim(a.dof) or np.ndim(b.dof) else replace(a, dof=min(a.dof, b.dof))
    positions = np.union1d(a.positions, b.positions)
    if not (np.ndim(a.dof) or np.ndim(b.dof)):
        return replace(a, positions=positions, dof=min(a.dof, b.dof))
    dof = np.full(len(positions), math.inf)
    dof[np.searchsorted(positions, b.positions)] = b.dof
    dof[np.searchsorted(positions, a.positions)] = a.dof
    return replace(a, positions=positions, dof=dof)
