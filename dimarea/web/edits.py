"""What each control of the page does to the work."""

from dataclasses import replace

from dimarea.errors import InputError, listing
from dimarea.web import arrivals, budget, corrections, forms, tables
from dimarea.web.grids import columns_of, options_of
from dimarea.web.runs import Run
from dimarea.web.work import AREA, COMPARISON, Work, is_job


def edited(run: Run, action: str, place: forms.Path, text: str) -> tuple[Work, list[str]]:
    """The work after an edit, and any notices. `place` says which key, line or table the control belongs to."""
    work = run.work
    if action == "clear":
        tables.forget()
        return Work(), []
    if action == "example":
        return arrivals.example(text), ["The example replaces the earlier files."] if work.files else []
    if action == "paste":
        if not text.strip():
            raise InputError("Nothing was pasted. Copy the cells with their header row, and paste them into the box.")
        return arrivals.receive(work, [(work.free_name("pasted", ".txt"), text.encode())])
    if action == "job" and text in work.files and is_job(text):
        return Work(work.files, text), []
    if action == "start":
        return _started(work, text), []
    if action == "text" and place[0] in work.files:
        return work.with_files({str(place[0]): text.encode()}), []
    if action == "remove":
        return arrivals.remove(work, int(place[0])), []
    if action == "unit" and (corrected := _of_header(run, int(place[1]), int(place[2]), text)):
        return corrected
    if action in ("role", "unit", "use", "again", "afresh") or place[0] == "table":
        return _of_table(run, action, place, text), []
    return _of_keys(work, action, place, text), []


def _started(work: Work, command: str) -> Work:
    """The same tables, in a new job of the other kind."""
    work = work.started(COMPARISON if command == COMPARISON.command else AREA)
    every = tables.tables_of(work, work.read())
    tables.adopt(work, every, every)
    return tables.with_tables(work, work.read(), every)


def _of_keys(work: Work, action: str, place: forms.Path, text: str) -> Work:
    keys = work.read()
    if action == "set":
        forms.put(work.kind.keys, keys, place, text)
    elif action == "keep":  # emptied, the key must still say what kind of figure is to come
        forms.put(work.kind.keys, keys, place, text or forms.BLANK)
    elif action == "add":
        forms.add_entry(keys, place)
    elif action == "line":
        budget.add_line(keys)
    elif action == "size":
        budget.resize(keys["component"][place[1]], text)
    elif action == "restate":
        budget.restate(keys["component"][place[1]], text)
    else:
        raise InputError(f"The page has no action '{action}'.")
    return work.with_keys(keys)


def _of_header(run: Run, index: int, column: int, unit: str) -> tuple[Work, list[str]] | None:
    """Another unit than the header states. Repeats that state the same one change with it."""
    work, keys = run.work, run.work.read()
    every = tables.tables_of(work, keys)
    table = every[index]
    found, roles = tables.inspected(work, table).columns, [each.role for each in columns_of(run, table)]
    stated, label = found[column].stated_unit, found[column].label
    if not table.file or not stated or unit in ("", stated):
        return None
    alike = [i for i, each in enumerate(found) if (roles[i], each.stated_unit) == (roles[column], stated)]
    changed = corrections.with_header_unit(work, table, alike, unit)
    if changed is None and work.compares:
        raise InputError(
            f"The unit is still {stated}, as the header '{label}' says. Write {unit} there, save {table.file} and drop "
            "it here again. Your settings stay."
        )
    if changed is None:
        return None  # the job then contradicts the header, and is refused until one of them is corrected
    tables.set_unit(work, table, roles, column, "")
    corrections.follow(work, changed, every, table.file)
    headers = listing([f"'{found[i].label}'" for i in alike])
    notice = f"The page's copy of {table.file} now has {unit} for {stated} in {headers}. Correct your own file too."
    return tables.with_tables(changed, keys, every), [notice]


def _of_table(run: Run, action: str, place: forms.Path, text: str) -> Work:
    """`place` is "table", its index, and then a column, a use or an option."""
    work, keys = run.work, run.work.read()
    every = tables.tables_of(work, keys)
    table, rest = every[int(place[1])], place[2:]
    if action in ("role", "unit"):
        roles = [column.role for column in columns_of(run, table)]
        if action == "role":
            tables.set_role(work, every, table, roles, int(rest[0]), text)
        else:
            tables.set_unit(work, table, roles, int(rest[0]), text)
    elif action == "use":
        use = str(rest[0]), str(rest[1])
        table.uses = [each for each in table.uses if each != use]
        if text:
            tables.use_for(every, table, use)
    elif action == "again":
        work = tables.with_tables(work, keys, every)
        return replace(work, spare=(*work.spare, {"file": table.entry["file"]}))
    elif action == "afresh":
        table.entry = tables.as_in_the_file(table.entry)
    else:
        table.entry = dict(table.entry)
        forms.put(options_of(work), table.entry, rest, text)
        tables.adopt(work, every, [] if table.uses else [table])
    return tables.with_tables(work, keys, every)
