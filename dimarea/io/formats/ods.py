"""The sheets of an OpenDocument spreadsheet (.ods).

Equal cells and rows are stored once with a count, often of a million, so they are spelled out only when read.
"""

import re
import zipfile
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element, iterparse

from dimarea.io.formats.cell_formats import UNCALCULATED, Cell, Format, cell_text, formatted
from dimarea.io.formats.grid import MOST_COLUMNS, check_size
from dimarea.io.formats.ods_styles import NUMBER_STYLES, Styles, attributes, local
from dimarea.io.formats.packed import refuse_doctype
from dimarea.io.formats.sheet_layout import Layout

_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_FAULT = re.compile(r"#[A-Z].*[!?AV]|Err:[0-9]+")


class _Rows(NamedTuple):
    numbers: range
    hidden: bool
    cells: list[tuple[range, Cell]]  # those that are filled, by their columns


@dataclass
class OdsSheet:
    origin: str
    hidden: bool
    _rows: list[_Rows] = field(default_factory=list)
    _next_row: int = 1
    _column_ends: list[int] = field(default_factory=list)
    _column_styles: list[str] = field(default_factory=list)
    _hidden_columns: list[range] = field(default_factory=list)
    _merged: list[tuple[range, range]] = field(default_factory=list)
    _covered: dict[int, int] = field(default_factory=dict)

    def add_columns(self, element: Element) -> None:
        own, start = attributes(element), self._column_ends[-1] if self._column_ends else 0
        self._column_ends.append(start + _count(own, "number-columns-repeated"))
        self._column_styles.append(own.get("default-cell-style-name", ""))
        if own.get("visibility", "visible") != "visible":
            self._hidden_columns.append(range(start, self._column_ends[-1]))

    def add_rows(self, element: Element, styles: Styles) -> None:
        row = attributes(element)
        numbers = range(self._next_row, self._next_row + _count(row, "number-rows-repeated"))
        cells, end = [], 0
        for child in element:
            if not child.tag.endswith("table-cell"):
                continue
            own = attributes(child)
            start, end = end, end + _count(own, "number-columns-repeated")
            value = _value(child, own)
            if value == "":
                continue
            if local(child.tag) == "covered-table-cell":
                self._covered.setdefault(start, numbers.start)
                continue
            if (height := _count(own, "number-rows-spanned")) > 1:
                self._merged.append((range(start, end), range(numbers.start, numbers.start + height)))
            usual = [("", Format(percent=child.get(_VALUE_TYPE) == "percentage"))]
            for columns, style in self._styled(start, end, own.get("style-name") or row.get("default-cell-style-name")):
                cells.append((columns, formatted(value, styles.sections(style) or usual)))
        if cells:
            self._rows.append(_Rows(numbers, row.get("visibility", "visible") != "visible", cells))
        self._next_row = numbers.stop

    def _styled(self, start: int, end: int, style: str | None) -> Iterator[tuple[range, str]]:
        """Equal cells without a style of their own have those of their columns, which may differ."""
        while not style and start < end and (i := bisect_right(self._column_ends, start)) < len(self._column_ends):
            yield range(start, min(end, self._column_ends[i])), self._column_styles[i]
            start = self._column_ends[i]
        if start < end:
            yield range(start, end), style or ""

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        for numbers, _, filled in self._rows:
            cells: list[Cell] = [""] * min(filled[-1][0].stop, MOST_COLUMNS + 1)
            for columns, cell in filled:
                cells[columns.start : columns.stop] = [cell] * len(cells[columns.start : columns.stop])
            yield from ((number, list(cells)) for number in numbers)

    def layout(self) -> Layout:
        if self._rows:
            check_size(self.origin, self._rows[-1].numbers[-1], max(row.cells[-1][0].stop for row in self._rows))
        return Layout(
            frozenset(number for row in self._rows if row.hidden for number in row.numbers),
            tuple(self._hidden_columns),
            tuple((column, rows) for columns, rows in self._merged for column in columns),
            tuple(self._covered.items()),
        )


def ods_sheets(archive: zipfile.ZipFile, origin: str) -> dict[str, OdsSheet]:
    styles, sheets = Styles(), dict[str, OdsSheet]()
    for member in ("styles.xml", "content.xml")["styles.xml" not in archive.namelist() :]:
        refuse_doctype(archive, member, origin)
        inside: list[str] = []
        sheet = None
        with archive.open(member) as stream:
            for event, element in iterparse(stream, ("start", "end")):
                tag = local(element.tag)
                if event == "start":
                    if tag == "table" and inside[-1:] == ["spreadsheet"]:
                        own = attributes(element)
                        sheet = sheets[own["name"]] = OdsSheet(origin, own.get("style-name") in styles.hidden_sheets)
                    inside.append(tag)
                    continue
                inside.pop()
                if tag == "style" or tag in NUMBER_STYLES:
                    styles.add(element)
                elif sheet is None or inside.count("table") > 1:  # a table within a drawing or a cell
                    continue
                elif tag == "table-column":
                    sheet.add_columns(element)
                elif tag == "table-row":
                    sheet.add_rows(element, styles)
                    element.clear()
                elif tag == "table" and "table" not in inside:
                    sheet = None
    return sheets


def _count(own: dict[str, str], key: str) -> int:
    count = int(own.get(key, 1))
    if not 0 < count < 2**31:
        raise ValueError
    return count


def _value(cell: Element, own: dict[str, str]) -> str | float:
    kind = cell.get(_VALUE_TYPE)
    paragraphs = [_text(child) for child in cell if local(child.tag) in ("p", "h")]  # and so no comment
    text = " ".join(paragraphs)
    if "formula" in own and _FAULT.fullmatch(text):  # some programs store 0 beside it
        return text
    if kind in ("float", "percentage", "currency"):
        return float(own["value"]) if "value" in own or "formula" not in own else UNCALCULATED
    if kind in ("date", "time"):
        return f"{kind} {own.get(f'{kind}-value', text)}"
    if kind == "boolean":
        return own["boolean-value"].upper()
    if "formula" in own and not paragraphs and "string-value" not in own:
        return UNCALCULATED
    return cell_text(own.get("string-value") or text)


def _text(element: Element) -> str:
    if local(element.tag) in ("s", "tab", "line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
