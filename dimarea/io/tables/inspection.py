"""All that a file holds and how it is understood, as plain data for `inspect` to show."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from dimarea.errors import InputError
from dimarea.io.formats.circles import ChoiceNeeded, Circle
from dimarea.io.formats.workbook import is_workbook, sheet_names
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.shape_doubts import warn_of_left_out, warn_of_temperatures
from dimarea.io.tables.survey import kind_of, open_any, suggested_roles, survey_table
from dimarea.io.tables.table import Table

_FIRST_ROWS = 5000
_FLAGS = "select|axis|unit|decimal|sheet|encoding"


@dataclass(frozen=True)
class ColumnUse:
    """The role is "" for a column that is left out, or that a refused reading did not reach.

    `suggested` is the role by the header or the options alone, and `stated_unit` the unit that the file gives.
    """

    label: str
    role: str
    unit: str
    suggested: str = field(default="", compare=False)
    stated_unit: str = field(default="", compare=False)


@dataclass(frozen=True)
class Inspection:
    """`rows` has the first rows under the header, each with its number in the file and a cell for each column.

    `circles` has every circle of a measuring machine's export, chosen or not. `choice` says what must be chosen in
    a sound file before it can be read, and `problem` why a file is refused. Either way, the rest is filled in as
    far as the reading came. `contents` pairs a part, or "" if none is named, with each job key that the table fits.
    """

    origin: str
    kind: str = ""
    form: str = ""
    columns: tuple[ColumnUse, ...] = ()
    rows: tuple[tuple[int, tuple[str, ...]], ...] = field(default=(), repr=False)
    rows_used: str = ""
    left_out: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    circles: tuple[Circle, ...] = ()
    choice: str = ""
    problem: str = ""
    contents: tuple[tuple[str, str], ...] = ()
    sheets: tuple[str, ...] = ()
    header_row: int = 0


def inspect_file(
    name: str,
    flags: Mapping[str, str | None],
    columns: Mapping[str, str | Sequence[str]] | None = None,
    units: Mapping[str, str] | None = None,
) -> Inspection:
    """Bad input raises nothing here: it is reported as the `problem`. `columns` gives the header for a role."""
    inputs, table, found = Inputs(), None, Inspection(name)
    try:
        table = open_any(name, flags, inputs, columns, units)
        found = replace(found, kind=kind_of(table))
        surveyed = survey_table(table)
        found = replace(found, kind=surveyed.kind, contents=surveyed.contents)
    except ChoiceNeeded as error:
        found = replace(found, choice=_with_flags(str(error)))
    except InputError as error:
        found = replace(found, problem=_with_flags(str(error)))
    if name.lower().endswith((".xlsx", ".xlsm", ".xls", ".ods")):
        with suppress(InputError):
            data = Inputs().read(name)
            found = replace(found, sheets=sheet_names(data, name) if is_workbook(data) else ())
    if export := inputs.exports.get(name):
        found = replace(found, form=export.form, circles=export.circles, left_out=export.others)
    return found if table is None else _with_table(found, table, inputs)


def _with_table(found: Inspection, table: Table, inputs: Inputs) -> Inspection:
    reading, width = table.reading, len(table.reading.labels)
    warnings = [*inputs.file_warnings(), *inputs.warnings]
    if not found.problem:
        if found.kind == "sizes and form":
            warn_of_left_out([table])
            warn_of_temperatures(table)
        warnings += reading.unseen()
        # In a table of sizes, other columns are usual.
        warnings += reading.doubts() if found.kind not in ("sizes and form", "correlations") else []
    suggested: dict[int, str] = {}
    with suppress(InputError):  # then it is the problem
        suggested = suggested_roles(table)
    columns = (
        ColumnUse(label, *reading.used.get(i, ("", "")), suggested.get(i, ""), table.headings[i].unit)
        for i, label in enumerate(reading.labels)
    )
    return replace(
        found,
        header_row=table.grid.header[0],
        form=reading.form,
        columns=tuple(columns),
        rows=tuple(
            (number, (*cells, *[""] * width)[:width]) for number, cells in table.grid.rows[:_FIRST_ROWS] if any(cells)
        ),
        rows_used=reading.rows,
        left_out=tuple(reading.notes),
        warnings=tuple(dict.fromkeys(map(_with_flags, warnings))),
    )


def _with_flags(message: str) -> str:
    """The readers advise a job's keys. `inspect` takes no job, and has a flag for each of these."""
    message = re.sub(rf"(--(?:{_FLAGS})),? or (?:`(?:{_FLAGS})` in a job|in a job: \{{[^}}]*\}})", r"\1", message)
    message = re.sub(rf"name its `({_FLAGS})` in the job", r"give it with --\1", message)
    message = re.sub(
        r"Or name it in a job: diameters = .* if radii\.",
        'Or give --columns "diameter=HEADER" if it holds diameters, and --columns "radius=HEADER" if radii.',
        message,
    )
    message = re.sub(r"write `(\w+)` under `columns`, with the key `\w+`", r'give --columns "\1=HEADER"', message)
    message = re.sub(
        r'(?:in a job: )?\{ file = "…", columns = \{ ([\w ]+) = "its header" \} \}', r'--columns "\1=HEADER"', message
    ).replace("under `columns` in a job", "with --columns")
    return re.sub(rf"(?<!column )`({_FLAGS})`", r"--\1", message)
