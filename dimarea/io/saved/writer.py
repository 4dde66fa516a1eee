"""Writing a result: JSON that keeps each signed contribution, so that correlations survive."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from dimarea._version import __version__
from dimarea.io.saved.versions import UNITS, Document, label
from dimarea.io.tables.reading import Reading
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.sources import LOCAL, Key, Source
from dimarea.uncertainty.uncertain import Uncertain


class Stated(NamedTuple):
    """A scalar in the unit in which a result states it."""

    x: Uncertain
    unit: str


class StatedRows(Mapping[str, Stated]):
    """The named values of one vector. Each is cut out only when it is asked for."""

    def __init__(self, names: Sequence[str], vector: Stated) -> None:
        self.rows, self.vector = {name: i for i, name in enumerate(names)}, vector

    def __getitem__(self, name: str) -> Stated:
        return Stated(self.vector.x[self.rows[name]], self.vector.unit)

    def __iter__(self) -> Iterator[str]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


@dataclass(frozen=True)
class Content:
    """What one kind of result saves: its quantities with their errors, and its own keys."""

    kind: str
    quantities: Mapping[str, Stated]
    fields: dict[str, Any]


@dataclass(frozen=True)
class Labels:
    """What a job says about its result, apart from the calculation."""

    fingerprints: tuple[str, ...]
    coverage: Coverage
    artefact: str | None = None
    lab: str | None = None


def finished(x: Uncertain, unit: str, fingerprints: Sequence[str], scale: float | None = None) -> Stated:
    """x, from SI unless a `scale` is given, with its job's own errors told apart from every other job's."""

    def owned(source: Source) -> Source:
        if not source.id.startswith(LOCAL):
            return source
        first, *others = (f"#{fingerprint}{source.id[1:]}" for fingerprint in fingerprints)
        return replace(source, id=first, aliases=(*others, *source.aliases))

    return Stated(x.relabelled(owned).scaled(1 / UNITS[unit] if scale is None else scale), unit)


def document(
    name: str, content: Content, warnings: Sequence[str], hashes: Mapping[str, str], readings: Sequence[Reading]
) -> Document:
    whole = {
        "schema": label(content.kind),
        "version": __version__,
        "name": name,
        **content.fields,
        "warnings": warnings,
        "inputs": [{"name": origin, "sha256": digest} for origin, digest in hashes.items()],
        "tables": [_table(reading) for reading in readings],
    }
    return dict(plain(whole)) | encode(content.quantities)


def _table(reading: Reading) -> dict[str, Any]:
    used = sorted(reading.used.items())
    return {
        "input": reading.origin,
        "form": reading.form,
        "rows": reading.rows,
        "columns": [{"header": reading.labels[i], "role": role, "unit": unit} for i, (role, unit) in used],
        "left_out": reading.left_out,
    }


def plain(value: Any) -> Any:
    """Python's own types only, with null for whatever is not a finite number."""
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and np.isfinite(value).all():
        return value.tolist()
    if isinstance(value, list | tuple | np.ndarray):
        return [plain(item) for item in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def encode(quantities: Mapping[str, Stated]) -> dict[str, Any]:
    """The `errors` and `quantities` of a document."""
    if isinstance(quantities, StatedRows):
        vectors = [(list(quantities), quantities.vector)]
    else:
        vectors = [([name], stated) for name, stated in quantities.items()]
    index: dict[tuple[Key, str, bytes], int] = {}
    errors: list[dict[str, Any]] = []
    stored = {}
    for names, (x, unit) in vectors:
        columns = []
        for term in x.terms:
            source = term.source
            layout = (source.key, source.name, b"" if source.positions is None else source.positions.tobytes())
            if layout not in index:
                index[layout] = len(errors)
                errors.append(plain(_error(source)))
            columns.append((index[layout], plain(term.dense())))
        for i, (name, value, u) in enumerate(zip(names, plain(x.value), plain(x.u), strict=True)):
            contributions = [{"error": error, "signed": signed[i]} for error, signed in columns]
            stored[name] = {"value": value, "u": u, "unit": unit, "contributions": contributions}
    return {"errors": errors, "quantities": stored}


def _error(source: Source) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "id": source.id,
        "name": source.name,
        "distribution": source.distribution,
        "dof": source.dof,
    }
    if source.aliases:
        entry["aliases"] = source.aliases
    if source.positions is None:
        return entry
    return entry | {"part": source.part, "positions": source.positions, "length": source.length}


def dumps(document: Mapping[str, Any], ascii_only: bool = False) -> str:
    # Python indents slowly, and nobody reads a very long file.
    long = len(document.get("errors", ())) * len(document.get("quantities", ())) > 20_000
    return json.dumps(document, indent=None if long else 1, allow_nan=False, ensure_ascii=ascii_only) + "\n"
