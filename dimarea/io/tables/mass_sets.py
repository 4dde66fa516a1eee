"""A mass set: its pieces with their correlated errors, and which of them a cell lists."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.gases import ROOM_TEMPERATURE
from dimarea.io.tables.leftovers import account_for_temperature, settle
from dimarea.io.tables.observations import account_for_mass_types, mass_type
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import refuse_vague, split_uncertainty, uncertainties
from dimarea.io.text import units
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import MISSING, parse, split_value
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

_MENDS = {
    "uncertainty": "A piece takes one 'u mass', one 'u drift' and, beside a density, one 'u density'. If this is a "
    "further one, add it to one of those in quadrature.",
    "answer": "Every piece that a load lists was used. Check those lists.",
    "other": "If it should count, apply it to the masses first.",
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
    marks: tuple[str, ...] = ()  # each piece's name as its cell shows it

    def _marked(self, cell: str) -> list[int]:
        """The piece that a cell such as "100 g" stands for, which is how a workbook may show the name 100."""
        if not (mark := _mark(cell)) or mark[1].casefold() in map(str.casefold, self.pieces):
            return []
        if same := [i for i, shown in enumerate(self.marks) if shown.replace(" ", "") == "".join(mark)]:
            return same[:1]
        if mark[0] not in self.pieces or _mark(self.marks[i := self.pieces.index(mark[0])]):
            return []
        # "1 kg" must not pass for the piece number 1, unless that is about its mass.
        kilograms, number = units.conversion(mark[1], units.MASS), split_value(cell)[0]
        return (
            [i]
            if number and kilograms and np.isclose(number.value * kilograms[0], self.masses.value[i], 0.05, 0)
            else []
        )

    def select(self, cell: str, place: str) -> list[int]:
        """The pieces that a cell lists, as in "1 2 4-9"."""
        if marked := self._marked(cell):
            return marked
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
    columns = _columns(table)
    table = table.data([i for role, i in columns.items() if role != "piece"], [columns["piece"]])
    marks = table.texts(columns["piece"], "piece")
    pieces = _names(marks)
    _check_names(table, columns["piece"], pieces)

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
    common = (f"{identity}/mass", f"{identity}/density", drift.id)
    weighed = [i for role, i in columns.items() if role in ("mass", "correction")]
    says = {mass_type(table.headings[i]) for i in weighed} - {None}
    account_for_mass_types(table, weighed)
    for i in columns.values():
        account_for_temperature(table, i, ROOM_TEMPERATURE)
    settle(table, vocabulary, _MENDS)
    return MassSet(table.origin, tuple(pieces), masses, densities, says.pop() if says else None, common, tuple(marks))


def _mark(cell: str) -> tuple[str, str] | None:
    """The number and the unit of a piece that is marked with its mass or its pressure, as in "100 g"."""
    number, _, unit = cell.partition(" ")
    if parse(number) and units.is_unit(unit) and any(units.conversion(unit, k) for k in (units.MASS, units.PRESSURE)):
        return number.removesuffix(".0"), unit
    return None


def _names(cells: list[str]) -> list[str]:
    """The piece "100 g" is called 100, or 100g if another has that number too."""
    marks = [_mark(cell) or (cell.removesuffix(".0"), "") for cell in cells]
    count = Counter(number for number, _ in marks)
    return [number if count[number] == 1 else number + unit for number, unit in marks]


def _columns(table: Table) -> dict[str, int]:
    """The column for each role. The masses are given whole, or as nominal values with corrections."""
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
        refuse_vague(table, columns.values(), "mass")
    return columns


def _check_names(table: Table, column: int, pieces: list[str]) -> None:
    if len(pieces) > _MOST_PIECES:
        raise InputError(f"{table.origin}: more than the limit of {_MOST_PIECES:,} pieces. List only those in use.")
    for i, piece in enumerate(pieces):
        if not piece or re.search(r"[\s,;+]", piece) or piece.casefold() in map(str.casefold, pieces[:i]):
            raise InputError(
                f"{table.place(column, table.rows[i])}: '{piece}' cannot name a piece. "
                "Give each a name of its own, without spaces or commas."
            )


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
