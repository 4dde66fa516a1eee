"""Mitutoyo ROUNDPAK roundness results, which give one number a circle and no points."""

import re

from dimarea.errors import InputError, listing
from dimarea.io.formats.delimited import export_rows
from dimarea.io.formats.grid import Grid, Row
from dimarea.io.text.numbers import split_value
from dimarea.io.text.units import is_unit

_ROUNDNESS, _HEIGHT = "Roundness(RONt)", "Z Position"


def is_roundness_result(data: bytes) -> bool:
    return bool(re.search(rb"Parameter[^\r\n]{0,200}Roundness ?\(RONt\)", data[:20_000]))


def read_roundness_result(data: bytes, origin: str) -> Grid:
    rows = [row for row in export_rows(data, ",", origin) if "".join(row[1]).strip("-")]
    values = _under(rows, "Parameter", _ROUNDNESS, origin)
    heights = _under(rows, "Extracted line", _HEIGHT, origin)
    if not values or len(values) != len(heights):
        raise InputError(
            f"{origin}: {len(values)} ROUNDPAK roundness result(s) stand beside {len(heights)} '{_HEIGHT}' line(s). "
            "Give the file as ROUNDPAK wrote it, with commas and with its measuring conditions."
        )
    labels = []
    for name, found in (("height", heights), ("roundness", values)):
        if len(units := {unit for _, _, unit in found}) > 1:
            raise InputError(f"{origin}: the {name} is in {listing(sorted(units))}. Export it in one unit.")
        labels.append(f"{name} ({found[0][2]})" if found[0][2] else name)
    headers = [cells for _, cells in rows if cells[0].startswith("Parameter")]
    others = dict.fromkeys(f"'{name}'" for cells in headers for name in cells[1:] if name and "RONt" not in name)
    notes = [f"the parameter(s) {listing(others, 12)}"] if others else []
    if any(cells[0] == "Curve No." for _, cells in rows):
        notes.append("the points of the trace")
    return Grid(
        f"ROUNDPAK roundness result ({headers[0][0].removeprefix('Parameter').strip()[:20] or 'RONt'})",
        [],
        (values[0][0] - 1, labels),
        [(number, [height, value]) for (number, value, _), (_, height, _) in zip(values, heights, strict=True)],
        notes=tuple(notes),
    )


def _under(rows: list[Row], opening: str, name: str, origin: str) -> list[tuple[int, str, str]]:
    """Row, number and unit of the cell under `name`, for each line that begins with `opening` and has it."""
    found = []
    for i, (number, header) in enumerate(rows):
        names = [cell.replace(" ", "") for cell in _filled(header)]
        if not header[0].startswith(opening) or name.replace(" ", "") not in names:
            continue
        number, cells = rows[i + 1] if i + 1 < len(rows) else (number, [""])
        cells, column = _filled(cells), names.index(name.replace(" ", ""))
        value, unit = split_value(cells[column]) if column < len(cells) else (None, "")
        # A decimal comma, or a lost cell, would put another number under the name.
        first, its_unit = split_value(cells[0]) if cells else (None, "")
        shifted = len(cells) > len(names) or (len(cells) < len(names) and first and its_unit)
        if value is None or shifted or not (is_unit(unit) or (not unit and name == _HEIGHT)):
            raise InputError(
                f"{origin}, row {number}: no number with its unit stands under '{name}'. Export the result again, "
                "with decimal points."
            )
        found.append((number, repr(value.value), unit))
    return found


def _filled(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet adds at the end."""
    return cells[: max((i + 1 for i, cell in enumerate(cells) if cell), default=0)]
