"""A comparison's results, from a table."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.reference import Artefact
from dimarea.errors import InputError, listing, located, suggest
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.matrices import read_matrix
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import refuse_vague, split_uncertainty, standard
from dimarea.io.tables.words import included_rows
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import split_value
from dimarea.io.text.units import RATIO, Kind, conversion
from dimarea.uncertainty.components import correlation_factor, matrix_term
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Uncertain, effect

MOST_LABS = 500
_NAMES = {
    "lab": "lab|labs|laboratory|participant|institute|nmi|method",
    "value": "value|result|area|effective area|a 0|x",
    "artefact": "artefact|artifact",
    "k": "k|coverage factor",
    "dof": "dof|df|degrees of freedom|nu|ν",
    "include": "include|included|include in kcrv",
    "unit": "unit|units",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split("|")}


def vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    if not kind:
        return _ROLES.get(name)
    if name == "common":
        return f"{kind} common"
    return kind if name in ("", "rel") or _ROLES.get(name) == "value" else None


def _scale(unit: str, wanted: str, value: float | None) -> float:
    """From a unit to the wanted one. An uncertainty may also be relative to its `value`."""
    if unit in ("", wanted):
        return 1.0
    if wanted and (same := conversion(unit, Kind("", wanted, ""))):
        if value is None and same[1] != (conversion(wanted, Kind("", wanted, "")) or same)[1]:
            raise InputError(f"{unit} and {wanted} have different zero points. Give all values on one scale.")
        return same[0]
    if value is not None and (relative := conversion(unit, RATIO)):
        return relative[0] * abs(value)
    raise InputError(
        f"mixed dimensions: {unit} does not go with {wanted or 'values without a unit'}. Correct one unit."
    )


def _rescaled(
    table: Table, column: int, role: str, units: Sequence[str], target: Sequence[str], of: Array | None
) -> Array:
    """A column in each row's target unit."""
    numbers = table.values(column, role, table.unit(column, role), required=True)
    for i, row in enumerate(table.rows):
        with located(table.place(column, row)):
            numbers[i] *= _scale(units[i], target[i], None if of is None else of[i])
    return numbers


def read_results(table: Table, common: str | None = None) -> list[Artefact]:
    """Each artefact's results. `common` is the part of every u that all laboratories share."""
    columns = {role: table.only(role, candidates) for role, candidates in table.roles(vocabulary).items()}
    for role in ("lab", "value"):
        if role not in columns:
            raise InputError(
                f"{table.origin}, row {table.grid.header[0]}: no column `{role}` among {table.names()}. "
                "A comparison needs `lab` and `value`, with `u`, or `U` and `k`."
            )
    stated = next((role for role in ("u", "U") if role in columns), None)
    if not stated:
        refuse_vague(table, columns.values(), "u")
    texts = [columns[role] for role in ("lab", "artefact", "include", "unit") if role in columns]
    table = table.data([i for i in columns.values() if i not in texts], texts)
    n = len(table.rows)
    labs, names = _names(table, columns, "lab"), _names(table, columns, "artefact")
    units = table.texts(columns["unit"], "unit") if "unit" in columns else [table.unit(columns["value"], "value")] * n
    target = [units[names.index(name)] for name in names]
    values = _rescaled(table, columns["value"], "value", units, target, None)

    def uncertainty(role: str) -> Array:
        own = table.headings[columns[role]]
        unit = own.unit or (own.aside if "=" not in own.aside and not split_uncertainty(own)[1] else "")
        if not unit and split_uncertainty(own)[1] == "rel":
            return table.values(columns[role], role, "", required=True) * np.abs(values)
        return _rescaled(table, columns[role], role, [unit] * n if unit else units, target, values)

    u = shared = None
    if stated:
        u = standard(table, columns[stated], uncertainty(stated), stated == "U", columns.get("k"))
        table.refuse(columns[stated], u < 1e-30, "the uncertainty must be greater than zero. Correct it.")
        if stated == "u" and "U" in columns and "k" in columns:
            other = standard(table, columns["U"], uncertainty("U"), True, columns["k"])
            table.refuse(columns["U"], np.abs(other / u - 1) > 0.2, "U/k does not agree with u. Correct or remove one.")
        if common is not None:
            shared = _common(common, values, target)
        elif role := next((role for role in ("u common", "U common") if role in columns), ""):
            shared = standard(table, columns[role], uncertainty(role), role == "U common", columns.get("k"))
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


def _names(table: Table, columns: dict[str, int], role: str) -> list[str]:
    if role not in columns:
        return [""] * len(table.rows)
    names = [" ".join(name.split()) for name in table.texts(columns[role], role)]
    table.refuse(columns[role], np.array([not name for name in names]), f"the {role} is missing. Name it in every row.")
    spelling: dict[str, str] = {}
    return [spelling.setdefault(name.casefold(), name) for name in names]


def _common(text: str, values: Array, units: Sequence[str]) -> Array:
    number, unit = split_value(text)
    with located("--common"):
        if number is None or number.value < 0 or (number.doubtful and number.mark == ","):
            raise InputError(f'\'{text}\' is not a standard uncertainty. Write it like "5 nm" or "0.3 ppm".')
        return np.array([number.value * _scale(unit, *row) for row in zip(units, values, strict=True)])


def check_labs(labs: Sequence[str], places: Sequence[str]) -> None:
    if len(labs) > MOST_LABS:
        raise InputError(f"{places[MOST_LABS]}: more than the limit of {MOST_LABS} results for one artefact.")
    for i, lab in enumerate(labs):
        if lab in labs[:i]:
            raise InputError(
                f"{places[i]}: duplicate laboratory '{lab}', already in {places[labs.index(lab)]}. "
                "Keep one result, or give each its own name."
            )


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
