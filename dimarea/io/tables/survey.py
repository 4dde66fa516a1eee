"""Any table, read as whatever it seems to be."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from dimarea.errors import InputError, suggest
from dimarea.io.formats.circles import matching
from dimarea.io.formats.options import Options
from dimarea.io.tables import comparison, comparison_columns, mass_sets, observations, shape_columns
from dimarea.io.tables.comparison_wide import find_wide
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.reading import Reading
from dimarea.io.tables.shape_contents import shape_contents
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import Heading, Vocabulary

_KINDS: dict[str, Vocabulary] = {
    "sizes and form": shape_columns.vocabulary,
    "comparison results": comparison_columns.vocabulary,
    "cross-float observations or loads": observations.vocabulary,
    "a mass set": mass_sets.vocabulary,
}
_ROLES = (*shape_columns.ROLES, *comparison_columns.ROLES)


@dataclass(frozen=True)
class Survey:
    """For a table of sizes and form, `contents` has (part, key in a job); the part is "" if it is not said."""

    kind: str
    reading: Reading
    contents: tuple[tuple[str, str], ...] = ()


def survey(name: str, flags: Mapping[str, str | None]) -> Survey:
    return survey_table(open_any(name, flags, Inputs()))


def open_any(
    name: str,
    flags: Mapping[str, str | None],
    inputs: Inputs,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    units: Mapping[str, str] | None = None,
) -> Table:
    def vocabulary(column: Heading) -> str | None:
        return next(filter(None, (each(column) for each in _KINDS.values())), None)

    options = Options(flags.get("sheet"), flags.get("decimal"), flags.get("encoding"), flags.get("unit"))
    options = replace(options, select=flags.get("select"), axis=flags.get("axis"))
    for role in (*(columns or {}), *(units or {})):
        if role not in _ROLES:
            raise InputError(f"--columns: '{role}' is not a role. {suggest(role, _ROLES)}")
    named = {role: [each] if isinstance(each, str) else each for role, each in (columns or {}).items()}
    options = replace(options, columns={r: tuple(map(str.strip, each)) for r, each in named.items()}, units=units or {})
    try:
        return inputs.table(name, vocabulary, options, name)
    except InputError:
        # What was chosen in an export of circles may be their roundness.
        export = inputs.exports.get(name)
        if export is None or matching(export.circles, options.select or "*", "diameter"):
            raise
        if not matching(export.circles, options.select or "*", "roundness"):
            raise
    return inputs.table(name, vocabulary, options, name, "roundness")


def _known(table: Table, kind: str) -> int:
    roles = [role for column in table.headings if (role := _KINDS[kind](column))]
    if kind == "comparison results" and "lab" not in roles:  # other tables have these too
        roles = [role for role in roles if role not in ("pressure", "loop", "date")]
    return len(roles)


def _is_wide(table: Table) -> bool:
    """A cross-float's table also has a pressure in each row, and quantities with their u across."""
    try:
        wide = find_wide(table)
    except InputError:
        return False
    if wide is None or wide.across == "pressure":
        return wide is not None
    return sum(not observations.vocabulary(table.headings[own["value"]]) for own in wide.groups.values()) > 1


def kind_of(table: Table) -> str:
    if named := set(table.options.columns):
        return "sizes and form" if named <= set(shape_columns.ROLES) else "comparison results"
    return "comparison results" if _is_wide(table) else max(_KINDS, key=lambda kind: _known(table, kind))


def suggested_roles(table: Table) -> dict[int, str]:
    """What the headers and the options say of the columns, before any cell is read."""
    if (kind := kind_of(table)) != "sizes and form":
        return {i: role for role, found in table.roles(_KINDS[kind]).items() for i in found}
    columns = shape_columns.columns_of(table)
    by_case = len({column.hint for column in columns.values()} - {""}) == 2
    return {i: f"{c.part or c.hint * by_case} {c.kind}".strip() for i, c in columns.items()}


def survey_table(table: Table) -> Survey:
    labels, rows = table.reading.labels, [cells for _, cells in table.grid.rows if any(cells)]
    if len(rows) > 1 and sorted(cells[0] for cells in rows) == sorted(labels[1:]):
        square = table.data(range(1, len(labels)), [0])
        square.texts(0, "name")
        for column in range(1, len(labels)):
            square.values(column, "correlation", "", required=False)
        return Survey("correlations", table.reading)
    kind = kind_of(table)
    if kind == "sizes and form":
        return Survey(kind, table.reading, shape_contents(table))
    if kind == "comparison results":
        comparison.read_results(table)
    elif kind == "a mass set":
        mass_sets.read_masses(table, "", "", 1.0)
    else:
        observations.read_observations(table, random=False)
    return Survey(kind, table.reading)
