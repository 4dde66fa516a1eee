"""Tables of a cross-float or of loads: the observations, and the mass sets that they refer to."""

import re
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError, suggest
from dimarea.io import units
from dimarea.io.headings import Heading
from dimarea.io.numbers import MISSING
from dimarea.io.table import Table
from dimarea.io.uncertainty_columns import refuse_vague, split_uncertainty, standard
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Term, Uncertain, effect

MOST_POINTS = 1_000
_SYNONYMS = {
    "ref": "reference", "standard": "reference", "dut": "test", "uut": "test", "temp": "temperature",
    "ambient": "air", "atmospheric": "air", "barometric": "air", "rh": "humidity", "relative": "", "effective": "",
    "mass": "load", "weights": "pieces", "masses": "pieces", "piece": "pieces", "nominal": "indicated", "balance": "",
}  # fmt: skip
_OF_BALANCE = {
    "load": units.MASS, "trim": units.MASS, "temperature": units.TEMPERATURE, "residual pressure": units.PRESSURE,
}  # fmt: skip
KINDS = {
    **{f"{side} {name}": kind for side in ("reference", "test", "balance") for name, kind in _OF_BALANCE.items()},
    "reference pressure": units.PRESSURE,
    "indicated pressure": units.PRESSURE,
    "area": units.AREA,
    "air pressure": units.PRESSURE,
    "air temperature": units.TEMPERATURE,
    "humidity": units.RATIO,
    "air density": units.DENSITY,
    "fluid temperature": units.TEMPERATURE,
    "height difference": units.LENGTH,
}
ROLES = (*KINDS, "reference pieces", "test pieces", "balance pieces")
_ALIASES = {
    "pressure": "reference pressure", "test pressure": "indicated pressure", "air humidity": "humidity",
    "test area": "area", "pieces": "balance pieces", **{name: f"balance {name}" for name in _OF_BALANCE},
}  # fmt: skip
_BY_WORDS = {frozenset(name.split()): _ALIASES.get(name, name) for name in (*ROLES, *_ALIASES)}
# Bounds that only a wrong unit or a slipped decimal mark can break.
_PLAUSIBLE = {
    "temperature": (250.0, 350.0), "air pressure": (20e3, 200e3), "humidity": (0.0, 1.0), "air density": (0.0, 2.5),
    "residual pressure": (0.0, 2e5), "load": (0.0, 1e5), "area": (1e-12, 1.0), "reference pressure": (1e-9, 1e11),
}  # fmt: skip


def role_of(name: str) -> str | None:
    found = [_SYNONYMS.get(word, word) for word in name.lower().split()]
    if "trim" in found:
        found = [word for word in found if word != "load"]
    if "area" in found:
        found = [word for word in found if not word.isdigit() and word != "series"]
    return _BY_WORDS.get(frozenset(found) - {""})


def vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    role = role_of(name) if name else "reference pressure" if kind else None
    return "k" if name == "k" else role and f"{kind} {role}".strip()


def implausible(role: str, values: Array) -> Array:
    low, high = next((b for name, b in _PLAUSIBLE.items() if role.endswith(name)), (-np.inf, np.inf))
    return np.asarray((values < low) | (values > high))


@dataclass(frozen=True)
class Observations:
    """Columns by role, in SI. Several columns of areas are series, and are put one below the other."""

    origin: str
    rows: Array
    columns: dict[str, Uncertain]
    pieces: dict[str, list[tuple[str, str]]]  # each cell with its place
    warnings: tuple[str, ...] = ()


