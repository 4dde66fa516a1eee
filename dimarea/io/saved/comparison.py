"""What a comparison saves."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from dimarea.comparison.equivalence import Equivalence, normalised
from dimarea.io.saved.fields import chi2_fields
from dimarea.io.saved.writer import Content, Stated, finished


def comparison_content(results: Sequence[Equivalence], fingerprint: str, seed: int) -> Content:
    references = [finished(result.reference.value, result.artefact.unit, [fingerprint], 1.0) for result in results]
    entries = [_artefact_fields(*pair) for pair in zip(results, references, strict=True)]
    quantities = {f"reference {entry['name']}": value for entry, value in zip(entries, references, strict=True)}
    return Content("compare", quantities, {"method": results[0].reference.method, "seed": seed, "artefacts": entries})


def _artefact_fields(result: Equivalence, value: Stated) -> dict[str, Any]:
    artefact, reference, test = result.artefact, result.reference, result.reference.test
    unknown = 1.0 if test else math.nan
    columns = {
        "lab": artefact.labs,
        "included": reference.included,
        "value": artefact.results.value,
        "u": artefact.results.u * unknown,
        "d": reference.d,
        "U": 2 * reference.u_d,
        "En": normalised(reference.d, reference.u_d),
        "d_ppm": reference.d * result.per_million,
        "U_ppm": 2 * reference.u_d * abs(result.per_million),
    }
    subsets, labs = reference.subsets, np.array(reference.subset_labs)
    return {
        "name": artefact.name,
        "reference": {"value": float(value.x), "u": value.x.u[0] * unknown, "unit": value.unit},
        **chi2_fields(test),
        "birge_ratio": test.birge_ratio if test else None,
        "tau": reference.tau,
        "labs": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        "bilateral": {"d": result.bilateral, "U": 2 * result.u_bilateral},
        "methods": {name: {"value": float(r.value), "u": r.value.u[0] * unknown} for name, r in result.others.items()},
        "subsets": None
        if subsets is None
        else [
            {"left_out": labs[~members], "chi2": chi2}
            for members, chi2 in zip(subsets.members[:1000], subsets.chi2, strict=False)
        ],
    }
