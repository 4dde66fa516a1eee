"""Workbooks (.xlsx, .xls and .ods) and DataFrames as grids."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from dimarea.errors import InputError, listing, suggest
from dimarea.io.formats.cell_formats import (
    UNCALCULATED,
    Cell,
    Formatted,
    cell_text,
    excel_sections,
    formatted,
    read_cell,
    stored_text,
)
from dimarea.io.formats.grid import HEADER_WITHIN, MOST_COLUMNS, Grid, Row, check_size, find_header
from dimarea.io.formats.ods import ods_sheets
from dimarea.io.formats.packed import open_archive, refuse_doctype
from dimarea.io.formats.sheet_layout import Layout, xls_layout, xlsx_layout
from dimarea.io.text.headings import Vocabulary, heading
from dimarea.io.text.numbers import tidy

_CellRow = tuple[int, list[Cell]]


class _Sheet(NamedTuple):
    rows: Callable[[], Iterator[_CellRow]]
    layout: Callable[[], Layout]
    hidden: bool


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _open(data: bytes, origin: str) -> tuple[str, dict[str, _Sheet]]:
    """The kind of workbook, and its sheets."""
    if not data.startswith(b"PK"):
        return "Excel", _xls(data)
    with open_archive(data, origin) as archive:
        if "content.xml" not in archive.namelist():
            return "Excel", _xlsx(data, archive, origin)
        sheets = ods_sheets(archive, origin)
        return "OpenDocument", {name: _Sheet(each.rows, each.layout, each.hidden) for name, each in sheets.items()}


def _xlsx(data: bytes, archive: zipfile.ZipFile, origin: str) -> dict[str, _Sheet]:
    import openpyxl

    for member in archive.namelist():
        if not member.lower().endswith((".svg", ".vml")):  # drawings may have one, and are not read
            refuse_doctype(archive, member, origin)
    values, formulas = (openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=d) for d in (True, False))

    def read(cell: Any, formula: object) -> Cell:
        if cell.value is None:
            # An empty cell may be a formula that was never calculated. That must not pass for "no data".
            return UNCALCULATED if formula is not None and cell.data_type == "n" else ""
        return formatted(cell.value, excel_sections(cell.number_format))

    def rows(name: str) -> Iterator[_CellRow]:
        sheets: list[Any] = [values[name], formulas[name]]
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs write a wrong size, which would cut the table short
        pairs = zip(sheets[0].iter_rows(), sheets[1].iter_rows(values_only=True), strict=True)
        for number, (saved, typed) in enumerate(pairs, 1):
            yield number, list(map(read, saved[: MOST_COLUMNS + 1], typed))

    return {
        each.title: _Sheet(
            partial(rows, each.title), partial(xlsx_layout, data, each.title), each.sheet_state != "visible"
        )
        for each in values.worksheets
    }


def _xls(data: bytes) -> dict[str, _Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True, formatting_info=True)

    def read(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return f"date {xlrd.xldate_as_datetime(cell.value, book.datemode):%Y-%m-%d}"
        if cell.ctype != xlrd.XL_CELL_NUMBER:
            return cell_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
        return formatted(cell.value, excel_sections(book.format_map[book.xf_list[cell.xf_index].format_key].format_str))

    def rows(sheet: Any) -> Iterator[_CellRow]:
        return enumerate((list(map(read, row)) for row in sheet.get_rows()), 1)

    return {
        each.name: _Sheet(partial(rows, each), partial(xls_layout, each), each.visibility > 0) for each in book.sheets()
    }


def _filled(rows: Iterable[_CellRow], origin: str) -> list[_CellRow]:
    """The rows that hold anything, at one width."""
    kept: list[_CellRow] = []
    width = 0
    for number, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
        width = max(width, len(cells))
        check_size(origin, number, width)
        if cells:
            kept.append((number, cells))
    for _, cells in kept:
        cells += [""] * (width - len(cells))
    return kept


def _header(rows: Iterable[_CellRow], vocabulary: Vocabulary) -> tuple[float, int]:
    return find_header([(number, list(map(stored_text, cells))) for number, cells in rows], vocabulary)


def read_workbook(data: bytes, origin: str, vocabulary: Vocabulary, sheet: str | None, header: bool = True) -> Grid:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # openpyxl's remarks on styles and extensions
            kind, sheets = _open(data, origin)
            name = _choose(sheets, origin, vocabulary, sheet)
            layout = sheets[name].layout()
            cells = _filled(sheets[name].rows(), origin)
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged workbook can make its library raise nearly anything
        raise InputError(
            f"{origin}: cannot be opened as an Excel workbook or an .ods file. If it is damaged, protected by a "
            "password or of another kind, save it again as .xlsx or CSV."
        ) from None
    score, index = _header(cells[:HEADER_WITHIN], vocabulary) if header else (1, None)
    if score <= 0:
        raise InputError(f"{origin}: sheet '{name}' has no header with numbers below it. Add a row of column names.")
    rows, doubts = _as_text(cells, index, origin)
    doubts += _struck(layout, rows[0 if index is None else index + 1 :], origin)
    for column, number in layout.covered:
        doubts.append(
            (
                column,
                f"{origin}, row {number}, column {column + 1}: a merged cell covers a value, which was left out. "
                "Split the cell, and delete the value or keep it.",
            )
        )
    if sheets[name].hidden and sheet is None:
        shown = listing(f"'{other}'" for other in sheets if not sheets[other].hidden)
        doubts.append(
            (
                None,
                f"{origin}: the sheet '{name}' is hidden, but was used, and not {shown or 'another'}. "
                "If it is the right one, unhide it or name it. If not, delete it.",
            )
        )
    form = f"{kind} sheet '{name}'"
    if index is None:
        return Grid(form, [], (0, []), rows, warnings=tuple(doubts))
    others = [f"'{other}'" for other in sheets if other != name]
    notes = (f"other sheets: {listing(others)}",) if others else ()
    return Grid(form, rows[:index], rows[index], rows[index + 1 :], notes=notes, layout=layout, warnings=tuple(doubts))


def sheet_names(data: bytes, origin: str) -> tuple[str, ...]:
    """The sheets that are not hidden. A damaged workbook has none, and `read_workbook` says why."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            return tuple(name for name, sheet in _open(data, origin)[1].items() if not sheet.hidden)
    except Exception:
        return ()


