"""What each row of a comparison's table is a result of: its laboratory, artefact, loop and pressure."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Loop, Pressure
from dimarea.errors import InputError, listing, located
from dimarea.io.tables.dates import read_days
from dimarea.io.tables.lab_names import numbered_visits
from dimarea.io.tables.table import Table
from dimarea.io.text.numbers import MISSING, split_value
from dimarea.io.text.units import PRESSURE, to_si

MOST_LABS = 500


@dataclass(frozen=True)
class Rows:
    """`names` has that of the artefact, or "" for the table's only one, or for several that their loops join."""

    labs: list[str]
    names: list[str]
    pressures: list[Pressure | None]
    loops: list[Loop] | None
    days: Array | None


def read_rows(table: Table, columns: dict[str, int], stem: str) -> Rows:
    labs, names = read_names(table, columns, "lab"), read_names(table, columns, "artefact")
    # With one result a laboratory, a table needs neither pressures nor dates, and they may be mere remarks.
    simple = len(set(zip(labs, names, strict=True))) == len(labs)
    pressures, days, loops = _nominal_pressures(table, columns, names, simple), None, None
    if "date" in columns:
        try:
            days = read_days(table, columns["date"])
        except InputError:
            if not simple:
                raise
    if "loop" in columns and len({folded(cells[columns["loop"]]) for _, cells in table.grid.rows}) > 1:
        loops = [Loop(*each) for each in zip(read_names(table, columns, "loop"), names, strict=True)]
        if len(set(loops)) == len({loop.name for loop in loops}) and len(set(names)) > 1:
            names = [""] * len(labs)
        elif len(set(loops)) == len(set(names)):
            table.reading.warn(
                f"{table.origin}: a loop has several artefacts and no artefact is in two loops, so the loops were not "
                "joined. Give the artefacts that correspond to each other one name, or compare each such set by itself."
            )
        loops = [Loop(loop.name, loop.artefact or stem) for loop in loops]
    elif "loop" in columns:
        table.texts(columns["loop"], "loop")
    if not simple:
        _warn_of_lookalikes(table, labs)
    if (days is not None or loops) and (visits := numbered_visits(labs)):
        table.reading.warn(
            f"{table.origin}: {listing(visits)} were counted as independent laboratories, each with its own weight. "
            "If they are one laboratory's repeats, give them one name; their dates tell them apart."
        )
    rows = Rows(labs, names, pressures, loops, days)
    _warn_of_near_pressures(table, rows)
    _check_repeats(table, rows)
    return rows


def _nominal_pressures(table: Table, columns: dict[str, int], names: list[str], simple: bool) -> list[Pressure | None]:
    try:
        pressures = read_pressures(table, columns)
        counts = Counter(zip(names, pressures, strict=True))
        if not simple or (min(counts.values()) > 1 and not _near(counts)):
            return pressures
        cause = "the pressures lie within 1 % of each other" if _near(counts) else "a pressure has only one result"
    except InputError:
        if not simple:
            raise
        cause = "its cells cannot all be read as pressures with a unit"
    if "pressure" in columns:
        table.reading.used.pop(columns["pressure"], None)
        table.reading.warn(
            f"{table.place(columns['pressure'])}: this column was left out, because {cause}. All results were "
            "compared as if at one pressure. If that is right, remove the column; if not, give nominal pressures."
        )
    return [None] * len(names)


def _near(points: Iterable[tuple[str, Pressure | None]]) -> list[tuple[str, Pressure, Pressure]]:
    """An artefact's neighbouring pressures that look like readings of one nominal pressure."""
    ordered = sorted({(name, p.pascals, p) for name, p in points if p})
    return [(a[0], a[2], b[2]) for a, b in pairwise(ordered) if a[0] == b[0] and math.isclose(a[1], b[1], rel_tol=0.01)]


def _warn_of_near_pressures(table: Table, rows: Rows) -> None:
    labs: dict[tuple[str, Pressure | None], set[str]] = {}
    for lab, name, pressure in zip(rows.labs, rows.names, rows.pressures, strict=True):
        labs.setdefault((name, pressure), set()).add(lab)
    if split := [f"{a} and {b}" for name, a, b in _near(labs) if not labs[name, a] & labs[name, b]]:
        table.reading.warn(
            f"{table.origin}: {listing(split)} count as different pressures, so their results were not compared with "
            "each other. If they are one point, give them the same nominal pressure."
        )


