"""An earlier comparison's published degrees of equivalence, from a table."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Artefact
from dimarea.comparison.equivalence import title
from dimarea.comparison.link import Earlier
from dimarea.errors import InputError, listing, located
from dimarea.io.formats.options import Options
from dimarea.io.tables import comparison_columns
from dimarea.io.tables.answers import included_rows
from dimarea.io.tables.comparison_columns import REFERENCE_VALUE, find_columns, is_quotient, names_value
from dimarea.io.tables.comparison_rows import check_labs, folded, read_names, read_pressures, same_pressure
from dimarea.io.tables.comparison_units import is_ratio, scale, standard_uncertainty
from dimarea.io.tables.inputs import Inputs, TableLike
from dimarea.io.tables.lab_names import may_be_one
from dimarea.io.tables.leftovers import settle
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import is_qualifier, says_absolute, says_relative, split_uncertainty
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import MISSING

_REFERENCE = "xR"
_DEVIATIONS = ("d", "di", "d i", "doe", "do e", "degree equivalence", "degrees equivalence", "deviation")
_MENDS = {
    "answer": "To say who was outside the earlier reference value, give a column 'include', with no for those.",
    "other": "A link's table has `lab`, `d` and `u`, and may have `pressure`, `artefact`, `include` and `u common`.",
}


def vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    if " ".join(word for word in name.split() if word not in ("rel", "relative", "abs", "absolute")) in _DEVIATIONS:
        return kind or "value"
    role = comparison_columns.vocabulary(column)
    # An earlier result itself is no degree of equivalence.
    return role if role in ("lab", "u", "U", "k", "u common", "U common", "pressure", "artefact", "include") else None


def read_link(inputs: Inputs, source: TableLike, artefacts: Sequence[Artefact]) -> list[Earlier | None]:
    """The published degrees of equivalence for each artefact and pressure, or None where there are none."""
    table = inputs.table(source, vocabulary, Options(), "link")
    roles = table.roles(vocabulary)
    if not ("lab" in roles and "value" in roles and ("u" in roles or "U" in roles)):
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: a link's table needs the columns `lab`, `d` (the published "
            f"degree of equivalence), and `u` or `U` with its k. It has {table.names()}. Rename or add them."
        )
    columns = find_columns(table, vocabulary)
    table = _published_rows(table, columns)
    links, matched = list[Earlier | None](), np.zeros(len(table.rows), dtype=bool)
    for artefact, rows in zip(artefacts, _matching(table, columns, artefacts), strict=True):
        links.append(_earlier(table, columns, rows, artefact) if rows.any() else None)
        matched |= rows
    names = [title(each.name, "", each.pressure) for each in artefacts]
    here = {folded(lab) for each in artefacts for lab in each.labs}
    labs = [lab for lab in dict.fromkeys(read_names(table, columns, "lab")) if lab != _REFERENCE]
    strangers = [lab for lab in labs if folded(lab) not in here]
    if strangers == labs:
        raise InputError(
            f"{table.origin}: a link needs a laboratory that took part in both comparisons, and this table has "
            f"{listing(labs) or 'none'}. Check their spelling."
        )
    _account_for_strangers(table, strangers, labs, artefacts)
    if not any(links):
        raise InputError(
            f"{table.origin}: no row gives a laboratory's d for {listing(names)}. Check the pressures, their unit, and "
            "the artefacts' names."
        )
    if bare := [name for name, link in zip(names, links, strict=True) if link is None]:
        table.reading.warn(
            f"{table.origin} has no linking laboratory for {listing(bare)}, so those results were not linked."
        )
    _account_for_other_rows(table, columns, ~matched, artefacts, links)
    settle(table, vocabulary, _MENDS)
    return links


def _account_for_strangers(table: Table, strangers: list[str], labs: list[str], artefacts: Sequence[Artefact]) -> None:
    """A published table has laboratories that took no part here. Only a name that may be one of ours is in doubt."""
    published = {folded(lab) for lab in labs}
    unlinked = dict.fromkeys(lab for each in artefacts for lab in each.labs if folded(lab) not in published)
    if doubts := [f"'{lab}' may be '{ours}'" for lab in strangers for ours in unlinked if may_be_one(lab, ours)]:
        table.reading.warn(
            f"{table.origin}: {listing(doubts)} of this comparison, but had no effect on the link. If they are one "
            "laboratory, spell them alike. If not, remove the row."
        )
    if strangers:
        table.reading.notes[f"{listing(strangers, 30)} (not in this comparison)"] = None


def _account_for_other_rows(
    table: Table, columns: dict[str, int], other: Array, artefacts: Sequence[Artefact], links: Sequence[Earlier | None]
) -> None:
    """Rows for other pressures or artefacts are in doubt only if their laboratory lacks a row that it needs."""
    lacking = {
        folded(lab) for each, link in zip(artefacts, links, strict=True) if link for lab in {*each.labs} - {*link.labs}
    }
    doubtful = other & [folded(lab) in lacking for lab in read_names(table, columns, "lab")]
    if doubtful.any():
        table.reading.warn(
            f"{table.origin}: row(s) {listing(map(str, table.rows[doubtful]))} are for a pressure or an artefact that "
            "this comparison does not have, while their laboratory has no row for one that it has. Check those rows."
        )
    if other.any():
        table.reading.notes[f"row(s) {listing(map(str, table.rows[other]))} (another pressure or artefact)"] = None


def _published_rows(table: Table, columns: dict[str, int]) -> Table:
    """The rows with figures. That of the reference value is kept, although other tables take it for a summary."""
    lab, rows = columns["lab"], []
    figures = [columns[role] for role in ("value", "u", "U") if role in columns]
    for number, cells in table.grid.rows:
        if len(cells) > max(lab, *figures):
            cells = list(cells)
            if cells[lab] and all(cells[i].lower() in MISSING for i in figures):
                table.reading.notes[f"row {number} ('{cells[lab][:30]}', no result)"] = None
                continue
            if REFERENCE_VALUE.fullmatch(cells[lab]) or cells[lab].lower() in ("ref", "reference", "reference value"):
                cells[lab], cells[columns["value"]] = _REFERENCE, "0"
                if "include" in columns and columns["include"] < len(cells):
                    cells[columns["include"]] = "yes"
        rows.append((number, cells))
    texts = [columns[role] for role in ("lab", "artefact", "include", "pressure") if role in columns]
    table = replace(table, grid=replace(table.grid, rows=rows))
    return table.data([i for i in columns.values() if i not in texts], texts)


def _matching(table: Table, columns: dict[str, int], artefacts: Sequence[Artefact]) -> list[Array]:
    """Which rows belong to each artefact and pressure."""
    names = [name.casefold() for name in read_names(table, columns, "artefact")]
    pressures = read_pressures(table, columns)
    has_pressures = any(each.pressure for each in artefacts)
    if "pressure" in columns and not has_pressures and len(set(pressures)) > 1:
        raise InputError(
            f"{table.origin}: there are several pressures, but this comparison's results have none. Keep the rows of "
            "the right pressure, or give the results a column `pressure`."
        )
    for role, count in (
        ("pressure", len({each.pressure for each in artefacts})),
        ("artefact", len({each.name for each in artefacts})),
    ):
        if role not in columns and count > 1:
            table.reading.warn(
                f"{table.origin} has no column `{role}`, so the same degrees of equivalence were used for every "
                f"{role}. If they differ, add that column."
            )
    # The earlier comparison's only artefact need not have the name of this one's.
    alone = len(set(names)) == len({each.name for each in artefacts}) == 1
    found = []
    for each in artefacts:
        own = {"", each.name.casefold(), *(loop.artefact.casefold() for loop in each.loops)}
        at = [not p or not each.pressure or same_pressure(p, each.pressure) for p in pressures]
        found.append(np.array(at) & [alone or name in own for name in names])
    return found


def _earlier(table: Table, columns: dict[str, int], rows: Array, artefact: Artefact) -> Earlier | None:
    unit, here = artefact.unit, {folded(lab): lab for lab in artefact.labs}
    d, relative = _figures(table, columns, "value", unit)

    def uncertainty(role: str) -> Array:
        numbers, also_relative = _figures(table, columns, role, unit)
        if also_relative != relative:
            raise InputError(
                f"{table.place(columns[role])}: one of d and its uncertainty is relative, and the other is not. "
                "Give both in the same unit."
            )
        return standard_uncertainty(table, columns, role, numbers)

    stated = "u" if "u" in columns else "U"
    u = uncertainty(stated)
    table.refuse(columns[stated], u <= 0, "the uncertainty must be greater than zero. Correct it.")
    common = next((uncertainty(role) for role in ("u common", "U common") if role in columns), np.full(len(u), np.nan))
    labs, included = np.array(read_names(table, columns, "lab"), object), included_rows(table, columns.get("include"))
    check_labs(labs[rows].tolist(), [f"{table.origin}, row {number}" for number in table.rows[rows]])
    reference, rows = u[rows & (labs == _REFERENCE)], rows & [folded(lab) in here for lab in labs]
    if not rows.any():
        return None
    u_reference = float(reference[0]) if len(reference) else None
    names = tuple(here[folded(lab)] for lab in labs[rows])
    return Earlier(names, d[rows], u[rows], relative, included[rows], common[rows], u_reference)


def _figures(table: Table, columns: dict[str, int], role: str, wanted: str) -> tuple[Array, bool]:
    """A column in the results' unit or as fractions of them, and which. An uncertainty is never a fraction of d."""
    column, of = columns[role], table.headings[columns["value"]]
    header, factor = table.headings[column], 1.0
    unit = _unit(table, column)
    if not unit:
        unit, factor = _unit(table, columns["value"]), 1.0 if role == "value" else of.factor
    said = says_relative(header) or is_quotient(header) or (not _unit(table, column) and says_relative(of))
    relative = said or (is_ratio(unit) and not is_ratio(wanted) and not says_absolute(header))
    if wanted and not unit and not relative:
        raise InputError(
            f"{table.place(column)}: the unit is missing. Put it in the header, as in 'd ({wanted})' or 'd (ppm)'."
        )
    numbers = table.values(column, "d" if role == "value" else role, unit, required="common" not in role)
    with located(table.place(column)):
        return numbers * factor * scale(unit, "1" if relative else wanted, np.nan), relative


def _unit(table: Table, column: int) -> str:
    header = table.headings[column]
    if is_qualifier(header.aside) or names_value(header.aside) or header.aside.lower() in (*_DEVIATIONS, "common"):
        table.reading.account(column, header.aside)
        return header.unit or ("1" if header.factor != 1 else "")
    return header.unit or header.aside
