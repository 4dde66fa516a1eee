"""A document's tables as a workbook, at full precision."""

import io
import math
import re
from collections.abc import Iterable
from typing import Any

from dimarea.report.document import Document, printable

_MOST_ROWS = 1_048_000  # Excel's own limit, less room for the title and notes


def workbook(document: Document) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)

    def append(sheet: Any, values: Iterable[object], bold: bool = False) -> None:
        row: list[object] = []
        for value in values:
            if isinstance(value, float) and not math.isfinite(value):
                value = None if math.isnan(value) else "∞"
            if isinstance(value, str):
                # Marked as text, and as to stay text when edited, so that "=…" never becomes a formula.
                cell = WriteOnlyCell(sheet, printable(value))
                cell.data_type, cell.font = "s", Font(bold=bold)
                cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
                value = cell
            row.append(value)
        sheet.append(row)

    first = book.create_sheet("result")
    append(first, [document.title], bold=True)
    for label, text in document.heading:
        append(first, [f"{label}: {text}"])
    for line in (*document.statement, *(f"Warning: {warning}" for warning in document.warnings)):
        append(first, [line])
    for section in (*document.sections, *document.provenance):
        if section.frame is None:
            append(first, [])
            append(first, [section.title], bold=True)
            sheet = first
        else:
            sheet = book.create_sheet(re.sub(r"[^\w -]", "_", section.key)[:28])
            for i, name in enumerate(section.frame.columns, 1):
                longest = max(len(str(value)) for value in (name, *section.frame.iloc[:50, i - 1]))
                sheet.column_dimensions[get_column_letter(i)].width = min(longest + 2, 66)
            append(sheet, map(str, section.frame.columns), bold=True)
            for values in section.frame.head(_MOST_ROWS).itertuples(index=False):
                append(sheet, values)
            append(sheet, [])
            cut = f" (the first {_MOST_ROWS:,} rows)" if len(section.frame) > _MOST_ROWS else ""
            append(sheet, [section.title + cut], bold=True)
        for note in section.notes:
            append(sheet, [note])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
