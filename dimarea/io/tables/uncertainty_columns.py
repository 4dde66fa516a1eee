"""Columns of uncertainties: u is standard and U expanded, and only their letter case tells them apart."""

import re
from collections.abc import Collection

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.tables.leftovers import plain_words
from dimarea.io.tables.table import Table
from dimarea.io.text import units
from dimarea.io.text.headings import Heading, words

_SYMBOLS = {symbol + index: symbol for symbol in "uU" for index in ("", "c", "i", "r", "rel")}
_SPELLED = {"uncertainty", "uncertainties", "unc", "uncert"}
_KINDS = {"standard": "u", "std": "u", "expanded": "U", "exp": "U"}
_RELATIVE = {"rel", "relative", "ur", "urel"}
_ABSOLUTE = {"abs", "absolute"}
_QUALIFIERS = {*_RELATIVE, *_ABSOLUTE, "combined", "95"}


def _words(column: Heading) -> list[str]:
    """The r of u_r means relative, but that of u(r) a radius."""
    subscript = re.search(r"[uU]_r(?![^\W_])", column.label)
    return ["rel" if subscript and word == "r" else word for word in plain_words(column)]


def split_uncertainty(column: Heading) -> tuple[str, str]:
    """("u", "U" or "", the rest of the name), in any order: "u mass (kg)" and "mass u (kg)" give ("u", "mass")."""
    listed = _words(column)
    folded = [word.lower() for word in listed]
    kind, taken = "", set[int]()
    if spelled := {i for i, word in enumerate(folded) if word in _SPELLED}:
        # "standard" also names the reference, so it counts only straight before "uncertainty".
        before = {i - 1 for i in spelled if i and folded[i - 1] in _KINDS}
        kind = _KINDS[folded[min(before)]] if before else "U" if column.k is not None else ""
        taken = spelled | before
    symbol = next((i for i, word in enumerate(listed) if word in _SYMBOLS), None)
    if symbol is not None:
        kind, taken = kind or _SYMBOLS[listed[symbol]], {*taken, symbol}
    if not kind:
        return "", " ".join(folded)
    rest = [word for i, word in enumerate(folded) if i not in taken and word not in _QUALIFIERS]
    if not rest and column.aside.isalpha() and not is_qualifier(column.aside):
        rest = [column.aside.lower()]
    return kind, " ".join(rest)


def is_qualifier(aside: str) -> bool:
    """Whether a bracket only says what kind of uncertainty this is, as in "u (rel.)"."""
    said = {word.lower() for word in words(aside)}
    return bool(said) and said <= _QUALIFIERS


def _said(column: Heading) -> list[str]:
    return [word.lower() for word in (*_words(column), *(words(column.aside) if is_qualifier(column.aside) else ()))]


def says_relative(column: Heading) -> bool:
    return bool(_RELATIVE.intersection(_said(column))) and "humidity" not in column.name


def says_absolute(column: Heading) -> bool:
    return bool(_ABSOLUTE.intersection(_said(column)))


def renamed(column: Heading, name: str, k: str = "") -> str:
    """A header for a hint. It keeps the unit and the factor, without which the numbers would mean something else."""
    factor = f"{column.factor:.0e}".replace("e-0", "e-") if column.factor != 1 else ""
    unit = column.unit or ("" if is_qualifier(column.aside) else column.aside)
    inside = ", ".join(filter(None, (f"{factor} {'' if unit == '1' else unit}".strip(), k)))
    return name + " rel" * says_relative(column) + (f" ({inside})" if inside else "")


def refuse_vague(table: Table, placed: Collection[int], of: str = "") -> None:
    """A column that seems to be the table's only uncertainty must not be left out in passing.

    One whose header only mentions an uncertainty, or says σ, is left out with a warning.
    """
    for i, column in enumerate(table.headings):
        kind, first = split_uncertainty(column)[0], column.name.partition(" ")[0]
        certain = first.startswith(("unc", "sigma")) or (kind and first in ("u", "uc", *_KINDS))
        if i in placed or not (certain or kind or first == "σ" or _SPELLED & set(column.name.split())):
            continue
        small, capital = (f"{symbol} {of}".strip() for symbol in "uU")
        question = (
            "is this a standard or an expanded uncertainty, and of what? If it is the whole uncertainty of the "
            f"{of or 'value'}, name it '{renamed(column, small)}' if standard, or "
            f"'{renamed(column, capital, f'k={column.k or 2:g}')}' if expanded with that k."
        )
        if certain:
            raise InputError(f"{table.place(i)}: {question}")
        table.reading.warn(f"{table.place(i)}: {question} The column was left out.")


