"""The sizes, form values and traces of one part, from the columns that are its own."""

from dataclasses import replace

import numpy as np
import pandas as pd

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Readings
from dimarea.dimensional.measured.traces import Trace
from dimarea.errors import InputError, listing, located
from dimarea.io.tables.shape_columns import DEVIATION_WORDS, PART_WORDS, Column, columns_of, group
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import words
from dimarea.io.text.numbers import parse
from dimarea.io.text.units import ANGLE, LENGTH, to_si


def _for_part(columns: dict[int, Column], part: str) -> dict[int, Column]:
    """A column that names the part; else r or d beside R or D; else those that name no part."""
    own = {i: c for i, c in columns.items() if c.part == part}
    free = {i: c for i, c in columns.items() if not c.part}
    if own:
        return own
    if len({c.hint for c in free.values()} - {""}) == 2:
        return {i: c for i, c in free.items() if c.hint == part}
    return free


def _single(table: Table, columns: dict[int, Column], kind: str, part: str) -> int | None:
    candidates = list(_for_part({i: c for i, c in columns.items() if c.kind == kind}, part))
    # Beside "z (mm)", a "position" without a unit merely counts the points.
    candidates = [i for i in candidates if table.headings[i].unit] or candidates
    return table.only(kind, candidates) if candidates else None


def _missing(table: Table, what: str, example: str, role: str) -> InputError:
    return InputError(
        f"{table.origin}, row {table.grid.header[0]}: no column of {what} among {table.names()}. Name it like "
        f'\'{example}\', or in a job: {{ file = "…", columns = {{ {role} = "its header" }} }}.'
    )


def holds_both_parts(table: Table) -> bool:
    columns = columns_of(table).values()
    marked = {c.part or c.hint for c in columns if group(c) == "size"}
    return marked >= {"piston", "cylinder"} or any(c.kind == "part" for c in columns)


def _readings(table: Table, part: str, chosen: list[int], role: str, with_runs: bool = False) -> Readings:
    """Every filled cell of the chosen columns, with its height, in the order of the rows."""
    every = columns_of(table)
    height = _single(table, every, "height", part)
    if height is None:  # h is also the gap's symbol, so it is a last resort
        height = next((i for i, column in enumerate(table.headings) if column.name == "h" and i not in chosen), None)
    if height is None:
        raise _missing(table, "heights", "height (mm)", "height")
    angle = _single(table, every, "angle", part)
    by_part, by_unit, serial = (_single(table, every, kind, part) for kind in ("part", "unit", "serial"))
    of_runs = [i for i, column in every.items() if column.kind == "run" and with_runs]
    by_run = min(of_runs, key=lambda i: "run" not in table.headings[i].name, default=None)  # before series or cycle
    labels = [i for i in (by_part, by_unit, serial, by_run) if i is not None]
    table = table.data([height, *chosen, *([] if angle is None else [angle])], labels, key=height, readings=chosen)
    if by_unit is not None:
        table = _with_unit_column(table, by_unit, chosen)
    columns = [table.numbers(i, role, LENGTH, required=False) for i in chosen]
    values = np.column_stack(columns) if len(columns) > 1 else columns[0][:, None]
    filled = ~np.isnan(values)
    if by_part is not None:
        filled &= _rows_of_part(table, by_part, part)[:, None]
    if not filled.any():
        raise InputError(f"{table.place(chosen[0])}: there is no value for the {part}. Fill the column in.")
    if serial is not None and len(set(np.array(table.texts(serial, "serial"))[filled.any(axis=1)]) - {""}) > 1:
        raise InputError(f"{table.place(serial)}: the table holds more than one {part}. Keep the rows of one.")
    whole = len(chosen) == 1 and filled.all()  # the usual case, which needs no copies
    row = slice(None) if whole else np.nonzero(filled)[0]
    places = []
    for column, name, kind in ((height, "height", LENGTH), (angle, "angle", ANGLE)):
        coordinates = None if column is None else table.numbers(column, name, kind, required=False)[row]
        if column is not None and coordinates is not None and np.isnan(coordinates).any():
            number = table.rows[row][np.argmax(np.isnan(coordinates))]
            raise InputError(f"{table.place(column, number)}: the {name} is missing. Fill it in, or remove the row.")
        places.append(coordinates)
    assert places[0] is not None
    if by_part is None and not whole and (empty := table.rows[~filled.any(axis=1)]).size:
        table.reading.notes[f"no {role} in row(s) {listing(empty[:7])}"] = None
    runs = np.nonzero(filled)[1] if len(chosen) > 1 else None  # numbered columns
    if by_run is not None:
        runs = _runs(table, by_run)[row]
    return Readings(places[0], columns[0] if whole else values[filled], table.origin, table.rows[row], places[1], runs)


