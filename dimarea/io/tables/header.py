"""A grid becomes a table: each column gets its name and unit from the header, the rows around it, or its cells."""

from dataclasses import replace

from dimarea.errors import InputError, suggest
from dimarea.io.formats.grid import Grid, bare_unit, is_comment, is_unit_row
from dimarea.io.formats.options import Options
from dimarea.io.tables.reading import Reading
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import heading
from dimarea.io.text.numbers import MISSING, split_value
from dimarea.io.text.units import is_unit, same_unit


def from_grid(grid: Grid, origin: str, options: Options) -> Table:
    labels = list(_with_parts(grid))
    headings = [heading(label) for label in labels]
    filled = next((i for i, (_, cells) in enumerate(grid.rows) if any(cells) and not is_comment(cells)), None)
    if filled is not None and is_unit_row(grid.rows[filled][1]):
        number, cells = grid.rows[filled]
        if grid.form.endswith("spaces") and len(cells) != len(headings):
            raise InputError(f"{origin}, row {number}: the units do not line up with the columns. Give each one, or -.")
        for i, unit in enumerate(map(bare_unit, cells[: len(headings)])):
            if not is_unit(unit) and (below := heading(f"_ ({unit})")).unit and not below.words:
                # A factor or k may stand in the units row too.
                labels[i] = f"{labels[i]} ({unit})"
                headings[i], unit = heading(labels[i]), below.unit
            if unit.lower() in MISSING:
                continue
            if headings[i].unit and not (is_unit(unit) and same_unit(unit, headings[i].unit)):
                raise InputError(
                    f"{origin}, row {number}, column '{labels[i]}': the units row says {unit}, which contradicts "
                    "the header. Remove the wrong one."
                )
            headings[i] = replace(headings[i], unit=unit)
        grid = replace(grid, rows=grid.rows[filled + 1 :])
    headings = [
        column if column.unit or column.aside else replace(column, unit=_unit_of_cells(grid, i))
        for i, column in enumerate(headings)
    ]
    reading = Reading(origin, grid.form, labels, notes=dict.fromkeys(grid.notes))
    reading.hidden_columns = {i for span in grid.layout.hidden_columns for i in range(len(labels)) if i in span}
    # A comment is meant to be left out. Other rows up there might have been data.
    if above := [number for number, cells in grid.above if any(cells) and not cells[0].startswith("#")]:
        reading.notes[f"{len(above)} row(s) above the header"] = None
    for role, names in options.columns.items():
        for name in names:
            if not any(Options(columns={role: (name,)}).named(column) for column in headings):
                raise InputError(
                    f"{origin}, row {grid.header[0]}: there is no column '{name}'. {suggest(name, labels)}"
                )
    return Table(origin, headings, grid, options, reading)


def _unit_of_cells(grid: Grid, column: int) -> str:
    """The unit that every number of a column carries, as in "3.0 ppm"."""
    found = set()
    for _, cells in [] if grid.bulk else grid.rows:
        number, suffix = split_value(cells[column]) if column < len(cells) else (None, "")
        if number and not is_unit(suffix):
            return ""
        if number:
            found.add(suffix)
    return found.pop() if len(found) == 1 else ""


def _with_parts(grid: Grid) -> list[str]:
    """The header, with Piston and Cylinder from merged cells in the row above put in front."""
    labels = grid.header[1]
    above = next((cells for _, cells in reversed(grid.above) if any(cells)), [])
    names = sorted(cell.lower().replace("bore", "cylinder") for cell in above if cell)
    if names[:1] != ["cylinder"] or set(names) != {"cylinder", "piston"} or grid.form.endswith("spaces"):
        return labels
    part, merged = "", []
    for cell, label in zip([*above, *[""] * len(labels)], labels, strict=False):
        part = cell or part
        merged.append(f"{part} {label}".strip() if label else "")
    return merged
