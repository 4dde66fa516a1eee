"""A look at a file, before any job."""

import os
from collections.abc import Mapping, Sequence

from dimarea.errors import InputError
from dimarea.io.tables.inputs import PathLike
from dimarea.io.tables.inspection import Inspection, inspect_file


def inspect(
    table: PathLike,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    unit: str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    units: Mapping[str, str] | None = None,
    encoding: str | None = None,
    select: str | None = None,
    axis: str | None = None,
) -> Inspection:
    """What a file holds and how it is understood, as frozen data. A fault in the file is its `problem`.

    `columns` gives the header or headers for a role, and `units` the unit for a role, as in a job. Only the attributes
    that docs/api.md lists are kept from release to release; the others serve the local page.

    >>> import dimarea
    >>> with dimarea.from_memory({"piston.csv": "z (mm),Kolben Durchmesser (mm)\\n0,35.1\\n9,35.2\\n"}):
    ...     [column.role for column in inspect("piston.csv").columns]
    ['height', 'piston diameter']
    """
    if not isinstance(table, str | os.PathLike):
        raise InputError("inspect takes the name of a file.")
    flags = {"sheet": sheet, "decimal": decimal, "unit": unit, "encoding": encoding, "select": select, "axis": axis}
    return inspect_file(os.fspath(table), flags, columns, units)
