"""A comparison's values and uncertainties in one unit, which may be of any kind."""

from collections.abc import Sequence

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError, located
from dimarea.io.tables.comparison_columns import REPEATABILITY, is_kcdb_pair, is_quotient, names_value
from dimarea.io.tables.leftovers import is_harmless
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import fractions, is_qualifier, says_absolute, says_relative, standard
from dimarea.io.text.units import PRESSURE, RATIO, TEMPERATURE, Kind, conversion

_PARTS_OF_U = ("common", *REPEATABILITY)
_PARTS = {1e-6: "ppm", 1e-9: "ppb"}


def scale(unit: str, wanted: str, value: float | None) -> float:
    """From a unit to the wanted one. An uncertainty may also be relative to its `value`."""
    if unit in ("", wanted):
        return 1.0
    if wanted and (same := conversion(unit, Kind("", wanted, ""))):
        if value is None and same[1] != (conversion(wanted, Kind("", wanted, "")) or same)[1]:
            raise InputError(f"{unit} and {wanted} have different zero points. Give all values on one scale.")
        return same[0]
    if value is not None and (relative := conversion(unit, RATIO)):
        return relative[0] * abs(value)
    raise InputError(
        f"mixed dimensions: {unit} does not go with {wanted or 'values without a unit'}. Correct one unit."
    )


def _size(unit: str, other: str) -> float | None:
    """How many of the other unit make this one, or None if they are not known to be of one kind."""
    if not unit or not other or unit == other:
        return 1.0 if unit and unit == other else None
    try:
        return (conversion(unit, Kind("", other, "")) or (None,))[0]
    except InputError:
        return None


def _rescaled(
    table: Table, column: int, numbers: Array, units: Sequence[str], target: Sequence[str], of: Array | None
) -> Array:
    scales = []
    for i, row in enumerate(table.rows):
        with located(table.place(column, row)):
            scales.append(scale(units[i], target[i], None if of is None else of[i]))
    return np.asarray(numbers * scales)


def read_values(
    table: Table, column: int, unit_column: int | None, artefacts: list[str]
) -> tuple[Array, list[str], list[str]]:
    """The values, the unit of each row, and that of its artefact, to which the values have been converted."""
    header, unit = table.headings[column], table.unit(column, "value")
    if unit == header.aside and is_harmless(unit):
        unit = ""
    units = [unit] * len(artefacts)
    if unit_column is not None:
        units = table.texts(unit_column, "unit")
        if header.unit not in ("", "1"):
            units = [each or unit for each in units]
            other = np.array([_size(each, unit) != 1 for each in units])
            table.refuse(unit_column, other, f"the header of the values says {unit}. Remove the wrong unit.")
        elif unit == header.aside and unit not in units:
            unit = ""  # the bracket is no unit, and is reported as having had no effect
    # A bare power of ten is shown as ppm, since 0.0000042 is hard to read.
    target = [units[artefacts.index(name)] for name in artefacts]
    target = [_PARTS.get(header.factor, each) if each == "1" else each for each in target]
    # The conditions under which all values hold, as in "A0 at 20 °C", are not the comparison's concern.
    for stated in header.stated:
        if _size(stated.unit, TEMPERATURE.si) or _size(stated.unit, PRESSURE.si):
            table.reading.account(column, stated.text)
    numbers = table.values(column, "value", unit, required=True)
    return _rescaled(table, column, numbers, units, target, None), units, target


def read_uncertainty(
    table: Table, column: int, role: str, value_column: int, values: Array, units: list[str], target: list[str]
) -> Array:
    """A column of uncertainties in the unit of the values. It is not yet divided by k."""
    header, of = table.headings[column], table.headings[value_column]
    unit, aside = header.unit, header.aside
    if aside and not unit:
        describes = is_qualifier(aside) or is_harmless(aside) or names_value(aside) or aside.lower() in _PARTS_OF_U
        if describes and _size(aside, target[0]) is None:
            table.reading.account(column, aside)
            unit = "1" if header.factor != 1 else ""
        else:
            unit = aside
    for stated in header.stated:
        if stated.unit != "%" and (value_column, stated.text) in table.reading.accounted:
            table.reading.account(column, stated.text)
        elif header.unit in ("", "1") and not (stated.unit == "%" and 68 <= stated.value < 100):
            raise InputError(
                f"{table.place(column)}: is '{stated.text}' this column's unit? Give the unit in brackets, with any "
                "factor as a power of ten, as in (1e-3 mm). Take anything else out of the header."
            )
    if says_relative(header) or is_quotient(header):
        return fractions(table, column, role, unit) * np.abs(values)
    numbers = table.values(column, role, unit or table.unit(value_column, "value"), required=True)
    if not unit:
        # Without a unit of its own it is written like the values, with their power of ten.
        return _rescaled(table, column, numbers * of.factor, units, target, values)
    if says_absolute(header):
        own = units if unit == "1" and _size(unit, target[0]) is None else [unit] * len(units)
        offsets = None if _size(unit, "1") else values  # None forbids reading a ratio as relative
        return _rescaled(table, column, numbers, own, target, offsets)
    _warn_if_either(table, column, unit, header.factor, target[0], of.factor)
    return _rescaled(table, column, numbers, [unit] * len(units), target, values)


def _warn_if_either(table: Table, column: int, unit: str, factor: float, target: str, values_factor: float) -> None:
    """An uncertainty in % of a value in mg/kg may be relative or absolute, and so may 1e-6 of a bare number."""
    size, size_of_values = _size(unit, "1"), _size(target, "1")
    if size and size_of_values:
        own = size * factor
        alike = np.isclose(own, size_of_values, atol=0) or np.isclose(own, size_of_values * values_factor, atol=0)
        if alike or max(own, size_of_values) < 2e-6:
            return
        taken = "absolute, like the values"
    elif unit == "1" and (not target or factor == values_factor):
        taken = "relative to each value"
    else:
        return
    table.reading.warn(
        f"{table.place(column)}: this uncertainty could be relative or absolute, and was read as {taken}. "
        "Add rel or abs to the header to say which it is."
    )


def is_ratio(unit: str) -> bool:
    return _size(unit, "1") is not None


def has_k(table: Table, columns: dict[str, int], role: str) -> bool:
    return "k" in columns or table.headings[columns[role]].k is not None


def standard_uncertainty(table: Table, columns: dict[str, int], role: str, numbers: Array) -> Array:
    """A column's numbers, divided by their k."""
    column = columns[role]
    if role == "U" and not has_k(table, columns, role) and is_kcdb_pair(table, columns):
        table.reading.warn(
            f"{table.place(column)}: no k is given, so k = 2 was used, as is usual for a degree of equivalence. "
            "Add (k=2) to the header, or the right k."
        )
        return standard(table, column, numbers, False, None) / 2
    return standard(table, column, numbers, role.startswith("U"), columns.get("k"))
