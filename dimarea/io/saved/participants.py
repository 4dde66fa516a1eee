"""Saved areas and cross-floats as the results of a comparison."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from dimarea.comparison.artefact import Artefact, Pressure
from dimarea.errors import InputError, listing
from dimarea.io.saved.reader import Saved
from dimarea.io.tables.comparison_rows import check_labs
from dimarea.uncertainty.uncertain import Uncertain, exact, propagate, stack


class Participants(NamedTuple):
    """One artefact's areas A0, and the saved result that each came from."""

    artefact: Artefact
    results: Sequence[Saved]


def from_saved(results: Sequence[Saved]) -> tuple[list[Participants], list[str]]:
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
        artefact = Artefact(name, "mm^2", tuple(labs), areas, np.ones(len(group), dtype=bool))
        artefacts.append(Participants(artefact, group))
    return artefacts, warnings


def _has_slope(result: Saved) -> bool:
    return result.kind == "crossfloat" and "lambda" in result.quantities and bool(result.quantities["lambda"].x.u[0])


def unlike_curves(group: Participants, at_pressures: bool) -> list[str]:
    """Warnings where the results are not all lines, or not all parabolas, in the pressure."""
    sloped = [result.origin for result in group.results if _has_slope(result)]
    bent = [result.origin for result in group.results if "lambda2" in result.quantities]
    if bent and not at_pressures:
        return [
            f"{listing(bent)}: λ₂ was not compared, and A0 and λ of a parabola are not those of a line through the "
            'same areas. Compare the areas themselves, as with --at "50 MPa".'
        ]
    if 1 < len(sloped) < len(group.results) and not at_pressures:
        others = listing(result.origin for result in group.results if not _has_slope(result))
        return [f"λ was not compared, since no cross-float measured it in {others}. Compare the rest by themselves."]
    return []


def pairs(group: Participants) -> Uncertain | None:
    """A0 and λ of each result in turn, if all are cross-floats with an uncertain λ, and fit the same kind of curve."""
    if not all(map(_has_slope, group.results)) or len({"lambda2" in r.quantities for r in group.results}) > 1:
        return None
    return stack([result.quantities[name].x for result in group.results for name in ("A0", "lambda")])


def at_pressure(group: Participants, pressure: Pressure) -> tuple[Artefact, list[str]]:
    """Each result's A0 (1 + λP + λ₂P²), with all their errors, and warnings."""
    areas, warnings, p = [], [], pressure.pascals / 1e6
    for result in group.results:
        if "lambda" not in result.quantities:
            raise InputError(f"{result.origin}, key 'lambda': --at needs each result's λ, and this one has none.")
        area, slope = result.quantities["A0"].x, result.quantities["lambda"].x
        bend = result.quantities["lambda2"].x if "lambda2" in result.quantities else exact(0.0)
        growth = 1 + p * (float(slope) + p * float(bend))
        jacobian = np.array([growth, float(area) * p, float(area) * p**2])
        areas.append(propagate(float(area) * growth, [(jacobian, stack([area, slope, bend]))]))
        low, high = result.document.get("pressure_range_Pa") or (0.0, np.inf)
        if pressure.pascals > 1.05 * high:
            warnings.append(
                f"{result.origin} was calibrated from {low / 1e6:.4g} to {high / 1e6:.4g} MPa, so its area at "
                f"{pressure} is an extrapolation, and its u may be too small."
            )
        if p and not slope.u[0]:
            warnings.append(f"{result.origin} has a λ without uncertainty, so its u at a pressure is too small.")
    return replace(group.artefact, results=stack(areas), pressure=pressure), warnings
