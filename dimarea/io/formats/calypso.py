"""Zeiss Calypso text exports: characteristics (*_chr.txt) and features (*_fet.txt)."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from dimarea.errors import InputError
from dimarea.io.formats.circles import Circle, Export
from dimarea.io.formats.delimited import export_rows
from dimarea.io.formats.grid import Grid
from dimarea.io.formats.options import Options

_Records = list[tuple[int, dict[str, str]]]


def _names(data: bytes) -> set[bytes]:
    first = re.split(rb"[\r\n]", data[:8000].lstrip())[0]
    return {name.strip(b' "') for name in first.lower().split(b"\t")}


def _has_features(data: bytes) -> bool:
    return {b"id", b"idsymbol", b"x", b"y", b"z", b"diameter"} <= _names(data)


def is_calypso(data: bytes) -> bool:
    return {b"id", b"idsymbol", b"actual"} <= _names(data) or _has_features(data)


def read_calypso(data: bytes, origin: str, header_file: Callable[[], bytes | None]) -> Export:
    (_, header), *rows = [(n, list(map(_unquoted, cells))) for n, cells in export_rows(data, "\t", origin)]
    rows = [(number, cells) for number, cells in rows if any(cells)]
    if not rows or rows[-1][1][0] != "END":
        raise InputError(
            f"{origin}: the Calypso export does not close with END, so it may be cut short. Export it again."
        )
    names = [name.lower() for name in header]
    records = [(number, dict(zip(names, cells, strict=False))) for number, cells in rows[:-1]]
    kind, circles = ("feature", _features(records)) if _has_features(data) else ("characteristic", _sizes(records))
    kinds = ([c for c in circles if c.diameter], [c for c in circles if c.roundness])
    if any(each and not any(circle.unit for circle in each) for each in kinds):
        unit = _length_unit(header_file(), origin)
        circles = [replace(circle, unit=circle.unit or unit) for circle in circles]
    taken = {circle.row for circle in circles}
    others = Counter(record.get("idsymbol", "") for number, record in records if number not in taken)
    described = tuple(f"{count} {kind}(s) of type '{symbol[:30]}'" for symbol, count in others.most_common(20))
    return Export(f"Calypso export of {kind}s", tuple(circles), described)


def _unquoted(cell: str) -> str:
    """Excel quotes the cells that hold quotation marks, as the ids of features do."""
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _sizes(records: _Records) -> list[Circle]:
    columns = ("featureposx", "featureposy", "featureposz")
    # A form tolerance's own row may leave the position to its feature's other rows.
    known = {(r["featureid"], c): r[c] for _, r in records for c in columns if r.get(c) and r.get("featureid")}
    return [
        Circle(
            number,
            record.get("id", ""),
            tuple(record.get(c) or known.get((record.get("featureid", ""), c), "") for c in columns),
            diameter=record.get("actual", "") if symbol == "diameter" else None,
            roundness=record.get("actual", "") if symbol == "gdtround" else None,
            unit=record.get("unit", ""),
            run=record.get("partnb", ""),
        )
        for number, record in records
        if (symbol := record.get("idsymbol", "").lower()) in ("diameter", "gdtround")
    ]


def _features(records: _Records) -> list[Circle]:
    return [
        Circle(
            number,
            record.get("id", ""),
            tuple(record.get(column, "") for column in "xyz"),
            diameter=record.get("diameter", ""),
            roundness=record.get("form") or None,
            unit=record.get("unit", ""),
            normal=tuple(record.get(column, "") for column in ("nx", "ny", "nz")),
            feature=record.get("id", "").partition('("')[0].strip() or "unnamed",  # an id is like C1("C1_D")
            side=record.get("iosign", ""),
            run=record.get("partnb", ""),
        )
        for number, record in records
        if record.get("idsymbol", "").lower() == "circle"
    ]


def _length_unit(data: bytes | None, origin: str) -> str:
    rows = export_rows(data or b"", "\t", origin)
    record = dict(zip((name.lower() for name in rows[0][1]), rows[1][1], strict=False)) if len(rows) > 1 else {}
    return record.get("lengthunit", "")


def without_columns(data: bytes, origin: str, options: Options) -> tuple[Options, list[str]] | None:
    """The options of a job that names a feature export's columns as if it were a plain table, with warnings.

    None if it has to be read as a plain table: it was trimmed by hand, or the job names other columns.
    """
    if not options.columns or not _has_features(data):
        return options, []
    if not data.rstrip().endswith(b"END"):
        return None
    named = {role.split()[-1]: [name.lower() for name in names] for role, names in options.columns.items()}
    axis = named.pop("height", [options.axis or ""])
    warnings = []
    if named.get("angle") in (["angle"], ["apexangle"]):
        warnings.append(
            f"{origin}: the column '{named.pop('angle')[0]}' is no direction of a circle's diameter in a Calypso "
            "export, and was left out. Remove it from `columns`."
        )
    usual = {"diameter": ["diameter"], "roundness": ["form"]}
    if len(axis) != 1 or axis[0].lower() not in ("", "x", "y", "z") or any(usual.get(r) != n for r, n in named.items()):
        return None
    units = {role.split()[-1]: unit for role, unit in options.units.items()}
    return replace(options, columns={}, units=units, axis=axis[0] or None, select=options.select or "*"), warnings


def checked_as_plain(grid: Grid, origin: str, options: Options) -> Grid:
    """An export that was saved again in another form would have all its rows taken for readings of one part."""
    names = {name.lower() for name in grid.header[1]}
    if "idsymbol" not in names or not names & {"featureposz", "diameter2"}:
        return grid
    if not options.columns:
        raise InputError(
            f"{origin}: this looks like a Calypso export that was edited or saved again. Give the tab-separated file "
            "as Calypso wrote it, or a table with only one part's heights and diameters."
        )
    warning = (
        f"{origin}: this Calypso export was read as a plain table, so every row counts as a reading of the part. "
        "Give the file as Calypso wrote it, with `select` in place of `columns`."
    )
    return replace(grid, warnings=(*grid.warnings, (None, warning)))