def standard(table: Table, column: int, values: Array, expanded: bool, k_column: int | None) -> Array:
    """Standard uncertainties from a column's values, which must not be negative."""
    table.refuse(column, values < 0, "an uncertainty cannot be negative. Give its size, without a sign.")
    header = table.headings[column]
    k = _coverage_factors(table, column, expanded, k_column)
    if is_qualifier(header.aside):
        table.reading.account(column, header.aside)
    levels = {stated.text: stated.value for stated in header.stated if stated.unit == "%"}
    if "95" in _said(header):
        levels["95"] = 95.0
    for text, level in levels.items():
        if level >= 90 and np.any(k < 1.6):
            raise InputError(
                f"{table.place(column)}: '{text}' belongs to an expanded uncertainty. Write a capital U with its k, "
                "or take it out of the header if the column is a standard uncertainty."
            )
        if 95 <= level < 96 or (level >= 99 and np.all(k > 2.5)) or (68 <= level < 69 and np.all(k == 1)):
            table.reading.account(column, text)
    return np.asarray(values / k)


def _coverage_factors(table: Table, column: int, expanded: bool, k_column: int | None) -> Array:
    stated = table.headings[column].k
    if stated is not None:
        if stated < 1:
            raise InputError(f"{table.place(column)}: k cannot be below 1. It is usually 2.")
        table.reading.account(column, "k")
        if expanded and k_column is not None and np.all(_k_cells(table, k_column) == stated):
            table.texts(k_column, "coverage factor")  # a column that says otherwise stays left out, with a warning
        return np.array(stated)
    if not expanded:
        return np.array(1.0)
    if k_column is None:
        raise InputError(
            f"{table.place(column)}: a capital U is an expanded uncertainty, and its k is missing. "
            "Add a column `k` or (k=2) to the header, or write a small u if it is a standard uncertainty."
        )
    k = table.values(k_column, "coverage factor", "", required=True)
    table.refuse(k_column, k <= 0, "k must be above zero. It is usually 2.")
    for level in table.headings[k_column].stated:
        if level.unit == "%":
            table.reading.account(k_column, level.text)
    return k


def _k_cells(table: Table, column: int) -> Array:
    """The column's numbers, without counting it as used."""
    before = dict(table.reading.used)
    k = table.values(column, "coverage factor", "", required=False)
    if column not in before:
        del table.reading.used[column]
    return k


def fractions(table: Table, column: int, role: str, unit: str) -> Array:
    """A column of relative uncertainties. Without a unit, its numbers are plain fractions."""
    scale = units.conversion(unit, units.RATIO)
    if scale is None:
        raise InputError(
            f"{table.place(column)}: a relative uncertainty cannot be in {unit}. Correct the name or the unit."
        )
    return table.values(column, role, unit, required=True) * scale[0]


def uncertainties(table: Table, column: int, role: str, kind: units.Kind, k: int | None) -> tuple[Array, bool]:
    """Standard uncertainties, and whether they are relative."""
    header = table.headings[column]
    relative = says_relative(header)
    if relative and kind is units.TEMPERATURE:
        raise InputError(f"{table.place(column)}: a temperature has no relative uncertainty. Give it in K.")
    if relative:
        values = fractions(table, column, role, header.unit or table.options.units.get(role, ""))
    else:
        ratio = bool(header.unit and units.conversion(header.unit, units.RATIO))
        relative = ratio and kind not in (units.RATIO, units.TEMPERATURE) and not says_absolute(header)
        values = table.numbers(column, role, units.RATIO if relative else kind, difference=True)
    if header.aside.lower() == split_uncertainty(header)[1]:
        table.reading.account(column, header.aside)  # as in u(load)
    return standard(table, column, values, role.startswith("U"), k), relative
