"""Writing a certificate, for a result that is fit for one."""

import base64
from collections.abc import Mapping

from dimarea.errors import InputError
from dimarea.io.saved.dcc.layout import certificate
from dimarea.io.saved.dcc.tree import serialised
from dimarea.io.saved.dcc.wording import is_undetermined
from dimarea.io.saved.versions import Document
from dimarea.io.saved.writer import Stated, dumps

NEEDED = (
    *("number", "laboratory", "country", "responsible", "customer", "customer_country"),
    *("item", "serial", "start", "end"),
)


def written(result: Document, quantities: Mapping[str, Stated], embed_result: bool) -> bytes:
    if faults := _faults(result):
        raise InputError(f"'{result['name']}' cannot go on a digital certificate. {' '.join(faults)}")
    embedded = base64.b64encode(dumps(result, ascii_only=True).encode()).decode() if embed_result else None
    return serialised(certificate(result, quantities, embedded))


def _faults(result: Document) -> list[str]:
    """All that is missing, so that one round of mending will do."""
    kind, quantities = result["schema"].split("/")[1], result["quantities"]
    if kind not in ("area", "crossfloat"):
        return ["Only the result of an area job or of a cross-float can."]
    if "A0" not in quantities:
        return ["It has no effective area. Give the test unit's loads, or use the report."]
    faults = []
    if missing := [key for key in NEEDED if key not in result.get("certificate", {})]:
        faults.append(f"Its job's [certificate] table lacks {', '.join(missing)}. Add what is missing.")
    if not result["complete"] or not quantities["A0"]["u"]:
        what = "the sizes of both parts, each in a [[component]]" if kind == "area" else "the reference"
        faults.append(f"Its uncertainty is incomplete. State the uncertainty of {what}.")
    for key in ("lambda", "lambda2"):
        if key in quantities and not quantities[key]["u"] and not is_undetermined(result, key):
            where = "`factor` in [elastic]" if kind == "area" else f"`{key}` in [test]"
            faults.append(f"Its {key} has no uncertainty. Give {where} one, as in {{ value = …, u = … }}.")
    coverage = result["coverage"]
    if (coverage["probability"] or 1) < 0.6827 or coverage["k"] < 1:
        faults.append("A certificate needs a coverage factor of at least 1, or a probability of at least 0.6827.")
    return faults
