"""Writing a result: JSON that keeps each signed contribution, so that correlations survive."""

import json
import math
from collections.abc import Mapping, Sequence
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


@dataclass(frozen=True)
class Content:
    """What one kind of result saves: its quantities with their errors, and its own keys."""

    kind: str
    quantities: dict[str, Stated]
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
        **_encode(content.quantities),
    }
    return dict(plain(whole))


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


def _encode(quantities: Mapping[str, Stated]) -> dict[str, Any]:
    """The `errors` and `quantities` of a document."""
    index: dict[tuple[Key, str, bytes], int] = {}
    errors: list[dict[str, Any]] = []
    stored = {}
    for name, (x, unit) in quantities.items():
        contributions = []
        for term in x.terms:
            source = term.source
            layout = (source.key, source.name, b"" if source.positions is None else source.positions.tobytes())
            if layout not in index:
                index[layout] = len(errors)
                errors.append(_error(source))
            contributions.append({"error": index[layout], "signed": term.dense()[0]})
        stored[name] = {"value": float(x), "u": x.u[0], "unit": unit, "contributions": contributions}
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
    return json.dumps(document, indent=1, allow_nan=False, ensure_ascii=ascii_only) + "\n"
