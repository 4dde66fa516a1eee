"""A table as the page shows it: its cells, with a role and a unit over each column."""

import posixpath
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from dimarea.io.formats.circles import pattern_of
from dimarea.io.jobs.keys.area import PISTON
from dimarea.io.jobs.keys.common import with_options
from dimarea.io.jobs.keys.kinds import Group, TableFile
from dimarea.io.tables import comparison_columns, shape_columns
from dimarea.io.tables.inspection import Inspection
from dimarea.io.tables.reading import Reading
from dimarea.web import comparison
from dimarea.web.forms import Form, form_of, offer
from dimarea.web.refusals import at_cell, for_page
from dimarea.web.runs import Run
from dimarea.web.tables import Table, inspected
from dimarea.web.work import AREA, Work, is_job, is_saved

_MOST_ROWS, _MOST_COLUMNS, _MOST_TEXT = 30, 60, 100_000
_UNITS = {"angle": ("deg", "rad", "gon"), "temperature": ("degC", "K"), "part": (), "run": ()}
_FOR_OTHER_JOBS = ("cross-float observations or loads", "a mass set")
_LENGTHS = ("mm", "µm", "nm", "cm", "m", "in", "µin")
_OF_RESULTS = ("mm^2", "cm^2", "m^2", "ppm", "mm", "µm", "nm", "Pa", "kPa", "MPa")
_WITHOUT_UNIT = ("lab", "artefact", "k", "dof", "include", "unit", "loop", "date")


@dataclass(frozen=True)
class Column:
    """`roles` and `units` are the choices. Without any, the role or unit can only be read."""

    label: str
    role: str
    unit: str
    roles: Sequence[str]
    units: Sequence[str]


@dataclass(frozen=True)
class Grid:
    """`cell` is the row number and column index that `refusal` is about. Only a small text file has `text`."""

    index: int
    table: Table
    found: Inspection
    used: bool
    elsewhere: bool  # not used, but named by another job
    columns: list[Column]
    rows: list[tuple[int, tuple[str, ...]]]
    notes: list[str]
    refusal: str
    cell: tuple[int | None, int | None]
    options: Form | None
    text: str | None


def options_of(work: Work) -> Group:
    """The keys that say how a table is read."""
    if work.compares:
        return replace(
            comparison.KEYS, keys=tuple(k for k in comparison.KEYS.keys if k.name in comparison.OF_THE_TABLE)
        )
    key = PISTON.by_name["radii"]
    assert isinstance(key, TableFile)
    return with_options(key)


def files_read(run: Run) -> set[str]:
    """Those that went into the result."""
    names = run.result._hashes if run.result else {}
    return {file for name in names if (file := run.work.named(name) or run.work.stored(name))}


def _readings(run: Run, table: Table, found: Inspection) -> list[Reading]:
    sheet = str(table.entry.get("sheet", "")).strip().lower()
    return [
        reading
        for reading in (run.result._readings if run.result else [])
        if table.file in (run.work.named(reading.origin), run.work.stored(reading.origin))
        and reading.labels == [column.label for column in found.columns]
        and (not sheet or f"'{sheet}'" in reading.form.lower())
    ]


def columns_of(run: Run, table: Table) -> list[Column]:
    """As the result used them. Without a result, as far as the table alone shows."""
    work, found = run.work, inspected(run.work, table)
    readings = _readings(run, table, found) if table.uses or work.kind is not AREA else []
    used = {i: each for reading in readings for i, each in reading.used.items()}
    roles: Sequence[str] = shape_columns.ROLES if work.kind is AREA and found.kind != "correlations" else ()
    if work.compares and ("", "source") in table.uses:
        roles = comparison_columns.ROLES
    columns = []
    for i, column in enumerate(found.columns):
        alone = column.role or (column.suggested if found.problem else ""), column.unit
        role, unit = used.get(i, ("", "")) if readings else alone
        if role and role not in roles and column.suggested in roles:
            role = column.suggested
        unit = table.entry.get("units", {}).get(role) or unit or column.stated_unit or table.entry.get("unit", "")
        units: Sequence[str] = _UNITS.get(role.rpartition(" ")[2], _LENGTHS)
        if work.compares:
            units = () if role in _WITHOUT_UNIT else _OF_RESULTS
        own = roles if column.label else ()
        shown = str(unit) if units or column.stated_unit else ""
        columns.append(Column(column.label, role, shown, own, units if own and role else ()))
    return columns