def _struck(layout: Layout, rows: list[Row], origin: str) -> list[tuple[int | None, str]]:
    """For each column, a warning of its cells that are struck through. People reject a reading that way."""
    cells = dict(rows) if layout.struck else {}
    by_column: dict[int, list[str]] = {}
    for column, number in layout.struck:
        if any(cells.get(number, [])[column : column + 1]):
            by_column.setdefault(column, []).append(str(number))
    mend = "are struck through, which had no effect. If they should not count, delete them."
    return [(i, f"{origin}, column {i + 1}: the cells in row(s) {listing(at)} {mend}") for i, at in by_column.items()]


def _as_text(rows: list[_CellRow], header: int | None, origin: str) -> tuple[list[Row], list[tuple[int | None, str]]]:
    """The cells with the units of their formats, and for each column the first format that says anything else."""
    labels = [] if header is None else list(map(stored_text, rows[header][1]))
    texts: list[Row] = []
    doubts: dict[int | None, str] = {}
    for index, (number, cells) in enumerate(rows):
        texts.append((number, [cell if isinstance(cell, str) else "" for cell in cells]))
        is_data = header is None or index > header
        for i, cell in enumerate(cells):
            if isinstance(cell, Formatted):
                label = labels[i] if labels and is_data else ""
                texts[-1][1][i], doubt = read_cell(cell, label, heading(label).unit, takes_units=header is not None)
                if doubt and is_data and i not in doubts:
                    doubts[i] = (
                        f"{origin}, row {number}, column {repr(label) if label else i + 1}: the cell's format {doubt}. "
                        f"The stored number, {texts[-1][1][i]}, was used. If that is what you mean, clear the format. "
                        "If not, type the numbers as they should be read."
                    )
    return texts, list(doubts.items())[: None if labels else 1]


def _choose(sheets: dict[str, _Sheet], origin: str, vocabulary: Vocabulary, sheet: str | None) -> str:
    if sheet is not None:
        named = [name for name in sheets if name.strip().lower() == sheet.strip().lower()]
        if not named:
            raise InputError(f"{origin}: there is no sheet '{sheet}'. {suggest(sheet, sheets)}")
        return named[0]
    scores = {}
    for name, each in sheets.items():
        # The limits hold only for the sheet that is read in the end.
        top = takewhile(lambda row: row[0] <= HEADER_WITHIN, each.rows())
        scores[name] = _header(_filled(((n, cells[:MOST_COLUMNS]) for n, cells in top), origin), vocabulary)[0]
    likely = sorted((name for name, score in scores.items() if score >= 2), key=lambda name: sheets[name].hidden)
    if len(likely) > 1:
        names = listing(name + " (hidden)" * sheets[name].hidden for name in likely)
        raise InputError(
            f"{origin}: several sheets hold such a table ({names}). Choose one with --sheet, "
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
    rows = [(n, [cell_text(value) for value in row]) for n, row in enumerate(frame.itertuples(index=False), 1)]
    return Grid("DataFrame", [], header, rows)
