"""Where a sheet on the screen differs from its cells: hidden rows and columns, merged and struck-out cells."""

import io
from dataclasses import dataclass
from typing import Any
from xml.parsers import expat


@dataclass(frozen=True)
class Layout:
    """Rows count from 1, as in Excel, and columns from 0."""

    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: tuple[range, ...] = ()
    merged: tuple[tuple[int, range], ...] = ()  # a merged cell's first column, and its rows
    covered: tuple[tuple[int, int], ...] = ()  # a column, and its first row where a merged cell covers a value
    struck: tuple[tuple[int, int], ...] = ()  # the column and row of each cell that is struck through


def xls_layout(sheet: Any) -> Layout:
    styles = {i for i, style in enumerate(sheet.book.xf_list) if sheet.book.font_list[style.font_index].struck_out}
    rows = enumerate(sheet.get_rows() if styles else (), 1)
    return Layout(
        frozenset(i + 1 for i, row in sheet.rowinfo_map.items() if row.hidden),
        tuple(range(i, i + 1) for i, column in sheet.colinfo_map.items() if column.hidden),
        tuple((left, range(top + 1, bottom + 1)) for top, bottom, left, _ in sheet.merged_cells),
        struck=tuple((i, number) for number, cells in rows for i, cell in enumerate(cells) if cell.xf_index in styles),
    )


def _struck_styles(archive: Any) -> set[str]:
    from openpyxl.styles.stylesheet import Stylesheet
    from openpyxl.xml.functions import fromstring

    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles: Any = Stylesheet.from_tree(fromstring(archive.read("xl/styles.xml")))
    fonts = {i for i, font in enumerate(styles.fonts) if font.strike}
    return {str(i) for i, style in enumerate(styles.cellXfs.xf) if style.fontId in fonts}


def xlsx_layout(data: bytes, name: str) -> Layout:
    """From the sheet's XML, as openpyxl gives these only with the whole workbook in memory."""
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.utils import coordinate_to_tuple, range_boundaries

    rows, number = set(), 0
    columns: list[range] = []
    merged: list[tuple[int, range]] = []
    struck: list[tuple[int, int]] = []

    def element(tag: str, attributes: dict[str, str]) -> None:
        nonlocal number
        tag, hidden = tag.rpartition(":")[2], attributes.get("hidden") in ("1", "true")
        if tag == "row":
            number = int(float(attributes.get("r", number + 1)))
            if hidden:
                rows.add(number)
        elif tag == "c" and attributes.get("s") in styles and "r" in attributes:
            struck.append((coordinate_to_tuple(attributes["r"])[1] - 1, number))
        elif tag == "col" and hidden:
            columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "mergeCell":
            left, top, _, bottom = range_boundaries(attributes["ref"])
            if left and top and bottom:
                merged.append((left - 1, range(top, bottom + 1)))

    reader = ExcelReader(io.BytesIO(data), read_only=True)
    reader.read_manifest()
    reader.read_workbook()
    styles = _struck_styles(reader.archive)
    parser = expat.ParserCreate()
    parser.StartElementHandler = element
    with reader.archive.open(next(r.target for sheet, r in reader.parser.find_sheets() if sheet.name == name)) as xml:
        parser.ParseFile(xml)
    return Layout(frozenset(rows), tuple(columns), tuple(merged), struck=tuple(struck))
