"""The cells of a part's size or form columns, each with the height, angle, run and temperature that belong to it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Readings
from dimarea.dimensional.measured.points import on_circles
from dimarea.errors import InputError, listing, located
from dimarea.io.formats.axis import heights_on_axis
from dimarea.io.tables import shape_titles
from dimarea.io.tables.shape_columns import AXIS_ANGLES, Column, columns_of, in_si, of_kind
from dimarea.io.tables.shape_doubts import account_for_headers, warn_of_lost_rows
from dimarea.io.tables.shape_words import PART_WORDS, plain, stems
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import words
from dimarea.io.text.units import ANGLE, LENGTH, TEMPERATURE

_PLACES = {"height": LENGTH, "angle": ANGLE}


def missing(table: Table, what: str, mend: str) -> InputError:
    return InputError(f"{table.origin}, row {table.grid.header[0]}: no column of {what} among {table.names()}. {mend}")


def _single(table: Table, columns: dict[int, Column], kind: str, part: str) -> int | None:
    candidates = of_kind(columns, kind, part)
    # Beside "z (mm)", a "position" without a unit merely counts the points.
    candidates = [i for i in candidates if table.headings[i].unit] or candidates
    return table.only(kind, candidates) if candidates else None


def coordinates(columns: dict[int, Column]) -> list[int]:
    return [i for axis in "xyz" for i, column in columns.items() if column.kind == axis]


def read_cells(table: Table, part: str, chosen: list[int], role: str, form: str = "") -> Readings:
    """Every filled cell of the chosen columns, in the order of the rows. `form` is the kind, if they are no sizes.

    With no column chosen, the rows are points on the part, and the values their radii.
    """
    every = columns_of(table)
    placed = {name: _single(table, every, name, part) for name in _PLACES}
    if placed["height"] is None:  # h is also the gap's symbol, so it is a last resort
        placed["height"] = next((i for i, c in enumerate(table.headings) if c.name == "h" and i not in chosen), None)
    xyz = coordinates(every) if placed["height"] is None or not chosen else []
    fixed = {name: _fixed(table, [every[i] for i in chosen], name, placed[name], bool(xyz), form) for name in _PLACES}
    keys = xyz or [i for i in placed.values() if i is not None and every.get(i, Column("")).number != "axes"]
    if not keys or (placed["height"] is None and fixed["height"] is None and not xyz):
        stated = ' If it is one circle, state its height in a job: { file = "…", height = "20 mm" }.' if keys else ""
        mend = 'Name it like \'height (mm)\', or in a job: { file = "…", columns = { height = "its header" } }.'
        raise missing(table, "heights", mend + stated)
    by_part, by_unit, serial = (_single(table, every, kind, part) for kind in ("part", "unit", "serial"))
    by_run = _run_columns(table, every) if not form or placed["angle"] is not None or fixed["angle"] else []
    labels = [i for i in (by_part, by_unit, serial, *by_run) if i is not None]
    all_rows, table = table, table.data([*keys, *chosen], labels, key=keys[0], readings=chosen)
    warn_of_lost_rows(all_rows, table, keys[0], chosen)
    if by_unit is None:
        table = _with_title_unit(table, chosen, bool(form) or any(every[i].deviation for i in chosen))
    else:
        table = _with_unit_column(table, by_unit, chosen)
    columns = [table.numbers(i, role, LENGTH, required=False) for i in chosen or xyz[:1]]
    values = np.column_stack(columns) if len(columns) > 1 else columns[0][:, None]
    filled = ~np.isnan(values)
    if by_part is not None:
        filled &= _rows_of_part(table, by_part, part)[:, None]
    if not filled.any():
        raise InputError(f"{table.place((chosen or xyz)[0])}: there is no value for the {part}. Fill the column in.")
    if serial is not None and len(set(np.array(table.texts(serial, "serial"))[filled.any(axis=1)]) - {""}) > 1:
        raise InputError(f"{table.place(serial)}: the table holds more than one {part}. Keep the rows of one.")
    whole = len(columns) == 1 and filled.all()  # the usual case, which needs no copies
    row, which = (slice(None), np.zeros(1, int)) if whole else np.nonzero(filled)
    found = columns[0] if whole else values[filled]
    at: dict[str, Array | None] = dict.fromkeys(_PLACES)
    for name, column in placed.items():
        if (for_all := fixed[name]) is not None:
            at[name] = np.broadcast_to(np.array(for_all)[which], found.shape)
        elif column is not None and chosen:
            at[name] = _places(table, column, name, row, every.get(column))
    if xyz:
        points = np.column_stack([_places(table, i, every[i].kind, row, None) for i in xyz])
        if chosen:
            size = 0.0 if form else float(np.abs(found).max())
            at["height"], axis = heights_on_axis(points, max(size, 5e-3), table.origin, table.options.axis)
            table.reading.notes[f"the circles' places across their axis, which is {axis}"] = None
        else:
            with located(table.origin):
                at["height"], at["angle"], found = on_circles(points, table.options.axis)
    assert at["height"] is not None
    if by_part is None and not whole and (empty := table.rows[~filled.any(axis=1)]).size:
        table.reading.notes[f"no {role} in row(s) {listing(empty[:7])}"] = None
    account_for_headers(table, {i: every[i] for i in (*chosen, *placed.values()) if i in every}, chosen)
    runs = _runs(table, by_run)[row] if by_run else _numbered([every[i] for i in chosen], which)
    temperatures = None if form else _temperatures(table, of_kind(every, "temperature", part), row)
    return Readings(at["height"], found, table.origin, table.rows[row], at["angle"], runs, temperatures=temperatures)


def _fixed(
    table: Table, chosen: Sequence[Column], name: str, column: int | None, xyz: bool, form: str
) -> list[float] | None:
    """For each chosen column, the height or angle that its header, the job or a title gives all its rows."""
    in_headers = [getattr(each, name) for each in chosen]
    in_job = getattr(table.options, name)
    in_rows = column is not None or (xyz and (name == "height" or not chosen))
    sources = {"a column": in_rows, "a header": any(x is not None for x in in_headers), "the job": in_job is not None}
    if sum(sources.values()) > 1:
        both = " and in ".join(source for source, given in sources.items() if given)
        raise InputError(f"{table.origin}: the {name} is given in {both}. Give it once.")
    if sources["a header"]:
        return in_headers
    if in_rows:
        return None
    if in_job is None and (name, form) != ("angle", "roundness"):
        in_job = shape_titles.place(
            table, name, needed=(name, form) in (("height", "roundness"), ("angle", "straightness"))
        )
        if in_job is not None:
            shown = f"{in_job * 1e3:g} mm" if name == "height" else f"{np.degrees(in_job):g}°"
            table.reading.notes[f"the titles, except for the {name} of {shown}"] = None
    return None if in_job is None else [in_job] * len(chosen)


def _places(table: Table, column: int, name: str, row: slice | Array, placed: Column | None) -> Array:
    if placed and placed.number == "axes":
        found = np.array([AXIS_ANGLES.get(plain(cell), np.nan) for cell in table.texts(column, name)])[row]
    else:
        found = table.numbers(column, name, _PLACES.get(name, LENGTH), required=False)[row]
    if np.isnan(found).any():
        number = table.rows[row][np.argmax(np.isnan(found))]
        raise InputError(f"{table.place(column, number)}: the {name} is missing. Fill it in, or remove the row.")
    return np.asarray(found)


def _run_columns(table: Table, columns: dict[int, Column]) -> list[int]:
    """The column of runs, before one of series or cycles. The way up and the way down are runs of their own."""
    of_runs = sorted(
        (i for i, c in columns.items() if c.kind == "run"), key=lambda i: "run" not in table.headings[i].name
    )
    return [*of_runs[:1], *(i for i, column in columns.items() if column.kind == "way")]


def _runs(table: Table, columns: list[int]) -> Array:
    """A number for each row's run. An empty cell continues the run above it, as people type such tables."""
    runs = np.zeros(len(table.rows), dtype=int)
    for column in columns:
        cells = [" ".join(cell.casefold().split()) or None for cell in table.texts(column, "run")]
        own, names = pd.factorize(pd.Series(cells, dtype=object).ffill())
        runs = runs * (len(names) + 1) + own
    return np.asarray(runs if len(columns) == 1 else pd.factorize(runs)[0])


