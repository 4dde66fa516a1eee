"""The versions of the saved format, its units and schema, and the way from each version to the next.

A release may add keys within a version. Any other change needs a new one: append its migration to
`MIGRATIONS`, bring the schema up to date, and freeze a file of each kind in tests/frozen.
"""

from collections.abc import Callable
from importlib.resources import files
from typing import Any

from dimarea.errors import InputError

Document = dict[str, Any]

KINDS = ("area", "compare", "crossfloat", "pressure", "methods", "adjust")
# SI value of one unit, for every unit in which results are stated.
UNITS = {
    "mm^2": 1e-6,
    "1/MPa": 1e-6,
    "1/MPa^2": 1e-12,
    "1/K": 1.0,
    "1": 1.0,
    "kg": 1.0,
    "Pa": 1.0,
    "N/m": 1.0,
    "kg/m^3": 1.0,
    "kg/mol": 1.0,
    "mm": 1e-3,
    "mm^3": 1e-9,
    "um": 1e-6,
    "um/s": 1e-6,
}
# The first takes a document from version 1 to version 2, and so on. None may change its argument.
MIGRATIONS: list[Callable[[Document], Document]] = []


def label(kind: str) -> str:
    """The `schema` key of a result that is written today."""
    return f"dimarea/{kind}/{len(MIGRATIONS) + 1}"


def result_schema() -> str:
    return files(__package__).joinpath("result.schema.json").read_text(encoding="utf-8").rstrip()


def migrated(document: Any, origin: str) -> Document:
    """A document of any released version, in today's."""
    schema = document.get("schema") if isinstance(document, dict) else None
    program, kind, version = [*schema.split("/"), "", ""][:3] if isinstance(schema, str) else ("", "", "")
    if isinstance(document, dict) and document.get("CLASS") == "Archive":
        raise InputError(
            f"{origin}: this is a GTC archive, which dimarea writes but cannot read. Give a file written with --save."
        )
    if program != "dimarea":
        raise InputError(f"{origin}, key 'schema': this is not a saved result. Give a file written with --save.")
    if kind not in KINDS or version not in map(str, range(1, len(MIGRATIONS) + 2)):
        raise InputError(f"{origin}, key 'schema': {schema} is from a newer dimarea. Upgrade to read it.")
    for migration in MIGRATIONS[int(version) - 1 :]:
        document = migration(document)
    return {**document, "schema": label(kind)}
