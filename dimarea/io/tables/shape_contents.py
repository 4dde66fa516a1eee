"""Which of a job's keys a table of sizes or form would stand under."""

import numpy as np

from dimarea.dimensional.measured.parts import PARTS, TRACES, Readings
from dimarea.dimensional.measured.places import HEIGHTS, directions, places
from dimarea.dimensional.measured.traces import TURN
from dimarea.io.tables import shape_tables, shape_titles
from dimarea.io.tables.shape_columns import Column, columns_of, for_part
from dimarea.io.tables.shape_rows import coordinates, read_cells
from dimarea.io.tables.table import Table


def shape_contents(table: Table) -> tuple[tuple[str, str], ...]:
    """Pairs of a part, which is "" if the table does not say, and a key. Each is read, so that its faults show."""
    columns = columns_of(table)
    kinds = {column.kind for column in columns.values()}
    named = [part for part in PARTS if any(c.part == part and c.kind != "temperature" for c in columns.values())]
    parts = list(PARTS) if shape_tables.holds_both_parts(table) else named or [""]
    measures: list[str] = [kind for kind in TRACES if kind in kinds]
    sizes = [c for c in columns.values() if c.kind in ("radius", "diameter") and not ("angle" in kinds and c.deviation)]
    values = {i: c for i, c in columns.items() if c.kind == "size" or c.deviation}
    if not measures and not sizes and values:
        measures = _trace_kinds(table, for_part(values, parts[0] or "piston"), kinds, parts[0] or "piston")
    contents = []
    for part in parts:
        if sizes or not measures:
            own = [c for c in sizes if c.part == part] or sizes
            nominal = 1e3 if own and all(c.deviation for c in own) else None  # any large size serves to read them
            shape_tables.read_sizes(table, part or "piston", None, nominal, named=bool(part))
            points = not own and coordinates(columns)
            contents.append((part, "radii" if points or own[0].kind == "radius" else "diameters"))
            if nominal is not None:
                contents.append((part, "nominal"))
        for kind in measures:
            form = shape_tables.read_form(table, part or "piston", kind)
            if not isinstance(form, Readings):
                table.reading.form += f", {len(form)} {kind} trace(s)"
            contents.append((part, kind))
    return tuple(contents)


def _trace_kinds(table: Table, values: dict[int, Column], kinds: set[str], part: str) -> list[str]:
    """Roundness traces have few heights and many angles; straightness traces the reverse."""
    if "angle" not in kinds:
        at_angles = any(column.angle is not None for column in values.values())
        return ["straightness"] if at_angles else shape_titles.forms(table)[:1]
    if "height" not in kinds and not any(column.name == "h" for column in table.headings):
        return ["roundness"]
    readings = read_cells(table, part, list(values)[:1], "deviation", "roundness")
    assert readings.angles is not None
    heights, angles = places(np.round(readings.heights, 12), HEIGHTS)[1], directions(readings.angles, TURN)[1]
    return ["roundness" if len(heights) < len(angles) else "straightness"]
