"""Zeiss Calypso text exports."""

from collections.abc import Callable
from fnmatch import fnmatchcase

from dimarea.errors import InputError, listing
from dimarea.io.formats.delimited import export_rows
from dimarea.io.formats.grid import Grid
from dimarea.io.formats.options import Options
from dimarea.io.text.numbers import parse

_CHARACTERISTICS = {"diameter": "diameter", "gdtround": "roundness"}


def is_calypso(data: bytes) -> bool:
    return {b"id", b"idsymbol", b"actual"} <= set(data[:8000].lstrip().split(b"\n")[0].lower().split())


def read_calypso(
    data: bytes, origin: str, options: Options, wanted: str, header_file: Callable[[], bytes | None]
) -> Grid:
    """Heights with the diameters or roundness (`wanted`) whose id matches the job's pattern."""
    (first, header), *rows = export_rows(data, "\t", origin)
    if not rows or rows[-1][1][0] != "END":
        raise InputError(
            f"{origin}: the Calypso export does not close with END, so it may be cut short. Export it again."
        )
    names = [name.lower() for name in header]
    records = [(number, dict(zip(names, cells, strict=False))) for number, cells in rows[:-1]]
    offered = [(n, r) for n, r in records if _CHARACTERISTICS.get(r.get("idsymbol", "").lower()) == wanted]
    pattern = (options.select or "").lower()
    chosen = [(n, r) for n, r in offered if fnmatchcase(r.get("id", "").lower(), pattern)]
    if not chosen or not options.axis:
        ids = listing(dict.fromkeys(f"'{r.get('id', '')}'" for _, r in offered), 10) or "none"
        cause = (
            f"no {wanted} has an id that matches '{options.select}'"
            if options.select and not chosen
            else ("a Calypso export holds many features, so `select` and `axis` are needed")
        )
        raise InputError(
            f'{origin}: {cause}. In a job write {{ file = "…", select = "Piston*", axis = "Z" }}, where * stands '
            f"for any text. Its {wanted} ids are: {ids}."
        )
    position = f"featurepos{options.axis.lower()}"
    # A form tolerance's own row may leave the position to its feature's other rows.
    of_feature = {r["featureid"]: r[position] for _, r in records if r.get(position) and r.get("featureid")}
    units = {r.get("unit", "") for _, r in chosen} - {""}
    if len(units) > 1:
        raise InputError(
            f"{origin}, column 'unit': the chosen rows mix {listing(sorted(units))}. Export them in one unit."
        )
    unit = units.pop() if units else _length_unit(header_file(), origin)
    if unit and options.unit and unit.lower() != options.unit.lower():
        raise InputError(f"{origin}: the export is in {unit}, but the job says {options.unit}. Remove `unit`.")
    suffix = f" ({unit})" if unit else ""
    body = [
        (n, [r.get(position) or of_feature.get(r.get("featureid", ""), ""), r.get("actual", "")]) for n, r in chosen
    ]
    for number, cells in body:
        if not all(map(parse, cells)):
            column = "actual" if parse(cells[0]) else f"featurePos{options.axis.upper()}"
            raise InputError(
                f"{origin}, row {number}, column '{column}': there is no number. Narrow `select`, or export again."
            )
    form = f"Calypso export, ids {listing(dict.fromkeys(r['id'] for _, r in chosen), 4)} along {options.axis.upper()}"
    notes = (f"{len(records) - len(chosen)} other characteristic(s)",)
    return Grid(form, [], (first, [f"height{suffix}", wanted + suffix]), body, notes=notes)


def _length_unit(data: bytes | None, origin: str) -> str:
    rows = export_rows(data or b"", "\t", origin)
    record = dict(zip((name.lower() for name in rows[0][1]), rows[1][1], strict=False)) if len(rows) > 1 else {}
    return record.get("lengthunit", "")
