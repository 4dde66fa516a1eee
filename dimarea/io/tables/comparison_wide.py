"""A comparison's table with pressures or laboratories across its columns, restated with one result a row."""

import re
from dataclasses import dataclass, replace

import numpy as np

from dimarea.errors import InputError, listing
from dimarea.io.formats.grid import Grid
from dimarea.io.tables.comparison_columns import MENDS, REFERENCE_VALUE, names_value, vocabulary
from dimarea.io.tables.leftovers import filled_cells, settle
from dimarea.io.tables.reading import Reading
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import is_qualifier
from dimarea.io.text.headings import Heading, heading
from dimarea.io.text.numbers import parse
from dimarea.io.text.units import is_unit

_PRESSURE = re.compile(
    r"(?:\b(?:at|bei|à)[ _]+|\b[pP] ?= ?|@ ?)?(?<![\d.,])(?<!\bA)([-−]?\d+(?:[.,]\d+)?(?:[ .,]\d{3})*)[ _]?"
    r"((?i:[hkMG]?Pa|[mk]?bar|psi))(?![^\W_])"
)
_UNCERTAINTIES = ("u", "U", "u common", "U common", "u repeatability", "U repeatability")
_REPEATED = ("value", "k", "dof", "include", "date", "loop", *_UNCERTAINTIES)


@dataclass(frozen=True)
class Wide:
    """`across` is "pressure" or "lab". Each of those has its own columns, by role; the `common` ones hold for all.

    `headings` has each of these columns' header without its pressure or laboratory.
    """

    across: str
    groups: dict[str, dict[str, int]]
    common: dict[str, int]
    headings: dict[int, Heading]


def find_wide(table: Table) -> Wide | None:
    roles = table.roles(vocabulary)
    if "value" in table.options.columns or ("lab" in roles) == ("pressure" in roles):
        return None
    across = "pressure" if "lab" in roles else "lab"
    split = _pressure_and_rest if across == "pressure" else _lab_and_rest
    columns: list[tuple[int, str, str]] = []
    headings, above = {}, _above(table, across)
    for i, column in enumerate(table.headings):
        named = table.options.named(column)
        key, rest = ("", column.label) if named else split(column.label)
        headings[i] = heading(rest)
        if column.unit != heading(column.label).unit:  # from the units row, or the cells
            headings[i] = replace(headings[i], unit=column.unit)
        role = named or vocabulary(headings[i])
        if role and (role in _REPEATED or not key):
            columns.append((i, key or (above[i] if role in _REPEATED else ""), role))
    keys = {key.casefold(): key for _, key, role in columns if role == "value"}
    if "" in keys or len(keys) < 2:
        return None
    groups, common = _grouped(table, columns, keys)
    if across == "lab":  # only its uncertainty tells a laboratory's column from any other
        groups = {key: own for key, own in groups.items() if "u" in own or "U" in own}
    return Wide(across, groups, common, headings) if len(groups) > 1 else None


def _grouped(
    table: Table, columns: list[tuple[int, str, str]], keys: dict[str, str]
) -> tuple[dict[str, dict[str, int]], dict[str, int]]:
    """A column without a pressure or a name belongs to the value before it, unless one such serves them all."""
    groups: dict[str, dict[str, int]] = {key: {} for key in keys.values()}
    common: dict[str, int] = {}
    roles, last = [role for _, _, role in columns], ""
    values = [i for i, _, role in columns if role == "value"]
    between = {role.lower() for i, _, role in columns if values[0] < i < values[-1] and role in _UNCERTAINTIES}
    for i, key, role in columns:
        last = key if role == "value" else last
        key = key or (last if role in _REPEATED and (roles.count(role) > 1 or role.lower() in between) else "")
        if key and key.casefold() not in keys:
            raise InputError(f"{table.place(i)}: there is no column of values for '{key}'. Check the headers.")
        own = groups[keys[key.casefold()]] if key else common
        if role in own or (key and role in common):
            raise InputError(
                f"{table.place(i)}: this is a second column for the {role}{f' of {key}' if key else ''}. Remove one, "
                "or give the table one result a row, with the columns `lab`, `pressure`, `value` and `u`."
            )
        own[role] = i
    return groups, common


def _above(table: Table, across: str) -> list[str]:
    """The pressure or the laboratory that the row above the header gives each column, as in merged cells."""
    cells = next((cells for _, cells in reversed(table.grid.above) if any(cells)), [])
    cells = [*cells, *[""] * len(table.headings)][: len(table.headings)]
    if sum(map(bool, cells)) < 2 or table.grid.form.endswith("spaces"):
        return [""] * len(cells)
    keys, key = [], ""
    for cell in cells:
        key = key if not cell else cell if across == "lab" else _pressure_and_rest(cell)[0]
        keys.append(key)
    return keys


def _tidied(rest: str) -> str:
    rest = re.sub(r"(?<=[(\[])[\s,;]+|[\s,;]+(?=[)\]])", "", rest)
    return " ".join(re.sub(r"[(\[][)\]]", " ", rest).strip(" _,;:").split())


def _pressure_and_rest(label: str) -> tuple[str, str]:
    found = _PRESSURE.search(label)
    if not found:
        return "", label
    rest = _tidied(f"{label[: found.start()]} {label[found.end() :]}")
    return f"{found[1]} {found[2]}", rest if rest[:1].isalpha() and heading(rest).words else f"value {rest}".strip()


