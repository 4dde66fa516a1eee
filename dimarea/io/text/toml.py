"""Job files as Notepad saves them."""

import re
import tomllib
from typing import Any

from dimarea.errors import InputError
from dimarea.io.text.files import to_utf8

MOST_BYTES = 1_000_000
_DEEPEST = 32
_FILE_NAME = re.compile(r'"([^"\n]*\.(?:csv|tsv|txt|dat|prn|xls[xm]?|ods|json|xml|toml))"', re.IGNORECASE)
_QUOTED = re.compile(r""""[^"\n]*"|'[^'\n]*'|#.*""")


def parse_job(data: bytes, origin: str) -> dict[str, Any]:
    text = re.sub(r"\r*\n|\r", "\n", to_utf8(data, origin)[0].decode())
    text = text.replace("\u00a0", " ").translate(dict.fromkeys(map(ord, "\u200b\ufeff\x1a")))
    _check_nesting(text, origin)
    try:
        return tomllib.loads(_FILE_NAME.sub(_with_literal_backslashes, text))
    except ValueError as error:
        place = re.search(r"\(at line (\d+)", str(error))
        lines = text.rstrip().split("\n")
        number = min(int(place[1]), len(lines)) if place else len(lines)
        cause = re.sub(r" \(at .*", "", str(error))
        raise InputError(
            f"{origin}, line {number}: not valid TOML ({cause}) in `{lines[number - 1].strip()[:80]}`. "
            + _mend(lines[number - 1], cause)
        ) from None


def _with_literal_backslashes(match: re.Match[str]) -> str:
    r"""In "tables\radii.csv" TOML would read a carriage return. A file name means the backslash itself."""
    return match[0].replace("\\", "\\\\") if "\\" in match[1].replace("\\\\", "") else match[0]


def _check_nesting(text: str, origin: str) -> None:
    depth = 0
    for number, line in enumerate(text.split("\n"), 1):
        bare = _QUOTED.sub("", line)
        deepest = max(key.count(".") for key in re.split(r"[=,]", bare))
        for bracket in re.findall(r"[\[\]{}]", bare):
            depth = max(depth + (1 if bracket in "[{" else -1), 0)
            deepest = max(deepest, depth)
        if deepest > _DEEPEST:
            raise InputError(f"{origin}, line {number}: nested deeper than the limit of {_DEEPEST}. Is this a job?")


def _mend(line: str, cause: str) -> str:
    if re.search("[“”„‘’]", line):
        return 'Replace the curly quotation marks by straight ones (").'
    if "\\" in line:
        return "Write each backslash as / or put the text in single quotes."
    if "overwrite" in cause or "twice" in cause:
        return "A key or table stands twice. Remove one; a component's heading needs double brackets."
    return 'Write key = "value", with quotes around text and around a number with its unit.'
