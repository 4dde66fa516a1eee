"""Files that are dropped, pasted or taken from an example, and the job with its tables as one download."""

import io
import posixpath
import shlex
import unicodedata
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache

from dimarea.errors import InputError, listing
from dimarea.io.examples import example_folders
from dimarea.io.formats.packed import open_archive
from dimarea.web import budget, comparison, corrections
from dimarea.web.tables import Table, adopt, forget, inspected, tables_of, with_tables
from dimarea.web.work import AREA, COMPARISON, MOST_FILES, MOST_STORED, UNNAMED, Work, is_job, is_saved

_NO_INPUT = (".html", ".md", ".png", ".jpg", ".pdf", ".py")
_JOB_FIRST = b"dimarea: the first file is the job"


def _plain(name: str) -> str:
    """A name that stays inside its folder, also when the download is unpacked."""
    steps = unicodedata.normalize("NFC", name).replace("\\", "/").replace(":", "_").split("/")
    return "/".join("".join(filter(str.isprintable, step)) for step in steps if step not in ("", ".", ".."))[-240:]


def _unpacked(given: Iterable[tuple[str, bytes]]) -> tuple[dict[str, bytes], str]:
    """The files, and the job that an archive of ours was made for."""
    files: dict[str, bytes] = {}
    job = ""
    for name, content in given:
        members = [(name, content)]
        if name.lower().endswith(".zip"):
            try:
                with open_archive(content, name) as archive:
                    inside = [each for each in archive.infolist() if not each.is_dir()]
                    members = [(each.filename, archive.read(each)) for each in inside[: MOST_FILES + 1]]
                    job = _plain(members[0][0]) if members and archive.comment == _JOB_FIRST else job
            except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
                raise InputError(f"{name}: this archive cannot be opened. Unpack it, and drop its files.") from None
        for member, data in members:
            if files.setdefault(_plain(member) or "table", data) != data:
                raise InputError(f"{member}: two different files have this name. Rename one.")
        if len(files) > MOST_FILES or sum(map(len, files.values())) > MOST_STORED:
            Work(files)  # which refuses them
    hidden = (".", "~$", "__MACOSX")
    return {n: data for n, data in files.items() if not any(step.startswith(hidden) for step in n.split("/"))}, job


def receive(work: Work, given: Iterable[tuple[str, bytes]]) -> tuple[Work, list[str]]:
    """The work with these files, and what the user should know of their arrival."""
    files, first = _unpacked(given)
    skipped = [name for name in files if name.lower().endswith(_NO_INPUT)]
    notices = [f"These are no input, and were left out: {listing(skipped)}."] if skipped else []
    budgets = [name for name in files if _is_budget(name, files)]
    new = {name: data for name, data in files.items() if name not in (*skipped, *budgets)}
    if any(map(is_job, new)):
        work = _with_job(work, new, first, notices)
    elif new:
        work = _with_tables(work, new, notices)
    for name in budgets:
        if first or any(map(is_job, new)):
            notices.append(f"The job has its own budget, so {name} was left out. To add its lines, drop it alone.")
            continue
        work = work if work.job else work.started(AREA)
        if work.kind is not AREA:
            raise InputError(f"{name}: this is a budget, which only an area job can take.")
        keys = work.read()
        notices.append(budget.load(keys, Work(files, name).read()))
        work = work.with_keys(keys)
    return work, notices


def _is_budget(name: str, files: Mapping[str, bytes]) -> bool:
    with suppress(InputError):
        return is_job(name) and budget.is_budget(Work({name: files[name]}, name).read())
    return False


def _with_job(work: Work, new: dict[str, bytes], first: str, notices: list[str]) -> Work:
    """A job that comes with files starts afresh, so that no table of an earlier unit can stand in for a missing one."""
    while not first and len({name.partition("/")[0] for name in new}) == 1 and all("/" in name for name in new):
        new = {name.partition("/")[2]: data for name, data in new.items()}
    forget()
    jobs = [name for name in new if is_job(name)]
    job = first if first in jobs else "job.toml" if "job.toml" in jobs else jobs[0]
    if len(jobs) < len(new):
        notices += ["This job and its files replace the earlier ones."] if work.files else []
        return Work(new, job)
    if earlier := [name for name in work.files if not is_job(name)]:
        notices.append(f"{job} looks for its tables among the files that were here already: {listing(earlier)}.")
    return Work({**work.files, **new}, job)


def _stem(name: str) -> str:
    return posixpath.splitext(posixpath.basename(name))[0]


