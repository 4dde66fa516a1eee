"""Excel workbooks and DataFrames as grids."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from dimarea.errors import InputError, listing, suggest
from dimarea.io.formats.grid import HEADER_WITHIN, MOST_COLUMNS, Grid, Row, check_size, find_header
from dimarea.io.formats.sheet_layout import Layout, xls_layout, xlsx_layout
from dimarea.io.text.headings import Vocabulary
from dimarea.io.text.numbers import tidy

MOST_UNPACKED = 100_000_000
_Sheets = dict[str, Callable[[], Iterator[list[str]]]]
_Book = tuple[_Sheets, Callable[[str], Layout]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _text(value: object, percent: bool = False) -> str:
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, int | float | np.number):
        number = float(value) * (100 if percent else 1)
        if number != number:
            return ""
        # A stored number has no doubtful decimal mark, and must not look as if it had.
        text = str(int(number)) if number.is_integer() and abs(number) < 1e15 else repr(number)
        if text[-4:-3] == "." and "e" not in text:
            text += "0"
        return f"{text}%" if percent else text
    return "" if value is None or value is pd.NA else tidy(str(value))


def _xlsx(data: bytes, origin: str) -> _Book:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
            raise InputError(f"{origin}: unpacks to more than the limit of {MOST_UNPACKED / 1e6:g} MB. Save it as CSV.")
    values, formulas = (openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=d) for d in (True, False))

    def rows(name: str) -> Iterator[list[str]]:
        sheets: list[Any] = [values[name], formulas[name]]
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs write a wrong size, which would cut the table short
        # An empty cell may be a formula that was never calculated. That must not pass for "no data".
        for saved, typed in zip(sheets[0].iter_rows(), sheets[1].iter_rows(values_only=True), strict=True):
            yield [
                "=formula without a saved value"
                if cell.value is None and formula is not None and cell.data_type == "n"
                else _text(cell.value, cell.value is not None and "%" in (cell.number_format or ""))
                for cell, formula in zip(saved[: MOST_COLUMNS + 1], typed, strict=False)
            ]

    return {sheet.title: partial(rows, sheet.title) for sheet in values.worksheets}, partial(xlsx_layout, data)


def _xls(data: bytes) -> _Book:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True, formatting_info=True)

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return f"date {xlrd.xldate_as_datetime(cell.value, book.datemode):%Y-%m-%d}"
        if cell.ctype != xlrd.XL_CELL_NUMBER:
            return _text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
        return _text(cell.value, "%" in book.format_map[book.xf_list[cell.xf_index].format_key].format_str)

    def rows(name: str) -> Iterator[list[str]]:
        return ([text(cell) for cell in row] for row in book.sheet_by_name(name).get_rows())

    return {name: partial(rows, name) for name in book.sheet_names()}, lambda name: xls_layout(book.sheet_by_name(name))


def _numbered(rows: Iterable[list[str]], origin: str) -> list[Row]:
    kept: list[Row] = []
    width = 0
    for number, cells in enumerate(rows, 1):
        while cells and not cells[-1]:
            cells.pop()
        width = max(width, len(cells))
        check_size(origin, number, width)
        if cells:
            kept.append((number, cells))
    return [(number, cells + [""] * (width - len(cells))) for number, cells in kept]


def read_workbook(data: bytes, origin: str, vocabulary: Vocabulary, sheet: str | None, header: bool = True) -> Grid:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # openpyxl's remarks on styles and extensions
            sheets, layout_of = _xlsx(data, origin) if data.startswith(b"PK") else _xls(data)
            sheet = _choose(sheets, origin, vocabulary, sheet)
            rows = _numbered(sheets[sheet](), origin)
            if not header:
                return Grid(f"Excel sheet '{sheet}'", [], (0, []), rows)
            layout = layout_of(sheet)
    except InputError:
        raise
    except Exception:  # a damaged workbook can make its library raise nearly anything
        raise InputError(
            f"{origin}: cannot be opened as an Excel workbook. If it is damaged, protected by a password "
            "or of another kind, save it again as .xlsx or CSV."
        ) from None
    score, index = find_header(rows, vocabulary)
    if score <= 0:
        raise InputError(f"{origin}: sheet '{sheet}' has no header with numbers below it. Add a row of column names.")
    others = [f"'{name}'" for name in sheets if name != sheet]
    notes = (f"other sheets: {listing(others)}",) if others else ()
    return Grid(f"Excel sheet '{sheet}'", rows[:index], rows[index], rows[index + 1 :], notes=notes, layout=layout)


def _choose(sheets: _Sheets, origin: str, vocabulary: Vocabulary, sheet: str | None) -> str:
    if sheet is not None:
        named = [name for name in sheets if name.strip().lower() == sheet.strip().lower()]
        if not named:
            raise InputError(f"{origin}: there is no sheet '{sheet}'. {suggest(sheet, sheets)}")
        return named[0]
    scores = {
        name: find_header(_numbered(islice(rows(), HEADER_WITHIN), origin), vocabulary)[0]
        for name, rows in sheets.items()
    }
    likely = [name for name, score in scores.items() if score >= 2]
    if len(likely) > 1:
        raise InputError(
            f"{origin}: several sheets hold such a table ({listing(likely)}). Choose one with --sheet, "
            f'or in a job: {{ file = "…", sheet = "{likely[0]}" }}.'
        )
    return max(scores, key=scores.__getitem__)


def read_frame(frame: pd.DataFrame) -> Grid:
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    header = (0, [tidy(" ".join(map(str, name)) if isinstance(name, tuple) else str(name)) for name in frame])
    if len(frame) and all(dtype.kind in "fiu" for dtype in frame.dtypes):
        bulk = list(frame.to_numpy(dtype=float, na_value=np.nan, copy=True).T)
        if not any(np.any(np.abs(column) >= 1e30) for column in bulk):
            return Grid("DataFrame", [], header, [], bulk=[[c] for c in bulk], bulk_rows=np.arange(1, len(frame) + 1))
    rows = [(n, [_text(value) for value in row]) for n, row in enumerate(frame.itertuples(index=False), 1)]
    return Grid("DataFrame", [], header, rows)
