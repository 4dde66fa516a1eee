"""Text tables: find the separator and the header, and split the rows."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from dimarea.errors import InputError
from dimarea.io.formats.bulk import occurrences, plain_columns
from dimarea.io.formats.grid import HEADER_WITHIN, Grid, Row, bare_unit, check_size, find_header, is_comment
from dimarea.io.text.headings import Vocabulary, heading
from dimarea.io.text.numbers import parse, tidy
from dimarea.io.text.units import is_unit

# "  " stands for two spaces or more, which leaves single ones inside headers and grouped digits.
_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", "  ": "aligned spaces", " ": "spaces"}
_LONGEST_LINE = 100_000
_EDGE = 40  # rows at each end of a long table that are always looked at one by one


def split_rows(text: str, separator: str, origin: str, first: int = 1) -> Iterator[Row]:
    if "#" in text:
        text = re.sub(r"(?m)(?<=[0-9]) +# [^\n\"]*$", "", text)
    if separator.startswith(" "):
        for number, line in enumerate(text.split("\n"), first):
            line = line.strip()
            cells = line.split() if separator == " " and line.isascii() else re.split(rf"{separator} *|\s*\t\s*", line)
            yield number, [tidy(cell.strip('"')) for cell in cells]
        return
    # A comment's own quotation marks must not swallow the rows below it.
    lines = (line.replace('"', "") if line[0] == "#" else line for line in io.StringIO(text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            if reader.line_num - start > 1 and any(re.search(rf"\n[^\n]*\d{re.escape(separator)}", c) for c in cells):
                raise csv.Error
            yield first + start, [tidy(cell) for cell in cells]
            start = reader.line_num
    except csv.Error:
        raise InputError(f"{origin}, row {first + start}: a quotation mark is not closed. Remove it.") from None


def _line_start(data: bytes, lines: int, position: int = 0) -> int:
    """Where the text begins that follows this many lines."""
    for _ in range(lines):
        position = data.find(b"\n", position) + 1
        if not position:
            return len(data)
    return position


def _joined_names(cells: list[str]) -> list[str]:
    """Header words that single spaces have torn apart, put together again."""
    names: list[str] = []
    for cell in cells:
        if names and (cell[:1] in ("(", "[", "/") or is_unit(cell) or cell.isdigit()):
            names[-1] += f" {cell}"
        elif names and (names[-1] == "#" or heading(names[-1]).name in ("piston", "cylinder", "bore")):
            names[-1] += f"{'  ' if heading(names[-1]).unit else ' '}{cell}"
        else:
            names.append(cell)
    return [piece for name in names for piece in name.split("  ")]


def _head(data: bytes, origin: str, vocabulary: Vocabulary) -> tuple[str, list[Row], int]:
    """The separator under which the header makes most sense, the first rows, and the header's index."""
    declared = re.match(rb'"?sep=([^\s"]|\t)', data[:8], re.IGNORECASE)
    tried = []
    # Nearly every header is near the top, so the search goes deeper only if it is not.
    for depth in (25, HEADER_WITHIN + 6):
        text = data[: _line_start(data, depth)].decode()
        for separator in [declared[1].decode("latin-1")] if declared else _SEPARATORS:
            if separator not in text and separator != ",":
                continue
            try:
                rows = list(split_rows(text, separator, origin))
            except InputError:
                rows = list(split_rows(text.replace('"', ""), separator, origin))
            if separator == " ":
                rows = [
                    (n, c if all(is_unit(bare_unit(cell)) for cell in c) or any(map(_decimal, c)) else _joined_names(c))
                    for n, c in rows
                ]
            score, index = find_header(rows, vocabulary)
            # Spaces can pick names out of any sentence, so they must also line up with the rows below.
            if separator.startswith(" ") and score % 1 < 0.45:
                score = min(score, 1.3)
            tried.append((score, separator, rows, index))
            if score >= 2.55 and separator in "\t;,":
                return separator, rows, index
    if not tried or max(score for score, *_ in tried) <= 0:
        raise InputError(
            f"{origin}: no header with numbers below it was found in the first {HEADER_WITHIN} rows. "
            "Give the table a row of column names with their units, as in the examples of `dimarea example`."
        )
    return max(tried, key=lambda attempt: attempt[0])[1:]


