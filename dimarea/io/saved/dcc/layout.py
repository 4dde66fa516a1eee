"""A saved result as a certificate."""

from collections.abc import Mapping

from dimarea.io.saved.dcc import dsi, wording
from dimarea.io.saved.dcc.contents import EMBEDDED, LAYOUT, WARNING, divided, in_covariance, ref_type
from dimarea.io.saved.dcc.tree import Node, english, group, name, text
from dimarea.io.saved.versions import Document
from dimarea.io.saved.writer import Stated
from dimarea.uncertainty.budget import Coverage


def certificate(result: Document, quantities: Mapping[str, Stated], embedded: str | None) -> Node:
    """`embedded` is the saved result in Base64, if the certificate is to carry it."""
    coverage = Coverage(result["coverage"]["k"], result["coverage"]["probability"])
    own, posterior, conditions = divided(result, quantities)
    title, description = wording.method(result, result["schema"].split("/")[1])
    method = group("dcc:usedMethod", english("dcc:name", title), english("dcc:description", description))
    results = group(
        "dcc:results",
        _result("Effective area", "", own, coverage),
        _result("Combined with a prior result", wording.POSTERIOR, posterior, coverage) if posterior else None,
        _attachment(embedded) if embedded else None,
    )
    measurement = group(
        "dcc:measurementResult",
        name(result["name"]),
        group("dcc:usedMethods", method),
        group("dcc:usedSoftware", _software(result)),
        group("dcc:influenceConditions", *_conditions(result, conditions, coverage)),
        results,
    )
    parts = _administration(result), group("dcc:measurementResults", measurement)
    return group("dcc:digitalCalibrationCertificate", *parts, schemaVersion="3.3.0")


def _software(result: Document) -> Node:
    return group("dcc:software", name("dimarea"), text("dcc:release", f"v{result['version']}"))


def _administration(result: Document) -> Node:
    labels = result["certificate"]

    def contact(tag: str, who: str, country: str) -> Node:
        return group(tag, name(labels[who]), group("dcc:location", text("dcc:countryCode", labels[country])))

    vocabulary = group(
        "dcc:refTypeDefinition",
        english("dcc:name", "The quantities and conditions of a dimarea result"),
        text("dcc:namespace", "dimarea"),
        text("dcc:link", "urn:dimarea:dcc"),
        text("dcc:release", LAYOUT),
    )
    core = group(
        "dcc:coreData",
        text("dcc:countryCodeISO3166_1", labels["country"]),
        text("dcc:usedLangCodeISO639_1", "en"),
        text("dcc:mandatoryLangCodeISO639_1", "en"),
        text("dcc:uniqueIdentifier", labels["number"]),
        text("dcc:beginPerformanceDate", labels["start"]),
        text("dcc:endPerformanceDate", labels["end"]),
        text("dcc:performanceLocation", labels.get("location", "other")),
    )
    # The schema wants to know who issued the serial number, which a job does not say.
    serial = text("dcc:issuer", "other"), text("dcc:value", labels["serial"]), english("dcc:name", "Serial number")
    item = group("dcc:item", name(labels["item"]), group("dcc:identifications", group("dcc:identification", *serial)))
    statements = [_statement("Warning", warning, WARNING) for warning in result["warnings"]]
    if "location" not in labels:
        statements.append(_statement("Place", "The place of the measurements was not stated.", "dimarea_note"))
    return group(
        "dcc:administrativeData",
        group("dcc:dccSoftware", _software(result)),
        group("dcc:refTypeDefinitions", vocabulary),
        core,
        group("dcc:items", item),
        group("dcc:calibrationLaboratory", contact("dcc:contact", "laboratory", "country")),
        group("dcc:respPersons", group("dcc:respPerson", group("dcc:person", name(labels["responsible"])))),
        contact("dcc:customer", "customer", "customer_country"),
        group("dcc:statements", *statements) if statements else None,
    )


def _statement(title: str, declaration: str, kind: str) -> Node:
    return group("dcc:statement", english("dcc:name", title), english("dcc:declaration", declaration), refType=kind)


def _quantity(key: str, title: str, value: Node, description: str = "") -> Node:
    described = english("dcc:description", description) if description else None
    return group("dcc:quantity", english("dcc:name", title), described, value, refType=ref_type(key))


def _measured(key: str, quantity: Stated, coverage: Coverage) -> Node:
    title = (wording.NAMES | wording.CONDITIONS).get(key.removeprefix("posterior "), key)
    remark = "" if quantity.x.u[0] else "No uncertainty was stated for this value."
    return _quantity(key, title, dsi.measured(quantity, coverage, key), remark)


def _result(title: str, description: str, quantities: Mapping[str, Stated], coverage: Coverage) -> Node:
    prefix = "posterior " if "posterior A0" in quantities else ""
    data = [_measured(key, each, coverage) for key, each in quantities.items()]
    if joint := in_covariance(quantities):
        matrix = dsi.joint(joint, coverage.probability or 0.95)
        data.append(_quantity(f"{prefix}covariance", "Covariance", matrix, wording.JOINT))
    described = english("dcc:description", description) if description else None
    kind = ref_type(f"{prefix}result")
    return group("dcc:result", english("dcc:name", title), described, group("dcc:data", *data), refType=kind)


def _conditions(result: Document, quantities: Mapping[str, Stated], coverage: Coverage) -> list[Node]:
    temperature = dsi.real(result["reference_temperature"]["value"], "degC")
    conditions = [
        _quantity("referenceTemperature", "Reference temperature of the area", temperature),
        *(_quantity(key, title, dsi.real(p, "Pa")) for key, (title, p) in wording.pressures(result).items()),
        *(_measured(key, each, coverage) for key, each in quantities.items()),
    ]
    return [_condition(quantity) for quantity in conditions]


def _condition(quantity: Node) -> Node:
    assert isinstance(quantity.content, tuple)
    return group("dcc:influenceCondition", quantity.content[0], group("dcc:data", quantity))


def _attachment(embedded: str) -> Node:
    file = text("dcc:fileName", "result.json"), text("dcc:mimeType", "application/json")
    data = group("dcc:byteData", *file, text("dcc:dataBase64", embedded), refType=EMBEDDED)
    return group("dcc:result", english("dcc:name", "The saved result, with its correlations"), group("dcc:data", data))
