"""Where a refusal points, and its advice in the page's terms."""

import re
from collections.abc import Sequence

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
    (r"but the job says (\S+)\. Remove one\.", r"but \1 was chosen. If the header is wrong, correct it in the file."),
    (r"Choose one with --sheet.*", "Choose the sheet under “How to read it”."),
    (r"with --decimal(?: or `decimal` in a job)?", "under “How to read it”"),
    (r"State it in a job with \[\[component\]\] tables\.|Add a \[\[component\]\]\.", "Add a line to the budget."),
    (r'as a \[\[component\]\] with of = "form"', "in the budget, as an error of the form between heights"),
    (r"(?<= )--(select|axis|encoding)\b|`(select|axis|encoding)`", r"the field “\1\2”"),
    (r"In a job, give the (\w+)'s `nominal` (\w+)", r"Under the \1's settings, give its nominal \2"),
)


def for_page(message: str) -> str:
    for advice, mend in _ADVICE:
        message = re.sub(advice, mend, message)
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
