"""Random draws of uncertain inputs, with the distributions of JCGM 101."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.models import filled, inputs_of
from dimarea.uncertainty.sources import HALF_WIDTHS, Key, Source, unify


class Sampler:
    """Turns errors into values of the inputs. Inputs that share an error get the same draw of it."""

    def __init__(self, record: object) -> None:
        self._record, inputs = record, inputs_of(record)
        unified = unify(term.source for x in inputs for term in x.terms)
        self.sources = {source.key: source for source in unified.values()}
        self.size = sum(source.size for source in self.sources.values())
        self.longest = max([*map(len, inputs), *(source.size for source in self.sources.values())])
        self._terms = {x: [term.on(unified[term.source.key]) for term in x.terms] for x in inputs}
        self._users = Counter(term.source.key for terms in self._terms.values() for term in terms)

    def draw(self, rng: np.random.Generator, trials: int) -> Any:
        spreads: dict[str, Array] = {}
        return self.values({key: _draw(s, rng, trials, spreads) for key, s in self.sources.items()})

    def values(self, errors: Mapping[Key, Array]) -> Any:
        """The record with inputs (trials, n) for errors (size, trials), which are overwritten. Exact ones stay (n,).

        Trials lie next to each other in memory, so that numpy's inner loops are long even for few points.
        """
        values = {}
        for x, terms in self._terms.items():
            total: Array | None = None
            for term in terms:
                error = errors[term.source.key]
                if term.diagonal:
                    spare = error if self._users[term.source.key] == 1 else None
                    shift = np.multiply(error, term.weights[:, None], out=spare)
                else:
                    shift = term.weights * error if len(error) == 1 else term.weights @ error
                total = shift if total is None else np.add(total, shift, out=total)
            values[x] = x.value if total is None else np.add(total, x.value[:, None], out=total).T
        return filled(self._record, values)


def normals(rng: np.random.Generator, shape: tuple[int, int]) -> Array:
    """Standard normal draws by the Box–Muller transform, with tails out to 6.7.

    In single precision numpy vectorises it, which makes it faster than `standard_normal`.
    A draw is then exact to 10⁻⁷ of u. It is returned in double precision, for the model to work in.
    """
    pairs = (shape[0] * shape[1] + 1) // 2
    radius, angle = rng.bit_generator.random_raw(pairs).view(np.uint32).astype(np.float32).reshape(2, pairs)
    radius += 0.5
    radius *= 2.0**-32
    np.log(radius, out=radius)
    radius *= -2
    np.sqrt(radius, out=radius)
    angle *= 2 * math.pi * 2.0**-32
    draws = np.empty((2, pairs), dtype=np.float32)
    np.cos(angle, out=draws[0])
    np.sin(angle, out=draws[1])
    draws *= radius
    return draws.ravel()[: shape[0] * shape[1]].astype(float).reshape(shape)


def _draw(source: Source, rng: np.random.Generator, trials: int, spreads: dict[str, Array]) -> Array:
    shape = (source.size, trials)
    if source.distribution != "normal":
        if not source.length:
            return _from_uniform(rng.random(shape), source.distribution)
        from scipy.special import ndtr

        # A Gaussian copula keeps each point's own distribution, bounds included.
        return _from_uniform(ndtr(source.colour(normals(rng, shape))), source.distribution)
    if np.ndim(source.dof):
        return np.asarray(rng.standard_t(np.minimum(source.dof, 1e12)[:, None], shape))
    errors = source.colour(normals(rng, shape))
    if math.isfinite(source.dof):
        # The dof belongs to the whole component, so all its points share one uncertain spread.
        if source.id not in spreads:
            spreads[source.id] = np.sqrt(source.dof / rng.chisquare(source.dof, trials))
        errors *= spreads[source.id]
    return errors


def _from_uniform(uniform: Array, distribution: str) -> Array:
    """Draws of unit variance from uniform ones on [0, 1), in place where that is possible."""
    uniform -= 0.5
    if distribution == "triangular":
        uniform = np.copysign(1 - np.sqrt(1 - 2 * np.abs(uniform)), uniform) / 2
    elif distribution == "arcsine":
        uniform = np.sin(np.pi * uniform) / 2
    uniform *= 2 * HALF_WIDTHS[distribution]
    return uniform
