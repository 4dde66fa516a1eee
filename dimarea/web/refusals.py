"""Where a refusal points, and its advice in the page's terms."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from dimarea.io.jobs.keys.kinds import Group
from dimarea.io.jobs.keys.schema import JOBS
from dimarea.web import comparison
from dimarea.web.forms import label

# The readers advise flags and a job's keys. The page has a control for each.
_ADVICE = (
    (r"this key is missing\. Add it, as in: (?:on|of|correlation) = .*", "choose one."),
    (r"this key is missing\. Add it, as in: \w+ = \"?(.*?)\"?$", r"fill this in, as in: \1"),
    (r"'' is not a number\..*", "fill this in, with its unit."),
    (r"give exactly one of u, U with k, or half_width\.", "give its size once, as in 30 nm."),
    (r"give exactly one of `radii` and `diameters`.*", "one table must give this part's radii or diameters."),
    (r"Name it '\w+ diameter \(mm\)' or .*", "Choose the role over the column that holds them."),
    (r"Name it like .*?\}\.|Rename it, or give --columns .*", "Choose the role over the column that holds it."),
    (r"(Rename or remove|Remove) one, (number them|or name the right one).*", "Choose the role over the right one."),
    (r"Put it in the header, as in .*?, or give it with --unit.*?\.", "Choose it over the column."),
    (
        r"the header says (\S+) but the job says (\S+)\. Remove one\.",
        r"the header says \1, but \2 was chosen. If the header is wrong, write \2 for \1 there, save the file and drop "
        r"it here again. Your budget and settings stay. If the header is right, choose \1 again.",
    ),
    (r"Choose one with --sheet.*", "Choose the sheet under “How to read it”."),
    (r"with --decimal(?: or `decimal` in a job)?", "under “How to read it”"),
    (r"State it in a job with \[\[component\]\] tables\.|Add a \[\[component\]\]\.", "Add a line to the budget."),
    (r'as a \[\[component\]\] with of = "form"', "in the budget, as an error of the form between heights"),
    (r'as a \[\[component\]\] with of = "(.*?)"', r"in the budget, as an error of the \1"),
    (r"(?<=\ba )\[\[component\]\](?: of the job)?", "component of the budget"),
    (r"with --monte-carlo auto", "by Monte Carlo, with the button below"),
    (r"(?:written|that dimarea wrote) with --save", "downloaded as “Saved result”"),
    (r"(?:written )?with --dcc and --embed-result", "downloaded as “Digital certificate with the result”"),
    (r"keep the result with --save", "download the saved result"),
    (r"with --columns(?=\.)", "over its column"),
    (r"Leave out --columns\.", "Take the roles from the file again."),
    (r"Give that with --correlation", "Tick “correlations” for it"),
    (r"--correlation\b", "the table of correlations"),
    (r"--link\b", "the link to the earlier comparison"),
    (r"Give it with --unit or `unit` in a job", "Give it under “How to read it”"),
    (r'in (?:the|a) job(?:, as in|:) \{ file = "…", (\w+) = "[^"]*" \}', r"as the \1 under “How to read it”"),
    (r", or use a job for separate files \(see `dimarea init`\)", ", or choose their roles over the columns"),
    (r"(?<= )--(select|axis|encoding)\b|`(select|axis|encoding)`", r"the field “\1\2”"),
    (r"In a job, give the (\w+)'s `nominal` (\w+)", r"Under the \1's settings, give its nominal \2"),
)

_OF_SYNTAX = re.compile(r"double brackets|Write key = |\{ \w+ = ")  # advice on the job as text, which must stay TOML


def _names(group: Group) -> Iterator[tuple[str, bool]]:
    for key in group.keys:
        yield key.name, isinstance(key, Group)
        yield from _names(key) if isinstance(key, Group) else ()


@cache
def _settings() -> tuple[re.Pattern[str], ...]:
    """A declared key as advice names it: as a flag, with a value, or as a table. Each has a field or a fold."""
    declared = {each for group in (*JOBS.values(), comparison.KEYS) for each in _names(group)}
    keys, tables = ("|".join(name for name, is_table in declared if is_table == wanted) for wanted in (False, True))
    value = r'"[^"]*"|(?:mean|median|pilot|pchip|load-tare)\b'
    return (
        re.compile(rf"(?<![^ (])--({keys.replace('_', '-')})(?![\w-])(?: ({value}))?"),
        re.compile(rf'(?<![^ (`])({keys}) = ("[^"]*"|true\b|false\b)'),
        re.compile(rf"(?<![^ (])\[\[?({tables})\]\]?()"),
    )


def _as_field(found: re.Match[str]) -> str:
    value = {"true": "yes", "false": "no"}.get(found[2]) or (found[2] or "").strip('"')
    return f"“{label(found[1].replace('-', '_'))}”" + (f" = {value}" if value else "")


def for_page(message: str) -> str:
    for advice, mend in _ADVICE:
        message = re.sub(advice, mend, message)
    if not _OF_SYNTAX.search(message):
        for setting in _settings():
            message = setting.sub(_as_field, message)
    return message.replace("`", "")


def sentence(message: str) -> str:
    """With a capital, unless it begins with a symbol such as k."""
    return message[:1].upper() + message[1:] if re.match("[a-z]{2,} ", message) else message


def at_key(message: str, job: str) -> tuple[str, str]:
    """The key that is refused, such as "component[2].u", and why. The key is "" if the message names none."""
    if found := re.match(rf"{re.escape(job)}, key '([^']*)': (.*)", message, re.S):
        return found[1], sentence(for_page(found[2]))
    if found := re.match(r"(?:[^:]*: )?--([a-z-]+):? ", message):
        return found[1].replace("-", "_"), sentence(for_page(message.removeprefix(f"--{found[1]}: ")))
    return "", for_page(message)


def at_cell(message: str, names: Sequence[str], labels: Sequence[str]) -> tuple[int | None, int | None] | None:
    """The row and column, as far as the message gives them, if it is about the file with these names."""
    name = "|".join(map(re.escape, names))
    found = re.search(rf"(?:^|: )(?:{name})(?:, rows? (\d+)[^:']*?)?(?:, column (?:(\d+)|'(.*?)'))?: ", message)
    if not found:
        return None
    column = int(found[2]) - 1 if found[2] else labels.index(found[3]) if found[3] in labels else None
    return int(found[1]) if found[1] else None, column