def _runs(table: Table, column: int) -> Array:
    """A number for each row's run. An empty cell continues the run above it, as people type such tables."""
    names = pd.Series([" ".join(cell.casefold().split()) or None for cell in table.texts(column, "run")], dtype=object)
    return np.asarray(pd.factorize(names.ffill())[0])


def _with_unit_column(table: Table, column: int, chosen: list[int]) -> Table:
    stated = set(table.texts(column, "unit")) - {""}
    if len(stated | {table.headings[i].unit for i in chosen} - {""}) > 1:
        raise InputError(f"{table.place(column)}: the units differ between rows, or from the header. Use one unit.")
    return replace(table, options=replace(table.options, unit=table.options.unit or next(iter(stated), None)))


def _rows_of_part(table: Table, column: int, part: str) -> Array:
    cells = table.texts(column, "part")
    named = {cell: {PART_WORDS[w.lower()] for w in words(cell) if w.lower() in PART_WORDS} for cell in set(cells)}
    if len(named) == 1 and not any(named.values()):
        return np.ones(len(cells), dtype=bool)  # a serial number or the like
    for row, cell in zip(table.rows, cells, strict=True):
        if len(named[cell]) != 1:
            raise InputError(f"{table.place(column, row)}: '{cell}' names no part. Write piston or cylinder.")
    return np.array([part in named[cell] for cell in cells])


def _repeats(table: Table, columns: dict[int, Column], role: str) -> list[int]:
    """Several columns are repeats only if they differ by a number alone."""
    alike = {replace(column, number="") for column in columns.values()}
    numbers = {column.number for column in columns.values()} - {""}
    if len(alike) > 1 or len(numbers) < len(columns):
        table.only(role, list(columns))
    return list(columns)


