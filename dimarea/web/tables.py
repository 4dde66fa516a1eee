"""The tables of a job: which there are, what each is used for, and the user's changes to how they are read."""

import posixpath
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from json import dumps, loads
from typing import Any

import dimarea
from dimarea.dimensional.measured.parts import PARTS
from dimarea.io.jobs.keys.area import PISTON
from dimarea.io.jobs.keys.kinds import TableFile
from dimarea.io.jobs.starter_tables import part_by_name
from dimarea.io.tables import shape_columns
from dimarea.io.tables.inspection import Inspection
from dimarea.web.comparison import OF_THE_TABLE, listed
from dimarea.web.work import AREA, Keys, Work, is_job, is_saved

USES = tuple(key.name for key in PISTON.keys if isinstance(key, TableFile))
SIZES = ("radii", "diameters")
Use = tuple[str, str]  # a part and its key; in a comparison, "" and the argument
_OF_MEASURE = {"radius": "radii", "diameter": "diameters", "roundness": "roundness", "straightness": "straightness"}


@dataclass
class Table:
    """`entry` is as in a job: the file, and how to read it. `file` is None if that is not among the files."""

    entry: Keys
    file: str | None
    uses: list[Use] = field(default_factory=list)


def entries(value: Any) -> list[Keys] | None:
    """A key's tables, each in its long form. None if they are no tables, which the job's reader will say."""
    found = [{"file": each} if isinstance(each, str) else each for each in listed(value)]
    sound = all(
        isinstance(each, dict)
        and isinstance(each.get("file"), str)
        and all(isinstance(each.get(key, {}), dict) for key in ("columns", "units"))
        for each in found
    )
    return found if sound else None


def _used(work: Work, keys: Keys) -> Iterator[tuple[Use, Keys]]:
    if work.compares:
        options = {key: keys[key] for key in OF_THE_TABLE if key in keys}
        yield from ((("", "source"), {"file": name, **options}) for name in keys.get("source", []))
        yield from ((("", key), {"file": keys[key]}) for key in ("correlation", "link") if key in keys)
    elif work.kind is AREA:
        for part, key in ((part, key) for part in PARTS for key in USES if isinstance(keys.get(part), dict)):
            yield from (((part, key), entry) for entry in entries(keys[part].get(key, [])) or [])


def tables_of(work: Work, keys: Keys) -> list[Table]:
    """Those that the job names and every other file but jobs, in an order that edits do not change."""
    tables: list[Table] = []
    for use, entry in (*_used(work, keys), *((None, entry) for entry in work.spare)):
        table = next((each for each in tables if each.entry == entry), None)
        if table is None:
            tables.append(table := Table(entry, work.named(entry["file"])))
        table.uses += [use] if use else []
    shown = {table.file for table in tables}
    tables += [
        Table({"file": work.for_job(name)}, name) for name in work.files if name not in shown and not is_job(name)
    ]
    files = {name: i for i, name in enumerate(work.files)}
    return sorted(
        tables, key=lambda each: (files.get(each.file or "", -1), [*work.order, each.entry].index(each.entry))
    )


def with_tables(work: Work, keys: Keys, tables: list[Table]) -> Work:
    """The job with these tables under its keys. A key whose tables are as they were is left as it was written."""

    def under(use: Use) -> list[Keys]:
        return [table.entry for table in tables if use in table.uses]

    if work.compares:
        keys = {name: value for name, value in keys.items() if name not in (*OF_THE_TABLE, "correlation", "link")}
        sources = under(("", "source"))
        keys["source"] = [entry["file"] for entry in sources]
        keys |= {name: value for entry in sources for name, value in entry.items() if name in OF_THE_TABLE}
        keys |= {name: entry["file"] for name in ("correlation", "link") for entry in under(("", name))}
    elif work.kind is AREA:
        for part, key in ((part, key) for part in PARTS for key in USES if isinstance(keys.get(part, {}), dict)):
            now, before = under((part, key)), entries(keys.get(part, {}).get(key, []))
            if len(now) == len(before or []) and all(entry in (before or []) for entry in now):
                continue
            short = [entry["file"] if len(entry) == 1 else entry for entry in now]
            keys.setdefault(part, {})[key] = short[0] if len(short) == 1 else short
            if not short:
                del keys[part][key]
    spare = tuple(table.entry for table in tables if not table.uses and table.file and len(table.entry) > 1)
    return replace(work.with_keys(keys), spare=spare, order=tuple(table.entry for table in tables))


def inspected(work: Work, table: Table) -> Inspection:
    if table.file is None:
        return Inspection(table.entry["file"])
    return _inspected(table.file, work.files[table.file], dumps(table.entry, default=str))


@lru_cache(64)
def _inspected(name: str, content: bytes, options: str) -> Inspection:
    """Kept, as most edits change no table."""
    entry = loads(options)
    flags: Keys = {
        key: str(entry[key]) for key in ("sheet", "decimal", "unit", "encoding", "select", "axis") if key in entry
    }
    columns = {role: list(map(str, listed(headers))) for role, headers in entry.get("columns", {}).items()}
    units = {role: str(unit) for role, unit in entry.get("units", {}).items()}
    with dimarea.from_memory({name: content}):
        return dimarea.inspect(name, columns=columns, units=units, **flags)


