"""Which column of a comparison's table is which."""

import re
from collections.abc import Mapping

from dimarea.errors import InputError, listing, suggest
from dimarea.io.tables.answers import ANSWERS
from dimarea.io.tables.leftovers import HARMLESS, filled_cells
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import split_uncertainty
from dimarea.io.text.headings import Heading, Vocabulary

REFERENCE_VALUE = re.compile(r"(?i)(?:x[ _]?r(?:ef)?|k?crv|ref\.? ?value)(?: ?\(.*\))?")
_NAMES = {
    "lab": "lab|labs|laboratory|participant|institute|nmi",
    "value": "value|result|area|effective area|a 0|x",
    "artefact": "artefact|artifact",
    "k": "k|coverage factor",
    "dof": "dof|df|degrees of freedom|nu|ν",
    "include": "include|included|include in kcrv",
    "unit": "unit|units",
    "pressure": "pressure|nominal pressure",
    "loop": "loop",
    "date": "date",
}
# These count only where no column has one of the names above.
_OTHER_NAMES = {
    "lab": "lab i|method|labor|laboratoire|laboratorium|laboratorio|teilnehmer",
    "value": "xi|x i|di|d i|d|a|a 0 20|effective area a 0|wert|ergebnis|valeur|résultat|waarde|valor|valore",
    "pressure": "p|p nom|p nominal|pressure nominal|nom pressure|druck|nenndruck|pression",
    "loop": "petal|circulation|loop no|schleife",
    "date": "measurement date|date measurement|datum|messdatum|year|decimal year",
    "dof": "ν eff|nu eff|veff|effective degrees freedom|degrees freedom",
    "include": "kcrv|in kcrv|included in kcrv|used in kcrv|used for kcrv|contributes to kcrv|in reference value",
}
_USUAL, _OTHER = (
    {name: role for role, names in each.items() for name in names.split("|")} for each in (_NAMES, _OTHER_NAMES)
)
REPEATABILITY = ("repeatability", "rep", "repeat")
ROLES = (*_NAMES, "u", "U", "u common", "U common", "u repeatability", "U repeatability")
MENDS = {
    "uncertainty": "If it is not yet a part of u, add it to u in quadrature. If it is, or only repeats u, remove it.",
    "answer": "To keep results out of the reference value, give a column 'include', with no for those and yes for the "
    "rest.",
    "temperature": "The values were compared as they stand. If they hold at different temperatures, correct them to "
    "one first.",
    "group": "All rows were compared with each other. For a reference value in each group, name the group in the "
    "column 'artefact', or in 'loop' if a laboratory joins the groups.",
    "other": "If it should count, apply it to the values first, or give it its role with --columns.",
}


def _role(name: str) -> str | None:
    bare = " ".join(word for word in name.split() if word not in HARMLESS)
    return _USUAL.get(bare) or _OTHER.get(bare)


def names_value(text: str) -> bool:
    """Whether text is what u(…) may hold, when it is the uncertainty of the value."""
    return _role(" ".join(re.findall(r"[^\W\d_]+|[0-9]+", text.lower()))) == "value"


def is_quotient(column: Heading) -> bool:
    """Whether a header reads like u(A0)/A0, and so is a relative uncertainty."""
    return bool(re.search(r"\(\s*([^()]+?)\s*\)\s*/\s*\1(?![^\W_])", column.label))


def vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    if not kind:
        role = _role(name)
        if role == "date":  # that of a certificate or a report is not that of the measurement
            return None if HARMLESS.intersection(name.split()) - {"measured"} else role
        return None if (role == "include" and column.unit) or (name == "p" and not column.unit) else role
    if name in REPEATABILITY:
        return f"{kind} repeatability"
    if name == "common":
        return f"{kind} common"
    said = [word for word in name.split() if word not in HARMLESS]
    said = said[: len(said) // 2] if is_quotient(column) else said
    # A bracket such as that of "u (kBq)" may be a unit, which only the values' own unit can show.
    plain = said in ([], ["i"], ["c"]) or name == column.aside.lower()
    return kind if plain or _role(" ".join(said)) == "value" else None


def named_columns(columns: Mapping[str, str] | None) -> dict[str, tuple[str, ...]]:
    """The headers that the user gives for roles."""
    if not isinstance(columns, Mapping | None):
        raise InputError('columns: give a header for each role, as in {"value": "Fläche"}.')
    named: dict[str, tuple[str, ...]] = {}
    for role, header in (columns or {}).items():
        if role not in ROLES:
            raise InputError(f"--columns: '{role}' is not a role. {suggest(str(role), ROLES)}")
        if not isinstance(header, str) or not header.strip() or (header.strip(),) in named.values():
            raise InputError(f"--columns: give `{role}` the header of one column of its own.")
        named[role] = (header.strip(),)
    return named


def find_columns(table: Table, known: Vocabulary = vocabulary) -> dict[str, int]:
    columns, roles = {}, table.roles(known)
    for role in ("lab", "value"):
        if role not in roles:
            raise InputError(
                f"{table.origin}, row {table.grid.header[0]}: no column `{role}` among {table.names()}. A comparison "
                f'needs `lab` and `value`, with `u`, or `U` and `k`. Rename it, or give --columns "{role}=HEADER".'
            )
    for role, candidates in roles.items():
        ranks = {i: _rank(table, i, role) for i in candidates}
        best = [i for i in candidates if ranks[i] == min(ranks.values())]
        if role == "include" and ranks[best[0]] > 1:  # a column 'KCRV' may as well hold the reference value itself
            best = [i for i in best if set(filled_cells(table, i)) <= set(ANSWERS)]
        if len(best) > 1:
            labels = [table.headings[i].label for i in best]
            raise InputError(
                f"{table.origin}, row {table.grid.header[0]}: more than one column could be the {role}: "
                f'{listing(map(repr, labels))}. Remove one, or name the right one with --columns "{role}=HEADER".'
            )
        if best:
            columns[role] = best[0]
    return columns


def _rank(table: Table, i: int, role: str) -> int:
    """Of several columns that could have a role, the one with the plainest name has it."""
    column = table.headings[i]
    if role in table.options.columns:
        return 0 if column.label in table.options.columns[role] else 1
    kind, name = split_uncertainty(column)
    if not kind:
        return 1 if column.name in _USUAL else 3 if name == "method" else 2
    usual = re.fullmatch(r"(?:uc?|(?:standard|std|expanded) uncertainty)(?: of)?(?: (.*))?", column.name)
    plain = usual and (usual[1] in (None, "rel", "common") or usual[1] in _USUAL)
    return 1 if plain and (name in ("", "common") or name in _USUAL) else 2


def is_kcdb_pair(table: Table, columns: Mapping[str, int]) -> bool:
    """Whether the columns are Di and Ui, the KCDB's degree of equivalence and its expanded uncertainty."""
    return ["".join(table.headings[columns[role]].words) for role in ("value", "U")] == ["Di", "Ui"]
