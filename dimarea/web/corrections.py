"""A table that is corrected: a unit in its header, or the whole file by another of the same name."""

import re
from dataclasses import replace

from dimarea.io.tables.inspection import ColumnUse
from dimarea.web.comparison import listed
from dimarea.web.tables import Table, adopt, as_in_the_file, contents_of, inspected
from dimarea.web.work import Work


def _as_unit(unit: str) -> str:
    """A pattern for the unit as a word of its own."""
    return rf"(?<![^\W_]){re.escape(unit)}(?![^\W_])"


def with_header_unit(work: Work, table: Table, columns: list[int], unit: str) -> Work | None:
    """The page's copy of a text table, with another unit in the headers of these columns.

    A job cannot overrule a header, so that a table never says one thing and its result another. None unless the copy
    reads as before but for those units. A workbook is not rewritten, as its formulas and formats bear on its numbers.
    """
    before = inspected(work, table)
    if not table.file or not before.form.startswith("UTF-8"):
        return None
    lines = work.files[table.file].splitlines(keepends=True)
    if not 0 < before.header_row <= len(lines):
        return None
    line = lines[before.header_row - 1].decode()
    expected = [(column.label, column.stated_unit) for column in before.columns]
    for i in columns:
        old, stated = expected[i]
        new, count = re.subn(_as_unit(stated), lambda _: unit, old)
        if count != 1 or line.count(old) != 1:
            return None
        line, expected[i] = line.replace(old, new), (new, unit)
    lines[before.header_row - 1] = line.encode()
    changed = work.with_files({table.file: b"".join(lines)})
    plain = replace(table, entry=as_in_the_file(table.entry))
    after = inspected(changed, plain)
    same = after.rows == before.rows and [(column.label, column.stated_unit) for column in after.columns] == expected
    return changed if same else None


def _without_unit(column: ColumnUse) -> str:
    label = re.sub(_as_unit(column.stated_unit), "", column.label) if column.stated_unit else column.label
    return re.sub(r"[\s()\[\]/]+", " ", label).strip()


def follow(old: Work, new: Work, tables: list[Table], file: str) -> None:
    """Bring the tables of a file in line with its new content.

    A role stays with a column whose header changed only in its unit, and whatever a table holds anew is used.
    """
    for table in (each for each in tables if each.file == file):
        entry = as_in_the_file(table.entry)
        before, after = (inspected(work, replace(table, entry=entry)) for work in (old, new))
        labels = [column.label for column in after.columns]
        renamed: dict[str, str] = {}
        for column in (each for each in before.columns if each.label not in labels):
            alike = [each.label for each in after.columns if _without_unit(each) == _without_unit(column)]
            renamed |= {column.label: alike[0]} if len(alike) == 1 else {}
        if renamed and "columns" in table.entry:
            named = {
                role: [renamed.get(str(h), h) for h in listed(each)] for role, each in table.entry["columns"].items()
            }
            table.entry = {**table.entry, "columns": {role: h[0] if len(h) == 1 else h for role, h in named.items()}}
        if table.uses and not new.compares:
            adopt(new, tables, [table], contents_of(before))