def _with_tables(work: Work, new: dict[str, bytes], notices: list[str]) -> Work:
    if replaced := [name for name in new if name in work.files]:
        notices.append(f"Replaced {listing(replaced)}.")
        forget()
    earlier, work = work, work.with_files(new)
    if not work.job:
        kinds = {inspected(work, Table({"file": name}, name)).kind for name in new}
        compares = "comparison results" in kinds or all(is_saved(name) for name in new)
        compares = compares and "sizes and form" not in kinds
        work = work.started(COMPARISON if compares else AREA)
    try:
        keys = work.read()
    except InputError:
        return work
    tables = tables_of(work, keys)
    if keys.get("name") == UNNAMED and all(map(is_job, earlier.files)):
        keys["name"] = _stem(next(iter(new)))
    for name in replaced:
        corrections.follow(earlier, work, tables, name)
    fresh = [table for table in tables if table.file in new and not table.uses]
    if work.kind is AREA:
        in_use = {table.file for table in tables if table.uses}
        sheets = [each for table in fresh if table.file not in in_use for each in _sheets(work, table)]
        sheets += [each for name in replaced for each in _added_sheets(earlier, work, tables, name)]
        tables, fresh = [*(table for table in tables if table not in fresh), *sheets], sheets
    adopt(work, tables, fresh)
    return with_tables(work, keys, tables)


def _sheets(work: Work, table: Table) -> list[Table]:
    """A workbook with several tables counts as one for each."""
    found = inspected(work, table)
    if found.columns or "sheet" in table.entry:
        return [table]
    each = [replace(table, entry={**table.entry, "sheet": sheet}, uses=[]) for sheet in found.sheets[:20]]
    return [sheet for sheet in each if any(c.suggested for c in inspected(work, sheet).columns)] or [table]


def _added_sheets(earlier: Work, work: Work, tables: list[Table], file: str) -> list[Table]:
    """The tables on sheets that a workbook has gained. Its other tables name their sheets, and would not show these."""
    own = [table for table in tables if table.file == file]
    if not any(table.uses for table in own) or not all("sheet" in table.entry for table in own):
        return []
    whole = Table({"file": own[0].entry["file"]}, file)
    known = [table.entry.get("sheet") for table in (*own, *_sheets(earlier, whole))]
    return [table for table in _sheets(work, whole) if table.entry.get("sheet") not in (None, *known)]


def remove(work: Work, index: int) -> Work:
    """Without a table, and without its file unless another table is read from it."""
    keys = work.read()
    tables = tables_of(work, keys)
    gone = tables.pop(index)
    if any(table.file == gone.file for table in tables):
        return with_tables(work, keys, tables)
    if work.kind is AREA and keys.get("name") == _stem(gone.entry["file"]):  # or the next unit would bear this name
        keys["name"] = _stem(tables[0].entry["file"]) if tables else UNNAMED
    work = with_tables(work, keys, tables)
    forget()
    return replace(work, files={name: data for name, data in work.files.items() if name != gone.file})


@cache
def examples() -> dict[str, str]:
    """Each example that the page can run, with its title."""
    texts = {name: (path / "README.md").read_text(encoding="utf-8") for name, path in example_folders().items()}
    return {name: text.splitlines()[0].lstrip("# ") for name, text in texts.items()}


def example(name: str) -> Work:
    """With the jobs that its README runs, and the saved results that they need of each other."""
    if name not in examples():
        raise InputError(f"There is no example '{name}'.")
    paths = sorted(path for path in example_folders()[name].iterdir() if path.is_file())
    files = {path.name: path.read_bytes() for path in paths}
    lines = [line for line in files.pop("README.md").decode().splitlines() if line.startswith("dimarea ")]
    jobs = []
    for line in lines:
        words = shlex.split(line)
        job = words[2]
        if words[1] == "compare":
            job = posixpath.splitext(job)[0] + comparison.SUFFIX
            files[job] = comparison.command_line(comparison.parse(line.encode(), job)).encode()
        saved = words[words.index("--save") + 1] if "--save" in words else ""
        if saved and any(saved.encode() in content for content in files.values()):
            files[saved] = Work(files, job).calculate()._render("save")
        jobs += [job] if is_job(job) else []
    forget()
    job = "job.toml" if "job.toml" in files else jobs[0]
    return Work(dict(sorted(files.items(), key=lambda file: files[job].find(file[0].encode()))), job)


def packed(work: Work, read: set[str]) -> bytes:
    """The job with the files that it `read`, or with all if it gave no result."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.comment = _JOB_FIRST
        for name in dict.fromkeys([work.job, *(name for name in work.files if name in read or not read)]):
            archive.writestr(name, work.files[name])
    return stream.getvalue()