def _numbered(chosen: Sequence[Column], which: Array) -> Array | None:
    """Columns at one place are its runs, in the order in which they stand."""
    at = [(column.angle, column.height) for column in chosen]
    runs = np.array([at[:i].count(place) for i, place in enumerate(at)], dtype=int)
    return runs[which] if runs.any() else None


def _temperatures(table: Table, columns: list[int], row: slice | Array) -> Array | None:
    """NaN where there is none to be read. The job decides whether they are used, and whether that matters."""
    if len(columns) != 1:
        return None
    used = dict(table.reading.used)
    try:
        return np.asarray(table.numbers(columns[0], "temperature", TEMPERATURE, required=False)[row])
    except InputError:
        return np.full(len(table.rows), np.nan)[row]
    finally:
        table.reading.used = used


def _with_unit_column(table: Table, column: int, chosen: list[int]) -> Table:
    stated = set(table.texts(column, "unit")) - {""}
    if len(stated | {table.headings[i].unit for i in chosen} - {""}) > 1:
        raise InputError(f"{table.place(column)}: the units differ between rows, or from the header. Use one unit.")
    return replace(table, options=replace(table.options, unit=table.options.unit or next(iter(stated), None)))


def _with_title_unit(table: Table, chosen: list[int], deviations: bool) -> Table:
    bare = [i for i in chosen if not table.headings[i].unit and not table.headings[i].aside]
    unit = shape_titles.unit(table, of_deviations=deviations and not bare)
    own = {table.headings[i].unit or table.options.unit or "" for i in chosen if table.headings[i].factor == 1} - {""}
    if unit and deviations and own and all(in_si(1, each, LENGTH) != in_si(1, unit, LENGTH) for each in own):
        table.reading.warn(
            f"{table.origin}: a title gives the unit as {unit}, but the readings were taken in {listing(sorted(own))}. "
            "Correct the one that is wrong."
        )
    if not bare or table.options.unit or table.options.units:
        return table
    return replace(table, headings=[replace(h, unit=unit) if i in bare else h for i, h in enumerate(table.headings)])


def _rows_of_part(table: Table, column: int, part: str) -> Array:
    cells = table.texts(column, "part")
    named = {cell: parts_named(cell) for cell in set(cells)}
    if len(named) == 1 and not any(named.values()):
        return np.ones(len(cells), dtype=bool)  # a serial number or the like
    for row, cell in zip(table.rows, cells, strict=True):
        if len(named[cell]) != 1:
            raise InputError(f"{table.place(column, row)}: '{cell}' names no part. Write piston or cylinder.")
    return np.array([part in named[cell] for cell in cells])


def parts_named(text: str) -> set[str]:
    return {PART_WORDS[stem] for word in words(text) for stem in stems(word) if stem in PART_WORDS}
