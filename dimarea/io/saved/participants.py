"""Saved areas as the results of a comparison."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from dimarea.comparison.artefact import Artefact
from dimarea.errors import InputError, listing
from dimarea.io.saved.reader import Saved
from dimarea.io.tables.comparison import check_labs
from dimarea.uncertainty.uncertain import stack


def from_saved(results: Sequence[Saved]) -> tuple[list[Artefact], list[str]]:
    """Saved areas by artefact, and warnings. A laboratory is named by `lab`, else `name`, else its file."""
    groups: dict[str, list[Saved]] = {}
    warnings = []
    for result in results:
        if "A0" not in result.quantities or result.kind not in ("area", "crossfloat"):
            raise InputError(
                f"{result.origin}, key 'schema': this {result.kind} result has no A0. Give a saved area or cross-float."
            )
        if not result.quantities["A0"][0].u[0]:
            raise InputError(
                f"{result.origin}, key 'A0': its uncertainty is zero. State components in its job and save it again."
            )
        if result.document.get("complete") is False:
            warnings.append(f"{result.origin} has no stated measurement uncertainty, so its u is too small.")
        groups.setdefault(str(result.document.get("artefact") or "artefact"), []).append(result)
    artefacts = []
    for name, group in groups.items():
        for result in group:
            if result.reference_temperature != group[0].reference_temperature:
                raise InputError(
                    f"{result.origin}, key 'reference_temperature': it differs from that of {group[0].origin}. "
                    "Run both jobs with the same one."
                )
        origins = [result.origin for result in group]
        choices = (
            [str(r.document.get("lab") or r.document["name"]) for r in group],
            [str(r.document.get("lab") or Path(r.origin).stem) for r in group],
            [str(r.document.get("lab") or Path(r.origin).with_suffix("")) for r in group],
        )
        labs = next((names for names in choices if len(set(names)) == len(names)), choices[0])
        check_labs(labs, origins)
        areas = stack([result.quantities["A0"][0] for result in group])
        if np.ptp(areas.value) > 0.01 * areas.value.min():
            warnings.append(
                f"{listing(origins)} are compared as one artefact, but differ by more than 1 %. If they are "
                "different ones, name each job's `artefact`."
            )
        artefacts.append(Artefact(name, "mm^2", tuple(labs), areas, np.ones(len(group), dtype=bool)))
    return artefacts, warnings
