"""Warnings for what a table of size or form holds, but the result does not."""

from collections.abc import Iterable, Sequence

from dimarea.errors import listing
from dimarea.io.tables import shape_words as known
from dimarea.io.tables.shape_columns import Column, columns_of, filled_cells, header_words, is_temperature
from dimarea.io.tables.table import Table

_NO = {"no", "n", "false", "nein", "non", "nee", "nok", "invalid", "rejected", "excluded", "bad"}
_YES = {"yes", "y", "true", "x", "ja", "oui", "si", "ok", "valid", "good"}
_CHOOSING = {"include", "included", "use", "used", "valid"}
_REJECTING = {"exclude", "excluded", "reject", "rejected", "outlier"}


def account_for_headers(table: Table, columns: dict[int, Column], chosen: Sequence[int]) -> None:
    """Record what was understood of the used columns' headers, and name the rest."""
    numbers = [word for i in chosen for word in columns[i].number.split() if word.isdigit()]
    # Runs are counted 1, 2, 3. A 90 among them is more likely an angle without its degree sign.
    counted = all(int(number) <= max(12, 2 * len(chosen)) for number in numbers)
    for i, column in columns.items():
        for text in column.understood if i in chosen else ():
            table.reading.account(i, text)
        table.reading.account(i, table.headings[i].aside)  # its words count as those outside the brackets do
        odd = [] if counted or i not in chosen else [word for word in column.number.split() if word.isdigit()]
        if not (stray := listing(f"'{word}'" for word in (*column.extra, *odd))) or i not in table.reading.used:
            continue
        if i in chosen:
            angle = " An angle needs its degree sign, as in 90°." if odd else ""
            table.reading.warn(table.reading.stray(i, stray, *table.reading.used[i]) + angle)
        else:
            table.reading.notes[f"{stray} in the header of the {column.kind}"] = None


def warn_of_left_out(tables: Iterable[Table]) -> None:
    """Name the columns that no part of a job used, but that could change its result."""
    by_file: dict[object, list[Table]] = {}
    for table in tables:
        by_file.setdefault((table.origin, tuple(table.reading.labels)), []).append(table)
    for same in by_file.values():
        table = same[0]
        used = {i for each in same for i in each.reading.used}
        columns = columns_of(table)
        repeated = any(columns[i].number or columns[i].kind == "run" for i in used if i in columns)
        for i, label in enumerate(table.reading.labels):
            if label and i not in used and (effect := _effect(table, i, columns.get(i), repeated)):
                table.reading.warn(f"{table.origin}: the column '{label}' was left out. {effect}")


def _effect(table: Table, i: int, column: Column | None, repeated: bool) -> str:
    every, cells = set(header_words(table.headings[i])), filled_cells(table, i)
    if not cells or is_temperature(table.headings[i]):  # the job's reader knows which temperatures count
        return ""
    if _leaves_rows_out(every, cells):
        return "Every row was used, whatever it says there. Delete the rows that should not count."
    if every & known.UNCERTAINTY or (every & known.SCATTER and not repeated and table.headings[i].unit):
        return "It adds nothing to u. State it as a [[component]] of the job, unless one covers it already."
    if every & known.CORRECTION:
        return "It was not added to the sizes. If they do not include it yet, add it to them."
    if column and column.kind in ("roundness", "straightness"):
        return f"It adds nothing to u. To use it, name this file under the part's `{column.kind}` too."
    return ""


def _leaves_rows_out(header: set[str], cells: set[str]) -> bool:
    if header & _REJECTING:
        return not cells <= _NO | {"0"}
    if header & _CHOOSING:
        return not cells <= _YES | {"1"}
    return cells <= _YES | _NO and bool(cells & _NO)
