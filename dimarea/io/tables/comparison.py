"""A comparison's results, from a table."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact, Pressure, relative_sizes
from dimarea.comparison.instability import Given
from dimarea.errors import InputError, listing, located
from dimarea.io.tables.answers import included_rows
from dimarea.io.tables.comparison_columns import MENDS, REFERENCE_VALUE, find_columns, vocabulary
from dimarea.io.tables.comparison_errors import Parts, error_terms, least_of_visits
from dimarea.io.tables.comparison_errors import correlated as correlated
from dimarea.io.tables.comparison_rows import Rows, read_rows
from dimarea.io.tables.comparison_units import (
    has_k,
    is_ratio,
    read_uncertainty,
    read_values,
    scale,
    standard_uncertainty,
)
from dimarea.io.tables.comparison_wide import as_long, find_wide
from dimarea.io.tables.dates import read_days
from dimarea.io.tables.leftovers import filled_cells, settle
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import refuse_vague
from dimarea.io.text.numbers import MISSING, split_figure
from dimarea.uncertainty.uncertain import Uncertain

_TEXTS = ("lab", "artefact", "include", "unit", "pressure", "loop", "date")
_REPEATABILITY = ("u repeatability", "U repeatability")


def require_dates(table: Table) -> None:
    """Refuse a table whose dates cannot serve for a drift."""
    table, columns = _results(table, None)
    if "date" not in columns:
        raise InputError(f"{table.origin}: --drift needs a column `date`. Add one, with dates like 2026-03-17.")
    read_days(table, columns["date"])


def _results(table: Table, reference: str | None) -> tuple[Table, dict[str, int]]:
    """The table with one result a row, and its columns."""
    if wide := find_wide(table):
        table = as_long(table, wide)
    columns = find_columns(table)
    _refuse_matrix(table, columns)
    if "u" not in columns and "U" not in columns:
        refuse_vague(table, [i for role, i in columns.items() if role not in _REPEATABILITY])
    texts = [columns[role] for role in _TEXTS if role in columns]
    table = table.data([i for i in columns.values() if i not in texts], texts)
    return _results_only(table, columns, reference), columns


def _refuse_matrix(table: Table, columns: dict[str, int]) -> None:
    """A laboratory called A, D or X would make its column of a square table pass for the values."""
    labs = {cells[columns["lab"]].casefold() for _, cells in table.grid.rows if len(cells) > columns["lab"]} - {""}
    headers = {column.label.casefold() for column in table.headings}
    if len(labs) > 1 and labs <= headers and table.headings[columns["value"]].label.casefold() in labs:
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: the columns are named after the rows, as in a table of "
            "correlations. Give that with --correlation, and the results as a table with `lab`, `value` and `u`."
        )


def _results_only(table: Table, columns: dict[str, int], reference: str | None) -> Table:
    """Without the points that a laboratory did not measure, and without a row for the reference value."""
    numbers = [columns[role] for role in ("value", "u", "U") if role in columns]
    kept = []
    for number, cells in table.grid.rows:
        lab = cells[columns["lab"]]
        chosen = f"lab:{lab}".casefold() == (reference or "").casefold()
        if all(cells[i].lower() in MISSING for i in numbers) and (len(numbers) > 1 or cells[numbers[0]]):
            table.reading.notes[f"row {number} ('{lab[:30]}', no result)"] = None
        elif REFERENCE_VALUE.fullmatch(lab) and not chosen:
            table.reading.complete_rows_left_out[number] = lab
        else:
            kept.append((number, cells))
            if lab.lower().rstrip(".") in ("ref", "reference") and not chosen and "include" not in columns:
                table.reading.warn(
                    f"{table.origin}, row {number}: '{lab}' was counted as a laboratory. If it is a reference value "
                    "that was worked out from the other rows, remove it."
                )
    if len(kept) == len(table.grid.rows):
        return table
    if not kept:
        raise InputError(f"{table.origin}: no row has a laboratory's result. Add the data.")
    table = replace(table, grid=replace(table.grid, rows=kept))
    table.reading.rows = f"{len(table.rows):,} (rows {table.rows[0]} to {table.rows[-1]})"
    return table


def read_results(table: Table, common: str | None = None, reference: str | None = None) -> list[Artefact]:
    """The results of each artefact at each pressure. `common` is the part of every u that all laboratories share.

    A row that `reference` names, as in "lab:xR", is a result whatever it is called.
    """
    typed, stem = table.reading, Path(table.origin).stem
    table, columns = _results(table, reference)
    rows = read_rows(table, columns, stem)
    if len(set(zip(rows.labs, rows.names, strict=True))) == len(rows.labs):
        # Without repeats, a repeatability that only some laboratories give is left out, with a warning.
        gaps = [role for role in _REPEATABILITY if role in columns and _has_gaps(table, columns[role])]
        columns = {role: i for role, i in columns.items() if role not in gaps}
    values, units, target = read_values(table, columns["value"], columns.get("unit"), rows.names)
    groups = _groups(table, rows)
    parts = _parts(table, columns, common, values, units, target)
    if parts:
        parts = _between_visits(table, columns, parts, rows, groups, values)
    elif "dof" in columns:
        _dof(table, columns)
    included = included_rows(table, columns.get("include"))
    settle(table, lambda column: None if vocabulary(column) == "date" else vocabulary(column), MENDS)
    if table.reading is not typed:  # a wide table's
        typed.warnings.update(dict.fromkeys(table.reading.unseen()))

    artefacts = []
    for at in groups:
        name, results, lasting = rows.names[at[0]], Uncertain(values[at]), None
        if parts:
            same_name = np.flatnonzero([each == name for each in rows.names])
            same, new = error_terms(parts, at, name, rows.labs, same_name)
            results = results.plus(*same, *new)
            if any(role in columns for role in _REPEATABILITY):
                lasting = Uncertain(np.zeros(len(at))).plus(*same)
        artefacts.append(
            Artefact(
                name=name or stem,
                unit=target[at[0]],
                labs=tuple(rows.labs[i] for i in at),
                results=results,
                included=included[at],
                pressure=rows.pressures[at[0]],
                loops=tuple(rows.loops[i] for i in at) if rows.loops else (),
                days=None if rows.days is None else rows.days[at],
                lasting=lasting,
            )
        )
    return artefacts


def _has_gaps(table: Table, column: int) -> bool:
    return len(filled_cells(table, column)) < len(table.rows)


def _groups(table: Table, rows: Rows) -> list[Array]:
    """The rows of each artefact and pressure. A pressure that one laboratory alone reached holds no comparison."""
    groups: dict[tuple[str, Pressure | None], list[int]] = {}
    for i, key in enumerate(zip(rows.names, rows.pressures, strict=True)):
        groups.setdefault(key, []).append(i)
    shared = [key for key, at in groups.items() if len({rows.labs[i] for i in at}) > 1]
    lone = [key for key in groups if key not in shared and any(key[0] == name for name, _ in shared)]
    if lone:
        places = listing(f"{key[1]} ({rows.labs[groups[key][0]]}, row {table.rows[groups[key][0]]})" for key in lone)
        table.reading.warn(
            f"{table.origin}: only one laboratory has a result at {places}, which was left out. If it belongs with "
            "others, give it the same nominal pressure."
        )
    return [np.array(at) for key, at in groups.items() if key not in lone]


def _parts(
    table: Table, columns: dict[str, int], common: str | None, values: Array, units: list[str], target: list[str]
) -> Parts | None:
    def uncertainty(role: str) -> Array:
        numbers = read_uncertainty(table, columns[role], role, columns["value"], values, units, target)
        return standard_uncertainty(table, columns, role, numbers)

    stated = next((role for role in ("u", "U") if role in columns), None)
    if not stated:
        if common is not None:
            raise InputError(f"{table.origin}: a common component needs a column `u`. Add one.")
        return None
    u, shared, new = uncertainty(stated), None, np.zeros(len(values))
    table.refuse(columns[stated], u < 1e-30, "the uncertainty must be greater than zero. Correct it.")
    if stated == "u" and "U" in columns and has_k(table, columns, "U"):
        differs = np.abs(uncertainty("U") / u - 1) > 0.2
        if "k" in columns:
            table.refuse(columns["U"], differs, "U/k does not agree with u. Correct or remove one.")
        elif differs.any():
            place = table.place(columns["U"], table.rows[np.argmax(differs)])
            table.reading.warn(f"{place}: U/k does not agree with u, which was used. Correct or remove one.")
    if common is not None:
        shared = _common(common, values, target)
    elif role := next((role for role in ("u common", "U common") if role in columns), ""):
        shared = uncertainty(role)
    own = u
    if shared is not None:
        cause = "u is smaller than the common component, which is a part of it. Correct one of them."
        table.refuse(columns[stated], np.abs(shared) > u * (1 + 1e-12), cause)
        own = _without(u, shared)
    if role := next((role for role in _REPEATABILITY if role in columns), ""):
        new = uncertainty(role)
        less = "" if shared is None else ", less the common component"
        cause = f"the repeatability is a part of u{less}, but exceeds it. Correct one of them."
        table.refuse(columns[role], new**2 > own**2 + 1e-9 * u**2, cause)
        own = _without(own, new)
    return Parts(own, new, shared, _dof(table, columns))


def _without(whole: Array, part: Array) -> Array:
    return np.asarray(np.sqrt(np.maximum(whole**2 - part**2, 0)))


def _dof(table: Table, columns: dict[str, int]) -> Array:
    if "dof" not in columns:
        return np.full(len(table.rows), np.inf)
    dof = np.nan_to_num(table.values(columns["dof"], "dof", "", required=False), nan=np.inf, posinf=np.inf)
    table.refuse(columns["dof"], dof <= 0, "degrees of freedom must be above zero. Leave the cell empty for infinity.")
    return np.asarray(dof)


def _between_visits(
    table: Table, columns: dict[str, int], parts: Parts, rows: Rows, groups: list[Array], values: Array
) -> Parts:
    """Where a laboratory's u differs between its visits, the excess counts as new at that visit."""
    own = parts.own.copy()
    for at in groups:
        # Between artefacts of different sizes, a laboratory's error is the same fraction of each.
        travelled = [rows.loops[i].artefact if rows.loops else "" for i in at]
        size = relative_sizes(travelled, values[at], own[at])
        own[at] = least_of_visits(own[at], [rows.labs[i] for i in at], size)
    # A relative u differs a little with the value that it is taken of.
    differs = parts.own > own * 1.001
    if differs.any() and not any(role in columns for role in _REPEATABILITY):
        labs = listing(dict.fromkeys(rows.labs[i] for i in np.flatnonzero(differs)))
        table.reading.warn(
            f"{table.origin}: u differs between the results of {labs}. The least was taken as common to them, and "
            "only the excess as new at a visit. Add a column `u repeatability` to say how much is new."
        )
    return replace(parts, own=own, new=np.hypot(parts.new, _without(parts.own, own) * differs))


def _common(text: str, values: Array, units: Sequence[str]) -> Array:
    number, unit = split_figure(text)
    with located("--common"):
        if number is None:
            raise InputError(f'\'{text}\' is not a standard uncertainty. Write it like "5 nm" or "0.3 ppm".')
        return np.array([number * scale(unit, *row) for row in zip(units, values, strict=True)])


def parse_instability(text: str, unit: str) -> Given:
    """A figure such as "1 ppm", for results in `unit`. It is relative unless they are ratios themselves."""
    number, own = split_figure(text)
    with located("--instability"):
        if number is None or (unit and not own):
            raise InputError(
                f"'{text}' is not a standard uncertainty with its unit. Write it like \"1 ppm\", or pilot."
            )
        if is_ratio(own) and not is_ratio(unit):
            return Given(number * scale(own, "1", None), relative=True)
        return Given(number * scale(own, unit, 1.0))