def _check_repeats(table: Table, rows: Rows) -> None:
    seen: dict[object, int] = {}
    counts = Counter[object]()
    for i, (number, lab) in enumerate(zip(table.rows, rows.labs, strict=True)):
        group = rows.names[i], rows.pressures[i]
        counts[group] += 1
        if counts[group] > MOST_LABS:
            raise InputError(
                f"{table.origin}, row {number}: more than the limit of {MOST_LABS} results for one artefact."
            )
        key = lab, group, rows.loops and rows.loops[i], None if rows.days is None else rows.days[i]
        if key in seen:
            raise InputError(
                f"{table.origin}, row {number}: duplicate laboratory '{lab}', already in {table.origin}, row "
                f"{seen[key]}. Keep one result, or give each its own `date`, `loop`, `pressure` or name."
            )
        seen[key] = number


def read_names(table: Table, columns: dict[str, int], role: str) -> list[str]:
    if role not in columns:
        return [""] * len(table.rows)
    names = [" ".join(name.split()) for name in table.texts(columns[role], role)]
    table.refuse(columns[role], np.array([not name for name in names]), f"the {role} is missing. Name it in every row.")
    spelling: dict[str, str] = {}
    return [spelling.setdefault(folded(name), name) for name in names]


def folded(name: str) -> str:
    """The same for the ways in which one name is typed or exported."""
    return re.sub(r"^(\d+)\.0$", r"\1", unicodedata.normalize("NFC", name).casefold()).removesuffix(".")


def _warn_of_lookalikes(table: Table, labs: list[str]) -> None:
    """A slip in the pilot's name would make one of its repeats a laboratory of its own."""
    spellings: dict[str, str] = {}
    for lab in dict.fromkeys(labs):
        if (other := spellings.setdefault(re.sub(r"[\W_]", "", lab.casefold()), lab)) != lab:
            table.reading.warn(
                f"{table.origin}: '{other}' and '{lab}' were counted as two laboratories. If they are one, spell "
                "them alike."
            )


def check_labs(labs: Sequence[str], places: Sequence[str]) -> None:
    if len(labs) > MOST_LABS:
        raise InputError(f"{places[MOST_LABS]}: more than the limit of {MOST_LABS} results for one artefact.")
    for i, lab in enumerate(labs):
        if lab in labs[:i]:
            raise InputError(
                f"{places[i]}: duplicate laboratory '{lab}', already in {places[labs.index(lab)]}. "
                "Keep one result, or give each its own name."
            )


def same_pressure(a: Pressure, b: Pressure) -> bool:
    return math.isclose(a.pascals, b.pascals, rel_tol=1e-9)


def read_pressures(table: Table, columns: dict[str, int]) -> list[Pressure | None]:
    """Each row's nominal pressure. Those that are equal in different units take the form of the first."""
    if "pressure" not in columns:
        return [None] * len(table.rows)
    column = columns["pressure"]
    header, by_text, known = table.headings[column], dict[str, Pressure](), list[Pressure]()
    cells = table.texts(column, "pressure")
    for row, cell in zip(table.rows, cells, strict=True):
        if cell not in by_text:
            with located(table.place(column, row)):
                pressure = _pressure(cell, header.unit or header.aside, header.factor, _mark(table))
            known.append(next((each for each in known if same_pressure(each, pressure)), pressure))
            by_text[cell] = known[-1]
    table.reading.used[column] = "pressure", header.unit
    return [by_text[cell] for cell in cells]


def _mark(table: Table) -> str:
    return table.options.decimal or ("," if table.reading.form.endswith("decimal comma") else ".")


def _pressure(cell: str, unit: str, factor: float, mark: str) -> Pressure:
    number, own = split_value(cell)
    if cell.lower() in MISSING:
        raise InputError("the pressure is missing. Give it in every row.")
    if number is None or math.isnan(factor) or (number.doubtful and number.mark != mark):
        raise InputError(f"'{cell[:40]}' cannot be read as a pressure. Write it like 50 or 0.5, without grouping.")
    if not (own or unit):
        raise InputError("the pressure's unit is missing. Put it in the header, as in 'pressure (MPa)'.")
    value = number.value * (1 if own else factor)
    return Pressure(value, own or unit, value * to_si(own or unit, PRESSURE)[0])