def forget() -> None:
    """Let go of the content of files that are no longer here."""
    _inspected.cache_clear()


def as_in_the_file(entry: Keys) -> Keys:
    """A table's entry without the roles and units that were chosen for it."""
    return {key: value for key, value in entry.items() if key not in ("columns", "units")}


def use_for(tables: list[Table], table: Table, use: Use) -> None:
    """A part has one table of sizes, and a comparison one of each kind, so any other gives way."""
    part, key = use
    saved = is_saved(table.entry["file"])
    for other in tables:
        if key in SIZES:
            other.uses = [each for each in other.uses if each not in ((part, size) for size in SIZES)]
        elif not part and not (saved and is_saved(other.entry["file"])):
            other.uses = [each for each in other.uses if each != use]
    table.uses += [] if use in table.uses else [use]


def _use_of(role: str) -> Use | None:
    part, _, measure = role.rpartition(" ")
    return (part, _OF_MEASURE[measure]) if measure in _OF_MEASURE else None


def contents_of(found: Inspection) -> list[Use]:
    """A table with a fault is used all the same, so that the result is refused and not given without it."""
    return list(found.contents or dict.fromkeys(filter(None, (_use_of(c.suggested) for c in found.columns))))


def adopt(work: Work, tables: list[Table], new: list[Table], without: Collection[Use] = ()) -> None:
    """Give new tables the uses that their headers show. None takes the place of a table that is in use."""
    taken = {use for table in tables for use in table.uses}
    for table in new:
        found = inspected(work, table)
        if work.compares:
            saved = is_saved(table.entry["file"])
            key = "source" if saved or found.kind != "correlations" else "correlation"
            in_use = [is_saved(each.entry["file"]) for each in tables if ("", key) in each.uses]
            if not in_use or (saved and all(in_use)):
                table.uses.append(("", key))
        elif work.kind is AREA and found.kind == "sizes and form":
            names = (table.entry.get("select"), table.entry.get("sheet"), posixpath.basename(table.entry["file"]))
            by_name = next(filter(None, (part_by_name(str(name or "")) for name in names)), "")
            ticked = {part for part, _ in table.uses}
            by_name = ticked.pop() if len(ticked) == 1 else by_name
            for said, key in (each for each in contents_of(found) if each not in without):
                part = said or by_name
                sized = key in SIZES and any((part, size) in each.uses for each in tables for size in SIZES)
                if part and key in USES and not sized and (part, key) not in taken:
                    table.uses.append((part, key))


def set_role(work: Work, tables: list[Table], table: Table, roles: list[str], column: int, role: str) -> None:
    """`roles` are the columns' roles as the page shows them. The chosen column replaces any that was only guessed."""
    found = inspected(work, table)
    header, old = found.columns[column].label, roles[column]
    named = {name: listed(headers) for name, headers in table.entry.get("columns", {}).items()}
    named = {
        name: [each for each in headers if each != header] for name, headers in named.items() if headers != [header]
    }
    if role:
        repeats = not work.compares and role.rpartition(" ")[2] in (*_OF_MEASURE, "deviation")
        named[role] = [*named.get(role, []), header] if repeats else [header]
    _set_columns(table, named)
    if not role and not work.compares and (guess := inspected(work, table).columns[column].suggested):
        # A job leaves a column out by naming the others of its role, even if there are none.
        guess = guess.replace("size", "radius").replace("empty", "angle")
        named[guess] = [c.label for i, c in enumerate(found.columns) if i != column and roles[i] == old]
        _set_columns(table, named)
    if work.compares or not table.uses:
        adopt(work, tables, [] if table.uses else [table])
        return
    if (was := _use_of(old)) and was in table.uses and roles.count(old) == 1:
        table.uses.remove(was)
    if use := _use_of(role):
        for part in [use[0]] if use[0] else {part for part, key in table.uses if (key in SIZES) == (use[1] in SIZES)}:
            use_for(tables, table, (part, use[1]))


def _set_columns(table: Table, named: dict[str, list[str]]) -> None:
    table.entry = {key: value for key, value in table.entry.items() if key != "columns"}
    if named:
        table.entry["columns"] = {role: headers[0] if len(headers) == 1 else headers for role, headers in named.items()}


def set_unit(work: Work, table: Table, roles: list[str], column: int, unit: str) -> None:
    """A job gives a unit to a role. A comparison, or a column without a role, has one for all that state none."""
    found, role = inspected(work, table), roles[column]
    unit = "" if unit == found.columns[column].stated_unit else unit
    entry = dict(table.entry)
    if work.compares or role not in shape_columns.ROLES:
        entry["unit"] = unit
    else:
        entry["units"] = {name: each for name, each in {**entry.get("units", {}), role: unit}.items() if each}
        if unit:  # only a named column is sure to be read under this very role
            headers = [each.label for each, its in zip(found.columns, roles, strict=True) if its == role]
            entry["columns"] = {**entry.get("columns", {}), role: headers[0] if len(headers) == 1 else headers}
    table.entry = {key: value for key, value in entry.items() if value}