def read_observations(table: Table, random: bool) -> Observations:
    """`random` says whether a column of uncertainties is independent from row to row."""
    roles = table.roles(vocabulary)
    if not roles:
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: none of the columns {table.names()} is known. "
            "Name them like 'reference load (kg)' or 'test pieces'."
        )
    series = roles.pop("area", [])
    if len({table.headings[i].name for i in series}) < len(series):
        table.only("area", series)
    single = {role: table.only(role, found) for role, found in roles.items()}
    if not any(role[:2] in ("u ", "U ") for role in single):
        refuse_vague(table, single.values(), "u reference pressure (Pa)")
    texts = [i for role, i in single.items() if role.endswith("pieces")]
    table = table.data([i for i in (*single.values(), *series) if i not in texts], texts)
    rows = np.arange(len(table.rows))
    values = {}
    if series:
        areas = np.concatenate([_numbers(table, i, "area", required=False) for i in series])
        rows, values["area"] = np.tile(rows, len(series))[~np.isnan(areas)], areas[~np.isnan(areas)]
    if not 0 < len(rows) <= MOST_POINTS:
        raise InputError(f"{table.origin}: there are {len(rows):,} points. Give 1 to {MOST_POINTS:,}.")
    values |= {
        role: _numbers(table, i, role, not role.endswith("trim"))[rows] for role, i in single.items() if role in KINDS
    }
    columns = {role: Uncertain(np.nan_to_num(column)) for role, column in values.items()}
    for role, i in single.items():
        if role[:2] in ("u ", "U "):
            of = role[2:]
            if of not in columns:
                raise InputError(f"{table.place(i)}: there is no column '{of}' that this could belong to. Add it.")
            u, relative = _uncertainties(table, i, role, KINDS[of], single.get("k"))
            u = u[rows] * (np.abs(columns[of].value) if relative else 1)
            source = Source(f"{LOCAL}column {of}", of, positions=np.arange(float(len(rows))) if random else None)
            columns[of] = columns[of].plus(effect(source, u, len(rows)))
    pieces = {
        role: [(cell, table.place(i, row)) for cell, row in zip(table.texts(i, role), table.rows, strict=True)]
        for role, i in single.items()
        if i in texts
    }
    warnings = [
        f"{table.place(i)}: this column has a unit but is not known, and was left out. {suggest(column.name, ROLES)}"
        for i, column in enumerate(table.headings)
        if column.unit and i not in table.reading.used and suggest(column.name, ROLES).startswith("Did")
    ]
    return Observations(table.origin, table.rows[rows], columns, pieces, tuple(warnings))


def _numbers(table: Table, column: int, role: str, required: bool) -> Array:
    values = table.numbers(column, role, KINDS[role], required)
    if (faulty := implausible(role, values)).any():
        place = table.place(column, table.rows[np.argmax(faulty)])
        raise InputError(f"{place}: this is not a possible {role}. Check its sign, decimal mark and unit.")
    return values


def _uncertainties(table: Table, column: int, role: str, kind: units.Kind, k: int | None) -> tuple[Array, bool]:
    """Standard uncertainties, and whether they are relative."""
    unit = table.headings[column].unit
    relative = kind not in (units.RATIO, units.TEMPERATURE) and bool(unit and units.conversion(unit, units.RATIO))
    values = table.numbers(column, role, units.RATIO if relative else kind, difference=True)
    return standard(table, column, values, role.startswith("U"), k), relative


MASS_ROLES = ("piece", "mass", "density", "u mass", "u density", "U mass", "U density", "k")
_MASS_NAMES = {
    **dict.fromkeys(("piece", "weight", "id", "name", "no", "number", "piece no", "mark"), "piece"),
    **dict.fromkeys(("mass", "true mass", "conventional mass", "m"), "mass"),
    **dict.fromkeys(("density", "rho", "ρ"), "density"),
    "k": "k",
}


def mass_vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    role = _MASS_NAMES.get(name or "mass" * bool(kind))
    return role and f"{kind} {role}".strip()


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
    columns = {role: table.only(role, found) for role, found in table.roles(mass_vocabulary).items()}
    if "piece" not in columns or "mass" not in columns:
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: a mass set needs the columns 'piece' and 'mass (kg)', "
            f"but has {table.names()}. Rename them."
        )
    if not {"u mass", "U mass"} & set(columns):
        refuse_vague(table, columns.values(), "u mass (mg)")
    table = table.data([i for role, i in columns.items() if role != "piece"], [columns["piece"]])
    pieces = [piece.removesuffix(".0") for piece in table.texts(columns["piece"], "piece")]
    if len(pieces) > MOST_POINTS:
        raise InputError(f"{table.origin}: more than the limit of {MOST_POINTS:,} pieces. List only those in use.")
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
        u, relative = _uncertainties(table, columns[stated], stated, kind, columns.get("k"))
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
    says = next(
        (word for word in ("true", "conventional") if word in table.headings[columns["mass"]].label.lower()), None
    )
    return MassSet(table.origin, tuple(pieces), read("mass", units.MASS, "masses", 0.0), densities, says)