def read_sizes(
    table: Table, part: str, stated: str | None, nominal: float | None = None, named: bool = True
) -> Readings:
    """The part's radii. `stated` is what the job's key says, radius or diameter; `nominal` is of that kind.

    `named` is false where the part is only assumed, and should not be reported as read.
    """
    sizes = {i: c for i, c in columns_of(table).items() if group(c) == "size"}
    columns = _for_part(sizes, part)
    if not columns and sizes:
        other = next(iter(sizes))
        raise InputError(
            f"{table.place(other)}: this column is the {sizes[other].part}'s, and none is the {part}'s. "
            "Are the files swapped, or is a column missing?"
        )
    if not columns:
        raise _missing(table, f"the {part}'s readings", f"{part} {stated or 'radius'} (mm)", stated or "radius")
    # The key picks between radii and diameters, and full sizes go before deviations unless a nominal is given.
    columns = {i: c for i, c in columns.items() if c.deviation == (nominal is not None)} or columns
    if any(c.kind != "size" for c in columns.values()):
        columns = {i: c for i, c in columns.items() if c.kind != "size" or c.number}
    columns = (
        {i: c for i, c in columns.items() if c.kind in (stated, "size")}
        if stated and any(c.kind == stated for c in columns.values())
        else columns
    )
    chosen = _repeats(table, columns, f"{part}'s size")
    first = columns[chosen[0]]
    kind = stated if first.kind == "size" else first.kind
    with located(table.place(chosen[0])):
        if kind is None:
            raise InputError(f"is this a radius or a diameter? Say which, as in '{part} diameter (mm)'.")
        if stated and kind != stated:
            keys = {"radius": "radii", "diameter": "diameters"}
            raise InputError(f"the header says {kind} but the job's key is `{keys[stated]}`. Use `{keys[kind]}`.")
        if first.deviation and nominal is None:
            raise InputError(
                f'these are deviations. In a job, give the {part}\'s `nominal` {kind}, such as "35.33 mm".'
            )
    whose = first.part or (part if first.hint and named else "")
    role = f"{whose} {kind}{'' if nominal is None else ' deviation'}".strip()
    readings = _readings(table, part, chosen, role, with_runs=True)
    values = readings.values
    if nominal is not None:
        worst = np.argmax(np.abs(values))
        if abs(values[worst]) > 0.05 * nominal:
            raise InputError(
                f"{readings.place(worst)}: {values[worst] * 1e3:g} mm is too large for a deviation from `nominal`. "
                "Remove that key if the table holds full sizes, or check the unit."
            )
        _check_nominal(table, part, nominal)
        values = values + nominal
    return replace(readings, values=values / 2 if kind == "diameter" else values, across=kind == "diameter")


def _check_nominal(table: Table, part: str, nominal: float) -> None:
    """Deviations in a table that states its own nominal size are from that one."""
    for i, column in enumerate(table.headings):
        named = set(column.name.split())
        if (
            "nominal" in named
            and not named & {*DEVIATION_WORDS, *(w for w in PART_WORDS if PART_WORDS[w] != part)}
            and column.unit
        ):
            stated = {parse(cells[i]) for _, cells in table.grid.rows if i < len(cells)}
            sizes = np.array([number.value for number in stated if number]) * to_si(column.unit, LENGTH)[0]
            if np.any(np.abs(sizes / nominal - 1) < 0.01) and not np.any(np.abs(sizes - nominal) < 1e-10):
                raise InputError(
                    f"{table.place(i)}: this is not the job's `nominal` of {nominal * 1e3:.9g} mm. Make them agree."
                )


def read_form(table: Table, part: str, kind: str) -> Readings | list[Trace]:
    """Roundness or straightness: traces if the table has angles, else one number a height."""
    every = columns_of(table)
    columns = _for_part({i: c for i, c in every.items() if c.kind == kind}, part)
    columns = columns or _for_part({i: c for i, c in every.items() if c.kind == "size" or c.deviation}, part)
    columns = {i: c for i, c in columns.items() if c.kind in (kind, "size", "radius")}
    if not columns:
        raise _missing(table, f"the {part}'s {kind}", f"{kind} (um)", kind)
    chosen = table.only(f"{part}'s {kind}", list(columns))
    readings = _readings(table, part, [chosen], f"{columns[chosen].part} {kind}".strip())
    if readings.angles is None:
        return readings
    at, along = (readings.heights, readings.angles) if kind == "roundness" else (readings.angles, readings.heights)
    order = slice(None) if np.all(at[1:] >= at[:-1]) else np.argsort(at, kind="stable")
    at, along, values = at[order], along[order], readings.values[order]
    bounds = np.concatenate([[0], np.flatnonzero(np.diff(at) > 1e-9) + 1, [len(at)]])
    if len(bounds) > 200:
        raise InputError(
            f"{table.origin}: this would be {len(bounds) - 1} {kind} traces. Give all points of one trace the same "
            f"{'height' if kind == 'roundness' else 'angle'}, and check that the two kinds are not swapped."
        )
    pieces = map(slice, bounds[:-1], bounds[1:])
    return [
        Trace(kind, float(at[piece.start]), along[piece], values[piece], table.origin, probing=table.grid.probing)
        for piece in pieces
    ]
