"""Measurement models, and the records that hold their inputs.

A record is a frozen dataclass, perhaps with further records, tuples or dicts in it. It is written down with an
`Uncertain` for each input. A model gets the same record with an array in place of each, of shape (n,) or
(trials, n). This module is the one place where the first is turned into the second.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from dimarea.arrays import Array
from dimarea.uncertainty.uncertain import Uncertain, propagate

X = TypeVar("X")  # what a record holds for each input: Uncertain or Array
# From a record of arrays to outputs (trials, k).
Model = Callable[[Any], Array]


def inputs_of(record: object) -> list[Uncertain]:
    """A record's inputs in the order of its fields. One that stands in two places counts once."""
    return list(dict.fromkeys(_each_input(record)))


def _each_input(item: object) -> Iterator[Uncertain]:
    if isinstance(item, Uncertain):
        yield item
    elif is_dataclass(item):
        for field in fields(item):
            yield from _each_input(getattr(item, field.name))
    elif isinstance(item, tuple | dict):
        for member in item.values() if isinstance(item, dict) else item:
            yield from _each_input(member)


def filled(record: Any, values: Mapping[Uncertain, object]) -> Any:
    """The record with these values in place of those inputs."""
    if isinstance(record, Uncertain):
        return values.get(record, record)
    if is_dataclass(record) and not isinstance(record, type):
        return replace(record, **{field.name: filled(getattr(record, field.name), values) for field in fields(record)})
    if isinstance(record, dict):
        return {key: filled(member, values) for key, member in record.items()}
    if type(record) is tuple:
        return tuple(filled(member, values) for member in record)
    return record


def nominal(record: object, changed: Mapping[Uncertain, Array] | None = None) -> Any:
    """The record with each input's value, except for those that are `changed`."""
    return filled(record, {x: x.value for x in inputs_of(record)} | dict(changed or {}))


def linearise(model: Model, record: object) -> Uncertain:
    """First-order propagation through any analytic model: u² = C V Cᵀ (GUM, 5.2.2).

    A complex step gives each derivative to rounding error from the code that Monte Carlo runs.
    """
    step = 1e-60
    values = {x: x.value for x in inputs_of(record)}
    result = np.ravel(model(filled(record, values)))
    parts = []
    for x in values:
        if x.terms:
            stepped = model(filled(record, values | {x: x.value + 1j * step * np.eye(len(x))}))
            parts.append((np.broadcast_to(stepped.imag, (len(x), len(result))).T / step, x))
    return propagate(result, parts)
