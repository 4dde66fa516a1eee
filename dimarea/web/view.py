"""All that the templates show, gathered from the desk."""

import posixpath
from typing import Any

from dimarea.dimensional.measured.parts import PARTS
from dimarea.errors import InputError
from dimarea.io.jobs.keys.kinds import Group
from dimarea.io.text import toml
from dimarea.io.text.files import to_utf8
from dimarea.web import arrivals, budget, comparison, forms, grids, refusals, tables
from dimarea.web.desk import TRIALS, Desk
from dimarea.web.forms import Form
from dimarea.web.runs import Run, simulates
from dimarea.web.work import AREA, Keys, Work, is_job

_MOST_GRIDS = 12  # further tables are listed by name, unless they are refused


def view(desk: Desk) -> dict[str, Any]:
    run, work = desk.run, desk.run.work
    busy = not run.done.is_set()
    # Monte Carlo checks a result that still holds. Any other calculation has none to show until it ends.
    shown = (run.plain or _Waiting(run)) if busy else run
    try:
        keys, readable = work.read(), True
    except InputError:
        keys, readable = {}, False
    given = tables.tables_of(work, keys)
    every = [grids.grid_of(shown, given, i) for i in range(len(given))]
    lines = budget.lines(keys) if work.kind is AREA else []
    settings = _settings(work, keys) if work.job and readable else []
    refusal, target = _placed(shown, [*(line.form for line in lines), *settings], every)
    summary = [each.shortened() for each in shown.document.sections if each.in_summary] if shown.document else []
    checks = [each for each in summary if each.key.startswith("monte_carlo")]  # these go next to their button
    return {
        "sections": [*checks, *(each for each in summary if not each.key.startswith("monte_carlo"))],
        "before_plots": min(len(checks) + 1, len(summary)),
        "desk": desk,
        "work": work,
        "run": run,
        "busy": busy,
        "document": shown.document,
        "refusal": refusal,
        "target": target,
        "readable": readable,
        "job_text": _as_text(work),
        "is_area": work.kind is AREA,
        "jobs": [name for name in work.files if is_job(name)],
        "grids": every,
        "most_grids": _MOST_GRIDS,
        "unused": [_name(grid) for grid in every if not (grid.used or grid.elsewhere)] if shown.result else [],
        "parts": PARTS,
        "uses": tables.USES,
        "lines": lines,
        "sizes": budget.SIZES,
        "settings": settings,
        "examples": arrivals.examples(),
        "trials": TRIALS if simulates(work) else {},
        "command": _command(shown, keys),
    }


class _Waiting(Run):
    """A run as it was before it ended, which cannot end halfway through the page."""

    def __init__(self, run: Run) -> None:
        self.work, self.trials, self.result, self.document, self.refusal = run.work, None, None, None, ""


def _as_text(work: Work) -> str:
    content = work.files.get(work.job, b"")[: toml.MOST_BYTES]
    try:
        return to_utf8(content, work.job)[0].decode()
    except InputError:
        return ""


def _name(grid: grids.Grid) -> str:
    entry = grid.table.entry
    return str(entry["file"]) + (f" (sheet {entry['sheet']})" if "sheet" in entry else "")


def _settings(work: Work, keys: Keys) -> list[Form]:
    """Every key that neither a grid nor the budget shows. The first form has those at the top of the job."""
    declared, without = work.kind.keys, set[str]()
    parts = []
    if work.compares:
        without = {"source", "correlation", "link", *comparison.OF_THE_TABLE}
    elif work.kind is AREA:
        without = {"component"} if forms.is_list_of_tables(keys.get("component", [])) else set()
        for part in PARTS:
            content, group = keys.get(part, {}), declared.by_name[part]
            if isinstance(content, dict) and isinstance(group, Group):
                in_grids = [key for key in tables.USES if tables.entries(content.get(key, [])) is not None]
                parts.append(forms.form_of(group, content, (part,), in_grids))
                without.add(part)
    top = forms.form_of(declared, keys, (), without)
    top.label, top.help = "Evaluation" if work.compares else "General", ""
    others, top.forms = top.forms, []
    return [top, *parts, *others]


def _placed(run: Run, every: list[Form], shown: list[grids.Grid]) -> tuple[str, forms.Path | None]:
    """The refusal in the page's words, and the place to mend it. That place is marked."""
    if not run.refusal:
        return "", None
    key, cause = refusals.at_key(run.refusal, run.work.job)
    for i, grid in enumerate(shown):
        if grid.refusal == refusals.for_page(run.refusal):
            return grid.refusal, ("table", i)
    part, _, rest = key.partition(".")
    if run.work.kind is AREA and part in PARTS and rest.partition(".")[0] in tables.USES:
        own = [i for i, grid in enumerate(shown) if (part, rest.partition(".")[0]) in grid.table.uses]
        waiting = [grid for grid in shown if grid.refusal and not (grid.used or grid.elsewhere)]
        if not own and rest == "radii" and waiting:  # which is why the part has no sizes
            return waiting[0].refusal, ("table", waiting[0].index)
        if own or rest == "radii":
            mend = "" if own else " Add the table, choose the role over its column, and tick what it is used for."
            return f"{part.title()}: {cause}{mend}", ("table", own[0]) if own else ("tables",)
    place = forms.mark(every, key, cause) if key else None
    if place is None:
        return refusals.for_page(run.refusal), None
    holder = next(form for form in every if any(each is place for each in form.places()))
    where = holder.label if holder is place else f"{holder.label}, “{place.label}”"
    return f"{where}: {place.error}", place.path


def _command(run: Run, keys: Keys) -> str:
    """What gives this result from the downloaded job."""
    if not run.result:
        return ""
    if run.work.compares:
        return comparison.command_line(keys)
    flags = f" --monte-carlo {run.trials} --seed {run.result._seed}" if run.trials else ""
    return f"dimarea {run.work.kind.command} {comparison.quoted(run.work.job)}{flags}"


def stem(run: Run) -> str:
    """For the names of downloads."""
    name = run.result.name if run.result else posixpath.basename(run.work.job).partition(".")[0]
    return "".join(c if c.isalnum() or c in "-_" else "-" for c in name).strip("-")[:60] or "result"