def _lab_and_rest(label: str) -> tuple[str, str]:
    """The laboratory is what stands before or after a role's name, as in "u PTB", "u(PTB)" or "PTB value"."""
    column = heading(label)
    bracket = re.match(r"([uU] ?)\(([^\W\d][^()=,]*)\)", label)
    if bracket and not (names_value(bracket[2]) or is_unit(bracket[2]) or is_qualifier(bracket[2])):
        return bracket[2].strip(), _tidied(f"{bracket[1]} {label[bracket.end() :]}")
    name, tail = re.split(r"(?=\s*[(\[]|\s/|/(?=\s?(?:[mµu]m|1|ppm))|\sin\s|$)", label, maxsplit=1)
    if REFERENCE_VALUE.fullmatch(name):
        return name, f"value{tail}"
    if not name or (vocabulary(column) and not re.fullmatch(r"(?:[uU][ _])?[A-Z]|[A-Z][ _][uU]", name)):
        return "", label
    words = re.split(r"[\s_]+", name.strip())
    for count in range(len(words) - 1, 0, -1):
        for role, lab in ((words[:count], words[count:]), (words[-count:], words[:-count])):
            found = vocabulary(heading(" ".join(role) + tail))
            if found in _REPEATED and not any(re.fullmatch("[A-TV-Z]", word) for word in role):
                return " ".join(lab), " ".join(role) + tail
    return ("", label) if name == "U" else (" ".join(words), f"value{tail}")


def as_long(table: Table, wide: Wide) -> Table:
    """Every cell is checked where it stands, so that a message can name its column."""
    roles = list(dict.fromkeys(role for own in wide.groups.values() for role in own))
    first = _check_alike(table, wide, roles)
    used = [(role, i, key) for key, own in (("", wide.common), *wide.groups.items()) for role, i in own.items()]
    numeric = [i for role, i, _ in used if role in ("value", *_UNCERTAINTIES)]
    data = table.data(numeric, [i for _, i, _ in used if i not in numeric])
    cells = {i: data.texts(i, role) for role, i, _ in used}
    plain = replace(data, headings=[replace(wide.headings[i], label=c.label) for i, c in enumerate(table.headings)])
    given = {i: ~np.isnan(plain.values(i, "", wide.headings[i].unit, required=False)) for i in numeric}
    for own in wide.groups.values():
        u = own.get("u", own.get("U"))
        if u is not None:
            cause = "a value and its uncertainty go together, and one is missing. Fill it in, or empty both."
            data.refuse(own["value"], given[u] & ~given[own["value"]], cause)
            data.refuse(u, given[own["value"]] & ~given[u], cause)
    rows = [
        (int(number), [*(cells[i][row] for i in (*wide.common.values(), *(own[role] for role in roles))), key])
        for row, number in enumerate(data.rows)
        for key, own in wide.groups.items()
        if given[own["value"]][row]
    ]
    for role, i, key in used:
        table.reading.used[i] = f"{role} ({key})" if key else role, wide.headings[i].unit
        own_heading = heading(table.reading.labels[i])
        for token in ("k", *own_heading.remarks, *(stated.text for stated in own_heading.stated)):
            table.reading.account(i, token)  # the long table answers for these
    _leftovers(data, wide)
    headings = [*(wide.headings[i] for i in (*wide.common.values(), *first)), heading(wide.across)]
    labels = [column.label for column in headings]
    grid = Grid(table.grid.form, [], (table.grid.header[0], labels), rows, table.grid.usual_mark)
    reading = Reading(table.origin, table.reading.form, labels, warnings=table.reading.warnings)
    reading.complete_rows_left_out = table.reading.complete_rows_left_out
    return Table(table.origin, headings, grid, table.options, reading)


def _check_alike(table: Table, wide: Wide, roles: list[str]) -> list[int]:
    """The first group's columns, whose headers then stand for all."""
    mend = "or give the table one result a row, with the columns `lab`, `pressure`, `value` and `u`."
    for key, own in wide.groups.items():
        if lacking := [f"`{role}`" for role in roles if role not in own]:
            raise InputError(
                f"{table.place(own['value'])}: {key} has no column {listing(lacking)}, as others do. Add it, {mend}"
            )
    first, *others = wide.groups.values()
    for own in others:
        for role, i in own.items():
            a, b = (wide.headings[each] for each in (first[role], i))
            if replace(a, label="", words=()) != replace(b, label="", words=()) or (
                role != "value" and a.name != b.name
            ):
                raise InputError(
                    f"{table.place(i)}: the header differs from '{table.headings[first[role]].label}' in more than "
                    f"the {wide.across}. Give both the same unit and k, {mend}"
                )
    return [first[role] for role in roles]


def _leftovers(table: Table, wide: Wide) -> None:
    for i, column in enumerate(table.headings):
        cells = filled_cells(table, i)
        if i not in table.reading.used and column.label and (table.grid.bulk or (cells and all(map(parse, cells)))):
            mend = "a column `u` of its own" if wide.across == "lab" else "a header like 'value at 50 MPa'"
            table.reading.warn(f"{table.place(i)}: this column was left out. If it holds results, give it {mend}.")
    settle(table, vocabulary, MENDS)