def _decimal(cell: str) -> bool:
    return bool(parse(cell)) and not cell.isdigit()


def read_text(data: bytes, encoding: str, origin: str, vocabulary: Vocabulary, decimal: str | None) -> Grid:
    if not data or data.isspace():
        raise InputError(f"{origin}: the file is empty. Check that it was saved.")
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    lines = occurrences(data, "\n")
    check_size(origin, lines - HEADER_WITHIN, 1)
    for start in range(0, len(data) - _LONGEST_LINE, _LONGEST_LINE):
        if data.find(b"\n", start, start + _LONGEST_LINE) < 0:
            row = data.count(b"\n", 0, start) + 1
            raise InputError(f"{origin}, row {row}: longer than {_LONGEST_LINE:,} characters. Is this a table?")
    separator, head, index = _head(data, origin, vocabulary)
    first = head[index + 1][0] if index + 1 < len(head) else lines + 2
    check_size(origin, lines - first + 1, len(head[index][1]))
    form = f"{encoding} text with {_SEPARATORS.get(separator, repr(separator))}"
    grid = Grid(form, head[:index], head[index], [], "," if separator == ";" else ".")
    start = _line_start(data, first - 1)
    if lines - first > 10 * _EDGE and (quick := _with_bulk(grid, data, start, first, lines, separator, decimal)):
        return quick
    if separator[0] != " ":
        check_size(origin, 1, occurrences(data, separator) // (lines + 1))
    text = data[start:].decode()
    rows = list(split_rows(text, separator, origin, first))
    if separator == "  " and not any(" " in cell and parse(cell) for _, cells in rows for cell in cells):
        # No digits are grouped, so a row whose columns crowd each other can be split at single spaces.
        width = len(grid.header[1])
        crowded = split_rows(text, " ", origin, first)
        rows = [b if len(a[1]) < width == len(b[1]) else a for a, b in zip(rows, crowded, strict=True)]
    return replace(grid, rows=rows)


def _with_bulk(
    grid: Grid, data: bytes, start: int, first: int, lines: int, separator: str, decimal: str | None
) -> Grid | None:
    """The grid with its middle read by pandas, or None unless that is all plain numbers in full rows."""
    begin, end = _line_start(data, _EDGE, start), len(data)
    for _ in range(_EDGE):
        end = data.rfind(b"\n", 0, end)
    count, width = lines - _EDGE + 1 - (first - 1 + _EDGE), len(grid.header[1])
    if separator[0] == " " or b'"' in data[start:begin] + data[end:]:
        return None
    rows = [
        *split_rows(data[start:begin].decode(), separator, "", first),
        *split_rows(data[end + 1 :].decode(), separator, "", first + _EDGE + count),
    ]
    numbers = [number for _, cells in rows if not is_comment(cells) for number in map(parse, cells) if number]
    marks = {number.mark for number in numbers if number.mark}
    mark = decimal or next(iter(marks), grid.usual_mark)
    if marks - {mark} or mark == separator:
        return None
    bulk = plain_columns(data, begin, end + 1, separator, mark, width)
    if not bulk or sum(map(len, bulk[0])) != count:
        return None
    return replace(
        grid, rows=rows, bulk=bulk, bulk_rows=np.arange(first + _EDGE, first + _EDGE + count, dtype=np.int32)
    )


def export_rows(data: bytes, separator: str, origin: str) -> list[Row]:
    """The filled lines of an instrument's export, which has no quoting."""
    check_size(origin, data.count(b"\n"), 1)
    lines = re.split(r"\r*\n|\r", data.decode())
    return [(n, [tidy(cell) for cell in line.split(separator)]) for n, line in enumerate(lines, 1) if line.strip()]
