"""The table of a cross-float's observations, or of a balance's loads."""

from dataclasses import dataclass, field

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.rig import PressureUnit, Procedure
from dimarea.errors import InputError
from dimarea.gases import ROOM_TEMPERATURE
from dimarea.io.tables.answers import directions, included_rows
from dimarea.io.tables.leftovers import account_for_temperature, settle
from dimarea.io.tables.table import Table
from dimarea.io.tables.uncertainty_columns import refuse_vague, split_uncertainty, uncertainties
from dimarea.io.text import units
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import MISSING
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Uncertain, effect

MOST_POINTS = 1_000
_SYNONYMS = {
    "ref": "reference",
    "standard": "reference",
    "dut": "test",
    "uut": "test",
    "temp": "temperature",
    "ambient": "air",
    "atmospheric": "air",
    "barometric": "air",
    "rh": "humidity",
    "relative": "",
    "effective": "",
    "mass": "load",
    "weights": "pieces",
    "masses": "pieces",
    "piece": "pieces",
    "nominal": "indicated",
    "balance": "",
    "true": "",
    "conventional": "",
}
_OF_BALANCE = {
    "load": units.MASS,
    "trim": units.MASS,
    "temperature": units.TEMPERATURE,
    "residual pressure": units.PRESSURE,
}
KINDS = {
    **{f"{side} {name}": kind for side in ("reference", "test", "balance") for name, kind in _OF_BALANCE.items()},
    "reference pressure": units.PRESSURE,
    "indicated pressure": units.PRESSURE,
    "differential pressure": units.PRESSURE,
    "area": units.AREA,
    "air pressure": units.PRESSURE,
    "air temperature": units.TEMPERATURE,
    "humidity": units.RATIO,
    "air density": units.DENSITY,
    "fluid temperature": units.TEMPERATURE,
    "height difference": units.LENGTH,
}
_OF_PROCEDURE = ("include", "series", "direction")
ROLES = (*KINDS, *_OF_PROCEDURE, "reference pieces", "test pieces", "balance pieces")
_ALIASES = {
    "pressure": "reference pressure",
    "test pressure": "indicated pressure",
    "air humidity": "humidity",
    "test area": "area",
    "pressure difference": "differential pressure",
    "dp": "differential pressure",
    "δ p": "differential pressure",
    "included": "include",
    "pieces": "balance pieces",
    **{name: f"balance {name}" for name in _OF_BALANCE},
}
_BY_WORDS = {frozenset(name.split()): _ALIASES.get(name, name) for name in (*ROLES, *_ALIASES)}
_MENDS = {
    "uncertainty": "If it should count, put u or U before the name of the column that it belongs to and keep its unit, "
    "or state it in the job. Each column takes one uncertainty.",
    "answer": "To leave points out, give a column 'include', with no for those and yes for the rest.",
    "temperature": "If it should count, keep its unit and name it 'reference temperature', 'test temperature', "
    "'air temperature' or 'fluid temperature', or plain 'temperature' for the balance of a pressure job.",
    "group": "If it tells series of points apart, name it 'series'.",
    "other": "If it should count, rename it or state it in the job.",
}
# Bounds that only a wrong unit or a slipped decimal mark can break.
_PLAUSIBLE = {
    "temperature": (250.0, 350.0),
    "air pressure": (20e3, 200e3),
    "humidity": (0.0, 1.0),
    "air density": (0.0, 2.5),
    "residual pressure": (0.0, 2e5),
    "load": (0.0, 1e5),
    "area": (1e-12, 1.0),
    "reference pressure": (1e-9, 1e11),
}


def role_of(name: str) -> str | None:
    words = [_SYNONYMS.get(word, word) for word in name.lower().split()]
    if "trim" in words:
        words = [word for word in words if word != "load"]
    if "area" in words:
        words = [word for word in words if not word.isdigit() and word != "series"]
    return _BY_WORDS.get(frozenset(words) - {""})


def vocabulary(column: Heading) -> str | None:
    kind, name = split_uncertainty(column)
    role = role_of(name) if name else "reference pressure" if kind else None
    if name == "k":
        return "k"
    return f"{kind} {role}".strip() if role else None


def mass_type(column: Heading) -> str | None:
    return next((word for word in ("true", "conventional") if word in column.label.lower()), None)


