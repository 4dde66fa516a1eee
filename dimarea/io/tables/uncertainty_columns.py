"""Columns of uncertainties: u is standard and U expanded, and only their letter case tells them apart."""

import re
from collections.abc import Collection

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.tables.table import Table
from dimarea.io.text import units
from dimarea.io.text.headings import Heading

_STATED_K = re.compile(r"\bk\s*=\s*([1-9](?:[.,][0-9]+)?)")


def split_uncertainty(column: Heading) -> tuple[str, str]:
    """("u", "U" or "", the rest of the name): "u mass (kg)" gives ("u", "mass")."""
    listed = [word for word in column.words if word != "of"]
    if column.aside and not _STATED_K.search(column.aside) and listed in (["u"], ["U"]) and column.aside.isalpha():
        listed.append(column.aside)
    name = " ".join(listed).lower()
    for prefix, kind in (("standard uncertainty", "u"), ("std uncertainty", "u"), ("expanded uncertainty", "U")):
        if name.startswith(prefix):
            return kind, name.removeprefix(prefix).strip()
    if listed and listed[0] in ("u", "U", "uc"):
        return listed[0][0], " ".join(listed[1:]).lower()
    return "", name


def refuse_vague(table: Table, placed: Collection[int], example: str) -> None:
    """A column that seems to be the table's only uncertainty must not be left out in passing."""
    for i, column in enumerate(table.headings):
        if i not in placed and (column.name.startswith(("unc", "sigma")) or split_uncertainty(column)[0]):
            raise InputError(
                f"{table.place(i)}: is this a standard or an expanded uncertainty, and of what? "
                f"Name it like '{example}', or with a capital U and a column `k`."
            )


def standard(table: Table, column: int, values: Array, expanded: bool, k_column: int | None) -> Array:
    """Standard uncertainties from a column's values, which must not be negative."""
    if np.any(values < 0):
        place = table.place(column, table.rows[np.argmax(values < 0)])
        raise InputError(f"{place}: an uncertainty cannot be negative. Give its size, without a sign.")
    stated = _STATED_K.search(table.headings[column].label)
    if stated:
        table.reading.account(column, "k")
        return values / float(stated[1].replace(",", "."))
    if not expanded:
        return values
    if k_column is None:
        raise InputError(
            f"{table.place(column)}: a capital U is an expanded uncertainty, and its k is missing. "
            "Add a column `k`, or write a small u for a standard uncertainty."
        )
    k = table.values(k_column, "coverage factor", "", required=True)
    if np.any(k <= 0):
        raise InputError(
            f"{table.place(k_column, table.rows[np.argmax(k <= 0)])}: k must be above zero. It is usually 2."
        )
    return np.asarray(values / k)


def uncertainties(table: Table, column: int, role: str, kind: units.Kind, k: int | None) -> tuple[Array, bool]:
    """Standard uncertainties, and whether they are relative."""
    unit = table.headings[column].unit
    relative = kind not in (units.RATIO, units.TEMPERATURE) and bool(unit and units.conversion(unit, units.RATIO))
    values = table.numbers(column, role, units.RATIO if relative else kind, difference=True)
    return standard(table, column, values, role.startswith("U"), k), relative
