"""The sizes, form values and traces of one part, from the columns that are its own."""

from dataclasses import replace

import numpy as np

from dimarea.dimensional.measured.parts import Readings
from dimarea.dimensional.measured.traces import Trace
from dimarea.errors import InputError, located
from dimarea.io.tables import shape_words as known
from dimarea.io.tables.shape_columns import Column, columns_of, for_part, group, header_words, in_si
from dimarea.io.tables.shape_rows import coordinates, missing, parts_named, read_cells
from dimarea.io.tables.shape_traces import traces_of
from dimarea.io.tables.table import Table
from dimarea.io.text.numbers import parse
from dimarea.io.text.units import LENGTH, to_si

# We do not know what the column holds, so the hint must not choose between radius and diameter.
_NAME_THE_SIZES = (
    "Name it 'PART diameter (mm)' or 'PART radius (mm)', whichever it holds. Or name it in a job: diameters = "
    '{ file = "…", columns = { diameter = "its header" } } if it holds diameters, and `radii` with `radius` if radii.'
)


def holds_both_parts(table: Table) -> bool:
    columns = columns_of(table).values()
    marked = {c.part or c.hint for c in columns if group(c) == "size"}
    return marked >= {"piston", "cylinder"} or any(c.kind == "part" for c in columns)


def _together(table: Table, columns: dict[int, Column], role: str) -> list[int]:
    """Several columns belong together only if they differ by a number or a place, and by nothing else."""
    marks = {(c.number, c.angle, c.height) for c in columns.values()}
    patterns = {(bool(number), angle is None, height is None) for number, angle, height in marks}
    alike = {replace(column, number="", angle=None, height=None) for column in columns.values()}
    if len(alike) > 1 or len(patterns) > 1 or len(marks) < len(columns):
        table.only(role, list(columns))
    return list(columns)


def read_sizes(
    table: Table, part: str, stated: str | None, nominal: float | None = None, named: bool = True
) -> Readings:
    """The part's radii. `stated` is what the job's key says, radius or diameter; `nominal` is of that kind.

    `named` is false where the part is only assumed, and should not be reported as read.
    """
    sizes = {i: c for i, c in columns_of(table).items() if group(c) == "size"}
    columns = for_part(sizes, part)
    if not sizes and coordinates(columns_of(table)):
        if stated == "diameter" or nominal is not None:
            raise InputError(f"{table.origin}: these are points on the part. Use the key `radii`, without `nominal`.")
        return read_cells(table, part, [], "x")
    if not columns and sizes:
        other = next(iter(sizes))
        raise InputError(
            f"{table.place(other)}: this column is the {sizes[other].part}'s, and none is the {part}'s. "
            "Are the files swapped, or is a column missing?"
        )
    if not columns:
        raise missing(table, f"the {part}'s readings", _NAME_THE_SIZES.replace("PART", part))
    # The key picks between radii and diameters, and full sizes go before deviations unless a nominal is given.
    columns = {i: c for i, c in columns.items() if c.deviation == (nominal is not None)} or columns
    if any(c.kind != "size" for c in columns.values()):
        columns = {i: c for i, c in columns.items() if c.kind != "size" or c.number}
    columns = (
        {i: c for i, c in columns.items() if c.kind in (stated, "size")}
        if stated and any(c.kind == stated for c in columns.values())
        else columns
    )
    columns = _corrected(table, columns)
    chosen = _together(table, columns, f"{part}'s size")
    first = columns[chosen[0]]
    radial = first.kind == "size" and "radial" in header_words(table.headings[chosen[0]])
    kind = "radius" if radial else stated if first.kind == "size" else first.kind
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
    readings = read_cells(table, part, chosen, role)
    values = readings.values
    if nominal is not None:
        worst = np.argmax(np.abs(values))
        if abs(values[worst]) > 0.05 * nominal:
            raise InputError(
                f"{readings.place(worst)}: {values[worst] * 1e3:g} mm is too large for a deviation from `nominal`. "
                "Remove that key if the table holds full sizes, or check the unit."
            )
        _check_nominal(table, part, nominal, chosen)
        values = values + nominal
    return replace(readings, values=values / 2 if kind == "diameter" else values, across=kind == "diameter")


def _corrected(table: Table, columns: dict[int, Column]) -> dict[int, Column]:
    """Sizes as measured give way to the same sizes corrected for temperature."""
    corrected = {i: c for i, c in columns.items() if c.corrected or c.temperature is not None}
    as_measured = all(known.MEASURED & set(header_words(table.headings[i])) for i in columns if i not in corrected)
    return corrected if corrected and (as_measured or all(c.temperature for c in corrected.values())) else columns


def _check_nominal(table: Table, part: str, nominal: float, chosen: list[int]) -> None:
    """Deviations in a table that states its own nominal size, in a column or in their header, are from that one."""
    for i, column in enumerate(table.headings):
        named = set(header_words(column))
        sizes = []
        if i in chosen:
            for value, unit, text in column.stated:
                sizes.append(in_si(value, unit, LENGTH) or 0.0)
                if abs(sizes[-1] - nominal) < 1e-10:
                    table.reading.account(i, text)
        elif named & known.NOMINAL and not named & known.DEVIATION and parts_named(column.label) <= {part}:
            stated = {parse(cells[i]) for _, cells in table.grid.rows if i < len(cells) and column.unit}
            sizes = [number.value * to_si(column.unit, LENGTH)[0] for number in stated if number]
        misfits = np.abs(np.array(sizes) - nominal)
        if np.any(misfits < 0.01 * nominal) and not np.any(misfits < 1e-10):
            raise InputError(
                f"{table.place(i)}: this is not the job's `nominal` of {nominal * 1e3:.9g} mm. Make them agree."
            )


def read_form(table: Table, part: str, kind: str) -> Readings | list[Trace]:
    """Roundness or straightness: traces if the table has angles, else one number a height."""
    every = columns_of(table)
    columns = for_part({i: c for i, c in every.items() if c.kind == kind}, part)
    columns = columns or for_part({i: c for i, c in every.items() if c.kind == "size" or c.deviation}, part)
    columns = {i: c for i, c in columns.items() if c.kind in (kind, "size", "radius")}
    if not columns:
        mend = f'Name it like \'{kind} (um)\', or in a job: {{ file = "…", columns = {{ {kind} = "its header" }} }}.'
        if any(c.kind == "diameter" and c.deviation for c in every.values()):
            mend = f"A trace is of the radius, so halve any deviations of the diameter first. {mend}"
        elif kind == "roundness" and any(c.kind == "angle" for c in every.values()):
            mend += " If each column is a circle, head them like 'z=5 mm (um)'."
        raise missing(table, f"the {part}'s {kind}", mend)
    chosen = _together(table, columns, f"{part}'s {kind}")
    readings = read_cells(table, part, chosen, f"{columns[chosen[0]].part} {kind}".strip(), kind)
    if readings.angles is None:
        table.only(f"{part}'s {kind}", chosen)
        return readings
    return traces_of(readings, kind, table.grid.probing)