def account_for_mass_types(table: Table, columns: list[int]) -> None:
    """The bracket of "mass (conventional)" has been used."""
    for i in columns:
        if table.headings[i].aside.lower() == mass_type(table.headings[i]):
            table.reading.account(i, table.headings[i].aside)


def plausible(role: str) -> tuple[float, float]:
    """The least and the largest value that a column can have, in SI."""
    return next((bounds for name, bounds in _PLAUSIBLE.items() if role.endswith(name)), (-np.inf, np.inf))


@dataclass(frozen=True)
class Observations:
    """Columns by role, in SI. Several columns of areas are series, and are put one below the other."""

    origin: str
    rows: Array
    columns: dict[str, Uncertain]
    pieces: dict[str, list[tuple[str, str]]]  # each cell with its place
    mass_types: dict[str, str | None] = field(default_factory=dict)  # what each load's header says
    procedure: Procedure | None = None
    unit: PressureUnit | None = None  # that of the pressures


def read_observations(table: Table, random: bool, reference_temperature: float = ROOM_TEMPERATURE) -> Observations:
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
    single = {role: table.only(role, candidates) for role, candidates in roles.items()}
    if not any(role[:2] in ("u ", "U ") for role in single):
        refuse_vague(table, single.values(), "reference pressure")
    lists = [i for role, i in single.items() if role.endswith("pieces")]
    texts = [*lists, *(i for role, i in single.items() if role in _OF_PROCEDURE)]
    table = table.data([i for i in (*single.values(), *series) if i not in texts], texts, lists=lists, readings=series)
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
                raise InputError(
                    f"{table.place(i)}: this is the uncertainty of no column here. Name it like 'u load (mg)'."
                )
            table.only(f"uncertainty of the {of}", [single[name] for name in (f"u {of}", f"U {of}") if name in single])
            u, relative = uncertainties(table, i, role, KINDS[of], single.get("k"))
            u = u[rows] * (np.abs(columns[of].value) if relative else 1)
            source = Source(f"{LOCAL}column {of}", of, positions=np.arange(float(len(rows))) if random else None)
            columns[of] = columns[of].plus(effect(source, u, len(rows)))
    pieces = {
        role: [(cell, table.place(i, row)) for cell, row in zip(table.texts(i, role), table.rows, strict=True)]
        for role, i in single.items()
        if i in lists
    }
    said = {role.split()[0]: mass_type(table.headings[i]) for role, i in single.items() if role.endswith("load")}
    procedure = _procedure(table, single, rows)
    for i in (*series, *(i for role, i in single.items() if role.endswith("area"))):
        account_for_temperature(table, i, reference_temperature)
    account_for_mass_types(table, [i for role, i in single.items() if role.endswith("load")])
    settle(table, vocabulary, _MENDS)
    return Observations(table.origin, table.rows[rows], columns, pieces, said, procedure, _unit(table, single))


def _procedure(table: Table, columns: dict[str, int], rows: Array) -> Procedure:
    included = included_rows(table, columns.get("include"))
    if not included.any():
        raise InputError(f"{table.place(columns['include'])}: every point is left out. Include some.")
    series = None
    if "series" in columns:
        names = [" ".join(cell.split()).removesuffix(".0") for cell in table.texts(columns["series"], "series")]
        table.refuse(
            columns["series"],
            np.array([name.lower() in MISSING for name in names]),
            "the series is unknown. Name it in every row.",
        )
        spelling: dict[str, str] = {}
        series = np.array([spelling.setdefault(name.casefold(), name) for name in names])[rows]
    direction = directions(table, columns["direction"])[rows] if "direction" in columns else None
    return Procedure(included[rows], series, direction)


def _unit(table: Table, columns: dict[str, int]) -> PressureUnit | None:
    """The unit of the pressures that the unit under test indicates, or else of the reference's."""
    names = [
        table.unit(columns[role], role) for role in ("indicated pressure", "reference pressure") if role in columns
    ]
    return PressureUnit(names[0], units.to_si(names[0], units.PRESSURE)[0]) if names else None


def _numbers(table: Table, column: int, role: str, required: bool) -> Array:
    values = table.numbers(column, role, KINDS[role], required)
    low, high = plausible(role)
    faulty = (values < low) | (values > high)
    table.refuse(column, faulty, f"this is not a possible {role}. Check its sign, decimal mark and unit.")
    return values
