"""Square tables: correlations between laboratories, and covariances between sizes."""

import numpy as np
import pandas as pd

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.delimited import split_rows
from dimarea.io.files import to_utf8
from dimarea.io.grid import MOST_COLUMNS, Grid, Row, check_size, is_comment
from dimarea.io.inputs import Inputs
from dimarea.io.numbers import parse
from dimarea.io.table import Options, from_grid
from dimarea.io.workbook import is_workbook, read_frame, read_workbook


def read_matrix(inputs: Inputs, source: object, label: str, role: str) -> tuple[Array, list[str] | None, str]:
    """The matrix, its labels if it has any, and its origin. Columns are put in the order of the rows.

    A triangle may be left empty.
    """
    origin, rows, mark = _cells(inputs, source, label)
    rows = [(number, cells) for number, cells in rows if any(cells) and not is_comment(cells)]
    if not rows:
        raise InputError(f"{origin}: the table is empty. Fill it in.")
    width = max(max((i + 1 for i, cell in enumerate(cells) if cell), default=0) for _, cells in rows)
    start = next(
        i for i, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1 or parse(cells[0]) or i + 1 == len(rows)
    )
    rows = [(number, (cells + [""] * width)[:width]) for number, cells in rows[start:]]
    labelled = parse(rows[0][1][0]) is None
    header = rows.pop(0) if labelled else (0, [str(i + 1) for i in range(width)])
    columns = range(labelled, width)
    if len(rows) != len(columns) or not rows:
        raise InputError(
            f"{origin}: the {role} table has {len(rows)} row(s) and {len(columns)} column(s). Make it square."
        )
    table = from_grid(Grid("square table", [], header, rows, mark), origin, Options()).data(columns)
    matrix = np.column_stack([table.values(i, role, "", required=False) for i in columns])
    names = table.texts(0, "name") if labelled else None
    if names is not None:
        across = header[1][1:]
        if sorted(names) != sorted(across) or len(set(names)) < len(names):
            raise InputError(f"{origin}: the header and the first column must list the same names, each once.")
        matrix = matrix[:, [across.index(name) for name in names]]
    matrix = np.where(np.isnan(matrix), matrix.T, matrix)
    if np.isnan(matrix).any():
        i, j = np.argwhere(np.isnan(matrix))[0]
        raise InputError(
            f"{table.place(j + labelled, table.rows[i])}: the {role} is missing. Write 0 if there is none."
        )
    return matrix, names, origin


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
        return origin, grid.rows, "."
    data = to_utf8(data, origin)[0]
    check_size(origin, 1, data.count(b"\n") - 100 if data.count(b"\n") > MOST_COLUMNS else 1)
    lines = data.decode().splitlines()
    last = next((line for line in reversed(lines) if line.strip() and not line.startswith("#")), "")
    separator = next((s for s in ("\t", ";", ",", "  ") if s in last), " ")
    text = "\n".join("" if line.lower().startswith("sep=") else line for line in lines)
    return origin, list(split_rows(text, separator, origin)), "," if separator == ";" else "."
