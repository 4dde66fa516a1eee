"""The one table reader: which rows are data, and what their numbers are."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError, listing, located, suggest
from dimarea.io.formats.grid import Grid, Row, bare_unit, is_comment, is_unit_row
from dimarea.io.formats.options import Options
from dimarea.io.tables.reading import Reading
from dimarea.io.text.headings import Heading, Vocabulary, heading
from dimarea.io.text.numbers import MISSING, Number, parse, split_value
from dimarea.io.text.units import RATIO, Kind, conversion, is_unit, to_si

_STATISTIC = r"(?:weighted )?(?:mean|average|avg|median|mittelwert|moyenne|gemiddelde|media|promedio)(?: value)?"
_STATISTIC += r"|s\.?d|std|σ|sigma|(?:st|std|standard)\.? ?dev(?:iation)?|kcrv|reference value"
_SUMMARY = re.compile(rf"(?i)(?:{_STATISTIC}|min(?:imum)?|max(?:imum)?|range|sum|total|count)[.:=]?(?: ?\(.*\))?")
_SUMMARY_WORD = re.compile(r"(?i)\b(?:mean|average|nominal|tolerance)\b")
# Names of pieces have a digit or are short, or stand alone; the words of a note are none of these.
_PIECES = re.compile(r"(?:(?:[^\s,;+\d]*\d[^\s,;+]*|[^\s,;+\d]{1,3})(?:[\s,;+]+|$))+|[^\s,;+]+")
_CERTAIN_SUMMARY = re.compile(rf"(?i)(?:{_STATISTIC})[.:]?")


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
        last_used = max([*numeric, *text])
        candidates: list[Row] = []
        for number, cells in self.grid.unmerged([*numeric, *text], readings):
            if not any(cells) or all(cell.lower() in MISSING or not cell.strip("-=_*") for cell in cells):
                continue
            if is_comment(cells):
                self.reading.notes["comment rows"] = None
            elif label := _summary_label(cells, last_used, names_matter=key is None):
                self._leave_out(number, label)
            else:
                candidates.append((number, cells))
                continue
            if text and numeric and all(i < len(cells) and parse(cells[i]) for i in numeric):
                self.reading.complete_rows_left_out[number] = cells[text[0]] if text[0] < len(cells) else ""
        is_data = [self._is_data(cells, numeric, key, lists) for _, cells in candidates]
        end = max((i + 1 for i, holds_data in enumerate(is_data) if holds_data), default=0)
        for i, (number, cells) in enumerate(candidates[end:], end):
            if i == end and key is not None and i and _continues(cells, candidates[i - 1][1], numeric, key):
                end += 1
            else:
                self._leave_out(number, next(cell for cell in cells if cell))
        if not end and not len(self.grid.bulk_rows):
            if not candidates:
                raise InputError(f"{self.origin}: there are no rows of numbers under the header. Add the data.")
            end = 1  # so that the first row's own fault is reported
        rows = [self._full(row, last_used) for row in candidates[:end]]
        table = replace(self, grid=replace(self.grid, rows=rows))
        table._check_marks(numeric)
        numbers = table.rows
        self.reading.rows = f"{len(numbers):,} (rows {numbers[0]} to {numbers[-1]})"
        self.reading.hidden_rows.update(number for number, _ in rows if number in self.grid.layout.hidden_rows)
        return table

    def _leave_out(self, number: int, label: str) -> None:
        notes = self.reading.notes
        notes[f"row {number} ('{label[:30]}')" if len(notes) < 12 else "further such rows"] = None

    def _is_data(self, cells: list[str], numeric: Sequence[int], key: int | None, lists: Sequence[int]) -> bool:
        tested = [cells[i] for i in (numeric if key is None else [key]) if i < len(cells)]
        if sum(map(bool, cells)) > 1 and any(split_value(cell)[0] for cell in tested):
            return True
        if key is not None or len(cells) < len(self.headings):
            return False
        return any(map(parse, tested)) or any(_PIECES.fullmatch(cells[i]) for i in lists)

    def _full(self, row: Row, last_used: int) -> Row:
        number, cells = row
        width = len(self.headings)
        if len(cells) == width:
            return row
        # A row may stop short of a closing comment column, but of nothing that could be a reading.
        lost = len(cells) <= last_used or any(column.unit for column in self.headings[len(cells) :])
        if lost or any(cells[width:]):
            hint = "Give every row a cell for each column, with - where there is no value."
            if sum(map(bool, cells)) == 1 and cells[0][:1].isalpha():
                hint = "If it is the title of a second table, save each table in a file or sheet of its own."
            if len(cells) > width and self.grid.form.endswith("commas"):
                hint = "If its numbers have decimal commas, separate the columns with semicolons."
            column = f"'{self.headings[len(cells)].label}'" if len(cells) < width else width + 1
            raise InputError(
                f"{self.origin}, row {number}, column {column}: the row is ragged, with {len(cells)} cell(s) under "
                f"a header of {width}. {hint}"
            )
        return number, (cells + [""] * width)[:width]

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
            if number and is_unit(suffix) and (self.headings[column].factor != 1 or not _same_unit(suffix, unit)):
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


def _same_unit(a: str, b: str) -> bool:
    kind = Kind("", b, "") if b else RATIO
    return conversion(a, kind) == conversion(b, kind)


def _summary_label(cells: list[str], last_used: int, names_matter: bool) -> str | None:
    """A label such as Mean. To the right of the data, where comments stand, only the plainest count.

    Where rows have names of their own, such as laboratories', a label must be the whole cell.
    """
    for i, cell in enumerate(cells):
        if not cell[:1].isalpha():
            continue
        if (_SUMMARY if i <= last_used else _CERTAIN_SUMMARY).fullmatch(cell):
            return cell
        if i <= last_used and not names_matter and _SUMMARY_WORD.search(cell):
            return cell
    return None


def _continues(cells: list[str], previous: list[str], numeric: Sequence[int], key: int) -> bool:
    """Whether a last row with text for its key is a reading like the one above, and so a fault, not a note."""
    pairs = [(parse(cells[i]), parse(previous[i])) for i in numeric if i != key and i < min(len(cells), len(previous))]
    close = [abs(a.value - b.value) <= 0.01 * abs(b.value) for a, b in pairs if a and b]
    return key < len(cells) and bool(cells[key]) and len(close) > 0 and all(close)


def from_grid(grid: Grid, origin: str, options: Options) -> Table:
    labels = list(_with_parts(grid))
    headings = [heading(label) for label in labels]
    filled = next((i for i, (_, cells) in enumerate(grid.rows) if any(cells) and not is_comment(cells)), None)
    if filled is not None and is_unit_row(grid.rows[filled][1]):
        number, cells = grid.rows[filled]
        if grid.form.endswith("spaces") and len(cells) != len(headings):
            raise InputError(f"{origin}, row {number}: the units do not line up with the columns. Give each one, or -.")
        for i, unit in enumerate(map(bare_unit, cells[: len(headings)])):
            if not is_unit(unit) and (below := heading(f"_ ({unit})")).unit and not below.words:
                # A factor or k may stand in the units row too.
                labels[i] = f"{labels[i]} ({unit})"
                headings[i], unit = heading(labels[i]), below.unit
            if unit.lower() in MISSING:
                continue
            if headings[i].unit and not (is_unit(unit) and _same_unit(unit, headings[i].unit)):
                raise InputError(
                    f"{origin}, row {number}, column '{labels[i]}': the units row says {unit}, which contradicts "
                    "the header. Remove the wrong one."
                )
            headings[i] = replace(headings[i], unit=unit)
        grid = replace(grid, rows=grid.rows[filled + 1 :])
    headings = [
        column if column.unit or column.aside else replace(column, unit=_unit_of_cells(grid, i))
        for i, column in enumerate(headings)
    ]
    reading = Reading(origin, grid.form, labels, notes=dict.fromkeys(grid.notes))
    reading.hidden_columns = {i for span in grid.layout.hidden_columns for i in range(len(labels)) if i in span}
    if above := [number for number, cells in grid.above if any(cells)]:
        reading.notes[f"{len(above)} row(s) above the header"] = None
    for role, names in options.columns.items():
        for name in names:
            if not any(Options(columns={role: (name,)}).named(column) for column in headings):
                raise InputError(
                    f"{origin}, row {grid.header[0]}: there is no column '{name}'. {suggest(name, labels)}"
                )
    return Table(origin, headings, grid, options, reading)


def _unit_of_cells(grid: Grid, column: int) -> str:
    """The unit that every number of a column carries, as in "3.0 ppm"."""
    found = set()
    for _, cells in [] if grid.bulk else grid.rows:
        number, suffix = split_value(cells[column]) if column < len(cells) else (None, "")
        if number and not is_unit(suffix):
            return ""
        if number:
            found.add(suffix)
    return found.pop() if len(found) == 1 else ""


def _with_parts(grid: Grid) -> list[str]:
    """The header, with Piston and Cylinder from merged cells in the row above put in front."""
    labels = grid.header[1]
    above = next((cells for _, cells in reversed(grid.above) if any(cells)), [])
    names = sorted(cell.lower().replace("bore", "cylinder") for cell in above if cell)
    if names[:1] != ["cylinder"] or set(names) != {"cylinder", "piston"} or grid.form.endswith("spaces"):
        return labels
    part, merged = "", []
    for cell, label in zip([*above, *[""] * len(labels)], labels, strict=False):
        part = cell or part
        merged.append(f"{part} {label}".strip() if label else "")
    return merged
