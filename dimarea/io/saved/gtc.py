"""Writing a result's quantities as a JSON archive of GTC 1.5, the GUM Tree Calculator."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.saved import gtc_limits
from dimarea.io.saved.comparison import intervals
from dimarea.io.saved.gtc_leaves import Leaf, Uid, digest, leaves
from dimarea.io.saved.writer import Stated
from dimarea.uncertainty.budget import effective_dof
from dimarea.uncertainty.uncertain import Uncertain, stack

_VERSION = "https://measurement.govt.nz/gtc/json_1.5.0"
_MOST_BYTES = 200e6
_LEAF_BYTES, _WEIGHT_BYTES = 250, 75


@dataclass(frozen=True)
class Archive:
    """The file's bytes, and what the user must know that it does not keep."""

    content: bytes
    warnings: tuple[str, ...]


def archive(quantities: Mapping[str, Stated], fields: Mapping[str, Any], warnings: Sequence[str]) -> Archive:
    """The archive of a result's quantities. `fields` are its saved keys, and `warnings` its own."""
    stated = dict(quantities)
    tags = _tags(list(stated))
    together = stack([x for x, _ in stated.values()])
    found, weights = _expanded(together)
    uids = np.array([repr(leaf.uid) for leaf in found], dtype=object)
    dependent = np.array([leaf.ensemble is not None for leaf in found], dtype=bool)
    knapp_hartung = intervals(fields)

    tagged, nodes = {}, {}
    for tag, (name, (x, unit)), row in zip(tags, stated.items(), weights, strict=True):
        dof = knapp_hartung[name].dof if name in knapp_hartung else effective_dof(x)
        node = [f"{name} [{unit}]" if unit else name, float(x.u[0]), _dof(dof)]
        own, shared = (_vector(uids[kept], row[kept]) for kept in ((row != 0) & ~dependent, (row != 0) & dependent))
        # GTC refuses a known uid whose label, u or dof differs in any digit, so the uid is made from them all.
        uid = repr((digest(node, float(x), own, shared), 1, 0))
        nodes[uid] = node
        tagged[tag] = {
            "CLASS": "IntermediateReal",
            "value": float(x),
            "label": node[0],
            "uid": uid,
            "u_components": own,
            "d_components": shared,
            "i_components": _vector(np.array([uid]), x.u),
        }
    document = {
        "CLASS": "Archive",
        "version": _VERSION,
        "leaf_nodes": _leaf_nodes(found),
        "tagged_real": tagged,
        "tagged_complex": {},
        "untagged_real": {},
        "intermediate_uids": nodes,
    }
    # GTC knows its format by the space after "version":, so the separators must stay as they are.
    text = json.dumps(document, allow_nan=False, separators=(", ", ": ")) + "\n"
    return Archive(text.encode("ascii"), gtc_limits.warnings(stated, fields, warnings, int(dependent.sum())))


def _tags(names: Sequence[str]) -> list[str]:
    if not names:
        raise InputError("this result has no quantities, so there is nothing to put in a GTC archive.")
    tags: dict[str, str] = {}
    for name in names:
        if (other := tags.setdefault(name.replace(" ", "_"), name)) != name:
            raise InputError(
                f"'{other}' and '{name}' would have one tag in the GTC archive, where _ stands for a space. "
                "Rename one of them."
            )
    return list(tags)


def _expanded(x: Uncertain) -> tuple[list[Leaf], Array]:
    """The leaves that matter, and their weights (k, leaves). GTC silently miscounts unless the uids ascend."""
    found: dict[Uid, tuple[Leaf, Array]] = {}
    size = 0
    for term in x.terms:
        for leaf, weight in leaves(term.source, term.weights):
            if count := int(np.count_nonzero(weight)):
                found[leaf.uid] = leaf, weight
                size += _LEAF_BYTES + _WEIGHT_BYTES * count
            if size > _MOST_BYTES:
                largest = max((each.source for each in x.terms), key=lambda source: source.size)
                raise InputError(
                    f"the GTC archive would be larger than {_MOST_BYTES / 1e6:.0f} MB, as GTC needs an entry for each "
                    f"error at each point, and '{largest.name}' has {largest.size} points. Use fewer points, or "
                    "keep the result with --save."
                )
    ordered = [found[uid] for uid in sorted(found)]
    return [leaf for leaf, _ in ordered], np.array([weight for _, weight in ordered]).reshape(-1, len(x)).T


def _leaf_nodes(found: Sequence[Leaf]) -> dict[str, dict[str, Any]]:
    """GTC pools the leaves whose ensembles are equal. So each names only the one leaf that stands for them all.

    A list of the members would grow as n², and the next archive, with other heights, would overwrite it.
    """
    heads = dict.fromkeys(leaf.ensemble for leaf in found if leaf.ensemble)
    nodes = {}
    for leaf, head in (*((each, each) for each in heads), *((each, each.ensemble) for each in found)):
        uid = repr(leaf.uid)
        nodes[uid] = {
            "CLASS": "LeafNode",
            "uid": uid,
            "label": leaf.label,
            "u": 1.0,
            "df": _dof(leaf.dof),
            "independent": head is None,
            **({"correlation": {uid: 1.0}, "ensemble": [repr(head.uid)]} if head else {}),
        }
    return nodes


def _vector(uids: Array, values: Array) -> dict[str, Any]:
    return {"CLASS": "Vector", "index": uids.tolist(), "value": values.tolist()}


def _dof(dof: float) -> float | None:
    return None if math.isinf(dof) else float(dof)
