"""A mass set: its pieces with their correlated errors, and which of them a cell lists."""

import re
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.tables.observations import mass_type
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import refuse_vague, split_uncertainty, uncertainties
from dimarea.io.text import units
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import MISSING
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

_MOST_PIECES = 1_000
ROLES = (
    "piece",
    "mass",
    "density",
    "u mass",
    "u density",
    "U mass",
    "U density",
    "k",
    "nominal",
    "correction",
    "u drift",
    "U drift",
)
_MASS_NAMES = {
    **dict.fromkeys(("piece", "weight", "id", "name", "no", "number", "piece no", "mark"), "piece"),
    **dict.fromkeys(("mass", "true mass", "conventional mass", "m"), "mass"),
    **dict.fromkeys(("density", "rho", "ρ"), "density"),
    **dict.fromkeys(("nominal", "nominal mass", "nominal value"), "nominal"),
    **dict.fromkeys(
        ("correction", "mass correction", "conventional mass correction", "true mass correction"), "correction"
    ),
    **dict.fromkeys(("deviation", "deviation from nominal"), "correction"),
    "k": "k",
}


def vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    role = _MASS_NAMES.get(name)
    if kind and (not name or role == "correction"):
        role = "mass"
    elif kind and name == "drift":
        role = "drift"
    return f"{kind} {role}".strip() if role else None


@dataclass(frozen=True)
class MassSet:
    origin: str
    pieces: tuple[str, ...]
    masses: Uncertain
    densities: Uncertain | None
    header_says: str | None  # "true" or "conventional"
    common: tuple[str, ...]  # the ids of the errors that all pieces share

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


def read_masses(table: Table, side: str, identity: str, correlation: float, least_own: float = 0.0) -> MassSet:
    """`correlation` is that between the errors of any two pieces; cg-3, B4.2, takes it as 1.

    Each piece has an error of its own, with at least the share `least_own` of its variance.
    """
    columns = {role: table.only(role, candidates) for role, candidates in table.roles(vocabulary).items()}
    if "piece" not in columns or not ("mass" in columns or {"nominal", "correction"} <= set(columns)):
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: a mass set needs the columns 'piece' and 'mass (kg)', "
            "or else 'nominal (kg)' and 'correction (mg)', "
            f"but has {table.names()}. Rename them."
        )
    if "mass" in columns and not {"nominal", "correction"} <= set(columns):
        columns.pop("nominal", None)  # it only labels the pieces
        if "correction" in columns:
            raise InputError(
                f"{table.place(columns['correction'])}: is this already in the mass? Remove the column, or name the "
                "masses that it corrects 'nominal'."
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

    def stated(role: str, kind: units.Kind, values: Array) -> Array | None:
        column = next((f"{u} {role}" for u in "uU" if f"{u} {role}" in columns), None)
        if column is None:
            return None
        u, relative = uncertainties(table, columns[column], column, kind, columns.get("k"))
        return u * values if relative else u

    def with_errors(role: str, kind: units.Kind, values: Array, plural: str, own_share: float) -> Uncertain:
        u = stated(role, kind, values)
        if u is None:
            return Uncertain(values)
        source = Source(f"{identity}/{role}", f"{side} {plural}".removeprefix("balance "))
        terms: list[Term] = [effect(source, u * correlation**0.5, len(u))] if correlation else []
        if own_share:
            # Each piece's own error goes by its name, so that it is the same one in any other job's table.
            own = np.diag(u * own_share**0.5)
            terms += [
                Term(replace(source, id=f"{source.id}/{p.casefold()}"), own[:, [i]]) for i, p in enumerate(pieces)
            ]
        return Uncertain(values, tuple(terms))

    masses = with_errors("mass", units.MASS, _masses(table, columns), "masses", max(1 - correlation, least_own))
    # Drift since the certificate differs from one use to the next, so it never takes the set's id.
    drift = Source(f"{LOCAL}{side} drift", f"{side} drift of the masses".removeprefix("balance "))
    if (u_drift := stated("drift", units.MASS, masses.value)) is not None:
        masses = masses.plus(effect(drift, u_drift, len(masses)))
    densities = None
    if "density" in columns:
        values = table.numbers(columns["density"], "density", units.DENSITY)
        table.refuse(columns["density"], values < 500, "this is not a possible density. Check its sign and unit.")
        densities = with_errors("density", units.DENSITY, values, "mass densities", 1 - correlation)
    says = {mass_type(table.headings[i]) for role, i in columns.items() if role in ("mass", "correction")} - {None}
    common = (f"{identity}/mass", f"{identity}/density", drift.id)
    return MassSet(table.origin, tuple(pieces), masses, densities, says.pop() if says else None, common)


def _masses(table: Table, columns: dict[str, int]) -> Array:
    """Each piece's mass: as it stands, or its nominal value plus its correction, as a certificate gives it."""
    given = {
        role: table.numbers(columns[role], role, units.MASS)
        for role in ("mass", "nominal", "correction")
        if role in columns
    }
    masses = given["mass"] if "mass" in given else given["nominal"] + given["correction"]
    table.refuse(
        columns.get("mass", columns.get("nominal", 0)),
        masses < 0,
        "this is not a possible mass. Check its sign and unit.",
    )
    if len(given) == 3:
        off = np.abs(given["nominal"] + given["correction"] - masses) > 1e-6 * masses + 1e-7
        table.refuse(
            columns["correction"], off, "nominal plus correction is not this row's mass. Correct or remove one."
        )
    return masses
