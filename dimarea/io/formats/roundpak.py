"""Mitutoyo ROUNDPAK straightness traces."""

import re

from dimarea.errors import InputError
from dimarea.io.formats.delimited import export_rows
from dimarea.io.formats.grid import Grid, Row
from dimarea.io.text.numbers import parse, split_value


def is_roundpak(data: bytes) -> bool:
    return b"Curve No.,Point No." in data[:20_000].replace(b", ", b",")


def read_roundpak(data: bytes, origin: str) -> Grid:
    """One straightness trace: the filtered profile, without the points that the operator deleted."""
    rows = export_rows(data, ",", origin)
    start = next((i for i, (_, cells) in enumerate(rows) if cells[:2] == ["Curve No.", "Point No."]), 0)
    first, header = rows[start]
    settings = [i for i, (_, cells) in enumerate(rows[:start]) if cells[-1].startswith("Angle Pos")]
    angle = split_value(rows[settings[-1] + 1][1][-1])[0] if settings else None
    columns = [next((i for i, h in enumerate(header) if h.startswith(n)), -1) for n in ("ZPos", "Profile", "Delete")]
    if angle is None or -1 in columns:
        raise InputError(
            f"{origin}, row {first}: a ROUNDPAK straightness export needs 'Angle Pos' above its table, and the columns "
            "ZPos, Profile and Delete Flag. Export it again with them."
        )
    height, profile, flag = columns
    body: list[Row] = []
    points = [(number, cells) for number, cells in rows[start + 1 :] if "".join(cells).strip("-")]
    for number, cells in points:
        if (
            len(cells) < len(header)
            or any(cells[len(header) :])
            or not parse(cells[flag])
            or cells[0] != points[0][1][0]
        ):
            raise InputError(
                f"{origin}, row {number}: this is not a point of the first curve under a header of {len(header)} "
                "columns. Export one whole curve a file, with decimal points."
            )
        if not re.search("[1-9]", cells[flag]):
            body.append((number, [f"{angle.value:.6f}", cells[height], cells[profile]]))
    labels = ["angle (deg)", header[height], header[profile].replace("Profile", "deviation")]
    notes = (f"{len(points) - len(body)} point(s) with a Delete Flag", "the unfiltered 'Extracted line'")
    mode = rows[settings[-1] + 1][1][0].lower()
    probing = next((side for side in ("outer", "inner") if mode.startswith(f"linear-{side}")), "")
    form = f"ROUNDPAK straightness export at {angle.value:g}°{f', probed as {probing}' if probing else ''}"
    return Grid(f"{form}, whose 'Profile' is the deviation", [], (first, labels), body, notes=notes, probing=probing)
