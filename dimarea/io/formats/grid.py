"""A file as rows of text cells, and the search for its header."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.formats.sheet_layout import Layout
from dimarea.io.text.headings import Vocabulary, heading
from dimarea.io.text.numbers import MISSING, parse
from dimarea.io.text.units import is_unit

MOST_ROWS = 5_000_000
MOST_COLUMNS = 2_000
MOST_CELLS = 30_000_000
HEADER_WITHIN = 300  # rows

Row = tuple[int, list[str]]  # the row's number in the file, and its tidy cells


@dataclass(frozen=True)
class Grid:
    """The header row and what surrounds it.

    A long stretch of plain numbers is kept apart as `bulk`, in pieces for each column, because it needs no
    looking at. `usual_mark` is the decimal mark that this kind of file has unless it shows another.
    """

    form: str
    above: list[Row]
    header: Row
    rows: list[Row]
    usual_mark: str = "."
    bulk: list[list[Array]] = field(default_factory=list)
    bulk_rows: Array = field(default_factory=lambda: np.empty(0, dtype=int))
    notes: tuple[str, ...] = ()
    layout: Layout = field(default_factory=Layout)
    warnings: tuple[tuple[int | None, str], ...] = ()  # each with the column whose use calls for it, if any
    probing: str = ""  # "outer" or "inner", where a form tester says which it took the surface to be

    def unmerged(self, used: Sequence[int], single: Sequence[int]) -> list[Row]:
        """The rows, with a cell that spans several of them repeated in each, except in the `single` columns."""
        if not self.layout.merged:
            return self.rows
        rows = [(number, list(cells)) for number, cells in self.rows]
        # A row with nothing of its own only makes the one above it taller, and is no second point.
        own = [any(cells[i] for i in used) for _, cells in rows]
        for column, span in self.layout.merged:
            first, end = (bisect_left(rows, number, key=lambda row: row[0]) for number in (span.start, span.stop))
            if column in used and column not in single and first < end and rows[first][0] == span.start:
                for i in range(first + 1, end):
                    rows[i][1][column] = rows[first][1][column] if own[i] else ""
        return rows


def check_size(origin: str, rows: int, columns: int) -> None:
    for count, most, what in (
        (rows, MOST_ROWS, "rows"),
        (columns, MOST_COLUMNS, "columns"),
        (rows * columns, MOST_CELLS, "cells"),
    ):
        if count > most:
            raise InputError(f"{origin}: more than the limit of {most:,} {what}. Split it, or thin the data.")


def is_comment(cells: Sequence[str]) -> bool:
    """Excel's #DIV/0! and its like are faults in a cell, not comments."""
    first = cells[0] if cells else ""
    return first.startswith("#") and not (first[1:2].isupper() and first.isupper() and first[-1] in "!?A")


def bare_unit(cell: str) -> str:
    return cell.strip("()[]/ ").removeprefix("in ").strip()


def is_unit_row(cells: Sequence[str]) -> bool:
    filled = [bare_unit(cell) for cell in cells if bare_unit(cell).lower() not in MISSING]
    known = sum(is_unit(cell) for cell in filled)
    return known > 0 and 2 * known >= len(filled) and not any(parse(cell) for cell in filled)


def find_header(rows: Sequence[Row], vocabulary: Vocabulary) -> tuple[float, int]:
    """The score and index of the likeliest header: most known names, and numbers straight below.

    Without any known name, the score is below 1 and the index is that of the text above the first numbers.
    """
    best, index = 0.0, 0
    rows = rows[:HEADER_WITHIN]
    for i, (_, cells) in enumerate(rows):
        names = [cell for cell in cells[:MOST_COLUMNS] if cell and cell[0] not in "0123456789+-."]
        if not names or is_unit_row(cells):
            continue
        score = float(sum(vocabulary(heading(name)) is not None for name in names))
        if sum(map(bool, cells)) < 2 and not score:
            continue
        below = (c for _, c in rows[i + 1 : i + 6] if any(c) and not is_comment(c) and not is_unit_row(c))
        first = next(below, [])
        if any(parse(cell) for cell in first):
            score += 0.4 + 0.2 * (len(first) == len(cells)) - 0.1 * is_comment(cells)
            score -= 0.2 * any(parse(cell) for cell in cells)
        if score > best:
            best, index = score, i
    return best, index
