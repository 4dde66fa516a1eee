"""Which part and key each of a user's files belongs under, for the starter job."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from dimarea.dimensional.measured.parts import PARTS
from dimarea.errors import InputError
from dimarea.io.formats.circles import Export, matching
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.shape_rows import parts_named
from dimarea.io.tables.survey import open_any, survey

_IN_NAMES = {"piston": "piston", "cyl": "cylinder", "bore": "cylinder"}  # even inside other words
_SIZES = {"radii", "diameters"}


@dataclass(frozen=True)
class Entry:
    """A file, with the pattern of its circles if it is a measuring machine's export."""

    name: str
    select: str | None = None


def sorted_tables(
    tables: Sequence[str], flags: Mapping[str, str | None], patterns: Sequence[str]
) -> dict[str, dict[str, list[Entry]]]:
    """The entries by part and key. Each pattern is applied to every export in which it finds a circle."""
    keys: dict[str, dict[str, list[Entry]]] = {part: {} for part in PARTS}
    idle = dict.fromkeys(patterns)
    for name in tables:
        export = _export(name, flags)
        for entry in _entries(name, export, patterns):
            idle.pop(entry.select or "", None)
            part = ""
            for said, key in _contents(entry, export, flags):
                part = said or part or part_by_name(entry.select or "") or part_by_name(Path(name).stem)
                if not part and key in _SIZES:
                    part = next((p for p in PARTS if not _SIZES & set(keys[p])), "")
                if not part:
                    raise InputError(
                        f"{name}: which part is this? Put piston or cylinder in its header or its file name."
                    )
                keys[part].setdefault(key, []).append(entry)
    if idle:
        raise InputError(
            f"--select '{next(iter(idle))}' matches no circle of a Calypso or QIF export among these files. "
            "`dimarea inspect FILE` lists the ids."
        )
    return keys


def _export(name: str, flags: Mapping[str, str | None]) -> Export | None:
    inputs = Inputs()
    with suppress(InputError):  # a fault is reported when the file is read with its pattern
        open_any(name, flags, inputs)
    return inputs.exports.get(name)


def _entries(name: str, export: Export | None, patterns: Sequence[str]) -> list[Entry]:
    circles = export.circles if export else ()
    found = [p for p in patterns if matching(circles, p, "diameter") or matching(circles, p, "roundness")]
    return [Entry(name, pattern) for pattern in found] or [Entry(name)]


def _contents(entry: Entry, export: Export | None, flags: Mapping[str, str | None]) -> Iterator[tuple[str, str]]:
    try:
        surveyed = survey(entry.name, {**flags, "select": entry.select})
    except InputError as error:
        if "`select`" not in str(error):
            raise
        mend = " If the file holds both parts, give --select once for each."
        raise InputError(str(error).replace("`select`", "--select") + mend) from None
    if not surveyed.contents:
        raise InputError(
            f"{entry.name}: this table holds {surveyed.kind}, not sizes or form. Start from `dimarea example`."
        )
    yield from surveyed.contents
    if export and ("", "diameters") in surveyed.contents and matching(export.circles, entry.select or "*", "roundness"):
        yield "", "roundness"


def part_by_name(text: str) -> str:
    named = parts_named(text) | {part for word, part in _IN_NAMES.items() if word in text.lower()}
    return named.pop() if len(named) == 1 else ""
