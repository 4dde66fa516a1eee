"""Reading a saved result, with its correlations."""

import json
import math
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from dimarea.dimensional.measured.identity import former_id, named_by_part
from dimarea.errors import InputError
from dimarea.gases import ZERO_CELSIUS
from dimarea.io.formats.markup import is_xml
from dimarea.io.saved.dcc.reader import opened
from dimarea.io.saved.key_types import check_types
from dimarea.io.saved.versions import UNITS, migrated
from dimarea.io.saved.writer import Stated, dumps
from dimarea.io.tables.inputs import Inputs
from dimarea.io.text.files import to_utf8
from dimarea.uncertainty.sources import DISTRIBUTIONS, Source
from dimarea.uncertainty.uncertain import Term, Uncertain


@dataclass(frozen=True)
class Saved:
    """A result as stored: the whole document, and its quantities with their units."""

    origin: str
    document: dict[str, Any]
    quantities: dict[str, Stated]

    @property
    def kind(self) -> str:
        return str(self.document["schema"].split("/")[1])

    @property
    def reference_temperature(self) -> float:
        return float(self.document["reference_temperature"]["value"]) + ZERO_CELSIUS

    def si(self, name: str, prefix: str = "") -> Uncertain | None:
        """A quantity in SI, with `prefix` before the names of its budget lines."""
        if name not in self.quantities:
            return None
        x, unit = self.quantities[name]
        if unit not in UNITS:
            raise InputError(f"{self.origin}, key '{name}': '{unit}' is not the unit that was saved. Save it again.")
        return x.scaled(UNITS[unit]).relabelled(lambda source: replace(source, name=prefix + source.name))


def loads(data: bytes, origin: str) -> Saved:
    """A saved result from its JSON, or from a digital certificate that carries it."""
    text = to_utf8(data, origin)[0]
    if not is_xml(text):
        return _from_json(text, origin)
    certificate = opened(text, origin)
    saved = _from_json(certificate.json, origin)
    with _as_damage(origin):
        certificate.check(saved.document, saved.quantities)
    return saved


def _from_json(text: bytes, origin: str) -> Saved:
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:  # also for an integer of thousands of digits
        line = f", line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"{origin}{line}: not valid JSON. Give a file that dimarea wrote with --save.") from None
    return from_document(document, origin)


def from_document(document: Any, origin: str) -> Saved:
    document = migrated(document, origin)
    check_types(document, origin)
    kind, quantities = document["schema"].split("/")[1], decode(document, origin)
    with _as_damage(origin):
        valid = "name" in document and "warnings" in document
        valid &= all("name" in each and "sha256" in each for each in document["inputs"])
        valid &= all("input" in each for each in document["tables"])
        if kind in ("area", "crossfloat", "adjust"):
            valid &= -ZERO_CELSIUS <= document["reference_temperature"]["value"] < 1e4
            valid &= all(float(x) > 0 for name, (x, _) in quantities.items() if name.partition(" ")[0] == "A0")
            valid &= kind != "area" or "A0" in quantities
            low, high = document.get("pressure_range_Pa") or (0, 0)
            valid &= math.isfinite(low + high)
        if not valid:
            raise ValueError
    return Saved(origin, document, quantities)


def decode(document: Any, origin: str) -> dict[str, Stated]:
    """The `quantities` of a document, from its `errors`."""
    with _as_damage(origin):
        sources = [_tied_to_tables(_source(entry), document) for entry in document["errors"]]
        quantities = {name: _quantity(entry, sources) for name, entry in document["quantities"].items()}
        for name, (x, _) in quantities.items():
            u = x.u[0]
            for stated in (document["quantities"][name], document.get(name) or {"value": float(x), "u": u}):
                if stated["value"] != float(x) or not math.isclose(stated["u"], u, rel_tol=1e-9, abs_tol=1e-30):
                    raise InputError(
                        f"{origin}, key '{name}': it no longer agrees with its saved contributions, so the file was "
                        "edited. Run its job again."
                    )
    return quantities


@contextmanager
def _as_damage(origin: str) -> Iterator[None]:
    """Whatever goes wrong in reading a document means that it is not as we wrote it."""
    try:
        yield
    except InputError:
        raise
    except (KeyError, IndexError, TypeError, ValueError, AttributeError, OverflowError) as error:
        key = f", key {error}" if isinstance(error, KeyError) else ""
        raise InputError(f"{origin}{key}: the saved result is damaged or incomplete. Run its job again.") from None


def _source(entry: Mapping[str, Any]) -> Source:
    positions = np.array(entry["positions"], dtype=float, ndmin=1) if "positions" in entry else None
    dof = np.nan_to_num(np.array(entry["dof"], dtype=float), nan=math.inf, posinf=math.inf)
    source = Source(
        id=str(entry["id"]),
        name=str(entry["name"]),
        distribution=entry["distribution"],
        dof=dof if dof.ndim else float(dof),
        positions=positions,
        length=float(entry.get("length", 0.0)),
        part=str(entry.get("part", "")),
        aliases=tuple(map(str, entry.get("aliases", ()))),
    )
    ascending = positions is None or (positions.ndim == 1 and np.all(np.diff(positions) > 0))
    sound = source.distribution in DISTRIBUTIONS and np.all(dof > 0) and dof.shape in ((), (source.size,))
    if not (ascending and sound and 0 <= source.length < math.inf):
        raise ValueError
    return source


def _tied_to_tables(source: Source, document: Mapping[str, Any]) -> Source:
    """Version 0.1.0 named a part's own errors by its `id` alone. A rerun knows them by that and their table."""
    if source.aliases or not named_by_part(source):
        return source
    return replace(source, aliases=tuple(former_id(source.id, each["sha256"]) for each in document.get("inputs", ())))


def _quantity(entry: Mapping[str, Any], sources: list[Source]) -> Stated:
    terms = [
        Term(sources[c["error"]], np.array(c["signed"], dtype=float).reshape(1, sources[c["error"]].size))
        for c in entry["contributions"]
    ]
    if any(c["error"] < 0 for c in entry["contributions"]):
        raise ValueError
    return Stated(Uncertain(np.array([float(entry["value"])]), tuple(terms)), str(entry["unit"]))


def open_result(inputs: Inputs, source: object, label: str) -> Saved:
    """A saved result, from its file or from a result in memory."""
    if isinstance(source, str | os.PathLike):
        origin = os.fspath(source)
        result: Saved = inputs.results.get(origin) or loads(inputs.read(source), origin)
    elif isinstance(source, pd.DataFrame) or not hasattr(source, "to_dict"):
        raise InputError(f'{label}: give the name of a saved result in quotes, such as "result.json".')
    else:
        document = source.to_dict()
        inputs.remember(label, dumps(document).encode())
        result = from_document(document, label)
    inputs.results[result.origin] = result
    return result