def grid_of(run: Run, tables: list[Table], index: int) -> Grid:
    work, table = run.work, tables[index]
    saved = is_saved(table.entry["file"])
    form = "a digital certificate" if table.entry["file"].lower().endswith(".xml") else "a saved result"
    found = Inspection(table.entry["file"], form=form) if saved else inspected(work, table)
    columns = [] if saved else columns_of(run, table)
    used = bool(table.uses) or (table.file in files_read(run) and len(table.entry) == 1)
    names, labels = [table.entry["file"], table.file or table.entry["file"]], [column.label for column in columns]
    refusal, cell = run.refusal, at_cell(run.refusal, names, labels)
    several = "sheet" in table.entry or "select" in table.entry
    if cell and several and run.refusal.partition(": ")[0] != found.problem.partition(": ")[0] and cell[0]:
        cell = None  # the refusal does not name its sheet, and this one is sound
    if cell is None:
        refusal = "" if run.result and used else found.problem or found.choice
        refusal = refusal if work.kind is AREA or work.compares else ""
        refusal = "" if table.uses and table.uses[0][1] in ("link", "correlation") else refusal
        cell = at_cell(refusal, names, labels)
    if work.kind is AREA and not used and found.kind in _FOR_OTHER_JOBS and not found.problem:
        refusal = f"{names[0]} holds {found.kind}. To use it, drop it together with its job."
    row, column = cell or (None, None)
    near = [each for each in found.rows[_MOST_ROWS:] if row and abs(each[0] - row) <= 3]
    options = None
    if table.file and not saved and (work.kind is AREA or ("", "source") in table.uses):
        options = _options(work, table, found, index)
    content = work.files.get(table.file or "", b"")
    editable = found.form.startswith("UTF-8") and len(content) < _MOST_TEXT
    text = content.decode("utf-8-sig", "replace") if editable else None
    rows = [(number, cells[:_MOST_COLUMNS]) for number, cells in (*found.rows[:_MOST_ROWS], *near)]
    notes = _notes(found, columns, [each.entry.get("sheet") for each in tables if each.file == table.file])
    name = posixpath.basename(table.entry["file"]).encode()
    elsewhere = not used and any(name in job for each, job in work.files.items() if is_job(each) and each != work.job)
    shown = columns[:_MOST_COLUMNS]
    return Grid(
        index, table, found, used, elsewhere, shown, rows, notes, for_page(refusal), (row, column), options, text
    )


def _options(work: Work, table: Table, found: Inspection, index: int) -> Form:
    idle = {"sheet": not found.sheets, "encoding": bool(found.sheets), "select": not found.circles}
    idle["axis"] = not found.circles and not any(column.label.lower()[:1] == "x" for column in found.columns)
    without = {"file", "columns", "units", *(key for key in idle if idle[key] and key not in table.entry)}
    form = form_of(options_of(work), table.entry, ("table", index), without)
    form.label, form.help = "How to read it", ""
    for each in form.fields:
        if each.path[-1] == "sheet" and found.sheets:
            each.choices = [("", "(the only one with a table)"), *((name, name) for name in found.sheets)]
            offer(each)
        elif each.path[-1] == "select":
            each.words = list(dict.fromkeys(map(pattern_of, found.circles)))[:200]
    return form


def _left_out(found: Inspection, sheets_shown: list[object]) -> Iterator[str]:
    """A sheet that has a grid of its own is not left out."""
    for what in found.left_out:
        if not what.startswith("other sheets: "):
            yield what
        elif others := [f"'{name}'" for name in found.sheets if f"'{name}'" in what and name not in sheets_shown]:
            yield f"other sheets: {', '.join(others)}"


def _notes(found: Inspection, columns: list[Column], sheets_shown: list[object]) -> list[str]:
    notes = [f"Rows used: {found.rows_used}."] if found.rows_used else []
    if len(found.rows) > _MOST_ROWS:
        notes.append(f"The first {_MOST_ROWS} are shown.")
    if len(columns) > _MOST_COLUMNS:
        notes.append(f"Only the first {_MOST_COLUMNS} of {len(columns)} columns are shown.")
    if left_out := list(_left_out(found, sheets_shown)):
        notes.append(f"Left out: {'; '.join(left_out)}.")
    counts = Counter(column.role for column in columns if column.role and column.roles)
    return notes + [f"{count} columns are read together as {role}." for role, count in counts.items() if count > 1]
