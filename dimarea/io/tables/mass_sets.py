"""A mass set: its pieces with their correlated errors, and which of them a cell lists."""

import re
from dataclasses import dataclass, replace

import numpy as np

from dimarea.errors import InputError
from dimarea.io.tables.observations import mass_type
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import refuse_vague, split_uncertainty, uncertainties
from dimarea.io.text import units
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import MISSING
from dimarea.uncertainty.sources import Source
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

_MOST_PIECES = 1_000
ROLES = ("piece", "mass", "density", "u mass", "u density", "U mass", "U density", "k")
_MASS_NAMES = {
    **dict.fromkeys(("piece", "weight", "id", "name", "no", "number", "piece no", "mark"), "piece"),
    **dict.fromkeys(("mass", "true mass", "conventional mass", "m"), "mass"),
    **dict.fromkeys(("density", "rho", "ρ"), "density"),
    "k": "k",
}


def vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    role = _MASS_NAMES.get("mass" if kind and not name else name)
    return f"{kind} {role}".strip() if role else None


@dataclass(frozen=True)
class MassSet:
    origin: str
    pieces: tuple[str, ...]
    masses: Uncertain
    densities: Uncertain | None
    header_says: str | None  # "true" or "conventional"

    def select(self, cell: str, place: str) -> list[int]:
        """The pieces that a cell lists, as in "1 2 4-9"."""
        known = [piece.casefold() for piece in self.pieces]
        chosen: list[int] = []
        for token in [] if cell.lower() in MISSING else re.split(r"[\s,;+]+", cell.strip(" ,;+")):
            run = re.fullmatch(r"([0-9]{1,4})-([0-9]{1,4})", token) if token.casefold() not in known else None
            names = [str(i) for i in range(int(run[1]), int(run[2]) + 1)] if run else []
            for name in names or [token.removesuffix(".0")]:
                if name.casefold() not in known:
                    raise InputError(
                        f"{place}: unknown mass piece '{name}', which {self.origin} does not list. "
                        "Correct it, or add it there."
                    )
                if known.index(name.casefold()) in chosen:
                    raise InputError(f"{place}: piece '{name}' is listed twice. List each piece once.")
                chosen.append(known.index(name.casefold()))
        return chosen


def read_masses(table: Table, side: str, identity: str, correlation: float) -> MassSet:
    """`correlation` is that between the errors of any two pieces; cg-3, B4.2, takes it as 1."""
    columns = {role: table.only(role, candidates) for role, candidates in table.roles(vocabulary).items()}
    if "piece" not in columns or "mass" not in columns:
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: a mass set needs the columns 'piece' and 'mass (kg)', "
            f"but has {table.names()}. Rename them."
        )
    if not {"u mass", "U mass"} & set(columns):
        refuse_vague(table, columns.values(), "u mass (mg)")
    table = table.data([i for role, i in columns.items() if role != "piece"], [columns["piece"]])
    pieces = [piece.removesuffix(".0") for piece in table.texts(columns["piece"], "piece")]
    if len(pieces) > _MOST_PIECES:
        raise InputError(f"{table.origin}: more than the limit of {_MOST_PIECES:,} pieces. List only those in use.")
    for i, piece in enumerate(pieces):
        if not piece or re.search(r"[\s,;+]", piece) or piece.casefold() in map(str.casefold, pieces[:i]):
            raise InputError(
                f"{table.place(columns['piece'], table.rows[i])}: '{piece}' cannot name a piece. "
                "Give each a name of its own, without spaces or commas."
            )

    def read(role: str, kind: units.Kind, plural: str, least: float) -> Uncertain:
        values = table.numbers(columns[role], role, kind)
        if np.any(values < least):
            place = table.place(columns[role], table.rows[np.argmax(values < least)])
            raise InputError(f"{place}: this is not a possible {role}. Check its sign and unit.")
        stated = next((f"{u} {role}" for u in "uU" if f"{u} {role}" in columns), None)
        if stated is None:
            return Uncertain(values)
        u, relative = uncertainties(table, columns[stated], stated, kind, columns.get("k"))
        u = u * values if relative else u
        source = Source(f"{identity}/{role}", f"{side} {plural}".removeprefix("balance "))
        terms: list[Term] = [effect(source, u * correlation**0.5, len(u))] if correlation else []
        if correlation < 1:
            # Each piece's own error goes by its name, so that it is the same one in any other job's table.
            own = np.diag(u * (1 - correlation) ** 0.5)
            terms += [
                Term(replace(source, id=f"{source.id}/{p.casefold()}"), own[:, [i]]) for i, p in enumerate(pieces)
            ]
        return Uncertain(values, tuple(terms))

    densities = read("density", units.DENSITY, "mass densities", 500.0) if "density" in columns else None
    says = mass_type(table.headings[columns["mass"]])
    return MassSet(table.origin, tuple(pieces), read("mass", units.MASS, "masses", 0.0), densities, says)
