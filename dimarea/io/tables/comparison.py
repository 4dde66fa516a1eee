"""A comparison's results, from a table."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact
from dimarea.errors import InputError, listing, located, suggest
from dimarea.io.tables.comparison_columns import MENDS, REFERENCE_VALUE, find_columns
from dimarea.io.tables.comparison_columns import vocabulary as vocabulary
from dimarea.io.tables.comparison_rows import check_labs as check_labs
from dimarea.io.tables.comparison_rows import read_names
from dimarea.io.tables.comparison_units import has_k, read_uncertainty, read_values, scale, standard_uncertainty
from dimarea.io.tables.comparison_units import parse_instability as parse_instability
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.leftovers import settle
from dimarea.io.tables.matrices import read_matrix
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import refuse_vague
from dimarea.io.tables.words import included_rows
from dimarea.io.text.numbers import MISSING, split_value
from dimarea.uncertainty.components import correlation_factor, matrix_term
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Uncertain, effect


def require_dates(table: Table) -> None:
    if "date" not in table.roles(vocabulary):
        raise InputError(f"{table.origin}: --drift needs a column `date`. Add one, with dates like 2026-03-17.")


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
    """Each artefact's results. `common` is the part of every u that all laboratories share.

    A row that `reference` names, as in "lab:xR", is a result whatever it is called.
    """
    columns = find_columns(table)
    stated = next((role for role in ("u", "U") if role in columns), None)
    if not stated:
        refuse_vague(table, columns.values())
    texts = [columns[role] for role in ("lab", "artefact", "include", "unit") if role in columns]
    table = _results_only(table.data([i for i in columns.values() if i not in texts], texts), columns, reference)
    n = len(table.rows)
    labs, names = read_names(table, columns, "lab"), read_names(table, columns, "artefact")
    values, units, target = read_values(table, columns["value"], columns.get("unit"), names)

    def uncertainty(role: str) -> Array:
        column = columns[role]
        numbers = read_uncertainty(table, column, role, columns["value"], values, units, target)
        return standard_uncertainty(table, columns, role, numbers)

    u = shared = None
    if stated:
        u = uncertainty(stated)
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
        if shared is not None:
            cause = "u is smaller than the common component, which is a part of it. Correct one of them."
            table.refuse(columns[stated], np.abs(shared) > u * (1 + 1e-12), cause)
    elif common is not None:
        raise InputError(f"{table.origin}: a common component needs a column `u`. Add one.")
    dof = np.full(n, np.inf)
    if "dof" in columns:
        dof = np.nan_to_num(table.values(columns["dof"], "dof", "", required=False), nan=np.inf, posinf=np.inf)
        table.refuse(
            columns["dof"], dof <= 0, "degrees of freedom must be above zero. Leave the cell empty for infinity."
        )
    included = included_rows(table, columns.get("include"))
    settle(table, vocabulary, MENDS)

    artefacts = []
    for name in dict.fromkeys(names):
        rows = np.flatnonzero([each == name for each in names])
        own = tuple(labs[i] for i in rows)
        check_labs(own, [f"{table.origin}, row {table.rows[i]}" for i in rows])
        results = Uncertain(values[rows])
        if u is not None:
            rest = u[rows] if shared is None else np.sqrt(np.maximum(u[rows] ** 2 - shared[rows] ** 2, 0))
            results = results.plus(
                effect(replace(counted(f"{name} results", len(rows), dof[rows]), name="results"), rest, len(rows))
            )
        if shared is not None:
            results = results.plus(effect(Source(LOCAL + "common", "common component"), shared[rows], len(rows)))
        artefacts.append(Artefact(name or Path(table.origin).stem, target[rows[0]], own, results, included[rows]))
    return artefacts


def _common(text: str, values: Array, units: Sequence[str]) -> Array:
    number, unit = split_value(text)
    with located("--common"):
        if number is None or number.value < 0 or (number.doubtful and number.mark == ","):
            raise InputError(f'\'{text}\' is not a standard uncertainty. Write it like "5 nm" or "0.3 ppm".')
        return np.array([number.value * scale(unit, *row) for row in zip(units, values, strict=True)])


def correlated(artefacts: list[Artefact], inputs: Inputs, source: object) -> list[Artefact]:
    """The artefacts with a table of correlations between laboratories applied to each."""
    matrix, labels, origin = read_matrix(inputs, source, "correlation", "correlation")
    labs = {lab.casefold(): lab for artefact in artefacts for lab in artefact.labs}
    with located(origin):
        if labels is None:
            raise InputError("the laboratories' names are missing. Put them in the header and the first column.")
        for label in labels:
            if label.casefold() not in labs:
                raise InputError(f"'{label}' is not a laboratory of the comparison. {suggest(label, labs.values())}")
        listed = [label.casefold() for label in labels]
        missing = [key for key in labs if key not in listed]
        if missing:
            raise InputError(
                f"there is no row for {listing(labs[key] for key in missing)}. Add one, with 0 for no correlation."
            )
        factor = correlation_factor(matrix, labels)
        if not all(len(artefact.results.terms) == 1 for artefact in artefacts):
            raise InputError("correlations need a column `u`, and cannot be combined with a common component.")
    joined = []
    for artefact in artefacts:
        rows = factor[[listed.index(lab.casefold()) for lab in artefact.labs]] * artefact.results.u[:, None]
        term = matrix_term(Source(f"{LOCAL}{artefact.name} results", "results"), rows)
        joined.append(replace(artefact, results=Uncertain(artefact.results.value, (term,))))
    return joined
