"""A column of dates, as days. Whether the day or the month stands first is never guessed."""

import re
from datetime import date

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.design import YEAR
from dimarea.errors import InputError
from dimarea.io.tables.table import Table
from dimarea.io.text.numbers import MISSING

_MONTHS = (
    "january januar jänner|february februar|march märz maerz mrz|april|may mai|june juni|july juli|august|september|"
    "october oktober|november|december dezember"
)
_TIME = re.compile(r"(?:t|,? +)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|[+-]\d\d:?\d\d)?$")
_EITHER = re.compile(r"(\d{1,2})[/-](\d{1,2})[/-](\d{4})")
_NUMERIC = (
    r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4}|\d\d)",
    r"(?P<year>\d{4})[-/](?P<month>\d\d?)",
    r"(?P<month>\d\d?)[-/](?P<year>\d{4})",
)
_DAY, _MONTH = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<month>[^\W\d]{3,})"
_NAMED = (
    rf"{_DAY}[-/. ]*{_MONTH}[-/., ]*(?P<year>\d{{4}}|\d\d)",
    rf"{_MONTH}[-/. ]*(?:{_DAY}[-/, ]+)?(?P<year>\d{{4}})",
    rf"(?P<year>\d{{4}})[-/ ]{_MONTH}(?:[-/ ]{_DAY})?",
)
_EXCEL_ZERO = date(1899, 12, 30).toordinal()
_MEND = "Write it like 2026-03-17."


def read_days(table: Table, column: int) -> Array:
    """Ordinals, as `date.toordinal` counts. A month without a day stands for its 15th."""
    typed = [cells[column] for _, cells in table.grid.rows]
    cells = [_TIME.sub("", " ".join(cell.lower().split()).removeprefix("date ")) for cell in typed]
    table.refuse(column, np.array([cell in MISSING for cell in cells]), "the date is missing. Give it in every row.")
    day_first = _day_first(table, column, cells)
    days = {cell: _day(cell, day_first) for cell in set(cells)}
    for row, cell, text in zip(table.rows, cells, typed, strict=True):
        if days[cell] is None:
            raise InputError(f"{table.place(column, row)}: '{text[:40]}' cannot be read as one date. {_MEND}")
    table.texts(column, "date")
    for remark in table.headings[column].remarks:
        table.reading.account(column, remark)
    return np.array([days[cell] for cell in cells], dtype=float)


def _day_first(table: Table, column: int, cells: list[str]) -> bool:
    """The header may say so, as in "date (dd/mm/yyyy)". Otherwise a number above 12 must show it."""
    if said := re.search(r"(?i)\b(?:(dd?|tt|jj)[/-]mm?|mm?[/-]dd?)[/-]", table.headings[column].label):
        return bool(said[1])
    pairs = {i: (int(found[1]), int(found[2])) for i, cell in enumerate(cells) if (found := _EITHER.fullmatch(cell))}
    shown = {first > 12: i for i, (first, second) in pairs.items() if (first > 12) != (second > 12)}
    if len(shown) == 2:
        raise InputError(
            f"{table.place(column, table.rows[shown[True]])}: '{cells[shown[True]]}' has the day first, but "
            f"'{cells[shown[False]]}' in row {table.rows[shown[False]]} the month. Write all dates like 2026-03-17."
        )
    doubtful = [i for i, (first, second) in pairs.items() if first != second and max(first, second) <= 12]
    if doubtful and not shown:
        raise InputError(
            f"{table.place(column, table.rows[doubtful[0]])}: '{cells[doubtful[0]]}' is ambiguous, as the day or the "
            "month may stand first. Write dates like 2026-03-17, or name the column 'date (dd/mm/yyyy)' or "
            "'date (mm/dd/yyyy)'."
        )
    return True in shown


def _day(cell: str, day_first: bool) -> float | None:
    if re.fullmatch(r"\d{4,5}(?:[.,]\d+)?", cell):
        number = float(cell.replace(",", "."))
        if 1900 <= number < 2200:  # years of equal length, so that a drift per year is exactly that of the table
            return date(2000, 1, 1).toordinal() + (number - 2000) * YEAR
        return _EXCEL_ZERO + int(number) if 25_000 < number < 80_000 else None  # a date cell that lost its format
    if found := _EITHER.fullmatch(cell):
        day, month = (found[1], found[2]) if day_first else (found[2], found[1])
        return _ordinal(found[3], month, day)
    found = next(filter(None, (re.fullmatch(pattern, cell) for pattern in (*_NUMERIC, *_NAMED))), None)
    return _ordinal(found["year"], found["month"], found.groupdict().get("day") or "15") if found else None


def _ordinal(year: str, month: str, day: str) -> int | None:
    names = enumerate(_MONTHS.split("|"), 1)
    named = next((i for i, each in names if any(name.startswith(month) for name in each.split())), None)
    century = 0 if len(year) == 4 else 2000 if int(year) < 69 else 1900
    try:
        found = date(century + int(year), named or int(month), int(day))
    except ValueError:
        return None
    return found.toordinal() if 1900 <= found.year < 2200 else None
