"""A table with named columns, which gives their cells as text or as numbers in SI."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError, listing, located
from dimarea.io.formats.grid import Grid, Row
from dimarea.io.formats.options import Options
from dimarea.io.tables.data_rows import data_rows, filled_out
from dimarea.io.tables.reading import Reading
from dimarea.io.text.headings import Heading, Vocabulary
from dimarea.io.text.numbers import MISSING, Number, parse, split_value
from dimarea.io.text.units import Kind, conversion, is_unit, same_unit, to_si


@dataclass(frozen=True)
class Table:
    origin: str
    headings: list[Heading]
    grid: Grid
    options: Options
    reading: Reading
    _converted: dict[object, Array] = field(default_factory=dict)  # both parts ask for the same heights

    @cached_property
    def rows(self) -> Array:
        """The file's row number of each data row."""
        numbers = np.array([number for number, _ in self.grid.rows], dtype=np.int32)
        return self._spliced(numbers, [self.grid.bulk_rows]) if self.grid.bulk else numbers

    def _spliced(self, looked_at: Array, bulk: list[Array]) -> Array:
        cut = bisect(self.grid.rows, self.grid.bulk_rows[0], key=lambda row: row[0])
        return np.concatenate([looked_at[:cut], *bulk, looked_at[cut:]])

    def place(self, column: int, row: int | None = None) -> str:
        label = f"'{self.headings[column].label}'" if self.headings[column].label else column + 1
        return f"{self.origin}, row {self.grid.header[0] if row is None else row}, column {label}"

    def refuse(self, column: int, faulty: Array, message: str) -> None:
        """Stop at the first of the data rows that are faulty."""
        if faulty.any():
            raise InputError(f"{self.place(column, self.rows[np.argmax(faulty)])}: {message}")

    def names(self) -> str:
        return listing((f"'{column.label}'" for column in self.headings if column.label), 12)

    def roles(self, vocabulary: Vocabulary) -> dict[str, list[int]]:
        """The columns in each role. Those that the job names replace those that the header suggests."""
        columns: dict[str, list[int]] = {}
        for i, column in enumerate(self.headings):
            role = self.options.named(column)
            if role is None and (guess := vocabulary(column)) not in self.options.columns:
                role = guess
            if role:
                columns.setdefault(role, []).append(i)
        return columns

    def only(self, role: str, columns: Sequence[int]) -> int:
        if len(columns) > 1:
            both = listing(f"'{self.headings[i].label}'" for i in columns)
            raise InputError(
                f"{self.origin}, row {self.grid.header[0]}: more than one column could be the {role}: {both}. "
                "Rename or remove one, number them if they are repeats, or name the right one under `columns` in a job."
            )
        return columns[0]

    def data(
        self,
        numeric: Sequence[int],
        text: Sequence[int] = (),
        key: int | None = None,
        lists: Sequence[int] = (),
        readings: Sequence[int] = (),
    ) -> "Table":
        """The table without blank, comment, summary and closing rows. Every data row has a number at `key`.

        The columns in `lists` list mass pieces, and such a list alone makes a row data.
        A merged cell holds for all its rows, except in the columns of `readings`, where it would pass for repeats.
        """
        rows = data_rows(self.grid, self.reading, len(self.headings), numeric, text, key, lists, readings)
        last_used = max([*numeric, *text])
        rows = [filled_out(row, self.headings, last_used, self.origin, self.grid.form) for row in rows]
        table = replace(self, grid=replace(self.grid, rows=rows))
        table._check_marks(numeric)
        numbers = table.rows
        self.reading.rows = f"{len(numbers):,} (rows {numbers[0]} to {numbers[-1]})"
        self.reading.hidden_rows.update(number for number, _ in rows if number in self.grid.layout.hidden_rows)
        return table

    def _check_marks(self, numeric: Sequence[int]) -> None:
        """A number such as 1,234 is read only if the rest of the table shows what its mark means."""
        if self.options.decimal:
            return
        certain: dict[int, set[str]] = {i: set() for i in numeric}
        doubtful: dict[tuple[int, str], Row] = {}
        for row in self.grid.rows:
            for i in numeric:
                if (parsed := parse(row[1][i])) and parsed.doubtful:
                    doubtful.setdefault((i, parsed.mark), row)
                elif parsed and parsed.mark:
                    certain[i].add(parsed.mark)
        shown = set().union(*certain.values())
        for (i, mark), (number, cells) in doubtful.items():
            if (certain[i] or shown or {self.grid.usual_mark}) != {mark}:
                raise InputError(
                    f"{self.place(i, number)}: '{cells[i]}' is ambiguous, as '{mark}' may be a decimal mark or a "
                    f"thousands separator. Say which is the decimal mark, with --decimal or `decimal` in a job."
                )
        if "," in shown or any(mark == "," for _, mark in doubtful):
            self.reading.form = self.grid.form + ", decimal comma"

    def texts(self, column: int, role: str) -> list[str]:
        self.reading.used[column] = role, ""
        cells = np.array([cells[column] for _, cells in self.grid.rows], dtype=object)
        if not self.grid.bulk:
            return list(cells)
        bulk = np.array(["" if np.isnan(x) else f"{x:.15g}" for x in np.hstack(self.grid.bulk[column])], object)
        return list(self._spliced(cells, [bulk]))

    def unit(self, column: int, role: str) -> str:
        """The column's unit, from its header, the units row or the job."""
        own = self.headings[column].unit
        if own == "1" and (self.options.unit or role in self.options.units):  # a factor alone, before the job's unit
            own = ""
        given = self.options.units.get(self.options.named(self.headings[column]) or role)
        if own and given and conversion(given, Kind("", own, "")) != conversion(own, Kind("", own, "")):
            raise InputError(f"{self.place(column)}: the header says {own} but the job says {given}. Remove one.")
        return own or given or self.options.unit or self.headings[column].aside

    def values(self, column: int, role: str, unit: str, required: bool) -> Array:
        """The column's numbers as they stand, with NaN where a value is missing."""
        cells = np.array([self._value(number, cells[column], column, unit) for number, cells in self.grid.rows])
        values = self._spliced(cells, self.grid.bulk[column]) if self.grid.bulk else cells
        if required and np.isnan(values).any():
            row = self.rows[np.argmax(np.isnan(values))]
            raise InputError(f"{self.place(column, row)}: the {role} is missing. Fill it in, or remove the row.")
        self.reading.used[column] = role, unit
        factor = self.headings[column].factor
        if np.isnan(factor):
            raise InputError(
                f"{self.place(column)}: the power of ten in this header can be read in two ways. Write the one that "
                "each cell is to be multiplied by with the unit, as in (1e-6) or (1e-3 mm)."
            )
        return values if factor == 1 else values * factor

    def numbers(self, column: int, role: str, kind: Kind, required: bool = True, difference: bool = False) -> Array:
        """The column in SI. A `difference`, such as an uncertainty, ignores a temperature scale's zero."""
        unit = self.unit(column, role)
        if not unit or (unit == self.headings[column].aside and len(unit) == 1):
            label = self.headings[column].label
            raise InputError(
                f"{self.place(column)}: the unit is missing. Put it in the header, as in '{label} ({kind.example})', "
                "or give it with --unit or `unit` in a job."
            )
        with located(self.place(column)):
            scale, zero = to_si(unit, kind)
        key = (column, unit, required, difference, *(number for number, _ in self.grid.rows))
        if key not in self._converted:
            values = self.values(column, role, unit, required)
            values *= scale
            self._converted[key] = values + zero if zero and not difference else values
        self.reading.used[column] = role, unit
        return self._converted[key]

    def _value(self, row: int, cell: str, column: int, unit: str) -> float:
        number: Number | None = parse(cell)
        if number is None:
            if cell.lower() in MISSING:
                return np.nan
            if cell.lower() in ("inf", "∞", "infinity") and self.headings[column].name == "dof":
                return np.inf
            number, suffix = split_value(cell)
            if number and is_unit(suffix) and (self.headings[column].factor != 1 or not same_unit(suffix, unit)):
                raise InputError(
                    f"{self.place(column, row)}: '{cell[:40]}' is text in another unit than its column's. Give the "
                    "whole column one unit, and state it in the header."
                )
            if not (number and is_unit(suffix)):
                mend = (
                    "Open and save the workbook in Excel."
                    if cell.startswith("=formula")
                    else ("Correct it, or put - for no value. Notes and further tables cannot stand between rows.")
                )
                raise InputError(f"{self.place(column, row)}: '{cell[:40]}' is text, not a number. {mend}")
        decimal = self.options.decimal
        if (
            decimal
            and number.mark not in ("", decimal)
            and not self.grid.form.startswith(("Excel", "OpenDocument", "DataFrame"))
        ):
            if not number.doubtful:
                raise InputError(
                    f"{self.place(column, row)}: '{cell}' does not have the decimal mark '{decimal}' that was given. "
                    "Correct the cell or the setting."
                )
            return float(round(number.value * 1000))
        return number.value
