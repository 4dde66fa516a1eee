"""What a comparison saves."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from dimarea.comparison.artefact import iso_date
from dimarea.comparison.equivalence import Equivalence, Reference, link_offset, normalised
from dimarea.comparison.joint import Joint
from dimarea.comparison.reference import KnappHartung
from dimarea.io.saved.fields import chi2_fields
from dimarea.io.saved.writer import Content, Stated, finished
from dimarea.uncertainty.budget import effective_dof


def comparison_content(
    results: Sequence[Equivalence], joints: Sequence[Joint], assumptions: Sequence[str], fingerprint: str, seed: int
) -> Content:
    references = [finished(result.reference.value, result.artefact.unit, [fingerprint], 1.0) for result in results]
    entries = [_artefact_fields(*pair) for pair in zip(results, references, strict=True)]
    quantities = {f"reference {entry['name']}": value for entry, value in zip(entries, references, strict=True)}
    for joint in joints:
        for i, (name, unit) in enumerate((("A0", "mm^2"), ("lambda", "1/MPa"))):
            quantities[f"joint {name} {joint.name}"] = finished(joint.reference[i], unit, [fingerprint], 1.0)
    fields = {"method": results[0].reference.method, "seed": seed, "artefacts": entries, "assumptions": assumptions}
    return Content("compare", quantities, fields | {"joint": [_joint_fields(joint) for joint in joints]})


def intervals(fields: Mapping[str, Any]) -> dict[str, KnappHartung]:
    """By quantity, the degrees of freedom that come of the number of laboratories, and not of the budget."""
    found = ((entry["name"], entry.get("knapp_hartung")) for entry in fields.get("artefacts", ()))
    return {f"reference {name}": KnappHartung(each["inflation"], each["dof"]) for name, each in found if each}


def _rows(columns: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _joint_fields(joint: Joint) -> dict[str, Any]:
    columns = {"lab": joint.labs, "included": joint.included, "d": joint.d, "U": 2 * joint.u_d}
    return {
        "name": joint.name,
        "reference": joint.reference.value,
        "covariance": joint.reference.covariance(),
        **chi2_fields(joint.test),
        "labs": _rows(columns | {"p_value": [test.p_value for test in joint.tests]}),
    }


def _circulation_fields(result: Equivalence) -> dict[str, Any]:
    """Where, when and at what pressure the results were taken, and what the artefact did meanwhile."""
    pressure, drift, unstable, link, visits = (
        result.artefact.pressure,
        result.drift,
        result.instability,
        result.link,
        result.visits,
    )
    fields: dict[str, Any] = dict.fromkeys(("drift", "instability", "link", "results"))
    if drift:
        fields["drift"] = {"per_year": float(drift), "u": drift.u[0]}
    if unstable:
        fields["instability"] = {"u": unstable.u.mean(), "dof": unstable.dof, "pilot": unstable.pilot}
    if link:
        offset, u = link_offset(result)
        fields["link"] = {"labs": link.labs, "offset": offset, "u": u, **chi2_fields(link.test)}
    if visits:
        columns = {"lab": visits.labs, "date": map(iso_date, visits.days), "value": visits.values, "u": visits.u}
        fields["results"] = _rows(columns | {"included": visits.included})
    return {
        "artefact": result.artefact.name,
        "loop": result.loop or None,
        "pressure_Pa": pressure.pascals if pressure else None,
        "date": None if result.epoch is None else iso_date(result.epoch),
        **fields,
    }


def _interval_fields(reference: Reference) -> dict[str, Any] | None:
    if reference.knapp_hartung is None:
        return None
    value, half = float(reference.value), reference.knapp_hartung.half_width(reference.value.u[0])
    return {**reference.knapp_hartung._asdict(), "probability": 0.95, "interval": [value - half, value + half]}


def _artefact_fields(result: Equivalence, value: Stated) -> dict[str, Any]:
    artefact, reference, test = result.artefact, result.reference, result.reference.test
    unknown = 1.0 if test else math.nan
    columns = {
        "lab": artefact.labs,
        "included": reference.included,
        "value": artefact.results.value,
        "u": result.claimed * unknown,
        "d": reference.d,
        "U": 2 * reference.u_d,
        "En": normalised(reference.d, reference.u_d),
        "d_ppm": reference.d * result.per_million,
        "U_ppm": 2 * reference.u_d * abs(result.per_million),
        "U_without_tau": 2 * reference.u_d_without_tau,
        "supported": result.supported,
        "least_u": result.least_u,
        "inconclusive": result.inconclusive,
    }
    if result.link:
        columns |= {"linked_d": result.link.d, "linked_U": 2 * result.link.u_d}
    dof = reference.knapp_hartung.dof if reference.knapp_hartung else effective_dof(value.x)
    subsets, labs = reference.subsets, np.array(reference.subset_labs)
    return {
        "name": result.name,
        **_circulation_fields(result),
        "reference": {"value": float(value.x), "u": value.x.u[0] * unknown, "unit": value.unit, "dof": dof},
        "knapp_hartung": _interval_fields(reference),
        **chi2_fields(test),
        "birge_ratio": test.birge_ratio if test else None,
        "tau": reference.tau,
        "labs": _rows(columns),
        "bilateral": {"d": result.bilateral, "U": 2 * result.u_bilateral},
        "methods": {
            name: {"value": float(r.value), "u": r.value.u[0] * unknown, "u_spread": r.u_spread}
            for name, r in result.others.items()
        },
        "subsets": None
        if subsets is None
        else [
            {"left_out": labs[~members], "chi2": chi2}
            for members, chi2 in zip(subsets.members[:1000], subsets.chi2, strict=False)
        ],
    }
