"""Square tables: correlations between laboratories, and covariances between sizes."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.formats.delimited import split_rows
from dimarea.io.formats.grid import HEADER_WITHIN, MOST_COLUMNS, Grid, Row, check_size, is_comment
from dimarea.io.formats.options import Options
from dimarea.io.formats.workbook import is_workbook, read_frame, read_workbook
from dimarea.io.tables.header import from_grid
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.leftovers import settle
from dimarea.io.tables.table import Table
from dimarea.io.text.files import to_utf8
from dimarea.io.text.numbers import parse
from dimarea.io.text.units import LENGTH, Kind, conversion


def read_matrix(
    inputs: Inputs, source: object, label: str, role: str, unit: str = ""
) -> tuple[Array, list[str] | None, str]:
    """The matrix, its labels if it has any, and its origin. Columns are put in the order of the rows.

    A triangle may be left empty. `unit` is the one that the caller takes the numbers to have.
    """
    origin, rows, mark = _cells(inputs, source, label)
    # Titles and notes are rows without any number, except for the header, which is found among them.
    numeric = [i for i, (_, cells) in enumerate(rows) if any(map(parse, cells)) and not is_comment(cells)]
    if not numeric:
        raise InputError(f"{origin}: the {role} table has no numbers. Fill it in.")
    width = max(max(i + 1 for i, cell in enumerate(rows[n][1]) if cell) for n in numeric)
    rows = [(n, cells + [""] * (width - len(cells))) for n, cells in rows[: numeric[-1] + 1] if any(cells)]
    rows = [row for row in rows if not is_comment(row[1])]
    labelled_above = False
    if labelled := _labels(rows):
        start, named = labelled
        header, body = (
            rows[start],
            [(n, (cells + [""] * width)[: len(rows[start][1])]) for n, cells in rows[start + 1 :]],
        )
        folded = [cell.casefold() for cell in header[1]]
        columns = [folded.index(cells[named].casefold()) for _, cells in body]
    else:
        header, named, columns = (0, [str(i + 1) for i in range(width)]), None, list(range(width))
        body = [(n, cells[:width]) for n, cells in rows if any(map(parse, cells))]
        above = next((row for row in reversed(rows) if row[0] < body[0][0]), (0, [""]))
        if len(body) == width + 1 and all(body[0][1]):  # the header alone has the labels, as numbers or as text
            header, labelled_above = body.pop(0), True
        elif all(above[1][:width]) and width > 1:
            header, labelled_above = (above[0], above[1][:width]), True
        if len(body) != width or any(cells[0][:1].isalpha() for _, cells in body):
            raise InputError(
                f"{origin}: the {role} table is not square, or its header and first column do not list the same "
                "names, each once. Give each row a column, under the same name."
            )
    table = _with_names(from_grid(Grid("square table", [], header, body, mark), origin, Options()), columns).data(
        columns
    )
    inputs.note(table)
    if len(table.rows) != len(columns):
        raise InputError(f"{origin}: a row of the {role} table has no numbers. Fill it in.")
    matrix = np.column_stack([table.values(i, role, "", required=False) for i in columns])
    names = table.texts(named, "name") if named is not None else header[1] if labelled_above else None
    matrix = np.where(np.isnan(matrix), matrix.T, matrix)
    if np.isnan(matrix).any():
        i, j = np.argwhere(np.isnan(matrix))[0]
        mend = "Write 0 if there is none." if i != j else f"Write {'the variance' if unit else 1} on the diagonal."
        raise InputError(f"{table.place(columns[j], table.rows[i])}: the {role} is missing. {mend}")
    if named is not None:
        _check_corner(table, named, role, unit)
    settle(table, lambda _: None, {"other": f"If it belongs to the {role} table, give it a row under the same name."})
    return matrix, names, origin


def _with_names(table: Table, columns: list[int]) -> Table:
    """A label such as "PTB (2019)" or "bore 10-5" is a name as a whole, and holds no remark or factor."""
    headings = list(table.headings)
    for i in columns:
        for token in ("k", *headings[i].remarks, *(stated.text for stated in headings[i].stated)):
            table.reading.account(i, token)
        headings[i] = replace(headings[i], factor=1.0)
    return replace(table, headings=headings)


def _check_corner(table: Table, column: int, role: str, unit: str) -> None:
    """The corner may state a unit or a factor for the numbers. A length there is that of the heights below it."""
    corner = table.headings[column]
    wanted = Kind("", unit or "1", "")
    of_numbers = corner.unit and not conversion(corner.unit, LENGTH)
    if corner.factor != 1 or (of_numbers and conversion(corner.unit, wanted) != (1.0, 0.0)):
        table.reading.warn(
            f"{table.place(column)}: the unit or factor in this corner had no effect. Each {role} was read as it "
            f"stands{f', in {unit}' if unit else ''}. If that is wrong, convert the numbers."
        )


def _labels(rows: list[Row]) -> tuple[int, int] | None:
    """The header's index and the column of names: each name below it stands once in that header."""
    for start, (_, header) in enumerate(rows[:HEADER_WITHIN]):
        across = [cell.casefold() for cell in header]
        for column, corner in enumerate(header):
            if parse(corner) or start + 1 == len(rows) or rows[start + 1][1][column:][:1] in ([], [""]):
                continue
            down = [cells[column].casefold() for _, cells in rows[start + 1 :] if column < len(cells)]
            if all(name and across.count(name) == 1 for name in down) and len(set(down)) == len(rows) - start - 1:
                return start, column
    return None


def _cells(inputs: Inputs, source: object, label: str) -> tuple[str, list[Row], str]:
    if isinstance(source, pd.DataFrame | np.ndarray | list):
        frame = pd.DataFrame(source)
        inputs.remember(label, frame.to_csv().encode())
        named = not isinstance(frame.columns, pd.RangeIndex)
        if named and frame.shape[0] == frame.shape[1]:
            frame = frame.set_axis(frame.columns if isinstance(frame.index, pd.RangeIndex) else frame.index)
            frame = frame.rename_axis("name")
        grid = read_frame(frame.astype(object))
        return label, [grid.header, *grid.rows] if named else grid.rows, "."
    if not isinstance(source, str) and not hasattr(source, "__fspath__"):
        raise InputError(f"{label}: give the name of a file that holds the matrix.")
    origin = str(source)
    data = inputs.read(origin)
    if is_workbook(data):
        grid = read_workbook(data, origin, lambda _: None, None, header=False)
        inputs.warnings += [warning for _, warning in grid.warnings]
        return origin, grid.rows, "."
    data = to_utf8(data, origin)[0]
    check_size(origin, 1, data.count(b"\n") - 100 if data.count(b"\n") > MOST_COLUMNS else 1)
    lines = data.decode().splitlines()
    fullest = max(
        lines, key=lambda line: len(re.findall(r"[0-9][^0-9A-Za-z]", line[:200])) * (line[:1] != "#"), default=""
    )
    separator = next((s for s in ("\t", ";", ",", "  ") if s in fullest), " ")
    text = "\n".join("" if line.lower().startswith("sep=") else line for line in lines)
    return origin, list(split_rows(text, separator, origin)), "," if separator == ";" else "."
